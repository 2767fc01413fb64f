//! Options that several commands share.

use crate::certificate::CoqOptions;
use crate::decide::{DEFAULT_MEMORY, Engine, Options, Undecided};
use clap::{Args, ValueEnum};
use is4_check::Logic;
use std::time::Duration;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum EngineName {
    /// The fast search
    Auto,
    /// The algorithm of the paper
    Paper,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Shape {
    /// One with the fewest worlds
    Smallest,
    /// The smallest whose layers are rows, with ≤ only between them
    Layered,
}

#[derive(Args)]
pub struct Memory {
    /// Give up on a problem that needs more memory: MiB, or a number with K, M or G
    #[arg(long, value_name = "SIZE", value_parser = bytes, default_value = DEFAULT_MEMORY.to_string())]
    memory: usize,
}

impl Memory {
    /// The options of a search within these limits. From here on, Ctrl-C stops it and not the process.
    pub fn start(&self, timeout: Option<Duration>) -> Options {
        let interrupt = Some(super::watch_signals());
        Options { timeout, memory: self.memory, interrupt, ..Options::default() }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Search")]
pub struct Search {
    /// The decision procedure
    #[arg(long, value_enum, default_value = "auto")]
    pub engine: EngineName,
    /// Give up on a problem after this long [default: never]
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    timeout: Option<Duration>,
    #[command(flatten)]
    memory: Memory,
    /// Which countermodel to look for
    #[arg(long, value_enum, default_value = "smallest")]
    shape: Shape,
    /// Say on standard error what the search did
    #[arg(long)]
    pub stats: bool,
}

impl Search {
    /// Fails now if the engine can answer nothing in one of `logics`, or with axioms.
    pub fn check(&self, logics: &[Logic], has_axioms: bool) -> Result<(), String> {
        if self.engine != EngineName::Paper {
            return Ok(());
        }
        match logics.iter().find(|&&logic| logic != Logic::IS4) {
            Some(&other) => Err(Undecided::Unsupported(other).to_string()),
            None if has_axioms => Err(Undecided::NoAxioms.to_string()),
            None => Ok(()),
        }
    }

    /// From here on, Ctrl-C stops the search and not the process.
    pub fn start(&self, logic: Logic, minimize: bool) -> Options {
        let engine = if self.engine == EngineName::Paper { Engine::Paper } else { Engine::Auto };
        let layered = self.shape == Shape::Layered;
        Options { logic, engine, minimize, layered, ..self.memory.start(self.timeout) }
    }
}

#[derive(Args)]
pub struct Notations {
    /// Write a Coq theorem with no notation and no open scope, for a development that has its own
    #[arg(long)]
    no_notation: bool,
}

impl Notations {
    pub fn coq(&self, fragment: bool) -> CoqOptions {
        CoqOptions { fragment, no_notation: self.no_notation }
    }
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse::<f64>().ok().filter(|seconds| seconds.is_finite() && *seconds >= 0.0);
    seconds
        .map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        .ok_or("expected a number of seconds, such as 10 or 0.5")
}

fn bytes(text: &str) -> Result<usize, &'static str> {
    let (number, unit) =
        text.split_at(text.find(|c: char| c.is_ascii_alphabetic()).unwrap_or(text.len()));
    let shift = match unit.to_ascii_uppercase().as_str() {
        "K" | "KB" | "KIB" => Some(10),
        "" | "M" | "MB" | "MIB" => Some(20),
        "G" | "GB" | "GIB" => Some(30),
        _ => None,
    };
    let size = number.trim().parse::<f64>().ok().filter(|size| *size > 0.0).zip(shift);
    size.map(|(size, shift)| (size * f64::from(1 << shift)) as usize)
        .ok_or("expected a size, such as 500, 500M or 4G")
}

//! Options that several commands share.

use crate::decide::{DEFAULT_MEMORY, Engine, Options, Undecided};
use clap::{Args, ValueEnum};
use is4_check::Logic;
use std::time::Duration;

/// One logic, or `None` for the word that stands for them all.
pub type Choice = Option<Logic>;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum EngineName {
    /// The fast search
    Auto,
    /// The algorithm of the paper
    Paper,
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
    /// Give up on a problem that needs more memory: MiB, or a number with K, M or G
    #[arg(long, value_name = "SIZE", value_parser = bytes, default_value = DEFAULT_MEMORY.to_string())]
    memory: usize,
}

impl Search {
    pub fn check(&self, logic: Choice) -> Result<(), String> {
        match self.engine == EngineName::Paper && logic != Some(Logic::IS4) {
            true => Err(Undecided::Unsupported(logic.unwrap_or(Logic::IK)).to_string()),
            false => Ok(()),
        }
    }

    /// From here on, Ctrl-C stops the search and not the process.
    pub fn start(&self, logic: Logic, minimize: bool) -> Options {
        let engine = if self.engine == EngineName::Paper { Engine::Paper } else { Engine::Auto };
        let (timeout, memory, interrupt) =
            (self.timeout, self.memory, Some(super::watch_signals()));
        Options { logic, engine, timeout, memory, minimize, interrupt, ..Options::default() }
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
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

//! Options that several commands share.

use crate::decide::{DEFAULT_MEMORY, Engine, Options, Undecided};
use crate::render::Style;
use clap::{Args, ValueEnum};
use is4_check::Logic;
use std::time::Duration;

/// One logic, or `None` for the word that stands for them all.
pub type Choice = Option<Logic>;

pub fn logic_or(word: &'static str) -> impl Fn(&str) -> Result<Choice, String> + Clone {
    move |name| match name.eq_ignore_ascii_case(word) {
        true => Ok(None),
        false => name.parse().map(Some).map_err(|names| format!("{names}; or give `{word}`")),
    }
}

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

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Labels {
    /// The true atoms
    Atoms,
    /// All • and ° formulas
    All,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Calculus {
    /// labIS4≤*, as in the certificate
    Starred,
    /// labIS4≤ with its admissible rules
    Plain,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Layout {
    /// Our own, which needs no other program
    Builtin,
    /// That of Graphviz's `dot`
    Graphviz,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Sequents {
    /// All that the proof above the line uses
    Whole,
    /// What the rule uses and what the rule below it added
    Brief,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum LabelNames {
    /// x, y, z, and a prime for each copy
    Letters,
    /// As in the certificate
    Numbers,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum ProofPackage {
    Ebproof,
    Bussproofs,
}

#[derive(Args)]
#[command(next_help_heading = "Figures")]
pub struct Figures {
    /// What each world shows
    #[arg(long, value_enum, default_value = "atoms")]
    labels: Labels,
    /// The calculus in which a derivation is shown
    #[arg(long, value_enum, default_value = "starred")]
    calculus: Calculus,
    /// What each line of a derivation shows
    #[arg(long, value_enum, default_value = "whole")]
    sequents: Sequents,
    /// How the labels of a derivation are named
    #[arg(long, value_enum, default_value = "letters")]
    label_names: LabelNames,
    /// Draw a run of steps with one premise as one double line
    #[arg(long)]
    double_lines: bool,
    /// The LaTeX package that sets a derivation
    #[arg(long, value_enum, default_value = "ebproof")]
    proof_package: ProofPackage,
    /// Who lays out a figure in SVG, PDF or PNG
    #[arg(long, value_enum, default_value = "builtin")]
    layout: Layout,
    /// Write only the part of a LaTeX figure to \input, or a Coq file that imports the library
    #[arg(long)]
    fragment: bool,
}

impl Figures {
    pub fn style(&self) -> Style {
        Style {
            all_labels: self.labels == Labels::All,
            plain_calculus: self.calculus == Calculus::Plain,
            graphviz_layout: self.layout == Layout::Graphviz,
            fragment: self.fragment,
            brief_sequents: self.sequents == Sequents::Brief,
            numbered_labels: self.label_names == LabelNames::Numbers,
            double_lines: self.double_lines,
            bussproofs: self.proof_package == ProofPackage::Bussproofs,
        }
    }
}

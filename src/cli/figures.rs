//! The options that say how a figure looks.

use crate::render::Style;
use clap::{Args, ValueEnum};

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
    /// Lay a figure out for this width, such as 240pt or 8.5cm, in one size of type
    #[arg(long, value_name = "LENGTH", value_parser = Style::points, allow_hyphen_values = true)]
    width: Option<f64>,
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
    /// Show each step and lemma of the certificate, also those that a reader does not need
    #[arg(long)]
    all_steps: bool,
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
            width: self.width,
            all_steps: self.all_steps,
        }
    }
}

//! `is4 render`

use super::figures::Figures;
use super::input::read_certificate;
use super::output::{Kind, Output};
use super::{Finished, Status, after_writing, watch_signals};
use crate::certificate::CoqOptions;
use clap::Args;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  is4 render model.json -o model.svg
  is4 render model.json --labels all -o model.pdf
  is4 render proof.json --calculus plain --fragment -o proof.tex";

/// Check a certificate and draw it
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Render {
    /// The certificate; - is standard input
    #[arg(value_name = "CERT")]
    certificate: PathBuf,
    /// The figure to write (.dot, .svg, .pdf, .png, .tex), or the whole text (.txt); - is standard output. Repeatable
    #[arg(short, long, value_name = "OUT", default_value = "-")]
    output: Vec<PathBuf>,
    /// The format, whatever the extension [default for standard output: svg]
    #[arg(long, value_name = "FORMAT", value_parser = Kind::parser(|kind| !kind.is_certificate()))]
    to: Option<Kind>,
    #[command(flatten)]
    figures: Figures,
}

impl Render {
    pub fn run(&self) -> Finished {
        let outputs = Output::all(&self.output, self.to, Kind::Svg, Some(&self.certificate))?;
        if let Some(output) = outputs.iter().find(|output| output.kind.is_certificate()) {
            return Err(
                output.failure("`is4 render` draws figures; `is4 convert` writes JSON, XML or Coq")
            );
        }
        let certificate = read_certificate(&self.certificate)?;
        watch_signals();
        let (style, coq) = (self.figures.style(), CoqOptions::default());
        let write = |output: &Output| output.write_certificate(&certificate, &style, &coq);
        Ok(after_writing(Status::Success, outputs.iter().map(write)))
    }
}

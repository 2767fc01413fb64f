//! `is4 fmt`

use super::input::{Named, Reader, Source, Unread};
use super::logics::{self, Chosen};
use super::{Finished, Status, console};
use crate::budget::Budget;
use crate::formula::Notation;
use crate::syntax::Wanted;
use clap::{Args, ValueEnum};
use is4_check::Logic;

const EXAMPLES: &str = r"Examples:
  is4 fmt '\Box p \to p'
  is4 fmt '[]p -> <>p' --to latex
  is4 fmt -f problem.p --to unicode";

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Target {
    /// The statement of a certificate, with every bracket
    Canonical,
    /// ASCII, with few brackets
    Ascii,
    Unicode,
    Latex,
    Tptp,
}

/// Print a formula as it was read, or in another notation
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Fmt {
    #[command(flatten)]
    source: Source,
    /// The notation
    #[arg(long, value_name = "FORMAT", value_enum, default_value = "canonical")]
    to: Target,
    /// The logic. It matters to a global premise in TPTP
    #[arg(long, value_name = "NAME", default_value = "IS4", value_parser = logics::one)]
    logic: Chosen<Logic>,
    #[command(flatten)]
    reader: Reader,
}

impl Fmt {
    pub fn run(&self) -> Finished {
        let notation = match self.to {
            Target::Canonical => Notation::Canonical,
            Target::Ascii => Notation::Ascii,
            Target::Unicode => Notation::Unicode,
            Target::Latex => Notation::Latex,
            Target::Tptp => Notation::Tptp,
        };
        let reading = self.reader.reading_for(Wanted::One(*self.logic.announce()))?;
        let input = self.source.load(&reading)?;
        let problems = input
            .parse(&reading, self.reader.strict, &Budget::unlimited())
            .map_err(Unread::message)?;
        let is_list = problems.len() > 1;
        if is_list && self.to == Target::Tptp {
            return Err(format!(
                "the input holds {} problems, and a TPTP file can hold only one",
                problems.len()
            ));
        }
        for Named { name, formula } in &problems {
            let prefix = name.as_ref().filter(|_| is_list).map(|name| format!("{name}: "));
            console::print(format!("{}{}\n", prefix.unwrap_or_default(), formula.text(notation)))?;
        }
        Ok(Status::Success)
    }
}

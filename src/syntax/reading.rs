//! How to read a text: its syntax, its macros and its logic.

use super::error::{Fault, ParseError};
use super::line::{self, lexer::Dialect};
use super::tex::macros::Macros;
use super::tptp;
use crate::budget::Budget;
use crate::formula::Formula;
use is4_check::Logic;

/// The most bytes in the text of one problem.
const PROBLEM_BYTES: usize = 16 << 20;

/// How a text is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Syntax {
    Line(Dialect),
    Tptp,
    Manuscript,
}

#[derive(Clone, Default)]
pub(crate) struct Reading {
    /// `None` to tell it from the text.
    pub from: Option<Syntax>,
    pub macros: Macros,
    /// `None` if the formula is for every logic.
    pub logic: Option<Logic>,
}

impl Reading {
    pub fn parse(&self, text: &str, budget: &Budget) -> Result<Formula, ParseError> {
        let guess = if tptp::recognises(text) { Syntax::Tptp } else { Syntax::Line(Dialect::Ours) };
        self.parse_as(self.from.unwrap_or(guess), text, budget)
    }

    pub(super) fn parse_as(
        &self,
        syntax: Syntax,
        text: &str,
        budget: &Budget,
    ) -> Result<Formula, ParseError> {
        if self.macros.is_empty() || syntax == Syntax::Tptp || text.len() > PROBLEM_BYTES {
            return syntax.parse(text, self.logic, budget);
        }
        let expanded = self.macros.expand(text).map_err(|why| Fault::new(0, why).locate(text))?;
        syntax.parse(&expanded, self.logic, budget)
    }
}

impl Syntax {
    pub(super) fn parse(
        self,
        text: &str,
        logic: Option<Logic>,
        budget: &Budget,
    ) -> Result<Formula, ParseError> {
        let result = match self {
            _ if text.len() > PROBLEM_BYTES => Err(Fault::new(
                0,
                format!("the problem is past the limit of {} MiB", PROBLEM_BYTES >> 20),
            )),
            Self::Line(dialect) => line::read(text, dialect, logic, budget),
            Self::Manuscript => line::read(text, Dialect::Latex, logic, budget),
            Self::Tptp => tptp::read(text, logic, budget),
        };
        result.map_err(|fault| fault.locate(text))
    }
}

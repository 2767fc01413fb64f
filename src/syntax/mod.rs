//! Readers: one formula in any spelling, and the files of problems that people bring.

mod atom;
mod claims;
mod doubts;
pub(crate) mod encoding;
mod error;
mod foreign;
mod latex;
mod lexer;
mod line;
mod list;
mod lwb;
mod macros;
pub(crate) mod manuscript;
mod parser;
pub(crate) mod problem;
mod row;
mod sequent;
mod signs;
mod tex;
mod tptp;

pub use error::ParseError;
pub(crate) use lexer::Dialect;

use crate::budget::Budget;
use crate::formula::Formula;
use error::Fault;
use is4_check::Logic;
use macros::Macros;

/// The most bytes in the text of one problem.
const PROBLEM_BYTES: usize = 16 << 20;

/// Reads a formula or a sequent in ASCII, Unicode or LaTeX, mixed freely, or a whole TPTP problem.
/// Where the reading is in doubt, [`Formula::notes`] says so.
///
/// ```
/// let formula = is4::parse(r"$\Box p \to p$")?;
/// assert_eq!(formula, is4::parse("□p ⊢ p")?);
/// assert_eq!(formula.to_string(), "([]p -> p)");
/// # Ok::<(), is4::ParseError>(())
/// ```
pub fn parse(text: &str) -> Result<Formula, ParseError> {
    parse_in(text, Logic::IS4)
}

/// Like [`parse`], for another logic. It matters to a global premise in TPTP, and to the notes.
pub fn parse_in(text: &str, logic: Logic) -> Result<Formula, ParseError> {
    Reading { logic: Some(logic), ..Reading::default() }.parse(text, &Budget::unlimited())
}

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

    fn parse_as(&self, syntax: Syntax, text: &str, budget: &Budget) -> Result<Formula, ParseError> {
        if self.macros.is_empty() || syntax == Syntax::Tptp || text.len() > PROBLEM_BYTES {
            return syntax.parse(text, self.logic, budget);
        }
        let expanded = self.macros.expand(text).map_err(|why| Fault::new(0, why).locate(text))?;
        syntax.parse(&expanded, self.logic, budget)
    }
}

impl Syntax {
    fn parse(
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

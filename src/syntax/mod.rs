//! Readers: one formula in any spelling, and the files of problems that people bring.

pub(crate) mod encoding;
mod error;
mod foreign;
mod intohylo;
mod line;
mod list;
mod lwb;
mod parser;
mod posed;
pub(crate) mod problem;
mod reading;
mod setting;
mod tex;
mod tptp;

pub use error::ParseError;
pub(crate) use error::{Advice, Fault, Remedy};
pub(crate) use line::lexer::Dialect;
pub(crate) use posed::Posed;
pub(crate) use reading::{Reading, Syntax};
pub(crate) use setting::Wanted;
pub(crate) use tex::inputs::MOST_BYTES as MANUSCRIPT_BYTES;

use crate::budget::Budget;
use crate::formula::Formula;
use is4_check::Logic;

/// Reads a formula or a sequent in ASCII, Unicode or LaTeX, mixed freely, or a whole problem in TPTP
/// or InToHyLo.
/// Where the reading is in doubt, [`Formula::notes`] says so.
///
/// A global premise of TPTP is folded into the formula as IS4 allows, so decide the result in IS4.
/// [`Question::parse`](crate::Question::parse) keeps such a premise apart, for any logic.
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
    Reading { logic: Wanted::One(logic), ..Reading::default() }.parse(text, &Budget::unlimited())
}

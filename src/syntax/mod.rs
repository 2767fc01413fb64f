//! Readers: one formula in any spelling, and the files of problems that people bring.

mod atom;
mod encoding;
mod error;
mod lexer;
mod parser;
mod problem;
mod tptp;

pub(crate) use encoding::decode;
pub use error::ParseError;
pub(crate) use problem::{Problem, read_file};

use crate::Formula;
use lexer::{Dialect, Lexer};

/// The most bytes in the text of one problem.
pub(crate) const PROBLEM_BYTES: usize = 16 << 20;

/// Reads a formula in ASCII, Unicode or LaTeX, mixed freely, or a whole TPTP problem.
///
/// ```
/// let formula = is4::parse(r"$\Box p \to p$")?;
/// assert_eq!(formula, is4::parse("□p ⊃ p")?);
/// assert_eq!(formula.to_string(), "([]p -> p)");
/// # Ok::<(), is4::ParseError>(())
/// ```
pub fn parse(text: &str) -> Result<Formula, ParseError> {
    let syntax = if tptp::recognises(text) { Syntax::Tptp } else { Syntax::Line(Dialect::Ours) };
    syntax.parse(text)
}

/// How the text of a problem is written.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Syntax {
    Line(Dialect),
    Tptp,
}

impl Syntax {
    fn parse(self, text: &str) -> Result<Formula, ParseError> {
        if text.len() > PROBLEM_BYTES {
            let message = format!("the problem is past the limit of {} MiB", PROBLEM_BYTES >> 20);
            return Err(error::Fault::new(0, message).locate(text));
        }
        let result = match self {
            Self::Line(dialect) => Lexer::new(text, dialect).formula(),
            Self::Tptp => tptp::read(text),
        };
        result.map_err(|fault| fault.locate(text))
    }
}

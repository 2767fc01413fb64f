//! Formulas, as tables of interned subformulas.

mod build;
mod fact;
mod print;
mod table;
mod walk;

pub use build::NameError;
pub(crate) use fact::Fact;
pub use print::Notation;
pub(crate) use print::{GREEK, Letter, latex_atom};
pub(crate) use table::{Node, Table};
pub use walk::{Connective, Subformula};

use crate::budget::{Budget, Unknown};
use is4_check::FormulaId;
use std::fmt;

/// A modal formula. It displays as its canonical text.
///
/// Its subformulas are numbered in one fixed order, so a result never depends on the spelling.
#[derive(Clone, Debug)]
pub struct Formula {
    pub(crate) table: Table,
    pub(crate) goal: FormulaId,
    pub(crate) notes: Vec<String>,
}

impl Formula {
    pub(crate) fn within(table: &Table, goal: FormulaId, budget: &Budget) -> Result<Self, Unknown> {
        let (table, goal) = table.extract(goal, budget)?;
        Ok(Self { table, goal, notes: Vec::new() })
    }

    /// The formula's text in `notation`. It reads back as the same formula.
    pub fn text(&self, notation: Notation) -> String {
        match notation {
            Notation::Tptp => {
                let language = if self.table.is_modal() { "qmf" } else { "fof" };
                format!("{language}(goal, conjecture, {}).", self.table.text(self.goal, notation))
            }
            _ => self.table.text(self.goal, notation),
        }
    }

    /// Where the writer may have meant something else: how the text was read, and how to write the
    /// other reading.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        self.table.rows() == other.table.rows()
    }
}

impl Eq for Formula {}

impl std::hash::Hash for Formula {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.table.rows().hash(state);
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text(Notation::Canonical))
    }
}

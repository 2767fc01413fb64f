//! Builds formulas from their parts.
//!
//! Each constructor appends to the table of its first argument, which keeps that table in post-order.

use super::{Formula, Node, Table};
use is4_check::FormulaId;

/// A text that cannot name an atom.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "{0:?} cannot name an atom: a name is an ASCII letter, then letters, digits, `_` or `'`, and neither `true` nor `false`"
)]
pub struct NameError(String);

impl Formula {
    /// An atom.
    pub fn atom(name: &str) -> Result<Self, NameError> {
        let is_inner = |c: char| c.is_ascii_alphanumeric() || c == '_' || c == '\'';
        let is_word =
            name.starts_with(|c: char| c.is_ascii_alphabetic()) && name.chars().all(is_inner);
        if !is_word || name == "true" || name == "false" {
            return Err(NameError(name.into()));
        }
        Ok(Self::built(|table| table.atom(name)))
    }

    /// ⊥
    pub fn falsum() -> Self {
        Self::built(|table| table.constant(false))
    }

    /// ⊤, which is ¬⊥.
    pub fn verum() -> Self {
        Self::built(|table| table.constant(true))
    }

    /// □A
    #[must_use]
    pub fn necessarily(self) -> Self {
        self.extended(|table, body| table.add(Node::Box(body)))
    }

    /// ◇A
    #[must_use]
    pub fn possibly(self) -> Self {
        self.extended(|table, body| table.add(Node::Dia(body)))
    }

    /// A ∧ B. Like the other binary constructors, it takes time linear in B.
    #[must_use]
    pub fn and(self, other: &Self) -> Self {
        self.joined(other, |table, a, b| table.add(Node::And(a, b)))
    }

    /// A ∨ B
    #[must_use]
    pub fn or(self, other: &Self) -> Self {
        self.joined(other, |table, a, b| table.add(Node::Or(a, b)))
    }

    /// A ⊃ B
    #[must_use]
    pub fn implies(self, other: &Self) -> Self {
        self.joined(other, |table, a, b| table.add(Node::Imp(a, b)))
    }

    /// (A ⊃ B) ∧ (B ⊃ A)
    #[must_use]
    pub fn iff(self, other: &Self) -> Self {
        self.joined(other, Table::iff)
    }

    /// Replaces, all at once, each atom for whose name `replacement` gives a formula.
    #[must_use]
    pub fn substitute(&self, replacement: impl Fn(&str) -> Option<Self>) -> Self {
        Self::built(|table| {
            let rows = table.import(&self.table, |table, atom| {
                let name = self.table.name(atom);
                match replacement(name) {
                    Some(formula) => table.adopt(&formula),
                    None => table.atom(name),
                }
            });
            rows[self.goal.index()]
        })
    }

    /// `build` adds the subformulas of its result and nothing else, in post-order.
    fn built(build: impl FnOnce(&mut Table) -> FormulaId) -> Self {
        let mut table = Table::default();
        let goal = build(&mut table);
        Self { table, goal, notes: Vec::new() }
    }

    fn extended(mut self, build: impl FnOnce(&mut Table, FormulaId) -> FormulaId) -> Self {
        self.goal = build(&mut self.table, self.goal);
        self
    }

    fn joined(
        mut self,
        other: &Self,
        join: impl FnOnce(&mut Table, FormulaId, FormulaId) -> FormulaId,
    ) -> Self {
        self.notes.extend_from_slice(&other.notes);
        let second = self.table.adopt(other);
        self.extended(|table, first| join(table, first, second))
    }
}

/// ¬A, which is A ⊃ ⊥.
impl std::ops::Not for Formula {
    type Output = Self;

    fn not(self) -> Self {
        self.extended(Table::not)
    }
}

impl Table {
    /// Adds the formulas of `other`, with what `atom` gives in place of each atom. Returns the row
    /// that each of them has here.
    pub fn import(
        &mut self,
        other: &Self,
        mut atom: impl FnMut(&mut Self, u32) -> FormulaId,
    ) -> Vec<FormulaId> {
        let mut rows: Vec<FormulaId> = Vec::with_capacity(other.len());
        for id in other.ids() {
            let row = match other[id] {
                Node::Atom(position) => atom(self, position),
                node => self.add(node.map(|arg| rows[arg.index()])),
            };
            rows.push(row);
        }
        rows
    }

    /// Adds a formula as it stands.
    pub fn adopt(&mut self, formula: &Formula) -> FormulaId {
        let Formula { table: other, goal, .. } = formula;
        self.import(other, |table, atom| table.atom(other.name(atom)))[goal.index()]
    }

    /// Adds `scheme`, with `args` in place of its atoms.
    pub fn instance(&mut self, scheme: &Formula, args: &[FormulaId]) -> FormulaId {
        self.import(&scheme.table, |_, atom| args[atom as usize])[scheme.goal.index()]
    }

    /// The formula in a row.
    pub fn formula(&self, id: FormulaId) -> Formula {
        Formula::within(self, id, &crate::budget::Budget::unlimited()).expect("there is no limit")
    }
}

//! Takes formulas apart.

use super::{Formula, Node, Notation, Table};
use is4_check::FormulaId;
use std::fmt;

/// A part of a [`Formula`]. It displays as its canonical text.
#[derive(Clone, Copy)]
pub struct Subformula<'f> {
    table: &'f Table,
    id: FormulaId,
}

/// The main connective of a formula, with its arguments. ¬, ⊤ and ↔ are abbreviations.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Connective<'f> {
    /// ⊥
    False,
    /// An atom, by name.
    Atom(&'f str),
    /// □A
    Box(Subformula<'f>),
    /// ◇A
    Dia(Subformula<'f>),
    /// A ∧ B
    And(Subformula<'f>, Subformula<'f>),
    /// A ∨ B
    Or(Subformula<'f>, Subformula<'f>),
    /// A ⊃ B
    Imp(Subformula<'f>, Subformula<'f>),
}

impl Formula {
    /// Its main connective.
    pub fn connective(&self) -> Connective<'_> {
        Subformula { table: &self.table, id: self.goal }.connective()
    }

    /// Each subformula once, after its arguments. The formula itself is the last.
    ///
    /// With [`Subformula::position`], this computes over a formula of any depth without recursion.
    pub fn subformulas(&self) -> impl Iterator<Item = Subformula<'_>> {
        self.table.ids().map(|id| Subformula { table: &self.table, id })
    }

    /// The names of its atoms, each once, from left to right.
    pub fn atoms(&self) -> impl ExactSizeIterator<Item = &str> {
        self.table.names()
    }
}

impl<'f> Subformula<'f> {
    /// Its main connective.
    pub fn connective(self) -> Connective<'f> {
        let part = |id| Self { id, ..self };
        match self.table[self.id] {
            Node::False => Connective::False,
            Node::Atom(name) => Connective::Atom(self.table.name(name)),
            Node::Box(a) => Connective::Box(part(a)),
            Node::Dia(a) => Connective::Dia(part(a)),
            Node::And(a, b) => Connective::And(part(a), part(b)),
            Node::Or(a, b) => Connective::Or(part(a), part(b)),
            Node::Imp(a, b) => Connective::Imp(part(a), part(b)),
        }
    }

    /// Its place in [`Formula::subformulas`]. Equal parts of one formula have the same.
    pub fn position(self) -> usize {
        self.id.index()
    }

    /// A copy that stands alone.
    pub fn to_formula(self) -> Formula {
        self.table.formula(self.id)
    }
}

impl fmt::Display for Subformula<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.table.text(self.id, Notation::Canonical))
    }
}

impl fmt::Debug for Subformula<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

impl Table {
    /// For each formula, its atoms and connectives as it is printed: ¬ and ⊤ count as one.
    pub fn symbol_counts(&self) -> Vec<usize> {
        let mut counts: Vec<usize> = Vec::with_capacity(self.len());
        for id in self.ids() {
            let count = |arg: FormulaId| counts[arg.index()];
            let below = match self[id] {
                Node::Imp(a, b) if self[b] == Node::False && a == b => 0,
                Node::Imp(a, b) if self[b] == Node::False => count(a),
                node => node.args().map(count).fold(0, usize::saturating_add),
            };
            counts.push(below.saturating_add(1).min(u32::MAX as usize));
        }
        counts
    }

    /// The most modalities that are nested in any of its formulas.
    pub fn modal_depth(&self) -> usize {
        let mut depths: Vec<usize> = Vec::with_capacity(self.len());
        for id in self.ids() {
            let below = self[id].args().map(|arg| depths[arg.index()]).max().unwrap_or(0);
            depths.push(below + usize::from(matches!(self[id], Node::Box(_) | Node::Dia(_))));
        }
        depths.into_iter().max().unwrap_or(0)
    }
}

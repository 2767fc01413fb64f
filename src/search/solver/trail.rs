//! The current assignment, in the order in which it was made.

use super::clauses::ClauseId;
use crate::search::facts::Var;
use crate::search::lemma::LemmaId;
use std::ops::Not;

/// A literal: the claim that a variable is present, or that it is blocked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Lit(pub u32);

impl Lit {
    pub fn present(var: Var) -> Self {
        Self(2 * var.0)
    }

    pub fn blocked(var: Var) -> Self {
        Self(2 * var.0 + 1)
    }

    pub fn var(self) -> Var {
        Var(self.0 / 2)
    }

    pub fn is_present(self) -> bool {
        self.0.is_multiple_of(2)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Lit {
    type Output = Self;

    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Value {
    Unassigned,
    True,
    False,
}

/// Why a variable has its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// It is an assumption, a decision, or a retired selector.
    Assumed,
    /// All the other literals of the clause were false.
    Clause(ClauseId),
    /// The lemma refutes the variable on its own.
    Unit(LemmaId),
}

/// What is known of a variable while it has a value. It is left as it is afterwards.
#[derive(Clone, Copy)]
struct Assignment {
    reason: Reason,
    level: u32,
    position: u32,
}

const NEVER_ASSIGNED: Assignment = Assignment { reason: Reason::Assumed, level: 0, position: 0 };

/// Invariant: nothing is present at level 0.
pub struct Trail {
    /// For each literal.
    values: Vec<Value>,
    /// For each variable.
    assignments: Vec<Assignment>,
    /// The true literals, oldest first.
    lits: Vec<Lit>,
    /// Where each level from 1 on starts in `lits`.
    level_starts: Vec<usize>,
    /// The literals before this point have been propagated.
    propagated: usize,
}

impl Trail {
    pub fn new(var_count: usize) -> Self {
        Self {
            values: vec![Value::Unassigned; 2 * var_count],
            assignments: vec![NEVER_ASSIGNED; var_count],
            lits: Vec::new(),
            level_starts: Vec::new(),
            propagated: 0,
        }
    }

    pub fn add_var(&mut self) -> Var {
        self.values.extend([Value::Unassigned; 2]);
        self.assignments.push(NEVER_ASSIGNED);
        Var(self.assignments.len() as u32 - 1)
    }

    pub fn len(&self) -> usize {
        self.lits.len()
    }

    pub fn get(&self, position: usize) -> Option<Lit> {
        self.lits.get(position).copied()
    }

    /// The literals above level 0.
    pub fn provisional(&self) -> &[Lit] {
        self.level_starts.first().map_or(&[], |&start| &self.lits[start..])
    }

    pub fn level(&self) -> u32 {
        self.level_starts.len() as u32
    }

    pub fn value(&self, lit: Lit) -> Value {
        self.values[lit.index()]
    }

    pub fn is_present(&self, var: impl Into<Var>) -> bool {
        self.value(Lit::present(var.into())) == Value::True
    }

    pub fn is_blocked(&self, var: impl Into<Var>) -> bool {
        self.value(Lit::present(var.into())) == Value::False
    }

    pub fn is_unassigned(&self, var: impl Into<Var>) -> bool {
        self.value(Lit::present(var.into())) == Value::Unassigned
    }

    pub fn reason(&self, var: Var) -> Reason {
        self.assignments[var.index()].reason
    }

    pub fn level_of(&self, var: Var) -> u32 {
        self.assignments[var.index()].level
    }

    pub fn position(&self, var: Var) -> u32 {
        self.assignments[var.index()].position
    }

    pub fn set_reason(&mut self, var: Var, reason: Reason) {
        self.assignments[var.index()].reason = reason;
    }

    pub fn assign(&mut self, lit: Lit, reason: Reason) {
        debug_assert_eq!(self.value(lit), Value::Unassigned);
        debug_assert!(self.level() > 0 || !lit.is_present(), "nothing is present at level 0");
        self.values[lit.index()] = Value::True;
        self.values[(!lit).index()] = Value::False;
        self.assignments[lit.var().index()] =
            Assignment { reason, level: self.level(), position: self.lits.len() as u32 };
        self.lits.push(lit);
    }

    /// The oldest literal that is yet to be propagated. It counts as propagated from now on.
    pub fn next_to_propagate(&mut self) -> Option<Lit> {
        let lit = self.get(self.propagated)?;
        self.propagated += 1;
        Some(lit)
    }

    pub fn open_level(&mut self) {
        debug_assert_eq!(self.propagated, self.len(), "a level is opened at a fixed point");
        self.level_starts.push(self.len());
    }

    /// Undoes the levels above `level`, of which there must be one.
    pub fn backtrack(&mut self, level: u32) {
        let start = self.level_starts[level as usize];
        for lit in self.lits.drain(start..) {
            self.values[lit.index()] = Value::Unassigned;
            self.values[(!lit).index()] = Value::Unassigned;
        }
        self.level_starts.truncate(level as usize);
        self.propagated = start;
    }
}

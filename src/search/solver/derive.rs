//! Writes the derivation of a nogood.
//!
//! Its main branch applies the rules that made the derived variables present, in the order of the
//! trail, and ends in the conflict. Each other premise of those rules was blocked. Its branch is closed
//! by the nogood that blocked it, or else by a rule whose premises were all blocked in their turn.

use super::clauses::{ClauseId, Clauses, Origin};
use super::problem::{Piece, Problem};
use super::trail::{Reason, Trail};
use crate::search::facts::Var;
use crate::search::lemma::LocalStep;

/// The room to work in.
pub struct Deriver<'a> {
    problem: &'a Problem,
    steps: Vec<LocalStep>,
    /// What is left to write, next last. Each hole in it is for a blocked premise.
    waiting: Vec<&'a [Piece]>,
}

impl<'a> Deriver<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self { problem, steps: Vec::new(), waiting: Vec::new() }
    }

    /// The steps, in pre-order, that derive each of `derived` and then close by `last`.
    pub fn derive(
        &mut self,
        derived: &[Var],
        last: ClauseId,
        trail: &Trail,
        clauses: &Clauses<'_>,
    ) -> &[LocalStep] {
        self.steps.clear();
        for &var in derived {
            let (before, after) = self.around(var, trail, clauses);
            self.waiting.push(after);
            self.write(before, self.waiting.len(), trail, clauses);
        }
        let closing = self.begin(last, clauses);
        self.write(closing, 0, trail, clauses);
        &self.steps
    }

    /// The pieces of the rule that made `var` present, before its hole and after it.
    fn around(&self, var: Var, trail: &Trail, clauses: &Clauses<'_>) -> (&'a [Piece], &'a [Piece]) {
        let Reason::Clause(clause) = trail.reason(var) else {
            unreachable!("a derived variable has a reason")
        };
        let Origin::Rule(rule) = clauses.origin(clause) else {
            unreachable!("only a rule makes a variable present")
        };
        let pieces = self.problem.pieces(rule);
        let is_own = |piece: &Piece| matches!(*piece, Piece::Hole(fact) if var == fact.into());
        let hole = pieces.iter().position(is_own).expect("each premise has a hole");
        (&pieces[..hole], &pieces[hole + 1..])
    }

    /// Begins to close a branch by a clause, and returns what is left to write for it.
    fn begin(&mut self, clause: ClauseId, clauses: &Clauses<'_>) -> &'a [Piece] {
        match clauses.origin(clause) {
            Origin::Rule(rule) => self.problem.pieces(rule),
            Origin::Nogood(lemma) => {
                self.steps.push(LocalStep::Cite(lemma));
                &[]
            }
        }
    }

    /// Writes `pieces`, and then what is waiting, until just `floor` entries are.
    fn write(
        &mut self,
        mut pieces: &'a [Piece],
        floor: usize,
        trail: &Trail,
        clauses: &Clauses<'_>,
    ) {
        loop {
            let Some((&piece, rest)) = pieces.split_first() else {
                if self.waiting.len() == floor {
                    return;
                }
                pieces = self.waiting.pop().expect("something is waiting");
                continue;
            };
            pieces = rest;
            let blocked = match piece {
                Piece::Hole(blocked) => blocked,
                Piece::Step(step) => {
                    self.steps.push(step);
                    continue;
                }
            };
            debug_assert!(trail.is_blocked(blocked), "only the main branch stays open");
            match trail.reason(blocked.into()) {
                Reason::Unit(lemma) => self.steps.push(LocalStep::Cite(lemma)),
                Reason::Clause(clause) => {
                    let closing = self.begin(clause, clauses);
                    if !closing.is_empty() {
                        self.waiting.push(pieces);
                        pieces = closing;
                    }
                }
                Reason::Assumed => unreachable!("only a selector is blocked without a reason"),
            }
        }
    }
}

//! Conflict analysis: from a falsified clause to a nogood.
//!
//! It resolves backwards along the trail to the *first unique implication point*: the latest present
//! variable through which this level's decision leads to the conflict. A blocked variable is replaced
//! by its reason whatever its level, since a nogood has present variables only.

use super::ASSUMED;
use super::clauses::{ClauseId, Clauses};
use super::trail::{Reason, Trail};
use crate::search::facts::Var;
use std::cmp::Reverse;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Unseen,
    /// It is in the nogood, or the derivation gets it from the nogood, or closes its branch.
    Covered,
    /// The derivation could get it from the nogood.
    Implied,
    /// It does not follow from the nogood.
    Unimplied,
}

/// A variable whose reason is being searched, with the number of its literals that are done.
#[derive(Clone, Copy)]
struct Visit {
    var: Var,
    reason: ClauseId,
    done: usize,
}

/// The result of the last analysis, and the room to work in.
pub struct Analyzer {
    /// Latest first. So above the level of the assumptions, just the first is of the current level.
    pub nogood: Vec<Var>,
    /// The other present variables that the conflict rests on, oldest first. Each has a rule for its
    /// reason, which rests on the nogood and the earlier of these.
    pub derived: Vec<Var>,
    /// All the variables that the resolution met.
    pub involved: Vec<Var>,
    /// The number of levels in the nogood.
    pub glue: u32,
    /// For each variable. All are `Unseen` between two analyses.
    marks: Vec<Mark>,
    /// The variables that minimisation has marked.
    probed: Vec<Var>,
    /// The covered variables of the current level that are present, and not yet resolved.
    pending: usize,
    unexplained: Vec<ClauseId>,
    visits: Vec<Visit>,
}

impl Analyzer {
    pub fn new(var_count: usize) -> Self {
        Self {
            nogood: Vec::new(),
            derived: Vec::new(),
            involved: Vec::new(),
            glue: 0,
            marks: vec![Mark::Unseen; var_count],
            probed: Vec::new(),
            pending: 0,
            unexplained: Vec::new(),
            visits: Vec::new(),
        }
    }

    pub fn add_var(&mut self) {
        self.marks.push(Mark::Unseen);
    }

    pub fn analyze(&mut self, conflict: ClauseId, trail: &Trail, clauses: &mut Clauses<'_>) {
        self.nogood.clear();
        self.derived.clear();
        self.involved.clear();
        self.resolve(conflict, trail, clauses);
        self.minimize(trail, clauses);
        for var in self.involved.iter().chain(&self.probed) {
            self.marks[var.index()] = Mark::Unseen;
        }
        self.probed.clear();
        self.nogood.sort_unstable_by_key(|&var| Reverse(trail.position(var)));
        self.derived.sort_unstable_by_key(|&var| trail.position(var));
        let levels = self.nogood.chunk_by(|&a, &b| trail.level_of(a) == trail.level_of(b));
        self.glue = levels.count() as u32;
    }

    /// Resolves to the first unique implication point; at the level of the assumptions, to those.
    fn resolve(&mut self, conflict: ClauseId, trail: &Trail, clauses: &mut Clauses<'_>) {
        self.cover(conflict, trail, clauses);
        assert!(self.pending > 0, "a conflict rests on its own level");
        let mut latest_first = trail.provisional().iter().rev();
        while self.pending > 0 {
            let lit = latest_first.next().expect("the pending variables are on the trail");
            let var = lit.var();
            if !lit.is_present() || self.marks[var.index()] == Mark::Unseen {
                continue;
            }
            self.pending -= 1;
            match trail.reason(var) {
                Reason::Clause(rule) if self.pending > 0 || trail.level() == ASSUMED => {
                    self.derived.push(var);
                    self.cover(rule, trail, clauses);
                }
                _ => self.nogood.push(var),
            }
        }
    }

    /// Covers the variables of a clause, and behind each blocked one those of its reason.
    fn cover(&mut self, clause: ClauseId, trail: &Trail, clauses: &mut Clauses<'_>) {
        self.unexplained.push(clause);
        while let Some(clause) = self.unexplained.pop() {
            clauses.mark_used(clause);
            for lit in clauses.lits(clause) {
                let var = lit.var();
                if self.marks[var.index()] != Mark::Unseen {
                    continue;
                }
                self.marks[var.index()] = Mark::Covered;
                self.involved.push(var);
                // The literal is false, so its variable is blocked if it says "present".
                if lit.is_present() {
                    if let Reason::Clause(reason) = trail.reason(var) {
                        self.unexplained.push(reason);
                    }
                } else if trail.level_of(var) == trail.level() {
                    self.pending += 1;
                } else {
                    self.nogood.push(var);
                }
            }
        }
    }

    /// Recursive clause minimisation, after Sörensson and Biere.
    ///
    /// A variable can leave the nogood if the reasons behind it all lead back to the others. That makes
    /// the derivation a little longer, and the nogood about half as long and far more often of use.
    fn minimize(&mut self, trail: &Trail, clauses: &Clauses<'_>) {
        let levels = self.nogood.iter().fold(0, |levels, &var| levels | level_bit(trail, var));
        let mut candidates = std::mem::take(&mut self.nogood);
        candidates.retain(|&var| {
            let Reason::Clause(reason) = trail.reason(var) else { return true };
            let is_needed = trail.level_of(var) == trail.level()
                || !self.is_implied(Visit { var, reason, done: 0 }, levels, trail, clauses);
            if !is_needed {
                self.mark_derived(var, reason, trail, clauses);
            }
            is_needed
        });
        self.nogood = candidates;
    }

    /// Whether the other covered variables imply a variable. It searches depth first, and marks what it
    /// finds out on the way. A variable of a level that the nogood lacks leads to that level's decision.
    fn is_implied(
        &mut self,
        start: Visit,
        levels: u64,
        trail: &Trail,
        clauses: &Clauses<'_>,
    ) -> bool {
        let mut visit = start;
        loop {
            let rest = &clauses.lits(visit.reason)[visit.done..];
            let open = rest.iter().position(|lit| {
                let is_known =
                    matches!(self.marks[lit.var().index()], Mark::Covered | Mark::Implied);
                !is_known && lit.var() != visit.var && trail.level_of(lit.var()) > 0
            });
            let Some(open) = open else {
                let Some(waiting) = self.visits.pop() else { return true };
                self.probe(visit.var, Mark::Implied);
                visit = waiting;
                continue;
            };
            let var = rest[open].var();
            visit.done += open + 1;
            self.visits.push(visit);
            let may_follow =
                self.marks[var.index()] == Mark::Unseen && levels & level_bit(trail, var) != 0;
            match trail.reason(var) {
                Reason::Clause(reason) if may_follow => visit = Visit { var, reason, done: 0 },
                _ => break,
            }
        }
        while let Some(failed) = self.visits.pop() {
            if failed.var != start.var {
                self.probe(failed.var, Mark::Unimplied);
            }
        }
        false
    }

    fn probe(&mut self, var: Var, mark: Mark) {
        self.marks[var.index()] = mark;
        self.probed.push(var);
    }

    /// Makes an implied variable a derived one, with those that stand between it and the nogood.
    fn mark_derived(&mut self, var: Var, reason: ClauseId, trail: &Trail, clauses: &Clauses<'_>) {
        self.derived.push(var);
        self.unexplained.push(reason);
        while let Some(clause) = self.unexplained.pop() {
            for lit in clauses.lits(clause) {
                let var = lit.var();
                if self.marks[var.index()] != Mark::Implied {
                    continue;
                }
                self.marks[var.index()] = Mark::Covered;
                if trail.is_present(var) {
                    self.derived.push(var);
                }
                let Reason::Clause(reason) = trail.reason(var) else {
                    unreachable!("an implied variable has a clause for its reason")
                };
                self.unexplained.push(reason);
            }
        }
    }
}

/// The level of a variable, as a member of a set that may confuse levels.
fn level_bit(trail: &Trail, var: Var) -> u64 {
    1 << (trail.level_of(var) % u64::BITS)
}

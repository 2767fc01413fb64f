//! Saturates one label, by conflict-driven clause learning (CDCL). It knows no logic.
//!
//! A [`Problem`] has variables, and two kinds of clause over them:
//!
//! - A *rule* says that where its *trigger* is present, one of its *premises* must be.
//! - A *nogood* is a set of variables that cannot all be present.
//!
//! A variable is *present*, *blocked* or unassigned. Unlike a SAT solver, this one only ever decides
//! that a variable is present, and resolves every blocked one away. So what it learns is always a
//! nogood, and the derivation of that needs no cut: it applies rules, and closes branches by earlier
//! nogoods. A nogood without a selector holds at every label of every layer, so one solver serves all.
//!
//! The loop is in this file. The others hold one technique each.

mod activity;
mod analyze;
mod clauses;
mod decide;
mod derive;
mod justify;
mod problem;
mod propagate;
mod schedule;
#[cfg(test)]
mod tests;
mod trail;
pub mod tuning;
mod weights;

pub use decide::Taste;
pub use problem::{Piece, Premise, Problem, Wish};

use super::facts::{Facts, Var};
use super::lemma::{LemmaId, LocalStep};
use crate::budget::{Budget, Stop};
use crate::formula::Fact;
use activity::Activity;
use analyze::Analyzer;
use clauses::{ClauseId, Clauses, Lifetime};
use decide::Cursor;
use derive::Deriver;
use justify::Justification;
use schedule::Schedule;
use trail::{Lit, Reason, Trail};
use weights::Weights;

/// The level of the assumptions. Level 0 holds for good, and each later level has one decision.
const ASSUMED: u32 = 1;

/// Where the solver leaves each nogood that it derives, with the derivation.
pub trait Recorder {
    /// `steps` refute `nogood`, in pre-order. Later derivations cite it by the number returned.
    fn record(&mut self, nogood: &[Var], steps: &[LocalStep]) -> LemmaId;
}

pub enum Answer {
    /// Facts that have the assumptions, but for the hidden ones, and a premise of each of their rules.
    /// They hold no nogood.
    Saturated(Facts),
    /// A nogood among the assumptions.
    Refuted(LemmaId),
}

pub struct Solver<'a> {
    problem: &'a Problem,
    budget: &'a Budget,
    trail: Trail,
    clauses: Clauses<'a>,
    activity: Activity,
    weights: Weights,
    schedule: Schedule,
    analyzer: Analyzer,
    deriver: Deriver<'a>,
    justification: Justification,
    /// How far the search for a decision has come, now and when each level was opened.
    cursor: Cursor,
    cursors: Vec<Cursor>,
    /// The saved phases: for each fact, the last hard call whose answer had it, or 0.
    phases: Vec<u64>,
    /// The variables on the trail before this point are blocked for good, each by a lemma of its own
    /// or as a retired selector.
    settled: usize,
    /// The calls so far: all of them, and those with the greedy taste.
    calls: u64,
    greedy_calls: u64,
    /// The conflicts and the decisions of the current call.
    conflicts: u64,
    decisions: u64,
}

impl<'a> Solver<'a> {
    pub fn new(problem: &'a Problem, budget: &'a Budget) -> Self {
        let count = problem.fact_count();
        let mut solver = Self {
            problem,
            budget,
            trail: Trail::new(count),
            clauses: Clauses::new(problem, budget),
            activity: Activity::new(count),
            weights: Weights::default(),
            schedule: Schedule::new(),
            analyzer: Analyzer::new(count),
            deriver: Deriver::new(problem),
            justification: Justification::new(count),
            cursor: Cursor::default(),
            cursors: Vec::new(),
            phases: vec![0; count],
            settled: 0,
            calls: 0,
            greedy_calls: 0,
            conflicts: 0,
            decisions: 0,
        };
        for (facts, lemma) in problem.nogoods() {
            solver.forbid(facts, None, lemma);
        }
        solver
    }

    /// A variable that is no fact. A nogood that has it counts only in the calls that assume it.
    pub fn new_selector(&mut self) -> Var {
        self.clauses.add_var();
        self.analyzer.add_var();
        self.trail.add_var()
    }

    /// The selector will never be assumed again, so its nogoods can go.
    pub fn retire(&mut self, selector: Var) {
        debug_assert!(self.problem.fact(selector).is_none(), "only a selector is retired");
        if self.trail.is_unassigned(selector) {
            self.trail.assign(Lit::blocked(selector), Reason::Assumed);
        }
    }

    /// Adds a nogood, which `lemma` derives. Without a selector it is never forgotten.
    pub fn forbid(&mut self, facts: &[Fact], selector: Option<Var>, lemma: LemmaId) {
        assert_eq!(self.trail.level(), 0, "nogoods are given between calls");
        let vars: Vec<Var> = facts.iter().copied().map(Var::from).chain(selector).collect();
        match vars[..] {
            [] => unreachable!("a label without facts cannot be refuted"),
            [only] if self.trail.is_unassigned(only) => {
                self.trail.assign(Lit::blocked(only), Reason::Unit(lemma));
            }
            [_] => {}
            _ => {
                let lifetime = selector.map_or(Lifetime::Permanent, |_| Lifetime::UntilSatisfied);
                self.clauses.add_nogood(&vars, lemma, lifetime);
            }
        }
    }

    /// Saturates a label that has `facts`, under the nogoods of `selectors` too.
    /// If the turn ends, what was learnt stays.
    pub fn solve(
        &mut self,
        facts: &[Fact],
        selectors: &[Var],
        taste: Taste,
        recorder: &mut impl Recorder,
    ) -> Result<Answer, Stop> {
        let assumptions: Vec<Var> =
            facts.iter().copied().map(Var::from).chain(selectors.iter().copied()).collect();
        self.calls += 1;
        self.greedy_calls += u64::from(taste == Taste::Greedy);
        self.conflicts = 0;
        self.decisions = 0;
        let answer = self.search(&assumptions, taste, recorder).map(|core| match core {
            Some(core) => Answer::Refuted(core),
            None => Answer::Saturated(self.answer(facts, taste)),
        });
        self.backtrack(0);
        self.activity.clear_queue();
        // A call that the end of a turn has cut short is likely to come again.
        if answer.is_ok() {
            self.schedule = Schedule::new();
        }
        let mut statistics = self.budget.statistics();
        statistics.labels += 1;
        statistics.conflicts += self.conflicts;
        statistics.decisions += self.decisions;
        answer
    }

    /// The place that a fact had on the trail when it last had a value, in whichever call: a hint.
    pub fn arrival(&self, fact: Fact) -> u32 {
        self.trail.position(fact.into())
    }

    /// The CDCL loop. Returns a nogood among the assumptions, or leaves a saturation on the trail.
    fn search(
        &mut self,
        assumptions: &[Var],
        taste: Taste,
        recorder: &mut impl Recorder,
    ) -> Result<Option<LemmaId>, Stop> {
        loop {
            self.budget.spend(1)?;
            if let Some(conflict) = self.propagate() {
                let lemma = self.analyze(conflict, recorder);
                if self.trail.level() == ASSUMED {
                    return Ok(Some(lemma));
                }
                self.schedule.count_conflict(self.trail.level());
                self.learn(lemma);
            } else if self.trail.level() == 0 {
                self.settle(recorder);
                if self.clauses.is_crowded() {
                    self.clauses.reduce(&self.trail);
                }
                if let Some(&blocked) = assumptions.iter().find(|&&var| self.trail.is_blocked(var))
                {
                    return Ok(Some(self.refute_blocked(blocked, recorder)));
                }
                self.open_level(assumptions);
            } else if self.clauses.is_crowded() {
                self.backtrack(0);
            } else if self.schedule.take_restart() {
                self.backtrack(ASSUMED);
            } else if let Some(fact) = self.decide(taste) {
                self.decisions += 1;
                self.open_level(&[fact.into()]);
            } else {
                return Ok(None);
            }
        }
    }

    /// Analyses a conflict, and records the nogood that this leaves in the analyzer.
    fn analyze(&mut self, conflict: ClauseId, recorder: &mut impl Recorder) -> LemmaId {
        assert!(self.trail.level() >= ASSUMED, "nothing is present at level 0, so nothing clashes");
        self.analyzer.analyze(conflict, &self.trail, &mut self.clauses);
        let Analyzer { nogood, derived, .. } = &self.analyzer;
        let steps = self.deriver.derive(derived, conflict, &self.trail, &self.clauses);
        self.budget.count(tuning::CONFLICT_STEPS + 3 * self.analyzer.involved.len() + steps.len());
        recorder.record(nogood, steps)
    }

    /// Backjumps to the second latest level of the new nogood, where it blocks its first variable.
    fn learn(&mut self, lemma: LemmaId) {
        if self.conflicts == 0 {
            self.queue_active_premises();
        }
        self.conflicts += 1;
        let involved = self.analyzer.involved.iter().copied();
        self.activity.bump(involved.filter(|&var| self.trail.level_of(var) > ASSUMED));
        let nogood = &self.analyzer.nogood;
        let first = nogood[0];
        let (level, reason) = match nogood.get(1) {
            None => (0, Reason::Unit(lemma)),
            Some(&second) => {
                let lifetime = Lifetime::Learnt { glue: self.analyzer.glue };
                let clause = self.clauses.add_nogood(nogood, lemma, lifetime);
                (self.trail.level_of(second), Reason::Clause(clause))
            }
        };
        self.backtrack(level);
        self.trail.assign(Lit::blocked(first), reason);
    }

    /// Gives each variable that a rule has blocked for good a lemma, so that it is refuted only once.
    fn settle(&mut self, recorder: &mut impl Recorder) {
        while let Some(lit) = self.trail.get(self.settled) {
            if let Reason::Clause(clause) = self.trail.reason(lit.var()) {
                let steps = self.deriver.derive(&[], clause, &self.trail, &self.clauses);
                self.trail
                    .set_reason(lit.var(), Reason::Unit(recorder.record(&[lit.var()], steps)));
            }
            self.settled += 1;
        }
    }

    /// The nogood for an assumption that is blocked for good.
    fn refute_blocked(&self, var: Var, recorder: &mut impl Recorder) -> LemmaId {
        let Reason::Unit(lemma) = self.trail.reason(var) else {
            unreachable!("a retired selector is not assumed")
        };
        recorder.record(&[var], &[LocalStep::Cite(lemma)])
    }

    /// Opens a level, in which `vars` are present.
    fn open_level(&mut self, vars: &[Var]) {
        if self.trail.level() == 0 {
            self.cursor = Cursor::at(self.trail.len());
        }
        self.cursors.push(self.cursor);
        self.trail.open_level();
        self.activity.open_level();
        for &var in vars {
            if self.trail.is_unassigned(var) {
                self.trail.assign(Lit::present(var), Reason::Assumed);
            }
        }
    }

    /// Undoes the levels above `level`.
    fn backtrack(&mut self, level: u32) {
        let Some(&cursor) = self.cursors.get(level as usize) else { return };
        self.cursor = cursor;
        self.cursors.truncate(level as usize);
        self.trail.backtrack(level);
        self.activity.backtrack(level);
    }
}

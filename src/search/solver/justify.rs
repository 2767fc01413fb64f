//! Reads the answer off a saturated trail.
//!
//! Not every present fact is needed: a rule may have several present premises, and a decision may have
//! lost its purpose. Each fact of a label costs work later, so the answer has just a *justification*,
//! as in circuit SAT: the assumptions, their wishes, and one premise of each rule, and so on from those.

use super::problem::RuleId;
use super::tuning::{ANSWER_STEPS, FACT_STEPS, HARD_CALL};
use super::{Solver, Taste};
use crate::formula::Fact;
use crate::search::facts::Facts;

/// The room to work in.
#[derive(Default)]
pub struct Justification {
    /// The facts that are needed, and for each fact whether it is one. None is between two calls.
    kept: Vec<Fact>,
    is_kept: Vec<bool>,
    /// The rules with several present premises. They wait, since one of those may be needed anyway.
    choices: Vec<RuleId>,
}

impl Justification {
    pub fn new(fact_count: usize) -> Self {
        Self { is_kept: vec![false; fact_count], ..Self::default() }
    }

    fn keep(&mut self, fact: Fact) {
        if !self.is_kept[fact.index()] {
            self.is_kept[fact.index()] = true;
            self.kept.push(fact);
        }
    }
}

impl Solver<'_> {
    /// The justification of `assumptions`. After a hard call it also becomes the saved phases.
    pub(super) fn answer(&mut self, assumptions: &[Fact], taste: Taste) -> Facts {
        let mut justification = std::mem::take(&mut self.justification);
        self.justify(assumptions, taste, &mut justification);
        self.budget.count(ANSWER_STEPS + FACT_STEPS * justification.kept.len());
        for fact in &justification.kept {
            justification.is_kept[fact.index()] = false;
            if self.conflicts > HARD_CALL {
                self.phases[fact.index()] = self.calls;
            }
        }
        let answer =
            justification.kept.drain(..).filter(|&fact| !self.problem.is_hidden(fact)).collect();
        self.justification = justification;
        answer
    }

    fn justify(&self, assumptions: &[Fact], taste: Taste, justification: &mut Justification) {
        for &fact in assumptions {
            justification.keep(fact);
        }
        let mut followed = 0;
        loop {
            while let Some(&fact) = justification.kept.get(followed) {
                self.follow(fact, taste, justification);
                followed += 1;
            }
            let Some(rule) = justification.choices.pop() else { return };
            let premises = self.problem.premises(rule).iter().copied();
            if !premises.clone().any(|premise| justification.is_kept[premise.fact.index()]) {
                let present = premises.filter(|premise| self.trail.is_present(premise.fact));
                justification.keep(self.preferred(present, taste));
            }
        }
    }

    /// Keeps what a needed fact needs in its turn.
    fn follow(&self, fact: Fact, taste: Taste, justification: &mut Justification) {
        debug_assert!(self.trail.is_present(fact), "a justification has present facts only");
        for wished in self.wished(fact, taste).into_iter().flatten() {
            justification.keep(wished);
        }
        for &rule in self.problem.triggered_by(fact) {
            let premises = self.problem.premises(rule).iter().map(|premise| premise.fact);
            let mut present = premises.filter(|&premise| self.trail.is_present(premise));
            let first = present.next().expect("no rule is open");
            if present.next().is_none() {
                justification.keep(first);
            } else {
                justification.choices.push(rule);
            }
        }
    }
}

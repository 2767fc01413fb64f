//! Decisions: which fact to make present next.
//!
//! A rule is *open* if its trigger is present and none of its premises is. Apart from wishes, only a
//! premise of an open rule is decided on, as in a tableau. So a label gets few facts that it does not
//! need, and the search ends when no rule is open, with most variables unassigned. In order:
//!
//! 1. In the weighed mode of `schedule.rs`, the best premise by `weights.rs`.
//! 2. After a conflict, the most active premise of an open rule.
//! 3. The oldest wish.
//! 4. A premise of the oldest open rule: the saved phase, or else the one that the taste prefers.
//! 5. The same for a deferred rule.

use super::Solver;
use super::problem::{Premise, RuleId};
use super::schedule::Mode;
use super::tuning::UNBROKEN_CALLS;
use crate::formula::Fact;
use std::cmp::Reverse;

/// How to choose among the saturations of a label. No one way suits all formulas.
///
/// Each first grants *wishes*: facts that make the label its own witness. No rule demands them, but a
/// derivation never rests on a decision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Taste {
    /// Grants the plain wishes, and takes the cheapest premise of each rule.
    Sparing,
    /// Grants all wishes, and has its own order of premises.
    Greedy,
    /// Each choice goes by the toss of a coin, with this seed. It serves restarts.
    Tossed(u32),
}

impl Taste {
    /// The same for a fact each time, and 0 unless it is tossed for.
    pub fn toss(self, fact: Fact) -> u32 {
        let Self::Tossed(seed) = self else { return 0 };
        fastrand::Rng::with_seed((u64::from(seed) << 32) + fact.index() as u64).u32(..)
    }

    /// The lower, the sooner the premise is tried.
    fn rank(self, premise: Premise) -> u32 {
        match self {
            Self::Sparing => premise.sparing_rank.into(),
            Self::Greedy => premise.greedy_rank.into(),
            Self::Tossed(_) => self.toss(premise.fact),
        }
    }
}

/// A rule of a literal on the trail.
#[derive(Clone, Copy, Default)]
struct Place {
    position: usize,
    rule: usize,
}

/// How far each scan of the trail has come. What lies before stays done until the solver backtracks.
#[derive(Clone, Copy, Default)]
pub struct Cursor {
    wish: usize,
    plain: Place,
    deferred: Place,
}

impl Cursor {
    pub fn at(position: usize) -> Self {
        let place = Place { position, rule: 0 };
        Self { wish: position, plain: place, deferred: place }
    }
}

impl Solver<'_> {
    /// `None` if the label is saturated.
    pub(super) fn decide(&mut self, taste: Taste) -> Option<Fact> {
        if self.schedule.mode() == Mode::Weighed
            && let Some(fact) = self.weights.best(self.problem, &self.trail, self.budget)
        {
            return Some(fact);
        }
        if let Some(fact) = self.most_active_premise().or_else(|| self.oldest_wish(taste)) {
            return Some(fact);
        }
        let rule = self.oldest_open_rule(false).or_else(|| self.oldest_open_rule(true))?;
        let premises = self.problem.premises(rule).iter().copied();
        let unassigned = premises.filter(|premise| self.trail.is_unassigned(premise.fact));
        Some(self.preferred(unassigned, taste))
    }

    /// Phase saving, for whole answers: the premise that was last in the answer of a hard
    /// call comes first. So a hard label that is asked for again starts from its last solution.
    pub(super) fn preferred(&self, premises: impl Iterator<Item = Premise>, taste: Taste) -> Fact {
        let key = |it: &Premise| (Reverse(self.phases[it.fact.index()]), taste.rank(*it));
        premises.min_by_key(key).expect("propagation leaves each rule a premise").fact
    }

    fn is_open(&self, rule: RuleId) -> bool {
        self.trail.is_present(self.problem.rule(rule).trigger) && self.lacks_premise(rule)
    }

    fn lacks_premise(&self, rule: RuleId) -> bool {
        !self.problem.premises(rule).iter().any(|premise| self.trail.is_present(premise.fact))
    }

    fn most_active_premise(&mut self) -> Option<Fact> {
        while let Some(var) = self.activity.take() {
            self.budget.count(2);
            if !self.trail.is_unassigned(var) {
                continue;
            }
            let fact = self.problem.fact(var).expect("a selector is never active");
            let rules = self.problem.offering(fact);
            self.budget.count(rules.len() / 2);
            if rules.iter().any(|&rule| self.is_open(rule) && !self.problem.rule(rule).is_deferred)
            {
                return Some(fact);
            }
        }
        None
    }

    /// At the first conflict of a call, brings back what earlier calls found out about these rules.
    pub(super) fn queue_active_premises(&mut self) {
        let present = self.trail.provisional().iter().filter(|lit| lit.is_present());
        for trigger in present.filter_map(|lit| self.problem.fact(lit.var())) {
            for &rule in self.problem.triggered_by(trigger) {
                self.budget.count(2);
                if let choices @ [_, _, ..] = self.problem.premises(rule) {
                    for premise in choices {
                        self.activity.queue(premise.fact.into());
                    }
                }
            }
        }
    }

    /// The fact at a position of the trail, unless it is blocked or a selector. `None` past the end.
    fn present_at(&self, position: usize) -> Option<Option<Fact>> {
        let lit = self.trail.get(position)?;
        Some(self.problem.fact(lit.var()).filter(|_| lit.is_present()))
    }

    fn oldest_wish(&mut self, taste: Taste) -> Option<Fact> {
        while let Some(present) = self.present_at(self.cursor.wish) {
            if let Some(wished) = present.and_then(|fact| self.wished(fact, taste))
                && let Some(&fact) = wished.iter().find(|&&fact| self.trail.is_unassigned(fact))
            {
                return Some(fact);
            }
            self.cursor.wish += 1;
        }
        None
    }

    /// The facts that `fact` wishes for, if the taste grants them and neither is blocked.
    pub(super) fn wished(&self, fact: Fact, taste: Taste) -> Option<[Fact; 2]> {
        let wish = self.problem.wish(fact)?;
        let (is_granted, calls) = match taste {
            Taste::Greedy => (true, self.greedy_calls),
            _ => {
                let is_granted = !wish.is_greedy && taste.toss(fact).is_multiple_of(2);
                (is_granted, self.calls - self.greedy_calls)
            }
        };
        let is_broken = wish.breaks_chain && calls > UNBROKEN_CALLS;
        let is_blocked = wish.facts.iter().any(|&fact| self.trail.is_blocked(fact));
        (is_granted && !is_broken && !is_blocked).then_some(wish.facts)
    }

    /// The oldest open rule among the deferred ones, or among the others.
    fn oldest_open_rule(&mut self, deferred: bool) -> Option<RuleId> {
        if deferred && !self.problem.has_deferred_rules() {
            return None;
        }
        let mut place = if deferred { self.cursor.deferred } else { self.cursor.plain };
        let is_wanted = |&rule: &RuleId| {
            self.problem.rule(rule).is_deferred == deferred && self.lacks_premise(rule)
        };
        let mut found = None;
        while let Some(present) = self.present_at(place.position) {
            let rules =
                present.map_or(&[][..], |fact| &self.problem.triggered_by(fact)[place.rule..]);
            let skipped = rules.iter().position(is_wanted);
            self.budget.count(skipped.unwrap_or(rules.len()));
            if let Some(skipped) = skipped {
                place.rule += skipped;
                found = Some(rules[skipped]);
                break;
            }
            place = Place { position: place.position + 1, rule: 0 };
        }
        if deferred {
            self.cursor.deferred = place;
        } else {
            self.cursor.plain = place;
        }
        found
    }
}

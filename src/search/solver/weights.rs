//! Decisions by the recursive weight heuristic of look-ahead solvers (Mijnders, de Wilde and Heule).
//!
//! Activities find the part of a problem that is tight. Where all parts are alike, as in random
//! clauses, it is better to split so that both halves shrink fast. This estimates that from the open
//! rules alone, by two measures of each premise that are defined by each other:
//!
//! - Its *pull* is the harm of blocking it: for each open rule that offers it, the product of the
//!   costs of the other premises.
//! - Its *cost* is the harm of making it present: the pull of its *rivals*, which that blocks.
//!
//! Of each two rivals the cheaper is a candidate, and the one with the greatest product of the two
//! measures is the best decision.

use super::problem::Problem;
use super::trail::Trail;
use super::tuning::{self, LEAST_COST};
use crate::budget::Budget;
use crate::formula::Fact;

/// Only the open rules with at most this many unassigned premises count. The sums are written for it.
const WIDEST_WEIGHED: usize = 3;

/// The position of a premise among the candidates.
type Slot = u32;

/// The slot that fills up a short rule. Its cost is the factor by which each missing premise makes a
/// rule weigh more.
const FILLER: Slot = 0;

/// The room to work in.
#[derive(Default)]
pub struct Weights {
    /// For each fact, its slot. All have [`FILLER`] between two decisions.
    slots: Vec<Slot>,
    /// The unassigned premises of the open rules, from slot 1 on.
    candidates: Vec<Fact>,
    /// The open rules that are narrow enough to count.
    rules: Vec<[Slot; WIDEST_WEIGHED]>,
    /// Each candidate with each of its rivals.
    rivals: Vec<(Slot, Slot)>,
    /// For each slot.
    costs: Vec<f32>,
    pulls: Vec<f32>,
}

impl Weights {
    /// The best premise to decide on, unless none has a rival among the premises.
    pub fn best(&mut self, problem: &Problem, trail: &Trail, budget: &Budget) -> Option<Fact> {
        self.slots.resize(problem.fact_count(), FILLER);
        let looked_at = self.gather_rules(problem, trail);
        self.gather_rivals(problem);
        let rounds = tuning::WEIGHT_ROUNDS;
        budget.count(looked_at + rounds * (self.rules.len() + self.rivals.len()) / 2);
        self.costs.clear();
        self.costs.resize(self.candidates.len() + 1, 1.0);
        for _ in 0..rounds {
            self.update_pulls();
            self.update_costs();
        }
        let best = self.best_slot().map(|slot| self.candidates[slot - 1]);
        for fact in self.candidates.drain(..) {
            self.slots[fact.index()] = FILLER;
        }
        best
    }

    /// Lists the open rules and their candidates. Returns how many facts and rules it looked at.
    fn gather_rules(&mut self, problem: &Problem, trail: &Trail) -> usize {
        self.rules.clear();
        let mut looked_at = trail.provisional().len();
        let present = trail.provisional().iter().filter(|lit| lit.is_present());
        for trigger in present.filter_map(|lit| problem.fact(lit.var())) {
            looked_at += problem.triggered_by(trigger).len();
            for &rule in problem.triggered_by(trigger) {
                let premises = problem.premises(rule).iter().map(|premise| premise.fact);
                let is_met = premises.clone().fold(false, |met, fact| met | trail.is_present(fact));
                if !is_met && !problem.rule(rule).is_deferred {
                    self.add_rule(premises.filter(|&fact| trail.is_unassigned(fact)));
                }
            }
        }
        looked_at
    }

    fn add_rule(&mut self, premises: impl Iterator<Item = Fact>) {
        let mut rule = [FILLER; WIDEST_WEIGHED];
        for (position, fact) in premises.enumerate() {
            if position == WIDEST_WEIGHED {
                return;
            }
            if self.slots[fact.index()] == FILLER {
                self.candidates.push(fact);
                self.slots[fact.index()] = self.candidates.len() as Slot;
            }
            rule[position] = self.slots[fact.index()];
        }
        self.rules.push(rule);
    }

    fn gather_rivals(&mut self, problem: &Problem) {
        self.rivals.clear();
        for (slot, &fact) in (1..).zip(&self.candidates) {
            let rivals = problem.rivals(fact).iter().map(|rival| self.slots[rival.index()]);
            self.rivals.extend(rivals.filter(|&rival| rival != FILLER).map(|rival| (slot, rival)));
        }
    }

    /// The pulls are scaled to a mean of 1.
    fn update_pulls(&mut self) {
        self.costs[FILLER as usize] = tuning::SHORT_RULE_WEIGHT;
        self.pulls.clear();
        self.pulls.resize(self.costs.len(), 0.0);
        for rule in &self.rules {
            let [first, second, third] = rule.map(|slot| self.costs[slot as usize]);
            self.pulls[rule[0] as usize] += second * third;
            self.pulls[rule[1] as usize] += first * third;
            self.pulls[rule[2] as usize] += first * second;
        }
        let total: f32 = self.pulls[1..].iter().sum();
        let scale = self.candidates.len() as f32 / total.max(f32::MIN_POSITIVE.sqrt());
        for pull in &mut self.pulls {
            *pull *= scale;
        }
    }

    fn update_costs(&mut self) {
        self.costs.fill(LEAST_COST);
        for &(slot, rival) in &self.rivals {
            self.costs[slot as usize] += self.pulls[rival as usize];
        }
    }

    /// Of two rivals that split equally well, the cheaper is likelier to lead to a saturation.
    fn best_slot(&self) -> Option<usize> {
        let score = |slot: usize| self.costs[slot] * self.pulls[slot];
        let cheaper = self.rivals.iter().map(|&(slot, rival)| {
            let (slot, rival) = (slot as usize, rival as usize);
            if self.costs[slot] <= self.costs[rival] { slot } else { rival }
        });
        cheaper.max_by(|&a, &b| score(a).total_cmp(&score(b)))
    }
}

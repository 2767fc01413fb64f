//! Random dives from the root, which look for nogoods where the tableau has not yet been.
//!
//! The tableau goes depth first, so it may build a huge model for one diamond before it finds that the
//! next one fails. The scout follows one diamond of each world, drawn by lot, and keeps no worlds. It
//! learns from a failure as the tableau does. So it can refute the goal, but never finds a model.

use super::successor::{Diamond, body, diamonds, learn_from_failure, saturate};
use crate::budget::{Account, Stop};
use crate::formula::Fact;
use crate::search::facts::Facts;
use crate::search::knowledge::Knowledge;
use crate::search::lemma::Instance;
use crate::search::solver::Answer;
use crate::search::tree::Tree;
use crate::search::tuning::price;
use fastrand::Rng;

/// An estimate of memory.
const DIAMOND_BYTES: usize = 8;

/// A saturated world of a dive.
struct Stage {
    /// The diamond of its parent that it is for.
    origin: Diamond,
    facts: Facts,
    sent: Facts,
    /// It has at least one.
    diamonds: Vec<Diamond>,
}

impl Stage {
    fn bytes(&self) -> usize {
        self.facts.bytes() + self.sent.bytes() + DIAMOND_BYTES * self.diamonds.len()
    }
}

pub struct Scout<'a> {
    goal: Fact,
    path: Vec<Stage>,
    /// A diamond of the last stage whose world was refuted, and is to be saturated again.
    retry: Option<Diamond>,
    random: Rng,
    account: Account<'a>,
}

impl<'a> Scout<'a> {
    pub fn new(known: &Knowledge<'a>, goal: Fact) -> Self {
        let account = known.budget.account();
        Self { goal, path: Vec::new(), retry: None, random: Rng::with_seed(0), account }
    }

    /// Dives until the budget's steps reach `end`, or until it has a lemma that the goal alone holds.
    pub fn dive_until(
        &mut self,
        known: &mut Knowledge<'a>,
        pair: &Tree,
        end: u64,
    ) -> Result<Option<Instance>, Stop> {
        while known.budget.steps() < end {
            let (diamond, answer) = self.saturate_next(known)?;
            match answer {
                Answer::Saturated(facts) => self.descend(known, diamond, facts),
                Answer::Refuted(core) => {
                    let Some(parent) = self.pop() else {
                        return Ok(Some(known.lemmas.at(core, 0)));
                    };
                    let lemma = learn_from_failure(known, pair, &parent.facts, diamond, core);
                    self.retry = lemma.map(|_| parent.origin);
                }
            }
        }
        Ok(None)
    }

    /// Saturates the root, or a successor of the last stage.
    fn saturate_next(&mut self, known: &mut Knowledge<'a>) -> Result<(Diamond, Answer), Stop> {
        let retry = self.retry.take();
        let Some(last) = self.path.last() else {
            return Ok((None, saturate(known, Some(self.goal), &[])?));
        };
        let diamond =
            retry.unwrap_or_else(|| last.diamonds[draw(&mut self.random, last.diamonds.len())]);
        Ok((diamond, saturate(known, body(known, diamond), &last.sent)?))
    }

    /// Goes on from a world with `facts`. At a leaf, a lift or a world that it has had, the dive ends.
    fn descend(&mut self, known: &Knowledge<'a>, origin: Diamond, facts: Facts) {
        known.budget.count(price::LIST + facts.len() + self.path.len());
        let is_new = self.path.iter().all(|stage| stage.facts != facts);
        let Some(diamonds) = diamonds(known, &facts).filter(|all| is_new && !all.is_empty()) else {
            return self.back_up();
        };
        let stage = Stage { origin, sent: known.rules.sent(&facts), facts, diamonds };
        self.account.add(stage.bytes());
        self.path.push(stage);
    }

    /// Goes back to one of the stages that have several diamonds, or to the start if none has.
    fn back_up(&mut self) {
        let is_fork = |&depth: &usize| self.path[depth].diamonds.len() > 1;
        let forks: Vec<usize> = (0..self.path.len()).filter(is_fork).collect();
        let kept =
            if forks.is_empty() { 0 } else { forks[draw(&mut self.random, forks.len())] + 1 };
        while self.path.len() > kept {
            self.pop();
        }
    }

    fn pop(&mut self) -> Option<Stage> {
        self.path.pop().inspect(|stage| self.account.remove(stage.bytes()))
    }
}

/// A number below `count`. It is the same whatever the width of `usize`.
fn draw(random: &mut Rng, count: usize) -> usize {
    random.u64(..count as u64) as usize
}

//! Looks for a countermodel of one layer, as a graph: CEGAR-tableaux with global caching.
//!
//! Without b and 5, what lies under a label depends only on what it was sent. So no tree has to be
//! kept. The solver saturates a world, and each of its diamonds then needs a successor with the body
//! and all that the world sends. Any world that has those facts will do; otherwise the solver makes
//! one. If it cannot, the failure becomes a nogood and the world is saturated again.
//!
//! In a classical logic that decides the goal. In one that lifts, the tableau gives up at the first
//! fact that asks for a lift, and leaves its lemmas to the explorers.

mod cache;
mod scout;
mod successor;

use super::climb::climb;
use super::facts::Facts;
use super::knowledge::Knowledge;
use super::lemma::{Instance, LemmaId};
use super::solver::Answer;
use super::tree::Tree;
use super::tuning::{self, price};
use crate::budget::Stop;
use crate::formula::Fact;
use cache::{Cache, Request, WorldId};
use scout::Scout;
use successor::{Diamond, body, diamonds, learn_from_failure, saturate};

/// How the tableau ends.
pub enum Outcome {
    /// The worlds of a model, the root first: the facts of each, and the positions of its successors.
    Model(Vec<(Facts, Vec<usize>)>),
    /// A lemma that the goal alone holds.
    Refuted(Instance),
    /// It has met a fact that asks for a lift.
    GaveUp,
}

/// A world on the path from the root.
struct Frame {
    world: WorldId,
    /// What it sends to each successor.
    sent: Request,
    /// Its diamonds that have no successor yet. The last is next.
    agenda: Vec<Diamond>,
    /// The oldest world on the path that it may rest on, through a loop. See [`Cache::finish`].
    rests_on: WorldId,
}

pub struct Tableau<'a> {
    goal: Fact,
    cache: Cache<'a>,
    path: Vec<Frame>,
    /// A parent with one child. A failure is traced on this tree.
    pair: Tree,
    scout: Scout<'a>,
    /// The steps of the tableau's own work, and the number at which the scout goes out next.
    steps: u64,
    next_outing: u64,
}

impl<'a> Tableau<'a> {
    pub fn new(known: &Knowledge<'a>, goal: Fact) -> Self {
        assert!(!known.policy.sends_back(), "a world must not depend on its successors");
        Self {
            goal,
            cache: Cache::new(known.rules, known.budget),
            path: Vec::new(),
            pair: Tree::of(known.policy, &[0, 0]),
            scout: Scout::new(known, goal),
            steps: 0,
            next_outing: tuning::FIRST_OUTING,
        }
    }

    /// Searches. If the turn ends first, the next call goes on from there.
    pub fn run(&mut self, known: &mut Knowledge<'a>) -> Result<Outcome, Stop> {
        loop {
            known.budget.spend(1)?;
            let outcome = if self.steps < self.next_outing {
                let before = known.budget.steps();
                let result = self.advance(known);
                self.steps += known.budget.steps() - before;
                result?
            } else {
                self.send_scout(known)?
            };
            if let Some(outcome) = outcome {
                return Ok(outcome);
            }
        }
    }

    fn advance(&mut self, known: &mut Knowledge<'a>) -> Result<Option<Outcome>, Stop> {
        match self.path.last().map(|frame| frame.agenda.last()) {
            None => self.saturate_root(known),
            Some(Some(&diamond)) => self.fulfil(known, diamond),
            Some(None) => Ok(self.leave()),
        }
    }

    /// Gives the scout an outing, and drops the worlds of the path that its nogoods refute.
    fn send_scout(&mut self, known: &mut Knowledge<'a>) -> Result<Option<Outcome>, Stop> {
        let (start, since) = (known.budget.steps(), known.now());
        let result = self.scout.dive_until(known, &self.pair, start + tuning::OUTING);
        let is_fruitful = known.now() > since;
        let is_refuted = |frame: &Frame| known.refutes_label(self.cache.facts(frame.world), since);
        if is_fruitful && let Some(depth) = self.path.iter().position(is_refuted) {
            self.drop_from(depth);
        }
        let spent = known.budget.steps() - start;
        self.next_outing +=
            if is_fruitful { spent / tuning::SCOUT_REWARD } else { spent * tuning::SCOUT_PENALTY };
        Ok(result?.map(Outcome::Refuted))
    }

    fn saturate_root(&mut self, known: &mut Knowledge<'a>) -> Result<Option<Outcome>, Stop> {
        Ok(match saturate(known, Some(self.goal), &[])? {
            Answer::Saturated(facts) => self.enter(known, None, facts),
            Answer::Refuted(core) => Some(Outcome::Refuted(known.lemmas.at(core, 0))),
        })
    }

    /// Looks for a successor for `diamond`, the next of the last world.
    fn fulfil(
        &mut self,
        known: &mut Knowledge<'a>,
        diamond: Diamond,
    ) -> Result<Option<Outcome>, Stop> {
        let body = body(known, diamond);
        let frame = self.path.last().expect("a diamond belongs to a world on the path");
        if let Some(successor) = self.cache.find(frame.world, &frame.sent, body) {
            known.budget.statistics().reuses += 1;
            self.connect(successor, successor);
            return Ok(None);
        }
        Ok(match saturate(known, body, frame.sent.facts())? {
            Answer::Saturated(facts) => self.enter(known, diamond, facts),
            Answer::Refuted(core) => self.fail(known, diamond, core),
        })
    }

    /// Puts a world with `facts` on the path, as the successor for `origin`.
    fn enter(&mut self, known: &Knowledge<'a>, origin: Diamond, facts: Facts) -> Option<Outcome> {
        known.budget.count(price::LIST + facts.len());
        let Some(agenda) = diamonds(known, &facts) else { return Some(Outcome::GaveUp) };
        let sent = if agenda.is_empty() { Facts::default() } else { known.rules.sent(&facts) };
        let request = self.path.last().map(|parent| (&parent.sent, body(known, origin)));
        let world = self.cache.add(facts, request);
        self.path.push(Frame { world, sent: Request::new(sent), agenda, rests_on: world });
        None
    }

    /// Takes the last world off the path, now that each of its diamonds has a successor.
    fn leave(&mut self) -> Option<Outcome> {
        let Frame { world, rests_on, .. } = self.path.pop().expect("there is a world to leave");
        self.cache.finish(world, rests_on);
        if self.path.is_empty() {
            return Some(Outcome::Model(self.cache.generated_by(world)));
        }
        self.connect(world, rests_on);
        None
    }

    /// Makes `successor` that of the next diamond of the last world.
    fn connect(&mut self, successor: WorldId, rests_on: WorldId) {
        let frame = self.path.last_mut().expect("a diamond belongs to a world on the path");
        frame.agenda.pop();
        self.cache.connect(frame.world, successor);
        if !self.cache.is_final(successor) {
            frame.rests_on = frame.rests_on.min(rests_on);
        }
    }

    /// `core` refutes the successor for `diamond`. Learns a nogood from that, and drops the last world,
    /// which holds it.
    fn fail(
        &mut self,
        known: &mut Knowledge<'a>,
        diamond: Diamond,
        core: LemmaId,
    ) -> Option<Outcome> {
        let last = self.path.len() - 1;
        let parent = self.cache.facts(self.path[last].world);
        let Some(lemma) = learn_from_failure(known, &self.pair, parent, diamond, core) else {
            return Some(Outcome::GaveUp);
        };
        self.drop_from(if climb(known, &lemma) { 0 } else { last });
        None
    }

    /// Drops the worlds of the path from `depth` on. The diamond that the first of them was for is
    /// still on its parent's agenda.
    fn drop_from(&mut self, depth: usize) {
        self.cache.drop_from(self.path[depth].world);
        self.path.truncate(depth);
    }
}

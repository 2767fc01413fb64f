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

use super::climb::climb;
use super::facts::Facts;
use super::inference::{Refutation, Transfer};
use super::knowledge::Knowledge;
use super::layer::is_witness;
use super::lemma::{Instance, LemmaId};
use super::solver::{Answer, Taste};
use super::tree::{Label, Tree};
use super::tuning::price;
use crate::budget::Stop;
use crate::formula::Fact;
use cache::{Cache, Request, WorldId};
use is4_check::Rule;

/// How the tableau ends.
pub enum Outcome {
    /// The worlds of a model, the root first: the facts of each, and the positions of its successors.
    Model(Vec<(Facts, Vec<usize>)>),
    /// A lemma that the goal alone holds.
    Refuted(Instance),
    /// It has met a fact that asks for a lift.
    GaveUp,
}

/// A ◇A• or a □A°, or `None` for the successor that d asks for.
type Diamond = Option<Fact>;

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
    taste: Taste,
    goal: Fact,
    cache: Cache<'a>,
    path: Vec<Frame>,
    /// A parent with one child. A failure is traced on this tree.
    pair: Tree,
}

impl<'a> Tableau<'a> {
    pub fn new(known: &Knowledge<'a>, taste: Taste, goal: Fact) -> Self {
        assert!(!known.policy.sends_back(), "a world must not depend on its successors");
        Self {
            taste,
            goal,
            cache: Cache::new(known.rules, known.budget),
            path: Vec::new(),
            pair: Tree::of(known.policy, &[0, 0]),
        }
    }

    /// Searches. If the turn ends first, the next call goes on from there.
    pub fn run(&mut self, known: &mut Knowledge<'a>) -> Result<Outcome, Stop> {
        loop {
            known.budget.spend(1)?;
            let outcome = match self.path.last().map(|frame| frame.agenda.last()) {
                None => self.saturate_root(known)?,
                Some(Some(&diamond)) => self.fulfil(known, diamond)?,
                Some(None) => self.leave(),
            };
            if let Some(outcome) = outcome {
                return Ok(outcome);
            }
        }
    }

    fn saturate_root(&mut self, known: &mut Knowledge<'a>) -> Result<Option<Outcome>, Stop> {
        Ok(match known.solver.solve(&[self.goal], &[], self.taste, &mut known.lemmas)? {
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
        let body = diamond.map(|fact| known.rules.table.pair(fact)[0]);
        let frame = self.path.last_mut().expect("a diamond belongs to a world on the path");
        if let Some(successor) = self.cache.find(frame.world, &frame.sent, body) {
            known.budget.statistics().reuses += 1;
            self.connect(successor, successor);
            return Ok(None);
        }
        let assumptions: Vec<Fact> =
            body.into_iter().chain(frame.sent.facts().iter().copied()).collect();
        Ok(match known.solver.solve(&assumptions, &[], self.taste, &mut known.lemmas)? {
            Answer::Saturated(facts) => self.enter(known, diamond, facts),
            Answer::Refuted(core) => self.fail(known, diamond, core),
        })
    }

    /// Puts a world with `facts` on the path, as the successor for `origin`.
    fn enter(&mut self, known: &Knowledge<'a>, origin: Diamond, facts: Facts) -> Option<Outcome> {
        known.budget.count(price::LIST + facts.len());
        let Some(agenda) = diamonds(known, &facts) else { return Some(Outcome::GaveUp) };
        let sent = if agenda.is_empty() { Facts::default() } else { known.rules.sent(&facts) };
        let body = origin.map(|fact| known.rules.table.pair(fact)[0]);
        let request = self.path.last().map(|parent| (&parent.sent, body));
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
    /// which holds it. The diamond that the world was for is still on its parent's agenda.
    fn fail(
        &mut self,
        known: &mut Knowledge<'a>,
        diamond: Diamond,
        core: LemmaId,
    ) -> Option<Outcome> {
        let frame = self.path.pop().expect("a diamond belongs to a world on the path");
        let refutation = blame(known, self.cache.facts(frame.world), diamond, core);
        let Some(lemma) = refutation.learn_from_child(known, &self.pair, diamond) else {
            return Some(Outcome::GaveUp);
        };
        if let Some(fact) = diamond {
            known.note_failure(fact);
        }
        let mut first_dropped = frame.world;
        if climb(known, &lemma) {
            first_dropped = self.path.first().map_or(first_dropped, |root| root.world);
            self.path.clear();
        }
        self.cache.drop_from(first_dropped);
        None
    }
}

/// The diamonds of a world with `facts`, the most urgent last. `None` if a fact asks for a lift.
fn diamonds(known: &Knowledge<'_>, facts: &Facts) -> Option<Vec<Diamond>> {
    let (rules, policy) = (known.rules, known.policy);
    let mut diamonds = Vec::new();
    for &fact in facts.iter() {
        match rules.table.rule(fact) {
            Some(Rule::ImpR) if policy.lifts && !is_witness(rules, facts, fact) => return None,
            Some(Rule::DiaL | Rule::BoxR) => {
                let is_own_witness = policy.reaches_itself && facts.has(rules.table.pair(fact)[0]);
                if !is_own_witness {
                    diamonds.push(Some(fact));
                }
            }
            _ => {}
        }
    }
    // What failed last is likely to fail again.
    diamonds.sort_by_key(|diamond| diamond.map(|fact| known.last_failure(fact)));
    if policy.needs_successor && diamonds.is_empty() {
        diamonds.push(None);
    }
    Some(diamonds)
}

/// Traces each fact of `core` to the body of `diamond`, or to a fact of the parent that sends it.
fn blame(known: &Knowledge<'_>, parent: &Facts, diamond: Diamond, core: LemmaId) -> Refutation {
    const EDGE: (Label, Label) = (0, 1);
    let body = diamond.map(|fact| known.rules.table.pair(fact)[0]);
    let sent = known.facts_of_nogood(core).into_iter().filter(|&fact| Some(fact) != body);
    let transfer = |fact: Fact| {
        let transfer = Transfer::forward(known.rules, parent, EDGE, fact);
        transfer.expect("an assumption that is not the body was sent")
    };
    Refutation {
        label: EDGE.1,
        closing: known.lemmas.at(core, EDGE.1),
        facts: Vec::new(),
        transfers: sent.map(transfer).collect(),
    }
}

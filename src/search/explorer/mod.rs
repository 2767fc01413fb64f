//! Grows a tentative model, layer by layer, until every need has a witness or the root is refuted.
//!
//! The explorer walks depth first from the root layer, along the witnesses of the needs. A need
//! without a living witness gets an old layer that suits it, or a new one. If the new one is refuted,
//! the needy layer dies, and the needs that it was the witness of are open again.
//!
//! One such walk is a *pass*. If no layer dies in a pass, the layers that it visited are a model.

mod construction;
mod index;
mod pool;

pub use pool::{Entry, LayerId};

use super::climb::climb;
use super::demand::Demand;
use super::inference::learn_from_lift;
use super::knowledge::Knowledge;
use super::lemma::Instance;
use super::solver::Taste;
use crate::budget::{Budget, Stop};
use crate::formula::Fact;
use construction::{Constructed, Construction};
use pool::Pool;

/// How an exploration ends.
pub enum Ending {
    /// A lemma that the goal alone holds.
    Refuted(Instance),
    /// Every need of every layer above this root has a witness.
    Closed(LayerId),
}

/// A need: its layer, and its position among the needs of that.
#[derive(Clone, Copy, PartialEq)]
struct Place {
    layer: LayerId,
    need: usize,
}

pub struct Explorer<'a> {
    taste: Taste,
    goal: Fact,
    pool: Pool<'a>,
    root: Option<LayerId>,
    /// The walk from the root: each layer on it, at the first need that is not yet followed.
    path: Vec<Place>,
    /// The number of this pass.
    pass: usize,
    /// How many layers had died when it began. `None` if it was broken off.
    deaths_before_pass: Option<usize>,
    /// What the end of a turn has interrupted, with the need that it is for, or `None` for the root.
    paused: Option<(Option<Place>, Construction<'a>)>,
}

impl<'a> Explorer<'a> {
    pub fn new(taste: Taste, goal: Fact, budget: &'a Budget) -> Self {
        Self {
            taste,
            goal,
            pool: Pool::new(budget),
            root: None,
            path: Vec::new(),
            pass: 0,
            deaths_before_pass: None,
            paused: None,
        }
    }

    /// Explores. If the turn ends first, the next call goes on from there.
    pub fn run(&mut self, known: &mut Knowledge<'a>) -> Result<Ending, Stop> {
        loop {
            known.budget.spend(1)?;
            if let Some(&place) = self.path.last() {
                self.advance(known, place)?;
            } else if let Some(root) = self.root.filter(|&root| self.pool.is_alive(root)) {
                if self.deaths_before_pass == Some(self.pool.deaths()) {
                    return Ok(Ending::Closed(root));
                }
                self.begin_pass(root);
            } else if let Some(refutation) = self.build_root(known)? {
                return Ok(Ending::Refuted(refutation));
            }
        }
    }

    /// The layers above `root`, once it is closed. The root comes first.
    pub fn model(&self, root: LayerId) -> Vec<(LayerId, &Entry)> {
        self.pool.above(root)
    }

    fn begin_pass(&mut self, root: LayerId) {
        self.pass += 1;
        self.deaths_before_pass = Some(self.pool.deaths());
        self.enter(root);
    }

    fn break_off_pass(&mut self) {
        self.path.clear();
        self.deaths_before_pass = None;
    }

    /// Walks on to a living layer, unless this pass has been there. Returns whether it did.
    fn enter(&mut self, layer: LayerId) -> bool {
        let entry = &mut self.pool[layer];
        let is_new = entry.pass < self.pass;
        if is_new {
            entry.pass = self.pass;
            self.path.push(Place { layer, need: 0 });
        }
        is_new
    }

    /// Takes one step at `place`, the end of the path.
    fn advance(&mut self, known: &mut Knowledge<'a>, place: Place) -> Result<(), Stop> {
        let Place { layer, need } = place;
        if !self.pool.survives(known, layer)? || need == self.pool[layer].needs.len() {
            self.path.pop();
            return Ok(());
        }
        let witness = self.pool[layer].witnesses[need];
        let Some(witness) = witness.filter(|&witness| self.pool.is_alive(witness)) else {
            return self.find_witness(known, place);
        };
        // The walk comes back to this need after its witness, in case that has died.
        if !self.enter(witness) {
            self.path.last_mut().expect("the path ends at `place`").need += 1;
        }
        Ok(())
    }

    /// Builds a layer for the goal. Returns the goal's refutation, if there is no such layer.
    fn build_root(&mut self, known: &mut Knowledge<'a>) -> Result<Option<Instance>, Stop> {
        match self.construct(known, None, &Demand::root(self.goal))? {
            Constructed::Layer(entry) => {
                let root = self.pool.add(known, entry);
                self.root = Some(root);
                self.begin_pass(root);
            }
            Constructed::Refuted(_, refutation) => return Ok(Some(refutation)),
            Constructed::Restart => {}
        }
        Ok(None)
    }

    /// Gives the need at `place` a witness, or refutes its layer, or breaks off the pass after a climb.
    /// The layer has just been checked against all lemmas, so the search of the pool cannot kill it.
    fn find_witness(&mut self, known: &mut Knowledge<'a>, place: Place) -> Result<(), Stop> {
        let entry = &self.pool[place.layer];
        let need = entry.needs[place.need];
        let demand = Demand::new(known.rules, &entry.layer, need);
        let left = entry.layer.all_left.clone();
        let witness = match self.pool.find(known, &demand, &left, need.fact)? {
            Some(witness) => witness,
            None => match self.construct(known, Some(place), &demand)? {
                Constructed::Layer(entry) => self.pool.add(known, entry),
                Constructed::Refuted(unfolding, refutation) => {
                    let lemma = learn_from_lift(known, &unfolding, need.fact, &refutation);
                    self.pool.kill(place.layer);
                    if climb(known, &lemma) {
                        self.break_off_pass();
                    }
                    return Ok(());
                }
                Constructed::Restart => {
                    self.break_off_pass();
                    return Ok(());
                }
            },
        };
        self.pool[place.layer].witnesses[place.need] = Some(witness);
        Ok(())
    }

    /// Constructs a layer for `demand`, or goes on with the one that was paused at the same `place`.
    fn construct(
        &mut self,
        known: &mut Knowledge<'a>,
        place: Option<Place>,
        demand: &Demand,
    ) -> Result<Constructed, Stop> {
        if let Some((_, outdated)) = self.paused.take_if(|(other, _)| *other != place) {
            outdated.finish(known);
        }
        let mut construction = match self.paused.take() {
            Some((_, paused)) => paused,
            None => Construction::new(known, self.taste, demand),
        };
        let result = construction.run(known, demand);
        match result {
            Ok(_) => construction.finish(known),
            Err(_) => self.paused = Some((place, construction)),
        }
        result
    }
}

//! From a demand to a layer that embeds it.
//!
//! The builder works on trees, so the demand's clusters are unfolded into chains, which the builder
//! may fold again. If its fold does not embed the demand, the chains were too short, and it starts
//! again with longer ones.

use super::pool::Entry;
use crate::budget::Stop;
use crate::search::builder::{Builder, Built};
use crate::search::demand::{Demand, Unfolding};
use crate::search::knowledge::Knowledge;
use crate::search::layer::{self, Layer, Need};
use crate::search::lemma::Instance;
use crate::search::solver::Taste;
use crate::search::tuning;
use std::cmp::Reverse;
use std::rc::Rc;

/// How a construction ends.
pub enum Constructed {
    Layer(Box<Entry>),
    /// An unfolding of the demand, and a lemma that it holds.
    Refuted(Rc<Unfolding>, Instance),
    /// See [`Built::Restart`].
    Restart,
}

pub struct Construction<'a> {
    taste: Taste,
    /// How often `unfolding` goes round each cluster.
    rounds: usize,
    unfolding: Rc<Unfolding>,
    builder: Builder<'a>,
    /// The time at which the builder began. It may have missed the lemmas that others learnt since.
    began: usize,
}

impl<'a> Construction<'a> {
    /// End it with [`Self::finish`].
    pub fn new(known: &mut Knowledge<'a>, taste: Taste, demand: &Demand) -> Self {
        Self::with_rounds(known, taste, demand, 1)
    }

    fn with_rounds(
        known: &mut Knowledge<'a>,
        taste: Taste,
        demand: &Demand,
        rounds: usize,
    ) -> Self {
        let unfolding = Rc::new(demand.unfold(known.policy, rounds));
        let builder = Builder::new(known, taste, &unfolding, None);
        Self { taste, rounds, unfolding, builder, began: known.now() }
    }

    /// If the turn ends first, the next call goes on from there. It must be for the same demand.
    pub fn run(&mut self, known: &mut Knowledge<'a>, demand: &Demand) -> Result<Constructed, Stop> {
        loop {
            let layer = match self.builder.run(known)? {
                Built::Saturated(tree, facts) => Layer::new(tree, facts),
                Built::Refuted(lemma) => {
                    return Ok(Constructed::Refuted(self.unfolding.clone(), lemma));
                }
                Built::Restart => return Ok(Constructed::Restart),
            };
            if let Some(layer) = fitted(known, demand, layer)? {
                let needs = self.ordered_needs(known, &layer)?;
                return Ok(Constructed::Layer(Entry::new(layer, needs, self.began)));
            }
            let rounds = self.rounds + self.rounds.div_ceil(tuning::UNFOLDING_GROWTH);
            let longer = Self::with_rounds(known, self.taste, demand, rounds);
            std::mem::replace(self, longer).finish(known);
        }
    }

    pub fn finish(self, known: &mut Knowledge<'a>) {
        self.builder.finish(known);
    }

    /// The needs of a new layer, those that are likely to fail first.
    ///
    /// What the solver derived first is hardest to avoid. What failed last is likely to fail again,
    /// but may lead far astray, so only the greedy taste goes by that.
    fn ordered_needs(&self, known: &Knowledge<'a>, layer: &Layer) -> Result<Vec<Need>, Stop> {
        let mut needs = layer::needs(known.rules, known.budget, &layer.tree, &layer.facts)?;
        needs.sort_by_key(|&Need { fact, .. }| {
            let failure = (self.taste == Taste::Greedy).then(|| known.last_failure(fact));
            (self.taste.toss(fact), Reverse(failure), known.solver.arrival(fact))
        });
        Ok(needs)
    }
}

/// As much of a layer as the demand needs, if the layer embeds it.
fn fitted(known: &Knowledge<'_>, demand: &Demand, layer: Layer) -> Result<Option<Layer>, Stop> {
    let Some(pairs) = demand.embed(known, &layer)? else { return Ok(None) };
    // A layer with links has no needs, so it is never lifted and its size matters little.
    if !layer.tree.links.is_empty() || layer.len() == 1 {
        return Ok(Some(layer));
    }
    let images = pairs.into_iter().map(|pair| pair.upper);
    layer.shrink(known.rules, known.budget, images).map(Some)
}

//! A proof search that is complete by construction. `docs/search.md` has the argument.
//!
//! It builds plain trees up to a depth, the *horizon*, tries every lift up to as many in a row, and
//! then moves the horizon. It shares nothing with the explorers, so their choices cannot starve it.

use super::builder::{Builder, Built};
use super::demand::{Demand, Unfolding};
use super::inference::learn_from_lift;
use super::knowledge::Knowledge;
use super::layer::{Layer, Need, near_needs};
use super::lemma::Instance;
use super::solver::Taste;
use crate::budget::{Account, Stop};
use crate::formula::Fact;

/// A layer on the path from the root.
struct Frame<'a> {
    unfolding: Unfolding,
    /// The fact that was lifted to get here, or the goal.
    fact: Fact,
    /// The layer, with the needs that are yet to be tried. `None` until it is built, or built again.
    built: Option<(Layer, Vec<Need>)>,
    account: Account<'a>,
}

impl<'a> Frame<'a> {
    fn new(known: &Knowledge<'a>, demand: &Demand, fact: Fact) -> Self {
        // Nothing is folded here, so a demand is a tree already.
        let unfolding = demand.unfold(known.policy, 1);
        Self { unfolding, fact, built: None, account: known.budget.account() }
    }

    /// Builds the layer, or returns the lemma that refutes it.
    fn build(
        &mut self,
        known: &mut Knowledge<'a>,
        horizon: usize,
        taste: Taste,
    ) -> Result<Option<Instance>, Stop> {
        let mut builder = Builder::new(known, taste, &self.unfolding, Some(horizon));
        let built = builder.run(known);
        builder.finish(known);
        let (tree, facts) = match built? {
            Built::Saturated(tree, facts) => (tree, facts),
            Built::Refuted(lemma) => return Ok(Some(lemma)),
            Built::Restart => unreachable!("a builder with a horizon does not climb"),
        };
        let mut needs = near_needs(known.rules, &tree, &facts);
        needs.sort_by_key(|need| taste.toss(need.fact));
        let layer = Layer::new(tree, facts);
        // The unfolding is no larger than the layer.
        self.account.set(2 * layer.bytes());
        self.built = Some((layer, needs));
        Ok(None)
    }
}

/// Ends only with a refutation of the goal, or with the turn. The taste orders all choices.
pub fn refute(known: &mut Knowledge<'_>, goal: Fact, taste: Taste) -> Result<Instance, Stop> {
    let mut horizon = 0;
    loop {
        horizon += 1;
        if let Some(lemma) = refute_within(known, goal, horizon, taste)? {
            return Ok(lemma);
        }
    }
}

/// A depth-first search through all lifts within the horizon.
fn refute_within(
    known: &mut Knowledge<'_>,
    goal: Fact,
    horizon: usize,
    taste: Taste,
) -> Result<Option<Instance>, Stop> {
    let mut path = vec![Frame::new(known, &Demand::root(goal), goal)];
    loop {
        let lifts = path.len();
        known.budget.spend(lifts)?;
        let Some(last) = path.last_mut() else { return Ok(None) };
        if let Some((layer, needs)) = &mut last.built {
            match needs.pop().filter(|_| lifts <= horizon) {
                Some(need) => {
                    let next = Frame::new(known, &Demand::new(known.rules, layer, need), need.fact);
                    path.push(next);
                }
                None => drop(path.pop()),
            }
        } else if let Some(lemma) = last.build(known, horizon, taste)? {
            let refuted = path.pop().expect("the last layer was just built");
            let Some(below) = path.last_mut() else { return Ok(Some(lemma)) };
            learn_from_lift(known, &refuted.unfolding, refuted.fact, &lemma);
            below.built = None;
        }
    }
}

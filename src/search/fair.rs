//! A proof search that is complete by construction. `docs/search.md` has the argument.
//!
//! It builds plain trees up to a horizon, tries every lift up to as many in a row, and then moves
//! the horizon. It shares nothing with the explorers, so their choices cannot starve it.

use super::builder::{Builder, Built};
use super::demand::{Demand, Unfolding};
use super::knowledge::Knowledge;
use super::layer::{Layer, Need, near_needs};
use super::lemma::Instance;
use super::solver::Taste;
use crate::budget::Stop;
use crate::formula::Fact;

struct Frame {
    unfolding: Unfolding,
    /// The fact that was lifted to get here, or the goal.
    fact: Fact,
    /// The layer, with the needs that are yet to be tried. `None` until it is built, or built again.
    built: Option<(Layer, Vec<Need>)>,
}

/// Ends only with a refutation of the goal, or with the turn.
pub fn refute(known: &mut Knowledge<'_>, goal: Fact) -> Result<Instance, Stop> {
    let mut horizon = 0;
    loop {
        horizon += 1;
        if let Some(instance) = refute_within(known, goal, horizon)? {
            return Ok(instance);
        }
    }
}

fn refute_within(
    known: &mut Knowledge<'_>,
    goal: Fact,
    horizon: usize,
) -> Result<Option<Instance>, Stop> {
    let (rules, policy) = (known.rules, known.policy);
    let frame = |demand: Demand, fact: Fact| Frame {
        unfolding: demand.unfold(policy, 1),
        fact,
        built: None,
    };
    let (mut path, mut account) = (vec![frame(Demand::root(goal), goal)], known.budget.account());
    while let Some(mut last) = path.pop() {
        known.budget.spend(1 + path.len())?;
        account
            .set(path.iter().flat_map(|frame| &frame.built).map(|built| 2 * built.0.bytes()).sum());
        let Some((layer, needs)) = &mut last.built else {
            let mut builder = Builder::new(known, Taste::Sparing, &last.unfolding, Some(horizon));
            let built = builder.run()?;
            builder.finish();
            match built {
                Built::Saturated(tree, facts) => {
                    let needs = near_needs(rules, &tree, &facts);
                    last.built = Some((Layer::new(tree, facts), needs));
                    path.push(last);
                }
                Built::Overtaken => path.push(last),
                Built::Refuted(instance) => {
                    let Some(below) = path.last_mut() else { return Ok(Some(instance)) };
                    last.unfolding.learn_lift(known, last.fact, &instance);
                    below.built = None;
                }
            }
            continue;
        };
        if let Some(need) = needs.pop().filter(|_| path.len() < horizon) {
            let next = frame(Demand::new(rules, layer, need), need.fact);
            path.extend([last, next]);
        }
    }
    Ok(None)
}

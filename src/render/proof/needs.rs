//! What each inference and those above it use, and which inferences nothing uses.

use super::inference::{Inference, Item};
use crate::certificate::ends_in_preorder;
use std::collections::BTreeMap;

/// The items that a line has to show, each with the number of lines from there up that show it.
pub type Needs = BTreeMap<Item, usize>;

/// Gives each inference its needs. One that `may_go` is dropped if a premise does without it, and
/// the derivation of its other premise goes with it.
pub fn with_needs(
    inferences: Vec<Inference>,
    may_go: impl Fn(&Inference) -> bool,
) -> Vec<(Inference, Needs)> {
    let ends = ends_in_preorder(&inferences, |inference| inference.premises.len());
    let mut kept: Vec<Option<Needs>> = vec![None; inferences.len()];
    // The needs of the finished subderivations, with that of the first premise on top.
    let mut finished: Vec<Needs> = Vec::new();
    for (position, inference) in inferences.iter().enumerate().rev() {
        let mut above = finished.split_off(finished.len() - inference.premises.len());
        above.reverse();
        let does_without = |&premise: &usize| {
            inference.idle == Some(premise)
                || !above[premise].keys().any(|&item| inference.provides(item, premise))
        };
        match (0..above.len()).find(does_without).filter(|_| may_go(inference)) {
            Some(premise) => {
                let second = ends[position + 1];
                let other =
                    if premise == 0 { second..ends[position] } else { position + 1..second };
                kept[other].fill(None);
                finished.push(above.swap_remove(premise));
            }
            None => {
                let needs = of_conclusion(inference, above);
                kept[position] = Some(needs.clone());
                finished.push(needs);
            }
        }
    }
    let pairs = inferences.into_iter().zip(kept);
    let mut derivation = Vec::from_iter(pairs.filter_map(|(it, needs)| Some((it, needs?))));
    // The premise of □K or ◇K comes next.
    for premise in 1..derivation.len() {
        let (lower, upper) = derivation.split_at_mut(premise);
        let (inference, _) = &mut lower[premise - 1];
        inference.needs_4 = upper[0].1.keys().any(|&item| inference.leaves_boxed(item));
    }
    derivation
}

fn of_conclusion(inference: &Inference, premises: Vec<Needs>) -> Needs {
    let mut needs: Needs = inference.support.iter().map(|&item| (item, 1)).collect();
    for (premise, above) in premises.into_iter().enumerate() {
        for (item, lines) in above {
            if let Some(source) = inference.source(item, premise) {
                *needs.entry(source).or_insert(1) += lines;
            }
        }
    }
    needs
}

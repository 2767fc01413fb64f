//! The smallest countermodel that a fixed number of steps can find.

use super::encoding::Encoding;
use super::shape::renumbered;
use crate::budget::{Budget, Stop, Unknown};
use crate::formula::Table;
use batsat::Lit;
use is4_check::{FormulaId, Logic, Model};

const MOST_WORLDS: usize = 16;
/// Steps for one size, and the number of sizes that may use them up.
const STEPS: u64 = 40_000_000;
const HARD_SIZES: usize = 3;

/// A countermodel no larger than `model`, and whether none has fewer worlds.
pub fn minimize(
    logic: Logic,
    table: &Table,
    goal: FormulaId,
    model: Model,
    budget: &Budget,
) -> (Model, bool) {
    let mut best = model;
    let mut refuted = 0;
    // A limit that is hit now must not take away a verdict that is already won.
    _ = improve(logic, table, goal, &mut best, &mut refuted, budget);
    let smallest = refuted + 1 == best.worlds.len();
    (renumbered(logic, best), smallest)
}

/// `refuted` is the largest size that is known to have no countermodel.
fn improve(
    logic: Logic,
    table: &Table,
    goal: FormulaId,
    best: &mut Model,
    refuted: &mut usize,
    budget: &Budget,
) -> Result<(), Unknown> {
    let mut hard_sizes = 0;
    for size in 1..=best.worlds.len().min(MOST_WORLDS) {
        if hard_sizes == HARD_SIZES || !Encoding::is_affordable(table, size, STEPS) {
            break;
        }
        let attempt = budget.turn(STEPS, || {
            let mut encoding = Encoding::new(logic, table, goal, size, budget)?;
            Ok(encoding.solve(&[])?.then_some(encoding))
        })?;
        match attempt {
            Some(Some(mut encoding)) => {
                *best = encoding.model();
                budget.turn(STEPS, || thin(&mut encoding, best))?;
                break;
            }
            Some(None) => *refuted = size,
            None => hard_sizes += 1,
        }
    }
    Ok(())
}

/// Drops each edge and each true atom that the rest can do without.
fn thin(encoding: &mut Encoding<'_>, best: &mut Model) -> Result<(), Stop> {
    let visible = encoding.visible();
    let mut values: Vec<bool> = visible.iter().map(|&lit| encoding.is_true(lit)).collect();
    let wishes: Vec<Lit> =
        std::iter::once(encoding.layered()).chain(visible.iter().map(|&lit| !lit)).collect();
    let mut granted = Vec::new();
    for (position, wish) in wishes.into_iter().enumerate() {
        granted.push(wish);
        if position > 0 && !values[position - 1] {
            continue;
        }
        if encoding.solve(&granted)? {
            values = visible.iter().map(|&lit| encoding.is_true(lit)).collect();
            *best = encoding.model();
        } else {
            granted.pop();
        }
    }
    Ok(())
}

//! The smallest countermodel that a fixed number of steps can find.

use super::encoding::Encoding;
use super::frame::Frame;
use super::sat::Lit;
use super::shape::{Edge, Shape, has_order_inside_a_layer, renumbered};
use crate::budget::{Budget, Stop, Unknown};
use crate::formula::Table;
use is4_check::{FormulaId, Logic, Model};

pub const MOST_WORLDS: usize = 16;
/// Steps for one size, and the number of sizes that may use them up.
pub const STEPS: u64 = 40_000_000;
const HARD_SIZES: usize = 3;
/// A figure with so many arrows for each world but the first is a tangle.
const TANGLE: usize = 2;

/// A countermodel no larger than `model`, and whether none has fewer worlds.
pub fn minimize(
    logic: Logic,
    table: &Table,
    goal: FormulaId,
    model: Model,
    budget: &Budget,
) -> (Model, bool) {
    let mut smallest = Smallest::new(logic, table, goal, false);
    // A limit that is hit now must not take away a verdict that is already won.
    _ = smallest.search(model.worlds.len(), budget);
    let best = smallest.best.unwrap_or(model);
    let is_smallest = smallest.refuted + 1 == best.worlds.len();
    (renumbered(logic, best), is_smallest)
}

/// A countermodel whose layers are rows, with ≤ only from a row to a higher one, and whether no such
/// model has fewer worlds.
pub fn smallest_layered(
    logic: Logic,
    table: &Table,
    goal: FormulaId,
    budget: &Budget,
) -> Option<(Model, bool)> {
    let mut smallest = Smallest::new(logic, table, goal, true);
    _ = smallest.search(MOST_WORLDS, budget);
    let best = smallest.best?;
    let is_smallest = smallest.refuted + 1 == best.worlds.len();
    Some((renumbered(logic, best), is_smallest))
}

struct Smallest<'t> {
    logic: Logic,
    table: &'t Table,
    goal: FormulaId,
    must_be_layered: bool,
    best: Option<Model>,
    /// The largest size that is known to have no countermodel.
    refuted: usize,
}

impl<'t> Smallest<'t> {
    fn new(logic: Logic, table: &'t Table, goal: FormulaId, must_be_layered: bool) -> Self {
        Self { logic, table, goal, must_be_layered, best: None, refuted: 0 }
    }

    fn search(&mut self, most_worlds: usize, budget: &Budget) -> Result<(), Unknown> {
        let Self { logic, table, goal, must_be_layered, .. } = *self;
        let mut hard_sizes = 0;
        for size in 1..=most_worlds.min(MOST_WORLDS) {
            if hard_sizes == HARD_SIZES || !Encoding::is_affordable(table, size, STEPS) {
                break;
            }
            let attempt = budget.turn(STEPS, || {
                let mut encoding = Encoding::refuting(logic, table, goal, size, budget)?;
                if must_be_layered {
                    let layered = encoding.layered();
                    encoding.sat.add([layered]);
                }
                Ok(encoding.sat.solve(&[])?.then_some(encoding))
            })?;
            match attempt {
                Some(Some(mut encoding)) => {
                    let best = self.best.insert(encoding.model(table, goal));
                    if budget
                        .turn(STEPS, || thin_model(&mut encoding, table, goal, best))?
                        .is_none()
                    {
                        budget.turn(STEPS, || thin_atoms(logic, table, goal, best, budget))?;
                    }
                    if logic.has_4() && arrows(logic, best) > TANGLE * (size - 1) {
                        budget.turn(STEPS, || untangle(logic, &mut encoding, table, goal, best))?;
                    }
                    break;
                }
                Some(None) => self.refuted = size,
                None => hard_sizes += 1,
            }
        }
        Ok(())
    }
}

/// Starts from a solution, and keeps the thinnest so far in `best`.
fn thin_model(
    encoding: &mut Encoding<'_>,
    table: &Table,
    goal: FormulaId,
    best: &mut Model,
) -> Result<(), Stop> {
    thin(encoding, table, |encoding, assumptions| {
        let is_solved = encoding.sat.solve(assumptions)?;
        if is_solved {
            *best = encoding.model(table, goal);
        }
        Ok(is_solved)
    })
}

/// The arrows in the figure of a model. One with two heads counts once, and a loop not at all.
fn arrows(logic: Logic, model: &Model) -> usize {
    let Shape { r, le, .. } = Shape::new(logic, model);
    let count =
        |edges: &[Edge]| edges.iter().filter(|&&(x, y)| x < y || !edges.contains(&(y, x))).count();
    count(&r) + count(&le)
}

/// With 4, more edges can take fewer arrows: what one world of a cluster reaches, all do. So this
/// makes the clusters as large as they can be, thins the rest, and keeps the result if it is plainer.
fn untangle(
    logic: Logic,
    encoding: &mut Encoding<'_>,
    table: &Table,
    goal: FormulaId,
    best: &mut Model,
) -> Result<(), Stop> {
    let mut joined = Vec::new();
    if !has_order_inside_a_layer(best) {
        joined.push(encoding.layered());
    }
    for pair in encoding.both_ways() {
        if encoding.sat.solve(&[&joined[..], &pair].concat())? {
            joined.extend(pair);
        }
    }
    joined.into_iter().for_each(|lit| encoding.sat.add([lit]));
    if !encoding.sat.solve(&[])? {
        return Ok(());
    }
    let mut clustered = encoding.model(table, goal);
    thin_model(encoding, table, goal, &mut clustered)?;
    if arrows(logic, &clustered) < arrows(logic, best) {
        *best = clustered;
    }
    Ok(())
}

/// Drops the needless atoms of `best`, and keeps its frame. That is quick even where its edges are hard.
fn thin_atoms(
    logic: Logic,
    table: &Table,
    goal: FormulaId,
    best: &mut Model,
    budget: &Budget,
) -> Result<(), Stop> {
    let mut encoding = Encoding::on(&Frame::new(logic, table, &best.worlds), budget);
    let fails = encoding.failures(table, goal)?[0];
    encoding.sat.add([fails]);
    assert!(encoding.sat.solve(&[])?, "the goal fails at the first world of `best`");
    thin_model(&mut encoding, table, goal, best)
}

/// Starts from a solution, and asks `solve` for thinner ones: layered if it can be, and without each
/// edge and each true atom that the rest can do without. The last solution is the thinnest.
pub fn thin<'b>(
    encoding: &mut Encoding<'b>,
    table: &Table,
    mut solve: impl FnMut(&mut Encoding<'b>, &[Lit]) -> Result<bool, Stop>,
) -> Result<(), Stop> {
    let visible = encoding.visible(table);
    let values = |encoding: &Encoding<'_>| -> Vec<bool> {
        visible.iter().map(|&lit| encoding.sat.is_true(lit)).collect()
    };
    let mut shown = values(encoding);
    let mut granted = vec![encoding.layered()];
    if solve(encoding, &granted)? {
        shown = values(encoding);
    } else {
        granted.pop();
    }
    for (position, &lit) in visible.iter().enumerate() {
        granted.push(!lit);
        if !shown[position] {
            continue;
        }
        if solve(encoding, &granted)? {
            shown = values(encoding);
        } else {
            granted.pop();
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn fewest_worlds(logic: Logic, text: &str, must_be_layered: bool) -> Option<usize> {
        let formula = crate::syntax::parse(text).unwrap();
        let mut smallest = Smallest::new(logic, &formula.table, formula.goal, must_be_layered);
        smallest.search(4, &Budget::unlimited()).unwrap();
        smallest.best.map(|model| model.worlds.len())
    }

    #[test]
    fn each_family_refutes_just_what_it_lacks() {
        let logics = [Logic::CK, Logic::WK, Logic::IK, Logic::K];
        for (text, lacking) in [("~<>false", 1), ("<>(p | q) -> <>p | <>q", 2), ("p | ~p", 3)] {
            for (position, logic) in logics.into_iter().enumerate() {
                let is_refuted = fewest_worlds(logic, text, false).is_some();
                assert_eq!(is_refuted, position < lacking, "{text} in {logic}");
            }
        }
    }

    #[test]
    fn a_layered_model_may_need_more_worlds() {
        let text = "~[]p -> <>~p";
        assert_eq!(fewest_worlds(Logic::IS4, text, false), Some(2));
        assert_eq!(fewest_worlds(Logic::IS4, text, true), Some(3));
    }
}

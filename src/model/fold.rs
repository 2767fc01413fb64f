//! Folds a large countermodel into a tiny one, where the goal cannot tell the difference.
//!
//! A deep formula gets a model as deep as itself, and the check of that takes quadratic time. Most of
//! its worlds are often alike. So this is a filtration through the atoms, of which nothing is
//! promised: it is kept only if it turns out to be a countermodel.

use super::Structure;
use crate::budget::{Budget, Unknown};
use crate::formula::{Fact, Table};
use is4_check::{FormulaId, Logic, Model, World, WorldId};
use rustc_hash::FxHashMap;

/// How many of the first worlds stay as they are, in each attempt.
const KEPT_APART: [usize; 4] = [0, 1, 3, 7];
const MOST_WORLDS: usize = 16;

/// A countermodel of a few worlds, each of which stands for some of those of `model`.
pub fn folded(
    logic: Logic,
    table: &Table,
    goal: FormulaId,
    model: &Model,
    budget: &Budget,
) -> Result<Option<Model>, Unknown> {
    for kept in KEPT_APART {
        budget.work(model.worlds.len())?;
        let Some((worlds, root)) = quotient(table, model, kept) else { break };
        budget.work(table.len() * worlds.len())?;
        let structure = Structure::new(logic, table, &worlds);
        // The other conditions on a model pass to any quotient that respects the atoms.
        if structure.frame.is_confluent() && structure.bears(root, Fact::right(goal)) {
            return Ok(Some(structure.happy_model(goal, root)));
        }
    }
    Ok(None)
}

/// Merges the worlds past the first `kept` that have the same atoms. It gives the new worlds and the
/// root, unless they are too many.
fn quotient(table: &Table, model: &Model, kept: usize) -> Option<(Vec<World>, usize)> {
    let mut worlds = Vec::new();
    let mut classes = FxHashMap::default();
    let mut class_of = Vec::with_capacity(model.worlds.len());
    for (x, world) in model.worlds.iter().enumerate() {
        let mut left = Vec::from_iter(world.left.iter().copied().filter(|&id| table.is_leaf(id)));
        left.sort_unstable();
        let class = classes.entry((x.min(kept), left)).or_insert_with_key(|(_, left)| {
            worlds.push(World { left: left.clone(), ..World::default() });
            WorldId::new(worlds.len() - 1)
        });
        class_of.push(*class);
        if worlds.len() > MOST_WORLDS {
            return None;
        }
    }
    for (world, class) in model.worlds.iter().zip(&class_of) {
        let merged = &mut worlds[class.index()];
        merged.r.extend(world.r.iter().map(|y| class_of[y.index()]));
        merged.le.extend(world.le.iter().map(|y| class_of[y.index()]));
    }
    Some((worlds, class_of[model.root.index()].index()))
}

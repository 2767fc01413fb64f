//! Moves a model to another table, and cuts it down to what its root reaches.

use super::frame::{Frame, Worlds, fallible};
use crate::formula::{Node, Table};
use is4_check::{FormulaId, World, WorldId};

/// The same edges, with the true atoms and ⊥ as rows of `to`, in order. Atoms that `to` lacks are dropped.
pub fn translated(from: &Table, worlds: &[World], to: &Table) -> Vec<World> {
    let row = |&formula: &FormulaId| match from[formula] {
        Node::Atom(atom) => to.find_atom(from.name(atom)),
        _ => None,
    };
    let world = |world: &World| {
        let mut left: Vec<FormulaId> = world.left.iter().filter_map(row).collect();
        left.sort_unstable();
        left.dedup();
        World { left, right: Vec::new(), r: world.r.clone(), le: world.le.clone() }
    };
    let mut result: Vec<World> = worlds.iter().map(world).collect();
    if let Some(fallible) = fallible(from, worlds) {
        result[fallible.index()].left = to.ids().filter(|&id| to.is_leaf(id)).collect();
    }
    result
}

/// The worlds that the root reaches by R and ≤ in any order, with the root first. Each formula holds
/// there as before, and so does each scheme of the frame. All edges of the closures are listed, so the
/// result is the same model in a weaker logic too.
pub fn generated(frame: &Frame, worlds: &[World], root: usize) -> Vec<World> {
    let mut numbers: Vec<Option<WorldId>> = vec![None; frame.len()];
    let mut order = vec![root];
    numbers[root] = Some(WorldId(0));
    let mut next = 0;
    while let Some(&x) = order.get(next) {
        for y in frame.r[x].union(&frame.le[x]) {
            if numbers[y].is_none() {
                numbers[y] = Some(WorldId::new(order.len()));
                order.push(y);
            }
        }
        next += 1;
    }
    let renumber = |row: &Worlds| {
        row.ones().map(|y| numbers[y].expect("a successor is reached too")).collect()
    };
    let world = |&x: &usize| World {
        r: renumber(&frame.r[x]),
        le: renumber(&frame.le[x]),
        ..worlds[x].clone()
    };
    order.iter().map(world).collect()
}

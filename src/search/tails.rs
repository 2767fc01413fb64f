//! Gives a successor to each world of a model of ID or D that has none.
//!
//! The search gives none to a label that sends nothing, or its trees would never end. A loop would not
//! do either: F1 would then ask for an endless chain of predecessors above it.

use crate::formula::{Fact, Table};
use is4_check::{World, WorldId};
use std::ops::Range;

/// A world is *busy* if it, or one above it, sends a fact. A busy dead end gets an empty child, below
/// a successor of each world above it. Those children are dead ends in turn, so this goes in rounds.
/// All worlds that are not busy see one last, empty world, the *sink*.
pub fn add_tails(table: &Table, worlds: &mut Vec<World>) {
    let sends =
        |world: &World| Fact::of_sides(&world.left, &world.right).any(|fact| table.spreads(fact));
    let sink = WorldId::new(worlds.len());
    worlds.push(World::default());
    let mut busy: Vec<bool> = worlds.iter().map(sends).collect();
    let mut round = 0..worlds.len();
    while !round.is_empty() {
        busy.resize(round.end, false);
        spread_downwards(worlds, round.clone(), &mut busy);
        let mut dead_ends = Vec::new();
        for x in round.clone() {
            if !busy[x] {
                worlds[x].r.push(sink);
            } else if worlds[x].r.is_empty() {
                worlds[x].r.push(WorldId::new(round.end + dead_ends.len()));
                dead_ends.push(x);
            }
        }
        for x in dead_ends {
            let successor =
                |y: &WorldId| if busy[y.index()] { worlds[y.index()].r[0] } else { sink };
            let le = worlds[x].le.iter().map(successor).collect();
            worlds.push(World { le, ..World::default() });
        }
        round = round.end..worlds.len();
    }
}

/// Marks each world of `round` that has a busy one above it.
fn spread_downwards(worlds: &[World], round: Range<usize>, busy: &mut [bool]) {
    let mut changed = true;
    while changed {
        changed = false;
        for x in round.clone().rev() {
            if !busy[x] && worlds[x].le.iter().any(|y| busy[y.index()]) {
                busy[x] = true;
                changed = true;
            }
        }
    }
}

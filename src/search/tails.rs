//! Gives a successor to each world of a model of ID that has none.
//!
//! The search gives none to a label that sends nothing, or its trees would never end. A loop would not
//! do either: F1 would then ask for an endless chain of predecessors above it.

use crate::formula::{Fact, Table};
use is4_check::{World, WorldId};

/// A world is *busy* if it, or one above it, sends a fact. A busy dead end gets an empty child, below
/// a successor of each world above it. All worlds that are not busy see one last, empty world.
pub fn add_tails(table: &Table, worlds: &mut Vec<World>) {
    let sends =
        |world: &World| Fact::of_sides(&world.left, &world.right).any(|fact| table.spreads(fact));
    let last = WorldId::new(worlds.len());
    worlds.push(World::default());
    let mut busy: Vec<bool> = worlds.iter().map(sends).collect();
    let mut first = 0;
    while first < worlds.len() {
        let round = first..worlds.len();
        first = round.end;
        busy.resize(first, false);
        spread_downwards(worlds, round.start, &mut busy);
        let mut dead_ends = Vec::new();
        for x in round {
            if !busy[x] {
                worlds[x].r.push(last);
            } else if worlds[x].r.is_empty() {
                worlds[x].r.push(WorldId::new(first + dead_ends.len()));
                dead_ends.push(x);
            }
        }
        for x in dead_ends {
            let successor =
                |y: &WorldId| if busy[y.index()] { worlds[y.index()].r[0] } else { last };
            let le = worlds[x].le.iter().map(successor).collect();
            worlds.push(World { le, ..World::default() });
        }
    }
}

/// Marks each world from `first` on that has a busy one above it.
fn spread_downwards(worlds: &[World], first: usize, busy: &mut [bool]) {
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for x in (first..worlds.len()).rev() {
            if !busy[x] && worlds[x].le.iter().any(|y| busy[y.index()]) {
                (busy[x], changed) = (true, true);
            }
        }
    }
}

//! Plans the kernel's work on a model: which rows to evaluate, when to forget each, and in which
//! order to follow edges.
//!
//! It needs no trust. The kernel would panic at a row that it lacks. It follows only edges of its
//! own, and afterwards sweeps all of them until nothing changes, so a bad order would only cost time.

use crate::{Formula, FormulaId, WorldId};
use std::collections::{BTreeSet, HashSet};

type Edge = (WorldId, WorldId);

/// The rows that a formula is made of, without its own. Parts come first.
pub fn proper_subformulas(formula: FormulaId, formulas: &[Formula]) -> Vec<FormulaId> {
    let mut found = BTreeSet::new();
    let mut pending = formulas[formula.index()].args();
    while let Some(part) = pending.pop() {
        if found.insert(part) {
            pending.extend(formulas[part.index()].parts());
        }
    }
    Vec::from_iter(found)
}

/// For each of the rows, which of itself and its parts no later row needs. The last row is kept.
pub fn last_uses(rows: &[FormulaId], formulas: &[Formula]) -> Vec<[Option<FormulaId>; 3]> {
    let mut needed_later: HashSet<FormulaId> = rows.last().copied().into_iter().collect();
    let mut done_with = vec![[None; 3]; rows.len()];
    for (&row, done_with) in rows.iter().zip(&mut done_with).rev() {
        let used = formulas[row.index()].parts().chain([row]);
        for (place, formula) in done_with.iter_mut().zip(used) {
            *place = needed_later.insert(formula).then_some(formula);
        }
    }
    done_with
}

/// An order in which to follow edges, so that one sweep finds every path. It is a list of
/// positions in `edges`. If a path leads from x to y, then the edges of some such path stand here in
/// order, from the last to the first. So the list serves the converse too, if it is read backwards.
///
/// This is Kosaraju's algorithm, which finds each strongly connected part after all that it reaches.
/// For each part it lists an edge to each other part that it has one to. Then come a tree of edges
/// that gathers all of that at one world of the part, and a tree that spreads it from there.
pub fn schedule(size: usize, edges: &[Edge]) -> Vec<usize> {
    if edges.is_empty() {
        return Vec::new();
    }
    let forward = Graph::new(size, edges, |edge| edge);
    let backward = Graph::new(size, edges, |(x, y)| (y, x));
    let (mut finished, mut is_seen) = (Vec::with_capacity(size), vec![false; size]);
    for start in 0..size {
        backward.walk(
            start,
            |x| !std::mem::replace(&mut is_seen[x], true),
            |x, _| finished.push(x),
        );
    }

    let mut order = Vec::new();
    // A part goes by the world at which it is entered.
    let mut part_of = vec![usize::MAX; size];
    let mut last_linked_from = vec![usize::MAX; size];
    let mut has_spread = vec![false; size];
    let (mut members, mut tree) = (Vec::new(), Vec::new());
    for &part in finished.iter().rev() {
        if part_of[part] != usize::MAX {
            continue;
        }
        let joins = |x: usize| {
            let is_new = part_of[x] == usize::MAX;
            if is_new {
                part_of[x] = part;
            }
            is_new
        };
        forward.walk(part, joins, |x, edge| {
            members.push(x);
            tree.extend(edge);
        });
        // The part counts as one that it has an edge to, if that edge leads to its entry.
        for (edge, y) in members.drain(..).flat_map(|x| forward.edges_from(x)) {
            let is_link = part_of[y] != part || y == part;
            if is_link && std::mem::replace(&mut last_linked_from[part_of[y]], part) != part {
                order.push(edge);
            }
        }
        order.append(&mut tree);
        let spreads = |x: usize| part_of[x] == part && !std::mem::replace(&mut has_spread[x], true);
        backward.walk(part, spreads, |_, edge| tree.extend(edge));
        order.extend(tree.drain(..).rev());
    }
    order
}

/// The edges that leave each world, by their positions.
struct Graph {
    /// Those of world x stand in `edges` from `starts[x]` to `starts[x + 1]`.
    starts: Vec<usize>,
    edges: Vec<(u32, WorldId)>,
}

impl Graph {
    fn new(size: usize, listed: &[Edge], direction: impl Fn(Edge) -> Edge) -> Self {
        let mut starts = vec![0; size + 1];
        for &edge in listed {
            starts[direction(edge).0.index()] += 1;
        }
        for x in 0..size {
            starts[x + 1] += starts[x];
        }
        let mut edges = vec![(0, WorldId(0)); listed.len()];
        for (position, &edge) in (0..).zip(listed) {
            let (x, y) = direction(edge);
            starts[x.index()] -= 1;
            edges[starts[x.index()]] = (position, y);
        }
        Self { starts, edges }
    }

    fn edges_from(&self, x: usize) -> impl Iterator<Item = (usize, usize)> {
        let edges = &self.edges[self.starts[x]..self.starts[x + 1]];
        edges.iter().map(|&(position, y)| (position as usize, y.index()))
    }

    /// Walks depth first over the worlds that `enters` lets in. When it leaves one for good, it tells
    /// `leaves`, with the edge by which it came.
    fn walk(
        &self,
        start: usize,
        mut enters: impl FnMut(usize) -> bool,
        mut leaves: impl FnMut(usize, Option<usize>),
    ) {
        if !enters(start) {
            return;
        }
        let mut path = vec![(start, None, self.edges_from(start))];
        while let Some((x, came_by, onward)) = path.last_mut() {
            if let Some((edge, y)) = onward.find(|&(_, y)| enters(y)) {
                path.push((y, Some(edge), self.edges_from(y)));
            } else {
                leaves(*x, *came_by);
                path.pop();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// For each world, the worlds that it is found to reach in one sweep, as bits.
    fn sweep(edges: impl Iterator<Item = Edge>, mut found: [u8; 4]) -> [u8; 4] {
        edges.for_each(|(x, y)| found[x.index()] |= 1 << y.0 | found[y.index()]);
        found
    }

    #[test]
    fn one_sweep_finds_every_path_in_each_graph_of_four_worlds() {
        for bits in 0..1 << 16 {
            let pairs = (0..16).filter(|pair| bits >> pair & 1 == 1);
            let edges: Vec<Edge> =
                pairs.map(|pair| (WorldId(pair / 4), WorldId(pair % 4))).collect();
            let all = (0..4).fold([0; 4], |found, _| sweep(edges.iter().copied(), found));
            let scheduled = schedule(4, &edges).into_iter().map(|position| edges[position]);
            assert_eq!(sweep(scheduled, [0; 4]), all, "{edges:?}");
        }
    }
}

//! The shape of a model: the edges that imply all others, and its layers and clusters in reading order.

use super::frame::{Frame, Relation, relations};
use is4_check::{Logic, Model, World, WorldId};
use std::collections::BTreeSet;

/// Past this many worlds nobody reads a model, and it keeps its numbers.
const MOST_RENUMBERED: usize = 64;

pub type Edge = (usize, usize);

/// A connected part of R.
pub struct Layer {
    /// Breadth first. Each has the position of the cluster from which it was reached, or 0.
    pub clusters: Vec<(Vec<usize>, usize)>,
    /// It is above the layers from which ≤ leads to it. Where ≤ has a cycle, one edge points down.
    pub level: usize,
}

impl Layer {
    pub fn worlds(&self) -> impl Iterator<Item = usize> {
        self.clusters.iter().flat_map(|(cluster, _)| cluster).copied()
    }
}

/// Where a world is in the [`Shape`].
#[derive(Clone, Copy, Default)]
pub struct Spot {
    pub layer: usize,
    /// The position of its cluster in the layer, and the steps from the layer's first cluster to it.
    cluster: usize,
    pub depth: usize,
}

pub struct Shape {
    /// From the bottom up.
    pub layers: Vec<Layer>,
    /// For each world.
    pub spots: Vec<Spot>,
    /// Without t, these include a loop at each world that sees itself.
    pub r: Vec<Edge>,
    pub le: Vec<Edge>,
}

impl Shape {
    pub fn new(logic: Logic, model: &Model) -> Self {
        let (r, le) = relations(logic, &model.worlds);
        Self::of(&Frame { logic, r, le, fallible: None }, model.root.index())
    }

    pub fn of(&Frame { logic, ref r, ref le, .. }: &Frame, root: usize) -> Self {
        let size = r.len();
        let le_classes: Vec<Vec<usize>> = (0..size)
            .map(|x| class(le, x))
            .enumerate()
            .filter(|(x, it)| it[0] == *x)
            .map(|(_, it)| it)
            .collect();
        let le_edges = reduction(le, &le_classes, true);

        let mut order = Order { r, le, logic, root, rank: vec![usize::MAX; size], count: 0 };
        let mut parts = levelled(connected_parts(r), &le_edges, root);
        let mut layers = Vec::new();
        while let Some(next) = order.first_of(&parts) {
            let (level, worlds) = parts.remove(next);
            layers.push(Layer { clusters: order.clusters(&worlds), level });
        }

        let mut shape = Self { spots: spots(&layers, size), layers, r: Vec::new(), le: le_edges };
        let clusters: Vec<Vec<usize>> = shape.clusters().cloned().collect();
        shape.r = reduction(r, &clusters, logic.has_4());
        if !logic.has_t() {
            shape.r.extend((0..size).filter(|&x| r[x][x]).map(|x| (x, x)));
        }
        shape.r.sort_unstable();
        shape
    }

    /// The worlds of each cluster, in reading order. Without 4 and 5, each world is one of its own.
    pub fn clusters(&self) -> impl Iterator<Item = &Vec<usize>> {
        self.layers.iter().flat_map(|layer| &layer.clusters).map(|(cluster, _)| cluster)
    }

    pub fn share_a_cluster(&self, x: usize, y: usize) -> bool {
        let (x, y) = (self.spots[x], self.spots[y]);
        (x.layer, x.cluster) == (y.layer, y.cluster)
    }
}

fn spots(layers: &[Layer], size: usize) -> Vec<Spot> {
    let mut spots = vec![Spot::default(); size];
    for (layer, Layer { clusters, .. }) in layers.iter().enumerate() {
        for (cluster, (worlds, parent)) in clusters.iter().enumerate() {
            let depth = if cluster == 0 { 0 } else { spots[clusters[*parent].0[0]].depth + 1 };
            for &world in worlds {
                spots[world] = Spot { layer, cluster, depth };
            }
        }
    }
    spots
}

/// Whether some world lies above another of its own layer, by any number of steps.
pub fn has_order_inside_a_layer(model: &Model) -> bool {
    let size = model.worlds.len();
    let mut joined = vec![Vec::new(); size];
    for (x, world) in model.worlds.iter().enumerate() {
        for y in world.r.iter().map(|y| y.index()) {
            joined[x].push(y);
            joined[y].push(x);
        }
    }
    // Each layer is known by its first world.
    let mut layer_of = vec![None; size];
    for first in 0..size {
        let mut pending = vec![first];
        while let Some(x) = pending.pop() {
            if layer_of[x].is_none() {
                layer_of[x] = Some(first);
                pending.extend(&joined[x]);
            }
        }
    }
    let mut last_seen_from = vec![None; size];
    for start in (0..size).filter(|&x| !joined[x].is_empty()) {
        let mut pending = vec![start];
        while let Some(x) = pending.pop() {
            if x != start && layer_of[x] == layer_of[start] {
                return true;
            }
            if last_seen_from[x].replace(start) != Some(start) {
                pending.extend(model.worlds[x].le.iter().map(|y| y.index()));
            }
        }
    }
    false
}

/// Numbers the worlds in reading order: layer by layer from the bottom, and along R in each.
pub fn renumbered(logic: Logic, model: Model) -> Model {
    if !(3..=MOST_RENUMBERED).contains(&model.worlds.len()) {
        return model;
    }
    let order: Vec<usize> =
        Shape::new(logic, &model).layers.iter().flat_map(Layer::worlds).collect();
    let mut numbers = vec![WorldId(0); order.len()];
    order.iter().enumerate().for_each(|(new, &old)| numbers[old] = WorldId::new(new));
    let list = |old: &[WorldId]| {
        old.iter().map(|it| numbers[it.index()]).collect::<BTreeSet<_>>().into_iter().collect()
    };
    let world = |old: &World| World { r: list(&old.r), le: list(&old.le), ..old.clone() };
    let worlds = order.iter().map(|&old| world(&model.worlds[old])).collect();
    Model { root: numbers[model.root.index()], worlds }
}

/// The reading order, as far as it is known.
struct Order<'r> {
    r: &'r Relation,
    le: &'r Relation,
    logic: Logic,
    root: usize,
    rank: Vec<usize>,
    count: usize,
}

impl Order<'_> {
    /// The root comes first. Other worlds keep the order of those below them, so that ≤ does not cross.
    fn key(&self, world: usize) -> (bool, usize, usize) {
        let below = (0..self.r.len()).filter(|&x| self.le[x][world]).map(|x| self.rank[x]);
        let highest = below.filter(|&rank| rank != usize::MAX).max();
        (world != self.root, highest.unwrap_or(usize::MAX), world)
    }

    /// The position of the layer that is read next, among those with their levels.
    fn first_of(&self, parts: &[(usize, Vec<usize>)]) -> Option<usize> {
        (0..parts.len()).min_by_key(|&position| {
            let (level, worlds) = &parts[position];
            (level, worlds.iter().map(|&world| self.key(world)).min())
        })
    }

    fn clusters(&mut self, worlds: &[usize]) -> Vec<(Vec<usize>, usize)> {
        let (r, has_clusters) = (self.r, self.logic.has_4() || self.logic.has_5());
        let mut waiting = worlds.to_vec();
        waiting.sort_by_cached_key(|&world| self.key(world));
        let is_below = |x: usize, y: usize| r[x][y] && !r[y][x];
        let is_source = |&&y: &&usize| y == self.root || !worlds.iter().any(|&x| is_below(x, y));
        let mut next = Vec::from_iter(waiting.iter().find(is_source).or(waiting.first()).copied());
        let mut clusters: Vec<(Vec<usize>, usize)> = Vec::new();
        let is_near = |x: usize, y: usize| {
            let is_far =
                self.logic.has_4() && worlds.iter().any(|&z| is_below(x, z) && is_below(z, y));
            r[x][y] && !is_far
        };
        for from in 0.. {
            for x in next {
                let mates = |y: &mut usize| *y == x || (has_clusters && r[x][*y] && r[*y][x]);
                let cluster: Vec<usize> = waiting.extract_if(.., mates).collect();
                clusters.extend((!cluster.is_empty()).then(|| (cluster, from.max(1) - 1)));
            }
            let Some((cluster, _)) = clusters.get(from) else { break };
            let touches = |&y: &usize| cluster.iter().any(|&x| is_near(x, y) || is_near(y, x));
            next = waiting.iter().copied().filter(touches).collect();
        }
        for &world in clusters.iter().flat_map(|it| &it.0) {
            (self.rank[world], self.count) = (self.count, self.count + 1);
        }
        clusters
    }
}

/// The worlds that reach `world` and are reached by it.
fn class(relation: &Relation, world: usize) -> Vec<usize> {
    relation[world].ones().filter(|&other| relation[other][world]).collect()
}

/// Edges that generate `relation`: a chain in both directions through each class, and the edges between
/// classes, of a transitive relation only those that skip no class.
fn reduction(relation: &Relation, classes: &[Vec<usize>], is_transitive: bool) -> Vec<Edge> {
    let below = |x: &[usize], y: &[usize]| x[0] != y[0] && relation[x[0]][y[0]];
    let mut edges = Vec::new();
    for x in classes {
        edges.extend(x.windows(2).flat_map(|pair| [(pair[0], pair[1]), (pair[1], pair[0])]));
        for y in classes.iter().filter(|y| x[0] != y[0]) {
            if !is_transitive {
                let pairs = x.iter().flat_map(|&from| y.iter().map(move |&to| (from, to)));
                edges.extend(pairs.filter(|&(from, to)| relation[from][to]));
            } else if below(x, y) && !classes.iter().any(|z| below(x, z) && below(z, y)) {
                edges.push((x[x.len() - 1], y[0]));
            }
        }
    }
    edges
}

/// The reverse post-order of a depth-first walk. It is a topological order wherever there is one.
fn walk_order(count: usize, starts: impl Iterator<Item = usize>, edges: &[Edge]) -> Vec<usize> {
    let (mut seen, mut order) = (vec![false; count], Vec::new());
    for start in starts {
        let mut path =
            Vec::from_iter((!std::mem::replace(&mut seen[start], true)).then_some(start));
        while let Some(&node) = path.last() {
            match edges.iter().rfind(|&&(from, to)| from == node && !seen[to]) {
                Some(&(_, next)) => {
                    seen[next] = true;
                    path.push(next);
                }
                None => order.extend(path.pop()),
            }
        }
    }
    order.reverse();
    order
}

fn connected_parts(r: &Relation) -> Vec<Vec<usize>> {
    let (mut waiting, mut parts): (Vec<usize>, Vec<_>) = ((0..r.len()).collect(), Vec::new());
    while !waiting.is_empty() {
        let (mut part, mut done) = (vec![waiting.remove(0)], 0);
        while let Some(&x) = part.get(done) {
            part.extend(waiting.extract_if(.., |y| r[x][*y] || r[*y][x]));
            done += 1;
        }
        parts.push(part);
    }
    parts
}

/// Each part with its level.
fn levelled(parts: Vec<Vec<usize>>, le: &[Edge], root: usize) -> Vec<(usize, Vec<usize>)> {
    let part_of = |world: usize| parts.iter().position(|part| part.contains(&world)).unwrap_or(0);
    let joined: BTreeSet<Edge> = le.iter().map(|&(x, y)| (part_of(x), part_of(y))).collect();
    let starts = [part_of(root)].into_iter().chain(0..parts.len());
    let order = walk_order(parts.len(), starts, &Vec::from_iter(joined.iter().copied()));
    let mut levels = vec![0; parts.len()];
    for (position, &part) in order.iter().enumerate() {
        let is_joined =
            |&&it: &&usize| joined.contains(&(it, part)) || joined.contains(&(part, it));
        let earlier = order[..position].iter().filter(is_joined);
        levels[part] = earlier.map(|&earlier| levels[earlier] + 1).max().unwrap_or(0);
    }
    levels.into_iter().zip(parts).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn model(size: usize, r: &[Edge], le: &[Edge]) -> Model {
        let mut worlds = vec![World::default(); size];
        for &(x, y) in r {
            worlds[x].r.push(WorldId::new(y));
        }
        for &(x, y) in le {
            worlds[x].le.push(WorldId::new(y));
        }
        Model { root: WorldId(0), worlds }
    }

    #[test]
    fn edges_that_follow_by_closure_are_left_out() {
        let triangle = [(0, 1), (1, 2), (0, 2)];
        let shape = |logic| Shape::new(logic, &model(3, &triangle, &triangle));
        assert_eq!(shape(Logic::IS4).r, [(0, 1), (1, 2)]);
        assert_eq!(shape(Logic::IT).r, [(0, 1), (0, 2), (1, 2)]);
        assert_eq!(shape(Logic::IT).le, [(0, 1), (1, 2)]);
    }

    #[test]
    fn a_cluster_is_a_chain_in_both_directions_with_its_loops() {
        let shape = Shape::new(Logic::K5, &model(3, &[(0, 1), (1, 2)], &[]));
        assert_eq!(shape.r, [(0, 1), (1, 1), (1, 2), (2, 1), (2, 2)]);
        assert!(shape.share_a_cluster(1, 2) && !shape.share_a_cluster(0, 1));
        assert_eq!(shape.spots.iter().map(|spot| spot.depth).collect::<Vec<_>>(), [0, 1, 1]);
    }

    #[test]
    fn worlds_are_numbered_layer_by_layer_from_the_bottom() {
        let numbered = renumbered(Logic::IK, model(4, &[(0, 3), (2, 1)], &[(0, 2), (3, 1)]));
        assert_eq!(numbered, model(4, &[(0, 1), (2, 3)], &[(0, 2), (1, 3)]));
    }

    #[test]
    fn order_lies_inside_a_layer_also_by_way_of_another_layer() {
        let lies_inside = |le: &[Edge]| has_order_inside_a_layer(&model(3, &[(1, 0)], le));
        assert!(lies_inside(&[(0, 1)]) && lies_inside(&[(0, 2), (2, 1)]));
        assert!(!lies_inside(&[(0, 2), (1, 2)]) && !lies_inside(&[(0, 2), (2, 0)]));
    }
}

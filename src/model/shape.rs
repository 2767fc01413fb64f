//! The shape of a model: the edges that imply all others, and its layers and clusters in reading order.

use super::frame::{Relation, relations};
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

pub struct Shape {
    /// From the bottom up.
    pub layers: Vec<Layer>,
    /// Without t, these include a loop at each world that sees itself.
    pub r: Vec<Edge>,
    pub le: Vec<Edge>,
}

impl Shape {
    pub fn new(logic: Logic, model: &Model) -> Self {
        let (r, le) = relations(logic, &model.worlds);
        let (root, size) = (model.root.index(), r.len());
        let mut order =
            Order { r: &r, le: &le, logic, root, rank: vec![usize::MAX; size], count: 0 };
        let le_classes =
            (0..size).filter_map(|x| Some(class(&le, x)).filter(|class| class[0] == x));
        let le_edges = reduction(&le, &le_classes.collect::<Vec<_>>(), true);
        let mut parts = levelled(connected_parts(&r), &le_edges, root);
        let mut layers = Vec::new();
        while let Some(next) = (0..parts.len()).min_by_key(|&part| {
            (parts[part].0, parts[part].1.iter().map(|&world| order.key(world)).min())
        }) {
            let (level, worlds) = parts.remove(next);
            layers.push(Layer { clusters: order.clusters(&worlds), level });
        }
        let clusters = layers.iter().flat_map(|layer| &layer.clusters).map(|it| it.0.clone());
        let mut r_edges = reduction(&r, &clusters.collect::<Vec<_>>(), logic.has_4());
        r_edges.extend((0..size).filter(|&x| r[x][x] && !logic.has_t()).map(|x| (x, x)));
        r_edges.sort_unstable();
        Self { layers, r: r_edges, le: le_edges }
    }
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

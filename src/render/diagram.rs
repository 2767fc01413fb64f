//! What the figure of a model shows: worlds in clusters and layers, and the edges that imply all others.

use super::RenderError;
use super::abbreviate::{Abbreviations, checked_name};
use super::typography::{fill, indexed, with_commas};
use crate::formula::{Fact, Node, Table};
use crate::model::{Relation, Structure};
use is4_check::{Model, World};
use std::collections::BTreeSet;

pub const MOST_WORLDS: usize = 200;
const MOST_LINES: usize = 100;
const LABEL_WIDTH: f64 = 130.0;
const LEGEND_WIDTH: f64 = 420.0;

pub type Edge = (usize, usize);

pub struct Layer {
    /// From left to right, so that R points rightwards.
    pub clusters: Vec<Vec<usize>>,
    /// From the bottom.
    pub row: usize,
}

pub struct Diagram {
    /// The name of each world, then its formulas.
    pub labels: Vec<Vec<String>>,
    pub root: usize,
    pub layers: Vec<Layer>,
    pub r: Vec<Edge>,
    pub le: Vec<Edge>,
    pub legend: Vec<String>,
}

impl Diagram {
    /// `names` numbers the labels of a sequent. Without it, the worlds are w₀, w₁, ….
    pub fn new(
        logic: is4_check::Logic,
        table: &Table,
        model: &Model,
        names: Option<&[usize]>,
        all_labels: bool,
    ) -> Result<Self, RenderError> {
        let worlds = &model.worlds;
        if worlds.len() > MOST_WORLDS {
            let remedy = if names.is_some() {
                "an earlier `--trace-step`"
            } else {
                "`is4 convert --minimize` first"
            };
            return Err(RenderError::TooLarge(format!(
                "{} worlds are past the limit of {MOST_WORLDS}. Try {remedy}",
                worlds.len()
            )));
        }
        let Structure { r, le, .. } = Structure::new(logic, table, worlds);
        let (r_edges, le_edges) = (reduction(&r), reduction(&le));
        let mut layers = layers(&r, &r_edges);
        assign_rows(&mut layers, &le_edges, model.root.index());
        let (formulas, legend) = if all_labels {
            all_formulas(table, worlds)?
        } else {
            (true_atoms(table, worlds)?, Vec::new())
        };
        let mut labels = Vec::new();
        for (world, items) in formulas.into_iter().enumerate() {
            let name = names.map_or_else(|| indexed('w', world), |names| names[world].to_string());
            let width = items
                .iter()
                .map(|item| super::typography::width(item) + 4.0)
                .fold(LABEL_WIDTH, f64::max)
                .min(LEGEND_WIDTH);
            labels.push([vec![name], fill(with_commas(items), width)].concat());
        }
        if labels.iter().any(|lines| lines.len() > MOST_LINES) {
            return Err(RenderError::TooLarge(format!(
                "a world's formulas take more than {MOST_LINES} lines. Try `--labels atoms`, or a smaller formula"
            )));
        }
        Ok(Self { labels, root: model.root.index(), layers, r: r_edges, le: le_edges, legend })
    }

    /// The row of each world.
    pub fn rows(&self) -> Vec<usize> {
        let mut rows = vec![0; self.labels.len()];
        self.layers.iter().for_each(|layer| {
            layer.clusters.iter().flatten().for_each(|&world| rows[world] = layer.row)
        });
        rows
    }
}

fn true_atoms(table: &Table, worlds: &[World]) -> Result<Vec<Vec<String>>, RenderError> {
    let atoms = |world: &World| {
        let names = world.left.iter().filter_map(|&id| {
            if let Node::Atom(name) = table[id] { Some(table.name(name)) } else { None }
        });
        names
            .collect::<BTreeSet<_>>()
            .into_iter()
            .map(|name| checked_name(name).map(String::from))
            .collect()
    };
    worlds.iter().map(atoms).collect()
}

/// The formulas of each world, and the legend. As in the paper, Γ names those that most worlds share.
fn all_formulas(
    table: &Table,
    worlds: &[World],
) -> Result<(Vec<Vec<String>>, Vec<String>), RenderError> {
    let names = Abbreviations::new(table)?;
    let sets: Vec<BTreeSet<Fact>> =
        worlds.iter().map(|world| Fact::of_sides(&world.left, &world.right).collect()).collect();
    let is_common =
        |fact: &&Fact| 3 * sets.iter().filter(|set| set.contains(fact)).count() > 2 * sets.len();
    let fullest = sets.iter().max_by_key(|set| set.iter().filter(is_common).count());
    let gamma: BTreeSet<Fact> = fullest.into_iter().flatten().filter(is_common).copied().collect();
    let abbreviates =
        gamma.len() >= 3 && sets.iter().filter(|set| gamma.is_subset(set)).count() >= 3;
    let texts = |facts: &BTreeSet<Fact>| {
        let sides = [true, false]
            .into_iter()
            .flat_map(|left| facts.iter().rev().filter(move |fact| fact.is_left() == left));
        sides.map(|&fact| names.signed(fact)).collect::<Vec<_>>()
    };
    let label = |set: &BTreeSet<Fact>| {
        if abbreviates && gamma.is_subset(set) {
            [vec!["Γ".into()], texts(&(set - &gamma))].concat()
        } else {
            texts(set)
        }
    };
    let definition = abbreviates
        .then(|| fill([vec!["Γ =".into()], with_commas(texts(&gamma))].concat(), LEGEND_WIDTH));
    Ok((
        sets.iter().map(label).collect(),
        [definition.unwrap_or_default(), names.legend(LEGEND_WIDTH)].concat(),
    ))
}

/// The worlds that reach `world` and are reached by it.
fn class(relation: &Relation, world: usize) -> Vec<usize> {
    relation[world].ones().filter(|&other| relation[other][world]).collect()
}

/// The fewest edges whose reflexive and transitive closure is `relation`: a ring through each class,
/// and an edge from each class to each that covers it.
fn reduction(relation: &Relation) -> Vec<Edge> {
    let classes: Vec<Vec<usize>> = (0..relation.len())
        .filter_map(|world| Some(class(relation, world)).filter(|class| class[0] == world))
        .collect();
    let below = |x: &[usize], y: &[usize]| x[0] != y[0] && relation[x[0]][y[0]];
    let mut edges = Vec::new();
    for x in &classes {
        if x.len() > 1 {
            edges.extend(x.iter().copied().zip(x.iter().copied().cycle().skip(1)));
        }
        let covers = classes.iter().filter(|y| {
            below(x, y) && !classes.iter().any(|between| below(x, between) && below(between, y))
        });
        edges.extend(covers.map(|y| (x[x.len() - 1], y[0])));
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

/// The connected parts of R.
fn layers(r: &Relation, edges: &[Edge]) -> Vec<Layer> {
    let both_ways: Vec<Edge> = edges.iter().flat_map(|&(x, y)| [(x, y), (y, x)]).collect();
    let between_clusters: Vec<Edge> =
        edges.iter().filter(|&&(x, y)| !r[y][x]).map(|&(x, y)| (class(r, x)[0], y)).collect();
    let (mut placed, mut layers) = (vec![false; r.len()], Vec::new());
    while let Some(first) = placed.iter().position(|&placed| !placed) {
        let mut members = walk_order(r.len(), [first].into_iter(), &both_ways);
        members.iter().for_each(|&world| placed[world] = true);
        members.sort_by_key(|&world| (r[world].count_ones(..), std::cmp::Reverse(world)));
        let firsts = members.into_iter().rev().filter(|&world| class(r, world)[0] == world);
        let clusters = walk_order(r.len(), firsts, &between_clusters)
            .into_iter()
            .map(|world| class(r, world))
            .collect();
        layers.push(Layer { clusters, row: 0 });
    }
    layers
}

/// Puts each layer above those from which ≤ leads to it. Where ≤ has a cycle, one edge points down.
fn assign_rows(layers: &mut [Layer], le: &[Edge], root: usize) {
    let layer_of = |world: usize| {
        layers
            .iter()
            .position(|layer| layer.clusters.iter().any(|cluster| cluster.contains(&world)))
            .unwrap_or(0)
    };
    let edges: Vec<Edge> = le
        .iter()
        .map(|&(x, y)| (layer_of(x), layer_of(y)))
        .collect::<BTreeSet<_>>()
        .into_iter()
        .collect();
    let order =
        walk_order(layers.len(), [layer_of(root)].into_iter().chain(0..layers.len()), &edges);
    for (position, &layer) in order.iter().enumerate() {
        let joined = order[..position].iter().filter(|&&earlier| {
            edges.contains(&(earlier, layer)) || edges.contains(&(layer, earlier))
        });
        layers[layer].row = joined.map(|&earlier| layers[earlier].row + 1).max().unwrap_or(0);
    }
    layers.sort_by_key(|layer| layer.row);
}

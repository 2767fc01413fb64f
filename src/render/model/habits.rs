//! How papers draw a model: ≤ upward, the root at the bottom, and R along the rows.

use super::cost::{Heading, Plan};
use super::diagram::Diagram;
use super::picture::Link;
use super::room::Room;
use super::rows::{Rise, Rows};
use super::wiring::Cluster;
use crate::model::{Edge, Layer};
use crate::render::scene::Line;
use std::collections::{BTreeMap, BTreeSet};

/// A world may stand half a column to the side of another.
pub const COLUMN: i32 = 2;

/// How much it matters that an edge of R is level: in a cluster, and in a model that has ≤ between
/// its layers only. Any other heading counts once.
const IN_A_CLUSTER: f64 = 2.5;
const IN_A_LAYER: f64 = 1.6;
/// How much it matters that ≤ points upward in a cluster, where it may be level.
const ORDER_IN_A_CLUSTER: f64 = 0.6;

/// Which layers are single rows, as far as they fit the width. Any other is a band of rows.
#[derive(Clone, Copy, PartialEq)]
pub enum Flat {
    /// Those that need no arc for it.
    Paths,
    All,
}

/// The rules that put `worlds` in one row.
pub fn in_a_row(worlds: impl Iterator<Item = usize>) -> Vec<Rise> {
    let worlds: Vec<usize> = worlds.collect();
    worlds.windows(2).flat_map(|pair| Rise::exactly(pair[0], pair[1], 0)).collect()
}

/// The sets of worlds that have the same edges to the same worlds, each with the number of those edges.
fn alike(size: usize, links: &[Link]) -> Vec<(usize, Vec<usize>)> {
    let mut by_edges: BTreeMap<BTreeSet<_>, Vec<usize>> = BTreeMap::new();
    for world in 0..size {
        let seen_from_here = |link: &Link| {
            let other = if link.from == world { link.to } else { link.from };
            (other, link.line == Line::Solid, link.is_mutual || link.from == world)
        };
        let edges = links.iter().filter(|link| link.touches(world)).map(seen_from_here);
        by_edges.entry(edges.collect()).or_default().push(world);
    }
    by_edges.into_iter().map(|(edges, worlds)| (edges.len(), worlds)).collect()
}

/// The sets of three or more worlds that have the same edges, three or more too. Such edges must cross,
/// and only a regular pattern lets a reader see that all of them are there.
fn twins(size: usize, links: &[Link]) -> Vec<Vec<usize>> {
    let sets = alike(size, links).into_iter();
    sets.filter(|(edges, worlds)| worlds.len().min(*edges) >= 3).map(|it| it.1).collect()
}

impl Diagram {
    /// The edges, with each pair of opposite ones as one.
    pub fn links(&self) -> Vec<Link> {
        let mut links = Vec::new();
        for (edges, line) in [(&self.shape.r, Line::Solid), (&self.shape.le, Line::Dashed)] {
            let edges: BTreeSet<Edge> = edges.iter().copied().collect();
            for &(from, to) in &edges {
                let is_mutual = from != to && edges.contains(&(to, from));
                if !is_mutual || from < to {
                    links.push(Link { is_mutual, ..Link::new(from, to, line) });
                }
            }
        }
        links
    }

    /// Whether an edge of ≤ has to point upward. Only in a cluster, or between worlds that are above
    /// each other, may it be level.
    pub fn must_rise(&self, link: Link) -> bool {
        link.line == Line::Dashed
            && !link.is_mutual
            && !self.shape.share_a_cluster(link.from, link.to)
    }

    /// The rules of every figure: no edge of ≤ points down, and the root is as low as that allows.
    pub fn upright(&self) -> Rows {
        let size = self.names.len();
        let mut order = Vec::new();
        for link in self.links().into_iter().filter(|link| link.line == Line::Dashed) {
            let Link { from, to, .. } = link;
            if link.is_mutual {
                order.extend(Rise::exactly(from, to, 0));
            } else {
                order.push(Rise { from, to, by: self.must_rise(link).into() });
            }
        }
        let mut rows = Rows::new(size);
        let is_met = rows.try_add(order);
        assert!(is_met, "the only cycles of ≤ run through worlds that are above each other");
        if let Some(root) = self.root {
            // A world below the root refuses the rule, and so stays there.
            for world in 0..size {
                rows.try_add([Rise { from: root, to: world, by: 0 }]);
            }
        }
        rows
    }

    /// Puts each layer wholly above those from which ≤ leads to it, by at least `by` rows, where
    /// the rules so far allow it.
    pub fn stack_layers(&self, rows: &mut Rows, by: i32) {
        let layer_of = |world: usize| self.shape.spots[world].layer;
        let joined: BTreeSet<Edge> =
            self.shape.le.iter().map(|&(x, y)| (layer_of(x), layer_of(y))).collect();
        for (lower, upper) in joined.into_iter().filter(|(lower, upper)| lower < upper) {
            let (lower, upper) = (&self.shape.layers[lower], &self.shape.layers[upper]);
            let above = |from: usize| upper.worlds().map(move |to| Rise { from, to, by });
            rows.try_add(lower.worlds().flat_map(above));
        }
    }

    /// Whether the edges of a layer form one path, so that it is a row without an arc.
    fn is_path(&self, layer: &Layer, links: &[Link]) -> bool {
        let solid = || links.iter().filter(|link| link.line == Line::Solid);
        let degrees: Vec<usize> = layer
            .worlds()
            .map(|world| solid().filter(|link| link.touches(world)).count())
            .collect();
        degrees.iter().all(|&degree| degree <= 2) && degrees.iter().any(|&degree| degree <= 1)
    }

    /// Whether ≤ lies only between layers, or inside clusters.
    fn is_layered(&self, links: &[Link]) -> bool {
        let layer_of = |world: usize| self.shape.spots[world].layer;
        !links.iter().any(|&link| self.must_rise(link) && layer_of(link.from) == layer_of(link.to))
    }

    /// The number of worlds in each layer that `flat` would make a row, were there room.
    pub fn row_lengths(&self, links: &[Link], flat: Flat) -> Vec<usize> {
        let layers = self.shape.layers.iter().filter(|layer| self.is_flat(layer, links, flat));
        layers.map(|layer| layer.worlds().count()).collect()
    }

    /// A model of one layer has no ≤ to set off, so it may branch freely.
    fn is_flat(&self, layer: &Layer, links: &[Link], flat: Flat) -> bool {
        let takes_arcs = flat == Flat::All && self.shape.layers.len() > 1;
        self.is_layered(links) && (takes_arcs || self.is_path(layer, links))
    }

    /// What is asked of the layout of `links`, which are the edges but for the loops.
    /// A column is `pitch` points wide.
    pub fn plan(&self, links: &[Link], flat: Flat, pitch: f64, room: Room) -> Plan {
        let is_layered = self.is_layered(links);
        let is_row = |layer: &Layer| {
            self.is_flat(layer, links, flat) && room.has_row(layer.worlds().count(), pitch)
        };

        let mut rows = self.upright();
        if is_layered {
            self.stack_layers(&mut rows, 1);
        }
        for layer in self.shape.layers.iter().filter(|layer| is_row(layer)) {
            rows.try_add(in_a_row(layer.worlds()));
        }
        let mut twins = twins(self.names.len(), links);
        twins.retain(|worlds| {
            room.has_row(worlds.len(), pitch) && rows.try_add(in_a_row(worlds.iter().copied()))
        });
        // The rows of twins are stacked above the root, in the order in which they are read.
        twins.sort();
        let stack = Vec::from_iter(self.root.into_iter().chain(twins.iter().map(|it| it[0])));
        for pair in stack.windows(2) {
            rows.try_add([Rise { from: pair[0], to: pair[1], by: 1 }]);
        }
        let has_twin = |link: Link| twins.iter().flatten().any(|&world| link.touches(world));
        // In a model without ≤, R is free to grow upward, as a tree does.
        let grows = self.shape.le.is_empty() && !self.shape.layers.iter().all(is_row);
        for (edges, leaves) in alike(self.names.len(), links) {
            if grows && edges == 1 && room.has_row(leaves.len(), pitch) {
                rows.try_add(in_a_row(leaves.into_iter()));
            }
        }
        let runs_beside_order = |link: Link| {
            let is_beside = |other: &Link| other.touches(link.from) && other.touches(link.to);
            links.iter().any(|&other| self.must_rise(other) && is_beside(&other))
        };
        let heading = |&link: &Link| {
            let is_in_cluster = self.shape.share_a_cluster(link.from, link.to);
            let weight = if is_layered { IN_A_LAYER } else { 1.0 };
            match link.line {
                Line::Solid if has_twin(link) || runs_beside_order(link) => (Heading::Any, 1.0),
                Line::Solid if is_in_cluster => (Heading::Across, IN_A_CLUSTER),
                Line::Solid if grows => (self.outward(link), 1.0),
                Line::Solid if link.is_mutual => (Heading::Across, weight),
                Line::Solid if is_layered => (Heading::Right, weight),
                Line::Solid => (Heading::Onward, weight),
                _ if link.is_mutual => (Heading::Across, 1.0),
                _ if is_in_cluster => (Heading::Up, ORDER_IN_A_CLUSTER),
                _ => (Heading::Up, 1.0),
            }
        };
        let clusters = self.shape.clusters().filter(|worlds| worlds.len() > 1);
        Plan {
            rows,
            headings: links.iter().map(heading).collect(),
            column: COLUMN,
            spans: vec![COLUMN; self.names.len()],
            keeps_rows: false,
            is_numbered: true,
            room,
            twins,
            clusters: clusters.map(|worlds| self.cluster(worlds, links)).collect(),
        }
    }

    fn cluster(&self, worlds: &[usize], links: &[Link]) -> Cluster {
        let with_ends = |count: usize| {
            let has_them = |&position: &usize| {
                let Link { from, to, line, .. } = links[position];
                let inside = [from, to].into_iter().filter(|end| worlds.contains(end));
                line == Line::Solid && inside.count() == count
            };
            Vec::from_iter((0..links.len()).filter(has_them))
        };
        let outer = if self.logic.has_4() { with_ends(1) } else { Vec::new() };
        Cluster { worlds: worlds.to_vec(), path: with_ends(2), outer }
    }

    /// The heading of an edge of R in a model that grows upward from its root.
    fn outward(&self, link: Link) -> Heading {
        let depth = |world: usize| self.shape.spots[world].depth;
        match depth(link.from).cmp(&depth(link.to)) {
            std::cmp::Ordering::Equal if link.is_mutual => Heading::Across,
            std::cmp::Ordering::Equal => Heading::Onward,
            std::cmp::Ordering::Greater if link.is_mutual => Heading::Down,
            _ => Heading::Up,
        }
    }
}

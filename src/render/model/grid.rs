//! Puts a model on the grid. Each layer is a tree that grows to the right, and the levels are stacked.
//! No box stands on an odd line, so an edge can always take a detour along those.

use super::arrange::arrange;
use super::diagram::Diagram;
use super::picture::{BENDS, Course, Link, Node, Picture, Place};
use crate::model::{Edge, Layer};
use std::collections::BTreeSet;

/// Between two boxes, across and upwards.
const GAP: (f64, f64) = (34.0, 30.0);
const LOOP_DIRECTIONS: [i32; 8] = [135, 45, 225, 315, 180, 90, 0, 270];
/// Detours along one line keep apart, in as many lanes.
const LANES: usize = 7;
/// An edge tries not to cross this many of those before it.
const MOST_AVOIDED: usize = 200;

impl Diagram {
    pub fn picture(&self) -> Picture {
        let node = |(world, (lines, at)): (usize, (&Vec<String>, Place))| {
            Node::new(format!("w{world}"), "world", lines.clone(), at)
        };
        let mut nodes: Vec<Node> =
            self.labels.iter().zip(self.places()).enumerate().map(node).collect();
        let mut clusters = Vec::new();
        for (cluster, _) in self.shape.layers.iter().flat_map(|layer| &layer.clusters) {
            let height = cluster.iter().map(|&world| nodes[world].size.1).fold(0.0, f64::max);
            cluster.iter().for_each(|&world| nodes[world].size.1 = height);
            clusters.extend((cluster.len() > 1).then(|| (cluster[0], cluster[cluster.len() - 1])));
        }
        let largest = |size: fn(&Node) -> f64| nodes.iter().map(size).fold(0.0, f64::max);
        let cell = (largest(|node| node.size.0) + GAP.0, largest(|node| node.size.1) + GAP.1);
        let unit = ((cell.0 / 2.0).ceil(), (cell.1 / 2.0).ceil());
        let (root, legend) = (Some(self.root), self.legend.clone());
        let mut picture = Picture { nodes, links: Vec::new(), clusters, root, unit, legend };

        let (loops, links): (Vec<Link>, _) =
            self.links().into_iter().partition(|it| it.from == it.to);
        let mut traces = Vec::new();
        for link in links {
            let bent = picture.route(
                link,
                BENDS.into_iter().map(Course::Bend),
                &traces[traces.len().saturating_sub(MOST_AVOIDED)..],
            );
            let link = bent.unwrap_or_else(|| detour(&picture, link));
            traces.push(picture.trace(link));
            picture.links.push(link);
        }
        let mut picture = arrange(picture, &self.shape.layers);
        traces = picture.links.iter().map(|&link| picture.trace(link)).collect();
        for link in loops {
            let link = picture
                .route(link, LOOP_DIRECTIONS.into_iter().map(Course::Loop), &traces)
                .unwrap_or(link);
            traces.push(picture.trace(link));
            picture.links.push(link);
        }
        picture
    }

    /// The edges, with each pair of opposite ones as one.
    pub fn links(&self) -> Vec<Link> {
        let mut links = Vec::new();
        for (edges, is_le) in [(&self.shape.r, false), (&self.shape.le, true)] {
            let edges: BTreeSet<Edge> = edges.iter().copied().collect();
            let link = |&(from, to): &Edge| {
                let is_mutual = from != to && edges.contains(&(to, from));
                let course =
                    if from == to { Course::Loop(LOOP_DIRECTIONS[0]) } else { Course::Bend(0) };
                (!is_mutual || from < to).then_some(Link { from, to, is_le, is_mutual, course })
            };
            links.extend(edges.iter().filter_map(link));
        }
        links
    }

    /// The layers of each level share the width of the widest level.
    fn places(&self) -> Vec<Place> {
        let levels = self.shape.layers.chunk_by(|a, b| a.level == b.level);
        let levels: Vec<Vec<_>> = levels.map(|level| level.iter().map(tree).collect()).collect();
        let extent = |tree: &Vec<(usize, Place)>| {
            tree.iter().fold((0, 0), |most, (_, at)| (most.0.max(at.0 + 1), most.1.max(at.1 + 1)))
        };
        let width = |level: &Vec<_>| level.iter().map(|tree| extent(tree).0).sum::<i32>();
        let widest = levels.iter().map(width).max().unwrap_or(0);
        let (mut places, mut bottom) = (vec![(0, 0); self.labels.len()], 0);
        for level in &levels {
            let (mut used, spare, count) = (0, widest - width(level), level.len() as i32);
            for (tree, number) in level.iter().zip(0..) {
                let (left, (columns, rows)) =
                    (used + spare * (2 * number + 1) / (2 * count), extent(tree));
                for &(world, (x, row)) in tree {
                    places[world] = (2 * (left + x), 2 * (bottom + rows - 1 - row));
                }
                used += columns;
            }
            // In a wide picture, edges need room to slant.
            bottom +=
                level.iter().map(|tree| extent(tree).1).max().unwrap_or(0) + (widest / 6).min(4);
        }
        places
    }
}

/// The column of each world, and its row from the top. Each leaf has a row of its own.
fn tree(Layer { clusters, .. }: &Layer) -> Vec<(usize, Place)> {
    let mut rows = vec![0; clusters.len()];
    for position in (1..clusters.len()).rev() {
        rows[position] = rows[position].max(1);
        rows[clusters[position].1] += rows[position];
    }
    // For each cluster, where its next child starts.
    let mut next: Vec<Place> = Vec::new();
    let mut places = Vec::new();
    for (position, (cluster, parent)) in clusters.iter().enumerate() {
        let (x, top) = next.get(*parent).copied().unwrap_or_default();
        next.get_mut(*parent).into_iter().for_each(|start| start.1 += rows[position]);
        places.extend(
            cluster.iter().zip(x..).map(|(&world, x)| (world, (x, top + (rows[position] - 1) / 2))),
        );
        next.push((x + cluster.len() as i32, top));
    }
    places
}

fn detour(picture: &Picture, link: Link) -> Link {
    let (from, to) = (picture.nodes[link.from].at, picture.nodes[link.to].at);
    let lane = (picture.links.len() % LANES) as f64 - (LANES / 2) as f64;
    let beside = |here: i32, there: i32, unit: f64| {
        f64::from(here + if there > here { 1 } else { -1 }) + (300.0 * lane / unit).round() / 100.0
    };
    let (x, y) = (
        |here, there| beside(here, there, picture.unit.0),
        |here, there| beside(here, there, picture.unit.1),
    );
    let (across, along) = (y(from.1, to.1), x(to.0, from.0));
    let corners = [(x(from.0, to.0), across), (along, across), (along, y(to.1, from.1))];
    Link { course: Course::Detour(corners), ..link }
}

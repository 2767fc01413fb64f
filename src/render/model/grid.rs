//! Puts a model on the grid. It starts as a stack of layers, each a tree that grows to the right, as
//! far as the rules on rows allow that. A small one is then [arranged](super::arrange).

use super::arrange::arrange;
use super::diagram::Diagram;
use super::habits::{COLUMN, Flat, in_a_row};
use super::picture::{Link, Node, Picture, Place};
use super::room::Room;
use super::route::{add_links, add_loops};
use super::rows::{Rise, Rows};
use crate::model::Layer;
use crate::render::scene::{Look, Point};
use std::collections::{BTreeMap, BTreeSet};

/// Between two boxes, across and upwards.
const GAP: Point = (24.0, 24.0);
/// Across, where that lets one more layer be a row, or keep its size of type.
const NARROW_GAP: f64 = 16.0;
/// For rows, a reader bears with so many more crossings than bands would have.
const CROSSINGS_FOR_ROWS: usize = 2;
/// Boxes of up to so many lines all have one height. Among fuller ones, only those of a row have.
const MOST_EVEN_LINES: usize = 2;
/// In a wide picture, edges need room to slant. Layers are a further row apart for so many columns.
const COLUMNS_PER_SPARE_ROW: i32 = 6;
const MOST_SPARE_ROWS: i32 = 4;

impl Diagram {
    /// The picture in which each world shows its lines of `labels`.
    pub fn picture(&self, labels: Vec<Vec<String>>, room: Room) -> Picture {
        let node = |(world, lines)| {
            let look = if self.fallible == Some(world) { Look::Fallible } else { Look::World };
            Node::new(format!("w{world}"), look, lines)
        };
        let nodes: Vec<Node> = labels.into_iter().enumerate().map(node).collect();
        let (mut loops, links): (Vec<Link>, _) =
            self.links().into_iter().partition(|link| link.from == link.to);
        // The loops of a cluster follow from its edges, and its ground shows that all see all.
        let is_alone = |world: usize| self.shape.clusters().any(|it| *it == [world]);
        loops.retain(|link| is_alone(link.from));
        let arranged = |flat: Flat| self.arranged(nodes.clone(), &links, flat, room);

        let mut picture = arranged(Flat::All);
        let needs_arcs =
            self.row_lengths(&links, Flat::All) != self.row_lengths(&links, Flat::Paths);
        let flaws = |picture: &Picture| picture.flaws().filter(|_| room.holds(picture));
        if needs_arcs && flaws(&picture).is_none_or(|flaws| flaws > 0) {
            let banded = arranged(Flat::Paths);
            let is_better =
                |few: usize| flaws(&picture).is_none_or(|many| few + CROSSINGS_FOR_ROWS < many);
            if flaws(&banded).is_some_and(is_better) {
                picture = banded;
            }
        }
        add_loops(&mut picture, &loops);
        picture
    }

    /// The picture of `nodes` and of `links`, among which is no loop.
    fn arranged(&self, mut nodes: Vec<Node>, links: &[Link], flat: Flat, room: Room) -> Picture {
        let widest = nodes.iter().map(|node| node.size.0).fold(0.0, f64::max);
        let highest = nodes.iter().map(|node| node.size.1).fold(0.0, f64::max);
        let pitch = |gap: f64| ((widest + gap) / f64::from(COLUMN)).ceil() * f64::from(COLUMN);
        let (usual, narrow) = (pitch(GAP.0), pitch(NARROW_GAP));
        let is_tight = |length: usize| room.for_row(length, narrow) < room.for_row(length, usual);
        let pitch =
            if self.row_lengths(links, flat).into_iter().any(is_tight) { narrow } else { usual };
        let unit = (pitch / f64::from(COLUMN), highest + GAP.1);

        let plan = self.plan(links, flat, pitch, room);
        for (node, place) in nodes.iter_mut().zip(self.places(plan.rows.clone())) {
            node.at = place;
            node.size.1 = highest;
        }
        let mut picture = Picture::new(nodes, unit);
        picture.root = self.root;
        picture.clusters = self.shape.clusters().filter(|it| it.len() > 1).cloned().collect();
        add_links(&mut picture, links.iter().copied(), COLUMN);
        arrange(&mut picture, &plan);

        if highest <= Node::height(MOST_EVEN_LINES) {
            return picture;
        }
        let lowered = with_low_rows(&picture);
        let is_no_worse = lowered.flaws().is_some_and(|flaws| Some(flaws) <= picture.flaws());
        if is_no_worse { lowered } else { picture }
    }

    /// A place for each world that meets the rules of `rows`. No world stands among those of a
    /// cluster that is not its own.
    fn places(&self, mut rows: Rows) -> Vec<Place> {
        let trees: Vec<Tree> = self.shape.layers.iter().map(Tree::of).collect();
        let (lefts, columns) = self.lefts(&trees);
        self.stack_layers(&mut rows, 1 + (columns / COLUMNS_PER_SPARE_ROW).min(MOST_SPARE_ROWS));
        for cluster in self.shape.clusters() {
            rows.try_add(in_a_row(cluster.iter().copied()));
        }
        for (layer, tree) in self.shape.layers.iter().zip(&trees) {
            for ((cluster, parent), place) in layer.clusters.iter().zip(&tree.places).skip(1) {
                let by = place.1 - tree.places[*parent].1;
                rows.try_add(Rise::exactly(layer.clusters[*parent].0[0], cluster[0], by));
            }
        }

        let mut places = vec![(0, 0); self.names.len()];
        let mut taken = BTreeSet::new();
        for ((layer, tree), left) in self.shape.layers.iter().zip(&trees).zip(lefts) {
            for ((cluster, _), place) in layer.clusters.iter().zip(&tree.places) {
                let heights: BTreeSet<i32> = cluster.iter().map(|&it| rows.lowest(it)).collect();
                let heights =
                    heights.first().copied().unwrap_or(0)..=heights.last().copied().unwrap_or(0);
                let cells = |first: i32| {
                    let columns = first..first + cluster.len() as i32;
                    columns.flat_map(|column| heights.clone().map(move |row| (column, row)))
                };
                let mut first = left + place.0;
                while cells(first).any(|cell| taken.contains(&cell)) {
                    first += 1;
                }
                taken.extend(cells(first));
                for (&world, column) in cluster.iter().zip(first..) {
                    places[world] = (COLUMN * column, rows.lowest(world));
                }
            }
        }
        places
    }

    /// The first column of each layer, and the number of columns. The layers of each level share the
    /// width of the widest level.
    fn lefts(&self, trees: &[Tree]) -> (Vec<i32>, i32) {
        let mut levels: BTreeMap<usize, Vec<i32>> = BTreeMap::new();
        for (layer, tree) in self.shape.layers.iter().zip(trees) {
            levels.entry(layer.level).or_default().push(tree.columns);
        }
        let widest = levels.values().map(|widths| widths.iter().sum()).max().unwrap_or(0);
        let mut lefts = Vec::new();
        for widths in levels.values() {
            let spare: i32 = widest - widths.iter().sum::<i32>();
            let mut used = 0;
            for (width, number) in widths.iter().zip(0..) {
                lefts.push(used + spare * (2 * number + 1) / (2 * widths.len() as i32));
                used += width;
            }
        }
        (lefts, widest)
    }
}

/// A layer as a tree in which each leaf has a row of its own. A first child is level with its parent.
struct Tree {
    /// The first column and the row of each cluster.
    places: Vec<Place>,
    columns: i32,
}

impl Tree {
    fn of(Layer { clusters, .. }: &Layer) -> Self {
        let mut leaves = vec![0; clusters.len()];
        for position in (1..clusters.len()).rev() {
            leaves[position] = leaves[position].max(1);
            leaves[clusters[position].1] += leaves[position];
        }
        // For each cluster, where its next child starts.
        let mut next: Vec<Place> = Vec::new();
        let mut places = Vec::new();
        for (position, (cluster, parent)) in clusters.iter().enumerate() {
            let mut place = (0, 0);
            if let Some(start) = next.get_mut(*parent) {
                place = *start;
                start.1 += leaves[position];
            }
            places.push(place);
            next.push((place.0 + cluster.len() as i32, place.1));
        }
        Self { places, columns: next.iter().map(|start| start.0).max().unwrap_or(0) }
    }
}

/// The picture with the boxes of each row just as high as the fullest of them.
fn with_low_rows(picture: &Picture) -> Picture {
    let mut lowered = picture.clone();
    for node in &mut lowered.nodes {
        let row = picture.nodes.iter().filter(|other| other.at.1 == node.at.1);
        node.size.1 = Node::height(row.map(|other| other.lines.len()).max().unwrap_or(1));
    }
    lowered
}

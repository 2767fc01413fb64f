//! A small layered layout for models. All worlds of a row stand on one line, and a ≤ edge that
//! passes a row gets a slot of its own there. So an edge never has to cross a world.

use super::diagram::Diagram;
use super::routing;
use super::scene::{Rectangle, Scene, Shape};
use super::typography::{LINE_HEIGHT, widest};

const PADDING: f64 = 6.0;
const WORLD_GAP: f64 = 34.0;
const SLOT_GAP: f64 = 14.0;
const SWEEPS: usize = 12;

/// A world, or past the last world a slot.
pub type Item = usize;

pub struct Placement {
    /// The items of each row, from left to right.
    pub rows: Vec<Vec<Item>>,
    pub row_of: Vec<usize>,
    pub frames: Vec<Rectangle>,
    /// For each ≤ edge, the items that it runs through, its ends included.
    pub routes: Vec<Vec<Item>>,
}

struct Placer<'d> {
    diagram: &'d Diagram,
    row_of: Vec<usize>,
    widths: Vec<f64>,
    neighbours: Vec<Vec<Item>>,
    x: Vec<f64>,
}

pub fn lay_out(diagram: &Diagram) -> Scene {
    let mut placement = place(diagram);
    stack_rows(diagram, &mut placement);
    let frames = &placement.frames;
    let mut scene = Scene::default();
    for cluster in
        diagram.layers.iter().flat_map(|layer| &layer.clusters).filter(|cluster| cluster.len() > 1)
    {
        scene.shapes.push(Shape::Cluster(
            Rectangle { right: frames[cluster[cluster.len() - 1]].right, ..frames[cluster[0]] }
                .grown(PADDING),
        ));
    }
    for (world, (lines, &frame)) in diagram.labels.iter().zip(frames).enumerate() {
        scene.shapes.push(Shape::World(frame));
        scene.shapes.extend((world == diagram.root).then(|| Shape::Root(frame.grown(-2.0))));
        let (x, y) = frame.centre();
        scene.write(lines, x, y - LINE_HEIGHT * lines.len() as f64 / 2.0, true);
    }
    scene.shapes.extend(routing::arrows(diagram, &placement));
    let bounds = scene.bounds();
    scene.write(&diagram.legend, bounds.left + PADDING, bounds.bottom, false);
    scene
}

fn place(diagram: &Diagram) -> Placement {
    let widths =
        diagram.labels.iter().map(|lines| (widest(lines) + 2.5 * PADDING).max(30.0)).collect();
    let count = diagram.labels.len();
    let mut placer = Placer {
        diagram,
        row_of: diagram.rows(),
        widths,
        neighbours: vec![Vec::new(); count],
        x: vec![0.0; count],
    };
    let routes = diagram.le.iter().map(|&(from, to)| placer.route(from, to)).collect();
    let row_count = placer.row_of.iter().max().map_or(0, |last| last + 1);
    let rows: Vec<Vec<Item>> = (0..row_count).map(|row| placer.order(row)).collect();
    for _ in 0..SWEEPS {
        rows.iter().rev().chain(&rows).for_each(|items| placer.pack(items, |_| true));
    }
    let frame = |(&x, &width): (&f64, &f64)| Rectangle {
        left: x - width / 2.0,
        right: x + width / 2.0,
        ..Rectangle::default()
    };
    Placement {
        frames: placer.x.iter().zip(&placer.widths).map(frame).collect(),
        rows,
        row_of: placer.row_of,
        routes,
    }
}

impl Placer<'_> {
    fn is_world(&self, item: Item) -> bool {
        item < self.diagram.labels.len()
    }

    fn route(&mut self, from: Item, to: Item) -> Vec<Item> {
        let (start, end) = (self.row_of[from], self.row_of[to]);
        let mut route = vec![from];
        for step in 1..start.abs_diff(end) {
            route.push(self.row_of.len());
            self.row_of.push(if start < end { start + step } else { start - step });
            self.widths.push(0.0);
            self.neighbours.push(Vec::new());
            self.x.push(0.0);
        }
        route.push(to);
        for (&a, &b) in route.iter().zip(&route[1..]).filter(|_| start != end) {
            self.neighbours[a].push(b);
            self.neighbours[b].push(a);
        }
        route
    }

    /// The mean position of the neighbours of `items` in the rows that `counts`.
    fn pull(&self, items: &[Item], counts: impl Fn(usize) -> bool) -> Option<f64> {
        let neighbours = items
            .iter()
            .flat_map(|&item| &self.neighbours[item])
            .filter(|&&other| counts(self.row_of[other]));
        let positions: Vec<f64> = neighbours.map(|&other| self.x[other]).collect();
        (!positions.is_empty()).then(|| positions.iter().sum::<f64>() / positions.len() as f64)
    }

    /// Orders a row by the row below it. Layers stay together, but a slot may come between clusters.
    fn order(&mut self, row: usize) -> Vec<Item> {
        let below = |other: usize| other < row;
        let mut layers: Vec<&Vec<Vec<Item>>> = self
            .diagram
            .layers
            .iter()
            .filter(|layer| layer.row == row)
            .map(|layer| &layer.clusters)
            .collect();
        let key = |items: &[Item]| self.pull(items, below).unwrap_or(0.0);
        layers.sort_by(|a, b| key(&a.concat()).total_cmp(&key(&b.concat())));
        let clusters: Vec<Vec<Item>> = layers.into_iter().flatten().cloned().collect();
        self.pack(&clusters.concat(), below);
        let slots =
            (0..self.row_of.len()).filter(|&item| !self.is_world(item) && self.row_of[item] == row);
        let slots = slots.map(|slot| (self.pull(&[slot], below).unwrap_or(0.0), vec![slot]));
        let mut groups: Vec<(f64, Vec<Item>)> = clusters
            .into_iter()
            .map(|cluster| (self.x[cluster[cluster.len() / 2]], cluster))
            .chain(slots)
            .collect();
        groups.sort_by(|a, b| a.0.total_cmp(&b.0));
        let items: Vec<Item> = groups.into_iter().flat_map(|(_, items)| items).collect();
        self.pack(&items, below);
        items
    }

    /// Moves items as near to their neighbours as their order and their widths allow. Items that
    /// would collide are pooled, and each pool moves as one.
    fn pack(&mut self, items: &[Item], counts: impl Fn(usize) -> bool) {
        let mut offsets: Vec<f64> = Vec::with_capacity(items.len());
        // The sum of the wanted shifts, their number, and the number of items.
        let mut pools: Vec<(f64, f64, usize)> = Vec::new();
        for (position, &item) in items.iter().enumerate() {
            offsets.push(position.checked_sub(1).map_or(0.0, |previous| {
                let gap = if self.is_world(item) && self.is_world(items[previous]) {
                    WORLD_GAP
                } else {
                    SLOT_GAP
                };
                offsets[previous] + gap + (self.widths[item] + self.widths[items[previous]]) / 2.0
            }));
            let mut pool = self
                .pull(&[item], &counts)
                .map_or((0.0, 0.0, 1), |x| (x - offsets[position], 1.0, 1));
            while let Some(last) = pools
                .pop_if(|last| last.1 == 0.0 || pool.1 == 0.0 || last.0 / last.1 >= pool.0 / pool.1)
            {
                pool = (pool.0 + last.0, pool.1 + last.1, pool.2 + last.2);
            }
            pools.push(pool);
        }
        let shifts = pools
            .into_iter()
            .flat_map(|(sum, weight, count)| std::iter::repeat_n(sum / weight.max(1.0), count));
        items
            .iter()
            .zip(offsets)
            .zip(shifts)
            .for_each(|((&item, offset), shift)| self.x[item] = offset + shift);
    }
}

/// Gives each row its height, with room for the arcs of a row and for slanted edges between rows.
fn stack_rows(diagram: &Diagram, placement: &mut Placement) {
    let mut bottom = 0.0;
    for row in 0..placement.rows.len() {
        let lines = placement.rows[row]
            .iter()
            .filter_map(|&item| diagram.labels.get(item))
            .map(Vec::len)
            .max()
            .unwrap_or(1);
        let top = bottom - LINE_HEIGHT * lines as f64 - 1.5 * PADDING;
        for &item in &placement.rows[row] {
            (placement.frames[item].top, placement.frames[item].bottom) = (top, bottom);
        }
        bottom = top - routing::room_above(diagram, placement, row);
    }
}

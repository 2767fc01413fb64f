//! The arrows of a placed model. R runs along a row, or in an arc below it. ≤ runs from row to row,
//! or, inside a layer, in an arc above its row.

use super::diagram::{Diagram, Edge};
use super::model_layout::{Item, Placement};
use super::scene::{Point, Shape};
use std::collections::BTreeMap;

const ROW_GAP: f64 = 36.0;
/// How far apart the two arrows between neighbours are.
const TWIN_GAP: f64 = 9.0;

impl Placement {
    fn x(&self, item: Item) -> f64 {
        self.frames[item].centre().0
    }

    /// Whether no world stands between two worlds of a row. A slot has no width.
    fn are_adjacent(&self, (a, b): Edge) -> bool {
        let (low, high) = (self.x(a).min(self.x(b)), self.x(a).max(self.x(b)));
        let between = |item: &&Item| low < self.x(**item) && self.x(**item) < high;
        self.rows[self.row_of[a]]
            .iter()
            .filter(between)
            .all(|&item| self.frames[item].left == self.frames[item].right)
    }

    /// How far the control points of an arc stand off its row.
    fn arc_height(&self, (a, b): Edge) -> f64 {
        14.0 + 1.3 * (self.x(a) - self.x(b)).abs().sqrt()
    }
}

/// The gap between `row` and the next.
pub fn room_above(diagram: &Diagram, placement: &Placement, row: usize) -> f64 {
    let within = |row: usize| {
        move |&&(a, b): &&Edge| placement.row_of[a] == row && placement.row_of[b] == row
    };
    let le_arcs = diagram.le.iter().filter(within(row));
    let r_arcs =
        diagram.r.iter().filter(within(row + 1)).filter(|&&edge| !placement.are_adjacent(edge));
    let arcs = le_arcs.chain(r_arcs).map(|&edge| placement.arc_height(edge)).fold(0.0, f64::max);
    let legs = placement
        .routes
        .iter()
        .flat_map(|route| route.windows(2))
        .filter(|leg| placement.row_of[leg[0]].min(placement.row_of[leg[1]]) == row);
    let slant =
        legs.map(|leg| (placement.x(leg[0]) - placement.x(leg[1])).abs()).fold(0.0, f64::max);
    ROW_GAP + 0.6 * arcs + (slant / 8.0).min(3.0 * ROW_GAP)
}

/// Where edges meet the top or the bottom of a world: spread out, in the order of their other ends.
struct Ports<'p> {
    placement: &'p Placement,
    ends: BTreeMap<(Item, bool), Vec<Item>>,
}

impl Ports<'_> {
    fn at(&self, item: Item, top: bool, other: Item) -> Point {
        let frame = self.placement.frames[item];
        let ends = &self.ends[&(item, top)];
        let position = ends.iter().position(|&end| end == other).unwrap_or(0) as f64
            - (ends.len() - 1) as f64 / 2.0;
        let step = ((frame.right - frame.left - 10.0).max(0.0) / ends.len() as f64).min(12.0);
        (frame.centre().0 + position * step, if top { frame.top } else { frame.bottom })
    }
}

pub fn arrows(diagram: &Diagram, placement: &Placement) -> Vec<Shape> {
    let (straight, arcs): (Vec<Edge>, Vec<Edge>) =
        diagram.r.iter().partition(|&&edge| placement.are_adjacent(edge));
    let mut ends: BTreeMap<(Item, bool), Vec<Item>> = BTreeMap::new();
    let leaves_top = |a: Item, b: Item| placement.row_of[a] <= placement.row_of[b];
    let le_legs = placement
        .routes
        .iter()
        .flat_map(|route| route.windows(2))
        .map(|leg| (leg[0], leg[1], true));
    for (a, b, is_le) in le_legs.chain(arcs.iter().map(|&(a, b)| (a, b, false))) {
        ends.entry((a, is_le && leaves_top(a, b))).or_default().push(b);
        ends.entry((b, is_le && leaves_top(b, a))).or_default().push(a);
    }
    ends.values_mut()
        .for_each(|others| others.sort_by(|&a, &b| placement.x(a).total_cmp(&placement.x(b))));
    let ports = Ports { placement, ends };

    let arc = |(a, b): Edge, above: bool| {
        let (from, to) = (ports.at(a, above, b), ports.at(b, above, a));
        let y = from.1 + if above { -1.0 } else { 1.0 } * placement.arc_height((a, b));
        let lean = (to.0 - from.0) / 8.0;
        Shape::Arrow { points: vec![from, (from.0 + lean, y), (to.0 - lean, y), to], dashed: above }
    };
    let climb = |route: &[Item]| {
        let upward = leaves_top(route[0], route[1]);
        let stops: Vec<Point> = route
            .windows(2)
            .flat_map(|leg| [ports.at(leg[0], upward, leg[1]), ports.at(leg[1], !upward, leg[0])])
            .collect();
        let curves = stops.windows(2).flat_map(|pair| {
            let middle = (pair[0].1 + pair[1].1) / 2.0;
            if route.len() == 2 {
                line(pair[0], pair[1])
            } else {
                [(pair[0].0, middle), (pair[1].0, middle), pair[1]]
            }
        });
        Shape::Arrow { points: [stops[0]].into_iter().chain(curves).collect(), dashed: true }
    };
    let along = |(a, b): Edge| {
        let (from, to, rightwards) =
            (placement.frames[a], placement.frames[b], placement.x(a) < placement.x(b));
        let twin = if straight.contains(&(b, a)) { TWIN_GAP / 2.0 } else { 0.0 };
        let (start, end, y) = if rightwards {
            (from.right, to.left, from.centre().1 - twin)
        } else {
            (from.left, to.right, from.centre().1 + twin)
        };
        Shape::Arrow {
            points: [(start, y)].into_iter().chain(line((start, y), (end, y))).collect(),
            dashed: false,
        }
    };
    let le = placement.routes.iter().map(|route| match route[..] {
        [a, b] if placement.row_of[a] == placement.row_of[b] => arc((a, b), true),
        _ => climb(route),
    });
    straight
        .iter()
        .map(|&edge| along(edge))
        .chain(arcs.iter().map(|&edge| arc(edge, false)))
        .chain(le)
        .collect()
}

/// A straight line as a cubic curve.
fn line(from: Point, to: Point) -> [Point; 3] {
    [1.0, 2.0, 3.0].map(|third| {
        (from.0 + (to.0 - from.0) * third / 3.0, from.1 + (to.1 - from.1) * third / 3.0)
    })
}

//! The Hasse diagram of a finite partial order: each node is above those that it covers.

use super::arrange::arrange;
use super::cost::{Heading, Plan};
use super::picture::{Course, Link, Node, Picture};
use super::room::Room;
use super::route::add_links;
use super::rows::{Rise, Rows};
use crate::model::Edge;
use crate::render::scene::{Line, Point};
use std::collections::BTreeMap;

/// The least room between two boxes, across and upwards.
const GAP: Point = (10.0, 24.0);
/// The room between two cells at the start, where an edge may have to take a detour.
const DETOUR_GAP: f64 = 24.0;
/// The steps of the grid for a box of middling width, with its gap.
const COLUMN: i32 = 4;
/// How much the course of an open question matters, beside that of a covering arrow.
const OPEN_WEIGHT: f64 = 0.5;

/// The pairs (x, y) in which y covers x, in a strict order on the numbers below `count`.
pub fn covers(count: usize, is_below: impl Fn(usize, usize) -> bool) -> Vec<Edge> {
    let pairs = (0..count).flat_map(|x| (0..count).map(move |y| (x, y)));
    let is_next = |&(x, y): &Edge| !(0..count).any(|z| is_below(x, z) && is_below(z, y));
    pairs.filter(|&(x, y)| is_below(x, y)).filter(is_next).collect()
}

/// Lays out `nodes`. The solid `links` have no cycle, and all take `heading`, which is up or down.
/// Other links run as they can.
pub fn hasse(mut nodes: Vec<Node>, links: Vec<Link>, heading: Heading, room: Room) -> Picture {
    let rise = |link: &Link| match heading {
        Heading::Down => Rise { from: link.to, to: link.from, by: 1 },
        _ => Rise { from: link.from, to: link.to, by: 1 },
    };
    let rises: Vec<Rise> = links.iter().filter(|it| it.line == Line::Solid).map(rise).collect();
    let mut rows = Rows::new(nodes.len());
    let is_met = rows.try_add(rises.iter().copied());
    assert!(is_met, "an order has no cycle");

    let mut widths: Vec<f64> = nodes.iter().map(|node| node.size.0).collect();
    widths.sort_by(f64::total_cmp);
    let (Some(middling), Some(widest)) = (widths.get(widths.len() / 2), widths.last()) else {
        return Picture::new(nodes, (1.0, 1.0));
    };
    let highest = nodes.iter().map(|node| node.size.1).fold(0.0, f64::max);
    let unit = (((middling + GAP.0) / f64::from(COLUMN)).ceil(), highest + GAP.1);
    let steps = |width: f64| (width / unit.0).ceil() as i32;
    let wish = |link: &Link| match link.line {
        Line::Solid => (heading, 1.0),
        _ => (Heading::Any, OPEN_WEIGHT),
    };
    let plan = Plan {
        headings: links.iter().map(wish).collect(),
        column: COLUMN,
        spans: nodes.iter().map(|node| steps(node.size.0 + GAP.0)).collect(),
        keeps_rows: false,
        is_numbered: false,
        room,
        rows,
        twins: Vec::new(),
        clusters: Vec::new(),
    };

    let cell = steps(widest + DETOUR_GAP);
    place_by_barycentres(&mut nodes, &plan.rows, &rises, cell);
    let mut picture = Picture::new(nodes, unit);
    add_links(&mut picture, links, cell);
    arrange(&mut picture, &plan);
    with_close_rows(&picture, plan).unwrap_or(picture)
}

/// Puts each node in its lowest row, and sorts each row by the mean column of the nodes below.
fn place_by_barycentres(nodes: &mut [Node], rows: &Rows, rises: &[Rise], cell: i32) {
    let mut members: BTreeMap<i32, Vec<usize>> = BTreeMap::new();
    for node in 0..nodes.len() {
        members.entry(rows.lowest(node)).or_default().push(node);
    }
    for (row, mut members) in members {
        members.sort_by_cached_key(|&node| {
            let below = || rises.iter().filter(|rise| rise.to == node);
            let sum: i32 = below().map(|rise| nodes[rise.from].at.0).sum();
            sum / below().count().max(1) as i32
        });
        let first = -(members.len() as i32 / 2);
        for (node, column) in members.into_iter().zip(first..) {
            nodes[node].at = (cell * column, row);
        }
    }
}

/// The picture with each row only as high as its own boxes, if that is lower and no worse.
fn with_close_rows(picture: &Picture, plan: Plan) -> Option<Picture> {
    let is_even = picture.nodes.iter().all(|node| node.size.1 == picture.nodes[0].size.1);
    if is_even || picture.links.iter().any(|link| matches!(link.course, Course::Detour(_))) {
        return None;
    }
    let mut heights: BTreeMap<i32, f64> = BTreeMap::new();
    for node in &picture.nodes {
        let height = heights.entry(node.at.1).or_default();
        *height = height.max(node.size.1);
    }
    let mut close = picture.clone();
    close.unit.1 = 1.0;
    for node in &mut close.nodes {
        let below: f64 = heights.range(..node.at.1).map(|(_, height)| height + GAP.1).sum();
        node.at.1 = (below + heights[&node.at.1] / 2.0).round() as i32;
    }
    arrange(&mut close, &Plan { keeps_rows: true, ..plan });
    (close.flaws()? <= picture.flaws()?).then_some(close)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::Style;
    use crate::render::scene::Look;

    /// The divisors of `number`, with an arrow from each to its next multiples.
    fn divisors(number: usize) -> Picture {
        let all: Vec<usize> = (1..=number).filter(|&it| number.is_multiple_of(it)).collect();
        let node = |it: &usize| Node::new(it.to_string(), Look::Principle, vec![it.to_string()]);
        let edges = covers(all.len(), |x, y| x != y && all[y].is_multiple_of(all[x]));
        let links = edges.into_iter().map(|(x, y)| Link::new(x, y, Line::Solid)).collect();
        hasse(all.iter().map(node).collect(), links, Heading::Up, Room::of(&Style::default()))
    }

    fn points_upward(picture: &Picture) -> bool {
        picture.links.iter().all(|it| picture.nodes[it.from].at.1 < picture.nodes[it.to].at.1)
    }

    #[test]
    fn a_planar_lattice_is_drawn_upward_with_no_crossing() {
        let picture = divisors(72);
        assert_eq!((picture.links.len(), picture.flaws()), (17, Some(0)));
        assert!(points_upward(&picture));
    }

    #[test]
    fn in_an_order_too_large_to_arrange_no_edge_runs_through_a_box() {
        let picture = divisors(2520);
        assert_eq!(picture.nodes.len(), 48);
        assert!(picture.flaws().is_some() && points_upward(&picture));
    }
}

//! A model or an order as a graph that Graphviz lays out.

use super::cost::Heading;
use super::diagram::Diagram;
use super::habits::in_a_row;
use super::notes::Notes;
use super::picture::{Link, Picture};
use crate::model::Layer;
use crate::render::dot::{attributes, colours, edge, graph, label, line_style, node_id, subgraph};
use crate::render::scene::{Line, Look};
use graphviz_rust::dot_structures::{GraphAttributes, Node, Stmt};
use is4_check::Logic;

const BOXES: [(&str, &str); 5] = [
    ("shape", "box"),
    ("style", "rounded,filled"),
    ("fillcolor", "white"),
    ("width", "0.4"),
    ("height", "0.3"),
];
/// An edge with this attribute has no say in the ranks.
const FREE: (&str, &str) = ("constraint", "false");

/// Each world shows its lines of `labels`.
pub fn model(diagram: &Diagram, labels: &[Vec<String>], notes: &Notes, title: &str) -> String {
    let mut body = Vec::new();
    for (world, lines) in labels.iter().enumerate() {
        let mut style = vec![label(lines, r"\n")];
        if diagram.root == Some(world) {
            style.extend(attributes(&[("peripheries", "2")]));
        }
        if diagram.fallible == Some(world) {
            style.extend(attributes(&[("fillcolor", colours(Look::Fallible).1)]));
        }
        body.push(Stmt::Node(Node::new(node_id("w", world), style)));
    }
    // A layer is one rank only where no edge of ≤ would then fail to point upward.
    let mut rows = diagram.upright();
    let mut is_rank = Vec::new();
    for (number, layer) in diagram.shape.layers.iter().enumerate() {
        is_rank.push(rows.try_add(in_a_row(layer.worlds())));
        body.extend(layer_subgraphs(number, layer, is_rank[number]));
    }
    for link in diagram.links() {
        let is_free = match link.line {
            Line::Solid => !is_rank[diagram.shape.spots[link.from].layer],
            _ => !diagram.must_rise(link),
        };
        body.extend(edges(link, is_free, diagram.logic));
    }
    graph(title, &notes.lines(), &BOXES, body)
}

fn layer_subgraphs(number: usize, layer: &Layer, is_rank: bool) -> Vec<Stmt> {
    let mention = |world: usize| Stmt::Node(Node::new(node_id("w", world), Vec::new()));
    let rank = attributes(if is_rank { &[("rank", "same")] } else { &[] });
    let mut subgraphs = vec![subgraph(format!("layer{number}"), rank, layer.worlds().map(mention))];
    for (cluster, _) in layer.clusters.iter().filter(|(cluster, _)| cluster.len() > 1) {
        let mut style =
            attributes(&[("style", "rounded,filled"), ("color", "gray90"), ("margin", "8")]);
        style.push(label(&[], r"\n"));
        let members = cluster.iter().copied().map(mention);
        subgraphs.push(subgraph(format!("cluster{}", cluster[0]), style, members));
    }
    subgraphs
}

/// Programs that read the files of IS4 expect each edge to have one direction, so there a mutual
/// edge is two.
fn edges(Link { from, to, line, is_mutual, .. }: Link, is_free: bool, logic: Logic) -> Vec<Stmt> {
    let look = if line == Line::Solid { vec![] } else { vec![("style", line_style(line))] };
    let freed = [&look[..], &[FREE]].concat();
    let style = if is_free { &freed } else { &look };
    match (is_mutual, logic) {
        (false, _) => vec![edge("w", (from, to), style)],
        (true, Logic::IS4) => vec![edge("w", (from, to), style), edge("w", (to, from), &freed)],
        (true, _) => vec![edge("w", (from, to), &[&style[..], &[("dir", "both")]].concat())],
    }
}

/// The solid arrows take `heading`.
pub fn order(picture: &Picture, heading: Heading, title: &str) -> String {
    let mut body = Vec::new();
    if matches!(heading, Heading::Down) {
        body.push(Stmt::GAttribute(GraphAttributes::Graph(attributes(&[("rankdir", "TB")]))));
    }
    for (number, node) in picture.nodes.iter().enumerate() {
        let mut style = vec![label(&node.lines, r"\n")];
        style.extend(attributes(&[("fillcolor", colours(node.look).1)]));
        body.push(Stmt::Node(Node::new(node_id("l", number), style)));
    }
    for &Link { from, to, line, .. } in &picture.links {
        let open = [("style", line_style(line)), ("label", "?"), FREE];
        body.push(edge("l", (from, to), if line == Line::Open { &open } else { &[] }));
    }
    graph(title, &picture.notes.lines(), &BOXES, body)
}

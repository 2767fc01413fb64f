//! Writes figures as Graphviz source.

use super::diagram::Diagram;
use super::proof_tree::ProofTree;
use super::scene::{Scene, Shape};
use super::typography::{FONT_SIZE, unicode, width};
use crate::text::join;
use graphviz_rust::dot_structures::{
    Attribute, Edge, EdgeTy, Graph, GraphAttributes, Id, Node, NodeId, Stmt, Subgraph, Vertex,
};
use graphviz_rust::printer::PrinterContext;

const FONT: [(&str, &str); 2] = [("fontname", "DejaVu Sans"), ("fontsize", "10")];

/// graphviz-rust prints an identifier as it is, so every text is quoted here.
fn quoted(lines: &[String], line_end: &str) -> Id {
    let escape = |line: &String| {
        unicode(line).replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
    };
    let last_end = if line_end == r"\n" { "" } else { line_end };
    Id::Escaped(format!("\"{}{last_end}\"", join(lines.iter().map(escape), line_end)))
}

fn attributes(pairs: &[(&str, &str)]) -> Vec<Attribute> {
    let value = |text: &str| {
        if text.chars().all(|c| c.is_ascii_alphanumeric()) {
            Id::Plain(text.into())
        } else {
            quoted(&[text.into()], r"\n")
        }
    };
    pairs.iter().map(|&(key, text)| Attribute(Id::Plain(key.into()), value(text))).collect()
}

fn label(lines: &[String], line_end: &str) -> Attribute {
    Attribute(Id::Plain("label".into()), quoted(lines, line_end))
}

fn node_id(prefix: &str, number: usize) -> NodeId {
    NodeId(Id::Plain(format!("{prefix}{number}")), None)
}

fn edge(prefix: &str, (from, to): (usize, usize), style: &[(&str, &str)]) -> Stmt {
    Stmt::Edge(Edge {
        ty: EdgeTy::Pair(Vertex::N(node_id(prefix, from)), Vertex::N(node_id(prefix, to))),
        attributes: attributes(style),
    })
}

fn subgraph(name: String, style: Vec<Attribute>, members: impl Iterator<Item = Stmt>) -> Stmt {
    Stmt::Subgraph(Subgraph {
        id: Id::Plain(name),
        stmts: style.into_iter().map(Stmt::Attribute).chain(members).collect(),
    })
}

fn graph(title: &str, legend: &[String], node_style: &[(&str, &str)], body: Vec<Stmt>) -> String {
    let mut style = attributes(&[
        ("rankdir", "BT"),
        ("newrank", "true"),
        ("nodesep", "0.45"),
        ("ranksep", "0.4"),
        ("pad", "0.1"),
        ("margin", "0"),
        ("tooltip", title),
    ]);
    style.extend(attributes(&FONT));
    style.extend((!legend.is_empty()).then(|| label(legend, r"\l")));
    let defaults = [
        GraphAttributes::Graph(style),
        GraphAttributes::Node(attributes(&[&FONT, node_style].concat())),
        GraphAttributes::Edge(attributes(&[("arrowsize", "0.6")])),
    ];
    let stmts = defaults.into_iter().map(Stmt::GAttribute).chain(body).collect();
    graphviz_rust::print(
        Graph::DiGraph { id: Id::Plain("is4".into()), strict: false, stmts },
        &mut PrinterContext::default(),
    ) + "\n"
}

pub fn model(diagram: &Diagram, title: &str) -> String {
    let mention = |&world: &usize| Stmt::Node(Node::new(node_id("w", world), Vec::new()));
    let mut body = Vec::new();
    for (world, lines) in diagram.labels.iter().enumerate() {
        let root = attributes(if world == diagram.root { &[("peripheries", "2")] } else { &[] });
        body.push(Stmt::Node(Node::new(
            node_id("w", world),
            [vec![label(lines, r"\n")], root].concat(),
        )));
    }
    for (number, layer) in diagram.layers.iter().enumerate() {
        body.push(subgraph(
            format!("layer{number}"),
            attributes(&[("rank", "same")]),
            layer.clusters.iter().flatten().map(mention),
        ));
        for cluster in layer.clusters.iter().filter(|cluster| cluster.len() > 1) {
            let style = [
                attributes(&[("style", "rounded,filled"), ("color", "gray90"), ("margin", "8")]),
                vec![label(&[], r"\n")],
            ]
            .concat();
            body.push(subgraph(
                format!("cluster{}", cluster[0]),
                style,
                cluster.iter().map(mention),
            ));
        }
    }
    let rows = diagram.rows();
    // The edge that closes a cluster's ring must not pull it out of order.
    let clusters = || diagram.layers.iter().flat_map(|layer| &layer.clusters);
    let closes_ring = |(from, to): (usize, usize)| {
        clusters().any(|cluster| cluster[0] == to && cluster.contains(&from))
    };
    body.extend(diagram.r.iter().map(|&pair| {
        edge("w", pair, if closes_ring(pair) { &[("constraint", "false")] } else { &[] })
    }));
    for &(from, to) in &diagram.le {
        let style = [("style", "dashed"), ("constraint", "false")];
        body.push(edge("w", (from, to), if rows[from] < rows[to] { &style[..1] } else { &style }));
    }
    graph(
        title,
        &diagram.legend,
        &[
            ("shape", "box"),
            ("style", "rounded,filled"),
            ("fillcolor", "white"),
            ("width", "0.4"),
            ("height", "0.3"),
        ],
        body,
    )
}

/// Each inference is a box with its rule over its conclusion, and its premises stand above it.
pub fn proof(tree: &ProofTree, title: &str) -> String {
    let mut body = Vec::new();
    for (number, part) in tree.parts.iter().enumerate() {
        let (mut members, mut pending) = (Vec::new(), vec![part.root]);
        while let Some(position) = pending.pop() {
            let node = &tree.nodes[position];
            members.push(Stmt::Node(Node::new(
                node_id("s", position),
                vec![label(&[node.rule.as_slice(), &node.sequent].concat(), r"\n")],
            )));
            members.extend(
                node.premises
                    .iter()
                    .map(|&(premise, _)| edge("s", (position, premise), &[("arrowhead", "none")])),
            );
            pending.extend(node.premises.iter().rev().map(|&(premise, _)| premise));
        }
        let style = [
            vec![label(part.title.as_slice(), r"\n")],
            attributes(&[("color", "gray70"), ("margin", "8")]),
        ]
        .concat();
        body.push(subgraph(format!("cluster{number}"), style, members.into_iter()));
    }
    graph(title, &tree.legend, &[("shape", "box"), ("height", "0.3")], body)
}

/// The texts and inference lines of a scene, each fixed in its place, so that `dot` only paints them.
pub fn pinned(scene: &Scene, title: &str) -> String {
    let node = |(number, shape): (usize, &Shape)| {
        let ((x, y), length, mut style) = match shape {
            Shape::Text { at: (x, y), text, centred } => {
                let (centre, end) =
                    if *centred { (*x, r"\n") } else { (x + width(text) / 2.0, r"\l") };
                (
                    (centre, y - FONT_SIZE / 3.0),
                    width(text),
                    vec![label(std::slice::from_ref(text), end)],
                )
            }
            Shape::Bar(from, to) => {
                let line = [
                    ("label", " "),
                    ("style", "filled"),
                    ("fillcolor", "black"),
                    ("height", "0.01"),
                    ("fixedsize", "shape"),
                ];
                (((from.0 + to.0) / 2.0, from.1), to.0 - from.0, attributes(&line))
            }
            _ => return None,
        };
        let (place, inches) = (format!("{x:.1},{:.1}", -y), format!("{:.3}", length / 72.0));
        style.extend(attributes(&[("pos", &place), ("width", &inches)]));
        Some(Stmt::Node(Node::new(node_id("n", number), style)))
    };
    let fixed = Stmt::GAttribute(GraphAttributes::Graph(attributes(&[("layout", "nop")])));
    let body = [fixed].into_iter().chain(scene.shapes.iter().enumerate().filter_map(node));
    graph(title, &[], &[("shape", "none"), ("margin", "0"), ("height", "0")], body.collect())
}

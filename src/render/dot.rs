//! Writes figures as Graphviz source.

use super::model::{Diagram, Picture};
use super::proof::ProofTree;
use super::scene::{Point, Rectangle, Scene, Shape};
use super::typography::{FONT_SIZE, Face, spans, unicode, width};
use crate::text::join;
use graphviz_rust::dot_structures::{
    Attribute, Edge, EdgeTy, Graph, GraphAttributes, Id, Node, NodeId, Stmt, Subgraph, Vertex,
};
use graphviz_rust::printer::PrinterContext;
use is4_check::Logic;
use quick_xml::escape::escape;

const FONT: [(&str, &str); 2] = [("fontname", "DejaVu Serif"), ("fontsize", "10")];
const ARROW_LENGTH: f64 = 6.0;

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
    for (number, layer) in diagram.shape.layers.iter().enumerate() {
        body.push(subgraph(
            format!("layer{number}"),
            attributes(&[("rank", "same")]),
            layer.clusters.iter().flat_map(|it| &it.0).map(mention),
        ));
        for (cluster, _) in layer.clusters.iter().filter(|it| it.0.len() > 1) {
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
    let level = |world| {
        diagram.shape.layers.iter().find(|it| it.worlds().any(|x| x == world)).map(|it| it.level)
    };
    for link in diagram.links() {
        let mut style = Vec::from_iter(link.is_le.then_some(("style", "dashed")));
        let free = ("constraint", "false");
        style.extend((link.is_le && level(link.from) >= level(link.to)).then_some(free));
        // Programs that read the files of IS4 expect each edge to have one direction.
        let is_split = link.is_mutual && diagram.logic == Logic::IS4;
        style.extend((link.is_mutual && !is_split).then_some(("dir", "both")));
        body.push(edge("w", (link.from, link.to), &style));
        style.extend((!style.contains(&free)).then_some(free));
        body.extend(is_split.then(|| edge("w", (link.to, link.from), &style)));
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

pub fn cube(picture: &Picture, title: &str) -> String {
    let nodes = picture.nodes.iter().enumerate().map(|(number, node)| {
        let style =
            [vec![label(&node.lines, r"\n")], attributes(&[("fillcolor", fill(node.class))])];
        Stmt::Node(Node::new(node_id("l", number), style.concat()))
    });
    let body = nodes.chain(picture.links.iter().map(|link| edge("l", (link.from, link.to), &[])));
    graph(title, &picture.legend, &[("shape", "box"), ("style", "rounded,filled")], body.collect())
}

fn fill(class: &str) -> &'static str {
    if class == "proves" { "gray80" } else { "white" }
}

/// A scene with each shape fixed in its place, so that `dot` only paints it.
pub fn pinned(scene: &Scene, title: &str) -> String {
    let mut body = vec![Stmt::GAttribute(GraphAttributes::Graph(attributes(&[
        ("layout", "nop2"),
        ("outputorder", "nodesfirst"),
    ])))];
    for (number, shape) in scene.shapes.iter().enumerate() {
        let mut node = |(x, y): Point, (width, height): Point, mut style: Vec<Attribute>| {
            let [width, height] = [width, height].map(|length| format!("{:.3}", length / 72.0));
            style.extend(attributes(&[
                ("pos", &position((x, y))),
                ("width", &width),
                ("height", &height),
            ]));
            body.push(Stmt::Node(Node::new(node_id("n", number), style)));
        };
        let mut frame = |frame: &Rectangle, colour: &str, fill: &str| {
            let style = [
                ("shape", "box"),
                ("style", "rounded,filled"),
                ("color", colour),
                ("fillcolor", fill),
            ];
            node(frame.centre(), (frame.width(), frame.height()), attributes(&style));
        };
        match shape {
            Shape::Box(it, class) => frame(it, "black", fill(class)),
            Shape::Root(it) => frame(it, "black", "transparent"),
            Shape::Cluster(it) => frame(it, "gray90", "gray90"),
            Shape::Text { at: (x, y), text, centred } => {
                let centre = if *centred { *x } else { x + width(text) / 2.0 };
                let html = format!(
                    "<{}{}>",
                    mathematics(text),
                    if *centred { "" } else { r#"<br align="left"/>"# }
                );
                let label = Attribute(Id::Plain("label".into()), Id::Html(html));
                let style = [vec![label], attributes(&[("fixedsize", "false")])].concat();
                node((centre, y - FONT_SIZE / 3.0), (width(text), 0.0), style);
            }
            Shape::Bar(from, to) => {
                let style = attributes(&[("style", "filled"), ("fillcolor", "black")]);
                node(((from.0 + to.0) / 2.0, from.1), (to.0 - from.0, 0.7), style);
            }
            Shape::Arrow { points, dashed, is_mutual } => {
                node(points[0], (0.0, 0.0), Vec::new());
                let course = spline(points, *is_mutual);
                let (line, heads) = (
                    if *dashed { "dashed" } else { "solid" },
                    if *is_mutual { "both" } else { "forward" },
                );
                body.push(edge(
                    "n",
                    (number, number),
                    &[("pos", &course), ("style", line), ("dir", heads)],
                ));
            }
        }
    }
    let usual = [
        ("shape", "none"),
        ("margin", "0"),
        ("label", " "),
        ("fixedsize", "shape"),
        ("penwidth", "0.7"),
    ];
    graph(title, &[], &usual, body)
}

fn position((x, y): Point) -> String {
    format!("{x:.1},{:.1}", -y)
}

/// Graphviz ends a curve where the head of its arrow starts.
fn spline(points: &[Point], is_mutual: bool) -> String {
    let (mut points, mut tips) = (points.to_vec(), String::new());
    let last = points.len() - 1;
    for (mark, end, next) in
        [("s", 0, 1), ("e", last, last - 1)].into_iter().skip(usize::from(!is_mutual))
    {
        let (tip, way) =
            (points[end], (points[next].0 - points[end].0, points[next].1 - points[end].1));
        let share = ARROW_LENGTH / way.0.hypot(way.1).max(ARROW_LENGTH);
        points[end] = (tip.0 + share * way.0, tip.1 + share * way.1);
        tips += &format!("{mark},{} ", position(tip));
    }
    tips + &join(points.into_iter().map(position), " ")
}

fn mathematics(text: &str) -> String {
    let span = |(face, text): (Face, String)| match (face, escape(text)) {
        (Face::Upright, text) => text.into(),
        (Face::Italic, text) => format!("<i>{text}</i>"),
        (Face::Raised, text) => format!("<sup>{text}</sup>"),
        (Face::Lowered, text) => format!("<sub>{text}</sub>"),
    };
    spans(text).into_iter().map(span).collect()
}

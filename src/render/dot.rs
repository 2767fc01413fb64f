//! Writes figures as Graphviz source.

use super::scene::{Anchor, Line, Look, Point, Rectangle, Scene, Shape};
use super::typography::{FONT_SIZE, Face, spans, unicode, width};
use crate::text::join;
use graphviz_rust::dot_structures::{
    Attribute, Edge, EdgeTy, Graph, GraphAttributes, Id, Node, NodeId, Stmt, Subgraph, Vertex,
};
use graphviz_rust::printer::PrinterContext;
use quick_xml::escape::escape;

const FONT: [(&str, &str); 2] = [("fontname", "DejaVu Serif"), ("fontsize", "10")];
const ARROW_LENGTH: f64 = 6.0;
/// In points.
const INCH: f64 = 72.0;

/// graphviz-rust prints an identifier as it is, so every text is quoted here.
fn quoted(lines: &[String], line_end: &str) -> Id {
    let escape = |line: &String| {
        unicode(line).replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;")
    };
    let last_end = if line_end == r"\n" { "" } else { line_end };
    Id::Escaped(format!("\"{}{last_end}\"", join(lines.iter().map(escape), line_end)))
}

pub(super) fn attributes(pairs: &[(&str, &str)]) -> Vec<Attribute> {
    let value = |text: &str| {
        if text.chars().all(|c| c.is_ascii_alphanumeric()) {
            Id::Plain(text.into())
        } else {
            quoted(&[text.into()], r"\n")
        }
    };
    pairs.iter().map(|&(key, text)| Attribute(Id::Plain(key.into()), value(text))).collect()
}

pub(super) fn label(lines: &[String], line_end: &str) -> Attribute {
    Attribute(Id::Plain("label".into()), quoted(lines, line_end))
}

pub(super) fn node_id(prefix: &str, number: usize) -> NodeId {
    NodeId(Id::Plain(format!("{prefix}{number}")), None)
}

pub(super) fn edge(prefix: &str, (from, to): (usize, usize), style: &[(&str, &str)]) -> Stmt {
    Stmt::Edge(Edge {
        ty: EdgeTy::Pair(Vertex::N(node_id(prefix, from)), Vertex::N(node_id(prefix, to))),
        attributes: attributes(style),
    })
}

pub(super) fn subgraph(
    name: String,
    style: Vec<Attribute>,
    members: impl Iterator<Item = Stmt>,
) -> Stmt {
    Stmt::Subgraph(Subgraph {
        id: Id::Plain(name),
        stmts: style.into_iter().map(Stmt::Attribute).chain(members).collect(),
    })
}

pub(super) fn graph(
    title: &str,
    legend: &[String],
    node_style: &[(&str, &str)],
    body: Vec<Stmt>,
) -> String {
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

/// The colour of a box's border, and that of its inside.
pub(super) fn colours(look: Look) -> (&'static str, &'static str) {
    match look {
        Look::World | Look::Principle | Look::Open => ("black", "white"),
        Look::Fallible | Look::Proves => ("black", "gray80"),
        Look::Refutes => ("gray50", "white"),
        Look::Blank => ("white", "white"),
    }
}

pub(super) fn line_style(line: Line) -> &'static str {
    match line {
        Line::Solid => "solid",
        Line::Dashed => "dashed",
        Line::Open => "dotted",
    }
}

/// A scene with each shape fixed in its place, so that `dot` only paints it.
pub fn pinned(scene: &Scene, title: &str) -> String {
    let mut settings = attributes(&[("layout", "nop2"), ("outputorder", "nodesfirst")]);
    if scene.scale != 1.0 {
        let bounds = scene.bounds();
        let [width, height] = [bounds.width(), bounds.height()].map(|it| scene.scale * it / INCH);
        settings
            .extend(attributes(&[("size", &format!("{width:.3},{height:.3}")), ("pad", "0.04")]));
    }
    let mut body = vec![Stmt::GAttribute(GraphAttributes::Graph(settings))];
    for (number, shape) in scene.shapes.iter().enumerate() {
        let mut node = |(x, y): Point, (width, height): Point, mut style: Vec<Attribute>| {
            let [width, height] = [width, height].map(|length| format!("{:.3}", length / INCH));
            style.extend(attributes(&[
                ("pos", &position((x, y))),
                ("width", &width),
                ("height", &height),
            ]));
            body.push(Stmt::Node(Node::new(node_id("n", number), style)));
        };
        let mut frame = |frame: &Rectangle, (colour, fill): (&str, &str)| {
            let style = [
                ("shape", "box"),
                ("style", "rounded,filled"),
                ("color", colour),
                ("fillcolor", fill),
            ];
            node(frame.centre(), (frame.width(), frame.height()), attributes(&style));
        };
        match shape {
            Shape::Box(it, look) => frame(it, colours(*look)),
            Shape::Root(it) => frame(it, ("black", "transparent")),
            Shape::Cluster(it) | Shape::Shade(it) => frame(it, ("gray90", "gray90")),
            Shape::Text { at: (x, y), text, anchor } => {
                let centre = anchor.left(*x, text) + width(text) / 2.0;
                let alignment = match anchor {
                    Anchor::Start => r#"<br align="left"/>"#,
                    Anchor::Middle => "",
                    Anchor::End => r#"<br align="right"/>"#,
                };
                let html = format!("<{}{alignment}>", mathematics(text));
                let label = Attribute(Id::Plain("label".into()), Id::Html(html));
                let style = [vec![label], attributes(&[("fixedsize", "false")])].concat();
                node((centre, y - FONT_SIZE / 3.0), (width(text), 0.0), style);
            }
            Shape::Bar(from, to) => {
                let style = attributes(&[("style", "filled"), ("fillcolor", "black")]);
                node(((from.0 + to.0) / 2.0, from.1), (to.0 - from.0, 0.7), style);
            }
            Shape::Arrow { points, line, is_mutual } => {
                node(points[0], (0.0, 0.0), Vec::new());
                let course = spline(points, *is_mutual);
                let heads = if *is_mutual { "both" } else { "forward" };
                body.push(edge(
                    "n",
                    (number, number),
                    &[("pos", &course), ("style", line_style(*line)), ("dir", heads)],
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

pub(super) fn mathematics(text: &str) -> String {
    let span = |(face, text): (Face, String)| match (face, escape(text)) {
        (Face::Upright, text) => text.into(),
        (Face::Italic, text) => format!("<i>{text}</i>"),
        (Face::Raised, text) => format!("<sup>{text}</sup>"),
        (Face::Lowered, text) => format!("<sub>{text}</sub>"),
    };
    spans(text).into_iter().map(span).collect()
}

//! Writes a proof as a graph for Graphviz to lay out.

use super::tree::{Bar, Node as Inference, ProofTree};
use crate::render::dot::{attributes, edge, graph, label, mathematics, node_id, subgraph};
use crate::render::typography::{MARK_END, MARK_START};
use crate::text::join;
use graphviz_rust::dot_structures::{Attribute, Id, Node, Stmt};

/// Who reads the labels of a graph.
#[derive(Clone, Copy)]
pub enum Audience {
    /// They are plain text, and a tooltip has the principal formula.
    Programs,
    /// They are set as mathematics, with the principal formula in bold.
    People,
}

impl ProofTree {
    /// Each inference is a box with its rule over its conclusion, and its premises stand above it.
    /// A double line becomes a double border.
    pub fn graph(&self, title: &str, audience: Audience) -> String {
        let mut body = Vec::new();
        for (number, part) in self.parts.iter().enumerate() {
            let mut members = Vec::new();
            for (position, _) in self.placed(part) {
                let node = &self.nodes[position];
                let mut look = text(node, audience);
                if node.bar == Bar::Double {
                    look.extend(attributes(&[("peripheries", "2")]));
                }
                members.push(Stmt::Node(Node::new(node_id("s", position), look)));
                for &(premise, _) in &node.premises {
                    members.push(edge("s", (position, premise), &[("arrowhead", "none")]));
                }
            }
            let mut style = vec![label(part.title.as_slice(), r"\n")];
            style.extend(attributes(&[("color", "gray70"), ("margin", "8")]));
            body.push(subgraph(format!("cluster{number}"), style, members.into_iter()));
        }
        graph(title, &self.legend, &[("shape", "box"), ("height", "0.3")], body)
    }
}

fn text(node: &Inference, audience: Audience) -> Vec<Attribute> {
    let rows = [std::slice::from_ref(&node.rule), &node.sequent].concat();
    match audience {
        Audience::Programs => {
            let sequent = node.sequent.join(" ").replace(&format!("{MARK_END} {MARK_START}"), " ");
            let principal = join(sequent.split([MARK_START, MARK_END]).skip(1).step_by(2), ", ");
            let mut all = vec![label(&rows, r"\n")];
            if !principal.is_empty() {
                all.extend(attributes(&[("tooltip", &format!("principal: {principal}"))]));
            }
            all
        }
        Audience::People => {
            let html = join(rows.iter().map(|row| with_bold_marks(row)), "<br/>");
            vec![Attribute(Id::Plain("label".into()), Id::Html(format!("<{html}>")))]
        }
    }
}

fn with_bold_marks(row: &str) -> String {
    let piece = |(position, piece): (usize, &str)| match position % 2 {
        1 => format!("<b>{}</b>", mathematics(piece)),
        _ => mathematics(piece),
    };
    row.split([MARK_START, MARK_END]).enumerate().map(piece).collect()
}

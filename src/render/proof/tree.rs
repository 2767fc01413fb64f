//! What the figure of a proof shows: trees of sequents, in parts that each fit a page.

use super::lines::{Derivations, Line, too_large};
use crate::render::style::RenderError;
use crate::render::typography::{LINE_HEIGHT, fill, indexed, widest, width};

const MOST_SEQUENT_LINES: usize = 30;
const PAGE_WIDTH: f64 = 500.0;
const PAGE_HEIGHT: f64 = 560.0;
pub const LINE_WIDTH: f64 = 420.0;
pub const PREMISE_GAP: f64 = 16.0;
pub const BAR_HEIGHT: f64 = 5.0;
const OVERHANG: f64 = 2.0;
pub const RULE_GAP: f64 = 4.0;

/// The box round a subtree. Lengths are from the centre of its conclusion.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    pub left: f64,
    pub right: f64,
    pub height: f64,
}

#[derive(Default)]
pub struct Node {
    pub sequent: Vec<String>,
    /// `None` for the name of another part.
    pub rule: Option<String>,
    pub is_double: bool,
    /// Each with the position of its centre.
    pub premises: Vec<(usize, f64)>,
    /// Half the length of the inference line.
    pub bar: f64,
    pub extent: Extent,
}

pub struct Part {
    pub title: Option<String>,
    pub root: usize,
}

#[derive(Default)]
pub struct ProofTree {
    pub nodes: Vec<Node>,
    pub parts: Vec<Part>,
    pub legend: Vec<String>,
    /// The number of parts that were cut off.
    cuts: usize,
}

impl ProofTree {
    pub fn new(Derivations { all, legend }: Derivations) -> Result<Self, RenderError> {
        let mut tree = Self { legend, ..Self::default() };
        all.into_iter().for_each(|(title, lines)| tree.add_derivation(title, lines));
        if tree.nodes.iter().any(|node| node.sequent.len() > MOST_SEQUENT_LINES) {
            return Err(too_large("lines in a sequent", MOST_SEQUENT_LINES));
        }
        Ok(tree)
    }

    fn add_derivation(&mut self, title: Option<String>, lines: Vec<Line>) {
        let (mut finished, mut references) = (Vec::new(), Vec::new());
        for Line { rule, is_double, premises, sequent } in lines.into_iter().rev() {
            let premises = (0..premises).filter_map(|_| Some((finished.pop()?, 0.0))).collect();
            let (sequent, rule) = (fill(sequent, LINE_WIDTH), Some(rule));
            let mut node = Node { sequent, rule, is_double, premises, ..Node::default() };
            self.arrange(&mut node);
            while let Some(position) = self.premise_to_cut(&node) {
                let placeholder = Extent { left: -15.0, right: 15.0, height: LINE_HEIGHT };
                references.push((
                    self.nodes.len(),
                    std::mem::replace(&mut node.premises[position].0, self.nodes.len()),
                ));
                self.nodes.push(Node {
                    sequent: vec![indexed('Π', 0)],
                    extent: placeholder,
                    ..Node::default()
                });
                self.arrange(&mut node);
            }
            finished.push(self.nodes.len());
            self.nodes.push(node);
        }
        self.parts.extend(finished.pop().map(|root| Part { title, root }));
        for (reference, root) in references.into_iter().rev() {
            self.cuts += 1;
            self.nodes[reference].sequent = vec![indexed('Π', self.cuts)];
            self.parts.push(Part { title: Some(indexed('Π', self.cuts)), root });
        }
    }

    /// If a node's tree is too large for a page: the largest premise that is still in it.
    fn premise_to_cut(&self, node: &Node) -> Option<usize> {
        let Extent { left, right, height } = node.extent;
        let too_wide = right - left > PAGE_WIDTH;
        let size = |position: &usize| {
            let extent = self.nodes[node.premises[*position].0].extent;
            (if too_wide { extent.right - extent.left + extent.height } else { extent.height })
                as usize
        };
        let present = (0..node.premises.len())
            .filter(|&position| self.nodes[node.premises[position].0].rule.is_some());
        present.max_by_key(size).filter(|_| too_wide || height > PAGE_HEIGHT)
    }

    /// Sets the premises side by side, with their conclusions centred over the node's.
    fn arrange(&self, node: &mut Node) {
        let (mut edge, mut height) = (0.0, 0.0_f64);
        for (premise, centre) in &mut node.premises {
            let extent = self.nodes[*premise].extent;
            *centre = edge - extent.left;
            (edge, height) = (*centre + extent.right + PREMISE_GAP, height.max(extent.height));
        }
        let end = |premise: Option<&(usize, f64)>, side: f64| {
            premise.map_or(0.0, |&(premise, centre)| {
                centre + side * widest(&self.nodes[premise].sequent) / 2.0
            })
        };
        let (first, last) = (end(node.premises.first(), -1.0), end(node.premises.last(), 1.0));
        let middle = (first + last) / 2.0;
        node.premises.iter_mut().for_each(|(_, centre)| *centre -= middle);
        node.bar = (last - first).max(widest(&node.sequent)) / 2.0 + OVERHANG;
        let rule_end = node.bar + RULE_GAP + node.rule.as_deref().map_or(0.0, width);
        let height =
            height.max(LINE_HEIGHT / 2.0) + BAR_HEIGHT + LINE_HEIGHT * node.sequent.len() as f64;
        node.extent = Extent {
            left: (-node.bar).min(-middle),
            right: rule_end.max(edge - PREMISE_GAP - middle),
            height,
        };
    }
}

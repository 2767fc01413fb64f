//! What the figure of a proof shows: trees of abbreviated sequents, in parts that each fit a page.

use super::abbreviate::Abbreviations;
use super::inference::{Inference, Item, items, situations};
use super::typography::{LINE_HEIGHT, fill, indexed, widest, width, with_commas};
use super::{RenderError, plain};
use crate::certificate::{root_sequent, step_count};
use crate::formula::Table;
use is4_check::{FormulaId, LemmaLabel, Proof, Step};

pub const MOST_INFERENCES: usize = 2000;
const MOST_LABELS: usize = 2000;
const MOST_SEQUENT_LINES: usize = 30;
pub const PAGE_WIDTH: f64 = 470.0;
const PAGE_HEIGHT: f64 = 560.0;
const SEQUENT_WIDTH: f64 = 360.0;
pub const PREMISE_GAP: f64 = 16.0;
pub const BAR_HEIGHT: f64 = 5.0;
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

fn too_large(what: &str, limit: usize) -> RenderError {
    RenderError::TooLarge(format!(
        "the derivation has more than {limit} {what}. Try a smaller instance of the formula, or keep it as .json or .xml"
    ))
}

/// The inferences of a derivation, each with the text of its conclusion. That shows what the
/// inference uses and what the one below it added.
pub fn conclusions(
    names: &Abbreviations,
    sequent: &[LemmaLabel],
    inferences: Vec<Inference>,
) -> Vec<(Vec<String>, Inference)> {
    let mut added = vec![items(sequent)];
    let conclusion = |(position, inference): (usize, Inference)| {
        let mut shown = added.pop().unwrap_or_default();
        shown.extend(&inference.uses);
        shown.sort_unstable();
        shown.dedup();
        added.extend(inference.premises.iter().rev().cloned());
        let text = |item: &Item| match *item {
            Item::Le(x, y) => format!("{x}≤{y}"),
            Item::R(x, y) => format!("{x}R{y}"),
            Item::Formula(x, fact) => format!("{x}:{}", names.text(fact.formula())),
        };
        let (right, left): (Vec<&Item>, _) = shown
            .iter()
            .partition(|item| matches!(item, Item::Formula(_, fact) if !fact.is_left()));
        let rest = (position > 0).then(|| String::from("…"));
        let left =
            with_commas(rest.clone().into_iter().chain(left.into_iter().map(text)).collect());
        let right = with_commas(right.into_iter().map(text).chain(rest).collect());
        let mut pieces = [left, vec!["⟹".into()], right].concat();
        // The last ellipsis never gets a line of its own.
        if position > 0 {
            let ending = pieces.split_off(pieces.len() - 2);
            pieces.push(ending.join(" "));
        }
        (pieces, inference)
    };
    inferences.into_iter().enumerate().map(conclusion).collect()
}

pub fn inferences(
    table: &Table,
    proof: &Proof,
    sequent: &[LemmaLabel],
    steps: &[Step],
    plain: bool,
) -> Vec<Inference> {
    let situations = situations(table, &proof.lemmas, sequent, steps);
    match plain {
        true => plain::inferences(table, &proof.lemmas, steps, &situations, MOST_INFERENCES),
        false => {
            situations.iter().map(|situation| situation.starred(table, &proof.lemmas)).collect()
        }
    }
}

/// The most labels that a branch of the derivation can have.
pub fn label_bound(sequent: &[LemmaLabel], steps: &[Step], table: &Table) -> usize {
    let mut replay = crate::certificate::Replay::new(table, sequent);
    let counts = steps.iter().enumerate().map(|(position, step)| {
        replay.advance(position, step);
        replay.labels.len()
    });
    counts.fold(0, usize::max)
}

impl ProofTree {
    pub fn new(
        table: &Table,
        goal: FormulaId,
        proof: &Proof,
        plain: bool,
    ) -> Result<Self, RenderError> {
        if step_count(proof) > MOST_INFERENCES {
            return Err(too_large("steps", MOST_INFERENCES));
        }
        let names = Abbreviations::new(table)?;
        let mut tree = Self { legend: names.legend(PAGE_WIDTH - 40.0), ..Self::default() };
        let root = root_sequent(goal);
        let lemmas = proof.lemmas.iter().enumerate().rev().map(|(number, lemma)| {
            (Some(format!("«Lemma {number}»")), &lemma.sequent, &lemma.steps)
        });
        for (title, sequent, steps) in [(None, &root, &proof.steps)].into_iter().chain(lemmas) {
            if label_bound(sequent, steps, table) > MOST_LABELS {
                return Err(too_large("labels on a branch", MOST_LABELS));
            }
            let inferences = inferences(table, proof, sequent, steps, plain);
            if tree.nodes.len() - tree.cuts + inferences.len() > MOST_INFERENCES {
                return Err(too_large("inferences in this calculus", MOST_INFERENCES));
            }
            tree.add_derivation(title, conclusions(&names, sequent, inferences));
        }
        if tree.nodes.iter().any(|node| node.sequent.len() > MOST_SEQUENT_LINES) {
            return Err(too_large("lines in a sequent", MOST_SEQUENT_LINES));
        }
        Ok(tree)
    }

    fn add_derivation(&mut self, title: Option<String>, inferences: Vec<(Vec<String>, Inference)>) {
        let (mut finished, mut references) = (Vec::new(), Vec::new());
        for (sequent, inference) in inferences.into_iter().rev() {
            let premises = inference
                .premises
                .iter()
                .filter_map(|_| finished.pop())
                .map(|node| (node, 0.0))
                .collect();
            let mut node = Node {
                sequent: fill(sequent, SEQUENT_WIDTH),
                rule: Some(inference.rule),
                premises,
                ..Node::default()
            };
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
        node.bar = (last - first).max(widest(&node.sequent)) / 2.0;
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

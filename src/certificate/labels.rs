//! The labels on one branch of a derivation, numbered as the certificate format numbers them.

use is4_check::{Label, LemmaLabel, Rule};
use std::ops::Index;

#[derive(Clone, Copy)]
pub struct LabelInfo {
    pub parent: Option<Label>,
    /// The label that a lift copied to make this one.
    pub past: Option<Label>,
    /// The first label of its layer.
    pub layer: Label,
}

#[derive(Clone)]
pub struct Labels(Vec<LabelInfo>);

impl Labels {
    pub fn new(sequent: &[LemmaLabel]) -> Self {
        Self(
            sequent
                .iter()
                .map(|label| LabelInfo { parent: label.parent, past: None, layer: Label(0) })
                .collect(),
        )
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }

    /// The labels from number `first` on.
    pub fn since(&self, first: usize) -> impl Iterator<Item = Label> + use<> {
        (first..self.len()).map(Label::new)
    }

    /// Makes the labels of a step, and returns the label that the step writes to.
    pub fn apply(&mut self, rule: Rule, at: Label, to: Label) -> Label {
        match rule {
            Rule::DiaL | Rule::Serial => self.add_child(at),
            Rule::ImpR => self.lift(at),
            Rule::BoxR => {
                let copy = self.lift(at);
                self.add_child(copy)
            }
            _ => to,
        }
    }

    /// The copy of `original` in the layer that starts at label `first`.
    pub fn copy(&self, first: usize, original: Label) -> Label {
        Label::new(
            first
                + self.0[first..]
                    .partition_point(|label| label.past.is_some_and(|past| past < original)),
        )
    }

    fn add_child(&mut self, parent: Label) -> Label {
        self.0.push(LabelInfo { parent: Some(parent), past: None, layer: self[parent].layer });
        Label::new(self.len() - 1)
    }

    fn lift(&mut self, at: Label) -> Label {
        let (first, old) = (self.len(), self[at].layer);
        for original in self.since(old.index()) {
            if self[original].layer == old {
                let parent = self[original].parent.map(|parent| self.copy(first, parent));
                self.0.push(LabelInfo { parent, past: Some(original), layer: Label::new(first) });
            }
        }
        self.copy(first, at)
    }

    /// Whether `from` is `to` or an ancestor of it.
    pub fn reaches(&self, from: Label, to: Label) -> bool {
        std::iter::successors(Some(to), |&label| self[label].parent).any(|label| label == from)
    }
}

impl Index<Label> for Labels {
    type Output = LabelInfo;

    fn index(&self, label: Label) -> &LabelInfo {
        &self.0[label.index()]
    }
}

//! The labels on one branch of a derivation, numbered as the certificate format numbers them.

use is4_check::{Label, LemmaLabel, Logic, Rule, Step};
use std::ops::Index;

#[derive(Clone, Copy)]
pub struct LabelInfo {
    pub parent: Option<Label>,
    /// The label that a lift copied to make this one.
    pub past: Option<Label>,
    /// The first label of its layer.
    pub layer: Label,
}

/// Whether a step starts a new layer: by a lift, or by a constructive rule for □ or ◇.
pub fn starts_layer(logic: Logic, step: &Step) -> bool {
    match step {
        Step::Rule { rule: Rule::ImpR | Rule::BoxR, .. } => !logic.is_classical(),
        Step::Rule { rule: Rule::BoxK, .. } | Step::DiaK { .. } => true,
        _ => false,
    }
}

/// Whether a step makes a label, so that the later steps' numbers depend on it.
pub fn makes_labels(logic: Logic, step: &Step) -> bool {
    let makes_child =
        matches!(step, Step::Rule { rule: Rule::DiaL | Rule::Serial | Rule::BoxR, .. });
    makes_child || starts_layer(logic, step)
}

#[derive(Clone)]
pub struct Labels {
    logic: Logic,
    all: Vec<LabelInfo>,
}

impl Labels {
    pub fn new(logic: Logic, sequent: &[LemmaLabel]) -> Self {
        let info =
            |label: &LemmaLabel| LabelInfo { parent: label.parent, past: None, layer: Label(0) };
        Self { logic, all: sequent.iter().map(info).collect() }
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn truncate(&mut self, len: usize) {
        self.all.truncate(len);
    }

    /// The labels from number `first` on.
    pub fn since(&self, first: usize) -> impl Iterator<Item = Label> + use<> {
        (first..self.len()).map(Label::new)
    }

    /// Makes the labels of a step, and returns the label that it writes to. A citation has none.
    pub fn take(&mut self, step: &Step) -> Option<Label> {
        match *step {
            Step::Rule { rule, at, to, .. } => Some(self.apply(rule, at, to)),
            Step::DiaK { .. } => Some(self.add_layer()),
            Step::Axiom { at, .. } => Some(at),
            _ => None,
        }
    }

    /// Makes the labels of a rule, and returns the label that the rule writes to.
    pub fn apply(&mut self, rule: Rule, at: Label, to: Label) -> Label {
        match rule {
            Rule::DiaL | Rule::Serial => self.add_child(at),
            Rule::ImpR if self.logic.is_classical() => at,
            Rule::BoxR if self.logic.is_classical() => self.add_child(at),
            Rule::BoxK => self.add_layer(),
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
                + self.all[first..]
                    .partition_point(|label| label.past.is_some_and(|past| past < original)),
        )
    }

    fn add_child(&mut self, parent: Label) -> Label {
        self.all.push(LabelInfo { parent: Some(parent), past: None, layer: self[parent].layer });
        Label::new(self.len() - 1)
    }

    /// A layer of one label, which is no copy.
    fn add_layer(&mut self) -> Label {
        let label = Label::new(self.len());
        self.all.push(LabelInfo { parent: None, past: None, layer: label });
        label
    }

    fn lift(&mut self, at: Label) -> Label {
        let (first, old) = (self.len(), self[at].layer);
        for original in self.since(old.index()) {
            if self[original].layer == old {
                let parent = self[original].parent.map(|parent| self.copy(first, parent));
                self.all.push(LabelInfo { parent, past: Some(original), layer: Label::new(first) });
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
        &self.all[label.index()]
    }
}

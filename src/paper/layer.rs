//! Layers and clusters (Section 6).
//!
//! A layer is tree-clustered by construction: it is a tree in which some labels also reach their
//! parents. A label that was substituted away stays in the tree as a mere joint.

use crate::formula::Fact;
use fixedbitset::FixedBitSet;

/// An estimate of the memory for a label, apart from its facts.
const NODE_BYTES: usize = 160;

/// The position of a label in its layer.
pub type Label = usize;
/// The position of a step on the current branch.
pub type StepId = usize;
/// A label of the derivation: one that a rule made, together with all its copies.
pub type Line = usize;

#[derive(Clone)]
pub struct Node {
    /// Its number in the trace.
    pub name: usize,
    pub parent: Label,
    /// Whether it is in its parent's cluster.
    pub folded: bool,
    pub substituted: bool,
    pub facts: FixedBitSet,
    /// The labels directly below it. The first is the one that it is a copy of.
    pub pasts: Vec<Label>,
    pub line: Line,
    /// The first substitution that let it, or its past, reach back along R.
    pub looped_by: Option<StepId>,
    /// Its loop has been unfolded, so it is never substituted again.
    pub unfolded: bool,
}

#[derive(Clone, Default)]
pub struct Layer {
    /// Its number in the trace.
    pub name: usize,
    pub nodes: Vec<Node>,
    /// The label of the layer below at which it was lifted, and that label's suricata here.
    pub lifted: Option<(Label, Label)>,
}

impl Layer {
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn labels(&self) -> impl DoubleEndedIterator<Item = Label> + Clone {
        (0..self.len()).filter(|&label| !self.nodes[label].substituted)
    }

    pub fn holds(&self, label: Label, fact: Fact) -> bool {
        self.nodes[label].facts[fact.index()]
    }

    pub fn facts(&self, label: Label) -> impl Iterator<Item = Fact> {
        self.nodes[label].facts.ones().map(Fact::new)
    }

    /// Definition "Equivalent labels".
    pub fn equivalent(&self, x: Label, y: Label) -> bool {
        self.nodes[x].facts == self.nodes[y].facts
    }

    /// The first label of the cluster of `label`.
    pub fn top(&self, mut label: Label) -> Label {
        while self.nodes[label].folded {
            label = self.nodes[label].parent;
        }
        label
    }

    /// The labels of each cluster, listed at its first label.
    pub fn clusters(&self) -> Vec<Vec<Label>> {
        let (mut clusters, mut tops) =
            (vec![Vec::new(); self.len()], Vec::with_capacity(self.len()));
        for (label, node) in self.nodes.iter().enumerate() {
            tops.push(if node.folded { tops[node.parent] } else { label });
            clusters[tops[label]].extend((!node.substituted).then_some(label));
        }
        clusters
    }

    /// The first labels of the clusters from that of `label` up to the root.
    pub fn clusters_above(&self, label: Label) -> impl Iterator<Item = Label> {
        std::iter::successors(Some(self.top(label)), |&top| {
            (top > 0).then(|| self.top(self.nodes[top].parent))
        })
    }

    /// x R y.
    pub fn reaches(&self, x: Label, mut y: Label) -> bool {
        let top = self.top(x);
        while y > top {
            y = self.nodes[y].parent;
        }
        y == top
    }

    /// The labels that some member of `set` reaches.
    pub fn after(&self, set: &FixedBitSet) -> FixedBitSet {
        self.spread(set, |node| node.folded, |_| true)
    }

    /// The labels that reach some member of `set`.
    pub fn before(&self, set: &FixedBitSet) -> FixedBitSet {
        self.spread(set, |_| true, |node| node.folded)
    }

    fn spread(
        &self,
        set: &FixedBitSet,
        upward: impl Fn(&Node) -> bool,
        downward: impl Fn(&Node) -> bool,
    ) -> FixedBitSet {
        let mut set = set.clone();
        for (label, node) in self.nodes.iter().enumerate().rev() {
            if set[label] && upward(node) {
                set.insert(node.parent);
            }
        }
        for (label, node) in self.nodes.iter().enumerate() {
            if set[node.parent] && downward(node) {
                set.insert(label);
            }
        }
        set
    }

    /// The set of the labels that pass `test`.
    pub fn select(&self, test: impl Fn(Label) -> bool) -> FixedBitSet {
        let mut set = FixedBitSet::with_capacity(self.len());
        set.extend(self.labels().filter(|&label| test(label)));
        set
    }

    /// Every y with x R y.
    pub fn successors(&self, x: Label) -> Vec<Label> {
        let reached = self.after(&self.select(|label| label == x));
        self.labels().filter(|&label| reached[label]).collect()
    }

    pub fn bytes(&self) -> usize {
        self.nodes.iter().map(Node::bytes).sum()
    }
}

impl Node {
    pub fn bytes(&self) -> usize {
        NODE_BYTES + self.facts.len() / 8
    }
}

//! The part of a layer that a refutation uses: the sequent of a new lemma.

use super::facts::Facts;
use super::lemma::Pattern;
use super::policy::Policy;
use super::tree::{Edge, Label, Tree, View};
use crate::formula::Fact;
use std::collections::BTreeSet;

pub struct Outline {
    pub pattern: Pattern,
    /// The label of each node.
    pub labels: Vec<Label>,
}

impl Outline {
    /// A node for each of `wanted` and for each label of `facts`, and as many more as it takes to keep
    /// `edges` in R.
    pub fn new(tree: &Tree, facts: &[(Label, Fact)], edges: &[Edge], wanted: &[Label]) -> Self {
        let policy = tree.policy;
        let mut labels: BTreeSet<Label> = facts.iter().map(|&(label, _)| label).collect();
        labels.extend(wanted);
        // In a preorder, the node above a label can stand in for it.
        if !policy.is_preorder() {
            labels.extend(edges.iter().flat_map(|&(from, to)| [from, to]));
        }
        let first = labels.first().copied().unwrap_or(0);
        if policy.has_one_cluster() {
            let small = Self::over(tree, facts, &labels);
            if policy.reaches_itself
                || (small.keeps(tree, edges) && (first > 0 || policy.sends_whole))
            {
                return small;
            }
            labels.extend(
                (policy.root_needs_second_label() && labels.last() == Some(&0)).then_some(1),
            );
        }
        if policy.has_one_cluster() || !labels.iter().all(|&label| tree.is_ancestor(first, label)) {
            let is_common = |top: &Label| labels.iter().all(|&label| tree.is_ancestor(*top, label));
            let nearest = !policy.sends_whole && !policy.has_one_cluster();
            labels.extend(if nearest { tree.path(first).find(is_common) } else { Some(0) });
        }
        if !policy.sends_whole {
            for label in labels.clone().into_iter().skip(1) {
                _ = tree.path(label).skip(1).all(|above| labels.insert(above));
            }
        }
        Self::over(tree, facts, &labels)
    }

    fn over(tree: &Tree, facts: &[(Label, Fact)], labels: &BTreeSet<Label>) -> Self {
        let pattern = Pattern { parents: Vec::new(), facts: Vec::new() };
        let mut outline = Self { pattern, labels: labels.iter().copied().collect() };
        let mut held = vec![Vec::new(); labels.len()];
        facts.iter().for_each(|&(label, fact)| held[outline.node(tree, label)].push(fact));
        let parents = labels.iter().map(|&label| outline.node(tree, tree.parent[label])).collect();
        outline.pattern =
            Pattern { parents, facts: held.into_iter().map(Facts::from_iter).collect() };
        outline
    }

    fn keeps(&self, tree: &Tree, edges: &[Edge]) -> bool {
        let own = self.tree(tree.policy);
        edges
            .iter()
            .all(|&(from, to)| own.reaches(self.node(tree, from), self.node(tree, to), View::Tree))
    }

    pub fn tree(&self, policy: Policy) -> Tree {
        Tree::of(policy, &self.pattern.parents)
    }

    /// Takes out a leaf, which the lemma's first step will make.
    pub fn without(mut self, leaf: Label) -> Self {
        if let Ok(node) = self.labels.binary_search(&leaf) {
            let Pattern { parents, facts } = &mut self.pattern;
            _ = (self.labels.remove(node), parents.remove(node), facts.remove(node));
            parents.iter_mut().for_each(|parent| *parent -= usize::from(*parent > node));
        }
        self
    }

    /// The node at or nearest above `label`, else the first. A derivation on the layer carries over
    /// to the outline by this map.
    pub fn node(&self, tree: &Tree, mut label: Label) -> usize {
        while label > self.labels[0] {
            match self.labels.binary_search(&label) {
                Ok(node) => return node,
                Err(_) => label = tree.parent[label],
            }
        }
        0
    }

    pub fn len(&self) -> usize {
        self.labels.len()
    }
}

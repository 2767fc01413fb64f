//! The part of a layer that a refutation uses: the sequent of a new lemma.

use super::facts::Facts;
use super::lemma::Pattern;
use super::tree::{Edge, Label, Tree, View, needs_company};
use crate::formula::Fact;
use is4_check::Logic;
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
        let logic = tree.logic;
        let mut labels: BTreeSet<Label> = facts.iter().map(|&(label, _)| label).collect();
        labels.extend(wanted);
        // In a preorder, the node above a label can stand in for it.
        if !logic.has_t() || !logic.has_4() {
            labels.extend(edges.iter().flat_map(|&(from, to)| [from, to]));
        }
        let first = labels.first().copied().unwrap_or(0);
        if logic.has_5() {
            let small = Self::over(tree, facts, &labels);
            if logic.has_t() || (small.keeps(tree, edges) && (first > 0 || logic.has_4())) {
                return small;
            }
            labels.extend((needs_company(logic) && labels.last() == Some(&0)).then_some(1));
        }
        if logic.has_5() || !labels.iter().all(|&label| tree.is_ancestor(first, label)) {
            let is_common = |top: &Label| labels.iter().all(|&label| tree.is_ancestor(*top, label));
            let nearest = !logic.has_4() && !logic.has_5();
            labels.extend(if nearest { tree.path(first).find(is_common) } else { Some(0) });
        }
        if !logic.has_4() {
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
        let own = self.tree(tree.logic);
        edges
            .iter()
            .all(|&(from, to)| own.reaches(self.node(tree, from), self.node(tree, to), View::Tree))
    }

    pub fn tree(&self, logic: Logic) -> Tree {
        Tree::of(logic, &self.pattern.parents)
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

//! The shape of a layer, and the embedding of one tree in another.

use crate::budget::{Budget, Stop};
use rustc_hash::FxHashSet;

/// A label of a layer. Parents come before their children.
pub type Label = usize;

/// Which edges count as R.
#[derive(Clone, Copy, PartialEq)]
pub enum View {
    /// Parent to child only: the layer as a derivation sees it.
    Tree,
    /// With the folds: a tree of clusters.
    Fold,
    /// With the links too.
    Graph,
}

#[derive(Clone, Default)]
pub struct Tree {
    /// The root, label 0, is its own parent.
    pub parent: Vec<Label>,
    /// A farther ancestor of each label, chosen so that any ancestor is few hops away; and its depth.
    jump: Vec<(Label, usize)>,
    /// The first label of each label's cluster.
    top: Vec<Label>,
    /// Other edges. They share subtrees, which is sound only in a layer that needs no lift.
    pub links: Vec<(Label, Label)>,
}

impl Tree {
    pub fn len(&self) -> usize {
        self.parent.len()
    }

    pub fn push(&mut self, parent: Label) -> Label {
        let label = self.len();
        let span = |label: Label| self.jump[label].1 - self.jump[self.jump[label].0].1;
        self.jump.push(match self.jump.get(parent) {
            Some(&(far, depth)) if span(parent) == span(far) => (self.jump[far].0, depth + 1),
            Some(&(_, depth)) => (parent, depth + 1),
            None => (0, 0),
        });
        self.parent.push(parent);
        self.top.push(label);
        label
    }

    pub fn pop(&mut self) {
        self.parent.pop();
        self.jump.pop();
        self.top.pop();
    }

    pub fn top(&self, label: Label) -> Label {
        self.top[label]
    }

    /// Whether a label also reaches its parent, which puts the two in one cluster.
    pub fn is_folded(&self, label: Label) -> bool {
        self.top[label] != label
    }

    /// For a label that has no folded child.
    pub fn set_folded(&mut self, label: Label, folded: bool) {
        self.top[label] = if folded { self.top[self.parent[label]] } else { label };
    }

    /// Splits a cluster above `label`.
    pub fn unfold(&mut self, label: Label) {
        self.top[label] = label;
        (label + 1..self.len()).for_each(|later| self.set_folded(later, self.is_folded(later)));
    }

    /// The labels of each cluster, listed at its first label.
    pub fn clusters(&self) -> Vec<Vec<Label>> {
        let mut clusters = vec![Vec::new(); self.len()];
        self.top.iter().enumerate().for_each(|(label, &top)| clusters[top].push(label));
        clusters
    }

    pub fn is_ancestor(&self, ancestor: Label, mut label: Label) -> bool {
        while label > ancestor {
            let (far, _) = self.jump[label];
            label = if far >= ancestor { far } else { self.parent[label] };
        }
        label == ancestor
    }

    /// For each label, whether it reaches one of `targets`.
    pub fn reaching(&self, targets: &[Label], view: View) -> Vec<bool> {
        let mut marked = vec![false; self.len()];
        let mut fresh = targets.to_vec();
        while !fresh.is_empty() {
            for mut label in fresh.drain(..) {
                while !std::mem::replace(&mut marked[label], true) {
                    label = self.parent[label];
                }
            }
            if view != View::Tree {
                (1..self.len()).for_each(|label| marked[label] |= marked[self.top[label]]);
            }
            if view == View::Graph {
                fresh.extend(
                    self.links
                        .iter()
                        .filter(|&&(from, to)| marked[to] && !marked[from])
                        .map(|link| link.0),
                );
            }
        }
        marked
    }

    pub fn reaches(&self, from: Label, to: Label, view: View) -> bool {
        match view {
            View::Tree => self.is_ancestor(from, to),
            View::Fold => self.is_ancestor(self.top(from), to),
            View::Graph => self.reaches(from, to, View::Fold) || self.reaching(&[to], view)[from],
        }
    }

    /// Maps the nodes of a pattern to labels, so that each node's parent reaches it.
    ///
    /// `parents` is the pattern's tree. `candidates` lists the labels that suit a node, best first.
    pub fn embed(
        &self,
        parents: &[usize],
        view: View,
        budget: &Budget,
        mut candidates: impl FnMut(usize) -> Vec<Label>,
    ) -> Result<Option<Vec<Label>>, Stop> {
        let mut account = budget.account();
        let mut places: Vec<Vec<Label>> = Vec::with_capacity(parents.len());
        for node in 0..parents.len() {
            places.push(candidates(node));
            account.add(8 * places[node].len());
            budget.spend(1)?;
            if places[node].is_empty() {
                return Ok(None);
            }
        }
        for node in (1..parents.len()).rev() {
            budget.spend(10 + self.len() / 4 + self.links.len())?;
            let above = self.reaching(&places[node], view);
            places[parents[node]].retain(|&label| above[label]);
            if places[parents[node]].is_empty() {
                return Ok(None);
            }
        }
        // A label that is in use already is taken again where it can be.
        let mut image = vec![places[0][0]];
        let mut used = FxHashSet::default();
        for (node, labels) in places.iter().enumerate().skip(1) {
            used.insert(image[node - 1]);
            budget.spend(labels.len())?;
            let again = labels.iter().filter(|label| used.contains(*label));
            image.extend(
                again.chain(labels).find(|&&label| self.reaches(image[parents[node]], label, view)),
            );
        }
        Ok(Some(image))
    }
}

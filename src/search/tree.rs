//! The shape of a layer, R on it in each logic, and the embedding of one tree in another.

use super::policy::{Policy, Reach};
use crate::budget::{Budget, Stop};
use rustc_hash::FxHashSet;

/// A label of a layer. Parents come before their children.
pub type Label = usize;
pub type Edge = (Label, Label);

/// Which edges R is the closure of.
#[derive(Clone, Copy, PartialEq)]
pub enum View {
    /// Parent to child only: the layer as a derivation sees it.
    Tree,
    /// With the loops and the folds: a tree of clusters.
    Fold,
    /// With the links too.
    Graph,
}

#[derive(Clone)]
pub struct Tree {
    pub policy: Policy,
    /// The root, label 0, is its own parent.
    pub parent: Vec<Label>,
    /// A farther ancestor of each label, chosen so that any ancestor is few hops away; and its depth.
    jump: Vec<(Label, usize)>,
    /// The first label of each label's cluster.
    top: Vec<Label>,
    /// Whether a label has an edge to itself. Each label of a larger cluster has.
    looped: Vec<bool>,
    /// Other edges. They share subtrees, which is sound only in a layer that needs no lift.
    pub links: Vec<Edge>,
}

impl Tree {
    pub fn new(policy: Policy) -> Self {
        let (parent, jump, top, looped, links) = Default::default();
        Self { policy, parent, jump, top, looped, links }
    }

    pub fn of(policy: Policy, parents: &[Label]) -> Self {
        let mut tree = Self::new(policy);
        parents.iter().for_each(|&parent| _ = tree.push(parent));
        tree
    }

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
        self.looped.push(false);
        label
    }

    pub fn pop(&mut self) {
        self.parent.pop();
        self.jump.pop();
        self.top.pop();
        self.looped.pop();
    }

    pub fn depth(&self, label: Label) -> usize {
        self.jump[label].1
    }

    /// `label` and its ancestors.
    pub fn path(&self, label: Label) -> impl Iterator<Item = Label> {
        std::iter::successors(Some(label), |&label| (label > 0).then(|| self.parent[label]))
    }

    pub fn top(&self, label: Label) -> Label {
        self.top[label]
    }

    /// Whether a label also reaches its parent, which puts the two in one cluster.
    pub fn is_folded(&self, label: Label) -> bool {
        self.top[label] != label
    }

    /// Whether a label has an edge to itself that t does not give.
    pub fn is_looped(&self, label: Label) -> bool {
        self.looped[label] && !self.policy.reaches_itself
    }

    /// For a label that has no folded child.
    pub fn set_shape(&mut self, label: Label, looped: bool, folded: bool) {
        self.looped[label] = looped;
        self.top[label] = if folded { self.top[self.parent[label]] } else { label };
    }

    /// Splits a cluster above `label`. With `wholly`, the label loses its loop too.
    pub fn unfold(&mut self, label: Label, wholly: bool) {
        self.set_shape(label, self.looped[label] && !wholly, false);
        for later in label + 1..self.len() {
            let folded = self.is_folded(later) && !(wholly && self.parent[later] == label);
            self.set_shape(later, self.looped[later], folded);
        }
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

    /// Whether `from` R `to`.
    pub fn reaches(&self, from: Label, to: Label, view: View) -> bool {
        if from == to && self.policy.reaches_itself {
            return true;
        }
        if view == View::Graph {
            return self.reaches(from, to, View::Fold) || self.reaching(&[to], view)[from];
        }
        let is_parent = |x: Label, y: Label| y > 0 && self.parent[y] == x;
        match self.policy.reach {
            Reach::Children => is_parent(from, to),
            Reach::Neighbours => is_parent(from, to) || is_parent(to, from),
            Reach::Descendants if view == View::Tree => from != to && self.is_ancestor(from, to),
            Reach::Descendants if from == to => self.looped[from],
            Reach::Descendants => self.is_ancestor(self.top(from), to),
            Reach::PartOfCluster => to > 0 && (from > 0 || is_parent(from, to)),
            Reach::WholeCluster => to > 0,
            Reach::Everyone => self.len() > 1,
        }
    }

    /// No label before this one is reached from `label` in the fold.
    pub fn first_reached(&self, label: Label) -> Label {
        match self.policy.reach {
            Reach::Children | Reach::Descendants => self.top(label),
            Reach::Neighbours => self.parent[label],
            Reach::PartOfCluster | Reach::WholeCluster | Reach::Everyone => 0,
        }
    }

    /// For each label, whether it reaches one of `targets`.
    pub fn reaching(&self, targets: &[Label], view: View) -> Vec<bool> {
        let policy = self.policy;
        let mut is_target = vec![false; self.len()];
        targets.iter().for_each(|&label| is_target[label] = true);
        let links = if view == View::Graph { &self.links[..] } else { &[] };
        if policy.folds() {
            return self.reaching_along_paths(targets, &is_target, links, view);
        }
        if policy.has_one_cluster() {
            let reaches =
                |from: Label| targets.iter().any(|&to| self.reaches(from, to, View::Tree));
            return (0..self.len()).map(reaches).collect();
        }
        let mut marked =
            if policy.reaches_itself { is_target.clone() } else { vec![false; self.len()] };
        let edges = (1..self.len()).map(|label| (self.parent[label], label));
        for (from, to) in edges.chain(links.iter().copied()) {
            marked[from] |= is_target[to];
            marked[to] |= policy.is_symmetric() && is_target[from];
        }
        marked
    }

    fn reaching_along_paths(
        &self,
        targets: &[Label],
        is_target: &[bool],
        links: &[Edge],
        view: View,
    ) -> Vec<bool> {
        let mut marked = vec![false; self.len()];
        let nearest = |&label: &Label| {
            let is_reflexive =
                self.policy.reaches_itself || (view != View::Tree && self.looped[label]);
            if is_reflexive { Some(label) } else { self.path(label).nth(1) }
        };
        let mut fresh: Vec<Label> = targets.iter().filter_map(nearest).collect();
        loop {
            for mut label in fresh.drain(..) {
                while !std::mem::replace(&mut marked[label], true) {
                    label = self.parent[label];
                }
            }
            if view != View::Tree {
                (1..self.len()).for_each(|label| marked[label] |= marked[self.top[label]]);
            }
            let leads_on = |&&(from, to): &&Edge| (marked[to] || is_target[to]) && !marked[from];
            fresh.extend(links.iter().filter(leads_on).map(|link| link.0));
            if fresh.is_empty() {
                return marked;
            }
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

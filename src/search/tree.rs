//! The shape of a layer, and the embedding of one tree in another.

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
    /// Whether a label also reaches its parent, which puts the two in one cluster.
    pub folded: Vec<bool>,
    /// Other edges. They share subtrees, which is sound only in a layer that needs no lift.
    pub links: Vec<(Label, Label)>,
}

impl Tree {
    pub fn len(&self) -> usize {
        self.parent.len()
    }

    pub fn push(&mut self, parent: Label) -> Label {
        self.parent.push(parent);
        self.folded.push(false);
        self.len() - 1
    }

    /// The first label of `label`'s cluster.
    pub fn top(&self, mut label: Label) -> Label {
        while self.folded[label] {
            label = self.parent[label];
        }
        label
    }

    /// The labels of each cluster, listed at its first label.
    pub fn clusters(&self) -> Vec<Vec<Label>> {
        let mut clusters = vec![Vec::new(); self.len()];
        let mut tops: Vec<Label> = Vec::with_capacity(self.len());
        for label in 0..self.len() {
            tops.push(if self.folded[label] { tops[self.parent[label]] } else { label });
            clusters[tops[label]].push(label);
        }
        clusters
    }

    pub fn is_ancestor(&self, ancestor: Label, mut label: Label) -> bool {
        while label > ancestor {
            label = self.parent[label];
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
                (1..self.len()).for_each(|label| {
                    marked[label] |= self.folded[label] && marked[self.parent[label]]
                });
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
        mut candidates: impl FnMut(usize) -> Vec<Label>,
    ) -> Option<Vec<Label>> {
        let mut places: Vec<Vec<Label>> = Vec::with_capacity(parents.len());
        for node in 0..parents.len() {
            places.push(Some(candidates(node)).filter(|labels| !labels.is_empty())?);
        }
        for node in (1..parents.len()).rev() {
            let above = self.reaching(&places[node], view);
            places[parents[node]].retain(|&label| above[label]);
            places[parents[node]].first()?;
        }
        let mut image = vec![places[0][0]];
        for node in 1..parents.len() {
            let mut reached = places[node]
                .iter()
                .copied()
                .filter(|&label| self.reaches(image[parents[node]], label, view));
            let first = reached.next()?;
            let shared = std::iter::once(first).chain(reached).find(|label| image.contains(label));
            image.push(shared.unwrap_or(first));
        }
        Some(image)
    }
}

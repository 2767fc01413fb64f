//! The shape of a layer, R on it in each logic, and the embedding of one tree in another.
//!
//! A layer is a tree of labels, with three kinds of extra edges: a *loop* from a label to itself, a
//! *fold* from a label to its parent, and a *link* between any two labels. A [`View`] says which count.

use super::policy::{Policy, Reach};
use super::tuning::price;
use crate::budget::{Budget, Stop};
use rustc_hash::FxHashSet;

/// An estimate of the memory for a label in a list.
const LABEL_BYTES: usize = 8;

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
    depth: Vec<usize>,
    /// A farther ancestor of each label. These are the jump pointers of a skew-binary list, by which
    /// any ancestor is a logarithmic number of hops away.
    jump: Vec<Label>,
    /// The first label of each label's cluster.
    top: Vec<Label>,
    /// Whether a label has an edge to itself. Each label of a larger cluster has.
    looped: Vec<bool>,
    /// Other edges. They share subtrees, which is sound only in a layer that needs no lift.
    pub links: Vec<Edge>,
}

impl Tree {
    pub fn new(policy: Policy) -> Self {
        Self {
            policy,
            parent: Vec::new(),
            depth: Vec::new(),
            jump: Vec::new(),
            top: Vec::new(),
            looped: Vec::new(),
            links: Vec::new(),
        }
    }

    /// The tree in which each label has its entry of `parents` as its parent.
    pub fn of(policy: Policy, parents: &[Label]) -> Self {
        let mut tree = Self::new(policy);
        for &parent in parents {
            tree.push(parent);
        }
        tree
    }

    pub fn len(&self) -> usize {
        self.parent.len()
    }

    /// Adds a child of `parent`, or the root to an empty tree.
    pub fn push(&mut self, parent: Label) -> Label {
        let label = self.len();
        debug_assert!(parent < label.max(1), "a parent comes before its child");
        if label == 0 {
            self.depth.push(0);
            self.jump.push(0);
        } else {
            // Two jumps of one length in a row are merged into one.
            let length = |from: Label| self.depth[from] - self.depth[self.jump[from]];
            let far = self.jump[parent];
            let jump = if length(parent) == length(far) { self.jump[far] } else { parent };
            self.jump.push(jump);
            self.depth.push(self.depth[parent] + 1);
        }
        self.parent.push(parent);
        self.top.push(label);
        self.looped.push(false);
        label
    }

    /// Removes the last label, which must have no link.
    pub fn pop(&mut self) {
        self.parent.pop();
        self.depth.pop();
        self.jump.pop();
        self.top.pop();
        self.looped.pop();
    }

    pub fn depth(&self, label: Label) -> usize {
        self.depth[label]
    }

    /// `label` and its ancestors.
    pub fn path(&self, label: Label) -> impl Iterator<Item = Label> {
        std::iter::successors(Some(label), |&label| (label > 0).then(|| self.parent[label]))
    }

    /// The first label of the cluster of `label`.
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

    /// Gives a label that has no folded child a loop or none, and a fold or none.
    pub fn set_shape(&mut self, label: Label, looped: bool, folded: bool) {
        self.looped[label] = looped;
        self.top[label] = if folded { self.top[self.parent[label]] } else { label };
    }

    /// Removes the fold from `label` to its parent. With `drops_loop` it is no longer on any cycle:
    /// its loop goes too, and the folds of its children.
    pub fn split_cluster(&mut self, label: Label, drops_loop: bool) {
        self.set_shape(label, self.looped[label] && !drops_loop, false);
        for later in label + 1..self.len() {
            let folded = self.is_folded(later) && !(drops_loop && self.parent[later] == label);
            self.set_shape(later, self.looped[later], folded);
        }
    }

    /// All edges, of which R in the [`View::Graph`] is the closure.
    pub fn edges(&self) -> Vec<Edge> {
        let mut edges = Vec::new();
        for (label, &parent) in self.parent.iter().enumerate().skip(1) {
            edges.push((parent, label));
            if self.is_folded(label) {
                edges.push((label, parent));
            }
        }
        let looped = (0..self.len()).filter(|&label| self.is_looped(label));
        edges.extend(looped.map(|label| (label, label)));
        edges.extend(&self.links);
        edges
    }

    /// The labels of each cluster, listed at its first label.
    pub fn clusters(&self) -> Vec<Vec<Label>> {
        let mut clusters = vec![Vec::new(); self.len()];
        for (label, &top) in self.top.iter().enumerate() {
            clusters[top].push(label);
        }
        clusters
    }

    /// A label counts as its own ancestor.
    pub fn is_ancestor(&self, ancestor: Label, mut label: Label) -> bool {
        while label > ancestor {
            let far = self.jump[label];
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
        let mut is_target = vec![false; self.len()];
        for &label in targets {
            is_target[label] = true;
        }
        let links = if view == View::Graph { &self.links[..] } else { &[] };
        match self.policy.reach {
            Reach::Children | Reach::Neighbours => self.reaching_by_one_edge(&is_target, links),
            Reach::Descendants => self.reaching_along_paths(targets, &is_target, links, view),
            // These have no extra edges, and nearly any target is reached.
            Reach::PartOfCluster | Reach::WholeCluster | Reach::Everyone => (0..self.len())
                .map(|from| targets.iter().any(|&to| self.reaches(from, to, View::Tree)))
                .collect(),
        }
    }

    fn reaching_by_one_edge(&self, is_target: &[bool], links: &[Edge]) -> Vec<bool> {
        let mut marked =
            if self.policy.reaches_itself { is_target.to_vec() } else { vec![false; self.len()] };
        let is_symmetric = self.policy.is_symmetric();
        let edges = (1..self.len()).map(|label| (self.parent[label], label));
        for (from, to) in edges.chain(links.iter().copied()) {
            marked[from] |= is_target[to];
            marked[to] |= is_symmetric && is_target[from];
        }
        marked
    }

    /// Marks the ancestors of the targets, and then follows folds and links backwards until nothing is new.
    fn reaching_along_paths(
        &self,
        targets: &[Label],
        is_target: &[bool],
        links: &[Edge],
        view: View,
    ) -> Vec<bool> {
        let has_folds = view != View::Tree;
        let nearest_source = |&target: &Label| {
            let reaches_itself = self.policy.reaches_itself || (has_folds && self.looped[target]);
            if reaches_itself { Some(target) } else { self.path(target).nth(1) }
        };
        let mut marked = vec![false; self.len()];
        let mut fresh: Vec<Label> = targets.iter().filter_map(nearest_source).collect();
        loop {
            for mut label in fresh.drain(..) {
                while !marked[label] {
                    marked[label] = true;
                    label = self.parent[label];
                }
            }
            if has_folds {
                for label in 1..self.len() {
                    marked[label] |= marked[self.top[label]];
                }
            }
            let leads_on = |&&(from, to): &&Edge| (marked[to] || is_target[to]) && !marked[from];
            fresh.extend(links.iter().filter(leads_on).map(|&(from, _)| from));
            if fresh.is_empty() {
                return marked;
            }
        }
    }

    /// Maps the nodes of a pattern to labels, so that each node's parent reaches it.
    ///
    /// `parents` is the pattern's tree. `candidates` lists the labels that suit a node, best first.
    /// A tree needs no backtracking: one pass from the leaves strikes out each candidate that does not
    /// reach one for every child, and then any choice from the root down can be completed.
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
            account.add(LABEL_BYTES * places[node].len());
            budget.spend(1)?;
            if places[node].is_empty() {
                return Ok(None);
            }
        }
        for (node, &parent) in parents.iter().enumerate().skip(1).rev() {
            budget.spend(price::LIST + self.len() / price::LABELS_PER_STEP + self.links.len())?;
            let reaches_node = self.reaching(&places[node], view);
            places[parent].retain(|&label| reaches_node[label]);
            if places[parent].is_empty() {
                return Ok(None);
            }
        }
        self.choose(parents, &places, view, budget).map(Some)
    }

    /// Picks one of its `places` for each node. A label that is in use already is taken again where it
    /// can be, which keeps the image small.
    fn choose(
        &self,
        parents: &[usize],
        places: &[Vec<Label>],
        view: View,
        budget: &Budget,
    ) -> Result<Vec<Label>, Stop> {
        let mut image = vec![places[0][0]];
        let mut used = FxHashSet::default();
        for (node, labels) in places.iter().enumerate().skip(1) {
            used.insert(image[node - 1]);
            budget.spend(labels.len())?;
            let again = labels.iter().filter(|label| used.contains(*label));
            let source = image[parents[node]];
            let label = again.chain(labels).find(|&&label| self.reaches(source, label, view));
            image.push(*label.expect("each place of a parent reaches one of its child"));
        }
        Ok(image)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use is4_check::Logic;

    /// A random tree, with the extra edges that the builder could give it.
    fn random_tree(policy: Policy, random: &mut fastrand::Rng) -> Tree {
        let mut tree = Tree::of(policy, &[0]);
        for label in 1..random.usize(1..8) {
            let parent = random.usize(..label);
            tree.push(parent);
            let looped = policy.folds() && random.bool();
            tree.set_shape(
                label,
                looped,
                looped && (policy.reaches_itself || tree.is_looped(parent)),
            );
        }
        if !policy.has_one_cluster() {
            let mut label = || random.usize(..tree.len());
            tree.links = vec![(label(), label()), (label(), label())];
        }
        tree
    }

    /// The closure of `edges` under the axioms of `logic`, by their definitions.
    fn closure(logic: Logic, size: usize, edges: &[Edge]) -> FxHashSet<Edge> {
        let mut all: FxHashSet<Edge> = edges.iter().copied().collect();
        all.extend((0..size).filter(|_| logic.has_t()).map(|x| (x, x)));
        loop {
            let old = all.clone();
            for &(x, y) in &old {
                all.extend(logic.has_b().then_some((y, x)));
                for &(u, z) in &old {
                    all.extend((logic.has_4() && u == y).then_some((x, z)));
                    all.extend((logic.has_5() && u == x).then_some((y, z)));
                }
            }
            if all.len() == old.len() {
                return all;
            }
        }
    }

    #[test]
    fn reaching_is_the_closure_of_the_edges_in_each_view() {
        let mut random = fastrand::Rng::with_seed(1);
        for &logic in Logic::ALL.iter().cycle().take(300) {
            let tree = random_tree(Policy::of(logic), &mut random);
            let graph = tree.edges();
            let fold = &graph[..graph.len() - tree.links.len()];
            let plain: Vec<Edge> =
                (1..tree.len()).map(|label| (tree.parent[label], label)).collect();
            for (view, edges) in
                [(View::Tree, &plain[..]), (View::Fold, fold), (View::Graph, &graph)]
            {
                let expected = closure(logic, tree.len(), edges);
                for to in 0..tree.len() {
                    for (from, marked) in tree.reaching(&[to], view).into_iter().enumerate() {
                        let expected = expected.contains(&(from, to));
                        let found = (marked, tree.reaches(from, to, view));
                        assert_eq!(
                            found,
                            (expected, expected),
                            "{logic}: {from} R {to} in {edges:?}"
                        );
                    }
                }
            }
        }
    }

    #[test]
    fn an_embedding_keeps_edges_and_skips_labels_only_with_4() {
        let embed = |logic: Logic, places: [&[Label]; 2]| {
            let tree = Tree::of(Policy::of(logic), &[0, 0, 1, 0]);
            let candidates = |node: usize| places[node].to_vec();
            tree.embed(&[0, 0], View::Tree, &Budget::unlimited(), candidates).unwrap()
        };
        assert_eq!(embed(Logic::IK, [&[3, 0, 1], &[2]]), Some(vec![1, 2]));
        assert_eq!(embed(Logic::IK, [&[0], &[2]]), None);
        assert_eq!(embed(Logic::IK4, [&[0], &[2]]), Some(vec![0, 2]));
        assert_eq!(embed(Logic::IK4, [&[3], &[2]]), None);
    }
}

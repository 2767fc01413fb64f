//! The part of a layer that a refutation uses: the sequent of a new lemma.
//!
//! The fewer nodes a lemma has, the more layers it matches. So an outline leaves out each label that
//! the logic's R can do without.

use super::facts::Facts;
use super::lemma::Pattern;
use super::tree::{Edge, Label, Tree, View};
use crate::formula::Fact;
use std::collections::BTreeSet;

pub struct Outline {
    pub pattern: Pattern,
    /// The label of each node, in order.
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
        if policy.has_one_cluster() {
            let bare = Self::over(tree, facts, &labels);
            if bare.suffices_in_one_cluster(tree, edges) {
                return bare;
            }
            if policy.root_needs_second_label() && labels.last() == Some(&0) {
                labels.insert(1);
            }
            labels.insert(0);
        } else {
            labels.insert(common_ancestor(tree, &labels));
        }
        // Only a transitive R lets a path skip a label.
        if !policy.sends_whole {
            fill_paths(tree, &mut labels);
        }
        Self::over(tree, facts, &labels)
    }

    /// The outline with just these labels. The first becomes the root.
    fn over(tree: &Tree, facts: &[(Label, Fact)], labels: &BTreeSet<Label>) -> Self {
        let labels: Vec<Label> = labels.iter().copied().collect();
        let mut held = vec![Vec::new(); labels.len()];
        for &(label, fact) in facts {
            held[nearest_node(tree, &labels, label)].push(fact);
        }
        let parent = |&label: &Label| nearest_node(tree, &labels, tree.parent[label]);
        let pattern = Pattern {
            parents: labels.iter().map(parent).collect(),
            facts: held.into_iter().map(Facts::from_iter).collect(),
        };
        Self { pattern, labels }
    }

    /// With 5: whether its own tree has all of `edges` in R, and has no edge that the layer lacks.
    fn suffices_in_one_cluster(&self, tree: &Tree, edges: &[Edge]) -> bool {
        if tree.policy.reaches_itself {
            return true;
        }
        let own = Tree::of(tree.policy, &self.pattern.parents);
        let is_kept = |&(from, to): &Edge| {
            own.reaches(self.node(tree, from), self.node(tree, to), View::Tree)
        };
        // Without 4 the layer's root does not reach every label that would become its child here.
        edges.iter().all(is_kept) && (self.labels[0] > 0 || tree.policy.sends_whole)
    }

    /// Takes out a leaf, which the lemma's first step will make.
    pub fn without(mut self, leaf: Label) -> Self {
        let node = self.labels.binary_search(&leaf).expect("the leaf was wanted");
        self.labels.remove(node);
        self.pattern.facts.remove(node);
        self.pattern.parents.remove(node);
        for parent in &mut self.pattern.parents {
            debug_assert_ne!(*parent, node, "a leaf is no parent");
            if *parent > node {
                *parent -= 1;
            }
        }
        self
    }

    /// The node at or nearest above `label`, else the first. A derivation on the layer carries over
    /// to the outline by this map.
    pub fn node(&self, tree: &Tree, label: Label) -> usize {
        nearest_node(tree, &self.labels, label)
    }

    pub fn len(&self) -> usize {
        self.labels.len()
    }
}

fn nearest_node(tree: &Tree, labels: &[Label], label: Label) -> usize {
    let mut path = tree.path(label).take_while(|&above| above > labels[0]);
    path.find_map(|above| labels.binary_search(&above).ok()).unwrap_or(0)
}

/// A label at or above all of `labels`: the first of them if it is one, else the nearest. With 4 the
/// root does as well as the nearest, and it is found at once.
fn common_ancestor(tree: &Tree, labels: &BTreeSet<Label>) -> Label {
    let first = *labels.first().expect("a refutation uses some label");
    let is_common = |&top: &Label| labels.iter().all(|&label| tree.is_ancestor(top, label));
    if tree.policy.sends_whole && !is_common(&first) {
        return 0;
    }
    tree.path(first).find(is_common).expect("the root is above every label")
}

/// Adds the labels between each of `labels` and the first, which is above them all.
fn fill_paths(tree: &Tree, labels: &mut BTreeSet<Label>) {
    for label in labels.clone().into_iter().skip(1) {
        for above in tree.path(label).skip(1) {
            if !labels.insert(above) {
                break;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::policy::Policy;
    use is4_check::Logic;

    /// The labels and the parents of the outline for facts at `labels`, in the tree
    /// 0 → 1 → 2 → 3, with 1 → 4.
    fn outline(logic: Logic, labels: &[Label], edges: &[Edge]) -> (Vec<Label>, Vec<usize>) {
        let tree = Tree::of(Policy::of(logic), &[0, 0, 1, 2, 1]);
        let facts: Vec<_> = labels.iter().map(|&label| (label, Fact::new(label))).collect();
        let outline = Outline::new(&tree, &facts, edges, &[]);
        (outline.labels, outline.pattern.parents)
    }

    #[test]
    fn without_4_the_labels_between_stay() {
        assert_eq!(outline(Logic::IK, &[3, 4], &[]), (vec![1, 2, 3, 4], vec![0, 0, 1, 0]));
    }

    #[test]
    fn with_4_a_path_skips_labels() {
        assert_eq!(outline(Logic::IK4, &[1, 3], &[(1, 3)]), (vec![1, 3], vec![0, 0]));
        assert_eq!(outline(Logic::IS4, &[3, 4], &[]), (vec![0, 3, 4], vec![0, 0, 0]));
    }

    #[test]
    fn with_5_a_loop_needs_a_parent_unless_t_gives_it() {
        assert_eq!(outline(Logic::IK45, &[3], &[(3, 3)]), (vec![0, 3], vec![0, 0]));
        assert_eq!(outline(Logic::IKB5, &[0], &[(0, 0)]), (vec![0, 1], vec![0, 0]));
        assert_eq!(outline(Logic::IS5, &[3], &[(3, 3)]), (vec![3], vec![0]));
    }
}

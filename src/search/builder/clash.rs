//! Finds the lemmas of several labels in the layer. The solver keeps out those of one label.
//!
//! A lemma that matches the tree is a clash. One that matches only through a fold or a link refutes
//! nothing but that edge, which is then removed.

use super::Builder;
use crate::budget::Stop;
use crate::formula::Fact;
use crate::search::facts::Facts;
use crate::search::knowledge::Knowledge;
use crate::search::lemma::{Instance, Pattern};
use crate::search::tree::{Edge, Label, View};
use crate::search::tuning::price;

impl<'a> Builder<'a> {
    /// Removes each fold or link through which a lemma matches, and returns the first lemma that the
    /// tree itself holds. If only the label `changed` is new, each new match must use it.
    pub(super) fn cut_edges_or_find_clash(
        &mut self,
        known: &Knowledge<'a>,
        changed: Option<Label>,
    ) -> Result<Option<Instance>, Stop> {
        let has_children = self.slots.len() > self.lifted;
        let early = if has_children { Vec::new() } else { self.early_lemmas.clone() };
        for &lemma in early.iter().chain(known.tree_lemmas()) {
            let pattern = known.lemmas.pattern(lemma);
            self.budget.spend(price::GLANCE / 2)?;
            if !self.may_match(pattern, changed) {
                continue;
            }
            while let Some(labels) = self.find(pattern, View::Graph)? {
                if let Some(labels) = self.find(pattern, View::Tree)? {
                    return Ok(Some(Instance { lemma, labels }));
                }
                self.break_match(known.lemmas.edges_of(&Instance { lemma, labels }));
            }
        }
        Ok(None)
    }

    /// A quick test: each fact of the pattern is held somewhere, and `changed` suits some node.
    fn may_match(&self, pattern: &Pattern, changed: Option<Label>) -> bool {
        let is_held = |fact: &Fact| !self.holders[fact.index()].is_empty();
        self.may_use(pattern, changed)
            && pattern.facts.iter().all(|facts| facts.iter().all(is_held))
    }

    fn may_use(&self, pattern: &Pattern, changed: Option<Label>) -> bool {
        let Some(label) = changed else { return true };
        // In IKB5 label 1 makes the root reach itself, so a new match need not use it.
        if label == 1 && self.policy.root_needs_second_label() {
            return true;
        }
        let mut nodes = pattern.facts.iter().filter(|facts| !self.only_joins(facts));
        nodes.any(|facts| facts.is_subset(&self.slots[label].facts))
    }

    /// In a preorder, a node without facts only joins the others, and the root can always do that.
    fn only_joins(&self, node: &Facts) -> bool {
        node.is_empty() && self.policy.is_preorder()
    }

    /// A label for each node of `pattern`, if it matches.
    fn find(&self, pattern: &Pattern, view: View) -> Result<Option<Vec<Label>>, Stop> {
        let candidates = |node: usize| self.labels_with(&pattern.facts[node]);
        self.tree.embed(&pattern.parents, view, self.budget, candidates)
    }

    fn labels_with(&self, facts: &Facts) -> Vec<Label> {
        if self.only_joins(facts) {
            return vec![0];
        }
        let lists = facts.iter().map(|fact| &self.holders[fact.index()]);
        let Some(shortest) = lists.min_by_key(|holders| holders.len()) else {
            return (0..self.slots.len()).collect();
        };
        self.budget.count(price::LIST + shortest.len());
        let holds_all =
            |&label: &Label| facts.len() == 1 || facts.is_subset(&self.slots[label].facts);
        shortest.iter().copied().filter(holds_all).collect()
    }

    /// Removes one fold or link that a match with these `edges` uses.
    fn break_match(&mut self, edges: Vec<Edge>) {
        let is_extra = |&(from, to): &Edge| !self.tree.reaches(from, to, View::Tree);
        let extra = edges.into_iter().filter(is_extra).max();
        let (from, to) = extra.expect("a match that the tree lacks uses an edge that it lacks");
        if self.tree.reaches(from, to, View::Fold) {
            self.split_cluster(from, from == to);
        } else {
            let link = self.link_between(from, to).expect("an edge outside the fold needs a link");
            self.unlink(link);
        }
    }

    /// The latest link by which `from` reaches `to`.
    fn link_between(&self, from: Label, to: Label) -> Option<Edge> {
        let mut links = self.tree.links.iter().copied();
        if !self.policy.sends_whole {
            let is_reverse = |link: Edge| self.policy.is_symmetric() && link == (to, from);
            return links.rfind(|&link| link == (from, to) || is_reverse(link));
        }
        // R is transitive, so the link may be the first of several on a path.
        let leads_on = self.tree.reaching(&[to], View::Graph);
        links.rfind(|&(source, target)| {
            let starts = source == from || self.tree.reaches(from, source, View::Fold);
            starts && (target == to || leads_on[target])
        })
    }
}

//! Finds tree lemmas in the layer. One that needs a fold or a link only shows that edge too bold.

use super::Builder;
use crate::budget::Stop;
use crate::search::lemma::{Instance, LemmaId, Pattern};
use crate::search::tree::{Label, View};

impl Builder<'_, '_> {
    /// A lemma that the tree holds. If only `changed` is new, each new match must use it.
    pub(super) fn find_clash(&mut self, changed: Option<Label>) -> Result<Option<Instance>, Stop> {
        let early = if self.nodes.len() == self.lifted { self.early_lemmas.len() } else { 0 };
        for position in 0..early + self.known.trees.len() {
            let lemma = if position < early {
                self.early_lemmas[position]
            } else {
                self.known.trees[position - early]
            };
            let pattern = self.known.lemmas.pattern(lemma);
            self.known.budget.spend(2)?;
            if !self.may_match(pattern, changed) {
                continue;
            }
            while let Some(labels) = self.find(lemma, View::Graph)? {
                if let Some(labels) = self.find(lemma, View::Tree)? {
                    return Ok(Some(Instance { lemma, labels }));
                }
                self.break_match(lemma, labels);
            }
        }
        Ok(None)
    }

    fn may_match(&self, pattern: &Pattern, changed: Option<Label>) -> bool {
        let held = |fact: &crate::formula::Fact| !self.holders[fact.index()].is_empty();
        let joins_only = self.tree.policy.is_preorder();
        let uses = |label: Label| {
            pattern.facts.iter().any(|facts| {
                !(joins_only && facts.is_empty()) && facts.is_subset(&self.nodes[label].facts)
            })
        };
        let changed =
            changed.filter(|&label| label != 1 || !self.tree.policy.root_needs_second_label());
        changed.is_none_or(uses) && pattern.facts.iter().all(|facts| facts.iter().all(held))
    }

    fn find(&self, lemma: LemmaId, view: View) -> Result<Option<Vec<Label>>, Stop> {
        let pattern = self.known.lemmas.pattern(lemma);
        self.tree.embed(&pattern.parents, view, self.known.budget, |node| {
            let facts = &pattern.facts[node];
            let rarest = facts
                .iter()
                .map(|fact| &self.holders[fact.index()])
                .min_by_key(|holders| holders.len());
            let Some(holders) = rarest else {
                return (0..if self.tree.policy.is_preorder() { 1 } else { self.nodes.len() })
                    .collect();
            };
            self.known.budget.count(10 + holders.len());
            // The holders of a node's only fact need no test.
            holders
                .iter()
                .copied()
                .filter(|&label| facts.len() == 1 || facts.is_subset(&self.nodes[label].facts))
                .collect()
        })
    }

    /// Removes one fold or link that a match uses.
    fn break_match(&mut self, lemma: LemmaId, labels: Vec<Label>) {
        let (tree, edges) = (&self.tree, self.known.lemmas.edges_of(&Instance { lemma, labels }));
        let bold = edges.into_iter().filter(|&(from, to)| !tree.reaches(from, to, View::Tree));
        let Some((from, to)) = bold.max() else { return };
        if tree.reaches(from, to, View::Fold) {
            return self.unfold(from, from == to);
        }
        let onward = tree.reaching(&[to], View::Graph);
        let usable = |&(source, target): &(Label, Label)| match tree.policy.sends_whole {
            true => {
                (target == to || onward[target])
                    && (source == from || tree.reaches(from, source, View::Fold))
            }
            false => {
                (source, target) == (from, to)
                    || (tree.policy.is_symmetric() && (target, source) == (from, to))
            }
        };
        if let Some((source, target)) = tree.links.iter().copied().rfind(usable) {
            self.unlink(source, target);
        }
    }
}

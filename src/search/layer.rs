//! A finished layer, and the ⊃° and □° formulas that it cannot meet itself.

use super::facts::Facts;
use super::lemma::Pattern;
use super::rules::Rules;
use super::tree::{Label, Tree, View};
use crate::formula::Fact;
use is4_check::Rule;
use rustc_hash::FxHashMap;

/// An unhappy A⊃B° or □A°.
#[derive(Clone, Copy)]
pub struct Need {
    pub label: Label,
    pub fact: Fact,
}

pub struct Layer {
    pub tree: Tree,
    pub facts: Vec<Facts>,
    pub left: Vec<Facts>,
    /// See [`Tree::clusters`].
    pub clusters: Vec<Vec<Label>>,
}

/// Whether a label with `facts` holds `fact`, or could at no cost.
pub fn offers(rules: &Rules<'_>, facts: &Facts, fact: Fact) -> bool {
    facts.has(fact) || rules.is_free(fact, |other| facts.has(other))
}

pub fn needs(rules: &Rules<'_>, tree: &Tree, facts: &[Facts]) -> Vec<Need> {
    let mut reaching: FxHashMap<Fact, Vec<bool>> = FxHashMap::default();
    let mut is_met = |label: Label, fact: Fact| {
        let parts = rules.table.pair(fact);
        let witnesses =
            |other: &Label| parts.iter().all(|&part| offers(rules, &facts[*other], part));
        let all =
            || tree.reaching(&(0..tree.len()).filter(witnesses).collect::<Vec<_>>(), View::Graph);
        witnesses(&label)
            || (rules.table.rule(fact) == Some(Rule::BoxR)
                && reaching.entry(fact).or_insert_with(all)[label])
    };
    let all = facts
        .iter()
        .enumerate()
        .flat_map(|(label, facts)| facts.iter().map(move |&fact| Need { label, fact }));
    all.filter(|need| rules.table.lifts(need.fact) && !is_met(need.label, need.fact)).collect()
}

impl Layer {
    pub fn new(tree: Tree, facts: Vec<Facts>) -> Self {
        let left = facts.iter().map(|facts| facts.filter(Fact::is_left)).collect();
        Self { clusters: tree.clusters(), tree, facts, left }
    }

    pub fn len(&self) -> usize {
        self.tree.len()
    }

    pub fn bytes(&self) -> usize {
        self.facts.iter().chain(&self.left).map(|facts| 64 + facts.bytes()).sum::<usize>()
            + 16 * self.tree.links.len()
    }

    pub fn holds(&self, pattern: &Pattern) -> bool {
        if let [facts] = &pattern.facts[..] {
            return self.facts.iter().any(|held| facts.is_subset(held));
        }
        let holders = |node: usize| {
            (0..self.len())
                .filter(|&label| pattern.facts[node].is_subset(&self.facts[label]))
                .collect()
        };
        self.tree.embed(&pattern.parents, View::Graph, holders).is_some()
    }

    /// Drops every label that `wanted` does not need as a witness. Without this, each lift would
    /// make the layers larger.
    pub fn shrink(self, rules: &Rules<'_>, wanted: impl Iterator<Item = Label>) -> Self {
        let mut kept: Vec<Label> = wanted.collect();
        kept.sort_unstable();
        kept.dedup();
        let mut next = 0;
        while let Some(&label) = kept.get(next).filter(|_| kept.len() < self.len()) {
            next += 1;
            let top = self.tree.top(label);
            let modal = self.facts[label]
                .iter()
                .filter(|&&fact| matches!(rules.table.rule(fact), Some(Rule::DiaL | Rule::BoxR)));
            for [body, _] in modal.map(|&fact| rules.table.pair(fact)) {
                let witnesses = |other: &Label| {
                    offers(rules, &self.facts[*other], body) && self.tree.is_ancestor(top, *other)
                };
                if !kept.iter().any(witnesses) {
                    kept.extend((top..self.len()).find(witnesses));
                }
            }
        }
        kept.sort_by_key(|&label| (self.tree.top(label), label));
        if kept.len() == self.len() { self } else { self.restrict(&kept) }
    }

    /// The layer on `kept`, which is sorted by cluster and starts in a cluster that reaches all.
    fn restrict(&self, kept: &[Label]) -> Self {
        let mut tree = Tree::default();
        let mut first_kept: Vec<Option<Label>> = vec![None; self.len()];
        for &label in kept {
            let top = self.tree.top(label);
            let mut above = std::iter::successors(Some(top), |&top| {
                (top > 0).then(|| self.tree.top(self.tree.parent[top]))
            });
            let new = tree.push(above.find_map(|top| first_kept[top]).unwrap_or(0));
            tree.folded[new] = *first_kept[top].get_or_insert(new) != new;
        }
        Self::new(tree, kept.iter().map(|&label| self.facts[label].clone()).collect())
    }
}

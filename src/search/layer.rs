//! A finished layer, and the ⊃° and □° formulas that it cannot meet itself.

use super::facts::Facts;
use super::knowledge::Knowledge;
use super::lemma::Pattern;
use super::rules::Rules;
use super::tree::{Label, Tree, View};
use crate::budget::{Budget, Stop};
use crate::formula::Fact;
use is4_check::Rule;
use std::collections::BTreeSet;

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

pub fn needs(known: &Knowledge<'_>, tree: &Tree, facts: &[Facts]) -> Result<Vec<Need>, Stop> {
    let Knowledge { rules, budget, .. } = known;
    let all = || {
        facts
            .iter()
            .enumerate()
            .flat_map(|(label, facts)| facts.iter().map(move |&fact| Need { label, fact }))
    };
    let is_witness = |label: Label, fact: Fact| {
        rules.table.parts(fact).all(|part| offers(rules, &facts[label], part))
    };
    let mut unmet: Vec<Need> = all()
        .filter(|need| rules.table.lifts(need.fact) && !is_witness(need.label, need.fact))
        .collect();

    // A □A° is also met by a label that it reaches. Most often that is a child.
    let mut children = vec![Vec::new(); tree.len()];
    (1..tree.len()).for_each(|label| children[tree.parent[label]].push(label));
    let is_box = |need: &Need| rules.table.rule(need.fact) == Some(Rule::BoxR);
    unmet.retain(|need| {
        !(is_box(need) && children[need.label].iter().any(|&child| is_witness(child, need.fact)))
    });
    let boxes: BTreeSet<Fact> =
        unmet.iter().filter(|need| is_box(need)).map(|need| need.fact).collect();
    for fact in boxes.into_iter().filter(|_| tree.len() > 1) {
        budget.spend(tree.len() + unmet.len())?;
        let witnesses: Vec<Label> =
            (0..tree.len()).filter(|&label| is_witness(label, fact)).collect();
        let met = tree.reaching(&witnesses, View::Graph);
        unmet.retain(|need| need.fact != fact || !met[need.label]);
    }
    Ok(unmet)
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

    pub fn holds(&self, pattern: &Pattern, budget: &Budget) -> Result<bool, Stop> {
        budget.spend(self.len() * pattern.facts.len())?;
        if let [facts] = &pattern.facts[..] {
            return Ok(self.facts.iter().any(|held| facts.is_subset(held)));
        }
        let holders = |node: usize| {
            (0..self.len())
                .filter(|&label| pattern.facts[node].is_subset(&self.facts[label]))
                .collect()
        };
        Ok(self.tree.embed(&pattern.parents, View::Graph, budget, holders)?.is_some())
    }

    /// Drops every label that `wanted` does not need as a witness. Without this, each lift would
    /// make the layers larger.
    pub fn shrink(
        self,
        known: &Knowledge<'_>,
        wanted: impl Iterator<Item = Label>,
    ) -> Result<Self, Stop> {
        let Knowledge { rules, budget, .. } = known;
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
                budget.spend(kept.len())?;
                if !kept.iter().rev().any(witnesses) {
                    budget.count(self.len() - top);
                    kept.extend((top..self.len()).find(witnesses));
                }
            }
        }
        kept.sort_by_key(|&label| (self.tree.top(label), label));
        Ok(if kept.len() == self.len() { self } else { self.restrict(&kept) })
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
            tree.set_folded(new, *first_kept[top].get_or_insert(new) != new);
        }
        Self::new(tree, kept.iter().map(|&label| self.facts[label].clone()).collect())
    }
}

//! A finished layer, and the ⊃° and □° formulas that it cannot meet itself.

use super::facts::Facts;
use super::rules::Rules;
use super::tree::{Label, Tree, View};
use crate::budget::{Budget, Stop};
use crate::formula::Fact;
use is4_check::Rule;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// Shrinking takes time with the square of the labels that are kept, so it gives up past these many.
const MOST_KEPT: usize = 1024;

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
    /// The left facts of all labels. A layer above has at least these.
    pub all_left: Facts,
    /// See [`Tree::clusters`].
    pub clusters: Vec<Vec<Label>>,
}

/// Whether a label with `facts` holds `fact`, or could at no cost.
pub fn offers(rules: &Rules<'_>, facts: &Facts, fact: Fact) -> bool {
    facts.has(fact) || rules.is_free(fact, |other| facts.has(other))
}

/// Whether a label with `facts` has the parts of `need`.
fn is_witness(rules: &Rules<'_>, facts: &Facts, need: Fact) -> bool {
    rules.table.parts(need).all(|part| offers(rules, facts, part))
}

/// The needs that neither their own label nor a child of it meets.
pub fn near_needs(rules: &Rules<'_>, tree: &Tree, facts: &[Facts]) -> Vec<Need> {
    if !tree.policy.lifts {
        return Vec::new();
    }
    let mut children = vec![Vec::new(); tree.len()];
    (1..tree.len()).for_each(|label| children[tree.parent[label]].push(label));
    let is_met = |&Need { label, fact }: &Need| {
        let suits = |&other: &Label| is_witness(rules, &facts[other], fact);
        match rules.table.rule(fact) {
            Some(Rule::ImpR) => suits(&label),
            Some(Rule::BoxR) => {
                (tree.policy.reaches_itself && suits(&label)) || children[label].iter().any(suits)
            }
            _ => true,
        }
    };
    let all = facts.iter().enumerate();
    all.flat_map(|(label, facts)| facts.iter().map(move |&fact| Need { label, fact }))
        .filter(|need| !is_met(need))
        .collect()
}

pub fn needs(
    rules: &Rules<'_>,
    budget: &Budget,
    tree: &Tree,
    facts: &[Facts],
) -> Result<Vec<Need>, Stop> {
    let mut unmet = near_needs(rules, tree, facts);
    // A □A° is also met by any other label that it reaches.
    let is_box = |fact: &Fact| rules.table.rule(*fact) == Some(Rule::BoxR);
    let boxes: BTreeSet<Fact> = unmet.iter().map(|need| need.fact).filter(is_box).collect();
    for fact in boxes.into_iter().filter(|_| tree.len() > 1 || tree.is_looped(0)) {
        budget.spend(tree.len() + unmet.len())?;
        let witnesses: Vec<Label> =
            (0..tree.len()).filter(|&label| is_witness(rules, &facts[label], fact)).collect();
        let met = tree.reaching(&witnesses, View::Graph);
        unmet.retain(|need| need.fact != fact || !met[need.label]);
    }
    Ok(unmet)
}

impl Layer {
    pub fn new(tree: Tree, facts: Vec<Facts>) -> Self {
        let left: Vec<Facts> = facts.iter().map(|facts| facts.filter(Fact::is_left)).collect();
        let all_left = match &left[..] {
            [only] => only.clone(),
            _ => FxHashSet::from_iter(left.iter().flat_map(|facts| facts.iter().copied()))
                .into_iter()
                .collect(),
        };
        Self { clusters: tree.clusters(), tree, facts, left, all_left }
    }

    pub fn len(&self) -> usize {
        self.tree.len()
    }

    pub fn bytes(&self) -> usize {
        self.facts.iter().chain(&self.left).map(|facts| 64 + facts.bytes()).sum::<usize>()
            + 16 * self.tree.links.len()
    }

    /// Drops every label that `wanted` does not need as a witness. Without this, each lift would
    /// make the layers larger.
    pub fn shrink(
        self,
        rules: &Rules<'_>,
        budget: &Budget,
        wanted: impl Iterator<Item = Label>,
    ) -> Result<Self, Stop> {
        let (policy, tree) = (self.tree.policy, &self.tree);
        let mut kept: Vec<Label> = wanted.collect();
        kept.extend(policy.root_needs_second_label().then_some(1));
        kept.sort_unstable();
        kept.dedup();
        let mut next = 0;
        while let Some(&label) = kept.get(next).filter(|_| kept.len() < self.len()) {
            next += 1;
            if kept.len() > MOST_KEPT {
                return Ok(self);
            }
            // Only a transitive R lets a path skip a label.
            if !policy.folds() && !kept.contains(&tree.parent[label]) {
                kept.push(tree.parent[label]);
            }
            let modal = self.facts[label]
                .iter()
                .filter(|&&fact| matches!(rules.table.rule(fact), Some(Rule::DiaL | Rule::BoxR)));
            let bodies = modal.map(|&fact| Some(rules.table.pair(fact)[0]));
            for body in bodies.chain(policy.needs_successor.then_some(None)) {
                let witnesses = |other: &Label| {
                    body.is_none_or(|body| offers(rules, &self.facts[*other], body))
                        && tree.reaches(label, *other, View::Fold)
                };
                budget.spend(kept.len())?;
                if !kept.iter().rev().any(witnesses) {
                    let first = if policy.folds() { tree.top(label) } else { 0 };
                    budget.count(self.len() - first);
                    kept.extend((first..self.len()).find(witnesses));
                }
            }
        }
        kept.sort_by_key(|&label| (tree.top(label), label));
        Ok(if kept.len() == self.len() { self } else { self.restrict(&kept) })
    }

    /// The layer on `kept`, which is sorted by cluster and starts in a cluster that reaches all.
    fn restrict(&self, kept: &[Label]) -> Self {
        let mut tree = Tree::new(self.tree.policy);
        let mut first_kept: Vec<Option<Label>> = vec![None; self.len()];
        for &label in kept {
            let top = self.tree.top(label);
            let mut above = std::iter::successors(Some(top), |&top| {
                (top > 0).then(|| self.tree.top(self.tree.parent[top]))
            });
            let new = tree.push(above.find_map(|top| first_kept[top]).unwrap_or(0));
            let folded = *first_kept[top].get_or_insert(new) != new;
            tree.set_shape(new, self.tree.is_looped(label), folded);
        }
        Self::new(tree, kept.iter().map(|&label| self.facts[label].clone()).collect())
    }
}

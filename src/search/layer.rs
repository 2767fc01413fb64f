//! A finished layer, and its needs: the ⊃° and □° facts that it has no witness for.

use super::facts::Facts;
use super::rules::Rules;
use super::tree::{Label, Tree, View};
use super::tuning;
use crate::budget::{Budget, Stop};
use crate::formula::Fact;
use is4_check::Rule;
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;

/// Estimates of the memory for a label apart from its facts, and for a link.
const LABEL_BYTES: usize = 128;
const LINK_BYTES: usize = 16;

/// An unhappy A⊃B° or □A°.
#[derive(Clone, Copy)]
pub struct Need {
    pub label: Label,
    pub fact: Fact,
}

pub struct Layer {
    pub tree: Tree,
    /// The facts of each label, and the left ones among them.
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
pub fn is_witness(rules: &Rules<'_>, facts: &Facts, need: Fact) -> bool {
    rules.table.parts(need).all(|part| offers(rules, facts, part))
}

/// The facts that ask for a lift, unless their own label or a child of it is their witness.
pub fn near_needs(rules: &Rules<'_>, tree: &Tree, facts: &[Facts]) -> Vec<Need> {
    let mut children = vec![Vec::new(); tree.len()];
    for label in 1..tree.len() {
        children[tree.parent[label]].push(label);
    }
    let has_witness = |label: Label, fact: Fact| {
        let suits = |&other: &Label| is_witness(rules, &facts[other], fact);
        if rules.table.rule(fact) == Some(Rule::ImpR) {
            return suits(&label);
        }
        (tree.policy.reaches_itself && suits(&label)) || children[label].iter().any(suits)
    };
    let mut needs = Vec::new();
    for (label, held) in facts.iter().enumerate() {
        for &fact in held.iter() {
            if tree.policy.is_lifted(rules.table, fact) && !has_witness(label, fact) {
                needs.push(Need { label, fact });
            }
        }
    }
    needs
}

/// The [`near_needs`], but for each □A° whose label reaches any witness.
pub fn needs(
    rules: &Rules<'_>,
    budget: &Budget,
    tree: &Tree,
    facts: &[Facts],
) -> Result<Vec<Need>, Stop> {
    let mut needs = near_needs(rules, tree, facts);
    if tree.len() == 1 && !tree.is_looped(0) {
        return Ok(needs);
    }
    let is_box = |fact: &Fact| rules.table.rule(*fact) == Some(Rule::BoxR);
    let boxes: BTreeSet<Fact> = needs.iter().map(|need| need.fact).filter(is_box).collect();
    for fact in boxes {
        budget.spend(tree.len() + needs.len())?;
        let witnesses: Vec<Label> =
            (0..tree.len()).filter(|&label| is_witness(rules, &facts[label], fact)).collect();
        let has_witness = tree.reaching(&witnesses, View::Graph);
        needs.retain(|need| need.fact != fact || !has_witness[need.label]);
    }
    Ok(needs)
}

impl Layer {
    pub fn new(tree: Tree, facts: Vec<Facts>) -> Self {
        debug_assert_eq!(tree.len(), facts.len());
        let left: Vec<Facts> = facts.iter().map(|facts| facts.filter(Fact::is_left)).collect();
        let all_left = if let [only] = &left[..] {
            only.clone()
        } else {
            let distinct: FxHashSet<Fact> =
                left.iter().flat_map(|facts| facts.iter().copied()).collect();
            distinct.into_iter().collect()
        };
        Self { clusters: tree.clusters(), tree, facts, left, all_left }
    }

    pub fn len(&self) -> usize {
        self.tree.len()
    }

    /// An estimate of its memory.
    pub fn bytes(&self) -> usize {
        let facts: usize = self.facts.iter().chain(&self.left).map(Facts::bytes).sum();
        facts + LABEL_BYTES * self.len() + LINK_BYTES * self.tree.links.len()
    }

    /// Drops every label that `wanted` does not need as a witness. Without this, each lift would
    /// make the layers larger.
    pub fn shrink(
        self,
        rules: &Rules<'_>,
        budget: &Budget,
        wanted: impl Iterator<Item = Label>,
    ) -> Result<Self, Stop> {
        debug_assert!(self.tree.links.is_empty());
        let mut kept: Vec<Label> = wanted.collect();
        if self.tree.policy.root_needs_second_label() {
            kept.push(1);
        }
        kept.sort_unstable();
        kept.dedup();
        let mut next = 0;
        while next < kept.len() {
            if kept.len() == self.len() || kept.len() > tuning::MOST_KEPT {
                return Ok(self);
            }
            self.keep_neighbours(rules, budget, kept[next], &mut kept)?;
            next += 1;
        }
        kept.sort_by_key(|&label| (self.tree.top(label), label));
        Ok(self.restrict(&kept))
    }

    /// Adds to `kept` what `label` cannot do without: a witness for each diamond, and perhaps its parent.
    fn keep_neighbours(
        &self,
        rules: &Rules<'_>,
        budget: &Budget,
        label: Label,
        kept: &mut Vec<Label>,
    ) -> Result<(), Stop> {
        let (tree, policy) = (&self.tree, self.tree.policy);
        // Only a transitive R lets a path skip a label.
        if !policy.folds() && !kept.contains(&tree.parent[label]) {
            kept.push(tree.parent[label]);
        }
        let is_diamond =
            |fact: &&Fact| matches!(rules.table.rule(**fact), Some(Rule::DiaL | Rule::BoxR));
        let diamonds = self.facts[label].iter().filter(is_diamond);
        let bodies = diamonds.map(|&fact| Some(rules.table.pair(fact)[0]));
        for body in bodies.chain(policy.needs_successor.then_some(None)) {
            let suits = |other: &Label| {
                body.is_none_or(|body| offers(rules, &self.facts[*other], body))
                    && tree.reaches(label, *other, View::Fold)
            };
            budget.spend(kept.len())?;
            if !kept.iter().rev().any(suits) {
                let first = if policy.folds() { tree.top(label) } else { 0 };
                budget.count(self.len() - first);
                // There is none for a □A° that is a need, or for a label that gets a tail.
                kept.extend((first..self.len()).find(suits));
            }
        }
        Ok(())
    }

    /// The layer on `kept`, which is sorted by cluster and starts in a cluster that reaches all.
    fn restrict(&self, kept: &[Label]) -> Self {
        let old = &self.tree;
        let mut tree = Tree::new(old.policy);
        // For the top of each old cluster, the new label of its first member that is kept.
        let mut new_tops: Vec<Option<Label>> = vec![None; self.len()];
        for &label in kept {
            let top = old.top(label);
            let cluster_above = |&top: &Label| (top > 0).then(|| old.top(old.parent[top]));
            let mut clusters = std::iter::successors(Some(top), cluster_above);
            let parent = clusters.find_map(|top| new_tops[top]).unwrap_or(0);
            let new = tree.push(parent);
            tree.set_shape(new, old.is_looped(label), new_tops[top].is_some());
            new_tops[top].get_or_insert(new);
        }
        Self::new(tree, kept.iter().map(|&label| self.facts[label].clone()).collect())
    }
}

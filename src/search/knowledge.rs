//! What the explorers share: the lemmas, and the solver that holds those with one label.

use super::facts::Facts;
use super::layer::Layer;
use super::lemma::{Allowed, Instance, Lemma, LemmaId, Lemmas, Pattern, rule_step};
use super::outline::Outline;
use super::policy::Policy;
use super::rules::Rules;
use super::solver::Solver;
use super::tree::{Label, Tree, View};
use crate::budget::{Budget, Stop};
use crate::formula::Fact;
use is4_check::Step;
use std::collections::BTreeSet;

/// A list of labels for each fact.
pub type Holders = Vec<Vec<Label>>;

pub struct Knowledge<'a> {
    pub rules: &'a Rules<'a>,
    pub policy: Policy,
    pub budget: &'a Budget,
    pub solver: Solver<'a>,
    pub lemmas: Lemmas<'a>,
    /// The lemmas that are tidy wherever they match. No layer should hold one.
    pub learnt: Vec<LemmaId>,
    /// The positions in `learnt`, each under the largest fact of its lemma.
    by_fact: Vec<Vec<usize>>,
    /// The learnt lemmas with several labels, but for those that hold a later one.
    pub trees: Vec<LemmaId>,
    /// Empty ones, so that a small layer need not pay for a large formula.
    pub spare_holders: Vec<Holders>,
    /// The positions of the cuts that have been needed so far. Each label decides on them.
    pub cuts: BTreeSet<usize>,
    /// How often each fact was climbed through.
    pub climbs: Vec<u8>,
    /// For each fact that asks for a witness, the number of learnt lemmas when that last failed.
    pub refuted: Vec<usize>,
}

impl<'a> Knowledge<'a> {
    pub fn new(rules: &'a Rules<'a>, budget: &'a Budget) -> Self {
        Self {
            rules,
            policy: Policy::of(rules.logic),
            budget,
            solver: Solver::new(rules, budget),
            lemmas: Lemmas::new(rules.table, budget),
            learnt: Vec::new(),
            by_fact: vec![Vec::new(); rules.table.fact_count()],
            trees: Vec::new(),
            spare_holders: Vec::new(),
            cuts: BTreeSet::new(),
            refuted: vec![0; rules.table.fact_count()],
            climbs: vec![0; rules.table.fact_count()],
        }
    }

    /// Records a lemma, and keeps it out of all later layers if it is tidy wherever it matches.
    pub fn learn(&mut self, outline: Outline, allowed: Allowed, steps: Vec<Step>) -> Instance {
        let Outline { pattern, labels } = outline;
        let nogood = self.nogood(&pattern);
        let largest = pattern.facts.iter().filter_map(|facts| facts.last()).max().copied();
        let lemma = self.lemmas.add(Lemma::Tree { pattern, allowed, steps });
        match &nogood {
            Some(facts) => self.solver.forbid(facts, None, lemma),
            None if allowed != Allowed::None => return Instance { lemma, labels },
            None => {}
        }
        // A root may come to reach itself after it is saturated.
        if nogood.is_none() || (labels.len() > 1 && self.policy.root_needs_second_label()) {
            self.add_tree(lemma);
        }
        largest.into_iter().for_each(|fact| self.by_fact[fact.index()].push(self.learnt.len()));
        self.learnt.push(lemma);
        Instance { lemma, labels }
    }

    /// A pattern as a nogood of the solver, if it is about one label.
    fn nogood(&self, pattern: &Pattern) -> Option<Vec<Fact>> {
        let mut filled = pattern.facts.iter().enumerate().filter(|(_, facts)| !facts.is_empty());
        match (filled.next()?, filled.next(), self.rules.cuts.looped) {
            ((_, facts), ..) if pattern.facts.len() == 1 => Some(facts.to_vec()),
            ((node, facts), None, Some(looped)) => {
                let is_looped =
                    Tree::of(self.policy, &pattern.parents).reaches(node, node, View::Tree);
                is_looped.then(|| facts.iter().copied().chain([looped]).collect())
            }
            _ => None,
        }
    }

    /// From now on, each label decides whether it holds `sent`.
    pub fn cut_on(&mut self, sent: Fact) {
        let (rules, cuts) = (self.rules, &self.rules.cuts);
        if !self.cuts.insert(cuts.position(sent)) {
            return;
        }
        // A label that reaches itself cannot send itself what it has decided against.
        if let (Some(looped), Some((rule, sender))) = (cuts.looped, rules.wrapper(sent)) {
            let facts: Facts = [sender, cuts.on(sent).marker].into_iter().collect();
            let vars: Vec<Fact> = facts.iter().copied().chain([looped]).collect();
            let pattern = Pattern { parents: vec![0, 0], facts: vec![Facts::default(), facts] };
            let steps =
                vec![rule_step(rule, 1, sender, 1), LemmaId::identity(sent.formula()).cite([1])];
            let lemma = self.lemmas.add(Lemma::Tree { pattern, allowed: Allowed::All, steps });
            self.solver.forbid(&vars, None, lemma);
        }
    }

    fn add_tree(&mut self, lemma: LemmaId) {
        let new = self.lemmas.pattern(lemma);
        // Once the budget has run out, every lemma stays.
        self.trees.retain(|&old| {
            let old = self.lemmas.pattern(old);
            let suspect =
                new.facts.iter().all(|new| old.facts.iter().any(|old| new.is_subset(old)));
            self.budget.count(old.facts.len());
            let tree = || Tree::of(self.policy, &old.parents);
            !(suspect && matches!(new.is_in(&tree(), &old.facts, self.budget), Ok(true)))
        });
        self.trees.push(lemma);
    }

    /// Whether `layer` holds a lemma that was learnt at position `since` or later.
    pub fn refutes(&self, layer: &Layer, since: usize) -> Result<bool, Stop> {
        let facts = layer.facts.iter().flat_map(|facts| facts.iter());
        let mut suspects: Vec<usize> = if facts.clone().nth(self.learnt.len() - since).is_some() {
            (since..self.learnt.len()).collect()
        } else {
            facts
                .flat_map(|fact| {
                    self.by_fact[fact.index()]
                        .iter()
                        .rev()
                        .take_while(|&&position| position >= since)
                })
                .copied()
                .collect()
        };
        suspects.sort_unstable();
        suspects.dedup();
        for position in suspects {
            if self.lemmas.pattern(self.learnt[position]).is_in(
                &layer.tree,
                &layer.facts,
                self.budget,
            )? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

//! What the tableau and the explorers share: the lemmas, and the solver that holds those of one label.

use super::cuts::Cut;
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
    /// Every lemma with its derivation, whether it is learnt or only cited by one that is.
    pub lemmas: Lemmas<'a>,
    /// How often each fact was climbed through.
    pub climbs: Vec<u8>,
    /// The lemmas that no layer may hold, oldest first.
    learnt: Vec<LemmaId>,
    /// The positions in `learnt`, each under the largest fact of its lemma.
    by_fact: Vec<Vec<usize>>,
    /// The learnt lemmas that the solver cannot keep out, but for those that hold a later one.
    trees: Vec<LemmaId>,
    /// For each fact that asks for a witness, the value of [`Self::now`] when that last failed.
    failures: Vec<usize>,
    /// The positions of the cuts that have been needed so far. Each label decides on them.
    cuts: BTreeSet<usize>,
    /// Empty ones, so that a small layer need not pay for a large formula.
    spare_holders: Vec<Holders>,
}

impl<'a> Knowledge<'a> {
    pub fn new(rules: &'a Rules<'a>, budget: &'a Budget) -> Self {
        let facts = rules.table.fact_count();
        Self {
            rules,
            policy: rules.policy,
            budget,
            solver: Solver::new(&rules.problem, budget),
            lemmas: Lemmas::new(rules, budget),
            climbs: vec![0; facts],
            learnt: Vec::new(),
            by_fact: vec![Vec::new(); facts],
            trees: Vec::new(),
            failures: vec![0; facts],
            cuts: BTreeSet::new(),
            spare_holders: Vec::new(),
        }
    }

    /// The number of learnt lemmas, which serves as a clock.
    pub fn now(&self) -> usize {
        self.learnt.len()
    }

    /// Records a lemma, and keeps it out of all later layers if it may be cited wherever it matches.
    pub fn learn(&mut self, outline: Outline, allowed: Allowed, steps: Vec<Step>) -> Instance {
        let Outline { pattern, labels } = outline;
        let nogood = self.as_nogood(&pattern);
        let largest = pattern.facts.iter().filter_map(|facts| facts.last()).max().copied();
        let lemma = self.lemmas.add(Lemma::Tree { pattern, allowed, steps });
        self.budget.statistics().lemmas += 1;
        match &nogood {
            Some(facts) => self.solver.forbid(facts, None, lemma),
            // It writes to several labels, which a tidy derivation may do only right after a lift.
            None if allowed != Allowed::None => return Instance { lemma, labels },
            None => {}
        }
        // In IKB5 a root may come to reach itself after the solver has saturated it.
        if nogood.is_none() || (labels.len() > 1 && self.policy.root_needs_second_label()) {
            self.add_tree(lemma);
        }
        if let Some(fact) = largest {
            self.by_fact[fact.index()].push(self.learnt.len());
        }
        self.learnt.push(lemma);
        Instance { lemma, labels }
    }

    /// A pattern as a nogood of the solver, if all its facts are at one label.
    fn as_nogood(&self, pattern: &Pattern) -> Option<Vec<Fact>> {
        let mut filled = pattern.facts.iter().enumerate().filter(|(_, facts)| !facts.is_empty());
        let (node, facts) = filled.next()?;
        if pattern.facts.len() == 1 {
            return Some(facts.to_vec());
        }
        // With 5, a label that reaches itself can stand for all the empty nodes too.
        let looped = self.rules.cuts.looped?;
        let tree = Tree::of(self.policy, &pattern.parents);
        let is_local = filled.next().is_none() && tree.reaches(node, node, View::Tree);
        is_local.then(|| facts.iter().copied().chain([looped]).collect())
    }

    /// Adds a lemma for the builder to look for, and drops those that it subsumes.
    fn add_tree(&mut self, lemma: LemmaId) {
        let new = self.lemmas.pattern(lemma);
        let subsumes = |old: &Pattern| {
            self.budget.count(old.facts.len());
            let has_place = |node: &Facts| old.facts.iter().any(|other| node.is_subset(other));
            // Once the budget has run out, every lemma stays.
            new.facts.iter().all(has_place) && {
                let tree = Tree::of(self.policy, &old.parents);
                matches!(new.is_in(&tree, &old.facts, self.budget), Ok(true))
            }
        };
        self.trees.retain(|&old| !subsumes(self.lemmas.pattern(old)));
        self.trees.push(lemma);
    }

    /// The lemmas that the builder has to look for in its layer.
    pub fn tree_lemmas(&self) -> &[LemmaId] {
        &self.trees
    }

    /// The facts that a label must hold for a nogood of the solver: no selector, and no tacit fact.
    pub fn facts_of_nogood(&self, nogood: LemmaId) -> Vec<Fact> {
        let mut facts = self.lemmas.local_facts(self.rules, nogood);
        facts.retain(|&fact| !self.rules.cuts.is_tacit(fact));
        facts
    }

    /// Whether `layer` holds a lemma that was learnt at the time `since` or later.
    pub fn refutes(&self, layer: &Layer, since: usize) -> Result<bool, Stop> {
        for position in self.suspects(layer, since) {
            let pattern = self.lemmas.pattern(self.learnt[position]);
            if pattern.is_in(&layer.tree, &layer.facts, self.budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether a label with `facts` holds a nogood that was learnt at the time `since` or later.
    pub fn refutes_label(&self, facts: &Facts, since: usize) -> bool {
        self.budget.count(self.now() - since);
        let mut patterns = self.learnt[since..].iter().map(|&lemma| self.lemmas.pattern(lemma));
        patterns.any(|pattern| matches!(&pattern.facts[..], [only] if only.is_subset(facts)))
    }

    /// All the positions from `since` on, or those that the layer's facts list if that is less work.
    fn suspects(&self, layer: &Layer, since: usize) -> Vec<usize> {
        let facts = layer.facts.iter().flat_map(|facts| facts.iter());
        if facts.clone().nth(self.now() - since).is_some() {
            return (since..self.now()).collect();
        }
        let mut suspects = Vec::new();
        for fact in facts {
            let latest_first = self.by_fact[fact.index()].iter().rev();
            suspects.extend(latest_first.take_while(|&&position| position >= since));
        }
        suspects.sort_unstable();
        suspects.dedup();
        suspects
    }

    /// Notes that the child or the lift for `fact` was refuted.
    pub fn note_failure(&mut self, fact: Fact) {
        self.failures[fact.index()] = self.now();
    }

    /// The time of the last [`Self::note_failure`] for `fact`, or 0.
    pub fn last_failure(&self, fact: Fact) -> usize {
        self.failures[fact.index()]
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
            let nogood: Vec<Fact> = facts.iter().copied().chain([looped]).collect();
            // With 5, any child reaches itself.
            let pattern = Pattern { parents: vec![0, 0], facts: vec![Facts::default(), facts] };
            let steps =
                vec![rule_step(rule, 1, sender, 1), LemmaId::identity(sent.formula()).cite([1])];
            let lemma = self.lemmas.add(Lemma::Tree { pattern, allowed: Allowed::All, steps });
            self.solver.forbid(&nogood, None, lemma);
        }
    }

    /// The cuts that [`Self::cut_on`] was called for.
    pub fn active_cuts(&self) -> impl Iterator<Item = &Cut> {
        self.cuts.iter().map(|&position| &self.rules.cuts.all[position])
    }

    /// An empty list for each fact.
    pub fn lend_holders(&mut self) -> Holders {
        self.spare_holders.pop().unwrap_or_else(|| vec![Vec::new(); self.rules.table.fact_count()])
    }

    /// The lists must be empty again.
    pub fn take_back_holders(&mut self, holders: Holders) {
        self.spare_holders.push(holders);
    }
}

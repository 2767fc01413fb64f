//! What all tastes share: the solver, and the nogoods that failed needs have left in it.

use super::need::Need;
use crate::budget::{Budget, Stop};
use crate::formula::Fact;
use crate::search::climb::climb_from;
use crate::search::facts::Facts;
use crate::search::lemma::{Allowed, Lemma, LemmaId, Lemmas, Pattern};
use crate::search::rules::Rules;
use crate::search::solver::{Answer, Solver, Taste};

pub struct Learnt<'a> {
    pub rules: &'a Rules<'a>,
    pub budget: &'a Budget,
    pub solver: Solver<'a>,
    pub lemmas: Lemmas<'a>,
    /// The nogoods that came from needs, oldest first. The solver never forgets these.
    nogoods: Vec<Facts>,
    /// The positions in `nogoods`, each under the largest fact of its nogood.
    by_fact: Vec<Vec<usize>>,
    /// For each fact, the number of nogoods when a need of it last failed.
    failures: Vec<usize>,
    /// How often each fact was climbed through.
    climbs: Vec<u8>,
}

impl<'a> Learnt<'a> {
    pub fn new(rules: &'a Rules<'a>, budget: &'a Budget) -> Self {
        let fact_count = rules.table.fact_count();
        Self {
            rules,
            budget,
            solver: Solver::new(&rules.problem, budget),
            lemmas: Lemmas::new(rules, budget),
            nogoods: Vec::new(),
            by_fact: vec![Vec::new(); fact_count],
            failures: vec![0; fact_count],
            climbs: vec![0; fact_count],
        }
    }

    /// The number of nogoods so far.
    pub fn count(&self) -> usize {
        self.nogoods.len()
    }

    /// The number of nogoods when a need of `fact` last failed, or 0.
    pub fn last_failure(&self, fact: Fact) -> usize {
        self.failures[fact.index()]
    }

    /// Saturates a label that has `demand`, or refutes it.
    pub fn solve(&mut self, demand: &Facts, taste: Taste) -> Result<Answer, Stop> {
        // The largest facts go first, so that a nogood rests on few.
        let assumptions: Vec<Fact> = demand.iter().rev().copied().collect();
        self.solver.solve(&assumptions, &[], taste, &mut self.lemmas)
    }

    /// `core` refutes the demand of `need`, so the label with `facts` holds a nogood. Learns that one.
    /// Returns whether a climb from it has reached a far more general one.
    pub fn learn_failure(&mut self, facts: &Facts, need: Need, core: LemmaId) -> bool {
        let core_facts = self.lemmas.local_facts(self.rules, core);
        let (nogood, step) = need.blame(self.rules, facts, &core_facts);
        debug_assert!(nogood.is_subset(facts), "the nogood rules the label out");
        let lemma = self.lemmas.add(Lemma::Tree {
            pattern: Pattern::single(nogood),
            allowed: Allowed::None,
            steps: vec![step, core.cite([1])],
        });
        self.forbid(lemma);
        for principal in need.principals() {
            self.failures[principal.index()] = self.count();
        }
        let reached =
            climb_from(lemma, self.rules, &mut self.lemmas, &mut self.climbs, self.budget);
        for &lemma in &reached {
            self.forbid(lemma);
        }
        !reached.is_empty()
    }

    fn forbid(&mut self, lemma: LemmaId) {
        let nogood = self.lemmas.pattern(lemma).facts[0].clone();
        let largest = nogood.last().expect("the logics are consistent, so no nogood is empty");
        self.by_fact[largest.index()].push(self.nogoods.len());
        self.solver.forbid(&nogood, None, lemma);
        self.nogoods.push(nogood);
    }

    /// Whether `facts` hold one of the nogoods from position `since` on.
    pub fn refutes(&self, facts: &Facts, since: usize) -> bool {
        let is_held = |nogood: &Facts| {
            self.budget.count(2);
            nogood.is_subset(facts)
        };
        let recent = &self.nogoods[since..];
        if recent.len() <= facts.len() {
            return recent.iter().any(is_held);
        }
        self.budget.count(facts.len());
        facts.iter().any(|fact| {
            let latest_first = self.by_fact[fact.index()].iter().rev();
            let mut suspects = latest_first.take_while(|&&position| position >= since);
            suspects.any(|&position| is_held(&self.nogoods[position]))
        })
    }
}

//! What the explorers share: the lemmas, and the solver that holds those with one label.

use super::lemma::{Allowed, Instance, Lemma, LemmaId, Lemmas, Outline};
use super::rules::Rules;
use super::solver::Solver;
use super::tree::Label;
use crate::budget::Budget;
use is4_check::Step;

pub struct Knowledge<'a> {
    pub rules: &'a Rules<'a>,
    pub budget: &'a Budget,
    pub solver: Solver<'a>,
    pub lemmas: Lemmas<'a>,
    /// The learnt lemmas with several labels.
    pub trees: Vec<LemmaId>,
    /// For each fact, the labels that hold it in the layer being built. Empty between layers.
    pub holders: Vec<Vec<Label>>,
}

impl<'a> Knowledge<'a> {
    pub fn new(rules: &'a Rules<'a>, budget: &'a Budget) -> Self {
        let holders = vec![Vec::new(); rules.table.fact_count()];
        Self {
            rules,
            budget,
            solver: Solver::new(rules, budget),
            lemmas: Lemmas::new(rules.table, budget),
            trees: Vec::new(),
            holders,
        }
    }

    /// Records a lemma, and keeps it out of all later layers if it is tidy wherever it matches.
    pub fn learn(&mut self, outline: Outline, allowed: Allowed, steps: Vec<Step>) -> Instance {
        let Outline { pattern, labels } = outline;
        let facts = pattern.facts[0].clone();
        let lemma = self.lemmas.add(Lemma::Tree { pattern, allowed, steps });
        if labels.len() == 1 {
            self.solver.forbid(&facts, None, lemma);
            self.lemmas.learnt.push(lemma);
        } else if allowed == Allowed::None {
            self.trees.push(lemma);
            self.lemmas.learnt.push(lemma);
        }
        Instance { lemma, labels }
    }
}

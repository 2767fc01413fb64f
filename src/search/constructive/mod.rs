//! The search for the constructive logics. `docs/search.md` explains it.
//!
//! These logics need no trees: each rule that leaves a label starts afresh with one label. So the
//! solver saturates a label, each of that label's needs asks the solver again, and a need that cannot
//! be met comes back as a nogood. This is abstraction refinement, with one cache for all labels.

mod graph;
mod learnt;
mod model;
mod need;
#[cfg(test)]
mod tests;

use super::derivation::write_proof;
use super::rules::Rules;
use super::solver::Taste;
use crate::budget::{Budget, Stop};
use crate::formula::Fact;
use graph::{Ending, Graph};
use is4_check::Evidence;
use learnt::Learnt;

/// A search for one goal, which can go on from turn to turn.
pub struct Search<'a> {
    goal: Fact,
    learnt: Learnt<'a>,
    /// Each taste grows a graph of its own, and all share what is learnt.
    graphs: Vec<Graph<'a>>,
}

impl<'a> Search<'a> {
    pub fn new(rules: &'a Rules<'a>, goal: Fact, budget: &'a Budget) -> Self {
        assert!(rules.policy.is_constructive, "the other logics need trees");
        Self { goal, learnt: Learnt::new(rules, budget), graphs: Vec::new() }
    }

    /// Goes on with the graph of `taste`, to a proof, a countermodel or the end of the turn.
    pub fn run(&mut self, taste: Taste) -> Result<Evidence, Stop> {
        let Learnt { rules, budget, .. } = self.learnt;
        let known = self.graphs.iter().position(|graph| graph.taste() == taste);
        let position = known.unwrap_or_else(|| {
            self.graphs.push(Graph::new(taste, self.goal, rules, budget));
            self.graphs.len() - 1
        });
        let graph = &mut self.graphs[position];
        let evidence = match graph.run(&mut self.learnt)? {
            Ending::Refuted(lemma) => {
                let lemmas = &self.learnt.lemmas;
                write_proof(rules, lemmas, &lemmas.at(lemma, 0), budget).map(Evidence::Proof)
            }
            Ending::Closed(root) => {
                model::countermodel(rules, graph, root, budget).map(Evidence::Model)
            }
        };
        evidence.map_err(Stop::Limit)
    }
}

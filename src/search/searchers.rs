//! The parts of the search that end with evidence, behind one interface.

use super::derivation::derivation;
use super::explorer::{Ending, Explorer};
use super::knowledge::Knowledge;
use super::lemma::Instance;
use super::rules::Rules;
use super::solver::Taste;
use super::tableau::{Outcome, Tableau};
use super::{ROW_BYTES, constructive, countermodel, fair};
use crate::budget::{Budget, Stop};
use crate::formula::Fact;
use is4_check::Evidence;

/// The searches for one goal that share their lemmas. Each goes on from turn to turn.
pub enum Searchers<'a> {
    Layered(Box<Layered<'a>>),
    Constructive(Box<constructive::Search<'a>>),
}

/// The searches of the intuitionistic and the classical logics.
pub struct Layered<'a> {
    goal: Fact,
    known: Knowledge<'a>,
    /// `None` until its first turn.
    tableau: Option<Tableau<'a>>,
    /// One for each taste that has had a turn.
    explorers: Vec<(Taste, Explorer<'a>)>,
}

impl<'a> Searchers<'a> {
    pub fn new(rules: &'a Rules<'a>, goal: Fact, budget: &'a Budget) -> Self {
        if rules.policy.is_constructive {
            return Self::Constructive(Box::new(constructive::Search::new(rules, goal, budget)));
        }
        let known = Knowledge::new(rules, budget);
        Self::Layered(Box::new(Layered { goal, known, tableau: None, explorers: Vec::new() }))
    }

    /// Goes on with the explorer of `taste`, to a proof, a countermodel or the end of the turn.
    pub fn explore(&mut self, taste: Taste) -> Result<Evidence, Stop> {
        match self {
            Self::Layered(layered) => layered.explore(taste),
            Self::Constructive(search) => search.run(taste),
        }
    }

    /// Goes on with the tableau. `None` says that it cannot decide the goal.
    pub fn run_tableau(&mut self) -> Result<Option<Evidence>, Stop> {
        match self {
            Self::Layered(layered) if !layered.known.policy.sends_back() => layered.run_tableau(),
            _ => Ok(None),
        }
    }
}

impl Layered<'_> {
    fn explore(&mut self, taste: Taste) -> Result<Evidence, Stop> {
        let Self { goal, known, explorers, .. } = self;
        let position = explorers.iter().position(|(other, _)| *other == taste);
        let explorer = match position {
            Some(position) => &mut explorers[position].1,
            None => &mut explorers.push_mut((taste, Explorer::new(taste, *goal, known.budget))).1,
        };
        match explorer.run(known)? {
            Ending::Refuted(lemma) => proof(known, &lemma),
            Ending::Closed(root) => {
                let write = || countermodel::of_layers(known, &explorer.model(root), *goal);
                known.budget.whole(write).map(Evidence::Model)
            }
        }
    }

    fn run_tableau(&mut self) -> Result<Option<Evidence>, Stop> {
        let Self { goal, known, tableau, .. } = self;
        let running = tableau.get_or_insert_with(|| Tableau::new(known, *goal));
        let outcome = running.run(known)?;
        *tableau = None;
        match outcome {
            Outcome::GaveUp => Ok(None),
            Outcome::Refuted(lemma) => proof(known, &lemma).map(Some),
            Outcome::Model(graph) => {
                let model = countermodel::of_graph(known, &graph).map_err(Stop::Limit)?;
                Ok(Some(Evidence::Model(model)))
            }
        }
    }
}

/// The fair search, from the start and with lemmas of its own. It ends with a proof, or with the turn.
pub fn prove_fairly(
    rules: &Rules<'_>,
    goal: Fact,
    taste: Taste,
    budget: &Budget,
) -> Result<Evidence, Stop> {
    // It shares the rules, which are about half of what a search holds at first.
    let mut account = budget.account();
    account.add(ROW_BYTES / 2 * rules.table.len());
    let mut known = Knowledge::new(rules, budget);
    let lemma = fair::refute(&mut known, goal, taste)?;
    proof(&known, &lemma)
}

fn proof(known: &Knowledge<'_>, lemma: &Instance) -> Result<Evidence, Stop> {
    derivation(known, lemma).map(Evidence::Proof).map_err(Stop::Limit)
}

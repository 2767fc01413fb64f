//! The default engine. `docs/search.md` explains it.

mod builder;
mod climb;
mod constructive;
mod countermodel;
mod cuts;
mod demand;
mod derivation;
mod explorer;
mod facts;
mod fair;
mod index;
mod knowledge;
mod layer;
mod lemma;
mod outline;
mod policy;
mod rules;
mod shorter;
mod solver;
mod tails;
mod tree;

pub use shorter::shorter;

use crate::budget::{Budget, Stop, Unknown};
use crate::formula::{Fact, Formula};
use crate::model::Finder;
use countermodel::countermodel;
use cuts::Cuts;
use derivation::derivation;
use explorer::{Ending, Explorer};
use is4_check::{Evidence, FormulaId, Logic, Model, limits};
use knowledge::Knowledge;
use rules::Rules;
use solver::Taste;
use std::borrow::Cow;

/// Steps in the first turn, and more for each formula. Each later turn is half as long again.
const FIRST_TURN: u64 = 40_000;
const ROW_STEPS: u64 = 300;
/// What the rules, the solver and the lemmas hold for each formula before the search starts.
const ROW_BYTES: usize = 500;
/// Worlds squared, times formulas. The checker's work grows as that does.
const LARGE_MODEL: f64 = 5e9;
/// After a turn this long, a model that is past the checker's limit is the answer.
const LAST_TURN: u64 = 200_000_000;
/// Up to these many rows the sparing explorer goes first, since its answers read better.
const SMALL_FORMULA: usize = 500;
/// The greedy explorer gets a whole turn, and these get a part of one.
const SPARING_SHARE: u64 = 2;
const FINDER_SHARE: u64 = 4;
/// The fair proof search gets this part of a turn, once that pays for so many steps for each formula.
const FAIR_SHARE: u64 = 16;
const FAIR_START: u64 = 200;

/// Two explorers that share their lemmas take turns with the fair part: a SAT search for a model,
/// and a plain search for a proof.
pub fn search(logic: Logic, formula: &Formula, budget: &Budget) -> Result<Evidence, Unknown> {
    let evidence = search_within(logic, formula, u64::MAX, budget)?;
    Ok(evidence.expect("no search lasts for 2⁶⁴ steps"))
}

/// Like [`search`], but gives up with `None` after about `steps`. It takes turns of its own, so it
/// must not be called within one.
pub fn search_within(
    logic: Logic,
    formula: &Formula,
    steps: u64,
    budget: &Budget,
) -> Result<Option<Evidence>, Unknown> {
    let mut tastes = [Taste::Sparing, Taste::Greedy];
    if formula.table.len() > SMALL_FORMULA {
        tastes.reverse();
    }
    take_turns(logic, formula, &tastes, steps, budget)
}

fn take_turns(
    logic: Logic,
    formula: &Formula,
    tastes: &[Taste],
    most_steps: u64,
    budget: &Budget,
) -> Result<Option<Evidence>, Unknown> {
    let (goal, mut table) = (formula.goal, Cow::Borrowed(&formula.table));
    let mut account = budget.account();
    account.reserve(ROW_BYTES * table.len())?;
    let cuts = Cuts::new(logic, &mut table, goal);
    account.reserve(ROW_BYTES * (table.len() - formula.table.len()))?;
    let rules = Rules::new(logic, &table, goal, cuts);
    account.reserve(0)?;
    let mut explorers = Explorers::new(&rules, goal, budget);
    let mut tastes: Vec<Option<Taste>> = tastes.iter().copied().map(Some).collect();
    let mut finder = Finder::new(logic, &formula.table, goal, budget);
    let mut steps = FIRST_TURN + ROW_STEPS * table.len() as u64;
    // A large model is slow to check, and the other searches may find a small one.
    let mut large: Option<Model> = None;
    let end = budget.steps().saturating_add(most_steps);
    while budget.steps() < end {
        // All the shares of a round come to less than two turns.
        steps = steps.min((end - budget.steps()).div_ceil(2).max(FAIR_SHARE));
        for slot in &mut tastes {
            let Some(taste) = *slot else { continue };
            let share = if taste == Taste::Greedy { steps } else { steps / SPARING_SHARE };
            match budget.turn(share, || explorers.run(taste))? {
                Some(Evidence::Model(model)) => {
                    if (model.worlds.len() as f64).powi(2) * (table.len() as f64) < LARGE_MODEL {
                        return Ok(Some(Evidence::Model(model)));
                    }
                    (*slot, large) =
                        (None, large.into_iter().chain([model]).min_by_key(|it| it.worlds.len()));
                }
                Some(proof) => return Ok(Some(proof)),
                None => {}
            }
        }
        if let Some(model) = budget.turn(steps / FINDER_SHARE, || finder.run(steps))? {
            return Ok(Some(Evidence::Model(model)));
        }
        if let Some(model) =
            large.take_if(|it| it.worlds.len() <= limits::WORLDS || steps > LAST_TURN)
        {
            return Ok(Some(Evidence::Model(model)));
        }
        let needs_fair_part = large.is_none() && !rules.policy.is_constructive;
        if needs_fair_part && steps / FAIR_SHARE >= FAIR_START * table.len() as u64 {
            let mut copy = budget.account();
            copy.add(ROW_BYTES * table.len() / 2);
            let mut own = Knowledge::new(&rules, budget);
            let refute = || fair::refute(&mut own, Fact::right(goal));
            if let Some(root) = budget.turn(steps / FAIR_SHARE, refute)? {
                return derivation(&own, &root).map(Evidence::Proof).map(Some);
            }
        }
        steps = steps.saturating_add(steps / 2);
    }
    Ok(large.map(Evidence::Model))
}

/// An explorer for each taste that has had a turn, with what they share.
enum Explorers<'a> {
    Layered { goal: FormulaId, known: Box<Knowledge<'a>>, explorers: Vec<(Taste, Explorer<'a>)> },
    Constructive(Box<constructive::Search<'a>>),
}

impl<'a> Explorers<'a> {
    fn new(rules: &'a Rules<'a>, goal: FormulaId, budget: &'a Budget) -> Self {
        if rules.policy.is_constructive {
            let search = constructive::Search::new(rules, Fact::right(goal), budget);
            return Self::Constructive(Box::new(search));
        }
        let known = Box::new(Knowledge::new(rules, budget));
        Self::Layered { goal, known, explorers: Vec::new() }
    }

    /// Goes on with the explorer of `taste`, to a proof, a countermodel or the end of the turn.
    fn run(&mut self, taste: Taste) -> Result<Evidence, Stop> {
        let (goal, known, explorers) = match self {
            Self::Constructive(search) => return search.run(taste),
            Self::Layered { goal, known, explorers } => (*goal, known, explorers),
        };
        let position = explorers.iter().position(|(other, _)| *other == taste);
        let position = position.unwrap_or_else(|| {
            explorers.push((taste, Explorer::new(taste, Fact::right(goal), known.budget)));
            explorers.len() - 1
        });
        let explorer = &mut explorers[position].1;
        let evidence = match explorer.run(known)? {
            Ending::Refuted(root) => derivation(known, &root).map(Evidence::Proof),
            Ending::Closed(root) => countermodel(known, explorer, root, goal).map(Evidence::Model),
        };
        evidence.map_err(Stop::Limit)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use is4_check::{Certificate, check_in};

    #[test]
    fn the_fair_part_alone_decides_the_classics_in_each_logic() {
        let table = include_str!("../../corpus/cube.tsv");
        for line in include_str!("../../corpus/classics.txt").lines() {
            let (name, text) = line.split_once(": ").unwrap();
            let formula = crate::syntax::parse(text).unwrap();
            let row = table.lines().find(|row| row.split('\t').next() == Some(name)).unwrap();
            for (&logic, expected) in Logic::ALL.iter().zip(row.split('\t').skip(1)) {
                let budget = crate::decide::Options::default().budget();
                let evidence =
                    take_turns(logic, &formula, &[], u64::MAX, &budget).unwrap().unwrap();
                let rows = formula.table.rows();
                let mut certificate =
                    Certificate::new(formula.to_string(), rows, formula.goal, evidence);
                certificate.logic = logic;
                let verdict = check_in(&certificate, logic).map(|verdict| verdict.to_string());
                assert_eq!(verdict, Ok(expected.into()), "{name} in {logic}");
            }
        }
    }
}

//! The default engine. `docs/search.md` explains it.

mod builder;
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
mod rules;
mod shorter;
mod solver;
mod tails;
mod tree;

pub use shorter::shorter;

use crate::budget::{Budget, Unknown};
use crate::formula::{Fact, Formula};
use crate::model::Finder;
use countermodel::countermodel;
use cuts::Cuts;
use derivation::derivation;
use explorer::{Ending, Explorer};
use is4_check::{Evidence, Logic};
use knowledge::Knowledge;
use rules::Rules;
use solver::Taste;
use std::borrow::Cow;

/// Steps in the first turn. Each later turn is half as long again.
const FIRST_TURN: u64 = 20_000;
/// What the rules, the solver and the lemmas hold for each formula before the search starts.
const ROW_BYTES: usize = 500;
const LARGE_MODEL: usize = 4096;
const LAST_TURN: u64 = 200_000_000;
/// The fair proof search gets this part of a turn, once that pays for so many steps for each formula.
const FAIR_SHARE: u64 = 16;
const FAIR_START: u64 = 200;

/// Two explorers that share their lemmas take turns with the fair part: a SAT search for a model,
/// and a plain search for a proof.
pub fn search(logic: Logic, formula: &Formula, budget: &Budget) -> Result<Evidence, Unknown> {
    take_turns(logic, formula, &[Taste::Sparing, Taste::Greedy], budget)
}

fn take_turns(
    logic: Logic,
    formula: &Formula,
    tastes: &[Taste],
    budget: &Budget,
) -> Result<Evidence, Unknown> {
    let (goal, mut table) = (formula.goal, Cow::Borrowed(&formula.table));
    let mut account = budget.account();
    account.reserve(ROW_BYTES * table.len())?;
    let cuts = Cuts::new(logic, &mut table, goal);
    account.reserve(ROW_BYTES * (table.len() - formula.table.len()))?;
    let rules = Rules::new(logic, &table, goal, cuts);
    account.reserve(0)?;
    let mut known = Knowledge::new(&rules, budget);
    let explorer = |&taste: &Taste| Explorer::new(taste, Fact::right(goal), budget);
    let mut explorers: Vec<Explorer<'_>> = tastes.iter().map(explorer).collect();
    let mut finder = Finder::new(logic, &formula.table, goal, budget);
    let mut steps = FIRST_TURN;
    loop {
        for explorer in &mut explorers {
            match budget.turn(steps, || explorer.run(&mut known))? {
                Some(Ending::Refuted(root)) => {
                    return derivation(&known, &root).map(Evidence::Proof);
                }
                Some(Ending::Closed(root)) => {
                    let model = countermodel(&known, explorer, root, goal)?;
                    // A large model is slow to check, and it may have a small cousin.
                    let large = model.worlds.len() > LARGE_MODEL;
                    let small = if large {
                        budget.turn(LAST_TURN, || finder.run(LAST_TURN))?
                    } else {
                        None
                    };
                    return Ok(Evidence::Model(small.unwrap_or(model)));
                }
                None => {}
            }
        }
        if let Some(model) = budget.turn(steps / 2, || finder.run(steps))? {
            return Ok(Evidence::Model(model));
        }
        if steps / FAIR_SHARE >= FAIR_START * table.len() as u64 {
            let mut copy = budget.account();
            copy.add(ROW_BYTES * table.len() / 2);
            let mut own = Knowledge::new(&rules, budget);
            let refute = || fair::refute(&mut own, Fact::right(goal));
            if let Some(root) = budget.turn(steps / FAIR_SHARE, refute)? {
                return derivation(&own, &root).map(Evidence::Proof);
            }
        }
        steps = steps.saturating_add(steps / 2);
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
                let evidence = take_turns(logic, &formula, &[], &budget).unwrap();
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

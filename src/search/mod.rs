//! The default engine. `docs/search.md` explains it.

mod builder;
mod countermodel;
mod demand;
mod derivation;
mod explorer;
mod facts;
mod index;
mod knowledge;
mod layer;
mod lemma;
mod rules;
mod solver;
mod tree;

use crate::Formula;
use crate::budget::{Budget, Unknown};
use crate::formula::Fact;
use crate::model::Finder;
use countermodel::countermodel;
use derivation::derivation;
use explorer::{Ending, Explorer};
use is4_check::Evidence;
use knowledge::Knowledge;
use rules::Rules;
use solver::Taste;

/// Steps in the first turn. Each later turn is half as long again.
const FIRST_TURN: u64 = 20_000;
const LARGE_MODEL: usize = 4096;
const LAST_TURN: u64 = 200_000_000;

/// Two explorers that share their lemmas take turns with a SAT search for a small model.
pub fn search(formula: &Formula, budget: &Budget) -> Result<Evidence, Unknown> {
    let Formula { table, goal, .. } = formula;
    let rules = Rules::new(table, *goal);
    let mut known = Knowledge::new(&rules, budget);
    let mut explorers = [Taste::Sparing, Taste::Greedy]
        .map(|taste| Explorer::new(taste, Fact::right(*goal), budget));
    let mut finder = Finder::new(table, *goal, budget);
    let mut steps = FIRST_TURN;
    loop {
        for explorer in &mut explorers {
            match budget.turn(steps, || explorer.run(&mut known))? {
                Some(Ending::Refuted(root)) => {
                    return derivation(&known, &root).map(Evidence::Proof);
                }
                Some(Ending::Closed(root)) => {
                    let model = countermodel(&known, explorer, root, *goal)?;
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
        steps = steps.saturating_add(steps / 2);
    }
}

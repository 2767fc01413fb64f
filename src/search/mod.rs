//! The default engine. `docs/search.md` explains it, and has a glossary.
//!
//! From the top down:
//!
//! - `turns` lets the parts take turns, and `policy` says what they do in each logic.
//! - `tableau` looks for a model of one layer, and `explorer` for one of many layers, each of which
//!   it gets from `builder`. `fair` looks only for a proof. `constructive` serves those logics alone.
//! - `solver` saturates one label, for all of them.
//! - `inference` turns their failures into lemmas, which `knowledge` keeps.
//! - `derivation` and `countermodel` write the answer.

mod builder;
mod climb;
mod constructive;
mod countermodel;
mod cut_free;
mod cuts;
mod demand;
mod derivation;
mod explorer;
mod facts;
mod fair;
mod identities;
mod inference;
mod knowledge;
mod layer;
mod lemma;
mod outline;
mod policy;
mod rules;
mod searchers;
mod shorter;
mod solver;
mod tableau;
mod tails;
#[cfg(test)]
mod tests;
mod tree;
mod tuning;
mod turns;

pub use shorter::shorter;

use crate::budget::{Budget, Unknown};
use crate::formula::Formula;
use cuts::Cuts;
use is4_check::{Evidence, Logic};
use rules::Rules;
use std::borrow::Cow;
use turns::Turns;

/// An estimate of what the rules, the solver and the lemmas hold for each row of the formula table
/// before the search starts.
const ROW_BYTES: usize = 500;

/// A proof or a countermodel of `formula`, which is yet to be checked.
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
    with_rules(logic, formula, budget, |rules| Turns::new(rules, formula, budget).run(steps))?
}

/// Compiles the rules for `formula`, and holds the memory for a search while `work` uses them.
fn with_rules<T>(
    logic: Logic,
    formula: &Formula,
    budget: &Budget,
    work: impl FnOnce(&Rules<'_>) -> T,
) -> Result<T, Unknown> {
    let mut account = budget.account();
    account.reserve(ROW_BYTES * formula.table.len())?;
    // The cuts add rows of their own.
    let mut table = Cow::Borrowed(&formula.table);
    let cuts = Cuts::new(logic, &mut table, formula.goal);
    account.reserve(ROW_BYTES * (table.len() - formula.table.len()))?;
    let rules = Rules::new(logic, &table, formula.goal, cuts);
    // Compiling a large formula takes long enough for a look at the clock.
    account.reserve(0)?;
    Ok(work(&rules))
}

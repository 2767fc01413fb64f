//! Looks for a shorter proof of a small theorem, by searching again with other choices.

use super::Explorers;
use super::cuts::Cuts;
use super::derivation::derivation;
use super::fair;
use super::knowledge::Knowledge;
use super::rules::Rules;
use super::solver::Taste;
use crate::budget::{Budget, Unknown};
use crate::certificate::{step_count, trim};
use crate::formula::{Fact, Formula};
use is4_check::{Evidence, Logic, Proof};
use std::borrow::Cow;

/// A longer proof is not for reading, and nor is one of a larger formula.
const MOST_STEPS: usize = 400;
const MOST_ROWS: usize = 2000;
const MOST_TRIES: usize = 40;
const TRY_STEPS: u64 = 100_000;

/// A proof no longer than `proof`. A limit that is hit now only ends the tries.
pub fn shorter(logic: Logic, formula: &Formula, mut proof: Proof, budget: &Budget) -> Proof {
    if step_count(&proof) > MOST_STEPS || formula.table.len() > MOST_ROWS {
        return proof;
    }
    let mut table = Cow::Borrowed(&formula.table);
    let cuts = Cuts::new(logic, &mut table, formula.goal);
    let rules = Rules::new(logic, &table, formula.goal, cuts);
    let tastes = [Taste::Greedy].into_iter().chain((0..).map(Taste::Tossed));
    for taste in [None].into_iter().chain(tastes.map(Some)).take(step_count(&proof).min(MOST_TRIES))
    {
        let Ok(other) = prove(&rules, Fact::right(formula.goal), taste, budget) else { break };
        let other = other.map(|other| trim(logic, &formula.table, formula.goal, other));
        proof = other.filter(|other| step_count(other) < step_count(&proof)).unwrap_or(proof);
    }
    proof
}

/// Without a taste, by the fair search, which finds a proof with few lifts in a row.
fn prove(
    rules: &Rules<'_>,
    goal: Fact,
    taste: Option<Taste>,
    budget: &Budget,
) -> Result<Option<Proof>, Unknown> {
    if let Some(taste) = taste {
        let mut explorers = Explorers::new(rules, goal.formula(), budget);
        let evidence = budget.turn(TRY_STEPS, || explorers.run(taste))?;
        return Ok(if let Some(Evidence::Proof(proof)) = evidence { Some(proof) } else { None });
    }
    if rules.policy.is_constructive {
        return Ok(None);
    }
    let mut known = Knowledge::new(rules, budget);
    let root = budget.turn(TRY_STEPS, || fair::refute(&mut known, goal))?;
    root.map(|root| derivation(&known, &root)).transpose()
}

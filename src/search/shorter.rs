//! Looks for a shorter proof of a small theorem, by searching again with other choices.

use super::cut_free::Witnesses;
use super::rules::Rules;
use super::searchers::{Searchers, prove_fairly};
use super::solver::Taste;
use super::{cut_free, tuning, with_rules};
use crate::budget::{Budget, Unknown};
use crate::certificate::{step_count, trim};
use crate::formula::{Fact, Formula};
use is4_check::{Evidence, Logic, Proof, Rule, Step};

/// One search for another proof.
#[derive(Clone, Copy)]
enum Attempt {
    /// It finds a proof with few lifts in a row.
    Fair,
    Explorer(Taste),
    CutFree(Witnesses),
}

fn cuts(proof: &Proof) -> usize {
    let steps = proof.lemmas.iter().flat_map(|lemma| &lemma.steps).chain(&proof.steps);
    steps.filter(|step| matches!(step, Step::Rule { rule: Rule::Cut, .. })).count()
}

/// The steps of a proof, where a cut counts for several.
fn weight(proof: &Proof) -> usize {
    step_count(proof) + tuning::STEPS_PER_CUT * cuts(proof)
}

/// A proof of no more [`weight`] than `proof`. A limit that is hit now only ends the tries.
pub fn shorter(logic: Logic, formula: &Formula, mut proof: Proof, budget: &Budget) -> Proof {
    if step_count(&proof) > tuning::READABLE_STEPS || formula.table.len() > tuning::READABLE_ROWS {
        return proof;
    }
    let tastes = [Taste::Greedy].into_iter().chain((0..).map(Taste::Tossed));
    let attempts = [Attempt::Fair].into_iter().chain(tastes.map(Attempt::Explorer));
    // A short proof has little to gain.
    let attempts = attempts.take(step_count(&proof).min(tuning::SHORTER_TRIES));
    let to_spare_cuts = (cuts(&proof) > 0).then_some(Witnesses::Needed);
    let to_share_steps = (weight(&proof) > tuning::FEW_STEPS).then_some(Witnesses::Early);
    let attempts =
        attempts.chain(to_spare_cuts.into_iter().chain(to_share_steps).map(Attempt::CutFree));
    // The statistics are about the search for a verdict.
    let statistics = budget.statistics().clone();
    _ = with_rules(logic, formula, budget, |rules| -> Result<(), Unknown> {
        for attempt in attempts {
            if let Some(other) = prove(rules, Fact::right(formula.goal), attempt, budget)? {
                let other = trim(logic, &formula.table, formula.goal, other);
                if weight(&other) < weight(&proof) {
                    proof = other;
                }
            }
        }
        Ok(())
    });
    *budget.statistics() = statistics;
    proof
}

fn prove(
    rules: &Rules<'_>,
    goal: Fact,
    attempt: Attempt,
    budget: &Budget,
) -> Result<Option<Proof>, Unknown> {
    let evidence = match attempt {
        Attempt::CutFree(_) if rules.policy.is_constructive || rules.policy.marks_allowed => None,
        Attempt::CutFree(witnesses) => {
            let search = || cut_free::prove(rules.policy, rules.table, goal, witnesses, budget);
            return Ok(budget.turn(tuning::SHORTER_TURN, search)?.flatten());
        }
        Attempt::Fair if rules.policy.is_constructive => None,
        Attempt::Fair => budget
            .turn(tuning::SHORTER_TURN, || prove_fairly(rules, goal, Taste::Sparing, budget))?,
        Attempt::Explorer(taste) => {
            let mut searchers = Searchers::new(rules, goal, budget);
            budget.turn(tuning::SHORTER_TURN, || searchers.explore(taste))?
        }
    };
    Ok(match evidence {
        Some(Evidence::Proof(proof)) => Some(proof),
        _ => None,
    })
}

//! Drops the steps whose facts nothing uses.

use super::labels::{makes_labels, starts_layer};
use super::replay::Premise;
use super::{Replay, premise_count, root_sequent, step_count, subtree_ends, uses};
use crate::formula::{Fact, Table};
use is4_check::{FormulaId, Lemma, LemmaLabel, Logic, Proof, Step};

/// The engines write only steps that a refutation used. What is left to trim is a fact that was
/// derived twice, and that does not repay the time in a proof too long to read.
const MOST_STEPS: usize = 20_000;
/// To trace a fact, each lift below it may be looked at.
const MOST_LIFTS: usize = 2_000;

pub fn trim(logic: Logic, table: &Table, goal: FormulaId, mut proof: Proof) -> Proof {
    let lifts = proof.steps.iter().filter(|step| starts_layer(logic, step));
    let is_shallow = lifts.count() <= MOST_LIFTS;
    while is_shallow && step_count(&proof) <= MOST_STEPS {
        let before = step_count(&proof);
        for position in 0..proof.lemmas.len() {
            let (earlier, rest) = proof.lemmas.split_at_mut(position);
            let Lemma { sequent, steps } = &mut rest[0];
            trim_once(logic, table, earlier, sequent, steps);
        }
        trim_once(logic, table, &proof.lemmas, &root_sequent(goal), &mut proof.steps);
        if step_count(&proof) == before {
            break;
        }
        proof = super::inline_single_uses(logic, proof);
    }
    proof
}

fn trim_once(
    logic: Logic,
    table: &Table,
    lemmas: &[Lemma],
    sequent: &[LemmaLabel],
    steps: &mut Vec<Step>,
) {
    let writers = trace(logic, table, lemmas, sequent, steps);
    let ends = subtree_ends(steps);
    let mut used = vec![[false; 2]; steps.len()];
    let mut dropped = vec![false; steps.len()];
    for (position, step) in steps.iter().enumerate().rev() {
        match (premise_count(step), used[position]) {
            (1, [false, _]) if !makes_labels(logic, step) => {}
            (2, [false, _]) => dropped[ends[position + 1]..ends[position]].fill(true),
            (2, [_, false]) => dropped[position + 1..ends[position + 1]].fill(true),
            _ => {
                writers[position]
                    .iter()
                    .for_each(|&(writer, premise)| used[writer][premise] = true);
                continue;
            }
        }
        dropped[position] = true;
    }
    let mut dropped = dropped.into_iter();
    steps.retain(|_| dropped.next() == Some(false));
}

/// The premises that each step rests on. On the way, if R is transitive, a step that spreads a fact
/// is moved to the label where that fact started, which leaves the 4-steps between them unused.
fn trace(
    logic: Logic,
    table: &Table,
    lemmas: &[Lemma],
    sequent: &[LemmaLabel],
    steps: &mut [Step],
) -> Vec<Vec<Premise>> {
    let mut replay = Replay::new(logic, table, sequent);
    let mut writers = Vec::with_capacity(steps.len());
    for (position, step) in steps.iter_mut().enumerate() {
        if let Step::Rule { rule, at, formula, to } = *step
            && rule.reaches()
            && logic.has_4()
        {
            let holds = |label: &is4_check::Label| {
                replay.origin(*label, Fact::principal(rule, formula)).is_some()
            };
            let highest = std::iter::successors(Some(at), |&label| replay.labels[label].parent)
                .take(64)
                .filter(holds)
                .last();
            *step = Step::Rule { rule, at: highest.unwrap_or(at), formula, to };
        }
        let used = uses(step, lemmas).into_iter();
        writers.push(used.filter_map(|(label, fact)| replay.origin(label, fact)?.1).collect());
        replay.advance(position, step);
    }
    writers
}

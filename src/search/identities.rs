//! Before version 3 of the format, `id` closes only an atom. So each `id` on a compound formula becomes
//! the citation of a lemma, which takes that formula apart on both sides.
//!
//! This comes after the implicit facts are derived. Within such a lemma a fact may lack the source that
//! it has everywhere else, since a cut can bring a formula to a side on which it does not occur.

use super::lemma::rule_step;
use super::rules::Rules;
use crate::budget::{Budget, Unknown};
use crate::certificate::{inline_single_uses, step_count};
use crate::formula::{Fact, Node, Table};
use is4_check::{FormulaId, Label, Lemma, LemmaLabel, Proof, Rule, Step};

/// An estimate of the memory for one lemma, with its steps.
const LEMMA_BYTES: usize = 544;
/// Nobody reads a longer proof, so it is not copied once more for the sake of inlining.
const MOST_INLINED_STEPS: usize = 20_000;

/// The step that closes A•, A° at a label, or ⊥•.
pub fn axiom(table: &Table, formula: FormulaId, at: Label) -> Step {
    let rule = if table[formula] == Node::False { Rule::BotL } else { Rule::Id };
    Step::Rule { rule, at, formula, to: at }
}

/// The same proof, with `id` on atoms only.
pub fn reduce(rules: &Rules<'_>, mut proof: Proof, budget: &Budget) -> Result<Proof, Unknown> {
    let table = rules.table;
    let compounds = closed_compounds(table, &mut proof);
    if compounds.is_empty() {
        return Ok(proof);
    }
    let mut account = budget.account();
    account.reserve(LEMMA_BYTES * compounds.len())?;

    for step in all_steps(&mut proof) {
        if let Step::Lemma { lemma, .. } = step {
            *lemma += compounds.len();
        }
    }
    proof.lemmas.splice(0..0, compounds.iter().map(|&formula| lemma(table, formula)));
    for step in all_steps(&mut proof) {
        if let Step::Rule { rule: Rule::Id, at, formula, .. } = *step
            && let Ok(lemma) = compounds.binary_search(&formula)
        {
            *step = Step::Lemma { lemma, labels: vec![at] };
        }
    }
    let is_short = step_count(&proof) <= MOST_INLINED_STEPS;
    Ok(if is_short { inline_single_uses(rules.logic, proof) } else { proof })
}

fn all_steps(proof: &mut Proof) -> impl Iterator<Item = &mut Step> {
    proof.lemmas.iter_mut().flat_map(|lemma| &mut lemma.steps).chain(&mut proof.steps)
}

/// The compound formulas on which `id` is used, and their compound subformulas, in the table's order.
fn closed_compounds(table: &Table, proof: &mut Proof) -> Vec<FormulaId> {
    let mut is_closed = vec![false; table.len()];
    for step in all_steps(proof) {
        if let Step::Rule { rule: Rule::Id, formula, .. } = *step {
            is_closed[formula.index()] = true;
        }
    }
    for formula in table.ids().rev() {
        if is_closed[formula.index()] {
            table[formula].args().for_each(|arg| is_closed[arg.index()] = true);
        }
    }
    let is_compound = |formula: FormulaId| table[formula].args().next().is_some();
    table.ids().filter(|&formula| is_closed[formula.index()] && is_compound(formula)).collect()
}

/// Derives A•, A° from the same for the arguments of A.
fn lemma(table: &Table, formula: FormulaId) -> Lemma {
    // The first rule acts at label 0, and the second from one label to another.
    let (first, second, from, to) = match table[formula] {
        Node::And(..) => (Rule::AndL, Rule::AndR, 0, 0),
        Node::Or(..) => (Rule::OrR, Rule::OrL, 0, 0),
        Node::Imp(..) => (Rule::ImpR, Rule::ImpL, 1, 1),
        Node::Box(_) => (Rule::BoxR, Rule::BoxL, 1, 2),
        Node::Dia(_) => (Rule::DiaL, Rule::DiaR, 0, 1),
        Node::False | Node::Atom(_) => unreachable!("a leaf closes in one step"),
    };
    let fact = Fact::left(formula);
    let mut steps = vec![rule_step(first, 0, fact, 0), rule_step(second, from, fact, to)];
    steps.extend(table[formula].args().map(|arg| axiom(table, arg, Label::new(to))));
    let label =
        LemmaLabel { parent: None, allowed: true, left: vec![formula], right: vec![formula] };
    Lemma { sequent: vec![label], steps }
}

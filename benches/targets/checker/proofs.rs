//! Large proofs, and those that cost the checker most for their size.

use is4_check::Formula::{And, Atom, Box, Imp, Or};
use is4_check::Rule::{self, *};
use is4_check::{
    Certificate, Evidence, Formula, FormulaId, Label, Lemma, LemmaLabel, Logic, Proof, Step,
};
use std::iter::repeat_n;

// The rows with which each table starts.
const A: FormulaId = FormulaId(0);
const B: FormulaId = FormulaId(1);
const A_OR_B: FormulaId = FormulaId(2);
/// (a ∨ b) ⊃ a
const INNER: FormulaId = FormulaId(3);
/// a ⊃ (a ∨ b) ⊃ a
const GOAL: FormulaId = FormulaId(4);
const FIRST_FREE: usize = 5;

fn step(rule: Rule, at: usize, formula: FormulaId) -> Step {
    Step::Rule { rule, at: Label::new(at), formula, to: Label::new(at) }
}

/// A proof of `a -> (a | b) -> a`, in rounds of four steps that branch, close, and lift.
pub fn long_proof(rounds: usize) -> Certificate {
    let rows = vec![Atom("a".into()), Atom("b".into()), Or(A, B), Imp(A_OR_B, A), Imp(A, INNER)];
    let mut steps = vec![step(ImpR, 0, GOAL)];
    for label in (0..rounds).map(|round| 2 + 2 * round) {
        let lift = || step(ImpR, 1, INNER);
        steps.extend([lift(), step(OrL, label, A_OR_B), step(Id, label, A), lift()]);
    }
    steps.push(step(Id, 2, A));
    let proof = Evidence::Proof(Proof { lemmas: Vec::new(), steps });
    Certificate::new("(a -> ((a | b) -> a))".into(), rows, GOAL, proof)
}

/// A short proof that carries more rows and some lemmas. Those are checked, though it cites none.
fn carrying(rows: impl IntoIterator<Item = Formula>, lemmas: Vec<Lemma>) -> Certificate {
    let mut certificate = long_proof(1);
    certificate.formulas.extend(rows);
    if let Evidence::Proof(proof) = &mut certificate.evidence {
        proof.lemmas = lemmas;
    }
    certificate
}

/// A chain of labels. Each has a• and a°, so `id` closes any branch, and a ∨ b•, on which to branch.
fn chain(size: usize) -> Vec<LemmaLabel> {
    let label = |number: usize| LemmaLabel {
        parent: number.checked_sub(1).map(Label::new),
        allowed: true,
        left: vec![A, A_OR_B],
        right: vec![A, INNER],
    };
    (0..size).map(label).collect()
}

/// A derivation that takes the steps of `closing` on each of so many branches.
fn on_branches(branches: usize, closing: Vec<Step>) -> Vec<Step> {
    let round = [vec![step(OrL, 0, A_OR_B)], closing].concat();
    repeat_n(round, branches).flatten().chain([step(Id, 0, A)]).collect()
}

fn atoms(count: usize) -> impl Iterator<Item = Formula> {
    (0..count).map(|number| Atom(format!("p{number}")))
}

/// The ids of so many rows, after `skipped` others of those that a proof carries.
fn carried(skipped: usize, count: usize) -> impl Iterator<Item = FormulaId> {
    (FIRST_FREE + skipped..).take(count).map(FormulaId::new)
}

/// Each citation compares `size` labels with four formulas each.
pub fn wide_citations(size: usize, citations: usize) -> Certificate {
    let cited = Lemma { sequent: chain(size), steps: vec![step(Id, 0, A)] };
    let citation = Step::Lemma { lemma: 0, labels: vec![Label(0); size] };
    let citing = Lemma { sequent: chain(size), steps: on_branches(citations, vec![citation]) };
    carrying([], vec![cited, citing])
}

/// Each citation compares `size` formulas at one label, in a random order.
pub fn full_citations(size: usize, citations: usize) -> Certificate {
    let mut sequent = chain(1);
    sequent[0].left.extend(carried(0, size));
    fastrand::Rng::with_seed(1).shuffle(&mut sequent[0].left);
    let cited = Lemma { sequent: sequent.clone(), steps: vec![step(Id, 0, A)] };
    let citation = Step::Lemma { lemma: 0, labels: vec![Label(0)] };
    let citing = Lemma { sequent, steps: on_branches(citations, vec![citation]) };
    carrying(atoms(size), vec![cited, citing])
}

/// Each lift copies `size` labels.
pub fn lifts(size: usize, lifts: usize) -> Certificate {
    let steps = on_branches(lifts, vec![step(ImpR, 0, INNER), step(Id, 0, A)]);
    carrying([], vec![Lemma { sequent: chain(size), steps }])
}

/// One branch fills a label with `size` formulas. Then, with those undone, it is lifted `size` times.
pub fn emptied_label(size: usize) -> Certificate {
    // The conjunctions are nested, so that the last gives all.
    let nested = [A].into_iter().chain(carried(size, size)).zip(carried(0, size));
    let nested = nested.map(|(inner, atom)| And(inner, atom));
    let last = FormulaId::new(FIRST_FREE + 2 * size - 1);
    let mut sequent = chain(1);
    sequent[0].left.push(last);
    let mut steps = vec![step(OrL, 0, A_OR_B)];
    steps.extend((0..size).map(|taken| step(AndL, 0, FormulaId::new(last.index() - taken))));
    steps.push(step(Id, 0, A));
    steps.extend(repeat_n(step(ImpR, 0, INNER), size));
    steps.push(step(Id, 0, A));
    carrying(atoms(size).chain(nested), vec![Lemma { sequent, steps }])
}

/// In a chain of `size` labels, a box at the first reaches each.
pub fn far_reaches(size: usize) -> Certificate {
    let box_b = FormulaId::new(FIRST_FREE);
    let mut sequent = chain(size);
    sequent[0].left.push(box_b);
    let reach = |to| Step::Rule { rule: BoxL, at: Label(0), formula: box_b, to: Label::new(to) };
    let steps = (0..size).map(reach).chain([step(Id, 0, A)]).collect();
    carrying([Box(B)], vec![Lemma { sequent, steps }])
}

/// □…□a• gives □…□a°, by `box_k` in CS4. Each new label has one box more than the last.
pub fn kept_boxes(depth: usize) -> Certificate {
    let boxes: Vec<FormulaId> = carried(0, depth).collect();
    let rows = [A].into_iter().chain(boxes.iter().copied()).take(depth).map(Box);
    let top = vec![boxes[depth - 1]];
    let sequent = vec![LemmaLabel { parent: None, allowed: true, left: top.clone(), right: top }];
    let opening = boxes.iter().rev().enumerate().map(|(at, &formula)| step(BoxK, at, formula));
    let steps = opening.chain([step(Id, depth, A)]).collect();
    let mut certificate = carrying(rows, vec![Lemma { sequent, steps }]);
    certificate.logic = Logic::CS4;
    certificate
}

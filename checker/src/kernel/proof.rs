//! Derivations: the order of the steps, and the rules of `docs/certificate.md`.

use super::branch::{Branch, EMPTY};
use crate::Formula::{And, Atom, Box, Dia, False, Imp, Or};
use crate::error::{Checked, Placed, at, require};
use crate::{Axiom, AxiomKind, Cause, Certificate, Family, FormulaId, Label, Lemma, LemmaLabel};
use crate::{Place, Proof, Rule, Rule::*, Side, Side::*, Step, meter::Meter};
use std::collections::HashMap;

/// What is left to derive after a step.
enum Premises {
    Zero,
    /// The sequent as the step left it.
    One,
    /// The sequent in which x gets the first formula, and that in which it gets the second.
    Two((Side, FormulaId), (Side, FormulaId)),
}
use Premises::{One, Two, Zero};

/// Derives each lemma from the earlier ones, and then the root sequent from all.
pub fn check(certificate: &Certificate, Proof { lemmas, steps }: &Proof, meter: &Meter) -> Placed {
    let branch = &mut Branch::new(certificate, meter);
    for (k, lemma) in lemmas.iter().enumerate() {
        branch.undo_to(EMPTY);
        for (label, given) in (0..).map(Label).zip(&lemma.sequent) {
            start(branch, label, given).map_err(at(Place::LemmaLabel { lemma: k, label }))?;
        }
        derive(branch, &lemmas[..k], &lemma.steps, Some(k))?;
    }
    branch.undo_to(EMPTY);
    branch.root().gets(Right, certificate.goal);
    derive(branch, lemmas, steps, None)
}

/// Adds the label x of a lemma's sequent.
fn start(branch: &mut Branch, x: Label, given: &LemmaLabel) -> Checked {
    match given.parent {
        None if x == Label(0) => branch.root(),
        Some(_) if branch.certificate.logic.is_constructive() => return Err(Cause::SecondLabel),
        Some(parent) if parent < x => branch.at(parent)?.child(),
        _ => return Err(Cause::BadParent),
    };
    for (side, f) in given.signed() {
        branch.row(f)?;
        branch.gets(side, f);
    }
    Ok(())
}

/// Takes steps in pre-order until every branch is closed, and no more. `lemma` places a fault.
fn derive(branch: &mut Branch, earlier: &[Lemma], steps: &[Step], lemma: Option<usize>) -> Placed {
    // Each waits with a mark for the conclusion, and the formula that x gets in it.
    let mut second_premises = Vec::new();
    for (number, step) in steps.iter().enumerate() {
        let premises = branch.meter.step(branch.lengths()).and_then(|()| match *step {
            Step::Rule { rule, at, formula, to } => apply(branch, rule, at, formula, to),
            Step::DiaK { at, left, right } => dia_k(branch.at(at)?, left, right),
            Step::Axiom { at, axiom, formula } => assume(branch.at(at)?, axiom, formula),
            Step::Lemma { lemma, ref labels } => cite(branch, earlier, lemma, labels),
        });
        match premises.map_err(at(Place::Step { lemma, step: number, rule: step.name() }))? {
            One => {}
            Two((side, f), second) => {
                second_premises.push((branch.mark(), second));
                branch.gets(side, f);
            }
            Zero => {
                let Some((mark, (side, f))) = second_premises.pop() else { return Ok(()) };
                branch.undo_to(mark).gets(side, f);
            }
        }
    }
    Err(Cause::OpenBranch.at(Place::Derivation { lemma }))
}

/// The table of rules, for the principal formula f at x. Four of the rules reach on to y.
fn apply(branch: &mut Branch, rule: Rule, x: Label, f: FormulaId, y: Label) -> Checked<Premises> {
    // The logic must have the rule. `id` and `cut` are sound for every formula in every logic.
    let logic = branch.certificate.logic;
    match (rule, logic.is_constructive()) {
        (DiaL | BoxR | FourL | FourR | Serial, true) => return Err(Cause::NotConstructive),
        (BoxK, false) => return Err(Cause::OnlyConstructive),
        (FourL | FourR, _) => require(logic.has('4'), Cause::NeedsAxiom("4"))?,
        (Serial, _) => require(logic.has('d'), Cause::NeedsAxiom("d"))?,
        _ => {}
    }
    let formula = branch.row(f)?;
    let x = branch.at(x)?; // From here on, x is the branch as seen from that label.
    match rule {
        Id | BotL | AndL | OrL | ImpL | BoxL | FourL | DiaL => x.has(Left, f)?,
        OrR | AndR | DiaR | FourR | ImpR | BoxR | BoxK => x.has(Right, f)?,
        Serial | Cut => {}
    }
    match (rule, formula) {
        (Id, _) => return x.has(Right, f).map(|()| Zero),
        (BotL, False) => return Ok(Zero),
        (AndR, &And(a, b)) => return Ok(Two((Right, a), (Right, b))),
        (OrL, &Or(a, b)) => return Ok(Two((Left, a), (Left, b))),
        (ImpL, &Imp(a, b)) => return Ok(Two((Right, a), (Left, b))),
        (Cut, _) => return Ok(Two((Right, f), (Left, f))),
        (AndL, &And(a, b)) => x.gets(Left, a).gets(Left, b),
        (OrR, &Or(a, b)) => x.gets(Right, a).gets(Right, b),
        (BoxL, &Box(a)) => x.reach(y)?.gets(Left, a),
        (FourL, Box(_)) => x.reach(y)?.gets(Left, f),
        (DiaR, &Dia(a)) => x.reach(y)?.gets(Right, a),
        (FourR, Dia(_)) => x.reach(y)?.gets(Right, f),
        (Serial, _) => x.child(),
        (DiaL, &Dia(a)) => x.child().gets(Left, a),
        (ImpR, &Imp(a, b)) => x.lift().gets(Left, a).gets(Right, b),
        (BoxR, &Box(a)) => x.lift().child().gets(Right, a),
        (BoxK, &Box(a)) => x.open_boxes().gets(Right, a),
        _ => return Err(Cause::WrongShape { formula: f, expected: rule.shape() }),
    };
    Ok(One)
}

/// For ◇A• and ◇B° at x, a new layer gets A• and B°, and with 4 ◇B° too.
fn dia_k(x: &mut Branch, left: Option<FormulaId>, right: Option<FormulaId>) -> Checked<Premises> {
    let logic = x.certificate.logic;
    require(logic.is_constructive(), Cause::OnlyConstructive)?;
    require(left.is_some() || logic.has('d'), Cause::NoLeftDiamond)?;
    require(right.is_some() || logic.family() == Family::Wijesekera, Cause::NoRightDiamond)?;
    let body = |side, f| match *x.row(f)? {
        Dia(a) => x.has(side, f).map(|()| a),
        _ => Err(Cause::WrongShape { formula: f, expected: "a diamond" }),
    };
    let a = left.map(|f| body(Left, f)).transpose()?;
    let b = right.map(|f| body(Right, f)).transpose()?;
    let new = x.open_boxes();
    for (side, formula) in [(Left, a), (Right, b), (Right, right.filter(|_| logic.has('4')))] {
        if let Some(formula) = formula {
            new.gets(side, formula);
        }
    }
    Ok(One)
}

/// x gets f•, where f is premise k, or scheme k with some formula for each of its atoms.
fn assume(x: &mut Branch, k: usize, f: FormulaId) -> Checked<Premises> {
    let &Axiom { kind, formula, .. } = x.certificate.axioms.get(k).ok_or(Cause::NoSuchAxiom(k))?;
    // Each part of the axiom, and so each atom, must face the same part of f wherever it stands.
    let (mut faces, mut pending) = (HashMap::new(), vec![(formula, f)]);
    while let Some((part, facing)) = pending.pop() {
        x.meter.count(2);
        match (faces.insert(part, facing), x.row(part)?, x.row(facing)?) {
            (Some(earlier), ..) if earlier == facing => {}
            (None, Atom(_), _) if kind == AxiomKind::Scheme || part == facing => {}
            (None, False, False) => {}
            (None, &Box(a), &Box(c)) | (None, &Dia(a), &Dia(c)) => pending.push((a, c)),
            (None, &And(a, b), &And(c, d))
            | (None, &Or(a, b), &Or(c, d))
            | (None, &Imp(a, b), &Imp(c, d)) => pending.extend([(a, c), (b, d)]),
            _ => return Err(Cause::NotTheAxiom { formula: f, kind, axiom: k }),
        }
    }
    x.gets(Left, f);
    Ok(One)
}

/// h maps each label u of lemma k to one that has all its formulas, and keeps R.
fn cite(branch: &mut Branch, earlier: &[Lemma], k: usize, h: &[Label]) -> Checked<Premises> {
    let labels = &earlier.get(k).ok_or(Cause::LemmaNotEarlier(k))?.sequent;
    require(h.len() == labels.len(), Cause::MapLength { expected: labels.len(), found: h.len() })?;
    for (u, &to) in labels.iter().zip(h) {
        branch.meter.count(1 + u.left.len() + u.right.len());
        branch.at(to)?;
        if let Some(from) = u.parent.map(|parent| h[parent.index()]) {
            branch.at(from)?.reach(to).map_err(|_| Cause::MapBreaksR { from, to })?;
        }
        u.signed().try_for_each(|(side, f)| branch.at(to)?.has(side, f))?;
    }
    Ok(Zero)
}

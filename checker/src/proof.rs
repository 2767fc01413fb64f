//! Checks a derivation: the lemmas, the order of the steps, and each rule.

use crate::Side::{Left, Right};
use crate::error::{require, within};
use crate::sequent::Sequent;
use crate::table::row;
use crate::{
    Cause, Error, Formula, FormulaId, Label, Lemma, LemmaLabel, Logic, Place, Proof, Rule, Side,
    Step, Watch, limits,
};

/// A formula that a premise gains.
type Gain = (Label, Side, FormulaId);

/// What is left to derive after a step.
enum Premises {
    None,
    /// The sequent as the step left it.
    One,
    Two(Gain, Gain),
}

pub fn check(
    logic: Logic,
    formulas: &[Formula],
    goal: FormulaId,
    proof: &Proof,
    goes_on: Watch<'_>,
) -> Result<(), Error> {
    let mut work = citing_work(proof);
    for (k, lemma) in proof.lemmas.iter().enumerate() {
        let mut sequent = start(logic, formulas, &lemma.sequent, k)?;
        derive(formulas, &proof.lemmas[..k], &mut sequent, &lemma.steps, Some(k), goes_on)?;
        work = work.saturating_add(sequent.copies);
        within(work, limits::WORK, "labels and formulas copied or compared")
            .map_err(|cause| cause.at(Place::File))?;
    }
    let root = LemmaLabel { parent: None, allowed: true, left: vec![], right: vec![goal] };
    let mut sequent = start(logic, formulas, &[root], proof.lemmas.len())?;
    derive(formulas, &proof.lemmas, &mut sequent, &proof.steps, None, goes_on)
}

/// The labels and formulas that all the citations compare.
fn citing_work(proof: &Proof) -> usize {
    let size = |lemma: &Lemma| lemma.sequent.iter().map(|label| 1 + signed(label).count()).sum();
    let sizes: Vec<usize> = proof.lemmas.iter().map(size).collect();
    let steps = proof.lemmas.iter().flat_map(|lemma| &lemma.steps).chain(&proof.steps);
    let cited =
        |step: &Step| if let Step::Lemma { lemma, .. } = step { sizes.get(*lemma) } else { None };
    steps.filter_map(cited).fold(0, |sum, &size| sum.saturating_add(size))
}

fn start(
    logic: Logic,
    formulas: &[Formula],
    labels: &[LemmaLabel],
    lemma: usize,
) -> Result<Sequent, Error> {
    if labels.is_empty() {
        return Err(Cause::EmptySequent.at(Place::Derivation { lemma: Some(lemma) }));
    }
    let mut sequent = Sequent::new(logic);
    for label in (0..labels.len()).map(Label::new) {
        start_label(formulas, &mut sequent, labels, label)
            .map_err(|cause| cause.at(Place::LemmaLabel { lemma, label }))?;
    }
    Ok(sequent)
}

fn start_label(
    formulas: &[Formula],
    sequent: &mut Sequent,
    labels: &[LemmaLabel],
    label: Label,
) -> Result<(), Cause> {
    let given = &labels[label.index()];
    require(given.parent.map_or(label == Label(0), |parent| parent < label), Cause::BadParent)?;
    sequent.add_label(given.parent)?;
    for (side, formula) in signed(given) {
        row(formulas, formula)?;
        sequent.add(label, side, formula)?;
    }
    if sequent.is_tidy() && !given.allowed {
        let under_allowed = given.parent.is_some_and(|parent| labels[parent.index()].allowed);
        require(!under_allowed, Cause::ForbiddenUnderAllowed)?;
        sequent.forbid(label);
    }
    Ok(())
}

fn signed(label: &LemmaLabel) -> impl Iterator<Item = (Side, FormulaId)> {
    label.left.iter().map(|&a| (Left, a)).chain(label.right.iter().map(|&a| (Right, a)))
}

/// Walks the steps in pre-order. Second premises wait on a stack.
fn derive(
    formulas: &[Formula],
    lemmas: &[Lemma],
    sequent: &mut Sequent,
    steps: &[Step],
    lemma: Option<usize>,
    goes_on: Watch<'_>,
) -> Result<(), Error> {
    let place = |step: usize| Place::Step { lemma, step, rule: name(&steps[step]) };
    let mut waiting: Vec<(usize, usize, Gain)> = Vec::new();
    let mut open = true;
    for (number, step) in steps.iter().enumerate() {
        let fail = |cause: Cause| cause.at(place(number));
        require(goes_on(sequent.bytes()), Cause::Stopped).map_err(fail)?;
        if !open {
            let (_, mark, (label, side, formula)) =
                waiting.pop().ok_or_else(|| fail(Cause::StepAfterEnd))?;
            sequent.undo_to(mark);
            sequent.add(label, side, formula).map_err(fail)?;
        }
        let premises = match *step {
            Step::Rule { rule, at, formula, to } => apply(formulas, sequent, rule, at, formula, to),
            Step::Lemma { lemma, ref labels } => cite(lemmas, sequent, lemma, labels),
            Step::DiaK { .. } | Step::Axiom { .. } => Err(Cause::NeedsAxiom("version 3")),
        };
        let premises = premises.map_err(fail)?;
        open = !matches!(premises, Premises::None);
        if let Premises::Two((label, side, formula), second) = premises {
            waiting.push((number, sequent.mark(), second));
            sequent.add(label, side, formula).map_err(fail)?;
        }
    }
    let unfinished = match waiting.pop() {
        _ if open => Cause::OpenBranch,
        Some((step, ..)) => Cause::OpenPremise { step, rule: name(&steps[step]) },
        None => return Ok(()),
    };
    Err(unfinished.at(Place::Derivation { lemma }))
}

fn name(step: &Step) -> &'static str {
    match step {
        Step::Rule { rule, .. } => rule.name(),
        Step::Lemma { .. } => "lemma",
        Step::DiaK { .. } => "dia_k",
        Step::Axiom { .. } => "axiom",
    }
}

/// The side on which a rule's principal formula stands, and its shape in words.
fn principal(rule: Rule) -> Option<(Side, &'static str)> {
    Some(match rule {
        Rule::Serial | Rule::Cut | Rule::BoxK => return None,
        Rule::Id => (Left, "an atom"),
        Rule::BotL => (Left, "false"),
        Rule::AndL => (Left, "a conjunction"),
        Rule::AndR => (Right, "a conjunction"),
        Rule::OrL => (Left, "a disjunction"),
        Rule::OrR => (Right, "a disjunction"),
        Rule::ImpL => (Left, "an implication"),
        Rule::ImpR => (Right, "an implication"),
        Rule::BoxL | Rule::FourL => (Left, "a box"),
        Rule::BoxR => (Right, "a box"),
        Rule::DiaL => (Left, "a diamond"),
        Rule::DiaR | Rule::FourR => (Right, "a diamond"),
    })
}

fn require_axiom(logic: Logic, rule: Rule) -> Result<(), Cause> {
    match rule {
        Rule::FourL | Rule::FourR => require(logic.has_4(), Cause::NeedsAxiom("4")),
        Rule::BoxK => Err(Cause::NeedsAxiom("a constructive logic")),
        Rule::Serial => require(logic.has_d(), Cause::NeedsAxiom("d")),
        Rule::Cut => require(logic.has_b() || logic.has_5(), Cause::NeedsAxiom("b or 5")),
        _ => Ok(()),
    }
}

/// One arm for each row of the table of rules.
fn apply(
    formulas: &[Formula],
    sequent: &mut Sequent,
    rule: Rule,
    x: Label,
    formula: FormulaId,
    y: Label,
) -> Result<Premises, Cause> {
    require_axiom(sequent.logic, rule)?;
    let shape = row(formulas, formula)?;
    let Some((side, expected)) = principal(rule) else {
        return match rule {
            Rule::Cut => Ok(Premises::Two((x, Right, formula), (x, Left, formula))),
            _ => sequent.grow(x).map(|_| Premises::One),
        };
    };
    sequent.require_formula(x, side, formula)?;
    match (rule, shape) {
        (Rule::Id, Formula::Atom(_)) => {
            sequent.require_formula(x, Right, formula).map(|()| Premises::None)
        }
        (Rule::BotL, Formula::False) => Ok(Premises::None),
        (Rule::AndL, &Formula::And(a, b)) => both(sequent, x, (Left, a), (Left, b)),
        (Rule::OrR, &Formula::Or(a, b)) => both(sequent, x, (Right, a), (Right, b)),
        (Rule::AndR, &Formula::And(a, b)) => Ok(Premises::Two((x, Right, a), (x, Right, b))),
        (Rule::OrL, &Formula::Or(a, b)) => Ok(Premises::Two((x, Left, a), (x, Left, b))),
        (Rule::ImpL, &Formula::Imp(a, b)) => Ok(Premises::Two((x, Right, a), (x, Left, b))),
        (Rule::BoxL, &Formula::Box(a)) => along_r(sequent, x, (y, Left, a)),
        (Rule::FourL, Formula::Box(_)) => along_r(sequent, x, (y, Left, formula)),
        (Rule::DiaR, &Formula::Dia(a)) => along_r(sequent, x, (y, Right, a)),
        (Rule::FourR, Formula::Dia(_)) => along_r(sequent, x, (y, Right, formula)),
        (Rule::DiaL, &Formula::Dia(a)) => dia_l(sequent, x, a),
        (Rule::ImpR, &Formula::Imp(a, b)) => imp_r(sequent, x, a, b),
        (Rule::BoxR, &Formula::Box(a)) => box_r(sequent, x, a),
        _ => Err(Cause::WrongShape { formula, expected }),
    }
}

fn both(
    sequent: &mut Sequent,
    x: Label,
    first: (Side, FormulaId),
    second: (Side, FormulaId),
) -> Result<Premises, Cause> {
    sequent.add(x, first.0, first.1)?;
    sequent.add(x, second.0, second.1)?;
    Ok(Premises::One)
}

fn along_r(sequent: &mut Sequent, x: Label, (y, side, a): Gain) -> Result<Premises, Cause> {
    sequent.require_reach(x, y)?;
    sequent.add(y, side, a)?;
    Ok(Premises::One)
}

fn dia_l(sequent: &mut Sequent, x: Label, a: FormulaId) -> Result<Premises, Cause> {
    let child = sequent.grow(x)?;
    sequent.add(child, Left, a)?;
    Ok(Premises::One)
}

fn imp_r(sequent: &mut Sequent, x: Label, a: FormulaId, b: FormulaId) -> Result<Premises, Cause> {
    let copy = sequent.lift(x)?;
    both(sequent, copy, (Left, a), (Right, b))
}

fn box_r(sequent: &mut Sequent, x: Label, a: FormulaId) -> Result<Premises, Cause> {
    let copy = sequent.lift(x)?;
    let child = sequent.add_label(Some(copy))?;
    sequent.add(child, Right, a)?;
    Ok(Premises::One)
}

/// `h` must embed the sequent of an earlier lemma in this one.
fn cite(lemmas: &[Lemma], sequent: &Sequent, lemma: usize, h: &[Label]) -> Result<Premises, Cause> {
    let labels = &lemmas.get(lemma).ok_or(Cause::LemmaNotEarlier(lemma))?.sequent;
    require(h.len() == labels.len(), Cause::MapLength { expected: labels.len(), found: h.len() })?;
    for (u, &to) in labels.iter().zip(h) {
        sequent.require_not_inner(to)?;
        if let Some(from) = u.parent.map(|parent| h[parent.index()]) {
            sequent.require_reach(from, to).map_err(|_| Cause::MapBreaksR { from, to })?;
        }
        signed(u).try_for_each(|(side, formula)| sequent.require_formula(to, side, formula))?;
        if u.allowed || !sequent.is_tidy() {
            sequent.require_allowed(to)?;
        }
    }
    Ok(Premises::None)
}

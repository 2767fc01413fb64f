//! Random proofs that no engine would write: with useless steps, returns to older layers, cuts,
//! axioms and lemmas. Steps are proposed blindly, and the checker says which of them are legal.

use crate::common::decide_in;
use crate::common::formulas::{LEAVES, random_over};
use fastrand::Rng;
use is4::{Certificate, Logic};
use is4_check::{
    Allowed, Axiom, AxiomKind, Evidence, Formula, FormulaId, Label, Lemma, LemmaLabel, Proof, Rule,
    Step,
};

const PROPOSALS: usize = 500;
const MOST_STEPS: usize = 24;

pub fn is_accepted(certificate: &Certificate) -> bool {
    is4_check::check_with(certificate, certificate.logic, &Allowed::any(), &|_| true).is_ok()
}

fn rule(rule: Rule, at: Label, formula: FormulaId) -> Step {
    Step::Rule { rule, at, formula, to: at }
}

fn proof(certificate: &mut Certificate) -> &mut Proof {
    let Evidence::Proof(proof) = &mut certificate.evidence else { panic!("the goal is valid") };
    proof
}

/// A proof of X ∧ ⊥ ⊃ Y. Since ⊥• can close any branch, every legal walk can be completed.
pub fn random_proof(random: &mut Rng, logic: Logic) -> Certificate {
    let [x, y] = [14, 10].map(|size| random_over(random, size, &LEAVES, &["&", "|", "->"]));
    let goal = is4::parse(&format!("{x} & false -> {y}")).unwrap();
    let mut certificate = decide_in(&goal, Logic::IK).certificate;
    certificate.logic = logic;
    let goal = certificate.goal;
    if random.u8(..3) == 0 {
        let kind = random.choice([AxiomKind::Scheme, AxiomKind::Premise]).unwrap();
        certificate.axioms.push(Axiom::new(kind, certificate.statement.clone(), goal));
    }
    let row = |id: FormulaId| certificate.formulas[id.index()].args();
    let (antecedent, right) = (row(goal)[0], vec![row(goal)[1]]);
    let (left, falsum) = (row(antecedent), row(antecedent)[1]);

    let home = Label(u32::from(!logic.is_classical()));
    let opening = [rule(Rule::ImpR, Label(0), goal), rule(Rule::AndL, home, antecedent)];
    let steps = [&opening[..], &[rule(Rule::BotL, home, falsum)]].concat();
    *proof(&mut certificate) = Proof { lemmas: Vec::new(), steps };
    for number in 0..random.usize(..3) {
        let (left, right) = (left.clone(), right.clone());
        let sequent = vec![LemmaLabel { parent: None, allowed: true, left, right }];
        let steps = vec![rule(Rule::BotL, Label(0), falsum)];
        proof(&mut certificate).lemmas.push(Lemma { sequent, steps });
        walk(random, &mut certificate, |proof| &mut proof.lemmas[number].steps);
    }
    walk(random, &mut certificate, |proof| &mut proof.steps);
    assert!(is_accepted(&certificate));
    certificate
}

/// Grows a derivation by putting steps in place of the ⊥• with which it ends.
fn walk(
    random: &mut Rng,
    certificate: &mut Certificate,
    part: impl Fn(&mut Proof) -> &mut Vec<Step>,
) {
    let closing = part(proof(certificate)).last().unwrap().clone();
    let mut newest = 1;
    for _ in 0..PROPOSALS {
        let mut label = || Label(random.u32(newest - newest.min(3)..newest + 3));
        let (at, to) = (label(), label());
        let (step, premises) = proposal(random, certificate, at, to);
        let steps = part(proof(certificate));
        let open: Vec<usize> = (0..steps.len()).filter(|&it| steps[it] == closing).collect();
        let Some(&position) = random.choice(&open).filter(|_| steps.len() < MOST_STEPS) else {
            break;
        };
        let before = steps.clone();
        steps.splice(position..=position, [vec![step], vec![closing.clone(); premises]].concat());
        if is_accepted(certificate) {
            newest = newest.max(at.0);
        } else {
            *part(proof(certificate)) = before;
        }
    }
}

/// A step, and the number of its premises.
fn proposal(random: &mut Rng, certificate: &Certificate, at: Label, to: Label) -> (Step, usize) {
    use Rule::*;
    let formula = FormulaId::new(random.usize(..certificate.formulas.len()));
    let other = FormulaId::new(random.usize(..certificate.formulas.len()));
    let fitting: &[Rule] = match certificate.formulas[formula.index()] {
        Formula::And(..) => &[AndL, AndR],
        Formula::Or(..) => &[OrL, OrR],
        Formula::Imp(..) => &[ImpL, ImpR],
        Formula::Box(_) => &[BoxL, BoxR, FourL, BoxK],
        Formula::Dia(_) => &[DiaL, DiaR, FourR],
        _ => &[Id],
    };
    let name = match random.u8(..40) {
        0 => return (Step::Axiom { at, axiom: 0, formula: certificate.goal }, 1),
        1 => return (Step::Lemma { lemma: random.usize(..2), labels: vec![at] }, 0),
        2..6 => {
            let [left, right] = [formula, other].map(|it| Some(it).filter(|_| random.u8(..4) > 0));
            return (Step::DiaK { at, left, right }, 1);
        }
        6 => return (rule(Serial, at, FormulaId(0)), 1),
        7 => Cut,
        8 => Id,
        _ => *random.choice(fitting).unwrap(),
    };
    let premises = match name {
        Id => 0,
        AndR | OrL | ImpL | Cut => 2,
        _ => 1,
    };
    (Step::Rule { rule: name, at, formula, to: if name.reaches() { to } else { at } }, premises)
}

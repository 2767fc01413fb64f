//! Certificates with a small random change.

use fastrand::Rng;
use is4::{Certificate, Logic};
use is4_check::{
    Axiom, AxiomKind, Evidence, Formula, FormulaId, Label, Model, Proof, Rule, Step, WorldId,
};

const RULES: [Rule; 17] = {
    use Rule::*;
    [
        Id, BotL, AndL, OrR, AndR, OrL, ImpL, BoxL, FourL, DiaR, FourR, DiaL, ImpR, BoxR, Serial,
        Cut, BoxK,
    ]
};

/// Changes one thing, within the versions that these logics have. The statements are left as they were.
pub fn mutate(certificate: &mut Certificate, logics: &[Logic], random: &mut Rng) {
    let rows = certificate.formulas.len();
    let has_version_3 = logics.iter().any(|logic| logic.version() == 3);
    match (&mut certificate.evidence, random.u8(..10)) {
        (_, 0 | 1) => certificate.logic = *random.choice(logics).unwrap(),
        (_, 2 | 3) => mutate_rows(&mut certificate.formulas, random),
        (_, 4) if has_version_3 => mutate_axioms(&mut certificate.axioms, rows, random),
        (Evidence::Model(model), 5) if has_version_3 => {
            let other = WorldId::new(random.usize(..=model.worlds.len()));
            certificate.fallible = Some(other).filter(|&world| certificate.fallible != Some(world));
        }
        (Evidence::Model(model), _) => mutate_model(model, rows, random),
        (Evidence::Proof(proof), _) => mutate_proof(proof, rows, random),
        _ => unreachable!("evidence is a proof or a model"),
    }
}

fn some_row(rows: usize, random: &mut Rng) -> FormulaId {
    FormulaId::new(random.usize(..rows.max(1)))
}

fn near(index: u32, random: &mut Rng) -> u32 {
    index.saturating_add_signed(random.i32(-2..=2))
}

fn toggle(list: &mut Vec<FormulaId>, item: FormulaId) {
    if list.contains(&item) { list.retain(|&other| other != item) } else { list.push(item) }
}

fn mutate_rows(rows: &mut [Formula], random: &mut Rng) {
    let at = random.usize(..rows.len());
    let (a, b) = (some_row(at, random), some_row(at, random));
    let shapes = [
        Formula::Box(a),
        Formula::Dia(a),
        Formula::And(a, b),
        Formula::Or(a, b),
        Formula::Imp(a, b),
        Formula::Atom("z".into()),
        Formula::False,
    ];
    rows[at] = random.choice(shapes).unwrap();
}

fn mutate_axioms(axioms: &mut Vec<Axiom>, rows: usize, random: &mut Rng) {
    let kind = if random.bool() { AxiomKind::Scheme } else { AxiomKind::Premise };
    let formula = some_row(rows, random);
    if axioms.is_empty() || random.u8(..4) == 0 {
        return axioms.push(Axiom::new(kind, String::new(), formula));
    }
    let position = random.usize(..axioms.len());
    match random.u8(..3) {
        0 => _ = axioms.remove(position),
        1 => axioms[position].kind = kind,
        _ => axioms[position].formula = formula,
    }
}

fn mutate_model(model: &mut Model, rows: usize, random: &mut Rng) {
    let other = WorldId::new(random.usize(..model.worlds.len()));
    let world = random.choice(&mut model.worlds).unwrap();
    match random.u8(..8) {
        0 => world.r.push(other),
        1 => world.le.push(other),
        2 => _ = world.r.pop(),
        3 => _ = world.le.pop(),
        4 => model.root = other,
        5 => toggle(&mut world.right, some_row(rows, random)),
        _ => toggle(&mut world.left, some_row(rows, random)),
    }
}

fn mutate_proof(proof: &mut Proof, rows: usize, random: &mut Rng) {
    match (random.choice(&mut proof.lemmas), random.u8(..5)) {
        (Some(lemma), 0) => {
            let label = random.choice(&mut lemma.sequent).unwrap();
            match random.u8(..4) {
                0 => label.allowed = !label.allowed,
                1 => label.parent = label.parent.map(|parent| Label(near(parent.0, random))),
                2 => toggle(&mut label.left, some_row(rows, random)),
                _ => toggle(&mut label.right, some_row(rows, random)),
            }
        }
        (Some(lemma), 1 | 2) => mutate_steps(&mut lemma.steps, rows, random),
        _ => mutate_steps(&mut proof.steps, rows, random),
    }
}

fn mutate_steps(steps: &mut Vec<Step>, rows: usize, random: &mut Rng) {
    let (position, other) = (random.usize(..steps.len()), random.usize(..steps.len()));
    match random.u8(..7) {
        0 => steps.swap(position, other),
        1 => steps.insert(position, steps[other].clone()),
        2 if other > 0 => _ = steps.remove(position),
        _ => mutate_step(&mut steps[position], rows, random),
    }
}

fn mutate_step(step: &mut Step, rows: usize, random: &mut Rng) {
    let choice = random.u8(..4);
    match step {
        Step::Rule { rule, at, formula, to } => {
            match choice {
                0 => *rule = random.choice(RULES).unwrap(),
                1 => *at = Label(near(at.0, random)),
                2 => *to = Label(near(to.0, random)),
                _ => *formula = FormulaId(near(formula.0, random)),
            }
            if !rule.reaches() {
                *to = *at;
            }
        }
        Step::DiaK { at, left, right } => {
            let diamond = Some(some_row(rows, random)).filter(|_| random.bool());
            match choice {
                0 => *at = Label(near(at.0, random)),
                1 => std::mem::swap(left, right),
                2 => *left = diamond,
                _ => *right = diamond,
            }
        }
        Step::Axiom { at, axiom, formula } => match choice {
            0 => *at = Label(near(at.0, random)),
            1 => *axiom = random.usize(..=*axiom + 1),
            _ => *formula = some_row(rows, random),
        },
        Step::Lemma { lemma, .. } if choice == 0 => *lemma = random.usize(..=*lemma + 1),
        Step::Lemma { labels, .. } => {
            if let Some(label) = random.choice(labels) {
                *label = Label(near(label.0, random));
            }
        }
        _ => unreachable!("each kind of step has its mutants"),
    }
}

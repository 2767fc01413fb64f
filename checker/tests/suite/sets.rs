//! What a label holds, when the table is large and the branch forks, lifts and goes back.

use crate::common::check_any;
use fastrand::Rng;
use is4_check::Formula::{Atom, Box, False, Imp};
use is4_check::{
    Cause, Certificate, Evidence, FormulaId, Label, Lemma, LemmaLabel, Logic, Proof, Rule, Side,
    Step,
};
use std::collections::BTreeSet;

/// The table has ⊥, ⊤, so many atoms, and then a box for each row so far.
const ATOMS: usize = 3000;
const BOXES: usize = 2 + ATOMS;
const FALSE: FormulaId = FormulaId(0);
const TRUE: FormulaId = FormulaId(1);

fn step(rule: Rule, at: usize, formula: FormulaId) -> Step {
    Step::Rule { rule, at: Label::new(at), formula, to: Label::new(at) }
}

/// A random derivation from ⊥•, and the same sequents in plain sets.
struct Walk {
    logic: Logic,
    random: Rng,
    /// The formulas that it cuts. They are few, so that they meet.
    pool: Vec<FormulaId>,
    steps: Vec<Step>,
    /// For each leaf, the position of its step and the left formulas of its labels.
    leaves: Vec<(usize, Vec<BTreeSet<FormulaId>>)>,
}

impl Walk {
    fn derive(&mut self, mut labels: Vec<BTreeSet<FormulaId>>, depth: usize) {
        let x = labels.len() - 1;
        if depth == 0 {
            self.leaves.push((self.steps.len(), labels));
            return self.steps.push(step(Rule::BotL, 0, FALSE));
        }
        let formula = *self.random.choice(&self.pool).unwrap();
        self.steps.push(step(Rule::Cut, x, formula));
        let mut first = labels.clone();
        if formula == TRUE {
            self.steps.push(step(Rule::ImpR, x, formula));
            first.push(&labels[x] | &BTreeSet::from([FALSE]));
        } else if formula.index() >= BOXES {
            self.steps.push(step(Rule::BoxK, x, formula));
            let boxes = labels[x].iter().copied().filter(|f| f.index() >= BOXES);
            let bodies = boxes.clone().map(|f| FormulaId::new(f.index() - BOXES));
            first.push(bodies.chain(boxes.filter(|_| self.logic.has_4())).collect());
        }
        self.derive(first, depth - 1);
        labels[x].insert(formula);
        self.derive(labels, depth - 1);
    }
}

#[test]
fn a_label_has_just_the_formulas_that_plain_sets_would() {
    let atoms = (0..ATOMS).map(|number| Atom(format!("p{number}")));
    let boxes = (0..2 * BOXES).map(|row| Box(FormulaId::new(row)));
    let rows = Vec::from_iter([False, Imp(FALSE, FALSE)].into_iter().chain(atoms).chain(boxes));
    let mut counts = [0; 2];
    for (seed, logic) in (0..6).zip([Logic::CK, Logic::CS4].into_iter().cycle()) {
        let mut random = Rng::with_seed(seed);
        let mut pool = vec![TRUE; 4];
        for _ in 0..8 {
            let atom = random.usize(2..BOXES);
            pool.extend([0, 1, 2].map(|boxes| FormulaId::new(atom + boxes * BOXES)));
        }
        let left =
            Vec::from_iter(pool[4..].iter().copied().filter(|_| random.bool()).chain([FALSE]));
        let mut walk = Walk { logic, random, pool, steps: Vec::new(), leaves: Vec::new() };
        walk.derive(vec![BTreeSet::from_iter(left.clone())], 6);
        let sequent = vec![LemmaLabel { parent: None, allowed: true, left, right: Vec::new() }];
        for _ in 0..40 {
            // `id` looks on the left first, so its error says whether a formula is there.
            let (position, labels) = walk.random.choice(&walk.leaves).unwrap();
            let x = walk.random.usize(..labels.len());
            let formula = *walk.random.choice(&walk.pool).unwrap();
            let mut steps = walk.steps.clone();
            steps[*position] = step(Rule::Id, x, formula);
            let lemmas = vec![Lemma { sequent: sequent.clone(), steps }];
            let steps = vec![step(Rule::ImpR, 0, TRUE), step(Rule::BotL, 1, FALSE)];
            let proof = Evidence::Proof(Proof { lemmas, steps });
            let mut certificate = Certificate::new("~false".into(), rows.clone(), TRUE, proof);
            certificate.logic = logic;
            let is_there = match check_any(&certificate).map_err(|error| error.cause) {
                Err(Cause::Absent { side, formula: f, .. }) if f == formula => side == Side::Right,
                other => other.is_ok(),
            };
            assert_eq!(is_there, labels[x].contains(&formula), "seed {seed}, step {position}");
            counts[usize::from(is_there)] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 50), "{counts:?}");
}

//! Gives instances to the engine as hypotheses, and turns its proof into one with `axiom` steps.
//!
//! The engine is asked for H₀ ∧ □(H₁ ∧ □(…)) ⊃ goal, where Hₙ is the conjunction of the instances that
//! have depth n or more. Each instance I stands there as I ∧ m, where the atom m marks its axiom and
//! occurs nowhere else. Call a formula that has a marker a *wrapper*. All that the proof does with
//! wrappers is to bring an instance to a label, which an `axiom` step does at once. So the step that
//! takes I ∧ m apart becomes such a step, and the other steps on wrappers are dropped.

use super::Theory;
use crate::budget::Budget;
use crate::certificate::{
    Labels, inline_single_uses, premise_count, root_sequent, subtree_ends, trim,
};
use crate::formula::{Formula, Node, Table};
use crate::search;
use is4_check::{
    Certificate, Evidence, FormulaId, Label, Lemma, LemmaLabel, Logic, Proof, Rule, Step,
};

/// A marker's name is this sign and the position of its axiom. No atom of a user has such a name.
const MARKER: char = '#';

/// An instance that is assumed under each number of boxes up to its depth.
#[derive(Clone, Copy)]
pub struct Hypothesis {
    pub axiom: usize,
    pub formula: FormulaId,
    pub depth: usize,
}

/// The implication from the hypotheses to the goal.
pub fn pose(table: &Table, goal: FormulaId, hypotheses: &[Hypothesis]) -> Formula {
    let mut table = table.clone();
    // It makes a wrapper of the whole, even without a hypothesis.
    let empty = table.atom(&MARKER.to_string());
    let deepest = hypotheses.iter().map(|hypothesis| hypothesis.depth).max().unwrap_or(0);
    let mut deeper: Option<FormulaId> = None;
    for depth in (0..=deepest).rev() {
        let mut all = deeper.map_or(empty, |deeper| table.add(Node::Box(deeper)));
        for hypothesis in hypotheses.iter().filter(|hypothesis| hypothesis.depth >= depth) {
            let marker = table.atom(&format!("{MARKER}{}", hypothesis.axiom));
            let marked = table.add(Node::And(hypothesis.formula, marker));
            all = table.add(Node::And(all, marked));
        }
        deeper = Some(all);
    }
    let implication = table.add(Node::Imp(deeper.expect("depth 0 is among them"), goal));
    table.formula(implication)
}

/// The engine's proof of what [`pose`] gave it.
pub struct Proved {
    pub posed: Formula,
    pub proof: Proof,
    /// The positions of the hypotheses in the pool.
    pub used: Vec<usize>,
}

impl Proved {
    pub fn certificate(self, theory: &Theory<'_>, shorten: bool, budget: &Budget) -> Certificate {
        let Self { posed, proof, .. } = self;
        let logic = theory.logic;
        let mut proof = trim(logic, &posed.table, posed.goal, proof);
        if shorten {
            proof = search::shorter(logic, &posed, proof, budget);
        }
        let mut table = theory.table.clone();
        let eraser = Eraser::new(logic, &posed, theory.goal, &mut table);
        let lemmas = proof.lemmas.iter().map(|lemma| eraser.lemma(lemma)).collect();
        let steps = eraser.steps(&root_sequent(posed.goal), &proof.steps);
        let proof = inline_single_uses(logic, Proof { lemmas, steps });
        let proof = trim(logic, &table, theory.goal, proof);
        theory.certificate(&table, Evidence::Proof(proof))
    }
}

struct Eraser<'p> {
    logic: Logic,
    posed: &'p Formula,
    goal: FormulaId,
    /// For each formula of `posed`, its row in the certificate; `None` for a wrapper.
    rows: Vec<Option<FormulaId>>,
}

impl<'p> Eraser<'p> {
    fn new(logic: Logic, posed: &'p Formula, goal: FormulaId, table: &mut Table) -> Self {
        let mut rows: Vec<Option<FormulaId>> = Vec::with_capacity(posed.table.len());
        for id in posed.table.ids() {
            let row = match posed.table[id] {
                Node::Atom(atom) => {
                    let name = posed.table.name(atom);
                    (!name.starts_with(MARKER)).then(|| table.atom(name))
                }
                node if node.args().any(|arg| rows[arg.index()].is_none()) => None,
                node => {
                    Some(table.add(node.map(|arg| rows[arg.index()].expect("it is no wrapper"))))
                }
            };
            rows.push(row);
        }
        Self { logic, posed, goal, rows }
    }

    fn row(&self, formula: FormulaId) -> Option<FormulaId> {
        self.rows[formula.index()]
    }

    fn lemma(&self, lemma: &Lemma) -> Lemma {
        let right_row = |&formula: &FormulaId| {
            if formula == self.posed.goal { Some(self.goal) } else { self.row(formula) }
        };
        let label = |label: &LemmaLabel| {
            let left = label.left.iter().filter_map(|&formula| self.row(formula)).collect();
            let right = label.right.iter().map(right_row).collect::<Option<_>>()?;
            Some(LemmaLabel { parent: label.parent, allowed: true, left, right })
        };
        match lemma.sequent.iter().map(label).collect::<Option<Vec<_>>>() {
            Some(sequent) => Lemma { sequent, steps: self.steps(&lemma.sequent, &lemma.steps) },
            // Only a cut puts a wrapper on the right, and that premise goes. So nothing cites this.
            None => lemma.clone(),
        }
    }

    fn steps(&self, sequent: &[LemmaLabel], steps: &[Step]) -> Vec<Step> {
        let ends = subtree_ends(steps);
        let mut labels = Labels::new(self.logic, sequent);
        // The lift for the implication is dropped, so each of its copies is the label that it copied.
        let mut copies = 0;
        let mut waiting = Vec::new();
        let mut result = Vec::with_capacity(steps.len());
        let mut position = 0;
        while let Some(step) = steps.get(position) {
            position += 1;
            match *step {
                Step::Rule { rule: Rule::Cut, formula, .. } if self.row(formula).is_none() => {
                    position = ends[position];
                    continue;
                }
                Step::Rule { rule: Rule::ImpR, formula, .. } if formula == self.posed.goal => {
                    let originals = labels.len();
                    labels.take(step);
                    copies = labels.len() - originals;
                    continue;
                }
                _ => _ = labels.take(step),
            }
            let place = |label: Label| label.index().checked_sub(copies).map_or(label, Label::new);
            result.extend(self.step(step, place));
            match premise_count(step) {
                2 => waiting.push((labels.len(), copies)),
                0 => {
                    let Some(resumed) = waiting.pop() else { break };
                    labels.truncate(resumed.0);
                    copies = resumed.1;
                }
                _ => {}
            }
        }
        result
    }

    fn step(&self, step: &Step, place: impl Fn(Label) -> Label) -> Option<Step> {
        let row = |formula| self.row(formula).expect("no wrapper is a diamond");
        Some(match *step {
            Step::Rule { rule: Rule::Serial, at, formula, to } => {
                Step::Rule { rule: Rule::Serial, at: place(at), formula, to: place(to) }
            }
            Step::Rule { rule: Rule::AndL, at, formula, .. }
                if let Some((instance, axiom)) = self.marked(formula) =>
            {
                Step::Axiom { at: place(at), axiom, formula: instance }
            }
            Step::Rule { rule, at, formula, to } => {
                Step::Rule { rule, at: place(at), formula: self.row(formula)?, to: place(to) }
            }
            Step::DiaK { at, left, right } => {
                Step::DiaK { at: place(at), left: left.map(row), right: right.map(row) }
            }
            Step::Lemma { lemma, ref labels } => {
                Step::Lemma { lemma, labels: labels.iter().copied().map(place).collect() }
            }
            _ => unreachable!("the engine takes no other step"),
        })
    }

    /// For I ∧ m: the row of I, and the position of the axiom that m marks.
    fn marked(&self, formula: FormulaId) -> Option<(FormulaId, usize)> {
        let table = &self.posed.table;
        let Node::And(instance, marker) = table[formula] else { return None };
        let Node::Atom(name) = table[marker] else { return None };
        let axiom = table.name(name).strip_prefix(MARKER)?.parse().ok()?;
        Some((self.row(instance)?, axiom))
    }
}

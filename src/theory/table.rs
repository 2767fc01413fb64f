//! A question with its formulas in one table, and the certificates that answer it.

use crate::budget::{Budget, Stop};
use crate::formula::{Formula, Node, Table};
use crate::model::{self, Frame, Structure};
use crate::question::Question;
use is4_check::{Axiom, Certificate, Evidence, FormulaId, Logic, World};

pub struct Theory<'q> {
    pub question: &'q Question,
    pub logic: Logic,
    /// The goal, the premises, ⊥ and the schemes, in this order. The searches extend copies of it.
    pub table: Table,
    pub goal: FormulaId,
    /// The rows that come before those of the schemes. Instances are built from these.
    pub given_rows: usize,
    /// The row of each axiom.
    pub rows: Vec<FormulaId>,
}

impl<'q> Theory<'q> {
    pub fn new(question: &'q Question) -> Self {
        let mut table = question.goal.table.clone();
        for axiom in question.axioms.iter().filter(|axiom| !axiom.has_instances()) {
            table.adopt(&axiom.formula);
        }
        table.add(Node::False);
        let given_rows = table.len();
        let rows = question.axioms.iter().map(|axiom| table.adopt(&axiom.formula)).collect();
        Self { question, logic: question.logic, table, goal: question.goal.goal, given_rows, rows }
    }

    /// The schemes that have an atom, each with its position among the axioms.
    pub fn schemes(&self) -> impl Iterator<Item = (usize, &'q Formula)> + use<'q> {
        let axioms = self.question.axioms.iter().enumerate();
        axioms.filter(|(_, axiom)| axiom.has_instances()).map(|(at, axiom)| (at, &axiom.formula))
    }

    /// The other axioms, which stand for themselves alone.
    pub fn premises(&self) -> impl Iterator<Item = (usize, FormulaId)> {
        let rows = self.rows.iter().copied().enumerate();
        rows.filter(|&(at, _)| !self.question.axioms[at].has_instances())
    }

    /// Whether each scheme holds in the frame of `worlds` under every valuation.
    pub fn is_validated_by(&self, worlds: &[World], budget: &Budget) -> Result<bool, Stop> {
        let frame = Frame::new(self.logic, &self.table, worlds);
        for (_, scheme) in self.schemes() {
            if model::refute_in(&frame, &scheme.table, scheme.goal, &[], budget)?.is_some() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The certificate for a model in which the goal fails at `root`.
    pub fn refutation(&self, worlds: &[World], root: usize) -> Certificate {
        let happy = Structure::new(self.logic, &self.table, worlds).happy_model(self.goal, root);
        self.certificate(&self.table, Evidence::Model(model::renumbered(self.logic, happy)))
    }

    /// `table` extends that of the theory.
    pub fn certificate(&self, table: &Table, evidence: Evidence) -> Certificate {
        let statement = self.question.goal.to_string();
        let mut certificate =
            crate::certificate::assemble(self.logic, statement, table, self.goal, evidence);
        let axioms = self.question.axioms.iter().zip(&self.rows);
        certificate.axioms =
            axioms.map(|(it, &row)| Axiom::new(it.kind, it.formula.to_string(), row)).collect();
        certificate
    }
}

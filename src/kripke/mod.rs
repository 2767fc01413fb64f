//! A model that can be asked questions: one that the search found, or one that a person wrote.

mod faults;
mod read;

use crate::budget::{Budget, Unknown};
use crate::decide::{Decision, Undecided, checked};
use crate::formula::{Formula, Node, Table};
use crate::model::{self, Frame, MOST_CLOSED_WORLDS, Structure};
use crate::question::{Axiom, Question};
use crate::text::join;
use crate::theory::Theory;
use is4_check::{AxiomKind, Certificate, FormulaId, Logic, Model, World, WorldId};
use std::fmt;

/// Named worlds with R, ≤ and true atoms. The worlds are numbered from 0.
///
/// One that was [read](Self::read) need not meet the conditions of its logic: ask for its
/// [faults](Self::faults) first. The methods panic on a number that is no world.
#[derive(Clone, Debug)]
pub struct KripkeModel {
    names: Vec<String>,
    /// The atoms, and ⊥ if a world is fallible.
    table: Table,
    /// The edges as they were given, and what of `table` holds.
    worlds: Vec<World>,
    root: usize,
    frame: Frame,
    notes: Vec<String>,
}

/// Why a model gives no answer.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum EvalError {
    /// The certificate holds a derivation.
    #[error("the certificate holds a derivation, and no model")]
    NoModel,
    /// The model has more worlds than can be evaluated.
    #[error("the model has {0} worlds, which is past the limit of {MOST_CLOSED_WORLDS}")]
    TooLarge(usize),
    /// The checker rejects the certificate.
    #[error("the certificate is rejected: {0}")]
    Rejected(is4_check::Error),
    /// The first of its [faults](KripkeModel::faults).
    #[error("it is no model of {0}: {1}")]
    Faulty(Logic, String),
    /// An axiom of the question, and how it fails.
    #[error("the {} {} does not hold: {}", .0.kind, .0.formula, .1)]
    AxiomFails(Box<Axiom>, Refutation),
    /// The goal holds at every world.
    #[error("the formula holds at every world, so this is no countermodel")]
    GoalHolds,
    /// A limit was hit.
    #[error(transparent)]
    Undecided(#[from] Undecided),
}

/// How an axiom fails in a model. It displays as `with a = {x, y} it fails at x`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refutation {
    /// For each atom of a scheme, the names of the worlds at which it is to hold.
    pub valuation: Vec<(String, Vec<String>)>,
    /// The name of a world at which the axiom then fails.
    pub world: String,
}

impl fmt::Display for Refutation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.valuation.is_empty() {
            let set = |(atom, worlds): &(String, Vec<String>)| {
                format!("{atom} = {{{}}}", worlds.join(", "))
            };
            write!(out, "with {} ", join(self.valuation.iter().map(set), " and "))?;
        }
        write!(out, "it fails at {}", self.world)
    }
}

impl KripkeModel {
    /// The countermodel of a certificate, which is checked first. Its worlds are named w0, w1, ….
    pub fn from_certificate(certificate: &Certificate) -> Result<Self, EvalError> {
        crate::decide::check_any(certificate, &|_| true).map_err(EvalError::Rejected)?;
        let (rows, found) = model::of(certificate).ok_or(EvalError::NoModel)?;
        if found.worlds.len() > MOST_CLOSED_WORLDS {
            return Err(EvalError::TooLarge(found.worlds.len()));
        }
        let mut table = Table::default();
        for name in rows.names() {
            table.atom(name);
        }
        table.add(Node::False);
        let mut worlds = model::translated(&rows, &found.worlds, &table);
        // With t the loop goes without saying, but the model may yet be read in a logic without t.
        if let Some(fallible) = certificate.fallible
            && !worlds[fallible.index()].r.contains(&fallible)
        {
            worlds[fallible.index()].r.push(fallible);
        }
        let frame = Frame::new(certificate.logic, &table, &worlds);
        let names = (0..worlds.len()).map(|world| format!("w{world}")).collect();
        Ok(Self { names, table, worlds, root: found.root.index(), frame, notes: Vec::new() })
    }

    /// The same edges and atoms, with R closed as another logic asks.
    #[must_use]
    pub fn in_logic(self, logic: Logic) -> Self {
        Self { frame: Frame::new(logic, &self.table, &self.worlds), ..self }
    }

    /// The logic by which R is closed and ◇ is read.
    pub fn logic(&self) -> Logic {
        self.frame.logic
    }

    /// The name of each world.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The world that is marked as the root, or else the first.
    pub fn root(&self) -> usize {
        self.root
    }

    /// The world at which ⊥ holds.
    pub fn fallible(&self) -> Option<usize> {
        self.frame.fallible
    }

    /// Where the writer may have meant something else: how the text was read.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Whether x R y, in the closure of the edges.
    pub fn reaches(&self, x: usize, y: usize) -> bool {
        self.frame.r[x][y]
    }

    /// Whether x ≤ y, in the closure of the edges.
    pub fn is_below(&self, x: usize, y: usize) -> bool {
        self.frame.le[x][y]
    }

    /// Whether `formula` holds at `world`. An atom that the model does not list is false.
    pub fn holds(&self, formula: &Formula, world: usize) -> bool {
        assert!(world < self.worlds.len(), "there is no world {world}");
        self.forcing(formula).contains(&world)
    }

    /// The worlds at which `formula` holds, in order.
    pub fn forcing(&self, formula: &Formula) -> Vec<usize> {
        let (table, model, goal) = self.with_goal(Some(formula));
        let structure = Structure::new(self.logic(), &table, &model.worlds);
        structure.forcing(goal.expect("a goal was given")).ones().collect()
    }

    /// `None` if a premise holds at every world, or a scheme does so under every valuation.
    pub fn refutation(&self, axiom: &Axiom) -> Result<Option<Refutation>, Unknown> {
        self.refutation_within(axiom, &crate::decide::Options::default().budget())
    }

    pub(crate) fn refutation_within(
        &self,
        axiom: &Axiom,
        budget: &Budget,
    ) -> Result<Option<Refutation>, Unknown> {
        let name = |world: usize| self.names[world].clone();
        if axiom.kind == AxiomKind::Premise {
            let failing = self.first_failure(&axiom.formula);
            return Ok(
                failing.map(|world| Refutation { valuation: Vec::new(), world: name(world) })
            );
        }
        let Formula { table, goal, .. } = &axiom.formula;
        let found =
            budget.whole_run(|| model::refute_in(&self.frame, table, *goal, &[], budget))?;
        Ok(found.map(|found| {
            let sets = found.valuation(table).into_iter().map(|set| set.ones().map(name).collect());
            let valuation = table.names().map(String::from).zip(sets).collect();
            Refutation { valuation, world: name(found.root) }
        }))
    }

    /// The root if the formula fails there, else the first world at which it does.
    fn first_failure(&self, formula: &Formula) -> Option<usize> {
        let forcing = self.forcing(formula);
        let mut worlds = [self.root].into_iter().chain(0..self.worlds.len());
        worlds.find(|world| forcing.binary_search(world).is_err())
    }

    /// The checked certificate that this model refutes `question`, in the question's logic. Its worlds
    /// keep their numbers, and its notes have their names.
    pub fn certificate(&self, question: &Question) -> Result<Decision, EvalError> {
        let this = self.clone().in_logic(question.logic);
        if let Some(fault) = this.faults().into_iter().next() {
            return Err(EvalError::Faulty(question.logic, fault));
        }
        for axiom in &question.axioms {
            if let Some(refutation) = this.refutation(axiom).map_err(Undecided::Unknown)? {
                return Err(EvalError::AxiomFails(Box::new(axiom.clone()), refutation));
            }
        }
        let root = this.first_failure(&question.goal).ok_or(EvalError::GoalHolds)?;
        let theory = Theory::new(question);
        let mut table = theory.table.clone();
        for name in this.table.names() {
            table.atom(name);
        }
        let worlds = model::translated(&this.table, &this.worlds, &table);
        let happy = Structure::new(question.logic, &table, &worlds).happy_model(theory.goal, root);
        let mut certificate = theory.certificate(&table, is4_check::Evidence::Model(happy));
        certificate.meta = Some(vec![("worlds".into(), this.names.join(", "))]);
        Ok(checked(certificate, None, &Budget::unlimited())?)
    }

    /// The model as the figures take it, over a table that holds `goal` too.
    pub(crate) fn with_goal(&self, goal: Option<&Formula>) -> (Table, Model, Option<FormulaId>) {
        let mut table = self.table.clone();
        let goal = goal.map(|goal| table.adopt(goal));
        let worlds = model::translated(&self.table, &self.worlds, &table);
        (table, Model { root: WorldId::new(self.root), worlds }, goal)
    }
}

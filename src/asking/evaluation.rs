//! What holds in a model that a person wrote.

use super::remarks::brief;
use crate::formula::{Formula, Table};
use crate::kripke::KripkeModel;
use crate::question::{Axiom, Question};
use crate::render::model::Subject;
use crate::render::{Drawing, Extent, Format, RenderError, Style};
use crate::text::{join, printable};
use is4_check::{AxiomKind, Certificate, FormulaId, Model, WorldId};

/// A sentence on one axiom, and whether the model has it. That is `None` past the limit of the work.
pub struct Check {
    pub holds: Option<bool>,
    pub line: String,
}

/// A model, with a formula if there is one to evaluate.
pub struct Evaluation<'e> {
    kripke: &'e KripkeModel,
    /// The atoms of the model, and the formula.
    pub table: Table,
    /// As it is written.
    pub model: Model,
    pub goal: Option<FormulaId>,
    /// The worlds at which the formula fails.
    pub failing: Vec<usize>,
    /// The root that the person gave.
    own_root: WorldId,
}

impl<'e> Evaluation<'e> {
    pub fn new(kripke: &'e KripkeModel, formula: Option<&Formula>) -> Self {
        let (table, model, goal) = kripke.with_goal(formula);
        let mut failing = Vec::new();
        if let Some(formula) = formula {
            let forcing = kripke.forcing(formula);
            failing.extend(
                (0..model.worlds.len()).filter(|world| forcing.binary_search(world).is_err()),
            );
        }
        Self { kripke, table, own_root: model.root, model, goal, failing }
    }

    /// Moves the root to a world at which the formula fails, unless it is at one.
    pub fn rooted_at_a_failure(mut self) -> Self {
        if !self.failing.contains(&self.model.root.index())
            && let Some(&world) = self.failing.first()
        {
            self.model.root = WorldId::new(world);
        }
        self
    }

    /// A sentence that says so, if the root has moved.
    pub fn moved_root(&self) -> Option<String> {
        let [old, new] = [self.own_root, self.model.root].map(|it| &self.names()[it.index()]);
        let sentence = || format!("it holds at the root {old}, so {new} is taken as the root");
        (old != new).then(|| printable(&sentence()))
    }

    pub fn names(&self) -> &[String] {
        self.kripke.names()
    }

    /// "at a, b" for the worlds at which the formula fails, or else "at every world".
    pub fn place(&self) -> String {
        if self.failing.is_empty() {
            return "at every world".into();
        }
        printable(&format!("at {}", join(self.failing.iter().map(|&it| &self.names()[it]), ", ")))
    }

    pub fn check(&self, axiom: &Axiom) -> Check {
        let (holds, result) = match self.kripke.refutation(axiom) {
            Ok(None) if axiom.kind == AxiomKind::Scheme => {
                (Some(true), "the frame validates it".into())
            }
            Ok(None) => (Some(true), "it holds at every world".into()),
            Ok(Some(refutation)) => (Some(false), refutation.to_string()),
            Err(why) => (None, format!("unknown: {why}")),
        };
        let line = format!("{} {}: {result}", axiom.kind, brief(&axiom.formula));
        Check { holds, line: printable(&line) }
    }

    fn subject(&self) -> Subject<'_> {
        let Self { kripke, ref table, ref model, goal, .. } = *self;
        Subject {
            logic: kripke.logic(),
            table,
            model,
            names: Some(self.names()),
            goal,
            axioms: &[],
        }
    }

    /// The model as it was understood, the argument at its root, and where each subformula holds.
    pub fn lines(&self) -> Vec<String> {
        self.subject().text(Extent::Whole).lines
    }

    pub fn draw(&self, format: Format, style: &Style) -> Result<Drawing, RenderError> {
        let has_faults = !self.kripke.faults().is_empty();
        let opening = if has_faults { "Not a model" } else { "A model" };
        let title = format!("{opening} in {}", self.kripke.logic());
        self.subject().draw(&title, has_faults, format, style)
    }
}

/// The checked certificate that `goal` does not follow from `axioms`, if `kripke` shows that.
pub fn certificate(
    kripke: &KripkeModel,
    goal: Option<&Formula>,
    axioms: &[Axiom],
) -> Result<Certificate, String> {
    let goal = goal.cloned().ok_or("a certificate needs a formula that fails")?;
    let question = axioms.iter().cloned().fold(Question::new(kripke.logic(), goal), Question::with);
    Ok(kripke.certificate(&question).map_err(|why| why.to_string())?.certificate)
}

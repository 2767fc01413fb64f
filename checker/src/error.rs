//! Where and why a certificate is rejected.

use crate::{AxiomKind, FormulaId, Label, Logic, Side, WorldId};
use std::fmt;

/// A rejection.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{place}: {cause}")]
#[non_exhaustive]
pub struct Error {
    /// Where the fault is.
    pub place: Place,
    /// What is wrong there.
    pub cause: Cause,
}

/// A part of a certificate. `lemma` is `None` in the main derivation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Place {
    File,
    Text { line: usize, column: usize },
    Row(FormulaId),
    Goal,
    Statement,
    LemmaLabel { lemma: usize, label: Label },
    Derivation { lemma: Option<usize> },
    Step { lemma: Option<usize>, step: usize, rule: &'static str },
    Model,
    World(WorldId),
    Axiom(usize),
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::File => write!(out, "file"),
            Self::Text { line, column } => write!(out, "line {line}, column {column}"),
            Self::Row(row) => write!(out, "formula {row}"),
            Self::Goal => write!(out, "goal"),
            Self::Statement => write!(out, "statement"),
            Self::LemmaLabel { lemma, label } => write!(out, "lemma {lemma}, label {label}"),
            Self::Derivation { lemma: None } => write!(out, "proof"),
            Self::Derivation { lemma: Some(lemma) } => write!(out, "lemma {lemma}"),
            Self::Step { lemma, step, rule } => {
                write!(out, "{}, step {step} ({rule})", Self::Derivation { lemma })
            }
            Self::Model => write!(out, "model"),
            Self::World(world) => write!(out, "world {world}"),
            Self::Axiom(axiom) => write!(out, "axiom {axiom}"),
        }
    }
}

/// The condition that fails. Each variant's message explains it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Cause {
    #[error("{0}")]
    Malformed(String),
    #[error("past the limit of {limit} {what}")]
    TooLarge { what: &'static str, limit: usize },
    #[error("its logic is {found}, not {wanted}; `--logic {found}` or `--logic any` accepts it")]
    OtherLogic { found: Logic, wanted: Logic },
    #[error("the check was stopped")]
    Stopped,

    #[error("argument {0} is not an earlier row")]
    ArgumentNotEarlier(FormulaId),
    #[error("the formula stands twice: it repeats row {0}")]
    FormulaTwice(FormulaId),
    #[error("{0:?} is not an atom name")]
    AtomName(String),
    #[error("formula {0} is out of range")]
    NoSuchFormula(FormulaId),
    #[error("it is not the goal's canonical text: they differ at byte {0}")]
    OtherStatement(usize),

    #[error("the sequent has no label")]
    EmptySequent,
    #[error("the first label has no parent, and each other label names an earlier one")]
    BadParent,
    #[error("the label is forbidden, but its parent is allowed")]
    ForbiddenUnderAllowed,
    #[error("the steps end while a branch is open")]
    OpenBranch,
    #[error("the steps end while the second premise of step {step} ({rule}) is open")]
    OpenPremise { step: usize, rule: &'static str },
    #[error("a step follows the end of the last branch")]
    StepAfterEnd,
    #[error("label {0} does not exist on this branch")]
    NoSuchLabel(Label),
    #[error("formula {formula} is not on the {side} of label {label}")]
    Absent { label: Label, side: Side, formula: FormulaId },
    #[error("the rule is for {expected}, which formula {formula} is not")]
    WrongShape { formula: FormulaId, expected: &'static str },
    #[error("labels {0} and {1} are in different layers")]
    OtherLayer(Label, Label),
    #[error("label {to} is not reachable from label {from}")]
    Unreachable { from: Label, to: Label },
    #[error("label {0} is forbidden, so the derivation is not tidy")]
    Forbidden(Label),
    #[error("label {0} is not in the newest layer")]
    OldLayer(Label),
    #[error("the rule needs a logic that has {0}")]
    NeedsAxiom(&'static str),
    #[error("label {0} is in an inner layer")]
    Inner(Label),
    #[error("lemma {0} is not an earlier lemma")]
    LemmaNotEarlier(usize),
    #[error("the lemma has {expected} labels, but the map has {found}")]
    MapLength { expected: usize, found: usize },
    #[error("the map does not keep R: label {to} is not reachable from label {from}")]
    MapBreaksR { from: Label, to: Label },

    #[error("the root, world {0}, is out of range")]
    NoSuchRoot(WorldId),
    #[error("successor {0} is out of range")]
    NoSuchWorld(WorldId),
    #[error("the world has no successor, but R is serial in a logic that has d")]
    NotSerial,
    #[error("monotonicity fails: left formula {formula} is lost at world {above}")]
    NotMonotone { formula: FormulaId, above: WorldId },
    #[error("F1 fails: {x} R {y} <= {z}, but nothing above {x} reaches {z}")]
    F1 { x: usize, y: usize, z: usize },
    #[error("F2 fails: {x} R {y} and {x} <= {z}, but {z} reaches nothing above {y}")]
    F2 { x: usize, y: usize, z: usize },
    #[error("the goal is not on the right of the root")]
    GoalNotAtRoot,
    #[error("the root forces the goal")]
    GoalForced,
    #[error("formula {formula} on the {side} is unhappy: it needs {needs}")]
    Unhappy { formula: FormulaId, side: Side, needs: &'static str },

    #[error(
        "the certificate assumes the {kind} {statement}; `{} {statement:?}` or `--any-axioms` accepts it",
        if *kind == AxiomKind::Scheme { "--axiom" } else { "--global" }
    )]
    OtherAxiom { kind: AxiomKind, statement: String },
    #[error("its statement is not the canonical text of its formula: they differ at byte {0}")]
    OtherAxiomText(usize),
    #[error("axiom {0} is out of range")]
    NoSuchAxiom(usize),
    #[error(
        "formula {formula} is not {} {axiom}",
        if *kind == AxiomKind::Scheme { "an instance of scheme" } else { "premise" }
    )]
    NotTheAxiom { formula: FormulaId, kind: AxiomKind, axiom: usize },
    #[error("a sequent of a constructive logic has one label")]
    SecondLabel,
    #[error("a constructive logic does not have this rule")]
    NotConstructive,
    #[error("the rule needs a constructive logic")]
    OnlyConstructive,
    #[error("without a diamond on the left, the rule needs a logic that has d")]
    NoLeftDiamond,
    #[error("without a diamond on the right, the rule needs a logic that has k5")]
    NoRightDiamond,
    #[error("the world is above another, but <= is equality in a classical logic")]
    ClassicalOrder,
    #[error("only a model of CK, CD, CT or CS4 may have a fallible world")]
    Fallible,
    #[error("the fallible world, {0}, is out of range")]
    NoSuchFallibleWorld(WorldId),
    #[error("the fallible world must reach itself and no other, both by R and by <=")]
    FallibleReach,
    #[error(
        "formula {formula} is listed on the {side}, but {} here",
        if *side == Side::Left { "fails" } else { "holds" }
    )]
    WronglyListed { formula: FormulaId, side: Side },
    #[error("formula {0} is an axiom, but fails here")]
    AxiomFails(FormulaId),
    #[error(
        "formula {0} is a scheme, but fails here when its atoms are given other sets of worlds"
    )]
    SchemeFails(FormulaId),
}

impl Cause {
    pub(crate) fn at(self, place: Place) -> Error {
        Error { place, cause: self }
    }
}

/// The outcome of a check, before it is known where that was.
pub(crate) type Checked<T = ()> = Result<T, Cause>;
/// The outcome of a check that says where the fault is.
pub(crate) type Placed<T = ()> = Result<T, Error>;

/// For `map_err`.
pub(crate) fn at(place: Place) -> impl FnOnce(Cause) -> Error {
    move |cause| cause.at(place)
}

#[inline]
pub(crate) fn require(condition: bool, otherwise: Cause) -> Checked {
    if condition { Ok(()) } else { Err(otherwise) }
}

/// Requires something of a world.
pub(crate) fn require_at(world: WorldId, condition: bool, otherwise: Cause) -> Placed {
    require(condition, otherwise).map_err(at(Place::World(world)))
}

#[inline]
pub(crate) fn within(count: usize, limit: usize, what: &'static str) -> Checked {
    require(count <= limit, Cause::TooLarge { what, limit })
}

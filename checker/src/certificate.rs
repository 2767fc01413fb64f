//! The data of a certificate, as `docs/certificate.md` defines it. Nothing here is checked yet.

use crate::{Cause, Logic};
use std::fmt;

macro_rules! index_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Deserialize)]
        #[serde(transparent)]
        pub struct $name(pub u32);

        impl $name {
            /// The index of the item at `position` in its list.
            pub fn new(position: usize) -> Self {
                Self(u32::try_from(position).unwrap_or(u32::MAX))
            }

            /// The item's position in its list.
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(out)
            }
        }
    };
}

index_type!(
    /// A row of the formula table.
    FormulaId
);
index_type!(
    /// A label. Labels are numbered along each branch in the order of their creation.
    Label
);
index_type!(
    /// A world of a model.
    WorldId
);

impl FormulaId {
    pub(crate) fn row(self, formulas: &[Formula]) -> Result<&Formula, Cause> {
        formulas.get(self.index()).ok_or(Cause::NoSuchFormula(self))
    }
}

/// One formula, with a proof or a countermodel.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Certificate {
    /// The logic in which the verdict holds.
    pub logic: Logic,
    /// The canonical text of the goal.
    pub statement: String,
    /// The formula table.
    pub formulas: Vec<Formula>,
    /// The formula that the certificate is about.
    pub goal: FormulaId,
    /// The proof or the model.
    pub evidence: Evidence,
    /// What is assumed beside the logic's own axioms.
    pub axioms: Vec<Axiom>,
    /// The world of the model at which ⊥ holds, if there is one.
    pub fallible: Option<WorldId>,
    /// Notes, as pairs of a key and a text. No check depends on them.
    pub meta: Option<Vec<(String, String)>>,
}

impl Certificate {
    /// A certificate of IS4, without notes.
    pub fn new(
        statement: String,
        formulas: Vec<Formula>,
        goal: FormulaId,
        evidence: Evidence,
    ) -> Self {
        let (axioms, fallible, meta) = (Vec::new(), None, None);
        Self { logic: Logic::IS4, statement, formulas, goal, evidence, axioms, fallible, meta }
    }

    /// The version of the format in which it is written.
    pub fn version(&self) -> u32 {
        if self.axioms.is_empty() { self.logic.version() } else { 3 }
    }

    /// The verdict that the certificate claims. Only [`check`](crate::check) establishes it.
    pub fn verdict(&self) -> Verdict {
        match self.evidence {
            Evidence::Proof(_) => Verdict::Valid,
            Evidence::Model(_) => Verdict::Invalid,
        }
    }
}

/// A formula that is assumed beside the logic's own axioms.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Axiom {
    /// Whether it stands for its instances too.
    pub kind: AxiomKind,
    /// The canonical text of the formula.
    pub statement: String,
    /// Its row in the table.
    pub formula: FormulaId,
}

impl Axiom {
    /// An axiom, from its fields.
    pub fn new(kind: AxiomKind, statement: String, formula: FormulaId) -> Self {
        Self { kind, statement, formula }
    }
}

/// What an axiom stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum AxiomKind {
    /// All its instances: each atom may be replaced by any formula.
    Scheme,
    /// Itself, at every world.
    Premise,
}

impl fmt::Display for AxiomKind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Scheme => "scheme",
            Self::Premise => "premise",
        })
    }
}

/// Whether a formula holds in a logic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It is forced at every world of every model.
    Valid,
    /// Some world of some model does not force it.
    Invalid,
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Valid => "valid",
            Self::Invalid => "invalid",
        })
    }
}

/// What backs the verdict.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Evidence {
    /// A derivation of the goal.
    Proof(Proof),
    /// A countermodel to the goal.
    Model(Model),
}

/// A row of the formula table. Arguments point to earlier rows.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Formula {
    /// ⊥
    False,
    /// An atom, by name.
    Atom(String),
    /// □A
    Box(FormulaId),
    /// ◇A
    Dia(FormulaId),
    /// A ∧ B
    And(FormulaId, FormulaId),
    /// A ∨ B
    Or(FormulaId, FormulaId),
    /// A ⊃ B
    Imp(FormulaId, FormulaId),
}

impl Formula {
    /// The immediate subformulas, from left to right.
    pub fn args(&self) -> Vec<FormulaId> {
        self.parts().collect()
    }

    pub(crate) fn parts(&self) -> impl Iterator<Item = FormulaId> + use<> {
        let parts = match *self {
            Self::False | Self::Atom(_) => [None, None],
            Self::Box(a) | Self::Dia(a) => [Some(a), None],
            Self::And(a, b) | Self::Or(a, b) | Self::Imp(a, b) => [Some(a), Some(b)],
        };
        parts.into_iter().flatten()
    }
}

/// The side of a sequent or a world on which a formula stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Side {
    /// A•: assumed, or true.
    Left,
    /// A°: to be proved, or false.
    Right,
}

impl fmt::Display for Side {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Left => "left",
            Self::Right => "right",
        })
    }
}

/// A derivation with lemmas. In IS4 it is a tidy one of labIS4≤\*.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Proof {
    /// Each lemma may cite earlier ones.
    pub lemmas: Vec<Lemma>,
    /// The derivation of the root sequent, in pre-order.
    pub steps: Vec<Step>,
}

/// A sequent of one layer, with its derivation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Lemma {
    /// The labels of the layer, parents first.
    pub sequent: Vec<LemmaLabel>,
    /// The derivation, in pre-order.
    pub steps: Vec<Step>,
}

/// One label of a lemma's sequent.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LemmaLabel {
    /// An earlier label; `None` for the first.
    pub parent: Option<Label>,
    /// Whether a rule may write to this label. Outside IS4 it always may.
    pub allowed: bool,
    /// The • formulas.
    pub left: Vec<FormulaId>,
    /// The ° formulas.
    pub right: Vec<FormulaId>,
}

impl LemmaLabel {
    pub(crate) fn signed(&self) -> impl Iterator<Item = (Side, FormulaId)> {
        signed(&self.left, &self.right)
    }
}

/// The formulas of both lists, each with its side.
pub(crate) fn signed(
    left: &[FormulaId],
    right: &[FormulaId],
) -> impl Iterator<Item = (Side, FormulaId)> {
    let left = left.iter().map(|&f| (Side::Left, f));
    left.chain(right.iter().map(|&f| (Side::Right, f)))
}

/// One inference.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// A rule of the calculus.
    Rule {
        /// Which rule.
        rule: Rule,
        /// The label of the principal formula.
        at: Label,
        /// The principal formula, or the one that is cut. [`Rule::Serial`] has none, and holds 0.
        formula: FormulaId,
        /// The label written to, if the rule [reaches](Rule::reaches) along R. Else it repeats `at`.
        to: Label,
    },
    /// Closes the branch with an instance of a lemma.
    Lemma {
        /// The lemma's position in the proof.
        lemma: usize,
        /// The image of each label of the lemma.
        labels: Vec<Label>,
    },
    /// The constructive rule for ◇, which starts a layer of one label.
    DiaK {
        /// The label of the principal formulas.
        at: Label,
        /// A ◇A on the left. With d there may be none.
        left: Option<FormulaId>,
        /// A ◇B on the right. In Wijesekera's logics there may be none.
        right: Option<FormulaId>,
    },
    /// Puts a premise, or an instance of a scheme, on the left of a label.
    Axiom {
        /// The label written to.
        at: Label,
        /// The axiom's position in the certificate.
        axiom: usize,
        /// The premise or the instance.
        formula: FormulaId,
    },
}

impl Step {
    /// The name of its rule in a file.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Rule { rule, .. } => rule.name(),
            Self::Lemma { .. } => "lemma",
            Self::DiaK { .. } => "dia_k",
            Self::Axiom { .. } => "axiom",
        }
    }
}

/// The rules of labIS4≤\*, and three for other logics. `L` marks a principal formula on the left, `R` one on the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Rule {
    Id,
    BotL,
    AndL,
    OrR,
    AndR,
    OrL,
    ImpL,
    BoxL,
    FourL,
    DiaR,
    FourR,
    DiaL,
    ImpR,
    BoxR,
    Serial,
    Cut,
    BoxK,
}

impl Rule {
    pub(crate) const NAMES: [(Self, &'static str); 17] = [
        (Self::Id, "id"),
        (Self::BotL, "bot_l"),
        (Self::AndL, "and_l"),
        (Self::OrR, "or_r"),
        (Self::AndR, "and_r"),
        (Self::OrL, "or_l"),
        (Self::ImpL, "imp_l"),
        (Self::BoxL, "box_l"),
        (Self::FourL, "four_l"),
        (Self::DiaR, "dia_r"),
        (Self::FourR, "four_r"),
        (Self::DiaL, "dia_l"),
        (Self::ImpR, "imp_r"),
        (Self::BoxR, "box_r"),
        (Self::Serial, "serial"),
        (Self::Cut, "cut"),
        (Self::BoxK, "box_k"),
    ];

    /// The rule's name in a file.
    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].1
    }

    /// What its principal formula must be, in words.
    pub(crate) fn shape(self) -> &'static str {
        match self {
            Self::Id => "an atom",
            Self::BotL => "false",
            Self::AndL | Self::AndR => "a conjunction",
            Self::OrL | Self::OrR => "a disjunction",
            Self::ImpL | Self::ImpR => "an implication",
            Self::BoxL | Self::FourL | Self::BoxR | Self::BoxK => "a box",
            Self::DiaL | Self::DiaR | Self::FourR => "a diamond",
            Self::Serial | Self::Cut => "any formula",
        }
    }

    /// Whether the rule reaches along R, and so names a second label.
    pub fn reaches(self) -> bool {
        matches!(self, Self::BoxL | Self::FourL | Self::DiaR | Self::FourR)
    }
}

/// A finite model, with formulas at its worlds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    /// The world at which the goal fails.
    pub root: WorldId,
    /// All worlds.
    pub worlds: Vec<World>,
}

impl Model {
    /// The edges of one relation, each once.
    pub(crate) fn edges(&self, successors: fn(&World) -> &[WorldId]) -> Vec<(WorldId, WorldId)> {
        let (mut edges, mut next) = (Vec::new(), Vec::new());
        for (x, world) in (0..).map(WorldId).zip(&self.worlds) {
            successors(world).clone_into(&mut next);
            next.sort_unstable();
            next.dedup();
            edges.extend(next.iter().map(|&y| (x, y)));
        }
        edges
    }

    /// For each of so many rows, the worlds that list it on one side, in order and each once.
    pub(crate) fn listings(
        &self,
        rows: usize,
        side: fn(&World) -> &[FormulaId],
    ) -> Vec<Vec<WorldId>> {
        let mut listings = vec![Vec::new(); rows];
        for (x, world) in (0..).map(WorldId).zip(&self.worlds) {
            for formula in side(world) {
                let worlds = &mut listings[formula.index()];
                if worlds.last() != Some(&x) {
                    worlds.push(x);
                }
            }
        }
        listings
    }
}

/// A world. R is the logic's closure of the listed edges, and ≤ their reflexive and transitive one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct World {
    /// The • formulas. An atom is true where it stands here.
    pub left: Vec<FormulaId>,
    /// The ° formulas.
    pub right: Vec<FormulaId>,
    /// Successors under R.
    pub r: Vec<WorldId>,
    /// Successors under ≤.
    pub le: Vec<WorldId>,
}

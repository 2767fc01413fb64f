//! What a certificate is about, and where an archive files it.

use super::{CERTIFICATES, sha256};
use is4_check::{Axiom, AxiomKind, Certificate, Logic, theory_name};
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::fmt;

/// An axiom, by its canonical text.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Assumption {
    pub kind: AxiomKind,
    pub statement: String,
}

/// A logic with axioms. It displays as in the checker's line: `IK + scheme (~~a -> a) + premise p`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Theory {
    pub logic: Logic,
    /// A set, so that the order in which they were given does not matter.
    pub axioms: BTreeSet<Assumption>,
}

impl Theory {
    pub fn new(logic: Logic, axioms: impl IntoIterator<Item = Assumption>) -> Self {
        Self { logic, axioms: axioms.into_iter().collect() }
    }

    pub fn of(certificate: &Certificate) -> Self {
        let assumption = |it: &Axiom| Assumption { kind: it.kind, statement: it.statement.clone() };
        Self::new(certificate.logic, certificate.axioms.iter().map(assumption))
    }

    /// Nothing for plain IS4, which goes without saying, and else " in " and the theory.
    pub fn as_place(&self) -> String {
        if *self == Self::default() { String::new() } else { format!(" in {self}") }
    }
}

impl From<Logic> for Theory {
    fn from(logic: Logic) -> Self {
        Self::new(logic, [])
    }
}

impl fmt::Display for Theory {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let axioms = self.axioms.iter().map(|axiom| (axiom.kind, &axiom.statement));
        out.write_str(&theory_name(self.logic, axioms))
    }
}

/// By the logic's name, so that a new logic leaves the order of an index as it is.
impl Ord for Theory {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.logic == other.logic {
            return self.axioms.cmp(&other.axioms);
        }
        self.logic.to_string().cmp(&other.logic.to_string())
    }
}

impl PartialOrd for Theory {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// A question, by its canonical texts.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Subject {
    pub statement: String,
    pub theory: Theory,
}

impl Subject {
    pub fn of(certificate: &Certificate) -> Self {
        Self { statement: certificate.statement.clone(), theory: Theory::of(certificate) }
    }
}

/// Which questions an archive holds. It is fixed when the archive is made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// Those of one intuitionistic logic, without axioms: versions 1 and 2.
    One(Logic),
    /// Any, and each entry names its theory: version 3.
    Mixed,
}

impl Layout {
    /// The oldest layout that holds the questions of `theory`, so that the most programs read it.
    pub fn for_theory(theory: &Theory) -> Self {
        let is_plain = theory.axioms.is_empty() && theory.logic.version() < 3;
        if is_plain { Self::One(theory.logic) } else { Self::Mixed }
    }

    pub fn version(self) -> u32 {
        match self {
            Self::One(logic) => logic.version(),
            Self::Mixed => 3,
        }
    }

    /// Whether it can hold all that `other` can.
    pub fn includes(self, other: Self) -> bool {
        self == Self::Mixed || self == other
    }

    /// The only path that a certificate of `subject` can have. No path is ever taken from an index.
    pub fn path(self, Subject { statement, theory }: &Subject) -> String {
        let id = match self {
            Self::One(_) => sha256(statement.as_bytes()),
            Self::Mixed => sha256(format!("{theory}: {statement}").as_bytes()),
        };
        format!("{CERTIFICATES}/{id}.json")
    }
}

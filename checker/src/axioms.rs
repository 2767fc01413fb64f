//! Which axioms a caller accepts, and how a logic with axioms is named.

use crate::read::printable;
use crate::{AxiomKind, Cause, Certificate, Logic};
use std::collections::HashSet;
use std::fmt::{Display, Write};

/// The axioms that a certificate may assume. It need not assume them all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Allowed {
    /// Their texts, without white space. `None` allows any.
    named: Option<HashSet<(AxiomKind, String)>>,
}

impl Allowed {
    /// No axiom: a verdict is one about the logic alone.
    pub fn none() -> Self {
        Self { named: Some(HashSet::new()) }
    }

    /// Any axioms. A verdict then says little until one has [read them](Certificate::theory).
    pub fn any() -> Self {
        Self { named: None }
    }

    /// These axioms, each by its kind and its canonical text, white space aside.
    pub fn named(axioms: impl IntoIterator<Item = (AxiomKind, impl AsRef<str>)>) -> Self {
        let axioms = axioms.into_iter().map(|(kind, text)| (kind, compact(text.as_ref())));
        Self { named: Some(axioms.collect()) }
    }

    /// Fails with [`Cause::OtherAxiom`] unless this axiom is allowed.
    pub fn admit(&self, kind: AxiomKind, statement: &str) -> Result<(), Cause> {
        match &self.named {
            Some(named) if !named.contains(&(kind, compact(statement))) => Err(Cause::OtherAxiom {
                kind,
                statement: statement.chars().map(printable).collect(),
            }),
            _ => Ok(()),
        }
    }
}

fn compact(text: &str) -> String {
    text.split_whitespace().collect()
}

/// A logic with axioms, as in `IK + scheme (~~a -> a) + premise p`.
pub fn theory_name(
    logic: Logic,
    axioms: impl IntoIterator<Item = (AxiomKind, impl Display)>,
) -> String {
    let mut name = logic.to_string();
    for (kind, formula) in axioms {
        write!(name, " + {kind} {formula}").expect("a formula can be printed");
    }
    name
}

impl Certificate {
    /// Its logic with its axioms, as [`theory_name`] words them.
    pub fn theory(&self) -> String {
        theory_name(self.logic, self.axioms.iter().map(|axiom| (axiom.kind, &axiom.statement)))
    }

    /// All that it claims, as in `valid in IK + premise p: []p`. IS4 alone goes without saying.
    pub fn claim(&self) -> String {
        let (verdict, statement) = (self.verdict(), &self.statement);
        if self.logic == Logic::IS4 && self.axioms.is_empty() {
            format!("{verdict}: {statement}")
        } else {
            format!("{verdict} in {}: {statement}", self.theory())
        }
    }
}

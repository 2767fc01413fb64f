//! How a figure names a logic with its axioms.

use crate::formula::{Notation, Table};
use crate::text::shorten;
use is4_check::{Axiom, AxiomKind, Logic};

const MOST_CHARACTERS: usize = 300;

/// A scheme or a premise, with its text in [`Notation::Unicode`].
pub type Assumption = (AxiomKind, String);

/// A logic with axioms of the user's own.
pub struct Theory {
    pub logic: Logic,
    pub axioms: Vec<Assumption>,
}

impl Theory {
    /// `axioms` point into `table`.
    pub fn of(logic: Logic, table: &Table, axioms: &[Axiom]) -> Self {
        let assumption = |axiom: &Axiom| (axiom.kind, table.text(axiom.formula, Notation::Unicode));
        Self { logic, axioms: axioms.iter().map(assumption).collect() }
    }

    pub fn has_scheme(&self) -> bool {
        self.axioms.iter().any(|(kind, _)| *kind == AxiomKind::Scheme)
    }

    /// `opening`, the logic and the axioms, in parts that each should stay on one line.
    pub fn phrase(&self, opening: &str) -> Vec<String> {
        [vec![format!("«{opening} {}»", self.logic)], assumptions(&self.axioms)].concat()
    }
}

/// "+ scheme A" or "+ premise A" for each axiom.
pub fn assumptions(axioms: &[Assumption]) -> Vec<String> {
    let phrase = |(kind, text): &Assumption| {
        let kind = if *kind == AxiomKind::Scheme { "scheme" } else { "premise" };
        format!("«+» «{kind}» {}", shorten(text, MOST_CHARACTERS))
    };
    axioms.iter().map(phrase).collect()
}

//! From what was read to the question that is asked, and from its answer to words and figures.
//! The command line and the page share this, so nothing here names a flag.

mod evaluation;
mod relation;
mod remarks;

pub use crate::archive::checked;
pub use evaluation::{Check, Evaluation, certificate};
pub use relation::Relation;
pub use remarks::{Latest, NO_LAYERS, gist, reason, remark, warning, whole_text};

use crate::archive::{Assumption, Subject, Theory};
use crate::budget::Budget;
use crate::formula::{Formula, Notation};
use crate::question::{Axiom, Question};
use crate::syntax::{Posed, Reading, Wanted};
use is4_check::{AxiomKind, Logic};

/// Reads a scheme, perhaps by its name, or a premise. It has the macros of `reading`, but not its format.
pub fn axiom(kind: AxiomKind, text: &str, reading: &Reading) -> Result<Axiom, String> {
    let is_scheme = kind == AxiomKind::Scheme;
    if let Some(named) = Axiom::named(text.trim()).filter(|_| is_scheme) {
        return Ok(named);
    }
    let reading =
        Reading { logic: Wanted::Several, from: None, claims_only: false, ..reading.clone() };
    let posed = reading.pose(text, &Budget::unlimited()).map_err(|error| error.to_string())?;
    let formula = lone_formula(posed)?;
    if is_scheme {
        Axiom::scheme(formula).map_err(|error| error.to_string())
    } else {
        Ok(Axiom::premise(formula))
    }
}

/// The formula of a text that must hold nothing more.
pub fn lone_formula(posed: Posed) -> Result<Formula, String> {
    if !posed.globals.is_empty() {
        return Err("a problem with global premises is not one formula".into());
    }
    let mut formula = posed.formula;
    if posed.has_local_premises {
        formula.notes.push("the sequent is read as an implication, and not as a rule".into());
    }
    Ok(formula)
}

/// Whether the formula follows in `logic` from `axioms` and from the text's own global premises.
pub fn question(posed: &Posed, logic: Logic, axioms: &[Axiom]) -> Question {
    let globals = posed.globals.iter().cloned().map(Axiom::premise);
    let plain = Question::new(logic, posed.formula.clone());
    axioms.iter().cloned().chain(globals).fold(plain, Question::with)
}

pub fn assumption(axiom: &Axiom) -> Assumption {
    Assumption { kind: axiom.kind, statement: axiom.formula.to_string() }
}

pub fn theory(logic: Logic, axioms: &[Axiom]) -> Theory {
    Theory::new(logic, axioms.iter().map(assumption))
}

pub fn subject(question: &Question) -> Subject {
    let theory = theory(question.logic, &question.axioms);
    Subject { statement: question.goal.to_string(), theory }
}

/// The axioms as a figure names them.
pub fn captions(axioms: &[Axiom]) -> Vec<(AxiomKind, String)> {
    axioms.iter().map(|axiom| (axiom.kind, axiom.formula.text(Notation::Unicode))).collect()
}

/// Whether a file is meant as a certificate, by its name or by how it starts.
pub fn is_certificate(name: &str, bytes: &[u8]) -> bool {
    let name = name.to_lowercase();
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let start: String = start.trim_start_matches('\u{FEFF}').split_whitespace().collect();
    [".json", ".xml"].iter().any(|ending| name.ends_with(ending))
        || ["{\"", "<?xml", "<!--", "<certificate"].iter().any(|opening| start.starts_with(opening))
}

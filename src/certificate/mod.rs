//! Work on certificates: inlining lemmas, trimming, and writing files.

mod coq;
mod inline;
mod json;
mod labels;
mod replay;
mod trim;
mod xml;

pub(crate) use coq::CoqFile;
#[doc(hidden)]
pub use coq::term as coq_term;
pub use coq::{CoqError, CoqOptions, export as export_coq};
pub(crate) use inline::{EXPANDED_STEPS, expand, inline_chosen, inline_single_uses};
pub use json::to_json;
pub(crate) use labels::Labels;
pub(crate) use replay::{
    Replay, ends_in_preorder, premise_count, root_sequent, step_gains, subtree_ends, uses,
};
pub(crate) use trim::trim;
pub use xml::to_xml;

use crate::formula::Table;
use is4_check::{Certificate, Evidence, FormulaId, Logic, Proof};

/// The certificate without axioms. In a model, the world that lists ⊥ is the fallible one.
pub(crate) fn assemble(
    logic: Logic,
    statement: String,
    table: &Table,
    goal: FormulaId,
    evidence: Evidence,
) -> Certificate {
    let mut certificate = Certificate::new(statement, table.rows(), goal, evidence);
    certificate.logic = logic;
    if let Evidence::Model(model) = &certificate.evidence {
        certificate.fallible = crate::model::fallible(table, &model.worlds);
    }
    certificate
}

/// The steps of a proof, those of its lemmas included.
pub(crate) fn step_count(proof: &Proof) -> usize {
    proof.steps.len() + proof.lemmas.iter().map(|lemma| lemma.steps.len()).sum::<usize>()
}

/// "12 steps, 1 lemma" or "3 worlds".
pub(crate) fn size(certificate: &Certificate) -> String {
    use crate::text::count;
    match &certificate.evidence {
        Evidence::Proof(proof) if proof.lemmas.is_empty() => count(proof.steps.len(), "step"),
        Evidence::Proof(proof) => {
            format!("{}, {}", count(step_count(proof), "step"), count(proof.lemmas.len(), "lemma"))
        }
        Evidence::Model(model) => count(model.worlds.len(), "world"),
        _ => String::new(),
    }
}

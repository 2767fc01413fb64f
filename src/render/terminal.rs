//! A certificate as lines of plain text.

use super::model::countermodel_text;
use super::proof::{Subject, proof_text};
use super::style::Style;
use crate::formula::Table;
use is4_check::{Certificate, Evidence};

/// How much of a proof or a model to write.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// What a person reads at a glance.
    Terminal,
    /// All of it, however long.
    Whole,
}

/// A proof or a model in words.
#[derive(Default)]
pub struct Text {
    pub lines: Vec<String>,
    /// Whether nothing is left out.
    pub is_whole: bool,
}

/// The proof or the model of a checked certificate.
pub fn describe_within(certificate: &Certificate, style: &Style, extent: Extent) -> Text {
    match &certificate.evidence {
        Evidence::Proof(proof) => {
            let table = Table::from_rows(&certificate.formulas);
            proof_text(Subject::new(certificate, &table, proof), style, extent)
        }
        Evidence::Model(_) => countermodel_text(certificate, extent),
        _ => Text::default(),
    }
}

//! What the figure of a proof is made from.

use crate::formula::Table;
use is4_check::{Axiom, Certificate, FormulaId, Logic, Proof};

/// A proof that the checker has accepted.
#[derive(Clone, Copy)]
pub struct Subject<'s> {
    pub logic: Logic,
    pub table: &'s Table,
    pub goal: FormulaId,
    pub proof: &'s Proof,
    pub axioms: &'s [Axiom],
}

impl<'s> Subject<'s> {
    /// `table` and `proof` are those of the certificate.
    pub fn new(certificate: &'s Certificate, table: &'s Table, proof: &'s Proof) -> Self {
        let Certificate { logic, goal, ref axioms, .. } = *certificate;
        Self { logic, table, goal, proof, axioms }
    }
}

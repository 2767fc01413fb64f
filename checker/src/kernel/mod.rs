//! All that a verdict rests on. `docs/trust.md` walks through it, and says why it is sound.
//! An index out of range ends in an error or a panic, and so never in a verdict.

mod branch;
mod logic;
mod model;
mod proof;
pub mod relation;
pub mod statement;

use crate::{Certificate, Evidence, Verdict, Verdict::*, error::Placed, meter::Meter};

/// The verdict that the certificate establishes for its statement, in its logic with its axioms.
/// `meter` and `watch` are told how the check goes. They can end it with an error, but never accept.
pub fn check(certificate: &Certificate, meter: &Meter, watch: model::Watch) -> Placed<Verdict> {
    statement::check(certificate)?;
    match &certificate.evidence {
        Evidence::Proof(proof) => proof::check(certificate, proof, meter).map(|()| Valid),
        Evidence::Model(model) => model::check(certificate, model, meter, watch).map(|()| Invalid),
    }
}

//! All that a verdict rests on. `docs/trust.md` walks through it, and says why it is sound.
//! What it calls outside needs no trust: `meter` may end the check with an error, `explain` words
//! an error, and `schedule` suggests an order of work. An index out of range is an error or a panic.

mod branch;
mod logic;
mod model;
mod proof;
pub mod relation;
pub mod statement;

use crate::{Certificate, Evidence, Verdict, Verdict::*, error::Placed, meter::Meter};

/// The verdict that the certificate establishes for its statement, in its logic with its axioms.
pub fn check(certificate: &Certificate, meter: &Meter, watch: model::Watch) -> Placed<Verdict> {
    statement::check(certificate)?;
    match &certificate.evidence {
        Evidence::Proof(proof) => proof::check(certificate, proof, meter).and(Ok(Valid)),
        Evidence::Model(model) => model::check(certificate, model, meter, watch).and(Ok(Invalid)),
    }
}

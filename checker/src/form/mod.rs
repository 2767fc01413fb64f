//! What the format asks beyond soundness: that a derivation is tidy, and that the formulas listed in
//! a model are true. No verdict rests on it, since nothing here can do more than reject.

mod lists;
mod tidy;

use crate::error::{Placed, at, require};
use crate::kernel::statement;
use crate::meter::Meter;
use crate::{Cause, Certificate, Error, Evidence, FormulaId, Place, Proof};
use lists::Lists;

pub enum Form<'a> {
    Proof(&'a Certificate, &'a Proof),
    Model(Lists<'a>),
}

impl<'a> Form<'a> {
    /// Rejects what the kernel should not start on: an index out of range, or a size past a limit.
    pub fn new(certificate: &'a Certificate, meter: &'a Meter<'a>) -> Placed<Self> {
        let form = match &certificate.evidence {
            Evidence::Proof(proof) => require(certificate.fallible.is_none(), Cause::Fallible)
                .map_err(at(Place::File))
                .and_then(|()| meter.admit_proof(proof))
                .map(|()| Self::Proof(certificate, proof)),
            Evidence::Model(model) => Lists::new(certificate, model, meter).map(Self::Model),
        };
        // A fault in the table or the statement comes first.
        form.map_err(|error| statement::check(certificate).err().unwrap_or(error))
    }

    /// The kernel has found that a formula holds at just these worlds.
    pub fn agrees(&self, formula: FormulaId, holds: &[bool]) -> Placed {
        match self {
            Self::Proof(..) => Ok(()),
            Self::Model(lists) => lists.agree(formula, holds),
        }
    }

    /// The conditions that are left once the kernel has accepted.
    pub fn check(&self) -> Placed {
        match self {
            Self::Proof(certificate, proof) => tidy::check(certificate, proof, None),
            Self::Model(lists) => lists.check(),
        }
    }

    /// The kernel has rejected. Gives its error, or that for a fault which a reader would meet first.
    pub fn first_fault(&self, error: Error) -> Error {
        let earlier = match (self, error.place, &error.cause) {
            (_, _, Cause::Stopped | Cause::TooLarge { .. }) => Ok(()),
            (_, Place::Row(_) | Place::Goal | Place::Statement, _) => Ok(()),
            (_, Place::Axiom(_), &Cause::OtherStatement(byte)) => {
                Err(Cause::OtherAxiomText(byte).at(error.place))
            }
            (_, Place::Axiom(_), _) => Ok(()),
            (Self::Proof(certificate, proof), ..) => tidy::check(certificate, proof, Some(&error)),
            (Self::Model(lists), _, cause) => lists.check_before(cause),
        };
        earlier.err().unwrap_or(error)
    }
}

//! The checker for certificates of intuitionistic S4 (IS4) and the other logics of its cube.
//!
//! This package is all that an auditor has to trust. It holds no search code.
//!
//! ```
//! let json = br#"{"format":"is4-certificate","version":1,"logic":"IS4",
//!   "statement":"a","verdict":"invalid","formulas":[{"op":"atom","name":"a"}],"goal":0,
//!   "model":{"root":0,"worlds":[{"left":[],"right":[0],"r":[],"le":[]}]}}"#;
//! let certificate = is4_check::read(json)?;
//! assert_eq!(is4_check::check(&certificate)?, is4_check::Verdict::Invalid);
//! # Ok::<(), is4_check::Error>(())
//! ```
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod certificate;
mod coq;
mod error;
pub mod limits;
mod logic;
mod model;
mod proof;
mod read;
mod relation;
mod sequent;
mod table;

pub use certificate::{
    Axiom, AxiomKind, Certificate, Evidence, Formula, FormulaId, Label, Lemma, LemmaLabel, Model,
    Proof, Rule, Side, Step, Verdict, World, WorldId,
};
#[doc(hidden)]
pub use coq::COQ_LIBRARY;
pub use error::{Cause, Error, Place};
pub use logic::{Family, Logic};
#[cfg(feature = "cli")]
pub use read::file::load;
pub use read::{XML_NAMESPACE, read};

/// Checks a certificate of IS4, and returns the verdict that it establishes for its statement.
/// One of another logic is rejected.
pub fn check(certificate: &Certificate) -> Result<Verdict, Error> {
    check_in(certificate, Logic::IS4)
}

/// Like [`check`], for `logic`. To take any logic, pass the certificate's own.
pub fn check_in(certificate: &Certificate, logic: Logic) -> Result<Verdict, Error> {
    check_while(certificate, logic, &|_| true)
}

/// Is asked now and then whether to go on, with about how many bytes the check needs.
type Watch<'w> = &'w dyn Fn(usize) -> bool;

/// Like [`check_in`], but ends with [`Cause::Stopped`] as soon as `goes_on` says no. That is asked at
/// each step and each world, with about how many bytes the check needs.
pub fn check_while(
    certificate: &Certificate,
    logic: Logic,
    goes_on: Watch<'_>,
) -> Result<Verdict, Error> {
    let Certificate { statement, formulas, goal, evidence, .. } = certificate;
    if certificate.logic != logic {
        return Err(Cause::OtherLogic { found: certificate.logic, wanted: logic }.at(Place::File));
    }
    table::check_rows(formulas)?;
    table::check_statement(formulas, *goal, statement)?;
    match evidence {
        Evidence::Proof(proof) => proof::check(logic, formulas, *goal, proof, goes_on)?,
        Evidence::Model(model) => model::check(logic, formulas, *goal, model, goes_on)?,
    }
    Ok(certificate.verdict())
}

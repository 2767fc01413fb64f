//! The checker for certificates of intuitionistic S4 (IS4), the other logics of its cube, and their
//! classical and constructive relatives.
//!
//! It holds no search code. A verdict rests on the folder `src/kernel/`.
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

mod axioms;
mod certificate;
mod coq;
mod error;
mod explain;
mod form;
mod kernel;
pub mod limits;
mod logic;
mod meter;
mod read;
mod schedule;

use form::Form;
use meter::Meter;

pub use axioms::{Allowed, theory_name};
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
/// One of another logic is rejected, and so is one with axioms.
pub fn check(certificate: &Certificate) -> Result<Verdict, Error> {
    check_in(certificate, Logic::IS4)
}

/// Like [`check`], for `logic`. To take any logic, pass the certificate's own.
pub fn check_in(certificate: &Certificate, logic: Logic) -> Result<Verdict, Error> {
    check_while(certificate, logic, &|_| true)
}

/// Like [`check_in`], but ends with [`Cause::Stopped`] as soon as `goes_on` says no. That is asked at
/// each step and after every few microseconds of other work, with about how many bytes the check needs.
pub fn check_while(
    certificate: &Certificate,
    logic: Logic,
    goes_on: &dyn Fn(usize) -> bool,
) -> Result<Verdict, Error> {
    check_with(certificate, logic, &Allowed::none(), goes_on)
}

/// Like [`check_while`], but the certificate may assume the axioms that are `allowed`.
/// The verdict is then one about [the logic with those that it does assume](Certificate::theory).
pub fn check_with(
    certificate: &Certificate,
    logic: Logic,
    allowed: &Allowed,
    goes_on: &dyn Fn(usize) -> bool,
) -> Result<Verdict, Error> {
    if certificate.logic != logic {
        return Err(Cause::OtherLogic { found: certificate.logic, wanted: logic }.at(Place::File));
    }
    for (k, axiom) in certificate.axioms.iter().enumerate() {
        allowed.admit(axiom.kind, &axiom.statement).map_err(error::at(Place::Axiom(k)))?;
    }
    // The verdict is the kernel's. `Form` adds reasons to reject, and picks the first of several.
    let meter = Meter::new(goes_on);
    let form = Form::new(certificate, &meter)?;
    let verdict = kernel::check(certificate, &meter, &|formula, holds| form.agrees(formula, holds))
        .map_err(|error| form.first_fault(error))?;
    form.check()?;
    Ok(verdict)
}

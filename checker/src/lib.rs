//! The checker for certificates of intuitionistic S4 (IS4).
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
mod error;
pub mod limits;
mod model;
mod proof;
mod read;
mod relation;
mod sequent;
mod table;

pub use certificate::{
    Certificate, Evidence, Formula, FormulaId, Label, Lemma, LemmaLabel, Model, Proof, Rule, Side,
    Step, Verdict, World, WorldId,
};
pub use error::{Cause, Error, Place};
pub use read::{XML_NAMESPACE, load, read};

/// Checks a certificate, and returns the verdict that it establishes for its statement.
pub fn check(certificate: &Certificate) -> Result<Verdict, Error> {
    let Certificate { statement, formulas, goal, evidence, .. } = certificate;
    table::check_rows(formulas)?;
    table::check_statement(formulas, *goal, statement)?;
    match evidence {
        Evidence::Proof(proof) => proof::check(formulas, *goal, proof)?,
        Evidence::Model(model) => model::check(formulas, *goal, model)?,
    }
    Ok(certificate.verdict())
}

//! A decision procedure for intuitionistic S4 (IS4), and 37 other modal logics, that you need not trust.
//!
//! Each verdict comes with a certificate: a derivation or a finite countermodel. The small package
//! `is4-check` verifies it with none of the search code.
//!
//! ```
//! use is4::{Options, Verdict};
//!
//! let formula = is4::parse("[](p -> q) -> <>p -> <>q")?;
//! let decision = is4::decide(&formula, &Options::default())?;
//! assert_eq!(decision.verdict, Verdict::Valid);
//!
//! // Anyone can check the file later.
//! let json = is4::to_json(&decision.certificate);
//! assert_eq!(is4::check(&is4::read(json.as_bytes())?)?, Verdict::Valid);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The [`tutorial`] goes on from here, to axioms of your own and to models.
//!
//! The default feature `cli` holds the command line. Without it the library touches no file, process
//! or signal, and builds for WebAssembly.
#![forbid(unsafe_code)]
#![warn(missing_docs)]
// The core has a few entries that only the command line uses.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod archive;
mod asking;
mod budget;
mod certificate;
mod clock;
mod cube;
mod decide;
mod formula;
mod gzip;
mod kripke;
mod model;
#[doc(hidden)]
pub mod page;
mod paper;
mod question;
mod relate;
mod render;
mod search;
mod statistics;
mod syntax;
mod text;
mod theory;
pub mod tutorial;

#[cfg(feature = "cli")]
mod cli;
#[cfg(feature = "cli")]
mod system;

pub use budget::Unknown;
#[doc(hidden)]
pub use certificate::coq_term;
pub use certificate::{CoqError, CoqOptions, export_coq as to_coq, to_json, to_xml};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::{definitions, main};
pub use decide::{Decision, Engine, Options, Undecided, decide};
pub use formula::{Connective, Formula, NameError, Notation, Subformula};
pub use is4_check::{
    Allowed, AxiomKind, Certificate, Family, Logic, Verdict, check, check_in, check_with, read,
};
pub use kripke::{EvalError, KripkeModel, Refutation};
pub use question::{Axiom, AxiomError, Question};
pub use relate::{Pair, relate};
#[cfg(not(feature = "cli"))]
pub use render::render;
pub use render::{Format, RenderError, Style};
pub use syntax::{ParseError, parse, parse_in};
#[cfg(feature = "cli")]
pub use system::graphviz::render;
pub use theory::{Progress, RuledOut};

//! A decision procedure for intuitionistic S4 (IS4) that you need not trust.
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
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod archive;
mod budget;
mod certificate;
mod cli;
mod decide;
mod files;
mod formula;
mod model;
mod paper;
mod parallel;
mod render;
mod search;
mod syntax;
mod text;

pub use budget::Unknown;
pub use certificate::{to_json, to_xml};
#[doc(hidden)]
pub use cli::main;
pub use decide::{Decision, Engine, Options, Undecided, decide};
pub use formula::{Formula, Notation};
pub use is4_check::{Certificate, Logic, Verdict, check, check_in, read};
pub use render::{Format, RenderError, Style, render};
pub use syntax::{ParseError, parse};

//! TeX, as far as it takes to tell which formulas a document prints.
//!
//! This is no interpreter. What is easy to follow is followed exactly. All else is read *in doubt*: a
//! name that is defined there becomes unknown, and mathematics that stands there, or that has an unknown
//! name, is skipped with the reason.
//!
//! The text flows through `tokens`, `expander` (macros and tests), `stream` (definitions and groups) and
//! `manuscript` (files and mathematics). Then `prose` and `claims` pick what to decide.

mod arguments;
mod branches;
pub mod claims;
mod conditionals;
mod definitions;
mod expander;
pub mod inputs;
pub mod macros;
pub mod manuscript;
pub mod markdown;
pub mod mathematics;
mod prose;
mod root;
mod scopes;
pub mod stream;
mod tokens;
mod verbatim;
mod vocabulary;

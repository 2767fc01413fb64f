//! TeX: its tokens and macros, and the formulas of a manuscript.

pub mod claims;
pub mod macros;
pub mod manuscript;
mod tokens;

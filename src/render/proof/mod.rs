//! The figure of a proof: its inferences, what each line shows, and the trees that fit a page.

mod contexts;
mod inference;
mod layout;
mod lines;
mod names;
mod plain;
mod relation;
mod tree;

pub use lines::{Derivations, Line};
pub use tree::{LINE_WIDTH, Node, ProofTree};

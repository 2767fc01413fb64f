//! Countermodels as semantic structures: finding small ones, and saying why they refute the goal.

mod encoding;
mod explain;
mod finder;
mod minimize;
mod structure;

pub use explain::explain;
pub use finder::Finder;
pub use minimize::minimize;
pub use structure::{Relation, Structure};

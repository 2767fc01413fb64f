//! Countermodels as semantic structures: finding small ones, and saying why they refute the goal.

mod encoding;
mod explain;
mod finder;
mod minimize;
mod shape;
mod structure;

pub use explain::explain;
pub use finder::Finder;
pub use minimize::minimize;
pub use shape::{Edge, Layer, Shape, renumbered};
pub use structure::Structure;

//! Countermodels as semantic structures: finding small ones, and saying why they refute the goal.

mod encoding;
mod explain;
mod finder;
mod frame;
mod minimize;
mod sat;
mod shape;
mod structure;

pub use explain::explain;
pub use finder::Finder;
pub use frame::{Frame, Worlds, fallible};
pub use minimize::{minimize, smallest_layered};
pub use shape::{Edge, Layer, Shape, renumbered};
pub use structure::{Structure, of};

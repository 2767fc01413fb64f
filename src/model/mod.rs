//! Countermodels as semantic structures: finding small ones, and saying why they refute the goal.

mod encoding;
mod explain;
mod finder;
mod fold;
mod frame;
mod minimize;
mod sat;
mod shape;
mod structure;
mod submodel;
mod valuation;
mod wording;

pub use encoding::Encoding;
pub use explain::{Argument, Claim};
pub use finder::Finder;
pub use fold::folded;
pub use frame::{Frame, MOST_CLOSED_WORLDS, Worlds, fallible};
pub use minimize::{MOST_WORLDS, minimize, smallest_layered, thin};
pub use sat::Lit;
pub use shape::{Edge, Layer, Shape, has_order_inside_a_layer, renumbered};
pub use structure::{Structure, of};
pub use submodel::{generated, translated};
pub use valuation::refute_in;
pub use wording::{Shown, Wording, explain, numbered_names, subformulas};

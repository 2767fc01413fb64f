//! The figure of a model, or of the cube: what it shows, and where each thing stands.

mod arrange;
mod cube;
mod curve;
mod diagram;
mod grid;
mod picture;

pub use cube::cube;
pub use curve::{LOOP_OPENING, LOOP_REACH};
pub use diagram::Diagram;
pub use picture::{Course, Link, Node, Picture};

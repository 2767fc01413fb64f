//! What the shell needs of the operating system.

pub mod files;
pub mod graphviz;
pub mod parallel;
pub mod signals;

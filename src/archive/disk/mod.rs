//! Archives on a disk: reading, writing and merging them.

mod export;
mod folder;
mod journal;
mod lock;
mod merge;
mod writer;

pub use export::each_certificate;
pub use folder::Folder;
pub use merge::merge;
pub use writer::{Writer, require_room};

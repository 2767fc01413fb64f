//! Archives: a folder of certificates with an index and digests. `docs/archives.md` describes them.
//!
//! An audit needs only [`Files`], so the page runs it too. All that touches a disk is in [`disk`].

mod audit;
#[cfg(feature = "cli")]
pub mod disk;
mod index;
mod stored;
mod strict;
mod subject;
mod sums;

pub use audit::{Demand, audit};
pub use index::{Entry, Outcome};
pub use stored::{Files, checked};
pub use subject::{Assumption, Layout, Subject, Theory};

use sha2::{Digest, Sha256};

pub const INDEX: &str = "index.json";
pub const SUMS: &str = "SHA256SUMS";
pub const CERTIFICATES: &str = "certificates";
/// Holds the journal and half-written files while a writer is at work, or after it was killed.
const UNFINISHED: &str = ".unfinished";
/// Made only where a folder itself cannot be locked, as on Windows or NFS.
const LOCK_FILE: &str = ".lock";

fn sha256(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}

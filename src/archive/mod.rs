//! Archives: a folder of certificates with an index and digests. `docs/archives.md` describes them.

mod audit;
mod export;
mod index;
mod journal;
mod lock;
mod merge;
mod stored;
mod sums;
mod writer;

pub use audit::audit;
pub use export::each_certificate;
pub use index::{Entry, Outcome};
pub use merge::merge;
pub use writer::{Writer, read_entries};

use sha2::{Digest, Sha256};

const INDEX: &str = "index.json";
const SUMS: &str = "SHA256SUMS";
const CERTIFICATES: &str = "certificates";
/// Holds the journal and half-written files while a writer is at work, or after it was killed.
const UNFINISHED: &str = ".unfinished";

fn sha256(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}

/// The only path that a certificate of `statement` can have. No path is ever taken from an index.
fn certificate_path(statement: &str) -> String {
    format!("{CERTIFICATES}/{}.json", sha256(statement.as_bytes()))
}

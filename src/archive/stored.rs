//! Reads the files of an archive, and never anything outside its folder.

use super::index::Outcome;
use super::{CERTIFICATES, certificate_path, sha256};
use crate::text::shorten;
use is4_check::limits::FILE_BYTES;
use std::fs;
use std::io::ErrorKind;
use std::path::Path;

/// The bytes of a plain file. `path` is relative to `folder`.
pub fn read(folder: &Path, path: &str) -> Result<Vec<u8>, String> {
    let why = |error: std::io::Error| {
        if error.kind() == ErrorKind::NotFound {
            "missing".into()
        } else {
            format!("unreadable: {error}")
        }
    };
    let metadata = fs::symlink_metadata(folder.join(path)).map_err(why)?;
    if !metadata.is_file()
        || (path.starts_with(CERTIFICATES) && folder.join(CERTIFICATES).is_symlink())
    {
        return Err("not a plain file in the archive: a link is not followed".into());
    }
    if metadata.len() > FILE_BYTES as u64 {
        return Err(format!("past the limit of {FILE_BYTES} bytes"));
    }
    fs::read(folder.join(path)).map_err(why)
}

/// The file that should hold the certificate of a statement.
pub struct Stored {
    pub bytes: Vec<u8>,
    pub digest: String,
    /// The verdict that it establishes for that statement, or why it establishes none.
    pub verdict: Result<Outcome, String>,
}

pub fn certificate(folder: &Path, statement: &str) -> Result<Stored, String> {
    let bytes = read(folder, &certificate_path(statement))?;
    let verdict = match is4_check::read(&bytes)
        .and_then(|certificate| Ok((is4_check::check(&certificate)?, certificate.statement)))
    {
        Ok((verdict, about)) if about == statement => Ok(verdict.into()),
        Ok((_, about)) => Err(format!(
            "swapped: it is the certificate of another statement, {}",
            shorten(&about, 100)
        )),
        Err(error) => Err(format!("rejected: {error}")),
    };
    Ok(Stored { digest: sha256(&bytes), bytes, verdict })
}

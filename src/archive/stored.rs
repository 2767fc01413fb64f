//! Reads the files of an archive, and never anything outside its folder.

use super::index::{Entry, Outcome};
use super::{CERTIFICATES, certificate_path, sha256};
use crate::text::shorten;
use is4_check::limits::FILE_BYTES;
use is4_check::{Certificate, Logic};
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

pub fn certificate(folder: &Path, logic: Logic, statement: &str) -> Result<Stored, String> {
    let bytes = read(folder, &certificate_path(statement))?;
    let check = |it: Certificate| Ok((is4_check::check_in(&it, it.logic)?, it.logic, it.statement));
    let verdict = match is4_check::read(&bytes).and_then(check) {
        Ok((_, found, _)) if found != logic => {
            Err(format!("swapped: it is a certificate of {found}, in an archive of {logic}"))
        }
        Ok((verdict, _, about)) if about == statement => Ok(verdict.into()),
        Ok((.., about)) => Err(format!(
            "swapped: it is the certificate of another statement, {}",
            shorten(&about, 100)
        )),
        Err(error) => Err(format!("rejected: {error}")),
    };
    Ok(Stored { digest: sha256(&bytes), bytes, verdict })
}

/// The bytes of the certificate of a decided entry, if it is all that the entry says.
pub fn claimed(folder: &Path, logic: Logic, entry: &Entry) -> Result<Vec<u8>, String> {
    let Stored { bytes, digest, verdict } =
        certificate(folder, logic, entry.statement.as_deref().unwrap_or_default())?;
    match verdict? == entry.verdict && entry.digest == Some(digest) {
        true => Ok(bytes),
        false => Err("altered: its digest or its verdict is not the index's".into()),
    }
}

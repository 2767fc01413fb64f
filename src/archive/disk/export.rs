//! The certificates of a whole archive, one after another.

use super::Folder;
use super::lock::{Purpose, lock};
use crate::archive::Entry;
use is4_check::Certificate;
use std::collections::BTreeSet;
use std::path::Path;

/// Each is checked, and is the one that its entry claims.
pub fn each_certificate(
    folder: &Path,
    mut take: impl FnMut(&Entry, Certificate) -> Result<(), String>,
) -> Result<(), String> {
    let _lock = lock(folder, Purpose::Reading)?;
    let (layout, entries) = Folder(folder).entries()?;
    let mut seen = BTreeSet::new();
    for entry in entries.iter().filter(|entry| entry.verdict.is_decided()) {
        if seen.insert((&entry.name, &entry.subject)) {
            let bytes = Folder(folder).claimed(layout, entry)?;
            take(entry, is4_check::read(&bytes).expect("the certificate has just been checked"))?;
        }
    }
    Ok(())
}

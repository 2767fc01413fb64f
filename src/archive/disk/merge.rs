//! Copies the results of one archive into another, and checks each certificate on the way.

use super::lock::{Purpose, lock};
use super::writer::require_room;
use super::{Folder, Writer};
use crate::archive::Layout;
use crate::system::files::shown;
use std::collections::BTreeSet;
use std::path::Path;

/// Returns the number of problems that were taken over, and a complaint for each that was not.
pub fn merge(target: &Writer, source: &Path) -> Result<(usize, Vec<String>), String> {
    let _lock = lock(source, Purpose::Reading)?;
    let (layout, entries) = Folder(source).entries()?;
    let mut needs =
        entries.iter().flat_map(|it| &it.subject).map(|it| Layout::for_theory(&it.theory));
    needs
        .try_for_each(|needed| require_room(target.folder(), target.layout, needed))
        .map_err(|why| format!("cannot merge {}: {why}", shown(source)))?;

    let (mut merged, mut complaints) = (BTreeSet::new(), Vec::new());
    for entry in &entries {
        match entry.claim().map(|subject| (subject, Folder(source).claimed(layout, entry))) {
            None => target.record(entry)?,
            Some((subject, Ok(bytes))) => {
                if target.keep(&entry.name, subject)?.is_none() {
                    target.store(&entry.name, subject, entry.verdict, &bytes)?;
                }
            }
            Some((_, Err(why))) => {
                complaints.push(format!("{why}; {} is left out", entry.title()));
                continue;
            }
        }
        merged.insert((&entry.name, &entry.subject));
    }
    Ok((merged.len(), complaints))
}

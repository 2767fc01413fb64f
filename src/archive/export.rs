//! The certificates of a whole archive, one after another.

use super::lock::{Purpose, lock};
use super::{Entry, certificate_path, read_entries, stored};
use crate::system::files::shown;
use is4_check::Certificate;
use std::collections::BTreeSet;
use std::path::Path;

/// Each is checked, and is the one that its entry claims.
pub fn each_certificate(
    folder: &Path,
    mut take: impl FnMut(&Entry, Certificate) -> Result<(), String>,
) -> Result<(), String> {
    let _lock = lock(folder, Purpose::Reading)?;
    let ((logic, entries), mut seen) = (read_entries(folder)?, BTreeSet::new());
    for entry in entries
        .iter()
        .filter(|it| it.verdict.is_decided() && seen.insert((&it.name, &it.statement)))
    {
        let statement = entry.statement.as_deref().unwrap_or_default();
        let found = stored::claimed(folder, logic, entry)
            .and_then(|bytes| is4_check::read(&bytes).map_err(|error| error.to_string()));
        take(
            entry,
            found.map_err(|why| {
                format!("{}: {why}", shown(&folder.join(certificate_path(statement))))
            })?,
        )?;
    }
    Ok(())
}

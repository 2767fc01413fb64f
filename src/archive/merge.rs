//! Copies the results of one archive into another, and checks each certificate on the way.

use super::lock::{Purpose, lock};
use super::writer::entries_in;
use super::{Writer, certificate_path, stored};
use crate::system::files::shown;
use std::path::Path;

/// Returns the number of problems that were taken over, and a complaint for each that was not.
pub fn merge(target: &Writer, source: &Path) -> Result<(usize, Vec<String>), String> {
    let _lock = lock(source, Purpose::Reading)?;
    let (mut merged, mut complaints) = (std::collections::BTreeSet::new(), Vec::new());
    for entry in entries_in(source, target.logic)? {
        match entry.statement.as_deref().filter(|_| entry.verdict.is_decided()) {
            None => target.record(entry.clone())?,
            Some(statement) => match stored::claimed(source, target.logic, &entry) {
                Ok(bytes) => {
                    if target.keep(&entry.name, statement)?.is_none() {
                        target.store(&entry.name, statement, entry.verdict, &bytes)?;
                    }
                }
                Err(why) => {
                    complaints.push(format!(
                        "{}: {why}; {} is left out",
                        shown(&source.join(certificate_path(statement))),
                        entry.title()
                    ));
                    continue;
                }
            },
        }
        merged.insert((entry.name, entry.statement));
    }
    Ok((merged.len(), complaints))
}

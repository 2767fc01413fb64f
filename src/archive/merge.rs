//! Copies the results of one archive into another, and checks each certificate on the way.

use super::writer::read_entries;
use super::{Writer, certificate_path, stored};
use crate::files::shown;
use std::path::Path;

/// Returns the number of problems that were taken over, and a complaint for each that was not.
pub fn merge(target: &Writer, source: &Path) -> Result<(usize, Vec<String>), String> {
    let _lock = super::lock::lock(source)?;
    let (mut merged, mut complaints) = (std::collections::BTreeSet::new(), Vec::new());
    for entry in read_entries(source)? {
        match entry.statement.as_deref().filter(|_| entry.verdict.is_decided()) {
            None => target.record(entry.clone())?,
            Some(statement) => match stored::certificate(source, statement)
                .and_then(|stored| Ok((stored.verdict?, stored.digest, stored.bytes)))
            {
                Ok((verdict, digest, bytes))
                    if verdict == entry.verdict && entry.digest.as_ref() == Some(&digest) =>
                {
                    if target.keep(&entry.name, statement)?.is_none() {
                        target.store(&entry.name, statement, verdict, &bytes)?;
                    }
                }
                result => {
                    let why = result
                        .err()
                        .unwrap_or("altered: its digest or its verdict is not the index's".into());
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

//! Holds the index and the digests of an archive against its certificates. Only the checker is trusted.

use super::index::{self, Entry};
use super::lock::LOCK_FILE;
use super::{CERTIFICATES, INDEX, SUMS, UNFINISHED, certificate_path, sha256, stored, sums};
use crate::system::parallel;
use crate::text::{printable, shorten};
use is4_check::{Cause, Logic};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::ops::ControlFlow;
use std::path::Path;

#[derive(Default)]
pub struct Audit {
    pub logic: Logic,
    pub entries: Vec<Entry>,
    /// The number of certificates that passed the checker.
    pub verified: usize,
    /// Each starts with the file that it is about.
    pub findings: Vec<String>,
    /// The true digest of each file that was read.
    digests: BTreeMap<String, String>,
}

/// `wanted` is `None` if the archive may be of any logic.
pub fn audit(folder: &Path, wanted: Option<Logic>) -> Audit {
    let mut audit = Audit::default();
    let entries = stored::read(folder, INDEX).and_then(|bytes| {
        audit.digests.insert(INDEX.into(), sha256(&bytes));
        index::read(&bytes).map_err(|why| format!("malformed: {why}"))
    });
    match entries {
        Ok((found, _)) if let Some(wanted) = wanted.filter(|&wanted| wanted != found) => {
            audit.report(INDEX, &Cause::OtherLogic { found, wanted }.to_string())
        }
        Ok((logic, entries)) => {
            audit.logic = logic;
            let listed = audit.check_entries(folder, &entries);
            audit.check_unlisted(folder, &listed);
            audit.check_sums(folder, &listed);
            audit.entries = entries;
        }
        Err(why) => audit.report(INDEX, &why),
    }
    audit
}

impl Audit {
    fn report(&mut self, path: &str, finding: &str) {
        self.findings.push(format!("{}: {finding}", printable(&shorten(path, 200))));
    }

    fn false_entry(&mut self, entry: &Entry, why: &str) {
        self.report(INDEX, &format!("false entry {}: {why}", entry.title()));
    }

    /// Returns the paths of the certificates that the index lists.
    fn check_entries(&mut self, folder: &Path, entries: &[Entry]) -> BTreeSet<String> {
        let mut by_statement: BTreeMap<&str, Vec<&Entry>> = BTreeMap::new();
        let mut seen = BTreeSet::new();
        for entry in entries {
            let repeated =
                (!seen.insert((&entry.name, &entry.statement))).then_some("it stands twice");
            entry.flaw().into_iter().chain(repeated).for_each(|flaw| self.false_entry(entry, flaw));
            entry
                .statement
                .iter()
                .for_each(|statement| by_statement.entry(statement).or_default().push(entry));
        }
        let groups: Vec<(&str, Vec<&Entry>)> = by_statement.into_iter().collect();
        let mut listed = BTreeSet::new();
        let logic = self.logic;
        let inspect = |(statement, _): &(&str, _)| {
            stored::certificate(folder, logic, statement)
                .map(|stored| (stored.digest, stored.verdict))
        };
        parallel::in_order(&groups, parallel::all_cores(), inspect, |results| {
            for ((statement, group), found) in results {
                let path = certificate_path(statement);
                let claim = group.iter().find(|entry| entry.verdict.is_decided());
                match (found, claim) {
                    (Ok((digest, verdict)), _) => {
                        self.check_certificate(&path, digest, verdict, group)
                    }
                    (Err(why), Some(entry)) => self.report(
                        &path,
                        &format!("{why}; it is the certificate of {}", entry.title()),
                    ),
                    (Err(_), None) => {}
                }
                listed.extend(claim.map(|_| path));
            }
            ControlFlow::Continue(())
        });
        listed
    }

    fn check_certificate(
        &mut self,
        path: &str,
        digest: String,
        verdict: Result<index::Outcome, String>,
        entries: &[&Entry],
    ) {
        for entry in entries {
            if entry.digest.as_ref().is_some_and(|listed| *listed != digest) {
                self.report(
                    path,
                    &format!(
                        "altered: its digest is not the one that {INDEX} gives for {}",
                        entry.title()
                    ),
                );
            }
            if let Some(verdict) =
                verdict.as_ref().ok().filter(|&&verdict| verdict != entry.verdict)
            {
                self.false_entry(
                    entry,
                    &format!(
                        "it says {}, but {path} shows that the statement is {verdict}",
                        entry.verdict
                    ),
                );
            }
        }
        match verdict {
            Ok(_) => self.verified += 1,
            Err(why) => self.report(path, &why),
        }
        self.digests.insert(path.into(), digest);
    }

    fn check_unlisted(&mut self, folder: &Path, listed: &BTreeSet<String>) {
        let names = |folder: &Path| {
            fs::read_dir(folder)
                .into_iter()
                .flatten()
                .flatten()
                .map(|file| file.file_name().to_string_lossy().into_owned())
        };
        let inner = Some(folder.join(CERTIFICATES)).filter(|inner| !inner.is_symlink());
        let certificates = inner
            .iter()
            .flat_map(|inner| names(inner))
            .map(|name| format!("{CERTIFICATES}/{name}"));
        for path in names(folder).chain(certificates).collect::<BTreeSet<_>>() {
            if path == UNFINISHED {
                self.report(&path, "a batch is still writing, or was cut short. Run it again to finish the archive");
            } else if !listed.contains(&path)
                && ![INDEX, SUMS, CERTIFICATES, LOCK_FILE].contains(&path.as_str())
            {
                self.report(&path, &format!("unlisted: {INDEX} does not name it"));
            }
        }
    }

    fn check_sums(&mut self, folder: &Path, listed: &BTreeSet<String>) {
        let lines = match stored::read(folder, SUMS)
            .and_then(|bytes| sums::read(&bytes).map_err(|why| format!("malformed: {why}")))
        {
            Ok(lines) => lines,
            Err(why) => return self.report(SUMS, &why),
        };
        let mut unsummed: BTreeSet<&str> =
            listed.iter().map(String::as_str).chain([INDEX]).collect();
        for (path, digest) in &lines {
            if !unsummed.remove(path.as_str()) {
                self.report(
                    SUMS,
                    &format!(
                        "it lists {}, which is not a file of the index or stands twice",
                        printable(&shorten(path, 200))
                    ),
                );
            } else if self.digests.get(path).is_some_and(|actual| actual != digest) {
                self.report(path, &format!("altered: its digest is not the one in {SUMS}"));
            }
        }
        unsummed
            .into_iter()
            .for_each(|path| self.report(SUMS, &format!("it has no line for {path}")));
    }
}

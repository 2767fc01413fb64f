//! Holds the index and the digests of an archive against its certificates. Only the checker is trusted.

use super::index::{self, Entry, Outcome};
use super::stored::{self, Files};
use super::subject::{Layout, Subject, Theory};
use super::{CERTIFICATES, INDEX, LOCK_FILE, SUMS, UNFINISHED, sha256, sums};
use crate::text::{count, join, printable, shorten};
use is4_check::{Allowed, Cause, Logic};
use std::collections::{BTreeMap, BTreeSet};

/// A text of the archive's own is cut to this length in a finding.
const MOST_CHARACTERS: usize = 200;

/// The theories that the auditor allows.
pub struct Demand {
    /// `None` for any logic.
    pub logic: Option<Logic>,
    pub axioms: Allowed,
}

impl Demand {
    /// What `theory` has that is not allowed.
    fn objections(&self, theory: &Theory) -> impl Iterator<Item = Cause> {
        let found = theory.logic;
        let other_logic = self.logic.filter(|&wanted| wanted != found);
        let other_axioms = theory.axioms.iter();
        let other_axioms =
            other_axioms.filter_map(|axiom| self.axioms.admit(axiom.kind, &axiom.statement).err());
        other_logic
            .map(|wanted| Cause::OtherLogic { found, wanted })
            .into_iter()
            .chain(other_axioms)
    }
}

#[derive(Default)]
pub struct Audit {
    pub entries: Vec<Entry>,
    /// The theories of the entries, each with its number of problems.
    theories: BTreeMap<Theory, usize>,
    /// The number of certificates that passed the checker.
    verified: usize,
    /// Each starts with the file that it is about.
    pub findings: Vec<String>,
    /// The true digest of each file that was read.
    digests: BTreeMap<String, String>,
}

pub fn audit(files: &impl Files, demand: &Demand) -> Audit {
    let mut audit = Audit::default();
    let index = files.read(INDEX).and_then(|bytes| {
        audit.digests.insert(INDEX.into(), sha256(&bytes));
        index::read(&bytes).map_err(|why| format!("malformed: {why}"))
    });
    let (layout, entries) = match index {
        Ok(index) => index,
        Err(why) => {
            audit.report(INDEX, &why);
            return audit;
        }
    };
    audit.check_theories(layout, &entries, demand);
    if audit.findings.is_empty() {
        let listed = audit.check_entries(files, layout, &entries);
        audit.check_unlisted(files, &listed);
        audit.check_sums(files, &listed);
        audit.entries = entries;
    }
    audit
}

fn quoted(text: &str) -> String {
    printable(&shorten(text, MOST_CHARACTERS))
}

impl Audit {
    /// "audit passed" with what was verified, or "audit failed" with the number of findings.
    pub fn summary(&self) -> String {
        if !self.findings.is_empty() {
            return format!("audit failed, with {}", count(self.findings.len(), "finding"));
        }
        let number = |outcome: Outcome| {
            let number = self.entries.iter().filter(|entry| entry.verdict == outcome).count();
            format!("{number} {outcome}")
        };
        let outcomes = [Outcome::Valid, Outcome::Invalid, Outcome::Unknown, Outcome::Error];
        let place = match Vec::from_iter(self.theories.keys())[..] {
            [] => String::new(),
            [only] => printable(&only.as_place()),
            ref several => format!(" in {} theories", several.len()),
        };
        format!(
            "audit passed: {} verified{place}; {} ({})",
            count(self.verified, "certificate"),
            count(self.entries.len(), "problem"),
            join(outcomes.map(number), ", ")
        )
    }

    /// The findings. If there are none, and several theories, how many problems each of those has.
    pub fn details(&self) -> Vec<String> {
        if !self.findings.is_empty() || self.theories.len() < 2 {
            return self.findings.clone();
        }
        let line = |(theory, &problems)| format!("{} in {theory}", count(problems, "problem"));
        self.theories.iter().map(|it| printable(&line(it))).collect()
    }

    fn report(&mut self, path: &str, finding: &str) {
        self.findings.push(format!("{}: {finding}", quoted(path)));
    }

    fn false_entry(&mut self, entry: &Entry, why: &str) {
        self.report(INDEX, &format!("false entry {}: {why}", entry.title()));
    }

    /// This goes by the index. That a certificate has the theory of its entry is checked with it.
    fn check_theories(&mut self, layout: Layout, entries: &[Entry], demand: &Demand) {
        if let Layout::One(logic) = layout {
            self.theories.insert(logic.into(), 0);
        }
        for subject in entries.iter().filter_map(|entry| entry.subject.as_ref()) {
            *self.theories.entry(subject.theory.clone()).or_default() += 1;
        }
        let logics: Vec<Logic> = self.theories.keys().map(|theory| theory.logic).collect();
        let is_mixed = logics.iter().any(|&logic| logic != logics[0]);
        let word = |cause: Cause| match cause {
            Cause::OtherLogic { found, wanted } if is_mixed => format!(
                "one of its logics is {found}, not {wanted}; `--logic any` accepts them all"
            ),
            cause => printable(&cause.to_string()),
        };
        let objections = self.theories.keys().flat_map(|theory| demand.objections(theory));
        let objections: BTreeSet<String> = objections.map(word).collect();
        for objection in objections {
            self.report(INDEX, &objection);
        }
    }

    /// Returns the paths of the certificates that the index lists.
    fn check_entries(
        &mut self,
        files: &impl Files,
        layout: Layout,
        entries: &[Entry],
    ) -> BTreeSet<String> {
        let mut by_subject: BTreeMap<&Subject, Vec<&Entry>> = BTreeMap::new();
        let mut seen = BTreeSet::new();
        for entry in entries {
            if let Some(flaw) = entry.flaw(layout) {
                self.false_entry(entry, flaw);
            }
            if !seen.insert((&entry.name, &entry.subject)) {
                self.false_entry(entry, "it stands twice");
            }
            if let Some(subject) = &entry.subject {
                by_subject.entry(subject).or_default().push(entry);
            }
        }

        let subjects: Vec<&Subject> = by_subject.keys().copied().collect();
        let results = files.map(&subjects, |subject| {
            stored::certificate(files, layout, subject).map(|it| (it.digest, it.verdict))
        });
        let mut listed = BTreeSet::new();
        for ((subject, group), found) in by_subject.into_iter().zip(results) {
            let path = layout.path(subject);
            let claim = group.iter().find(|entry| entry.verdict.is_decided());
            match (found, claim) {
                (Ok((digest, verdict)), _) => {
                    self.check_certificate(&path, digest, verdict, &group)
                }
                (Err(why), Some(entry)) => self
                    .report(&path, &format!("{why}; it is the certificate of {}", entry.title())),
                (Err(_), None) => {}
            }
            if claim.is_some() {
                listed.insert(path);
            }
        }
        listed
    }

    fn check_certificate(
        &mut self,
        path: &str,
        digest: String,
        verdict: Result<Outcome, String>,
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

    fn check_unlisted(&mut self, files: &impl Files, listed: &BTreeSet<String>) {
        for path in files.paths() {
            if path == UNFINISHED {
                self.report(&path, "a batch is still writing, or was cut short. Run it again to finish the archive");
            } else if !listed.contains(&path)
                && ![INDEX, SUMS, CERTIFICATES, LOCK_FILE].contains(&path.as_str())
            {
                self.report(&path, &format!("unlisted: {INDEX} does not name it"));
            }
        }
    }

    fn check_sums(&mut self, files: &impl Files, listed: &BTreeSet<String>) {
        let lines = match files
            .read(SUMS)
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
                        quoted(path)
                    ),
                );
            } else if self.digests.get(path).is_some_and(|actual| actual != digest) {
                self.report(path, &format!("altered: its digest is not the one in {SUMS}"));
            }
        }
        for path in unsummed {
            self.report(SUMS, &format!("it has no line for {path}"));
        }
    }
}

//! Adds results to an archive, so that a kill at any moment loses none.

use super::Folder;
use super::journal::{self, Journal};
use super::lock::{Purpose, lock};
use crate::archive::{CERTIFICATES, INDEX, LOCK_FILE, SUMS, UNFINISHED};
use crate::archive::{Entry, Layout, Outcome, Subject, index, sha256, stored, sums};
use crate::system::files::{self, Durability, shown};
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// A problem is its name with its subject. The index is sorted by this key, so it does not depend
/// on the order in which results arrived.
type Key = (String, Option<Subject>);

pub struct Writer {
    pub layout: Layout,
    folder: PathBuf,
    state: Mutex<State>,
    _lock: Option<File>,
}

struct State {
    entries: BTreeMap<Key, Entry>,
    journal: Journal,
    /// The verdict and the digest of each certificate that this writer has verified or written.
    current: BTreeMap<String, (Outcome, String)>,
}

/// Fails unless the archive in `folder`, which has `layout`, can hold questions that need `needed`.
pub fn require_room(folder: &Path, layout: Layout, needed: Layout) -> Result<(), String> {
    let (Layout::One(logic), false) = (layout, layout.includes(needed)) else { return Ok(()) };
    let other = match needed {
        Layout::One(other) => format!("not of {other}"),
        Layout::Mixed => "with no axioms".into(),
    };
    Err(format!(
        "the archive {} is of {logic}, {other}; in version {} an archive holds one logic. \
         Name a new folder; `is4 merge` can join both in a third",
        shown(folder),
        layout.version()
    ))
}

/// A verdict is never replaced by the lack of one.
fn insert(entries: &mut BTreeMap<Key, Entry>, entry: Entry) {
    let key = (entry.name.clone(), entry.subject.clone());
    let has_verdict = entries.get(&key).is_some_and(|old| old.verdict.is_decided());
    if entry.verdict.is_decided() || !has_verdict {
        entries.insert(key, entry);
    }
}

/// Gives all entries of one subject the same certificate: the current one, or else one that is listed.
fn share_results(
    layout: Layout,
    entries: &mut BTreeMap<Key, Entry>,
    mut results: BTreeMap<String, (Outcome, String)>,
) {
    for entry in entries.values() {
        if let (Some(path), Some(digest)) = (&entry.certificate, &entry.digest) {
            results.entry(path.clone()).or_insert((entry.verdict, digest.clone()));
        }
    }
    for entry in entries.values_mut() {
        if let Some(subject) = &entry.subject
            && let Some((verdict, digest)) = results.get(&layout.path(subject))
        {
            let name = entry.name.clone();
            *entry = Entry::decided(layout, name, subject.clone(), *verdict, digest.clone());
        }
    }
}

/// Whether the folder holds nothing yet. Fails for one that holds other things than an archive.
fn is_new(folder: &Path) -> Result<bool, String> {
    let names = fs::read_dir(folder)
        .and_then(|members| members.map(|it| Ok(it?.file_name())).collect::<io::Result<Vec<_>>>())
        .map_err(|error| cannot_open(folder, error))?;
    let is_new =
        names.iter().all(|name| [UNFINISHED, LOCK_FILE, "lost+found"].iter().any(|it| name == it));
    if !is_new && !names.iter().any(|name| name == INDEX) {
        return Err(format!(
            "{} is not empty and has no {INDEX}, so it is not an archive. Name a new folder",
            shown(folder)
        ));
    }
    match [CERTIFICATES, UNFINISHED].into_iter().find(|name| folder.join(name).is_symlink()) {
        Some(link) => Err(format!("cannot use the archive {}: {link} is a link", shown(folder))),
        None => Ok(is_new),
    }
}

fn cannot_open(folder: &Path, error: io::Error) -> String {
    format!("cannot write the archive {}: {error}", shown(folder))
}

impl Writer {
    /// Opens an archive that can hold what `needed` can, or starts one with that layout in a folder that
    /// is empty or does not exist.
    pub fn open(folder: &Path, needed: Layout) -> Result<Self, String> {
        let cannot = |error| cannot_open(folder, error);
        fs::create_dir_all(folder).map_err(cannot)?;
        let lock = lock(folder, Purpose::Writing)?;
        let is_new = is_new(folder)?;
        let (layout, found) =
            if is_new { (needed, Vec::new()) } else { Folder(folder).entries()? };
        require_room(folder, layout, needed)?;
        let mut entries = BTreeMap::new();
        for entry in found {
            insert(&mut entries, entry);
        }

        let was_killed = folder.join(UNFINISHED).exists();
        fs::create_dir_all(folder.join(UNFINISHED)).map_err(cannot)?;
        let journal = Journal::open(folder).map_err(cannot)?;
        let state = Mutex::new(State { entries, journal, current: BTreeMap::new() });
        let writer = Self { layout, folder: folder.into(), state, _lock: lock };
        if is_new || was_killed {
            writer.commit()?;
        }
        fs::create_dir_all(folder.join(CERTIFICATES)).map_err(cannot)?;
        Ok(writer)
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn cannot_write(&self, path: &str, error: &io::Error) -> String {
        format!(
            "cannot write {}: {error}. The results so far are safe: run the same command again to go on",
            shown(&self.folder.join(path))
        )
    }

    fn write(&self, path: &str, bytes: &[u8], durability: Durability) -> Result<(), String> {
        files::replace(&self.folder.join(path), &self.folder.join(UNFINISHED), bytes, durability)
            .map_err(|error| self.cannot_write(path, &error))
    }

    /// If the archive has a certificate of `subject` that passes the checker, lists it under `name`.
    pub fn keep(&self, name: &str, subject: &Subject) -> Result<Option<Outcome>, String> {
        let Ok(stored::Stored { digest, verdict: Ok(verdict), .. }) =
            stored::certificate(&Folder(&self.folder), self.layout, subject)
        else {
            return Ok(None);
        };
        self.state().current.insert(self.layout.path(subject), (verdict, digest.clone()));
        self.record(&Entry::decided(self.layout, name.into(), subject.clone(), verdict, digest))?;
        Ok(Some(verdict))
    }

    /// Stores a checked certificate. It is not synced to disk: a later run checks it again anyway.
    pub fn store(
        &self,
        name: &str,
        subject: &Subject,
        verdict: Outcome,
        json: &[u8],
    ) -> Result<(), String> {
        let (path, digest) = (self.layout.path(subject), sha256(json));
        // Two threads may have decided one subject. The first one's file stands.
        let (is_first, digest) = {
            let current = &mut self.state().current;
            let is_first = !current.contains_key(&path);
            let (_, digest) = current.entry(path.clone()).or_insert((verdict, digest));
            (is_first, digest.clone())
        };
        let entry = Entry::decided(self.layout, name.into(), subject.clone(), verdict, digest);
        if !is_first {
            return self.record(&entry);
        }
        let result = self.record(&entry).and_then(|()| self.write(&path, json, Durability::Cached));
        if result.is_err() {
            self.state().current.remove(&path);
        }
        result
    }

    /// Lists an entry. A decided one enters the index only once its certificate is in place.
    pub fn record(&self, entry: &Entry) -> Result<(), String> {
        let fits = |it: &Subject| self.layout.includes(Layout::for_theory(&it.theory));
        assert!(entry.subject.iter().all(fits), "an index must be able to name each theory");
        let appended = self.state().journal.append(self.layout, entry);
        appended.map_err(|error| self.cannot_write(UNFINISHED, &error))
    }

    /// Folds the journal into the index, and writes the digests. It empties `current`, so it is for
    /// before the first result and after the last.
    fn commit(&self) -> Result<(), String> {
        let mut state = self.state();
        let State { entries, current, journal } = &mut *state;
        let recorded = journal::recover(&self.folder, self.layout)
            .map_err(|error| self.cannot_write(INDEX, &error))?;
        // A problem that can now be read replaces the error of its name.
        for entry in &recorded {
            entries.remove(&(entry.name.clone(), None));
        }
        for entry in recorded {
            insert(entries, entry);
        }
        share_results(self.layout, entries, std::mem::take(current));

        let index_digest = {
            let index = index::write(self.layout, entries.values());
            self.write(INDEX, &index, Durability::Synced)?;
            sha256(&index)
        };
        let digests = entries
            .values()
            .filter_map(|entry| entry.certificate.as_deref().zip(entry.digest.as_deref()));
        self.write(
            SUMS,
            &sums::write(&digests.chain([(INDEX, index_digest.as_str())]).collect()),
            Durability::Synced,
        )?;
        journal.clear().map_err(|error| self.cannot_write(UNFINISHED, &error))
    }

    pub fn finish(self) -> Result<(), String> {
        self.commit()?;
        let Self { folder, state, _lock, .. } = self;
        drop(state);
        fs::remove_dir_all(folder.join(UNFINISHED))
            .map_err(|error| format!("cannot tidy the archive {}: {error}", shown(&folder)))
    }
}

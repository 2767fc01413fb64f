//! Adds results to an archive, so that a kill at any moment loses none.

use super::index::{self, Entry, Outcome};
use super::journal::{self, Journal};
use super::lock::{LOCK_FILE, Purpose, lock};
use super::{CERTIFICATES, INDEX, SUMS, UNFINISHED, certificate_path, sha256, stored, sums};
use crate::system::files::{self, Durability, shown};
use is4_check::Logic;
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// A problem is its name with its statement. The index is sorted by this key, so it does not depend
/// on the order in which results arrived.
type Key = (String, Option<String>);

pub struct Writer {
    pub logic: Logic,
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

/// The logic, the entries of the index, and then those that a killed writer had recorded.
pub fn read_entries(folder: &Path) -> Result<(Logic, Vec<Entry>), String> {
    let damaged = |why: String| format!("cannot use the archive {}: {INDEX}: {why}", shown(folder));
    let (logic, mut entries) =
        stored::read(folder, INDEX).and_then(|bytes| index::read(&bytes)).map_err(damaged)?;
    if let Some((entry, flaw)) = entries.iter().find_map(|entry| Some((entry, entry.flaw()?))) {
        return Err(damaged(format!("the entry {} is false: {flaw}", entry.title())));
    }
    entries.extend(
        journal::recover(folder)
            .map_err(|error| damaged(error.to_string()))?
            .into_iter()
            .filter(|entry| entry.flaw().is_none()),
    );
    Ok((logic, entries))
}

/// The entries of an archive that must be of the logic `wanted`.
pub fn entries_in(folder: &Path, wanted: Logic) -> Result<Vec<Entry>, String> {
    match read_entries(folder)? {
        (logic, entries) if logic == wanted => Ok(entries),
        (logic, _) => Err(format!(
            "the archive {} is of {logic}, not of {wanted}; an archive holds one logic",
            shown(folder)
        )),
    }
}

fn insert(entries: &mut BTreeMap<Key, Entry>, entry: Entry) {
    let key = (entry.name.clone(), entry.statement.clone());
    if entry.verdict.is_decided() || !entries.get(&key).is_some_and(|old| old.verdict.is_decided())
    {
        entries.insert(key, entry);
    }
}

impl Writer {
    /// Opens an archive, or starts one in a folder that is empty or does not exist.
    pub fn open(folder: &Path, logic: Logic) -> Result<Self, String> {
        let cannot =
            |error: io::Error| format!("cannot write the archive {}: {error}", shown(folder));
        fs::create_dir_all(folder).map_err(cannot)?;
        let lock = lock(folder, Purpose::Writing)?;
        let names: Vec<_> =
            fs::read_dir(folder).and_then(Iterator::collect::<io::Result<_>>).map_err(cannot)?;
        let is_new = names.iter().all(|file: &fs::DirEntry| {
            file.file_name() == UNFINISHED
                || file.file_name() == LOCK_FILE
                || file.file_name() == "lost+found"
        });
        if !is_new && !names.iter().any(|file| file.file_name() == INDEX) {
            return Err(format!(
                "{} is not empty and has no {INDEX}, so it is not an archive. Name a new folder",
                shown(folder)
            ));
        }
        if let Some(link) =
            [CERTIFICATES, UNFINISHED].into_iter().find(|name| folder.join(name).is_symlink())
        {
            return Err(format!("cannot use the archive {}: {link} is a link", shown(folder)));
        }
        let mut entries = BTreeMap::new();
        (if is_new { Vec::new() } else { entries_in(folder, logic)? })
            .into_iter()
            .for_each(|entry| insert(&mut entries, entry));
        let was_killed = folder.join(UNFINISHED).exists();
        fs::create_dir_all(folder.join(UNFINISHED)).map_err(cannot)?;
        let state = State {
            entries,
            journal: Journal::open(folder).map_err(cannot)?,
            current: BTreeMap::new(),
        };
        let writer = Self { logic, folder: folder.into(), state: Mutex::new(state), _lock: lock };
        if is_new || was_killed {
            writer.commit()?;
        }
        fs::create_dir_all(folder.join(CERTIFICATES)).map_err(cannot)?;
        Ok(writer)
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

    /// If the archive has a certificate of `statement` that passes the checker, lists it under `name`.
    pub fn keep(&self, name: &str, statement: &str) -> Result<Option<Outcome>, String> {
        let Ok(stored::Stored { digest, verdict: Ok(verdict), .. }) =
            stored::certificate(&self.folder, self.logic, statement)
        else {
            return Ok(None);
        };
        self.state().current.insert(certificate_path(statement), (verdict, digest.clone()));
        self.record(Entry::decided(name.into(), statement.into(), verdict, digest))
            .map(|()| Some(verdict))
    }

    /// Stores a checked certificate. It is not synced to disk: a later run checks it again anyway.
    pub fn store(
        &self,
        name: &str,
        statement: &str,
        verdict: Outcome,
        json: &[u8],
    ) -> Result<(), String> {
        let (path, digest) = (certificate_path(statement), sha256(json));
        // Two threads may have decided one statement. The first one's file stands.
        let (first, digest) = {
            let current = &mut self.state().current;
            (
                !current.contains_key(&path),
                current.entry(path.clone()).or_insert((verdict, digest)).1.clone(),
            )
        };
        let result = self.record(Entry::decided(name.into(), statement.into(), verdict, digest));
        let result = result.and_then(|()| {
            if first { self.write(&path, json, Durability::Cached) } else { Ok(()) }
        });
        if result.is_err() && first {
            self.state().current.remove(&path);
        }
        result
    }

    /// Lists an entry. A decided one enters the index only once its certificate is in place.
    pub fn record(&self, entry: Entry) -> Result<(), String> {
        self.state().journal.append(&entry).map_err(|error| self.cannot_write(UNFINISHED, &error))
    }

    /// Folds the journal into the index, and writes the digests. It empties `current`, so it is for
    /// before the first result and after the last.
    fn commit(&self) -> Result<(), String> {
        let mut state = self.state();
        let State { entries, current, journal } = &mut *state;
        let recorded =
            journal::recover(&self.folder).map_err(|error| self.cannot_write(INDEX, &error))?;
        // A problem that can now be read replaces the error of its name.
        recorded.iter().for_each(|entry| _ = entries.remove(&(entry.name.clone(), None)));
        recorded.into_iter().for_each(|entry| insert(entries, entry));
        let mut current = std::mem::take(current);
        let listed = entries.values().filter_map(|entry| {
            Some((entry.certificate.clone()?, (entry.verdict, entry.digest.clone()?)))
        });
        listed.for_each(|(path, result)| _ = current.entry(path).or_insert(result));
        for entry in entries.values_mut() {
            if let Some(statement) = &entry.statement
                && let Some((verdict, digest)) = current.get(&certificate_path(statement))
            {
                *entry =
                    Entry::decided(entry.name.clone(), statement.clone(), *verdict, digest.clone());
            }
        }
        drop(current);
        let index_digest = {
            let index = index::write(self.logic, entries.values());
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

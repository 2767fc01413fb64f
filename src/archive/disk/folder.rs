//! Reads the files of an archive, and never anything outside its folder.

use super::journal;
use crate::archive::{CERTIFICATES, Entry, Files, INDEX, Layout, index, stored};
use crate::system::files::shown;
use crate::system::parallel;
use is4_check::limits::FILE_BYTES;
use std::collections::BTreeSet;
use std::fs;
use std::io::{self, ErrorKind};
use std::ops::ControlFlow;
use std::path::Path;

pub struct Folder<'p>(pub &'p Path);

impl Folder<'_> {
    /// The layout, the entries of the index, and then those that a killed writer had recorded.
    pub fn entries(&self) -> Result<(Layout, Vec<Entry>), String> {
        let damaged =
            |why: String| format!("cannot use the archive {}: {INDEX}: {why}", shown(self.0));
        let (layout, mut entries) =
            self.read(INDEX).and_then(|bytes| index::read(&bytes)).map_err(damaged)?;
        for entry in &entries {
            if let Some(flaw) = entry.flaw(layout) {
                return Err(damaged(format!("the entry {} is false: {flaw}", entry.title())));
            }
        }
        let recorded = journal::recover(self.0, layout).map_err(|it| damaged(it.to_string()))?;
        entries.extend(recorded.into_iter().filter(|entry| entry.flaw(layout).is_none()));
        Ok((layout, entries))
    }

    /// The bytes of a decided entry's certificate, checked. The error names the file.
    pub fn claimed(&self, layout: Layout, entry: &Entry) -> Result<Vec<u8>, String> {
        stored::claimed(self, layout, entry).map_err(|why| {
            let path = entry.claim().map(|subject| layout.path(subject)).unwrap_or_default();
            format!("{}: {why}", shown(&self.0.join(path)))
        })
    }

    fn has_linked_certificates(&self) -> bool {
        self.0.join(CERTIFICATES).is_symlink()
    }
}

impl Files for Folder<'_> {
    fn read(&self, path: &str) -> Result<Vec<u8>, String> {
        let why = |error: io::Error| match error.kind() {
            ErrorKind::NotFound => "missing".into(),
            _ => format!("unreadable: {error}"),
        };
        let metadata = fs::symlink_metadata(self.0.join(path)).map_err(why)?;
        if !metadata.is_file() || (path.starts_with(CERTIFICATES) && self.has_linked_certificates())
        {
            return Err("not a plain file in the archive: a link is not followed".into());
        }
        if metadata.len() > FILE_BYTES as u64 {
            return Err(format!("past the limit of {FILE_BYTES} bytes"));
        }
        fs::read(self.0.join(path)).map_err(why)
    }

    fn paths(&self) -> BTreeSet<String> {
        let names = |folder: &Path| {
            let members = fs::read_dir(folder).into_iter().flatten().flatten();
            members.map(|member| member.file_name().to_string_lossy().into_owned())
        };
        let mut paths: BTreeSet<String> = names(self.0).collect();
        if !self.has_linked_certificates() {
            let inner = names(&self.0.join(CERTIFICATES));
            paths.extend(inner.map(|name| format!("{CERTIFICATES}/{name}")));
        }
        paths
    }

    fn map<T: Sync, R: Send>(&self, items: &[T], work: impl Fn(&T) -> R + Sync) -> Vec<R> {
        let mut all = Vec::with_capacity(items.len());
        parallel::in_order(items, parallel::all_cores(), work, |results| {
            all.extend(results.into_iter().map(|(_, result)| result));
            ControlFlow::Continue(())
        });
        all
    }
}

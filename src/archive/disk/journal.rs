//! The entries that a writer has recorded since it last wrote the index.
//!
//! An entry is appended before its certificate appears. So after a kill, each certificate has its
//! entry, and an entry without a certificate is simply dropped.

use crate::archive::{Entry, Layout, UNFINISHED, index};
use std::fs::{self, File};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

pub struct Journal(File);

fn path(folder: &Path) -> PathBuf {
    folder.join(UNFINISHED).join("journal")
}

impl Journal {
    pub fn open(folder: &Path) -> io::Result<Self> {
        // Windows cannot truncate a file that is open only for appending.
        let mut file =
            File::options().create(true).write(true).truncate(false).open(path(folder))?;
        file.seek(SeekFrom::End(0)).map(|_| Self(file))
    }

    pub fn clear(&mut self) -> io::Result<()> {
        self.0.set_len(0).and_then(|()| self.0.rewind())
    }

    /// The line break comes first, so a line that was cut short never spoils the next.
    pub fn append(&mut self, layout: Layout, entry: &Entry) -> io::Result<()> {
        self.0.write_all(&[b"\n", &index::write_line(layout, entry)[..]].concat())
    }
}

pub fn recover(folder: &Path, layout: Layout) -> io::Result<Vec<Entry>> {
    let bytes = match fs::read(path(folder)) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Vec::new(),
        other => other?,
    };
    let lines = bytes.split(|&byte| byte == b'\n');
    let entries = lines.filter_map(|line| index::read_line(layout, line));
    let is_whole = |entry: &Entry| match entry.claim() {
        Some(subject) => folder.join(layout.path(subject)).exists(),
        None => !entry.verdict.is_decided(),
    };
    Ok(entries.filter(is_whole).collect())
}

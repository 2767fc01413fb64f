//! The files that are dropped on the page, and the archives among them.

use crate::archive::{CERTIFICATES, Files, INDEX, SUMS};
use crate::text::printable;
use is4_check::limits::FILE_BYTES;
use serde::Deserialize;
use std::collections::{BTreeMap, BTreeSet};

/// All the files of one drop are in memory at once.
pub const MOST_BYTES: u64 = 1 << 30;

#[derive(Deserialize)]
pub struct Listed {
    /// With its folders, and slashes between.
    path: String,
    size: u64,
}

#[derive(Clone, Copy)]
pub struct File<'f> {
    /// Its position in the request.
    pub position: usize,
    pub path: &'f str,
    pub bytes: &'f [u8],
}

impl<'f> File<'f> {
    /// The path up to its last slash, with that.
    pub fn folder(&self) -> &'f str {
        &self.path[..self.path.len() - self.name().len()]
    }

    pub fn name(&self) -> &'f str {
        self.path.rsplit('/').next().unwrap_or_default()
    }
}

/// Cuts `bytes` into the files that are listed.
pub fn files<'f>(listed: &'f [Listed], mut bytes: &'f [u8]) -> Result<Vec<File<'f>>, String> {
    if listed.iter().fold(0, |sum: u64, file| sum.saturating_add(file.size)) > MOST_BYTES {
        return Err(format!(
            "the files are past the page's limit of {} GiB; the program is4 has no such limit",
            MOST_BYTES >> 30
        ));
    }
    let mut files = Vec::new();
    for (position, Listed { path, size }) in listed.iter().enumerate() {
        let own =
            bytes.split_off(..*size as usize).ok_or("the files are shorter than their sizes")?;
        files.push(File { position, path, bytes: own });
    }
    Ok(files)
}

/// The files in and below the folder of one archive.
pub struct Archive<'f> {
    /// It ends in a slash, or is empty if the files were chosen without their folder.
    folder: &'f str,
    members: BTreeMap<String, File<'f>>,
}

impl<'f> Archive<'f> {
    /// Takes the archives out of `files`.
    pub fn take_all(files: &mut Vec<File<'f>>) -> Vec<Self> {
        let folders: BTreeSet<&str> =
            files.iter().filter(|file| marks_an_archive(file, files)).map(File::folder).collect();
        // An outer folder sorts first, and takes all that is below it.
        let archives = folders.into_iter().map(|folder| {
            let members = files.extract_if(.., |file| file.path.starts_with(folder));
            Self {
                folder,
                members: members.map(|file| (path_within(folder, &file), file)).collect(),
            }
        });
        archives.filter(|archive| !archive.members.is_empty()).collect()
    }

    pub fn name(&self) -> String {
        match self.folder.strip_suffix('/') {
            Some(name) => printable(name),
            None => "the archive".into(),
        }
    }

    /// Whether it came as loose files, and so may have come in part.
    pub fn is_loose(&self) -> bool {
        self.folder.is_empty()
    }

    pub fn position(&self, path: &str) -> Option<usize> {
        self.members.get(path).map(|file| file.position)
    }
}

/// Other things have an index or digests too, but not both, and not beside a folder of certificates.
fn marks_an_archive(file: &File<'_>, all: &[File<'_>]) -> bool {
    if ![INDEX, SUMS].contains(&file.name()) {
        return false;
    }
    let is_companion = |other: &File<'_>| {
        let path = path_within(file.folder(), other);
        other.path.starts_with(file.folder())
            && path != file.name()
            && ([INDEX, SUMS].contains(&&*path) || path.starts_with(&format!("{CERTIFICATES}/")))
    };
    file.folder().is_empty() || all.iter().any(is_companion)
}

/// A chooser of files drops their folders, so a loose file with a digest for a name is a certificate.
fn path_within(folder: &str, file: &File<'_>) -> String {
    let is_digest = |stem: &str| stem.len() == 64 && stem.bytes().all(|it| it.is_ascii_hexdigit());
    if file.path.strip_suffix(".json").is_some_and(is_digest) {
        return format!("{CERTIFICATES}/{}", file.path);
    }
    file.path.strip_prefix(folder).unwrap_or(file.path).into()
}

impl Files for Archive<'_> {
    fn read(&self, path: &str) -> Result<Vec<u8>, String> {
        let bytes = self.members.get(path).ok_or("missing")?.bytes;
        if bytes.len() > FILE_BYTES {
            return Err(format!("past the limit of {FILE_BYTES} bytes"));
        }
        Ok(bytes.into())
    }

    fn paths(&self) -> BTreeSet<String> {
        let member = |path: &String| {
            let parts: Vec<&str> = path.split('/').collect();
            let depth = if parts[0] == CERTIFICATES { 2 } else { 1 };
            parts[..depth.min(parts.len())].join("/")
        };
        self.members.keys().map(member).collect()
    }
}

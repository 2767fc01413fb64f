//! Files are written whole or not at all.

use crate::text::printable;
use std::fs;
use std::io::{self, Write};
use std::path::Path;

/// A path for a message.
pub fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Whether a file must outlast a power cut, and not only the death of the process.
#[derive(Clone, Copy, PartialEq)]
pub enum Durability {
    Synced,
    Cached,
}

/// Writes to a new file in `scratch`, and then renames that to `path`.
pub fn replace(
    path: &Path,
    scratch: &Path,
    bytes: &[u8],
    durability: Durability,
) -> io::Result<()> {
    let create = |path: &Path| fs::File::create_new(path);
    let mut file = tempfile::Builder::new().prefix(".is4-").make_in(scratch, create)?;
    file.as_file_mut().write_all(bytes)?;
    if durability == Durability::Synced {
        file.as_file().sync_all()?;
    }
    file.persist(path).map(drop).map_err(|failure| failure.error)
}

/// Writes a file that the user named. A link is followed, and a device or a pipe is not replaced.
pub fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let Ok(existing) = fs::metadata(path) else {
        return replace(path, folder_of(path), bytes, Durability::Cached);
    };
    if !existing.is_file() {
        return fs::write(path, bytes);
    }
    let target = fs::canonicalize(path)?;
    replace(&target, folder_of(&target), bytes, Durability::Cached)?;
    fs::set_permissions(&target, existing.permissions())
}

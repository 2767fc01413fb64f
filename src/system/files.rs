//! Files are read within a limit, and written whole or not at all.

use crate::gzip;
use crate::text::printable;
use std::fs;
use std::io::{self, BufReader, Write};
use std::path::{Path, PathBuf};

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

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

/// The content of a file, or of standard input for `-`, unpacked if it is compressed with gzip.
pub fn read(path: &Path, most_bytes: usize) -> io::Result<Vec<u8>> {
    if path == Path::new("-") {
        return gzip::read(io::stdin().lock(), most_bytes);
    }
    let file = fs::File::open(path)?;
    if file.metadata()?.len() > most_bytes as u64 {
        return Err(gzip::too_large(most_bytes));
    }
    gzip::read(BufReader::new(file), most_bytes)
}

/// Where a path that the user named leads.
pub enum Target {
    /// A plain file, which need not exist yet.
    File(PathBuf),
    /// A device, a pipe or an open descriptor. It is added to, and never replaced.
    Stream(PathBuf),
    Output,
    Errors,
}

impl Target {
    /// Follows links, dangling ones too. Fails for what cannot be written.
    pub fn of(path: &Path) -> io::Result<Self> {
        let mut path = path.to_path_buf();
        for _ in 0..=MOST_LINKS {
            let folder = folder_of(&path).canonicalize().ok().filter(|folder| folder.is_dir());
            let folder = folder.ok_or_else(|| io::Error::other("its folder does not exist"))?;
            let is_own = [Path::new("/dev/fd"), Path::new("/proc/self/fd")]
                .iter()
                .any(|own| own.canonicalize().is_ok_and(|own| own == folder));
            if is_own || (folder.starts_with("/proc") && folder.ends_with("fd")) {
                return Ok(match path.file_name().and_then(|name| name.to_str()) {
                    Some("1") if is_own => Self::Output,
                    Some("2") if is_own => Self::Errors,
                    _ => Self::Stream(path),
                });
            }
            match fs::read_link(&path) {
                Ok(next) => path = folder_of(&path).join(next),
                Err(_) => return Self::at(path),
            }
        }
        Err(io::Error::other("its links lead in a circle"))
    }

    fn at(path: PathBuf) -> io::Result<Self> {
        match fs::metadata(&path) {
            Ok(found) if found.is_dir() => Err(io::Error::other("it is a folder")),
            Ok(found) if !found.is_file() => Ok(Self::Stream(path)),
            Ok(found) if found.permissions().readonly() => Err(io::Error::other("it is read-only")),
            Ok(_) => fs::File::options().write(true).open(&path).map(|_| Self::File(path)),
            Err(_) => Ok(Self::File(path)),
        }
    }

    pub fn write(&self, bytes: &[u8]) -> io::Result<()> {
        match self {
            Self::File(path) => {
                let old = fs::metadata(path);
                replace(path, folder_of(path), bytes, Durability::Cached)?;
                old.map_or(Ok(()), |old| fs::set_permissions(path, old.permissions()))
            }
            Self::Stream(path) => fs::File::options().append(true).open(path)?.write_all(bytes),
            Self::Output => io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()),
            Self::Errors => io::stderr().write_all(bytes),
        }
    }
}

//! One writer at a time, or any number of readers. The system releases a lock when its process dies,
//! so none is ever stale.

use crate::archive::LOCK_FILE;
use crate::system::files::shown;
use std::fs::{File, TryLockError};
use std::io::ErrorKind;
use std::path::Path;

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Reading,
    Writing,
}

/// The lock lasts as long as the file is open. A reader needs none where no writer has been.
pub fn lock(folder: &Path, purpose: Purpose) -> Result<Option<File>, String> {
    let writes = purpose == Purpose::Writing;
    let attempt = |file: std::io::Result<File>| {
        let file = file.map_err(TryLockError::Error)?;
        if writes { file.try_lock() } else { file.try_lock_shared() }.map(|()| file)
    };
    // Windows cannot lock a file that is open only for appending.
    let own_file =
        || File::options().read(true).write(writes).create(writes).open(folder.join(LOCK_FILE));
    let result = match attempt(File::open(folder)) {
        Err(TryLockError::Error(_)) => attempt(own_file()),
        result => result,
    };
    let (archive, task) =
        (shown(folder), if writes { "writing to it, or merging from it" } else { "writing to it" });
    match result {
        Ok(file) => Ok(Some(file)),
        Err(TryLockError::Error(error)) if !writes && error.kind() == ErrorKind::NotFound => {
            Ok(None)
        }
        Err(TryLockError::Error(error)) => {
            Err(format!("cannot lock the archive {archive}: {error}"))
        }
        Err(TryLockError::WouldBlock) => Err(format!(
            "the archive {archive} is locked: another is4 is {task}. Wait for that one, or use a second archive and `is4 merge`"
        )),
    }
}

//! One writer at a time. The system releases the lock when its process dies, so it is never stale.

use crate::files::shown;
use std::fs::{File, TryLockError};
use std::path::Path;

/// Made only where a folder itself cannot be locked, as on Windows or NFS.
pub const LOCK_FILE: &str = ".lock";

/// The lock lasts as long as the file is open.
pub fn lock(folder: &Path) -> Result<File, String> {
    let attempt = |file: std::io::Result<File>| {
        let file = file.map_err(TryLockError::Error)?;
        file.try_lock().map(|()| file)
    };
    let result = match attempt(File::open(folder)) {
        Err(TryLockError::Error(_)) => {
            attempt(File::options().create(true).append(true).open(folder.join(LOCK_FILE)))
        }
        result => result,
    };
    result.map_err(|error| match error {
        TryLockError::WouldBlock => format!(
            "the archive {} is locked: another is4 is writing to it. Wait for that one, or use a second archive and `is4 merge`",
            shown(folder)
        ),
        TryLockError::Error(error) => format!("cannot lock the archive {}: {error}", shown(folder)),
    })
}

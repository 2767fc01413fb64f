//! Which files of a folder hold problems.

use super::console;
use crate::syntax::problem::may_hold_problems;
use crate::system::files::shown;
use std::fs;
use std::path::{Path, PathBuf};

/// In the order of their names.
pub fn members(folder: &Path) -> Result<Vec<PathBuf>, String> {
    let paths = fs::read_dir(folder)
        .and_then(|files| files.map(|file| Ok(file?.path())).collect::<std::io::Result<Vec<_>>>());
    let mut paths = paths.map_err(|error| format!("cannot read {}: {error}", shown(folder)))?;
    paths.sort();
    paths.retain(|path| {
        // A link to a folder could lead in a circle.
        let wanted = if path.is_dir() { !path.is_symlink() } else { is_wanted_file(path) };
        let hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        if !wanted && !hidden {
            console::note(&format!("skipped {}; name it to have it read", shown(path)));
        }
        wanted && !hidden
    });
    Ok(paths)
}

fn is_wanted_file(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    // A link that leads nowhere is kept, so that it gets an error.
    may_hold_problems(&name) && (path.is_file() || !path.exists())
}

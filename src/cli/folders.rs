//! Which files of a folder hold problems.

use super::console;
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
        let wanted = if path.is_dir() { !path.is_symlink() } else { may_hold_problems(path) };
        let hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        if !wanted && !hidden {
            console::note(&format!("skipped {}; name it to have it read", shown(path)));
        }
        wanted && !hidden
    });
    Ok(paths)
}

/// Folders of problems also hold credits, results and figures.
fn may_hold_problems(path: &Path) -> bool {
    const NOTES: [&str; 9] = [
        "source",
        "readme",
        "license",
        "licence",
        "copying",
        "notice",
        "authors",
        "makefile",
        "sha256sums",
    ];
    const OTHERS: [&str; 18] = [
        "md", "json", "xml", "tsv", "csv", "log", "dot", "svg", "pdf", "png", "tex", "html", "sh",
        "py", "tar", "tgz", "zip", "bak",
    ];
    let is_among = |part: Option<&std::ffi::OsStr>, names: &[&str]| {
        part.is_some_and(|part| names.iter().any(|name| part.eq_ignore_ascii_case(name)))
    };
    let name =
        if is_among(path.extension(), &["gz"]) { path.with_extension("") } else { path.into() };
    let is_note = is_among(name.file_stem(), &NOTES)
        && (name.extension().is_none() || is_among(name.extension(), &["txt"]));
    !is_note && !is_among(name.extension(), &OTHERS) && (path.is_file() || !path.exists())
}

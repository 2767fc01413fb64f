//! Where problems and certificates come from: an argument, a file, a folder or standard input.

use super::console;
use crate::files::shown;
use crate::syntax::{Problem, read_file};
use crate::{Certificate, Formula, parse};
use clap::Args;
use std::fs;
use std::path::{Path, PathBuf};

#[derive(Args)]
#[group(required = true, multiple = false)]
pub struct Source {
    /// The formula, in ASCII, Unicode or LaTeX; - is standard input
    formula: Option<String>,
    /// Read from a file: a formula, a list, TPTP, LWB or the IS5 prover's syntax
    #[arg(short, long)]
    file: Option<PathBuf>,
}

pub struct Named {
    pub name: Option<String>,
    pub formula: Formula,
}

impl Source {
    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref().or(self.formula.as_deref().filter(|&text| text == "-").map(Path::new))
    }

    /// All its problems. There is at least one.
    pub fn read(&self) -> Result<Vec<Named>, String> {
        let all = match self.file() {
            Some(path) => read_problems(path)?,
            None => vec![Named {
                name: None,
                formula: parse_argument(self.formula.as_deref().unwrap_or_default())?,
            }],
        };
        all.iter()
            .flat_map(|named| named.formula.notes())
            .for_each(|note| console::tell(&format!("note: {note}")));
        Ok(all)
    }
}

fn parse_argument(text: &str) -> Result<Formula, String> {
    parse(text).map_err(|error| {
        if Path::new(text).is_file() {
            format!("{error}\nhint: to read the file of this name, write `-f` before it")
        } else {
            error.to_string()
        }
    })
}

fn read_problems(path: &Path) -> Result<Vec<Named>, String> {
    let problems = read_file(path)?;
    let named = |problem: &Problem| match problem.parse() {
        Ok(formula) => Ok(Named { name: problem.own_name().map(String::from), formula }),
        Err(error) => Err(format!("{}: {error}", problem.place(&error))),
    };
    let (first, last) = problems
        .first()
        .zip(problems.last())
        .ok_or_else(|| format!("{} holds no problem", shown(path)))?;
    // Lines that are no formulas alone may be one formula together.
    problems
        .iter()
        .map(named)
        .collect::<Result<_, _>>()
        .or_else(|error| named(&first.through(last)).map(|one| vec![one]).map_err(|_| error))
}

/// A certificate that the checker accepts.
pub fn read_certificate(path: &Path) -> Result<Certificate, String> {
    let content =
        is4_check::load(path).map_err(|error| format!("cannot read {}: {error}", shown(path)))?;
    let checked =
        content.and_then(|certificate| is4_check::check(&certificate).map(|_| certificate));
    checked.map_err(|error| format!("{}: rejected: {error}", shown(path)))
}

/// A problem, or the name of a file that cannot be read and the reason.
pub type Job = Result<Problem, (String, String)>;

/// The problems of files and folders, in order. A folder is read by name, with its subfolders.
pub fn jobs(paths: &[PathBuf]) -> Vec<Job> {
    let mut jobs = Vec::new();
    let mut pending: Vec<PathBuf> = paths.iter().rev().cloned().collect();
    while let Some(path) = pending.pop() {
        let found = if path.is_dir() {
            members(&path).map(|members| pending.extend(members.into_iter().rev()))
        } else {
            add_file(&path, &mut jobs)
        };
        jobs.extend(found.err().map(|why| Err((shown(&path), why))));
    }
    jobs
}

fn add_file(path: &Path, jobs: &mut Vec<Job>) -> Result<(), String> {
    let problems = read_file(path)?;
    if problems.is_empty() {
        console::tell(&format!("note: {} holds no problem", shown(path)));
    }
    jobs.extend(problems.into_iter().map(Ok));
    Ok(())
}

fn members(folder: &Path) -> Result<Vec<PathBuf>, String> {
    let paths = fs::read_dir(folder)
        .and_then(|files| files.map(|file| Ok(file?.path())).collect::<std::io::Result<Vec<_>>>());
    let mut paths = paths.map_err(|error| format!("cannot read {}: {error}", shown(folder)))?;
    paths.sort();
    paths.retain(|path| {
        // A link to a folder could lead in a circle.
        let wanted = if path.is_dir() { !path.is_symlink() } else { may_hold_problems(path) };
        let hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
        if !wanted && !hidden {
            console::tell(&format!("note: skipped {}; name it to have it read", shown(path)));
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
    const OTHERS: [&str; 17] = [
        "md", "json", "xml", "tsv", "csv", "log", "dot", "svg", "pdf", "png", "tex", "html", "sh",
        "py", "gz", "zip", "bak",
    ];
    let is_among = |part: Option<&std::ffi::OsStr>, names: &[&str]| {
        part.is_some_and(|part| names.iter().any(|name| part.eq_ignore_ascii_case(name)))
    };
    let is_note = is_among(path.file_stem(), &NOTES)
        && (path.extension().is_none() || is_among(path.extension(), &["txt"]));
    !is_note && !is_among(path.extension(), &OTHERS) && (path.is_file() || !path.exists())
}

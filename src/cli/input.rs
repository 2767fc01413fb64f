//! Where problems and certificates come from: an argument, a file, a folder or standard input.

use super::{console, folders};
use crate::budget::{Budget, Unknown};
use crate::formula::Formula;
use crate::syntax::problem::{self, Contents, Problem, Skipped};
use crate::syntax::{
    Advice, Dialect, MANUSCRIPT_BYTES, ParseError, Posed, Reading, Remedy, Syntax, Wanted, encoding,
};
use crate::system::files::{self, shown};
use crate::text::count;
use clap::{Args, ValueEnum};
use is4_check::Certificate;
use std::path::{Path, PathBuf};

const FILE_BYTES: usize = 256 << 20;

#[derive(Clone, Copy, ValueEnum)]
enum Origin {
    /// A formula, or one on each line, in any mix of spellings
    #[value(aliases = ["formula", "text", "ascii", "unicode"])]
    List,
    /// LaTeX, where ~ is a space and & a column
    #[value(alias = "tex")]
    Latex,
    /// A whole LaTeX document
    Manuscript,
    /// Markdown or wiki text with mathematics
    #[value(aliases = ["md", "wiki"])]
    Markdown,
    Tptp,
    /// The Logics Workbench
    Lwb,
    /// The IS5 prover's syntax
    Is5,
    /// InToHyLo with one modality. The problem is its negation
    Intohylo,
}

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub struct Reader {
    /// The format of the input [default: told from its content]
    #[arg(long, value_name = "FORMAT", value_enum, ignore_case = true)]
    from: Option<Origin>,
    /// Learn the macros that a LaTeX file defines. Repeatable
    #[arg(long, value_name = "FILE.tex")]
    macros: Vec<PathBuf>,
    /// Make it an error if the reading is in doubt, and not only a note
    #[arg(long)]
    pub strict: bool,
}

/// For the commands that hold a verdict against the text.
#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub struct Claims {
    /// Take only what has a turnstile, and exit with status 1 if a verdict contradicts its sign
    #[arg(long = "claims", id = "claims")]
    pub only: bool,
}

/// The flags for what the readers' hints and notes suggest.
fn advice(remedy: Remedy) -> String {
    match remedy {
        Remedy::Macros => " with `--macros FILE.tex`".into(),
        Remedy::Latex => ", or give `--from latex`".into(),
        Remedy::Logic(Some(logic)) => format!("; `--logic {logic}` sets it"),
        Remedy::Logic(None) => "; `--logic` sets it".into(),
    }
}

impl Reader {
    pub fn reading_for(&self, logic: Wanted) -> Result<Reading, String> {
        let from = self.from.map(|from| match from {
            Origin::List => Syntax::Line(Dialect::Ours),
            Origin::Latex => Syntax::Line(Dialect::Latex),
            Origin::Manuscript => Syntax::Manuscript,
            Origin::Markdown => Syntax::Markdown,
            Origin::Tptp => Syntax::Tptp,
            Origin::Lwb => Syntax::Line(Dialect::Lwb),
            Origin::Is5 => Syntax::Line(Dialect::Is5),
            Origin::Intohylo => Syntax::InToHyLo,
        });
        let mut reading =
            Reading { from, logic, advice: Advice(Some(advice)), ..Reading::default() };
        for path in &self.macros {
            let learn = |text: String| reading.learn(&shown(path), &text, &mut beside(path));
            let notes = text_of(path, FILE_BYTES).and_then(learn).map_err(cannot_read(path))?;
            notes.iter().for_each(|note| console::note(note));
        }
        Ok(reading)
    }
}

/// The error that `--strict` makes of the notes on a formula.
pub fn refuse_notes(formula: &Formula) -> Result<(), String> {
    match formula.notes() {
        [] => Ok(()),
        notes => Err(format!("{} (an error under --strict)", notes.join("; "))),
    }
}

fn cannot_read(path: &Path) -> impl Fn(String) -> String {
    move |why| format!("cannot read {}: {why}", shown(path))
}

fn text_of(path: &Path, most_bytes: usize) -> Result<String, String> {
    let bytes = files::read(path, most_bytes).map_err(|error| error.to_string())?;
    Ok(encoding::decode(&bytes)?)
}

/// Finds the files that a manuscript reads in.
fn beside(manuscript: &Path) -> impl FnMut(&str) -> Option<(String, Result<String, String>)> {
    move |name| {
        let path = Some(manuscript.parent()?.join(name)).filter(|path| path.is_file())?;
        Some((shown(&path), text_of(&path, MANUSCRIPT_BYTES)))
    }
}

fn read_file(path: &Path, reading: &Reading) -> Result<Contents, String> {
    let split = |text| problem::split(&shown(path), text, reading, &mut beside(path));
    let contents = text_of(path, FILE_BYTES).and_then(split).map_err(cannot_read(path))?;
    contents.notes.iter().for_each(|note| console::note(note));
    Ok(contents)
}

#[derive(Args)]
#[group(required = true, multiple = false)]
pub struct Source {
    /// The formula or sequent, in ASCII, Unicode or LaTeX; - is standard input
    formula: Option<String>,
    /// Read from a file: a formula, a list, TPTP, LWB, InToHyLo or the IS5 prover's syntax
    #[arg(short, long)]
    file: Option<PathBuf>,
}

#[derive(Clone)]
pub struct Named {
    pub name: Option<String>,
    pub formula: Formula,
}

/// Text that is not parsed yet.
pub enum Input {
    Argument(String),
    /// There is at least one.
    Problems(Vec<Problem>),
}

/// Why a text did not become a formula.
pub enum Unread {
    Fault(String),
    Limit(Unknown),
}

impl Unread {
    pub fn new(error: &ParseError, message: String) -> Self {
        error.limit().cloned().map_or(Self::Fault(message), Self::Limit)
    }

    pub fn message(self) -> String {
        match self {
            Self::Fault(message) => message,
            Self::Limit(limit) => limit.to_string(),
        }
    }
}

impl Source {
    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref().or(self.formula.as_deref().filter(|&text| text == "-").map(Path::new))
    }

    pub fn load(&self, reading: &Reading) -> Result<Input, String> {
        let Some(path) = self.file() else {
            return Ok(Input::Argument(self.formula.clone().unwrap_or_default()));
        };
        let Contents { problems, skipped, .. } = read_file(path, reading)?;
        if !skipped.is_empty() {
            let pieces = count(skipped.len(), "piece");
            console::note(&format!(
                "{pieces} of mathematics skipped; `is4 batch --list-skipped` says which, and why"
            ));
        }
        if problems.is_empty() {
            return Err(format!("{} holds no problem", shown(path)));
        }
        Ok(Input::Problems(problems))
    }
}

/// A problem, with its own name if it has one.
pub type NamedProblem = (Option<String>, Posed);

impl Input {
    /// All its problems. Their notes are told, or with `strict` refused.
    pub fn pose(
        &self,
        reading: &Reading,
        strict: bool,
        budget: &Budget,
    ) -> Result<Vec<NamedProblem>, Unread> {
        let all = match self {
            Self::Argument(text) => vec![(None, pose_argument(text, reading, budget)?)],
            Self::Problems(problems) => pose_problems(problems, reading, budget)?,
        };
        for (_, Posed { formula, .. }) in &all {
            if strict {
                refuse_notes(formula).map_err(Unread::Fault)?;
            }
            formula.notes().iter().for_each(|note| console::note(note));
        }
        Ok(all)
    }

    /// The same, for a command that takes each problem as one formula.
    pub fn parse(
        &self,
        reading: &Reading,
        strict: bool,
        budget: &Budget,
    ) -> Result<Vec<Named>, Unread> {
        let as_formula = |(name, posed): NamedProblem| {
            if !posed.globals.is_empty() {
                let why = "as part of one formula, a global premise needs a `--logic` that has 4";
                return Err(Unread::Fault(why.into()));
            }
            posed.difference().into_iter().for_each(console::note);
            Ok(Named { name, formula: posed.formula })
        };
        self.pose(reading, strict, budget)?.into_iter().map(as_formula).collect()
    }
}

fn pose_argument(text: &str, reading: &Reading, budget: &Budget) -> Result<Posed, Unread> {
    reading.pose(text, budget).map_err(|error| {
        let mut message = error.to_string();
        if Path::new(text).is_file() {
            message += "\nhint: to read the file of this name, write `-f` before it";
        }
        Unread::new(&error, message)
    })
}

fn pose_problems(
    problems: &[Problem],
    reading: &Reading,
    budget: &Budget,
) -> Result<Vec<NamedProblem>, Unread> {
    let named = |problem: &Problem| match problem.pose(reading, budget) {
        Ok(posed) => Ok((problem.own_name().map(String::from), posed)),
        Err(error) => Err(Unread::new(&error, format!("{}: {error}", problem.place(&error)))),
    };
    problems.iter().map(named).collect::<Result<_, _>>().or_else(|error| {
        // Lines that are no formulas alone may be one formula together.
        let whole = match problems {
            [first, .., last] => first.through(last).and_then(|whole| named(&whole).ok()),
            _ => None,
        };
        whole.map(|one| vec![one]).ok_or(error)
    })
}

/// A certificate that the checker accepts, in its own logic and with its own axioms.
pub fn read_certificate(path: &Path) -> Result<Certificate, String> {
    let bytes = files::read(path, is4_check::limits::FILE_BYTES);
    let bytes = bytes.map_err(|error| cannot_read(path)(error.to_string()))?;
    crate::asking::checked(&bytes).map_err(|why| format!("{}: {why}", shown(path)))
}

/// A problem, or the name of a file that cannot be read and the reason.
pub type Job = Result<Problem, (String, String)>;

/// The problems of files and folders, in order, and the mathematics that manuscripts hold beside them.
pub fn jobs(paths: &[PathBuf], reading: &Reading) -> (Vec<Job>, Vec<Skipped>) {
    let (mut jobs, mut skipped) = (Vec::new(), Vec::new());
    let mut pending: Vec<PathBuf> = paths.iter().rev().cloned().collect();
    while let Some(path) = pending.pop() {
        let found = if path.is_dir() {
            folders::members(&path).map(|members| pending.extend(members.into_iter().rev()))
        } else {
            read_file(&path, reading).map(|contents| {
                if contents.problems.is_empty() {
                    console::note(&format!("{} holds no problem", shown(&path)));
                }
                jobs.extend(contents.problems.into_iter().map(Ok));
                skipped.extend(contents.skipped);
            })
        };
        jobs.extend(found.err().map(|why| Err((shown(&path), why))));
    }
    (jobs, skipped)
}

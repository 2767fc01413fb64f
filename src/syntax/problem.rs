//! The problems in the text of a file. The format is told from the content.

use super::error::{Fault, ParseError};
use super::line::lexer::Dialect;
use super::posed::Posed;
use super::reading::{NO_CLAIM, Reading, Syntax};
use super::setting::Wanted;
use super::tex::claims::claims;
use super::tex::inputs::Load;
use super::tex::manuscript::{self, Engine};
use super::tex::{macros, markdown};
use super::{foreign, intohylo, list, lwb, tptp};
use crate::budget::Budget;
use crate::text::{join, printable, shorten};
use is4_check::Logic;
use std::ops::Range;
use std::sync::Arc;

struct Source {
    path: String,
    text: String,
    syntax: Syntax,
    /// The logic that a header names for all the problems.
    logic: Option<Logic>,
    /// Set if the text is from a manuscript, with its macros expanded or with one that does not end.
    expanded: Option<Result<(), String>>,
    /// A word such as "if", by which the sentence around it stops short of claiming it.
    hedge: Option<&'static str>,
}

/// One problem of a file. It is parsed on demand, so a large batch holds only text.
#[derive(Clone)]
pub struct Problem {
    source: Arc<Source>,
    own_name: Option<String>,
    /// The line, from 1, and the bytes of the formula.
    line: usize,
    span: Range<usize>,
}

/// Mathematics in a manuscript that is not decided.
pub struct Skipped {
    pub place: String,
    pub text: String,
    pub why: String,
}

#[derive(Default)]
pub struct Contents {
    pub problems: Vec<Problem>,
    pub skipped: Vec<Skipped>,
    pub notes: Vec<String>,
}

impl Problem {
    /// The problem's own name, if it has one.
    pub fn own_name(&self) -> Option<&str> {
        self.own_name.as_deref()
    }

    /// Its own name, else `FILE:LINE`.
    pub fn name(&self) -> String {
        self.own_name.clone().unwrap_or_else(|| format!("{}:{}", self.source.path, self.line))
    }

    /// Whether its format has global premises. Nothing is parsed for the answer.
    pub fn may_have_globals(&self) -> bool {
        self.source.syntax == Syntax::Tptp
    }

    pub fn is_from_manuscript(&self) -> bool {
        self.source.expanded.is_some()
    }

    pub fn pose(&self, reading: &Reading, budget: &Budget) -> Result<Posed, ParseError> {
        let mut setting = reading.setting();
        let Source { text, syntax, logic, expanded, hedge, .. } = &*self.source;
        if let (Wanted::Stated, Some(logic)) = (setting.logic, *logic) {
            setting.logic = Wanted::One(logic);
        }
        let own = &text[self.span.clone()];
        let result = match expanded {
            Some(Err(why)) => Err(Fault::new(0, why).locate(own, setting.advice)),
            Some(Ok(())) => syntax.read(own, setting, budget),
            None => reading.read(*syntax, own, setting, budget),
        };
        let mut posed = result.map_err(|error| {
            let before = text[..self.span.start].chars().rev().take_while(|&c| c != '\n');
            error.shifted(self.line - 1, before.count())
        })?;
        posed.claim.iter_mut().for_each(|claim| claim.is_asserted = hedge.is_none());
        posed.formula.notes.extend(self.own_name().and_then(list::doubt));
        Ok(posed)
    }

    /// `None` for a claim, and for a text that cannot be read, so that its error is told.
    fn why_no_claim(&self, reading: &Reading) -> Option<String> {
        if matches!(self.source.syntax, Syntax::Tptp | Syntax::InToHyLo) {
            return Some(NO_CLAIM.into());
        }
        if let Some(word) = self.source.hedge {
            return Some(format!("its sentence has \"{word}\", so it may not be claimed"));
        }
        let posed = self.pose(reading, &Budget::for_a_look()).ok()?;
        posed.claim.is_none().then(|| NO_CLAIM.into())
    }

    /// `FILE:LINE:COLUMN` of an error from [`Self::pose`].
    pub fn place(&self, error: &ParseError) -> String {
        format!("{}:{}:{}", self.source.path, error.line(), error.column())
    }

    /// One problem that runs from this one to the end of `last`: a formula over several lines.
    pub fn through(&self, last: &Self) -> Option<Self> {
        (!self.is_from_manuscript())
            .then(|| Self { span: self.span.start..last.span.end, ..self.clone() })
    }
}

/// The problems of a file. `load` gives the files that a manuscript reads in.
pub fn split(
    path: &str,
    text: String,
    reading: &Reading,
    load: Load<'_>,
) -> Result<Contents, String> {
    let syntax = match reading.from {
        Some(Syntax::Line(Dialect::Latex)) if is_manuscript(".tex", &text) => Syntax::Manuscript,
        Some(syntax) => syntax,
        None => recognise(path, &text)?,
    };
    let mut contents = match syntax {
        Syntax::Manuscript => split_manuscript(path, &text, Engine::Tex, reading, load)?,
        Syntax::Markdown => {
            split_manuscript(path, &markdown::to_tex(&text), Engine::Web, reading, load)?
        }
        _ => split_problems(path, text, syntax)?,
    };
    if reading.claims_only {
        contents.keep_claims(reading);
    }
    Ok(contents)
}

impl Contents {
    fn keep_claims(&mut self, reading: &Reading) {
        for problem in std::mem::take(&mut self.problems) {
            match problem.why_no_claim(reading) {
                Some(why) => {
                    let text = &problem.source.text[problem.span.clone()];
                    self.skipped.push(Skipped::new(problem.name(), text, why));
                }
                None => self.problems.push(problem),
            }
        }
    }
}

impl Skipped {
    fn new(place: String, text: &str, why: String) -> Self {
        let text = shorten(&join(text.split_whitespace().take(200), " "), 200);
        Self { place, text, why }
    }
}

fn split_problems(path: &str, text: String, syntax: Syntax) -> Result<Contents, String> {
    let logic = lwb::logic(&text);
    let source =
        Arc::new(Source { path: path.into(), text, syntax, logic, expanded: None, hedge: None });
    let text = &source.text;
    let problem = |name: Option<&str>, line, span| Problem {
        source: source.clone(),
        own_name: name.map(printable),
        line,
        span,
    };
    let problems = match syntax {
        Syntax::Tptp => vec![problem(tptp::name(text), 1, 0..text.len())],
        Syntax::InToHyLo => vec![problem(None, 1, 0..text.len())],
        Syntax::Line(Dialect::Lwb) => lwb::formulas(text)?
            .into_iter()
            .map(|(name, line)| problem(name.as_deref(), line.number, line.span()))
            .collect(),
        _ => list::lines(text).map(|line| problem(line.name, line.number, line.span())).collect(),
    };
    Ok(Contents { problems, ..Contents::default() })
}

fn recognise(path: &str, text: &str) -> Result<Syntax, String> {
    Ok(if is_markdown(path, text) {
        Syntax::Markdown
    } else if is_manuscript(path, text) {
        Syntax::Manuscript
    } else if tptp::recognises(text) {
        Syntax::Tptp
    } else if lwb::recognises(text) {
        Syntax::Line(Dialect::Lwb)
    } else if intohylo::recognises(text) {
        Syntax::InToHyLo
    } else if let Some(format) = foreign::format_of(text) {
        return Err(format!(
            "it is in the format of {format}, which is4 does not read; write it as a list or as TPTP"
        ));
    } else if lwb::recognises_is5(text) {
        Syntax::Line(Dialect::Is5)
    } else {
        Syntax::Line(Dialect::Ours)
    })
}

fn is_list(text: &str) -> bool {
    list::lines(text).all(|line| lwb::reads(line.formula, Dialect::Ours))
}

fn is_named_tex(path: &str) -> bool {
    path.to_lowercase().trim_end_matches(".gz").ends_with(".tex")
}

/// A `.tex` file with a formula on each line is a list.
fn is_manuscript(path: &str, text: &str) -> bool {
    let marks = ["$", r"\[", r"\(", r"\begin", r"\input", r"\include", r"\import", r"\subfile"];
    let has_mathematics = || marks.iter().any(|mark| text.contains(mark));
    manuscript::recognises(text) || (is_named_tex(path) && has_mathematics() && !is_list(text))
}

/// A `.md` file with a formula on each line and no dollars is a list. Under another name, Markdown
/// shows by its markup, or by sentences where no line is a formula.
fn is_markdown(path: &str, text: &str) -> bool {
    if markdown::is_named_so(path) {
        return text.contains('$') || !is_list(text);
    }
    if is_named_tex(path) || manuscript::recognises(text) || tptp::recognises(text) {
        return false;
    }
    let formulas = || list::lines(text).map(|line| line.formula);
    let is_bare_formula = |line: &str| !line.contains('$') && lwb::reads(line, Dialect::Ours);
    formulas().any(markdown::has_markup)
        || (formulas().any(markdown::is_sentence) && !formulas().any(is_bare_formula))
}

fn split_manuscript(
    path: &str,
    text: &str,
    engine: Engine,
    reading: &Reading,
    load: Load<'_>,
) -> Result<Contents, String> {
    let manuscript = manuscript::read(path, text, engine, &reading.macros, load)?;
    let mut contents = Contents { notes: manuscript.notes, ..Contents::default() };
    for mathematics in &manuscript.mathematics {
        let whole = 0..mathematics.text.len();
        let parts = match (&mathematics.endless, &mathematics.flaw) {
            (Some(_), _) => vec![(whole, None)],
            (None, Some(flaw)) => vec![(whole, Some(flaw.to_string()))],
            (None, None) => claims(&mathematics.text),
        };
        let expanded = mathematics.endless.as_deref().map(macros::overflow).map_or(Ok(()), Err);
        for (span, why) in parts {
            let (file, line) = mathematics.place(span.start);
            let (path, text) = (&manuscript.paths[file], &mathematics.text[span]);
            if let Some(why) = why {
                contents.skipped.push(Skipped::new(format!("{path}:{line}"), text, why));
                continue;
            }
            let source = Arc::new(Source {
                path: path.clone(),
                text: text.into(),
                syntax: Syntax::Line(Dialect::Latex),
                logic: None,
                expanded: Some(expanded.clone()),
                hedge: mathematics.hedge,
            });
            contents.problems.push(Problem { source, own_name: None, line, span: 0..text.len() });
        }
    }
    Ok(contents)
}

/// Whether a file of a folder is to be read, by its name. Such folders also hold credits, results and
/// figures.
pub fn may_hold_problems(file_name: &str) -> bool {
    const NOTES: &str = "source readme license licence copying notice authors makefile sha256sums";
    const OTHERS: &str = "md json xml tsv csv log dot svg pdf png tex html sh py tar tgz zip bak";
    let is_among = |part: &str, names: &str| names.split(' ').any(|name| name == part);
    let name = file_name.to_lowercase();
    let name = name.strip_suffix(".gz").unwrap_or(&name);
    let (stem, extension) = name.rsplit_once('.').unwrap_or((name, "txt"));
    let is_note = is_among(stem, NOTES) && extension == "txt";
    !is_note && !is_among(extension, OTHERS)
}

//! The problems in the text of a file. The format is told from the content.

use super::error::{Fault, ParseError};
use super::line::lexer::Dialect;
use super::reading::{Reading, Syntax};
use super::tex::claims::claims;
use super::tex::macros;
use super::tex::manuscript::{self, Load};
use super::{foreign, list, lwb, tptp};
use crate::budget::Budget;
use crate::formula::Formula;
use crate::text::{printable, shorten};
use std::ops::Range;
use std::sync::Arc;

struct Source {
    path: String,
    text: String,
    syntax: Syntax,
    /// Set if the text is from a manuscript, with its macros expanded or with one that does not end.
    expanded: Option<Result<(), String>>,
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

    pub fn is_from_manuscript(&self) -> bool {
        self.source.expanded.is_some()
    }

    pub fn parse(&self, reading: &Reading, budget: &Budget) -> Result<Formula, ParseError> {
        let Source { text, syntax, expanded, .. } = &*self.source;
        let own = &text[self.span.clone()];
        let result = match expanded {
            Some(Err(why)) => Err(Fault::new(0, why).locate(own)),
            Some(Ok(())) => syntax.parse(own, reading.logic, budget),
            None => reading.parse_as(*syntax, own, budget),
        };
        let mut formula = result.map_err(|error| {
            let before = text[..self.span.start].chars().rev().take_while(|&c| c != '\n');
            error.shifted(self.line - 1, before.count())
        })?;
        formula.notes.extend(self.own_name().and_then(list::doubt));
        Ok(formula)
    }

    /// `FILE:LINE:COLUMN` of an error from [`Self::parse`].
    pub fn place(&self, error: &ParseError) -> String {
        format!("{}:{}:{}", self.source.path, error.line(), error.column())
    }

    /// One problem that runs from this one to the end of `last`: a formula over several lines.
    pub fn through(&self, last: &Self) -> Option<Self> {
        (!self.is_from_manuscript())
            .then(|| Self { span: self.span.start..last.span.end, ..self.clone() })
    }
}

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
    if syntax == Syntax::Manuscript {
        return split_manuscript(path, &text, reading, load);
    }
    let source = Arc::new(Source { path: path.into(), text, syntax, expanded: None });
    let text = &source.text;
    let problem = |name: Option<&str>, line, span| Problem {
        source: source.clone(),
        own_name: name.map(printable),
        line,
        span,
    };
    let problems = match syntax {
        Syntax::Tptp => vec![problem(tptp::name(text), 1, 0..text.len())],
        Syntax::Line(Dialect::Lwb) => lwb::formulas(text)?
            .into_iter()
            .map(|(name, line)| problem(name.as_deref(), line.number, line.span()))
            .collect(),
        _ => list::lines(text).map(|line| problem(line.name, line.number, line.span())).collect(),
    };
    Ok(Contents { problems, ..Contents::default() })
}

fn recognise(path: &str, text: &str) -> Result<Syntax, String> {
    Ok(if is_manuscript(path, text) {
        Syntax::Manuscript
    } else if tptp::recognises(text) {
        Syntax::Tptp
    } else if lwb::recognises(text) {
        Syntax::Line(Dialect::Lwb)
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

/// A `.tex` file with a formula on each line is a list.
fn is_manuscript(path: &str, text: &str) -> bool {
    let is_tex = path.to_lowercase().trim_end_matches(".gz").ends_with(".tex");
    let has_mathematics =
        || ["$", r"\[", r"\(", r"\begin", r"\input"].iter().any(|it| text.contains(it));
    let is_list = || list::lines(text).all(|line| lwb::reads(line.formula, Dialect::Ours));
    manuscript::recognises(text) || (is_tex && has_mathematics() && !is_list())
}

fn split_manuscript(
    path: &str,
    text: &str,
    reading: &Reading,
    load: Load<'_>,
) -> Result<Contents, String> {
    let manuscript = manuscript::read(path, text, &reading.macros, load)?;
    let missing = |name: &String| {
        format!("{path} reads in `{}`, which was not found", printable(&shorten(name, 100)))
    };
    let mut contents =
        Contents { notes: manuscript.missing.iter().map(missing).collect(), ..Contents::default() };
    for mathematics in &manuscript.mathematics {
        let whole = 0..mathematics.text.len();
        let parts = match () {
            () if mathematics.endless.is_some() => vec![(whole, None)],
            () if mathematics.in_figure => {
                vec![(whole, Some("part of a derivation or a drawing".into()))]
            }
            () => claims(&mathematics.text),
        };
        for (span, why) in parts {
            let (file, line) = mathematics.place(span.start);
            let (path, text) = (&manuscript.paths[file], &mathematics.text[span]);
            if let Some(why) = why {
                let text = shorten(&text.split_whitespace().collect::<Vec<_>>().join(" "), 200);
                contents.skipped.push(Skipped { place: format!("{path}:{line}"), text, why });
                continue;
            }
            let expanded =
                Some(mathematics.endless.as_deref().map(macros::overflow).map_or(Ok(()), Err));
            let syntax = Syntax::Line(Dialect::Latex);
            let source =
                Arc::new(Source { path: path.clone(), text: text.into(), syntax, expanded });
            contents.problems.push(Problem { source, own_name: None, line, span: 0..text.len() });
        }
    }
    Ok(contents)
}

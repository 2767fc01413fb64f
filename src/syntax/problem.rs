//! Files of problems. The format is told from the content: TPTP, LWB, the IS5 prover's, or a list.

use super::{Dialect, ParseError, Syntax, encoding, tptp};
use crate::Formula;
use crate::text::printable;
use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

const FILE_BYTES: u64 = 256 << 20;

#[derive(Debug)]
struct Source {
    path: String,
    text: String,
    syntax: Syntax,
}

/// One problem of a file. It is parsed on demand, so a large batch holds only text.
#[derive(Clone, Debug)]
pub struct Problem {
    source: Arc<Source>,
    own_name: Option<String>,
    /// The line, from 1, and the bytes of the formula.
    line: usize,
    span: Range<usize>,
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

    pub fn parse(&self) -> Result<Formula, ParseError> {
        let Source { text, syntax, .. } = &*self.source;
        syntax.parse(&text[self.span.clone()]).map_err(|error| {
            let before = text[..self.span.start].chars().rev().take_while(|&c| c != '\n');
            error.shifted(self.line - 1, before.count())
        })
    }

    /// `FILE:LINE:COLUMN` of an error from [`Self::parse`].
    pub fn place(&self, error: &ParseError) -> String {
        format!("{}:{}:{}", self.source.path, error.line(), error.column())
    }

    /// One problem that runs from this one to the end of `last`: a formula over several lines.
    pub fn through(&self, last: &Self) -> Self {
        Self { span: self.span.start..last.span.end, ..self.clone() }
    }
}

/// The problems in a file, or in standard input for `-`.
pub fn read_file(path: &Path) -> Result<Vec<Problem>, String> {
    let shown = crate::files::shown(path);
    let cannot = |why: &dyn std::fmt::Display| format!("cannot read {shown}: {why}");
    let bytes = read_bytes(path).map_err(|error| cannot(&error))?;
    let text = encoding::decode(&bytes).map_err(|why| cannot(&why))?;
    split(shown.clone(), text).map_err(|why| cannot(&why))
}

fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let too_large =
        || io::Error::other(format!("it is past the limit of {} MiB", FILE_BYTES >> 20));
    let input: Box<dyn Read> =
        match (path != Path::new("-")).then(|| File::open(path)).transpose()? {
            Some(file) if file.metadata()?.len() > FILE_BYTES => return Err(too_large()),
            Some(file) => Box::new(file),
            None => Box::new(io::stdin()),
        };
    let mut bytes = Vec::new();
    if input.take(FILE_BYTES + 1).read_to_end(&mut bytes)? as u64 > FILE_BYTES {
        Err(too_large())
    } else {
        Ok(bytes)
    }
}

/// A line that is neither blank nor a comment.
struct Line<'a> {
    number: usize,
    name: Option<&'a str>,
    formula: &'a str,
    start: usize,
}

fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let mut next_start = 0;
    text.split('\n').zip(1..).filter_map(move |(whole, number)| {
        let line_start = next_start;
        next_start += whole.len() + 1;
        // A `#` inside a word may belong to a name. In LaTeX, `\:` is a space.
        let comment = whole
            .match_indices('#')
            .map(|(at, _)| at)
            .find(|&at| at == 0 || whole[..at].ends_with(char::is_whitespace));
        let line = &whole[..comment.unwrap_or(whole.len())];
        let colon =
            line.rmatch_indices(':').map(|(at, _)| at).find(|&at| !line[..at].ends_with('\\'));
        let name = colon.map(|at| line[..at].trim()).filter(|name| !name.is_empty());
        let start = colon.filter(|_| name.is_some()).map_or(0, |at| at + 1);
        let formula = line[start..].split('#').next().unwrap_or_default();
        (!line.trim().is_empty()).then_some(Line {
            number,
            name,
            formula,
            start: line_start + start,
        })
    })
}

fn split(path: String, text: String) -> Result<Vec<Problem>, String> {
    let syntax = recognise(&text);
    let source = Arc::new(Source { path, text, syntax });
    let text = &source.text;
    let problem = |name: Option<&str>, line, span| Problem {
        source: source.clone(),
        own_name: name.map(printable),
        line,
        span,
    };
    let on_line = |name: Option<&str>, line: &Line<'_>| {
        problem(name, line.number, line.start..line.start + line.formula.len())
    };
    match syntax {
        Syntax::Tptp => Ok(vec![problem(tptp::name(text), 1, 0..text.len())]),
        Syntax::Line(Dialect::Lwb) => {
            let title = text
                .trim_start()
                .lines()
                .next()
                .and_then(|header| header.split_whitespace().nth(2));
            let title = title.map(|title| title.trim_end_matches(".txt"));
            let body: Vec<Line<'_>> =
                lines(text).skip_while(|line| !is_keyword(line, "begin")).skip(1).collect();
            let [formulas @ .., last] = body.as_slice() else {
                return Err("it starts like an LWB file, but has no `begin` and `end`".into());
            };
            if !is_keyword(last, "end") {
                return Err(format!(
                    "line {}: an LWB file must close with `end`; is it cut short?",
                    last.number
                ));
            }
            let name = |line: &Line<'_>| Some(format!("{}.{:0>2}", title?, line.name?));
            Ok(formulas.iter().map(|line| on_line(name(line).as_deref(), line)).collect())
        }
        Syntax::Line(_) => Ok(lines(text).map(|line| on_line(line.name, &line)).collect()),
    }
}

fn is_keyword(line: &Line<'_>, keyword: &str) -> bool {
    line.name.is_none() && line.formula.trim() == keyword
}

fn recognise(text: &str) -> Syntax {
    if tptp::recognises(text) {
        Syntax::Tptp
    } else if text.split_whitespace().take(2).eq(["benchmark", "formulas"]) {
        Syntax::Line(Dialect::Lwb)
    } else if is_is5(text) {
        Syntax::Line(Dialect::Is5)
    } else {
        Syntax::Line(Dialect::Ours)
    }
}

/// The IS5 prover's files have no names and none of our other signs, and some line of them can only
/// be read with `box` or `dia` as a connective, or with `v` as one between capital atoms.
fn is_is5(text: &str) -> bool {
    let ours = |line: &Line<'_>| {
        line.name.is_some()
            || line.formula.contains(['[', '|', '\\'])
            || line.formula.contains("<>")
            || line.formula.chars().any(|c| !c.is_ascii() && !c.is_whitespace())
    };
    let theirs = |line: Line<'_>| {
        let has = |wanted: &str| {
            line.formula.split(|c: char| !c.is_alphanumeric()).any(|word| word == wanted)
        };
        let reads = |dialect| Syntax::Line(dialect).parse(line.formula).is_ok();
        let words =
            has("box") || has("dia") || (has("v") && line.formula.contains(char::is_uppercase));
        words && !reads(Dialect::Ours) && reads(Dialect::Is5)
    };
    !lines(text).any(|line| ours(&line)) && lines(text).any(theirs)
}

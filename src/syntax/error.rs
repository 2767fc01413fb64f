//! Syntax errors, shown as the line with a caret.

use super::encoding::is_invisible;
use crate::budget::Unknown;
use crate::text::printable;
use is4_check::Logic;
use std::fmt;

/// Characters of the line that are shown on each side of the caret.
const CONTEXT: usize = 60;

/// A way out of an error or a doubt that lies with the program that reads, and not in the text.
#[derive(Clone, Copy, Debug)]
pub enum Remedy {
    /// Learn the writer's macros.
    Macros,
    /// Read the text as TeX would.
    Latex,
    /// Choose this logic, or some other one.
    Logic(Option<Logic>),
}

/// Gives the words with which a program offers each remedy. The library itself has none.
#[derive(Clone, Copy, Default)]
pub struct Advice(pub Option<fn(Remedy) -> String>);

impl Advice {
    /// Ends a hint or a note with the offer of `remedy`.
    pub fn add(self, text: impl Into<String>, remedy: Remedy) -> String {
        text.into() + &self.0.map(|words| words(remedy)).unwrap_or_default()
    }
}

/// A syntax error at a byte offset.
#[derive(Debug)]
pub struct Fault {
    pub offset: usize,
    message: String,
    hint: Option<String>,
    remedy: Option<Remedy>,
    limit: Option<Unknown>,
}

impl Fault {
    pub fn new(offset: usize, message: impl Into<String>) -> Self {
        Self { offset, message: message.into(), hint: None, remedy: None, limit: None }
    }

    /// The reader ran out of time or memory.
    pub fn limit(offset: usize, limit: Unknown) -> Self {
        Self { message: limit.to_string(), limit: Some(limit), ..Self::new(offset, "") }
    }

    pub fn is_limit(&self) -> bool {
        self.limit.is_some()
    }

    pub fn message(&self) -> &str {
        &self.message
    }

    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()).filter(|hint: &String| !hint.is_empty()), ..self }
    }

    /// What the hint should go on to offer.
    pub fn remedy(self, remedy: Remedy) -> Self {
        Self { remedy: Some(remedy), ..self }
    }

    pub fn locate(self, text: &str, advice: Advice) -> ParseError {
        let hint = match (self.hint, self.remedy) {
            (Some(hint), Some(remedy)) => Some(advice.add(hint, remedy)),
            (hint, _) => hint,
        };
        let (before, after) = text.split_at(self.offset);
        let start = before.rsplit('\n').next().unwrap_or_default();
        let end = after.split('\n').next().unwrap_or_default();
        let column = start.chars().count() + 1;
        let shown_start: String = match column.checked_sub(CONTEXT + 2) {
            Some(hidden) => "…".chars().chain(start.chars().skip(hidden + 1)).collect(),
            None => start.into(),
        };
        let mut shown_end: String = end.chars().take(CONTEXT).collect();
        if shown_end.len() < end.len() {
            shown_end.push('…');
        }
        let shown = |part: &str| printable(&part.replace(['\t', '\r'], " "));
        let caret = shown(&shown_start).chars().filter(|&c| !is_invisible(c)).count();
        ParseError(Box::new(Located {
            line: before.matches('\n').count() + 1,
            column,
            excerpt: shown(&(shown_start + &shown_end)),
            caret,
            message: printable(&self.message),
            hint,
            limit: self.limit,
        }))
    }
}

impl From<Unknown> for Fault {
    fn from(limit: Unknown) -> Self {
        Self::limit(0, limit)
    }
}

#[derive(Clone, Debug)]
struct Located {
    line: usize,
    column: usize,
    excerpt: String,
    caret: usize,
    message: String,
    hint: Option<String>,
    limit: Option<Unknown>,
}

/// Text that is not a formula. It displays as the cause, the line with a caret, and perhaps a hint.
#[derive(Clone, Debug)]
pub struct ParseError(Box<Located>);

impl ParseError {
    /// The line of the fault, from 1.
    pub fn line(&self) -> usize {
        self.0.line
    }

    /// The column of the fault, in characters, from 1.
    pub fn column(&self) -> usize {
        self.0.column
    }

    /// The limit of a search that the reader hit, if the text itself is not at fault.
    pub(crate) fn limit(&self) -> Option<&Unknown> {
        self.0.limit.as_ref()
    }

    /// The cause and the hint, on one line.
    pub(crate) fn summary(&self) -> String {
        let Located { message, hint, .. } = &*self.0;
        hint.as_ref().map_or_else(|| message.clone(), |hint| format!("{message}; {hint}"))
    }

    /// Moves the error of a text that starts after `lines` lines and `columns` characters of a file.
    pub(super) fn shifted(mut self, lines: usize, columns: usize) -> Self {
        self.0.column += if self.0.line == 1 { columns } else { 0 };
        self.0.line += lines;
        self
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Located { excerpt, caret, message, hint, .. } = &*self.0;
        write!(out, "{message}\n  {excerpt}\n  {}^", " ".repeat(*caret))?;
        hint.iter().try_for_each(|hint| write!(out, "\nhint: {hint}"))
    }
}

impl std::error::Error for ParseError {}

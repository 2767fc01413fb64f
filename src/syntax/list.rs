//! A list: one problem on each line, perhaps with a name.

use super::line::signs::{Sign, sign};
use std::ops::Range;

/// A line that is neither blank nor a comment.
pub struct Line<'a> {
    pub number: usize,
    pub name: Option<&'a str>,
    pub formula: &'a str,
    start: usize,
}

impl Line<'_> {
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.formula.len()
    }

    pub fn is_keyword(&self, keyword: &str) -> bool {
        self.name.is_none() && self.formula.trim() == keyword
    }
}

pub fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let opens_with_percent = text.trim_start().starts_with('%');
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
        let is_in_label = |at: usize| line[..at].rfind(r"\label{") > line[..at].rfind('}');
        let mut colons = line.rmatch_indices(':').map(|(at, _)| at).take(64);
        let colon = colons.find(|&at| !line[..at].ends_with('\\') && !is_in_label(at));
        let name = colon.map(|at| line[..at].trim()).filter(|name| !name.is_empty());
        let start = colon.filter(|_| name.is_some()).map_or(0, |at| at + 1);
        let formula = line[start..].split('#').next().unwrap_or_default();
        let is_comment =
            line.trim_start().starts_with('%') && (opens_with_percent || name.is_none());
        let found = Line { number, name, formula, start: line_start + start };
        (!line.trim().is_empty() && !is_comment).then_some(found)
    })
}

/// A name that may be meant as a comment, or as the start of a labelled sequent.
pub fn doubt(name: &str) -> Option<String> {
    let is_turnstile = |(at, _): (usize, char)| {
        matches!(sign(&name[at..]), Some((Sign::Turnstile | Sign::Arrow, _)))
    };
    let shown = crate::text::shorten(name, 40);
    if name.starts_with('%') {
        Some(format!("`{shown}` is read as a name; a comment starts with `#`"))
    } else {
        name.char_indices().any(is_turnstile).then(|| {
            format!("`{shown}` is read as a name, since a colon follows; a sequent takes no labels")
        })
    }
}

//! The files of the Logics Workbench and of the IS5 prover, which write connectives as words.

use super::line::lexer::Dialect;
use super::list::{Line, lines};
use super::setting::Setting;
use crate::budget::Budget;
use is4_check::Logic;

pub fn recognises(text: &str) -> bool {
    text.split_whitespace().take(2).eq(["benchmark", "formulas"])
}

/// The name in the header, such as `s4_45_p`.
fn title(text: &str) -> Option<&str> {
    let header = text.trim_start().lines().next().filter(|_| recognises(text))?;
    Some(header.split_whitespace().nth(2)?.trim_end_matches(".txt"))
}

/// The logic with which the name in the header starts.
pub fn logic(text: &str) -> Option<Logic> {
    title(text)?.split_once('_')?.0.parse().ok()
}

/// The formulas between `begin` and `end`, each with its name.
pub fn formulas(text: &str) -> Result<Vec<(Option<String>, Line<'_>)>, String> {
    let title = title(text);
    if !recognises(text) && !lines(text).any(|line| line.is_keyword("begin")) {
        return Ok(lines(text).map(|line| (line.name.map(String::from), line)).collect());
    }
    let mut body: Vec<Line<'_>> =
        lines(text).skip_while(|line| !line.is_keyword("begin")).skip(1).collect();
    let last = body.pop().ok_or("it starts like an LWB file, but has no `begin` and `end`")?;
    if !last.is_keyword("end") {
        let line = last.number;
        return Err(format!("line {line}: an LWB file must close with `end`; is it cut short?"));
    }
    let name = |line: &Line<'_>| Some(format!("{}.{:0>2}", title?, line.name?));
    Ok(body.into_iter().map(|line| (name(&line), line)).collect())
}

/// The IS5 prover's files have no names and none of our other signs, and some line of them can only
/// be read with `box` or `dia` as a connective, or with `v` as one between capital atoms.
pub fn recognises_is5(text: &str) -> bool {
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
        let words =
            has("box") || has("dia") || (has("v") && line.formula.contains(char::is_uppercase));
        words && !reads(line.formula, Dialect::Ours) && reads(line.formula, Dialect::Is5)
    };
    !lines(text).any(|line| ours(&line)) && lines(text).any(theirs)
}

/// Whether a line is a formula. One that is too large to try in passing counts as one.
pub fn reads(text: &str, dialect: Dialect) -> bool {
    let read = super::line::read(text, dialect, Setting::default(), &Budget::for_a_look());
    read.err().is_none_or(|fault| fault.is_limit() && dialect != Dialect::Ours)
}

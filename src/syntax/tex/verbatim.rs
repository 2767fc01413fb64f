//! Text that TeX does not read as tokens: there, `$` and `%` are characters.

use super::expander::Expander;
use super::macros::{Macro, Meaning};
use super::tokens::{self, Kind, Tokens};

/// Skips the verbatim argument of `command`, if it has one. It tells whether it has.
pub fn skip_argument(command: &str, tokens: &mut Tokens) -> bool {
    match command {
        "verb" | "spverb" => {}
        "url" | "nolinkurl" | "doi" => tokens.skip_spaces(),
        "Verb" | "lstinline" | "href" => {
            tokens.next_if(|kind| *kind == Kind::Char('*'));
            skip_option(tokens);
        }
        "mintinline" | "mint" => {
            skip_option(tokens);
            tokens.argument();
        }
        // TikZ has a `\path` too.
        "path" if matches!(tokens.peek(), Kind::Char('{' | '|' | '+' | '!')) => {}
        _ => return false,
    }
    let mut opening = tokens.next_verbatim();
    while opening == Some(Kind::Char(' ')) {
        opening = tokens.next_verbatim();
    }
    if opening == Some(Kind::Char('*')) && command.ends_with("verb") {
        opening = tokens.next_verbatim();
    }
    let is_group = opening == Some(Kind::Char('{')) && command != "verb";
    let closing = if is_group { Some(Kind::Char('}')) } else { opening.clone() };
    // Only an address may go on in the next line, and no further.
    let mut lines_left = usize::from(is_group);
    let mut depth = 0_usize;
    while let next @ Some(_) = tokens.next_verbatim() {
        if next == Some(Kind::Char('\n')) || next == Some(Kind::Paragraph) {
            let Some(fewer) = lines_left.checked_sub(1) else { break };
            lines_left = fewer;
        } else if next == closing {
            let Some(outer) = depth.checked_sub(1) else { break };
            depth = outer;
        } else if next == opening && command != "lstinline" {
            depth += 1;
        }
    }
    true
}

fn skip_option(tokens: &mut Tokens) {
    if tokens.peek() == Kind::Char('[') {
        tokens.option();
    }
}

/// Skips past `end`, which has no spaces, and tells whether it was found.
pub fn skip_past(end: &str, tokens: &mut Tokens) -> bool {
    let mut passed = String::new();
    while let Some(kind) = tokens.next_verbatim() {
        match kind {
            Kind::Char(' ') => {}
            Kind::Char(c) => passed.push(c),
            other => other.spell(&mut passed),
        }
        if passed.ends_with(end) {
            return true;
        }
    }
    false
}

/// Reads a command that sets up verbatim text of the author's own, if `command` is one.
pub fn declare(command: &str, expander: &mut Expander) -> bool {
    let frozen = |name: &str| Kind::Frozen(name.into());
    let (suffix, meaning) = match command {
        "lstnewenvironment"
        | "DefineVerbatimEnvironment"
        | "newtcblisting"
        | "excludecomment"
        | "excludeversion" => ("", Meaning::Alias(frozen("verbatim"))),
        "includecomment" | "includeversion" => ("", Macro::default().into()),
        "newminted" => ("code", Meaning::Alias(frozen("verbatim"))),
        "newmintinline" => ("inline", Meaning::Alias(frozen("Verb"))),
        "MakeShortVerb"
        | "DefineShortVerb"
        | "lstMakeShortInline"
        | "DeleteShortVerb"
        | "UndefineShortVerb"
        | "lstDeleteShortInline" => {
            let is_made = !command.contains("Delete") && !command.starts_with("Undefine");
            declare_delimiter(expander, is_made);
            return true;
        }
        _ => return false,
    };
    let chosen = expander.tokens.option().filter(|_| !suffix.is_empty());
    if let Ok(stem) = expander.name_argument() {
        let name = chosen.map_or_else(|| stem + suffix, |name| tokens::text(&name));
        expander.assign(Kind::Command(name.into()), meaning, false);
    }
    // Its other arguments only set the looks.
    let others = match command {
        "lstnewenvironment" | "DefineVerbatimEnvironment" => 2,
        _ => usize::from(command.starts_with("new")),
    };
    while others > 0 && expander.tokens.option().is_some() {}
    for _ in 0..others {
        expander.tokens.group();
    }
    true
}

/// `\MakeShortVerb{\|}` makes `|…|` verbatim.
fn declare_delimiter(expander: &mut Expander, is_made: bool) {
    expander.tokens.take('*');
    expander.tokens.option();
    let text = tokens::text(&expander.tokens.argument().unwrap_or_default());
    let Some(delimiter) = text.chars().next_back().map(Kind::Char) else { return };
    let meaning = if is_made {
        let body = vec![Kind::Frozen("verb".into()), delimiter.clone()];
        Macro { is_robust: true, ..Macro::new(0, body) }.into()
    } else {
        Meaning::Alias(delimiter.clone())
    };
    expander.assign(delimiter, meaning, true);
}

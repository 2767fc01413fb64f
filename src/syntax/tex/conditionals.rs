//! TeX's tests: which commands are tests, how the easy ones come out, and skipping a branch.

use super::macros::Meaning;
use super::scopes::Scopes;
use super::tokens::{Kind, Tokens};
use super::vocabulary;

/// Whether a command of LaTeX's, which has just been read, is a test that a `\fi` closes.
pub fn is_test(command: &str, tokens: &Tokens) -> bool {
    if !vocabulary::may_be_switch(command) && !matches!(command, "ifdefined" | "ifcsname") {
        return false;
    }
    // Of a package's `\ifsomething` we know only what follows it.
    vocabulary::is_primitive_test(command)
        || (!matches!(tokens.peek(), Kind::Char('{' | '}' | '[' | '#')) && tokens.has_fi_ahead())
}

/// Reads what a test looks at, and gives its outcome if that is sure.
pub fn outcome(test: &str, tokens: &mut Tokens, scopes: &Scopes, is_math: bool) -> Option<bool> {
    match test {
        "iftrue" => Some(true),
        "iffalse" => Some(false),
        "ifmmode" => Some(is_math),
        "ifnum" => comparison(tokens, scopes),
        // A name that the author has not defined may come from a package.
        "ifdefined" => {
            let meaning = scopes.meaning(&tokens.next_inside()?.kind);
            matches!(meaning, Some(Meaning::Macro(_))).then_some(true)
        }
        "ifx" => {
            for _ in 0..2 {
                tokens.next_if(|kind| !kind.ends_branch());
            }
            None
        }
        _ => None,
    }
}

fn comparison(tokens: &mut Tokens, scopes: &Scopes) -> Option<bool> {
    let left = number(tokens, scopes)?;
    let relation = tokens.next_if(|kind| matches!(kind, Kind::Char('<' | '=' | '>')))?;
    let right = number(tokens, scopes)?;
    Some(match relation.kind {
        Kind::Char('<') => left < right,
        Kind::Char('>') => left > right,
        _ => left == right,
    })
}

/// A number in digits, or in macros that hold only digits.
fn number(tokens: &mut Tokens, scopes: &Scopes) -> Option<u32> {
    let digit = |kind: &Kind| match kind {
        Kind::Char(c) if c.is_ascii_digit() => Some(*c),
        _ => None,
    };
    let mut digits = String::new();
    tokens.skip_spaces();
    loop {
        let next = tokens.peek();
        match scopes.meaning(&next) {
            Some(Meaning::Macro(found)) if found.body.first().and_then(digit).is_some() => {
                let is_plain = found.parameters.is_empty() && found.opening.is_empty();
                let more: Option<String> = found.body.iter().take(11).map(digit).collect();
                digits += &more.filter(|_| is_plain)?;
            }
            Some(Meaning::Unknown(unknown)) if !unknown.is_switch => return None,
            _ if let Some(digit) = digit(&next) => digits.push(digit),
            _ => break,
        }
        tokens.next();
    }
    tokens.skip_spaces();
    digits.parse().ok()
}

/// Where a branch has ended.
#[derive(PartialEq)]
pub enum Stop {
    Else,
    Fi,
    /// The file has ended first.
    Nowhere,
}

/// Skips a branch that TeX does not take. As in TeX, no macro is expanded.
pub fn skip_branch(tokens: &mut Tokens, scopes: &Scopes) -> Stop {
    let (mut depth, mut is_declared) = (0_usize, false);
    while let Some(item) = tokens.next_inside() {
        let (kind, is_switch) = match scopes.meaning(&item.kind) {
            None => (&item.kind, false),
            Some(Meaning::Alias(kind)) => (kind, false),
            Some(Meaning::Unknown(unknown)) => (&item.kind, unknown.is_switch),
            Some(_) => continue,
        };
        // The name after a `\newif` that is skipped has no meaning.
        let is_void = is_declared && scopes.meaning(&item.kind).is_none();
        is_declared = kind.is("newif");
        match kind.name().map_or("", |name| name) {
            "else" if depth == 0 => return Stop::Else,
            "fi" if depth == 0 => return Stop::Fi,
            "fi" | "repeat" => depth = depth.saturating_sub(1),
            name if is_switch || (!is_void && is_test(name, tokens)) => depth += 1,
            _ => {}
        }
    }
    Stop::Nowhere
}

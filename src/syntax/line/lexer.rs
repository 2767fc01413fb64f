//! Cuts a text in ASCII, Unicode or LaTeX into signs. What it does not know is a sign too.

use super::signs::{Sign, sign};
use super::{atom, latex, turnstile};
use crate::budget::{Account, Budget};
use crate::syntax::encoding::is_blank;
use crate::syntax::error::{Fault, Remedy};
use crate::syntax::parser::{Infix, Prefix};
use crate::text::shorten;

/// The most operators that the powers of one formula may stand for.
const MOST_POWERS: usize = 1_000_000;
/// What a sign is charged, on every platform.
pub const LEXEME_BYTES: usize = 32;
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialect {
    Ours,
    /// Ours, but `~`, `&` and braces are what they are to TeX.
    Latex,
    /// LWB and the IS5 prover write `v`, `box` and `dia` as words; they differ in how `<->` groups.
    Lwb,
    Is5,
}

#[derive(Clone, Copy)]
pub struct Lexeme<'a> {
    pub sign: Sign,
    pub offset: usize,
    pub text: &'a str,
}

impl Lexeme<'_> {
    pub fn end(&self) -> usize {
        self.offset + self.text.len()
    }
}

/// The signs that are read as TeX reads them.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct AsTex {
    pub columns: bool,
    pub spaces: bool,
    pub groups: bool,
}

impl AsTex {
    pub const ALL: Self = Self { columns: true, spaces: true, groups: true };

    pub fn hides(self, lexeme: &Lexeme<'_>) -> bool {
        match lexeme.sign {
            Sign::Ampersand => self.columns,
            Sign::Infix(_) => self.columns && lexeme.text == "&&",
            Sign::Tilde => self.spaces,
            Sign::Begin | Sign::End => self.groups,
            sign => matches!(sign, Sign::Gap | Sign::Break),
        }
    }
}

/// The signs that stand outside all brackets, with their positions.
pub fn outermost<'l, 'a>(
    lexemes: &'l [Lexeme<'a>],
) -> impl Iterator<Item = (usize, &'l Lexeme<'a>)> {
    let mut depth = 0;
    lexemes.iter().enumerate().filter(move |(_, lexeme)| {
        let sign = lexeme.sign;
        depth += sign.nesting() + isize::from(sign == Sign::Begin) - isize::from(sign == Sign::End);
        depth == 0
    })
}

pub struct Lexed<'a> {
    pub lexemes: Vec<Lexeme<'a>>,
    pub is_latex: bool,
    /// Whether it has a colour or a box, whose braces are surely not meant as brackets.
    pub has_layout: bool,
    _account: Account<'a>,
}

pub fn lex<'a>(text: &'a str, dialect: Dialect, budget: &'a Budget) -> Result<Lexed<'a>, Fault> {
    let is_latex = dialect == Dialect::Latex || latex::has_command(text);
    let (mut lexemes, mut account) = (Vec::new(), budget.account());
    let (mut rest, mut powers, mut has_layout) = (text, 0, false);
    loop {
        let spaced = rest;
        rest = rest.trim_start_matches(is_blank);
        let offset = text.len() - rest.len();
        let space = &spaced[..spaced.len() - rest.len()];
        if rest.is_empty() {
            return Ok(Lexed { lexemes, is_latex, has_layout, _account: account });
        }
        if !is_latex && (space.contains(['\t', '\u{2003}']) || space.contains("  ")) {
            lexemes.push(Lexeme { sign: Sign::Gap, offset, text: "" });
        }
        let (sign, mut after) = match latex::layout(rest) {
            Some(found) => {
                has_layout |= found.0 == Sign::Nothing;
                found
            }
            None if is_latex && rest.starts_with('%') => {
                (Sign::Nothing, rest.split_once('\n').map_or("", |(_, after)| after))
            }
            None => next(rest, dialect, is_latex),
        };
        let lexeme = Lexeme { sign, offset, text: &rest[..rest.len() - after.len()] };
        let mut copies = usize::from(sign != Sign::Nothing);
        if matches!(sign, Sign::Prefix(_) | Sign::Tilde)
            && let Some((power, beyond)) = power(after)
        {
            (copies, after, powers) = (power, beyond, power.saturating_add(powers));
            if powers > MOST_POWERS {
                let message = format!("the powers are past the limit of {MOST_POWERS} operators");
                return Err(Fault::new(offset, message));
            }
        }
        account.add(2 * copies * LEXEME_BYTES);
        budget.read(1 + copies).map_err(|limit| Fault::limit(offset, limit))?;
        lexemes.extend(std::iter::repeat_n(lexeme, copies));
        rest = after;
    }
}

/// The sign at the start of `text`, and what follows it.
fn next(text: &str, dialect: Dialect, is_latex: bool) -> (Sign, &str) {
    if let Some(source) = atom::source(text) {
        let (rest, words) = (&text[source.len()..], matches!(dialect, Dialect::Lwb | Dialect::Is5));
        return match source {
            "v" if words => (Sign::Infix(Infix::Or), rest),
            "box" if words => (Sign::Prefix(Prefix::Box), rest),
            "dia" if words => (Sign::Prefix(Prefix::Dia), rest),
            // The name of an axiom may have a modality as its subscript.
            _ if source.ends_with('_') && is_modality(latex::argument(rest).0) => {
                let sign = if source.starts_with('\\') { Sign::Words } else { Sign::Unknown };
                (sign, latex::after_scripts(&text[source.len() - 1..]))
            }
            _ => (Sign::Atom, rest),
        };
    }
    if let Some((content, rest)) = latex::upright(text) {
        let inner = content.trim();
        return match sign(inner) {
            _ if inner.is_empty() => (Sign::Nothing, rest),
            Some((sign @ (Sign::Stop | Sign::Comma | Sign::Colon), _)) if inner.len() == 1 => {
                (sign, rest)
            }
            // A box of mathematics, or a connective in another font.
            Some((sign, length))
                if length == inner.len() && !matches!(sign, Sign::Nothing | Sign::Turnstile) =>
            {
                (sign, rest)
            }
            // The turnstile is read with its braces, so that no stroke or script is lost.
            _ if turnstile::read(inner).is_some_and(|(_, after)| after.is_empty()) => {
                (Sign::Nothing, latex::command(text).map_or(rest, |(_, group)| group))
            }
            _ if inner.starts_with('$') && inner[1..].find('$') == inner.len().checked_sub(2) => {
                (Sign::Nothing, latex::command(text).map_or(rest, |(_, group)| group))
            }
            _ => (Sign::Words, latex::after_scripts(rest)),
        };
    }
    if is_latex && is_slash_before_command(text, dialect) {
        return (Sign::Unknown, &text[1..]);
    }
    let found = compound_sign(text).or_else(|| sign(text));
    let may_be_turnstile = match found {
        Some((Sign::Turnstile | Sign::Begin, _)) | None => true,
        Some((Sign::Infix(Infix::Or), _)) => is_latex,
        Some(_) => false,
    };
    if may_be_turnstile && let Some((_, rest)) = turnstile::read(text) {
        return (Sign::Turnstile, rest);
    }
    let (sign, length) = found.unwrap_or_else(|| {
        let word = latex::command(text).map_or(0, |(word, _)| word.len());
        (Sign::Unknown, text.ceil_char_boundary(1 + word))
    });
    (sign, &text[length..])
}

/// To TeX, `\alpha/\beta` has no `/\`. In mixed spellings, `/\q` has one, since `\q` is no command.
fn is_slash_before_command(text: &str, dialect: Dialect) -> bool {
    let Some(after) = text.strip_prefix('/') else { return false };
    let word = latex::command(after).map_or("", |(word, _)| word);
    let is_known = || atom::source(after).is_some() || sign(after).is_some();
    !word.is_empty() && word != "therefore" && (dialect == Dialect::Latex || is_known())
}

fn is_modality(text: &str) -> bool {
    let bare = text.trim_start_matches(['{', ' ']).trim_start_matches(r"\mathord{");
    matches!(sign(bare), Some((Sign::Prefix(Prefix::Box | Prefix::Dia), _)))
}

/// Signs that may hold blanks: `[ ]`, and LaTeX's `{}`, `\ ` and a connective alone in braces.
fn compound_sign(text: &str) -> Option<(Sign, usize)> {
    let closed = |sign, inside: &str, bracket: char| {
        let after = inside.trim_start_matches(is_blank).strip_prefix(bracket)?;
        Some((sign, text.len() - after.len()))
    };
    if let Some(inside) = text.strip_prefix('[') {
        return closed(Sign::Prefix(Prefix::Box), inside, ']');
    }
    if text.strip_prefix('\\').is_some_and(|after| after.starts_with(is_blank)) {
        return Some((Sign::Nothing, 1));
    }
    let inside = text.strip_prefix('{')?.trim_start_matches(is_blank);
    if inside.starts_with(['{', '}']) {
        return closed(Sign::Nothing, inside, '}');
    }
    let (sign, length) = compound_sign(inside).or_else(|| sign(inside))?;
    let connective = matches!(sign, Sign::Prefix(_) | Sign::Tilde | Sign::Ampersand);
    closed(sign, &inside[length..], '}')
        .filter(|_| connective || (sign.is_infix() && sign != Sign::Turnstile))
}

/// Splits off an exponent: `^2`, `^{12}` or `²`.
fn power(text: &str) -> Option<(usize, &str)> {
    let raised = |c: char| SUPERSCRIPTS.chars().position(|digit| digit == c);
    let run = |text, member: &dyn Fn(char) -> bool| {
        str::split_at(text, str::find(text, |c| !member(c)).unwrap_or(str::len(text)))
    };
    let (digits, rest) = match text.trim_start().strip_prefix('^').map(str::trim_start) {
        Some(group) if group.starts_with('{') => latex::argument(group),
        Some(bare) => run(bare, &|c| c.is_ascii_digit()),
        None => run(text, &|c| !c.is_ascii() && raised(c).is_some()),
    };
    let value = |c: char| c.to_digit(10).map(|digit| digit as usize).or_else(|| raised(c));
    let push = |sum: usize, c: char| Some(sum.saturating_mul(10).saturating_add(value(c)?));
    let digits = Some(digits.trim()).filter(|digits| !digits.is_empty())?;
    Some((digits.chars().try_fold(0, push)?, rest))
}

/// The error for a sign that has no place in a formula.
pub fn unexpected(&Lexeme { sign, offset, text }: &Lexeme<'_>) -> Fault {
    let first = text.chars().next().unwrap_or_default();
    let command = latex::command(text).map_or("", |(word, _)| word);
    let fault = Fault::new(
        offset,
        match first {
            '\\' if sign == Sign::Unknown => {
                format!("unknown LaTeX command `{}`", shorten(text, 40))
            }
            _ if first.is_ascii_graphic() => format!("unexpected `{}`", shorten(text, 40)),
            _ => format!("unexpected character `{first}` (U+{:04X})", u32::from(first)),
        },
    );
    let hint = match (first, command) {
        ('∀' | '∃', _) | (_, "forall" | "exists") => {
            "these logics are propositional: they have no quantifiers"
        }
        ('⊩', _) | (_, "Vdash") => {
            "forcing is about one world of one model; write the formula alone"
        }
        (_, "not") => "only a turnstile can be struck out; write `\\neg` for \"not\"",
        ('\\', _) if sign == Sign::Unknown => {
            return fault
                .hint("if it is a macro of yours, give its definition")
                .remedy(Remedy::Macros);
        }
        ('/', _) => "a slash is no connective; write `\\land` for \"and\"",
        ('2' | '3', _) => {
            "a copy from a PDF turns the box into 2 and the diamond into 3; write `[]` and `<>`"
        }
        ('✷' | '✸' | '\u{3}' | '\u{6}', _) => {
            "a copy from a PDF turns the box into ✷ and the diamond into ✸; write `[]` and `<>`"
        }
        ('-' | '=' | '>' | '−', _) => "write `->` for \"implies\" and `~` for \"not\"",
        ('<', _) => "write `<>` for the diamond and `<->` for \"if and only if\"",
        ('^', _) => "write `&` for \"and\"; the power of a modality is a number, as in `[]^3`",
        ('*' | '·' | '⋅', _) => "write `&` for \"and\"",
        (',', _) => "write `&` for \"and\", or a sequent: `A, B |- C`",
        ('+', _) => "write `|` for \"or\"",
        ('0'..='9', _) => "an atom starts with a letter; the constants are `true` and `false`",
        ('_', _) => "only an atom takes a subscript: these logics have one box and one diamond",
        _ if first.is_alphabetic() => {
            "an atom's name has Latin or Greek letters, digits, `_` and `'`"
        }
        _ => "",
    };
    fault.hint(hint)
}

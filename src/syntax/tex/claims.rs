//! Tells which parts of a manuscript's mathematics are formulas or sequents that stand by themselves.

use crate::budget::Budget;
use crate::syntax::line::lexer::{AsTex, Dialect, Lexeme, lex, outermost};
use crate::syntax::line::row::{Piece, Role, is_unseen, pieces};
use crate::syntax::line::sequent::{Reader, turnstile};
use crate::syntax::line::signs::Sign;
use crate::syntax::line::{atom, context, latex, turnstile as turnstiles};
use crate::syntax::parser::Infix;
use crate::text::shorten;
use std::ops::Range;

/// Connectives in plain text, which in print are bars, slashes and the like.
const PLAIN_SIGNS: [&str; 5] = ["|", "||", "!", r"\/", r"/\"];
/// Two atoms that are further apart in the alphabet are not likely to be of one kind.
const NEIGHBOURS: u8 = 2;
/// Greek letters that go together as names of formulas.
const GREEK_KINDS: [&[&str]; 3] =
    [&["phi", "psi", "chi", "theta", "xi"], &["alpha", "beta", "gamma", "delta"], &["Phi", "Psi"]];

/// A part of the text, and why it is skipped if it is.
pub type Part = (Range<usize>, Option<String>);

pub fn claims(text: &str) -> Vec<Part> {
    let budget = Budget::unlimited();
    let lexed = match lex(text, Dialect::Latex, &budget) {
        Ok(lexed) => lexed,
        Err(fault) => return vec![(0..text.len(), Some(fault.message().into()))],
    };
    let (lexemes, all) = (&lexed.lexemes, pieces(&lexed.lexemes));
    if is_rule(text) || is_argument(lexemes, &all) {
        return vec![(0..text.len(), Some("a rule or an argument, set in several rows".into()))];
    }
    let extent = |first: &Piece, last: &Piece| {
        let mut seen =
            lexemes[first.span.start..last.span.end].iter().filter(|it| !is_unseen(it.sign));
        let start = seen.next().map_or(0..0, |lexeme| lexeme.offset..lexeme.end());
        let (end, beyond) = (seen.next_back().map_or(start.end, Lexeme::end), last.span.end);
        // The exponent of a last modality is no sign, and neither is a brace that it closes.
        start.start..lexemes[..beyond].last().map_or(end, |last| last.end().max(end))
    };
    let mut parts = Vec::new();
    for row in all.chunk_by(|a, b| a.row == b.row) {
        let claims: Vec<&Piece> = row.iter().filter(|piece| piece.role == Role::Claim).collect();
        let flaw = claims.iter().find_map(|piece| flaw(&lexemes[piece.span.clone()], &budget));
        match flaw.or_else(|| claims.is_empty().then(|| "a name alone".into())) {
            Some(why) => parts.push((extent(&row[0], &row[row.len() - 1]), Some(why))),
            None => parts.extend(claims.into_iter().map(|piece| (extent(piece, piece), None))),
        }
    }
    if parts.is_empty() {
        parts.push((0..text.len(), Some("it has no formula".into())));
    }
    parts
}

/// Whether it has an array of one column with a line across it.
fn is_rule(text: &str) -> bool {
    text.contains(r"\hline")
        && ["c", "l", "r"].iter().any(|it| text.contains(&format!("{{array}}{{{it}}}")))
}

fn is_therefore(lexeme: &Lexeme<'_>) -> bool {
    lexeme.sign == Sign::Turnstile
        && turnstiles::read(lexeme.text).is_some_and(|it| it.0.is_therefore)
}

/// Whether formulas stand apart before a ∴, whose premises they may be.
fn is_argument(lexemes: &[Lexeme<'_>], all: &[Piece]) -> bool {
    let claims = all.iter().filter(|piece| piece.role == Role::Claim);
    let claims = Vec::from_iter(claims.map(|piece| &lexemes[piece.span.clone()]));
    claims.windows(2).any(|pair| {
        pair[1].iter().any(is_therefore) && pair[0].iter().all(|it| it.sign != Sign::Turnstile)
    })
}

fn flaw<'a>(lexemes: &[Lexeme<'a>], budget: &'a Budget) -> Option<String> {
    let shown: Vec<Lexeme<'_>> =
        lexemes.iter().copied().filter(|it| !AsTex::ALL.hides(it)).collect();
    if shown.iter().any(|lexeme| lexeme.sign == Sign::Colon) {
        return Some("it has a label or a type".into());
    }
    if let Err(fault) = Reader::new(Dialect::Latex, budget).read(lexemes, AsTex::ALL) {
        return Some(fault.message().into());
    }
    let is_connective = |it: &Lexeme<'_>| it.sign.is_infix() || matches!(it.sign, Sign::Prefix(_));
    if !shown.iter().any(is_connective) {
        return Some("a lone atom".into());
    }
    if shown.iter().any(|lexeme| lexeme.sign == Sign::Open('}')) {
        return Some("it has a set".into());
    }
    if let Some(sign) = shown.iter().find(|lexeme| PLAIN_SIGNS.contains(&lexeme.text)) {
        return Some(format!("in print, `{}` is not likely to be a connective", sign.text));
    }
    let mut arrows = outermost(&shown).filter(|(_, it)| it.sign == Sign::Arrow).map(|(at, _)| at);
    let arrow = arrows.next();
    if arrows.next().is_some() {
        return Some("a chain of consequences".into());
    }
    if is_calculation(lexemes) {
        return Some("a chain of steps, set in several rows".into());
    }
    if has_wide_comma(lexemes) && !shown.iter().any(is_therefore) {
        return Some("a comma before a wide space may end a formula, or be the sequent's".into());
    }
    if shown.first().is_some_and(is_therefore) {
        return Some("a conclusion without its premises".into());
    }
    let turnstile = turnstile(&shown).ok().flatten();
    let word = turnstile
        .or(arrow)
        .and_then(|at| context::non_formula(&shown, at))
        .or_else(|| unlike_atom(&shown, turnstile))?;
    Some(format!("`{}` is not likely to be an atom", shorten(word.text, 40)))
}

/// Whether two arrows are aligned, as in `A &→ B \\ &→ C`. That is two steps, and not A → (B → C).
fn is_calculation(lexemes: &[Lexeme<'_>]) -> bool {
    let is_step =
        |sign| matches!(sign, Sign::Infix(Infix::Imp | Infix::Iff) | Sign::Arrow | Sign::Turnstile);
    let is_edge = |beside: &mut dyn Iterator<Item = &Lexeme<'_>>| {
        let mut unseen = beside.map(|lexeme| lexeme.sign).take_while(|&sign| is_unseen(sign));
        unseen.any(|sign| matches!(sign, Sign::Ampersand | Sign::Break))
    };
    let is_aligned = |at: usize| {
        is_edge(&mut lexemes[..at].iter().rev()) || is_edge(&mut lexemes[at + 1..].iter())
    };
    let steps = outermost(lexemes).filter(|&(at, it)| is_step(it.sign) && is_aligned(at));
    steps.count() > 1 && lexemes.iter().any(|lexeme| lexeme.sign == Sign::Break)
}

/// Whether a comma between two members is followed by a wide space or the end of a row.
fn has_wide_comma(lexemes: &[Lexeme<'_>]) -> bool {
    outermost(lexemes).filter(|(_, lexeme)| lexeme.sign == Sign::Comma).any(|(at, _)| {
        let after = &lexemes[at + 1..];
        let next = after.iter().position(|lexeme| !is_unseen(lexeme.sign)).unwrap_or(0);
        after[..next].iter().any(|it| matches!(it.sign, Sign::Gap | Sign::Break | Sign::Ampersand))
    })
}

/// A word or a letter that more likely names a set, a model, a world or a logic.
fn unlike_atom<'l, 'a>(
    shown: &'l [Lexeme<'a>],
    turnstile: Option<usize>,
) -> Option<&'l Lexeme<'a>> {
    let is_named = |&at: &usize| {
        !is_therefore(&shown[at]) && context::logic_before(&shown[..at], &shown[at + 1..]).is_some()
    };
    let start = turnstile.filter(is_named).unwrap_or(0);
    let atoms = || shown[start..].iter().filter(|lexeme| lexeme.sign == Sign::Atom);
    if let Some(word) = atoms().find(|atom| !is_letter(atom.text)) {
        return Some(word);
    }
    // A premise that shares no atom with the rest adds nothing, unless it is no premise.
    let at = turnstile.filter(|&at| start == 0 && !is_therefore(&shown[at]))?;
    let mut strangers = context::strangers(shown, at);
    strangers.retain(|&(position, _)| position < at);
    let is_stranger =
        |atom: &&Lexeme<'_>| strangers.binary_search_by_key(&atom.offset, |it| it.1.offset).is_ok();
    let mut others =
        Vec::from_iter(atoms().filter(|atom| !is_stranger(atom)).map(|it| Letter::of(it.text)));
    others.sort_unstable();
    others.dedup();
    let is_odd = |atom: &&Lexeme<'_>| {
        let letter = Letter::of(atom.text);
        !others.is_empty() && !others.iter().any(|other| letter.is_like(other))
    };
    strangers.iter().map(|&(_, atom)| atom).find(is_odd)
}

/// The letter of an atom, as it looks in print.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Letter<'a> {
    font: &'a str,
    /// Which of [`GREEK_KINDS`] it is, or one more for any other Greek letter.
    greek_kind: Option<usize>,
    /// The first of its name.
    initial: u8,
}

impl<'a> Letter<'a> {
    fn of(source: &'a str) -> Self {
        let stem = atom::stem(source);
        let initial = stem.bytes().next().unwrap_or_default();
        let kind = GREEK_KINDS.iter().position(|kind| kind.contains(&&*stem));
        let greek_kind = is_greek(&stem).then(|| kind.unwrap_or(GREEK_KINDS.len()));
        Self { font: atom::font(source), greek_kind, initial }
    }

    fn is_like(&self, other: &Self) -> bool {
        let is_near =
            self.greek_kind.is_some() || self.initial.abs_diff(other.initial) <= NEIGHBOURS;
        self.font == other.font && self.greek_kind == other.greek_kind && is_near
    }
}

fn is_greek(stem: &str) -> bool {
    crate::formula::GREEK.iter().any(|(letter, ..)| *letter == stem)
}

/// Whether letters follow its font or its subscript, as in `\mathsf{k}p` and `R_ixy`.
fn is_applied(source: &str) -> bool {
    let rest = match latex::command(source) {
        Some((font, group)) if latex::is_font(font) => latex::argument(group).1,
        _ => source.find('_').map_or("", |offset| &source[offset..]),
    };
    latex::after_scripts(rest.trim_start_matches('\''))
        .replace(r"\prime", "")
        .contains(char::is_alphabetic)
}

/// To TeX, `xRy` is three letters. Upright capitals name logics and operators.
fn is_letter(source: &str) -> bool {
    let stem = atom::stem(source);
    let is_single = stem.trim_end_matches(|c: char| c.is_ascii_digit()).len() == 1;
    match latex::command(source) {
        _ if is_applied(source) => false,
        Some(("mathit" | "textit", _)) => true,
        Some(("mathcal", _)) => is_single && stem.starts_with(char::is_uppercase),
        Some(("text", _)) => false,
        Some((font, _)) if font.starts_with("math") => stem.starts_with(char::is_lowercase),
        _ if is_greek(&stem) => {
            stem.starts_with(char::is_lowercase) || matches!(&*stem, "Phi" | "Psi")
        }
        _ => is_single,
    }
}

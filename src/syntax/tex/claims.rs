//! Tells which parts of a manuscript's mathematics are formulas or sequents that stand by themselves.

use crate::budget::Budget;
use crate::syntax::line::context;
use crate::syntax::line::lexer::{AsTex, Dialect, Lexeme, lex, outermost};
use crate::syntax::line::row::{Piece, Role, is_unseen, pieces};
use crate::syntax::line::sequent::{Reader, turnstile};
use crate::syntax::line::signs::Sign;
use crate::syntax::line::{atom, latex};
use crate::text::shorten;
use std::ops::Range;

/// A part of the text, and why it is skipped if it is.
pub type Part = (Range<usize>, Option<String>);

pub fn claims(text: &str) -> Vec<Part> {
    let budget = Budget::unlimited();
    let lexed = match lex(text, Dialect::Latex, &budget) {
        Ok(lexed) => lexed,
        Err(fault) => return vec![(0..text.len(), Some(fault.message().into()))],
    };
    let (lexemes, all) = (&lexed.lexemes, pieces(&lexed.lexemes));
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
    parts
}

fn flaw<'a>(lexemes: &[Lexeme<'a>], budget: &'a Budget) -> Option<String> {
    let shown: Vec<Lexeme<'_>> =
        lexemes.iter().copied().filter(|it| !AsTex::ALL.hides(it)).collect();
    let is = |signs: &[Sign], lexeme: &Lexeme<'_>| signs.contains(&lexeme.sign);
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
    if shown.iter().any(|lexeme| is(&[Sign::Open('}')], lexeme)) {
        return Some("it has a set".into());
    }
    if outermost(&shown).filter(|(_, lexeme)| is(&[Sign::Arrow], lexeme)).count() > 1 {
        return Some("a chain of consequences".into());
    }
    let arrow = || outermost(&shown).find(|(_, it)| is(&[Sign::Arrow], it)).map(|(at, _)| at);
    let context = turnstile(&shown)
        .ok()
        .flatten()
        .or_else(arrow)
        .and_then(|at| context::non_formula(&shown, at));
    let word =
        context.or_else(|| shown.iter().find(|it| it.sign == Sign::Atom && !is_letter(it.text)))?;
    Some(format!("`{}` is not likely to be an atom", shorten(word.text, 40)))
}

/// To TeX, `xRy` is three letters. Calligraphic and upright capitals name models, sets and logics.
fn is_letter(source: &str) -> bool {
    let name = atom::read(source).unwrap_or_default().name;
    let stem = name.split(['_', '\'']).next().unwrap_or_default();
    let is_greek = crate::formula::GREEK.iter().any(|(letter, ..)| *letter == stem);
    match latex::command(source) {
        Some(("mathit" | "textit", _)) => true,
        Some((font, _)) if font.starts_with("math") || font == "text" => {
            stem.starts_with(char::is_lowercase) && font != "mathcal" && font != "text"
        }
        _ if is_greek => stem.starts_with(char::is_lowercase) || matches!(stem, "Phi" | "Psi"),
        _ => stem.trim_end_matches(|c: char| c.is_ascii_digit()).len() == 1,
    }
}

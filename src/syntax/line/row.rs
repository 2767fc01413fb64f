//! Displayed mathematics, cut into the formulas that it holds and the names beside them.

use super::latex::printed;
use super::lexer::Lexeme;
use super::signs::Sign;
use std::ops::Range;

/// Short words that would pass for a name.
const PROSE: [&str; 8] = ["If", "Iff", "Not", "Then", "Let", "For", "So", "But"];
/// The letters by which axioms go.
const AXIOMS: &str = "kKdDtTbBNC";

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    /// It may be a formula or a sequent.
    Claim,
    /// A name, a number, punctuation or "and".
    Aside,
}

pub struct Piece {
    pub role: Role,
    pub span: Range<usize>,
    /// Pieces of one row stand or fall together.
    pub row: usize,
}

/// Whether a sign leaves no mark on paper.
pub fn is_unseen(sign: Sign) -> bool {
    use Sign::{Ampersand, Begin, Break, End, Gap, Tilde};
    matches!(sign, Ampersand | Begin | Break | End | Gap | Tilde)
}

fn seen<'l, 'a>(cell: &'l [Lexeme<'a>]) -> impl DoubleEndedIterator<Item = &'l Lexeme<'a>> {
    cell.iter().filter(|lexeme| !is_unseen(lexeme.sign))
}

/// The runs between wide spaces, columns and rows, each with its row. A colon is a run of its own.
/// Nothing is cut inside brackets, or inside the arguments of an unknown command.
fn cells(lexemes: &[Lexeme<'_>]) -> Vec<(Range<usize>, usize)> {
    let (mut cells, mut groups) = (Vec::new(), Vec::new());
    let (mut start, mut row, mut depth, mut takes_argument) = (0, 0, 0, false);
    for (position, &Lexeme { sign, .. }) in lexemes.iter().enumerate() {
        let mut is_argument = false;
        match sign {
            Sign::Begin => {
                groups.push(takes_argument);
                depth += isize::from(takes_argument);
            }
            Sign::End => {
                is_argument = groups.pop() == Some(true);
                depth -= isize::from(is_argument);
            }
            Sign::Ampersand | Sign::Gap | Sign::Break | Sign::Colon if depth <= 0 => {
                cells.push((start..position, row));
                cells.extend((sign == Sign::Colon).then_some((position..position + 1, row)));
                (start, row) = (position + 1, row + usize::from(sign == Sign::Break));
            }
            _ => depth += sign.nesting(),
        }
        takes_argument = is_argument || sign == Sign::Unknown;
    }
    cells.push((start..lexemes.len(), row));
    cells.retain(|(span, _)| seen(&lexemes[span.clone()]).next().is_some());
    cells
}

fn is_bracketed(cell: &[Lexeme<'_>]) -> bool {
    let mut signs = seen(cell).map(|lexeme| lexeme.sign);
    let ends = (signs.next(), signs.next_back());
    matches!(ends, (Some(Sign::Open(_)), Some(Sign::Close(_))))
        && signs.all(|sign| sign.nesting() == 0)
}

/// `is_announced` says that a colon follows; `in_table` that the display has columns.
fn is_name(cell: &[Lexeme<'_>], is_announced: bool, in_table: bool) -> bool {
    let mut signs = seen(cell);
    let Some(first) = signs.next().filter(|_| cell.len() <= 24) else { return false };
    if seen(cell).any(|lexeme| lexeme.sign.is_infix()) {
        return false;
    }
    let is_alone = signs.all(|lexeme| lexeme.sign == Sign::Stop);
    let (text, font) = (printed(first.text), first.text.split('{').next().unwrap_or_default());
    let is_upright = super::latex::upright(first.text).is_some();
    let is_short = text.len() <= 4 || text.contains(|c: char| c.is_ascii_digit());
    match first.sign {
        Sign::Open(_) => is_bracketed(cell),
        Sign::Atom | Sign::Words if is_upright && is_alone => {
            is_announced
                || text.ends_with([':', ')', ']'])
                || [r"\mathsf", r"\mathbf", r"\textsf", r"\textbf", r"\textsc"].contains(&font)
                || (is_short && !text.starts_with(char::is_lowercase) && !PROSE.contains(&&*text))
        }
        Sign::Atom | Sign::Unknown => {
            let is_number = text.starts_with(|c: char| c.is_ascii_digit());
            let is_axiom = in_table && text.starts_with(|c| AXIOMS.contains(c));
            is_alone && is_short && is_announced && (is_number || is_axiom)
        }
        _ => false,
    }
}

fn is_filler(lexeme: &Lexeme<'_>) -> bool {
    matches!(lexeme.sign, Sign::Stop | Sign::Comma)
        || (lexeme.text.starts_with('\\') && printed(lexeme.text) == "and")
}

/// What is known of the last piece.
#[derive(Default)]
struct Last {
    /// It must go on in the next cell.
    is_open: bool,
    starts_with_turnstile: bool,
    has_turnstile: bool,
    is_name: bool,
}

pub fn pieces(lexemes: &[Lexeme<'_>]) -> Vec<Piece> {
    let cells = cells(lexemes);
    let cell = |position: usize| cells.get(position).map_or(&[][..], |at| &lexemes[at.0.clone()]);
    let first = |position: usize| seen(cell(position)).next().map(|lexeme| lexeme.sign);
    let in_table = lexemes.iter().any(|lexeme| lexeme.sign == Sign::Ampersand);
    let last_turnstile = lexemes.iter().rposition(is_turnstile);
    let has_turnstile = last_turnstile.is_some();
    let mut pieces: Vec<Piece> = Vec::new();
    let mut last = Last::default();
    for (position, (span, row)) in cells.iter().cloned().enumerate() {
        let (here, next) = (cell(position), first(position + 1));
        let is_operand = next.is_some_and(Sign::is_infix)
            && !(next == Some(Sign::Turnstile) && is_bracketed(here));
        let is_name =
            !last.is_open && !is_operand && is_name(here, next == Some(Sign::Colon), in_table);
        let is_colon = first(position) == Some(Sign::Colon);
        let is_filler = !last.is_open && seen(here).all(is_filler);
        let is_comma = has_turnstile && first(position) == Some(Sign::Comma) && next.is_some();
        let role = match is_name || (is_colon && last.is_name) || (is_filler && !is_comma) {
            true => Role::Aside,
            false => Role::Claim,
        };
        let starts_anew = match first(position) {
            Some(Sign::Turnstile) => last.starts_with_turnstile,
            Some(Sign::Atom | Sign::Constant(_) | Sign::Prefix(_) | Sign::Open(_)) => true,
            Some(Sign::Words) => true,
            _ => pieces.last().is_some_and(|piece| piece.row < row) && starts_with_command(here),
        };
        match pieces.last_mut() {
            Some(piece)
                if role == Role::Claim && piece.role == role && (last.is_open || !starts_anew) =>
            {
                piece.span.end = span.end
            }
            _ => {
                pieces.push(Piece { role, span, row });
                let starts_with_turnstile = first(position) == Some(Sign::Turnstile);
                last = Last { starts_with_turnstile, ..Last::default() };
            }
        }
        let ends_row = cells.get(position + 1).is_none_or(|next| next.1 > row);
        // A comma after a whole sequent ends it, if the row ends or another sequent follows.
        let may_end_sequent =
            ends_row || last_turnstile.is_some_and(|at| at >= cells[position].0.end);
        last.has_turnstile |= here.iter().any(is_turnstile);
        last.is_open = role == Role::Claim
            && seen(here).next_back().is_some_and(|end| match end.sign {
                Sign::Atom | Sign::Constant(_) | Sign::Close(_) | Sign::Stop | Sign::Words => false,
                Sign::Comma => has_turnstile && !(last.has_turnstile && may_end_sequent),
                _ => true,
            });
        last.is_name = is_name;
    }
    pieces
}

/// An unknown command with an argument is more likely an operand than a relation.
fn starts_with_command(cell: &[Lexeme<'_>]) -> bool {
    let mut from_first = cell.iter().map(|lexeme| lexeme.sign).skip_while(|&sign| is_unseen(sign));
    (from_first.next(), from_first.next()) == (Some(Sign::Unknown), Some(Sign::Begin))
}

fn is_turnstile(lexeme: &Lexeme<'_>) -> bool {
    matches!(lexeme.sign, Sign::Turnstile | Sign::Arrow)
}

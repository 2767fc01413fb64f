//! What the words between pieces of mathematics say of them: that two are one, that one may be half of
//! a sequent, or that the sentence does not claim it.

use super::mathematics::Mathematics;
use crate::budget::Budget;
use crate::syntax::line::lexer::{Dialect, lex};
use crate::syntax::line::row::is_unseen;
use crate::syntax::line::signs::Sign;
use crate::syntax::setting::Name;

const HALF: &str = "it may be part of a sequent that goes on outside this piece of mathematics";
/// Words by which what follows them is only supposed.
const SUPPOSING: [&str; 6] = ["if", "suppose", "assume", "assuming", "whether", "whenever"];
/// Words by which a sentence relates two sequents, and claims neither.
const RELATING: [&str; 7] = ["if", "iff", "whenever", "implies", "unless", "from", "either"];

/// The signs by which a piece may belong to its neighbours.
#[derive(Clone, Copy, Default)]
struct Outline {
    first: Option<Sign>,
    last: Option<Sign>,
    has_turnstile: bool,
}

impl Outline {
    fn of(piece: &Mathematics) -> Self {
        let budget = Budget::unlimited();
        let Ok(lexed) = lex(&piece.text, Dialect::Latex, &budget) else { return Self::default() };
        let signs = || lexed.lexemes.iter().map(|it| it.sign).filter(|&sign| !is_unseen(sign));
        Self {
            first: signs().next(),
            last: signs().next_back(),
            has_turnstile: signs().any(|sign| sign == Sign::Turnstile),
        }
    }

    fn lacks_left_operand(self) -> bool {
        self.first.is_some_and(|sign| sign.is_infix() || matches!(sign, Sign::Close(_)))
    }

    /// Whether it is a whole sequent, after which `next` starts something else.
    fn ends_before(self, next: Self) -> bool {
        let starts = |sign| {
            matches!(sign, Sign::Atom | Sign::Constant(_) | Sign::Prefix(_) | Sign::Turnstile)
        };
        self.has_turnstile && !self.lacks_right_operand() && next.first.is_some_and(starts)
    }

    fn lacks_right_operand(self) -> bool {
        let is_open = |sign| matches!(sign, Sign::Prefix(_) | Sign::Open(_) | Sign::Comma);
        self.last.is_some_and(|sign| sign.is_infix() || is_open(sign))
    }
}

pub fn read(pieces: Vec<Mathematics>) -> Vec<Mathematics> {
    let mut pieces = join(pieces);
    for (piece, outline) in &mut pieces {
        read_last_word(piece, *outline);
    }
    let is_comma = |words: &str| matches!(words.trim_matches([' ', '&']), "," | ";");
    let is_listed =
        |a: &Mathematics, b: &Mathematics| !a.is_display && !b.is_display && is_comma(&b.before);
    for list in pieces.chunk_by_mut(|a, b| is_listed(&a.0, &b.0)) {
        spoil_halves(list);
    }
    for sentence in pieces.chunk_by_mut(|_, (next, _)| sentence_end(&next.before).is_none()) {
        hedge(sentence);
    }
    pieces.into_iter().map(|(piece, _)| piece).collect()
}

/// Joins the pieces of a line that only spaces part, and those that need each other across brackets or
/// the columns of a table.
fn join(pieces: Vec<Mathematics>) -> Vec<(Mathematics, Outline)> {
    let mut joined: Vec<(Mathematics, Outline)> = Vec::new();
    for piece in pieces {
        let outline = Outline::of(&piece);
        let Some((last, whole)) =
            joined.last_mut().filter(|it| !it.0.is_display && !piece.is_display)
        else {
            joined.push((piece, outline));
            continue;
        };
        let between = piece.before.trim_matches(' ');
        let is_needed = whole.lacks_right_operand() || outline.lacks_left_operand();
        let is_near =
            between.is_empty() || (is_needed && between.chars().all(|c| " &()[]".contains(c)));
        if is_near && !whole.ends_before(outline) {
            let space = if is_needed { "" } else { "\\quad" };
            last.append(&format!("{space} {between} "), piece);
            whole.last = outline.last;
            whole.has_turnstile |= outline.has_turnstile;
        } else {
            joined.push((piece, outline));
        }
    }
    joined
}

/// A sequent may start in the text, as `IK $\vdash A$` and `p $\vdash q$` do, or end there.
fn read_last_word(piece: &mut Mathematics, outline: Outline) {
    if piece.is_display {
        return;
    }
    if outline.last == Some(Sign::Turnstile) && outline.first != outline.last {
        piece.spoil(HALF);
    }
    if outline.first != Some(Sign::Turnstile) {
        return;
    }
    let words = piece.before.trim_end_matches(' ');
    let word = words.rsplit(|c: char| !c.is_alphanumeric()).next().unwrap_or_default().to_owned();
    let is_capitals = !word.trim_start_matches('i').contains(char::is_lowercase);
    if is_capitals && Name::at_turnstile(&word).logic.is_some() && !matches!(&*word, "B" | "D") {
        let mut named = Mathematics::new(piece.place(0));
        named.text = format!("\\mathsf{{{word}}}");
        named.before = std::mem::take(&mut piece.before);
        std::mem::swap(piece, &mut named);
        piece.append("", named);
    } else if word.chars().count() == 1 && !word.starts_with(|c: char| c.is_ascii_digit()) {
        piece.spoil(HALF);
    }
}

/// In `$A$, $B \vdash C$` the comma may be the sequent's or the sentence's.
fn spoil_halves(list: &mut [(Mathematics, Outline)]) {
    let mut is_half = vec![false; list.len()];
    // A run of pieces without a turnstile may belong to the sequent on either side of it.
    let mut start = 0;
    for run in list.chunk_by(|a, b| a.1.has_turnstile == b.1.has_turnstile) {
        let end = start + run.len();
        if !run[0].1.has_turnstile {
            let has_left_side = |(piece, outline): &(Mathematics, Outline)| {
                outline.first != Some(Sign::Turnstile) || piece.text.contains("therefore")
            };
            let joins_next = list.get(end).is_some_and(has_left_side);
            if start > 0 || joins_next {
                is_half[start.saturating_sub(1)..end + usize::from(joins_next)].fill(true);
            }
        }
        start = end;
    }
    for ((piece, _), _) in list.iter_mut().zip(is_half).filter(|(_, is_half)| *is_half) {
        piece.spoil(HALF);
    }
}

/// The offset after the last end of a sentence in `words`.
fn sentence_end(words: &str) -> Option<usize> {
    words.rfind(['.', '?', '!', '\n']).map(|offset| offset + 1)
}

fn words_of(piece: &Mathematics) -> impl DoubleEndedIterator<Item = &str> {
    let own = &piece.before[sentence_end(&piece.before).unwrap_or(0)..];
    own.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty())
}

fn hedge(sentence: &mut [(Mathematics, Outline)]) {
    let among = |list: &[&'static str], word: &str| {
        list.iter().copied().find(|known| known.eq_ignore_ascii_case(word))
    };
    let sequents = sentence.iter().filter(|(_, outline)| outline.has_turnstile).count();
    let words = sentence.iter().flat_map(|(piece, _)| words_of(piece));
    let mut hedge =
        words.filter_map(|word| among(&RELATING, word)).find(|&word| sequents > 1 || word == "iff");
    for (piece, _) in sentence.iter_mut().filter(|(_, outline)| outline.has_turnstile) {
        let last_word = words_of(piece).rfind(|&word| word != "that");
        hedge = hedge.or(last_word.and_then(|word| among(&SUPPOSING, word)));
        piece.hedge = hedge;
    }
}

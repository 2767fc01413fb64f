//! Breaks a sequent or a definition into rows, where a typesetter would: at ⟹ if that will do, else
//! after a comma, else before the loosest connective. As in Knuth and Plass's method, the breaks
//! are chosen together.

use super::font::Font;
use super::typography::{INDENT, MARK_END, MARK_START};

/// What a break costs, where one more row costs 1.
const BEFORE_ARROW: f64 = 0.0;
const AFTER_ARROW: f64 = 0.3;
const AFTER_COMMA: f64 = 0.25;
const AT_IMPLICATION: f64 = 0.6;
const AT_JUNCTION: f64 = 0.9;
const FOR_EACH_BRACKET: f64 = 0.7;
const INSIDE_WORD: f64 = 4.0;
/// The cost of a full row. It grows with the square of the width, which favours even rows.
const FULL_ROW: f64 = 0.6;

#[derive(Clone, PartialEq)]
pub struct Rows {
    pub rows: Vec<String>,
    /// The sum of the costs of the breaks.
    pub penalty: f64,
}

/// A piece that is never broken.
struct Unit {
    /// With the space before it, if there is one.
    text: String,
    width: f64,
    /// The cost of a break before it.
    penalty: f64,
}

/// A text with the places at which it may be broken.
pub struct Breakable(Vec<Unit>);

impl Breakable {
    /// Only a word that is wider than `room` may be broken inside.
    pub fn new(text: &str, font: Font, room: f64) -> Self {
        let mut units = Vec::new();
        for (text, penalty) in phrases(text) {
            let pieces = if font.width(&text) > room { letters(&text) } else { vec![text] };
            for (position, text) in pieces.into_iter().enumerate() {
                let penalty = if position == 0 { penalty } else { INSIDE_WORD };
                units.push(Unit { width: font.width(&text), text, penalty });
            }
        }
        Self(units)
    }

    /// The best rows within `most`. A unit that is wider has a row to itself.
    pub fn within(&self, most: f64) -> Rows {
        let units = &self.0;
        // For each number of units: the least cost of setting them, and where the last row starts.
        let mut best = vec![(0.0, 0)];
        for end in 1..=units.len() {
            let (mut choice, mut width) = ((f64::INFINITY, end - 1), 0.0);
            for start in (0..end).rev() {
                width += units[start].width;
                if width > most && start + 1 < end {
                    break;
                }
                let fullness = FULL_ROW * (width / most).powi(2);
                let cost = best[start].0 + units[start].penalty + 1.0 + fullness;
                if cost < choice.0 {
                    choice = (cost, start);
                }
            }
            best.push(choice);
        }
        let (mut rows, mut penalty, mut end) = (Vec::new(), 0.0, units.len());
        while end > 0 {
            let start = best[end].1;
            let row: String = units[start..end].iter().map(|unit| unit.text.as_str()).collect();
            rows.push(row.trim_start().to_owned());
            penalty += units[start].penalty;
            end = start;
        }
        rows.reverse();
        close_marks(&mut rows);
        Rows { rows, penalty }
    }
}

/// The rows of a definition. All but the first are indented.
pub fn hanging(text: &str, font: Font, room: f64) -> Vec<String> {
    if font.width(text) <= room {
        return vec![text.into()];
    }
    let room = room - font.width(INDENT);
    let mut rows = Breakable::new(text, font, room).within(room).rows;
    for row in &mut rows[1..] {
        row.insert_str(0, INDENT);
    }
    rows
}

/// Splits a text at each space where it may be broken, and gives the cost of that.
fn phrases(text: &str) -> Vec<(String, f64)> {
    let mut phrases: Vec<(String, f64)> = Vec::new();
    let (mut previous, mut depth, mut is_in_words) = ("", 0.0, false);
    for (position, word) in text.split(' ').enumerate() {
        let penalty = match word {
            _ if is_in_words => None,
            "⟹" if !text.ends_with('⟹') => Some(BEFORE_ARROW),
            "…" => None,
            "⊃" | "↔" | "+" => Some(AT_IMPLICATION + FOR_EACH_BRACKET * depth),
            "∧" | "∨" => Some(AT_JUNCTION + FOR_EACH_BRACKET * depth),
            _ if previous == "⟹" && position > 1 => Some(AFTER_ARROW),
            _ if previous.ends_with(',') => Some(AFTER_COMMA),
            _ => None,
        };
        match (phrases.last_mut(), penalty) {
            (None, _) => phrases.push((word.into(), 0.0)),
            (Some((phrase, _)), None) => phrase.extend([" ", word]),
            (Some(_), Some(penalty)) => phrases.push((format!(" {word}"), penalty)),
        }
        for c in word.chars() {
            match c {
                '(' => depth += 1.0,
                ')' => depth -= 1.0,
                '«' | '»' => is_in_words = c == '«',
                _ => {}
            }
        }
        previous = word;
    }
    phrases
}

/// Splits a phrase before each letter, bracket and prefix. Indices, primes and words stay whole.
fn letters(phrase: &str) -> Vec<String> {
    let mut pieces = vec![String::new()];
    let mut is_in_words = false;
    for c in phrase.chars() {
        let starts = c.is_ascii_alphanumeric() || "_()¬□◇".contains(c);
        let last = pieces.last_mut().expect("there is a first piece");
        if starts && !is_in_words && !last.trim_matches([' ', MARK_START]).is_empty() {
            pieces.push(c.into());
        } else {
            last.push(c);
        }
        is_in_words = c == '«' || (is_in_words && c != '»');
    }
    pieces
}

/// A marked formula that runs over several rows is marked in each.
fn close_marks(rows: &mut [String]) {
    let mut is_open = false;
    for row in rows {
        if is_open {
            row.insert(0, MARK_START);
        }
        is_open = row.rfind(MARK_START) > row.rfind(MARK_END);
        if is_open {
            row.push(MARK_END);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::font::CELL;

    fn broken(text: &str, cells: u32) -> Vec<String> {
        let room = CELL * f64::from(cells);
        Breakable::new(text, Font::Terminal, room).within(room).rows
    }

    #[test]
    fn a_sequent_is_broken_at_its_arrow_and_a_formula_at_its_loosest_connective() {
        assert_eq!(broken("x:a, x:b, x:c ⟹ x:d, x:e", 20), ["x:a, x:b, x:c", "⟹ x:d, x:e"]);
        assert_eq!(
            broken("⟹ ⟦(a ∨ b) ∧ (c ⊃ d) ⊃ (e ⊃ f)⟧", 26),
            ["⟹ ⟦(a ∨ b) ∧ (c ⊃ d)⟧", "⟦⊃ (e ⊃ f)⟧"]
        );
    }

    #[test]
    fn a_word_is_broken_only_if_it_is_too_wide() {
        assert_eq!(broken("abcdefgh ⟹ x", 8), ["abcdefgh", "⟹ x"]);
        assert_eq!(broken("abcdefgh", 4), ["abcd", "efgh"]);
    }
}

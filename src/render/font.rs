//! The widths of text in the fonts that figures are set in.

use super::typography::{FONT_SIZE, INDENT, MARK_END, MARK_START, unicode, width};

/// The width of a character in a terminal, so that one unit serves all fonts.
pub const CELL: f64 = 6.0;

/// The widths of a to z and of A to Z in Computer Modern's math italic, in hundredths of an em.
#[rustfmt::skip]
const SMALL_LETTERS: [u8; 26] = [
    53, 43, 43, 52, 47, 60, 51, 58, 34, 47, 55, 32, 88,
    60, 48, 50, 48, 48, 47, 36, 57, 52, 74, 57, 53, 51,
];
#[rustfmt::skip]
const CAPITALS: [u8; 26] = [
    75, 81, 79, 86, 80, 78, 79, 91, 52, 65, 92, 68, 108,
    91, 79, 78, 79, 77, 67, 72, 79, 81, 108, 91, 80, 75,
];

/// TeX's three spaces in mathematics, in mu. Even the usual ones are less than in running text, so that
/// each formula reads as one member of its sequent.
#[derive(Clone, Copy)]
pub struct Spacing {
    /// After a comma, round ∧ and ∨, and round ⊃.
    pub thin: f64,
    pub medium: f64,
    pub thick: f64,
}

impl Spacing {
    pub const USUAL: Self = Self { thin: 3.0, medium: 3.0, thick: 4.0 };
    pub const TIGHT: Self = Self { thin: 2.0, medium: 2.0, thick: 3.5 };
}

const MUS_PER_EM: f64 = 18.0;

#[derive(Clone, Copy)]
pub enum Font {
    /// Whatever serif font a viewer has.
    Screen,
    /// Computer Modern at this size. Times is narrower.
    Tex(f64, Spacing),
    Terminal,
}

impl Font {
    /// The width that the text would have if the font were scaled to [`FONT_SIZE`].
    pub fn width(self, text: &str) -> f64 {
        match self {
            Self::Screen => width(text),
            Self::Tex(size, spacing) => FONT_SIZE * tex_ems(text, spacing) * optical_widening(size),
            Self::Terminal => {
                let brackets = text.matches([MARK_START, MARK_END]).count();
                CELL * (unicode(text).chars().count() + brackets) as f64
            }
        }
    }

    pub fn widest(self, rows: &[String]) -> f64 {
        rows.iter().map(|row| self.width(row)).fold(0.0, f64::max)
    }

    /// The width of the rows of a sequent. If it has several, they are staggered.
    pub fn staggered_width(self, rows: &[String]) -> f64 {
        let stagger = if rows.len() > 1 { self.width(INDENT) } else { 0.0 };
        self.widest(rows) + stagger
    }
}

/// Computer Modern has wider letters in its smaller sizes.
fn optical_widening(size: f64) -> f64 {
    match size {
        ..7.5 => 1.17,
        ..8.5 => 1.07,
        ..9.5 => 1.03,
        _ => 1.0,
    }
}

/// In mathematics a space has no width, but a sign has space round it.
fn tex_ems(text: &str, Spacing { thin, medium, thick }: Spacing) -> f64 {
    let twice = |space: f64| 2.0 * space / MUS_PER_EM;
    let (mut ems, mut is_in_words) = (0.0, false);
    let mut characters = text.chars().peekable();
    while let Some(c) = characters.next() {
        let is_in_rule_name = matches!(characters.peek(), Some('•' | '°' | '«'));
        is_in_words = c == '«' || (is_in_words && c != '»');
        ems += match c {
            // A star stands below the mark before it.
            '«' | '»' | '⋆' => 0.0,
            ' ' if is_in_words => 0.34,
            ' ' => 0.0,
            'i' | 'l' if is_in_words => 0.28,
            'L' if is_in_words => 0.63,
            'a'..='z' => f64::from(SMALL_LETTERS[c as usize - 'a' as usize]) / 100.0,
            'A'..='Z' => f64::from(CAPITALS[c as usize - 'A' as usize]) / 100.0,
            MARK_START | MARK_END => 0.08,
            ':' => 0.28,
            '′' | '\'' | '⁽' | '⁾' => 0.32,
            '(' | ')' => 0.39,
            '0'..='9' | '₀'..='₉' | '⁰' | '¹' | '²' | '³' | '⁴'..='⁹' | '•' | '°' => {
                0.5
            }
            '″' => 0.6,
            ',' => 0.28 + twice(thin),
            '¬' | 'Γ' => 0.67,
            '◇' => 0.65,
            '□' => 0.75,
            '‴' | 'Δ' | 'ℱ' => 0.84,
            '∧' | '∨' if is_in_rule_name => 0.67,
            '⊃' if is_in_rule_name => 0.78,
            '∧' | '∨' => 0.67 + twice(medium),
            '⊃' | '=' | '+' => 0.78 + twice(thick),
            '↔' => 1.0 + twice(thick),
            '⟹' => 1.0 + twice(thin + thick),
            '\u{2003}' => 1.0,
            '…' => 1.2,
            _ => 0.78,
        };
    }
    ems
}

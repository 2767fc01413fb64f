//! The text of a figure. It is held as Unicode, and measured, wrapped and turned into LaTeX here.
//! Words that are not mathematics stand between « and ».

use crate::formula::latex_atom;

/// In points, as all lengths of a figure.
pub const FONT_SIZE: f64 = 10.0;
pub const LINE_HEIGHT: f64 = 14.0;
const SUBSCRIPT_DIGITS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// A letter with an index: w₁₂.
pub fn indexed(letter: char, index: usize) -> String {
    std::iter::once(letter)
        .chain(index.to_string().bytes().map(|digit| SUBSCRIPT_DIGITS[usize::from(digit - b'0')]))
        .collect()
}

/// An upper estimate for the usual serif and sans-serif fonts, since no font is at hand to measure.
pub fn width(text: &str) -> f64 {
    let em = |c: char| match c {
        '«' | '»' => 0.0,
        ' ' | ',' | ':' | '\'' | 'i' | 'l' | '.' => 0.34,
        '(' | ')' | 'j' | 'r' | 't' | '₀'..='₉' => 0.44,
        '⟹' => 1.6,
        'm' | 'w' | 'M' | 'W' | '…' => 1.05,
        '•' | '°' | '⋆' | '0'..='9' | 'a'..='z' | '_' => 0.64,
        _ => 0.88,
    };
    FONT_SIZE * text.chars().map(em).sum::<f64>()
}

pub fn widest(lines: &[String]) -> f64 {
    lines.iter().map(|line| width(line)).fold(0.0, f64::max)
}

/// Fills lines with items, a space between two. An item is broken only if it is too wide alone.
pub fn fill(items: impl IntoIterator<Item = String>, most: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut() {
            Some(line) if width(line) + width(" ") + width(&item) <= most => {
                *line = format!("{line} {item}")
            }
            _ if width(&item) <= most => lines.push(item),
            _ if item.contains(' ') => lines.extend(fill(item.split(' ').map(String::from), most)),
            _ => lines.extend(
                item.chars()
                    .collect::<Vec<_>>()
                    .chunks((most / FONT_SIZE) as usize)
                    .map(String::from_iter),
            ),
        }
    }
    lines
}

/// The items of a list, each but the last with its comma.
pub fn with_commas(mut items: Vec<String>) -> Vec<String> {
    items.iter_mut().rev().skip(1).for_each(|item| item.push(','));
    items
}

pub fn unicode(text: &str) -> String {
    text.replace(['«', '»'], "")
}

/// The text for LaTeX's math mode.
pub fn math(text: &str) -> String {
    let mut result = String::new();
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        let run = |member: fn(char) -> bool| {
            rest.split_at(rest.find(|c| !member(c)).unwrap_or(rest.len()))
        };
        let (piece, after) = match c {
            '«' => {
                let (words, after) = rest['«'.len_utf8()..].split_once('»').unwrap_or_default();
                (format!(r"\textrm{{{words}}}"), after)
            }
            '₀'..='₉' => {
                let (digits, after) = run(|c| SUBSCRIPT_DIGITS.contains(&c));
                let index: String = digits
                    .chars()
                    .filter_map(|c| char::from_digit(u32::from(c) - u32::from('₀'), 10))
                    .collect();
                (format!("_{{{index}}}"), after)
            }
            '•' | '°' | '⋆' => {
                let (marks, after) = run(|c| matches!(c, '•' | '°' | '⋆'));
                (format!("{{}}^{{{}}}", marks.chars().map(symbol).collect::<String>()), after)
            }
            // The relation R stands between two numbers, where no atom can.
            'R' if result.ends_with(|c: char| c.is_ascii_digit()) => ("R".into(), &rest[1..]),
            _ if c.is_ascii_alphabetic() || c == '_' || c == '\'' => {
                let (name, after) = run(|c| c.is_ascii_alphanumeric() || c == '_' || c == '\'');
                (format!("{{{}}}", latex_atom(name)), after)
            }
            // A connective in a rule's name takes no space around it.
            '∧' | '∨' | '⊃' if rest[c.len_utf8()..].starts_with(['•', '°']) => {
                (format!("{{{}}}", symbol(c)), &rest[c.len_utf8()..])
            }
            _ => (symbol(c), &rest[c.len_utf8()..]),
        };
        result.push_str(&piece);
        rest = after;
    }
    result
}

fn symbol(c: char) -> String {
    String::from(match c {
        '⊥' => r"\bot ",
        '⊤' => r"\top ",
        '¬' => r"\neg ",
        '□' => r"\Box ",
        '◇' => r"\Diamond ",
        '∧' => r"\land ",
        '∨' => r"\lor ",
        '⊃' => r"\supset ",
        '↔' => r"\leftrightarrow ",
        '≤' => r"{\leq}",
        '⟹' => r"\Longrightarrow ",
        '…' => r"\ldots ",
        '•' => r"\bullet",
        '°' => r"\circ",
        '⋆' => r"\star",
        '↦' => r"{\mapsto}",
        'ℱ' => r"\mathcal{F}",
        'Π' => r"\Pi",
        'Γ' => r"\Gamma",
        ':' => "{:}",
        ',' => r",\,",
        _ => return c.into(),
    })
}

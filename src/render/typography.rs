//! The text of a figure. It is held as Unicode, and measured, wrapped and turned into LaTeX here.
//! Words that are not mathematics stand between « and », and ℛ is the relation R, unlike an atom.

use crate::formula::{GREEK, Letter, latex_atom};
use crate::text::printable;

/// In points, as all lengths of a figure.
pub const FONT_SIZE: f64 = 10.0;
pub const LINE_HEIGHT: f64 = 14.0;
/// A principal formula stands between these two.
pub const MARK_START: char = '⟦';
pub const MARK_END: char = '⟧';
/// An em space, before a row that continues another.
pub const INDENT: &str = "\u{2003}";
const SUBSCRIPT_DIGITS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];
const RAISED_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

fn written_in(digits: [char; 10], number: usize) -> String {
    number.to_string().bytes().map(|digit| digits[usize::from(digit - b'0')]).collect()
}

/// A letter with an index: w₁₂.
pub fn indexed(letter: impl std::fmt::Display, index: usize) -> String {
    format!("{letter}{}", written_in(SUBSCRIPT_DIGITS, index))
}

/// The text as a principal formula.
pub fn marked(text: &str) -> String {
    format!("{MARK_START}{text}{MARK_END}")
}

/// The marks of the copy with this number: ′, ″, ‴, ⁽⁴⁾, ….
pub fn primes(count: usize) -> String {
    let number = || format!("⁽{}⁾", written_in(RAISED_DIGITS, count));
    ["", "′", "″", "‴"].get(count).map_or_else(number, |&marks| marks.into())
}

/// An upper estimate for the usual serif and sans-serif fonts, since no font is at hand to measure.
pub fn width(text: &str) -> f64 {
    let em = |c: char| match c {
        '«' | '»' => 0.0,
        MARK_START | MARK_END => 0.1,
        '′' | '⁽' | '⁾' => 0.26,
        ' ' | ',' | ':' | '\'' | 'i' | 'l' | '.' => 0.33,
        '(' | ')' | 'j' | 'r' | 't' | '₀'..='₉' | '″' | '⁴'..='⁹' => 0.42,
        '•' | '°' | '⋆' | '‴' => 0.52,
        '⟹' => 1.45,
        'm' | 'w' | 'M' | 'W' | '…' | '□' => 0.98,
        '0'..='9' | 'a'..='z' | '_' => 0.62,
        '∧' | '∨' | '◇' | 'ℛ' => 0.76,
        _ => 0.84,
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

/// As [`fill`], but with lines of about one length, so that no item is left alone in the last.
pub fn fill_evenly(items: Vec<String>, most: f64) -> Vec<String> {
    let mut lines = fill(items.clone(), most);
    let least = widest(&items);
    while widest(&lines) - 1.0 > least {
        let narrower = fill(items.clone(), widest(&lines) - 1.0);
        if narrower.len() > lines.len() {
            break;
        }
        lines = narrower;
    }
    lines
}

/// The items of a list, each but the last with its comma.
pub fn with_commas(mut items: Vec<String>) -> Vec<String> {
    items.iter_mut().rev().skip(1).for_each(|item| item.push(','));
    items
}

/// Users' text as words of a figure, whatever it holds.
pub fn words(text: &str) -> String {
    format!("«{}»", printable(text).replace(['«', '»', MARK_START, MARK_END], "\""))
}

/// The text for a terminal.
pub fn unicode(text: &str) -> String {
    text.replace(['«', '»', MARK_START, MARK_END], "").replace('ℛ', "R").replace(INDENT, "  ")
}

#[derive(Clone, Copy)]
enum Piece<'t> {
    Words(&'t str),
    /// An atom or a label.
    Name(&'t str),
    Index(&'t str),
    /// •, ° and ⋆.
    Marks(&'t str),
    Sign(char),
}

fn pieces(mut rest: &str) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    while let Some(c) = rest.chars().next() {
        let run = |member: fn(char) -> bool, piece: fn(_) -> _| {
            let (run, after) = rest.split_at(rest.find(|c| !member(c)).unwrap_or(rest.len()));
            (piece(run), after)
        };
        let (piece, after) = match c {
            '«' => {
                let (words, after) = rest[c.len_utf8()..].split_once('»').unwrap_or_default();
                (Piece::Words(words), after)
            }
            '₀'..='₉' => run(|c| SUBSCRIPT_DIGITS.contains(&c), Piece::Index),
            '•' | '°' | '⋆' => run(|c| matches!(c, '•' | '°' | '⋆'), Piece::Marks),
            'a'..='z' | 'A'..='Z' | '_' | '\'' => {
                run(|c| c.is_ascii_alphanumeric() || c == '_' || c == '\'', Piece::Name)
            }
            _ => (Piece::Sign(c), &rest[c.len_utf8()..]),
        };
        pieces.push(piece);
        rest = after;
    }
    pieces
}

#[derive(Clone, Copy, PartialEq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Face {
    Upright,
    Italic,
    Raised,
    Lowered,
}

/// The text as mathematics, in runs of one face.
pub fn spans(text: &str) -> Vec<(Face, String)> {
    let mut spans: Vec<(Face, String)> = Vec::new();
    let mut add = |face: Face, text: &str| match spans.last_mut() {
        Some(last) if last.0 == face => last.1 += text,
        _ => spans.extend((!text.is_empty()).then(|| (face, text.into()))),
    };
    for piece in pieces(text) {
        match piece {
            Piece::Words(text) | Piece::Index(text) => add(Face::Upright, text),
            Piece::Name(name) if let Some(letter) = Letter::of(name) => {
                add(Face::Italic, &letter.sign.to_string());
                add(Face::Lowered, letter.index);
                add(Face::Upright, &"′".repeat(letter.primes.len()));
            }
            Piece::Name(name) => add(Face::Italic, name),
            Piece::Marks(marks) => add(Face::Raised, &marks.replace('°', "∘")),
            Piece::Sign(MARK_START | MARK_END) => {}
            Piece::Sign('ℛ') => add(Face::Italic, "R"),
            Piece::Sign(sign) => add(Face::Upright, &sign.to_string()),
        }
    }
    spans
}

/// The commands that a paper may define for itself, each with its sign and its usual meaning.
pub const COMMANDS: [(char, &str, &str); 7] = [
    ('⊃', r"\isImp", r"\supset"),
    ('¬', r"\isNot", r"\neg"),
    ('□', r"\isBox", r"\Box"),
    ('◇', r"\isDia", r"\Diamond"),
    ('ℛ', r"\isAccess", "R"),
    ('≤', r"\isFuture", r"{\leq}"),
    // With the short arrow, far fewer sequents have to be broken in a column.
    ('⟹', r"\isSequent", r"\Rightarrow"),
];

/// The same for the words that name the parts of a derivation, each with its command.
pub const TITLES: [(&str, &str); 3] =
    [("Lemma", r"\isLemma"), ("Main derivation", r"\isMain"), ("similarly", r"\isSimilarly")];

/// The text for LaTeX's math mode.
pub fn math(text: &str) -> String {
    let pieces = pieces(text);
    let symbols = |text: &str| text.chars().map(symbol).collect::<String>();
    let piece = |(position, piece): (usize, &Piece<'_>)| match *piece {
        Piece::Words(words) => format!(r"\textrm{{{}}}", latex_words(words)),
        Piece::Name(name) if name.len() == 1 => latex_atom(name),
        Piece::Name(name) => format!("{{{}}}", latex_atom(name)),
        Piece::Index(digits) => format!("_{{{}}}", symbols(digits)),
        // The paper has the star of a rule below its • or °.
        Piece::Marks(marks) if let Some(side) = marks.strip_suffix('⋆') => {
            format!(r"{{}}^{{{}}}_{{\star}}", symbols(side))
        }
        Piece::Marks(marks) => format!("{{}}^{{{}}}", symbols(marks)),
        // A connective in a rule's name takes no space around it.
        Piece::Sign(sign @ ('∧' | '∨' | '⊃'))
            if matches!(pieces.get(position + 1), Some(Piece::Marks(_) | Piece::Words(_))) =>
        {
            format!("{{{}}}", symbol(sign))
        }
        // A row that starts with a connective has the space after it that the connective has elsewhere.
        Piece::Sign(sign @ ('∧' | '∨' | '+')) if starts_row(&pieces[..position]) => {
            format!("{{}}{}", symbol(sign))
        }
        Piece::Sign('⟹') => format!(r"\,{}\,", symbol('⟹')),
        Piece::Sign(sign) => symbol(sign),
    };
    pieces.iter().enumerate().map(piece).collect::<String>().replace("  ", " ")
}

fn starts_row(before: &[Piece<'_>]) -> bool {
    before.iter().all(|piece| matches!(piece, Piece::Sign(MARK_START | '\u{2003}')))
}

/// Words for LaTeX's text mode, in ASCII. No character of the result is active under babel.
fn latex_words(words: &str) -> String {
    let is_numbering = |rest: &&str| rest.trim_start().chars().all(|c| c.is_ascii_digit());
    let as_title = |&(title, command): &(&str, &str)| {
        Some(format!("{command}{{}}{}", words.strip_prefix(title).filter(is_numbering)?))
    };
    TITLES.iter().find_map(as_title).unwrap_or_else(|| words.chars().map(latex_character).collect())
}

/// The Latin letters with an accent that every font encoding has: its command, the letters with
/// it, and the same without it.
const ACCENTS: [(&str, &str, &str); 7] = [
    (r"\'", "áéíóúýćńśźÁÉÍÓÚÝĆŃŚŹ", "aeiouycnszAEIOUYCNSZ"),
    (r"\`", "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
    (r"\^", "âêîôûÂÊÎÔÛ", "aeiouAEIOU"),
    (r#"\""#, "äëïöüÄËÏÖÜ", "aeiouAEIOU"),
    (r"\~", "ãñõÃÑÕ", "anoANO"),
    (r"\v", "čěňřšžČĚŇŘŠŽ", "cenrszCENRSZ"),
    (r"\c", "çşÇŞ", "csCS"),
];

/// A character that pdflatex cannot set is shown by its code point.
fn latex_character(c: char) -> String {
    for (accent, accented, bare) in ACCENTS {
        if let Some((_, letter)) = accented.chars().zip(bare.chars()).find(|pair| pair.0 == c) {
            return format!("{accent}{{{letter}}}");
        }
    }
    if let Some((.., command)) = GREEK.iter().find(|it| it.1 == c && !it.2.is_empty()) {
        return format!(r"$\{command}$");
    }
    match c {
        '_' | '&' | '%' | '#' | '$' | '{' | '}' => format!(r"\{c}"),
        '~' => r"\textasciitilde{}".into(),
        '^' => r"\textasciicircum{}".into(),
        '\\' => r"\textbackslash{}".into(),
        '<' => r"\textless{}".into(),
        '>' => r"\textgreater{}".into(),
        '|' => r"\textbar{}".into(),
        '"' => "''".into(),
        'ß' => r"\ss{}".into(),
        'ø' => r"\o{}".into(),
        'Ø' => r"\O{}".into(),
        'ł' => r"\l{}".into(),
        'Ł' => r"\L{}".into(),
        '–' => "--".into(),
        '’' => "'".into(),
        ' '..='~' => c.into(),
        '⊥' | '⊤' | '∧' | '∨' | '↔' | '…' | '⊃' | '¬' | '□' | '◇' | '≤' | '⟹' =>
        {
            format!("${}$", symbol(c))
        }
        '₀'..='₉' => format!("$_{}$", symbol(c)),
        _ => format!("[U+{:04X}]", u32::from(c)),
    }
}

fn symbol(c: char) -> String {
    let digit = |digits: [char; 10]| digits.iter().position(|&digit| digit == c);
    if let Some(value) = digit(SUBSCRIPT_DIGITS).or(digit(RAISED_DIGITS)) {
        return value.to_string();
    }
    if let Some((_, command, _)) = COMMANDS.iter().find(|command| command.0 == c) {
        return format!("{command} ");
    }
    String::from(match c {
        '⊥' => r"\bot ",
        '⊤' => r"\top ",
        '∧' => r"\land ",
        '∨' => r"\lor ",
        '↔' => r"\leftrightarrow ",
        '…' => r"\ldots ",
        '⋮' => r"\vbox{\baselineskip.3em\lineskiplimit0pt\hbox{.}\hbox{.}\hbox{.}}",
        '•' => r"\bullet",
        '°' => r"\circ",
        '⋆' => r"\star",
        'ℱ' => r"\mathcal{F}",
        'Π' => r"\Pi",
        'Γ' => r"\Gamma",
        'Δ' => r"\Delta",
        '′' => "'",
        '″' => "''",
        '‴' => "'''",
        '⁽' => "^{(",
        '⁾' => ")}",
        MARK_START => r"\isPrincipal{",
        MARK_END => "}",
        '\u{2003}' => r"\quad ",
        ':' => "{:}",
        ',' => r",\,",
        _ => return c.into(),
    })
}

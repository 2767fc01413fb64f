//! Tokens of a formula in ASCII, Unicode or LaTeX.

use super::atom::{self, Spellings};
use super::error::Fault;
use super::parser::Infix::{And, Iff, Imp, Or};
use super::parser::Prefix::{self, Dia, Not};
use super::parser::{Grouping, Kind, Parser, Token};
use crate::Formula;
use crate::formula::Table;
use crate::text::shorten;

/// LWB and the IS5 prover write `v`, `box` and `dia` as words; they differ in how `<->` groups.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialect {
    Ours,
    Lwb,
    Is5,
}

#[derive(Clone, Copy)]
enum Meaning {
    Token(Kind),
    Constant(bool),
    /// Spacing and sizing in LaTeX.
    Nothing,
}

/// Spellings, separated by spaces. Where one starts another, the longer comes first.
#[rustfmt::skip]
const SPELLINGS: [(&str, Meaning); 16] = [
    (r"~ ! ¬ ∼ ￢ \neg \lnot \sim", Meaning::Token(Kind::Prefix(Not))),
    (r"[] □ ◻ ☐ ⬜ \Box \square", Meaning::Token(Kind::Prefix(Prefix::Box))),
    (r"<> ◇ ◊ ⋄ ♢ \Diamond \lozenge \diamond", Meaning::Token(Kind::Prefix(Dia))),
    (r"&& & /\ ∧ \land \wedge \&", Meaning::Token(Kind::Infix(And))),
    (r"|| | \/ ∨ \lor \vee", Meaning::Token(Kind::Infix(Or))),
    (r"--> -> ==> => → ⊃ ⇒ ⟶ ⟹ \to \rightarrow \supset \implies \Rightarrow \longrightarrow \Longrightarrow",
        Meaning::Token(Kind::Infix(Imp))),
    (r"<--> <-> <==> <=> ↔ ≡ ⇔ ⟷ ⟺ \leftrightarrow \iff \equiv \Leftrightarrow \longleftrightarrow \Longleftrightarrow",
        Meaning::Token(Kind::Infix(Iff))),
    (r"⊥ ⟂ \bot \perp", Meaning::Constant(false)),
    (r"⊤ \top", Meaning::Constant(true)),
    ("(", Meaning::Token(Kind::Open(')'))),
    (")", Meaning::Token(Kind::Close(')'))),
    (r"[ \lbrack", Meaning::Token(Kind::Open(']'))),
    (r"] \rbrack", Meaning::Token(Kind::Close(']'))),
    (r"{ \{", Meaning::Token(Kind::Open('}'))),
    (r"} \}", Meaning::Token(Kind::Close('}'))),
    (r"$ \( \) \[ \] \, \; \: \! \\ \quad \qquad \left \right \big \Big \bigg \Bigg \bigl \bigr \Bigl \Bigr \biggl \biggr \Biggl \Biggr \displaystyle \mathord \mathop \mathbin \mathrel",
        Meaning::Nothing),
];

/// Marks that editors add and nobody sees: variation selectors, zero-width characters, soft hyphens.
pub fn is_invisible(c: char) -> bool {
    matches!(c, '\u{FE00}'..='\u{FE0F}' | '\u{200B}'..='\u{200F}' | '\u{2060}' | '\u{FEFF}' | '\u{AD}')
}

fn is_blank(c: char) -> bool {
    c.is_whitespace() || is_invisible(c)
}

/// The length of `spelling` at the start of `text`, where any dash counts as a hyphen.
fn starts(text: &str, spelling: &str) -> Option<usize> {
    let mut rest = text;
    for wanted in spelling.chars() {
        let same = |c: char| {
            c == wanted || (wanted == '-' && matches!(c, '\u{2010}'..='\u{2014}' | '\u{2212}'))
        };
        rest = rest.trim_start_matches(is_invisible).strip_prefix(same)?;
    }
    let letter = |c: char| c.is_ascii_alphabetic();
    let inside_command = spelling.ends_with(letter) && rest.starts_with(letter);
    (!inside_command).then_some(text.len() - rest.len())
}

pub struct Lexer<'a> {
    text: &'a str,
    dialect: Dialect,
    table: Table,
    spellings: Spellings<'a>,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, dialect: Dialect) -> Self {
        Self { text, dialect, table: Table::default(), spellings: Spellings::default() }
    }

    pub fn formula(mut self) -> Result<Formula, Fault> {
        let is5 = self.dialect == Dialect::Is5;
        let mut parser = Parser::new(if is5 { Grouping::ImpLoosest } else { Grouping::IffLoosest });
        let mut rest = self.text.trim_start_matches(is_blank);
        while !rest.is_empty() {
            let offset = self.text.len() - rest.len();
            let (meaning, length) = self.token(rest, offset)?;
            let kind = match meaning {
                Meaning::Token(kind) => Some(kind),
                Meaning::Constant(truth) => Some(Kind::Operand(self.table.constant(truth))),
                Meaning::Nothing => None,
            };
            if let Some(kind) = kind {
                parser.push(&mut self.table, Token { kind, offset, text: &rest[..length] })?;
            }
            rest = rest[length..].trim_start_matches(is_blank);
        }
        let goal = parser.finish(&mut self.table)?;
        Ok(Formula { notes: self.spellings.notes, ..Formula::new(&self.table, goal) })
    }

    fn token(&mut self, rest: &'a str, offset: usize) -> Result<(Meaning, usize), Fault> {
        let Some(atom) = atom::read(rest) else {
            return symbol(rest).ok_or_else(|| unexpected(rest, offset));
        };
        let words = self.dialect != Dialect::Ours;
        let meaning = match atom.name.as_str() {
            "true" | "false" => Meaning::Constant(atom.name == "true"),
            "v" if words => Meaning::Token(Kind::Infix(Or)),
            "box" if words => Meaning::Token(Kind::Prefix(Prefix::Box)),
            "dia" if words => Meaning::Token(Kind::Prefix(Dia)),
            name => {
                let id = self.table.atom(name);
                self.spellings.record(id, &atom, offset)?;
                Meaning::Token(Kind::Operand(id))
            }
        };
        Ok((meaning, atom.source.len()))
    }
}

fn symbol(rest: &str) -> Option<(Meaning, usize)> {
    static FLAT: std::sync::LazyLock<Vec<(&str, Meaning)>> = std::sync::LazyLock::new(|| {
        let spellings = |&(all, meaning): &(&'static str, Meaning)| {
            all.split(' ').map(move |one| (one, meaning))
        };
        SPELLINGS.iter().flat_map(spellings).collect()
    });
    let first = rest.bytes().next()?;
    let mut candidates =
        FLAT.iter().filter(|(spelling, _)| spelling.as_bytes()[0] == first || !first.is_ascii());
    compound_symbol(rest).or_else(|| {
        candidates.find_map(|&(spelling, meaning)| Some((meaning, starts(rest, spelling)?)))
    })
}

/// Symbols that may hold blanks: `[ ]`, and LaTeX's `{}`, `\ ` and a connective alone in braces.
fn compound_symbol(rest: &str) -> Option<(Meaning, usize)> {
    let closed = |meaning, inside: &str, bracket: char| {
        let after = inside.trim_start_matches(is_blank).strip_prefix(bracket)?;
        Some((meaning, rest.len() - after.len()))
    };
    if let Some(inside) = rest.strip_prefix('[') {
        return closed(Meaning::Token(Kind::Prefix(Prefix::Box)), inside, ']');
    }
    if rest.strip_prefix('\\').is_some_and(|after| after.starts_with(is_blank)) {
        return Some((Meaning::Nothing, 1));
    }
    let inside = rest.strip_prefix('{')?.trim_start_matches(is_blank);
    if inside.starts_with(['{', '}']) {
        return closed(Meaning::Nothing, inside, '}');
    }
    let (meaning, length) = symbol(inside)?;
    let connective = matches!(meaning, Meaning::Token(Kind::Prefix(_) | Kind::Infix(_)));
    closed(meaning, &inside[length..], '}').filter(|_| connective)
}

fn unexpected(rest: &str, offset: usize) -> Fault {
    let first = rest.chars().next().unwrap_or_default();
    let command: String = rest.chars().skip(1).take_while(char::is_ascii_alphabetic).collect();
    let fault = match first {
        '\\' => Fault::new(offset, format!("unknown LaTeX command `\\{}`", shorten(&command, 40))),
        _ if first.is_ascii_graphic() => Fault::new(offset, format!("unexpected `{first}`")),
        _ => Fault::new(
            offset,
            format!("unexpected character `{first}` (U+{:04X})", u32::from(first)),
        ),
    };
    let hint = match first {
        '∀' | '∃' => "IS4 is propositional: it has no quantifiers",
        '\\' if command == "forall" || command == "exists" => {
            "IS4 is propositional: it has no quantifiers"
        }
        '\\' => r"spell out your own macros, with \Box, \Diamond, \neg, \land, \lor, \to and \bot",
        '-' | '=' | '>' | '−' => "write `->` for \"implies\" and `~` for \"not\"",
        '<' => "write `<>` for the diamond and `<->` for \"if and only if\"",
        '^' | '*' | ',' => "write `&` for \"and\"",
        '+' => "write `|` for \"or\"",
        '0'..='9' => "an atom starts with a letter; the constants are `true` and `false`",
        '_' => "only an atom takes a subscript: IS4 has one box and one diamond",
        _ if first.is_alphabetic() => {
            "an atom's name has Latin or Greek letters, digits, `_` and `'`"
        }
        _ => return fault,
    };
    fault.hint(hint)
}

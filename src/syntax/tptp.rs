//! Propositional TPTP: `fof` as in ILTP, and `qmf` as in QMLTP.
//!
//! A problem is the formula "conjunction of the premises ⊃ conjecture". Premises are local.

use super::error::Fault;
use super::parser::{Grouping, Infix, Kind, Parser, Prefix, Token};
use crate::Formula;
use crate::formula::{Node, Table};
use crate::text::shorten;
use is4_check::FormulaId;

const LANGUAGES: [&str; 8] = ["fof", "qmf", "cnf", "tff", "thf", "tcf", "tpi", "include"];
const PREMISES: [&str; 7] =
    ["axiom", "hypothesis", "definition", "assumption", "lemma", "theorem", "corollary"];
const SYMBOLS: [(&str, Kind); 11] = [
    ("(", Kind::Open(')')),
    (")", Kind::Close(')')),
    ("&", Kind::Infix(Infix::And)),
    ("|", Kind::Infix(Infix::Or)),
    ("=>", Kind::Infix(Infix::Imp)),
    ("<=>", Kind::Infix(Infix::Iff)),
    ("<=", Kind::Infix(Infix::ImpliedBy)),
    ("<~>", Kind::Infix(Infix::Xor)),
    ("~&", Kind::Infix(Infix::Nand)),
    ("~|", Kind::Infix(Infix::Nor)),
    ("~", Kind::Prefix(Prefix::Not)),
];

/// Whether `text` opens with a TPTP comment or an annotated formula.
pub fn recognises(text: &str) -> bool {
    let text = text.trim_start();
    let opens = |language: &&str| {
        text.strip_prefix(language).is_some_and(|rest| rest.trim_start().starts_with('('))
    };
    text.starts_with('%') || text.starts_with("/*") || LANGUAGES.iter().any(opens)
}

/// The name in the header line `% File : NAME : LIBRARY`.
pub fn name(text: &str) -> Option<&str> {
    let field = |line: &str| {
        line.strip_prefix('%').is_some_and(|rest| rest.trim_start().starts_with("File"))
    };
    let mut parts = text.lines().find(|line| field(line))?.split(':');
    parts.next().filter(|key| key.trim_end().ends_with("File"))?;
    parts.next()?.split_whitespace().next()
}

pub fn read(text: &str) -> Result<Formula, Fault> {
    let mut reader = Reader { text, rest: text, table: Table::default() };
    let (mut premises, mut conjecture) = (None, None);
    while !reader.skip_blanks()?.is_empty() {
        let (role, offset, formula) = reader.annotated_formula()?;
        if PREMISES.contains(&role) {
            premises = Some(
                premises.map_or(formula, |earlier| reader.table.add(Node::And(earlier, formula))),
            );
        } else if role != "conjecture" {
            let fault =
                Fault::new(offset, format!("the role `{}` is not supported", shorten(role, 40)));
            return Err(fault.hint("use axiom, hypothesis or conjecture"));
        } else if conjecture.replace(formula).is_some() {
            return Err(Fault::new(offset, "a second conjecture")
                .hint("a problem has one; join them with `&`"));
        }
    }
    let conjecture = conjecture
        .ok_or_else(|| Fault::new(text.trim_end().len(), "the problem has no conjecture"))?;
    let goal =
        premises.map_or(conjecture, |premises| reader.table.add(Node::Imp(premises, conjecture)));
    Ok(Formula::new(&reader.table, goal))
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
    table: Table,
}

impl<'a> Reader<'a> {
    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn fault(&self, message: impl Into<String>) -> Fault {
        Fault::new(self.offset(), message)
    }

    fn skip_blanks(&mut self) -> Result<&'a str, Fault> {
        loop {
            self.rest = self.rest.trim_start();
            self.rest = if self.rest.starts_with('%') {
                self.rest.split_once('\n').map_or("", |(_, after)| after)
            } else if let Some(comment) = self.rest.strip_prefix("/*") {
                comment
                    .split_once("*/")
                    .ok_or_else(|| self.fault("this comment is never closed"))?
                    .1
            } else {
                return Ok(self.rest);
            };
        }
    }

    fn expect(&mut self, sign: char) -> Result<(), Fault> {
        self.rest = self
            .skip_blanks()?
            .strip_prefix(sign)
            .ok_or_else(|| self.fault(format!("expected `{sign}`")))?;
        Ok(())
    }

    /// A word, which may start with `$` or `#`, or a quoted text with its quotes.
    fn word(&mut self, what: &str) -> Result<&'a str, Fault> {
        let rest = self.skip_blanks()?;
        let length = match rest.chars().next() {
            Some(quote @ ('\'' | '"')) => {
                let mut escaped = false;
                let closing = rest[1..].find(|c| {
                    let closes = c == quote && !escaped;
                    escaped = c == '\\' && !escaped;
                    closes
                });
                closing.ok_or_else(|| self.fault("this quote is never closed"))? + 2
            }
            first => {
                let sigil = usize::from(matches!(first, Some('$' | '#')));
                let after = rest[sigil..]
                    .trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
                rest.len() - after.len()
            }
        };
        if length == 0 {
            return Err(self.fault(format!("expected {what}")));
        }
        self.rest = &rest[length..];
        Ok(&rest[..length])
    }

    /// `fof(name, role, formula, annotations).` Returns the role, its offset, and the formula.
    fn annotated_formula(&mut self) -> Result<(&'a str, usize, FormulaId), Fault> {
        let start = self.offset();
        match self.word("`fof` or `qmf`")? {
            "fof" | "qmf" => {}
            "include" => {
                return Err(
                    Fault::new(start, "`include` is not supported").hint("paste the axioms in")
                );
            }
            other => {
                return Err(Fault::new(
                    start,
                    format!("expected `fof` or `qmf`, found `{}`", shorten(other, 40)),
                ));
            }
        }
        self.expect('(')?;
        self.word("a name")?;
        self.expect(',')?;
        let role = self.word("a role")?;
        let role_offset = self.offset() - role.len();
        self.expect(',')?;
        let formula = self.formula()?;
        self.skip_annotations()?;
        self.expect(')')?;
        self.expect('.')?;
        Ok((role, role_offset, formula))
    }

    fn skip_annotations(&mut self) -> Result<(), Fault> {
        let mut depth = 0_usize;
        if !self.rest.starts_with(',') {
            return Ok(());
        }
        while let Some(c) = self.skip_blanks()?.chars().next().filter(|&c| depth > 0 || c != ')') {
            if c == '\'' || c == '"' {
                self.word("a quoted text")?;
                continue;
            }
            depth = depth + usize::from(c == '(') - usize::from(c == ')');
            self.rest = &self.rest[c.len_utf8()..];
        }
        Ok(())
    }

    fn formula(&mut self) -> Result<FormulaId, Fault> {
        let mut parser = Parser::new(Grouping::Brackets);
        let mut depth = 0_usize;
        let mut empty = true;
        while let Some(next) = self.skip_blanks()?.chars().next() {
            if matches!(next, ',' | '.') || (next == ')' && depth == 0) {
                break;
            }
            depth = depth + usize::from(next == '(') - usize::from(next == ')');
            let offset = self.offset();
            let kind = self.token()?;
            parser.push(
                &mut self.table,
                Token { kind, offset, text: &self.text[offset..self.text.len() - self.rest.len()] },
            )?;
            empty = false;
        }
        if empty { Err(self.fault("expected a formula")) } else { parser.finish(&mut self.table) }
    }

    fn token(&mut self) -> Result<Kind, Fault> {
        if let Some(&(symbol, kind)) =
            SYMBOLS.iter().find(|(symbol, _)| self.rest.starts_with(symbol))
        {
            self.rest = &self.rest[symbol.len()..];
            return Ok(kind);
        }
        let start = self.offset();
        let first_order = |what: &str| {
            Fault::new(start, format!("{what} is not supported: IS4 is propositional"))
        };
        if self.rest.starts_with('=') || self.rest.starts_with("!=") {
            return Err(first_order("equality between terms"));
        }
        if self.rest.starts_with(['!', '?', '^']) {
            return Err(first_order("a quantifier"));
        }
        let word = self.word("a formula or a connective")?;
        let mut ahead = Reader { table: Table::default(), ..*self };
        let has_arguments = ahead.skip_blanks()?.starts_with('(');
        match word {
            "#box" | "#dia" if has_arguments => {
                Err(Fault::new(start, "an indexed modality is not supported: IS4 has one box and one diamond"))
            }
            "#box" => self.expect(':').map(|()| Kind::Prefix(Prefix::Box)),
            "#dia" => self.expect(':').map(|()| Kind::Prefix(Prefix::Dia)),
            "$true" | "$false" => Ok(Kind::Operand(self.table.constant(word == "$true"))),
            _ if has_arguments => Err(first_order("a predicate with terms as arguments")),
            _ if word.starts_with(|c: char| c.is_ascii_uppercase()) => {
                Err(first_order("a variable, which is a term,").hint("quote an atom that starts with a capital: 'P'"))
            }
            _ => atom_name(word).map(|name| Kind::Operand(self.table.atom(&name))).ok_or_else(|| {
                Fault::new(start, format!("`{}` cannot name an atom", shorten(word, 40)))
                    .hint("a name is a letter, then letters, digits, `_` and `'`; the constants are $true and $false")
            }),
        }
    }
}

fn atom_name(word: &str) -> Option<String> {
    let quoted = word.strip_prefix('\'').and_then(|inside| inside.strip_suffix('\''));
    let name = quoted.map_or_else(|| word.into(), |inside| inside.replace(r"\'", "'"));
    let plain = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '\'');
    (plain && name != "true" && name != "false").then_some(name)
}

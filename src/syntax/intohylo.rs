//! InToHyLo with one modality: `begin [r1] p1 & <r1> ~p2 end`, in any letter case.
//!
//! Such a file asks whether its formula can be true, so the goal is the negation.

use super::encoding::is_blank;
use super::error::Fault;
use super::parser::{Grouping, Infix, Kind, Parser, Prefix, Token};
use super::posed::Posed;
use super::setting::Setting;
use crate::budget::Budget;
use crate::formula::{Formula, Node, Table};
use crate::text::shorten;
use is4_check::FormulaId;

/// A symbol comes before those with which it starts.
const SYMBOLS: [(&str, Kind); 11] = [
    ("(", Kind::Open(')')),
    (")", Kind::Close(')')),
    ("&", Kind::Infix(Infix::And)),
    ("|", Kind::Infix(Infix::Or)),
    ("~", Kind::Prefix(Prefix::Not)),
    ("!", Kind::Prefix(Prefix::Not)),
    ("->", Kind::Infix(Infix::Imp)),
    ("-->", Kind::Infix(Infix::Imp)),
    ("<->", Kind::Infix(Infix::Iff)),
    ("<-->", Kind::Infix(Infix::Iff)),
    ("-", Kind::Prefix(Prefix::Not)),
];

/// Whether `text` opens with `begin`, and closes with `end` or shows otherwise that it is cut short.
pub fn recognises(text: &str) -> bool {
    let Some(body) = after_keyword(skip_blanks(text), "begin") else { return false };
    let has_end = || {
        let last = body.lines().rfind(|line| !skip_blanks(line).is_empty()).unwrap_or_default();
        let code = last.split(['%', '#']).next().unwrap_or_default().trim_end_matches(is_blank);
        let word = code.rsplit(|c| !is_in_word(c)).next().unwrap_or_default();
        word.eq_ignore_ascii_case("end")
    };
    // In `begin -> end`, both words are atoms.
    let first = SYMBOLS.iter().find(|(symbol, _)| skip_blanks(body).starts_with(symbol));
    let is_atom = matches!(first, Some((_, Kind::Infix(_)))) || body.starts_with([':', ',']);
    let has_modality = || ["[r", "<r", "[R", "<R"].iter().any(|start| body.contains(start));
    // The problems of an LWB file are numbered.
    let goes_on = || !skip_blanks(body).is_empty() && !body.contains(':');
    !is_atom && (has_end() || has_modality() || goes_on())
}

fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c| !is_in_word(c)).unwrap_or(text.len()))
}

fn after_keyword<'a>(text: &'a str, keyword: &str) -> Option<&'a str> {
    let (word, rest) = split_word(text);
    word.eq_ignore_ascii_case(keyword).then_some(rest)
}

/// Skips spaces, and comments that run to the end of their line.
fn skip_blanks(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(is_blank);
        if !text.starts_with(['%', '#']) {
            return text;
        }
        text = text.split_once('\n').map_or("", |(_, after)| after);
    }
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
    table: Table,
    /// The name of the first modality.
    relation: Option<&'a str>,
    notes: Vec<String>,
}

pub fn read(text: &str, setting: Setting, budget: &Budget) -> Result<Posed, Fault> {
    let mut reader =
        Reader { text, rest: text, table: Table::default(), relation: None, notes: Vec::new() };
    reader.keyword("begin", "expected `begin`")?;
    let mut all = reader.formula(budget)?;
    // Formulas with semicolons between them are to hold together.
    while let Some(rest) = reader.rest.strip_prefix(';') {
        reader.rest = skip_blanks(rest);
        if !reader.is_at_end() {
            let next = reader.formula(budget)?;
            all = reader.table.add(Node::And(all, next));
        }
    }
    reader.keyword("end", "an InToHyLo file must close with `end`; is it cut short?")?;
    if !reader.rest.is_empty() {
        return Err(reader.fault("an InToHyLo file holds one problem, and nothing after `end`"));
    }
    let goal = reader.table.not(all);
    let mut formula = Formula::within(&reader.table, goal, budget)?;
    formula.notes = reader.notes;
    Ok(Posed { is_negated: true, ..Posed::new(formula, setting.logic_for(None, 0)?) })
}

impl<'a> Reader<'a> {
    fn offset(&self) -> usize {
        self.text.len() - self.rest.len()
    }

    fn fault(&self, message: impl Into<String>) -> Fault {
        Fault::new(self.offset(), message)
    }

    fn keyword(&mut self, keyword: &str, complaint: &str) -> Result<(), Fault> {
        self.rest = skip_blanks(self.rest);
        let rest = after_keyword(self.rest, keyword).ok_or_else(|| self.fault(complaint))?;
        self.rest = skip_blanks(rest);
        Ok(())
    }

    fn is_at_end(&self) -> bool {
        self.rest.is_empty() || after_keyword(self.rest, "end").is_some()
    }

    fn formula(&mut self, budget: &'a Budget) -> Result<FormulaId, Fault> {
        let mut parser = Parser::new(Grouping::IffLoosest, self.offset(), budget);
        while !self.is_at_end() && !self.rest.starts_with(';') {
            let offset = self.offset();
            let (kind, rest) = self.token()?;
            let text = &self.rest[..self.rest.len() - rest.len()];
            parser.push(&mut self.table, Token { kind, offset, text })?;
            self.rest = skip_blanks(rest);
        }
        if self.rest.is_empty() {
            return Err(self.fault("an InToHyLo file must close with `end`; is it cut short?"));
        }
        if let Some([first, second]) = parser.mixed.filter(|_| self.notes.is_empty()) {
            self.notes.push(format!(
                "no brackets stand between `{first}` and `{second}`; `&` binds most tightly, then \
                 `|`, `->` (to the right) and `<->`"
            ));
        }
        parser.finish(&mut self.table)
    }

    /// The next token, and what follows it.
    fn token(&mut self) -> Result<(Kind, &'a str), Fault> {
        let text = self.rest;
        let symbol =
            SYMBOLS.iter().find_map(|(symbol, kind)| Some((*kind, text.strip_prefix(symbol)?)));
        if let Some(found) = symbol {
            return Ok(found);
        }
        match text.chars().next().unwrap_or_default() {
            '[' => self.modality(Prefix::Box, ']'),
            '<' => self.modality(Prefix::Dia, '>'),
            '@' | ':' => Err(self.hybrid("a jump to a nominal")),
            c if c.is_ascii_alphabetic() => {
                let (word, rest) = split_word(text);
                Ok((self.word(word)?, rest))
            }
            c => Err(self.fault(format!("unexpected `{c}` in InToHyLo"))),
        }
    }

    fn modality(&mut self, prefix: Prefix, bracket: char) -> Result<(Kind, &'a str), Fault> {
        let inside = self.rest[1..].trim_start();
        if inside.starts_with('-') {
            return Err(self.hybrid("the converse of a modality"));
        }
        let (name, after) = split_word(inside);
        let closed = after.trim_start().strip_prefix(bracket);
        let rest = closed.ok_or_else(|| self.fault(format!("expected a name and `{bracket}`")))?;
        self.relate(name)?;
        Ok((Kind::Prefix(prefix), rest))
    }

    /// Fails at a second relation. A modality without a name is one of `r1`.
    fn relate(&mut self, name: &'a str) -> Result<(), Fault> {
        let name = if name.is_empty() { "r1" } else { name };
        let first = *self.relation.get_or_insert(name);
        if first.eq_ignore_ascii_case(name) {
            return Ok(());
        }
        let [first, name] = [first, name].map(|name| shorten(name, 40));
        let message = format!("the InToHyLo file has several modalities, `{first}` and `{name}`");
        Err(self.fault(message).hint("these logics have one box and one diamond"))
    }

    fn word(&mut self, word: &str) -> Result<Kind, Fault> {
        let name = word.to_ascii_lowercase();
        let is_numbered = name.len() > 1 && name[1..].bytes().all(|byte| byte.is_ascii_digit());
        match name.as_str() {
            "true" | "false" => Ok(Kind::Operand(self.table.constant(name == "true"))),
            "v" => Ok(Kind::Infix(Infix::Or)),
            "box" => self.relate("").map(|()| Kind::Prefix(Prefix::Box)),
            "dia" => self.relate("").map(|()| Kind::Prefix(Prefix::Dia)),
            "a" | "e" | "d" | "b" if self.is_before_operand(word) => {
                let message = format!("the InToHyLo file has a further modality, `{word}`");
                Err(self.fault(message).hint("these logics have one box and one diamond"))
            }
            "down" => Err(self.hybrid("a binder")),
            _ if is_numbered && name.starts_with('n') => Err(self.hybrid("a nominal")),
            _ => Ok(Kind::Operand(self.table.atom(&name))),
        }
    }

    fn is_before_operand(&self, word: &str) -> bool {
        let after = skip_blanks(&self.rest[word.len()..]);
        let is_closing = after_keyword(after, "end").or(after_keyword(after, "v")).is_some();
        let starts = after.starts_with(|c: char| c.is_ascii_alphabetic() || "(~[<".contains(c));
        starts && !is_closing && !after.starts_with("<-")
    }

    fn hybrid(&self, what: &str) -> Fault {
        self.fault(format!("{what} is not supported: of InToHyLo, is4 reads the basic modal part"))
    }
}

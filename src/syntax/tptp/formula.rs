//! One formula of TPTP.

use super::scanner::Scanner;
use crate::budget::Budget;
use crate::formula::Table;
use crate::syntax::error::Fault;
use crate::syntax::parser::{Grouping, Infix, Kind, Parser, Prefix, Token};
use crate::text::{printable, shorten};
use is4_check::FormulaId;
use rustc_hash::{FxHashMap, FxHashSet};

const SYMBOLS: [(&str, Kind); 13] = [
    ("(", Kind::Open(')')),
    (")", Kind::Close(')')),
    ("[.]", Kind::Prefix(Prefix::Box)),
    ("<.>", Kind::Prefix(Prefix::Dia)),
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

pub struct Reader<'a> {
    pub scanner: Scanner<'a>,
    pub table: Table,
    pub notes: Vec<String>,
    budget: &'a Budget,
    has_mixed: bool,
    /// The atoms for quoted texts that are no names, and the names that such an atom cannot get.
    renamed: FxHashMap<&'a str, FormulaId>,
    taken: FxHashSet<String>,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, budget: &'a Budget) -> Self {
        let (table, notes, renamed, taken) = Default::default();
        let scanner = Scanner { text, rest: text };
        Self { scanner, table, notes, budget, has_mixed: false, renamed, taken }
    }

    pub fn formula(&mut self) -> Result<FormulaId, Fault> {
        self.scanner.skip_blanks()?;
        let mut parser = Parser::new(Grouping::Tptp, self.scanner.offset(), self.budget);
        let mut depth = 0_usize;
        while let Some(next) = self.scanner.skip_blanks()?.chars().next() {
            if matches!(next, ',' | '.') || (next == ')' && depth == 0) {
                break;
            }
            depth = depth + usize::from(next == '(') - usize::from(next == ')');
            let offset = self.scanner.offset();
            let kind = self.token()?;
            let text = &self.scanner.text[offset..self.scanner.offset()];
            parser.push(&mut self.table, Token { kind, offset, text })?;
        }
        if let Some([first, second]) = parser.mixed.filter(|_| !self.has_mixed) {
            self.has_mixed = true;
            self.notes.push(format!(
                "TPTP asks for brackets between `{first}` and `{second}`; without them, `&` binds most \
                 tightly, then `|`, `=>` (to the right) and `<=>`"
            ));
        }
        parser.finish(&mut self.table)
    }

    fn token(&mut self) -> Result<Kind, Fault> {
        let scanner = &mut self.scanner;
        let (start, rest) = (scanner.offset(), scanner.rest);
        if let Some(short) = ["{.}", "(.)"].into_iter().find(|short| rest.starts_with(short)) {
            return Err(Fault::new(start, format!("the operator `{short}` is not supported"))
                .hint("there are `[.]` and `<.>`"));
        }
        if let Some(&(symbol, kind)) = SYMBOLS.iter().find(|(symbol, _)| rest.starts_with(symbol)) {
            scanner.rest = &rest[symbol.len()..];
            if matches!(symbol, "[.]" | "<.>") {
                scanner.take("@")?;
            }
            return Ok(kind);
        }
        let first_order = |what: &str| {
            Fault::new(start, format!("{what} is not supported: these logics are propositional"))
        };
        let indexed = || {
            Fault::new(
                start,
                "an indexed modality is not supported: there is one box and one diamond",
            )
        };
        match rest.as_bytes() {
            [b'=', ..] | [b'!', b'=', ..] => return Err(first_order("equality between terms")),
            [b'!' | b'?' | b'^', ..] => return Err(first_order("a quantifier")),
            [b'[' | b'<' | b'{', b'#', ..] => return Err(indexed()),
            [b'0'..=b'9', ..] | [b'+' | b'-', b'0'..=b'9', ..] => {
                return Err(first_order("a number, which is a term,"));
            }
            _ => {}
        }
        let is_operator = scanner.take("{")?;
        let word = scanner.word("a formula or a connective")?;
        let has_arguments = scanner.clone().take("(")?;
        let mut prefix = |prefix: Prefix| match is_operator {
            true => {
                scanner.expect('}').and_then(|()| scanner.take("@")).map(|_| Kind::Prefix(prefix))
            }
            false => scanner.expect(':').map(|()| Kind::Prefix(prefix)),
        };
        match (is_operator, word) {
            (true, _) | (_, "#box" | "#dia") if has_arguments => Err(indexed()),
            (false, "#box") | (true, "$box" | "$necessary" | "$obligatory") => prefix(Prefix::Box),
            (false, "#dia") | (true, "$dia" | "$possible" | "$permissible") => prefix(Prefix::Dia),
            (true, _) => Err(Fault::new(start, format!("the operator `{}` is not supported", shorten(word, 40)))
                .hint("there are `{$box}` and `{$dia}`")),
            (_, "$true" | "$false") => Ok(Kind::Operand(self.table.constant(word == "$true"))),
            _ if has_arguments => Err(first_order("a predicate with terms as arguments")),
            _ if word.starts_with(|c: char| c.is_ascii_uppercase()) => {
                Err(first_order("a variable, which is a term,").hint("quote an atom that starts with a capital: 'P'"))
            }
            _ => self.atom(word).map(Kind::Operand).ok_or_else(|| {
                Fault::new(start, format!("`{}` cannot name an atom", shorten(word, 40)))
                    .hint("a name is a letter, then letters, digits and `_`; the constants are $true and $false")
            }),
        }
    }

    /// To TPTP, `true` and `false` are atoms. Unless they are declared, they are more likely slips.
    pub fn declare(&mut self) -> Result<(), Fault> {
        let word = self.scanner.clone().word("a name").unwrap_or_default();
        if matches!(word, "true" | "false") && !self.renamed.contains_key(word) {
            self.rename(word, word);
        }
        self.scanner.skip_to_end().map(drop)
    }

    fn atom(&mut self, word: &'a str) -> Option<FormulaId> {
        // A back quote lets an atom start with a capital.
        if let Some(name) = word.strip_prefix('`') {
            let is_capital = name.starts_with(|c: char| c.is_ascii_uppercase());
            return is_capital.then(|| self.table.atom(name));
        }
        let quoted = word.strip_prefix('\'').and_then(|inside| inside.strip_suffix('\''));
        let name = quoted.map_or_else(|| word.into(), |inside| inside.replace(r"\'", "'"));
        let plain = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| is_in_name(c) || c == '\'');
        if plain && name != "true" && name != "false" {
            return Some(self.table.atom(&name));
        }
        self.renamed.get(word).copied().or_else(|| quoted.map(|_| self.rename(word, &name)))
    }

    /// Gives a quoted text a name that no word of the file has.
    fn rename(&mut self, word: &'a str, content: &str) -> FormulaId {
        if self.taken.is_empty() {
            let words = self.scanner.text.split(|c| !is_in_name(c)).chain(["true", "false"]);
            self.taken = FxHashSet::from_iter(words).into_iter().map(String::from).collect();
        }
        let start = if content.starts_with(|c: char| c.is_ascii_alphabetic()) { "" } else { "p_" };
        let stem = format!("{start}{}", content.replace(|c| !is_in_name(c), "_"));
        let numbered = (self.renamed.len() + 1..).map(|number| format!("{stem}_{number}"));
        let mut names = std::iter::once(stem.clone()).chain(numbered);
        let name = names.find(|name| self.taken.insert(name.clone())).unwrap_or_default();
        let [quoted, shown] = [word, &name].map(|text| printable(&shorten(text, 40)));
        self.notes.push(format!("the atom {quoted} gets the name `{shown}`"));
        *self.renamed.entry(word).or_insert(self.table.atom(&name))
    }
}

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

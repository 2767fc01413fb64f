//! Names of atoms. Greek letters and subscripts become ASCII, and no two atoms merge unnoticed.

use super::latex::command;
use super::letters::{raised, unstyled};
use crate::formula::{GREEK, Table};
use crate::syntax::encoding::is_invisible;
use crate::syntax::error::Fault;
use crate::text::shorten;
use is4_check::FormulaId;
use rustc_hash::FxHashMap;

/// LaTeX commands that set their argument as a word.
const FONTS: [&str; 8] =
    ["mathit", "mathrm", "mathsf", "mathtt", "mathbf", "mathcal", "text", "textit"];

#[derive(Default)]
pub struct Atom<'a> {
    /// As it was typed.
    pub source: &'a str,
    /// As it stands in a certificate.
    pub name: String,
    /// As it would look in print: `φ` and `\varphi` look the same, and unlike `phi` and `\phi`.
    look: String,
}

impl Atom<'_> {
    fn push(&mut self, c: char) {
        let (plain, is_italic) = unstyled(c);
        self.look.push(if is_italic { plain } else { c });
        let c = plain;
        match GREEK.iter().find(|&&(_, letter, _)| !c.is_ascii() && letter == c) {
            Some((name, ..)) => self.name.push_str(name),
            None => self.name.push(c),
        }
    }
}

/// Splits off a Latin or Greek letter.
fn letter(text: &str) -> Option<(char, &str)> {
    if let Some(symbol) = text.strip_prefix(r"\<") {
        // Isabelle's `\<phi>`.
        let (word, rest) = symbol.split_at(symbol.find(|c: char| !c.is_ascii_alphabetic())?);
        let &(_, letter, _) = GREEK.iter().find(|(name, ..)| *name == word)?;
        return Some((letter, rest.strip_prefix('>')?));
    }
    if let Some((word, rest)) = command(text) {
        let entry = GREEK.iter().find(|&&(.., command)| !word.is_empty() && command == word);
        return entry.map(|&(_, letter, _)| (letter, rest));
    }
    let c = text.chars().next()?;
    let (plain, _) = unstyled(c);
    let known = plain.is_ascii_alphabetic()
        || (!c.is_ascii() && GREEK.iter().any(|&(_, letter, _)| letter == plain));
    known.then(|| (c, &text[c.len_utf8()..]))
}

/// The text of the atom at the start of `text`, if one is there.
pub fn source(text: &str) -> Option<&str> {
    let length = text.bytes().take_while(u8::is_ascii_alphanumeric).count();
    match text.as_bytes().get(length) {
        Some(b'_' | b'\'' | b'\\' | b'^' | 128..) => read(text).map(|atom| atom.source),
        _ => text.starts_with(|c: char| c.is_ascii_alphabetic()).then(|| &text[..length]),
    }
}

/// The atom at the start of `text`, if one is there.
pub fn read(text: &str) -> Option<Atom<'_>> {
    let mut atom = Atom::default();
    let rest = match command(text) {
        Some((font, after)) if FONTS.contains(&font) => {
            let inside = after.trim_start().strip_prefix('{')?.trim_start();
            letter(inside)?;
            if font == "mathcal" || font == "mathbf" {
                atom.look.push_str(font);
            }
            extend(&mut atom, inside).trim_start().strip_prefix('}')?
        }
        _ => letter(text).map(|_| text)?,
    };
    atom.source = &text[..text.len() - extend(&mut atom, rest).len()];
    Some(atom)
}

/// The name of an atom without its subscript and its primes.
pub fn stem(source: &str) -> String {
    let name = read(source).unwrap_or_default().name;
    name.split(['_', '\'']).next().unwrap_or_default().into()
}

/// The font in which `source` starts, which is empty for the usual italic.
pub fn font(source: &str) -> &str {
    let source = source.trim_start_matches(['{', ' ']);
    match (command(source), source.chars().next().map(|c| (c, unstyled(c)))) {
        (Some((word, _)), _) if letter(source).is_none() => word,
        (_, Some((c, (plain, false)))) if plain != c => "styled",
        _ => "",
    }
}

/// Adds letters, digits, subscripts and primes to the name, and returns what follows them.
fn extend<'a>(atom: &mut Atom<'_>, mut rest: &'a str) -> &'a str {
    let mut lowered = false;
    while let Some(c) = rest.chars().next() {
        let subscript = raised(c);
        if let Some(index) = subscript {
            if !lowered && !atom.name.ends_with('_') {
                atom.push('_');
            }
            atom.push(index);
        } else if let Some((letter, after)) = letter(rest) {
            atom.push(letter);
            rest = after;
            continue;
        } else if let Some((index, after)) = braced_subscript(rest) {
            "_".chars().chain(index.chars()).for_each(|c| atom.push(c));
            rest = after;
            continue;
        } else if let Some((sign, after)) = latex_sign(rest) {
            atom.push(sign);
            rest = after;
            continue;
        } else if unstyled(c).0.is_ascii_digit() || c == '_' {
            atom.push(c);
        } else if matches!(c, '\'' | '′' | '’') {
            atom.push('\'');
        } else if !is_invisible(c) {
            break;
        }
        lowered = subscript.is_some();
        rest = &rest[c.len_utf8()..];
    }
    rest
}

fn braced_subscript(text: &str) -> Option<(&str, &str)> {
    let inside = text.strip_prefix("_{")?.trim_start();
    let (index, rest) = inside.split_at(inside.find(|c: char| !c.is_ascii_alphanumeric())?);
    Some((index, rest.trim_start().strip_prefix('}')?)).filter(|_| !index.is_empty())
}

fn latex_sign(text: &str) -> Option<(char, &str)> {
    let signs = [(r"\_", '_'), (r"^\prime", '\''), (r"^{\prime}", '\'')];
    signs.into_iter().find_map(|(spelling, sign)| Some((sign, text.strip_prefix(spelling)?)))
}

/// The first spelling of each atom in a formula.
#[derive(Default)]
pub struct Spellings<'a> {
    known: FxHashMap<&'a str, FormulaId>,
    first: FxHashMap<FormulaId, &'a str>,
    pub notes: Vec<String>,
}

impl<'a> Spellings<'a> {
    /// The atom or the constant that `source` spells. Two spellings of one atom that look the same get
    /// a note. Two that look different are an error.
    pub fn intern(
        &mut self,
        table: &mut Table,
        source: &'a str,
        offset: usize,
    ) -> Result<FormulaId, Fault> {
        if let Some(&id) = self.known.get(source) {
            return Ok(id);
        }
        let Atom { name, look, .. } = read(source).unwrap_or_default();
        if name == "true" || name == "false" {
            return Ok(table.constant(name == "true"));
        }
        let id = table.atom(&name);
        let first = *self.first.entry(id).or_insert(source);
        if first != source {
            let [a, b, name] = [first, source, &name].map(|text| shorten(text, 40));
            if read(first).is_some_and(|first| first.look != look) {
                let message = format!("`{a}` and `{b}` would both become the atom `{name}`");
                return Err(Fault::new(offset, message).hint("spell them alike, or rename one"));
            }
            self.notes.push(format!("`{a}` and `{b}` are read as the same atom, `{name}`"));
        }
        self.known.insert(source, id);
        Ok(id)
    }
}

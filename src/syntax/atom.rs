//! Names of atoms. Greek letters and subscripts become ASCII, and no two atoms merge unnoticed.

use super::error::Fault;
use super::lexer::is_invisible;
use crate::formula::GREEK;
use crate::text::shorten;
use is4_check::FormulaId;
use rustc_hash::FxHashMap;

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ";
const SUBSCRIPTS_IN_ASCII: &[u8] = b"0123456789aehijklmnoprstuvx";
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
        self.look.push(c);
        match GREEK.iter().find(|&&(_, letter, _)| !c.is_ascii() && letter == c) {
            Some((name, ..)) => self.name.push_str(name),
            None => self.name.push(c),
        }
    }
}

/// Splits off a LaTeX command such as `\alpha`.
fn command(text: &str) -> Option<(&str, &str)> {
    let after = text.strip_prefix('\\')?;
    Some(after.split_at(after.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(after.len())))
}

/// Splits off a Latin or Greek letter.
fn letter(text: &str) -> Option<(char, &str)> {
    if let Some((word, rest)) = command(text) {
        let entry = GREEK.iter().find(|&&(.., command)| !word.is_empty() && command == word);
        return entry.map(|&(_, letter, _)| (letter, rest));
    }
    let c = text.chars().next()?;
    let known = c.is_ascii_alphabetic()
        || (!c.is_ascii() && GREEK.iter().any(|&(_, letter, _)| letter == c));
    known.then(|| (c, &text[c.len_utf8()..]))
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

/// Adds letters, digits, subscripts and primes to the name, and returns what follows them.
fn extend<'a>(atom: &mut Atom<'_>, mut rest: &'a str) -> &'a str {
    let mut lowered = false;
    while let Some(c) = rest.chars().next() {
        let subscript = SUBSCRIPTS.chars().position(|other| !c.is_ascii() && other == c);
        if let Some(position) = subscript {
            if !lowered && !atom.name.ends_with('_') {
                atom.push('_');
            }
            atom.push(SUBSCRIPTS_IN_ASCII[position].into());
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
        } else if c.is_ascii_digit() || c == '_' {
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
    let (index, rest) = text.strip_prefix("_{")?.split_once('}')?;
    let index = index.trim();
    (!index.is_empty() && index.chars().all(|c| c.is_ascii_alphanumeric())).then_some((index, rest))
}

fn latex_sign(text: &str) -> Option<(char, &str)> {
    let signs = [(r"\_", '_'), (r"^\prime", '\''), (r"^{\prime}", '\'')];
    signs.into_iter().find_map(|(spelling, sign)| Some((sign, text.strip_prefix(spelling)?)))
}

/// The first spelling of each atom in a formula.
#[derive(Default)]
pub struct Spellings<'a> {
    first: FxHashMap<FormulaId, First<'a>>,
    pub notes: Vec<String>,
}

struct First<'a> {
    source: &'a str,
    look: String,
    noted: bool,
}

impl<'a> Spellings<'a> {
    /// Two spellings that look the same get a note. Two that look different are an error.
    pub fn record(&mut self, id: FormulaId, atom: &Atom<'a>, offset: usize) -> Result<(), Fault> {
        let new = || First { source: atom.source, look: atom.look.clone(), noted: false };
        let first = self.first.entry(id).or_insert_with(new);
        if first.source == atom.source {
            return Ok(());
        }
        let [a, b, name] = [first.source, atom.source, &atom.name].map(|text| shorten(text, 40));
        if first.look != atom.look {
            let message = format!("`{a}` and `{b}` would both become the atom `{name}`");
            return Err(Fault::new(offset, message).hint("spell them alike, or rename one"));
        }
        if !std::mem::replace(&mut first.noted, true) {
            self.notes.push(format!("`{a}` and `{b}` are read as the same atom, `{name}`"));
        }
        Ok(())
    }
}

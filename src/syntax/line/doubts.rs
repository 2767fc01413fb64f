//! Notes on a reading that the writer may well not have meant. Each says how to write the other one.

use super::context;
use super::lexer::{Lexeme, outermost};
use super::sequent::turnstile;
use super::signs::Sign;
use crate::formula::{Node, Table};
use crate::syntax::error::{Advice, Remedy};
use crate::syntax::parser::{Infix, Prefix};
use crate::text::shorten;
use rustc_hash::FxHashSet;

/// More notes about atoms would not be read.
const MOST_NOTES: usize = 5;
const FALSUM: [&str; 6] = ["false", "bot", "bottom", "falsum", "ff", "absurd"];
const VERUM: [&str; 4] = ["true", "top", "verum", "tt"];
/// Operators that people write as letters, the longer first.
#[rustfmt::skip]
const OPERATORS: [(&str, &str); 12] = [
    ("diamond", "<>"), ("Diamond", "<>"), ("dia", "<>"), ("Dia", "<>"), ("box", "[]"), ("Box", "[]"),
    ("not", "~"), ("neg", "~"), ("L", "[]"), ("K", "[]"), ("M", "<>"), ("N", "~"),
];

/// The notes on the signs of a formula.
pub fn of_signs(shown: &[Lexeme<'_>], is_latex: bool, advice: Advice) -> Vec<String> {
    let has = |sign: Sign| shown.iter().any(|lexeme| lexeme.sign == sign);
    let mut notes = Vec::from_iter(of_arrow(shown).or_else(|| of_members(shown)));
    notes.extend(of_negations(shown, is_latex));
    notes.extend(of_lean(shown));
    if is_latex && has(Sign::Tilde) {
        let note = r"`~` is read as not, where LaTeX has a space; write `\neg`";
        notes.push(advice.add(note, Remedy::Latex));
    }
    if is_latex && outermost(shown).any(|(_, lexeme)| lexeme.sign == Sign::Ampersand) {
        let note = r"`&` is read as and, where LaTeX has a column; write `\land`";
        notes.push(advice.add(note, Remedy::Latex));
    }
    notes
}

pub fn of_braces(are_unseen: bool, advice: Advice) -> String {
    if are_unseen {
        return "braces are read as LaTeX prints them, as nothing; write `(` and `)` to group"
            .into();
    }
    let note = "braces are read as brackets, which LaTeX would not print; write `(` and `)`";
    advice.add(note, Remedy::Latex)
}

/// Whether some `~` stands where a negation could.
pub fn could_negate(lexemes: &[Lexeme<'_>]) -> bool {
    lexemes.windows(2).any(|pair| {
        pair[0].sign == Sign::Tilde
            && matches!(pair[1].sign, Sign::Atom | Sign::Prefix(_) | Sign::Open(_))
    })
}

/// An arrow that is read as "implies", where a turnstile would group otherwise.
fn of_arrow(shown: &[Lexeme<'_>]) -> Option<String> {
    turnstile(shown).is_ok_and(|found| found.is_none()).then_some(())?;
    let (at, arrow) = outermost(shown).find(|(_, lexeme)| lexeme.sign == Sign::Arrow)?;
    let regroups = |(position, lexeme): (usize, &Lexeme<'_>)| match lexeme.sign {
        Sign::Infix(Infix::Imp) => position < at,
        Sign::Infix(Infix::Iff) => {
            !lexeme.text.contains(['=', '⇔', '⟺', 'L']) && lexeme.text != "<-->"
        }
        _ => false,
    };
    outermost(shown).any(regroups).then(|| {
        let sign = arrow.text;
        format!(
            "the arrow `{sign}` is read as \"implies\"; if it is meant as a turnstile, write `|-`"
        )
    })
}

fn of_members(shown: &[Lexeme<'_>]) -> Option<String> {
    let member = context::non_formula(shown, turnstile(shown).ok()??)?;
    Some(format!(
        "`{}` is read as one atom, and not as a set, a world, a model or a logic; leave it out, \
         or name a logic as in `|-_K`",
        shorten(member.text, 40)
    ))
}

/// Lean's libraries set the strength of their own signs, and ours may differ for "if and only if".
fn of_lean(shown: &[Lexeme<'_>]) -> Option<String> {
    let is_leans = |lexeme: &Lexeme<'_>| ["⭤", "🡘"].contains(&lexeme.text);
    let iff = shown.iter().find(|lexeme| is_leans(lexeme))?.text;
    // For each open bracket: whether an implication, and whether Lean's sign, has stood in it.
    let mut levels = vec![(false, false)];
    for lexeme in shown {
        match lexeme.sign {
            Sign::Open(_) => levels.push((false, false)),
            Sign::Close(_) => _ = levels.pop(),
            Sign::Turnstile | Sign::Comma => *levels.last_mut()? = (false, false),
            Sign::Infix(Infix::Imp) => levels.last_mut()?.0 = true,
            _ => levels.last_mut()?.1 |= is_leans(lexeme),
        }
        if levels.last() == Some(&(true, true)) {
            return Some(format!(
                "`{iff}` binds more loosely than an implication here, and may not in Lean; write brackets"
            ));
        }
    }
    None
}

/// `!` also marks a metavariable, and ∼ a strong negation.
fn of_negations(shown: &[Lexeme<'_>], is_latex: bool) -> Option<String> {
    let signs =
        shown.iter().filter(|it| matches!(it.sign, Sign::Prefix(Prefix::Not) | Sign::Tilde));
    let odd = signs.clone().find(|lexeme| ["!", "∼", r"\sim"].contains(&lexeme.text))?.text;
    let beside = signs.clone().any(|lexeme| !lexeme.text.contains(odd));
    let place = if beside { "beside another sign for not" } else { "in LaTeX" };
    (beside || (is_latex && odd == "!")).then(|| {
        format!("`{odd}` is read as not, {place}; leave it out if it means something else")
    })
}

pub fn of_atoms(table: &Table, shown: &[Lexeme<'_>]) -> Vec<String> {
    // An atom in a font of its own is meant as one word.
    let is_suspect = |lexeme: &&Lexeme<'_>| lexeme.sign == Sign::Atom && !lexeme.text.contains('{');
    if !shown.iter().any(|lexeme| is_suspect(&lexeme) && !is_plain(lexeme.text))
        && !table.has_atom("F")
        && !table.has_atom("T")
    {
        return Vec::new();
    }
    let bare: FxHashSet<String> =
        FxHashSet::from_iter(shown.iter().filter(is_suspect).map(|it| it.text))
            .into_iter()
            .filter_map(|text| Some(super::atom::read(text)?.name))
            .collect();
    let names = table.ids().filter_map(|id| match table[id] {
        Node::Atom(name) => Some(table.name(name)),
        _ => None,
    });
    let note = |name: &str| {
        if let Some(constant) = constant(table, name) {
            return Some(format!(
                "`{name}` is an atom, not {constant}; write `{constant}` for that"
            ));
        }
        let other = with_operators(table, name).or_else(|| with_or(name))?;
        bare.contains(name)
            .then(|| format!("`{name}` is one atom; write `{other}` if you mean that"))
    };
    names.filter(|name| name.len() <= 40).filter_map(note).take(MOST_NOTES).collect()
}

/// A letter, perhaps with an index.
fn is_plain(name: &str) -> bool {
    let mut letters = name.chars();
    letters.next().is_some_and(|c| c.is_ascii_alphabetic())
        && letters.all(|c| c.is_ascii_digit() || c == '_' || c == '\'')
}

fn constant(table: &Table, name: &str) -> Option<&'static str> {
    let lower = name.to_lowercase();
    // After E, F is just the next letter.
    if FALSUM.contains(&&*lower) || (name == "F" && !table.has_atom("E") && !table.has_atom("G")) {
        Some("false")
    } else {
        (VERUM.contains(&&*lower) || (name == "T" && !table.has_atom("S"))).then_some("true")
    }
}

fn with_operators(table: &Table, name: &str) -> Option<String> {
    let (mut signs, mut rest) = (String::new(), name);
    while let Some((sign, after)) =
        OPERATORS.iter().find_map(|(word, sign)| Some((sign, rest.strip_prefix(word)?)))
    {
        (signs, rest) = (signs + sign, after);
        if table.has_atom(rest) || (is_plain(rest) && rest.starts_with(['p', 'q', 'r', 'A', 'B'])) {
            return Some(signs + rest);
        }
    }
    None
}

fn with_or(name: &str) -> Option<String> {
    let parts: Vec<&str> = name.split(['v', 'V']).collect();
    (parts.len() > 1 && parts.iter().all(|part| is_plain(part))).then(|| parts.join(" | "))
}

//! Notes on a reading that the writer may well not have meant. Each says how to write the other one.

use super::latex::printed;
use super::lexer::Lexeme;
use super::sequent::{outermost, turnstile};
use super::signs::Sign;
use crate::formula::{Node, Table};
use crate::syntax::parser::{Infix, Prefix};
use crate::text::shorten;
use is4_check::Logic;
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
const CONTEXTS: [&str; 6] = ["Gamma", "Delta", "Sigma", "Theta", "Lambda", "Pi"];

pub fn of_signs(shown: &[Lexeme<'_>], is_latex: bool, logic: Option<Logic>) -> Vec<String> {
    let has = |sign: Sign| shown.iter().any(|lexeme| lexeme.sign == sign);
    let mut notes = Vec::from_iter(of_arrow(shown).or_else(|| of_turnstile(shown, logic)));
    notes.extend(of_negations(shown, is_latex));
    if is_latex && has(Sign::Tilde) {
        notes.push(
            r"`~` is read as not, where LaTeX has a space; write `\neg`, or give `--from latex`"
                .into(),
        );
    }
    if is_latex && outermost(shown).any(|(_, lexeme)| lexeme.sign == Sign::Ampersand) {
        notes.push(
            r"`&` is read as and, where LaTeX has a column; write `\land`, or give `--from latex`"
                .into(),
        );
    }
    notes
}

pub fn of_braces(are_unseen: bool) -> &'static str {
    match are_unseen {
        true => "braces are read as LaTeX prints them, as nothing; write `(` and `)` to group",
        false => {
            "braces are read as brackets, which LaTeX would not print; write `(` and `)`, or give `--from latex`"
        }
    }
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

fn of_turnstile(shown: &[Lexeme<'_>], logic: Option<Logic>) -> Option<String> {
    let at = turnstile(shown).ok()??;
    if let Some((_, subscript)) = shown[at].text.split_once('_') {
        let (name, logic) = (shorten(&printed(subscript), 40), logic?);
        return (name.parse() != Ok(logic)).then(|| {
            format!(
                "the turnstile names `{name}`, and the logic in use is {logic}; `--logic` sets it"
            )
        });
    }
    let context = shorten(context(shown, at)?.text, 40);
    Some(format!(
        "`{context}` is read as one atom, and not as a set, a model or a logic; leave it out"
    ))
}

/// A member of a sequent that is likely no formula: Γ, the name of a logic, or a model before ⊨.
pub fn context<'l, 'a>(shown: &'l [Lexeme<'a>], turnstile: usize) -> Option<&'l Lexeme<'a>> {
    let is_semantic = shown[turnstile].text.contains(['=', '⊨', '⊧', 'D', 'm']);
    let is_context = |&(position, lexeme): &(usize, &Lexeme<'_>)| {
        let is_edge = |other: Option<usize>| {
            other.is_none_or(|other| {
                let sign = shown.get(other).map(|lexeme| lexeme.sign);
                other == turnstile || matches!(sign, None | Some(Sign::Comma | Sign::Stop))
            })
        };
        let is_member = is_edge(position.checked_sub(1)) && is_edge(Some(position + 1));
        let name =
            super::atom::read(lexeme.text).filter(|_| is_member && lexeme.sign == Sign::Atom);
        name.is_some_and(|atom| {
            let stem = atom.name.split(['_', '\'']).next().unwrap_or_default();
            let is_model = is_semantic && position < turnstile && ["M", "w", "x"].contains(&stem);
            CONTEXTS.contains(&stem) || stem.parse::<Logic>().is_ok() || is_model
        })
    };
    outermost(shown).find(is_context).map(|(_, lexeme)| lexeme)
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

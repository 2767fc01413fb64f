//! Members of a sequent that are no formulas: a logic, a set such as Γ, a model or a world.

use super::atom;
use super::latex;
use super::lexer::{Lexeme, outermost};
use super::signs::Sign;
use super::turnstile;
use crate::syntax::parser::Prefix;
use crate::syntax::setting::Name;

const SETS: [&str; 6] = ["Gamma", "Delta", "Sigma", "Theta", "Lambda", "Pi"];
/// The letters by which worlds, models and frames go.
const POINTS: [&str; 14] =
    ["s", "t", "u", "v", "w", "x", "y", "z", "M", "N", "F", "W", "omega", "sigma"];
/// A logic's name has no more signs than this: a font, braces, letters and digits.
const MOST_SIGNS_IN_A_NAME: usize = 6;

fn atoms<'l, 'a>(lexemes: &'l [Lexeme<'a>]) -> impl Iterator<Item = &'l Lexeme<'a>> {
    lexemes.iter().filter(|lexeme| lexeme.sign == Sign::Atom)
}

fn is_modal(lexemes: &[Lexeme<'_>]) -> bool {
    lexemes.iter().any(|lexeme| matches!(lexeme.sign, Sign::Prefix(Prefix::Box | Prefix::Dia)))
}

fn has_capital_atom(lexemes: &[Lexeme<'_>]) -> bool {
    atoms(lexemes).any(|atom| latex::name(atom.text).starts_with(char::is_uppercase))
}

/// The logic that is the whole left side of a sequent, as in `IK ⊢ A`.
pub fn logic_before(left: &[Lexeme<'_>], right: &[Lexeme<'_>]) -> Option<Name> {
    if left.is_empty() || left.len() > MOST_SIGNS_IN_A_NAME {
        return None;
    }
    let source = crate::text::join(left.iter().map(|lexeme| lexeme.text), " ");
    let name = Name::at_turnstile(&latex::name(&source));
    let is_small = name.text.trim_start_matches('i').contains(char::is_lowercase);
    let recurs = atoms(right).any(|other| latex::name(other.text) == name.text);
    if name.logic.is_none() || is_small || recurs {
        return None;
    }
    // One letter may as well be a premise, unless the atoms are written otherwise.
    let is_like_an_atom = || match atom::font(&source) {
        "" => name.text != "K" || has_capital_atom(right),
        font => font == "mathcal" || atoms(right).any(|other| atom::font(other.text) == font),
    };
    let is_indexed = atom::font(&source).is_empty() && atom::stem(&source).len() == 1;
    let is_letter = name.text.len() == 1 || (is_indexed && name.text != source);
    (!is_letter || !is_like_an_atom()).then_some(name)
}

/// The members of a sequent that are one atom, which it has nowhere else; with their positions.
pub fn strangers<'l, 'a>(
    shown: &'l [Lexeme<'a>],
    turnstile: usize,
) -> Vec<(usize, &'l Lexeme<'a>)> {
    let mut members = lone_members(shown, turnstile);
    if !members.is_empty() {
        let mut counts = rustc_hash::FxHashMap::<&str, usize>::default();
        atoms(shown).for_each(|atom| *counts.entry(atom.text).or_default() += 1);
        members.retain(|(_, member)| counts[member.text] == 1);
    }
    members
}

fn lone_members<'l, 'a>(shown: &'l [Lexeme<'a>], turnstile: usize) -> Vec<(usize, &'l Lexeme<'a>)> {
    let is_edge = |position: usize| {
        let sign = shown.get(position).map(|lexeme| lexeme.sign);
        position == turnstile || matches!(sign, None | Some(Sign::Comma | Sign::Stop))
    };
    let is_lone = |&(position, lexeme): &(usize, &Lexeme<'_>)| {
        lexeme.sign == Sign::Atom
            && position.checked_sub(1).is_none_or(is_edge)
            && is_edge(position + 1)
    };
    outermost(shown).filter(is_lone).collect()
}

/// A member that is likely no formula: Γ, the name of a logic, or a world or a model before ⊨.
pub fn non_formula<'l, 'a>(shown: &'l [Lexeme<'a>], turnstile: usize) -> Option<&'l Lexeme<'a>> {
    let is_set = |(_, member): &(usize, &Lexeme<'_>)| SETS.contains(&&*atom::stem(member.text));
    if let Some((_, set)) = lone_members(shown, turnstile).into_iter().find(is_set) {
        return Some(set);
    }
    let sign = turnstile::read(shown[turnstile].text).unwrap_or_default().0;
    if !sign.is_therefore && logic_before(&shown[..turnstile], &shown[turnstile + 1..]).is_some() {
        return None;
    }
    let stands_out = is_modal(shown) || !has_capital_atom(&shown[turnstile + 1..]);
    let may_be_logic = turnstile == 1 && stands_out && !sign.is_therefore;
    let is_suspect = |&(position, member): &(usize, &Lexeme<'_>)| {
        let (name, stem) = (latex::name(member.text), atom::stem(member.text));
        let is_capitals = !name.trim_start_matches('i').contains(char::is_lowercase);
        let is_logic = is_capitals && Name::at_turnstile(&name).logic.is_some();
        let is_word = is_capitals && name.bytes().filter(u8::is_ascii_uppercase).count() > 1;
        position < turnstile
            && ((is_logic && (stem.len() > 1 || may_be_logic))
                || (is_word && (may_be_logic || !atom::font(member.text).is_empty()))
                || (sign.is_semantic && POINTS.contains(&&*stem)))
    };
    strangers(shown, turnstile).into_iter().find(is_suspect).map(|(_, member)| member)
}

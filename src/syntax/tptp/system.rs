//! The line of a TPTP file that names its logic: a `tff` with the role `logic`, or QMLTP's `tpi`.

use crate::cube::includes;
use crate::syntax::error::{Advice, Remedy};
use crate::syntax::setting::Name;
use crate::text::{join, shorten};
use is4_check::Logic;

const FAMILIES: [&str; 3] = ["$modal", "$alethic_modal", "$deontic_modal"];
/// What QMLTP says of domains and terms, which a propositional problem does not have.
const CONDITIONS: [&str; 9] = [
    "modal",
    "varying",
    "cumulative",
    "constant",
    "rigid",
    "flexible",
    "nonrigid",
    "local",
    "global",
];

/// The logic that the `words` of a `tff` line name, if they name one.
pub fn of_tff(words: &[&str]) -> Result<Option<Name>, String> {
    let family = words.iter().find(|word| word.starts_with('$'));
    if let Some(other) = family.filter(|family| !FAMILIES.contains(family)) {
        return Err(format!("the logic `{}` is not supported", shorten(other, 40)));
    }
    let after =
        |start: &str| Vec::from_iter(words.iter().filter_map(|word| word.strip_prefix(start)));
    let (systems, axioms) = (after("$modal_system_"), after("$modal_axiom_"));
    let logic = match (&systems[..], &axioms[..]) {
        ([], []) => return Ok(None),
        ([system], []) => classical(system),
        ([], _) => with_axioms(&axioms),
        _ => None,
    };
    Ok(Some(Name { logic, ..Name::unknown(&join(systems.iter().chain(&axioms), "+")) }))
}

/// The same for `modal([cumulative, rigid, local], [(agent, s4)])`, which follows `set_logic`.
pub fn of_tpi(words: &[&str]) -> Result<Option<Name>, String> {
    if words.first() != Some(&"modal") {
        return Err("only a `modal` logic can be set".into());
    }
    let names = Vec::from_iter(words.iter().filter(|word| !CONDITIONS.contains(word)));
    match names[..] {
        [] => Ok(None),
        [system] | [_, system] => {
            Ok(Some(Name { logic: classical(system), ..Name::unknown(&system.to_uppercase()) }))
        }
        _ => {
            Err("the problem has several modalities: these logics have one box and one diamond"
                .into())
        }
    }
}

fn classical(name: &str) -> Option<Logic> {
    name.parse().ok().filter(|logic: &Logic| logic.is_classical())
}

/// The weakest classical logic in which all of `axioms` hold.
fn with_axioms(axioms: &[&str]) -> Option<Logic> {
    let smallest_with = |axiom: &&str| match *axiom {
        "K" => Some(Logic::K),
        "D" => Some(Logic::D),
        "T" | "M" => Some(Logic::T),
        "B" => Some(Logic::KB),
        "4" => Some(Logic::K4),
        "5" => Some(Logic::K5),
        _ => None,
    };
    let parts: Vec<Logic> = axioms.iter().map(smallest_with).collect::<Option<_>>()?;
    let mut above = Logic::EVERY.to_vec();
    above.retain(|&logic| parts.iter().all(|&part| includes(logic, part)));
    above.iter().copied().find(|&least| above.iter().all(|&other| includes(other, least)))
}

fn has_same_axioms(a: Logic, b: Logic) -> bool {
    let axioms = |it: Logic| [it.has_d(), it.has_t(), it.has_b(), it.has_4(), it.has_5()];
    axioms(a) == axioms(b)
}

/// The note for a file that names another logic than `in_use`. TPTP has names for the classical logics
/// only, so the logic with the same modal axioms in another family counts as the one named.
pub fn doubt(name: &Name, in_use: Logic, advice: Advice) -> Option<String> {
    if name.logic.is_some_and(|named| has_same_axioms(named, in_use)) {
        return None;
    }
    let note = format!("the file names {}, and the logic in use is {in_use}", name.text);
    let Some(named) = name.logic else { return Some(note) };
    let is_counterpart =
        |logic: &Logic| logic.family() == in_use.family() && has_same_axioms(*logic, named);
    let counterpart = Logic::EVERY.iter().copied().find(is_counterpart).unwrap_or(named);
    let note = format!("{note}; its counterpart here is {counterpart}");
    Some(advice.add(note, Remedy::Logic(Some(counterpart))))
}

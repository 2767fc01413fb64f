//! The line of a `tff` file that names its logic.

use crate::text::{join, printable, shorten};
use is4_check::Logic;

const FAMILIES: [&str; 3] = ["$modal", "$alethic_modal", "$deontic_modal"];

/// `words` are those of the line that start with `$`. A note if they name another logic than `logic`.
pub fn doubt(words: &[&str], logic: Option<Logic>) -> Result<Option<String>, String> {
    if let Some(other) = words.first().filter(|family| !FAMILIES.contains(family)) {
        return Err(format!("the logic `{}` is not supported", shorten(other, 40)));
    }
    let after =
        |start: &str| Vec::from_iter(words.iter().filter_map(|word| word.strip_prefix(start)));
    let (systems, axioms) = (after("$modal_system_"), after("$modal_axiom_"));
    let counterpart = match (&systems[..], &axioms[..]) {
        ([], []) => return Ok(None),
        (["M"], []) => Some(Logic::IT),
        (["B"], []) => Some(Logic::ITB),
        ([system], []) => format!("I{system}").parse().ok(),
        ([], _) => Logic::ALL.iter().copied().find(|logic| {
            let has = [logic.has_d(), logic.has_t(), logic.has_b(), logic.has_4(), logic.has_5()];
            let own = ["D", "T", "B", "4", "5"].into_iter().zip(has).filter(|axiom| axiom.1);
            let mut named: Vec<&str> =
                axioms.iter().map(|&it| if it == "M" { "T" } else { it }).collect();
            named.retain(|&axiom| axiom != "K");
            own.clone().count() == named.len()
                && own.into_iter().all(|axiom| named.contains(&axiom.0))
        }),
        _ => None,
    };
    let name = printable(&shorten(&join(systems.iter().chain(&axioms), "+"), 40));
    let advice = counterpart.map(|other| format!("; its counterpart here is `--logic {other}`"));
    Ok(logic.filter(|&logic| counterpart != Some(logic)).map(|logic| {
        format!(
            "the file names {name}, and the logic in use is {logic}{}",
            advice.unwrap_or_default()
        )
    }))
}

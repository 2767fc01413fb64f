//! The fifteen logics together: which is stronger than which, and where a formula starts to hold.

use is4_check::{Logic, Verdict};

/// The verdict in each logic, or `None` where it is unknown.
pub type Verdicts = [(Logic, Option<Verdict>)];

/// Whether each theorem of `weaker` is one of `stronger`.
pub fn includes(stronger: Logic, weaker: Logic) -> bool {
    let axioms =
        |it: Logic| [it.has_d() || it.has_t(), it.has_t(), it.has_b(), it.has_4(), it.has_5()];
    axioms(weaker).into_iter().zip(axioms(stronger)).all(|(needed, given)| given || !needed)
}

/// The logics in which a formula is known to be valid, with no such logic below them.
pub fn weakest(verdicts: &Verdicts) -> Vec<Logic> {
    let proving = || verdicts.iter().filter(|it| it.1 == Some(Verdict::Valid)).map(|it| it.0);
    proving()
        .filter(|&logic| !proving().any(|other| other != logic && includes(logic, other)))
        .collect()
}

/// A sentence on the weakest logics that prove a formula, given its verdict in each logic, or `None`
/// where that is unknown.
pub fn cube_summary(verdicts: &[(Logic, Option<Verdict>)]) -> String {
    let names: Vec<String> = weakest(verdicts).iter().map(Logic::to_string).collect();
    let is_open = verdicts.iter().any(|it| it.1.is_none());
    match (&names[..], is_open) {
        ([], false) => "no logic of the cube proves it".into(),
        ([], true) => "no logic of the cube is known to prove it".into(),
        ([only], false) => format!("the weakest logic that proves it: {only}"),
        (_, false) => format!("the weakest logics that prove it: {}", names.join(", ")),
        (_, true) => format!("the weakest logics that are known to prove it: {}", names.join(", ")),
    }
}

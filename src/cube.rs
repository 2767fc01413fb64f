//! Logics side by side: which is stronger than which, and where a formula starts to hold.

use is4_check::{Family, Logic, Verdict};

/// The verdict in each logic, or `None` where it is unknown.
pub type Verdicts = [(Logic, Option<Verdict>)];

/// The families form a chain. Each adds axioms to the one before it that no logic of that one proves:
/// k5, then k3 and k4, then A ∨ ¬A.
fn strength(family: Family) -> u8 {
    match family {
        Family::Constructive => 0,
        Family::Wijesekera => 1,
        Family::Classical => 3,
        _ => 2,
    }
}

/// Whether each theorem of `weaker` is one of `stronger`.
pub fn includes(stronger: Logic, weaker: Logic) -> bool {
    // In every family t gives d. Any other axiom that follows, a logic has as one of its own.
    let axioms =
        |it: Logic| [it.has_d() || it.has_t(), it.has_t(), it.has_b(), it.has_4(), it.has_5()];
    strength(stronger.family()) >= strength(weaker.family())
        && axioms(weaker).into_iter().zip(axioms(stronger)).all(|(needed, given)| given || !needed)
}

/// Whether `logics`, which are distinct, are the fifteen intuitionistic or the fifteen classical ones.
pub fn is_cube(logics: &[Logic]) -> bool {
    logics.len() == Logic::ALL.len() && logics.iter().all(|it| it.family() == logics[0].family())
}

/// The logics in which a formula is known to be valid, with no such logic below them.
pub fn weakest(verdicts: &Verdicts) -> Vec<Logic> {
    let proving = || verdicts.iter().filter(|it| it.1 == Some(Verdict::Valid)).map(|it| it.0);
    proving()
        .filter(|&logic| !proving().any(|other| other != logic && includes(logic, other)))
        .collect()
}

/// A sentence on the weakest logics that prove a formula.
pub fn cube_summary(verdicts: &Verdicts) -> String {
    let logics: Vec<Logic> = verdicts.iter().map(|(logic, _)| *logic).collect();
    let (none, among) = if is_cube(&logics) {
        ("no logic of the cube", "")
    } else {
        ("none of these logics", " of these")
    };
    let names: Vec<String> = weakest(verdicts).iter().map(Logic::to_string).collect();
    let list = names.join(", ");
    // What a stronger logic refutes is no open question.
    let is_refuted = |logic: Logic| {
        verdicts.iter().any(|&(other, it)| it == Some(Verdict::Invalid) && includes(other, logic))
    };
    let is_open = verdicts.iter().any(|&(logic, verdict)| verdict.is_none() && !is_refuted(logic));
    match (names.len(), is_open) {
        (0, false) => format!("{none} proves it"),
        (0, true) => format!("{none} is known to prove it"),
        (1, false) if among.is_empty() => format!("the weakest logic that proves it: {list}"),
        (1, false) => format!("the weakest of these logics that proves it: {list}"),
        (_, false) => format!("the weakest{among} logics that prove it: {list}"),
        (_, true) => format!("the weakest{among} logics that are known to prove it: {list}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Options, decide, parse};

    /// The axioms that a logic has beyond those of CK.
    fn axioms(logic: Logic) -> Vec<&'static str> {
        let family = logic.family();
        let all = [
            (family != Family::Constructive, "~<>false"),
            (!logic.is_constructive(), "<>(a | b) -> <>a | <>b"),
            (!logic.is_constructive(), "(<>a -> []b) -> [](a -> b)"),
            (logic.is_classical(), "a | ~a"),
            (logic.has_d(), "[]a -> <>a"),
            (logic.has_t(), "([]a -> a) & (a -> <>a)"),
            (logic.has_b(), "(a -> []<>a) & (<>[]a -> a)"),
            (logic.has_4(), "([]a -> [][]a) & (<><>a -> <>a)"),
            (logic.has_5(), "(<>a -> []<>a) & (<>[]a -> []a)"),
        ];
        all.into_iter().filter(|(has, _)| *has).map(|(_, axiom)| axiom).collect()
    }

    #[test]
    fn a_logic_includes_another_just_if_it_proves_its_axioms() {
        for &stronger in Logic::EVERY {
            let options = Options { logic: stronger, minimize: false, ..Options::default() };
            let mut proved = axioms(Logic::S5);
            proved.extend(axioms(Logic::CD));
            proved.retain(|it| {
                decide(&parse(it).unwrap(), &options).unwrap().verdict == Verdict::Valid
            });
            for &weaker in Logic::EVERY {
                let proves_all = axioms(weaker).iter().all(|axiom| proved.contains(axiom));
                assert_eq!(includes(stronger, weaker), proves_all, "{stronger} and {weaker}");
            }
        }
    }

    #[test]
    fn the_summary_of_a_list_speaks_of_that_list() {
        let (valid, invalid) = (Some(Verdict::Valid), Some(Verdict::Invalid));
        let verdicts =
            [(Logic::CT, invalid), (Logic::WD, valid), (Logic::IK, valid), (Logic::S4, valid)];
        assert_eq!(cube_summary(&verdicts), "the weakest of these logics that prove it: WD, IK");
        assert_eq!(cube_summary(&verdicts[..1]), "none of these logics proves it");
        let below_a_refutation = [(Logic::WS4, None), (Logic::S4, invalid)];
        assert_eq!(cube_summary(&below_a_refutation), "none of these logics proves it");
        let above_one = [(Logic::WS4, invalid), (Logic::S4, None)];
        assert_eq!(cube_summary(&above_one), "none of these logics is known to prove it");
    }
}

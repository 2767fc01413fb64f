//! The search alone, with each taste, and with no other search to take over.

use super::Search;
use crate::budget::Budget;
use crate::formula::Fact;
use crate::model::fallible;
use crate::search::cuts::Cuts;
use crate::search::rules::Rules;
use crate::search::solver::Taste;
use is4_check::{Certificate, Evidence, Logic, Verdict, check_in};
use std::borrow::Cow;

const TASTES: [Taste; 3] = [Taste::Sparing, Taste::Greedy, Taste::Tossed(0)];

/// What the checker makes of the search's own evidence.
fn checked_verdict(logic: Logic, text: &str, taste: Taste) -> Verdict {
    let formula = crate::syntax::parse(text).unwrap();
    let (table, goal) = (&formula.table, formula.goal);
    let cuts = Cuts::new(logic, &mut Cow::Borrowed(table), goal);
    let rules = Rules::new(logic, table, goal, cuts);
    let budget = Budget::unlimited();
    let evidence = Search::new(&rules, Fact::right(goal), &budget).run(taste).unwrap();
    let mut certificate = Certificate::new(formula.to_string(), table.rows(), goal, evidence);
    certificate.logic = logic;
    if let Evidence::Model(model) = &certificate.evidence {
        certificate.fallible = fallible(table, &model.worlds);
    }
    check_in(&certificate, logic).unwrap_or_else(|error| panic!("{text} in {logic}: {error}"))
}

fn constructive_logics() -> impl Iterator<Item = Logic> {
    Logic::EVERY.iter().copied().filter(|logic| logic.is_constructive())
}

#[test]
fn each_axiom_holds_in_just_the_logics_that_prove_it() {
    let all = "CK CD CT CS4 WK WD WT WS4";
    let axioms = [
        ("[](p -> q) -> []p -> []q", all),
        ("[](p -> q) -> <>p -> <>q", all),
        ("<>(p | q) -> <>p | <>q", ""),
        ("(<>p -> []q) -> [](p -> q)", ""),
        ("~<>false", "WK WD WT WS4"),
        ("[]p -> <>p", "CD CT CS4 WD WT WS4"),
        ("~[]false", "CT CS4 WD WT WS4"),
        ("([]p -> p) & (p -> <>p)", "CT CS4 WT WS4"),
        ("([]p -> [][]p) & (<><>p -> <>p)", "CS4 WS4"),
    ];
    for (text, provers) in axioms {
        for logic in constructive_logics() {
            let is_theorem = provers.split(' ').any(|name| name == logic.to_string());
            let verdict = checked_verdict(logic, text, Taste::Sparing);
            assert_eq!(verdict == Verdict::Valid, is_theorem, "{text} in {logic}");
        }
    }
}

#[test]
fn the_tastes_agree_on_the_cube_and_the_checker_accepts_each() {
    for line in include_str!("../../../corpus/cube.txt").lines() {
        let Some((_, text)) = line.split_once(": ") else { continue };
        for logic in constructive_logics() {
            let verdicts = TASTES.map(|taste| checked_verdict(logic, text, taste));
            assert_eq!(verdicts, [verdicts[0]; 3], "{text} in {logic}");
        }
    }
}

#[test]
fn long_chains_are_climbed_by_each_modal_rule() {
    let (boxes, diamonds) = ("[]".repeat(300), "<>".repeat(300));
    let chains = [
        format!("[]p -> {boxes}p"),
        format!("{diamonds}p -> <>p"),
        format!("{boxes}q & {diamonds}p -> {diamonds}(p & q)"),
        format!("{}(p -> p)", "~~[]".repeat(100)),
    ];
    for text in chains {
        for logic in [Logic::CS4, Logic::WS4] {
            for taste in TASTES {
                assert_eq!(checked_verdict(logic, &text, taste), Verdict::Valid);
            }
        }
    }
}

//! Each part of the search on its own, so that no other can cover for it.

use super::turns::Turns;
use super::{search, search_within, with_rules};
use crate::budget::Budget;
use crate::certificate::assemble;
use crate::formula::Formula;
use crate::statistics::Part;
use crate::syntax::parse;
use is4_check::{Evidence, Logic, Verdict, check_in};

/// Far more than any formula here takes.
const STEPS: u64 = 200_000_000;

/// Every `stride`th formula of the cube, from a start that varies with the logic.
fn cube(stride: usize) -> impl Iterator<Item = (Logic, Formula)> {
    let layered = Logic::EVERY.iter().copied().filter(|logic| !logic.is_constructive());
    layered.enumerate().flat_map(move |(position, logic)| {
        let lines = include_str!("../../corpus/cube.txt").lines();
        let texts = lines.filter_map(|line| line.split_once(": ")).map(|(_, text)| text);
        texts.skip(position % stride).step_by(stride).map(move |text| (logic, parse(text).unwrap()))
    })
}

fn checked(logic: Logic, formula: &Formula, evidence: Evidence) -> Verdict {
    let certificate = assemble(logic, formula.to_string(), &formula.table, formula.goal, evidence);
    let failure = |error| panic!("{formula} in {logic}: {error}\n{}", crate::to_json(&certificate));
    check_in(&certificate, logic).unwrap_or_else(failure)
}

fn evidence_of(part: Part, logic: Logic, formula: &Formula) -> Option<Evidence> {
    let budget = Budget::unlimited();
    let found = with_rules(logic, formula, &budget, |rules| {
        Turns::new(rules, formula, &budget).only(&[part]).run(STEPS)
    });
    found.unwrap().unwrap()
}

/// What the checker makes of the evidence of one part, if that finds any.
fn verdict_of(part: Part, logic: Logic, formula: &Formula) -> Option<Verdict> {
    evidence_of(part, logic, formula).map(|evidence| checked(logic, formula, evidence))
}

#[test]
fn each_explorer_decides_the_cube_and_one_fair_part_agrees() {
    for (logic, formula) in cube(6) {
        let verdict = verdict_of(Part::Sparing, logic, &formula);
        let fair = if verdict == Some(Verdict::Valid) { Part::Fair } else { Part::Finder };
        assert!(verdict.is_some(), "{formula} in {logic}");
        for part in [Part::Greedy, fair] {
            assert_eq!(
                verdict_of(part, logic, &formula),
                verdict,
                "{part:?}: {formula} in {logic}"
            );
        }
    }
}

#[test]
fn the_tableau_gives_up_only_in_a_logic_that_lifts_or_sends_back() {
    let mut decided_with_lifts = 0;
    for (logic, formula) in cube(2).filter(|(logic, _)| !logic.has_b() && !logic.has_5()) {
        let is_decided = verdict_of(Part::Tableau, logic, &formula).is_some();
        assert!(is_decided || !logic.is_classical(), "{formula} in {logic}");
        decided_with_lifts += usize::from(is_decided && !logic.is_classical());
    }
    assert!(decided_with_lifts > 100);
    let lifting = parse("p | ~p").unwrap();
    assert_eq!(verdict_of(Part::Tableau, Logic::IK, &lifting), None);
}

fn worlds_of_tableau(logic: Logic, text: &str) -> usize {
    let formula = parse(text).unwrap();
    let Some(Evidence::Model(model)) = evidence_of(Part::Tableau, logic, &formula) else {
        panic!("{text} has no model in {logic}")
    };
    let worlds = model.worlds.len();
    assert_eq!(checked(logic, &formula, Evidence::Model(model)), Verdict::Invalid);
    worlds
}

#[test]
fn the_tableau_shares_the_worlds_of_a_tree_with_a_million_leaves() {
    let levels: Vec<String> = (0..20).map(|depth| "[]".repeat(depth) + "(<>p & <>~p)").collect();
    assert!(worlds_of_tableau(Logic::K, &format!("~({})", levels.join(" & "))) <= 41);
}

#[test]
fn the_tableau_closes_an_endless_path_by_a_loop() {
    assert!(worlds_of_tableau(Logic::K4, "~(<>p & [](<>p & <>~p))") <= 4);
    assert!(worlds_of_tableau(Logic::D, "p") <= 2);
}

/// The world for ◇b reaches the one for ◇a by a loop, and must fall when the chain under that fails.
#[test]
fn a_world_that_loops_back_to_a_refuted_one_is_not_reused() {
    let cycle = "[](a -> <>b & <>c) & [](b -> <>a) & [](c -> <>d) & [](d -> <>false)";
    for start in ["<>a | <>b", "<>b | <>a"] {
        let formula = parse(&format!("~(({start}) & {cycle})")).unwrap();
        assert_eq!(verdict_of(Part::Tableau, Logic::K4, &formula), Some(Verdict::Valid));
    }
}

#[test]
fn a_long_chain_costs_steps_in_proportion() {
    for logic in [Logic::IS4, Logic::S4] {
        let steps = |depth: usize| {
            let formula = parse(&format!("[]p -> {}p", "[]".repeat(depth))).unwrap();
            let budget = Budget::unlimited();
            let evidence = search(logic, &formula, &budget).unwrap();
            assert_eq!(checked(logic, &formula, evidence), Verdict::Valid);
            budget.steps()
        };
        assert!(steps(8000) < 16 * steps(1000), "{logic}");
    }
}

#[test]
fn a_search_that_runs_out_of_steps_has_no_answer() {
    let formula = parse(&format!("~{}p", "<>".repeat(1000))).unwrap();
    assert!(search_within(Logic::IK, &formula, 10, &Budget::unlimited()).unwrap().is_none());
}

#[test]
fn the_statistics_count_the_work_and_name_the_part_that_answered() {
    let formula = parse("[](p -> q) & <>p -> <>q").unwrap();
    let budget = Budget::unlimited();
    search(Logic::IK, &formula, &budget).unwrap();
    let printed = budget.statistics().to_string();
    for line in
        ["rounds: 1", "layers: 1", "  sparing explorer: 100%", "answered by: sparing explorer"]
    {
        assert!(printed.lines().any(|other| other == line), "{line} in {printed}");
    }
}

/// A cut puts a formula on a side where it does not occur, and there its parts have no source.
#[test]
fn the_identity_of_a_cut_formula_takes_it_apart_unaided() {
    let formula = parse("[]<>[](a | []a) -> []((~b -> a) -> a)").unwrap();
    for part in [Part::Sparing, Part::Greedy, Part::Fair] {
        assert_eq!(verdict_of(part, Logic::IS5, &formula), Some(Verdict::Valid));
    }
}

/// One diamond forces a binary tree of 2³⁰ worlds, and the other fails a little way down.
#[test]
fn the_scout_finds_a_failure_behind_a_huge_model() {
    let level = |depth: usize| {
        let kept = (0..depth).map(|bit| format!(" & (~p{bit} | []p{bit}) & (p{bit} | []~p{bit})"));
        format!("{}(<>p{depth} & <>~p{depth}{})", "[]".repeat(depth), String::from_iter(kept))
    };
    let tree = format!("<>({})", Vec::from_iter((0..30).map(level)).join(" & "));
    let failure = "<>(<><>q & [][]~q)";
    for text in [format!("~({tree} & {failure})"), format!("~({failure} & {tree})")] {
        assert_eq!(
            verdict_of(Part::Tableau, Logic::K, &parse(&text).unwrap()),
            Some(Verdict::Valid)
        );
    }
}

#[test]
fn a_model_that_is_slow_to_check_gives_way_to_a_tiny_one() {
    for logic in [Logic::K, Logic::IK, Logic::CK, Logic::CS4] {
        // The second needs its root kept apart, and is valid with 4.
        for premise in ["p", "[]p"].into_iter().take(if logic.has_4() { 1 } else { 2 }) {
            let formula = parse(&format!("{premise} -> {}p", "[]".repeat(20_000))).unwrap();
            let Evidence::Model(model) = search(logic, &formula, &Budget::unlimited()).unwrap()
            else {
                panic!("it is invalid");
            };
            assert!(model.worlds.len() <= 4, "{premise} in {logic}");
        }
    }
}

#[test]
fn a_model_with_too_many_atoms_to_fold_gives_way_to_a_tiny_one_by_sat() {
    const DEPTH: usize = 10_000;
    let path: String = (0..DEPTH).map(|i| format!("<>(p{i} & ")).collect();
    let formula = parse(&format!("{path}true{} -> p0", ")".repeat(DEPTH))).unwrap();
    let Evidence::Model(model) = search(Logic::K, &formula, &Budget::unlimited()).unwrap() else {
        panic!("it is invalid");
    };
    assert_eq!(model.worlds.len(), 2);
}

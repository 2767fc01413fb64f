//! Which facts the solver sees, and which clauses it gets.

use super::Rules;
use super::roles::Role;
use crate::formula::{Fact, Table};
use crate::search::cuts::Cuts;
use is4_check::Logic;

fn with_rules(logic: Logic, text: &str, test: impl FnOnce(&Rules<'_>)) {
    let formula = crate::syntax::parse(text).unwrap();
    test(&Rules::new(logic, &formula.table, formula.goal, Cuts::default()));
}

/// The subformula with this canonical text, on the left.
fn left(table: &Table, text: &str) -> Fact {
    Fact::left(table.ids().find(|&id| table.formula(id).to_string() == text).expect(text))
}

/// The premises of each rule that `trigger` has, sorted.
fn clauses(rules: &Rules<'_>, trigger: Fact) -> Vec<Vec<Fact>> {
    let problem = &rules.problem;
    let premises = |&rule| problem.premises(rule).iter().map(|premise| premise.fact).collect();
    let mut clauses: Vec<Vec<Fact>> = problem.triggered_by(trigger).iter().map(premises).collect();
    clauses.sort();
    clauses
}

#[test]
fn a_conjunction_of_disjunctions_becomes_flat_clauses() {
    with_rules(Logic::IK, "~((a | b | c) & (d | (e | ~a)) & f)", |rules| {
        let fact = |text| left(rules.table, text);
        let all = fact("((((a | b) | c) & (d | (e | ~a))) & f)");
        let expected = [&["a", "b", "c"][..], &["d", "e", "~a"], &["f"]];
        let expected = expected.map(|texts| texts.iter().copied().map(fact).collect::<Vec<_>>());
        assert_eq!(clauses(rules, all), expected);
        assert_eq!(rules.problem.rivals(fact("a")), [fact("~a")]);
    });
}

#[test]
fn a_shared_fact_stays_a_variable() {
    with_rules(Logic::IK, "~((a | b | c) & (a | b | d))", |rules| {
        assert!(!rules.is_implicit(left(rules.table, "(a | b)")));
        assert!(rules.is_implicit(left(rules.table, "((a | b) | c)")));
    });
}

#[test]
fn an_implication_is_flattened_only_where_nothing_is_lifted() {
    for (logic, role) in [(Logic::IK, Role::Variable), (Logic::K, Role::Inner)] {
        with_rules(logic, "~(a | (b -> c))", |rules| {
            assert_eq!(rules.roles[left(rules.table, "(b -> c)").index()], role);
        });
    }
}

#[test]
fn a_label_gets_back_just_the_implicit_facts_that_it_chose() {
    with_rules(Logic::IK, "~((a | b | (c | ~d)) & e)", |rules| {
        let fact = |text| left(rules.table, text);
        let seen = ["(((a | b) | (c | ~d)) & e)", "~d", "e"].map(fact);
        let mut expected = seen.to_vec();
        expected.extend([fact("((a | b) | (c | ~d))"), fact("(c | ~d)"), fact("d").opposite()]);
        expected.sort();
        assert_eq!(rules.with_implicit(&seen.into_iter().collect()), expected);
    });
}

//! The limits that bound the time of a check.

use is4_check::{
    Cause, Certificate, Evidence, Formula, FormulaId, Label, Lemma, LemmaLabel, Proof, Rule, Step,
    check, limits,
};

const SIZE: usize = 100_000;

/// A lemma of `SIZE` labels and formulas, and citations of it that are wrong from the first.
fn is_too_large(citations: usize, lifts: bool) -> bool {
    let (atom, goal) = (FormulaId(0), FormulaId(1));
    let step =
        |rule: Rule, formula: FormulaId| Step::Rule { rule, at: Label(0), formula, to: Label(0) };
    let label = LemmaLabel {
        parent: None,
        allowed: true,
        left: vec![atom; SIZE - 3],
        right: vec![atom, goal],
    };
    let steps =
        lifts.then(|| step(Rule::ImpR, goal)).into_iter().chain([step(Rule::Id, atom)]).collect();
    let citation = Step::Lemma { lemma: 0, labels: Vec::new() };
    let proof = Proof {
        lemmas: vec![Lemma { sequent: vec![label], steps }],
        steps: vec![citation; citations],
    };
    let rows = vec![Formula::Atom("a".into()), Formula::Imp(atom, atom)];
    let error = check(&Certificate::new("(a -> a)".into(), rows, goal, Evidence::Proof(proof)))
        .unwrap_err();
    matches!(error.cause, Cause::TooLarge { .. })
}

#[test]
fn the_work_of_all_citations_and_lifts_is_bounded() {
    let most = limits::WORK / SIZE;
    assert!(!is_too_large(most, false) && !is_too_large(most - 1, true));
    assert!(is_too_large(most + 1, false) && is_too_large(most, true));
}

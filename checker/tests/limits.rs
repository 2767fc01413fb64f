//! The limits that bound the time and the memory of a check.

mod common;
use common::{assert_judged, with_lemmas};
use is4_check::{
    Cause, Certificate, Evidence, Formula, FormulaId, Label, Lemma, LemmaLabel, Proof, Rule, Step,
    check, limits,
};

const SIZE: usize = 100_000;

/// A lemma of `SIZE` labels and formulas, and citations of it that are wrong from the first.
fn is_too_large(citations: usize) -> bool {
    let (atom, goal) = (FormulaId(0), FormulaId(1));
    let label =
        LemmaLabel { parent: None, allowed: true, left: vec![atom; SIZE - 2], right: vec![atom] };
    let steps = vec![Step::Rule { rule: Rule::Id, at: Label(0), formula: atom, to: Label(0) }];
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
fn citations_past_the_limit_on_work_are_refused_before_any_step() {
    let most = limits::WORK / SIZE;
    assert!(!is_too_large(most));
    assert!(is_too_large(most + 1));
}

#[test]
fn lifts_past_the_limit_on_labels_are_refused() {
    let labels = format!("//a->a;{}", "0//;".repeat(3999));
    let certificate = with_lemmas(&[(&labels, &"imp_r 0 a->a,".repeat(1001))]);
    assert_judged(certificate.to_string(), "step 1000 (imp_r): past the limit of 4000000 labels");
}

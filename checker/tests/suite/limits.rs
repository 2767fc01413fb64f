//! The limits that bound the time and the memory of a check.

use crate::common::{assert_judged, check_any, with_lemmas};
use is4_check::{
    Allowed, Axiom, AxiomKind, Cause, Certificate, Evidence, Formula, FormulaId, Label, Lemma,
    LemmaLabel, Logic, Model, Proof, Rule, Step, Verdict, World, WorldId, check, check_with,
    limits, read,
};

const SIZE: usize = 50_000;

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

/// A model of K in which no two worlds are related, with a scheme that has so many atoms.
fn with_scheme(worlds: usize, atoms: usize) -> Certificate {
    let mut rows = vec![Formula::False, Formula::Imp(FormulaId(0), FormulaId(0))];
    let mut text = String::from("~false");
    for number in 0..atoms {
        let (scheme, atom) = (FormulaId::new(rows.len() - 1), FormulaId::new(rows.len()));
        rows.extend([Formula::Atom(format!("p{number}")), Formula::Or(scheme, atom)]);
        text = format!("({text} | p{number})");
    }
    let scheme = Axiom::new(AxiomKind::Scheme, text, FormulaId::new(rows.len() - 1));
    let model = Model { root: WorldId(0), worlds: vec![World::default(); worlds] };
    let mut certificate =
        Certificate::new("false".into(), rows, FormulaId(0), Evidence::Model(model));
    certificate.logic = Logic::K;
    certificate.axioms.push(scheme);
    certificate
}

#[test]
fn too_many_valuations_are_refused_before_any_is_tried() {
    for (worlds, atoms, limit) in [
        (3, 9, "67108864 valuations of a scheme"),
        (1, 1000, "67108864 valuations of a scheme"),
        (100_000, 1, "33554432 sets of worlds for an atom"),
    ] {
        let error = check_any(&with_scheme(worlds, atoms)).unwrap_err();
        assert!(error.to_string().contains(limit), "{error}");
    }
    assert_eq!(check_any(&with_scheme(100_000, 0)), Ok(Verdict::Invalid));
}

#[test]
fn a_caller_can_stop_a_check_and_is_told_its_memory() {
    let proof = read(with_lemmas(&[]).to_string().as_bytes()).unwrap();
    for (certificate, least_bytes) in [(proof, 50), (with_scheme(10_000, 0), 1_000_000)] {
        let (logic, any) = (certificate.logic, Allowed::any());
        let stopped = check_with(&certificate, logic, &any, &|bytes| bytes < least_bytes);
        assert_eq!(stopped.unwrap_err().cause, Cause::Stopped);
        assert!(check_with(&certificate, logic, &any, &|bytes| bytes < 20 * least_bytes).is_ok());
    }
}

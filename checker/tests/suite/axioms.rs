//! Schemes and premises: their rule, their conditions on a model, and who lets them pass.

use crate::common::{assert_judged, assuming, model, moved, with_lemmas};
use is4_check::AxiomKind::{Premise, Scheme};
use is4_check::Logic::*;
use is4_check::{Allowed, Cause, Verdict, WorldId, check, check_in, check_while, check_with, read};
use serde_json::json;

/// Takes a step for the axiom, and closes the branch with what that gave.
#[track_caller]
fn instance(kind: &str, axiom: &str, formula: &str, expected: &str) {
    let lemma = (&*format!("//{formula}"), &*format!("axiom 0 0 {formula}, id 0 {formula}"));
    let mut certificate = with_lemmas(&[lemma]);
    let rows = certificate["formulas"].as_array_mut().unwrap();
    // □b, ◇b, b ∧ a, b ∨ a and b ⊃ b are rows 11 to 15.
    let more = [("box", vec![1]), ("dia", vec![1]), ("and", vec![1, 0]), ("or", vec![1, 0])];
    rows.extend(more.map(|(op, args)| json!({"op":op,"args":args})));
    rows.push(json!({"op":"imp","args":[1, 1]}));
    assert_judged(assuming(IK, &[(kind, axiom)], certificate), expected);
}

#[test]
fn a_scheme_gives_its_instances_and_no_other_formula() {
    let instances = [
        ("a", "<>a"),
        ("[]a", "11"),
        ("<>a", "12"),
        ("a&b", "13"),
        ("a|b", "14"),
        ("a->a", "15"),
        ("a->b", "a->a"),
        ("a->b", "~a"),
        ("~a", "~a"),
    ];
    for (scheme, formula) in instances {
        instance("scheme", scheme, formula, "valid");
    }
    let others = [("[]a", "<>a"), ("<>a", "a"), ("a&b", "a|b"), ("a->a", "a->b"), ("~a", "a->b")];
    for (scheme, formula) in others {
        instance("scheme", scheme, formula, "is not an instance of scheme 0");
    }
}

#[test]
fn a_premise_gives_itself_alone() {
    instance("premise", "a->b", "a->b", "valid");
    for (premise, formula) in [("a", "b"), ("[]a", "11"), ("a->b", "a->a"), ("a&b", "13")] {
        instance("premise", premise, formula, "is not premise 0");
    }
}

#[test]
fn an_axiom_is_written_like_any_formula() {
    let lemma = |sequent: &str, steps: &str, expected: &str| {
        let axioms = [("premise", "b"), ("premise", "a")];
        assert_judged(assuming(IS4, &axioms, with_lemmas(&[(sequent, steps)])), expected);
    };
    lemma("//; 0//a", "axiom 1 1 a, id 1 a", "valid");
    lemma("//a; 0//", "axiom 1 1 a, id 0 a", "formula 0 is not on the left of label 0");
    lemma("//a", "axiom 0 0 a, id 0 a", "formula 0 is not premise 0");
    lemma("//a", "axiom 0 2 a, id 0 a", "axiom 2 is out of range");
    lemma("//a", "axiom 0 1 11, id 0 a", "formula 11 is out of range");
    lemma("//a", "axiom 1 1 a, id 0 a", "label 1 does not exist");
    lemma("//a b->a", "imp_r 0 b->a, axiom 0 1 a, id 0 a", "label 0 is not in the newest layer");
    // With axioms IS4 has the rules of version 2, in which `dia_l` forbids nothing.
    lemma("/<>a/a", "dia_l 0 <>a, axiom 0 1 a, id 0 a", "valid");
    let without = with_lemmas(&[("//a", "axiom 0 0 a, id 0 a")]);
    assert_judged(without.to_string(), "axiom 0 is out of range");
}

#[test]
fn a_premise_holds_at_every_world_and_a_scheme_under_every_valuation() {
    let refutes = |kind: &str, axiom: &str, worlds: &str, expected: &str| {
        assert_judged(assuming(IK, &[(kind, axiom)], model("b", worlds)), expected);
    };
    refutes("premise", "a", "a///; a///", "invalid");
    refutes("premise", "a", "a///; ///", "world 1: formula 0 is an axiom, but fails here");
    refutes("scheme", "[]a", "///; ///", "invalid");
    refutes("premise", "[]a", "///; a//1/", "invalid");
    refutes("scheme", "[]a", "///; a//1/", "world 1: formula 6 is a scheme, but fails here");
}

#[test]
fn a_scheme_is_tried_under_its_last_valuation_too() {
    // Only the last of eight worlds can refute ¬a ∨ □b, with a true and b false there.
    for (successors, expected) in [("", "invalid"), ("7", "world 7: formula 12 is a scheme")] {
        let mut certificate = model("b", &format!("{}//{successors}/", "///;".repeat(7)));
        let rows = certificate["formulas"].as_array_mut().unwrap();
        rows.extend([json!({"op":"box","args":[1]}), json!({"op":"or","args":[9, 11]})]);
        certificate["axioms"] = json!([{"kind":"scheme","statement":"(~a | []b)","formula":12}]);
        assert_judged(moved(K, certificate), expected);
    }
}

#[test]
fn any_two_atoms_of_a_scheme_get_different_sets() {
    let (a, b, c) = (("a", 0), ("b", 1), ("c", 11));
    for [x, y, z] in [[a, b, c], [b, c, a], [c, a, b]] {
        let mut certificate = model("b", "///");
        certificate["formulas"].as_array_mut().unwrap().extend([
            json!({"op":"atom","name":"c"}),
            json!({"op":"and","args":[z.1, 2]}),
            json!({"op":"or","args":[y.1, 12]}),
            json!({"op":"imp","args":[x.1, 13]}),
        ]);
        let statement = format!("({} -> ({} | ({} & false)))", x.0, y.0, z.0);
        certificate["axioms"] = json!([{"kind":"scheme","statement":statement,"formula":14}]);
        assert_judged(moved(K, certificate), "world 0: formula 14 is a scheme");
    }
}

#[test]
fn only_a_model_has_a_fallible_world_and_it_is_in_range() {
    let mut certificate = model("a", "///");
    certificate["model"]["fallible"] = 1.into();
    assert_judged(moved(CK, certificate), "the fallible world, 1, is out of range");
    let mut proof = read(moved(CK, with_lemmas(&[])).as_bytes()).unwrap();
    proof.fallible = Some(WorldId(0));
    assert_eq!(check_in(&proof, CK).unwrap_err().cause, Cause::Fallible);
}

#[test]
fn axioms_pass_only_where_each_is_allowed() {
    let axioms = [("scheme", "a->b"), ("premise", "a")];
    let certificate = read(assuming(IS4, &axioms, with_lemmas(&[])).as_bytes()).unwrap();
    assert_eq!(certificate.claim(), "valid in IS4 + scheme (a -> b) + premise a: (a -> a)");
    let allowing = |allowed: Allowed| check_with(&certificate, IS4, &allowed, &|_| true);
    for refused in [
        check(&certificate),
        check_in(&certificate, IS4),
        check_while(&certificate, IS4, &|_| true),
        allowing(Allowed::none()),
        allowing(Allowed::named([(Scheme, "(a -> b)")])),
        allowing(Allowed::named([(Scheme, "(a -> b)"), (Scheme, "a")])),
    ] {
        assert!(matches!(refused.unwrap_err().cause, Cause::OtherAxiom { .. }));
    }
    let more = Allowed::named([(Premise, "b"), (Premise, "a"), (Scheme, "(a->b)")]);
    assert_eq!(
        [allowing(more), allowing(Allowed::any())],
        [Ok(Verdict::Valid), Ok(Verdict::Valid)]
    );
}

//! `is4 eval`, as scripts see it.

mod common;
use common::{Ran, Scratch};
use serde_json::{Value, json};

const MODEL: &str = "a (root): p\nb: p\nc: q\na <= b, b R c\n";
const FAILING: &str = "[](p | q) -> []p | <>q";

fn eval(scratch: &Scratch, model: &str, words: &[&str]) -> Ran {
    scratch.write("m.txt", model);
    scratch.is4(&[&["eval", "m.txt"], words].concat())
}

fn first_line(ran: Ran) -> String {
    ran.assert(0, "").out.lines().next().unwrap().into()
}

#[test]
fn a_formula_holds_only_if_it_holds_at_every_world() {
    let scratch = Scratch::new();
    for (formula, verdict) in [("p | q", "holds"), ("p", "fails"), (FAILING, "fails")] {
        assert_eq!(first_line(eval(&scratch, MODEL, &[formula])), verdict);
    }
    eval(&scratch, MODEL, &["p"])
        .assert(0, "\nit fails at c\nit holds at the root a, so c is taken as the root\n")
        .assert(0, "where each subformula holds");
    eval(&scratch, MODEL, &["p", "--expect", "holds"]).assert(1, "not what --expect says");
    let object: Value =
        serde_json::from_str(&eval(&scratch, MODEL, &["<>q", "--json"]).out).unwrap();
    assert_eq!((&object["worlds"], &object["fails_at"]), (&json!(["a", "b", "c"]), &json!(["a"])));
}

#[test]
fn a_formula_in_the_place_of_the_model_gets_a_hint() {
    let scratch = Scratch::new();
    scratch.write("m.txt", MODEL);
    scratch.is4(&["eval", "p | q", "m.txt"]).assert(2, "hint: the model comes first");
}

#[test]
fn what_is_no_model_is_refused_in_its_own_names() {
    let scratch = Scratch::new();
    let frame = "a:\nb:\nc:\na R b, b <= c\n";
    let ran = eval(&scratch, frame, &["p", "--logic", "IK", "-o", "m.svg"]);
    let ran = ran
        .assert(2, "m.txt is no model of IK: F1 fails: a R b ≤ c, but no world above a reaches c");
    assert!(ran.out.is_empty() && !scratch.path("m.svg").exists());
    assert_eq!(first_line(eval(&scratch, frame, &["p", "--logic", "CK"])), "fails");
    eval(&scratch, MODEL, &["p", "--logic", "S4"]).assert(2, "is no model of S4");
    eval(&scratch, "a: p\na R\n", &["p"]).assert(2, "m.txt:2:");
    eval(&scratch, MODEL, &["p &"]).assert(2, "expected a formula");
}

#[test]
fn a_frame_validates_a_scheme_or_a_valuation_refutes_it() {
    let scratch = Scratch::new();
    let ran = eval(&scratch, MODEL, &["--axiom", "~x | ~~x"]).assert(0, "the frame validates it");
    assert_eq!(first_line(ran), "holds");
    let ran =
        eval(&scratch, MODEL, &["--axiom", "x | ~x", "--global", "p | q"]).assert(0, "x = {b");
    assert_eq!(first_line(ran.assert(0, "premise p | q: it holds at every world")), "fails");
}

#[test]
fn a_formula_that_fails_gets_a_certificate_and_any_model_a_figure() {
    let scratch = Scratch::new();
    eval(&scratch, MODEL, &[FAILING, "-o", "c.json", "-o", "m.svg"]).assert(0, "");
    assert_eq!(
        is4::check(&is4::read(scratch.read("c.json").as_bytes()).unwrap()),
        Ok(is4::Verdict::Invalid)
    );
    assert_eq!(scratch.read("m.svg").matches(r#"class="world""#).count(), 3);
    eval(&scratch, MODEL, &[FAILING, "--axiom", "~x | ~~x", "-o", "c.json"]).assert(0, "");
    assert_eq!(is4::read(scratch.read("c.json").as_bytes()).unwrap().axioms.len(), 1);
    for words in [&["p | q"][..], &[], &[FAILING, "--axiom", "x | ~x"]] {
        eval(&scratch, MODEL, &[words, &["-o", "no.json"]].concat())
            .assert(2, "cannot write no.json");
    }
    assert!(!scratch.path("no.json").exists());
}

#[test]
fn what_decide_writes_or_prints_is_read_back() {
    let scratch = Scratch::new();
    for (formula, logic) in [(FAILING, "IS4"), ("~<>false", "CK"), ("[]p -> p", "KD45")] {
        let printed = scratch.is4(&["decide", formula, "--logic", logic, "-o", "c.xml"]).out;
        assert_eq!(first_line(eval(&scratch, &printed, &[formula, "--logic", logic])), "fails");
        assert_eq!(first_line(scratch.is4(&["eval", "c.xml"])), "fails");
        assert_eq!(first_line(scratch.is4(&["eval", "c.xml", "q -> q"])), "holds");
    }
    scratch.is4(&["decide", "p -> p", "-o", "proof.json"]).assert(0, "");
    scratch.is4(&["eval", "proof.json"]).assert(2, "holds a derivation, and no model");
}

#[test]
fn a_fallible_world_keeps_its_loop_in_a_logic_without_t() {
    let scratch = Scratch::new();
    scratch.is4(&["decide", "~<>false", "--logic", "CT", "-o", "m.json"]).assert(0, "fallible");
    scratch.is4(&["eval", "m.json", "<>true", "--logic", "CK"]).assert(0, "holds\n");
    let ran = scratch.is4(&["eval", "m.json", "<><>false", "--logic", "CK"]);
    assert!(ran.out.starts_with("holds\n"), "{ran:?}");
}

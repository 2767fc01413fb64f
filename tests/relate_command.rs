//! `is4 relate`, as scripts see it.

mod common;
use common::Scratch;
use serde_json::Value;

const PRINCIPLES: &str =
    "# From strong to weak.\nlem: a | ~a\ndne: ~~a -> a\nweak <&>_1: ~a | ~~a\n";
const LINES: &str = "\
lem\tdne\tvalid\nlem\tweak <&>_1\tvalid\n\
dne\tlem\tvalid\ndne\tweak <&>_1\tvalid\n\
weak <&>_1\tlem\tinvalid\nweak <&>_1\tdne\tinvalid\n";

fn with_principles() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("p.txt", PRINCIPLES);
    scratch
}

#[test]
fn each_ordered_pair_gets_a_line_and_the_diagram_joins_equivalent_principles() {
    let scratch = with_principles();
    let ran = scratch.is4(&["relate", "p.txt", "-o", "map.svg", "-o", "map.txt"]);
    assert_eq!(ran.assert(0, "6 pairs in IS4: 4 valid, 2 invalid, 0 unknown").out, LINES);
    assert_eq!(scratch.read("map.txt"), LINES);
    let map = scratch.read("map.svg");
    assert!(
        map.matches(r#"class="principle""#).count() == 2 && map.contains("weak &lt;&amp;&gt;_1")
    );
    let object: Value =
        serde_json::from_str(&scratch.is4(&["relate", "p.txt", "--json"]).out).unwrap();
    let last = &object["pairs"][5];
    assert_eq!([&last["from"], &last["to"], &last["verdict"]], ["weak <&>_1", "dne", "invalid"]);
}

#[test]
fn the_logic_and_its_axioms_hold_in_each_pair() {
    let scratch = with_principles();
    for words in [["--logic", "K"], ["--axiom", "((a -> b) -> a) -> a"]] {
        let ran = scratch.is4(&[&["relate", "p.txt"], &words[..]].concat()).assert(0, "");
        assert_eq!(ran.column(2), ["valid"; 6]);
    }
}

#[test]
fn a_principle_that_proves_falsum_gets_a_warning() {
    let scratch = Scratch::new();
    scratch.write("p.txt", "lem: a | ~a\nslip: a | ~b\n");
    let ran = scratch.is4(&["relate", "p.txt"]).assert(0, "with `slip` the logic proves ⊥");
    assert_eq!(ran.err.matches("warning").count(), 1);
    assert!(!with_principles().is4(&["relate", "p.txt"]).err.contains("warning"));
}

#[test]
fn each_verdict_has_its_certificate_in_the_archive_and_outlasts_a_hasty_run() {
    let scratch = with_principles();
    scratch.is4(&["relate", "p.txt", "--timeout", "0", "--archive", "a"]).assert(3, "time limit");
    scratch.is4(&["relate", "p.txt", "--archive", "a"]).assert(0, "");
    scratch.is4(&["audit", "a"]).assert(1, "--any-axioms");
    scratch.is4(&["audit", "a", "--any-axioms"]).assert(0, "6 certificates verified in 3 theories");
    assert!(scratch.read("a/index.json").contains(r#""name":"lem gives dne""#));
    let before = scratch.files("a");
    assert_eq!(
        scratch.is4(&["relate", "p.txt", "--timeout", "0", "--archive", "a"]).assert(0, "").out,
        LINES
    );
    assert!(scratch.files("a") == before);
}

#[test]
fn a_bad_list_is_refused_before_any_search() {
    let scratch = with_principles();
    for (list, message) in [
        ("x: a | ~a\ny: a &\n", "bad.txt:2:7: expected a formula"),
        ("x: a | ~a\nx: ~a | ~~a\n", "two principles have the name `x`"),
        ("x: a | ~a\ny: a\n", "the principle `y`: "),
        ("x: a | ~a\n", "expected from 2 to 200 principles, and found 1"),
        ("# nothing\n", "holds no principle"),
    ] {
        scratch.write("bad.txt", list);
        assert_eq!(
            scratch.is4(&["relate", "bad.txt", "--archive", "a"]).assert(2, message).out,
            ""
        );
    }
    assert!(!scratch.path("a").exists());
    scratch.is4(&["relate", "none.txt"]).assert(2, "cannot read none.txt");
    scratch.is4(&["relate", "p.txt", "-o", "p.json"]).assert(2, "`--archive DIR` keeps them all");
    scratch.is4(&["relate", "p.txt", "-o", "p.txt"]).assert(2, "is the input too");
}

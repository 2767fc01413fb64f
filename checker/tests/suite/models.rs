//! Each condition on a model: a model that meets it, and one that just misses it.

use crate::common::{assert_judged, model};

#[track_caller]
fn refutes(goal: &str, worlds: &str, expected: &str) {
    assert_judged(model(goal, worlds).to_string(), expected);
}

#[test]
fn indices_are_in_range() {
    refutes("a", "11/a//", "world 0: formula 11 is out of range");
    refutes("a", "/a 11//", "formula 11 is out of range");
    refutes("a", "/a/1/", "successor 1 is out of range");
    refutes("a", "/a//1", "successor 1 is out of range");
    let mut certificate = model("a", "/a//");
    certificate["model"]["root"] = 1.into();
    assert_judged(certificate.to_string(), "the root, world 1, is out of range");
}

#[test]
fn order_and_repeats_mean_nothing() {
    refutes("a", "b b/a false a/0 0/0", "invalid");
}

#[test]
fn left_formulas_persist_along_the_closure() {
    refutes("a", "b/a//1; b///2; b///", "invalid");
    refutes(
        "a",
        "b/a//1; b///2; ///",
        "world 0: monotonicity fails: left formula 1 is lost at world 2",
    );
}

#[test]
fn f1_and_f2_hold_on_the_closures() {
    refutes("a", "/a/1/2; ///3; //3/; ///", "invalid");
    refutes("a", "/a/1/; ///2; ///", "F1 fails: 0 R 1 <= 2");
    refutes("a", "/a/1/2; ///; ///", "F2 fails: 0 R 1 and 0 <= 2");
    refutes("a", "/a/2/; //2/3; ///; ///", "world 1: F2 fails: 1 R 2 and 1 <= 3");
    // Each listed corner closes, but only by a path that has an open corner of its own.
    refutes("a", "/a/1/3; //2/4; ///; //4/; ///", "world 0: F2 fails: 0 R 2 and 0 <= 3");
}

#[test]
fn the_goal_is_false_at_the_root() {
    refutes("a", "/b//", "the goal is not on the right of the root");
    let forced = "the root forces the goal";
    refutes("a", "a/a//", forced);
    refutes("false", "/false//", "invalid");
    refutes("a&b", "a/a&b b//", "invalid");
    refutes("a&b", "b/a&b a//", "invalid");
    refutes("a&b", "a b/a&b//", forced);
    refutes("a|b", "/a|b a b//", "invalid");
    refutes("a|b", "a/a|b//", forced);
    refutes("a|b", "b/a|b//", forced);
    refutes("a->b", "/a->b//1; a/b//", "invalid");
    refutes("a->b", "/a->b//", forced);
    refutes("a->b", "a b/a->b//", forced);
    refutes("[]a", "a/[]a//1; a//2/; /a//", "invalid");
    refutes("[]a", "a/[]a/1/; a///", forced);
    refutes("<>a", "/<>a a//1; a///", "invalid");
    refutes("<>a", "/<>a/1/; //2/; a///", forced);
}

/// World 0 refutes the goal, and the worlds under test follow it.
#[track_caller]
fn happy(worlds: &str, expected: bool) {
    refutes("a", &format!("/a//; {worlds}"), if expected { "invalid" } else { "is unhappy" });
}

#[test]
fn left_formulas_are_happy() {
    happy("false///", false);
    happy("a&b a b///", true);
    happy("a&b a///", false);
    happy("a&b b///", false);
    happy("a|b a///", true);
    happy("a|b b///", true);
    happy("a|b///", false);
    happy("a->b/a//", true);
    happy("a->b b///", true);
    happy("a->b///", false);
    happy("[]a a//2/; []a a///", true);
    happy("[]a///", false);
    happy("[]a a//2/; a///", false);
    happy("<>a//2/; //3/; a///", true);
    happy("<>a///2; <>a a///", false);
}

#[test]
fn right_formulas_are_happy() {
    happy("/false b//", true);
    happy("b/b//", false);
    happy("/a&b a//", true);
    happy("/a&b b//", true);
    happy("/a&b//", false);
    happy("/a|b a b//", true);
    happy("/a|b a//", false);
    happy("/a|b b//", false);
    happy("/a->b//2; a/b//", true);
    happy("/a->b b//2; a///", false);
    happy("/a->b/2/; a/b//", false);
    happy("/[]a//2; //3/; /a//", true);
    happy("/[]a//; /a//", false);
    happy("/<>a a/2/; /<>a a//", true);
    happy("/<>a//", false);
    happy("/<>a a/2/; /a//", false);
}

#[test]
fn sets_of_worlds_work_past_one_word() {
    let chain =
        |last: &str| (1..150).map(|next| format!("/a->b//{next};")).collect::<String>() + last;
    refutes("a->b", &chain("a/b//"), "invalid");
    refutes("a->b", &chain("a///"), "world 0: formula 5 on the right is unhappy");
    refutes(
        "a",
        &format!("/a//;{}//131/; ///132; ///", "///;".repeat(129)),
        "F1 fails: 130 R 131 <= 132",
    );
}

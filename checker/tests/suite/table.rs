//! The formula table and the statement.

use crate::common::{assert_judged, model};
use serde_json::{Value, json};

/// The table of the tests with more rows. The last is the goal, and nothing refutes it.
fn stating(rows: &[Value], statement: &str) -> String {
    let mut certificate = model("a", "///");
    certificate["formulas"].as_array_mut().unwrap().extend_from_slice(rows);
    certificate["goal"] = (10 + rows.len()).into();
    certificate["statement"] = statement.into();
    certificate.to_string()
}

const STATEMENT_PASSES: &str = "the goal is not on the right";

#[test]
fn atoms_have_plain_names() {
    for name in ["Z", "p_1'", "falsey"] {
        assert_judged(stating(&[json!({"op":"atom","name":name})], name), STATEMENT_PASSES);
    }
    for name in ["", "1a", "_a", "a b", "a\n", "é", "aé", "true", "false"] {
        assert_judged(stating(&[json!({"op":"atom","name":name})], name), "is not an atom name");
    }
}

#[test]
fn rows_are_distinct_and_point_backwards() {
    assert_judged(
        stating(&[json!({"op":"and","args":[0,1]})], ""),
        "formula 11: the formula stands twice: it repeats row 3",
    );
    for row in [
        json!({"op":"and","args":[0,11]}),
        json!({"op":"or","args":[12,0]}),
        json!({"op":"dia","args":[11]}),
    ] {
        assert_judged(stating(&[row], ""), "is not an earlier row");
    }
    let mut certificate = model("a", "/a//");
    certificate["goal"] = 11.into();
    assert_judged(certificate.to_string(), "goal: formula 11 is out of range");
}

#[test]
fn the_statement_is_the_canonical_text() {
    let and = |a: usize, b: usize| [json!({"op":"and","args":[a,b]})];
    assert_judged(stating(&and(5, 10), "(a <-> b)"), STATEMENT_PASSES);
    assert_judged(stating(&and(5, 8), "((a -> b) & (a -> a))"), STATEMENT_PASSES);
    assert_judged(stating(&and(9, 2), "(~a & false)"), STATEMENT_PASSES);
    assert_judged(stating(&and(5, 10), "((a -> b) & (b -> a))"), "differ at byte 1");
    assert_judged(stating(&and(5, 10), "(a <-> b) "), "differ at byte 9");
    assert_judged(stating(&and(5, 10), "(a <-> b"), "differ at byte 8");
}

#[test]
fn a_text_of_exponential_length_is_rejected_at_once() {
    let rows: Vec<Value> = (10..200).map(|row| json!({"op":"or","args":[row,row]})).collect();
    assert_judged(stating(&rows, &"(".repeat(500)), "not the goal's canonical text");
}

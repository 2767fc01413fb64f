//! The rules of the classical and the constructive logics.

use crate::common::{assert_judged, judge, lemma_in, moved, with_lemmas};
use is4_check::Logic::{self, *};
use serde_json::json;

const CONSTRUCTIVE: [Logic; 8] = [CK, CD, CT, CS4, WK, WD, WT, WS4];

/// The logics in which the lemma is accepted. Its table has □□a as row 11, and ◇◇a as row 12.
fn accepting(sequent: &str, steps: &str) -> Vec<Logic> {
    let mut certificate = with_lemmas(&[(sequent, steps)]);
    let rows = certificate["formulas"].as_array_mut().unwrap();
    rows.extend([json!({"op":"box","args":[6]}), json!({"op":"dia","args":[7]})]);
    let accepts = |&logic: &Logic| judge(moved(logic, certificate.clone())) == "valid";
    CONSTRUCTIVE.into_iter().filter(accepts).collect()
}

#[test]
fn a_classical_logic_lifts_nothing() {
    lemma_in(K, "//a a->b", "imp_r 0 a->b, id 0 a", "valid");
    lemma_in(K, "/b/a->b", "imp_r 0 a->b, id 0 b", "valid");
    lemma_in(K, "//a->a", "imp_r 0 a->a, id 1 a", "label 1 does not exist");
    lemma_in(K, "/[]a/[]a", "box_r 0 []a, box_l 0 []a 1, id 1 a", "valid");
    lemma_in(K, "/a&b/[]a a", "box_r 0 []a, and_l 0 a&b, id 0 a", "valid");
    lemma_in(K, "/a/[]a", "box_r 0 []a, id 1 a", "formula 0 is not on the left of label 1");
    lemma_in(K, "/[]a/[]a", "box_k 0 []a, id 1 a", "the rule needs a constructive logic");
    lemma_in(K, "/<>a/<>a", "dia_k 0 <>a <>a, id 1 a", "the rule needs a constructive logic");
}

#[test]
fn version_3_has_identity_and_cut_for_every_formula() {
    lemma_in(K, "/[]a/[]a", "id 0 []a", "valid");
    lemma_in(K, "/[]a/<>a", "id 0 []a", "formula 6 is not on the right");
    assert_eq!(accepting("/a&b/a&b", "cut 0 <>a, id 0 a&b, id 0 a&b"), CONSTRUCTIVE);
}

#[test]
fn a_constructive_layer_has_one_label() {
    lemma_in(CS4, "/a/a; 0//", "id 0 a", "label 1: a sequent of a constructive logic has one");
    for step in ["dia_l 0 <>a", "box_r 0 []a", "four_l 0 []a 0", "four_r 0 <>a 0", "serial 0"] {
        for logic in CONSTRUCTIVE {
            let steps = format!("{step}, id 0 []a");
            lemma_in(logic, "/[]a <>a/[]a <>a", &steps, "a constructive logic does not have");
        }
    }
    assert_eq!(accepting("/[]a/a", "box_l 0 []a 0, id 0 a"), [CT, CS4, WT, WS4]);
    assert_eq!(accepting("/a/<>a", "dia_r 0 <>a 0, id 0 a"), [CT, CS4, WT, WS4]);
    assert_eq!(accepting("//a a->b", "imp_r 0 a->b, id 1 a"), []);
}

#[test]
fn box_k_opens_the_left_boxes_and_takes_nothing_else() {
    assert_eq!(accepting("/[]a/[]a", "box_k 0 []a, id 1 a"), CONSTRUCTIVE);
    assert_eq!(accepting("/[]a/11", "box_k 0 11, id 1 []a"), [CS4, WS4]);
    assert_eq!(accepting("/[]a/11", "box_k 0 11, box_k 1 []a, id 2 a"), [CS4, WS4]);
    assert_eq!(accepting("/11/11", "box_k 0 11, box_k 1 []a, id 2 a"), CONSTRUCTIVE);
    assert_eq!(accepting("/11/[]a", "box_k 0 []a, id 1 a"), []);
    assert_eq!(accepting("/a <>a/[]a", "box_k 0 []a, id 1 a"), []);
    assert_eq!(accepting("/11/[]a", "box_k 0 []a, id 1 []a"), []);
    assert_eq!(accepting("/[]a/[]a b->a", "imp_r 0 b->a, box_k 0 []a, id 2 a"), CONSTRUCTIVE);
    lemma_in(CK, "/[]a/", "box_k 0 []a, id 1 a", "formula 6 is not on the right");
    lemma_in(CK, "//<>a", "box_k 0 <>a, id 1 a", "the rule is for a box");
}

#[test]
fn a_box_is_opened_whenever_and_wherever_it_came() {
    let later = "box_k 0 11, cut 1 11, box_k 1 11, id 2 []a, box_k 1 []a, id 2 a";
    assert_eq!(accepting("/[]a/11", later), [CS4, WS4]);
    let lifted = "imp_r 0 b->a, cut 1 []a, box_k 1 []a, id 2 a, id 0 b->a";
    assert_eq!(accepting("/[]a b->a/b->a", lifted), CONSTRUCTIVE);
    // What a label gets after it was made is not carried along.
    let inside = "box_k 0 11, cut 1 b, id 1 []a, box_k 1 []a, cut 2 b, id 2 b, id 2 a";
    assert_eq!(accepting("/[]a/11", inside), []);
    // Nor is a box of another branch.
    let sibling = "imp_l 0 a->b, cut 0 []a, id 0 a, box_k 0 []a, id 1 a, box_k 0 []a, id 1 a";
    assert_eq!(accepting("/a a->b/[]a", sibling), []);
    assert_eq!(accepting("/a a->b []a/[]a", sibling), CONSTRUCTIVE);
}

#[test]
fn dia_k_takes_a_diamond_on_each_side_unless_the_logic_spares_it() {
    assert_eq!(accepting("/<>a/<>a", "dia_k 0 <>a <>a, id 1 a"), CONSTRUCTIVE);
    assert_eq!(accepting("/12/<>a", "dia_k 0 12 <>a, id 1 <>a"), [CS4, WS4]);
    assert_eq!(accepting("/<>a/12", "dia_k 0 <>a 12, id 1 <>a"), []);
    assert_eq!(accepting("/[]a/<>a", "dia_k 0 - <>a, id 1 a"), [CD, WD]);
    let closing = "id 0 <>a";
    assert_eq!(accepting("/<>a/<>a", &format!("dia_k 0 <>a -, {closing}")), [WK, WD, WT, WS4]);
    assert_eq!(accepting("/<>a/<>a", &format!("dia_k 0 - -, {closing}")), [WD]);
    lemma_in(WD, "//<>a", "dia_k 0 <>a <>a", "formula 7 is not on the left");
    lemma_in(WD, "/<>a/", "dia_k 0 <>a <>a", "formula 7 is not on the right");
    lemma_in(WD, "/[]a/", "dia_k 0 []a -", "the rule is for a diamond");
    lemma_in(WD, "//", "dia_k 0 - 11", "formula 11 is out of range");
    lemma_in(WD, "//", "dia_k 1 - -", "label 1 does not exist");
}

#[test]
fn only_the_newest_label_is_written_to() {
    let old = "label 0 is not in the newest layer";
    lemma_in(CK, "/a&b/[]a a", "box_k 0 []a, and_l 0 a&b, id 0 a", old);
    lemma_in(CK, "/a&b <>a/<>a a", "dia_k 0 <>a <>a, and_l 0 a&b, id 0 a", old);
    let cites = [("/a/a", "id 0 a"), ("/a/a []a", "box_k 0 []a, lemma 0 0")];
    assert_judged(moved(CK, with_lemmas(&cites)), "label 0 is in an inner layer");
}

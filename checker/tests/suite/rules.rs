//! Each condition on a derivation: a sequent that meets it, and one that just misses it.

use crate::common::{assert_judged, with_lemmas};

#[track_caller]
fn lemma(sequent: &str, steps: &str, expected: &str) {
    assert_judged(with_lemmas(&[(sequent, steps)]).to_string(), expected);
}

#[test]
fn axioms() {
    lemma("!/a/a", "id 0 a", "valid");
    lemma("/a/b", "id 0 a", "lemma 0, step 0 (id): formula 0 is not on the right of label 0");
    lemma("/b/a", "id 0 a", "formula 0 is not on the left of label 0");
    lemma("!/false/", "bot_l 0 false", "valid");
    lemma("//false", "bot_l 0 false", "not on the left");
    lemma("/a/a", "id 1 a", "label 1 does not exist");
    lemma("/a/a", "id 0 11", "formula 11 is out of range");
}

#[test]
fn each_rule_takes_only_its_own_connective() {
    let shapes = [
        ("bot_l", "false"),
        ("and_l", "a conjunction"),
        ("and_r", "a conjunction"),
        ("or_l", "a disjunction"),
        ("or_r", "a disjunction"),
        ("imp_l", "an implication"),
        ("imp_r", "an implication"),
        ("box_r", "a box"),
        ("dia_l", "a diamond"),
        ("box_l", "a box"),
        ("four_l", "a box"),
        ("dia_r", "a diamond"),
        ("four_r", "a diamond"),
    ];
    for (position, (rule, shape)) in shapes.into_iter().enumerate() {
        let to = if position >= 9 { "0" } else { "" };
        lemma(
            "/a/a",
            &format!("{rule} 0 a {to}, id 0 a"),
            &format!("({rule}): the rule is for {shape},"),
        );
    }
    lemma("/[]a/[]a", "id 0 []a", "the rule is for an atom");
}

#[test]
fn propositional_rules_give_their_premises_and_no_more() {
    lemma("/a&b/a", "and_l 0 a&b, id 0 a", "valid");
    lemma("/a&b/b", "and_l 0 a&b, id 0 b", "valid");
    lemma("/a/a|b", "or_r 0 a|b, id 0 a", "valid");
    lemma("/b/a|b", "or_r 0 a|b, id 0 b", "valid");
    lemma("/a b/a&b", "and_r 0 a&b, id 0 a, id 0 b", "valid");
    lemma("/a b/a&b", "and_r 0 a&b, id 0 a, id 0 a", "step 2 (id): formula 0 is not on the right");
    lemma("/a|b/a b", "or_l 0 a|b, id 0 a, id 0 b", "valid");
    lemma("/a|b/a b", "or_l 0 a|b, id 0 b, id 0 b", "step 1 (id): formula 1 is not on the left");
    lemma("/a|b/a b", "or_l 0 a|b, id 0 a, id 0 a", "step 2 (id): formula 0 is not on the left");
    lemma("/a a->b/b", "imp_l 0 a->b, id 0 a, id 0 b", "valid");
    lemma("/a/a&b", "and_l 0 a&b, id 0 a", "not on the left");
    lemma("/a|b/a", "or_r 0 a|b, id 0 a", "not on the right");
}

#[test]
fn a_formula_that_was_there_before_a_branch_survives_it() {
    lemma("/a a|b/a", "or_l 0 a|b, id 0 a, id 0 a", "valid");
    lemma("/a/a a&b", "and_r 0 a&b, id 0 a, id 0 a", "valid");
}

#[test]
fn modal_rules_follow_r() {
    lemma("!/[]a/; 0!//; 1//a", "box_l 0 []a 2, id 2 a", "valid");
    lemma("/[]a/; 0//a", "four_l 0 []a 1, box_l 1 []a 1, id 1 a", "valid");
    lemma("//<>a; 0/a/", "four_r 0 <>a 1, dia_r 1 <>a 1, id 1 a", "valid");
    lemma("//a; 0/[]a/", "box_l 1 []a 0, id 0 a", "label 0 is not reachable from label 1");
    lemma("//; 0//<>a; 0/a/", "dia_r 1 <>a 2, id 2 a", "label 2 is not reachable from label 1");
    lemma("/[]a/", "box_l 0 []a 5, id 0 a", "label 5 does not exist");
    lemma("!/<>a/<>a", "dia_l 0 <>a, dia_r 0 <>a 1, id 1 a", "valid");
    lemma("!/[]a/[]a", "box_r 0 []a, box_l 1 []a 2, id 2 a", "valid");
    lemma("/a/[]a", "box_r 0 []a, id 2 a", "not on the left of label 2");
}

#[test]
fn reachability_is_exact_in_a_deep_tree() {
    // Two chains from the root: the odd labels and the even ones.
    let labels: Vec<String> = (0..40_usize)
        .map(|label| {
            format!(
                "{}/[]a/a",
                if label == 0 { String::new() } else { label.saturating_sub(2).to_string() }
            )
        })
        .collect();
    for from in 0..40 {
        for to in 0..40 {
            let reaches = from == 0 || (from <= to && from % 2 == to % 2);
            lemma(
                &labels.join(";"),
                &format!("box_l {from} []a {to}, id {to} a"),
                if reaches { "valid" } else { "is not reachable" },
            );
        }
    }
}

#[test]
fn a_rule_writes_only_to_an_allowed_label() {
    let forbidden = "label 0 is forbidden";
    lemma("!/a b a&b/a", "and_l 0 a&b, id 0 a", forbidden);
    lemma("!/a|b/a b", "or_l 0 a|b, id 0 a, id 0 b", forbidden);
    lemma("!/[]a/a", "box_l 0 []a 0, id 0 a", forbidden);
    lemma("/<>a a&b/a", "dia_l 0 <>a, and_l 0 a&b, id 0 a", forbidden);
    lemma("/a&b/a a->b", "imp_r 0 a->b, and_l 0 a&b, id 0 a", forbidden);
    lemma(
        "/a|b <>a a&b/<>a a",
        "or_l 0 a|b, dia_l 0 <>a, dia_r 0 <>a 1, id 1 a, and_l 0 a&b, id 0 a",
        "valid",
    );
}

#[test]
fn a_lift_copies_the_tree_and_the_left_formulas() {
    lemma("!/[]a/; 0!//b->a", "imp_r 1 b->a, box_l 2 []a 3, id 3 a", "valid");
    lemma(
        "//; 0/[]a/; 0//b->a",
        "imp_r 2 b->a, box_l 4 []a 5, id 5 a",
        "label 5 is not reachable from label 4",
    );
    lemma("//a a->b", "imp_r 0 a->b, id 1 a", "not on the right of label 1");
    lemma("//a a->b", "imp_r 0 a->b, id 0 a", "not on the left of label 0");
    lemma(
        "/[]a/b->a",
        "imp_r 0 b->a, box_l 0 []a 1, id 1 a",
        "labels 0 and 1 are in different layers",
    );
    lemma("/<>a/a->a", "imp_r 0 a->a, dia_l 0 <>a, id 1 a", "label 0 is in an inner layer");
}

#[test]
fn a_second_lift_of_a_layer_starts_from_that_layer() {
    lemma("/a/a->b b->a", "imp_r 0 a->b, imp_r 0 b->a, id 2 a", "valid");
    lemma("//a->b b->a", "imp_r 0 a->b, imp_r 0 b->a, id 2 a", "not on the left of label 2");
    lemma("//a->b b->a", "imp_r 0 a->b, imp_r 0 b->a, id 1 b", "not on the left of label 1");
    lemma("/<>a/a->a b->a", "imp_r 0 a->a, imp_r 0 b->a, dia_l 1 <>a, id 1 a", "valid");
}

#[test]
fn nothing_of_a_sibling_branch_remains() {
    lemma(
        "/a|b <>a/<>a",
        "or_l 0 a|b, dia_l 0 <>a, dia_r 0 <>a 1, id 1 a, id 1 a",
        "step 4 (id): label 1 does not exist",
    );
    lemma(
        "/a|b <>a/a->a <>a",
        "or_l 0 a|b, imp_r 0 a->a, id 1 a, dia_l 0 <>a, dia_r 0 <>a 1, id 1 a",
        "valid",
    );
    lemma(
        "/a|b <>a/a->a <>a",
        "or_l 0 a|b, dia_l 0 <>a, dia_r 0 <>a 1, id 1 a, imp_r 0 a->a, id 2 a",
        "label 2 does not exist",
    );
}

#[test]
fn a_lift_does_not_copy_the_labels_of_a_sibling_branch() {
    let first = "dia_l 0 <>a, dia_r 0 <>a 1, id 1 a";
    let second = "imp_r 0 a->a, dia_l 1 <>a, box_l 1 []a 2, id 1 a";
    lemma("/a|b <>a []a/a->a <>a", &format!("or_l 0 a|b, {first}, {second}"), "valid");
}

#[test]
fn of_two_faults_in_a_step_the_one_in_its_form_is_named() {
    lemma("//", "cut 7 a", "b or 5");
    lemma("/a&b/", "id 0 a&b", "the rule is for an atom");
    let cited = ("/b/b", "id 0 b");
    let citing = ("//a->b", "imp_r 0 a->b, lemma 0 0");
    assert_judged(with_lemmas(&[cited, citing]).to_string(), "label 0 is in an inner layer");
}

#[test]
fn the_steps_close_every_branch_and_end_there() {
    lemma("/a&b/a", "and_l 0 a&b", "lemma 0: the steps end while a branch is open");
    lemma("/a|b/a", "or_l 0 a|b", "a branch is open");
    lemma("/a|b/a", "or_l 0 a|b, id 0 a", "the second premise of step 0 (or_l) is open");
    lemma("/a/a", "id 0 a, id 0 a", "step 1 (id): a step follows the end");
}

#[test]
fn the_sequent_of_a_lemma_is_a_tree() {
    lemma("", "id 0 a", "lemma 0: the sequent has no label");
    lemma("0/a/a", "id 0 a", "lemma 0, label 0: the first label has no parent");
    lemma("/a/a; //", "id 0 a", "lemma 0, label 1: the first label has no parent");
    lemma("/a/a; 1//", "id 0 a", "names an earlier one");
    lemma("/a/a; 0!//", "id 0 a", "the label is forbidden, but its parent is allowed");
    lemma("/a/a 11", "id 0 a", "formula 11 is out of range");
}

#[test]
fn a_citation_embeds_the_lemma() {
    let cite = |sequent: &str, steps: &str, expected: &str| {
        assert_judged(
            with_lemmas(&[("!/[]a/; 0//a", "box_l 0 []a 1, id 1 a"), (sequent, steps)]).to_string(),
            expected,
        );
    };
    cite("!/[]a/; 0!//; 1//a", "lemma 0 0 2", "valid");
    cite("/[]a/a", "lemma 0 0 0", "valid");
    cite("/[]a/a", "lemma 1 0", "lemma 1, step 0 (lemma): lemma 1 is not an earlier lemma");
    cite("/[]a/a", "lemma 0 0", "the lemma has 2 labels, but the map has 1");
    cite("/[]a/a", "lemma 0 0 0 0", "the map has 3");
    cite("/[]a/a", "lemma 0 0 3", "label 3 does not exist");
    cite("//a", "lemma 0 0 0", "formula 6 is not on the left");
    cite("/[]a/", "lemma 0 0 0", "formula 0 is not on the right");
    cite("//a; 0/[]a/", "lemma 0 1 0", "the map does not keep R");
    cite("!/[]a/a", "lemma 0 0 0", "label 0 is forbidden");
    cite("/[]a/a a->b", "imp_r 0 a->b, lemma 0 0 0", "label 0 is in an inner layer");
}

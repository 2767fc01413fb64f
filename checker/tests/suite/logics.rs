//! What changes from logic to logic, held against a closure that is computed by brute force.

use crate::common::{assert_judged, judge, lemma_in as lemma, model, moved, with_lemmas};
use is4_check::Family;
use is4_check::Logic::{self, *};
use std::collections::BTreeSet;

pub type Edges = BTreeSet<(usize, usize)>;

/// Which of d, t, b, 4 and 5 a logic has, by its name.
pub fn axioms_of(logic: Logic) -> String {
    match logic.to_string().trim_start_matches(['I', 'C', 'W']) {
        "S4" => "t4".into(),
        "S5" => "tb45".into(),
        "KB5" => "b45".into(),
        other => other.replace('K', "").to_lowercase(),
    }
}

pub fn closure(logic: Logic, size: usize, mut edges: Edges) -> Edges {
    let axioms = axioms_of(logic);
    let has = |axiom: char| axioms.contains(axiom);
    edges.extend((0..size).filter(|_| has('t')).map(|x| (x, x)));
    loop {
        let before = edges.clone();
        for (&(x, y), &(u, v)) in before.iter().flat_map(|a| before.iter().map(move |b| (a, b))) {
            edges.extend(has('b').then_some((y, x)));
            edges.extend((has('4') && y == u).then_some((x, v)));
            edges.extend((has('5') && x == u).then_some((y, v)));
        }
        if edges == before {
            return edges;
        }
    }
}

pub fn pairs(size: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..size).flat_map(move |x| (0..size).map(move |y| (x, y)))
}

#[test]
fn each_logic_has_the_axioms_and_the_family_that_its_name_says() {
    assert_eq!((Logic::ALL.len(), Logic::EVERY.len()), (15, 38));
    for &logic in Logic::EVERY {
        let flags = [logic.has_d(), logic.has_t(), logic.has_b(), logic.has_4(), logic.has_5()];
        assert_eq!(flags, ['d', 't', 'b', '4', '5'].map(|it| axioms_of(logic).contains(it)));
        let [_, t, b, four, five] = flags;
        assert!(!five || ((b || !t) && (four || !b)), "the closure of R would be wrong in {logic}");
        let (family, version) = match logic.to_string().chars().next() {
            Some('I') => (Family::Intuitionistic, if logic == IS4 { 1 } else { 2 }),
            Some('C') => (Family::Constructive, 3),
            Some('W') => (Family::Wijesekera, 3),
            _ => (Family::Classical, 3),
        };
        assert_eq!((logic.family(), logic.version()), (family, version));
        assert_eq!(logic.has_fallible_world(), family == Family::Constructive);
        assert_eq!(logic.to_string().to_lowercase().parse(), Ok(logic));
    }
}

#[test]
fn the_usual_aliases_are_read_in_each_family() {
    for (alias, logic) in [("KT", T), ("kd45", D45), ("B", TB), ("IKT4", IS4), ("CKD", CD)] {
        assert_eq!(alias.parse(), Ok(logic));
    }
    for name in ["", "I", "CS5", "WB", "IIK"] {
        assert!(name.parse::<Logic>().unwrap_err().starts_with("the logics are IK, "));
    }
}

#[test]
fn a_label_reaches_what_the_closure_of_its_tree_says() {
    for &logic in Logic::EVERY.iter().filter(|logic| !logic.is_constructive()) {
        for parents in [&[][..], &[0], &[0, 0, 1, 3, 2]] {
            let edges = parents.iter().copied().zip(1..).collect();
            let r = closure(logic, parents.len() + 1, edges);
            let labels: String = parents.iter().map(|parent| format!(";{parent}/[]a/a")).collect();
            for (x, y) in pairs(parents.len() + 1) {
                let expected = if r.contains(&(x, y)) { "valid" } else { "is not reachable" };
                let steps = format!("box_l {x} []a {y}, id {y} a");
                lemma(logic, &format!("/[]a/a{labels}"), &steps, expected);
            }
        }
    }
}

#[test]
fn a_world_reaches_what_the_closure_of_the_edges_says() {
    let graphs = (0..512).map(|bits| (3, bits)).chain((0..60).map(|seed: u32| {
        let bits = |factor: u32| (seed + 1).wrapping_mul(factor) >> 7;
        (5, bits(0x9E37_79B9) & bits(0x85EB_CA6B) & bits(0xC2B2_AE35))
    }));
    for (size, bits) in graphs {
        let edges: Edges = pairs(size).filter(|(x, y)| bits >> (size * x + y) & 1 == 1).collect();
        for &logic in Logic::ALL {
            let r = closure(logic, size, edges.clone());
            let is_frame = !logic.has_d() || (0..size).all(|x| r.iter().any(|edge| edge.0 == x));
            for target in [0, 1] {
                // ◇a• at world 0 is happy just if that world reaches the only one with a•.
                let world = |x: usize| {
                    let next = edges.iter().filter(|edge| edge.0 == x);
                    let next: String = next.map(|edge| format!("{} ", edge.1)).collect();
                    let (diamond, a) =
                        (if x == 0 { "<>a" } else { "" }, if x == target { "a" } else { "" });
                    format!("{diamond} {a}/b/{next}/")
                };
                let worlds: Vec<String> = (0..size).map(world).collect();
                let expected = match (is_frame, r.contains(&(0, target))) {
                    (false, _) => "has no successor",
                    (true, false) => "is unhappy",
                    (true, true) => "invalid",
                };
                assert_judged(moved(logic, model("b", &worlds.join(";"))), expected);
            }
        }
    }
}

#[test]
fn each_special_rule_needs_its_axiom() {
    let accepting = |sequent: &str, steps: &str| -> Vec<Logic> {
        let verdict = |logic| judge(moved(logic, with_lemmas(&[(sequent, steps)])));
        let accepts = |&logic: &Logic| {
            assert!(verdict(logic) == "valid" || verdict(logic).contains("needs a logic that has"));
            verdict(logic) == "valid"
        };
        Logic::ALL.iter().copied().filter(accepts).collect()
    };
    let four = [IK4, ID4, IS4, IK45, ID45, IKB5, IS5];
    assert_eq!(accepting("/[]a/; 0/a/a", "four_l 0 []a 1, id 1 a"), four);
    assert_eq!(accepting("//<>a; 0/a/a", "four_r 0 <>a 1, id 1 a"), four);
    assert_eq!(
        accepting("/[]a/<>a", "serial 0, box_l 0 []a 1, dia_r 0 <>a 1, id 1 a"),
        [ID, IDB, ID4, ID5, ID45]
    );
    assert_eq!(
        accepting("/a/a", "cut 0 b, id 0 a, id 0 a"),
        [IKB, IDB, ITB, IK5, ID5, IK45, ID45, IKB5, IS5]
    );
}

#[test]
fn a_cut_gives_the_right_side_first() {
    lemma(IKB, "/a/b", "cut 0 a, id 0 a, cut 0 a, id 0 a", "second premise of step 2");
    lemma(IKB, "/a false/", "cut 0 a, id 0 a, bot_l 0 false", "valid");
    lemma(IKB, "/false/a", "cut 0 a, bot_l 0 false, id 0 a", "valid");
    lemma(IKB, "/false/a", "cut 0 a, id 0 a, id 0 a", "step 1 (id): formula 0 is not on the left");
    lemma(IKB, "/a/a", "cut 0 11, id 0 a, id 0 a", "formula 11 is out of range");
    lemma(IKB, "/a/a", "cut 1 a, id 0 a, id 0 a", "label 1 does not exist");
}

#[test]
fn the_newest_layer_and_no_other_is_allowed() {
    let old = "is not in the newest layer";
    lemma(IK, "/<>a a&b/a", "dia_l 0 <>a, and_l 0 a&b, id 0 a", "valid");
    lemma(IK, "/<>a/a->a", "imp_r 0 a->a, dia_l 0 <>a, id 1 a", old);
    lemma(IK, "/<>a/a->a b->a", "imp_r 0 a->a, imp_r 0 b->a, dia_l 1 <>a, id 1 a", old);
    lemma(ID, "//a->a", "imp_r 0 a->a, serial 0, id 1 a", old);
    lemma(IKB, "//a->a", "imp_r 0 a->a, cut 0 a, id 1 a, id 1 a", old);
    let cites = [("/a/a", "id 0 a"), ("//a->a b->a", "imp_r 0 a->a, imp_r 0 b->a, lemma 0 1")];
    assert_judged(moved(IK, with_lemmas(&cites)), old);
}

#[test]
fn a_box_spreads_itself_only_with_4() {
    for worlds in ["[]a/b/1/; a///", "/b <>a/1/; /a//"] {
        assert_judged(moved(IK, model("b", worlds)), "invalid");
        assert_judged(moved(IK4, model("b", worlds)), "its body and itself");
    }
    for worlds in ["[]a/b/1/; ///", "/b <>a/1/; ///"] {
        assert_judged(moved(IK, model("b", worlds)), "its body on the");
    }
}

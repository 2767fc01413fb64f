//! Questions with schemes and premises, and `relate`, through the library.

mod common;
use common::formulas::random_formula;
use common::questions::{list, own_schemes, question, questions, rows};
use fastrand::Rng;
use is4::{
    Axiom, Decision, Engine, Formula, Logic, Options, Progress, Question, RuledOut, Undecided,
    Unknown, Verdict,
};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};

fn answer(question: &Question, minimize: bool) -> Decision {
    let mut options = Options::default();
    options.minimize = minimize;
    question
        .decide(&options)
        .unwrap_or_else(|why| panic!("{} in {}: {why}", question.goal, question.theory()))
}

fn instances(decision: &Decision) -> Vec<String> {
    decision.instances().iter().map(|(_, it)| it.text(is4::Notation::Ascii)).collect()
}

fn worlds(decision: &Decision) -> usize {
    decision.countermodel().unwrap().names().len()
}

#[test]
fn the_known_questions_have_their_verdicts() {
    let all = questions();
    assert_eq!(all.len(), 29);
    for (question, known) in all {
        assert_eq!(
            answer(&question, false).verdict.to_string(),
            known,
            "{} in {}",
            question.goal,
            question.theory()
        );
    }
}

#[test]
fn a_scheme_is_neither_a_premise_nor_a_hypothesis() {
    let verdict = |schemes, premises, goal| {
        answer(&question(Logic::IK, schemes, premises, goal), true).verdict
    };
    assert_eq!(verdict("~~a -> a", "", "a | ~a"), Verdict::Valid);
    assert_eq!(verdict("", "~~a -> a", "a | ~a"), Verdict::Invalid);
    assert_eq!(verdict("", "p", "[][]p"), Verdict::Valid);
    assert_eq!(verdict("", "", "p -> [][]p"), Verdict::Invalid);
}

#[test]
fn a_proof_has_few_and_short_instances() {
    let used = |logic, schemes, goal| instances(&answer(&question(logic, schemes, "", goal), true));
    assert_eq!(used(Logic::IK, "~~a -> a", "p | ~p"), ["~~(p | ~p) -> p | ~p"]);
    assert_eq!(used(Logic::IK, "a | ~a", "((p -> q) -> p) -> p"), ["p | ~p"]);
    assert_eq!(used(Logic::IK, "a | ~a; t", "p -> p"), [""; 0]);
    assert_eq!(used(Logic::K, "[]([]a -> a) -> []a", "[]p -> [][]p").len(), 1);
}

#[test]
fn a_refutation_is_a_smallest_frame_that_validates_the_schemes() {
    let asked = question(Logic::IS4, "~a | ~~a", "", "(p -> q) | (q -> p)");
    let decision = answer(&asked, true);
    assert_eq!((worlds(&decision), decision.smallest), (4, Some(true)));
    assert_eq!(decision.countermodel().unwrap().refutation(&asked.axioms[0]), Ok(None));
}

#[test]
fn a_frame_past_the_reach_of_sat_comes_from_a_stronger_logic() {
    let mut goal = "false".to_string();
    for step in 0..40 {
        goal = format!("q{step} | [](q{step} -> {goal})");
    }
    let decision = answer(&question(Logic::IK, "t; 4", "", &goal), false);
    assert_eq!(decision.verdict, Verdict::Invalid);
}

#[test]
fn schemes_that_spell_out_a_logic_give_its_verdicts() {
    let mut random = Rng::with_seed(21);
    let mut valid = 0;
    for &logic in Logic::EVERY {
        let (base, family) = match logic.family() {
            is4::Family::Constructive => (Logic::CK, ""),
            is4::Family::Wijesekera => (Logic::CK, "k5"),
            is4::Family::Intuitionistic => (Logic::WK, "k3; k4"),
            _ => (Logic::IK, "a | ~a"),
        };
        for round in 0..6 {
            let goal =
                format!("{} -> {}", random_formula(&mut random, 5), random_formula(&mut random, 5));
            let asked = question(base, &format!("{family}; {}", own_schemes(logic)), "", &goal);
            let expected = common::decide_in(&asked.goal, logic).verdict;
            assert_eq!(answer(&asked, round == 0).verdict, expected, "{goal} in {logic}");
            valid += usize::from(expected == Verdict::Valid);
        }
    }
    assert!(valid > 20);
}

#[test]
fn a_premise_holds_under_any_number_of_boxes_in_each_logic() {
    let mut random = Rng::with_seed(22);
    for &logic in Logic::EVERY {
        for _ in 0..4 {
            let [premise, other] = [(); 2].map(|()| random_formula(&mut random, 6));
            let goal = format!("<>[]{other} -> <>[]({other} & {premise}) & [][][]{premise}");
            let decision = answer(&question(logic, "", &premise.to_string(), &goal), random.bool());
            assert_eq!(decision.verdict, Verdict::Valid, "{goal} in {logic}");
        }
    }
}

#[test]
fn with_4_a_premise_is_a_hypothesis_with_its_box() {
    let mut random = Rng::with_seed(23);
    for &logic in Logic::EVERY.iter().filter(|logic| logic.has_4()) {
        for _ in 0..12 {
            let [premise, goal] = [(); 2].map(|()| random_formula(&mut random, 9).to_string());
            let folded = format!("{premise} & []{premise} -> {goal}").parse().unwrap();
            let verdict = answer(&question(logic, "", &premise, &goal), false).verdict;
            assert_eq!(verdict, common::decide_in(&folded, logic).verdict, "{folded} in {logic}");
        }
    }
}

#[test]
fn axioms_that_prove_falsum_are_reported() {
    let is_inconsistent = |schemes, premises| {
        answer(&question(Logic::IS4, schemes, premises, "p -> p"), true).inconsistent
    };
    assert!(is_inconsistent("a -> b", ""));
    assert!(is_inconsistent("", "[]q; <>~q"));
    assert!(!is_inconsistent("a -> []a", "q"));
}

#[test]
fn an_unknown_answer_comes_with_what_was_ruled_out() {
    // Henkin's logic does not prove 4, though each of its frames is transitive (Boolos and Sambin, 1985).
    let asked = question(Logic::K, "[]([]a <-> a) -> []a", "", "[]p -> [][]p");
    let (seen, stop) =
        (Arc::new(Mutex::new(RuledOut::default())), Arc::new(AtomicBool::new(false)));
    let mut options = Options::default();
    options.interrupt = Some(stop.clone());
    let latest = seen.clone();
    options.progress = Some(Progress::new(move |ruled_out| {
        *latest.lock().unwrap() = ruled_out.clone();
        stop.store(ruled_out.worlds >= 3, Ordering::Relaxed);
    }));
    let result = asked.decide(&options);
    assert!(matches!(result, Err(Undecided::Unknown(Unknown::Interrupted))), "{result:?}");
    assert!(seen.lock().unwrap().to_string().starts_with("no frame of up to "));
}

#[test]
fn the_same_question_gives_the_same_certificate_and_no_released_function_accepts_it() {
    for goal in ["p | ~p", "[]p -> <><>[]p & q"] {
        let asked = question(Logic::IS4, "~~a -> a", "[]p", goal);
        let certificate = answer(&asked, true).certificate;
        assert_eq!(is4::to_json(&certificate), is4::to_json(&answer(&asked, true).certificate));
        assert_eq!(is4::read(is4::to_xml(&certificate).as_bytes()).unwrap(), certificate);
        assert!(
            is4::check(&certificate).is_err() && is4::check_in(&certificate, Logic::IS4).is_err()
        );
    }
}

#[test]
fn a_layered_frame_has_no_order_inside_a_layer() {
    let mut options = Options::default();
    options.layered = true;
    for schemes in ["", "~a | ~~a"] {
        let decision = question(Logic::IS4, schemes, "", "~[]p -> <>~p").decide(&options).unwrap();
        assert_eq!(
            (worlds(&decision), decision.layered, decision.smallest),
            (3, Some(true), Some(true))
        );
    }
}

#[test]
fn a_lone_atom_is_no_scheme_and_the_papers_engine_takes_none() {
    let error = Axiom::scheme("k6".parse().unwrap()).unwrap_err().to_string();
    assert!(
        error.contains("`k6` would prove everything")
            && error.contains("k3, k4, k5, d, t, b, 4, 5")
    );
    let mut options = Options::default();
    options.engine = Engine::Paper;
    assert!(matches!(
        question(Logic::IS4, "5", "", "p").decide(&options),
        Err(Undecided::NoAxioms)
    ));
}

#[test]
fn relate_finds_the_known_order_with_a_certificate_for_each_pair() {
    let known = rows("principles.tsv");
    for (logic, file) in [(Logic::CK, "principles-ck.txt"), (Logic::IS4, "principles-is4.txt")] {
        let (names, formulas): (Vec<String>, Vec<Formula>) = list(file).into_iter().take(5).unzip();
        let mut pairs = Vec::new();
        let proves =
            is4::relate(logic, &[], &formulas, &Options::default(), &mut |pair| pairs.push(pair));
        assert_eq!(pairs.len(), 5 * 4);
        for is4::Pair { from, to, answer, .. } in pairs {
            let key = [logic.to_string(), names[from].clone(), names[to].clone()];
            let decision = answer.unwrap();
            assert_eq!(
                decision.verdict.to_string(),
                known.iter().find(|row| row[..3] == key).unwrap()[3]
            );
            assert_eq!(proves[from][to], Some(decision.verdict == Verdict::Valid));
            assert_eq!(decision.certificate.statement, formulas[to].to_string());
            assert_eq!(decision.certificate.axioms[0].statement, formulas[from].to_string());
        }
    }
}

#[test]
fn relate_holds_to_a_premise_that_shares_an_atom_with_the_principles() {
    let principles =
        ["[]p -> p", "[]q -> q", "q -> []q", "p -> []p"].map(|text| text.parse().unwrap());
    let base = [Axiom::premise("p".parse().unwrap())];
    let mut count = 0;
    is4::relate(Logic::K, &base, &principles, &Options::default(), &mut |pair| {
        assert_eq!(pair.answer.unwrap().verdict, answer(&pair.question, false).verdict);
        count += 1;
    });
    assert_eq!(count, 12);
}

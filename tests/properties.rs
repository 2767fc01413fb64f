//! Seeded properties, against the Hilbert system, the semantics, and the other engine.

mod common;
use common::formulas::{Model, all_formulas, random_formula};
use common::questions::{list, rows};
use common::{corpus, decide, decide_in, mutate};
use fastrand::Rng;
use is4::{Engine, Logic, Options, Undecided, Verdict, parse};

const AXIOMS: [&str; 12] = [
    "A -> B -> A",
    "(A -> B -> C) -> (A -> B) -> A -> C",
    "A & B -> A",
    "A & B -> B",
    "A -> B -> A & B",
    "A -> A | B",
    "B -> A | B",
    "(A -> C) -> (B -> C) -> A | B -> C",
    "false -> A",
    "[](A -> B) -> []A -> []B",
    "[](A -> B) -> <>A -> <>B",
    "A -> A",
];

fn own_axioms(logic: Logic) -> Vec<&'static str> {
    let all = [
        (!logic.is_constructive(), "<>(A | B) -> <>A | <>B"),
        (!logic.is_constructive(), "(<>A -> []B) -> [](A -> B)"),
        (!logic.has_fallible_world(), "<>false -> false"),
        (logic.is_classical(), "A | ~A"),
        (logic.has_d() || logic.has_t(), "[]A -> <>A"),
        (logic.has_t(), "(A -> <>A) & ([]A -> A)"),
        (logic.has_b(), "(A -> []<>A) & (<>[]A -> A)"),
        (logic.has_4(), "(<><>A -> <>A) & ([]A -> [][]A)"),
        (logic.has_5(), "(<>A -> []<>A) & (<>[]A -> []A)"),
    ];
    all.into_iter().filter(|axiom| axiom.0).map(|axiom| axiom.1).collect()
}

/// What necessitation and modus ponens yield from the axioms and the theorems T and U.
const CONSEQUENCES: [&str; 7] = [
    "[]T",
    "A -> A & T",
    "(T -> A) -> A",
    "<>A -> <>(A & T)",
    "[](T -> A) -> []A",
    "<>(T -> A) -> <>A",
    "~~T & U",
];

fn theorem(random: &mut Rng, logic: Logic, depth: usize) -> String {
    let axioms = [AXIOMS.to_vec(), own_axioms(logic).repeat(3)].concat();
    let schema =
        if depth == 0 { random.choice(axioms) } else { random.choice(CONSEQUENCES) }.unwrap();
    let [a, b, c] = [(); 3].map(|()| random_formula(random, 6).to_string());
    let piece = |letter: char| match letter {
        'A' => a.clone(),
        'B' => b.clone(),
        'C' => c.clone(),
        'T' | 'U' => format!("({})", theorem(random, logic, depth - 1)),
        other => other.into(),
    };
    schema.chars().map(piece).collect()
}

fn verdict(text: &str) -> Verdict {
    decide(&parse(text).unwrap(), Engine::Auto, false).verdict
}

fn is_valid_in(logic: Logic, text: &str) -> bool {
    decide_in(&parse(text).unwrap(), logic).verdict == Verdict::Valid
}

#[test]
fn theorems_of_the_hilbert_system_are_valid() {
    let mut random = Rng::with_seed(2);
    for (round, &logic) in (0..6000).zip(Logic::EVERY.iter().cycle()) {
        let text = theorem(&mut random, logic, round % 4);
        assert!(is_valid_in(logic, &text), "{text} in {logic}");
    }
}

#[test]
fn a_formula_that_fails_in_some_model_is_invalid() {
    let mut random = Rng::with_seed(3);
    for &logic in Logic::EVERY {
        let models: Vec<Model> = (0..50).map(|_| Model::random(&mut random, logic)).collect();
        let formulas = (0..250).map(|_| random_formula(&mut random, 30));
        let refuted: Vec<_> =
            formulas.filter(|formula| models.iter().any(|model| model.refutes(formula))).collect();
        assert!(refuted.len() > 80);
        for formula in refuted {
            assert!(!is_valid_in(logic, &formula.to_string()), "{formula} in {logic}");
        }
    }
}

#[test]
fn a_theorem_stays_one_in_each_stronger_logic() {
    let (mut random, mut mixed) = (Rng::with_seed(7), 0);
    for _ in 0..200 {
        let text =
            format!("{} -> {}", random_formula(&mut random, 10), random_formula(&mut random, 10));
        let (proving, refuting): (Vec<Logic>, Vec<Logic>) =
            Logic::EVERY.iter().partition(|&&logic| is_valid_in(logic, &text));
        mixed += usize::from(!proving.is_empty() && !refuting.is_empty());
        for (&weak, &other) in
            proving.iter().flat_map(|weak| refuting.iter().map(move |it| (weak, it)))
        {
            let is_stronger =
                own_axioms(weak).iter().all(|axiom| own_axioms(other).contains(axiom));
            assert!(!is_stronger, "{text} holds in {weak}, and not in {other}");
        }
    }
    assert!(mixed >= 10, "only {mixed} formulas tell two logics apart");
}

#[test]
fn the_cube_has_its_known_verdicts() {
    let (narrow, wide) = (rows("cube.tsv"), rows("wider.tsv"));
    let problems = list("cube.txt");
    assert_eq!(problems.len(), 445);
    for (name, formula) in problems {
        let cells =
            |table: &[Vec<String>]| table.iter().find(|row| row[0] == name).unwrap()[1..].to_vec();
        let known = [cells(&narrow), cells(&wide)].concat();
        assert_eq!(known.len(), Logic::EVERY.len());
        for (&logic, expected) in Logic::EVERY.iter().zip(known) {
            let verdict = decide_in(&formula, logic).verdict.to_string();
            assert!(expected == "open" || verdict == expected, "{name} in {logic}");
        }
    }
}

#[test]
fn a_mutated_certificate_is_never_accepted_with_a_wrong_verdict() {
    let mut random = Rng::with_seed(4);
    let mut accepted = 0;
    for problem in corpus("classics") {
        let certificate = decide(&problem.formula, Engine::Auto, false).certificate;
        for text in [is4::to_json(&certificate), is4::to_xml(&certificate)] {
            let digits: Vec<usize> =
                text.match_indices(|c: char| c.is_ascii_digit()).map(|(at, _)| at).collect();
            for round in 0..300 {
                let mut bytes = if round % 2 == 0 {
                    mutate(text.as_bytes(), &mut random)
                } else {
                    text.clone().into_bytes()
                };
                if round % 2 == 1 {
                    bytes[*random.choice(&digits).unwrap()] = random.u8(b'0'..=b'9');
                }
                if let Ok((found, mutant)) =
                    is4::read(&bytes).and_then(|mutant| Ok((is4::check(&mutant)?, mutant)))
                {
                    assert_eq!(
                        found,
                        verdict(&mutant.statement),
                        "{}",
                        String::from_utf8_lossy(&bytes)
                    );
                    accepted += 1;
                }
            }
        }
    }
    assert!(accepted > 0);
}

/// The number of formulas that the paper's engine leaves unknown.
fn compare_engines(formulas: impl Iterator<Item = String>) -> usize {
    let mut options = Options::default();
    (options.engine, options.minimize, options.memory) = (Engine::Paper, false, 64 << 20);
    options.timeout = Some(std::time::Duration::from_secs(10));
    let is_unknown = |text: &String| match is4::decide(&parse(text).unwrap(), &options) {
        Ok(decision) => {
            assert_eq!(decision.verdict, verdict(text), "{text}");
            false
        }
        Err(Undecided::Unknown(cause)) => {
            eprintln!("{text}: {cause}");
            true
        }
        Err(error) => panic!("{text}: {error}"),
    };
    formulas.filter(is_unknown).count()
}

#[test]
fn the_two_engines_agree() {
    let mut random = Rng::with_seed(5);
    assert_eq!(compare_engines((0..3000).map(|_| random_formula(&mut random, 16).to_string())), 0);
    assert_eq!(compare_engines(all_formulas(5).iter().map(ToString::to_string)), 0);
}

#[test]
#[ignore = "takes minutes; docs/paper.md says how to run it"]
fn the_two_engines_agree_at_length() {
    let mut random = Rng::with_seed(6);
    let formulas = (0..100_000).map(|_| random_formula(&mut random, 25).to_string());
    assert_eq!(compare_engines(formulas), 0);
    assert_eq!(compare_engines(all_formulas(8).iter().map(ToString::to_string)), 0);
}

#[test]
#[ignore = "takes minutes; docs/performance.md says how to run it"]
fn random_formulas_are_decided_in_each_logic_at_length() {
    let mut options = is4::Options::default();
    (options.timeout, options.minimize) = (Some(std::time::Duration::from_secs(10)), false);
    for &logic in Logic::EVERY {
        options.logic = logic;
        let mut random = Rng::with_seed(11);
        let formulas =
            (0..20_000).map(|number| random_formula(&mut random, 10 + number % 60).to_string());
        let open: Vec<String> = formulas
            .filter(|text| is4::decide(&is4::parse(text).unwrap(), &options).is_err())
            .collect();
        assert_eq!(open, [""; 0], "{logic}");
    }
}

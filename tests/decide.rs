//! The default engine, through the library.

mod common;
use common::{corpus, decide, hard_formula};
use is4::{Engine, Notation, Options, Undecided, Unknown, Verdict, parse};
use is4_check::{Evidence, Step};
use std::sync::Arc;
use std::time::Duration;

fn small_problems() -> impl Iterator<Item = common::Problem> {
    let is_small = |problem: &common::Problem| {
        ["_1", "_2", "_3", "_6"].iter().any(|size| problem.name.ends_with(size))
    };
    corpus("classics")
        .into_iter()
        .chain(corpus("small"))
        .chain(corpus("families").into_iter().filter(is_small))
}

#[test]
fn the_corpus_gets_its_verdicts_and_its_smallest_models() {
    for problem in small_problems() {
        let decision = decide(&problem.formula, Engine::Auto, problem.fewest_worlds.is_some());
        assert_eq!(decision.verdict.to_string(), problem.verdict, "{}", problem.name);
        if let (Evidence::Model(model), Some(fewest)) =
            (&decision.certificate.evidence, problem.fewest_worlds)
        {
            assert_eq!(
                (model.worlds.len(), decision.smallest),
                (fewest, Some(true)),
                "{}",
                problem.name
            );
        }
    }
}

#[test]
fn the_same_formula_gives_the_same_bytes_in_any_spelling() {
    for problem in corpus("classics")
        .into_iter()
        .chain(corpus("large").into_iter().filter(|problem| problem.name.starts_with("looping_16")))
    {
        let respelt = parse(&problem.formula.text(Notation::Tptp)).unwrap();
        let [first, second] = [&problem.formula, &respelt]
            .map(|formula| is4::to_json(&decide(formula, Engine::Auto, true).certificate));
        assert_eq!(first, second, "{}", problem.name);
    }
}

#[test]
fn proofs_have_no_spare_step_and_no_lemma_that_is_used_once() {
    for problem in small_problems().filter(|problem| problem.verdict == "valid") {
        let certificate = decide(&problem.formula, Engine::Auto, false).certificate;
        let Evidence::Proof(proof) = &certificate.evidence else {
            panic!("{} has no proof", problem.name)
        };
        let all_steps = || proof.lemmas.iter().flat_map(|lemma| &lemma.steps).chain(&proof.steps);
        for number in 0..proof.lemmas.len() {
            assert!(
                all_steps()
                    .filter(|step| matches!(step, Step::Lemma { lemma, .. } if *lemma == number))
                    .count()
                    > 1,
                "{}",
                problem.name
            );
        }
        for position in 0..proof.steps.len() {
            let (mut shorter, mut proof) = (certificate.clone(), proof.clone());
            proof.steps.remove(position);
            shorter.evidence = Evidence::Proof(proof);
            assert!(is4::check(&shorter).is_err(), "step {position} of {} is spare", problem.name);
        }
    }
}

#[test]
fn formulas_nested_100_000_deep_need_no_stack() {
    let deep = |before: &str, middle: &str, after: &str| {
        format!("{}{middle}{}", before.repeat(100_000), after.repeat(100_000))
    };
    let cases = [
        (deep("(", "p", ")"), Verdict::Invalid),
        (deep("~", "p", ""), Verdict::Invalid),
        (deep("<>", "p", ""), Verdict::Invalid),
        (deep("[]", "p -> p", ""), Verdict::Valid),
        (deep("p -> ", "p", ""), Verdict::Valid),
        (format!("p -> {}", deep("<>", "p", "")), Verdict::Valid),
        (format!("{} -> p", deep("(q & ", "p", ")")), Verdict::Valid),
    ];
    let run = move || {
        for (text, verdict) in cases {
            let formula = parse(&text).unwrap();
            assert!(parse(&formula.text(Notation::Unicode)).unwrap() == formula);
            assert_eq!(decide(&formula, Engine::Auto, false).verdict, verdict, "{text:.20}");
        }
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(run).unwrap().join().unwrap();
}

#[test]
fn each_limit_gives_unknown_with_its_cause() {
    let formula = parse(&hard_formula()).unwrap();
    let limit = Duration::from_millis(20);
    for engine in [Engine::Auto, Engine::Paper] {
        let cause = |set: &dyn Fn(&mut Options)| {
            let mut options = Options::default();
            options.engine = engine;
            set(&mut options);
            match is4::decide(&formula, &options) {
                Err(Undecided::Unknown(cause)) => cause,
                other => panic!("{other:?}"),
            }
        };
        assert_eq!(cause(&|options| options.timeout = Some(limit)), Unknown::Timeout(limit));
        assert_eq!(cause(&|options| options.memory = 1 << 20), Unknown::Memory(1 << 20));
        assert_eq!(
            cause(&|options| options.interrupt = Some(Arc::new(true.into()))),
            Unknown::Interrupted
        );
    }
}

#[test]
fn each_family_has_the_verdict_of_its_construction() {
    use common::families::{CHAINS, MIXED};
    let sized =
        MIXED.iter().map(|it| (it, [1, 2, 5])).chain(CHAINS.iter().map(|it| (it, [2, 60, 1500])));
    for ((name, is_valid, formula), sizes) in sized {
        for size in sizes {
            let decision = common::decide_in(&is4::parse(&formula(size)).unwrap(), is4::Logic::IS4);
            assert_eq!(decision.verdict == is4::Verdict::Valid, *is_valid, "{name} {size}");
        }
    }
}

/// The checker judges each certificate, so this finds a wrong step in a nogood that was carried up a chain.
#[test]
fn long_chains_of_any_links_get_accepted_certificates_in_each_logic() {
    let links = [
        ("[]", ""),
        ("<>", ""),
        ("~~", ""),
        ("(r -> ", ")"),
        ("(r | ", ")"),
        ("(p & ", ")"),
        ("((", " -> q) -> q)"),
    ];
    let mut random = fastrand::Rng::with_seed(15);
    for &logic in is4::Logic::ALL.iter().cycle().take(90) {
        let kinds = [0; 2].map(|_| random.choice(links).unwrap());
        let chain: Vec<_> = (0..56).map(|_| kinds[usize::from(random.u8(..8) == 0)]).collect();
        let around = |core: &str| {
            chain.iter().fold(core.to_owned(), |text, link| format!("{}{text}{}", link.0, link.1))
        };
        let formula = is4::parse(&format!("{} -> {}", around("(a & b)"), around("a"))).unwrap();
        let mut options = is4::Options::default();
        (options.logic, options.minimize, options.memory) = (logic, false, 2 << 20);
        match is4::decide(&formula, &options) {
            Ok(decision) => assert_eq!(decision.verdict, is4::Verdict::Valid),
            Err(why) => {
                assert!(matches!(why, is4::Undecided::Unknown(_)), "{formula} in {logic}: {why}")
            }
        }
    }
}

//! Building and walking formulas, reading questions, and asking what holds in a model.

mod common;
use common::formulas::{Model, random_formula};
use common::questions::question;
use fastrand::Rng;
use is4::{Axiom, Connective, EvalError, Formula, KripkeModel, Logic, Options, Question, Verdict};

const EXAMPLE: &str = "a (root): p\nb: p\nc: q\na <= b, b R c\n";

fn formula(text: &str) -> Formula {
    text.parse().unwrap()
}

fn faults(text: &str, logic: Logic) -> Vec<String> {
    KripkeModel::read(text, logic).unwrap().faults()
}

#[test]
fn a_formula_that_is_walked_and_built_again_is_the_same() {
    let mut random = Rng::with_seed(31);
    for _ in 0..300 {
        let original = formula(&random_formula(&mut random, 25).to_string());
        let mut built: Vec<Formula> = Vec::new();
        for part in original.subformulas() {
            let of = |arg: is4::Subformula<'_>| built[arg.position()].clone();
            let next = match part.connective() {
                Connective::False => Formula::falsum(),
                Connective::Atom(name) => Formula::atom(name).unwrap(),
                Connective::Box(a) => of(a).necessarily(),
                Connective::Dia(a) => of(a).possibly(),
                Connective::And(a, b) => of(a).and(&of(b)),
                Connective::Or(a, b) => of(a).or(&of(b)),
                Connective::Imp(a, b) => of(a).implies(&of(b)),
                other => panic!("{other:?}"),
            };
            assert_eq!(next, part.to_formula());
            built.push(next);
        }
        assert_eq!(built.last(), Some(&original));
    }
}

#[test]
fn abbreviations_and_substitution_give_what_the_parser_does() {
    let [p, q] = ["p", "q"].map(|name| Formula::atom(name).unwrap());
    assert_eq!((!p.clone()).iff(&q.clone().or(&Formula::verum())), formula("~p <-> q | true"));
    let swapped = formula("p -> q & r").substitute(|name| match name {
        "p" => Some(q.clone().possibly()),
        "q" => Some(p.clone()),
        _ => None,
    });
    assert_eq!(swapped, formula("<>q -> p & r"));
    assert_eq!(swapped.atoms().collect::<Vec<_>>(), ["q", "p", "r"]);
    for name in ["", "true", "1p", "p q", "φ", "#0"] {
        assert!(Formula::atom(name).unwrap_err().to_string().contains("cannot name an atom"));
    }
}

#[test]
fn a_question_that_is_read_keeps_its_meaning_in_another_logic() {
    let text = "tff(spec, logic, $modal == [$modalities == $modal_system_S4]).\n\
                tff(a, axiom, p).\ntff(c, conjecture, [.] ([.] p)).";
    let mut asked = Question::parse(text, Logic::IS4).unwrap();
    assert_eq!(asked.axioms, [Axiom::premise(formula("p"))]);
    for logic in [Logic::IS4, Logic::IK, Logic::CK, Logic::K] {
        asked.logic = logic;
        assert_eq!(asked.decide(&Options::default()).unwrap().verdict, Verdict::Valid);
    }
}

#[test]
fn a_written_model_forces_what_an_independent_semantics_says() {
    let mut random = Rng::with_seed(32);
    for &logic in Logic::EVERY {
        for _ in 0..8 {
            let reference = Model::random(&mut random, logic);
            let model = KripkeModel::read(&reference.text(), logic).unwrap();
            assert_eq!(model.faults(), [""; 0], "{} in {logic}", reference.text());
            let tree = random_formula(&mut random, 14);
            let asked = Question::new(logic, formula(&tree.to_string()));
            let forcing = model.forcing(&asked.goal).iter().fold(0, |set, world| set | 1 << world);
            assert_eq!(forcing, reference.forcing(&tree), "{tree} in {}", reference.text());
            match model.certificate(&asked) {
                Ok(decision) => assert_eq!(
                    decision.countermodel().unwrap().forcing(&asked.goal),
                    model.forcing(&asked.goal)
                ),
                Err(EvalError::GoalHolds) => assert!(!reference.refutes(&tree)),
                Err(other) => panic!("{tree} in {logic}: {other}"),
            }
        }
    }
}

#[test]
fn a_model_has_a_fault_just_if_the_checker_rejects_it() {
    let mut random = Rng::with_seed(33);
    let mut counts = [0, 0];
    for &logic in Logic::EVERY.iter().cycle().take(800) {
        let edges =
            |random: &mut Rng| -> Vec<usize> { (0..3).filter(|_| random.u8(..5) == 0).collect() };
        let worlds: Vec<_> =
            (0..3).map(|_| (random.bool(), edges(&mut random), edges(&mut random))).collect();
        let mut text = "0:\n1:\n2:\n".to_string();
        let mut listed = Vec::new();
        for (x, (holds, r, le)) in worlds.iter().enumerate() {
            text =
                text.replace(&format!("{x}:"), &format!("{x}:{}", if *holds { " p" } else { "" }));
            text.extend(
                r.iter()
                    .map(|y| format!("{x} R {y}\n"))
                    .chain(le.iter().map(|y| format!("{x} <= {y}\n"))),
            );
            let left: &[u8] = if *holds { &[0] } else { &[] };
            listed.push(format!(r#"{{"left":{left:?},"right":[1],"r":{r:?},"le":{le:?}}}"#));
        }
        let json = format!(
            r#"{{"format":"is4-certificate","version":{},"logic":"{logic}","statement":"false","verdict":"invalid",
                "formulas":[{{"op":"atom","name":"p"}},{{"op":"false"}}],"goal":1,"model":{{"root":0,"worlds":[{}]}}}}"#,
            logic.version(),
            listed.join(",")
        );
        let is_accepted = is4::check_in(&is4::read(json.as_bytes()).unwrap(), logic).is_ok();
        assert_eq!(faults(&text, logic).is_empty(), is_accepted, "{text} in {logic}");
        counts[usize::from(is_accepted)] += 1;
    }
    assert!(counts.iter().all(|&count| count > 100), "{counts:?}");
}

#[test]
fn a_fault_is_told_in_the_models_own_names() {
    for (text, logic, fault) in [
        ("a R b <= c", Logic::IK, "F1 fails: a R b ≤ c, but no world above a reaches c"),
        ("a R b, a <= c", Logic::IK, "F2 fails: a R b and a ≤ c, but c reaches no world above b"),
        (
            "a: p\nb:\na <= b",
            Logic::CK,
            "atoms must stay true along ≤: a ≤ b, but p holds at a and not at b",
        ),
        ("a R b", Logic::D, "R must be serial, but b reaches no world"),
        ("a <= b", Logic::K, "a classical model has no ≤, but a ≤ b"),
        (
            "a:\nf (fallible):\nf R a",
            Logic::CK,
            "the fallible world may reach just itself, but f R a",
        ),
        (
            "a:\nf: every atom",
            Logic::WK,
            "f is fallible, but only CK, CD, CT and CS4 have a fallible world",
        ),
    ] {
        assert_eq!(faults(text, logic), [fault]);
    }
}

#[test]
fn a_model_reads_the_same_however_it_is_typed() {
    let shape = |text: &str| {
        let model = KripkeModel::read(text, Logic::IS4).unwrap();
        let pairs = (0..9)
            .map(|pair| (model.reaches(pair / 3, pair % 3), model.is_below(pair / 3, pair % 3)));
        let atoms = ["p", "q"].map(|atom| model.forcing(&formula(atom)));
        (model.names().to_vec(), model.root(), pairs.collect::<Vec<_>>(), atoms)
    };
    for text in [
        "\u{feff}a(root):p\r\n\r\n\tb : {p}\r\nc: q # a comment\r\na≤b R c",
        "a: p; b: p; c: q; a \\le b; b\u{a0}R\u{a0}c,",
        "invalid\nformula: p\ncountermodel: 3 worlds\n  a (root): p\n  b: p\n  c: q\n  b R c\n  a ≤ b\nwhy it fails:\n  it does: so",
    ] {
        assert_eq!(shape(text), shape(EXAMPLE), "{text}");
    }
    let model = KripkeModel::read("w: φ₁\nw R v", Logic::IK).unwrap();
    assert_eq!(model.forcing(&formula(r"\varphi_1")), [0]);
    assert_eq!(model.notes(), ["no line lists the atoms of v, so none holds there"]);
}

#[test]
fn an_error_in_a_model_names_its_place_and_its_cause() {
    let many: String = (0..5000).map(|world| format!("w{world}:\n")).collect();
    for (text, line, column, cause) in [
        ("# nothing", 1, 1, "expected a world"),
        ("a: p\na: q", 2, 1, "`a` has a line already"),
        ("a: p & q", 1, 6, "expected an atom, found `&`"),
        ("a (root): p\nb (root):", 2, 4, "only one world can be marked `root`"),
        ("a (top): p", 1, 4, "expected `root` or `fallible`"),
        ("a -> b", 1, 3, "expected `R` or `<=`, found `->`"),
        ("a:\naRb", 2, 4, "R needs a space on each side"),
        ("a <= ", 1, 5, "found nothing"),
        (&many, 4097, 1, "past the limit of 4096 worlds"),
    ] {
        let error = KripkeModel::read(text, Logic::IS4).unwrap_err();
        assert_eq!((error.line(), error.column()), (line, column), "{error}");
        assert!(error.to_string().contains(cause), "{error}");
    }
    let mut random = Rng::with_seed(34);
    for _ in 0..2000 {
        let text =
            String::from_utf8_lossy(&common::mutate(EXAMPLE.as_bytes(), &mut random)).into_owned();
        if let Ok(model) = KripkeModel::read(&text, Logic::IS4) {
            assert!(model.root() < model.names().len(), "{text}: {:?}", model.faults());
        }
    }
}

#[test]
fn a_scheme_is_held_against_the_frame_and_a_premise_against_the_model() {
    let model = KripkeModel::read("x: p\ny: p\nx <= y", Logic::IS4).unwrap();
    let asked = question(Logic::IS4, "p | ~p; (a -> b) | (b -> a)", "p | ~p; q", "r");
    let refutations: Vec<_> = asked
        .axioms
        .iter()
        .map(|it| model.refutation(it).unwrap().map(|it| it.to_string()))
        .collect();
    assert_eq!(
        refutations,
        [Some("with p = {y} it fails at x".into()), None, None, Some("it fails at x".into())]
    );
    assert!(matches!(model.certificate(&asked), Err(EvalError::AxiomFails(..))));
    let decision = model.certificate(&question(Logic::IS4, "~a | ~~a", "p", "r")).unwrap();
    assert_eq!(decision.certificate.axioms.len(), 2);
}

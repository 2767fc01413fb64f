//! Exported theorems compile, forged ones do not, and the two checkers agree.

mod common;
use common::{PAPER_VALID, Scratch, available, corpus, decide_in, project};
use fastrand::Rng;
use is4::{Certificate, Logic, Verdict};
use is4_check::{Evidence, Formula, FormulaId, Label, Rule, Step, WorldId};
use std::sync::LazyLock;

/// The folder of the compiled library. It is kept between runs, and `make` renews it.
static LIBRARY: LazyLock<String> = LazyLock::new(|| {
    let digest = is4_check::COQ_LIBRARY
        .iter()
        .flat_map(|file| file.1.bytes())
        .fold(0_u32, |sum, byte| sum.wrapping_mul(31).wrapping_add(byte.into()));
    let (scratch, folder) =
        (Scratch::new(), format!("{}/coq-{digest}", env!("CARGO_TARGET_TMPDIR")));
    scratch.is4(&["coq", &folder]).assert(0, "");
    let lock = std::fs::File::create(format!("{folder}/lock")).unwrap();
    lock.lock().unwrap();
    let build = r#"cd "$0" && coq_makefile -f _CoqProject -o Makefile && make -j2"#;
    assert_eq!(
        scratch.run("sh", &["-c", build, &folder]).assert(0, "").err,
        "",
        "there are warnings"
    );
    folder
});

fn coqc(scratch: &Scratch, file: &str) -> common::Ran {
    scratch.run("coqc", &["-Q", &LIBRARY, "Is4", file])
}

#[track_caller]
fn assert_only_classic(ran: common::Ran) {
    let ran = ran.assert(0, "");
    let said =
        ran.out.split_whitespace().collect::<Vec<_>>().join(" ").replace("Classical_Prop.", "");
    let allowed =
        ["Closed under the global context", r"Axioms: classic : forall P : Prop, P \/ ~ P"];
    assert!(allowed.contains(&&*said) && ran.err.is_empty(), "{ran:?}");
}

#[test]
fn the_library_is_the_one_in_the_repository_and_its_specification_is_short() {
    let scratch = Scratch::new();
    scratch.is4(&["coq", "library"]).assert(0, "");
    let mut sources = scratch.files(project("checker/coq").to_str().unwrap());
    sources.retain(|name, _| name.ends_with(".v") || name == "_CoqProject");
    assert!(scratch.files("library") == sources);
    assert!(scratch.read("library/Spec.v").lines().count() <= 140);
    scratch.write("library/Spec.v", "mine");
    scratch.is4(&["coq", "library"]).assert(2, "is there already");
}

#[test]
fn a_standalone_file_needs_only_coq_and_keeps_a_name_as_text() {
    let scratch = Scratch::new();
    scratch.write("in.txt", format!("*) \"). Axiom a. (* é: {PAPER_VALID}"));
    scratch.is4(&["decide", "-f", "in.txt", "-o", "paper.v"]).assert(0, "");
    let theorem = r#"Theorem verdict : provable IS4 (¬□(◇¬("c" ⊃ ◇"b") ∧ ◇"b"))."#;
    let text = scratch.read("paper.v");
    assert!(text.contains(theorem) && text.ends_with("Qed.\nPrint Assumptions verdict.\n"));
    if available("coqc") {
        assert_only_classic(scratch.run("coqc", &["paper.v"]));
    }
}

#[test]
fn the_classics_are_theorems_of_coq() {
    for logic in ["IS4", "IK", "IS5"] {
        let (scratch, list) = (Scratch::new(), project("corpus/classics.txt"));
        scratch
            .is4(&["batch", list.to_str().unwrap(), "--logic", logic, "--archive", "a"])
            .assert(0, "");
        scratch.is4(&["convert", "a", "--fragment", "-o", "all.v"]).assert(0, "");
        assert_eq!(
            scratch.read("all.v").matches("\nTheorem verdict_").count(),
            corpus("classics").len()
        );
        if available("coqc") {
            assert_only_classic(coqc(&scratch, "all.v"));
        }
    }
}

#[test]
fn a_theorem_with_another_formula_logic_or_verdict_fails() {
    if !available("coqc") {
        return;
    }
    let scratch = Scratch::new();
    for (logic, changes) in [
        (
            "IT",
            [
                ("⊃ \"p\")", "⊃ \"q\")"),
                ("provable IT", "provable IK"),
                (": provable", ": ~ provable"),
            ],
        ),
        (
            "IK",
            [
                ("(□\"p\" ⊃", "(\"p\" ⊃"),
                ("provable IK", "provable IT"),
                (": ~ provable", ": provable"),
            ],
        ),
    ] {
        scratch
            .is4(&["decide", "[]p -> p", "--logic", logic, "--fragment", "-o", "t.v"])
            .assert(0, "");
        assert_only_classic(coqc(&scratch, "t.v"));
        for (old, new) in changes {
            assert!(scratch.read("t.v").contains(old));
            scratch.write("forged.v", scratch.read("t.v").replace(old, new));
            coqc(&scratch, "forged.v").assert(1, "Unable to unify");
        }
    }
}

#[test]
fn what_is_too_large_for_coq_is_refused_at_once() {
    let scratch = Scratch::new();
    let deep = format!("{}p", "~".repeat(2001));
    scratch
        .is4(&["decide", &deep, "--no-minimize", "-o", "t.v"])
        .assert(2, "2000 levels of nesting for Coq");
    assert!(scratch.files(".").is_empty());
}

/// The canonical text and the Coq term of each row, as far as the rows are well-founded.
fn texts(rows: &[Formula]) -> Vec<[String; 2]> {
    let mut texts: Vec<[String; 2]> = Vec::new();
    for row in rows {
        let args: Option<Vec<_>> = row.args().iter().map(|arg| texts.get(arg.index())).collect();
        let (sign, name) = match row {
            Formula::Atom(name) => (name.clone(), format!("Atom \"{name}\"")),
            Formula::Box(_) => ("[]".into(), "Box".into()),
            Formula::Dia(_) => ("<>".into(), "Dia".into()),
            Formula::And(..) => ("&".into(), "And".into()),
            Formula::Or(..) => ("|".into(), "Or".into()),
            Formula::Imp(..) => ("->".into(), "Imp".into()),
            _ => ("false".into(), "Falsum".into()),
        };
        texts.push(match args.as_deref() {
            None => break,
            Some([[a, x], [b, y]]) => [format!("({a} {sign} {b})"), format!("({name} {x} {y})")],
            Some([[a, x]]) => [format!("{sign}{a}"), format!("({name} {x})")],
            Some(_) => [sign, format!("({name})")],
        });
    }
    texts
}

fn mutate_steps(steps: &mut Vec<Step>, random: &mut Rng) {
    use Rule::*;
    let rules = [
        Id, BotL, AndL, OrR, AndR, OrL, ImpL, BoxL, FourL, DiaR, FourR, DiaL, ImpR, BoxR, Serial,
        Cut,
    ];
    let (position, other) = (random.usize(..steps.len()), random.usize(..steps.len()));
    let near = |random: &mut Rng, index: u32| index.saturating_add_signed(random.i32(-2..=2));
    match (&mut steps[position], random.u8(..7)) {
        (_, 0) => steps.swap(position, other),
        (_, 1) => steps.insert(position, steps[other].clone()),
        (_, 2) if other > 0 => _ = steps.remove(position),
        (Step::Rule { rule, at, formula, to }, choice) => {
            match choice {
                3 => *rule = random.choice(rules).unwrap(),
                4 => *at = Label(near(random, at.0)),
                5 => *to = Label(near(random, to.0)),
                _ => *formula = FormulaId(near(random, formula.0)),
            }
            *to = if rule.reaches() { *to } else { *at };
        }
        (Step::Lemma { lemma, .. }, 3) => *lemma = random.usize(..=*lemma + 1),
        (Step::Lemma { labels, .. }, _) => {
            random.choice(labels).into_iter().for_each(|it| it.0 = near(random, it.0))
        }
        _ => {}
    }
}

fn mutant(mut certificate: Certificate, random: &mut Rng) -> Certificate {
    let rows = certificate.formulas.len();
    let row = |random: &mut Rng, most: usize| FormulaId::new(random.usize(..most.max(1)));
    let toggle = |list: &mut Vec<FormulaId>, item| {
        if list.contains(&item) { list.retain(|&other| other != item) } else { list.push(item) }
    };
    match (&mut certificate.evidence, random.u8(..8)) {
        (_, 0 | 1) => certificate.logic = *random.choice(Logic::ALL).unwrap(),
        (_, 2 | 3) => {
            let at = random.usize(..rows);
            let (a, b) = (row(random, at), row(random, at));
            let shapes = [
                Formula::Box(a),
                Formula::Dia(a),
                Formula::And(a, b),
                Formula::Or(a, b),
                Formula::Imp(a, b),
                Formula::Atom("z".into()),
            ];
            certificate.formulas[at] = random.choice(shapes).unwrap();
        }
        (Evidence::Proof(proof), choice) => {
            match random.choice(&mut proof.lemmas).filter(|_| choice < 6) {
                Some(lemma) if choice == 4 => {
                    toggle(&mut random.choice(&mut lemma.sequent).unwrap().left, row(random, rows))
                }
                Some(lemma) => mutate_steps(&mut lemma.steps, random),
                None => mutate_steps(&mut proof.steps, random),
            }
        }
        (Evidence::Model(model), choice) => {
            let other = WorldId::new(random.usize(..model.worlds.len()));
            let world = random.choice(&mut model.worlds).unwrap();
            match (choice, random.bool()) {
                (4, true) => world.r.push(other),
                (4, false) => world.le.push(other),
                (5, true) => _ = world.r.pop(),
                (5, false) => _ = world.le.pop(),
                (6, true) => model.root = other,
                _ => toggle(&mut world.left, row(random, rows)),
            }
        }
        _ => {}
    }
    certificate
}

/// Returns how many certificates Rust's checker accepts, and how many Coq's does.
fn compare(mut certificates: Vec<Certificate>) -> [usize; 2] {
    let (scratch, mut script) = (Scratch::new(), String::new());
    script += "From Coq Require Import List NArith. From Is4 Require Import Checker Certificate.\n";
    script += "Import ListNotations. Open Scope N_scope.\n";
    for certificate in &mut certificates {
        let fallback = ["false".into(), "Falsum".into()];
        let [text, term] =
            texts(&certificate.formulas).get(certificate.goal.index()).cloned().unwrap_or(fallback);
        certificate.statement = is4::parse(&text).map_or(text, |formula| formula.to_string());
        script += &format!(
            "Eval vm_compute in check {} {term} ({}).\n",
            certificate.logic,
            is4::coq_term(certificate)
        );
    }
    scratch.write("compare.v", script);
    let ran = coqc(&scratch, "compare.v").assert(0, "");
    let answers: Vec<&str> =
        ran.out.lines().filter_map(|line| line.trim().strip_prefix("= ")).collect();
    assert_eq!(answers.len(), certificates.len());
    let mut accepted = [0; 2];
    for (certificate, answer) in certificates.iter().zip(answers) {
        let coq = (answer != "Rejected").then_some(if answer == "Valid" {
            Verdict::Valid
        } else {
            Verdict::Invalid
        });
        let rust = is4::check_in(certificate, certificate.logic).ok();
        let truth =
            || decide_in(&is4::parse(&certificate.statement).unwrap(), certificate.logic).verdict;
        assert!(
            (rust.is_none() || coq == rust) && coq.is_none_or(|it| it == truth()),
            "{}",
            is4::to_json(certificate)
        );
        accepted =
            [accepted[0] + usize::from(rust.is_some()), accepted[1] + usize::from(coq.is_some())];
    }
    accepted
}

fn samples() -> Vec<Certificate> {
    let folders = ["v1", "v2"].into_iter().flat_map(|version| {
        ["accept", "reject", "written"].map(|part| format!("corpus/{version}/{part}"))
    });
    let files = folders
        .flat_map(|folder| Scratch::new().files(project(&folder).to_str().unwrap()).into_values());
    let is_small = |it: &Certificate| {
        it.formulas.len() < 60
            && it
                .formulas
                .iter()
                .all(|row| !matches!(row, Formula::Atom(name) if name.contains('"')))
    };
    files.filter_map(|bytes| is4::read(&bytes).ok()).filter(is_small).collect()
}

fn mutants(seed: u64, count: usize) -> Vec<Certificate> {
    let mut random = Rng::with_seed(seed);
    let with_lemmas =
        corpus("families").into_iter().filter(|problem| problem.name.ends_with("valid_2"));
    let cube = std::fs::read_to_string(project("corpus/cube.txt")).unwrap();
    let cube = cube.lines().filter_map(|line| is4::parse(line.split_once(": ")?.1).ok());
    let formulas: Vec<_> = with_lemmas.map(|problem| problem.formula).chain(cube).collect();
    let one = |_| {
        let logic = *random.choice(Logic::ALL).unwrap();
        let sound = decide_in(random.choice(&formulas).unwrap(), logic).certificate;
        (0..random.u8(1..3)).fold(sound, |certificate, _| mutant(certificate, &mut random))
    };
    (0..count).map(one).collect()
}

#[test]
fn the_two_checkers_agree_on_the_samples_and_on_mutants() {
    if available("coqc") {
        assert!(compare(samples())[0] > 40);
        let [rust, coq] = compare(mutants(12, 400));
        assert!(rust > 40 && coq < 360, "{rust} {coq}");
    }
}

#[test]
#[ignore = "takes minutes; docs/trust.md says how to run it"]
fn the_two_checkers_agree_at_length() {
    let counts = (0..50).map(|seed| compare(mutants(100 + seed, 2000)));
    let [rust, coq] = counts.fold([0; 2], |sum, more| [sum[0] + more[0], sum[1] + more[1]]);
    println!("of 100000 mutants, is4-check accepts {rust} and Coq's checker {coq}");
}

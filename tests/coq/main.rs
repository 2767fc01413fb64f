//! Exported theorems compile, forged ones do not, and `is4-check` agrees with other checkers.

#[path = "../common/mod.rs"]
mod common;
mod comparison;
mod mutants;
mod release;

use common::{PAPER_VALID, Ran, Scratch, available, corpus, decide_in, project};
use is4::{Certificate, CoqError, CoqOptions, Logic, Verdict};
use is4_check::{Axiom, AxiomKind, Evidence, Formula, FormulaId, Model, World, WorldId};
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

/// What `Print Assumptions` says, with single spaces.
const NOTHING: &str = "Closed under the global context";
const EXCLUDED_MIDDLE: &str = r"Axioms: classic : forall P : Prop, P \/ ~ P";

fn coqc(scratch: &Scratch, file: &str) -> Ran {
    scratch.run("coqc", &["-Q", &LIBRARY, "Is4", file])
}

fn compile(text: &str) -> Ran {
    let scratch = Scratch::new();
    scratch.write("theorem.v", text);
    coqc(&scratch, "theorem.v")
}

/// What Coq printed for a file that compiles without a warning.
#[track_caller]
fn printed(ran: Ran) -> String {
    assert!(ran.status == 0 && ran.err.is_empty(), "{ran:?}");
    ran.out.split_whitespace().collect::<Vec<_>>().join(" ").replace("Classical_Prop.", "")
}

#[track_caller]
fn assert_only_classic(ran: Ran) {
    let said = printed(ran);
    assert!([NOTHING, EXCLUDED_MIDDLE].contains(&&*said), "{said}");
}

/// The files of a folder in `corpus/`, by name.
fn frozen(folder: &str) -> std::collections::BTreeMap<String, Vec<u8>> {
    Scratch::new().files(project(&format!("corpus/{folder}")).to_str().unwrap())
}

/// A certificate of version 3 that has to be accepted.
fn sample(name: &str) -> Certificate {
    is4::read(&frozen("v3/accept")[&format!("{name}.json")]).unwrap()
}

fn options(fragment: bool, no_notation: bool) -> CoqOptions {
    let mut options = CoqOptions::default();
    (options.fragment, options.no_notation) = (fragment, no_notation);
    options
}

fn fragment(certificate: &Certificate) -> String {
    is4::to_coq(certificate, &options(true, false)).unwrap()
}

/// Compiles the fragments in one run of Coq, and asserts what each theorem assumes.
fn assert_proved(certificates: &[Certificate]) {
    let mut text = String::from("From Is4 Require Checker.\n");
    let mut groups = [Vec::new(), Vec::new()];
    for (number, certificate) in certificates.iter().enumerate() {
        let body = fragment(certificate)
            .replace("From Is4 Require Import", "Import")
            .replace("Print Assumptions verdict.", "");
        text += &format!("Module M{number}.\n{body}End M{number}.\n");
        let is_classical =
            certificate.verdict() == Verdict::Valid && !certificate.logic.is_constructive();
        groups[usize::from(is_classical)].push(format!("M{number}.verdict"));
    }
    for (number, group) in groups.iter().enumerate() {
        text += &format!("Definition group{number} := ({}).\n", group.join(", "));
        text += &format!("Print Assumptions group{number}.\n");
    }
    assert_eq!(printed(compile(&text)), format!("{NOTHING} {EXCLUDED_MIDDLE}"));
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

/// A model of IK that refutes `p`, and in which no two worlds are related, with a scheme of two atoms.
fn scattered_worlds(worlds: usize) -> Certificate {
    let [p, a, inner, scheme] = [0, 1, 2, 3].map(FormulaId);
    let atom = |name: &str| Formula::Atom(name.into());
    let rows = vec![atom("p"), atom("a"), Formula::Imp(a, p), Formula::Imp(p, inner)];
    let model = Model { root: WorldId(0), worlds: vec![World::default(); worlds] };
    let mut certificate = Certificate::new("p".into(), rows, p, Evidence::Model(model));
    certificate.logic = Logic::IK;
    certificate.axioms.push(Axiom::new(AxiomKind::Scheme, "(p -> (a -> p))".into(), scheme));
    certificate
}

#[test]
fn a_scheme_with_too_many_valuations_is_refused() {
    assert!(is4::to_coq(&scattered_worlds(6), &options(true, false)).is_ok());
    let error = is4::to_coq(&scattered_worlds(11), &options(true, false)).unwrap_err();
    assert!(error.to_string().contains("1048576 valuations of a scheme for Coq"), "{error}");
}

#[test]
fn a_rejected_certificate_is_not_exported() {
    let mut certificate = sample("wk_k5");
    certificate.logic = Logic::CK;
    let exported = is4::to_coq(&certificate, &CoqOptions::default());
    assert!(matches!(exported, Err(CoqError::Rejected(_))), "{exported:?}");
}

#[test]
fn each_logic_has_its_theorems_and_the_constructive_ones_assume_nothing() {
    let formulas = ["[](p -> q) -> <>p -> <>q", "<>p -> []q", "<><>p -> <>p", "~<>false | <>true"];
    let formulas = formulas.map(|text| is4::parse(text).unwrap());
    let mut certificates = Vec::new();
    for &logic in Logic::EVERY {
        for formula in &formulas {
            let certificate = decide_in(formula, logic).certificate;
            let relation = if Logic::ALL.contains(&logic) { "provable" } else { "proves" };
            assert!(fragment(&certificate).contains(&format!(" {relation} {logic} ")));
            certificates.push(certificate);
        }
    }
    if available("coqc") {
        assert_proved(&certificates);
    }
}

#[test]
fn the_samples_of_version_3_are_theorems() {
    let samples: Vec<_> =
        frozen("v3/accept").values().map(|bytes| is4::read(bytes).unwrap()).collect();
    assert!(samples.len() >= 25);
    if available("coqc") {
        assert_proved(&samples);
    }
}

/// The logics are told apart by their axioms, so a wrong name in `Spec.v` would fail here.
#[test]
fn each_name_in_the_specification_is_the_checkers_logic() {
    let mut text = String::from("From Is4 Require Import Checker Hilbert.\nImport General.\n");
    for logic in Logic::EVERY {
        let flags = [
            ("has_d (cube S)", logic.has_d()),
            ("has_t (cube S)", logic.has_t()),
            ("has_b (cube S)", logic.has_b()),
            ("has_4 (cube S)", logic.has_4()),
            ("has_5 (cube S)", logic.has_5()),
            ("is_classical S", logic.is_classical()),
            ("is_constructive S", logic.is_constructive()),
            ("has_k5 S", !logic.has_fallible_world()),
        ];
        let claims = flags.map(|(flag, value)| format!("{flag} = {value}")).join(r" /\ ");
        text += &format!("Goal let S : system := {logic} in {claims}. repeat split. Qed.\n");
    }
    if available("coqc") {
        assert_eq!(printed(compile(&text)), "");
    }
}

#[test]
fn a_theorem_names_its_logic_and_axioms() {
    for (name, with_notation, without) in [
        ("wk_k5", "proves WK [] (¬◇⊥)", "proves WK nil (Imp (Dia Falsum) Falsum)"),
        ("ck_not_k5", "~ proves CK [] (¬◇⊥)", "~ proves CK nil (Imp (Dia Falsum) Falsum)"),
        (
            "ik_scheme",
            r#"proves IK [Scheme (¬¬"a" ⊃ "a")] ("p" ∨ ¬"p")"#,
            concat!(
                r#"proves IK (Scheme (Imp (Imp (Imp (Atom "a") Falsum) Falsum) (Atom "a")) :: nil)%list "#,
                r#"(Or (Atom "p") (Imp (Atom "p") Falsum))"#
            ),
        ),
    ] {
        for (no_notation, claim) in [(false, with_notation), (true, without)] {
            let text = is4::to_coq(&sample(name), &options(true, no_notation)).unwrap();
            assert!(text.contains(&format!("\nTheorem verdict : {claim}.\n")), "{text}");
        }
    }
}

/// Each forgery changes the certificate to match, so that it is the evidence that fails.
#[test]
fn a_theorem_fails_when_an_axiom_is_dropped_or_changed() {
    if !available("coqc") {
        return;
    }
    let stability = r#"[Scheme (¬¬"a" ⊃ "a")]"#;
    let forgeries: [(&str, &[(&str, &str)]); 8] = [
        ("ik_scheme", &[(stability, "[]"), ("[SchemeRow 7]", "[]")]),
        ("ik_scheme", &[("[Scheme (", "[Premise ("), ("SchemeRow", "PremiseRow")]),
        ("ik_scheme", &[(stability, r#"[Scheme (¬¬"a")]"#), ("SchemeRow 7", "SchemeRow 6")]),
        ("ik_premise", &[(r#"[Premise ("p")]"#, "[]"), ("[PremiseRow 0]", "[]")]),
        ("ik_premise_model", &[("[Premise (", "[Scheme ("), ("PremiseRow", "SchemeRow")]),
        ("wk_k5", &[("proves WK", "proves CK")]),
        ("ck_not_k5", &[("proves CK", "proves WK")]),
        ("k_excluded_middle", &[("proves K", "proves IK")]),
    ];
    for (name, changes) in forgeries {
        let mut text = fragment(&sample(name));
        for (old, new) in changes {
            assert!(text.contains(old), "{old} is not in {text}");
            text = text.replace(old, new);
        }
        compile(&text).assert(1, "Unable to unify");
    }
}

/// These theorems are true, but they are not what the certificate says.
#[test]
fn a_theorem_has_just_the_axioms_of_its_certificate() {
    if !available("coqc") {
        return;
    }
    let fewer = fragment(&scattered_worlds(1)).replace(r#"[Scheme ("p" ⊃ "a" ⊃ "p")]"#, "[]");
    let more = fragment(&sample("wk_k5")).replace("WK []", "WK [Premise ⊤]");
    for text in [fewer, more] {
        compile(&text).assert(1, "Unable to unify");
    }
}

#[test]
fn files_of_the_first_release_go_on_compiling() {
    if !available("coqc") {
        return;
    }
    let files = frozen("coq/released");
    assert_eq!(files.len(), 6);
    for (name, text) in files {
        let ran = compile(str::from_utf8(&text).unwrap());
        assert_eq!(ran.status, 0, "{name}: {ran:?}");
    }
}

#[test]
fn without_notation_the_library_leaves_a_developments_symbols_alone() {
    let before = r#"
        Set Warnings "-deprecated-from-Coq".
        From Coq Require Import Utf8.
        Notation "□ P" := (P /\ True) (at level 20, right associativity).
        Notation "⊤" := True.
    "#;
    let after = r#"
        Goal ∀ P Q : Prop, P ∧ Q → □ P ∨ ¬ ⊤. tauto. Qed.
        Definition still_a_natural_number : _ = O := eq_refl 0.
        Fail Check O :: nil.
        Fail Check "a".
        Check verdict : proves _ _ _.
    "#;
    let plain = is4::to_coq(&sample("ck_two_schemes"), &options(true, true)).unwrap();
    assert!(plain.is_ascii() && !plain.contains("Open Scope"), "{plain}");
    if available("coqc") {
        assert!(printed(compile(&[before, &plain, after].concat())).starts_with(NOTHING));
        let usual = fragment(&sample("ck_two_schemes"));
        compile(&[before, &usual, after].concat()).assert(1, "already defined");
    }
}

#[test]
fn a_standalone_file_has_axioms_and_does_without_notation() {
    let mut certificate = sample("ck_three_schemes_frame");
    certificate.meta = Some(vec![("name".into(), "a \"frame\"".into())]);
    let scratch = Scratch::new();
    scratch.write("frame.v", is4::to_coq(&certificate, &options(false, true)).unwrap());
    if available("coqc") {
        assert_eq!(printed(scratch.run("coqc", &["frame.v"])), NOTHING);
    }
}

#[test]
fn nested_equivalences_stay_short_without_notation() {
    let formula = is4::parse("(p <-> (q <-> true)) -> []p").unwrap();
    let certificate = decide_in(&formula, Logic::IS4).certificate;
    let text = is4::to_coq(&certificate, &options(true, true)).unwrap();
    let premise = r#"(Iff (Atom "p") (Iff (Atom "q") (Imp Falsum Falsum)))"#;
    assert!(text.contains(&format!("~ provable IS4 (Imp {premise} (Box (Atom \"p\")))")), "{text}");
    if available("coqc") {
        assert_eq!(printed(compile(&text)), NOTHING);
    }
}

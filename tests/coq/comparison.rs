//! Gives the same certificates to `is4-check` and to the checker in Coq.

use crate::common::{Ran, Scratch, available, corpus, decide_in, project};
use crate::mutants::mutate;
use crate::{compile, coqc, frozen};
use fastrand::Rng;
use is4::{Certificate, Logic, Verdict};
use is4_check::{Allowed, AxiomKind, Cause, Evidence, Formula, FormulaId, check_with};

/// A larger table is slow to read in Coq, and its formulas can be too long to write out.
const MOST_ROWS: usize = 60;

#[derive(Debug, Default)]
struct Counts {
    all: usize,
    of_version_3: usize,
    with_axioms: usize,
    accepted_by_both: usize,
    accepted_by_coq_alone: usize,
}

/// A formula, as `is4` reads it and as a term of Coq.
#[derive(Clone)]
struct Spelling {
    text: String,
    term: String,
}

/// The spelling of each row, as far as the rows are well-founded.
fn spellings(rows: &[Formula]) -> Vec<Spelling> {
    let mut all: Vec<Spelling> = Vec::new();
    for row in rows {
        let parts: Option<Vec<_>> = row.args().iter().map(|arg| all.get(arg.index())).collect();
        let (sign, name) = match row {
            Formula::Atom(name) => (name.as_str(), format!("Atom \"{name}\"")),
            Formula::Box(_) => ("[]", "Box".into()),
            Formula::Dia(_) => ("<>", "Dia".into()),
            Formula::And(..) => ("&", "And".into()),
            Formula::Or(..) => ("|", "Or".into()),
            Formula::Imp(..) => ("->", "Imp".into()),
            _ => ("false", "Falsum".into()),
        };
        let (text, term) = match parts.as_deref() {
            None => break,
            Some([a, b]) => (
                format!("({} {sign} {})", a.text, b.text),
                format!("({name} {} {})", a.term, b.term),
            ),
            Some([a]) => (format!("{sign}{}", a.text), format!("({name} {})", a.term)),
            Some(_) => (sign.into(), format!("({name})")),
        };
        all.push(Spelling { text, term });
    }
    all
}

/// Makes the statements fit the table again, and returns the command that has Coq check the result.
pub fn restate(certificate: &mut Certificate) -> String {
    let spellings = spellings(&certificate.formulas);
    let spell = |row: FormulaId, statement: &mut String| {
        let Some(Spelling { text, term }) = spellings.get(row.index()).cloned() else {
            return "Falsum".into();
        };
        *statement = is4::parse(&text).map_or(text, |formula| formula.to_string());
        term
    };
    let goal = spell(certificate.goal, &mut certificate.statement);
    let mut axioms = String::new();
    for axiom in &mut certificate.axioms {
        let kind = if axiom.kind == AxiomKind::Scheme { "Scheme" } else { "Premise" };
        axioms += &format!("{kind} {} :: ", spell(axiom.formula, &mut axiom.statement));
    }
    let (logic, term) = (certificate.logic, is4::coq_term(certificate));
    if certificate.version() < 3 {
        format!("Eval vm_compute in check {logic} {goal} ({term}).\n")
    } else {
        format!("Eval vm_compute in check_in {logic} ({axioms}nil) {goal} ({term}).\n")
    }
}

/// Whether Coq's checker has to reject for this fault too. It overlooks those of form, such as
/// untidiness, where it can make a sound proof or model of the certificate all the same.
fn is_essential(cause: &Cause) -> bool {
    use Cause::*;
    match cause {
        NeedsAxiom(axiom) => ["d", "4"].contains(axiom),
        // Only version 3 has `id` for every formula.
        WrongShape { expected, .. } => !expected.contains("atom"),
        FormulaTwice(_) | AtomName(_) | NoSuchFormula(_) | NoSuchLabel(_) | NoSuchWorld(_) => false,
        Forbidden(_) | ForbiddenUnderAllowed | Inner(_) | OldLayer(_) | OtherLayer(..) => false,
        MapLength { .. } | SecondLabel | BadParent => false,
        NotMonotone { .. } | GoalNotAtRoot | Unhappy { .. } | WronglyListed { .. } => false,
        ClassicalOrder | Fallible | NoSuchFallibleWorld(_) => false,
        _ => true,
    }
}

/// Has Coq's own machine carry out the commands.
fn in_coq(commands: &str) -> Ran {
    let opening = "From Is4 Require Import Checker Certificate.\n\
                   Import General List.ListNotations BinNat.\n\
                   Open Scope list_scope. Open Scope N_scope.\n";
    compile(&format!("{opening}{commands}"))
}

/// Compiles Coq's checker by way of OCaml, and returns what has it carry out the commands.
fn extracted() -> impl Fn(&str) -> Ran {
    let entries = |names: &str| -> String {
        names.split_whitespace().map(|name| format!("(\"{name}\", {name}) :: ")).collect()
    };
    let rules =
        entries("Id BotL AndL OrR AndR OrL ImpL BoxL FourL DiaR FourR DiaL ImpR BoxR Serial Cut");
    let systems = Logic::EVERY.iter().map(|it| format!("(\"{it}\", {it} : system) :: "));
    let script = format!(
        "From Is4 Require Import Checker Certificate.\n\
         Require Import ExtrOcamlBasic ExtrOcamlString.\n\
         Import General. Open Scope string_scope.\n\
         Definition rules := ({rules}nil)%list.\n\
         Definition systems := ({}nil)%list.\n\
         Extraction \"extracted.ml\" check_in rules systems.\n",
        String::from_iter(systems)
    );
    let scratch = Scratch::new();
    scratch.write("extract.v", script);
    coqc(&scratch, "extract.v").assert(0, "");
    scratch.write("driver.ml", include_str!("driver.ml"));
    let sources = ["extracted.mli", "extracted.ml", "driver.ml", "-o", "driver"];
    scratch.run("ocamlopt", &sources).assert(0, "");
    move |commands| {
        scratch.write("commands", commands);
        scratch.run("sh", &["-c", "./driver < commands"])
    }
}

/// Coq's checker has no limits, and lists every upset of a frame to test a scheme.
fn has_too_many_upsets(certificate: &Certificate) -> bool {
    let is_large = matches!(&certificate.evidence, Evidence::Model(it) if it.worlds.len() > 16);
    is_large && certificate.axioms.iter().any(|axiom| axiom.kind == AxiomKind::Scheme)
}

fn compare(mut certificates: Vec<Certificate>, coq: impl Fn(&str) -> Ran, counts: &mut Counts) {
    certificates.retain(|certificate| !has_too_many_upsets(certificate));
    let commands = String::from_iter(certificates.iter_mut().map(restate));
    let ran = coq(&commands).assert(0, "");
    let answers: Vec<_> = ran.out.lines().filter_map(|it| it.trim().strip_prefix("= ")).collect();
    assert_eq!(answers.len(), certificates.len());
    for (certificate, answer) in certificates.iter().zip(answers) {
        let coq = match answer {
            "Valid" => Some(Verdict::Valid),
            "Invalid" => Some(Verdict::Invalid),
            _ => None,
        };
        let rust = check_with(certificate, certificate.logic, &Allowed::any(), &|_| true);
        let agree = match &rust {
            Ok(verdict) => coq == Some(*verdict),
            Err(error) => coq.is_none() || !is_essential(&error.cause),
        };
        assert!(agree, "{rust:?} against {answer}: {}", is4::to_json(certificate));
        counts.all += 1;
        counts.of_version_3 += usize::from(certificate.version() == 3);
        counts.with_axioms += usize::from(!certificate.axioms.is_empty());
        counts.accepted_by_both += usize::from(rust.is_ok());
        counts.accepted_by_coq_alone += usize::from(rust.is_err() && coq.is_some());
    }
}

/// The frozen certificates in these folders that can be read, and can be spelt here.
fn samples(folders: &[&str]) -> Vec<Certificate> {
    let has_quote = |row: &Formula| matches!(row, Formula::Atom(name) if name.contains('"'));
    let files = folders.iter().flat_map(|folder| frozen(folder).into_values());
    files
        .filter_map(|bytes| is4::read(&bytes).ok())
        .filter(|it| it.formulas.len() < MOST_ROWS && !it.formulas.iter().any(has_quote))
        .collect()
}

/// Certificates that the search writes, in any of the logics.
fn found(count: usize, logics: &[Logic], random: &mut Rng) -> Vec<Certificate> {
    let with_lemmas =
        corpus("families").into_iter().filter(|problem| problem.name.ends_with("valid_2"));
    let cube = std::fs::read_to_string(project("corpus/cube.txt")).unwrap();
    let cube = cube.lines().filter_map(|line| is4::parse(line.split_once(": ")?.1).ok());
    let formulas: Vec<_> = with_lemmas.map(|problem| problem.formula).chain(cube).collect();
    let one = |_| {
        let logic = *random.choice(logics).unwrap();
        decide_in(random.choice(&formulas).unwrap(), logic).certificate
    };
    (0..count).map(one).collect()
}

/// Certificates with one or two changes. About a quarter come from the samples in `folders`.
pub fn mutants(seed: u64, count: usize, logics: &[Logic], folders: &[&str]) -> Vec<Certificate> {
    let mut random = Rng::with_seed(seed);
    let (found, samples) = (found(count / 8, logics, &mut random), samples(folders));
    let one = |_| {
        let sources = if random.u8(..4) == 0 { &samples } else { &found };
        let mut certificate = random.choice(sources).unwrap().clone();
        for _ in 0..random.u8(1..=2) {
            mutate(&mut certificate, logics, &mut random);
        }
        certificate
    };
    (0..count).map(one).collect()
}

#[test]
fn the_two_checkers_agree_on_the_samples() {
    if available("coqc") {
        let mut counts = Counts::default();
        compare(samples(&["v1/accept", "v1/reject", "v1/written"]), in_coq, &mut counts);
        compare(samples(&["v2/accept", "v2/reject", "v2/written"]), in_coq, &mut counts);
        compare(samples(&["v3/accept", "v3/reject", "v3/written"]), in_coq, &mut counts);
        assert!(counts.accepted_by_both > 65 && counts.of_version_3 > 40, "{counts:?}");
    }
}

#[test]
fn the_two_checkers_agree_on_mutants() {
    if available("coqc") {
        let mut counts = Counts::default();
        compare(mutants(12, 400, Logic::EVERY, &["v3/accept"]), in_coq, &mut counts);
        let accepted = counts.accepted_by_both;
        assert!((40..360).contains(&accepted) && counts.with_axioms > 20, "{counts:?}");
    }
}

#[test]
#[ignore = "needs OCaml, and takes minutes; docs/trust.md says how to run it"]
fn the_two_checkers_agree_at_length() {
    let (coq, mut counts) = (extracted(), Counts::default());
    for seed in 100..152 {
        let folders = ["v3/accept", "v3/written"];
        compare(mutants(seed, 2000, Logic::EVERY, &folders), &coq, &mut counts);
        println!("{counts:?}");
    }
}

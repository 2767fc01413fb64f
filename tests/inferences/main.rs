//! Reads each drawn inference back from its DOT figure, and finds it an instance of its rule.

#[path = "../common/mod.rs"]
mod common;
mod figure;
mod layout;
mod rules;
mod walks;

use common::{corpus, decide_in, named, project};
use fastrand::Rng;
use figure::{Figure, Node};
use is4::{Certificate, Format, Logic, Style, Verdict};
use rules::{Calculus, RULES, plain_name};
use std::collections::BTreeSet;

const MID_SIZED: [(&str, Logic); 2] = [
    ("<>(p | q) & [](p -> <>r) & [](q -> <>s) & [][](r | s -> t) -> <><>t & ~[][]~t", Logic::IK),
    ("[]([]p | []q) & []([]p -> r) & []([]q -> <>r) -> []<>r & [][]<>(r | p)", Logic::IS4),
];

/// These need deeper layers than a short walk builds. The engine's proofs have them.
const DEEP_RULES: [&str; 5] = ["4•", "Rtr", "Reuc", "F₁", "F₂"];

fn proof_of(text: &str, logic: Logic) -> Certificate {
    let decision = decide_in(&is4::parse(text).unwrap(), logic);
    assert_eq!(decision.verdict, Verdict::Valid, "{text} in {logic}");
    decision.certificate
}

fn style(set: impl FnOnce(&mut Style)) -> Style {
    let mut style = Style::default();
    set(&mut style);
    style
}

fn drawn(certificate: &Certificate, format: Format, style: &Style) -> String {
    let figure = is4::render(certificate, format, style);
    String::from_utf8(figure.unwrap_or_else(|why| panic!("{why}: {style:?}"))).unwrap()
}

/// The proofs among the frozen certificates of version 3.
fn samples() -> Vec<Certificate> {
    let files = std::fs::read_dir(project("corpus/v3/accept")).unwrap();
    let read = files.map(|file| is4::read(&std::fs::read(file.unwrap().path()).unwrap()).unwrap());
    read.filter(|certificate| certificate.verdict() == Verdict::Valid).collect()
}

/// The lines that are no instance of their rule.
fn wrong_lines(figure: &Figure, logic: Logic, is_plain: bool) -> Vec<&Node> {
    let calculus = Calculus { figure, logic, is_plain };
    figure.nodes.values().filter(|node| !calculus.is_instance(node)).collect()
}

/// Asserts that the figure derives just the goal. Returns its rules and the names that it defines.
fn assert_derives(certificate: &Certificate, style: &Style) -> BTreeSet<String> {
    let source = drawn(certificate, Format::Dot, style);
    let figure = Figure::read(&source);
    let wrong = wrong_lines(&figure, certificate.logic, style.plain_calculus);
    assert!(wrong.is_empty(), "{wrong:?}\n{style:?}\n{source}\n{}", is4::to_json(certificate));

    let root = figure.sequent(&figure.nodes[&figure.parts.last().unwrap().1[0]]);
    let goal = ("x".to_owned(), '°', certificate.statement.clone());
    assert_eq!(Vec::from_iter(root), [goal], "{source}\n{}", is4::to_json(certificate));

    let names = figure.legend.keys().map(|name| name.chars().take(1).collect());
    figure.nodes.values().map(|node| plain_name(&node.rule)).chain(names).collect()
}

#[test]
fn each_inference_of_the_engines_is_an_instance_of_its_rule() {
    let wide =
        "[](<>~~a & <>~~b) & [](c | d) & <>(e & f) -> ~~<>(a & (c | d) & <>(b & <>a)) & <>(f & e)";
    let more = [wide, MID_SIZED[0].0, MID_SIZED[1].0, "<>[]p -> [][][]p", "[][]p -> <>p"];
    let larger = ["split_valid_6", "triangle_valid_3"].map(|name| named("families", name));
    let formulas = corpus("classics").into_iter().map(|it| it.formula).chain(larger);
    let formulas: Vec<_> = formulas.chain(more.map(|it| is4::parse(it).unwrap())).collect();
    let mut seen = BTreeSet::new();
    for logic in [Logic::IS4, Logic::IKB, Logic::ID5, Logic::K4, Logic::CS4] {
        let decisions = formulas.iter().map(|formula| decide_in(formula, logic));
        for decision in decisions.filter(|decision| decision.verdict == Verdict::Valid) {
            let narrow = style(|it| it.width = Some(240.0));
            for style in [narrow, style(|it| it.plain_calculus = true)] {
                seen.extend(assert_derives(&decision.certificate, &style));
            }
        }
    }
    for name in ["Γ", "ℱ", "Π", "Lemma"].into_iter().chain(DEEP_RULES) {
        assert!(seen.contains(name), "{name}");
    }
}

/// Reads random proofs back, `rounds` in each logic, and the frozen ones. Returns their rules.
fn read_back_random_proofs(seed: u64, rounds: usize) -> BTreeSet<String> {
    let (mut random, mut seen) = (Rng::with_seed(seed), BTreeSet::new());
    let logics = Logic::EVERY.iter().flat_map(|&logic| std::iter::repeat_n(logic, rounds));
    let walks: Vec<_> = logics.map(|logic| walks::random_proof(&mut random, logic)).collect();
    for certificate in walks.iter().chain(&samples()) {
        for (all_steps, is_plain) in [(false, false), (true, false), (true, true), (false, true)] {
            let style = style(|it| {
                (it.all_steps, it.plain_calculus) = (all_steps, is_plain);
                it.width = random.bool().then_some(150.0);
            });
            seen.extend(assert_derives(certificate, &style));
        }
    }
    seen
}

#[test]
fn each_inference_of_a_random_proof_is_an_instance_of_its_rule() {
    let seen = read_back_random_proofs(18, 2);
    let rules = RULES.iter().map(|schema| schema.0).chain(["□K", "◇K", "ax", "Lemma"]);
    let unseen = rules.filter(|rule| !seen.contains(*rule) && !DEEP_RULES.contains(rule));
    assert_eq!(Vec::from_iter(unseen), [""; 0]);
}

#[test]
#[ignore = "takes minutes"]
fn each_inference_of_many_proofs_is_an_instance_of_its_rule() {
    read_back_random_proofs(21, 20);
    let mut random = Rng::with_seed(22);
    for problem in corpus("cube") {
        let decision = decide_in(&problem.formula, *random.choice(Logic::EVERY).unwrap());
        if decision.verdict == Verdict::Valid {
            assert_derives(&decision.certificate, &Style::default());
            drawn(&decision.certificate, Format::Tex, &random_style(&mut random));
        }
    }
}

fn random_style(random: &mut Rng) -> Style {
    let widths = [100.0, 140.0, 240.0, 345.0, 5000.0, 0.0, -1.0, f64::NAN, f64::INFINITY];
    style(|it| {
        it.all_labels = random.bool();
        it.plain_calculus = random.bool();
        it.fragment = random.bool();
        it.brief_sequents = random.bool();
        it.numbered_labels = random.bool();
        it.double_lines = random.bool();
        it.bussproofs = random.bool();
        it.all_steps = random.bool();
        it.width = random.choice(widths).filter(|_| random.bool());
    })
}

#[test]
fn any_proof_is_drawn_in_any_style() {
    let mut random = Rng::with_seed(23);
    let mut proofs = samples();
    proofs.extend(MID_SIZED.map(|(text, logic)| proof_of(text, logic)));
    proofs.extend(Logic::EVERY.iter().map(|&logic| walks::random_proof(&mut random, logic)));
    for problem in corpus("small").iter().filter(|problem| problem.verdict == "valid").take(60) {
        let decision = decide_in(&problem.formula, *random.choice(Logic::EVERY).unwrap());
        proofs.extend((decision.verdict == Verdict::Valid).then_some(decision.certificate));
    }
    for certificate in &proofs {
        for format in [Format::Dot, Format::Svg, Format::Tex, Format::Tex] {
            let figure = drawn(certificate, format, &random_style(&mut random));
            assert!(figure.contains(&format!("valid in {}", certificate.logic)), "{figure}");
            assert!(!figure.contains(['⟦', '⟧', '«', '»']) && !figure.contains("NaN"), "{figure}");
        }
    }
}

#[test]
fn a_brief_line_shows_the_edges_behind_an_atom_that_holds_by_closure() {
    let style = style(|it| it.brief_sequents = true);
    let source = drawn(&proof_of("[](p & q) -> [][]p", Logic::IS4), Format::Dot, &style);
    assert!(source.contains(r"\nx‴Ry′, y′Rz, x‴:□(p ∧ q) ⟹ z:p"), "{source}");
}

#[test]
fn a_brief_line_has_dots_just_on_a_side_where_it_leaves_something_out() {
    let certificate = proof_of("<>(p | q) & [](p -> r) -> <>r | <>q", Logic::IK);
    let [whole, brief] = [false, true].map(|is_brief| {
        Figure::read(&drawn(&certificate, Format::Dot, &style(|it| it.brief_sequents = is_brief)))
    });
    assert!(brief.nodes.values().any(|node| node.text.contains('…')));
    for (whole, brief) in whole.nodes.values().zip(brief.nodes.values()) {
        for (whole, brief) in whole.text.split('⟹').zip(brief.text.split('⟹')) {
            assert_eq!(brief.contains('…'), brief != whole, "{whole} and {brief}");
        }
    }
}

#[test]
fn a_line_that_lacks_what_its_rule_needs_is_found() {
    let certificate = proof_of("[](p -> q) -> <>p -> <>q", Logic::IK);
    let source = drawn(&certificate, Format::Dot, &Style::default());
    for (right, wrong) in [("x″Ry, ", ""), ("y:p", "y:q"), ("x′:◇p ⊃", "y:◇p ⊃")] {
        assert!(source.contains(right), "{source}");
        let figure = Figure::read(&source.replacen(right, wrong, 1));
        assert!(!wrong_lines(&figure, Logic::IK, false).is_empty(), "{right}");
    }
}

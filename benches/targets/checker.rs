//! The checker on large certificates, and on those that cost it most for their size.

use crate::common::best_of;
use is4::Certificate;
use is4_check::{
    Evidence, Formula, FormulaId, Label, Lemma, LemmaLabel, Model, Proof, Rule, Step, World,
    WorldId,
};

/// A proof of `a -> (a | b) -> a`, in rounds of four steps that branch, close, and lift.
pub fn long_proof(rounds: usize) -> Certificate {
    let id = FormulaId;
    let rows = vec![
        Formula::Atom("a".into()),
        Formula::Atom("b".into()),
        Formula::Or(id(0), id(1)),
        Formula::Imp(id(2), id(0)),
        Formula::Imp(id(0), id(3)),
    ];
    let step = |rule: Rule, at: u32, formula: u32| Step::Rule {
        rule,
        at: Label(at),
        formula: id(formula),
        to: Label(at),
    };
    let round = |label: u32| {
        [
            step(Rule::ImpR, 1, 3),
            step(Rule::OrL, label, 2),
            step(Rule::Id, label, 0),
            step(Rule::ImpR, 1, 3),
        ]
    };
    let labels = (0..rounds as u32).map(|round| 2 + 2 * round);
    let steps = [step(Rule::ImpR, 0, 4)]
        .into_iter()
        .chain(labels.flat_map(round))
        .chain([step(Rule::Id, 2, 0)])
        .collect();
    Certificate::new(
        "(a -> ((a | b) -> a))".into(),
        rows,
        id(4),
        Evidence::Proof(Proof { lemmas: Vec::new(), steps }),
    )
}

/// A chain by R, by ≤ or by both against `[]…[]a`. Each world lists up to `edges` later ones.
pub fn chain(size: usize, [by_r, by_le]: [bool; 2], boxes: u32, edges: usize) -> Certificate {
    let rows = [Formula::Atom("a".into())]
        .into_iter()
        .chain((0..boxes).map(|row| Formula::Box(FormulaId(row))));
    let world = |x: usize| {
        let next = |wanted: bool| {
            (x + 1..size).take(if wanted { edges } else { 0 }).map(WorldId::new).collect()
        };
        let right = (0..=boxes).filter(|_| x == 0).map(FormulaId).collect();
        World { left: Vec::new(), right, r: next(by_r), le: next(by_le) }
    };
    let model = Model { root: WorldId(0), worlds: (0..size).map(world).collect() };
    Certificate::new(
        "[]".repeat(boxes as usize) + "a",
        rows.collect(),
        FormulaId(boxes),
        Evidence::Model(model),
    )
}

/// A proof with a lemma of `size` labels, in which each round cites another such lemma or lifts the layer.
fn heavy_proof(size: usize, rounds: usize, cites: bool) -> Certificate {
    let mut certificate = long_proof(1);
    let label = |number: usize| LemmaLabel {
        parent: number.checked_sub(1).map(Label::new),
        allowed: true,
        left: vec![FormulaId(0), FormulaId(2)],
        right: vec![FormulaId(0), FormulaId(3)],
    };
    let step = |rule: Rule, formula: u32| Step::Rule {
        rule,
        at: Label(0),
        formula: FormulaId(formula),
        to: Label(0),
    };
    let wide = |steps: Vec<Step>| Lemma { sequent: (0..size).map(label).collect(), steps };
    let closing = match cites {
        true => vec![Step::Lemma { lemma: 0, labels: vec![Label(0); size] }],
        false => vec![step(Rule::ImpR, 3), step(Rule::Id, 0)],
    };
    let round = [step(Rule::OrL, 2)].into_iter().chain(closing);
    let steps = std::iter::repeat_n(round, rounds).flatten().chain([step(Rule::Id, 0)]).collect();
    if let Evidence::Proof(proof) = &mut certificate.evidence {
        proof.lemmas = vec![wide(vec![step(Rule::Id, 0)]), wide(steps)];
    }
    certificate
}

pub fn run() {
    let check = |runs: usize, json: &str| {
        best_of(runs, || {
            is4::check(&is4::read(json.as_bytes()).expect("it reads")).expect("it is accepted")
        })
    };
    for steps in [100_000, 1_000_000] {
        let json = is4::to_json(&long_proof(steps / 4));
        let parse = best_of(3, || serde_json::from_str::<serde_json::Value>(&json));
        let seconds = check(3, &json);
        println!(
            "reading and checking {steps} steps: {seconds:.3} s, {:.1} times serde_json's parse into a Value",
            seconds / parse
        );
    }
    let (most, both) = (16_384, [true, true]);
    for (what, certificate) in [
        ("a chain of 16384 worlds by R", chain(most, [true, false], 1, 1)),
        ("by ≤", chain(most, [false, true], 1, 1)),
        ("by both", chain(most, both, 1, 1)),
        ("16384 worlds and 2048 formulas", chain(most, [false, false], 2047, 0)),
        ("16384 worlds and 4 million edges", chain(most, both, 1, 128)),
        ("citations that compare 20 million labels and formulas", heavy_proof(2000, 2000, true)),
        ("lifts that copy 20 million", heavy_proof(2000, 3333, false)),
    ] {
        println!("{what}: {:.2} s", check(1, &is4::to_json(&certificate)));
    }
}

//! Measures what is not a count of solved problems: latency, the checker, and large batches.

mod common;
#[allow(dead_code)]
#[path = "../tests/common/formulas.rs"]
mod formulas;

use common::{IS4, batch, median, memory, run};
use is4::Certificate;
use is4_check::{Evidence, Formula, FormulaId, Label, Model, Proof, Rule, Step, World, WorldId};
use std::fs;
use std::time::Instant;

fn best_of<T>(runs: usize, work: impl Fn() -> T) -> f64 {
    let time = |_| {
        let started = Instant::now();
        let result = work();
        let seconds = started.elapsed().as_secs_f64();
        drop(result);
        seconds
    };
    (0..runs).map(time).fold(f64::MAX, f64::min)
}

fn latency() {
    let lists = ["corpus/classics.txt", "corpus/small.txt"]
        .map(|list| fs::read_to_string(list).expect("the corpus is there"))
        .concat();
    let times: Vec<f64> = lists
        .lines()
        .filter_map(|line| line.split_once(": "))
        .map(|(_, text)| run(IS4, &["decide", text]).seconds)
        .collect();
    let slowest = times.iter().copied().fold(0.0, f64::max);
    println!(
        "decide, with minimising, on {} problems: median {:.1} ms, slowest {:.0} ms",
        times.len(),
        1e3 * median(times.clone()),
        1e3 * slowest
    );
    let [start, example] =
        [&["--version"][..], &["decide", "[](<>((c -> <>b) -> false) & <>b) -> false"]]
            .map(|arguments| median((0..300).map(|_| run(IS4, arguments).seconds).collect()));
    println!(
        "the paper's valid example: {:.2} ms, {:.1} times --version",
        1e3 * example,
        example / start
    );
}

/// A proof of `a -> (a | b) -> a`, in rounds of four steps that branch, close, and lift.
fn long_proof(rounds: usize) -> Certificate {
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

/// A chain in which R and ≤ are the same order, so that both closures are dense.
fn large_model(size: usize) -> Certificate {
    let world = |x: usize| {
        let next: Vec<WorldId> = (x + 1..size).take(1).map(WorldId::new).collect();
        World {
            left: Vec::new(),
            right: vec![FormulaId(0), FormulaId(1)],
            r: next.clone(),
            le: next,
        }
    };
    let model = Model { root: WorldId(0), worlds: (0..size).map(world).collect() };
    Certificate::new(
        "[]a".into(),
        vec![Formula::Atom("a".into()), Formula::Box(FormulaId(0))],
        FormulaId(1),
        Evidence::Model(model),
    )
}

fn checker() {
    let check = |json: &str| {
        best_of(3, || {
            is4::check(&is4::read(json.as_bytes()).expect("it reads")).expect("it is accepted")
        })
    };
    for steps in [100_000, 1_000_000] {
        let json = is4::to_json(&long_proof(steps / 4));
        let parse = best_of(3, || serde_json::from_str::<serde_json::Value>(&json));
        let seconds = check(&json);
        println!(
            "reading and checking {steps} steps: {seconds:.3} s, {:.1} times serde_json's parse into a Value",
            seconds / parse
        );
    }
    println!("reading and checking 2000 worlds: {:.2} s", check(&is4::to_json(&large_model(2000))));
}

fn batches() {
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    let path = |name: &str| folder.path().join(name).to_string_lossy().into_owned();
    let mut random = fastrand::Rng::with_seed(1);
    for size in [10_000, 100_000] {
        let lines = (0..size).map(|_| {
            format!(
                "{}\n",
                formulas::random_over(&mut random, 30, &formulas::LEAVES, &["&", "|", "->"])
            )
        });
        let (list, archive) = (path("list.txt"), path(&size.to_string()));
        fs::write(&list, lines.collect::<String>()).expect("the list can be written");
        let [one, two] = ["1", "2"].map(|jobs| best_of(2, || batch(&[&list, "--jobs", jobs])));
        println!(
            "{size} problems: {one:.1} s with one job, {:.2} times as fast with two",
            one / two
        );
        let archived = batch(&[&list, "--archive", &archive]);
        println!(
            "  into an archive: {:.1} s, {}; audit: {:.1} s",
            archived.seconds,
            memory(archived.megabytes),
            run(IS4, &["audit", &archive]).seconds
        );
    }
}

fn main() {
    latency();
    checker();
    batches();
}

//! Measures what is not a count of solved problems. Name the parts to run, or none for all.

mod axioms;
mod checker;
#[path = "../common/mod.rs"]
mod common;
mod coq;
#[path = "../../tests/common/families.rs"]
mod families;
#[allow(dead_code)]
#[path = "../../tests/common/formulas.rs"]
mod formulas;
mod growth;
#[path = "../../tests/common/questions.rs"]
mod questions;

use common::{IS4, batch, best_of, median, memory, run};
use std::fs;

const PAPER_EXAMPLE: &str = "[](<>((c -> <>b) -> false) & <>b) -> false";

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
    let [start, example] = [&["--version"][..], &["decide", PAPER_EXAMPLE]]
        .map(|arguments| median((0..300).map(|_| run(IS4, arguments).seconds).collect()));
    println!(
        "the paper's valid example: {:.2} ms, {:.1} times --version",
        1e3 * example,
        example / start
    );
}

fn random_problems(count: usize) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    (0..count)
        .map(|_| {
            formulas::random_over(&mut random, 30, &formulas::LEAVES, &["&", "|", "->"]).to_string()
                + "\n"
        })
        .collect()
}

fn batches() {
    let folder = tempfile::tempdir().expect("there is a temporary folder");
    let path = |name: &str| folder.path().join(name).to_string_lossy().into_owned();
    for size in [10_000, 100_000] {
        let (list, archive) = (path("list.txt"), path(&size.to_string()));
        fs::write(&list, random_problems(size)).expect("the list can be written");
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
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    let parts: &[(&str, fn())] = &[
        ("latency", latency),
        ("checker", checker::run),
        ("checker-limits", checker::run_at_the_limits),
        ("batches", batches),
        ("chains", growth::chains),
        ("families", growth::families),
        ("unlucky", axioms::unlucky),
        ("questions", axioms::known_questions),
        ("principles", axioms::principles),
        ("schemes", axioms::spelt_out),
        ("coq", coq::run_all),
    ];
    for (name, part) in parts.iter().copied() {
        if wanted.is_empty() || wanted.iter().any(|it| it == name) {
            part();
        }
    }
}

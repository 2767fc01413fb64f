//! Runs `is4` and its peers side by side. See `docs/performance.md`.

mod cactus;
#[path = "../common/mod.rs"]
mod common;
mod peer;

use clap::Parser;
use common::{Answer, IS4, batch, median, memory, run};
use peer::Peer;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Below this, a peer's time is mostly the start of its process.
const MEASURABLE: f64 = 0.02;

/// Run is4 and its peers on the same problems, one at a time
#[derive(Parser)]
struct Arguments {
    /// Files of problems, or folders of such files
    #[arg(default_value = "corpus/classics.txt")]
    sets: Vec<String>,
    /// Seconds for each problem
    #[arg(long, default_value = "1")]
    timeout: f64,
    /// The engine of is4
    #[arg(long, default_value = "auto")]
    engine: String,
    /// The executable of intuitR. It gets the problems without modalities
    #[arg(long)]
    intuitr: Option<PathBuf>,
    /// The executable of CEGARBox. It decides classical S4, so give it embedded problems only
    #[arg(long)]
    cegarbox: Option<PathBuf>,
    /// Peers get the problem of the same name from here, such as the original of an embedding
    #[arg(long)]
    originals: Option<PathBuf>,
    /// Names and verdicts to compare with, separated by a tab
    #[arg(long, default_value = "corpus/expected.tsv")]
    expected: PathBuf,
    /// Where to draw the cactus plot
    #[arg(long, default_value = "target/cactus.svg")]
    plot: PathBuf,
    /// Passed by cargo
    #[arg(long, hide = true)]
    bench: bool,
}

/// The canonical text of each problem under `path`, by name.
fn statements(path: &Path) -> BTreeMap<String, String> {
    if let Ok(members) = path.read_dir() {
        return members.flatten().flat_map(|member| statements(&member.path())).collect();
    }
    let path = path.to_string_lossy();
    let names = batch(&[&path, "--timeout", "0"]).answers.into_iter().map(|answer| answer.name);
    let texts = run(IS4, &["fmt", "-f", &path]).out;
    names
        .zip(texts.lines().map(|line| line.rsplit(": ").next().unwrap_or(line).to_owned()))
        .collect()
}

/// Prints each problem on which `other` contradicts is4, and returns their number.
fn disagreements<'a>(
    ours: &[Answer],
    source: &str,
    other: impl Fn(&str) -> Option<&'a str>,
) -> usize {
    let contradicts = |answer: &&Answer| {
        let theirs = other(&answer.name).filter(|theirs| {
            theirs.ends_with("valid")
                && answer.verdict.ends_with("valid")
                && *theirs != answer.verdict
        });
        theirs
            .inspect(|theirs| {
                println!(
                    "  DISAGREEMENT on {}: is4 says {}, {source} says {theirs}",
                    answer.name, answer.verdict
                )
            })
            .is_some()
    };
    ours.iter().filter(contradicts).count()
}

fn print_ratio(ours: &[Answer], theirs: &[Answer], limit: f64) {
    let pairs = ours
        .iter()
        .filter_map(|our| Some((our, theirs.iter().find(|their| their.name == our.name)?)));
    let both: Vec<(f64, f64)> = pairs
        .filter(|(a, b)| a.is_solved(limit) && b.is_solved(limit))
        .map(|(a, b)| (a.seconds.max(1e-4), b.seconds))
        .collect();
    let (our_total, their_total) =
        both.iter().fold((0.0, 0.0), |sum, pair| (sum.0 + pair.0, sum.1 + pair.1));
    let ratios: Vec<f64> = both
        .iter()
        .filter(|pair| pair.0.max(pair.1) >= MEASURABLE)
        .map(|pair| pair.1 / pair.0)
        .collect();
    println!(
        "    on the {} that both solve: {their_total:.2} s against {our_total:.2} s for is4",
        both.len()
    );
    println!(
        "    on the {} of those that take one {MEASURABLE} s or more: median {:.1} times the time of is4",
        ratios.len(),
        median(ratios.clone())
    );
}

fn main() -> ExitCode {
    let Arguments { sets, timeout, engine, intuitr, cegarbox, originals, expected, plot, .. } =
        Arguments::parse();
    let peers: Vec<Peer> =
        intuitr.map(Peer::IntuitR).into_iter().chain(cegarbox.map(Peer::CegarBox)).collect();
    let table =
        std::fs::read_to_string(&expected).expect("the file of expected verdicts is readable");
    let expected: BTreeMap<&str, &str> = table
        .lines()
        .filter_map(|line| Some((line.split('\t').next()?, line.split('\t').nth(1)?)))
        .collect();
    let mut curves: BTreeMap<&str, Vec<f64>> = BTreeMap::new();
    let mut report = |prover: &'static str, answers: &[Answer]| {
        let times: Vec<f64> = answers
            .iter()
            .filter(|answer| answer.is_solved(timeout))
            .map(|answer| answer.seconds)
            .collect();
        println!(
            "  {prover}: {} of {} solved, the slowest in {:.3} s",
            times.len(),
            answers.len(),
            times.iter().copied().fold(0.0, f64::max)
        );
        curves.entry(prover).or_default().extend(times);
    };
    let mut faults = 0;
    for set in &sets {
        let ours =
            batch(&[set, "--jobs", "1", "--engine", &engine, "--timeout", &timeout.to_string()]);
        println!("{set}, {timeout} s each");
        report("is4", &ours.answers);
        let unsolved: Vec<&str> = ours
            .answers
            .iter()
            .filter(|answer| !answer.is_solved(timeout))
            .map(|answer| answer.name.as_str())
            .collect();
        println!(
            "    {}; unsolved: {}",
            memory(ours.megabytes),
            if unsolved.is_empty() { "none".into() } else { unsolved.join(" ") }
        );
        faults += ours
            .answers
            .iter()
            .filter(|answer| answer.verdict == "error")
            .inspect(|answer| println!("  ERROR on {}", answer.name))
            .count();
        faults += disagreements(&ours.answers, "the table", |name| expected.get(name).copied());
        for peer in &peers {
            let texts = statements(originals.as_deref().unwrap_or(Path::new(set)));
            let theirs: Vec<Answer> = ours
                .answers
                .iter()
                .filter_map(|our| peer.decide(&our.name, texts.get(&our.name)?, timeout))
                .collect();
            report(peer.name(), &theirs);
            print_ratio(&ours.answers, &theirs, timeout);
            faults += disagreements(&ours.answers, peer.name(), |name| {
                theirs.iter().find(|their| their.name == name).map(|their| their.verdict.as_str())
            });
        }
    }
    std::fs::write(&plot, cactus::plot(curves, timeout)).expect("the plot can be written");
    println!("{faults} errors and disagreements; the plot is in {}", plot.display());
    ExitCode::from(u8::from(faults > 0))
}

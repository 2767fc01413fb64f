//! Runs `is4` and its peers side by side. See `docs/performance.md`.

mod cactus;
#[path = "../common/mod.rs"]
mod common;
mod prover;

use clap::Parser;
use common::{Answer, IS4, batch, memory, run};
use is4::Logic;
use prover::Prover;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Run is4 and its peers on the same problems, one at a time
#[derive(Parser)]
struct Arguments {
    /// Files of problems, or folders of such files
    #[arg(default_value = "corpus/classics.txt")]
    sets: Vec<String>,
    /// Seconds for each problem
    #[arg(long, default_value = "1")]
    timeout: f64,
    /// The logic
    #[arg(long, default_value = "IS4")]
    logic: Logic,
    /// The engine of is4
    #[arg(long, default_value = "auto")]
    engine: String,
    /// The executable of intuitR. It gets the problems without modalities
    #[arg(long)]
    intuitr: Option<PathBuf>,
    /// The executable of CEGARBox. It decides classical logic, so give it embedded problems only
    #[arg(long, conflicts_with = "intuitr")]
    cegarbox: Option<PathBuf>,
    /// Peers get the problem of the same name from here, such as the original of an embedding
    #[arg(long)]
    originals: Option<PathBuf>,
    /// Tables of verdicts to compare with: a name, then a column for each logic or one for IS4
    #[arg(long, default_values = ["corpus/expected.tsv", "corpus/cube.tsv"])]
    expected: Vec<PathBuf>,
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

fn verdicts(table: &str, logic: Logic) -> impl Iterator<Item = (&str, &str)> {
    let mut heads = table.lines().next().unwrap_or_default().split('\t');
    let column =
        heads.position(|head| head == logic.to_string()).or((logic == Logic::IS4).then_some(1));
    table
        .lines()
        .filter_map(move |line| Some((line.split('\t').next()?, line.split('\t').nth(column?)?)))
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

/// A name without its size: `path_p` of `path_p.50`, and `lift` of `lift2x`.
fn family(name: &str) -> &str {
    let name = name.rsplit('/').next().and_then(|file| file.split(':').next()).unwrap_or(name);
    let stem = name.rfind(|c: char| c.is_ascii_digit()).map_or(name, |last| &name[..last]);
    stem.trim_end_matches(|c: char| c.is_ascii_digit()).trim_end_matches(['.', '_', '+'])
}

/// For each family and for all: how many each side solves, and their times on what both solve.
fn print_families(pairs: &[(Answer, Answer)], limit: f64) {
    let mut families: BTreeMap<&str, Vec<&(Answer, Answer)>> = BTreeMap::new();
    pairs.iter().for_each(|pair| families.entry(family(&pair.0.name)).or_default().push(pair));
    println!("    family            is4  peer  is4 (s)  peer (s)  ratio  only the peer solves");
    for (name, pairs) in families.into_iter().chain([("all", pairs.iter().collect())]) {
        let solved = |ours: bool, theirs: bool| {
            pairs
                .iter()
                .filter(move |(a, b)| (a.is_solved(limit), b.is_solved(limit)) == (ours, theirs))
        };
        let both = solved(true, true).count();
        let (ours, theirs) = solved(true, true)
            .fold((0.0, 0.0), |sum, (a, b)| (sum.0 + a.seconds, sum.1 + b.seconds));
        let missed: Vec<&str> = solved(false, true).map(|pair| pair.0.name.as_str()).collect();
        println!(
            "    {name:<16}{:>5}{:>6}{ours:>9.3}{theirs:>10.3}{:>7.2}  {}",
            both + solved(true, false).count(),
            both + missed.len(),
            ours / theirs,
            missed.join(" ")
        );
    }
}

fn main() -> ExitCode {
    let Arguments {
        sets,
        timeout,
        logic,
        engine,
        intuitr,
        cegarbox,
        originals,
        expected,
        plot,
        ..
    } = Arguments::parse();
    let peer = intuitr.map(Prover::IntuitR).or(cegarbox.map(Prover::CegarBox));
    let tables = expected
        .iter()
        .map(|path| std::fs::read_to_string(path).expect("the table of verdicts is readable"));
    let tables: Vec<String> = tables.collect();
    let expected: BTreeMap<&str, &str> =
        tables.iter().flat_map(|table| verdicts(table, logic)).collect();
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
    let (mut faults, limit, logic_name) = (0, timeout.to_string(), logic.to_string());
    for set in &sets {
        let ours = batch(&[
            set,
            "--jobs",
            "1",
            "--engine",
            &engine,
            "--logic",
            &logic_name,
            "--timeout",
            &limit,
        ]);
        println!("{set} in {logic}, {timeout} s each");
        let unsolved = ours.answers.iter().filter(|answer| !answer.is_solved(timeout));
        let unsolved: Vec<&str> = unsolved.map(|answer| answer.name.as_str()).collect();
        println!(
            "  one batch: {}; unsolved: {}",
            memory(ours.megabytes),
            if unsolved.is_empty() { "none".into() } else { unsolved.join(" ") }
        );
        let errors = ours.answers.iter().filter(|answer| answer.verdict == "error");
        faults += errors.inspect(|answer| println!("  ERROR on {}", answer.name)).count();
        faults += disagreements(&ours.answers, "the table", |name| expected.get(name).copied());
        let Some(peer) = &peer else {
            report("is4", &ours.answers);
            continue;
        };
        let texts = statements(Path::new(set));
        let their_texts = originals.as_deref().map(statements);
        let pair = |Answer { name, .. }: &Answer| {
            let theirs = peer.decide(
                name,
                their_texts.as_ref().unwrap_or(&texts).get(name)?,
                logic,
                timeout,
            )?;
            Some((Prover::Is4.decide(name, texts.get(name)?, logic, timeout)?, theirs))
        };
        let pairs: Vec<(Answer, Answer)> = ours.answers.iter().filter_map(pair).collect();
        let (ours, theirs): (Vec<Answer>, Vec<Answer>) = pairs.iter().cloned().unzip();
        report("is4", &ours);
        report(peer.name(), &theirs);
        print_families(&pairs, timeout);
        faults += disagreements(&ours, peer.name(), |name| {
            theirs.iter().find(|their| their.name == name).map(|their| their.verdict.as_str())
        });
    }
    std::fs::write(&plot, cactus::plot(curves, timeout)).expect("the plot can be written");
    println!("{faults} errors and disagreements; the plot is in {}", plot.display());
    ExitCode::from(u8::from(faults > 0))
}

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
    /// Seconds of CPU time for each problem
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
    /// The executable of CEGARBox. It decides K, T and S4, so in IK, IT and IS4 give it embedded problems only
    #[arg(long, conflicts_with = "intuitr")]
    cegarbox: Option<PathBuf>,
    /// Peers get the problem of the same name from here, such as the original of an embedding
    #[arg(long)]
    originals: Option<PathBuf>,
    /// Tables of verdicts to compare with: a name, then a column for each logic or one for IS4
    #[arg(long, default_values = ["corpus/expected.tsv", "corpus/cube.tsv", "corpus/wider.tsv"])]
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
    let wanted = |head: &str| head == logic.to_string() || (head, logic) == ("verdict", Logic::IS4);
    let column = heads.position(wanted);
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

/// What has been measured so far.
struct Comparison {
    logic: Logic,
    timeout: f64,
    /// For each prover, its times on what it has solved.
    curves: BTreeMap<&'static str, Vec<f64>>,
}

impl Comparison {
    /// Gives `prover` each of `problems` that is in its logic, and prints how it did.
    fn measure(&mut self, prover: &Prover, problems: &BTreeMap<String, String>) -> Vec<Answer> {
        let decide =
            |(name, text): (&String, &String)| prover.decide(name, text, self.logic, self.timeout);
        let results: Vec<_> = problems.iter().filter_map(decide).collect();
        let (solved, unsolved): (Vec<_>, Vec<_>) =
            results.iter().partition(|(answer, _)| answer.is_solved(self.timeout));
        let times: Vec<f64> = solved.iter().map(|(answer, _)| answer.seconds).collect();
        let unsolved: Vec<&str> = unsolved.iter().map(|(answer, _)| &*answer.name).collect();
        println!(
            "  {}: {} of {} solved, each within {:.3} s and {}; unsolved: {}",
            prover.name(),
            solved.len(),
            results.len(),
            times.iter().copied().fold(0.0, f64::max),
            memory(solved.iter().filter_map(|(_, megabytes)| *megabytes).max()),
            if unsolved.is_empty() { "none".into() } else { unsolved.join(" ") }
        );
        self.curves.entry(prover.name()).or_default().extend(times);
        results.into_iter().map(|(answer, _)| answer).collect()
    }
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let Arguments { logic, timeout, .. } = arguments;
    let is4 = Prover::Is4 { engine: arguments.engine };
    let peer = arguments.intuitr.map(Prover::IntuitR).or(arguments.cegarbox.map(Prover::CegarBox));
    let read = |path| std::fs::read_to_string(path).expect("the table of verdicts is readable");
    let tables: Vec<String> = arguments.expected.iter().map(read).collect();
    let expected: BTreeMap<&str, &str> =
        tables.iter().flat_map(|table| verdicts(table, logic)).collect();
    let originals = arguments.originals.as_deref().map(statements);

    let mut comparison = Comparison { logic, timeout, curves: BTreeMap::new() };
    let mut faults = 0;
    for set in &arguments.sets {
        println!("{set} in {logic}, {timeout} s each");
        let mut problems = statements(Path::new(set));
        let ours = comparison.measure(&is4, &problems);
        for answer in ours.iter().filter(|answer| answer.verdict == "error") {
            println!("  ERROR on {}", answer.name);
            faults += 1;
        }
        faults += disagreements(&ours, "the table", |name| expected.get(name).copied());

        let Some(peer) = &peer else { continue };
        if let Some(originals) = &originals {
            let original = |name: String| originals.get(&name).map(|text| (name, text.clone()));
            problems = problems.into_keys().filter_map(original).collect();
        }
        let theirs = comparison.measure(peer, &problems);
        let their = |name: &str| theirs.iter().find(|answer| answer.name == name);
        faults += disagreements(&ours, peer.name(), |name| Some(&their(name)?.verdict));
        let pair = |answer: &Answer| Some((answer.clone(), their(&answer.name)?.clone()));
        print_families(&Vec::from_iter(ours.iter().filter_map(pair)), timeout);
    }
    let plot = cactus::plot(comparison.curves, timeout);
    std::fs::write(&arguments.plot, plot).expect("the plot can be written");
    println!("{faults} errors and disagreements; the plot is in {}", arguments.plot.display());
    ExitCode::from(u8::from(faults > 0))
}

//! `is4 relate`

use super::attempt::with_cause;
use super::axioms::Axioms;
use super::figures::Figures;
use super::input::{self, Reader};
use super::logics::{self, Chosen};
use super::options::{Memory, seconds};
use super::output::{Kind, Output, print_beside};
use super::worker::file_of;
use super::{Finished, Status, after_writing, console, report};
use crate::archive::disk::Writer;
use crate::archive::{Entry, Layout, Outcome};
use crate::asking::{self, Relation};
use crate::decide::Options;
use crate::relate::Pair;
use crate::syntax::{Reading, Wanted};
use crate::system::files::shown;
use crate::system::signals;
use clap::Args;
use is4_check::{Logic, Verdict};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::Duration;

const EXAMPLES: &str = "\
Each line of the output has two names and a verdict: whether the logic, with the first principle as a
scheme, proves the second.

Examples:
  is4 relate principles.txt
  is4 relate principles.txt --logic CK -o map.svg
  is4 relate principles.txt --archive results --fragment -o map.tex";

/// Find which principles give which
#[derive(Args)]
#[command(after_help = format!("{}\n\n{EXAMPLES}", logics::NAMES))]
pub struct Relate {
    /// The principles, each on a line as NAME: FORMULA; - is standard input
    #[arg(value_name = "PRINCIPLES")]
    file: PathBuf,
    /// The logic to which each principle is added
    #[arg(long, value_name = "NAME", default_value = "IS4", value_parser = logics::one)]
    logic: Chosen<Logic>,
    /// Keep the certificate of each pair in this folder
    #[arg(long, value_name = "DIR")]
    archive: Option<PathBuf>,
    /// Draw the diagram (.dot, .svg, .pdf, .png, .tex), or write the lines (.txt). Repeatable
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,
    /// The format of each -o, whatever its extension
    #[arg(long, value_name = "FORMAT", requires = "output", value_parser = Kind::parser(|kind| !kind.is_certificate()))]
    to: Option<Kind>,
    /// Print one JSON object in place of the lines
    #[arg(long)]
    json: bool,
    /// Give up on a pair after this long
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds, allow_negative_numbers = true)]
    timeout: Duration,
    #[command(flatten)]
    memory: Memory,
    #[command(flatten)]
    axioms: Axioms,
    #[command(flatten)]
    reader: Reader,
    #[command(flatten)]
    figures: Figures,
}

/// What became of one pair.
struct Settled {
    verdict: Option<Verdict>,
    status: Status,
    /// What the evidence is, or why there is none.
    remark: String,
}

type Results = BTreeMap<(usize, usize), Settled>;

impl Relate {
    pub fn run(&self) -> Finished {
        let outputs = Output::all(&self.output, self.to, Kind::Svg, Some(&self.file))?;
        if let Some(output) = outputs.iter().find(|output| output.kind.is_certificate()) {
            return Err(
                output.failure("a certificate is of one pair; `--archive DIR` keeps them all")
            );
        }
        let mut relation = self.read()?;
        let open = |folder| Writer::open(folder, Layout::Mixed);
        let archive = self.archive.as_deref().map(open).transpose()?;
        let options = self.memory.start(Some(self.timeout));
        let (results, stored) = settle(&mut relation, &options, archive.as_ref());
        let mut written = vec![stored, archive.map_or(Ok(()), Writer::finish)];

        let text =
            if self.json { format!("{}\n", json(&relation, &results)) } else { relation.table() };
        written.push(print_beside(&self.output, &text));
        for (&(from, to), settled) in results.iter().filter(|(_, it)| it.verdict.is_none()) {
            console::tell(&format!("{}: {}", title(&relation.names, from, to), settled.remark));
        }
        for warning in relation.warnings(&options) {
            console::tell(&format!("warning: {warning}"));
        }
        console::tell(&relation.summary());
        let style = self.figures.style();
        written.extend(outputs.iter().map(|output| match output.kind.figure() {
            Some(format) => output.write_drawing(|| relation.draw(format, &style)),
            None => output.write_text(|| relation.table()),
        }));
        let status = results.values().map(|it| it.status).fold(Status::Success, Status::max);
        Ok(after_writing(status, written))
    }

    fn read(&self) -> Result<Relation, String> {
        let logic = *self.logic.announce();
        let reading = Reading { has_axioms: true, ..self.reader.reading_for(Wanted::One(logic))? };
        let axioms = self.axioms.read(&reading, self.reader.strict)?;
        let (jobs, _) = input::jobs(std::slice::from_ref(&self.file), &reading);
        let problems: Vec<_> =
            jobs.into_iter().collect::<Result<_, _>>().map_err(|(_, why)| why)?;
        if problems.is_empty() {
            return Err(format!("{} holds no principle", shown(&self.file)));
        }
        let relation = Relation::read(logic, axioms, &problems, &reading)?;
        if self.reader.strict {
            relation.principles.iter().try_for_each(input::refuse_notes)?;
        }
        relation.notes().iter().for_each(|note| console::note(note));
        Ok(relation)
    }
}

/// The name of a pair in an archive.
fn title(names: &[String], from: usize, to: usize) -> String {
    format!("{} gives {}", names[from], names[to])
}

/// Also returns the first failure of the archive. That stops the search, but costs no verdict.
fn settle(
    relation: &mut Relation,
    options: &Options,
    archive: Option<&Writer>,
) -> (Results, Result<(), String>) {
    let (names, progress) =
        (relation.names.clone(), console::progress_bar(relation.pairs().count()));
    let (mut results, mut stored) = (Results::new(), Ok(()));
    relation.settle(options, &mut |pair| {
        let mut settled = outcome(&pair);
        if let Some(archive) = archive.filter(|_| stored.is_ok()) {
            let name = title(&names, pair.from, pair.to);
            stored = enter(archive, &name, &pair, &mut settled).inspect_err(|_| signals::stop());
        }
        results.insert((pair.from, pair.to), settled);
        progress.inc(1);
    });
    progress.finish_and_clear();
    for (&(from, to), settled) in &results {
        relation.proves[from][to] = settled.verdict.map(|verdict| verdict == Verdict::Valid);
    }
    (results, stored)
}

fn outcome(pair: &Pair) -> Settled {
    match &pair.answer {
        Ok(decision) => Settled {
            verdict: Some(decision.verdict),
            status: Status::Success,
            remark: asking::gist(decision),
        },
        Err(why) => {
            let remark = with_cause(why.clone()).to_string();
            Settled { verdict: None, status: why.into(), remark }
        }
    }
}

/// Lists a pair in the archive. If an earlier run has settled it, that verdict stands.
fn enter(archive: &Writer, name: &str, pair: &Pair, settled: &mut Settled) -> Result<(), String> {
    let subject = asking::subject(&pair.question);
    if let Some(kept) = archive.keep(name, &subject)? {
        if settled.status == Status::Unknown {
            let remark = "kept from the archive".into();
            *settled = Settled { verdict: kept.verdict(), status: Status::Success, remark };
        }
        return Ok(());
    }
    let reason = match pair.answer.as_ref().map(|decision| (decision.verdict, file_of(decision))) {
        Ok((verdict, Ok(json))) => return archive.store(name, &subject, verdict.into(), &json),
        Ok((_, Err(why))) => why.to_string(),
        Err(_) => settled.remark.clone(),
    };
    archive.record(&Entry::undecided(name.into(), Some(subject), Outcome::Unknown, reason))
}

fn json(relation: &Relation, results: &Results) -> Value {
    let Relation { logic, axioms, names, principles, .. } = relation;
    let principle = |at: usize| json!({"name": names[at], "statement": principles[at].to_string()});
    let pair = |(&(from, to), settled): (&(usize, usize), &Settled)| {
        let verdict = relation.verdict(from, to);
        json!({"from": names[from], "to": names[to], "verdict": verdict, "remark": settled.remark})
    };
    let mut object = json!({
        "logic": logic.to_string(),
        "principles": (0..names.len()).map(principle).collect::<Value>(),
        "pairs": results.iter().map(pair).collect::<Value>(),
    });
    report::add_axioms(&mut object, axioms);
    object
}

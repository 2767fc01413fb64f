//! `is4 batch`

use super::input::{self, Job};
use super::options::Search;
use super::output::within_limit;
use super::{Finished, Status, console, report};
use crate::archive::{Entry, Outcome, Writer};
use crate::text::{count, join, printable};
use crate::{Formula, Logic, Options, decide, parallel, to_json};
use clap::Args;
use indicatif::{ProgressBar, ProgressStyle};
use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

const EXAMPLES: &str = "\
Each line of the output has a name, then valid, invalid, unknown or error, the seconds, and a remark.

Examples:
  is4 batch problems.txt --timeout 10
  is4 batch iltp/ --timeout 1 --archive results
  is4 batch problems.txt --shard 2/8 --archive shard-2";

/// Decide many problems, in parallel
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Batch {
    /// Files of problems, or folders of such files; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Keep the certificates in this folder. Running again resumes
    #[arg(long, value_name = "DIR")]
    archive: Option<PathBuf>,
    /// The logic: IK, ID, IT, IKB, IDB, ITB, IK4, ID4, IS4, IK5, ID5, IK45, ID45, IKB5 or IS5
    #[arg(long, value_name = "NAME", default_value = "IS4")]
    logic: Logic,
    /// The number of problems at a time [default: all cores]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Take only problem I and every Nth after it; I is from 1 to N
    #[arg(long, value_name = "I/N", value_parser = shard, default_value = "1/1")]
    shard: (usize, usize),
    /// Look for smallest countermodels
    #[arg(long)]
    minimize: bool,
    #[command(flatten)]
    search: Search,
}

fn shard(text: &str) -> Result<(usize, usize), &'static str> {
    let numbers = text
        .split_once('/')
        .and_then(|(index, total)| Some((index.parse().ok()?, total.parse().ok()?)));
    numbers
        .filter(|(index, total)| (1..=*total).contains(index))
        .ok_or("expected I/N with I from 1 to N, such as 2/8")
}

struct Answer {
    outcome: Outcome,
    status: Status,
    remark: String,
}

impl Answer {
    fn decided(outcome: Outcome, remark: String) -> Self {
        Self { outcome, status: Status::Success, remark }
    }

    fn undecided(status: Status, remark: String) -> Self {
        Self {
            outcome: if status == Status::Unknown { Outcome::Unknown } else { Outcome::Error },
            status,
            remark,
        }
    }
}

struct Worker<'w> {
    options: &'w Options,
    archive: Option<&'w Writer>,
}

impl Batch {
    pub fn run(&self) -> Finished {
        let started = Instant::now();
        let all = input::jobs(&self.files);
        if all.is_empty() {
            return Err("there is no problem to decide".into());
        }
        let jobs: Vec<Job> = all.into_iter().skip(self.shard.0 - 1).step_by(self.shard.1).collect();
        let archive = self.archive.as_deref().map(Writer::open).transpose()?;
        let options = self.search.start(self.logic, self.minimize);
        let worker = Worker { options: &options, archive: archive.as_ref() };

        let progress = progress_bar(jobs.len());
        let (mut tally, mut status, mut failure) = (BTreeMap::new(), Status::Success, None);
        let threads = self.jobs.map_or_else(parallel::all_cores, usize::from);
        let work = |job: &Job| worker.run(job).inspect(|_| progress.inc(1));
        parallel::in_order(&jobs, threads, work, |results| {
            let mut lines = String::new();
            let stored =
                results.into_iter().filter_map(|(_, result)| result).try_for_each(|result| {
                    let (line, answer) = result?;
                    *tally.entry(answer.outcome).or_insert(0) += 1;
                    status = status.max(answer.status);
                    lines += &line;
                    Ok(())
                });
            failure = stored.and(progress.suspend(|| console::print(lines))).err();
            if failure.is_none() {
                return ControlFlow::Continue(());
            }
            worker.stop();
            ControlFlow::Break(())
        });
        progress.finish_and_clear();
        let finished = archive.map_or(Ok(()), Writer::finish);
        failure.map_or(finished, Err)?;

        let done: usize = tally.values().sum();
        let counts =
            join(tally.iter().map(|(outcome, number)| format!(", {number} {outcome}")), "");
        console::tell(&format!(
            "{} in {:.2} s{counts}",
            count(done, "problem"),
            started.elapsed().as_secs_f64()
        ));
        if done < jobs.len() {
            console::tell(&format!(
                "interrupted, with {} not yet begun",
                count(jobs.len() - done, "problem")
            ));
            status = status.max(Status::Unknown);
        }
        Ok(status)
    }
}

/// It shows only if standard error is a terminal.
fn progress_bar(length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len}  {elapsed}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let progress = ProgressBar::new(length as u64).with_style(style);
    if !progress.is_hidden() {
        progress.enable_steady_tick(Duration::from_millis(250));
    }
    progress
}

impl Worker<'_> {
    fn stop(&self) {
        self.options.interrupt.iter().for_each(|flag| flag.store(true, Ordering::Relaxed));
    }

    /// The line for a job, unless the batch has been stopped. Only the archive can fail.
    fn run(&self, job: &Job) -> Option<Result<(String, Answer), String>> {
        if self.options.is_interrupted() {
            return None;
        }
        let started = Instant::now();
        let (name, formula) = match job {
            Ok(problem) => (
                problem.name(),
                problem
                    .parse()
                    .map_err(|error| format!("{}: {}", problem.place(&error), error.summary())),
            ),
            Err((name, why)) => (name.clone(), Err(why.clone())),
        };
        let answer = match formula {
            Ok(formula) => self.decide(&name, &formula),
            Err(why) => self.give_up(&name, None, Answer::undecided(Status::BadInput, why)),
        };
        let line = |answer: &Answer| {
            format!(
                "{name}\t{}\t{:.4}\t{}\n",
                answer.outcome,
                started.elapsed().as_secs_f64(),
                printable(&answer.remark)
            )
        };
        Some(answer.map(|answer| (line(&answer), answer)))
    }

    fn decide(&self, name: &str, formula: &Formula) -> Result<Answer, String> {
        let notes = join(formula.notes().iter().map(|note| format!("; {note}")), "");
        if let Some(archive) = self.archive
            && let Some(outcome) = archive.keep(name, &formula.to_string())?
        {
            return Ok(Answer::decided(outcome, format!("kept from the archive{notes}")));
        }
        let decision = match decide(formula, self.options) {
            Ok(decision) => decision,
            Err(why) => {
                return self.give_up(
                    name,
                    Some(formula),
                    Answer::undecided((&why).into(), why.to_string()),
                );
            }
        };
        if let Some(archive) = self.archive {
            match within_limit(to_json(&decision.certificate).as_bytes()) {
                Ok(json) => archive.store(
                    name,
                    &decision.certificate.statement,
                    decision.verdict.into(),
                    json,
                )?,
                Err(why) => {
                    return self.give_up(
                        name,
                        Some(formula),
                        Answer::undecided(Status::Unknown, why),
                    );
                }
            }
        }
        Ok(Answer::decided(decision.verdict.into(), report::summary(&decision) + &notes))
    }

    fn give_up(
        &self,
        name: &str,
        formula: Option<&Formula>,
        answer: Answer,
    ) -> Result<Answer, String> {
        let entry = || {
            Entry::undecided(
                name.into(),
                formula.map(Formula::to_string),
                answer.outcome,
                answer.remark.clone(),
            )
        };
        self.archive.map_or(Ok(()), |archive| archive.record(entry())).map(|()| answer)
    }
}

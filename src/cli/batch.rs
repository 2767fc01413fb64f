//! `is4 batch`

use super::axioms::Axioms;
use super::input::{self, Claims, Job, Reader};
use super::logics::{self, Chosen, Selection};
use super::options::Search;
use super::worker::{Answer, Worker};
use super::{Finished, Status, console, report};
use crate::archive::disk::Writer;
use crate::archive::{INDEX, Layout, Outcome};
use crate::asking;
use crate::decide::Options;
use crate::question::Axiom;
use crate::syntax::Reading;
use crate::syntax::problem::Skipped;
use crate::system::{parallel, signals};
use crate::text::{count, join, printable};
use clap::Args;
use is4_check::Logic;
use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::time::Instant;

const EXAMPLES: &str = "\
Each line of the output has a name, then valid, invalid, unknown or error, the seconds, and a remark.

Examples:
  is4 batch problems.txt --timeout 10
  is4 batch paper.tex --logic IK --list-skipped
  is4 batch paper.tex --logic stated --claims
  is4 batch problems.txt --logic CK --axiom k4 --timeout 10
  is4 batch iltp/ --timeout 1 --archive results
  is4 batch problems.txt --shard 2/8 --archive shard-2";

/// Decide many problems, in parallel
#[derive(Args)]
#[command(after_help = format!("{}\n\n{EXAMPLES}", logics::NAMES))]
pub struct Batch {
    /// Files of problems, LaTeX manuscripts, or folders; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Keep the certificates in this folder. Running again resumes
    #[arg(long, value_name = "DIR")]
    archive: Option<PathBuf>,
    /// The logic; or `stated` for the one that each problem names, and IS4 where it names none
    #[arg(long, value_name = "NAME", default_value = "IS4", value_parser = logics::one_or("stated"))]
    logic: Chosen<Option<Logic>>,
    /// The number of problems at a time [default: all cores]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Take only problem I and every Nth after it; I is from 1 to N
    #[arg(long, value_name = "I/N", value_parser = shard, default_value = "1/1")]
    shard: (usize, usize),
    /// Look for smallest countermodels and shorter proofs
    #[arg(long)]
    minimize: bool,
    /// Say which mathematics of a manuscript was skipped, and why
    #[arg(long, aliases = ["skipped", "show-skipped"])]
    list_skipped: bool,
    /// Print SZS status lines in place of the usual ones, for programs that run provers
    #[arg(long)]
    szs: bool,
    #[command(flatten)]
    axioms: Axioms,
    #[command(flatten)]
    reader: Reader,
    #[command(flatten)]
    claims: Claims,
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

#[derive(Default)]
struct Tally {
    outcomes: BTreeMap<Outcome, usize>,
    status: Option<Status>,
}

impl Batch {
    pub fn run(&self) -> Finished {
        let started = Instant::now();
        let logic = *self.logic.announce();
        let has_axioms = !self.axioms.is_empty();
        self.search.check(logic.as_slice(), has_axioms)?;
        let wanted = Selection::Single(logic).wanted();
        let claims_only = self.claims.only;
        let reading = Reading { has_axioms, claims_only, ..self.reader.reading_for(wanted)? };
        let axioms = self.axioms.read(&reading, self.reader.strict)?;
        let (all, skipped) = input::jobs(&self.files, &reading);
        self.tell_skipped(&skipped);
        if all.is_empty() {
            return Err("there is no problem to decide".into());
        }
        let jobs: Vec<Job> = all.into_iter().skip(self.shard.0 - 1).step_by(self.shard.1).collect();
        let options = self.search.start(logic.unwrap_or_default(), self.minimize);
        let open =
            |folder| Writer::open(folder, self.layout(folder, &axioms, &jobs, &reading, &options));
        let archive = self.archive.as_deref().map(open).transpose()?;
        let worker = Worker {
            options: &options,
            reading: &reading,
            axioms: &axioms,
            strict: self.reader.strict,
            archive: archive.as_ref(),
        };
        if archive.is_none() {
            signals::watch_reader();
        }
        let tally = self.work(&worker, &jobs);
        let finished = archive.map_or(Ok(()), Writer::finish);
        let Tally { outcomes, status } = tally.and_then(|tally| finished.map(|()| tally))?;

        let (done, seconds) = (outcomes.values().sum(), started.elapsed().as_secs_f64());
        let counts =
            join(outcomes.iter().map(|(outcome, number)| format!(", {number} {outcome}")), "");
        console::tell(&format!("{} in {seconds:.2} s{counts}", count(done, "problem")));
        let status = status.unwrap_or(Status::Success);
        if done == jobs.len() {
            return Ok(status);
        }
        let is_unread = signals::is_unread();
        let cause =
            if is_unread { "the output was closed".into() } else { signals::cause().to_string() };
        console::tell(&format!(
            "{cause}, with {} not yet done",
            count(jobs.len() - done, "problem")
        ));
        Ok(if is_unread { status } else { status.max(Status::Unknown) })
    }

    /// The layout that the archive needs. Problems with global premises of their own make a new one
    /// mixed; in an older one they are errors, and the others go on.
    fn layout(
        &self,
        folder: &Path,
        axioms: &[Axiom],
        jobs: &[Job],
        reading: &Reading,
        options: &Options,
    ) -> Layout {
        let Some(logic) = self.logic.value else { return Layout::Mixed };
        let layout = Layout::for_theory(&asking::theory(logic, axioms));
        if layout == Layout::Mixed || folder.join(INDEX).exists() {
            return layout;
        }
        let candidates = jobs.iter().flatten().filter(|problem| problem.may_have_globals());
        let mut posed = candidates.filter_map(|it| it.pose(reading, &options.budget()).ok());
        if posed.any(|posed| !posed.globals.is_empty()) { Layout::Mixed } else { layout }
    }

    fn work(&self, worker: &Worker<'_>, jobs: &[Job]) -> Result<Tally, String> {
        let (progress, mut tally, mut failure) =
            (console::progress_bar(jobs.len()), Tally::default(), None);
        let threads = self.jobs.map_or_else(parallel::all_cores, usize::from);
        let work = |job: &Job| {
            (!signals::is_stopped()).then(|| self.line(worker, job)).inspect(|_| progress.inc(1))
        };
        parallel::in_order(jobs, threads, work, |results| {
            if signals::is_unread() {
                return ControlFlow::Break(());
            }
            let mut lines = String::new();
            let stored =
                results.into_iter().filter_map(|(_, result)| result).try_for_each(|result| {
                    let (line, answer) = result?;
                    *tally.outcomes.entry(answer.outcome).or_insert(0) += 1;
                    tally.status = tally.status.max(Some(answer.status));
                    lines += &line;
                    Ok(())
                });
            let is_read = progress.suspend(|| console::offer(lines));
            match stored.and(is_read) {
                Ok(is_read) if is_read || worker.archive.is_some() => {
                    return ControlFlow::Continue(());
                }
                Ok(_) => signals::stop_unread(),
                Err(message) => failure = Some(message),
            }
            signals::stop();
            ControlFlow::Break(())
        });
        progress.finish_and_clear();
        failure.map_or(Ok(tally), Err)
    }

    fn line(&self, worker: &Worker<'_>, job: &Job) -> Result<(String, Answer), String> {
        let started = Instant::now();
        let name = job.as_ref().map_or_else(|(name, _)| name.clone(), |problem| problem.name());
        let budget = worker.options.budget();
        let answer = worker.run(&name, job, &budget)?;
        if self.search.stats {
            console::tell_under(&name, &budget.statistics().to_string());
        }
        let (seconds, remark) = (started.elapsed().as_secs_f64(), printable(&answer.remark));
        let line = match self.szs {
            true => report::szs_line(answer.szs, &format!("{name} : {remark}")),
            false => format!("{name}\t{}\t{seconds:.4}\t{remark}\n", answer.outcome),
        };
        Ok((line, answer))
    }

    fn tell_skipped(&self, skipped: &[Skipped]) {
        for Skipped { place, text, why } in skipped.iter().filter(|_| self.list_skipped) {
            console::tell(&printable(&format!("{place}: skipped `{text}`: {why}")));
        }
        if !skipped.is_empty() {
            let hint = if self.list_skipped { "" } else { "; --list-skipped says which, and why" };
            console::tell(&format!(
                "{} of mathematics skipped{hint}",
                count(skipped.len(), "piece")
            ));
        }
    }
}

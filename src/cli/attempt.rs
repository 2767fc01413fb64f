//! Reads and decides one problem, all within its limits.

use super::console;
use super::input::Unread;
use super::watchdog::Watchdog;
use crate::asking::Latest;
use crate::budget::{Budget, Unknown};
use crate::decide::{Decision, Options, Undecided, answer_within};
use crate::paper::Trace;
use crate::question::Question;
use crate::syntax::Posed;
use crate::system::signals;
use crate::theory::RuledOut;
use is4_check::{Logic, Verdict};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// The least time before the first line of progress, and between two.
const PROGRESS_PAUSE: Duration = Duration::from_secs(1);

pub type Answer = Result<Decision, Undecided>;

/// A problem as it was read, and the question that is made of it.
#[derive(Clone)]
pub struct Asked {
    pub name: Option<String>,
    pub posed: Posed,
    pub question: Question,
}

#[derive(Clone)]
pub struct Attempt {
    /// That of the question, or the one that was asked for if the problem is unread.
    pub logic: Logic,
    /// `None` if a limit was hit while it was read.
    pub problem: Option<Arc<Asked>>,
    pub answer: Answer,
    /// What a search with axioms has ruled out, if it has no verdict.
    pub ruled_out: Option<RuledOut>,
    /// The lines that `--stats` prints.
    pub statistics: String,
}

impl Attempt {
    pub fn verdict(&self) -> Option<Verdict> {
        self.answer.as_ref().ok().map(|decision| decision.verdict)
    }

    /// How the verdict bears on what the text claims or asks.
    pub fn remark(&self) -> Option<String> {
        self.problem.as_ref()?.posed.remark(self.logic, self.verdict()?)
    }

    pub fn contradicts_the_text(&self) -> bool {
        let found = self.problem.as_ref().zip(self.verdict());
        found.is_some_and(|(problem, verdict)| problem.posed.is_contradicted(self.logic, verdict))
    }
}

enum Report {
    Read(Result<Arc<Asked>, Unread>),
    Decided { answer: Box<Answer>, trace: Option<Trace>, statistics: String },
}

/// Says which signal it was.
pub fn with_cause(why: Undecided) -> Undecided {
    match why {
        Undecided::Unknown(Unknown::Interrupted) => Undecided::Unknown(signals::cause()),
        other => other,
    }
}

/// Returns `trace` too, filled, unless the search had to be left behind.
pub fn attempt(
    mut options: Options,
    mut trace: Option<Trace>,
    read: impl FnOnce(&Budget) -> Result<Asked, Unread> + Send + 'static,
) -> Result<(Attempt, Option<Trace>), String> {
    let (mut logic, latest) = (options.logic, Latest::default());
    options.progress = Some(latest.recorder());
    let watchdog = Watchdog::start(options.timeout, move |reports| {
        let budget = options.budget();
        let problem = read(&budget).map(Arc::new);
        let asked = problem.as_ref().ok().cloned();
        _ = reports.send(Report::Read(problem));
        let Some(asked) = asked else { return };
        let mut answer = answer_within(&asked.question, &options, &budget, trace.as_mut());
        if let (Ok(decision), Some(name)) = (&mut answer, &asked.name) {
            decision.certificate.meta = Some(vec![("name".into(), name.clone())]);
        }
        let statistics = budget.statistics().to_string();
        _ = reports.send(Report::Decided { answer: Box::new(answer), trace, statistics });
    })?;

    let (mut problem, mut show_progress) = (None, progress_lines(&latest));
    let (answer, trace, statistics) = loop {
        match watchdog.next(&mut show_progress)? {
            Ok(Report::Read(Ok(asked))) => {
                logic = asked.question.logic;
                problem = Some(asked);
            }
            Ok(Report::Read(Err(Unread::Fault(message)))) => return Err(message),
            Ok(Report::Read(Err(Unread::Limit(limit)))) | Err(limit) => {
                break (Err(Undecided::Unknown(limit)), None, String::new());
            }
            Ok(Report::Decided { answer, trace, statistics }) => {
                break (*answer, trace, statistics);
            }
        }
    };
    let answer = answer.map_err(with_cause);
    let stopped = problem.as_ref().zip(answer.as_ref().err());
    let ruled_out = stopped.and_then(|(asked, why)| latest.at_the_end(&asked.question, why));
    Ok((Attempt { logic, problem, answer, ruled_out, statistics }, trace))
}

/// Each call tells what has been ruled out, if that has grown and the last line is old enough.
fn progress_lines(latest: &Latest) -> impl FnMut() {
    let (mut shown, mut since) = (RuledOut::default(), Instant::now());
    move || {
        let now = latest.get();
        if now != shown && since.elapsed() >= PROGRESS_PAUSE {
            console::tell(&format!("so far: {now}"));
            shown = now;
            since = Instant::now();
        }
    }
}

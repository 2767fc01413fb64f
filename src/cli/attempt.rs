//! Reads and decides one problem, all within its limits.

use super::input::{Named, Unread};
use super::watchdog::Watchdog;
use crate::budget::{Budget, Unknown};
use crate::decide::{Decision, Options, Undecided, decide_within};
use crate::paper::Trace;
use crate::system::signals;

pub type Answer = Result<Decision, Undecided>;

pub struct Attempt {
    /// `None` if a limit was hit while it was read.
    pub problem: Option<Named>,
    pub answer: Answer,
    pub trace: Option<Trace>,
}

enum Report {
    Read(Result<Named, Unread>),
    Decided(Answer, Option<Trace>),
}

/// Says which signal it was.
pub fn with_cause(why: Undecided) -> Undecided {
    match why {
        Undecided::Unknown(Unknown::Interrupted) => Undecided::Unknown(signals::cause()),
        other => other,
    }
}

pub fn attempt(
    options: Options,
    mut trace: Option<Trace>,
    read: impl FnOnce(&Budget) -> Result<Named, Unread> + Send + 'static,
) -> Result<Attempt, String> {
    let watchdog = Watchdog::start(options.timeout, move |reports| {
        let budget = options.budget();
        let problem = read(&budget);
        let formula = problem.as_ref().ok().map(|problem| problem.formula.clone());
        _ = reports.send(Report::Read(problem));
        if let Some(formula) = formula {
            let answer = decide_within(&formula, &options, &budget, trace.as_mut());
            _ = reports.send(Report::Decided(answer, trace));
        }
    })?;
    let mut problem = None;
    loop {
        let (answer, trace) = match watchdog.next()? {
            Ok(Report::Read(Ok(named))) => {
                problem = Some(named);
                continue;
            }
            Ok(Report::Read(Err(Unread::Fault(message)))) => return Err(message),
            Ok(Report::Read(Err(Unread::Limit(limit)))) | Err(limit) => {
                (Err(Undecided::Unknown(limit)), None)
            }
            Ok(Report::Decided(answer, trace)) => (answer, trace),
        };
        return Ok(Attempt { problem, answer: answer.map_err(with_cause), trace });
    }
}

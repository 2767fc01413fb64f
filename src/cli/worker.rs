//! One problem of a batch: reads it, decides it, and enters it in the archive.

use super::attempt::with_cause;
use super::input::{Job, refuse_notes};
use super::output::within_limit;
use super::{Status, report};
use crate::archive::{Entry, Outcome, Writer};
use crate::budget::{Budget, Unknown};
use crate::certificate::to_json;
use crate::decide::{Options, Undecided, decide_within};
use crate::formula::{Formula, Notation};
use crate::syntax::Reading;
use crate::text::shorten;
use is4_check::Verdict;

pub struct Answer {
    pub outcome: Outcome,
    pub status: Status,
    pub szs: &'static str,
    pub remark: String,
}

impl Answer {
    fn decided(outcome: Outcome, remark: String) -> Self {
        let verdict = if outcome == Outcome::Valid { Verdict::Valid } else { Verdict::Invalid };
        Self { outcome, status: Status::Success, szs: report::szs_status(Ok(verdict)), remark }
    }

    fn undecided(why: Undecided) -> Self {
        let why = with_cause(why);
        let status = Status::from(&why);
        let outcome = if status == Status::Unknown { Outcome::Unknown } else { Outcome::Error };
        Self { outcome, status, szs: report::szs_status(Err(&why)), remark: why.to_string() }
    }

    fn error(remark: String) -> Self {
        Self {
            outcome: Outcome::Error,
            status: Status::BadInput,
            szs: report::SZS_INPUT_ERROR,
            remark,
        }
    }
}

pub struct Worker<'w> {
    pub options: &'w Options,
    pub reading: &'w Reading,
    pub strict: bool,
    pub archive: Option<&'w Writer>,
}

impl Worker<'_> {
    /// Only the archive can fail.
    pub fn run(&self, name: &str, job: &Job) -> Result<Answer, String> {
        let budget = self.options.budget();
        let formula = match self.read(job, &budget) {
            Ok(formula) => formula,
            Err(answer) => return self.give_up(name, None, answer),
        };
        let mut answer = self.decide(name, &formula, &budget)?;
        if job.as_ref().is_ok_and(|problem| problem.is_from_manuscript()) {
            answer.remark =
                format!("{}; {}", shorten(&formula.text(Notation::Ascii), 200), answer.remark);
        }
        formula.notes().iter().for_each(|note| answer.remark.extend(["; note: ", note]));
        Ok(answer)
    }

    fn read(&self, job: &Job, budget: &Budget) -> Result<Formula, Answer> {
        let problem = job.as_ref().map_err(|(_, why)| Answer::error(why.clone()))?;
        let formula = problem.parse(self.reading, budget).map_err(|error| match error.limit() {
            Some(limit) => Answer::undecided(Undecided::Unknown(limit.clone())),
            None => Answer::error(format!("{}: {}", problem.place(&error), error.summary())),
        })?;
        if self.strict {
            refuse_notes(&formula).map_err(Answer::error)?;
        }
        Ok(formula)
    }

    fn decide(&self, name: &str, formula: &Formula, budget: &Budget) -> Result<Answer, String> {
        if let Some(archive) = self.archive
            && let Some(outcome) = archive.keep(name, &formula.to_string())?
        {
            return Ok(Answer::decided(outcome, "kept from the archive".into()));
        }
        let give_up = |why: Undecided| self.give_up(name, Some(formula), Answer::undecided(why));
        let decision = match decide_within(formula, self.options, budget, None) {
            Ok(decision) => decision,
            Err(why) => return give_up(why),
        };
        if let Some(archive) = self.archive {
            match within_limit(to_json(&decision.certificate).as_bytes()) {
                Ok(json) => archive.store(
                    name,
                    &decision.certificate.statement,
                    decision.verdict.into(),
                    json,
                )?,
                Err(why) => return give_up(Undecided::Unknown(Unknown::TooLarge(why))),
            }
        }
        Ok(Answer::decided(decision.verdict.into(), decision.summary()))
    }

    /// In an index, a problem without a statement is an error, even if only a limit kept it unread.
    fn give_up(
        &self,
        name: &str,
        formula: Option<&Formula>,
        answer: Answer,
    ) -> Result<Answer, String> {
        if let Some(archive) = self.archive {
            let (statement, remark) = (formula.map(Formula::to_string), answer.remark.clone());
            let outcome = formula.map_or(Outcome::Error, |_| answer.outcome);
            archive.record(Entry::undecided(name.into(), statement, outcome, remark))?;
        }
        Ok(answer)
    }
}

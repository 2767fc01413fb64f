//! One problem of a batch: reads it, decides it, and enters it in the archive.

use super::attempt::with_cause;
use super::guard::guarded;
use super::input::{Job, refuse_notes};
use super::output::within_limit;
use super::{Status, report};
use crate::archive::disk::{Writer, require_room};
use crate::archive::{Entry, Layout, Outcome, Subject};
use crate::asking::{self, Latest};
use crate::budget::{Budget, Unknown};
use crate::certificate::to_json;
use crate::decide::{Decision, Options, Undecided, answer_within};
use crate::question::{Axiom, Question};
use crate::syntax::problem::Problem;
use crate::syntax::{Posed, Reading};
use is4_check::Verdict;

pub struct Answer {
    pub outcome: Outcome,
    pub status: Status,
    pub szs: &'static str,
    pub remark: String,
}

impl Answer {
    fn decided(verdict: Verdict, remark: String) -> Self {
        let szs = report::szs_status(Ok(verdict));
        Self { outcome: verdict.into(), status: Status::Success, szs, remark }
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
    pub axioms: &'w [Axiom],
    pub strict: bool,
    pub archive: Option<&'w Writer>,
}

impl Worker<'_> {
    /// Only the archive can fail.
    pub fn run(&self, name: &str, job: &Job, budget: &Budget) -> Result<Answer, String> {
        let (problem, posed, question) = match self.read(job, budget) {
            Ok(read) => read,
            Err(answer) => return self.give_up(name, None, answer),
        };
        let mut answer = self.decide(name, &question, budget)?;
        let verdict = answer.outcome.verdict();
        answer.remark =
            asking::remark(problem, &posed, &question, self.reading, verdict, &answer.remark);
        let is_contradicted = verdict.is_some_and(|it| posed.is_contradicted(question.logic, it));
        if self.reading.claims_only && is_contradicted {
            answer.status = Status::NotAsExpected;
        }
        Ok(answer)
    }

    fn read<'j>(
        &self,
        job: &'j Job,
        budget: &Budget,
    ) -> Result<(&'j Problem, Posed, Question), Answer> {
        let problem = job.as_ref().map_err(|(_, why)| Answer::error(why.clone()))?;
        let posed = problem.pose(self.reading, budget).map_err(|error| match error.limit() {
            Some(limit) => Answer::undecided(Undecided::Unknown(limit.clone())),
            None => Answer::error(format!("{}: {}", problem.place(&error), error.summary())),
        })?;
        if self.strict {
            refuse_notes(&posed.formula).map_err(Answer::error)?;
        }
        let question = asking::question(&posed, posed.logic.unwrap_or_default(), self.axioms);
        if let Some(archive) = self.archive {
            let needed = Layout::for_theory(&asking::theory(question.logic, &question.axioms));
            require_room(archive.folder(), archive.layout, needed).map_err(Answer::error)?;
        }
        Ok((problem, posed, question))
    }

    fn decide(&self, name: &str, question: &Question, budget: &Budget) -> Result<Answer, String> {
        let filed = self.archive.map(|archive| (archive, asking::subject(question)));
        if let Some((archive, subject)) = &filed
            && let Some(verdict) = archive.keep(name, subject)?.and_then(Outcome::verdict)
        {
            return Ok(Answer::decided(verdict, "kept from the archive".into()));
        }
        let decision = match self.search(question, budget) {
            Ok(decision) => decision,
            Err(answer) => return self.give_up(name, filed.map(|(_, subject)| subject), answer),
        };
        if let Some((archive, subject)) = filed {
            match file_of(&decision) {
                Ok(json) => archive.store(name, &subject, decision.verdict.into(), &json)?,
                Err(why) => return self.give_up(name, Some(subject), Answer::undecided(why)),
            }
        }
        Ok(Answer::decided(decision.verdict, asking::gist(&decision)))
    }

    /// A bug that one problem meets does not stop the others.
    fn search(&self, question: &Question, budget: &Budget) -> Result<Decision, Answer> {
        let latest = Latest::default();
        let options = Options { progress: Some(latest.recorder()), ..self.options.clone() };
        match guarded("the search", || answer_within(question, &options, budget, None)) {
            Ok(Ok(decision)) => Ok(decision),
            Ok(Err(why)) => {
                let why = with_cause(why);
                let remark = asking::reason(&why, latest.at_the_end(question, &why).as_ref());
                Err(Answer { remark, ..Answer::undecided(why) })
            }
            Err(bug) => {
                Err(Answer { status: Status::Bug, szs: report::SZS_ERROR, ..Answer::error(bug) })
            }
        }
    }

    /// In an index, a problem without a statement is an error, even if only a limit kept it unread.
    fn give_up(
        &self,
        name: &str,
        subject: Option<Subject>,
        answer: Answer,
    ) -> Result<Answer, String> {
        if let Some(archive) = self.archive {
            let outcome = if subject.is_some() { answer.outcome } else { Outcome::Error };
            archive.record(&Entry::undecided(
                name.into(),
                subject,
                outcome,
                answer.remark.clone(),
            ))?;
        }
        Ok(answer)
    }
}

/// The certificate as an archive holds it.
pub fn file_of(decision: &Decision) -> Result<Vec<u8>, Undecided> {
    let json = to_json(&decision.certificate).into_bytes();
    within_limit(&json).map_err(|why| Undecided::Unknown(Unknown::TooLarge(why)))?;
    Ok(json)
}

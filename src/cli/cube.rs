//! `is4 decide --logic all`

use super::Status;
use super::attempt::{Answer, Attempt, attempt};
use super::input::Named;
use super::report;
use crate::cube::{cube_summary, weakest};
use crate::decide::Options;
use is4_check::{Logic, Verdict};
use serde_json::{Map, Value, json};

/// Each logic has its own search, its own limits and its own checked certificate.
pub struct Cube {
    pub problem: Option<Named>,
    answers: Vec<(Logic, Answer)>,
}

impl Cube {
    /// `first` is the attempt in the first logic, which has read the problem.
    pub fn complete(first: Attempt, options: &Options) -> Result<Self, String> {
        let Attempt { problem, answer, .. } = first;
        let mut answers = vec![(options.logic, answer)];
        for &logic in &Logic::ALL[1..] {
            let answer = match problem.clone() {
                Some(named) => {
                    attempt(Options { logic, ..options.clone() }, None, |_| Ok(named))?.answer
                }
                None => answers[0].1.clone(),
            };
            answers.push((logic, answer));
        }
        Ok(Self { problem, answers })
    }

    pub fn verdicts(&self) -> Vec<(Logic, Option<Verdict>)> {
        let verdict = |answer: &Answer| answer.as_ref().ok().map(|decision| decision.verdict);
        self.answers.iter().map(|(logic, answer)| (*logic, verdict(answer))).collect()
    }

    pub fn status(&self, judge: impl Fn(Logic, &Answer) -> Status) -> Status {
        self.answers
            .iter()
            .map(|(logic, answer)| judge(*logic, answer))
            .fold(Status::Success, Status::max)
    }

    fn reasons(&self) -> impl Iterator<Item = (Logic, String)> {
        self.answers
            .iter()
            .filter_map(|(logic, answer)| Some((*logic, answer.as_ref().err()?.to_string())))
    }

    pub fn text(&self) -> String {
        let line =
            |(logic, answer): &(Logic, Answer)| format!("{logic}\t{}\n", report::verdict(answer));
        let reasons: String =
            self.reasons().map(|(logic, why)| format!("reason in {logic}: {why}\n")).collect();
        let lines: String = self.answers.iter().map(line).collect();
        format!("{lines}\n{}\n{reasons}", cube_summary(&self.verdicts()))
    }

    /// `verdict` is the one that all the logics share, else `mixed`.
    pub fn json(&self) -> Value {
        let entry =
            |(logic, answer): &(Logic, Answer)| (logic.to_string(), json!(report::verdict(answer)));
        let verdicts: Map<String, Value> = self.answers.iter().map(entry).collect();
        let mut object = report::heading(self.problem.as_ref(), "all");
        let shared =
            verdicts.values().next().filter(|first| verdicts.values().all(|it| it == *first));
        object["verdict"] = shared.cloned().unwrap_or(json!("mixed"));
        object["verdicts"] = verdicts.into();
        object["weakest"] = weakest(&self.verdicts()).iter().map(Logic::to_string).collect();
        self.reasons().for_each(|(logic, why)| object["reasons"][logic.to_string()] = json!(why));
        object
    }
}

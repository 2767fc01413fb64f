//! `is4 decide` in several logics.

use super::attempt::{Asked, Attempt, attempt};
use super::report;
use crate::asking;
use crate::cube::{cube_summary, weakest};
use crate::decide::Options;
use is4_check::{Logic, Verdict};
use serde_json::{Map, Value, json};

/// Each logic has its own search, its own limits and its own checked certificate.
pub struct Comparison {
    /// There is at least one.
    pub attempts: Vec<Attempt>,
}

impl Comparison {
    /// `first` is the attempt that has read the problem, and `others` are the remaining logics.
    pub fn complete(first: Attempt, others: &[Logic], options: &Options) -> Result<Self, String> {
        let mut attempts = vec![first];
        for &logic in others {
            let next = match attempts[0].problem.as_deref().cloned() {
                Some(mut asked) => {
                    asked.question.logic = logic;
                    attempt(Options { logic, ..options.clone() }, None, |_| Ok(asked))?.0
                }
                None => Attempt { logic, ..attempts[0].clone() },
            };
            attempts.push(next);
        }
        Ok(Self { attempts })
    }

    pub fn problem(&self) -> Option<&Asked> {
        self.attempts[0].problem.as_deref()
    }

    pub fn verdicts(&self) -> Vec<(Logic, Option<Verdict>)> {
        self.attempts.iter().map(|attempt| (attempt.logic, attempt.verdict())).collect()
    }

    pub fn text(&self) -> String {
        let line = |it: &Attempt| format!("{}\t{}", it.logic, report::verdict(&it.answer));
        let mut lines: Vec<String> = self.attempts.iter().map(line).collect();
        lines.extend([String::new(), cube_summary(&self.verdicts())]);
        let axioms = self.problem().iter().flat_map(|it| &it.question.axioms).collect::<Vec<_>>();
        lines.extend(axioms.iter().map(|it| format!("with the {}: {}", it.kind, it.formula)));
        for attempt in &self.attempts {
            let logic = attempt.logic;
            lines.extend(reason(attempt).map(|why| format!("reason in {logic}: {why}")));
            let warning = report::warning(attempt);
            lines.extend(warning.map(|warning| format!("warning in {logic}: {warning}")));
            lines.extend(attempt.remark().map(|remark| format!("remark in {logic}: {remark}")));
        }
        if self.attempts.iter().any(report::is_invalid_sequent) {
            lines.push(report::LOCAL_PREMISES.into());
        }
        lines.join("\n") + "\n"
    }

    /// `verdict` is the one that all the logics share, else `mixed`. `logics` is what they were called.
    pub fn json(&self, logics: &str) -> Value {
        let entry = |it: &Attempt| (it.logic.to_string(), json!(report::verdict(&it.answer)));
        let verdicts: Map<String, Value> = self.attempts.iter().map(entry).collect();
        let mut object = report::heading(self.problem(), logics);
        let shared =
            verdicts.values().next().filter(|first| verdicts.values().all(|it| it == *first));
        object["verdict"] = shared.cloned().unwrap_or(json!("mixed"));
        object["verdicts"] = verdicts.into();
        object["weakest"] = weakest(&self.verdicts()).iter().map(Logic::to_string).collect();
        for attempt in &self.attempts {
            for (field, text) in [("reasons", reason(attempt)), ("remarks", attempt.remark())] {
                if let Some(text) = text {
                    object[field][attempt.logic.to_string()] = json!(text);
                }
            }
        }
        object
    }
}

/// Why there is no verdict, with what has been ruled out.
fn reason(attempt: &Attempt) -> Option<String> {
    Some(asking::reason(attempt.answer.as_ref().err()?, attempt.ruled_out.as_ref()))
}

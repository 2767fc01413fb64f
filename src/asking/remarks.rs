//! What is said beside a verdict.

use crate::certificate::size;
use crate::decide::{Decision, Undecided};
use crate::formula::{Formula, Notation};
use crate::question::Question;
use crate::render::{Extent, Style, describe_within};
use crate::syntax::problem::Problem;
use crate::syntax::{Posed, Reading, Wanted};
use crate::text::{count, join, shorten};
use crate::theory::{Progress, RuledOut};
use is4_check::{Certificate, Verdict};
use std::sync::{Arc, Mutex, PoisonError};

/// A formula is cut to this length in a remark.
const MOST_CHARACTERS: usize = 200;

const INCONSISTENT: &str = "the axioms prove ⊥, and so every formula";
pub const NO_LAYERS: &str =
    "no countermodel was found whose layers are rows, so this is an ordinary one";

/// What a reader would not expect of a verdict or its evidence.
pub fn warning(decision: &Decision) -> Option<&'static str> {
    if decision.inconsistent {
        return Some(INCONSISTENT);
    }
    (decision.layered == Some(false)).then_some(NO_LAYERS)
}

/// A formula for a remark.
pub(super) fn brief(formula: &Formula) -> String {
    shorten(&formula.text(Notation::Ascii), MOST_CHARACTERS)
}

/// The size of the evidence, and what it uses of the axioms.
pub fn gist(decision: &Decision) -> String {
    let mut parts = vec![decision.summary()];
    let instances = decision.instances();
    if !instances.is_empty() {
        let texts = instances.iter().map(|(_, instance)| brief(instance));
        parts.push(format!("from {}", join(texts, ", ")));
    }
    parts.extend(warning(decision).map(String::from));
    parts.join("; ")
}

/// The remark on one problem of many: `gist`, with all that a reader needs to know what was asked.
pub fn remark(
    problem: &Problem,
    posed: &Posed,
    question: &Question,
    reading: &Reading,
    verdict: Option<Verdict>,
    gist: &str,
) -> String {
    let mut parts = Vec::new();
    if problem.is_from_manuscript() {
        parts.push(brief(&posed.formula));
    }
    if matches!(reading.logic, Wanted::Stated) {
        parts.push(format!("in {}", question.logic));
    }
    if !posed.globals.is_empty() {
        parts.push(format!("with {}", count(posed.globals.len(), "global premise")));
    }
    parts.push(gist.into());
    parts.extend(verdict.and_then(|verdict| posed.remark(question.logic, verdict)));
    parts.extend(posed.formula.notes().iter().map(|note| format!("note: {note}")));
    parts.join("; ")
}

/// What a search with axioms has ruled out so far. It outlasts a search that never returns.
#[derive(Clone, Default)]
pub struct Latest(Arc<Mutex<RuledOut>>);

impl Latest {
    /// For [`Options::progress`](crate::Options::progress).
    pub fn recorder(&self) -> Progress {
        let shared = self.0.clone();
        Progress::new(move |ruled_out| {
            *shared.lock().unwrap_or_else(PoisonError::into_inner) = ruled_out.clone();
        })
    }

    pub fn get(&self) -> RuledOut {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// What there is to say, if a limit stopped a question with axioms.
    pub fn at_the_end(&self, question: &Question, why: &Undecided) -> Option<RuledOut> {
        let is_open = matches!(why, Undecided::Unknown(_)) && !question.axioms.is_empty();
        is_open.then(|| self.get())
    }
}

/// Why there is no verdict, and then what has been ruled out.
pub fn reason(why: &Undecided, ruled_out: Option<&RuledOut>) -> String {
    match ruled_out {
        Some(ruled_out) => format!("{why}; {ruled_out}"),
        None => why.to_string(),
    }
}

/// All that a checked certificate says, for people.
pub fn whole_text(certificate: &Certificate, style: &Style) -> String {
    let mut lines = vec![certificate.claim(), size(certificate)];
    lines.extend(describe_within(certificate, style, Extent::Whole).lines);
    lines.join("\n") + "\n"
}

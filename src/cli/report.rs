//! What is said about one problem: for a person, as JSON, or as an SZS status.

use super::attempt::{Answer, Attempt};
use super::console;
use super::guard::guarded;
use super::input::Named;
use crate::budget::Unknown;
use crate::certificate::step_count;
use crate::decide::Undecided;
use crate::render;
use crate::text::shorten;
use is4_check::{Evidence, Logic, Verdict};
use serde_json::{Value, json};

const MOST_STATEMENT_CHARACTERS: usize = 2000;

pub fn verdict(answer: &Answer) -> String {
    answer.as_ref().map_or_else(|_| "unknown".into(), |decision| decision.verdict.to_string())
}

/// The verdict, what was asked, and the size of the evidence.
pub fn headline(Attempt { problem, answer, .. }: &Attempt, logic: Logic) -> String {
    let mut lines = vec![verdict(answer)];
    if let Some(Named { name, formula }) = problem {
        lines.extend(name.as_ref().map(|name| format!("name: {name}")));
        lines
            .push(format!("formula: {}", shorten(&formula.to_string(), MOST_STATEMENT_CHARACTERS)));
    }
    lines.extend((logic != Logic::IS4).then(|| format!("logic: {logic}")));
    match answer {
        Ok(decision) => {
            let evidence =
                if decision.verdict == Verdict::Valid { "proof" } else { "countermodel" };
            lines.push(format!("{evidence}: {}", decision.summary()));
        }
        Err(why) => lines.push(format!("reason: {why}")),
    }
    lines.join("\n") + "\n"
}

/// The proof or the countermodel, if it is small. A failure to show it is only a note.
pub fn evidence(answer: &Answer, style: &render::Style) -> String {
    let Ok(decision) = answer else { return String::new() };
    match guarded("showing the evidence", || render::describe(&decision.certificate, style)) {
        Ok(lines) => lines.iter().map(|line| format!("{line}\n")).collect(),
        Err(why) => {
            console::note(&format!("{why}; the verdict and its certificate stand"));
            String::new()
        }
    }
}

/// The fields that say what was asked.
pub fn heading(problem: Option<&Named>, logic: &str) -> Value {
    let statement = problem.map(|problem| problem.formula.to_string()).unwrap_or_default();
    let notes = problem.map_or(&[][..], |problem| problem.formula.notes());
    let mut object = json!({"statement": statement, "logic": logic, "notes": notes});
    problem.iter().flat_map(|problem| &problem.name).for_each(|name| object["name"] = json!(name));
    object
}

pub fn json(Attempt { problem, answer, .. }: &Attempt, logic: Logic) -> Value {
    let mut object = heading(problem.as_ref(), &logic.to_string());
    object["verdict"] = json!(verdict(answer));
    match answer.as_ref().map(|decision| (&decision.certificate.evidence, decision.smallest)) {
        Ok((Evidence::Proof(proof), _)) => {
            (object["steps"], object["lemmas"]) =
                (json!(step_count(proof)), json!(proof.lemmas.len()))
        }
        Ok((Evidence::Model(model), smallest)) => {
            (object["worlds"], object["smallest"]) =
                (json!(model.worlds.len()), json!(smallest == Some(true)))
        }
        Ok(_) => {}
        Err(why) => object["reason"] = json!(why.to_string()),
    }
    object
}

pub const SZS_INPUT_ERROR: &str = "InputError";

pub fn szs_status(answer: Result<Verdict, &Undecided>) -> &'static str {
    match answer {
        Ok(Verdict::Valid) => "Theorem",
        Ok(_) => "CounterSatisfiable",
        Err(Undecided::Unknown(Unknown::Timeout(_) | Unknown::ProcessorTime)) => "Timeout",
        Err(Undecided::Unknown(Unknown::Memory(_))) => "MemoryOut",
        Err(Undecided::Unknown(Unknown::Interrupted)) => "User",
        Err(Undecided::Unknown(_)) => "GaveUp",
        Err(_) => "Error",
    }
}

pub fn szs_line(status: &str, name: &str) -> String {
    format!("% SZS status {status} for {name}\n")
}

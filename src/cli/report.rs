//! What `decide` says about one problem, for a person or as JSON.

use super::input::Named;
use crate::certificate::{size, step_count};
use crate::text::shorten;
use crate::{Decision, Undecided, Verdict, render};
use is4_check::Evidence;
use serde_json::{Value, json};

const MOST_STATEMENT_CHARACTERS: usize = 2000;

fn verdict(result: &Result<Decision, Undecided>) -> String {
    result.as_ref().map_or_else(|_| "unknown".into(), |decision| decision.verdict.to_string())
}

/// "3 worlds, proved smallest".
pub fn summary(decision: &Decision) -> String {
    let remark = decision
        .smallest
        .map_or("", |proved| if proved { ", proved smallest" } else { ", the smallest found" });
    size(&decision.certificate) + remark
}

pub fn text(problem: &Named, result: &Result<Decision, Undecided>) -> String {
    let mut lines = vec![verdict(result)];
    lines.extend(problem.name.as_ref().map(|name| format!("name: {name}")));
    lines.push(format!(
        "formula: {}",
        shorten(&problem.formula.to_string(), MOST_STATEMENT_CHARACTERS)
    ));
    match result {
        Ok(decision) => {
            lines.push(format!(
                "{}: {}",
                if decision.verdict == Verdict::Valid { "proof" } else { "countermodel" },
                summary(decision)
            ));
            lines.extend(render::describe(&decision.certificate));
        }
        Err(why) => lines.push(format!("reason: {why}")),
    }
    lines.join("\n") + "\n"
}

pub fn json(problem: &Named, result: &Result<Decision, Undecided>) -> Value {
    let mut object = json!({"verdict": verdict(result), "statement": problem.formula.to_string()});
    problem.name.iter().for_each(|name| object["name"] = json!(name));
    match result.as_ref().map(|decision| (&decision.certificate.evidence, decision.smallest)) {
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

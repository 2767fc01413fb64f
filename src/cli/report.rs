//! What is said about one problem: for a person, as JSON, or as an SZS status.

use super::attempt::{Answer, Asked, Attempt};
use super::console;
use super::guard::guarded;
use crate::asking;
use crate::budget::Unknown;
use crate::certificate::step_count;
use crate::decide::{Decision, Undecided};
use crate::formula::{Formula, Notation};
use crate::model::has_order_inside_a_layer;
use crate::question::{Axiom, Question};
use crate::render::{Extent, Style, describe_within};
use crate::text::shorten;
use is4_check::{AxiomKind, Evidence, Logic, Verdict};
use serde_json::{Value, json};

/// In a terminal a formula is cut to this length.
const MOST_CHARACTERS: usize = 2000;
/// Of a larger model nobody asks for a clearer shape.
const MOST_WORLDS_TO_SHAPE: usize = 64;

pub const LOCAL_PREMISES: &str = "hint: the premises of a sequent are assumed at one world only. \
    `--global` assumes a formula at every world, and `--axiom` with all its instances";
const LEFT_OUT: &str = "hint: not all is shown here; `-o why.txt` writes the whole text";
const LAYERED: &str =
    "hint: ≤ lies inside a layer here; `--shape layered` looks for a model whose layers are rows";

pub fn verdict(answer: &Answer) -> String {
    answer.as_ref().map_or_else(|_| "unknown".into(), |decision| decision.verdict.to_string())
}

pub fn warning(attempt: &Attempt) -> Option<&'static str> {
    asking::warning(attempt.answer.as_ref().ok()?)
}

/// Whether the writer may have meant the premises in a stronger sense.
pub fn is_invalid_sequent(attempt: &Attempt) -> bool {
    attempt.verdict() == Some(Verdict::Invalid)
        && attempt.problem.as_ref().is_some_and(|problem| problem.posed.has_local_premises)
}

/// The verdict, what was asked, and the size of the evidence.
pub fn headline(attempt: &Attempt, extent: Extent) -> String {
    let most = if extent == Extent::Whole { usize::MAX } else { MOST_CHARACTERS };
    let mut lines = vec![verdict(&attempt.answer)];
    let problem = attempt.problem.as_deref();
    if let Some(Asked { name, question, .. }) = problem {
        lines.extend(name.as_ref().map(|name| format!("name: {name}")));
        lines.push(format!("formula: {}", shorten(&question.goal.to_string(), most)));
    }
    lines.extend((attempt.logic != Logic::IS4).then(|| format!("logic: {}", attempt.logic)));
    for Axiom { kind, formula, .. } in problem.iter().flat_map(|it| &it.question.axioms) {
        lines.push(format!("{kind}: {}", shorten(&formula.to_string(), most)));
    }
    lines.extend(attempt.remark().map(|remark| format!("remark: {remark}")));
    lines.extend(warning(attempt).map(|warning| format!("warning: {warning}")));
    match &attempt.answer {
        Ok(decision) => {
            for (_, instance) in instances(decision) {
                lines.push(format!("instance: {}", shorten(&instance.text(Notation::Ascii), most)));
            }
            let is_valid = decision.verdict == Verdict::Valid;
            let evidence = if is_valid { "proof" } else { "countermodel" };
            lines.push(format!("{evidence}: {}", decision.summary()));
        }
        Err(why) => lines.push(format!("reason: {why}")),
    }
    lines.extend(attempt.ruled_out.as_ref().map(|ruled_out| format!("ruled out: {ruled_out}")));
    lines.join("\n") + "\n"
}

/// The instances of schemes that a proof uses, each with the position of its scheme.
fn instances(decision: &Decision) -> Vec<(usize, Formula)> {
    let mut instances = decision.instances();
    instances.retain(|&(axiom, _)| decision.certificate.axioms[axiom].kind == AxiomKind::Scheme);
    instances
}

/// The proof or the countermodel as far as it suits a terminal, and what to try next.
pub fn evidence(attempt: &Attempt, style: &Style) -> String {
    let Ok(Decision { certificate, layered, .. }) = &attempt.answer else { return String::new() };
    let describe = || {
        let mut text = describe_within(certificate, style, Extent::Terminal);
        if !text.is_whole {
            text.lines.push(LEFT_OUT.into());
        }
        if let Evidence::Model(model) = &certificate.evidence
            && layered.is_none()
            && model.worlds.len() <= MOST_WORLDS_TO_SHAPE
            && has_order_inside_a_layer(model)
        {
            text.lines.push(LAYERED.into());
        }
        text.lines.iter().map(|line| format!("{line}\n")).collect()
    };
    let mut text = shown(describe);
    if is_invalid_sequent(attempt) {
        text.extend([LOCAL_PREMISES, "\n"]);
    }
    text
}

/// What `describe` says of some evidence. If that panics, there is only a note.
pub fn shown(describe: impl FnOnce() -> String) -> String {
    guarded("showing the evidence", describe).unwrap_or_else(|why| {
        console::note(&format!("{why}; the verdict and its certificate stand"));
        String::new()
    })
}

/// The text of an answer, with nothing left out.
pub fn whole(attempt: &Attempt, style: &Style) -> String {
    let mut text = headline(attempt, Extent::Whole);
    if let Ok(decision) = &attempt.answer {
        let lines = describe_within(&decision.certificate, style, Extent::Whole).lines;
        text.extend(lines.iter().map(|line| format!("{line}\n")));
    }
    text
}

/// Adds the field `axioms`, unless there are none.
pub fn add_axioms(object: &mut Value, axioms: &[Axiom]) {
    let entry =
        |it: &Axiom| json!({"kind": it.kind.to_string(), "statement": it.formula.to_string()});
    if !axioms.is_empty() {
        object["axioms"] = axioms.iter().map(entry).collect();
    }
}

/// The fields that say what was asked.
pub fn heading(problem: Option<&Asked>, logic: &str) -> Value {
    let mut object = json!({"statement": "", "logic": logic, "notes": []});
    let Some(Asked { name, question: Question { goal, axioms, .. }, .. }) = problem else {
        return object;
    };
    object["statement"] = json!(goal.to_string());
    let formulas = [goal].into_iter().chain(axioms.iter().map(|axiom| &axiom.formula));
    object["notes"] = formulas.flat_map(Formula::notes).cloned().collect();
    if let Some(name) = name {
        object["name"] = json!(name);
    }
    add_axioms(&mut object, axioms);
    object
}

pub fn json(attempt: &Attempt) -> Value {
    let mut object = heading(attempt.problem.as_deref(), &attempt.logic.to_string());
    object["verdict"] = json!(verdict(&attempt.answer));
    let reason = attempt.answer.as_ref().err().map(Undecided::to_string);
    let texts = [
        ("reason", reason),
        ("ruled_out", attempt.ruled_out.as_ref().map(ToString::to_string)),
        ("remark", attempt.remark()),
    ];
    for (field, text) in texts {
        if let Some(text) = text {
            object[field] = json!(text);
        }
    }
    if let Ok(decision) = &attempt.answer {
        add_evidence(&mut object, decision);
    }
    object
}

fn add_evidence(object: &mut Value, decision: &Decision) {
    match &decision.certificate.evidence {
        Evidence::Proof(proof) => {
            object["steps"] = json!(step_count(proof));
            object["lemmas"] = json!(proof.lemmas.len());
            if !decision.certificate.axioms.is_empty() {
                let entry = |(axiom, instance): (usize, Formula)| {
                    let statement = instance.to_string();
                    json!({"axiom": axiom, "statement": statement})
                };
                object["instances"] = instances(decision).into_iter().map(entry).collect();
                object["inconsistent"] = json!(decision.inconsistent);
            }
        }
        Evidence::Model(model) => {
            object["worlds"] = json!(model.worlds.len());
            object["smallest"] = json!(decision.smallest == Some(true));
            if let Some(layered) = decision.layered {
                object["layered"] = json!(layered);
            }
        }
        _ => {}
    }
}

pub const SZS_ERROR: &str = "Error";
pub const SZS_INPUT_ERROR: &str = "InputError";

pub fn szs_status(answer: Result<Verdict, &Undecided>) -> &'static str {
    match answer {
        Ok(Verdict::Valid) => "Theorem",
        Ok(_) => "CounterSatisfiable",
        Err(Undecided::Unknown(Unknown::Timeout(_) | Unknown::ProcessorTime)) => "Timeout",
        Err(Undecided::Unknown(Unknown::Memory(_))) => "MemoryOut",
        Err(Undecided::Unknown(Unknown::Interrupted)) => "User",
        Err(Undecided::Unknown(_)) => "GaveUp",
        Err(_) => SZS_ERROR,
    }
}

pub fn szs_line(status: &str, name: &str) -> String {
    format!("% SZS status {status} for {name}\n")
}

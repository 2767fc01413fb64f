//! A certificate: whether it is accepted, what the page shows of it, and the files that are made of it.

use super::editor::Draft;
use super::looks::{self, Looks, Wish};
use super::setting::{family_key, typeset};
use super::{Answer, Host, MOST_CHARACTERS, TIMEOUT_IN_A_LIST, text, truth};
use crate::asking;
use crate::budget::Budget;
use crate::certificate::{CoqOptions, ends_in_preorder, export_coq, step_count, to_json, to_xml};
use crate::decide::{Decision, Options, answer_within, checked};
use crate::model::{self, Edge, Shape, Structure, explain, numbered_names};
use crate::question::Question;
use crate::render::{Derivations, LINE_WIDTH, Line, Style, draw, spans};
use crate::text::{printable, shorten};
use is4_check::{Certificate, Evidence, Logic, Model, Proof, Verdict, WorldId};
use serde::Deserialize;
use serde_json::{Value, json};

/// A derivation is laid out for the screen only if that has less room than this, in points.
const NARROW_SCREEN: f64 = 480.0;
/// A longer argument is left to the file of text.
const MOST_REASONS: usize = 300;

#[derive(Deserialize)]
pub struct Show {
    #[serde(default)]
    looks: Looks,
    /// The widest figure that the screen can show legibly, in points.
    room: Option<f64>,
}

/// The line of `is4-check --logic any --any-axioms`, and the title of the figure.
pub fn acceptance(file: &[u8]) -> Answer {
    let certificate = asking::checked(file)?;
    let name = certificate.meta.iter().flatten().find(|(key, _)| key == "name");
    let name = name.map(|(_, name)| printable(&shorten(name, MOST_CHARACTERS)));
    let owner = name.as_ref().map(|name| format!(" of {name}")).unwrap_or_default();
    Ok(json!({
        "line": format!("accepted: {}", shorten(&certificate.claim(), MOST_CHARACTERS)),
        "logic": text(certificate.logic),
        "name": name,
        "title": format!("The figure{owner}, in {}", certificate.logic),
        "isProof": certificate.verdict() == Verdict::Valid,
    }))
}

/// A checked certificate, as the options want it.
struct Shaped {
    certificate: Certificate,
    /// The summary of its model, if that has taken the place of the given one.
    replacement: Option<String>,
    notes: Vec<String>,
}

/// It has a layered model if that is asked for and found. A note says if none was.
fn shaped(file: &[u8], looks: &Looks, host: Host) -> Result<Shaped, String> {
    let certificate = asking::checked(file)?;
    let mut shaped = Shaped { certificate, replacement: None, notes: Vec::new() };
    if !looks.wants_layers() || shaped.certificate.verdict() == Verdict::Valid {
        return Ok(shaped);
    }
    let options = Options { layered: true, timeout: Some(TIMEOUT_IN_A_LIST), ..host.options() };
    let question = Question::of(&shaped.certificate);
    match answer_within(&question, &options, &options.budget(), None) {
        Ok(decision) if decision.layered == Some(true) => {
            shaped.replacement = Some(decision.summary());
            shaped.certificate = decision.certificate;
        }
        _ => shaped.notes.push(asking::NO_LAYERS.into()),
    }
    Ok(shaped)
}

fn file_of(certificate: &Certificate, format: &str, style: &Style) -> Result<String, String> {
    match format {
        "json" => Ok(to_json(certificate)),
        "xml" => Ok(to_xml(certificate)),
        "v" => export_coq(certificate, &CoqOptions::default()).map_err(text),
        "txt" => Ok(asking::whole_text(certificate, style)),
        _ => looks::drawn(format, style, |format, style| draw(certificate, format, style)),
    }
}

pub fn export(file: &[u8], Wish { format, looks }: &Wish, host: Host) -> Answer {
    let Shaped { certificate, .. } = shaped(file, looks, host)?;
    Ok(json!({"text": file_of(&certificate, format, &looks.style()?)?}))
}

impl Show {
    pub fn answer(&self, file: &[u8], host: Host) -> Answer {
        let Shaped { certificate, replacement, notes } = shaped(file, &self.looks, host)?;
        let mut style = self.looks.style()?;
        if certificate.verdict() == Verdict::Valid {
            style.width = style.width.or(self.room.filter(|&room| room < NARROW_SCREEN));
        }
        let mut shown = json!({
            "svg": file_of(&certificate, "svg", &style)?,
            "family": family_key(certificate.logic),
            "instances": instances(&certificate),
            "replacement": replacement,
            "notes": notes,
        });
        match &certificate.evidence {
            Evidence::Proof(proof) => shown["proof"] = json!(outline(&certificate, proof, &style)),
            _ => shown["model"] = json!(countermodel(&certificate)),
        }
        Ok(shown)
    }
}

/// The premises and the instances of schemes that a proof uses.
fn instances(certificate: &Certificate) -> Vec<Value> {
    if certificate.axioms.is_empty() {
        return Vec::new();
    }
    let decision = checked(certificate.clone(), None, &Budget::unlimited());
    decision.iter().flat_map(Decision::instances).map(|(_, instance)| typeset(&instance)).collect()
}

/// The lines of each derivation, each with the end of what stands above it.
fn outline(certificate: &Certificate, proof: &Proof, style: &Style) -> Option<Value> {
    let Derivations { all, legend } = Derivations::of(certificate, style, LINE_WIDTH).ok()?;
    let derivation = |(title, lines): &(Option<String>, Vec<Line>)| {
        let line = |(Line { rule, premises, sequent, .. }, end): (&Line, usize)| {
            let (rule, sequent) = (spans(rule), spans(&sequent.join(" ")));
            json!({"rule": rule, "sequent": sequent, "premises": premises, "end": end})
        };
        let ends = ends_in_preorder(lines, |line| line.premises);
        let lines: Value = lines.iter().zip(ends).map(line).collect();
        json!({"title": title.as_deref().map(spans), "lines": lines})
    };
    let legend: Vec<_> = legend.iter().map(|line| spans(line)).collect();
    let lines: usize = all.iter().map(|(_, lines)| lines.len()).sum();
    Some(json!({
        "derivations": all.iter().map(derivation).collect::<Value>(),
        "legend": legend,
        "isShortened": style.shortens_unasked() && lines != step_count(proof),
    }))
}

fn countermodel(certificate: &Certificate) -> Option<Value> {
    let Certificate { logic, goal, .. } = *certificate;
    let (table, model) = model::of(certificate)?;
    let structure = Structure::new(logic, &table, &model.worlds);
    let root = model.root.index();
    let names = numbered_names(structure.len());
    let mut shown = truth::of(&structure, &names, root, goal);

    let mut reasons = explain(&structure, root, goal);
    if reasons.len() > MOST_REASONS {
        reasons.truncate(MOST_REASONS);
        reasons.push("… The whole argument is in the text that can be taken away below.".into());
    }
    shown["reasons"] = reasons.into();
    shown["text"] = Draft::new(&table, &shown_edges(logic, model), &names).text().into();
    Some(shown)
}

/// The model with only the edges of its figure, so that taking one away in the editor has an effect.
fn shown_edges(logic: Logic, mut model: Model) -> Model {
    let Shape { r, le, .. } = Shape::new(logic, &model);
    for (x, world) in model.worlds.iter_mut().enumerate() {
        let from_here = |edges: &[Edge]| {
            edges.iter().filter(|edge| edge.0 == x).map(|edge| WorldId::new(edge.1)).collect()
        };
        world.r = from_here(&r);
        world.le = from_here(&le);
    }
    model
}

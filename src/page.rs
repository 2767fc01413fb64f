//! What the web page asks of the core, with each answer as JSON. `web/src/protocol.ts` has their types.
//! This is the page's own interface, and no part of the library's.

use crate::budget::Clock;
use crate::certificate::{ends_in_preorder, to_coq, to_json, to_xml};
use crate::cube::cube_summary;
use crate::decide::{Options, decide};
use crate::formula::{Fact, Formula, Notation, Table};
use crate::model::{Structure, explain};
use crate::render::{
    Derivations, Drawing, Format, LINE_WIDTH, Line, RenderError, Style, draw, draw_cube, spans,
};
use crate::syntax::parse_in;
use crate::text::{printable, shorten};
use is4_check::{Certificate, Evidence, FormulaId, Logic, Model, Proof};
use rustc_hash::FxHashSet;
use serde::Deserialize;
use serde_json::{Value, json};
use std::time::Duration;

/// WebAssembly has 4 GiB in all, and the real peak may be twice the estimate.
const MEMORY: usize = 1 << 30;
const CUBE_TIMEOUT: Duration = Duration::from_secs(2);
const MOST_CHARACTERS: usize = 2000;
const MOST_SUBFORMULAS: usize = 300;

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "lowercase")]
enum Request {
    Facts,
    Read { formula: String, logic: String },
    Decide { formula: String, logic: String },
    Cube { formula: String },
    Check,
    Show,
    Export { format: String },
}

/// Answers a request. `file` is the certificate that it is about, if it is about one.
pub fn answer(request: &str, file: &[u8], clock: Clock) -> String {
    let options = Options { memory: MEMORY, clock, ..Options::default() };
    let certificate = || checked(file).map_err(|why| format!("rejected: {why}"));
    let answer = serde_json::from_str(request).map_err(text).and_then(|request| match request {
        Request::Facts => {
            let logics: Vec<String> = Logic::ALL.iter().map(text).collect();
            Ok(json!({"logics": logics, "fileBytes": is4_check::limits::FILE_BYTES}))
        }
        Request::Read { formula, logic } => {
            Ok(reading(&parse_in(&formula, logic.parse()?).map_err(text)?))
        }
        Request::Decide { formula, logic } => {
            verdict(&formula, Options { logic: logic.parse()?, ..options })
        }
        Request::Cube { formula } => cube(&formula, &options),
        Request::Check => Ok(acceptance(&certificate()?)),
        Request::Show => Ok(evidence(&certificate()?)),
        Request::Export { format } => Ok(json!({"text": export(&certificate()?, &format)?})),
    });
    answer.unwrap_or_else(|error| json!({"error": error})).to_string()
}

fn text(value: impl ToString) -> String {
    value.to_string()
}

fn figure(drawing: Result<Drawing, RenderError>) -> Result<String, String> {
    drawing.and_then(Drawing::text).map_err(text)
}

fn checked(file: &[u8]) -> Result<Certificate, is4_check::Error> {
    let certificate = is4_check::read(file)?;
    is4_check::check_in(&certificate, certificate.logic).map(|_| certificate)
}

fn reading(formula: &Formula) -> Value {
    let shown = formula.table.text_within(formula.goal, Notation::Unicode, MOST_CHARACTERS);
    let shown =
        shown.unwrap_or_else(|| format!("«a formula of more than {MOST_CHARACTERS} characters»"));
    json!({"formula": spans(&shown), "notes": formula.notes()})
}

fn verdict(formula: &str, options: Options) -> Result<Value, String> {
    let formula = parse_in(formula, options.logic).map_err(text)?;
    Ok(match decide(&formula, &options) {
        Ok(decision) => json!({
            "verdict": text(decision.verdict),
            "remark": decision.summary(),
            "certificate": to_json(&decision.certificate),
        }),
        Err(why) => json!({"verdict": "unknown", "remark": text(why)}),
    })
}

fn cube(formula: &str, options: &Options) -> Result<Value, String> {
    // What IK can read means the same in every logic.
    let formula = parse_in(formula, Logic::IK).map_err(text)?;
    let verdict = |&logic: &Logic| {
        let options =
            Options { logic, minimize: false, timeout: Some(CUBE_TIMEOUT), ..options.clone() };
        (logic, decide(&formula, &options).ok().map(|decision| decision.verdict))
    };
    let verdicts: Vec<_> = Logic::ALL.iter().map(verdict).collect();
    let svg = figure(draw_cube(&verdicts, &formula, Format::Svg, &Style::default()))?;
    Ok(json!({"svg": svg, "summary": cube_summary(&verdicts)}))
}

/// The line of `is4-check --logic any`, and the logic.
fn acceptance(certificate: &Certificate) -> Value {
    let Certificate { logic, statement, meta, .. } = certificate;
    let place = if *logic == Logic::IS4 { String::new() } else { format!(" in {logic}") };
    let line = format!(
        "accepted: {}{place}: {}",
        certificate.verdict(),
        shorten(statement, MOST_CHARACTERS)
    );
    let name = meta.iter().flatten().find(|(key, _)| key == "name");
    let name = name.map(|(_, name)| printable(&shorten(name, MOST_CHARACTERS)));
    json!({"line": line, "logic": text(logic), "name": name})
}

fn export(certificate: &Certificate, format: &str) -> Result<String, String> {
    let drawn = |format: Format| figure(draw(certificate, format, &Style::default()));
    match format {
        "json" => Ok(to_json(certificate)),
        "xml" => Ok(to_xml(certificate)),
        "v" => to_coq(certificate, false),
        "svg" => drawn(Format::Svg),
        "tex" => drawn(Format::Tex),
        "dot" => drawn(Format::Dot),
        _ => Err(format!("there is no format {format}")),
    }
}

fn evidence(certificate: &Certificate) -> Value {
    let Certificate { logic, goal, .. } = *certificate;
    let svg = match export(certificate, "svg") {
        Ok(svg) => svg,
        Err(error) => return json!({"error": error}),
    };
    let table = Table::from_rows(&certificate.formulas);
    match &certificate.evidence {
        Evidence::Proof(proof) => json!({"svg": svg, "proof": outline(logic, &table, goal, proof)}),
        Evidence::Model(model) => json!({"svg": svg, "model": forcing(logic, &table, goal, model)}),
        _ => json!({"svg": svg}),
    }
}

fn outline(logic: Logic, table: &Table, goal: FormulaId, proof: &Proof) -> Option<Value> {
    let Derivations { all, legend } =
        Derivations::new(logic, table, goal, proof, &Style::default(), LINE_WIDTH).ok()?;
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
    Some(json!({"derivations": all.iter().map(derivation).collect::<Value>(), "legend": legend}))
}

/// The subformulas from the goal down, each with the worlds that force it.
fn forcing(logic: Logic, table: &Table, goal: FormulaId, model: &Model) -> Value {
    let structure = Structure::new(logic, table, &model.worlds);
    let (mut subformulas, mut seen, mut pending) =
        (Vec::new(), FxHashSet::default(), vec![(goal, 0)]);
    while let Some((id, depth)) = pending.pop().filter(|_| subformulas.len() < MOST_SUBFORMULAS) {
        if seen.insert(id) {
            let worlds: Vec<usize> =
                (0..structure.len()).filter(|&x| structure.bears(x, Fact::left(id))).collect();
            subformulas.push(
                json!({"formula": spans(&table.brief(id)), "depth": depth, "worlds": worlds}),
            );
            pending.extend(table[id].args().rev().map(|arg| (arg, depth + 1)));
        }
    }
    let root = model.root.index();
    json!({"root": root, "subformulas": subformulas, "reasons": explain(&structure, root, goal)})
}

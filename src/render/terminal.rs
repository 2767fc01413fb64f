//! A small certificate as lines for a terminal.

use super::abbreviate::Abbreviations;
use super::diagram::{Diagram, Edge};
use super::proof_tree::{conclusions, inferences};
use super::typography::unicode;
use crate::certificate::{root_sequent, step_count};
use crate::formula::Table;
use crate::model::{Structure, explain};
use crate::text::join;
use is4_check::{Certificate, Evidence, FormulaId, Model, Proof};

const MOST_STEPS: usize = 40;
const MOST_WORLDS: usize = 12;

/// The proof or the model of a checked certificate. There are no lines for a large one.
pub fn describe(certificate: &Certificate, _: &super::Style) -> Vec<String> {
    let table = || Table::from_rows(&certificate.formulas);
    let lines = match &certificate.evidence {
        Evidence::Proof(proof) if step_count(proof) <= MOST_STEPS => {
            derivation(&table(), certificate.goal, proof)
        }
        Evidence::Model(model) if model.worlds.len() <= MOST_WORLDS => {
            countermodel(certificate.logic, &table(), certificate.goal, model)
        }
        _ => None,
    };
    lines.unwrap_or_default()
}

/// From the root upwards: each line has a rule and its conclusion. Two premises are indented.
fn derivation(table: &Table, goal: FormulaId, proof: &Proof) -> Option<Vec<String>> {
    let names = Abbreviations::new(table).ok()?;
    let root = root_sequent(goal);
    let lemmas =
        proof.lemmas.iter().enumerate().map(|(number, lemma)| {
            (Some(format!("lemma {number}:")), &lemma.sequent, &lemma.steps)
        });
    let mut lines = Vec::new();
    for (title, sequent, steps) in [(None, &root, &proof.steps)].into_iter().chain(lemmas) {
        lines.extend(title);
        // What stands before a line, and before the lines that continue it.
        let mut margins = vec![[String::from("  "), String::from("  ")]];
        for (sequent, inference) in
            conclusions(&names, sequent, inferences(table, proof, sequent, steps, false))
        {
            let [first, rest] = margins.pop()?;
            lines.push(format!("{first}{:<4} {}", unicode(&inference.rule), sequent.join(" ")));
            match inference.premises.len() {
                1 => margins.push([rest.clone(), rest]),
                2 => margins.extend(
                    [["└ ", "  "], ["├ ", "│ "]]
                        .map(|pair| pair.map(|sign| format!("{rest}{sign}"))),
                ),
                _ => {}
            }
        }
    }
    Some([lines, names.legend(600.0)].concat())
}

fn countermodel(
    logic: is4_check::Logic,
    table: &Table,
    goal: FormulaId,
    model: &Model,
) -> Option<Vec<String>> {
    let diagram = Diagram::new(logic, table, model, None, false).ok()?;
    let mut lines = Vec::new();
    for (world, label) in diagram.labels.iter().enumerate() {
        let atoms = if label.len() > 1 { label[1..].join(" ") } else { "no atom".into() };
        lines.push(format!(
            "  w{world}{}: {atoms}",
            if world == diagram.root { " (root)" } else { "" }
        ));
    }
    let edges = |edges: &[Edge], sign: &str| {
        (!edges.is_empty()).then(|| {
            format!("  {}", join(edges.iter().map(|(x, y)| format!("w{x} {sign} w{y}")), ", "))
        })
    };
    lines.extend(edges(&diagram.r, "R").into_iter().chain(edges(&diagram.le, "≤")));
    lines.push("why it fails:".into());
    lines.extend(
        explain(&Structure::new(logic, table, &model.worlds), diagram.root, goal)
            .into_iter()
            .map(|line| format!("  {line}")),
    );
    Some(lines)
}

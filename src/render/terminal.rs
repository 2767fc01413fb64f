//! A small certificate as lines for a terminal.

use super::model::Diagram;
use super::proof::Derivations;
use super::style::Style;
use super::typography::unicode;
use crate::certificate::step_count;
use crate::formula::Table;
use crate::model::{Edge, Structure, explain};
use crate::text::join;
use is4_check::{Certificate, Evidence, FormulaId, Logic, Model};

const MOST_STEPS: usize = 40;
const MOST_WORLDS: usize = 12;
/// About 90 characters.
const LINE_WIDTH: f64 = 540.0;

/// How much of a proof or a model to write.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// What a person reads at a glance.
    Terminal,
    /// All of it, however long.
    Whole,
}

/// A proof or a model in words.
#[derive(Default)]
pub struct Text {
    pub lines: Vec<String>,
    /// Whether nothing is left out.
    pub is_whole: bool,
}

/// The proof or the model of a checked certificate. There are no lines for a large one.
pub fn describe(certificate: &Certificate, style: &Style) -> Vec<String> {
    let (Certificate { logic, goal, .. }, table) =
        (certificate, || Table::from_rows(&certificate.formulas));
    let lines = match &certificate.evidence {
        Evidence::Proof(proof) if step_count(proof) <= MOST_STEPS => {
            Derivations::new(*logic, &table(), *goal, proof, style, LINE_WIDTH)
                .ok()
                .map(derivations)
        }
        Evidence::Model(model) if model.worlds.len() <= MOST_WORLDS => {
            countermodel(*logic, &table(), *goal, model)
        }
        _ => None,
    };
    lines.unwrap_or_default()
}

/// From the root upwards: each line has a rule and its conclusion. Two premises are indented.
fn derivations(Derivations { all, legend }: Derivations) -> Vec<String> {
    let mut text = Vec::new();
    for (title, lines) in all {
        text.extend(title.map(|title| title.to_lowercase() + ":"));
        // What stands before a line, and before the lines that continue it.
        let mut margins = vec![[String::from("  "), String::from("  ")]];
        for line in lines {
            let [first, rest] = margins.pop().unwrap_or_default();
            text.push(format!("{first}{:<4} {}", unicode(&line.rule), line.sequent.join(" ")));
            match line.premises {
                1 => margins.push([rest.clone(), rest]),
                2 => margins.extend(
                    [["└ ", "  "], ["├ ", "│ "]]
                        .map(|pair| pair.map(|sign| format!("{rest}{sign}"))),
                ),
                _ => {}
            }
        }
    }
    text.iter().chain(&legend).map(|line| unicode(line)).collect()
}

fn countermodel(
    logic: Logic,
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
    lines.extend(edges(&diagram.shape.r, "R").into_iter().chain(edges(&diagram.shape.le, "≤")));
    lines.push("why it fails:".into());
    lines.extend(
        explain(&Structure::new(logic, table, &model.worlds), diagram.root, goal)
            .into_iter()
            .map(|line| format!("  {line}")),
    );
    Some(lines)
}

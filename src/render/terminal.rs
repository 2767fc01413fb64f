//! A small certificate as lines for a terminal.

use super::model::countermodel_text;
use super::proof::Derivations;
use super::style::Style;
use super::typography::unicode;
use crate::certificate::step_count;
use crate::formula::Table;
use is4_check::{Certificate, Evidence};

const MOST_STEPS: usize = 40;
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

/// The proof or the model of a checked certificate.
pub fn describe_within(certificate: &Certificate, style: &Style, extent: Extent) -> Text {
    if let Evidence::Model(_) = certificate.evidence {
        return countermodel_text(certificate, extent);
    }
    let lines = describe(certificate, style);
    Text { is_whole: !lines.is_empty(), lines }
}

/// The proof or the model of a checked certificate. There are no lines for a large one.
fn describe(certificate: &Certificate, style: &Style) -> Vec<String> {
    let (Certificate { logic, goal, .. }, table) =
        (certificate, || Table::from_rows(&certificate.formulas));
    let lines = match &certificate.evidence {
        Evidence::Proof(proof) if step_count(proof) <= MOST_STEPS => {
            Derivations::new(*logic, &table(), *goal, proof, style, LINE_WIDTH)
                .ok()
                .map(derivations)
        }
        Evidence::Model(_) => Some(countermodel_text(certificate, Extent::Terminal).lines),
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

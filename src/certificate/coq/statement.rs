//! The statement of a theorem: the one part of an exported file that a reader has to look at.

use super::is_general;
use super::term::{camel_case, list, quoted};
use crate::formula::{Notation, Table};
use is4_check::{Certificate, Formula, FormulaId, Verdict};

/// Such as `provable IS4 (□"p" ⊃ "p")` or `~ proves CK [Premise ("p")] (◇"p")`.
pub fn claim(certificate: &Certificate, no_notation: bool) -> String {
    let Certificate { logic, formulas, goal, axioms, .. } = certificate;
    let table = Table::from_rows(formulas);
    let text = |formula| {
        if no_notation {
            constructors(formulas, formula)
        } else {
            format!("({})", table.text(formula, Notation::Coq))
        }
    };
    let sign = if certificate.verdict() == Verdict::Valid { "" } else { "~ " };
    if !is_general(certificate) {
        return format!("{sign}provable {logic} {}", text(*goal));
    }
    let axioms = axioms
        .iter()
        .map(|axiom| format!("{} {}", camel_case(&axiom.kind.to_string()), text(axiom.formula)));
    let axioms = if no_notation { chained(axioms) } else { list(axioms) };
    format!("{sign}proves {logic} {axioms} {}", text(*goal))
}

/// A list, in the syntax that Coq has before anything is imported.
fn chained(items: impl Iterator<Item = String>) -> String {
    let heads: String = items.map(|item| item + " :: ").collect();
    if heads.is_empty() { "nil".into() } else { format!("({heads}nil)%list") }
}

/// A formula as an argument, made of the names in `Spec.v`.
fn constructors(rows: &[Formula], formula: FormulaId) -> String {
    enum Piece {
        Argument(FormulaId),
        Close,
    }
    let mut text = String::new();
    let mut pending = vec![Piece::Argument(formula)];
    while let Some(piece) = pending.pop() {
        let Piece::Argument(formula) = piece else {
            text.push(')');
            continue;
        };
        if !text.is_empty() {
            text.push(' ');
        }
        let row = &rows[formula.index()];
        match row {
            Formula::False => text += "Falsum",
            Formula::Atom(name) => text += &format!("(Atom {})", quoted(name)),
            _ => {
                let (name, arguments) = match sides_of_iff(rows, row) {
                    Some(sides) => ("Iff".into(), sides.to_vec()),
                    None => (camel_case(crate::certificate::json::op(row)), row.args()),
                };
                text += &format!("({name}");
                pending.push(Piece::Close);
                pending.extend(arguments.into_iter().rev().map(Piece::Argument));
            }
        }
    }
    text
}

/// A and B, if the row is (A ⊃ B) ∧ (B ⊃ A). Written out, a nest of these doubles at each level.
fn sides_of_iff(rows: &[Formula], row: &Formula) -> Option<[FormulaId; 2]> {
    let &Formula::And(first, second) = row else { return None };
    let &Formula::Imp(a, b) = &rows[first.index()] else { return None };
    (rows[second.index()] == Formula::Imp(b, a)).then_some([a, b])
}

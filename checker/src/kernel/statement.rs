//! The formula table is well formed, and the texts that a person reads are those of its rows.

use crate::Formula::{self, And, Atom, Box, Dia, False, Imp, Or};
use crate::error::{Checked, Placed, at, require};
use crate::{Cause, Certificate, FormulaId, Place};
use std::collections::HashMap;

pub fn check(Certificate { formulas, goal, statement, axioms, .. }: &Certificate) -> Placed {
    let mut earlier = HashMap::with_capacity(formulas.len());
    for (row, formula) in (0..).map(FormulaId).zip(formulas) {
        let fault = match formula {
            Atom(name) if !is_atom_name(name) => Some(Cause::AtomName(name.clone())),
            _ => formula.parts().find(|&part| part >= row).map(Cause::ArgumentNotEarlier),
        };
        // No formula stands twice, so from here on equal formulas have equal indices.
        if let Some(cause) = fault.or(earlier.insert(formula, row).map(Cause::FormulaTwice)) {
            return Err(cause.at(Place::Row(row)));
        }
    }
    goal.row(formulas).map_err(at(Place::Goal))?;
    is_text(formulas, *goal, statement).map_err(at(Place::Statement))?;
    for (k, axiom) in axioms.iter().enumerate() {
        is_text(formulas, axiom.formula, &axiom.statement).map_err(at(Place::Axiom(k)))?;
    }
    Ok(())
}

/// No name can pass for a constant or a compound formula.
fn is_atom_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '\'')
        && !matches!(name, "true" | "false")
}

/// The canonical text of f may be exponentially long, so it is compared while it is printed.
fn is_text(formulas: &[Formula], f: FormulaId, text: &str) -> Checked {
    let differs = |rest: &str| Cause::OtherStatement(text.len() - rest.len());
    let mut rest = text;
    // What is still to be printed, last first: some symbols, and perhaps a formula after them.
    let mut pending = vec![("", Some(f))];
    while let Some((symbols, next)) = pending.pop() {
        rest = rest.strip_prefix(symbols).ok_or(differs(rest))?;
        let Some(f) = next else { continue };
        let infix = |a, sign, b| [(")", None), (sign, Some(b)), ("(", Some(a))];
        match *f.row(formulas)? {
            False => pending.push(("false", None)),
            Atom(ref name) => pending.push((name, None)),
            Box(a) => pending.push(("[]", Some(a))),
            Dia(a) => pending.push(("<>", Some(a))),
            Imp(a, b) if *b.row(formulas)? == False => pending.push(("~", Some(a))),
            Imp(a, b) => pending.extend(infix(a, " -> ", b)),
            Or(a, b) => pending.extend(infix(a, " | ", b)),
            And(a, b) => match *a.row(formulas)? {
                Imp(c, d) if *b.row(formulas)? == Imp(d, c) => pending.extend(infix(c, " <-> ", d)),
                _ => pending.extend(infix(a, " & ", b)),
            },
        }
    }
    require(rest.is_empty(), differs(rest))
}

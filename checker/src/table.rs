//! Checks the formula table, and that the statement is the goal's canonical text.

use crate::error::require;
use crate::{Cause, Error, Formula, FormulaId, Place};
use std::collections::HashMap;

pub fn check_rows(formulas: &[Formula]) -> Result<(), Error> {
    let mut seen = HashMap::with_capacity(formulas.len());
    for (position, formula) in formulas.iter().enumerate() {
        let row = FormulaId::new(position);
        check_row(row, formula).map_err(|cause| cause.at(Place::Row(row)))?;
        if let Some(first) = seen.insert(formula, row) {
            return Err(Cause::FormulaTwice(first).at(Place::Row(row)));
        }
    }
    Ok(())
}

fn check_row(row: FormulaId, formula: &Formula) -> Result<(), Cause> {
    if let Formula::Atom(name) = formula
        && !is_atom_name(name)
    {
        return Err(Cause::AtomName(name.clone()));
    }
    formula
        .args()
        .into_iter()
        .try_for_each(|arg| require(arg < row, Cause::ArgumentNotEarlier(arg)))
}

fn is_atom_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || c == '\'')
        && name != "true"
        && name != "false"
}

pub fn row(formulas: &[Formula], id: FormulaId) -> Result<&Formula, Cause> {
    formulas.get(id.index()).ok_or(Cause::NoSuchFormula(id))
}

enum Piece<'a> {
    Text(&'a str),
    Formula(FormulaId),
}

/// Compares while printing, since a table can describe a text of exponential length.
pub fn check_statement(
    formulas: &[Formula],
    goal: FormulaId,
    statement: &str,
) -> Result<(), Error> {
    row(formulas, goal).map_err(|cause| cause.at(Place::Goal))?;
    let differs =
        |rest: &str| Cause::OtherStatement(statement.len() - rest.len()).at(Place::Statement);
    let mut rest = statement;
    let mut pending = vec![Piece::Formula(goal)];
    while let Some(piece) = pending.pop() {
        match piece {
            Piece::Text(text) => rest = rest.strip_prefix(text).ok_or_else(|| differs(rest))?,
            Piece::Formula(id) => pending.extend(pieces(formulas, id).into_iter().rev()),
        }
    }
    if rest.is_empty() { Ok(()) } else { Err(differs(rest)) }
}

fn pieces(formulas: &[Formula], id: FormulaId) -> Vec<Piece<'_>> {
    use Piece::{Formula as Sub, Text};
    let row = |id: FormulaId| &formulas[id.index()];
    let infix = |a, sign, b| vec![Text("("), Sub(a), Text(sign), Sub(b), Text(")")];
    match *row(id) {
        Formula::False => vec![Text("false")],
        Formula::Atom(ref name) => vec![Text(name)],
        Formula::Box(a) => vec![Text("[]"), Sub(a)],
        Formula::Dia(a) => vec![Text("<>"), Sub(a)],
        Formula::Imp(a, b) if *row(b) == Formula::False => vec![Text("~"), Sub(a)],
        Formula::Imp(a, b) => infix(a, " -> ", b),
        Formula::Or(a, b) => infix(a, " | ", b),
        Formula::And(first, second) => match *row(first) {
            Formula::Imp(a, b) if *row(second) == Formula::Imp(b, a) => infix(a, " <-> ", b),
            _ => infix(first, " & ", second),
        },
    }
}

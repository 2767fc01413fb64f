//! Refuses at once what Coq would not finish in a few minutes. `docs/limits.md` lists the limits.

use super::CoqError;
use crate::certificate::step_count;
use crate::formula::Table;
use crate::model::{Frame, Worlds};
use is4_check::{AxiomKind, Certificate, Evidence, Formula, FormulaId, Model};
use std::collections::HashSet;

const MOST_STEPS: u64 = 120_000;
const MOST_WORLDS: u64 = 500;
const MOST_ROWS: u64 = 50_000;
const MOST_AXIOMS: u64 = 2_000;
const MOST_DEPTH: u64 = 2_000;
/// Of the goal and the axioms, with each ↔ written out, and each subformula counted as often as it occurs.
const MOST_SYMBOLS: u64 = 1_000_000;
pub const MOST_NAME_CHARACTERS: usize = 1_000;
/// Of the atoms of one scheme, in a model.
const MOST_VALUATIONS: u64 = 1 << 20;
/// Testing an axiom in a model counts one for each valuation, symbol and pair of worlds.
const MOST_AXIOM_WORK: u64 = 3_000_000_000;

/// The size of a formula as a tree.
#[derive(Clone, Copy)]
struct Size {
    depth: u64,
    symbols: u64,
}

/// Says which limit an accepted certificate is past, if any.
pub fn check(certificate: &Certificate) -> Result<(), CoqError> {
    let Certificate { formulas, goal, axioms, evidence, .. } = certificate;
    if let Evidence::Proof(proof) = evidence {
        at_most(step_count(proof) as u64, MOST_STEPS, "steps")?;
    }
    if let Evidence::Model(model) = evidence {
        at_most(model.worlds.len() as u64, MOST_WORLDS, "worlds")?;
    }
    at_most(formulas.len() as u64, MOST_ROWS, "subformulas")?;
    at_most(axioms.len() as u64, MOST_AXIOMS, "axioms")?;

    let sizes = sizes(formulas);
    let mut symbols: u64 = 0;
    for stated in axioms.iter().map(|axiom| axiom.formula).chain([*goal]) {
        let size = sizes[stated.index()];
        at_most(size.depth, MOST_DEPTH, "levels of nesting")?;
        symbols = symbols.saturating_add(size.symbols);
    }
    at_most(symbols, MOST_SYMBOLS, "symbols")?;
    for row in formulas {
        if let Formula::Atom(name) = row {
            at_most(name.len() as u64, MOST_NAME_CHARACTERS as u64, "characters in a name")?;
        }
    }
    if let Evidence::Model(model) = evidence {
        check_axiom_work(certificate, model, &sizes)?;
    }
    Ok(())
}

fn at_most(count: u64, limit: u64, what: &'static str) -> Result<(), CoqError> {
    if count <= limit { Ok(()) } else { Err(CoqError::TooLarge { limit, what }) }
}

fn sizes(rows: &[Formula]) -> Vec<Size> {
    let mut sizes: Vec<Size> = Vec::new();
    for row in rows {
        let mut size = Size { depth: 0, symbols: 1 };
        for part in row.args() {
            let part = sizes[part.index()];
            size.depth = size.depth.max(part.depth + 1);
            size.symbols = size.symbols.saturating_add(part.symbols);
        }
        sizes.push(size);
    }
    sizes
}

/// Limits the work of `satisfies` in `Evaluation.v`.
fn check_axiom_work(
    certificate: &Certificate,
    model: &Model,
    sizes: &[Size],
) -> Result<(), CoqError> {
    let pairs = (model.worlds.len() as u64).pow(2);
    let mut sets = None;
    let mut work: u64 = 0;
    for axiom in &certificate.axioms {
        let mut valuations = 1;
        if axiom.kind == AxiomKind::Scheme {
            for _ in 0..atom_count(&certificate.formulas, axiom.formula) {
                let sets = sets.get_or_insert_with(|| upset_count(certificate, model));
                valuations *= *sets;
                at_most(valuations, MOST_VALUATIONS, "valuations of a scheme")?;
            }
        }
        work += valuations * sizes[axiom.formula.index()].symbols * pairs;
        at_most(work, MOST_AXIOM_WORK, "operations to test the axioms in a model")?;
    }
    Ok(())
}

fn atom_count(rows: &[Formula], formula: FormulaId) -> usize {
    let mut seen = HashSet::from([formula]);
    let mut pending = vec![formula];
    let mut atoms = 0;
    while let Some(next) = pending.pop() {
        let row = &rows[next.index()];
        atoms += usize::from(matches!(row, Formula::Atom(_)));
        pending.extend(row.args().into_iter().filter(|&part| seen.insert(part)));
    }
    atoms
}

/// How many sets of worlds are closed under ≤ and hold the fallible one. It stops counting when
/// these alone are past the limit.
fn upset_count(certificate: &Certificate, model: &Model) -> u64 {
    let table = Table::from_rows(&certificate.formulas);
    let frame = Frame::new(certificate.logic, &table, &model.worlds);
    let least = frame.set_of(|x| certificate.fallible.is_some_and(|world| world.index() == x));
    let mut sets: HashSet<Worlds> = HashSet::from([least]);
    for above in &frame.le {
        let larger: Vec<Worlds> = sets.iter().map(|set| set | above).collect();
        sets.extend(larger);
        if sets.len() as u64 > MOST_VALUATIONS {
            break;
        }
    }
    sets.len() as u64
}

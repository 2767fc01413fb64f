//! Which subformulas hold at which worlds.

use crate::formula::Fact;
use crate::model::Structure;
use crate::render::spans;
use is4_check::FormulaId;
use rustc_hash::FxHashSet;
use serde_json::{Value, json};

const MOST_SUBFORMULAS: usize = 300;

/// The subformulas from the goal down, each with the worlds that force it.
pub fn of(structure: &Structure<'_>, names: &[String], root: usize, goal: FormulaId) -> Value {
    let table = structure.table;
    let (mut subformulas, mut seen) = (Vec::new(), FxHashSet::default());
    let mut pending = vec![(goal, 0)];
    while subformulas.len() < MOST_SUBFORMULAS
        && let Some((id, depth)) = pending.pop()
    {
        if !seen.insert(id) {
            continue;
        }
        let worlds: Value =
            (0..structure.len()).filter(|&world| structure.bears(world, Fact::left(id))).collect();
        let formula = spans(&table.brief(id));
        subformulas.push(json!({"formula": formula, "depth": depth, "worlds": worlds}));
        // The ⊥ of a negation is not written, and so gets no row.
        let parts = table[id].args().rev().skip(table.is_negation(id).into());
        pending.extend(parts.map(|arg| (arg, depth + 1)));
    }
    json!({"names": names, "root": root, "subformulas": subformulas})
}

//! From the premises and the conjecture of a TPTP problem to a goal.

use crate::budget::Budget;
use crate::formula::{Formula, Node, Table};
use crate::syntax::error::{Fault, Remedy};
use crate::syntax::posed::Posed;
use crate::syntax::setting::Globals;
use is4_check::{FormulaId, Logic};

/// A premise or the conjecture.
pub struct Statement {
    pub formula: FormulaId,
    /// Whether it is about all worlds, and not only the present one.
    pub is_global: bool,
    pub offset: usize,
}

/// The goal is "the premises imply the conjecture". A global premise is folded into it where that is
/// exact: with 4, A holds at all worlds that matter just if A and □A hold here; and where no formula is
/// modal, other worlds do not matter.
pub fn pose(
    table: &mut Table,
    premises: &[Statement],
    conjecture: &Statement,
    logic: Option<Logic>,
    globals: Globals,
    budget: &Budget,
) -> Result<Posed, Fault> {
    if conjecture.is_global && premises.iter().any(|premise| !premise.is_global) {
        let message = "a global conjecture from local premises is not supported";
        return Err(Fault::new(conjecture.offset, message));
    }
    let is_modal = table.is_modal() || globals == Globals::AmongAxioms;
    let (mut folded, mut apart) = (None, Vec::new());
    for &Statement { formula, is_global, offset } in premises {
        let premise = match logic.filter(|logic| logic.has_4()) {
            Some(logic) if is_global => {
                let boxed = table.add(Node::Box(formula));
                if logic.has_t() { boxed } else { table.add(Node::And(formula, boxed)) }
            }
            None if is_global && is_modal && globals == Globals::Refused => {
                let message = "as part of one formula, a global premise needs a logic that has 4";
                let hint = "make it a hypothesis if it is meant locally, or take such a logic";
                return Err(Fault::new(offset, message).hint(hint).remedy(Remedy::Logic(None)));
            }
            None if is_global && is_modal => {
                apart.push(Formula::within(table, formula, budget)?);
                continue;
            }
            _ => formula,
        };
        folded = Some(folded.map_or(premise, |earlier| table.add(Node::And(earlier, premise))));
    }
    let goal = match folded {
        Some(all) => table.add(Node::Imp(all, conjecture.formula)),
        None => conjecture.formula,
    };
    Ok(Posed { globals: apart, ..Posed::new(Formula::within(table, goal, budget)?, logic) })
}

//! Looks for a valuation under which a formula fails in a given frame.

use super::encoding::Encoding;
use super::frame::{Frame, Worlds};
use crate::budget::{Budget, Stop};
use crate::formula::Table;
use is4_check::{FormulaId, World};

/// A model on the given frame, and a world of it at which the formula fails.
pub struct Refutation {
    pub worlds: Vec<World>,
    pub root: usize,
}

impl Refutation {
    /// The worlds at which each atom of `table` holds, in the order of the atoms.
    pub fn valuation(&self, table: &Table) -> Vec<Worlds> {
        let extension = |atom: FormulaId| {
            let mut set = Worlds::with_capacity(self.worlds.len());
            set.extend((0..self.worlds.len()).filter(|&x| self.worlds[x].left.contains(&atom)));
            set
        };
        table.ids().filter(|&id| table.is_atom(id)).map(extension).collect()
    }
}

/// A valuation under which `formula` fails somewhere in `frame`, and the `premises` hold everywhere.
pub fn refute_in(
    frame: &Frame,
    table: &Table,
    formula: FormulaId,
    premises: &[FormulaId],
    budget: &Budget,
) -> Result<Option<Refutation>, Stop> {
    let mut encoding = Encoding::on(frame, budget);
    for &premise in premises {
        encoding.require(table, premise)?;
    }
    let failures = encoding.failures(table, formula)?;
    encoding.sat.add(failures.iter().copied());
    if !encoding.sat.solve(&[])? {
        return Ok(None);
    }
    let root = failures.iter().position(|&fails| encoding.sat.is_true(fails));
    Ok(root.map(|root| Refutation { worlds: encoding.worlds(table), root }))
}

//! Looks for a small countermodel by SAT, in turns with the search.

use super::encoding::Encoding;
use crate::budget::{Budget, Stop};
use crate::formula::Table;
use is4_check::{FormulaId, Model};

/// Past this size the clauses for the frame outgrow their use.
const MOST_WORLDS: usize = 24;
/// For the clauses of one size. It keeps their memory modest.
const MOST_STEPS: u64 = 40_000_000;

pub struct Finder<'a> {
    table: &'a Table,
    goal: FormulaId,
    budget: &'a Budget,
    size: usize,
    encoding: Option<Encoding<'a>>,
}

impl<'a> Finder<'a> {
    pub fn new(table: &'a Table, goal: FormulaId, budget: &'a Budget) -> Self {
        Self { table, goal, budget, size: 1, encoding: None }
    }

    /// Goes on for a turn of `steps`. A size is begun only if such a turn can pay for its clauses.
    pub fn run(&mut self, steps: u64) -> Result<Model, Stop> {
        loop {
            let encoding = match &mut self.encoding {
                Some(encoding) => encoding,
                None if self.size > MOST_WORLDS
                    || !Encoding::is_affordable(self.table, self.size, steps.min(MOST_STEPS)) =>
                {
                    return Err(Stop::Turn);
                }
                none => none.insert(Encoding::new(self.table, self.goal, self.size, self.budget)?),
            };
            if encoding.solve(&[])? {
                return Ok(encoding.model());
            }
            // A model stays one when a world is doubled, so sizes can be skipped.
            self.size += 1 + self.size / 4;
            self.encoding = None;
            self.budget.spend(1)?;
        }
    }
}

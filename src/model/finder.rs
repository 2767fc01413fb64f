//! Looks for a countermodel by SAT, with more and more worlds, in turns with the search.

use super::encoding::Encoding;
use crate::budget::{Budget, Stop, Unknown};
use crate::formula::Table;
use is4_check::{FormulaId, Logic, Model};

/// Up to these many worlds, and steps for their clauses, a size may take a whole turn to begin.
const FEW_WORLDS: usize = 24;
const FEW_STEPS: u64 = 40_000_000;
/// Past them, the clauses for the frame are seldom worth their memory, and get this part of a turn.
const LARGE_SHARE: u64 = 256;
const TINY_WORLDS: usize = 3;

pub struct Finder<'a> {
    logic: Logic,
    table: &'a Table,
    goal: FormulaId,
    budget: &'a Budget,
    /// `None` once a size has not fitted into the memory.
    size: Option<usize>,
    encoding: Option<Encoding<'a>>,
}

impl<'a> Finder<'a> {
    pub fn new(logic: Logic, table: &'a Table, goal: FormulaId, budget: &'a Budget) -> Self {
        Self { logic, table, goal, budget, size: Some(1), encoding: None }
    }

    /// Goes on for a turn of `steps`. A size is begun only if such a turn can pay for its clauses.
    pub fn run(&mut self, steps: u64) -> Result<Model, Stop> {
        let table = self.table;
        self.run_while(|size| {
            let generous = if size <= FEW_WORLDS { steps.min(FEW_STEPS) } else { 0 };
            Encoding::is_affordable(table, size, generous.max(steps / LARGE_SHARE))
        })
    }

    /// Tries the tiny sizes that are left, however large the formula. It is for when the only model
    /// at hand is so large that its check is quadratic too.
    pub fn run_tiny(&mut self) -> Result<Model, Stop> {
        if self.size.is_some_and(|size| size > TINY_WORLDS) {
            return Err(Stop::Turn);
        }
        self.run_while(|size| size <= TINY_WORLDS)
    }

    fn run_while(&mut self, may_begin: impl Fn(usize) -> bool) -> Result<Model, Stop> {
        while let Some(size) = self.size.filter(|&size| self.encoding.is_some() || may_begin(size))
        {
            self.size = match self.solve(size) {
                Ok(Some(model)) => return Ok(model),
                // A model stays one when a world is doubled, so sizes can be skipped.
                Ok(None) => Some(size + 1 + size / 4),
                // The other searches may need less.
                Err(Stop::Limit(Unknown::Memory(_))) => None,
                Err(stop) => return Err(stop),
            };
            self.encoding = None;
            self.budget.spend(1)?;
        }
        Err(Stop::Turn)
    }

    fn solve(&mut self, size: usize) -> Result<Option<Model>, Stop> {
        let Self { logic, table, goal, budget, .. } = *self;
        let encoding = match &mut self.encoding {
            Some(encoding) => encoding,
            none => none.insert(Encoding::refuting(logic, table, goal, size, budget)?),
        };
        Ok(encoding.sat.solve(&[])?.then(|| encoding.model(table, goal)))
    }
}

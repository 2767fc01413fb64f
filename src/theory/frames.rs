//! Looks for a smallest frame that validates the schemes and refutes the goal.
//!
//! This is counterexample-guided refinement. A SAT solver proposes a countermodel of n worlds. If some
//! valuation refutes a scheme in its frame, the solver is told that the scheme holds under that
//! valuation too, and proposes again. There are finitely many valuations, so each size is decided.

use super::Theory;
use crate::budget::{Budget, Stop, Unknown};
use crate::formula::Table;
use crate::model::{self, Encoding, Frame, Lit, Worlds};
use is4_check::{FormulaId, World};
use rustc_hash::FxHashMap;

/// A size is begun once this many turns would pay for its clauses.
const TURNS_FOR_A_SIZE: u64 = 4;

pub struct FrameSearch<'a> {
    theory: &'a Theory<'a>,
    budget: &'a Budget,
    must_be_layered: bool,
    /// Every smaller size is refuted.
    size: usize,
    current: Option<(Encoding<'a>, Valuations)>,
    is_out_of_memory: bool,
}

/// The valuations that the solver has been told of.
struct Valuations {
    /// That of the theory, with the schemes under those valuations.
    table: Table,
    /// An atom for each set of worlds that a valuation has used.
    atoms: FxHashMap<Worlds, FormulaId>,
}

impl<'a> FrameSearch<'a> {
    pub fn new(theory: &'a Theory<'a>, must_be_layered: bool, budget: &'a Budget) -> Self {
        Self { theory, budget, must_be_layered, size: 1, current: None, is_out_of_memory: false }
    }

    /// No frame with up to this many worlds will do.
    pub fn refuted_sizes(&self) -> usize {
        self.size - 1
    }

    /// Goes on for a turn of `steps`. The root of the result is its first world.
    pub fn run(&mut self, steps: u64) -> Result<Vec<World>, Stop> {
        self.run_up_to(usize::MAX, steps)
    }

    /// The smallest frame of up to `most_worlds`, with as few edges and true atoms as can be found.
    pub fn thinnest(&mut self, most_worlds: usize, steps: u64) -> Option<Vec<World>> {
        let Self { theory, budget, .. } = *self;
        let mut best = budget.turn(steps, || self.run_up_to(most_worlds, steps)).ok()??;
        let (encoding, valuations) = self.current.as_mut().expect("a solution has its encoding");
        let solve = |encoding: &mut Encoding<'_>, assumptions: &[Lit]| {
            let is_solved = valuations.solve(theory, encoding, assumptions, budget)?;
            if is_solved {
                best = encoding.worlds(&theory.table);
            }
            Ok(is_solved)
        };
        // A limit that is hit now only ends the thinning.
        _ = budget.turn(steps, || model::thin(encoding, &theory.table, solve));
        Some(best)
    }

    /// A frame that validates a scheme may stop doing so when a world is doubled, so no size is skipped.
    fn run_up_to(&mut self, most_worlds: usize, steps: u64) -> Result<Vec<World>, Stop> {
        let allowance = steps.saturating_mul(TURNS_FOR_A_SIZE);
        while self.size <= most_worlds && !self.is_out_of_memory {
            let is_affordable = Encoding::is_affordable(&self.theory.table, self.size, allowance);
            if self.current.is_none() && !is_affordable {
                break;
            }
            match self.solve() {
                Ok(Some(worlds)) => return Ok(worlds),
                Ok(None) => self.size += 1,
                // The search for a proof may need less.
                Err(Stop::Limit(Unknown::Memory(_))) => self.is_out_of_memory = true,
                Err(stop) => return Err(stop),
            }
            self.current = None;
        }
        Err(Stop::Turn)
    }

    fn solve(&mut self) -> Result<Option<Vec<World>>, Stop> {
        let Self { theory, budget, size, .. } = *self;
        if self.current.is_none() {
            let Theory { logic, ref table, goal, .. } = *theory;
            let mut encoding = Encoding::refuting(logic, table, goal, size, budget)?;
            for (_, premise) in theory.premises() {
                encoding.require(table, premise)?;
            }
            if self.must_be_layered {
                let layered = encoding.layered();
                encoding.sat.add([layered]);
            }
            let valuations = Valuations { table: table.clone(), atoms: FxHashMap::default() };
            self.current = Some((encoding, valuations));
        }
        let (encoding, valuations) = self.current.as_mut().expect("it has just been made");
        let is_solved = valuations.solve(theory, encoding, &[], budget)?;
        Ok(is_solved.then(|| encoding.worlds(&theory.table)))
    }
}

impl Valuations {
    /// Whether there is a solution whose frame validates the schemes.
    fn solve(
        &mut self,
        theory: &Theory<'_>,
        encoding: &mut Encoding<'_>,
        assumptions: &[Lit],
        budget: &Budget,
    ) -> Result<bool, Stop> {
        while encoding.sat.solve(assumptions)? {
            let frame = Frame::new(theory.logic, &theory.table, &encoding.worlds(&theory.table));
            let mut validates = true;
            for (_, scheme) in theory.schemes() {
                let refutation = model::refute_in(&frame, &scheme.table, scheme.goal, &[], budget)?;
                let Some(refutation) = refutation else { continue };
                validates = false;
                let mut args = Vec::new();
                for worlds in refutation.valuation(&scheme.table) {
                    args.push(self.atom(encoding, generators(&frame, &worlds))?);
                }
                let instance = self.table.instance(scheme, &args);
                encoding.require(&self.table, instance)?;
            }
            if validates {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// An atom that holds just above `worlds`, whatever ≤ the solver chooses.
    fn atom(&mut self, encoding: &mut Encoding<'_>, worlds: Worlds) -> Result<FormulaId, Stop> {
        if let Some(&atom) = self.atoms.get(&worlds) {
            return Ok(atom);
        }
        // No atom of a user has such a name.
        let atom = self.table.atom(&format!("#{}", self.atoms.len()));
        encoding.pin(&self.table, atom, &worlds)?;
        self.atoms.insert(worlds, atom);
        Ok(atom)
    }
}

/// The fewest worlds from which an upward closed set follows. They carry over to most other frames.
fn generators(frame: &Frame, worlds: &Worlds) -> Worlds {
    let precedes = |x: usize, y: usize| frame.le[x][y] && (!frame.le[y][x] || x < y);
    let is_least = |y: usize| !worlds.ones().any(|x| precedes(x, y));
    frame.set_of(|y| worlds[y] && Some(y) != frame.fallible && is_least(y))
}

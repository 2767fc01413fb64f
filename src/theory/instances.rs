//! Looks for instances of the schemes from which the engine proves the goal.
//!
//! This too is counterexample-guided. It keeps a pool of instances, and asks for a countermodel in
//! which they hold everywhere: first of the SAT solver, which is quick on small ones, and then of the
//! engine. A countermodel shows which instances to add. If there is none, the engine has a proof.

use super::definable::{Definable, Pricing, Sample};
use super::hypotheses::{Hypothesis, Proved, pose};
use super::{Hint, Theory};
use crate::budget::{Budget, Stop};
use crate::formula::{Fact, Formula, Table};
use crate::model::{self, Encoding, Frame, Lit, Structure, Worlds};
use crate::search::search_within;
use is4_check::{Evidence, FormulaId, Model, World};

/// The engine's steps at the first stage. They double with each stage.
const ENGINE_STEPS: u64 = 100_000;
/// The SAT solver's models grow by a world with each stage, up to this size and these steps for clauses.
const MOST_WORLDS: usize = 6;
const ENCODING_STEPS: u64 = 20_000_000;

pub enum Ending {
    Proved(Proved),
    /// A countermodel in which every instance holds everywhere. Its frame may still refute a scheme.
    Unprovable(Vec<World>),
}

/// What some instances do for the goal.
pub enum Outcome {
    Proved(Proved),
    /// They hold everywhere in this countermodel, whose root is its first world.
    Refuted(Vec<World>),
    /// The engine has not decided it at this stage.
    Open,
}

pub struct InstanceSearch<'a> {
    pub theory: &'a Theory<'a>,
    budget: &'a Budget,
    /// That of the theory, with the instances.
    pub table: Table,
    /// The premises first. Each keeps the greatest depth at which a model has refuted it.
    pub pool: Vec<Hypothesis>,
    /// It rises whenever the SAT solver's models were too small, and lets both solvers do more.
    stage: usize,
    /// The SAT problem, and the literal that turns on each instance of the pool.
    small: Option<(Encoding<'a>, Vec<Lit>)>,
    refuted_symbols: usize,
}

impl<'a> InstanceSearch<'a> {
    pub fn new(theory: &'a Theory<'a>, hints: &[Hint], budget: &'a Budget) -> Self {
        let (table, pool) = (theory.table.clone(), Vec::new());
        let mut this =
            Self { theory, budget, table, pool, stage: 1, small: None, refuted_symbols: 0 };
        for (axiom, premise) in theory.premises() {
            this.add(axiom, premise);
        }
        for (axiom, instance) in hints {
            let instance = this.table.adopt(instance);
            this.add(*axiom, instance);
        }
        this
    }

    /// No proof uses only instances whose formulas have up to so many symbols.
    pub fn refuted_symbols(&self) -> usize {
        self.refuted_symbols
    }

    /// Returns the position of the instance in the pool.
    pub fn add(&mut self, axiom: usize, formula: FormulaId) -> usize {
        self.pool.iter().position(|known| known.formula == formula).unwrap_or_else(|| {
            self.pool.push(Hypothesis { axiom, formula, depth: 0 });
            self.pool.len() - 1
        })
    }

    pub fn run(&mut self) -> Result<Ending, Stop> {
        loop {
            let all: Vec<usize> = (0..self.pool.len()).collect();
            let worlds = match self.examine(&all)? {
                Outcome::Proved(proved) => return Ok(Ending::Proved(proved)),
                Outcome::Refuted(worlds) => worlds,
                Outcome::Open => {
                    self.stage += 1;
                    continue;
                }
            };
            let size = self.size();
            if worlds.len() > size && self.size_at(self.stage + 1) > size && self.has_schemes() {
                self.stage += 1;
            }
            if !self.add_failing_instances(&worlds)? {
                return Ok(Ending::Unprovable(worlds));
            }
        }
    }

    fn has_schemes(&self) -> bool {
        self.theory.schemes().next().is_some()
    }

    /// Returns whether there are any.
    fn add_failing_instances(&mut self, worlds: &[World]) -> Result<bool, Stop> {
        let samples = [Sample::new(self.theory, worlds)];
        let mut definable =
            Definable::new(self.theory, &samples, Pricing::FavourSubformulas, self.budget);
        let failing = definable.cheapest_failing(usize::MAX);
        self.refuted_symbols = self.refuted_symbols.max(definable.price().saturating_sub(1));
        let failing = failing?;
        for instance in &failing {
            let formula = definable.write(instance, &mut self.table);
            let known = self.pool.len();
            let position = self.add(instance.axiom, formula);
            debug_assert!(position == known || failing.len() > 1, "the pool holds in the model");
        }
        Ok(!failing.is_empty())
    }

    fn size(&self) -> usize {
        self.size_at(self.stage)
    }

    fn size_at(&self, stage: usize) -> usize {
        let is_affordable =
            |&size: &usize| Encoding::is_affordable(&self.table, size, ENCODING_STEPS);
        (2..=stage.min(MOST_WORLDS)).rev().find(is_affordable).unwrap_or(1)
    }

    /// Whether the instances at the `chosen` positions prove the goal.
    pub fn examine(&mut self, chosen: &[usize]) -> Result<Outcome, Stop> {
        let (encoding, guards) = self.small_problem()?;
        let assumptions: Vec<Lit> = chosen.iter().map(|&position| guards[position]).collect();
        if encoding.sat.solve(&assumptions)? {
            let (encoding, _) = self.small.as_ref().expect("it has just been solved");
            return Ok(Outcome::Refuted(encoding.worlds(&self.theory.table)));
        }
        let is_at_fault = |&position: &usize| encoding.sat.is_at_fault(guards[position]);
        let core = chosen.iter().copied().filter(is_at_fault).collect();
        self.ask_engine(chosen, core)
    }

    fn small_problem(&mut self) -> Result<&mut (Encoding<'a>, Vec<Lit>), Stop> {
        let size = self.size();
        if self.small.as_ref().is_none_or(|(encoding, _)| encoding.size != size) {
            self.small = None;
            let Theory { logic, goal, .. } = *self.theory;
            let encoding = Encoding::refuting(logic, &self.table, goal, size, self.budget)?;
            self.small = Some((encoding, Vec::new()));
        }
        let small = self.small.as_mut().expect("it has just been made");
        let (encoding, guards) = small;
        for instance in &self.pool[guards.len()..] {
            guards.push(encoding.everywhere(&self.table, instance.formula)?);
        }
        Ok(small)
    }

    /// The engine knows no axioms. It gets the `active` instances as hypotheses, each under so many boxes
    /// as its depth says. Its countermodels show which to put deeper, and which others are needed.
    fn ask_engine(&mut self, chosen: &[usize], mut active: Vec<usize>) -> Result<Outcome, Stop> {
        let Theory { logic, goal, .. } = *self.theory;
        let steps = ENGINE_STEPS.saturating_mul(2_u64.saturating_pow(self.stage as u32));
        let deepest = self.theory.table.modal_depth() + self.stage;
        loop {
            self.budget.spend(self.table.len())?;
            let hypotheses: Vec<Hypothesis> = active.iter().map(|&it| self.pool[it]).collect();
            let posed = pose(&self.table, goal, &hypotheses);
            let found = match search_within(logic, &posed, steps, self.budget)
                .map_err(Stop::Limit)?
            {
                Some(Evidence::Proof(proof)) => {
                    return Ok(Outcome::Proved(Proved { posed, proof, used: active }));
                }
                Some(Evidence::Model(found)) if found.worlds.len() <= model::MOST_CLOSED_WORLDS => {
                    found
                }
                _ => return Ok(Outcome::Open),
            };
            let worlds = self.at_the_hypotheses(&posed, &found);
            self.budget.count(self.table.len() * worlds.len() * worlds.len().div_ceil(64));
            let structure = Structure::new(logic, &self.table, &worlds);
            let depths = depths(&structure.frame);
            let failure = |&position: &usize| {
                let failing = structure.forcing(self.pool[position].formula).zeroes();
                Some((position, failing.map(|world| depths[world]).min()?))
            };
            let mut failures: Vec<(usize, usize)> = active.iter().filter_map(failure).collect();
            if failures.is_empty() {
                failures = chosen.iter().filter_map(failure).collect();
                active.extend(failures.iter().map(|&(position, _)| position));
            }
            let Some(shallowest) = failures.iter().map(|&(_, depth)| depth).min() else {
                return Ok(Outcome::Refuted(worlds));
            };
            if shallowest > deepest {
                return Ok(Outcome::Open);
            }
            for (position, depth) in failures {
                let known = &mut self.pool[position].depth;
                *known = depth.min(deepest).max(*known);
            }
        }
    }

    /// The part of a countermodel to `posed` in which the hypotheses hold and the goal fails.
    fn at_the_hypotheses(&self, posed: &Formula, found: &Model) -> Vec<World> {
        let structure = Structure::new(self.theory.logic, &posed.table, &found.worlds);
        let witness = structure.witness(found.root.index(), Fact::right(posed.goal));
        let (_, root) = witness.expect("the implication fails at the root");
        let worlds = model::translated(&posed.table, &found.worlds, &self.theory.table);
        model::generated(&structure.frame, &worlds, root)
    }
}

/// For each world, the fewest boxes under which a formula at the root has to hold there.
fn depths(frame: &Frame) -> Vec<usize> {
    let mut depths = vec![usize::MAX; frame.len()];
    let mut frontier: Worlds = frame.le[0].clone();
    let mut depth = 0;
    while !frontier.is_clear() {
        frontier.ones().for_each(|world| depths[world] = depth);
        let reached = Frame::image(&frame.le, &Frame::image(&frame.r, &frontier));
        frontier = frame.set_of(|world| reached[world] && depths[world] == usize::MAX);
        depth += 1;
    }
    depths
}

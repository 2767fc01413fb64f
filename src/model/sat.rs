//! The SAT library, with its work and its memory charged to a budget.

use crate::budget::{Account, Budget, Stop};
use batsat::{Callbacks, ClauseKind, Solver, SolverInterface, SolverOpts, lbool};

pub use batsat::Lit;

/// Conflicts between two looks at the budget, at first and at most.
const FIRST_SLICE: u32 = 200;
const LONGEST_SLICE: u32 = 2_200;
/// A slice is shorter where its conflicts could touch more variables than this in all.
const SLICE_VARIABLES: u32 = 4_000_000;
/// A slice grows by one for so many conflicts.
const SLICE_GROWTH: u64 = 8;

const VARIABLE_BYTES: usize = 200;
const CLAUSE_BYTES: usize = 64;
pub const CLAUSE_STEPS: u64 = 20;
const PROPAGATION_STEPS: u64 = 12;
const CONFLICT_STEPS: u64 = 400;

/// Stops the solver after a number of conflicts, so that no result depends on the clock.
struct Slice(u32);

impl Callbacks for Slice {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        self.0 = self.0.saturating_sub(u32::from(kind == ClauseKind::Learnt));
    }

    fn stop(&self) -> bool {
        self.0 == 0
    }
}

pub struct Sat<'b> {
    budget: &'b Budget,
    account: Account<'b>,
    solver: Solver<Slice>,
    /// A literal that is always true.
    pub truth: Lit,
    /// Room for the clause that is being added.
    clause: Vec<Lit>,
}

impl<'b> Sat<'b> {
    pub fn new(budget: &'b Budget) -> Self {
        let mut solver = Solver::new(SolverOpts::default(), Slice(0));
        let truth = Lit::new(solver.new_var_default(), true);
        solver.add_clause_reuse(&mut vec![truth]);
        Self { budget, account: budget.account(), solver, truth, clause: Vec::new() }
    }

    pub fn constant(&self, value: bool) -> Lit {
        if value { self.truth } else { !self.truth }
    }

    pub fn fresh(&mut self) -> Lit {
        self.account.add(VARIABLE_BYTES);
        Lit::new(self.solver.new_var_default(), true)
    }

    pub fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.clause.clear();
        self.clause.extend(clause);
        if self.clause.contains(&self.truth) {
            return self.budget.count(1);
        }
        self.account.add(CLAUSE_BYTES);
        self.budget.count(CLAUSE_STEPS as usize);
        self.solver.add_clause_reuse(&mut self.clause);
    }

    /// Where `premise` holds, so do both literals of one of the `pairs`.
    pub fn add_choice(&mut self, premise: Lit, pairs: impl IntoIterator<Item = [Lit; 2]>) {
        let mut clause = vec![!premise];
        for [first, second] in pairs {
            if first == self.truth {
                clause.push(second);
            } else if first != !self.truth {
                let chosen = self.fresh();
                self.add([!chosen, first]);
                self.add([!chosen, second]);
                clause.push(chosen);
            }
        }
        self.add(clause);
    }

    /// Whether the clauses have a solution in which the assumptions hold. It can be called again
    /// after the end of a turn, and keeps what it has learnt.
    pub fn solve(&mut self, assumptions: &[Lit]) -> Result<bool, Stop> {
        loop {
            self.budget.spend(assumptions.len())?;
            let propagations = self.solver.num_propagations();
            let conflicts = self.solver.num_conflicts();
            let grown = u64::from(FIRST_SLICE) + conflicts / SLICE_GROWTH;
            let longest = LONGEST_SLICE.min(SLICE_VARIABLES / self.solver.num_vars() + 1);
            self.solver.cb_mut().0 = grown.min(u64::from(longest)) as u32;
            let answer = self.solver.solve_limited(assumptions);
            let work = PROPAGATION_STEPS * (self.solver.num_propagations() - propagations)
                + CONFLICT_STEPS * (self.solver.num_conflicts() - conflicts);
            self.budget.count(work as usize + self.solver.num_vars() as usize);
            if answer != lbool::UNDEF {
                return Ok(answer == lbool::TRUE);
            }
        }
    }

    /// The value in the latest solution.
    pub fn is_true(&self, lit: Lit) -> bool {
        self.solver.value_lit(lit) == lbool::TRUE
    }

    /// Whether an assumption is among those that the latest call found to have no solution.
    pub fn is_at_fault(&self, assumption: Lit) -> bool {
        self.solver.unsat_core_contains_var(assumption.var())
    }
}

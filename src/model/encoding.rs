//! "The goal has a countermodel with n worlds", as a SAT problem.
//!
//! There is a variable for each edge of R and of ≤, and for each fact at each world. The clauses say
//! that the frame is one of the logic and that every fact is happy. The root is world 0.

use super::Structure;
use crate::budget::{Account, Budget, Stop};
use crate::formula::{Fact, Node, Table};
use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};
use is4_check::{FormulaId, Logic, Model, Rule, World, WorldId};

/// Conflicts between two looks at the budget; fewer if each may touch very many variables.
const SLICE: u32 = 200;
const SLICE_VARIABLES: u32 = 4_000_000;
/// Formulas times worlds. batsat cannot be stopped in a run of conflicts, which may take time
/// quadratic in this number. So a larger problem has to pay for that in advance.
const FREE_CELLS: u64 = 40_000;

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

type Matrix = Vec<Vec<Lit>>;

pub struct Encoding<'a> {
    logic: Logic,
    table: &'a Table,
    goal: FormulaId,
    budget: &'a Budget,
    solver: Solver<Slice>,
    truth: Lit,
    pub size: usize,
    r: Matrix,
    le: Matrix,
    /// For each fact that occurs, its variable at each world. a° is the negation of a•.
    facts: Matrix,
    clause: Vec<Lit>,
    account: Account<'a>,
}

impl<'a> Encoding<'a> {
    /// Whether `steps` pay for [`Self::new`].
    pub fn is_affordable(table: &Table, size: usize, steps: u64) -> bool {
        let (rows, size) = (table.len() as u64, size as u64);
        200 + 20 * size * size * (rows + 8 * size) <= steps
            && (size == 1 || rows * size <= FREE_CELLS.max(steps.isqrt()))
    }

    pub fn new(
        logic: Logic,
        table: &'a Table,
        goal: FormulaId,
        size: usize,
        budget: &'a Budget,
    ) -> Result<Self, Stop> {
        let mut solver = Solver::new(SolverOpts::default(), Slice(0));
        let truth = Lit::new(solver.new_var_default(), true);
        solver.add_clause_reuse(&mut vec![truth]);
        let (r, le, facts, clause) = Default::default();
        let mut encoding = Self {
            logic,
            table,
            goal,
            budget,
            solver,
            truth,
            size,
            r,
            le,
            facts,
            clause,
            account: budget.account(),
        };
        encoding.r = encoding.relation(logic);
        encoding.le = encoding.relation(Logic::IS4);
        encoding.frame_conditions();
        for (position, occurs) in table.occurring(goal).into_iter().enumerate() {
            let fact = Fact::new(position);
            let row = match table[fact.formula()] {
                Node::False => vec![truth ^ fact.is_left(); size],
                Node::Atom(_) if !fact.is_left() => {
                    encoding.facts[position - 1].iter().map(|&lit| !lit).collect()
                }
                node if occurs || matches!(node, Node::Atom(_)) => encoding.happy(fact),
                _ => Vec::new(),
            };
            encoding.facts.push(row);
            budget.work(1).map_err(Stop::Limit)?;
        }
        encoding.add([encoding.facts[Fact::right(goal).index()][0]]);
        Ok(encoding)
    }

    fn fresh(&mut self) -> Lit {
        self.account.add(200);
        Lit::new(self.solver.new_var_default(), true)
    }

    fn row(&mut self) -> Vec<Lit> {
        (0..self.size).map(|_| self.fresh()).collect()
    }

    fn add(&mut self, clause: impl IntoIterator<Item = Lit>) {
        self.clause.clear();
        self.clause.extend(clause);
        self.account.add(64);
        self.budget.count(20);
        self.solver.add_clause_reuse(&mut self.clause);
    }

    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let size = self.size;
        (0..size).flat_map(move |x| (0..size).map(move |y| (x, y)))
    }

    /// A relation that is as `logic` asks of R.
    fn relation(&mut self, logic: Logic) -> Matrix {
        let mut edges: Matrix = vec![Vec::new(); self.size];
        for (x, y) in self.pairs() {
            let edge = match () {
                () if x == y && logic.has_t() => self.truth,
                () if y < x && logic.has_b() => edges[y][x],
                () => self.fresh(),
            };
            edges[x].push(edge);
        }
        for (x, y) in self.pairs().filter(|(x, y)| x != y) {
            for z in 0..self.size {
                if logic.has_4() {
                    self.add([!edges[x][y], !edges[y][z], edges[x][z]]);
                }
                if logic.has_5() {
                    self.add([!edges[x][y], !edges[x][z], edges[y][z]]);
                }
            }
        }
        if logic.has_d() {
            edges.iter().for_each(|row| self.add(row.iter().copied()));
        }
        edges
    }

    /// `premise` implies that for some world u, `first(u)` and `second(u)` both hold.
    fn exists(&mut self, premise: Lit, both: impl Fn(&Self, usize) -> [Lit; 2]) {
        let mut clause = vec![!premise];
        for u in 0..self.size {
            clause.push(match both(self, u) {
                [first, second] if first == self.truth => second,
                [first, second] => {
                    let chosen = self.fresh();
                    self.add([!chosen, first]);
                    self.add([!chosen, second]);
                    chosen
                }
            });
        }
        self.add(clause);
    }

    fn frame_conditions(&mut self) {
        // With t, a corner of which two worlds are equal closes by itself.
        let reflexive = self.logic.has_t();
        for (x, z) in self.pairs().filter(|(x, z)| x != z || !reflexive) {
            let (f1, f2) = (self.fresh(), self.fresh());
            for y in (0..self.size).filter(|&y| y != z && (y != x || !reflexive)) {
                self.add([!self.r[x][y], !self.le[y][z], f1]);
                self.add([!self.r[y][x], !self.le[y][z], f2]);
            }
            self.exists(f1, |this, u| [this.le[x][u], this.r[u][z]]);
            self.exists(f2, |this, u| [this.le[x][u], this.r[z][u]]);
        }
        // The root generates a smallest model, so its worlds can be numbered as they are reached.
        for world in 1..self.size {
            let edges: Vec<Lit> = (0..world)
                .flat_map(|earlier| [self.r[earlier][world], self.le[earlier][world]])
                .collect();
            self.add(edges);
        }
    }

    /// The variables of a fact, with the clauses that make it happy.
    fn happy(&mut self, fact: Fact) -> Vec<Lit> {
        let here = self.row();
        let rule = self.table.rule(fact);
        if matches!(rule, None | Some(Rule::ImpL | Rule::BoxL)) {
            self.pairs().for_each(|(x, y)| self.add([!here[x], !self.le[x][y], here[y]]));
        }
        let Some(rule) = rule else { return here };
        let [a, b] = self.table.pair(fact).map(|part| self.facts[part.index()].clone());
        if self.table.spreads(fact) {
            for sent in self.table.sent(self.logic, fact) {
                let there = if sent == fact { &here } else { &a };
                self.pairs().for_each(|(x, y)| self.add([!here[x], !self.r[x][y], there[y]]));
            }
            if !self.logic.has_t() {
                return here;
            }
        }
        // A lift needs a world above at which the fact holds locally.
        let local = if self.table.lifts(fact) { self.row() } else { here.clone() };
        for x in 0..self.size {
            if self.table.lifts(fact) {
                self.exists(here[x], |this, y| [this.le[x][y], local[y]]);
            }
            match rule {
                Rule::DiaL | Rule::BoxR => self.exists(local[x], |this, y| [this.r[x][y], a[y]]),
                _ if self.table.branches(fact) => self.add([!local[x], a[x], b[x]]),
                _ => self
                    .table
                    .parts(fact)
                    .for_each(|part| self.add([!local[x], self.facts[part.index()][x]])),
            }
        }
        here
    }

    /// A literal that, if assumed, keeps ≤ out of every layer, as in the paper's models.
    pub fn layered(&mut self) -> Lit {
        let (layered, together) = (self.fresh(), self.relation(Logic::IS4));
        for (x, y) in self.pairs().filter(|(x, y)| x != y) {
            self.add([!self.r[x][y], together[x][y]]);
            self.add([!self.r[x][y], together[y][x]]);
            self.add([!layered, !together[x][y], !self.le[x][y]]);
        }
        layered
    }

    /// The variables that a figure shows: the edges of ≤, those of R, and the atoms.
    pub fn visible(&self) -> Vec<Lit> {
        let atoms = self.atoms().map(|atom| &self.facts[Fact::left(atom).index()]);
        let edges = |matrix: &'_ Matrix| matrix.iter().rev().flatten().copied().collect::<Vec<_>>();
        let all = edges(&self.le).into_iter().chain(edges(&self.r)).chain(atoms.flatten().copied());
        all.filter(|&lit| lit != self.truth).collect()
    }

    fn atoms(&self) -> impl Iterator<Item = FormulaId> {
        self.table.ids().filter(|&id| self.table.is_atom(id))
    }

    pub fn solve(&mut self, assumptions: &[Lit]) -> Result<bool, Stop> {
        loop {
            self.budget.spend(assumptions.len())?;
            let before = (self.solver.num_propagations(), self.solver.num_conflicts());
            let affordable = SLICE_VARIABLES / self.solver.num_vars();
            self.solver.cb_mut().0 = (SLICE + (before.1 / 8).min(2000) as u32).min(affordable + 1);
            let answer = self.solver.solve_limited(assumptions);
            let work = 12 * (self.solver.num_propagations() - before.0)
                + 400 * (self.solver.num_conflicts() - before.1);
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

    /// The latest solution.
    pub fn model(&self) -> Model {
        let world = |x: usize| {
            let successors = |matrix: &Matrix| {
                (0..self.size).filter(|&y| self.is_true(matrix[x][y])).map(WorldId::new).collect()
            };
            let left = self
                .atoms()
                .filter(|&atom| self.is_true(self.facts[Fact::left(atom).index()][x]))
                .collect();
            World { left, right: Vec::new(), r: successors(&self.r), le: successors(&self.le) }
        };
        let worlds: Vec<World> = (0..self.size).map(world).collect();
        Structure::new(self.logic, self.table, &worlds).happy_model(self.goal)
    }
}

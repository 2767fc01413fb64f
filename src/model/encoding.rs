//! A model of n worlds, as a SAT problem.
//!
//! There is a variable for each edge of R and of ≤, and for each fact at each world. The clauses say
//! that the frame is one of the logic, and that a fact whose variable is true is happy, and so true.
//! Where the solver chooses the frame, the root is world 0, and only the last world may be fallible.

use super::Structure;
use super::frame::{Frame, Worlds};
use super::sat::{CLAUSE_STEPS, Lit, Sat};
use crate::budget::{Budget, Stop};
use crate::formula::{Fact, Node, Table};
use is4_check::{FormulaId, Logic, Model, Rule, World, WorldId};

/// Formulas times worlds. batsat cannot be stopped in a run of conflicts, which may take time
/// quadratic in this number. So a larger problem has to pay for that in advance.
const FREE_CELLS: u64 = 40_000;
/// The frame has about so many clauses for each three worlds.
const FRAME_CLAUSES: u64 = 8;
const START_STEPS: u64 = 200;

/// A literal for each world.
type Row = Vec<Lit>;
type Matrix = Vec<Row>;

pub struct Encoding<'b> {
    logic: Logic,
    budget: &'b Budget,
    pub sat: Sat<'b>,
    pub size: usize,
    r: Matrix,
    le: Matrix,
    fallible: Row,
    /// For each fact, its row, which is empty until it is needed. a° is the negation of a•.
    facts: Matrix,
}

impl<'b> Encoding<'b> {
    /// Whether `steps` pay for [`Self::refuting`].
    pub fn is_affordable(table: &Table, size: usize, steps: u64) -> bool {
        let (rows, size) = (table.len() as u64, size as u64);
        let clauses = size * size * (rows + FRAME_CLAUSES * size);
        START_STEPS + CLAUSE_STEPS * clauses <= steps
            && (size == 1 || rows * size <= FREE_CELLS.max(steps.isqrt()))
    }

    /// "`goal` fails at the root of a model of `size` worlds."
    pub fn refuting(
        logic: Logic,
        table: &Table,
        goal: FormulaId,
        size: usize,
        budget: &'b Budget,
    ) -> Result<Self, Stop> {
        let (r, le, fallible, facts) = Default::default();
        let mut this = Self { logic, budget, sat: Sat::new(budget), size, r, le, fallible, facts };
        this.r = this.relation(logic);
        this.le = if logic.is_classical() { this.equality() } else { this.relation(Logic::IS4) };
        this.add_confluence();
        this.add_reading_order();
        this.add_fallible_world();
        let fails = this.failures(table, goal)?[0];
        this.sat.add([fails]);
        Ok(this)
    }

    /// The models on a given frame.
    pub fn on(frame: &Frame, budget: &'b Budget) -> Self {
        let (sat, size) = (Sat::new(budget), frame.len());
        let row = |set: &Worlds| (0..size).map(|world| sat.constant(set[world])).collect::<Row>();
        let (r, le) = (frame.r.iter().map(row).collect(), frame.le.iter().map(row).collect());
        let fallible = row(&frame.set_of(|world| Some(world) == frame.fallible));
        Self { logic: frame.logic, budget, sat, size, r, le, fallible, facts: Vec::new() }
    }

    /// For each world, a literal that, if true, makes `formula` fail there.
    pub fn failures(&mut self, table: &Table, formula: FormulaId) -> Result<Vec<Lit>, Stop> {
        self.encode(table, Fact::right(formula))
    }

    /// Makes `formula` hold at every world.
    pub fn require(&mut self, table: &Table, formula: FormulaId) -> Result<(), Stop> {
        let guard = self.everywhere(table, formula)?;
        self.sat.add([guard]);
        Ok(())
    }

    /// A literal that, if true, makes `formula` hold at every world.
    pub fn everywhere(&mut self, table: &Table, formula: FormulaId) -> Result<Lit, Stop> {
        let guard = self.sat.fresh();
        for holds in self.encode(table, Fact::left(formula))? {
            self.sat.add([!guard, holds]);
        }
        Ok(guard)
    }

    /// Makes `atom` true at the fallible world and above `worlds`, and nowhere else.
    pub fn pin(&mut self, table: &Table, atom: FormulaId, worlds: &Worlds) -> Result<(), Stop> {
        for (y, holds) in self.encode(table, Fact::left(atom))?.into_iter().enumerate() {
            if worlds[y] {
                self.sat.add([holds]);
            } else {
                let below = worlds.ones().map(|x| self.le[x][y]);
                self.sat.add(below.chain([self.fallible[y], !holds]));
            }
        }
        Ok(())
    }

    fn row(&mut self) -> Row {
        (0..self.size).map(|_| self.sat.fresh()).collect()
    }

    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let size = self.size;
        (0..size).flat_map(move |x| (0..size).map(move |y| (x, y)))
    }

    fn equality(&self) -> Matrix {
        let row = |x: usize| (0..self.size).map(|y| self.sat.constant(x == y)).collect();
        (0..self.size).map(row).collect()
    }

    /// A relation that is as `logic` asks of R.
    fn relation(&mut self, logic: Logic) -> Matrix {
        let mut edges: Matrix = vec![Vec::new(); self.size];
        for (x, y) in self.pairs() {
            let edge = match () {
                () if x == y && logic.has_t() => self.sat.truth,
                () if y < x && logic.has_b() => edges[y][x],
                () => self.sat.fresh(),
            };
            edges[x].push(edge);
        }
        for (x, y) in self.pairs().filter(|(x, y)| x != y) {
            for z in 0..self.size {
                if logic.has_4() {
                    self.sat.add([!edges[x][y], !edges[y][z], edges[x][z]]);
                }
                if logic.has_5() {
                    self.sat.add([!edges[x][y], !edges[x][z], edges[y][z]]);
                }
            }
        }
        if logic.has_d() {
            edges.iter().for_each(|row| self.sat.add(row.iter().copied()));
        }
        edges
    }

    /// F1 and F2, as far as the logic asks for them.
    fn add_confluence(&mut self) {
        let logic = self.logic;
        let (needs_f1, needs_f2) = (Frame::needs_f1(logic), Frame::needs_f2(logic));
        // With t, a corner of which two worlds are equal closes by itself.
        let can_be_open = |x: usize, y: usize| x != y || !logic.has_t();
        for (x, z) in self.pairs().filter(|&(x, z)| can_be_open(x, z)) {
            let Self { sat, r, le, size, .. } = self;
            let middles = || (0..*size).filter(|&y| y != z && can_be_open(x, y));
            if needs_f1 {
                let corner = sat.fresh();
                middles().for_each(|y| sat.add([!r[x][y], !le[y][z], corner]));
                sat.add_choice(corner, (0..*size).map(|u| [le[x][u], r[u][z]]));
            }
            if needs_f2 {
                let corner = sat.fresh();
                middles().for_each(|y| sat.add([!r[y][x], !le[y][z], corner]));
                sat.add_choice(corner, (0..*size).map(|u| [le[x][u], r[z][u]]));
            }
        }
    }

    /// Symmetry breaking. The root generates a smallest model, so its worlds can be numbered as they
    /// are reached. The fallible world reaches no other, so it can still come last.
    /// The goal fails below the root too, so the root can be one with nothing strictly below it.
    fn add_reading_order(&mut self) {
        for world in 1..self.size {
            let edges = |earlier: usize| [self.r[earlier][world], self.le[earlier][world]];
            self.sat.add((0..world).flat_map(edges));
            self.sat.add([!self.le[world][0], self.le[0][world]]);
        }
    }

    fn add_fallible_world(&mut self) {
        self.fallible = vec![!self.sat.truth; self.size];
        let last = self.size - 1;
        if !self.logic.has_fallible_world() || last == 0 {
            return;
        }
        let is_fallible = self.sat.fresh();
        self.fallible[last] = is_fallible;
        self.sat.add([!is_fallible, self.r[last][last]]);
        for other in 0..last {
            self.sat.add([!is_fallible, !self.r[last][other]]);
            self.sat.add([!is_fallible, !self.le[last][other]]);
        }
    }

    /// The row of `wanted`. The table may have grown since the last call.
    fn encode(&mut self, table: &Table, wanted: Fact) -> Result<Row, Stop> {
        self.facts.resize(table.fact_count(), Vec::new());
        let mut pending = vec![wanted];
        while let Some(&fact) = pending.last() {
            let is_missing = |part: &Fact| self.facts[part.index()].is_empty();
            if let Some(part) = table.parts(fact).find(is_missing) {
                pending.push(part);
                continue;
            }
            if is_missing(&fact) {
                match table[fact.formula()] {
                    Node::False => self.define(fact.formula(), self.fallible.clone()),
                    Node::Atom(_) => self.add_atom(fact.formula()),
                    _ => self.facts[fact.index()] = self.happy(table, fact),
                }
                self.budget.work(1).map_err(Stop::Limit)?;
            }
            pending.pop();
        }
        Ok(self.facts[wanted.index()].clone())
    }

    /// Gives both facts of a formula their rows: it holds just where `row` says.
    fn define(&mut self, formula: FormulaId, row: Row) {
        self.facts[Fact::right(formula).index()] = row.iter().map(|&holds| !holds).collect();
        self.facts[Fact::left(formula).index()] = row;
    }

    fn add_atom(&mut self, atom: FormulaId) {
        let row = self.row();
        self.add_persistence(&row);
        for (&is_fallible, &holds) in self.fallible.iter().zip(&row) {
            self.sat.add([!is_fallible, holds]);
        }
        self.define(atom, row);
    }

    fn add_persistence(&mut self, row: &Row) {
        for (x, y) in self.pairs().filter(|(x, y)| x != y) {
            self.sat.add([!row[x], !self.le[x][y], row[y]]);
        }
    }

    /// A new row for a compound fact, with the clauses that make it happy.
    fn happy(&mut self, table: &Table, fact: Fact) -> Row {
        let rule = table.rule(fact).expect("the fact is compound");
        let is_constructive = self.logic.is_constructive();
        // The clause of the connective speaks of all worlds above, or of one. `local` is what it
        // says of each, or of that one.
        let (of_all_above, of_one_above) = match rule {
            Rule::ImpL | Rule::BoxL => (true, false),
            Rule::ImpR | Rule::BoxR => (false, !self.logic.is_classical()),
            Rule::DiaL => (is_constructive, false),
            Rule::DiaR => (false, is_constructive),
            _ => (false, false),
        };
        let local = self.row();
        self.add_local_clauses(table, fact, rule, &local);
        if of_all_above {
            self.add_persistence(&local);
        }
        if !of_one_above {
            return local;
        }
        let here = self.row();
        for (&holds, above) in here.iter().zip(&self.le) {
            self.sat.add_choice(holds, (0..self.size).map(|y| [above[y], local[y]]));
        }
        here
    }

    fn add_local_clauses(&mut self, table: &Table, fact: Fact, rule: Rule, local: &Row) {
        let pairs = self.pairs();
        let Self { sat, r, facts, size, logic, .. } = self;
        let [first, second] = table.pair(fact).map(|part| &facts[part.index()]);
        if table.spreads(fact) {
            for (x, y) in pairs {
                for sent in table.sent(*logic, fact) {
                    let there = if sent == fact { local[y] } else { first[y] };
                    sat.add([!local[x], !r[x][y], there]);
                }
            }
            if !logic.has_t() {
                return;
            }
        }
        for x in 0..*size {
            if matches!(rule, Rule::DiaL | Rule::BoxR) {
                sat.add_choice(local[x], (0..*size).map(|y| [r[x][y], first[y]]));
            } else if table.branches(fact) {
                sat.add([!local[x], first[x], second[x]]);
            } else {
                table.parts(fact).for_each(|part| sat.add([!local[x], facts[part.index()][x]]));
            }
        }
    }

    /// A literal that, if true, puts the layers into rows with ≤ only from a row to a higher one, as
    /// in the paper's models.
    pub fn layered(&mut self) -> Lit {
        let layered = self.sat.fresh();
        let not_higher = self.relation(Logic::IS4);
        for (x, y) in self.pairs().filter(|(x, y)| x != y) {
            self.sat.add([!self.r[x][y], not_higher[x][y]]);
            self.sat.add([!self.r[x][y], not_higher[y][x]]);
            self.sat.add([!self.le[x][y], not_higher[x][y]]);
            self.sat.add([!layered, !self.le[x][y], !not_higher[y][x]]);
        }
        layered
    }

    /// The variables that a figure shows: the fallible world, the edges of ≤, those of R, and the atoms.
    pub fn visible(&self, table: &Table) -> Vec<Lit> {
        let atoms = table.ids().filter(|&id| table.is_atom(id)).map(|atom| self.left_row(atom));
        let edges = self.le.iter().rev().chain(self.r.iter().rev()).map(Vec::as_slice);
        let rows = [self.fallible.as_slice()].into_iter().chain(edges).chain(atoms);
        rows.flatten().copied().filter(|lit| lit.var() != self.sat.truth.var()).collect()
    }

    /// For each two worlds, the literals by which they reach each other.
    pub fn both_ways(&self) -> Vec<[Lit; 2]> {
        self.pairs().filter(|(x, y)| x < y).map(|(x, y)| [self.r[x][y], self.r[y][x]]).collect()
    }

    fn left_row(&self, formula: FormulaId) -> &[Lit] {
        self.facts.get(Fact::left(formula).index()).map_or(&[], Vec::as_slice)
    }

    /// The latest solution: its edges, its true atoms and ⊥.
    pub fn worlds(&self, table: &Table) -> Vec<World> {
        let is_true = |lit: &Lit| self.sat.is_true(*lit);
        let world = |x: usize| {
            let successors = |matrix: &Matrix| {
                (0..self.size).filter(|&y| is_true(&matrix[x][y])).map(WorldId::new).collect()
            };
            let holds = |&leaf: &FormulaId| {
                is_true(&self.fallible[x]) || self.left_row(leaf).get(x).is_some_and(is_true)
            };
            let left = table.ids().filter(|&id| table.is_leaf(id)).filter(holds).collect();
            World { left, right: Vec::new(), r: successors(&self.r), le: successors(&self.le) }
        };
        (0..self.size).map(world).collect()
    }

    /// The latest solution, as a happy model.
    pub fn model(&self, table: &Table, goal: FormulaId) -> Model {
        Structure::new(self.logic, table, &self.worlds(table)).happy_model(goal, 0)
    }
}

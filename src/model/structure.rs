//! A birelational model with its forcing relation, and the happy labels that follow from it.

use crate::formula::{Fact, Node, Table};
use fixedbitset::FixedBitSet;
use is4_check::{FormulaId, Logic, Model, Rule, World, WorldId};

/// The successors of each world.
pub type Relation = Vec<FixedBitSet>;

pub struct Structure<'t> {
    pub table: &'t Table,
    pub logic: Logic,
    /// Both are closed.
    pub r: Relation,
    pub le: Relation,
    /// The worlds that force each formula.
    forced: Vec<FixedBitSet>,
}

fn set_of(size: usize, member: impl Fn(usize) -> bool) -> FixedBitSet {
    let mut set = FixedBitSet::with_capacity(size);
    set.extend((0..size).filter(|&world| member(world)));
    set
}

fn listed(worlds: &[World], successors: fn(&World) -> &[WorldId]) -> Relation {
    let row = |world: &World| {
        let mut row = FixedBitSet::with_capacity(worlds.len());
        row.extend(successors(world).iter().map(|next| next.index()));
        row
    };
    worlds.iter().map(row).collect()
}

/// The least relation that holds `relation` and is as the logic asks of R, seriality aside.
pub fn closure(logic: Logic, mut relation: Relation) -> Relation {
    let edges = |relation: &Relation| relation.iter().map(|row| row.count_ones(..)).sum::<usize>();
    loop {
        let before = edges(&relation);
        for x in (0..relation.len()).rev() {
            let row = relation[x].clone();
            for y in row.ones() {
                if logic.has_b() {
                    relation[y].insert(x);
                }
                if logic.has_5() {
                    relation[y].union_with(&row);
                }
                if let (true, Ok([own, next])) = (logic.has_4(), relation.get_disjoint_mut([x, y]))
                {
                    own.union_with(next);
                }
            }
            if logic.has_t() {
                relation[x].insert(x);
            }
        }
        if edges(&relation) == before {
            return relation;
        }
    }
}

/// R and ≤, both closed.
pub fn relations(logic: Logic, worlds: &[World]) -> (Relation, Relation) {
    let (r, le) = (listed(worlds, |world| &world.r), listed(worlds, |world| &world.le));
    (closure(logic, r), closure(Logic::IS4, le))
}

impl<'t> Structure<'t> {
    /// Reads the edges and the left atoms of `worlds`, and no other labels.
    pub fn new(logic: Logic, table: &'t Table, worlds: &[World]) -> Self {
        let size = worlds.len();
        let (r, le) = relations(logic, worlds);
        let mut forced = vec![FixedBitSet::with_capacity(size); table.len()];
        for (world, World { left, .. }) in worlds.iter().enumerate() {
            left.iter()
                .filter(|&&formula| table.is_atom(formula))
                .for_each(|atom| forced[atom.index()].insert(world));
        }
        for formula in table.ids() {
            let at = |id: FormulaId| &forced[id.index()];
            let persistently = |locally: FixedBitSet| set_of(size, |x| le[x].is_subset(&locally));
            forced[formula.index()] = match table[formula] {
                Node::False | Node::Atom(_) => continue,
                Node::And(a, b) => at(a) & at(b),
                Node::Or(a, b) => at(a) | at(b),
                Node::Imp(a, b) => persistently(set_of(size, |x| !at(a)[x] || at(b)[x])),
                Node::Box(a) => persistently(set_of(size, |x| r[x].is_subset(at(a)))),
                Node::Dia(a) => set_of(size, |x| !r[x].is_disjoint(at(a))),
            };
        }
        Self { table, logic, r, le, forced }
    }

    pub fn len(&self) -> usize {
        self.r.len()
    }

    /// Whether the formula is true at `world` for a left fact, or false for a right one.
    pub fn bears(&self, world: usize, fact: Fact) -> bool {
        self.forced[fact.formula().index()][world] == fact.is_left()
    }

    /// The successors of `world`, itself first if it is one.
    pub fn onward(relation: &Relation, world: usize) -> impl Iterator<Item = usize> {
        let others = relation[world].ones().filter(move |&other| other != world);
        relation[world][world].then_some(world).into_iter().chain(others)
    }

    /// For a true ◇A•, A⊃B° or □A° at x: the y above x and the witness z that y reaches.
    pub fn witness(&self, x: usize, fact: Fact) -> Option<(usize, usize)> {
        let suits = |z: &usize| self.table.parts(fact).all(|part| self.bears(*z, part));
        let reached = |y: usize| Self::onward(&self.r, y).find(suits).map(|z| (y, z));
        match self.table.rule(fact)? {
            Rule::DiaL => reached(x),
            Rule::BoxR => Self::onward(&self.le, x).find_map(reached),
            Rule::ImpR => Self::onward(&self.le, x).find(suits).map(|y| (y, y)),
            _ => None,
        }
    }

    /// The model with the true atoms, the goal at world 0, and what happiness then asks for.
    pub fn happy_model(&self, goal: FormulaId) -> Model {
        let mut held = vec![FixedBitSet::with_capacity(self.table.fact_count()); self.len()];
        let atoms = self.table.ids().filter(|&id| self.table.is_atom(id));
        let mut pending: Vec<(usize, Fact)> = atoms
            .flat_map(|atom| self.forced[atom.index()].ones().map(move |x| (x, Fact::left(atom))))
            .collect();
        pending.push((0, Fact::right(goal)));
        while let Some((x, fact)) = pending.pop() {
            if held[x].put(fact.index()) {
                continue;
            }
            if fact.is_left() {
                pending.extend(self.le[x].ones().map(|above| (above, fact)));
            }
            if self.table.spreads(fact) {
                let sent = self.table.sent(self.logic, fact);
                pending.extend(sent.flat_map(|sent| self.r[x].ones().map(move |y| (y, sent))));
                if !self.logic.has_t() {
                    continue;
                }
            }
            let place = self.witness(x, fact).map_or(x, |(_, witness)| witness);
            let parts = self.table.parts(fact).rev().filter(|&part| self.bears(place, part));
            pending.extend(
                parts.take(if self.table.branches(fact) { 1 } else { 2 }).map(|part| (place, part)),
            );
        }
        let world = |x: usize| {
            let (left, right) = Fact::sides(held[x].ones().map(Fact::new));
            let list = |relation: &Relation, reflexive: bool| {
                relation[x].ones().filter(|&y| y != x || !reflexive).map(WorldId::new).collect()
            };
            World { left, right, r: list(&self.r, self.logic.has_t()), le: list(&self.le, true) }
        };
        Model { root: WorldId(0), worlds: (0..self.len()).map(world).collect() }
    }
}

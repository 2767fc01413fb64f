//! A model with its forcing relation, and the happy labels that follow from it.

use super::frame::{Frame, Relation, Worlds};
use crate::formula::{Fact, Node, Table};
use fixedbitset::FixedBitSet;
use is4_check::{Certificate, Evidence, FormulaId, Logic, Model, Rule, World, WorldId};

/// The table and the model of a certificate, with ⊥ and every atom listed at its fallible world.
/// The table has the certificate's indices.
pub fn of(certificate: &Certificate) -> Option<(Table, Model)> {
    let Evidence::Model(model) = &certificate.evidence else { return None };
    let mut table = Table::from_rows(&certificate.formulas);
    let mut model = model.clone();
    if let Some(fallible) = certificate.fallible {
        table.add(Node::False);
        let left = &mut model.worlds[fallible.index()].left;
        left.extend(table.ids().filter(|&id| table.is_leaf(id)));
        left.sort_unstable();
        left.dedup();
    }
    Some((table, model))
}

pub struct Structure<'t> {
    pub table: &'t Table,
    pub frame: Frame,
    /// The worlds that force each formula.
    forced: Vec<Worlds>,
}

impl<'t> Structure<'t> {
    /// Reads the edges of `worlds`, their left atoms and ⊥, and no other labels.
    pub fn new(logic: Logic, table: &'t Table, worlds: &[World]) -> Self {
        let frame = Frame::new(logic, table, worlds);
        let mut forced = vec![Worlds::with_capacity(worlds.len()); table.len()];
        for (world, World { left, .. }) in worlds.iter().enumerate() {
            for atom in left.iter().filter(|&&formula| table.is_atom(formula)) {
                forced[atom.index()].insert(world);
            }
        }
        for formula in table.ids() {
            let worlds = frame.apply(table[formula], |arg| &forced[arg.index()]);
            forced[formula.index()].union_with(&worlds);
        }
        Self { table, frame, forced }
    }

    pub fn len(&self) -> usize {
        self.frame.len()
    }

    /// The worlds that force `formula`.
    pub fn forcing(&self, formula: FormulaId) -> &Worlds {
        &self.forced[formula.index()]
    }

    /// Whether the formula is true at `world` for a left fact, or false for a right one.
    pub fn bears(&self, world: usize, fact: Fact) -> bool {
        self.forcing(fact.formula())[world] == fact.is_left()
    }

    /// The successors of `world`, itself first if it is one.
    pub fn onward(relation: &Relation, world: usize) -> impl Iterator<Item = usize> {
        let others = relation[world].ones().filter(move |&other| other != world);
        relation[world][world].then_some(world).into_iter().chain(others)
    }

    /// For a true ◇A•, A⊃B° or □A° at x: the y above x and the witness z that y reaches.
    /// For a constructive ◇A°, both are the y above x that reaches no world with A.
    pub fn witness(&self, x: usize, fact: Fact) -> Option<(usize, usize)> {
        let Frame { r, le, logic, .. } = &self.frame;
        let suits = |z: &usize| self.table.parts(fact).all(|part| self.bears(*z, part));
        let reached = |y: usize| Self::onward(r, y).find(suits).map(|z| (y, z));
        let mut above = Self::onward(le, x);
        match self.table.rule(fact)? {
            Rule::DiaL => reached(x),
            Rule::BoxR => above.find_map(reached),
            Rule::ImpR => above.find(suits).map(|y| (y, y)),
            Rule::DiaR if logic.is_constructive() => {
                above.find(|&y| r[y].ones().all(|z| suits(&z))).map(|y| (y, y))
            }
            _ => None,
        }
    }

    /// The model with the true atoms, the goal at `root`, and what happiness then asks for.
    pub fn happy_model(&self, goal: FormulaId, root: usize) -> Model {
        assert!(self.bears(root, Fact::right(goal)), "the goal fails at the root");
        let mut held = vec![FixedBitSet::with_capacity(self.table.fact_count()); self.len()];
        let leaves = self.table.ids().filter(|&id| self.table.is_leaf(id));
        let mut pending: Vec<(usize, Fact)> = leaves
            .flat_map(|leaf| self.forcing(leaf).ones().map(move |x| (x, Fact::left(leaf))))
            .collect();
        pending.push((root, Fact::right(goal)));
        while let Some((x, fact)) = pending.pop() {
            let was_held = held[x].put(fact.index());
            if !was_held {
                self.make_happy(x, fact, &mut pending);
            }
        }
        let world = |x: usize| {
            let (left, right) = Fact::sides(held[x].ones().map(Fact::new));
            World { left, right, ..self.frame.world(x) }
        };
        Model { root: WorldId::new(root), worlds: (0..self.len()).map(world).collect() }
    }

    /// Adds to `wanted` the facts, each with its world, that make a true `fact` happy at `x`.
    fn make_happy(&self, x: usize, fact: Fact, wanted: &mut Vec<(usize, Fact)>) {
        let Frame { r, le, logic, .. } = &self.frame;
        if fact.is_left() {
            wanted.extend(le[x].ones().map(|above| (above, fact)));
        }
        let place = self.witness(x, fact).map_or(x, |(_, witness)| witness);
        if self.table.spreads(fact) {
            for sent in self.table.sent(*logic, fact) {
                wanted.extend(r[place].ones().map(|y| (y, sent)));
            }
            if !logic.has_t() {
                return;
            }
        }
        let true_parts = self.table.parts(fact).rev().filter(|&part| self.bears(place, part));
        let needed = if self.table.branches(fact) { 1 } else { 2 };
        wanted.extend(true_parts.take(needed).map(|part| (place, part)));
    }
}

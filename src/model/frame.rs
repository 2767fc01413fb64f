//! A frame: worlds with R and ≤, and what the connectives do to sets of its worlds.

use crate::formula::{Node, Table};
use fixedbitset::FixedBitSet;
use is4_check::{Logic, World, WorldId};

/// The most worlds whose closures are computed for a user's question. They take cubic time.
pub const MOST_CLOSED_WORLDS: usize = 4096;

/// A set of worlds.
pub type Worlds = FixedBitSet;

/// The successors of each world.
pub type Relation = Vec<Worlds>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame {
    pub logic: Logic,
    /// Both are closed.
    pub r: Relation,
    pub le: Relation,
    /// The world at which ⊥ holds.
    pub fallible: Option<usize>,
}

impl Frame {
    /// Reads the edges of `worlds`, and which of them lists ⊥.
    pub fn new(logic: Logic, table: &Table, worlds: &[World]) -> Self {
        let (r, le) = relations(logic, worlds);
        Self { logic, r, le, fallible: fallible(table, worlds).map(WorldId::index) }
    }

    pub fn len(&self) -> usize {
        self.r.len()
    }

    /// Whether x R y ≤ z must give x ≤ u R z. Under equality it does so by itself.
    pub fn needs_f1(logic: Logic) -> bool {
        Self::needs_f2(logic) || (logic.is_constructive() && logic.has_4())
    }

    /// Whether x R y and x ≤ z must give z R u and y ≤ u. Under equality they do so by themselves.
    pub fn needs_f2(logic: Logic) -> bool {
        !logic.is_classical() && !logic.is_constructive()
    }

    /// A world y and a world z with x R y ≤ z, though no world above x reaches z.
    pub fn f1_gap(&self, x: usize) -> Option<(usize, usize)> {
        let Self { r, le, .. } = self;
        let from_above = Self::image(r, &le[x]);
        r[x].ones().find_map(|y| Some((y, le[y].difference(&from_above).next()?)))
    }

    /// For some z above x: a world y with x R y, though z reaches no world above y.
    pub fn f2_gap(&self, x: usize, z: usize) -> Option<usize> {
        self.r[x].ones().find(|&y| self.le[y].is_disjoint(&self.r[z]))
    }

    /// Whether it meets F1 and F2, as far as its logic asks for them.
    pub fn is_confluent(&self) -> bool {
        let meets_f1 = |x: usize| self.f1_gap(x).is_none();
        let meets_f2 = |x: usize| self.le[x].ones().all(|z| self.f2_gap(x, z).is_none());
        (!Self::needs_f1(self.logic) || (0..self.len()).all(meets_f1))
            && (!Self::needs_f2(self.logic) || (0..self.len()).all(meets_f2))
    }

    /// The successors of `worlds`.
    pub fn image(relation: &Relation, worlds: &Worlds) -> Worlds {
        let mut image = Worlds::with_capacity(relation.len());
        worlds.ones().for_each(|x| image.union_with(&relation[x]));
        image
    }

    pub fn set_of(&self, member: impl Fn(usize) -> bool) -> Worlds {
        let mut set = Worlds::with_capacity(self.len());
        set.extend((0..self.len()).filter(|&world| member(world)));
        set
    }

    /// The worlds that force a formula, given those that force its arguments. For an atom it is
    /// the least set that an atom can have.
    pub fn apply<'w>(&self, node: Node, at: impl Fn(is4_check::FormulaId) -> &'w Worlds) -> Worlds {
        match node {
            Node::False | Node::Atom(_) => self.set_of(|x| Some(x) == self.fallible),
            Node::And(a, b) => at(a) & at(b),
            Node::Or(a, b) => at(a) | at(b),
            Node::Imp(a, b) => self.always(|x| !at(a)[x] || at(b)[x]),
            Node::Box(a) => self.always(|x| self.r[x].is_subset(at(a))),
            Node::Dia(a) if self.logic.is_constructive() => {
                self.always(|x| !self.r[x].is_disjoint(at(a)))
            }
            // By F2, a witness at x gives one at each world above x.
            Node::Dia(a) => self.set_of(|x| !self.r[x].is_disjoint(at(a))),
        }
    }

    /// The worlds from which `locally` holds all the way up.
    fn always(&self, locally: impl Fn(usize) -> bool) -> Worlds {
        let local = self.set_of(locally);
        self.set_of(|x| self.le[x].is_subset(&local))
    }

    /// World `x` with all its edges, and no formulas. Loops that the closure adds are left out.
    pub fn world(&self, x: usize) -> World {
        let list = |relation: &Relation, is_reflexive: bool| {
            relation[x].ones().filter(|&y| y != x || !is_reflexive).map(WorldId::new).collect()
        };
        World { r: list(&self.r, self.logic.has_t()), le: list(&self.le, true), ..World::default() }
    }
}

/// The world that lists ⊥ on its left. That is how a model marks its fallible world, until it is
/// put into a certificate.
pub fn fallible(table: &Table, worlds: &[World]) -> Option<WorldId> {
    let falsum = table.find(Node::False)?;
    worlds.iter().position(|world| world.left.contains(&falsum)).map(WorldId::new)
}

/// R and ≤, both closed.
pub fn relations(logic: Logic, worlds: &[World]) -> (Relation, Relation) {
    let (r, le) = (listed(worlds, |world| &world.r), listed(worlds, |world| &world.le));
    (closure(logic, r), closure(Logic::IS4, le))
}

fn listed(worlds: &[World], successors: fn(&World) -> &[WorldId]) -> Relation {
    let row = |world: &World| {
        let mut row = Worlds::with_capacity(worlds.len());
        row.extend(successors(world).iter().map(|next| next.index()));
        row
    };
    worlds.iter().map(row).collect()
}

/// The least relation that holds `relation` and is as the logic asks of R, seriality aside.
fn closure(logic: Logic, mut relation: Relation) -> Relation {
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
                if logic.has_4()
                    && let Ok([own, next]) = relation.get_disjoint_mut([x, y])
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

#[cfg(test)]
mod tests {
    use super::*;
    use is4_check::FormulaId;

    fn frame(logic: Logic, r: &[(usize, usize)], le: &[(usize, usize)]) -> Frame {
        let mut worlds = vec![World::default(); 3];
        r.iter().for_each(|&(x, y)| worlds[x].r.push(WorldId::new(y)));
        le.iter().for_each(|&(x, y)| worlds[x].le.push(WorldId::new(y)));
        Frame::new(logic, &Table::default(), &worlds)
    }

    #[test]
    fn the_euclidean_closure_of_a_path_leaves_its_start_outside_the_cluster() {
        let closed = frame(Logic::K5, &[(0, 1), (1, 2)], &[]);
        let rows: Vec<Vec<usize>> = closed.r.iter().map(|row| row.ones().collect()).collect();
        assert_eq!(rows, [vec![1], vec![1, 2], vec![1, 2]]);
    }

    #[test]
    fn a_constructive_diamond_needs_a_witness_at_each_world_above() {
        let possible = |r: &[(usize, usize)]| {
            let frame = frame(Logic::WK, r, &[(0, 1)]);
            let body = frame.set_of(|x| x == 2);
            frame.apply(Node::Dia(FormulaId(0)), |_| &body).ones().collect::<Vec<_>>()
        };
        assert_eq!(possible(&[(0, 2)]), [0; 0]);
        assert_eq!(possible(&[(0, 2), (1, 2)]), [0, 1]);
    }
}

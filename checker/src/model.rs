//! Checks a finite happy countermodel: its frame, the falsity of the goal, and its labels.

use crate::error::{require, within};
use crate::relation::{Relation, Set, closure, image};
use crate::table::row;
use crate::{Cause, Error, Formula, FormulaId, Model, Place, Side, World, WorldId, limits};

struct Frame<'a> {
    formulas: &'a [Formula],
    worlds: &'a [World],
    r: Relation,
    le: Relation,
    /// x ≤ y R z, for some y.
    le_r: Relation,
    /// z R u ≥ y, for some u.
    r_ge: Relation,
    /// For each formula, the worlds where it stands on that side.
    left: Vec<Set>,
    right: Vec<Set>,
}

pub fn check(formulas: &[Formula], goal: FormulaId, model: &Model) -> Result<(), Error> {
    let Model { root, worlds } = model;
    check_size(formulas, model).map_err(|cause| cause.at(Place::Model))?;
    each_world(worlds, |x| check_indices(formulas, worlds, x))?;
    let frame = Frame::new(formulas, worlds);
    each_world(worlds, |x| frame.monotone(x))?;
    each_world(worlds, |x| frame.f1(x))?;
    each_world(worlds, |x| frame.f2(x))?;
    frame.refutes(root.index(), goal).map_err(|cause| cause.at(Place::World(*root)))?;
    each_world(worlds, |x| frame.happy(x))
}

fn each_world(worlds: &[World], check: impl Fn(usize) -> Result<(), Cause>) -> Result<(), Error> {
    (0..worlds.len())
        .try_for_each(|x| check(x).map_err(|cause| cause.at(Place::World(WorldId::new(x)))))
}

fn check_size(formulas: &[Formula], model: &Model) -> Result<(), Cause> {
    let size = model.worlds.len();
    within(size, limits::WORLDS, "worlds")?;
    let cells = size.saturating_mul(formulas.len());
    within(cells, limits::WORLDS_TIMES_FORMULAS, "worlds times formulas")?;
    require(model.root.index() < size, Cause::NoSuchRoot(model.root))
}

fn check_indices(formulas: &[Formula], worlds: &[World], x: usize) -> Result<(), Cause> {
    let World { left, right, r, le } = &worlds[x];
    left.iter().chain(right).try_for_each(|&a| row(formulas, a).map(drop))?;
    r.iter().chain(le).try_for_each(|&y| require(y.index() < worlds.len(), Cause::NoSuchWorld(y)))
}

impl<'a> Frame<'a> {
    fn new(formulas: &'a [Formula], worlds: &'a [World]) -> Self {
        let size = worlds.len();
        let edges = |successors: fn(&World) -> &[WorldId]| {
            (0..size).flat_map(move |x| successors(&worlds[x]).iter().map(move |y| (x, y.index())))
        };
        let locate = |side: fn(&World) -> &[FormulaId]| {
            let mut sets = vec![Set::empty(size); formulas.len()];
            (0..size).for_each(|x| side(&worlds[x]).iter().for_each(|a| sets[a.index()].insert(x)));
            sets
        };
        let r = closure(size, edges(|world| &world.r));
        let le = closure(size, edges(|world| &world.le));
        let ge = closure(size, edges(|world| &world.le).map(|(x, z)| (z, x)));
        let r_ge = r.iter().map(|reached| image(reached, &ge)).collect();
        let le_r = le.iter().map(|above| image(above, &r)).collect();
        let (left, right) = (locate(|world| &world.left), locate(|world| &world.right));
        Self { formulas, worlds, r, le, le_r, r_ge, left, right }
    }

    fn monotone(&self, x: usize) -> Result<(), Cause> {
        for &formula in &self.worlds[x].left {
            if let Some(z) = self.le[x].first_outside(&self.left[formula.index()]) {
                return Err(Cause::NotMonotone { formula, above: WorldId::new(z) });
            }
        }
        Ok(())
    }

    /// If x R y ≤ z, then x ≤ u R z for some u.
    fn f1(&self, x: usize) -> Result<(), Cause> {
        let escape =
            |y: usize| self.le[y].first_outside(&self.le_r[x]).map(|z| Cause::F1 { x, y, z });
        self.r[x].members().find_map(escape).map_or(Ok(()), Err)
    }

    /// If x R y and x ≤ z, then z R u and y ≤ u for some u.
    fn f2(&self, x: usize) -> Result<(), Cause> {
        let escape =
            |z: usize| self.r[x].first_outside(&self.r_ge[z]).map(|y| Cause::F2 { x, y, z });
        self.le[x].members().find_map(escape).map_or(Ok(()), Err)
    }

    fn refutes(&self, root: usize, goal: FormulaId) -> Result<(), Cause> {
        require(self.right[goal.index()].has(root), Cause::GoalNotAtRoot)?;
        require(!self.forcing()[goal.index()].has(root), Cause::GoalForced)
    }

    /// The worlds that force each formula. Of the labels, only the left atoms are read.
    fn forcing(&self) -> Vec<Set> {
        let size = self.worlds.len();
        let mut forced: Vec<Set> = Vec::with_capacity(self.formulas.len());
        for (row, formula) in self.formulas.iter().enumerate() {
            let at = |a: FormulaId| &forced[a.index()];
            forced.push(match *formula {
                Formula::False => Set::empty(size),
                Formula::Atom(_) => self.left[row].clone(),
                Formula::And(a, b) => Set::of(size, |x| at(a).has(x) && at(b).has(x)),
                Formula::Or(a, b) => Set::of(size, |x| at(a).has(x) || at(b).has(x)),
                Formula::Imp(a, b) => {
                    let locally = Set::of(size, |y| !at(a).has(y) || at(b).has(y));
                    Set::of(size, |x| self.le[x].is_subset(&locally))
                }
                Formula::Box(a) => Set::of(size, |x| self.le_r[x].is_subset(at(a))),
                Formula::Dia(a) => Set::of(size, |x| self.r[x].meets(at(a))),
            });
        }
        forced
    }

    fn happy(&self, x: usize) -> Result<(), Cause> {
        let world = &self.worlds[x];
        let left = world.left.iter().map(|&a| (Side::Left, a));
        for (side, formula) in left.chain(world.right.iter().map(|&a| (Side::Right, a))) {
            let (happy, needs) = match side {
                Side::Left => self.happy_left(x, formula),
                Side::Right => self.happy_right(x, formula),
            };
            require(happy, Cause::Unhappy { formula, side, needs })?;
        }
        Ok(())
    }

    fn on_left(&self, a: FormulaId) -> &Set {
        &self.left[a.index()]
    }

    fn on_right(&self, a: FormulaId) -> &Set {
        &self.right[a.index()]
    }

    /// Whether a left formula is happy at x, and what it needs to be.
    fn happy_left(&self, x: usize, formula: FormulaId) -> (bool, &'static str) {
        let (left, right) = (|a| self.on_left(a), |a| self.on_right(a));
        match self.formulas[formula.index()] {
            Formula::False => (false, "to be true, which false never is"),
            Formula::Atom(_) => (true, "nothing"),
            Formula::And(a, b) => (left(a).has(x) && left(b).has(x), "both parts on the left"),
            Formula::Or(a, b) => (left(a).has(x) || left(b).has(x), "one part on the left"),
            Formula::Imp(a, b) => (
                right(a).has(x) || left(b).has(x),
                "its antecedent on the right or its consequent on the left",
            ),
            Formula::Box(a) => (
                self.r[x].is_subset(left(a)) && self.r[x].is_subset(left(formula)),
                "its body and itself on the left of every R-successor",
            ),
            Formula::Dia(a) => {
                (self.r[x].meets(left(a)), "its body on the left of some R-successor")
            }
        }
    }

    /// Whether a right formula is happy at x, and what it needs to be.
    fn happy_right(&self, x: usize, formula: FormulaId) -> (bool, &'static str) {
        let (left, right) = (|a| self.on_left(a), |a| self.on_right(a));
        match self.formulas[formula.index()] {
            Formula::False => (true, "nothing"),
            Formula::Atom(_) => (!left(formula).has(x), "to be absent from the left"),
            Formula::And(a, b) => (right(a).has(x) || right(b).has(x), "one part on the right"),
            Formula::Or(a, b) => (right(a).has(x) && right(b).has(x), "both parts on the right"),
            Formula::Imp(a, b) => (
                self.le[x].meets_both(left(a), right(b)),
                "a witness above it, with its antecedent on the left and its consequent on the right",
            ),
            Formula::Box(a) => (
                self.le_r[x].meets(right(a)),
                "a witness, reached by <= and then R, with its body on the right",
            ),
            Formula::Dia(a) => (
                self.r[x].is_subset(right(a)) && self.r[x].is_subset(right(formula)),
                "its body and itself on the right of every R-successor",
            ),
        }
    }
}

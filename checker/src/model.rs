//! Checks a finite happy countermodel: its frame, the falsity of the goal, and its labels.

use crate::error::{require, within};
use crate::relation::{Access, Edges, Relation, Set, identity};
use crate::table::row;
use crate::{
    Cause, Error, Formula, FormulaId, Logic, Model, Place, Side, Watch, World, WorldId, limits,
};

struct Frame<'a> {
    logic: Logic,
    formulas: &'a [Formula],
    worlds: &'a [World],
    r: Relation,
    le: Relation,
    /// x ≤ y R z, for some y.
    le_r: Relation,
    /// For each formula, the worlds where it stands on that side.
    left: Vec<Set>,
    right: Vec<Set>,
}

pub fn check(
    logic: Logic,
    formulas: &[Formula],
    goal: FormulaId,
    model: &Model,
    goes_on: Watch<'_>,
) -> Result<(), Error> {
    let Model { root, worlds } = model;
    check_size(formulas, model).map_err(|cause| cause.at(Place::Model))?;
    let bytes = (worlds.len() + formulas.len() / 2) * (worlds.len() + 256);
    let watched = |check: &dyn Fn(usize) -> Result<(), Cause>| {
        each_world(worlds, |x| require(goes_on(bytes), Cause::Stopped).and_then(|()| check(x)))
    };
    watched(&|x| check_indices(formulas, worlds, x))?;
    let access = Access::new(logic, &edges(worlds, |world| &world.r));
    let order = edges(worlds, |world| &world.le);
    let frame = Frame::new(logic, formulas, worlds, &access, &order);
    let is_serial = |x: usize| !logic.has_d() || frame.r[x].members().next().is_some();
    each_world(worlds, |x| require(is_serial(x), Cause::NotSerial))?;
    watched(&|x| frame.monotone(x))?;
    frame.f1(&access)?;
    frame.f2(&access, &order.reversed())?;
    frame.refutes(root.index(), goal).map_err(|cause| cause.at(Place::World(*root)))?;
    watched(&|x| frame.happy(x))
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

fn edges(worlds: &[World], successors: fn(&World) -> &[WorldId]) -> Edges {
    let distinct = |world: &World| {
        let mut next: Vec<usize> = successors(world).iter().map(|y| y.index()).collect();
        next.sort_unstable();
        next.dedup();
        next
    };
    Edges(worlds.iter().map(distinct).collect())
}

impl<'a> Frame<'a> {
    fn new(
        logic: Logic,
        formulas: &'a [Formula],
        worlds: &'a [World],
        access: &Access,
        order: &Edges,
    ) -> Self {
        let size = worlds.len();
        let locate = |side: fn(&World) -> &[FormulaId]| {
            let mut sets = vec![Set::empty(size); formulas.len()];
            (0..size).for_each(|x| side(&worlds[x]).iter().for_each(|a| sets[a.index()].insert(x)));
            sets
        };
        let (r, le) = (access.then(&identity(size)), order.many_then(&identity(size)));
        let le_r = order.many_then(&r);
        let (left, right) = (locate(|world| &world.left), locate(|world| &world.right));
        Self { logic, formulas, worlds, r, le, le_r, left, right }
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
    fn f1(&self, access: &Access) -> Result<(), Error> {
        let r_le = access.then(&self.le);
        each_world(self.worlds, |x| {
            let Some(z) = r_le[x].first_outside(&self.le_r[x]) else { return Ok(()) };
            let y = self.r[x].members().find(|&y| self.le[y].has(z)).unwrap_or(z);
            Err(Cause::F1 { x, y, z })
        })
    }

    /// If z ≥ x R y, then z R u ≥ y for some u.
    fn f2(&self, access: &Access, downward: &Edges) -> Result<(), Error> {
        let size = self.worlds.len();
        let r_ge = access.then(&downward.many_then(&identity(size)));
        let ge_r = downward.many_then(&self.r);
        (0..size).try_for_each(|z| {
            let Some(y) = ge_r[z].first_outside(&r_ge[z]) else { return Ok(()) };
            let x = (0..size).find(|&x| self.le[x].has(z) && self.r[x].has(y)).unwrap_or(z);
            Err(Cause::F2 { x, y, z }.at(Place::World(WorldId::new(x))))
        })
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
            Formula::Box(a) if !self.logic.has_4() => {
                (self.r[x].is_subset(left(a)), "its body on the left of every R-successor")
            }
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
            Formula::Dia(a) if !self.logic.has_4() => {
                (self.r[x].is_subset(right(a)), "its body on the right of every R-successor")
            }
            Formula::Dia(a) => (
                self.r[x].is_subset(right(a)) && self.r[x].is_subset(right(formula)),
                "its body and itself on the right of every R-successor",
            ),
        }
    }
}

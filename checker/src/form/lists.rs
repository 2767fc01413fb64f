//! The formulas that a model lists at its worlds. In versions 1 and 2 they must be happy, and in
//! version 3 true. That makes the labels in a figure true; the verdict needs neither.

use crate::Side::{self, Left, Right};
use crate::certificate::signed;
use crate::error::{Placed, at, require};
use crate::explain::only;
use crate::kernel::relation::{Relation, zip};
use crate::meter::Meter;
use crate::{Cause, Certificate, Formula, FormulaId, Logic, Model, Place, WorldId};
use std::collections::BTreeSet;

type Signed = (Side, FormulaId);

/// What a listed formula asks of other worlds: that some or all of those which its own world reaches
/// list both `targets`.
struct Need {
    of: Signed,
    targets: [Signed; 2],
    is_of_all: bool,
}

pub struct Lists<'a> {
    certificate: &'a Certificate,
    model: &'a Model,
    meter: &'a Meter<'a>,
    /// For each side and each row, the worlds that list it there.
    listings: [Vec<Vec<WorldId>>; 2],
}

impl<'a> Lists<'a> {
    /// Requires each index to be in range, and the model to be within the limits.
    pub fn new(certificate: &'a Certificate, model: &'a Model, meter: &'a Meter) -> Placed<Self> {
        let (formulas, size) = (&certificate.formulas, model.worlds.len());
        require(model.root.index() < size, Cause::NoSuchRoot(model.root))
            .map_err(at(Place::Model))?;
        if let Some(x) = certificate.fallible.filter(|x| x.index() >= size) {
            return Err(Cause::NoSuchFallibleWorld(x).at(Place::Model));
        }
        for (x, world) in (0..).map(WorldId).zip(&model.worlds) {
            for formula in world.left.iter().chain(&world.right) {
                formula.row(formulas).map_err(at(Place::World(x)))?;
            }
            if let Some(&y) = world.r.iter().chain(&world.le).find(|y| y.index() >= size) {
                return Err(Cause::NoSuchWorld(y).at(Place::World(x)));
            }
        }
        meter.admit_model(certificate, model)?;
        let left = model.listings(formulas.len(), |world| &world.left);
        let right = model.listings(formulas.len(), |world| &world.right);
        Ok(Self { certificate, model, meter, listings: [left, right] })
    }

    /// In version 3, a formula must hold where it is on the left, and fail where it is on the right.
    pub fn agree(&self, formula: FormulaId, holds: &[bool]) -> Placed {
        if self.must_be_happy() {
            return Ok(());
        }
        for side in [Left, Right] {
            let is_wrong = |x: &&WorldId| holds[x.index()] != (side == Left);
            if let Some(&x) = self.worlds((side, formula)).iter().find(is_wrong) {
                return Err(Cause::WronglyListed { formula, side }.at(Place::World(x)));
            }
        }
        Ok(())
    }

    /// The conditions that are left once the kernel has accepted.
    pub fn check(&self) -> Placed {
        if self.must_be_happy() {
            let le = self.le()?;
            self.require_monotone(&le)?;
            self.require_goal()?;
            self.require_happy(&le)?;
        }
        Ok(())
    }

    /// The conditions that come before the one which the kernel has found to fail.
    pub fn check_before(&self, fault: &Cause) -> Placed {
        use Cause::{ClassicalOrder, Fallible, FallibleReach, GoalForced, NotSerial};
        if !matches!(fault, NotSerial | Fallible | FallibleReach | ClassicalOrder) {
            self.require_monotone(&self.le()?)?;
        }
        if *fault == GoalForced && self.must_be_happy() {
            self.require_goal()?;
        }
        Ok(())
    }

    fn must_be_happy(&self) -> bool {
        self.certificate.version() < 3
    }

    fn le(&self) -> Placed<Relation<'a>> {
        Relation::closure(Logic::S4, self.size(), self.model.edges(|x| &x.le), self.meter)
    }

    fn size(&self) -> usize {
        self.model.worlds.len()
    }

    fn worlds(&self, (side, formula): Signed) -> &[WorldId] {
        &self.listings[side as usize][formula.index()]
    }

    fn rows(&self) -> impl Iterator<Item = (FormulaId, &Formula)> {
        (0..).map(FormulaId).zip(&self.certificate.formulas)
    }

    fn require_goal(&self) -> Placed {
        let root = self.model.root;
        let is_listed = self.worlds((Right, self.certificate.goal)).contains(&root);
        require(is_listed, Cause::GoalNotAtRoot).map_err(at(Place::World(root)))
    }

    /// Left formulas are listed at every world above. In version 3 only atoms need be.
    fn require_monotone(&self, le: &Relation) -> Placed {
        if self.model.worlds.iter().all(|world| world.le.is_empty()) {
            return Ok(());
        }
        let must_stay =
            |formula: &Formula| self.must_be_happy() || matches!(formula, Formula::Atom(_));
        let needs = self.rows().filter(|(_, formula)| must_stay(formula)).map(|(f, _)| Need {
            of: (Left, f),
            targets: [(Left, f); 2],
            is_of_all: true,
        });
        let unmet = self.unmet(needs, &[le])?;
        let Some(&(x, _)) = unmet.first() else { return Ok(()) };
        let is_lost = |&&f: &&FormulaId| unmet.contains(&(x, (Left, f)));
        let formula =
            *self.model.worlds[x.index()].left.iter().find(is_lost).expect("it is listed");
        let mut lacks = le.converse().before(&only(x.index(), self.size()))?;
        for z in self.worlds((Left, formula)).iter().chain(&self.certificate.fallible) {
            lacks[z.index()] = false;
        }
        let above = WorldId::new(lacks.iter().position(|&lacks| lacks).expect("it is lost"));
        Err(Cause::NotMonotone { formula, above }.at(Place::World(x)))
    }

    /// The table of happiness. The rows that look at other worlds come first, many formulas at a time.
    fn require_happy(&self, le: &Relation) -> Placed {
        let logic = self.certificate.logic;
        let r = Relation::closure(logic, self.size(), self.model.edges(|x| &x.r), self.meter)?;
        let (mut along_le, mut along_r, mut along_both) = (Vec::new(), Vec::new(), Vec::new());
        for (f, formula) in self.rows() {
            let some = |side, targets| Need { of: (side, f), targets, is_of_all: false };
            let all = |side, body| {
                let targets = [(side, body), (side, if logic.has_4() { f } else { body })];
                Need { of: (side, f), targets, is_of_all: true }
            };
            match *formula {
                Formula::Imp(a, b) => along_le.push(some(Right, [(Left, a), (Right, b)])),
                Formula::Box(a) => {
                    along_r.push(all(Left, a));
                    along_both.push(some(Right, [(Right, a); 2]));
                }
                Formula::Dia(a) => along_r.extend([some(Left, [(Left, a); 2]), all(Right, a)]),
                _ => {}
            }
        }
        let mut unmet = self.unmet(along_le, &[le])?;
        unmet.append(&mut self.unmet(along_r, &[&r])?);
        unmet.append(&mut self.unmet(along_both, &[le, &r])?);

        // For each row and each side, the latest world that lists it there.
        let mut latest = vec![[None; 2]; self.certificate.formulas.len()];
        for (x, world) in (0..).map(WorldId).zip(&self.model.worlds) {
            for (side, f) in signed(&world.left, &world.right) {
                latest[f.index()][side as usize] = Some(x);
            }
            let is_listed = |side: Side, f: FormulaId| latest[f.index()][side as usize] == Some(x);
            for (side, formula) in signed(&world.left, &world.right) {
                let is_met = !unmet.contains(&(x, (side, formula)));
                let (is_happy, needs) = self.happiness(side, formula, is_listed, is_met);
                require(is_happy, Cause::Unhappy { formula, side, needs })
                    .map_err(at(Place::World(x)))?;
            }
        }
        Ok(())
    }

    /// Whether a formula is happy at a world, and what it needs to be. `is_met` is about other worlds.
    fn happiness(
        &self,
        side: Side,
        f: FormulaId,
        is_listed: impl Fn(Side, FormulaId) -> bool,
        is_met: bool,
    ) -> (bool, &'static str) {
        use Formula::{And, Atom, Box, Dia, False, Imp, Or};
        let (left, right) = (|a| is_listed(Left, a), |a| is_listed(Right, a));
        let has_4 = self.certificate.logic.has_4();
        match (side, &self.certificate.formulas[f.index()]) {
            (Left, False) => (false, "to be true, which false never is"),
            (Left, Atom(_)) | (Right, False) => (true, "nothing"),
            (Right, Atom(_)) => (!left(f), "to be absent from the left"),
            (Left, &And(a, b)) => (left(a) && left(b), "both parts on the left"),
            (Right, &And(a, b)) => (right(a) || right(b), "one part on the right"),
            (Left, &Or(a, b)) => (left(a) || left(b), "one part on the left"),
            (Right, &Or(a, b)) => (right(a) && right(b), "both parts on the right"),
            (Left, &Imp(a, b)) => {
                (right(a) || left(b), "its antecedent on the right or its consequent on the left")
            }
            (Right, Imp(..)) => (
                is_met,
                "a witness above it, with its antecedent on the left and its consequent on the right",
            ),
            (Left, Box(_)) if has_4 => {
                (is_met, "its body and itself on the left of every R-successor")
            }
            (Left, Box(_)) => (is_met, "its body on the left of every R-successor"),
            (Right, Box(_)) => {
                (is_met, "a witness, reached by <= and then R, with its body on the right")
            }
            (Left, Dia(_)) => (is_met, "its body on the left of some R-successor"),
            (Right, Dia(_)) if has_4 => {
                (is_met, "its body and itself on the right of every R-successor")
            }
            (Right, Dia(_)) => (is_met, "its body on the right of every R-successor"),
        }
    }

    /// For each need, the first world that has it and where it is not met. Other worlds are reached by
    /// the relations of `path`, one after the other.
    fn unmet(
        &self,
        needs: impl IntoIterator<Item = Need>,
        path: &[&Relation],
    ) -> Placed<BTreeSet<(WorldId, Signed)>> {
        let needs =
            Vec::from_iter(needs.into_iter().filter(|need| !self.worlds(need.of).is_empty()));
        let mut unmet = BTreeSet::new();
        for batch in needs.chunks(128) {
            let mut targets = [vec![0_u128; self.size()], vec![0; self.size()]];
            // "All have it" is "none lacks it", so such a need looks for the complement.
            let mut complement = 0;
            for (bit, need) in batch.iter().enumerate() {
                complement |= u128::from(need.is_of_all) << bit;
                for (set, target) in targets.iter_mut().zip(need.targets) {
                    self.meter.listings(self.worlds(target).len())?;
                    for x in self.worlds(target).iter().chain(&self.certificate.fallible) {
                        set[x.index()] |= 1 << bit;
                    }
                }
            }
            let mut found = zip(&targets[0], &targets[1], |a, b| (a & b) ^ complement);
            for relation in path.iter().rev() {
                found = relation.before(&found)?;
            }
            for (bit, need) in batch.iter().enumerate() {
                let fails = |x: &&WorldId| (found[x.index()] ^ complement) >> bit & 1 == 0;
                unmet.extend(self.worlds(need.of).iter().find(fails).map(|&x| (x, need.of)));
            }
        }
        Ok(unmet)
    }
}

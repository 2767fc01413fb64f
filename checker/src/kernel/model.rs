//! Countermodels: what the logic asks of a frame, forcing, and the axioms.

use super::relation::{Bits, Relation, not, zip};
use crate::Formula::{And, Atom, Box, Dia, False, Imp, Or};
use crate::error::{Placed, at, require};
use crate::{AxiomKind, Cause, Certificate, Family, FormulaId, Logic, Model, Place, WorldId};
use crate::{explain, meter::Meter};
use std::collections::{BTreeSet, HashMap};

/// Is shown the worlds at which a formula holds, and may reject the certificate.
pub type Watch<'a, B = bool> = &'a dyn Fn(FormulaId, &[B]) -> Placed;

struct Frame<'a> {
    certificate: &'a Certificate,
    meter: &'a Meter<'a>,
    size: usize,
    r: Relation<'a>,
    le: Relation<'a>,
}

pub fn check(certificate: &Certificate, model: &Model, meter: &Meter, watch: Watch) -> Placed {
    let Certificate { logic, formulas, goal, axioms, .. } = certificate;
    let (size, r, le) = (model.worlds.len(), model.edges(|x| &x.r), model.edges(|x| &x.le));
    // The worlds that are above another.
    let tops = BTreeSet::from_iter(le.iter().filter(|(y, z)| y != z).map(|&(_, z)| z));
    let r = Relation::closure(*logic, size, r, meter);
    let le = Relation::closure(Logic::S4, size, le, meter);
    let frame = Frame { certificate, meter, size, r, le };
    frame.is_of_the_logic(&Vec::from_iter(tops))?;
    // Reading an atom as true where all worlds above list it makes sure that it stays true.
    let listed = model.listings(formulas.len(), |x| &x.left);
    let atom = |f: FormulaId| frame.all_above(&frame.with_fallible(&listed[f.index()]));
    // Each axiom holds everywhere under these atoms. That is all that is asked of a premise.
    let assumed = BTreeSet::from_iter(axioms.iter().map(|axiom| axiom.formula));
    frame.force(&Vec::from_iter((0..formulas.len()).map(FormulaId::new)), atom, &|f, holds| {
        let is_forced = f == *goal && holds[model.root.index()];
        require(!is_forced, Cause::GoalForced).map_err(at(Place::World(model.root)))?;
        if assumed.contains(&f) {
            everywhere(holds, Cause::AxiomFails(f))?;
        }
        watch(f, holds)
    })?;
    let mut schemes = axioms.iter().filter(|axiom| axiom.kind == AxiomKind::Scheme);
    schemes.try_for_each(|scheme| frame.validates(scheme.formula))
}

impl Frame<'_> {
    /// R and ≤ are closed by their making. These are the other conditions.
    fn is_of_the_logic(&self, tops: &[WorldId]) -> Placed {
        let (logic, family) = (self.certificate.logic, self.certificate.logic.family());
        if logic.has_d() {
            everywhere(&self.r.before(&vec![true; self.size])?, Cause::NotSerial)?;
        }
        if let Some(x) = self.certificate.fallible {
            let itself: Vec<bool> = self.with_fallible(&[]);
            let reached = [self.r.converse().before(&itself)?, self.le.converse().before(&itself)?];
            require(family == Family::Constructive, Cause::Fallible)
                .map_err(at(Place::World(x)))?;
            require(reached == [&itself[..]; 2], Cause::FallibleReach)
                .map_err(at(Place::World(x)))?;
        }
        if let (Family::Classical, Some(&z)) = (family, tops.first()) {
            return Err(Cause::ClassicalOrder.at(Place::World(z)));
        }
        if family == Family::Intuitionistic || logic.has_4() {
            self.f1(&self.r, tops, explain::f1)?;
        }
        // F2 is F1 for the converse of R.
        if family == Family::Intuitionistic {
            self.f1(&self.r.converse(), tops, explain::f2)?;
        }
        Ok(())
    }

    /// If x R y ≤ z, then x ≤ u R z for some u. Unless z is one of `tops`, y is z and u can be x.
    fn f1(&self, r: &Relation, tops: &[WorldId], fault: explain::Gap) -> Placed {
        // If R has no edge, it is empty or the identity, and then u can be z.
        for batch in tops.chunks(128).filter(|_| r.has_edge()) {
            let mut z = vec![0_u128; self.size];
            batch.iter().enumerate().for_each(|(i, top)| z[top.index()] = 1 << i);
            let (r_le, le_r) = (r.before(&self.le.before(&z)?)?, self.le.before(&r.before(&z)?)?);
            let gaps = zip(&r_le, &le_r, |has, needs| has & !needs);
            if gaps.iter().any(|&bits| bits != 0) {
                return Err(fault(r, &self.le, batch, &gaps)?);
            }
        }
        Ok(())
    }

    /// Finds where each of the rows holds, given where each atom does. Parts must come first.
    fn force<B: Bits>(
        &self,
        rows: &[FormulaId],
        atom: impl Fn(FormulaId) -> Placed<Vec<B>>,
        watch: Watch<B>,
    ) -> Placed {
        let formula = |f: FormulaId| &self.certificate.formulas[f.index()];
        // To save memory, a set is kept only until the last row that has it as a part.
        let uses = rows.iter().flat_map(|&f| formula(f).parts().map(move |part| (part, f)));
        let (last_use, mut holds) = (uses.collect::<HashMap<_, _>>(), HashMap::<_, Vec<B>>::new());
        for &f in rows {
            let set = match formula(f) {
                False => self.with_fallible(&[]),
                Atom(_) => atom(f)?,
                And(a, b) => zip(&holds[a], &holds[b], |a, b| a & b),
                Or(a, b) => zip(&holds[a], &holds[b], |a, b| a | b),
                Imp(a, b) => self.all_above(&zip(&holds[a], &holds[b], |a, b| !a | b))?,
                // No world above has a successor without A. Each one has a successor with A.
                Box(a) => self.all_above(&not(&self.r.before(&not(&holds[a]))?))?,
                Dia(a) => self.all_above(&self.r.before(&holds[a])?)?,
            };
            self.meter.row(&set, holds.len())?;
            watch(f, &set)?;
            formula(f).parts().filter(|a| last_use[a] == f).for_each(|a| _ = holds.remove(&a));
            if last_use.contains_key(&f) {
                holds.insert(f, set);
            }
        }
        Ok(())
    }

    /// Requires the scheme to hold everywhere, whichever upsets its atoms are given.
    fn validates(&self, scheme: FormulaId) -> Placed {
        let formulas = &self.certificate.formulas;
        let (mut rows, mut pending) = (BTreeSet::new(), vec![scheme]);
        while let Some(f) = pending.pop() {
            if rows.insert(f) {
                pending.extend(formulas[f.index()].parts());
            }
        }
        let rows = Vec::from_iter(rows);
        let atoms = Vec::from_iter(rows.iter().filter(|f| matches!(formulas[f.index()], Atom(_))));
        // An upset is closed under ≤ and has the fallible world. Each is a union of cones.
        let (ge, mut upsets) = (self.le.converse(), BTreeSet::from([self.with_fallible(&[])]));
        for x in (0..self.size).map(WorldId::new).filter(|_| !atoms.is_empty()) {
            let cone: Vec<bool> = ge.before(&self.with_fallible(&[x]))?;
            upsets.extend(Vec::from_iter(upsets.iter().map(|set| zip(set, &cone, |a, b| a | b))));
            self.meter.upsets(upsets.len(), self.size)?;
        }
        // A valuation is a number with a digit for each atom, which picks one of the upsets.
        let (base, upsets) = (upsets.len(), Vec::from_iter(upsets));
        let valuations = base.saturating_pow(atoms.len() as u32);
        self.meter.valuations(valuations, atoms.len(), rows.len(), self.size)?;
        for first in (0..valuations).step_by(128) {
            // One atom's sets under 128 valuations. Past the last valuation, the digits repeat.
            let atom = |f: FormulaId| {
                let unit = base.pow(atoms.partition_point(|&&atom| atom < f) as u32);
                let picks = Vec::from_iter((first..first + 128).map(|n| &upsets[n / unit % base]));
                let bits = |x: usize| picks.iter().fold(0, |bits, set| bits << 1 | set[x] as u128);
                Ok((0..self.size).map(bits).collect())
            };
            let watch = |f, holds: &[u128]| match f == scheme {
                true => everywhere(holds, Cause::SchemeFails(f)),
                false => Ok(()),
            };
            self.force(&rows, atom, &watch)?;
        }
        Ok(())
    }

    /// The worlds x such that each y with x ≤ y is in the set.
    fn all_above<B: Bits>(&self, set: &[B]) -> Placed<Vec<B>> {
        Ok(not(&self.le.before(&not(set))?))
    }

    /// The set of these worlds and the fallible one.
    fn with_fallible<B: Bits>(&self, members: &[WorldId]) -> Vec<B> {
        let mut set = vec![B::default(); self.size];
        let members = members.iter().chain(&self.certificate.fallible);
        members.for_each(|x| set[x.index()] = !B::default());
        set
    }
}

/// Requires the set to have every world, and else names the first that it lacks.
fn everywhere<B: Bits>(set: &[B], otherwise: Cause) -> Placed {
    let lacking = set.iter().position(|&bits| bits != !B::default());
    lacking.map_or(Ok(()), |x| Err(otherwise.at(Place::World(WorldId::new(x)))))
}

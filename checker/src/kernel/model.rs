//! Countermodels: what the logic asks of a frame, forcing, and the axioms.

use super::relation::{Bits, Relation, not, side_by_side, singletons, zip};
use crate::Formula::{And, Atom, Box, Dia, False, Imp, Or};
use crate::error::{Placed, require_at};
use crate::{AxiomKind, Cause, Certificate, Family, FormulaId, Logic, Model, WorldId};
use crate::{explain, meter::Meter, schedule::last_uses, schedule::proper_subformulas};
use std::{array::from_fn, collections::BTreeSet, collections::HashMap};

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
    let Certificate { formulas, goal, axioms, .. } = certificate;
    let frame = Frame::new(certificate, model, meter)?;
    // Reading an atom as true where all worlds above list it makes sure that it stays true.
    let listed = model.listings(formulas.len(), |x| &x.left);
    let atom = |f: FormulaId| frame.all_above(&frame.with_fallible(&listed[f.index()]));
    let assumed = BTreeSet::from_iter(axioms.iter().map(|axiom| axiom.formula));
    // The decisive test: the goal fails at the root, and each axiom holds everywhere.
    let require_countermodel = |f: FormulaId, holds: &[bool]| {
        require_at(model.root, f != *goal || !holds[model.root.index()], Cause::GoalForced)?;
        if assumed.contains(&f) {
            everywhere(holds, Cause::AxiomFails(f))?;
        }
        watch(f, holds)
    };
    let every_row = Vec::from_iter((0..formulas.len()).map(FormulaId::new));
    frame.force(&every_row, atom, &require_countermodel)?;
    let mut schemes = axioms.iter().filter(|axiom| axiom.kind == AxiomKind::Scheme);
    schemes.try_for_each(|scheme| frame.validates(scheme.formula))
}

impl<'a> Frame<'a> {
    /// Closes R and ≤, and requires all else that the logic asks of a frame.
    fn new(certificate: &'a Certificate, model: &Model, meter: &'a Meter) -> Placed<Self> {
        let (logic, family) = (certificate.logic, certificate.logic.family());
        let (size, r, le) = (model.worlds.len(), model.edges(|x| &x.r), model.edges(|x| &x.le));
        // The worlds that are above another.
        let tops = BTreeSet::from_iter(le.iter().filter(|(y, z)| y != z).map(|&(_, z)| z));
        // Without edges, R is empty or the identity, and then F1 and F2 hold.
        let to_test = if r.is_empty() { Vec::new() } else { Vec::from_iter(tops.clone()) };
        let r = Relation::closure(logic, size, r, meter)?;
        // The closure that S4 asks for is the reflexive and transitive one.
        let le = Relation::closure(Logic::S4, size, le, meter)?;
        let frame = Frame { certificate, meter, size, r, le };
        if logic.has('d') {
            everywhere(&frame.r.before(&vec![true; size])?, Cause::NotSerial)?;
        }
        if let Some(x) = certificate.fallible {
            require_at(x, family == Family::Constructive, Cause::Fallible)?;
            let itself: Vec<bool> = frame.with_fallible(&[]);
            require_at(x, frame.r.converse().before(&itself)? == itself, Cause::FallibleReach)?;
            require_at(x, frame.le.converse().before(&itself)? == itself, Cause::FallibleReach)?;
        }
        if let Some(&z) = tops.first() {
            require_at(z, family != Family::Classical, Cause::ClassicalOrder)?;
        }
        if family == Family::Intuitionistic || logic.has('4') {
            frame.f1(&frame.r, &to_test, explain::f1)?;
        }
        // F2 is F1 for the converse of R.
        if family == Family::Intuitionistic {
            frame.f1(&frame.r.converse(), &to_test, explain::f2)?;
        }
        Ok(frame)
    }

    /// If x R y ≤ z, then x ≤ u R z for some u. Unless z is one of `tops`, y is z and u can be x.
    fn f1(&self, r: &Relation, tops: &[WorldId], fault: explain::Gap) -> Placed {
        for batch in tops.chunks(128) {
            let z = singletons(batch, self.size);
            let (r_le, le_r) = (r.before(&self.le.before(&z)?)?, self.le.before(&r.before(&z)?)?);
            let gaps = zip(&r_le, &le_r, |has, needs| has & !needs);
            if gaps.iter().any(|&bits| bits != 0) {
                return Err(fault(r, &self.le, batch, &gaps)?);
            }
        }
        Ok(())
    }

    /// Finds where each of the rows holds, given where each atom does, and shows each to `watch`.
    /// Parts must come first. It keeps only the last row's set and those that a later row needs.
    fn force<B: Bits>(
        &self,
        rows: &[FormulaId],
        atom: impl Fn(FormulaId) -> Placed<Vec<B>>,
        watch: Watch<B>,
    ) -> Placed<HashMap<FormulaId, Vec<B>>> {
        let mut holds: HashMap<FormulaId, Vec<B>> = HashMap::new();
        let done_with = last_uses(rows, &self.certificate.formulas);
        for (i, &f) in rows.iter().enumerate() {
            let set = match &self.certificate.formulas[f.index()] {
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
            holds.insert(f, set);
            done_with[i].iter().flatten().for_each(|a| _ = holds.remove(a));
        }
        Ok(holds)
    }

    /// Requires the scheme to hold everywhere, whichever upsets its atoms are given.
    fn validates(&self, scheme: FormulaId) -> Placed {
        let formulas = &self.certificate.formulas;
        let rows = [proper_subformulas(scheme, formulas), vec![scheme]].concat();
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
                let unit = base.pow(atoms.iter().take_while(|&&&atom| atom != f).count() as u32);
                let picks: [&[bool]; 128] = from_fn(|i| &*upsets[(first + i) / unit % base]);
                Ok((0..self.size).map(|x| side_by_side(&picks.map(|set| set[x]))).collect())
            };
            let holds = self.force(&rows, atom, &|_, _| Ok(()))?;
            everywhere(&holds[&scheme], Cause::SchemeFails(scheme))?;
        }
        Ok(())
    }

    /// The worlds x such that each y with x ≤ y is in the set.
    fn all_above<B: Bits>(&self, set: &[B]) -> Placed<Vec<B>> {
        Ok(not(&self.le.before(&not(set))?))
    }

    /// The set of these worlds and the fallible one.
    fn with_fallible<B: Bits>(&self, members: &[WorldId]) -> Vec<B> {
        let mut set = vec![B::from(false); self.size];
        let members = members.iter().chain(&self.certificate.fallible);
        members.for_each(|x| set[x.index()] = !B::from(false));
        set
    }
}

/// Requires the set to have every world, and else names the first that it lacks.
fn everywhere<B: Bits>(set: &[B], otherwise: Cause) -> Placed {
    let lacking = set.iter().position(|&bits| bits != !B::from(false));
    lacking.map_or(Ok(()), |x| require_at(WorldId::new(x), false, otherwise))
}

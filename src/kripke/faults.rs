//! Says why some worlds and edges are no model of a logic, in the worlds' own names.

use super::KripkeModel;
use crate::model::{Frame, Worlds};

/// The most faults of one kind that are listed.
const MOST_OF_A_KIND: usize = 10;

impl KripkeModel {
    /// Each way in which it is no model of its logic, up to ten for each condition. R and ≤ are closed
    /// first, so what the closure gives is no fault.
    pub fn faults(&self) -> Vec<String> {
        let logic = self.logic();
        let mut faults = Vec::new();
        let mut list = |fault_at: fn(&Self, usize) -> Option<String>| {
            let found = (0..self.worlds.len()).filter_map(|x| fault_at(self, x));
            faults.extend(found.take(MOST_OF_A_KIND));
        };
        list(Self::fallible_fault);
        if logic.is_classical() {
            list(Self::order_fault);
        } else {
            list(Self::persistence_fault);
        }
        if logic.has_d() {
            list(Self::seriality_fault);
        }
        if Frame::needs_f1(logic) {
            list(Self::f1_fault);
        }
        if Frame::needs_f2(logic) {
            list(Self::f2_fault);
        }
        faults
    }

    fn fallible_fault(&self, x: usize) -> Option<String> {
        let Frame { logic, r, le, fallible } = &self.frame;
        if *fallible != Some(x) {
            return None;
        }
        let name = &self.names[x];
        if !logic.has_fallible_world() {
            return Some(format!(
                "{name} is fallible, but only CK, CD, CT and CS4 have a fallible world"
            ));
        }
        let other = |row: &Worlds| row.ones().find(|&y| y != x).map(|y| &self.names[y]);
        let (sign, other) = other(&r[x]).map(|y| ("R", y)).or(other(&le[x]).map(|y| ("≤", y)))?;
        Some(format!("the fallible world may reach just itself, but {name} {sign} {other}"))
    }

    fn order_fault(&self, x: usize) -> Option<String> {
        let y = self.frame.le[x].ones().find(|&y| y != x)?;
        Some(format!("a classical model has no ≤, but {} ≤ {}", self.names[x], self.names[y]))
    }

    /// The listed edges are enough, since ≤ is their transitive closure.
    fn persistence_fault(&self, x: usize) -> Option<String> {
        self.worlds[x].le.iter().find_map(|y| {
            let above = &self.worlds[y.index()].left;
            let is_lost =
                |atom: &&_| self.table.is_atom(**atom) && above.binary_search(atom).is_err();
            let atom = self.table.brief(*self.worlds[x].left.iter().find(is_lost)?);
            let (x, y) = (&self.names[x], &self.names[y.index()]);
            Some(format!(
                "atoms must stay true along ≤: {x} ≤ {y}, but {atom} holds at {x} and not at {y}"
            ))
        })
    }

    fn seriality_fault(&self, x: usize) -> Option<String> {
        let is_dead_end = self.frame.r[x].is_clear();
        is_dead_end.then(|| format!("R must be serial, but {} reaches no world", self.names[x]))
    }

    fn f1_fault(&self, x: usize) -> Option<String> {
        let (y, z) = self.frame.f1_gap(x)?;
        let [x, y, z] = [x, y, z].map(|world| &self.names[world]);
        Some(format!("F1 fails: {x} R {y} ≤ {z}, but no world above {x} reaches {z}"))
    }

    /// The listed edges of ≤ are enough, since squares can be stacked.
    fn f2_fault(&self, x: usize) -> Option<String> {
        let mut above = self.worlds[x].le.iter().map(|z| z.index());
        let (y, z) = above.find_map(|z| Some((self.frame.f2_gap(x, z)?, z)))?;
        let [x, y, z] = [x, y, z].map(|world| &self.names[world]);
        Some(format!("F2 fails: {x} R {y} and {x} ≤ {z}, but {z} reaches no world above {y}"))
    }
}

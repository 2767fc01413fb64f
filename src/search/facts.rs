//! The set of facts at one label, and the solver's variables.

use crate::formula::Fact;
use std::ops::Deref;
use std::rc::Rc;

/// Sorted and shared, with a signature that refutes most inclusions at once.
#[derive(Clone, Debug, Default)]
pub struct Facts {
    sorted: Rc<[Fact]>,
    signature: u128,
}

fn bit(fact: Fact) -> u128 {
    1 << ((fact.index() as u32).wrapping_mul(0x9E37_79B9) >> 25)
}

impl Facts {
    pub fn has(&self, fact: Fact) -> bool {
        self.signature & bit(fact) != 0 && self.sorted.binary_search(&fact).is_ok()
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        if self.signature & !other.signature != 0 || self.len() > other.len() {
            return false;
        }
        if self.len() * 8 < other.len() {
            return self.iter().all(|&fact| other.has(fact));
        }
        let mut larger = other.iter();
        self.iter().all(|fact| larger.find(|&candidate| candidate >= fact) == Some(fact))
    }

    pub fn filter(&self, keep: impl Fn(Fact) -> bool) -> Self {
        self.iter().copied().filter(|&fact| keep(fact)).collect()
    }

    pub fn bytes(&self) -> usize {
        64 + size_of_val(&*self.sorted)
    }
}

impl FromIterator<Fact> for Facts {
    fn from_iter<I: IntoIterator<Item = Fact>>(facts: I) -> Self {
        let mut sorted: Vec<Fact> = facts.into_iter().collect();
        sorted.sort_unstable();
        sorted.dedup();
        Self {
            signature: sorted.iter().fold(0, |all, &fact| all | bit(fact)),
            sorted: sorted.into(),
        }
    }
}

impl Deref for Facts {
    type Target = [Fact];

    fn deref(&self) -> &[Fact] {
        &self.sorted
    }
}

/// A fact, or past the last fact a *selector*: the assumption that other labels hold some facts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Var(pub u32);

impl Var {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl From<Fact> for Var {
    fn from(fact: Fact) -> Self {
        Self(fact.index() as u32)
    }
}

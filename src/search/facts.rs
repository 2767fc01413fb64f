//! The set of facts at one label, and the solver's variables.

use crate::formula::Fact;
use std::ops::Deref;
use std::rc::Rc;

/// Sorted and shared, with a signature that refutes most inclusions at once.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Facts {
    sorted: Rc<[Fact]>,
    signature: u128,
}

/// Estimates of memory: for a set, and for each of its facts.
const SET_BYTES: usize = 64;
const FACT_BYTES: usize = 4;
/// In a set that is this many times larger than another, a search for each fact beats a merge.
const SKEW: usize = 8;

/// The bit of a fact in a signature, which is a Bloom filter with one hash: Fibonacci hashing.
fn bit(fact: Fact) -> u128 {
    1 << ((fact.index() as u32).wrapping_mul(0x9E37_79B9) >> 25)
}

impl Facts {
    fn from_sorted(sorted: Vec<Fact>) -> Self {
        debug_assert!(sorted.is_sorted_by(|a, b| a < b), "a set has no repeats");
        let signature = sorted.iter().fold(0, |all, &fact| all | bit(fact));
        Self { sorted: sorted.into(), signature }
    }

    pub fn has(&self, fact: Fact) -> bool {
        self.signature & bit(fact) != 0 && self.sorted.binary_search(&fact).is_ok()
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        if self.signature & !other.signature != 0 || self.len() > other.len() {
            return false;
        }
        if self.len() * SKEW < other.len() {
            return self.iter().all(|&fact| other.has(fact));
        }
        let mut larger = other.iter();
        self.iter().all(|fact| larger.find(|&candidate| candidate >= fact) == Some(fact))
    }

    pub fn filter(&self, keep: impl Fn(Fact) -> bool) -> Self {
        Self::from_sorted(self.iter().copied().filter(|&fact| keep(fact)).collect())
    }

    /// About how much memory it holds.
    pub fn bytes(&self) -> usize {
        SET_BYTES + FACT_BYTES * self.len()
    }
}

impl FromIterator<Fact> for Facts {
    fn from_iter<I: IntoIterator<Item = Fact>>(facts: I) -> Self {
        let mut sorted: Vec<Fact> = facts.into_iter().collect();
        sorted.sort_unstable();
        sorted.dedup();
        Self::from_sorted(sorted)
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

//! Finds the layers that might witness a need.

use super::pool::LayerId;
use crate::budget::{Account, Budget};
use crate::formula::Fact;
use crate::search::layer::Layer;
use crate::search::rules::Rules;
use rustc_hash::FxHashMap;

/// Estimates of the memory for a list, and for a layer in one.
const LIST_BYTES: usize = 96;
const LISTING_BYTES: usize = 16;
/// An index with no more listings than this is not worth a sweep.
const SMALL: usize = 1024;

/// For each fact that is a part of some need, the layers that hold it. Dead layers are swept out
/// whenever the index has doubled.
pub struct Index<'a> {
    layers: FxHashMap<Fact, Vec<LayerId>>,
    /// The length of all lists together, now and after the last sweep.
    size: usize,
    swept_size: usize,
    account: Account<'a>,
}

impl<'a> Index<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        Self { layers: FxHashMap::default(), size: 0, swept_size: 0, account: budget.account() }
    }

    pub fn add(
        &mut self,
        rules: &Rules<'_>,
        id: LayerId,
        layer: &Layer,
        is_alive: impl Fn(LayerId) -> bool,
    ) {
        if self.size > 2 * self.swept_size {
            self.sweep(is_alive);
        }
        let facts = layer.facts.iter().flat_map(|facts| facts.iter());
        for &fact in facts.filter(|fact| rules.witnesses[fact.index()]) {
            let ids = self.layers.entry(fact).or_default();
            if ids.last() != Some(&id) {
                ids.push(id);
                self.size += 1;
            }
        }
        self.account.set(LISTING_BYTES * self.size + LIST_BYTES * self.layers.len());
    }

    fn sweep(&mut self, is_alive: impl Fn(LayerId) -> bool) {
        for ids in self.layers.values_mut() {
            ids.retain(|&id| is_alive(id));
        }
        self.layers.retain(|_, ids| !ids.is_empty());
        self.size = self.layers.values().map(Vec::len).sum();
        self.swept_size = self.size.max(SMALL);
    }

    /// The shortest list that has every witness for `need` in a layer with the facts `left`, oldest
    /// first. `None` if any layer may be one.
    pub fn candidates(&self, rules: &Rules<'_>, left: &[Fact], need: Fact) -> Option<&[LayerId]> {
        let parts = rules.table.parts(need).filter(|&part| !rules.is_free(part, |_| false));
        let inherited = left.iter().copied().filter(|fact| rules.witnesses[fact.index()]);
        let list = |fact: Fact| self.layers.get(&fact).map_or(&[][..], Vec::as_slice);
        parts.chain(inherited).map(list).min_by_key(|ids| ids.len())
    }
}

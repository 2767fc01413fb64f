//! Finds the layers that might witness a need.

use super::layer::Layer;
use super::rules::Rules;
use crate::budget::{Account, Budget};
use crate::formula::Fact;
use rustc_hash::FxHashMap;

pub type LayerId = usize;

/// For each fact that a witness may need, the layers that hold it. Dead layers are swept out
/// whenever the index has doubled.
pub struct Index<'a> {
    layers: FxHashMap<Fact, Vec<LayerId>>,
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
            self.layers.values_mut().for_each(|ids| ids.retain(|&id| is_alive(id)));
            self.layers.retain(|_, ids| !ids.is_empty());
            self.size = self.layers.values().map(Vec::len).sum();
            self.swept_size = self.size.max(1024);
        }
        for &fact in layer
            .facts
            .iter()
            .flat_map(|facts| facts.iter())
            .filter(|fact| rules.witnesses[fact.index()])
        {
            let ids = self.layers.entry(fact).or_default();
            if ids.last() != Some(&id) {
                ids.push(id);
                self.size += 1;
            }
        }
        self.account.set(16 * self.size + 96 * self.layers.len());
    }

    /// Oldest first, for a need of a layer with the facts `left`. `None` if any layer will do.
    pub fn candidates(&self, rules: &Rules<'_>, left: &[Fact], need: Fact) -> Option<&[LayerId]> {
        let parts = rules.table.parts(need).filter(|&part| !rules.is_free(part, |_| false));
        let parts = parts.chain(left.iter().copied().filter(|fact| rules.witnesses[fact.index()]));
        parts
            .map(|part| self.layers.get(&part).map_or(&[][..], Vec::as_slice))
            .min_by_key(|ids| ids.len())
    }
}

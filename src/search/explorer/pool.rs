//! The finished layers of one explorer. Each lives until a lemma matches it.

use super::index::Index;
use crate::budget::{Account, Budget, Stop};
use crate::formula::Fact;
use crate::search::demand::Demand;
use crate::search::facts::Facts;
use crate::search::knowledge::Knowledge;
use crate::search::layer::{Layer, Need};
use crate::search::tuning::price;
use rustc_hash::FxHashSet;
use std::ops;

/// Estimates of the memory for a place in the pool, which a dead layer keeps, and for a need.
const PLACE_BYTES: usize = 32;
const ENTRY_BYTES: usize = 320;
const NEED_BYTES: usize = 32;

/// Layers are numbered in the order in which they were finished.
pub type LayerId = usize;

/// A living layer, with what the explorer knows of it.
pub struct Entry {
    pub layer: Layer,
    pub needs: Vec<Need>,
    /// The witness of each need, if it has had one. That may have died since.
    pub witnesses: Vec<Option<LayerId>>,
    /// The last pass that came here.
    pub(super) pass: usize,
    /// No lemma that was learnt before this time matches the layer. Time counts the lemmas.
    checked: usize,
}

impl Entry {
    pub(super) fn new(layer: Layer, needs: Vec<Need>, checked: usize) -> Box<Self> {
        Box::new(Self { witnesses: vec![None; needs.len()], layer, needs, pass: 0, checked })
    }

    fn bytes(&self) -> usize {
        ENTRY_BYTES + self.layer.bytes() + NEED_BYTES * self.needs.len()
    }
}

pub struct Pool<'a> {
    /// `None` for a dead layer.
    entries: Vec<Option<Box<Entry>>>,
    index: Index<'a>,
    deaths: usize,
    account: Account<'a>,
}

impl<'a> Pool<'a> {
    pub fn new(budget: &'a Budget) -> Self {
        Self {
            entries: Vec::new(),
            index: Index::new(budget),
            deaths: 0,
            account: budget.account(),
        }
    }

    pub fn add(&mut self, known: &Knowledge<'_>, entry: Box<Entry>) -> LayerId {
        let id = self.entries.len();
        known.budget.count(entry.layer.bytes() / price::BYTES_PER_STEP);
        known.budget.statistics().layers += 1;
        self.index.add(known.rules, id, &entry.layer, |id| self.entries[id].is_some());
        self.account.add(PLACE_BYTES + entry.bytes());
        self.entries.push(Some(entry));
        id
    }

    pub fn is_alive(&self, id: LayerId) -> bool {
        self.entries[id].is_some()
    }

    pub fn kill(&mut self, id: LayerId) {
        let entry = self.entries[id].take().expect("a layer dies only once");
        self.account.remove(entry.bytes());
        self.deaths += 1;
    }

    /// How many layers have died so far.
    pub fn deaths(&self) -> usize {
        self.deaths
    }

    /// Kills a layer if a lemma that was learnt after it matches it. Returns whether it lives.
    pub fn survives(&mut self, known: &Knowledge<'_>, id: LayerId) -> Result<bool, Stop> {
        let Some(entry) = &mut self.entries[id] else { return Ok(false) };
        if known.refutes(&entry.layer, entry.checked)? {
            self.kill(id);
            return Ok(false);
        }
        entry.checked = known.now();
        Ok(true)
    }

    /// The latest living layer that embeds `demand`, which is for `need` in a layer with the facts `left`.
    /// It kills the candidates that a new lemma refutes.
    pub fn find(
        &mut self,
        known: &Knowledge<'_>,
        demand: &Demand,
        left: &Facts,
        need: Fact,
    ) -> Result<Option<LayerId>, Stop> {
        let candidates = match self.index.candidates(known.rules, left, need) {
            Some(candidates) => candidates.to_vec(),
            None => (0..self.entries.len()).collect(),
        };
        known.budget.count(candidates.len() / price::LABELS_PER_STEP);
        for id in candidates.into_iter().rev() {
            let Some(entry) = &self.entries[id] else { continue };
            known.budget.count(price::GLANCE);
            if left.is_subset(&entry.layer.all_left)
                && demand.embed(known, &entry.layer)?.is_some()
                && self.survives(known, id)?
            {
                known.budget.statistics().reuses += 1;
                return Ok(Some(id));
            }
        }
        Ok(None)
    }

    /// `root` and the layers that its witnesses lead to, breadth first. All of them must be alive.
    pub fn above(&self, root: LayerId) -> Vec<(LayerId, &Entry)> {
        let mut found = vec![(root, &self[root])];
        let mut seen = FxHashSet::from_iter([root]);
        let mut next = 0;
        while let Some(&(_, entry)) = found.get(next) {
            for witness in &entry.witnesses {
                let witness = witness.expect("each need of a closed search has a witness");
                if seen.insert(witness) {
                    found.push((witness, &self[witness]));
                }
            }
            next += 1;
        }
        found
    }
}

impl ops::Index<LayerId> for Pool<'_> {
    type Output = Entry;

    fn index(&self, id: LayerId) -> &Entry {
        self.entries[id].as_ref().expect("the layer is alive")
    }
}

impl ops::IndexMut<LayerId> for Pool<'_> {
    fn index_mut(&mut self, id: LayerId) -> &mut Entry {
        self.entries[id].as_mut().expect("the layer is alive")
    }
}

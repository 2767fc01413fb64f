//! Writes the layers of a closed search as a model.

use super::demand::Demand;
use super::explorer::Explorer;
use super::facts::Facts;
use super::index::LayerId;
use super::knowledge::Knowledge;
use super::layer::{Layer, offers};
use super::rules::Rules;
use super::tails::add_tails;
use crate::budget::Unknown;
use crate::formula::Fact;
use is4_check::{FormulaId, Model, World, WorldId};
use rustc_hash::FxHashMap;

pub fn countermodel(
    known: &Knowledge<'_>,
    explorer: &Explorer<'_>,
    root: LayerId,
    goal: FormulaId,
) -> Result<Model, Unknown> {
    let Knowledge { rules, budget, .. } = known;
    let entries = explorer.reachable(root);
    let mut account = budget.account();
    let mut placed: FxHashMap<LayerId, (usize, &Layer)> = FxHashMap::default();
    let free = free_witnesses(known, entries.iter().map(|(_, entry)| &entry.layer));
    let mut writer = Writer { rules, free, owned: FxHashMap::default(), worlds: Vec::new() };
    for &(id, entry) in &entries {
        placed.insert(id, (writer.worlds.len(), &entry.layer));
        for facts in &entry.layer.facts {
            let labels = writer.add_world(facts);
            account.add(8 * labels);
            budget.work(labels)?;
        }
        connect(&mut writer.worlds, &entry.layer);
    }
    let mut worlds = writer.worlds;
    for &(id, entry) in &entries {
        for (&need, witness) in entry.needs.iter().zip(entry.witnesses.iter().flatten()) {
            let (first, above) = placed[witness];
            let pairs = budget
                .turn(u64::MAX, || Demand::new(rules, &entry.layer, need).embed(known, above))?;
            for (past, label) in pairs.into_iter().flatten().flatten() {
                if let Some(past) = past {
                    worlds[placed[&id].0 + past].le.push(WorldId::new(first + label));
                }
            }
        }
    }
    for world in &mut worlds {
        world.le.sort_unstable();
        world.le.dedup();
    }
    if known.policy.adds_tails() {
        add_tails(rules.table, &mut worlds);
    }
    let root = worlds.iter().position(|world| world.right.contains(&goal)).unwrap_or(0);
    Ok(Model { root: WorldId::new(root), worlds })
}

/// The a° and ⊥° that some need asks for. A witness may have offered one without holding it.
fn free_witnesses<'l>(known: &Knowledge<'_>, layers: impl Iterator<Item = &'l Layer>) -> Vec<Fact> {
    let rules = known.rules;
    let facts = layers.flat_map(|layer| &layer.facts).flat_map(|facts| facts.iter());
    let parts = facts
        .filter(|&&fact| known.policy.is_lifted(rules.table, fact))
        .flat_map(|&fact| rules.table.parts(fact));
    let free: std::collections::BTreeSet<Fact> =
        parts.filter(|&part| rules.is_free(part, |_| false)).collect();
    free.into_iter().collect()
}

struct Writer<'r> {
    rules: &'r Rules<'r>,
    free: Vec<Fact>,
    /// Each fact that was met, with all that it owns, in order.
    owned: FxHashMap<Fact, Vec<Fact>>,
    worlds: Vec<World>,
}

impl Writer<'_> {
    /// Returns the number of its formulas.
    fn add_world(&mut self, facts: &Facts) -> usize {
        let (rules, mut all) = (self.rules, Vec::new());
        for &fact in facts.iter().filter(|&&fact| rules.cuts.is_of_problem(fact)) {
            all.extend_from_slice(self.owned.entry(fact).or_insert_with(|| rules.with_owned(fact)));
        }
        all.extend(
            self.free.iter().filter(|&&fact| !facts.has(fact) && offers(rules, facts, fact)),
        );
        // This sort merges the runs that are in order already.
        all.sort();
        let (left, right) = Fact::sides(all.iter().copied());
        self.worlds.push(World { left, right, ..World::default() });
        all.len()
    }
}

/// Adds R to the last worlds, which are those of `layer`.
fn connect(worlds: &mut [World], layer: &Layer) {
    let first = worlds.len() - layer.len();
    let mut connect =
        |from: usize, to: usize| worlds[first + from].r.push(WorldId::new(first + to));
    for (label, &parent) in layer.tree.parent.iter().enumerate().skip(1) {
        connect(parent, label);
        if layer.tree.is_folded(label) {
            connect(label, parent);
        }
    }
    (0..layer.len()).filter(|&label| layer.tree.is_looped(label)).for_each(|x| connect(x, x));
    layer.tree.links.iter().for_each(|&(from, to)| connect(from, to));
}

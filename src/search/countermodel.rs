//! Writes the layers of a closed search as a model.

use super::demand::Demand;
use super::explorer::Explorer;
use super::index::LayerId;
use super::knowledge::Knowledge;
use super::layer::{Layer, offers};
use super::rules::Rules;
use super::tails::{add_tails, has_tails};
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
    let mut worlds: Vec<World> = Vec::new();
    let mut placed: FxHashMap<LayerId, (usize, &Layer)> = FxHashMap::default();
    let free = free_witnesses(rules, entries.iter().map(|(_, entry)| &entry.layer));
    for &(id, entry) in &entries {
        placed.insert(id, (worlds.len(), &entry.layer));
        add_layer(rules, &mut worlds, &entry.layer, &free);
        let labels: usize =
            worlds[placed[&id].0..].iter().map(|world| world.left.len() + world.right.len()).sum();
        account.add(8 * labels);
        budget.work(labels)?;
    }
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
    if has_tails(rules.logic) {
        add_tails(rules.table, &mut worlds);
    }
    let root = worlds.iter().position(|world| world.right.contains(&goal)).unwrap_or(0);
    Ok(Model { root: WorldId::new(root), worlds })
}

/// The a° and ⊥° that some need asks for. A witness may have offered one without holding it.
fn free_witnesses<'l>(rules: &Rules<'_>, layers: impl Iterator<Item = &'l Layer>) -> Vec<Fact> {
    let facts = layers.flat_map(|layer| &layer.facts).flat_map(|facts| facts.iter());
    let parts =
        facts.filter(|&&fact| rules.table.lifts(fact)).flat_map(|&fact| rules.table.parts(fact));
    let free: std::collections::BTreeSet<Fact> =
        parts.filter(|&part| rules.is_free(part, |_| false)).collect();
    free.into_iter().collect()
}

fn add_layer(rules: &Rules<'_>, worlds: &mut Vec<World>, layer: &Layer, free: &[Fact]) {
    let first = worlds.len();
    for facts in &layer.facts {
        let mut all = rules.with_owned(facts);
        all.extend(free.iter().filter(|&&fact| !facts.has(fact) && offers(rules, facts, fact)));
        all.retain(|&fact| rules.cuts.is_of_problem(fact));
        all.sort_unstable();
        let (left, right) = Fact::sides(all);
        worlds.push(World { left, right, ..World::default() });
    }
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

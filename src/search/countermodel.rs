//! Writes what the tableau or an explorer has found as a model.

use super::demand::{Demand, Pair};
use super::explorer::{Entry, LayerId};
use super::facts::Facts;
use super::knowledge::Knowledge;
use super::layer::{Layer, offers};
use super::rules::Rules;
use super::tails::add_tails;
use crate::budget::{Account, Budget, Stop, Unknown};
use crate::formula::Fact;
use is4_check::{Model, World, WorldId};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// Estimates of the memory for a world, and for each of its formulas.
const WORLD_BYTES: usize = 160;
const FORMULA_BYTES: usize = 8;

/// The model of one layer, from the facts and the successors of each world. The first is the root.
pub fn of_graph(known: &Knowledge<'_>, graph: &[(Facts, Vec<usize>)]) -> Result<Model, Unknown> {
    let mut writer = Writer::new(known, graph.iter().map(|(facts, _)| facts));
    for (facts, successors) in graph {
        let world = writer.add_world(facts)?;
        world.r = successors.iter().copied().map(WorldId::new).collect();
        world.r.sort_unstable();
        world.r.dedup();
    }
    Ok(Model { root: WorldId::new(0), worlds: writer.worlds })
}

/// The model of the layers of a closed exploration. The first has `goal` at some label.
pub fn of_layers(
    known: &Knowledge<'_>,
    entries: &[(LayerId, &Entry)],
    goal: Fact,
) -> Result<Model, Stop> {
    let mut writer = Writer::new(known, entries.iter().flat_map(|(_, entry)| &entry.layer.facts));
    // Each layer, with the number of its first world.
    let mut placed: FxHashMap<LayerId, (usize, &Layer)> = FxHashMap::default();
    for &(id, entry) in entries {
        placed.insert(id, (writer.worlds.len(), &entry.layer));
        writer.add_layer(&entry.layer).map_err(Stop::Limit)?;
    }
    let mut worlds = writer.worlds;
    for &(id, entry) in entries {
        let (lowest, _) = placed[&id];
        for (&need, witness) in entry.needs.iter().zip(entry.witnesses.iter().flatten()) {
            let (first, above) = placed[witness];
            let pairs = Demand::new(known.rules, &entry.layer, need).embed(known, above)?;
            for Pair { lower, upper } in pairs.expect("a witness embeds its demand") {
                if let Some(lower) = lower {
                    worlds[lowest + lower].le.push(WorldId::new(first + upper));
                }
            }
        }
    }
    for world in &mut worlds {
        world.le.sort_unstable();
        world.le.dedup();
    }
    if known.policy.adds_tails() {
        add_tails(known.rules.table, &mut worlds);
    }
    let root = entries[0].1.layer.facts.iter().position(|facts| offers(known.rules, facts, goal));
    Ok(Model { root: WorldId::new(root.expect("the root layer has the goal")), worlds })
}

/// Lists at each world all the facts that make it happy. The search keeps fewer.
struct Writer<'a> {
    rules: &'a Rules<'a>,
    budget: &'a Budget,
    /// The a° and ⊥° that some lift asks for. A witness may have offered one without holding it.
    free: BTreeSet<Fact>,
    worlds: Vec<World>,
    account: Account<'a>,
}

impl<'a> Writer<'a> {
    /// For worlds with these `labels`.
    fn new<'l>(known: &Knowledge<'a>, labels: impl Iterator<Item = &'l Facts>) -> Self {
        let rules = known.rules;
        let facts = labels.flat_map(|facts| facts.iter().copied());
        let lifted = facts.filter(|&fact| known.policy.is_lifted(rules.table, fact));
        let parts = lifted.flat_map(|fact| rules.table.parts(fact));
        Self {
            rules,
            budget: known.budget,
            free: parts.filter(|&part| rules.is_free(part, |_| false)).collect(),
            worlds: Vec::new(),
            account: known.budget.account(),
        }
    }

    fn add_world(&mut self, facts: &Facts) -> Result<&mut World, Unknown> {
        let rules = self.rules;
        let mut all = if rules.cuts.all.is_empty() {
            rules.with_implicit(facts)
        } else {
            rules.with_implicit(&facts.filter(|fact| rules.cuts.is_of_problem(fact)))
        };
        let is_only_offered = |&&fact: &&Fact| !facts.has(fact) && offers(rules, facts, fact);
        all.extend(self.free.iter().filter(is_only_offered));
        // This sort merges the runs that are in order already.
        all.sort();
        self.account.add(WORLD_BYTES + FORMULA_BYTES * all.len());
        self.budget.work(all.len())?;
        let (left, right) = Fact::sides(all);
        Ok(self.worlds.push_mut(World { left, right, ..World::default() }))
    }

    /// Adds a world for each label, and R between them.
    fn add_layer(&mut self, layer: &Layer) -> Result<(), Unknown> {
        let first = self.worlds.len();
        for facts in &layer.facts {
            self.add_world(facts)?;
        }
        for (from, to) in layer.tree.edges() {
            self.worlds[first + from].r.push(WorldId::new(first + to));
        }
        Ok(())
    }
}

//! Definition "Simulation of layers", and its use to share layers.

use super::layer::{Label, Layer, Node};
use super::lifting::LEFT_FACTS;
use super::sequent::{LayerId, Run};
use crate::budget::{Budget, Unknown};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

/// For each label of one layer, the labels of another that are related to it.
type Relation = Vec<FixedBitSet>;

/// The greatest relation within `related` that satisfies S1 and S2, unless it is empty.
fn greatest(
    layer: &Layer,
    other: &Layer,
    related: fn(&Node, &Node) -> bool,
    budget: &Budget,
) -> Result<Option<Relation>, Unknown> {
    let mut relation = vec![FixedBitSet::new(); layer.len()];
    for x in layer.labels().rev() {
        budget.work(other.len())?;
        relation[x] = other.select(|y| related(&layer.nodes[x], &other.nodes[y]));
        if relation[x].is_clear() {
            return Ok(None);
        }
    }
    let edges = layer.generating_edges();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        budget.work(4 * edges.len() * other.len())?;
        let s1 = edges
            .iter()
            .rev()
            .map(|&(x, y)| (x, y, Layer::before as fn(&Layer, &FixedBitSet) -> FixedBitSet));
        let s2 = edges.iter().map(|&(x, y)| (y, x, Layer::after as _));
        for (label, neighbour, follow) in s1.chain(s2) {
            let possible = follow(other, &relation[neighbour]);
            changed |= !relation[label].is_subset(&possible);
            relation[label].intersect_with(&possible);
            if relation[label].is_clear() {
                return Ok(None);
            }
        }
    }
    Ok(Some(relation))
}

fn equivalent(x: &Node, y: &Node) -> bool {
    x.facts == y.facts
}

/// All that a ≤ edge needs of its ends.
fn monotone(x: &Node, y: &Node) -> bool {
    x.facts
        .as_slice()
        .iter()
        .zip(y.facts.as_slice())
        .all(|(below, above)| below & !above & LEFT_FACTS == 0)
}

fn pairs(relation: &Relation) -> impl Iterator<Item = (Label, Label)> {
    relation.iter().enumerate().flat_map(|(x, related)| related.ones().map(move |y| (x, y)))
}

impl Run<'_> {
    /// Whether a layer below simulates the topmost one. If so, adds the ≤ edges of Section 8.
    pub fn is_simulated(&mut self) -> Result<bool, Unknown> {
        for depth in (0..self.path.len() - 1).rev() {
            let below = &self.path[depth];
            if let (Some(relation), Some(id)) =
                (greatest(self.layer(), &below.layer, equivalent, self.budget)?, below.id)
            {
                self.add_le(id, pairs(&relation));
                self.note_simulation(id, pairs(&relation).collect());
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Makes formulas of the topmost layer happy by ≤ edges into existing layers. S1 and S2 are
    /// then F2 and F1.
    pub fn share(&mut self, layers: Vec<LayerId>) -> Result<(), Unknown> {
        for id in layers.into_iter().rev() {
            if self.top().unhappy.is_empty() {
                break;
            }
            let (top, other) = (self.top(), &self.saturated[id].layer);
            self.budget.work(top.unhappy.len() + other.len())?;
            let mut witnesses = FxHashMap::default();
            let hopeful = top.unhappy.iter().filter(|need| {
                let witnesses = witnesses
                    .entry(need.fact)
                    .or_insert_with(|| other.witnesses(self.table, need.fact));
                witnesses.ones().any(|y| monotone(&top.layer.nodes[need.label], &other.nodes[y]))
            });
            if hopeful.count() == 0 {
                continue;
            }
            let Some(relation) = greatest(&top.layer, other, monotone, self.budget)? else {
                continue;
            };
            let unhappy = &mut self.top_mut().unhappy;
            let met: Vec<_> = unhappy
                .extract_if(.., |need| !relation[need.label].is_disjoint(&witnesses[&need.fact]))
                .collect();
            if !met.is_empty() {
                self.add_le(id, pairs(&relation));
                self.note_sharing(id, &met);
            }
        }
        Ok(())
    }
}

impl Layer {
    /// Edges whose closure is R: a ring through each cluster, and an edge into each cluster.
    pub fn generating_edges(&self) -> Vec<(Label, Label)> {
        let clusters = self.clusters();
        let mut edges = Vec::new();
        for (top, cluster) in clusters.iter().enumerate().filter(|(_, cluster)| !cluster.is_empty())
        {
            edges.extend(
                (top > 0).then(|| (clusters[self.top(self.nodes[top].parent)][0], cluster[0])),
            );
            if cluster.len() > 1 {
                edges.extend(cluster.iter().copied().zip(cluster.iter().copied().cycle().skip(1)));
            }
        }
        edges
    }
}

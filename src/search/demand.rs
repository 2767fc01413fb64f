//! What a layer must look like to lie above another and witness one of its needs.
//!
//! A demand is the lower layer's tree of clusters, with its left facts and a place for the witness.
//! An embedding of it is a simulation, so its pairs can be the ≤ edges: they satisfy F1 and F2.

use super::facts::Facts;
use super::knowledge::Knowledge;
use super::layer::{Layer, Need, offers};
use super::lemma::{Allowed, Instance, rule_step};
use super::outline::Outline;
use super::policy::Policy;
use super::rules::Rules;
use super::tree::{Label, Tree, View};
use crate::budget::Stop;
use crate::formula::Fact;
use is4_check::Rule;

/// A label that the upper layer must have.
#[derive(Clone)]
struct Member {
    /// The label of the lower layer that it lies above.
    past: Option<Label>,
    left: Facts,
    /// The facts of the witness, if it is this member.
    witness: Option<[Fact; 2]>,
}

/// The label below a member, if there is one, and the member's own label.
pub type Pair = (Option<Label>, Label);

#[derive(Clone)]
struct Cluster {
    members: Vec<Member>,
    /// Whether it is a cycle, other than by t: it has several members, or a loop.
    proper: bool,
}

impl Cluster {
    fn of(member: Member) -> Self {
        Self { members: vec![member], proper: false }
    }
}

#[derive(Default)]
pub struct Demand {
    parents: Vec<usize>,
    clusters: Vec<Cluster>,
}

/// A demand as a proper tree, for the builder.
pub struct Unfolding {
    pub tree: Tree,
    pub given: Vec<Facts>,
    witness: Label,
}

impl Demand {
    /// A label with the goal on its right.
    pub fn root(goal: Fact) -> Self {
        Self {
            parents: vec![0],
            clusters: vec![Cluster::of(Member {
                past: None,
                left: Facts::default(),
                witness: Some([goal; 2]),
            })],
        }
    }

    pub fn new(rules: &Rules<'_>, layer: &Layer, need: Need) -> Self {
        let mut demand = Self::default();
        let copy = |label: Label| Member {
            past: Some(label),
            left: layer.left[label].clone(),
            witness: None,
        };
        let mut last_node = vec![0; layer.len()];
        for cluster in layer.clusters.iter().filter(|cluster| !cluster.is_empty()) {
            let parent = last_node[layer.tree.parent[cluster[0]]];
            let mut members: Vec<Member> =
                cluster.iter().copied().filter(|&label| label != need.label).map(copy).collect();
            let proper = cluster.len() > 1 || layer.tree.is_looped(cluster[0]);
            let node = if members.len() == cluster.len() {
                demand.push(parent, Cluster { members, proper })
            } else {
                members.push(copy(need.label));
                demand.push_with_witness(rules, parent, Cluster { members, proper }, need)
            };
            cluster.iter().for_each(|&label| last_node[label] = node);
        }
        demand
    }

    fn push(&mut self, parent: usize, cluster: Cluster) -> usize {
        self.parents.push(parent);
        self.clusters.push(cluster);
        self.clusters.len() - 1
    }

    /// Adds the cluster whose last member has the need. Returns the node for its children.
    fn push_with_witness(
        &mut self,
        rules: &Rules<'_>,
        parent: usize,
        cluster: Cluster,
        need: Need,
    ) -> usize {
        let witness = Some(rules.table.pair(need.fact));
        if rules.table.rule(need.fact) == Some(Rule::BoxR) {
            let node = self.push(parent, cluster);
            self.push(node, Cluster::of(Member { past: None, left: Facts::default(), witness }));
            return node;
        }
        let suricata =
            Cluster::of(Member { witness, ..cluster.members[cluster.members.len() - 1].clone() });
        if !cluster.proper {
            return self.push(parent, suricata);
        }
        // As in the paper's lifting: F1 needs the whole cluster before the witness, and F2 after it.
        let before = self.push(parent, cluster.clone());
        let middle = self.push(before, suricata);
        self.push(middle, cluster)
    }

    pub fn embed(&self, known: &Knowledge<'_>, layer: &Layer) -> Result<Option<Vec<Pair>>, Stop> {
        let Knowledge { rules, budget, .. } = known;
        let fits = |member: &Member, label: Label| {
            member.witness.iter().flatten().all(|&fact| offers(rules, &layer.facts[label], fact))
                && member.left.is_subset(&layer.left[label])
        };
        let covers = |Cluster { members, proper }: &Cluster, top: Label| {
            (!proper || layer.tree.reaches(top, top, View::Fold))
                && members
                    .iter()
                    .all(|member| layer.clusters[top].iter().any(|&label| fits(member, label)))
        };
        let candidates = |node: usize| {
            budget.count(self.clusters[node].members.len() * layer.len());
            (0..layer.len()).filter(|&top| covers(&self.clusters[node], top)).collect()
        };
        let Some(tops) = layer.tree.embed(&self.parents, View::Fold, budget, candidates)? else {
            return Ok(None);
        };
        let mut pairs = Vec::new();
        for (cluster, top) in self.clusters.iter().zip(tops) {
            for member in &cluster.members {
                // The fullest label tends to serve many members, which lets the layer shrink.
                let fitting =
                    layer.clusters[top].iter().rev().copied().filter(|&label| fits(member, label));
                pairs.extend(
                    fitting
                        .max_by_key(|&label| layer.left[label].len())
                        .map(|label| (member.past, label)),
                );
            }
        }
        Ok(Some(pairs))
    }

    /// Each proper cluster becomes a chain that goes round it `rounds` times.
    pub fn unfold(&self, policy: Policy, rounds: usize) -> Unfolding {
        let mut unfolding = Unfolding { tree: Tree::new(policy), given: Vec::new(), witness: 0 };
        let mut ends = vec![0; self.clusters.len()];
        for (node, Cluster { members, proper }) in self.clusters.iter().enumerate() {
            ends[node] = ends[self.parents[node]];
            let length = if *proper { rounds * members.len() } else { 1 };
            for member in members.iter().cycle().take(length) {
                ends[node] = unfolding.tree.push(ends[node]);
                unfolding.given.push(member.witness.map_or_else(
                    || member.left.clone(),
                    |witness| member.left.iter().copied().chain(witness).collect(),
                ));
                if member.witness.is_some() {
                    unfolding.witness = ends[node];
                }
            }
        }
        unfolding
    }
}

impl Unfolding {
    /// The lift for `need` is refuted by `instance`. Learns the lemma that starts with that lift.
    pub fn learn_lift(
        &self,
        known: &mut Knowledge<'_>,
        need: Fact,
        instance: &Instance,
    ) -> Instance {
        let table = known.rules.table;
        let has_child = table.rule(need) == Some(Rule::BoxR);
        let at = if has_child { self.tree.parent[self.witness] } else { self.witness };
        let mut facts = known.lemmas.facts_of(instance);
        facts.retain(|&(label, fact)| label != self.witness || !table.pair(need).contains(&fact));
        facts.push((at, need));
        let made = if has_child { &[self.witness][..] } else { &[] };
        let outline = Outline::new(&self.tree, &facts, &known.lemmas.edges_of(instance), made);
        let outline = made.iter().copied().fold(outline, Outline::without);
        let copy = |label: Label| {
            outline.len()
                + if has_child && label == self.witness {
                    outline.len()
                } else {
                    outline.node(&self.tree, label)
                }
        };
        let at = outline.node(&self.tree, at);
        let lift = rule_step(if has_child { Rule::BoxR } else { Rule::ImpR }, at, need, at);
        let steps = vec![lift, instance.cite(copy)];
        known.refuted[need.index()] = known.learnt.len();
        known.learn(outline, Allowed::None, steps)
    }
}

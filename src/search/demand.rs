//! What a layer must look like to lie above another and witness one of its needs.
//!
//! A demand is the lower layer's tree of clusters, with its left facts and a place for the witness.
//! An embedding of it is a simulation, so its pairs can be the ≤ edges: they satisfy F1 and F2.

use super::facts::Facts;
use super::knowledge::Knowledge;
use super::layer::{Layer, Need, offers};
use super::policy::Policy;
use super::rules::Rules;
use super::tree::{Label, Tree, View};
use crate::budget::Stop;
use crate::formula::Fact;
use is4_check::Rule;

/// A label that the upper layer must have.
#[derive(Clone)]
struct Member {
    /// The label of the lower layer that it lies above. The new child of a □A° has none.
    lower: Option<Label>,
    left: Facts,
    /// If it is the witness: the parts of the need. A □A° has its one part twice.
    witness: Option<[Fact; 2]>,
}

impl Member {
    /// A member that only holds the parts of a need.
    fn new_witness(parts: [Fact; 2]) -> Self {
        Self { lower: None, left: Facts::default(), witness: Some(parts) }
    }

    /// Whether `label` of `layer` can be this member.
    fn fits(&self, rules: &Rules<'_>, layer: &Layer, label: Label) -> bool {
        let mut parts = self.witness.into_iter().flatten();
        parts.all(|part| offers(rules, &layer.facts[label], part))
            && self.left.is_subset(&layer.left[label])
    }

    fn facts(&self) -> Facts {
        match self.witness {
            Some(parts) => self.left.iter().copied().chain(parts).collect(),
            None => self.left.clone(),
        }
    }
}

/// Where an embedding puts a member.
pub struct Pair {
    /// See [`Member::lower`].
    pub lower: Option<Label>,
    pub upper: Label,
}

#[derive(Clone)]
struct Cluster {
    members: Vec<Member>,
    /// Whether it is a cycle, other than by t: it has several members, or a loop.
    is_proper: bool,
}

impl Cluster {
    fn of(member: Member) -> Self {
        Self { members: vec![member], is_proper: false }
    }
}

/// A tree of clusters. Its nodes are numbered with the parents first, and node 0 is its own parent.
#[derive(Default)]
pub struct Demand {
    parents: Vec<usize>,
    clusters: Vec<Cluster>,
}

/// A demand as a proper tree, for the builder.
pub struct Unfolding {
    pub tree: Tree,
    /// The facts of each label.
    pub given: Vec<Facts>,
    /// The label with the parts of the need.
    pub witness: Label,
}

impl Demand {
    /// A label with the goal on its right.
    pub fn root(goal: Fact) -> Self {
        Self { parents: vec![0], clusters: vec![Cluster::of(Member::new_witness([goal; 2]))] }
    }

    /// The demand of `need` in `layer`.
    pub fn new(rules: &Rules<'_>, layer: &Layer, need: Need) -> Self {
        debug_assert!(layer.tree.links.is_empty(), "a layer with links has no needs");
        let copy = |&label: &Label| Member {
            lower: Some(label),
            left: layer.left[label].clone(),
            witness: None,
        };
        let mut demand = Self::default();
        // For each label, the node that the children of its cluster hang from.
        let mut nodes = vec![0; layer.len()];
        for labels in layer.clusters.iter().filter(|labels| !labels.is_empty()) {
            let parent = nodes[layer.tree.parent[labels[0]]];
            let is_proper = labels.len() > 1 || layer.tree.is_looped(labels[0]);
            let others = labels.iter().filter(|&&label| label != need.label);
            let mut cluster = Cluster { members: others.map(copy).collect(), is_proper };
            let node = if labels.contains(&need.label) {
                cluster.members.push(copy(&need.label));
                demand.push_with_witness(rules, parent, cluster, need.fact)
            } else {
                demand.push(parent, cluster)
            };
            for &label in labels {
                nodes[label] = node;
            }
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
        need: Fact,
    ) -> usize {
        let parts = rules.table.pair(need);
        if rules.table.rule(need) == Some(Rule::BoxR) {
            let node = self.push(parent, cluster);
            self.push(node, Cluster::of(Member::new_witness(parts)));
            return node;
        }
        // The paper's word for the copy of the needy label that witnesses an A⊃B°.
        let needy = cluster.members.last().expect("the needy label is a member");
        let suricata = Cluster::of(Member { witness: Some(parts), ..needy.clone() });
        if !cluster.is_proper {
            return self.push(parent, suricata);
        }
        // The witness has more left facts than the others, so it cannot be in their cluster. F1 then
        // needs a copy of the whole cluster before it, and F2 one after it.
        let before = self.push(parent, cluster.clone());
        let middle = self.push(before, suricata);
        self.push(middle, cluster)
    }

    /// A label of `layer` for each member, if there is an embedding: each cluster goes into one cluster
    /// of the layer's fold, which that of its parent reaches.
    pub fn embed(&self, known: &Knowledge<'_>, layer: &Layer) -> Result<Option<Vec<Pair>>, Stop> {
        let (rules, budget) = (known.rules, known.budget);
        let fitting = |member: &'_ Member, top: Label| {
            let labels = layer.clusters[top].iter().rev().copied();
            // The fullest label tends to serve many members, which lets the layer shrink.
            (labels.filter(|&label| member.fits(rules, layer, label)))
                .max_by_key(|&label| layer.left[label].len())
        };
        let covers = |cluster: &Cluster, top: Label| {
            let has_place = |member: &Member| {
                layer.clusters[top].iter().any(|&label| member.fits(rules, layer, label))
            };
            (!cluster.is_proper || layer.tree.reaches(top, top, View::Fold))
                && cluster.members.iter().all(has_place)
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
                let upper = fitting(member, top).expect("the cluster covers each member");
                pairs.push(Pair { lower: member.lower, upper });
            }
        }
        Ok(Some(pairs))
    }

    /// Each proper cluster becomes a chain that goes round it `rounds` times.
    pub fn unfold(&self, policy: Policy, rounds: usize) -> Unfolding {
        let mut unfolding = Unfolding { tree: Tree::new(policy), given: Vec::new(), witness: 0 };
        // For each node, the last label of its chain.
        let mut ends = vec![0; self.clusters.len()];
        for (node, Cluster { members, is_proper }) in self.clusters.iter().enumerate() {
            let mut end = ends[self.parents[node]];
            let length = if *is_proper { rounds * members.len() } else { 1 };
            for member in members.iter().cycle().take(length) {
                end = unfolding.tree.push(end);
                unfolding.given.push(member.facts());
                if member.witness.is_some() {
                    unfolding.witness = end;
                }
            }
            ends[node] = end;
        }
        unfolding
    }
}

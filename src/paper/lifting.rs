//! Constructions "Layer Lifting" I to III, and Definition "Lifting Saturation".

use super::happiness::Need;
use super::layer::{Label, Layer, Node};
use super::sequent::{Action, Active, Run, STEP_BYTES, Saturated};
use crate::budget::Unknown;
use crate::formula::Fact;
use is4_check::Rule;

impl Run<'_> {
    /// The topmost layer is fully saturated. Lists what it needs lifts for, unless it is simulated.
    pub fn settle(&mut self) -> Result<(), Unknown> {
        let layer = self.layer().clone();
        let mut unhappy = layer.needs(self.table);
        self.plan.order(&layer, &mut unhappy);
        self.account.add(layer.bytes());
        self.budget.work(layer.bytes() / 8)?;
        self.saturated.push(Saturated { layer, le: Vec::new() });
        let (id, finished_before) = (Some(self.saturated.len() - 1), self.finished.len());
        let top = self.top_mut();
        (top.id, top.unhappy, top.tried, top.finished_before) = (id, unhappy, 0, finished_before);
        if self.top().unhappy.is_empty() {
            self.note_happy();
        } else if self.is_simulated()? {
            self.top_mut().unhappy.clear();
        } else if !self.plan.as_in_figures {
            self.share(self.path.iter().filter_map(|active| active.id).collect())?;
        }
        Ok(())
    }

    /// Layer Lifting III takes all unhappy formulas at once. Their layers do not interact, so they
    /// are taken one at a time, and one that a finished layer can witness gets no layer of its own.
    pub fn next_unhappy(&mut self) -> Result<Option<Need>, Unknown> {
        let untried = self.finished[self.top().tried..].to_vec();
        self.top_mut().tried = self.finished.len();
        self.share(untried)?;
        Ok(self.top_mut().unhappy.pop())
    }

    /// Layer Lifting II.
    pub fn lift(&mut self, Need { label: x, fact }: Need) -> Result<(), Unknown> {
        let rule = self.table.rule(fact).unwrap_or(Rule::ImpR);
        let mut inference = self.inference(rule, x, fact, x);
        if rule == Rule::BoxR {
            inference.to = self.lines.len();
        }
        let step = self.push_step(Action::Infer(inference), self.support(x, fact, x));
        self.path.push(Active::new(Layer { name: self.next_layer, ..Layer::default() }, step));
        self.next_layer += 1;
        let copy = self.copy_layer(x);
        let suricata = if rule == Rule::BoxR { self.add_label(copy, Some(step)) } else { copy };
        self.top_mut().layer.lifted = Some((x, suricata));
        self.table.parts(fact).for_each(|part| self.write(suricata, part, false));
        self.note_lift(fact);
        if suricata != copy {
            self.inherit(copy, suricata);
        }
        self.revisit_implications();
        self.budget.work(self.layer().bytes() / 8)
    }

    /// Layer Lifting I: copies the layer below, and returns the copy of x. If x is in a proper
    /// cluster, its copy stands between two copies of that cluster.
    fn copy_layer(&mut self, x: Label) -> Label {
        let below = &self.path[self.path.len() - 2].layer;
        let mut plan: Vec<(Label, Label, bool)> = Vec::new();
        let mut last_copy = vec![0; below.len()];
        let mut copy_of_x = 0;
        for (top, cluster) in
            below.clusters().iter().enumerate().filter(|(_, cluster)| !cluster.is_empty())
        {
            let mut parent = last_copy[below.top(below.nodes[top].parent)];
            let duplicated = cluster.len() > 1 && cluster.contains(&x);
            let groups: &[&[Label]] =
                if duplicated { &[cluster, &[x], cluster] } else { &[cluster] };
            for &group in groups {
                for (position, &original) in group.iter().enumerate() {
                    plan.push((original, parent, position > 0));
                    parent = plan.len() - 1;
                }
                if group == [x] {
                    copy_of_x = parent;
                }
            }
            last_copy[top] = parent;
        }
        for (original, parent, folded) in plan {
            let mut node = self.path[self.path.len() - 2].layer.nodes[original].clone();
            node.facts.as_mut_slice().iter_mut().for_each(|block| *block &= LEFT_FACTS);
            self.push_node(Node { parent, folded, pasts: vec![original], ..node });
        }
        copy_of_x
    }

    /// An A⊃B• that was happy by A° is unhappy in the copy, which has no right formulas.
    fn revisit_implications(&mut self) {
        let layer = self.layer();
        let unhappy = |label: Label, fact: Fact| {
            self.table.rule(fact) == Some(Rule::ImpL)
                && !layer.holds(label, self.table.pair(fact)[1])
        };
        let copies =
            layer.labels().flat_map(|label| layer.facts(label).map(move |fact| (label, fact)));
        let again: Vec<_> = copies.filter(|&(label, fact)| unhappy(label, fact)).collect();
        let top = self.top_mut();
        top.written.extend(again.into_iter().map(|(label, fact)| super::sequent::Written {
            label,
            fact,
            arrived: true,
        }));
    }

    /// The topmost layer has no unhappy formula left. Returns to the layer below, if there is one.
    pub fn leave_layer(&mut self) -> bool {
        if self.path.len() == 1 {
            self.note_countermodel();
            return false;
        }
        let Some(Active { layer, first_step, id: Some(id), .. }) = self.pop_layer() else {
            return false;
        };
        self.account.remove(STEP_BYTES * (self.steps.len() - first_step));
        self.steps.truncate(first_step);
        self.forget_lines();
        self.finished.push(id);
        self.add_le(
            id,
            layer
                .labels()
                .flat_map(|label| layer.nodes[label].pasts.iter().map(move |&past| (past, label))),
        );
        true
    }

    /// Adds ≤ edges from the topmost layer to the layer `target`.
    pub fn add_le(&mut self, target: usize, edges: impl Iterator<Item = (Label, Label)>) {
        let Some(id) = self.top().id else { return };
        let le = &mut self.saturated[id].le;
        let before = le.len();
        le.extend(edges.map(|(from, to)| (from, target, to)));
        self.account.add(24 * (le.len() - before));
    }
}

/// Left facts have the even indices.
pub const LEFT_FACTS: fixedbitset::Block = fixedbitset::Block::MAX / 3;

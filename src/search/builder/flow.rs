//! How facts travel along R: to later labels as assumptions, and to earlier ones through cuts.

use super::Builder;
use crate::budget::Stop;
use crate::formula::Fact;
use crate::search::facts::Facts;
use crate::search::lemma::{LemmaId, rule_step};
use crate::search::tree::{Edge, Label, View};
use is4_check::{Rule, Step};

/// Why a label has a fact that it was not given.
pub struct Receipt {
    /// The earlier label, and the fact there, that it is due to.
    pub source: (Label, Fact),
    /// `sender` sends `sent` along `edge` by `rule`. For a marker, it would if the label held it.
    pub edge: Edge,
    rule: Rule,
    sender: Fact,
    barred: Option<Fact>,
}

/// The steps that give a label its receipts, with `rest` to go on from there.
pub fn receive(receipts: &[Receipt], node: impl Fn(Label) -> usize, rest: Step) -> Vec<Step> {
    let (mut steps, mut afterwards) = (Vec::new(), Vec::new());
    for &Receipt { edge, rule, sender, barred, .. } in receipts {
        let (from, to) = (node(edge.0), node(edge.1));
        let send = rule_step(rule, from, sender, to);
        let Some(sent) = barred else {
            steps.push(send);
            continue;
        };
        // One premise of a cut has the marker. The other has the sender, and closes at once.
        let clash = LemmaId::identity(sent.formula()).cite([to]);
        steps.push(rule_step(Rule::Cut, from, sender, from));
        if sender.is_left() {
            afterwards.extend([clash, send])
        } else {
            steps.extend([send, clash])
        }
    }
    steps.into_iter().chain([rest]).chain(afterwards.into_iter().rev()).collect()
}

impl Builder<'_, '_> {
    /// The label whose `onward` facts this one gets.
    fn previous(&self, label: Label) -> Label {
        if self.tree.policy.has_one_cluster() {
            label.saturating_sub(1)
        } else {
            self.tree.parent[label]
        }
    }

    /// For a label that has just got its facts.
    pub(super) fn set_sent(&mut self, label: Label, sent: Facts) {
        let (policy, cuts) = (self.tree.policy, &self.known.rules.cuts);
        if !cuts.all.is_empty() {
            let mut onward = Vec::new();
            if policy.is_symmetric() || label > 0 {
                onward.extend(cuts.bars(&self.nodes[label].facts));
            }
            if policy.has_one_cluster() && (label > 0 || policy.sends_whole) {
                onward.extend(sent.iter().chain(self.nodes[self.previous(label)].onward.iter()));
            }
            self.nodes[label].onward = onward.into_iter().collect();
        }
        self.nodes[label].sent = sent;
    }

    /// What `label` gets from the earlier labels, and what it assumes tacitly.
    pub(super) fn received(&self, label: Label) -> impl Iterator<Item = Fact> {
        let cuts = &self.known.rules.cuts;
        let sent = self.nodes[self.tree.parent[label]].sent.iter();
        let onward = self.nodes[self.previous(label)].onward.iter();
        let active = self.known.cuts.iter().map(|&position| cuts.all[position]);
        let choices = active.filter(move |cut| self.tree.depth(label) < cut.depths);
        let looped = cuts.looped.filter(|_| self.tree.reaches(label, label, View::Tree));
        sent.chain(onward).copied().chain(choices.map(|cut| cut.choice)).chain(looped)
    }

    /// How `label` received `fact`. An early source lets the builder jump far back.
    pub(super) fn receipt(&self, label: Label, fact: Fact) -> Option<Receipt> {
        let (rules, parent) = (self.known.rules, self.tree.parent[label]);
        let mut others =
            if self.tree.policy.has_one_cluster() { 0..label } else { parent..parent + 1 };
        let holds = |(other, fact): (Label, Fact), (from, to): Edge| {
            self.nodes[other].facts.has(fact) && self.tree.reaches(from, to, View::Tree)
        };
        others.find_map(|other| match rules.cuts.owning(fact.formula()) {
            None => rules.senders(fact).find_map(|(rule, sender)| {
                let (source, edge) = ((other, sender), (other, label));
                holds(source, edge).then_some(Receipt { source, edge, rule, sender, barred: None })
            }),
            Some(cut) => self.tree.policy.sent(rules.table, cut.sent).find_map(|sent| {
                let (source, edge) = ((other, rules.cuts.on(sent).marker), (label, other));
                let (rule, sender) = rules.senders(sent).find(|&(_, sender)| sender == cut.sent)?;
                holds(source, edge).then_some(Receipt {
                    source,
                    edge,
                    rule,
                    sender,
                    barred: Some(sent),
                })
            }),
        })
    }

    /// Looks for a saturated label that lacks a fact which `label` sends to it. It has not decided
    /// against that fact, or it would have barred the sender. So it is saturated again, with a cut.
    pub(super) fn send_back(&mut self, label: Label) -> Result<(), Stop> {
        if self.known.rules.cuts.all.is_empty() {
            return Ok(());
        }
        let (sent, parent) = (self.nodes[label].sent.clone(), self.tree.parent[label]);
        let earlier =
            if self.tree.policy.has_one_cluster() { 0..label + 1 } else { parent..parent + 1 };
        for other in earlier {
            self.known.budget.spend(1 + sent.len())?;
            let held = &self.nodes[other].facts;
            if self.tree.reaches(label, other, View::Tree) && !sent.is_subset(held) {
                let missing = sent.iter().filter(|&&fact| !held.has(fact));
                missing.for_each(|&fact| self.known.cut_on(fact));
                self.retract(other);
                break;
            }
        }
        Ok(())
    }
}

//! How facts travel along R: to later labels as assumptions, and to earlier ones through cuts.
//!
//! Without b and 5, a label gets just what its parent sends. With them it also gets the `onward` facts
//! of an earlier label: the markers by which that bars it from sending what it has decided against
//! (see `cuts.rs`), and with 5 all that the earlier labels of the cluster send and bar.

use super::Builder;
use crate::budget::Stop;
use crate::formula::Fact;
use crate::search::cuts::Cut;
use crate::search::facts::Facts;
use crate::search::inference::Transfer;
use crate::search::knowledge::Knowledge;
use crate::search::tree::{Label, View};
use std::ops::Range;

impl<'a> Builder<'a> {
    /// The label whose `onward` facts this one gets.
    fn previous(&self, label: Label) -> Label {
        if self.policy.has_one_cluster() {
            label.saturating_sub(1)
        } else {
            self.tree.parent[label]
        }
    }

    /// The labels up to `label` that it may exchange facts with directly.
    fn earlier_neighbours(&self, label: Label) -> Range<Label> {
        let parent = self.tree.parent[label];
        if self.policy.has_one_cluster() { 0..label + 1 } else { parent..parent + 1 }
    }

    /// Records what a label that has just got its facts passes on.
    pub(super) fn set_sent(&mut self, label: Label, sent: Facts) {
        if !self.rules.cuts.all.is_empty() {
            self.slots[label].onward = self.onward(label, &sent);
        }
        self.slots[label].sent = sent;
    }

    fn onward(&self, label: Label, sent: &Facts) -> Facts {
        let mut onward = Vec::new();
        // Only with b do later labels reach the root.
        if label > 0 || self.policy.is_symmetric() {
            onward.extend(self.rules.cuts.bars(&self.slots[label].facts));
        }
        // Only with 4 does the root reach the whole cluster.
        if self.policy.has_one_cluster() && (label > 0 || self.policy.sends_whole) {
            onward.extend(sent.iter());
            onward.extend(self.slots[self.previous(label)].onward.iter());
        }
        onward.into_iter().collect()
    }

    /// What `label` gets from the earlier labels, and the tacit facts that it assumes.
    /// The root is its own parent, and gets nothing: an unsaturated label sends nothing.
    pub(super) fn received(
        &self,
        known: &Knowledge<'a>,
        label: Label,
    ) -> impl Iterator<Item = Fact> {
        let sent = self.slots[self.tree.parent[label]].sent.iter();
        let onward = self.slots[self.previous(label)].onward.iter();
        let cuts = known.active_cuts().filter(move |cut| self.tree.depth(label) < cut.depths);
        let looped = self.rules.cuts.looped.filter(|_| self.tree.reaches(label, label, View::Tree));
        sent.chain(onward).copied().chain(cuts.map(|cut| cut.choice)).chain(looped)
    }

    /// How `label` received `fact`. The earliest source is taken, so that the builder jumps far back.
    pub(super) fn transfer(&self, label: Label, fact: Fact) -> Transfer {
        let cut = self.rules.cuts.owning(fact.formula());
        let from = |other: Label| match cut {
            None => self.sent_by(other, label, fact),
            Some(cut) => self.barred_by(other, label, cut),
        };
        let transfer = self.earlier_neighbours(label).find_map(from);
        transfer.expect("an assumption that was not given was received")
    }

    /// The transfer by which `other` sends `fact` to `label`, if it does.
    fn sent_by(&self, other: Label, label: Label, fact: Fact) -> Option<Transfer> {
        if !self.tree.reaches(other, label, View::Tree) {
            return None;
        }
        Transfer::forward(self.rules, &self.slots[other].facts, (other, label), fact)
    }

    /// The transfer by which `other` bars `label` from holding the fact of `cut`, if it does.
    fn barred_by(&self, other: Label, label: Label, cut: &Cut) -> Option<Transfer> {
        let (rules, sender) = (self.rules, cut.sent);
        if !self.tree.reaches(label, other, View::Tree) {
            return None;
        }
        self.policy.sent(rules.table, sender).find_map(|sent| {
            let marker = rules.cuts.on(sent).marker;
            let (rule, _) = rules.senders(sent).find(|&(_, candidate)| candidate == sender)?;
            let (source, edge) = ((other, marker), (label, other));
            let transfer = Transfer { source, edge, rule, sender, barred: Some(sent) };
            self.slots[other].facts.has(marker).then_some(transfer)
        })
    }

    /// Looks for a saturated label that lacks a fact which `label` sends to it. It has not decided
    /// against that fact, or it would have barred the sender. So it is saturated again, with a cut.
    pub(super) fn send_back(
        &mut self,
        known: &mut Knowledge<'a>,
        label: Label,
    ) -> Result<(), Stop> {
        if self.rules.cuts.all.is_empty() {
            return Ok(());
        }
        let sent = self.slots[label].sent.clone();
        for other in self.earlier_neighbours(label) {
            self.budget.spend(1 + sent.len())?;
            let held = &self.slots[other].facts;
            if self.tree.reaches(label, other, View::Tree) && !sent.is_subset(held) {
                for &missing in sent.iter().filter(|&&fact| !held.has(fact)) {
                    known.cut_on(missing);
                }
                self.retract(known, other);
                break;
            }
        }
        Ok(())
    }
}

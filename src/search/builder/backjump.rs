//! Backjumping: which labels are to blame for a failure or a clash, and undoing them.

use super::Builder;
use crate::search::facts::Facts;
use crate::search::inference::{Refutation, without_selectors};
use crate::search::knowledge::Knowledge;
use crate::search::lemma::{Instance, Lemma, LemmaId};
use crate::search::tree::Label;

impl<'a> Builder<'a> {
    /// The solver's nogood `core` refutes `label`. Learns a lemma from that, and returns it as a clash.
    ///
    /// A child is removed. If it was made for a □A° and yields no lemma, that stays a need.
    pub(super) fn learn_from_failure(
        &mut self,
        known: &mut Knowledge<'a>,
        label: Label,
        core: LemmaId,
    ) -> Option<Instance> {
        let refutation = self.blame(known, label, core);
        let Some(origin) = self.slots[label].origin else {
            let clash = refutation.learn_in_place(known, &self.tree);
            // The solver holds a lemma of one label itself.
            if clash.labels.len() > 1 {
                self.early_lemmas.push(clash.lemma);
            }
            return Some(clash);
        };
        let clash = refutation.learn_from_child(known, &self.tree, origin.fact);
        if let Some(fact) = origin.fact {
            known.note_failure(fact);
        }
        debug_assert_eq!(label, self.slots.len() - 1, "a child is saturated as soon as it is made");
        self.pop(known);
        // If the culprit is not the parent, the diamond stays and must be fulfilled again.
        if clash.is_some() {
            self.agenda.push_back(origin);
        }
        clash
    }

    /// Traces each fact of `core` to where `label` got it.
    fn blame(&self, known: &mut Knowledge<'a>, label: Label, core: LemmaId) -> Refutation {
        let closing = without_selectors(known, &self.tree, label, label < self.lifted, core);
        let mut facts = Vec::new();
        if known.lemmas.is_conditional(core) {
            facts = known.lemmas.facts_of(&closing);
            facts.retain(|&(at, _)| at != label);
        }
        let mut transfers = Vec::new();
        for fact in known.facts_of_nogood(core) {
            if self.slots[label].given.has(fact) {
                facts.push((label, fact));
            } else {
                transfers.push(self.transfer(label, fact));
            }
        }
        Refutation { label, closing, facts, transfers }
    }

    /// The latest label at which a clash uses something that the lift did not give: a fact that it
    /// chose or received, or the label itself. `None` if the lift is refuted.
    ///
    /// The culprit may have no other choice. Then the solver refutes it under its new selector, and
    /// [`Self::learn_from_failure`] moves the blame to earlier labels.
    pub(super) fn culprit(&self, known: &Knowledge<'a>, clash: &Instance) -> Option<Label> {
        let choosers = (known.lemmas.facts_of(clash).into_iter())
            .filter(|&(label, fact)| !self.slots[label].given.has(fact))
            .map(|(label, _)| label);
        // In IKB5 any edge, even from the root to itself, rests on there being a label 1.
        let uses_second_label = self.policy.root_needs_second_label() && clash.labels.len() > 1;
        let used = clash.labels.iter().copied().chain(uses_second_label.then_some(1));
        let children = used.filter(|&label| label >= self.lifted);
        choosers.chain(children).max()
    }

    /// Keeps `label` from completing the clash again, for as long as the labels before it stand.
    ///
    /// The selector stands for the clash's facts at those labels. The context stands in for a
    /// derivation, until [`without_selectors`] puts the clash in its place.
    pub(super) fn exclude(&mut self, known: &mut Knowledge<'a>, label: Label, clash: Instance) {
        // The solver holds a lemma of one label itself.
        if clash.labels.len() == 1 {
            return;
        }
        let here: Facts = (known.lemmas.facts_of(&clash).into_iter())
            .filter(|&(at, _)| at == label)
            .map(|(_, fact)| fact)
            .collect();
        let selector = known.solver.new_selector();
        let context = known.lemmas.add(Lemma::Context(clash));
        known.solver.forbid(&here, Some(selector), context);
        self.slots[label].selectors.push(selector);
    }

    /// Undoes the saturation of `label` and of all later labels, and removes the later children.
    pub(super) fn retract(&mut self, known: &mut Knowledge<'a>, label: Label) {
        debug_assert!(label < self.slots.len() && label <= self.saturated);
        self.reopen_diamonds(label);
        while self.slots.len() > self.lifted.max(label + 1) {
            self.pop(known);
        }
        for later in (label..self.slots.len()).rev() {
            // The selectors of `label` itself speak only of earlier labels, which stay.
            if later > label {
                self.retire_selectors(known, later);
            }
            if later < self.saturated {
                self.unsaturate(later);
            }
        }
        self.saturated = label;
    }

    fn unsaturate(&mut self, label: Label) {
        self.set_facts(label, self.slots[label].given.clone());
        self.slots[label].sent = Facts::default();
        self.slots[label].onward = Facts::default();
        self.tree.set_shape(label, false, false);
    }
}

//! How facts travel along R: to later labels as assumptions, and to earlier ones through cuts.

use super::Builder;
use crate::budget::Stop;
use crate::formula::Fact;
use crate::search::facts::Facts;
use crate::search::lemma::{Allowed, Instance, Lemma, LemmaId, rule_step};
use crate::search::outline::Outline;
use crate::search::tree::{Edge, Label, View};
use is4_check::Rule;

/// A step that sends a fact: its rule, and its principal fact with the label of that.
pub type Sending = (Rule, Label, Fact);

impl Builder<'_, '_> {
    pub(super) fn set_sent(&mut self, label: Label, sent: Facts) {
        if self.tree.logic.has_5() && (label > 0 || self.tree.logic.has_4()) {
            let before = label.checked_sub(1).map(|before| &self.nodes[before].pooled[..]);
            self.nodes[label].pooled = sent.iter().chain(before.unwrap_or(&[])).copied().collect();
        }
        self.nodes[label].sent = sent;
    }

    /// What the earlier labels send to `label`, and the choices of the cuts that it decides.
    pub(super) fn received(&self, label: Label) -> impl Iterator<Item = Fact> {
        let sent = self.nodes[self.tree.parent[label]].sent.iter();
        let pooled = self.nodes[label.saturating_sub(1)].pooled.iter();
        let cuts = self.known.cuts.iter().map(|&position| self.known.rules.cuts.all[position]);
        let choices = cuts.filter(move |cut| self.tree.depth(label) < cut.depths);
        sent.chain(pooled).copied().chain(choices.map(|cut| cut.choice))
    }

    /// The step by which `label` received `fact`.
    pub(super) fn source(&self, label: Label, fact: Fact) -> Option<Sending> {
        let others = (0..label).filter(|&other| self.tree.reaches(other, label, View::Tree));
        std::iter::once(self.tree.parent[label]).chain(others).find_map(|from| {
            let (rule, principal) = self.known.rules.sender(&self.nodes[from].facts, fact)?;
            Some((rule, from, principal))
        })
    }

    /// The edges that `label` adds and that do not lead forwards.
    fn back_edges(&self, label: Label) -> Vec<Edge> {
        let (logic, parent) = (self.tree.logic, self.tree.parent[label]);
        let targets = if logic.has_5() { 0..label + 1 } else { parent..parent + 1 };
        // With b and 5, the first child makes the root reach itself.
        let edges = targets.map(|to| (label, to)).chain((label == 1).then_some((0, 0)));
        edges.filter(|&(from, to)| self.tree.reaches(from, to, View::Tree)).collect()
    }

    /// Finds a fact that `label` sends to a label that is saturated without it.
    ///
    /// If that label has decided against the fact, the two clash. Otherwise it is saturated again, with a cut.
    pub(super) fn send_back(&mut self, label: Label) -> Result<Option<Instance>, Stop> {
        let rules = self.known.rules;
        if rules.cuts.all.is_empty() {
            return Ok(None);
        }
        for (from, to) in self.back_edges(label) {
            let (sent, held) = (&self.nodes[from].sent, &self.nodes[to].facts);
            self.known.budget.spend(1 + sent.len())?;
            let missing = sent.iter().filter(|&&fact| !held.has(fact));
            let cuts: Vec<usize> = missing.map(|&fact| rules.cuts.position(fact)).collect();
            match cuts.iter().find(|&&cut| held.has(rules.cuts.all[cut].marker)) {
                None if cuts.is_empty() => continue,
                None => self.retract(to),
                Some(&cut) => {
                    let clash = self.clash_with_marker((from, to), cut);
                    self.known.cuts.extend(cuts);
                    return Ok(clash);
                }
            }
            self.known.cuts.extend(cuts);
            break;
        }
        Ok(None)
    }

    fn clash_with_marker(&mut self, (from, to): Edge, cut: usize) -> Option<Instance> {
        let cut = self.known.rules.cuts.all[cut];
        let (rule, principal) = self.known.rules.sender(&self.nodes[from].facts, cut.sent)?;
        let facts = [(from, principal), (to, cut.marker)];
        let outline = Outline::new(&self.tree, &facts, &[(from, to)], &[]);
        let [from, to] = [from, to].map(|label| outline.node(&self.tree, label));
        let identity = LemmaId::identity(cut.sent.formula());
        let steps = vec![rule_step(rule, from, principal, to), identity.cite([to])];
        let Outline { pattern, labels } = outline;
        let lemma = self.known.lemmas.add(Lemma::Tree { pattern, allowed: Allowed::All, steps });
        Some(Instance { lemma, labels })
    }
}

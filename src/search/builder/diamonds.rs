//! Meets each ◇A•: by a label that the fold reaches, else by a link, else by a new child.

use super::Builder;
use crate::budget::Stop;
use crate::formula::Fact;
use crate::search::layer::needs;
use crate::search::lemma::Instance;
use crate::search::tree::{Label, View};
use is4_check::Rule;

/// A ◇A• at a label, or a □A°. A child with A° is only a wish, but it often saves a lift.
#[derive(Clone, Copy)]
pub struct Diamond {
    label: Label,
    fact: Fact,
}

/// A diamond that was met without a new child.
pub struct Met {
    diamond: Diamond,
    /// Where its link goes, if it took one.
    link: Option<Label>,
    /// The number of labels at that time.
    size: usize,
}

impl Builder<'_, '_> {
    pub(super) fn schedule_diamonds(&mut self, label: Label) {
        let table = self.known.rules.table;
        // The agenda is a stack, so each ◇• comes before any □°.
        for rule in [Rule::BoxR, Rule::DiaL] {
            let facts =
                self.nodes[label].facts.iter().filter(|&&fact| table.rule(fact) == Some(rule));
            self.agenda.extend(facts.map(|&fact| Diamond { label, fact }));
        }
    }

    pub(super) fn schedule(&mut self, label: Label, fact: Fact) {
        self.agenda.push(Diamond { label, fact });
    }

    pub(super) fn meet(&mut self, diamond: Diamond) -> Result<Option<Instance>, Stop> {
        let Diamond { label, fact } = diamond;
        let [body, _] = self.known.rules.table.pair(fact);
        let node = &self.nodes[label];
        let holders = &self.known.holders[body.index()];
        self.known.budget.spend(4 + holders.len())?;
        let size = self.nodes.len();
        let mut fitting = holders
            .iter()
            .rev()
            .copied()
            .filter(|&other| node.spreading.is_subset(&self.nodes[other].spreading))
            .peekable();
        let link = fitting.peek().copied().filter(|_| self.may_link && !node.unlinked);
        if node.facts.has(body)
            || fitting
                .take(if link.is_some() { 8 } else { size })
                .any(|other| self.tree.reaches(label, other, View::Fold))
        {
            self.met.push(Met { diamond, link: None, size });
        } else if let Some(target) = link {
            self.met.push(Met { diamond, link, size });
            self.tree.links.push((label, target));
            return self.find_clash(None);
        } else {
            self.push(label, [body].into_iter().collect(), Some(fact));
        }
        Ok(None)
    }

    /// Reopens the diamonds of earlier labels whose witness may go when `label` is retracted.
    pub(super) fn reopen_diamonds(&mut self, label: Label) {
        self.known.budget.count(self.agenda.len());
        self.agenda.retain(|diamond| diamond.label < label);
        while let Some(met) = self.met.pop_if(|met| met.size > label) {
            if met.link.is_some() {
                self.tree.links.pop();
            }
            self.agenda.extend(Some(met.diamond).filter(|diamond| diamond.label < label));
        }
        for later in (label + 1..self.nodes.len()).rev() {
            let parent = self.tree.parent[later];
            self.agenda.extend(
                self.nodes[later]
                    .origin
                    .filter(|_| parent < label)
                    .map(|fact| Diamond { label: parent, fact }),
            );
        }
    }

    fn reopen_where(&mut self, unsure: impl Fn(&Met) -> bool) {
        self.agenda.extend(self.met.extract_if(.., |met| unsure(met)).map(|met| met.diamond));
        self.tree.links =
            self.met.iter().filter_map(|met| Some((met.diamond.label, met.link?))).collect();
        self.known.budget.count(self.met.len() + self.nodes.len());
    }

    pub(super) fn unfold(&mut self, label: Label) {
        self.tree.unfold(label);
        self.reopen_where(|met| met.link.is_none() && met.diamond.label >= label);
    }

    pub(super) fn unlink(&mut self, from: Label, to: Label) {
        self.nodes[from].unlinked = true;
        self.reopen_where(|met| met.diamond.label == from && met.link == Some(to));
    }

    /// A lift copies a tree, which cannot simulate a layer with links.
    pub(super) fn must_unlink(&self) -> Result<bool, Stop> {
        Ok(!self.tree.links.is_empty() && !needs(self.known, &self.tree, &self.facts())?.is_empty())
    }

    pub(super) fn unlink_all(&mut self) {
        self.may_link = false;
        self.reopen_where(|met| met.link.is_some());
    }
}

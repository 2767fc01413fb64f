//! Meets each ◇A•: by a label that the fold reaches, else by a link, else by a new child.

use super::Builder;
use crate::budget::Stop;
use crate::formula::Fact;
use crate::search::layer::needs;
use crate::search::lemma::Instance;
use crate::search::solver::Taste;
use crate::search::tree::{Label, View};
use is4_check::Rule;

/// Each diamond earns some tries at a link, and each link many more. So a layer in which nothing can be
/// shared takes linear time.
const LINK_TRIES: usize = 64;
const LINK_REWARD: usize = 4096;

/// A ◇A• at a label, or a □A°. A child with A° is only a wish, but it often saves a lift.
#[derive(Clone, Copy)]
pub struct Diamond {
    pub label: Label,
    /// `None` for the successor that d asks for.
    pub fact: Option<Fact>,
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
        let (policy, table, node) = (self.tree.policy, self.known.rules.table, &self.nodes[label]);
        if self.horizon.is_some_and(|horizon| self.tree.depth(label) >= horizon) {
            return;
        }
        let is_fair = self.horizon.is_some();
        if policy.needs_successor && (is_fair || !policy.adds_tails() || !node.sent.is_empty()) {
            self.agenda.push_back(Diamond { label, fact: None });
        }
        // Where the agenda is a stack, each ◇• comes before any □°.
        for rule in [Rule::BoxR, Rule::DiaL].into_iter().skip(usize::from(is_fair && policy.lifts))
        {
            let facts = node.facts.iter().filter(|&&fact| table.rule(fact) == Some(rule));
            let mut facts: Vec<Fact> = facts.copied().collect();
            facts.sort_by_key(|&fact| self.urgency(fact));
            self.agenda.extend(facts.into_iter().map(|fact| Diamond { label, fact: Some(fact) }));
        }
    }

    /// The order of the diamonds decides how soon a label fails, so each taste has its own.
    fn urgency(&self, fact: Fact) -> usize {
        match self.taste {
            Taste::Greedy => (u32::MAX - self.known.solver.arrival(fact)) as usize,
            Taste::Sparing if self.tree.policy.has_one_cluster() => {
                self.known.refuted[fact.index()]
            }
            taste => taste.toss(fact) as usize,
        }
    }

    /// Depth first, so that finished subtrees can be shared. With 5, depth means nothing.
    pub(super) fn next_diamond(&mut self) -> Option<Diamond> {
        if self.tree.policy.has_one_cluster() {
            self.agenda.pop_front()
        } else {
            self.agenda.pop_back()
        }
    }

    pub(super) fn meet(&mut self, diamond: Diamond) -> Result<Option<Instance>, Stop> {
        let (label, size, tree) = (diamond.label, self.nodes.len(), &self.tree);
        let body = diamond.fact.map(|fact| self.known.rules.table.pair(fact)[0]);
        let everyone: Vec<Label> = if body.is_none() { (0..size).collect() } else { Vec::new() };
        let holders = body.map_or(&everyone, |body| &self.holders[body.index()]);
        let is_reached = |&other: &Label| {
            let is_near = self.horizon.is_none() || tree.depth(other) <= tree.depth(label) + 1;
            is_near && tree.reaches(label, other, View::Fold)
        };
        let near = &holders[holders.partition_point(|&other| other < tree.first_reached(label))..];
        self.known.budget.spend(4 + near.len())?;
        let is_met = near.iter().rev().any(is_reached);
        let may_link = !is_met && self.may_link && !self.nodes[label].unlinked;
        let tries = if may_link { holders.len().min(self.link_tries + LINK_TRIES) } else { 0 };
        let found = holders.iter().rev().take(tries).position(|&other| self.fits(label, other));
        let (link, tried) =
            (found.map(|back| holders[holders.len() - 1 - back]), found.unwrap_or(tries));
        self.known.budget.count(tried);
        self.link_tries += LINK_TRIES + found.map_or(0, |_| LINK_REWARD);
        self.link_tries -= tried;
        if is_met {
            self.met.push(Met { diamond, link: None, size });
        } else if let Some(target) = link {
            self.met.push(Met { diamond, link, size });
            self.tree.links.push((label, target));
            return self.find_clash(None);
        } else {
            self.push(label, body.into_iter().collect(), Some(diamond));
        }
        Ok(None)
    }

    /// Whether an edge from one label to the other would leave both happy.
    fn fits(&self, from: Label, to: Label) -> bool {
        let (policy, x, y) = (self.tree.policy, &self.nodes[from], &self.nodes[to]);
        x.sent.is_subset(if policy.is_preorder() { &y.sent } else { &y.facts })
            && (!policy.is_symmetric() || y.sent.is_subset(&x.facts))
            // A tail follows a path to its end, so there must be no cycle.
            && (!policy.adds_tails() || self.tree.depth(to) > self.tree.depth(from))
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
            self.agenda.extend(self.nodes[later].origin.filter(|origin| origin.label < label));
        }
    }

    fn reopen_where(&mut self, unsure: impl Fn(&Met) -> bool) {
        self.agenda.extend(self.met.extract_if(.., |met| unsure(met)).map(|met| met.diamond));
        self.tree.links =
            self.met.iter().filter_map(|met| Some((met.diamond.label, met.link?))).collect();
        self.known.budget.count(self.met.len() + self.nodes.len());
    }

    pub(super) fn unfold(&mut self, label: Label, wholly: bool) {
        self.tree.unfold(label, wholly);
        self.reopen_where(|met| met.link.is_none() && met.diamond.label >= label);
    }

    pub(super) fn unlink(&mut self, from: Label, to: Label) {
        self.nodes[from].unlinked = true;
        self.reopen_where(|met| met.diamond.label == from && met.link == Some(to));
    }

    /// A lift copies a tree, which cannot simulate a layer with links.
    pub(super) fn must_unlink(&self) -> Result<bool, Stop> {
        Ok(!self.tree.links.is_empty()
            && !needs(self.known.rules, self.known.budget, &self.tree, &self.facts())?.is_empty())
    }

    pub(super) fn unlink_all(&mut self) {
        self.may_link = false;
        self.reopen_where(|met| met.link.is_some());
    }
}

//! Fulfils each diamond: by a label that is reached already, else by a link, else by a new child.

use super::Builder;
use crate::budget::Stop;
use crate::formula::Fact;
use crate::search::knowledge::Knowledge;
use crate::search::layer::needs;
use crate::search::lemma::Instance;
use crate::search::solver::Taste;
use crate::search::tree::{Edge, Label, View};
use crate::search::tuning::{self, price};
use is4_check::Rule;

/// A label's call for a successor: a ◇A• or a □A°, whose *body* the successor must hold.
///
/// In a logic that lifts, the child for □A° is only a try, but it often saves the lift.
#[derive(Clone, Copy)]
pub struct Diamond {
    pub label: Label,
    /// `None` for the successor that d asks for, which needs no body.
    pub fact: Option<Fact>,
}

/// A diamond that was fulfilled without a new child.
pub struct Fulfilled {
    diamond: Diamond,
    /// Where its link goes, if it took one.
    link: Option<Label>,
    /// The number of labels at that time. Its witness is one of those.
    size: usize,
}

impl Fulfilled {
    fn edge(&self) -> Option<Edge> {
        self.link.map(|target| (self.diamond.label, target))
    }
}

impl<'a> Builder<'a> {
    /// Puts the diamonds of a label that has just been saturated on the agenda.
    pub(super) fn schedule_diamonds(&mut self, known: &Knowledge<'a>, label: Label) {
        if self.horizon.is_some_and(|horizon| self.tree.depth(label) >= horizon) {
            return;
        }
        let is_fair = self.horizon.is_some();
        let gets_tail = self.policy.adds_tails() && !is_fair && self.slots[label].sent.is_empty();
        if self.policy.needs_successor && !gets_tail {
            self.agenda.push_back(Diamond { label, fact: None });
        }
        // The fair search leaves □A° to the lifts. Where the agenda is a stack, ◇A• is taken first.
        if !is_fair || !self.policy.lifts {
            self.schedule(known, label, Rule::BoxR);
        }
        self.schedule(known, label, Rule::DiaL);
    }

    fn schedule(&mut self, known: &Knowledge<'a>, label: Label, rule: Rule) {
        let has_rule = |fact: &Fact| self.rules.table.rule(*fact) == Some(rule);
        let mut facts: Vec<Fact> =
            self.slots[label].facts.iter().copied().filter(has_rule).collect();
        facts.sort_by_key(|&fact| self.rank(known, fact));
        self.agenda.extend(facts.into_iter().map(|fact| Diamond { label, fact: Some(fact) }));
    }

    /// The place of a diamond among those of its label. The order decides how soon a label fails,
    /// and no order suits all formulas, so each taste has its own. The highest rank goes first, and with
    /// 5 the lowest: see [`Self::next_diamond`].
    fn rank(&self, known: &Knowledge<'a>, fact: Fact) -> usize {
        match self.taste {
            Taste::Greedy => (u32::MAX - known.solver.arrival(fact)) as usize,
            Taste::Sparing if self.policy.has_one_cluster() => known.last_failure(fact),
            taste => taste.toss(fact) as usize,
        }
    }

    /// Depth first, so that finished subtrees can be linked to. With 5, depth means nothing.
    pub(super) fn next_diamond(&mut self) -> Option<Diamond> {
        if self.policy.has_one_cluster() { self.agenda.pop_front() } else { self.agenda.pop_back() }
    }

    /// Gives `diamond` a witness. Returns the clash that a new link brings, if it brings one.
    pub(super) fn fulfil(
        &mut self,
        known: &Knowledge<'a>,
        diamond: Diamond,
    ) -> Result<Option<Instance>, Stop> {
        let (label, size) = (diamond.label, self.slots.len());
        let body = diamond.fact.map(|fact| self.rules.table.pair(fact)[0]);
        self.link_tries += tuning::LINK_TRIES;
        if self.reaches_holder(label, body)? {
            self.fulfilled.push(Fulfilled { diamond, link: None, size });
            return Ok(None);
        }
        let Some(target) = self.find_link(label, body) else {
            self.push(label, body.into_iter().collect(), Some(diamond));
            return Ok(None);
        };
        self.fulfilled.push(Fulfilled { diamond, link: Some(target), size });
        self.tree.links.push((label, target));
        self.cut_edges_or_find_clash(known, None)
    }

    /// The labels from `first` on that hold `body`, latest first. Without a body, all of them.
    fn holders_from(
        &self,
        first: Label,
        body: Option<Fact>,
    ) -> impl ExactSizeIterator<Item = Label> {
        let holders = body.map(|body| &self.holders[body.index()]);
        let places = match holders {
            Some(holders) => holders.partition_point(|&label| label < first)..holders.len(),
            None => first..self.slots.len(),
        };
        places.rev().map(move |place| holders.map_or(place, |holders| holders[place]))
    }

    /// Whether `label` reaches a label with `body` in the fold.
    fn reaches_holder(&self, label: Label, body: Option<Fact>) -> Result<bool, Stop> {
        let tree = &self.tree;
        let mut candidates = self.holders_from(tree.first_reached(label), body);
        self.budget.spend(price::GLANCE + candidates.len())?;
        Ok(candidates.any(|other| {
            // In the fair search a deep witness would not do: it may be at the horizon.
            let is_near = self.horizon.is_none() || tree.depth(other) <= tree.depth(label) + 1;
            is_near && tree.reaches(label, other, View::Fold)
        }))
    }

    /// A label with `body` to which `label` can have a link, if the tries that are left find one.
    fn find_link(&mut self, label: Label, body: Option<Fact>) -> Option<Label> {
        if !self.may_link || self.slots[label].shuns_links {
            return None;
        }
        let mut failures = 0;
        let mut target = None;
        for other in self.holders_from(0, body).take(self.link_tries) {
            if self.may_reach(label, other) {
                target = Some(other);
                break;
            }
            failures += 1;
        }
        self.budget.count(failures);
        self.link_tries -= failures;
        if target.is_some() {
            self.link_tries += tuning::LINK_REWARD;
        }
        target
    }

    /// Whether an edge from one label to the other would leave both happy.
    fn may_reach(&self, from: Label, to: Label) -> bool {
        let (source, target) = (&self.slots[from], &self.slots[to]);
        // In a preorder a label sends all the □• and ◇° facts that it holds, and they are fewer to test.
        let held = if self.policy.is_preorder() { &target.sent } else { &target.facts };
        source.sent.is_subset(held)
            && (!self.policy.is_symmetric() || target.sent.is_subset(&source.facts))
            // A tail follows a path to its end, so there must be no cycle.
            && (!self.policy.adds_tails() || self.tree.depth(to) > self.tree.depth(from))
    }

    /// Before `label` is retracted: drops the diamonds of the labels from there on, and reopens those
    /// of earlier labels whose witness may be among them.
    pub(super) fn reopen_diamonds(&mut self, label: Label) {
        self.budget.count(self.agenda.len());
        self.agenda.retain(|diamond| diamond.label < label);
        while let Some(fulfilled) = self.fulfilled.pop_if(|fulfilled| fulfilled.size > label) {
            if fulfilled.link.is_some() {
                let link = self.tree.links.pop();
                debug_assert_eq!(
                    link,
                    fulfilled.edge(),
                    "the links are in the order of `fulfilled`"
                );
            }
            if fulfilled.diamond.label < label {
                self.agenda.push_back(fulfilled.diamond);
            }
        }
        for slot in self.slots[label + 1..].iter().rev() {
            if let Some(origin) = slot.origin
                && origin.label < label
            {
                self.agenda.push_back(origin);
            }
        }
    }

    /// Reopens the diamonds that are in doubt, and removes their links.
    fn reopen_where(&mut self, is_in_doubt: impl Fn(&Fulfilled) -> bool) {
        let doubtful = self.fulfilled.extract_if(.., |fulfilled| is_in_doubt(fulfilled));
        self.agenda.extend(doubtful.map(|fulfilled| fulfilled.diamond));
        self.tree.links = self.fulfilled.iter().filter_map(Fulfilled::edge).collect();
        self.budget.count(self.fulfilled.len() + self.slots.len());
    }

    /// See [`crate::search::tree::Tree::split_cluster`].
    pub(super) fn split_cluster(&mut self, label: Label, drops_loop: bool) {
        self.tree.split_cluster(label, drops_loop);
        self.reopen_where(|fulfilled| fulfilled.link.is_none() && fulfilled.diamond.label >= label);
    }

    pub(super) fn unlink(&mut self, link: Edge) {
        self.slots[link.0].shuns_links = true;
        self.reopen_where(|fulfilled| fulfilled.edge() == Some(link));
    }

    /// A lift copies a tree, which cannot simulate a layer with links. So a layer must not have both.
    pub(super) fn has_links_and_needs(&self) -> Result<bool, Stop> {
        if self.tree.links.is_empty() {
            return Ok(false);
        }
        Ok(!needs(self.rules, self.budget, &self.tree, &self.facts())?.is_empty())
    }

    pub(super) fn unlink_all(&mut self) {
        self.may_link = false;
        self.reopen_where(|fulfilled| fulfilled.link.is_some());
    }
}

//! Builds one layer: saturates its labels in turn, folds them, and fulfils its diamonds.
//!
//! When the layer holds a lemma, that is a *clash*. The builder then jumps back to the latest label
//! that has one of the lemma's facts without having been given it, and saturates that again. A label
//! that cannot be saturated yields a new lemma about earlier labels, and so a clash.
//!
//! Invariants:
//! - The labels `0..lifted` are those that the layer starts with. They are never removed.
//! - The labels `0..saturated` are saturated. A child is made only when all are, so a child that is
//!   not saturated is the last label.
//! - The saturated labels hold none of the lemmas that were known when they were saturated.

mod backjump;
mod clash;
mod diamonds;
mod flow;

use super::climb::climb;
use super::demand::Unfolding;
use super::facts::{Facts, Var};
use super::knowledge::{Holders, Knowledge};
use super::lemma::{Instance, LemmaId};
use super::policy::Policy;
use super::rules::Rules;
use super::solver::{Answer, Taste};
use super::tree::{Label, Tree};
use super::tuning::price;
use crate::budget::{Account, Budget, Stop};
use crate::formula::Fact;
use diamonds::{Diamond, Fulfilled};
use std::collections::VecDeque;

/// Estimates of the memory for a label, and for each of its facts with its entry among the holders.
const LABEL_BYTES: usize = 384;
const FACT_BYTES: usize = 24;

/// What the builder knows of one label.
#[derive(Default)]
struct Slot {
    /// What the label held when it was made.
    given: Facts,
    /// Its given facts until it is saturated; all its facts afterwards.
    facts: Facts,
    /// What it sends to its successors, once it is saturated.
    sent: Facts,
    /// With b or 5: what later labels get from it besides `sent`. See `flow.rs`.
    onward: Facts,
    /// What made it. The labels of a lift have none.
    origin: Option<Diamond>,
    /// One for each lemma that it would complete, given the labels before it.
    selectors: Vec<Var>,
    /// A link from here has completed a lemma, so no more are tried.
    shuns_links: bool,
}

/// How a build ends.
pub enum Built {
    /// Every fact is happy in the layer, except perhaps those that ask for a lift.
    Saturated(Tree, Vec<Facts>),
    /// A lemma that the given facts hold.
    Refuted(Instance),
    /// A climb has learnt a nogood that may make this layer, and those below it, needless.
    Restart,
}

pub struct Builder<'a> {
    rules: &'a Rules<'a>,
    policy: Policy,
    budget: &'a Budget,
    taste: Taste,
    /// For the fair search: labels of this depth get no children, and nothing is folded or linked.
    horizon: Option<usize>,

    tree: Tree,
    /// One for each label of `tree`.
    slots: Vec<Slot>,
    /// For each fact, the labels that hold it, in order.
    holders: Holders,
    /// The number of labels that the lift made.
    lifted: usize,
    /// The number of labels that are saturated, and so the next one to saturate.
    saturated: usize,
    /// Lemmas whose derivations write to the labels of the lift. A tidy derivation may do that only
    /// before it makes a child, so they are looked for only until then.
    early_lemmas: Vec<LemmaId>,

    /// The diamonds that are yet to be fulfilled.
    agenda: VecDeque<Diamond>,
    /// Those that were fulfilled without a new child, oldest first.
    fulfilled: Vec<Fulfilled>,
    may_link: bool,
    /// How many more labels may be tried as the end of a link.
    link_tries: usize,
    account: Account<'a>,
}

impl<'a> Builder<'a> {
    /// A builder for the layer that starts as `unfolding`. End it with [`Self::finish`].
    pub fn new(
        known: &mut Knowledge<'a>,
        taste: Taste,
        unfolding: &Unfolding,
        horizon: Option<usize>,
    ) -> Self {
        let mut builder = Self {
            rules: known.rules,
            policy: known.policy,
            budget: known.budget,
            taste,
            horizon,
            tree: Tree::new(known.policy),
            slots: Vec::new(),
            holders: known.lend_holders(),
            lifted: unfolding.given.len(),
            saturated: 0,
            early_lemmas: Vec::new(),
            agenda: VecDeque::new(),
            fulfilled: Vec::new(),
            may_link: horizon.is_none() && !known.policy.has_one_cluster(),
            link_tries: 0,
            account: known.budget.account(),
        };
        for (&parent, facts) in unfolding.tree.parent.iter().zip(&unfolding.given) {
            builder.push(parent, facts.clone(), None);
        }
        builder
    }

    /// Builds the layer. If the turn ends first, the next call goes on from there.
    ///
    /// A turn must not end in the middle of a change. So what changes the layer either cannot return
    /// [`Stop`], or runs in [`Budget::whole`].
    pub fn run(&mut self, known: &mut Knowledge<'a>) -> Result<Built, Stop> {
        let budget = self.budget;
        let mut clash = None;
        if self.saturated == 0 {
            clash = budget.whole(|| self.cut_edges_or_find_clash(known, None))?;
        }
        loop {
            if let Some(instance) = clash
                && let Some(built) = self.resolve(known, instance)
            {
                return Ok(built);
            }
            budget.spend(0)?;
            clash = if self.saturated < self.slots.len() {
                self.saturate_next(known)?
            } else if let Some(diamond) = self.next_diamond() {
                budget.whole(|| self.fulfil(known, diamond))?
            } else if self.has_links_and_needs()? {
                self.unlink_all();
                None
            } else {
                return Ok(Built::Saturated(self.tree.clone(), self.facts()));
            };
        }
    }

    /// Gives back what it has borrowed from the knowledge.
    pub fn finish(mut self, known: &mut Knowledge<'a>) {
        while !self.slots.is_empty() {
            self.pop(known);
        }
        known.take_back_holders(self.holders);
    }

    /// Jumps back from a clash, or else says how the build ends.
    fn resolve(&mut self, known: &mut Knowledge<'a>, clash: Instance) -> Option<Built> {
        if self.horizon.is_none() && climb(known, &clash) {
            return Some(Built::Restart);
        }
        let Some(culprit) = self.culprit(known, &clash) else {
            return Some(Built::Refuted(clash));
        };
        self.retract(known, culprit);
        self.exclude(known, culprit, clash);
        None
    }

    /// Has the solver saturate the next label. Returns the clash that follows, if one does.
    fn saturate_next(&mut self, known: &mut Knowledge<'a>) -> Result<Option<Instance>, Stop> {
        let label = self.saturated;
        let slot = &self.slots[label];
        // The largest facts go first, so that a nogood rests on few.
        let given = slot.given.iter().rev().copied();
        let assumptions: Vec<Fact> = given.chain(self.received(known, label)).collect();
        match known.solver.solve(&assumptions, &slot.selectors, self.taste, &mut known.lemmas)? {
            Answer::Refuted(core) => Ok(self.learn_from_failure(known, label, core)),
            Answer::Saturated(facts) => self.budget.whole(|| self.accept(known, label, facts)),
        }
    }

    /// Takes the solver's answer for `label`, and returns the clash that follows, if one does. Even
    /// without one the label may not stand: a fact that it sends back can undo it.
    fn accept(
        &mut self,
        known: &mut Knowledge<'a>,
        label: Label,
        facts: Facts,
    ) -> Result<Option<Instance>, Stop> {
        self.store(label, facts);
        self.schedule_diamonds(known, label);
        let clash = self.cut_edges_or_find_clash(known, Some(label))?;
        if clash.is_none() {
            self.send_back(known, label)?;
        }
        Ok(clash)
    }

    /// Makes `label` saturated, with these facts.
    fn store(&mut self, label: Label, facts: Facts) {
        debug_assert!(self.slots[label].given.is_subset(&facts));
        let sent = self.rules.sent(&facts);
        self.fold(label, &sent);
        self.set_facts(label, facts);
        self.set_sent(label, sent);
        self.saturated += 1;
    }

    /// A label that sends just what it was sent can reach itself, and its parent if that does too.
    fn fold(&mut self, label: Label, sent: &Facts) {
        let parent = self.tree.parent[label];
        let may_fold = self.policy.folds() && self.horizon.is_none() && label > 0;
        // With 4 a label sends all that it was sent, so the sizes tell whether it adds anything.
        let looped = may_fold && sent.len() == self.slots[parent].sent.len();
        let folded = looped && (self.policy.reaches_itself || self.tree.is_looped(parent));
        self.tree.set_shape(label, looped, folded);
    }

    fn facts(&self) -> Vec<Facts> {
        self.slots.iter().map(|slot| slot.facts.clone()).collect()
    }

    /// Adds a label that is yet to be saturated.
    fn push(&mut self, parent: Label, given: Facts, origin: Option<Diamond>) {
        let label = self.tree.push(parent);
        self.slots.push(Slot { given: given.clone(), origin, ..Slot::default() });
        self.account.add(LABEL_BYTES);
        self.set_facts(label, given);
    }

    /// Removes the last label.
    fn pop(&mut self, known: &mut Knowledge<'a>) {
        let label = self.slots.len() - 1;
        self.retire_selectors(known, label);
        self.set_facts(label, Facts::default());
        self.account.remove(LABEL_BYTES);
        self.slots.pop();
        self.tree.pop();
    }

    fn retire_selectors(&mut self, known: &mut Knowledge<'a>, label: Label) {
        for selector in self.slots[label].selectors.drain(..) {
            known.solver.retire(selector);
        }
    }

    /// Replaces the facts of a label, and keeps the lists of holders in order.
    fn set_facts(&mut self, label: Label, facts: Facts) {
        let old = std::mem::replace(&mut self.slots[label].facts, facts.clone());
        // The label is mostly the last, so the search goes from the back.
        let place = |holders: &[Label]| {
            holders.iter().rposition(|&holder| holder < label).map_or(0, |before| before + 1)
        };
        for fact in old.iter() {
            let holders = &mut self.holders[fact.index()];
            let removed = holders.remove(place(holders));
            debug_assert_eq!(removed, label);
        }
        for fact in facts.iter() {
            let holders = &mut self.holders[fact.index()];
            holders.insert(place(holders), label);
        }
        self.budget.count(price::LIST + old.len() + facts.len());
        self.account.remove(FACT_BYTES * old.len());
        self.account.add(FACT_BYTES * facts.len());
    }
}

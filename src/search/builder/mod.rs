//! Builds one layer: saturates its labels in turn, folds them, and meets its ◇• formulas.
//!
//! A label that cannot be saturated yields a lemma about earlier labels. The builder then jumps back
//! to the latest label that chose one of the lemma's facts, and has it choose again.

mod clash;
mod conclude;
mod diamonds;
mod flow;

use super::climb::climb;
use super::demand::Unfolding;
use super::facts::{Facts, Var};
use super::knowledge::{Holders, Knowledge};
use super::lemma::{Instance, Lemma, LemmaId};
use super::solver::{Answer, Taste};
use super::tree::{Label, Tree};
use crate::budget::{Account, Stop};
use crate::formula::Fact;
use diamonds::{Diamond, Met};
use std::collections::VecDeque;

#[derive(Default)]
struct Node {
    /// What the label held when it was made.
    given: Facts,
    /// Its given facts until it is saturated; all its facts afterwards.
    facts: Facts,
    /// What it sends to its successors, once it is saturated.
    sent: Facts,
    /// What it bars, for later labels. With 5, also all that the cluster sends and bars up to here.
    onward: Facts,
    /// What made it. The labels of a lift have none.
    origin: Option<Diamond>,
    /// One for each tree lemma that it would complete, given the labels before it.
    selectors: Vec<Var>,
    /// A link from here has completed a lemma, so no more are tried.
    unlinked: bool,
}

pub enum Built {
    /// Every fact is happy in the layer, except perhaps ⊃° and □°.
    Saturated(Tree, Vec<Facts>),
    /// A lemma that the given facts hold.
    Refuted(Instance),
    /// A nogood was learnt that may make this layer, and those below it, needless.
    Overtaken,
}

pub type Builder<'k, 'a> = Draft<'a, &'k mut Knowledge<'a>>;

/// A layer in the making. Between two turns it does without the knowledge, which others use then.
pub struct Draft<'a, Known = ()> {
    known: Known,
    taste: Taste,
    tree: Tree,
    nodes: Vec<Node>,
    /// For each fact, the labels that hold it.
    holders: Holders,
    /// The number of labels that the lift made, and the number that are saturated.
    lifted: usize,
    saturated: usize,
    /// Lemmas that write to the lifted labels. They are of use only until the first ◇• step.
    early_lemmas: Vec<LemmaId>,
    agenda: VecDeque<Diamond>,
    met: Vec<Met>,
    may_link: bool,
    /// How many more labels may be tried as the end of a link.
    link_tries: usize,
    /// For the fair search: labels of this depth get no children, and nothing is folded or linked.
    horizon: Option<usize>,
    account: Account<'a>,
}

impl<'a, Known> Draft<'a, Known> {
    pub fn with<Other>(self, known: Other) -> Draft<'a, Other> {
        let Self {
            taste, tree, nodes, holders, lifted, saturated, early_lemmas, agenda, met, ..
        } = self;
        let Self { may_link, link_tries, horizon, account, .. } = self;
        Draft {
            known,
            taste,
            tree,
            nodes,
            holders,
            lifted,
            saturated,
            early_lemmas,
            agenda,
            met,
            may_link,
            link_tries,
            horizon,
            account,
        }
    }
}

impl<'k, 'a> Builder<'k, 'a> {
    pub fn new(
        known: &'k mut Knowledge<'a>,
        taste: Taste,
        unfolding: &Unfolding,
        horizon: Option<usize>,
    ) -> Self {
        let Unfolding { tree, given, .. } = unfolding;
        let account = known.budget.account();
        let (nodes, early_lemmas, agenda, met) = Default::default();
        let empty = || vec![Vec::new(); known.rules.table.fact_count()];
        let mut builder = Self {
            holders: known.spare_holders.pop().unwrap_or_else(empty),
            link_tries: 0,
            known,
            taste,
            tree: Tree::new(tree.policy),
            nodes,
            lifted: given.len(),
            saturated: 0,
            early_lemmas,
            agenda,
            met,
            may_link: horizon.is_none() && !tree.policy.has_one_cluster(),
            horizon,
            account,
        };
        for (&parent, facts) in tree.parent.iter().zip(given) {
            builder.push(parent, facts.clone(), None);
        }
        builder
    }

    /// If the turn ends, the next call goes on from there.
    pub fn run(&mut self) -> Result<Built, Stop> {
        let budget = self.known.budget;
        let mut clash =
            if self.saturated == 0 { budget.whole(|| self.find_clash(None))? } else { None };
        loop {
            if let Some(instance) = clash {
                if self.horizon.is_none() && climb(self.known, &instance) {
                    return Ok(Built::Overtaken);
                }
                let Some(culprit) = self.culprit(&instance) else {
                    return Ok(Built::Refuted(instance));
                };
                self.retract(culprit);
                self.exclude(culprit, instance);
            }
            budget.spend(0)?;
            clash = if self.saturated < self.nodes.len() {
                match self.solve_next()? {
                    Answer::Refuted(core) => self.conclude(self.saturated, core),
                    Answer::Saturated(facts) => budget.whole(|| self.settle_next(facts))?,
                }
            } else if let Some(diamond) = self.next_diamond() {
                budget.whole(|| self.meet(diamond))?
            } else if self.must_unlink()? {
                self.unlink_all();
                None
            } else {
                return Ok(Built::Saturated(self.tree.clone(), self.facts()));
            };
        }
    }

    /// Gives back what it has borrowed from the knowledge.
    pub fn finish(mut self) {
        while !self.nodes.is_empty() {
            self.pop();
        }
        self.known.spare_holders.push(self.holders);
    }

    fn facts(&self) -> Vec<Facts> {
        self.nodes.iter().map(|node| node.facts.clone()).collect()
    }

    fn solve_next(&mut self) -> Result<Answer, Stop> {
        let node = &self.nodes[self.saturated];
        // The largest facts go first, so that a nogood rests on few.
        let assumptions: Vec<Fact> =
            node.given.iter().rev().copied().chain(self.received(self.saturated)).collect();
        let Knowledge { solver, lemmas, .. } = &mut *self.known;
        solver.solve(&assumptions, &node.selectors, self.taste, lemmas)
    }

    /// Gives the next label the facts that the solver chose for it.
    fn settle_next(&mut self, facts: Facts) -> Result<Option<Instance>, Stop> {
        let (label, rules) = (self.saturated, self.known.rules);
        let parent = self.tree.parent[label];
        // A label that sends just what it was sent can reach itself, and its parent if that does too.
        let (sent, before) = (rules.sent(&facts), &self.nodes[parent].sent);
        let may_fold = self.tree.policy.folds() && self.horizon.is_none() && label > 0;
        let looped = may_fold && sent.len() == before.len();
        let folded = looped && (self.tree.policy.reaches_itself || self.tree.is_looped(parent));
        self.tree.set_shape(label, looped, folded);
        let sent = if looped { before.clone() } else { sent };
        self.set_facts(label, facts);
        self.set_sent(label, sent);
        self.saturated += 1;
        self.schedule_diamonds(label);
        if let Some(instance) = self.find_clash(Some(label))? {
            return Ok(Some(instance));
        }
        self.send_back(label).map(|()| None)
    }

    /// The latest label at which the instance uses something that the lift did not give.
    fn culprit(&self, instance: &Instance) -> Option<Label> {
        let facts = self.known.lemmas.facts_of(instance).into_iter();
        let chosen = facts.filter(|&(label, fact)| !self.nodes[label].given.has(fact));
        let company =
            (self.tree.policy.root_needs_second_label() && instance.labels.len() > 1).then_some(1);
        let made =
            instance.labels.iter().copied().chain(company).filter(|&label| label >= self.lifted);
        chosen.map(|(label, _)| label).chain(made).max()
    }

    /// Keeps `label` from completing the instance again.
    fn exclude(&mut self, label: Label, instance: Instance) {
        if instance.labels.len() == 1 {
            return; // The solver holds this lemma already.
        }
        let Knowledge { solver, lemmas, .. } = &mut *self.known;
        let here: Facts = lemmas
            .facts_of(&instance)
            .into_iter()
            .filter(|&(at, _)| at == label)
            .map(|(_, fact)| fact)
            .collect();
        let selector = solver.new_selector();
        solver.forbid(&here, Some(selector), lemmas.add(Lemma::Context(instance)));
        self.nodes[label].selectors.push(selector);
    }

    /// Undoes the saturation of `label`, and everything after it.
    fn retract(&mut self, label: Label) {
        self.reopen_diamonds(label);
        while self.nodes.len() > self.lifted.max(label + 1) {
            self.pop();
        }
        for later in (label..self.nodes.len()).rev() {
            if later > label {
                self.retire_selectors(later);
            }
            if later < self.saturated {
                self.set_facts(later, self.nodes[later].given.clone());
                (self.nodes[later].sent, self.nodes[later].onward) = Default::default();
                self.tree.set_shape(later, false, false);
            }
        }
        self.saturated = label;
    }

    fn push(&mut self, parent: Label, given: Facts, origin: Option<Diamond>) {
        let label = self.tree.push(parent);
        self.nodes.push(Node { given: given.clone(), origin, ..Node::default() });
        self.account.add(2 * size_of::<Node>());
        self.set_facts(label, given);
    }

    fn pop(&mut self) {
        let label = self.nodes.len() - 1;
        self.retire_selectors(label);
        self.set_facts(label, Facts::default());
        self.account.remove(2 * size_of::<Node>());
        self.nodes.pop();
        self.tree.pop();
    }

    fn retire_selectors(&mut self, label: Label) {
        self.nodes[label]
            .selectors
            .drain(..)
            .for_each(|selector| self.known.solver.retire(selector));
    }

    /// Replaces the facts of a label, and keeps the lists of holders sorted.
    fn set_facts(&mut self, label: Label, facts: Facts) {
        let old = std::mem::replace(&mut self.nodes[label].facts, facts.clone());
        let place = |holders: &[Label]| {
            holders.iter().rposition(|&holder| holder < label).map_or(0, |before| before + 1)
        };
        for fact in old.iter() {
            let holders = &mut self.holders[fact.index()];
            holders.remove(place(holders));
        }
        for fact in facts.iter() {
            let holders = &mut self.holders[fact.index()];
            holders.insert(place(holders), label);
        }
        self.known.budget.count(10 + old.len() + facts.len());
        self.account.remove(24 * old.len());
        self.account.add(24 * facts.len());
    }
}

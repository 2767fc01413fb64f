//! Turns the steps of a certificate into inferences.

use super::chains::Chains;
use super::inference::{Inference, Item, Passage, Place, items};
use super::limits::{MOST_LABELS, too_large};
use super::relation::Relation;
use super::rules::Kind;
use crate::certificate::{Replay, premise_count, step_gains, subtree_ends, uses};
use crate::formula::{Fact, Node, Table};
use crate::render::style::RenderError;
use is4_check::{Label, LemmaLabel, Logic, Rule, Step};
use std::collections::BTreeMap;
use std::rc::Rc;

/// A lift of more labels than this shows the new relational atoms of its principal label only.
const MOST_COPIES: usize = 4;
/// A shortcut takes a 4-step and an axiom.
const SHORTCUT_STEPS: usize = 2;

/// What a citation needs to know of a lemma.
pub struct Statement {
    /// What the last line of its derivation shows.
    pub items: Vec<Item>,
    /// If that derivation is only a citation: the lemma that is cited in its place, with the images
    /// of its labels.
    pub alias: Option<(usize, Vec<Label>)>,
}

pub struct Reader<'r> {
    logic: Logic,
    table: &'r Table,
    statements: &'r [Statement],
    sequent: &'r [LemmaLabel],
    replay: Replay<'r>,
    inferences: Vec<Inference>,
    /// The position of the inference that made each label of this branch by □K or ◇K.
    unboxers: BTreeMap<Label, usize>,
}

impl<'r> Reader<'r> {
    /// For a derivation of `sequent`, which may cite the lemmas with these `statements`.
    pub fn new(
        logic: Logic,
        table: &'r Table,
        statements: &'r [Statement],
        sequent: &'r [LemmaLabel],
    ) -> Self {
        let replay = Replay::new(logic, table, sequent);
        let (inferences, unboxers) = Default::default();
        Self { logic, table, statements, sequent, replay, inferences, unboxers }
    }

    /// With `closes_early`, a branch ends at its first sequent with ⊥• or with some A• and A°,
    /// or with a 4-step that gives those, and [chains](Chains) are split at once.
    pub fn read(
        mut self,
        steps: &[Step],
        closes_early: bool,
    ) -> Result<Vec<Inference>, RenderError> {
        let ends = subtree_ends(steps);
        let mut gains = vec![items(self.sequent)];
        let mut chains = Chains::of(if closes_early { steps } else { &[] });
        let mut position = 0;
        while let Some(gained) = gains.pop() {
            let is_closed =
                matches!(steps[position], Step::Rule { rule: Rule::Id | Rule::BotL, .. });
            let closing = if closes_early && !is_closed { self.closing(&gained) } else { None };
            let may_gain = closes_early && ends[position] - position > SHORTCUT_STEPS;
            let shortcut =
                if may_gain && closing.is_none() { self.shortcut(&gained) } else { None };
            let extra = shortcut.or_else(|| chains.next_due());
            let step = closing.as_ref().or(extra.as_ref()).unwrap_or(&steps[position]);
            let inference = self.inference(step);
            chains.note(&inference);
            if inference.place.labels.len() > MOST_LABELS {
                return Err(too_large("labels on a branch", MOST_LABELS));
            }
            if let Passage::Unboxes(_) = inference.passage {
                self.unboxers.insert(inference.place.written, self.inferences.len());
            }
            gains.extend(inference.premises.iter().rev().cloned());
            self.inferences.push(inference);
            self.replay.advance(position, step);
            // After a shortcut, the next round closes the branch.
            if closing.is_some() {
                position = ends[position];
            } else if extra.is_none() {
                position += 1;
            }
        }
        Ok(self.inferences)
    }

    fn holds(&self, label: Label, fact: Fact) -> bool {
        self.replay.origin(label, fact).is_some()
    }

    /// A step that closes the branch thanks to what its sequent has just gained.
    fn closing(&self, gained: &[Item]) -> Option<Step> {
        let falsum = self.table.find(Node::False);
        gained.iter().find_map(|&item| {
            let [_, at] = item.labels();
            let absurdity = falsum.filter(|&falsum| self.holds(at, Fact::left(falsum)));
            let identity = item.fact().filter(|fact| self.holds(at, fact.opposite()));
            let (rule, formula) = match absurdity {
                Some(falsum) => (Rule::BotL, falsum),
                None => (Rule::Id, identity?.formula()),
            };
            Some(Step::Rule { rule, at, formula, to: at })
        })
    }

    /// A 4-step that brings down from an ancestor the opposite of what the sequent has just gained.
    fn shortcut(&self, gained: &[Item]) -> Option<Step> {
        if !self.logic.has_4() || self.logic.is_constructive() {
            return None;
        }
        gained.iter().find_map(|&item| {
            let Item::Formula(to, fact) = item else { return None };
            let rule = match (self.table[fact.formula()], fact.is_left()) {
                (Node::Box(_), false) => Rule::FourL,
                (Node::Dia(_), true) => Rule::FourR,
                _ => return None,
            };
            let parent = |&label: &Label| self.replay.labels[label].parent;
            let mut ancestors = std::iter::successors(parent(&to), parent);
            let at = ancestors.find(|&label| self.holds(label, fact.opposite()))?;
            Some(Step::Rule { rule, at, formula: fact.formula(), to })
        })
    }

    fn inference(&mut self, step: &Step) -> Inference {
        let mut labels = self.replay.labels.clone();
        let first_new = labels.len();
        let written = labels.take(step).unwrap_or(Label(0));
        let place = Rc::new(Place { labels, first_new, written });

        let (kind, uses) = self.demands(step);
        let premises: Vec<Vec<Item>> =
            (0..premise_count(step)).map(|premise| self.gains(step, premise, &place)).collect();
        let is_held = |item: &Item| match *item {
            Item::Formula(label, fact) => !place.is_new(label) && self.holds(label, fact),
            _ => false,
        };
        let idle = premises.iter().position(|gains| gains.iter().all(is_held));
        let origins = uses.iter().filter_map(|&item| Some((item, self.trace(item)?))).collect();
        let support = self.support(&uses);
        Inference {
            kind,
            uses,
            support,
            origins,
            premises,
            idle,
            needs_4: false,
            passage: self.passage(step),
            place,
        }
    }

    /// The rule of a step, and what it asks of its conclusion.
    fn demands(&self, step: &Step) -> (Kind, Vec<Item>) {
        let principal = || uses(step, &[]).into_iter().map(|(at, fact)| Item::Formula(at, fact));
        match *step {
            Step::Rule { rule: rule @ (Rule::Serial | Rule::Cut), at, .. } => {
                (Kind::Rule(rule), vec![Item::Exists(at)])
            }
            Step::Rule { rule, at, to, .. } => {
                let reaches = rule.reaches() && !self.logic.is_constructive();
                (Kind::Rule(rule), principal().chain(reaches.then_some(Item::R(at, to))).collect())
            }
            Step::DiaK { at, left: None, right: None } => (Kind::DiaK, vec![Item::Exists(at)]),
            Step::DiaK { .. } => (Kind::DiaK, principal().collect()),
            Step::Axiom { at, axiom, .. } => (Kind::Axiom(axiom), vec![Item::Exists(at)]),
            Step::Lemma { lemma, ref labels } => self.citation(lemma, labels),
            _ => unreachable!("the checker accepts no other step"),
        }
    }

    fn citation(&self, lemma: usize, images: &[Label]) -> (Kind, Vec<Item>) {
        let (lemma, images): (usize, Vec<Label>) = match &self.statements[lemma].alias {
            Some((other, labels)) => (*other, labels.iter().map(|it| images[it.index()]).collect()),
            None => (lemma, images.to_vec()),
        };
        let items = self.statements[lemma].items.iter();
        let uses = items.map(|item| item.renamed(|label| images[label.index()])).collect();
        (Kind::Citation(lemma, images), uses)
    }

    fn support(&self, uses: &[Item]) -> Vec<Item> {
        let relation = Relation { logic: self.logic, labels: &self.replay.labels };
        let sources = |&item: &Item| match item {
            Item::R(x, y) => relation.edges((x, y)),
            _ => vec![item],
        };
        uses.iter().flat_map(sources).collect()
    }

    fn passage(&self, step: &Step) -> Passage {
        match step {
            Step::Rule { rule: Rule::BoxK, .. } | Step::DiaK { .. } => {
                Passage::Unboxes(BTreeMap::new())
            }
            Step::Rule { rule: Rule::ImpR | Rule::BoxR, .. } if !self.logic.is_classical() => {
                Passage::Lifts
            }
            _ => Passage::Keeps,
        }
    }

    fn gains(&self, step: &Step, premise: usize, place: &Place) -> Vec<Item> {
        let Place { labels, first_new, written } = place;
        let is_child = place.is_new(*written) && labels[*written].past.is_none();
        let is_principal = |label: Label| {
            label == *written || (is_child && labels[*written].parent == Some(label))
        };
        let are_few = labels.len() - first_new <= MOST_COPIES;

        let mut gains = Vec::from_iter(is_child.then_some(Item::Exists(*written)));
        if !self.logic.is_constructive() {
            let shown = labels.since(*first_new).filter(|&label| are_few || is_principal(label));
            gains.extend(shown.flat_map(|label| place.atoms_of(label)));
        }
        let facts = step_gains(self.logic, self.table, step, premise);
        gains.extend(facts.into_iter().map(|fact| Item::Formula(*written, fact)));
        gains
    }

    /// The label at which a formula was written. Tells each □K and ◇K that brought it along.
    fn trace(&mut self, item: Item) -> Option<Label> {
        let Item::Formula(label, mut fact) = item else { return None };
        let (origin, _) = self.replay.origin(label, fact)?;
        let mut here = origin;
        while let Some((from, boxed)) = self.replay.carried(here, fact) {
            let Passage::Unboxes(boxes) = &mut self.inferences[self.unboxers[&here]].passage else {
                unreachable!("only □K and ◇K carry a formula");
            };
            let is_known = boxes.insert(Item::Formula(here, fact), Item::Formula(from, boxed));
            if is_known.is_some() {
                break;
            }
            (here, _) = self.replay.origin(from, boxed).expect("a box that is carried is held");
            fact = boxed;
        }
        Some(origin)
    }
}

//! Carries a nogood up a long chain of subformulas at once.
//!
//! The search would find a nogood for each link, and pay for all the earlier ones each time. But a fact
//! with one source shows which rule comes below it, so those rules can be applied forwards, as in
//! the inverse method.

use super::knowledge::Knowledge;
use super::lemma::{Allowed, Instance, Lemma, LemmaId, Lemmas, Pattern, local_rule, rule_step};
use super::outline::Outline;
use super::rules::{Rules, is_absurd};
use crate::budget::Budget;
use crate::formula::Fact;
use is4_check::{Label, Rule, Step};
use std::collections::BTreeSet;

/// A shorter climb is not worth a fresh start of the search.
const LONG: u32 = 48;
/// Near its top a chain meets the rest of the formula, and any of the nogoods there may be the useful one.
const LAST_LINKS: u32 = 8;
/// How often a fact is climbed through. This keeps all climbs together linear.
const MOST_CLIMBS: u8 = 3;
/// A modal step copies the nogood, so it is taken for small ones only.
const MOST_SENT: usize = 32;

/// Climbs from the lemma of `instance`. Returns whether a far more general nogood was learnt.
pub fn climb(known: &mut Knowledge<'_>, instance: &Instance) -> bool {
    let Knowledge { rules, budget, lemmas, climbs, .. } = known;
    let reached = climb_from(instance.lemma, rules, lemmas, climbs, budget);
    for &lemma in &reached {
        let outline = Outline { pattern: known.lemmas.pattern(lemma).clone(), labels: vec![0] };
        known.learn(outline, Allowed::All, vec![lemma.cite([0])]);
    }
    !reached.is_empty()
}

/// The lemmas of one label that a long climb from `start` has added, and that are worth learning.
/// `climbs` counts how often each fact was climbed through.
pub fn climb_from(
    start: LemmaId,
    rules: &Rules<'_>,
    lemmas: &mut Lemmas<'_>,
    climbs: &mut [u8],
    budget: &Budget,
) -> Vec<LemmaId> {
    let mut reached = Vec::new();
    let [facts] = &lemmas.pattern(start).facts[..] else { return reached };
    let deepest = facts.iter().copied().max_by_key(|&fact| rules.chain_length(fact));
    let Some(mut fact) = deepest.filter(|&fact| rules.chain_length(fact) >= LONG) else {
        return reached;
    };
    if !facts.iter().all(|&fact| rules.cuts.is_of_problem(fact)) {
        return reached;
    }
    let nogood = Nogood::of(facts.iter().copied());
    let mut climber = Climber { rules, lemmas, nogood, base: start, below: Vec::new() };
    let mut length = 0;
    while let Some(source) = rules.only_source(fact) {
        // The solver does not see an implicit fact, so a climb goes on past one.
        let is_worn = climbs[fact.index()] >= MOST_CLIMBS && !rules.is_implicit(fact);
        if is_worn || !climber.step(source, fact) {
            break;
        }
        climbs[fact.index()] = climbs[fact.index()].saturating_add(1);
        fact = source;
        length += 1;
        if length >= LONG && rules.chain_length(fact) < LAST_LINKS && !rules.is_implicit(fact) {
            reached.push(climber.record_local_steps());
        }
    }
    if length >= LONG && rules.chain_length(fact) >= LAST_LINKS {
        reached.push(climber.record_local_steps());
    }
    budget.count(length as usize);
    reached
}

/// A set of facts, with the two sides apart.
#[derive(Default)]
struct Nogood {
    left: BTreeSet<Fact>,
    right: BTreeSet<Fact>,
}

impl Nogood {
    fn of(facts: impl IntoIterator<Item = Fact>) -> Self {
        let (left, right) = facts.into_iter().partition(|fact| fact.is_left());
        Self { left, right }
    }

    fn side(&mut self, fact: Fact) -> &mut BTreeSet<Fact> {
        if fact.is_left() { &mut self.left } else { &mut self.right }
    }

    fn insert(&mut self, fact: Fact) {
        self.side(fact).insert(fact);
    }

    fn remove(&mut self, fact: Fact) {
        self.side(fact).remove(&fact);
    }

    fn iter(&self) -> impl Iterator<Item = Fact> {
        self.right.iter().chain(&self.left).copied()
    }
}

/// A rule that was applied forwards.
struct Link {
    principal: Fact,
    /// Its part from which the climb came.
    part: Fact,
}

/// Invariant: the rules of `below`, last first, and then `base`, refute `nogood`.
struct Climber<'c, 'a> {
    rules: &'c Rules<'c>,
    lemmas: &'c mut Lemmas<'a>,
    nogood: Nogood,
    base: LemmaId,
    below: Vec<Link>,
}

impl Climber<'_, '_> {
    /// Applies the rule of `source` to the nogood, which has its part `fact`. Returns whether it could.
    fn step(&mut self, source: Fact, fact: Fact) -> bool {
        let (rules, table) = (self.rules, self.rules.table);
        let [first, second] = table.pair(source);
        match table.rule(source).expect("a source has parts") {
            Rule::DiaL | Rule::BoxR => return self.modal_step(source, fact),
            Rule::BoxL | Rule::DiaR if !rules.policy.reaches_itself => return false,
            // A lift leaves the other right facts behind.
            Rule::ImpR
                if rules.lifts(source) && self.nogood.right.iter().any(|&it| it != second) =>
            {
                return false;
            }
            // The other premise has to close at once.
            _ if table.branches(source) => {
                let other = if first == fact { second } else { first };
                let is_absurd = is_absurd(table, other);
                if !is_absurd && !rules.occurs[other.opposite().index()] {
                    return false;
                }
                self.nogood.remove(fact);
                if !is_absurd {
                    self.nogood.insert(other.opposite());
                }
            }
            _ => {
                self.nogood.remove(first);
                self.nogood.remove(second);
            }
        }
        self.nogood.insert(source);
        self.below.push(Link { principal: source, part: fact });
        true
    }

    /// The nogood is at a new label, so each of its other facts has to be sent there.
    fn modal_step(&mut self, source: Fact, fact: Fact) -> bool {
        let others = self.nogood.iter().filter(|&other| other != fact).take(MOST_SENT);
        let senders: Option<Vec<_>> = others.map(|sent| self.sender(sent)).collect();
        let Some(senders) = senders.filter(|senders| senders.len() < MOST_SENT) else {
            return false;
        };
        let opening = if self.rules.policy.is_constructive {
            self.constructive_opening(source, &senders)
        } else {
            self.labelled_opening(source, &senders)
        };
        let Some((mut steps, new_label)) = opening else { return false };
        if !self.below.is_empty() {
            self.record_local_steps();
        }
        steps.push(self.base.cite([new_label]));
        self.nogood = Nogood::of(senders.iter().map(|&(_, sender)| sender).chain([source]));
        self.record(Allowed::None, steps);
        true
    }

    /// A fact of the search that sends `sent`, with its rule. The one on the chain is preferred.
    fn sender(&self, sent: Fact) -> Option<(Rule, Fact)> {
        let rules = self.rules;
        let is_seen = |sender: Fact| rules.occurs[sender.index()] && !rules.is_implicit(sender);
        let seen = rules.senders(sent).filter(|&(_, sender)| is_seen(sender));
        seen.min_by_key(|&(_, sender)| rules.only_source(sent) != Some(sender))
    }

    /// The steps that make a child for `source` and send it the facts, and that child.
    fn labelled_opening(
        &self,
        source: Fact,
        senders: &[(Rule, Fact)],
    ) -> Option<(Vec<Step>, usize)> {
        let lifts = self.rules.lifts(source);
        if lifts && senders.iter().any(|(_, sender)| !sender.is_left()) {
            return None;
        }
        let parent = usize::from(lifts);
        let child = parent + 1;
        let mut steps = vec![local_rule(self.rules.table, source, 0)];
        steps.extend(senders.iter().map(|&(rule, sender)| rule_step(rule, parent, sender, child)));
        Some((steps, child))
    }

    /// The same by `box_k`, which takes no ◇°, or by `dia_k`, which takes one.
    fn constructive_opening(
        &self,
        source: Fact,
        senders: &[(Rule, Fact)],
    ) -> Option<(Vec<Step>, usize)> {
        let mut diamonds = senders.iter().map(|&(_, sender)| sender).filter(|it| !it.is_left());
        let right = diamonds.next();
        let step = if source.is_left() {
            let is_missing = right.is_none() && self.rules.policy.has_fallible_world;
            if is_missing || diamonds.any(|other| Some(other) != right) {
                return None;
            }
            let (left, right) = (Some(source.formula()), right.map(Fact::formula));
            Step::DiaK { at: Label(0), left, right }
        } else if right.is_none() {
            rule_step(Rule::BoxK, 0, source, 0)
        } else {
            return None;
        };
        Some((vec![step], 1))
    }

    /// Makes a lemma of the rules in `below`. Each lift among them copies the one label.
    fn record_local_steps(&mut self) -> LemmaId {
        let table = self.rules.table;
        let mut steps = Vec::new();
        let mut second_premises = Vec::new();
        let mut label = 0;
        for Link { principal, part } in self.below.drain(..).rev() {
            steps.push(local_rule(table, principal, label));
            label += usize::from(self.rules.lifts(principal));
            if table.branches(principal) {
                let closing = |other: Fact| LemmaId::identity(other.formula()).cite([label]);
                match table.pair(principal) {
                    [first, second] if first == part => second_premises.push(closing(second)),
                    [first, _] => steps.push(closing(first)),
                }
            }
        }
        steps.push(self.base.cite([label]));
        steps.extend(second_premises.into_iter().rev());
        self.record(Allowed::All, steps)
    }

    /// Makes a lemma of the nogood, and the base of the steps to come.
    fn record(&mut self, allowed: Allowed, steps: Vec<Step>) -> LemmaId {
        let pattern = Pattern::single(self.nogood.iter().collect());
        self.base = self.lemmas.add(Lemma::Tree { pattern, allowed, steps });
        self.base
    }
}

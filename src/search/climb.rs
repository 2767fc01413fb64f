//! Carries a nogood up a long chain of subformulas at once.
//!
//! The search would find a nogood for each link, and pay for all the earlier ones each time. But a fact
//! with one source shows which rule comes below it, so those rules can be applied forwards.

use super::facts::Facts;
use super::knowledge::Knowledge;
use super::lemma::{Allowed, Instance, Lemma, LemmaId, LocalStep, Pattern, rule_step};
use super::outline::Outline;
use crate::formula::{Fact, Node};
use is4_check::{Rule, Step};
use std::collections::BTreeSet;

/// A shorter climb is not worth a fresh start of the search.
const LONG: u32 = 48;
/// Near its top a chain meets the rest of the formula, and any of the nogoods there may be the useful one.
const LAST_LINKS: u32 = 8;
/// How often a fact is climbed through. This keeps all climbs together linear.
const MOST_CLIMBS: u8 = 3;
/// A modal step copies the nogood, so it is taken for small ones only.
const MOST_SENT: usize = 32;

struct Climber<'k, 'a> {
    known: &'k mut Knowledge<'a>,
    /// The right and the left facts of the nogood.
    sides: [BTreeSet<Fact>; 2],
    base: LemmaId,
    /// The rules below `base`, from the top: each principal fact, and the part that was climbed from.
    below: Vec<(Fact, Fact)>,
}

/// Whether a far more general nogood was learnt from the lemma of `instance`.
pub fn climb(known: &mut Knowledge<'_>, instance: &Instance) -> bool {
    let rules = known.rules;
    let [facts] = &known.lemmas.pattern(instance.lemma).facts[..] else { return false };
    let height = |fact: &Fact| rules.chain[fact.index()].1;
    let start = facts.iter().copied().max_by_key(height).filter(|fact| height(fact) >= LONG);
    let Some(mut fact) = start.filter(|_| facts.iter().all(|&it| rules.cuts.is_of_problem(it)))
    else {
        return false;
    };
    let sides =
        [false, true].map(|left| facts.iter().copied().filter(|it| it.is_left() == left).collect());
    let (mut climber, mut length) =
        (Climber { known, sides, base: instance.lemma, below: Vec::new() }, 0);
    while let Some(source) = rules.chain[fact.index()].0 {
        // The solver does not see an owned fact, so a climb never ends at one.
        let is_worn = climber.known.climbs[fact.index()] >= MOST_CLIMBS;
        if (is_worn && rules.owner[fact.index()].is_none()) || climber.step(source, fact).is_none()
        {
            break;
        }
        let count = &mut climber.known.climbs[fact.index()];
        (*count, fact, length) = (count.saturating_add(1), source, length + 1);
        if length >= LONG && height(&fact) < LAST_LINKS && rules.owner[fact.index()].is_none() {
            climber.learn();
        }
    }
    if length >= LONG && height(&fact) >= LAST_LINKS {
        climber.learn();
    }
    known.budget.count(length as usize);
    length >= LONG
}

impl Climber<'_, '_> {
    fn side(&mut self, fact: Fact) -> &mut BTreeSet<Fact> {
        &mut self.sides[usize::from(fact.is_left())]
    }

    /// Applies the rule of `source` to the nogood, which has its part `fact`.
    fn step(&mut self, source: Fact, fact: Fact) -> Option<()> {
        let rules = self.known.rules;
        let parts = rules.table.pair(source);
        match rules.table.rule(source)? {
            rule @ (Rule::DiaL | Rule::BoxR) => return self.modal_step(rule, source, fact),
            Rule::BoxL | Rule::DiaR if !rules.logic.has_t() => return None,
            Rule::ImpR if self.sides[0].iter().any(|&right| right != parts[1]) => return None,
            // The other premise has to close at once.
            _ if rules.table.branches(source) => {
                let other = parts[usize::from(parts[0] == fact)];
                let is_absurd = other.is_left() && rules.table[other.formula()] == Node::False;
                if !is_absurd && !rules.occurs[other.opposite().index()] {
                    return None;
                }
                self.side(fact).remove(&fact);
                self.side(other.opposite()).extend((!is_absurd).then_some(other.opposite()));
            }
            _ => parts.iter().for_each(|part| _ = self.side(*part).remove(part)),
        }
        self.side(source).insert(source);
        self.below.push((source, fact));
        Some(())
    }

    /// The nogood is at a new child, so each of its other facts has to be sent there.
    fn modal_step(&mut self, rule: Rule, source: Fact, fact: Fact) -> Option<()> {
        let (rules, lifts) = (self.known.rules, rule == Rule::BoxR);
        let sender = |&sent: &Fact| {
            let is_seen = |it: &(Rule, Fact)| {
                rules.occurs[it.1.index()] && rules.owner[it.1.index()].is_none()
            };
            let seen = rules.senders(sent).filter(is_seen).filter(|_| sent.is_left() || !lifts);
            seen.min_by_key(|it| rules.chain[sent.index()].0 != Some(it.1))
        };
        let others = self.sides.iter().flatten().filter(|&&other| other != fact).take(MOST_SENT);
        let senders: Vec<(Rule, Fact)> =
            others.map(sender).collect::<Option<_>>().filter(|it: &Vec<_>| it.len() < MOST_SENT)?;
        if !self.below.is_empty() {
            let steps = self.steps();
            self.record(Allowed::All, steps);
        }
        let parent = usize::from(lifts);
        let sends =
            senders.iter().map(|&(rule, sender)| rule_step(rule, parent, sender, parent + 1));
        let steps = [rule_step(rule, 0, source, 0)]
            .into_iter()
            .chain(sends)
            .chain([self.base.cite([parent + 1])]);
        let steps = steps.collect();
        self.sides = Default::default();
        senders.iter().map(|it| it.1).chain([source]).for_each(|it| _ = self.side(it).insert(it));
        self.record(Allowed::None, steps);
        Some(())
    }

    fn pattern(&self) -> Pattern {
        Pattern {
            parents: vec![0],
            facts: vec![self.sides.iter().flatten().copied().collect::<Facts>()],
        }
    }

    fn learn(&mut self) {
        let (outline, steps) = (Outline { pattern: self.pattern(), labels: vec![0] }, self.steps());
        self.base = self.known.learn(outline, Allowed::All, steps).lemma;
    }

    fn record(&mut self, allowed: Allowed, steps: Vec<Step>) {
        self.base = self.known.lemmas.add(Lemma::Tree { pattern: self.pattern(), allowed, steps });
    }

    /// The derivation of the nogood from `base`. Each lift copies the one label.
    fn steps(&mut self) -> Vec<Step> {
        let table = self.known.rules.table;
        let (mut steps, mut afterwards, mut label) = (Vec::new(), Vec::new(), 0);
        for (source, fact) in self.below.drain(..).rev() {
            steps.push(LocalStep::Rule(source).place(table, label, |cited| cited.cite([])));
            label += usize::from(table.lifts(source));
            let closing = |other: Fact| LemmaId::identity(other.formula()).cite([label]);
            match table.pair(source) {
                _ if !table.branches(source) => {}
                [first, second] if first == fact => afterwards.push(closing(second)),
                [first, _] => steps.push(closing(first)),
            }
        }
        steps
            .into_iter()
            .chain([self.base.cite([label])])
            .chain(afterwards.into_iter().rev())
            .collect()
    }
}

//! What each line of a derivation shows.

use super::contexts::{Contexts, Member};
use super::inference::{Inference, Item, Role, Situation, items, situations};
use super::names::{Names, letters};
use super::plain;
use super::relation::Relation;
use crate::certificate::{Replay, root_sequent, step_count};
use crate::formula::Table;
use crate::render::abbreviate::Abbreviations;
use crate::render::style::{RenderError, Style};
use crate::render::typography::with_commas;
use crate::text::join;
use is4_check::{FormulaId, LemmaLabel, Logic, Proof, Step};
use std::collections::BTreeSet;

const MOST_INFERENCES: usize = 2000;
const MOST_LABELS: usize = 2000;
/// A citation of a lemma with more labels than this does not list their images.
const MOST_IMAGES: usize = 6;

/// An inference with its conclusion.
pub struct Line {
    pub rule: String,
    /// Whether it stands for several steps.
    pub is_double: bool,
    pub premises: usize,
    /// The conclusion, in pieces between which it may be broken.
    pub sequent: Vec<String>,
}

pub struct Derivations {
    /// The main derivation and then the lemmas, each with its title and its lines in pre-order.
    pub all: Vec<(Option<String>, Vec<Line>)>,
    pub legend: Vec<String>,
}

pub fn too_large(what: &str, limit: usize) -> RenderError {
    RenderError::TooLarge(format!(
        "the derivation has more than {limit} {what}. Try a smaller instance of the formula, or keep it as .json or .xml"
    ))
}

/// An inference with the items of its conclusion.
struct Entry {
    inference: Inference,
    shown: Vec<Item>,
    /// Those of them that the inference below added.
    added: Vec<Item>,
    /// The rules of the steps that it stands for.
    rules: Vec<String>,
}

impl Derivations {
    /// A sequent that is wider than `width` gets a name for its context.
    pub fn new(
        logic: Logic,
        table: &Table,
        goal: FormulaId,
        proof: &Proof,
        style: &Style,
        width: f64,
    ) -> Result<Self, RenderError> {
        if step_count(proof) > MOST_INFERENCES {
            return Err(too_large("steps", MOST_INFERENCES));
        }
        let (formulas, letters) = (Abbreviations::new(table)?, letters(table));
        let mut contexts = Contexts::new(if style.brief_sequents { f64::MAX } else { width });
        let (root, mut all, mut count) = (root_sequent(goal), Vec::new(), 0);
        let lemmas = proof.lemmas.iter().enumerate().rev().map(|(number, lemma)| {
            (Some(format!("«Lemma {number}»")), &lemma.sequent, &lemma.steps)
        });
        for (title, sequent, steps) in [(None, &root, &proof.steps)].into_iter().chain(lemmas) {
            if label_bound(logic, sequent, steps, table) > MOST_LABELS {
                return Err(too_large("labels on a branch", MOST_LABELS));
            }
            let situations = situations(logic, table, &proof.lemmas, sequent, steps);
            let inferences: Vec<Inference> = if style.plain_calculus {
                plain::inferences(logic, table, &proof.lemmas, steps, &situations, MOST_INFERENCES)
            } else {
                situations.iter().map(|situation| situation.starred(table, &proof.lemmas)).collect()
            };
            count += inferences.len();
            if count > MOST_INFERENCES {
                return Err(too_large("inferences in this calculus", MOST_INFERENCES));
            }
            let writer =
                Writer { logic, style, situations, formulas: &formulas, letters: &letters };
            all.push((title, writer.lines(sequent, inferences, &mut contexts)));
        }
        Ok(Self { all, legend: [contexts.legend(), formulas.legend(width)].concat() })
    }
}

/// The most labels that a branch of the derivation has.
fn label_bound(logic: Logic, sequent: &[LemmaLabel], steps: &[Step], table: &Table) -> usize {
    let mut replay = Replay::new(logic, table, sequent);
    let counts = steps.iter().enumerate().map(|(position, step)| {
        replay.advance(position, step);
        replay.labels.len()
    });
    counts.fold(0, usize::max)
}

struct Writer<'w> {
    logic: Logic,
    style: &'w Style,
    situations: Vec<Situation<'w>>,
    formulas: &'w Abbreviations,
    letters: &'w [char],
}

impl Writer<'_> {
    fn lines(
        &self,
        sequent: &[LemmaLabel],
        inferences: Vec<Inference>,
        contexts: &mut Contexts,
    ) -> Vec<Line> {
        let mut entries = self.with_needs(inferences);
        self.add_gains(&mut entries, items(sequent));
        if self.style.double_lines {
            entries.dedup_by(join_run);
        }
        let mut sides: Vec<_> = entries.iter().map(|entry| self.sides(entry)).collect();
        let premises: Vec<usize> = entries.iter().map(|it| it.inference.premises.len()).collect();
        contexts.shorten(&mut sides, &premises);
        let line = |(position, (entry, [left, right])): (usize, (&Entry, [Vec<Member>; 2]))| {
            let rest = (self.style.brief_sequents && position > 0).then(|| String::from("…"));
            let left = rest.clone().into_iter().chain(left.into_iter().map(|it| it.text));
            let right = right.into_iter().map(|it| it.text).chain(rest.clone());
            let mut sequent =
                [with_commas(left.collect()), vec!["⟹".into()], with_commas(right.collect())]
                    .concat();
            // The last ellipsis never gets a line of its own.
            let ending = rest.map(|_| sequent.split_off(sequent.len() - 2).join(" "));
            sequent.extend(ending);
            let (rule, is_double) = (self.rule(entry), entry.rules.len() > 1);
            Line { rule, is_double, premises: premises[position], sequent }
        };
        entries.iter().zip(sides).enumerate().map(line).collect()
    }

    /// Gives each inference the items that it and those above it use.
    fn with_needs(&self, inferences: Vec<Inference>) -> Vec<Entry> {
        let (mut entries, mut above) = (Vec::new(), Vec::<BTreeSet<Item>>::new());
        for mut inference in inferences.into_iter().rev() {
            let is_used = |item: &Item| above.last().is_some_and(|needs| needs.contains(item));
            if inference.role == Role::Helper && !inference.premises[0].iter().any(is_used) {
                continue;
            }
            let situation = &self.situations[inference.step];
            let mut uses = inference.uses.clone();
            if !self.style.plain_calculus {
                let relation = Relation { logic: self.logic, labels: &situation.labels };
                let sources = |&item: &Item| match item {
                    Item::R(x, y) => relation.edges((x, y)),
                    _ => vec![item],
                };
                uses = uses.iter().flat_map(sources).collect();
            }
            let mut needs: BTreeSet<Item> = uses.iter().copied().collect();
            if !self.style.brief_sequents {
                inference.uses = uses;
            }
            for gains in &inference.premises {
                let premise = above.pop().unwrap_or_default().into_iter();
                needs.extend(premise.filter_map(|item| self.source(item, gains, situation)));
            }
            let (shown, rules) = (needs.iter().copied().collect(), vec![inference.rule.clone()]);
            entries.push(Entry { inference, shown, added: Vec::new(), rules });
            above.push(needs);
        }
        entries.reverse();
        entries
    }

    /// The item of a conclusion from which an item of a premise comes, unless the rule adds it.
    fn source(&self, item: Item, gains: &[Item], situation: &Situation<'_>) -> Option<Item> {
        let original = |label| situation.original(label).filter(|_| !self.style.plain_calculus);
        match item {
            Item::R(x, y) if let (Some(x), Some(y)) = (original(x), original(y)) => {
                Some(Item::R(x, y))
            }
            _ if gains.contains(&item) => None,
            Item::Formula(x, fact) => Some(Item::Formula(original(x).unwrap_or(x), fact)),
            _ => Some(item),
        }
    }

    /// Adds what a line shows because of the inference below it.
    fn add_gains(&self, entries: &mut [Entry], root: Vec<Item>) {
        let mut pending = vec![(root, Role::Usual)];
        for (position, Entry { inference, shown, added, .. }) in entries.iter_mut().enumerate() {
            let (gains, role) = pending.pop().unwrap_or((Vec::new(), Role::Usual));
            if self.style.brief_sequents {
                *shown = [&gains[..], &inference.uses].concat();
            } else if position == 0 {
                shown.extend(&gains);
            } else if self.style.numbered_labels && !self.style.plain_calculus {
                // No starred rule uses ≤, but without primes it tells which label is a copy of which.
                let mentions = |label| {
                    shown.iter().any(|item| match *item {
                        Item::Formula(x, _) => x == label,
                        Item::R(x, y) | Item::Le(x, y) => x == label || y == label,
                    })
                };
                let tells = |item: &&Item| matches!(**item, Item::Le(_, copy) if mentions(copy));
                let order: Vec<Item> = gains.iter().filter(tells).copied().collect();
                shown.extend(order);
            }
            shown.sort_unstable();
            shown.dedup();
            if role == Role::Contraction && !self.style.brief_sequents {
                shown.insert(shown.partition_point(|item| *item < gains[0]), gains[0]);
            }
            *added = gains;
            pending.extend(
                inference.premises.iter().rev().map(|gains| (gains.clone(), inference.role)),
            );
        }
    }

    fn names(&self, entry: &Entry) -> Names<'_> {
        match self.style.numbered_labels {
            true => Names::Numbers,
            false => Names::lettered(self.letters, &self.situations[entry.inference.step].labels),
        }
    }

    fn sides(&self, entry: &Entry) -> [Vec<Member>; 2] {
        let (names, mut sides) = (self.names(entry), [Vec::new(), Vec::new()]);
        for item in &entry.shown {
            let (side, text) = match *item {
                Item::Le(x, y) => (0, format!("{}≤{}", names.of(x), names.of(y))),
                Item::R(x, y) => (0, format!("{}ℛ{}", names.of(x), names.of(y))),
                Item::Formula(x, fact) => {
                    let formula = self.formulas.text(fact.formula());
                    (usize::from(!fact.is_left()), format!("{}:{formula}", names.of(x)))
                }
            };
            let is_active = entry.inference.uses.contains(item) || entry.added.contains(item);
            sides[side].push(Member { text, is_active });
        }
        sides
    }

    fn rule(&self, entry: &Entry) -> String {
        let Entry { inference, rules, .. } = entry;
        match self.situations[inference.step].step {
            Step::Lemma { labels, .. }
                if inference.premises.is_empty() && labels.len() <= MOST_IMAGES =>
            {
                let names = self.names(entry);
                format!("{}« at »{}", rules[0], join(labels.iter().map(|&it| names.of(it)), ","))
            }
            _ => {
                let firsts = (0..rules.len()).filter(|&it| !rules[..it].contains(&rules[it]));
                join(firsts.map(|position| &rules[position]), ", ")
            }
        }
    }
}

/// Joins an inference to the one below it, if both have one premise.
fn join_run(upper: &mut Entry, lower: &mut Entry) -> bool {
    let is_run = upper.inference.premises.len() == 1 && lower.inference.premises.len() == 1;
    if is_run {
        lower.rules.append(&mut upper.rules);
        lower.inference.uses.append(&mut upper.inference.uses);
    }
    is_run
}

//! Follows a correct derivation step by step, and knows which step wrote each fact.

use super::Labels;
use crate::formula::{Fact, Table};
use is4_check::{FormulaId, Label, Lemma, LemmaLabel, Rule, Step};
use rustc_hash::FxHashMap;

pub fn root_sequent(goal: FormulaId) -> Vec<LemmaLabel> {
    vec![LemmaLabel { parent: None, allowed: true, left: Vec::new(), right: vec![goal] }]
}

pub fn premise_count(step: &Step) -> usize {
    match step {
        Step::Rule { rule: Rule::AndR | Rule::OrL | Rule::ImpL | Rule::Cut, .. } => 2,
        Step::Rule { rule, .. } if !matches!(rule, Rule::Id | Rule::BotL) => 1,
        _ => 0,
    }
}

/// For each step, the position after its subderivation. A second premise starts where the first ends.
pub fn subtree_ends(steps: &[Step]) -> Vec<usize> {
    ends_in_preorder(steps, premise_count)
}

/// The same for any tree that is listed in pre-order.
pub fn ends_in_preorder<T>(nodes: &[T], children: impl Fn(&T) -> usize) -> Vec<usize> {
    let mut ends = vec![0; nodes.len()];
    for (position, node) in nodes.iter().enumerate().rev() {
        ends[position] = (0..children(node)).fold(position + 1, |start, _| ends[start]);
    }
    ends
}

/// The facts that one premise of a rule gains.
pub fn gains(table: &Table, rule: Rule, formula: FormulaId, premise: usize) -> Vec<Fact> {
    let principal = Fact::principal(rule, formula);
    match rule {
        Rule::Serial => Vec::new(),
        Rule::Cut => vec![[Fact::right, Fact::left][premise](formula)],
        Rule::FourL | Rule::FourR => vec![principal],
        _ if table.branches(principal) => vec![table.pair(principal)[premise]],
        _ => table.parts(principal).collect(),
    }
}

/// The facts that a step needs.
pub fn uses(step: &Step, lemmas: &[Lemma]) -> Vec<(Label, Fact)> {
    match *step {
        Step::Rule { rule: Rule::Id, at, formula, .. } => {
            vec![(at, Fact::left(formula)), (at, Fact::right(formula))]
        }
        Step::Rule { rule: Rule::Serial | Rule::Cut, .. } => Vec::new(),
        Step::Rule { rule, at, formula, .. } => vec![(at, Fact::principal(rule, formula))],
        Step::Lemma { lemma, ref labels } => {
            let nodes = lemmas[lemma].sequent.iter().zip(labels);
            nodes
                .flat_map(|(node, &label)| {
                    Fact::of_sides(&node.left, &node.right).map(move |fact| (label, fact))
                })
                .collect()
        }
        _ => Vec::new(),
    }
}

/// A step and one of its premises.
pub type Premise = (usize, usize);

struct Waiting {
    step: usize,
    label: Label,
    fact: Fact,
    trail: usize,
    labels: usize,
}

pub struct Replay<'t> {
    table: &'t Table,
    pub labels: Labels,
    /// What first wrote each fact; `None` for those of the sequent. A lift's copies are not listed.
    writers: FxHashMap<(Label, Fact), Option<Premise>>,
    trail: Vec<(Label, Fact)>,
    waiting: Vec<Waiting>,
}

impl<'t> Replay<'t> {
    pub fn new(table: &'t Table, sequent: &[LemmaLabel]) -> Self {
        let mut writers = FxHashMap::default();
        for (position, label) in sequent.iter().enumerate() {
            writers.extend(
                Fact::of_sides(&label.left, &label.right)
                    .map(|fact| ((Label::new(position), fact), None)),
            );
        }
        Self {
            table,
            labels: Labels::new(sequent),
            writers,
            trail: Vec::new(),
            waiting: Vec::new(),
        }
    }

    /// If `label` holds `fact`: the label at which it was written, and by what.
    pub fn origin(&self, label: Label, fact: Fact) -> Option<(Label, Option<Premise>)> {
        let mut line = std::iter::successors(Some(label), |&label| {
            self.labels[label].past.filter(|_| fact.is_left())
        });
        line.find_map(|label| Some((label, *self.writers.get(&(label, fact))?)))
    }

    /// Moves past step number `position`, to the sequent of the next step.
    pub fn advance(&mut self, position: usize, step: &Step) {
        if let Step::Rule { rule, at, formula, to } = *step
            && premise_count(step) > 0
        {
            let label = self.labels.apply(rule, at, to);
            if premise_count(step) == 2 {
                let fact = gains(self.table, rule, formula, 1)[0];
                self.waiting.push(Waiting {
                    step: position,
                    label,
                    fact,
                    trail: self.trail.len(),
                    labels: self.labels.len(),
                });
            }
            gains(self.table, rule, formula, 0)
                .into_iter()
                .for_each(|fact| self.write(label, fact, (position, 0)));
        } else if let Some(Waiting { step, label, fact, trail, labels }) = self.waiting.pop() {
            self.trail.drain(trail..).for_each(|entry| _ = self.writers.remove(&entry));
            self.labels.truncate(labels);
            self.write(label, fact, (step, 1));
        }
    }

    fn write(&mut self, label: Label, fact: Fact, writer: Premise) {
        if self.origin(label, fact).is_none() {
            self.writers.insert((label, fact), Some(writer));
            self.trail.push((label, fact));
        }
    }
}

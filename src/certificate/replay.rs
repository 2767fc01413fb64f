//! Follows a correct derivation step by step, and knows which step wrote each fact.

use super::Labels;
use crate::formula::{Fact, Node, Table};
use is4_check::{FormulaId, Label, Lemma, LemmaLabel, Logic, Rule, Step};
use rustc_hash::FxHashMap;

pub fn root_sequent(goal: FormulaId) -> Vec<LemmaLabel> {
    vec![LemmaLabel { parent: None, allowed: true, left: Vec::new(), right: vec![goal] }]
}

pub fn premise_count(step: &Step) -> usize {
    match step {
        Step::Rule { rule: Rule::AndR | Rule::OrL | Rule::ImpL | Rule::Cut, .. } => 2,
        Step::Rule { rule, .. } if !matches!(rule, Rule::Id | Rule::BotL) => 1,
        Step::DiaK { .. } | Step::Axiom { .. } => 1,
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
fn gains(table: &Table, rule: Rule, formula: FormulaId, premise: usize) -> Vec<Fact> {
    let principal = Fact::principal(rule, formula);
    match rule {
        Rule::Serial => Vec::new(),
        Rule::Cut => vec![[Fact::right, Fact::left][premise](formula)],
        Rule::FourL | Rule::FourR => vec![principal],
        _ if table.branches(principal) => vec![table.pair(principal)[premise]],
        _ => table.parts(principal).collect(),
    }
}

/// The facts that one premise of a step gains, but for those that it carries into a new layer.
pub fn step_gains(logic: Logic, table: &Table, step: &Step, premise: usize) -> Vec<Fact> {
    match *step {
        Step::Rule { rule, formula, .. } => gains(table, rule, formula, premise),
        Step::DiaK { left, right, .. } => {
            let (left, right) = (left.map(Fact::left), right.map(Fact::right));
            let bodies = left.into_iter().chain(right).flat_map(|diamond| table.parts(diamond));
            bodies.chain(right.filter(|_| logic.has_4())).collect()
        }
        Step::Axiom { formula, .. } => vec![Fact::left(formula)],
        _ => Vec::new(),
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
        Step::DiaK { at, left, right } => {
            let diamonds = left.map(Fact::left).into_iter().chain(right.map(Fact::right));
            diamonds.map(|diamond| (at, diamond)).collect()
        }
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
    logic: Logic,
    table: &'t Table,
    pub labels: Labels,
    /// What first wrote each fact; `None` for those of the sequent. A lift's copies are not listed.
    /// A fact that `box_k` or `dia_k` carried has the writer of the box that it came from.
    writers: FxHashMap<(Label, Fact), Option<Premise>>,
    /// The box that each such fact came from.
    carried: FxHashMap<(Label, Fact), (Label, Fact)>,
    /// The keys of `writers`, oldest first.
    trail: Vec<(Label, Fact)>,
    waiting: Vec<Waiting>,
}

impl<'t> Replay<'t> {
    pub fn new(logic: Logic, table: &'t Table, sequent: &[LemmaLabel]) -> Self {
        let mut replay = Self {
            logic,
            table,
            labels: Labels::new(logic, sequent),
            writers: FxHashMap::default(),
            carried: FxHashMap::default(),
            trail: Vec::new(),
            waiting: Vec::new(),
        };
        for (position, label) in sequent.iter().enumerate() {
            for fact in Fact::of_sides(&label.left, &label.right) {
                replay.write(Label::new(position), fact, None);
            }
        }
        replay
    }

    /// If `label` holds `fact`: the label at which it was written, and by what.
    pub fn origin(&self, label: Label, fact: Fact) -> Option<(Label, Option<Premise>)> {
        let mut line = std::iter::successors(Some(label), |&label| {
            self.labels[label].past.filter(|_| fact.is_left())
        });
        line.find_map(|label| Some((label, *self.writers.get(&(label, fact))?)))
    }

    /// If `box_k` or `dia_k` carried `fact` to its new label: the principal label, and the box there.
    pub fn carried(&self, label: Label, fact: Fact) -> Option<(Label, Fact)> {
        self.carried.get(&(label, fact)).copied()
    }

    /// Moves past step number `position`, to the sequent of the next step.
    pub fn advance(&mut self, position: usize, step: &Step) {
        if premise_count(step) == 0 {
            return self.resume();
        }
        let label = self.labels.take(step).expect("a step with a premise writes to a label");
        if premise_count(step) == 2 {
            let fact = step_gains(self.logic, self.table, step, 1)[0];
            let (trail, labels) = (self.trail.len(), self.labels.len());
            self.waiting.push(Waiting { step: position, label, fact, trail, labels });
        }
        for fact in step_gains(self.logic, self.table, step, 0) {
            self.write(label, fact, Some((position, 0)));
        }
        if let Step::Rule { rule: Rule::BoxK, at, .. } | Step::DiaK { at, .. } = *step {
            self.carry_boxes(at, label);
        }
    }

    /// A branch is closed. Goes to the latest second premise that is waiting.
    fn resume(&mut self) {
        let Some(Waiting { step, label, fact, trail, labels }) = self.waiting.pop() else { return };
        for entry in self.trail.drain(trail..) {
            self.writers.remove(&entry);
            self.carried.remove(&entry);
        }
        self.labels.truncate(labels);
        self.write(label, fact, Some((step, 1)));
    }

    /// For each □C• at `from`, gives C• to `to`, and with 4 □C• too.
    fn carry_boxes(&mut self, from: Label, to: Label) {
        let pasts = std::iter::successors(Some(from), |&label| self.labels[label].past);
        let oldest = pasts.last().expect("the line starts with the label itself");
        // A constructive layer has one label, so the trail is sorted by label.
        let start = self.trail.partition_point(|&(label, _)| label < oldest);
        for position in start..self.trail.len() {
            let (_, boxed) = self.trail[position];
            let Node::Box(body) = self.table[boxed.formula()] else { continue };
            if !boxed.is_left() {
                continue;
            }
            let Some((_, writer)) = self.origin(from, boxed) else { continue };
            let kept = self.logic.has_4().then_some(boxed);
            for fact in [Fact::left(body)].into_iter().chain(kept) {
                if self.write(to, fact, writer) {
                    self.carried.insert((to, fact), (from, boxed));
                }
            }
        }
    }

    /// Returns whether the fact is new at the label.
    fn write(&mut self, label: Label, fact: Fact, writer: Option<Premise>) -> bool {
        let is_new = self.origin(label, fact).is_none();
        if is_new {
            self.writers.insert((label, fact), writer);
            self.trail.push((label, fact));
        }
        is_new
    }
}

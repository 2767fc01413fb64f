//! With b or 5, a label sends facts to earlier labels. Those decide on such facts in advance, by cuts.
//!
//! To the solver, a cut is one more fact with two premises: the fact that may be sent, and a *marker*
//! that it is absent. In a derivation the marker is the same formula on the other side. In the search
//! it is an atom, so it asks for no work and no lift copies it. A label with a marker *bars* the labels
//! that reach it from holding what would send the fact.

use super::policy::Policy;
use crate::formula::{Fact, Node, Table};
use is4_check::{FormulaId, Logic, Rule, Step};
use rustc_hash::FxHashMap;
use std::borrow::Cow;

#[derive(Clone, Copy)]
pub struct Cut {
    pub sent: Fact,
    pub marker: Fact,
    /// The fact that branches to the other two.
    pub choice: Fact,
    /// The cut is for labels less deep than this. No deeper one is sent the fact, and to have it
    /// there could make the tree grow for ever.
    pub depths: usize,
    /// The markers of the facts that send this one.
    bars: [Option<Fact>; 2],
}

#[derive(Default)]
pub struct Cuts {
    /// In the order of their rows, of which each has two.
    pub all: Vec<Cut>,
    by_sent: FxHashMap<Fact, usize>,
    /// With 5 and without t: the assumption that a label reaches itself, as all but the root do.
    pub looped: Option<Fact>,
    /// The rows before this one are formulas of the problem.
    first_row: usize,
}

impl Cuts {
    /// Adds the rows of the markers and the choices to `table`.
    pub fn new(logic: Logic, table: &mut Cow<'_, Table>, goal: FormulaId) -> Self {
        let mut cuts = Self { first_row: table.len(), ..Self::default() };
        let policy = Policy::of(logic);
        if !policy.sends_back() {
            return cuts;
        }
        let table = table.to_mut();
        let (occurs, depths) = (table.occurring(goal), modal_depths(table));
        let facts = (0..occurs.len()).map(Fact::new);
        for sender in
            facts.filter(|&fact| occurs[fact.index()] && table.spreads(fact)).collect::<Vec<_>>()
        {
            let mut add = |table: &mut Table, fact: Fact| {
                let room = depths[goal.index()].saturating_sub(depths[fact.formula().index()] + 1);
                cuts.add(table, fact, if policy.has_one_cluster() { usize::MAX } else { room })
            };
            let own = add(table, sender);
            for sent in policy.sent(table, sender).map(|sent| add(table, sent)).collect::<Vec<_>>()
            {
                cuts.all[sent].bars[usize::from(sent == own)] = Some(cuts.all[own].marker);
            }
        }
        cuts.looped = (policy.has_one_cluster() && !policy.reaches_itself)
            .then(|| Fact::right(table.atom("@")));
        cuts
    }

    fn add(&mut self, table: &mut Table, sent: Fact, depths: usize) -> usize {
        *self.by_sent.entry(sent).or_insert_with(|| {
            // No atom of a problem starts with a digit.
            let (marker, formula) = (table.atom(&sent.index().to_string()), sent.formula());
            let choice = match sent.is_left() {
                true => Fact::left(table.add(Node::Imp(marker, formula))),
                false => Fact::right(table.add(Node::And(formula, marker))),
            };
            self.all.push(Cut {
                sent,
                marker: Fact::right(marker),
                choice,
                depths,
                bars: [None; 2],
            });
            self.all.len() - 1
        })
    }

    /// The markers that a label with `facts` gives to each label that reaches it.
    pub fn bars(&self, facts: &[Fact]) -> impl Iterator<Item = Fact> {
        let markers = &facts[facts.partition_point(|&fact| self.is_of_problem(fact))..];
        markers
            .iter()
            .filter_map(|marker| self.owning(marker.formula()))
            .flat_map(|cut| cut.bars)
            .flatten()
    }

    /// The cut on a fact that spreads or is sent.
    pub fn on(&self, sent: Fact) -> &Cut {
        &self.all[self.position(sent)]
    }

    pub fn position(&self, sent: Fact) -> usize {
        self.by_sent[&sent]
    }

    /// The cut that a marker or a choice belongs to.
    pub fn owning(&self, formula: FormulaId) -> Option<&Cut> {
        self.all.get(formula.index().checked_sub(self.first_row)? / 2)
    }

    pub fn is_choice(&self, fact: Fact) -> bool {
        self.owning(fact.formula()).is_some_and(|cut| cut.choice == fact)
    }

    /// Whether a label assumes `fact` without holding it.
    pub fn is_tacit(&self, fact: Fact) -> bool {
        !self.is_of_problem(fact) && (self.is_choice(fact) || self.looped == Some(fact))
    }

    pub fn is_of_problem(&self, fact: Fact) -> bool {
        fact.formula().index() < self.first_row
    }

    /// What a fact stands for in a derivation. A tacit one stands for nothing.
    pub fn meaning(&self, fact: Fact) -> Option<Fact> {
        match self.owning(fact.formula()) {
            None => self.is_of_problem(fact).then_some(fact),
            Some(cut) => (fact == cut.marker).then_some(cut.sent.opposite()),
        }
    }

    /// Turns a step on a choice into a cut.
    pub fn translate(&self, step: &mut Step) {
        if let Step::Rule { rule, formula, .. } = step
            && let Some(cut) = self.owning(*formula)
        {
            (*rule, *formula) = (Rule::Cut, cut.sent.formula());
        }
    }
}

fn modal_depths(table: &Table) -> Vec<usize> {
    let mut depths: Vec<usize> = Vec::with_capacity(table.len());
    for id in table.ids() {
        let below = table[id].args().map(|arg| depths[arg.index()]).max().unwrap_or(0);
        depths.push(below + usize::from(matches!(table[id], Node::Box(_) | Node::Dia(_))));
    }
    depths
}

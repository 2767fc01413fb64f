//! Saturates one label, by conflict-driven learning.
//!
//! A variable is a fact. It is *present*, or *blocked* by a nogood: a set of facts that cannot hold
//! together. Only presence is ever decided, so every conflict resolves to a new nogood, with a
//! cut-free derivation. Nogoods hold at every label of every layer, so one solver serves them all.

mod analyze;
mod decide;
mod nogoods;
mod propagate;

pub use decide::Taste;

use super::facts::{Facts, Var};
use super::lemma::{LemmaId, Lemmas};
use super::rules::Rules;
use crate::budget::{Budget, Stop};
use crate::formula::{Fact, Node};
use decide::Cursor;
use nogoods::Nogoods;

const RESTART_INTERVAL: u32 = 64;

#[derive(Clone, Copy, PartialEq)]
enum Value {
    Unset,
    Present,
    Blocked,
}

/// Why a variable has its value, or what is in conflict.
#[derive(Clone, Copy)]
enum Reason {
    Assumed,
    Rule(u32),
    Nogood(u32),
}

#[derive(Clone, Copy)]
struct State {
    reason: Reason,
    /// Level 0 holds for good, level 1 has the assumptions, and each later level one decision.
    level: u32,
    /// Its place on the trail.
    position: u32,
    seen: bool,
    /// When the variable last took part in a conflict.
    stamp: usize,
}

const FRESH: State =
    State { reason: Reason::Assumed, level: 0, position: 0, seen: false, stamp: 0 };

pub enum Answer {
    /// A happy set of facts that has the assumptions and holds no nogood.
    Saturated(Facts),
    /// A nogood among the assumptions.
    Refuted(LemmaId),
}

pub struct Solver<'a> {
    rules: &'a Rules<'a>,
    budget: &'a Budget,
    values: Vec<Value>,
    states: Vec<State>,
    nogoods: Nogoods<'a>,
    trail: Vec<Var>,
    propagated: usize,
    /// For each level from 1: where it starts on the trail, and the cursor at that time.
    levels: Vec<(usize, Cursor)>,
    cursor: Cursor,
    /// The variables of this call's conflicts, latest last, and how many of them are yet to be tried.
    recent: Vec<Var>,
    untried: usize,
    /// The length of `recent` when it last had no repeats.
    compacted: usize,
    /// The calls so far, those with the greedy taste apart.
    calls: [usize; 2],
}

impl<'a> Solver<'a> {
    pub fn new(rules: &'a Rules<'a>, budget: &'a Budget) -> Self {
        let count = rules.table.fact_count();
        let mut solver = Self {
            rules,
            budget,
            values: vec![Value::Unset; count],
            states: vec![FRESH; count],
            nogoods: Nogoods::new(count, budget),
            trail: Vec::new(),
            propagated: 0,
            levels: Vec::new(),
            cursor: Cursor::default(),
            recent: Vec::new(),
            untried: 0,
            compacted: 0,
            calls: [0; 2],
        };
        for formula in rules.table.ids() {
            let clash = [Fact::left(formula), Fact::right(formula)];
            let clash = if rules.table[formula] == Node::False { &clash[..1] } else { &clash };
            if clash.iter().all(|fact| rules.occurs[fact.index()]) {
                solver.forbid(clash, None, LemmaId::identity(formula));
            }
        }
        for cut in &rules.cuts.all {
            solver.forbid(&[cut.sent, cut.marker], None, LemmaId::identity(cut.sent.formula()));
        }
        solver
    }

    /// The fact of a variable that is not a selector.
    pub fn fact(&self, var: Var) -> Option<Fact> {
        (var.index() < self.rules.table.fact_count()).then(|| Fact::new(var.index()))
    }

    pub fn new_selector(&mut self) -> Var {
        self.values.push(Value::Unset);
        self.states.push(FRESH);
        self.nogoods.add_var();
        Var(self.values.len() as u32 - 1)
    }

    /// The selector will never be assumed again, so its nogoods can go.
    pub fn retire(&mut self, selector: Var) {
        if self.value(selector) == Value::Unset {
            self.assign(selector, Value::Blocked, Reason::Assumed);
        }
    }

    /// Adds a nogood, which `lemma` derives.
    pub fn forbid(&mut self, facts: &[Fact], selector: Option<Var>, lemma: LemmaId) {
        let vars: Vec<Var> = facts.iter().copied().map(Var::from).chain(selector).collect();
        let nogood = self.nogoods.add(&vars, lemma, selector.map(|_| 0));
        if let [only] = vars[..]
            && self.value(only) == Value::Unset
        {
            self.assign(only, Value::Blocked, Reason::Nogood(nogood));
        }
    }

    pub fn solve(
        &mut self,
        facts: &[Fact],
        selectors: &[Var],
        taste: Taste,
        lemmas: &mut Lemmas<'_>,
    ) -> Result<Answer, Stop> {
        let assumptions: Vec<Var> =
            facts.iter().copied().map(Var::from).chain(selectors.iter().copied()).collect();
        self.calls[usize::from(taste == Taste::Greedy)] += 1;
        self.recent.clear();
        (self.untried, self.compacted) = (0, 0);
        let refutation = self.search(&assumptions, taste, lemmas);
        let answer = refutation.map(|found| {
            found.map_or_else(|| Answer::Saturated(self.justified(facts, taste)), Answer::Refuted)
        });
        self.backtrack(0);
        answer
    }

    fn search(
        &mut self,
        assumptions: &[Var],
        taste: Taste,
        lemmas: &mut Lemmas<'_>,
    ) -> Result<Option<LemmaId>, Stop> {
        let mut conflicts = 0_u32;
        loop {
            self.budget.spend(1)?;
            if let Some(conflict) = self.propagate() {
                let (vars, lemma) = self.analyze(conflict, lemmas);
                if self.level() <= 1 {
                    return Ok(Some(lemma));
                }
                self.learn(&vars, lemma);
                conflicts += 1;
                if conflicts.is_multiple_of(RESTART_INTERVAL) {
                    self.backtrack(1);
                }
            } else if self.level() == 0 || self.nogoods.is_crowded() {
                self.backtrack(0);
                self.reduce();
                if let Some(blocked) =
                    assumptions.iter().find(|&&var| self.value(var) == Value::Blocked)
                {
                    return Ok(Some(self.explain(*blocked, lemmas)));
                }
                self.assume(assumptions);
            } else if let Some(fact) = self.decide(taste) {
                self.assume(&[fact.into()]);
            } else {
                return Ok(None);
            }
        }
    }

    /// Opens a level.
    fn assume(&mut self, vars: &[Var]) {
        self.levels.push((self.trail.len(), self.cursor));
        if self.level() == 1 {
            self.cursor = Cursor::at(self.trail.len());
        }
        for &var in vars {
            if self.value(var) == Value::Unset {
                self.assign(var, Value::Present, Reason::Assumed);
            }
        }
    }

    /// Backjumps, and lets the new nogood block its first variable. The second is the next latest.
    fn learn(&mut self, vars: &[Var], lemma: LemmaId) {
        let mut levels: Vec<u32> = vars.iter().map(|var| self.states[var.index()].level).collect();
        self.backtrack(levels.get(1).map_or(0, |&level| level as usize));
        levels.sort_unstable();
        levels.dedup();
        let nogood = self.nogoods.add(vars, lemma, Some(levels.len() as u32));
        self.assign(vars[0], Value::Blocked, Reason::Nogood(nogood));
    }

    /// The place that a fact had on the trail when it last had a value.
    pub fn arrival(&self, fact: Fact) -> u32 {
        self.states[fact.index()].position
    }

    fn level(&self) -> usize {
        self.levels.len()
    }

    fn value(&self, var: impl Into<Var>) -> Value {
        self.values[var.into().index()]
    }

    fn assign(&mut self, var: impl Into<Var>, value: Value, reason: Reason) {
        let var = var.into();
        self.values[var.index()] = value;
        let state = &mut self.states[var.index()];
        (state.reason, state.level, state.position) =
            (reason, self.levels.len() as u32, self.trail.len() as u32);
        self.trail.push(var);
    }

    fn backtrack(&mut self, level: usize) {
        let Some(&(start, cursor)) = self.levels.get(level) else { return };
        for var in self.trail.drain(start..) {
            self.values[var.index()] = Value::Unset;
        }
        self.levels.truncate(level);
        (self.propagated, self.cursor, self.untried) = (start, cursor, self.recent.len());
    }
}

//! Decisions. Only an unhappy rule is branched on, so a label gets few facts that it does not need.

use super::{Solver, Value};
use crate::formula::Fact;
use crate::search::facts::{Facts, Var};
use crate::search::rules::LocalRule;
use is4_check::Rule;

/// A chain of wishes is granted anew after each lemma about its end, which is quadratic in its length.
/// So after the first few calls with a taste, every chain is broken after this many.
const WISH_CHAIN: u32 = 64;
const UNBROKEN_CALLS: usize = 8;

/// How to choose among the saturations of a label. Neither way suits all formulas.
///
/// Both first grant *wishes*: facts that make the label its own witness. No rule demands them, but a
/// derivation never rests on a decision.
#[derive(Clone, Copy, PartialEq)]
pub enum Taste {
    /// Wishes for A⊃B° only, and takes the cheaper premise of each rule.
    Sparing,
    /// With t, wishes for □A° and ◇A• too. It takes the consequent of A⊃B• where it can.
    Greedy,
    /// Each choice goes by the toss of a coin, with this seed. It serves to find other proofs.
    Tossed(u32),
}

impl Taste {
    /// The same for a fact each time, and 0 unless it is tossed for.
    pub fn toss(self, fact: Fact) -> u32 {
        let Self::Tossed(seed) = self else { return 0 };
        fastrand::Rng::with_seed((u64::from(seed) << 32) + fact.index() as u64).u32(..)
    }
}

/// Every rule before this point of the trail is happy.
#[derive(Clone, Copy, Default)]
pub struct Cursor {
    position: usize,
    rule: usize,
    /// Every wish before this point is granted or blocked.
    wish: usize,
    /// Every cut before this point is decided.
    cut: usize,
}

impl Cursor {
    pub fn at(position: usize) -> Self {
        Self { position, rule: 0, wish: position, cut: position }
    }
}

impl Solver<'_> {
    pub(super) fn decide(&mut self, taste: Taste) -> Option<Fact> {
        self.recent_premise()
            .or_else(|| self.oldest_wish(taste))
            .or_else(|| self.oldest_premise(taste))
            .or_else(|| self.oldest_marker())
    }

    /// Cuts come last, when it is known what the label needs, and then say that the rest is absent.
    fn oldest_marker(&mut self) -> Option<Fact> {
        let rules = self.rules;
        let assumed = self.levels.get(1).map_or(self.trail.len(), |level| level.0);
        while self.cursor.cut < assumed && !rules.cuts.all.is_empty() {
            let fact = self.fact(self.trail[self.cursor.cut]);
            if let Some(choice) = fact.filter(|&fact| rules.cuts.is_choice(fact))
                && self.is_unhappy(rules.all[rules.by_trigger[choice.index()][0] as usize])
            {
                return rules.table.parts(choice).find(|&part| !rules.cuts.is_of_problem(part));
            }
            self.cursor.cut += 1;
        }
        None
    }

    fn oldest_wish(&mut self, taste: Taste) -> Option<Fact> {
        while let Some(&var) = self.trail.get(self.cursor.wish) {
            let wishes = self
                .fact(var)
                .filter(|_| self.value(var) == Value::Present)
                .and_then(|fact| self.wishes(fact, taste));
            if let Some(wish) =
                wishes.into_iter().flatten().find(|&part| self.value(part) == Value::Unset)
            {
                return Some(wish);
            }
            self.cursor.wish += 1;
        }
        None
    }

    /// The premise of an unhappy rule that was last in a conflict.
    fn recent_premise(&mut self) -> Option<Fact> {
        while self.untried > 0 {
            self.untried -= 1;
            let var = self.recent[self.untried];
            self.budget.count(1);
            if self.states[var.index()].stamp == self.untried
                && self.value(var) == Value::Unset
                && let Some(fact) = self.fact(var)
                && self.rules.cuts.is_of_problem(fact)
                && self.rules.by_premise[fact.index()]
                    .iter()
                    .map(|&rule| self.rules.all[rule as usize])
                    .any(|rule| {
                        self.is_unhappy(rule) && self.rules.cuts.is_of_problem(rule.trigger)
                    })
            {
                return Some(fact);
            }
        }
        None
    }

    fn oldest_premise(&mut self, taste: Taste) -> Option<Fact> {
        let rules = self.rules;
        while let Some(&var) = self.trail.get(self.cursor.position) {
            let fact = self.fact(var).filter(|&fact| rules.cuts.is_of_problem(fact));
            if let Some(fact) = fact.filter(|_| self.value(var) == Value::Present) {
                while let Some(&position) = rules.by_trigger[fact.index()].get(self.cursor.rule) {
                    let rule = rules.all[position as usize];
                    self.budget.count(1);
                    if self.is_unhappy(rule) {
                        return Some(self.preferred(rule, taste));
                    }
                    self.cursor.rule += 1;
                }
            }
            (self.cursor.position, self.cursor.rule) = (self.cursor.position + 1, 0);
        }
        None
    }

    fn is_unhappy(&self, rule: LocalRule) -> bool {
        let unset = |fact: Fact| self.value(fact) == Value::Unset;
        self.value(rule.trigger) == Value::Present
            && unset(rule.first)
            && rule.second.is_some_and(unset)
    }

    fn preferred(&self, rule: LocalRule, taste: Taste) -> Fact {
        let second = rule.second.unwrap_or(rule.first);
        let cost = |fact: Fact| self.rules.cost[fact.index()];
        let consequent =
            taste == Taste::Greedy && self.rules.table.rule(rule.principal) == Some(Rule::ImpL);
        let is_better = consequent || cost(second) < cost(rule.first);
        if is_better == taste.toss(rule.principal).is_multiple_of(2) { second } else { rule.first }
    }

    /// The facts that would make this label a witness for `fact`, unless one is blocked.
    fn wishes(&self, fact: Fact, taste: Taste) -> Option<[Fact; 2]> {
        let breaks_chain = self.calls[usize::from(taste == Taste::Greedy)] > UNBROKEN_CALLS
            && self.rules.lifts(fact)
            && self.rules.lift_depth[fact.index()].is_multiple_of(WISH_CHAIN);
        let modal = taste == Taste::Greedy && self.rules.policy.reaches_itself;
        let wanted = match self.rules.table.rule(fact)? {
            Rule::ImpR => {
                self.rules.lifts(fact) && !breaks_chain && taste.toss(fact).is_multiple_of(2)
            }
            Rule::BoxR => modal && !breaks_chain,
            Rule::DiaL => modal,
            _ => false,
        };
        wanted
            .then(|| self.rules.table.pair(fact))
            .filter(|parts| parts.iter().all(|&part| self.value(part) != Value::Blocked))
    }

    /// Moves the variables of a conflict to the front of the queue, in their old order.
    pub(super) fn bump(&mut self, vars: &mut [Var]) {
        if self.level() <= 1 {
            return;
        }
        if self.recent.len() > 2 * self.compacted + 64 {
            let live = self
                .recent
                .iter()
                .enumerate()
                .filter(|&(stamp, var)| self.states[var.index()].stamp == stamp);
            self.recent = live.map(|(_, &var)| var).collect();
            self.compacted = self.recent.len();
            self.recent
                .iter()
                .enumerate()
                .for_each(|(stamp, var)| self.states[var.index()].stamp = stamp);
        }
        vars.sort_unstable_by_key(|var| (self.states[var.index()].stamp, *var));
        for &var in &*vars {
            self.states[var.index()].stamp = self.recent.len();
            self.recent.push(var);
        }
    }

    /// The present facts that the assumptions need: one premise of each rule, and the wishes.
    pub(super) fn justified(&mut self, assumptions: &[Fact], taste: Taste) -> Facts {
        let rules = self.rules;
        let (mut kept, mut fresh, mut choices) = (Vec::new(), assumptions.to_vec(), Vec::new());
        loop {
            while let Some(fact) = fresh.pop() {
                if std::mem::replace(&mut self.states[fact.index()].seen, true) {
                    continue;
                }
                kept.push(fact);
                fresh.extend(self.wishes(fact, taste).into_iter().flatten());
                for rule in rules.by_trigger[fact.index()]
                    .iter()
                    .map(|&position| rules.all[position as usize])
                {
                    match rule.second.filter(|&second| self.value(second) == Value::Present) {
                        Some(second) if self.value(rule.first) == Value::Present => {
                            choices.push((rule, second))
                        }
                        only => fresh.push(only.unwrap_or(rule.first)),
                    }
                }
            }
            let Some((rule, second)) = choices.pop() else { break };
            if !self.states[rule.first.index()].seen && !self.states[second.index()].seen {
                fresh.push(self.preferred(rule, taste));
            }
        }
        kept.iter().for_each(|fact| self.states[fact.index()].seen = false);
        self.budget.count(20 + 6 * kept.len());
        kept.into_iter().filter(|&fact| !rules.cuts.is_tacit(fact)).collect()
    }
}

//! Propagation: the rules forwards and backwards, and the watched nogoods.

use super::nogoods::Watch;
use super::{Reason, Solver, Value};
use crate::formula::Fact;
use crate::search::facts::Var;

impl Solver<'_> {
    /// Runs to a fixed point, or to a rule or a nogood that is violated.
    pub(super) fn propagate(&mut self) -> Option<Reason> {
        let rules = self.rules;
        while let Some(&var) = self.trail.get(self.propagated) {
            self.propagated += 1;
            let present = self.value(var) == Value::Present;
            if present && let Some(conflict) = self.visit_watches(var) {
                return Some(conflict);
            }
            let lists = if present { &rules.by_trigger } else { &rules.by_premise };
            let Some(positions) = lists.get(var.index()) else { continue };
            self.budget.count(1 + positions.len());
            if let Some(&position) = positions.iter().find(|&&position| !self.enforce(position)) {
                return Some(Reason::Rule(position));
            }
        }
        None
    }

    /// Draws what follows from one rule. Returns false if it is violated.
    fn enforce(&mut self, position: u32) -> bool {
        let rule = self.rules.all[position as usize];
        let open =
            |premise: Option<Fact>| premise.filter(|&fact| self.value(fact) != Value::Blocked);
        match (self.value(rule.trigger), open(Some(rule.first)), open(rule.second)) {
            (Value::Present, None, None) => return false,
            (Value::Present, Some(only), None) | (Value::Present, None, Some(only))
                if self.value(only) == Value::Unset =>
            {
                self.assign(only, Value::Present, Reason::Rule(position));
            }
            // A shared fact is blocked only by a nogood, so that its refutation is written once.
            (Value::Unset, None, None)
                if self.rules.by_premise[rule.trigger.index()].len() == 1 =>
            {
                self.assign(rule.trigger, Value::Blocked, Reason::Rule(position));
            }
            _ => {}
        }
        true
    }

    fn visit_watches(&mut self, var: Var) -> Option<Reason> {
        let mut watches = std::mem::take(&mut self.nogoods.watches[var.index()]);
        let mut conflict = None;
        let mut work = watches.len();
        watches.retain_mut(|watch| {
            if conflict.is_some() || self.value(watch.blocker) == Value::Blocked {
                return true;
            }
            let span = self.nogoods.span(watch.nogood);
            let vars = &mut self.nogoods.vars[span];
            if vars[0] == var {
                vars.swap(0, 1);
            }
            let other = vars[0];
            watch.blocker = other;
            if self.values[other.index()] == Value::Blocked {
                return true;
            }
            work += 2 + vars.len() / 8;
            if let Some(free) =
                vars[2..].iter().position(|var| self.values[var.index()] != Value::Present)
            {
                vars.swap(1, free + 2);
                self.nogoods.watches[vars[1].index()]
                    .push(Watch { nogood: watch.nogood, blocker: other });
                return false;
            }
            match self.value(other) {
                Value::Present => conflict = Some(Reason::Nogood(watch.nogood)),
                _ => self.assign(other, Value::Blocked, Reason::Nogood(watch.nogood)),
            }
            true
        });
        self.nogoods.watches[var.index()] = watches;
        self.budget.count(work);
        conflict
    }
}

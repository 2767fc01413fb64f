//! Unit propagation, with two watched literals.
//!
//! A clause can say something new only when all its literals but one are false. So it is enough to
//! watch two that are not, and to look at the clause when one of them becomes false. Then another takes
//! its place, if there is one. Backtracking only unassigns literals, and so needs no work here.
//!
//! One kind of unit is left unassigned: the trigger of a rule that may not block it. The rule goes on
//! watching that trigger, and is in conflict as soon as it is present.

use super::Solver;
use super::clauses::{ClauseId, Watch};
use super::trail::{Lit, Reason, Value};

impl Solver<'_> {
    /// Runs to a fixed point, or to a clause whose literals are all false.
    pub(super) fn propagate(&mut self) -> Option<ClauseId> {
        let mut work = 0;
        let mut conflict = None;
        while conflict.is_none()
            && let Some(lit) = self.trail.next_to_propagate()
        {
            work += 2;
            if !self.clauses.watches_mut(!lit).is_empty() {
                conflict = self.visit_watches(!lit, &mut work);
            }
        }
        self.budget.count(work);
        conflict
    }

    /// Looks at the clauses that watch a literal which has become false.
    fn visit_watches(&mut self, falsified: Lit, work: &mut usize) -> Option<ClauseId> {
        let mut watches = std::mem::take(self.clauses.watches_mut(falsified));
        let mut conflict = None;
        // The watches before `kept` stay, and those from `next` on are yet to be looked at.
        let mut kept = 0;
        let mut next = 0;
        while let Some(&(mut watch)) = watches.get(next) {
            next += 1;
            if self.trail.value(watch.blocker) != Value::True && !watch.is_binary() {
                *work += 2;
                if self.move_watch(&mut watch, falsified) {
                    continue;
                }
            }
            watches[kept] = watch;
            kept += 1;
            // The blocking literal is true, or else it is the only one of the clause that may be.
            let (last, clause) = (watch.blocker, watch.clause());
            match self.trail.value(last) {
                Value::True => {}
                Value::False => {
                    conflict = Some(clause);
                    break;
                }
                Value::Unassigned => {
                    if watch.is_binary() || last.is_present() || self.clauses.may_block(clause) {
                        self.trail.assign(last, Reason::Clause(clause));
                    }
                }
            }
        }
        *work += next;
        watches.drain(kept..next);
        *self.clauses.watches_mut(falsified) = watches;
        conflict
    }

    /// Makes the clause's other watched literal the blocking one. Unless that is true, tries to watch a
    /// third literal in place of `falsified`, and returns whether it could.
    fn move_watch(&mut self, watch: &mut Watch, falsified: Lit) -> bool {
        let [first, second, rest @ ..] = self.clauses.lits_mut(watch.clause()) else {
            unreachable!("a clause has two literals or more")
        };
        debug_assert!(*first == falsified || *second == falsified, "the first two are watched");
        // This picks the other of the two without a branch, which would be hard to predict.
        let other = Lit(first.0 ^ second.0 ^ falsified.0);
        watch.blocker = other;
        if self.trail.value(other) == Value::True {
            return false;
        }
        let Some(free) = rest.iter_mut().find(|lit| self.trail.value(**lit) != Value::False) else {
            return false;
        };
        let replacement = std::mem::replace(free, falsified);
        *first = other;
        *second = replacement;
        self.clauses.watch(replacement, *watch);
        true
    }
}

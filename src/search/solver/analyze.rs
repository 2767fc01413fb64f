//! Conflict analysis. It yields a nogood and its derivation together.
//!
//! The derivation is a spine of the rules that made facts present, in the order of the trail. The
//! other premise of each was blocked, and is closed by the nogoods that blocked it.

use super::{Reason, Solver, Value};
use crate::formula::Fact;
use crate::search::facts::Var;
use crate::search::lemma::{Lemma, LemmaId, Lemmas, LocalStep};
use std::ops::Range;

/// A rule of the spine, with the steps that close its blocked premise.
struct Vertebra {
    principal: Fact,
    blocked_first: bool,
    closing: Range<usize>,
}

#[derive(Default)]
struct Analysis {
    /// The present variables that the derivation uses: all of them, those of earlier levels, and the
    /// number of those at this level that are still to be looked at.
    seen: Vec<Var>,
    nogood: Vec<Var>,
    pending: usize,
    /// Latest first.
    spine: Vec<Vertebra>,
    closings: Vec<LocalStep>,
}

impl Solver<'_> {
    /// Resolves to the first unique implication point; at level 1, to the assumptions.
    pub(super) fn analyze(
        &mut self,
        conflict: Reason,
        lemmas: &mut Lemmas<'_>,
    ) -> (Vec<Var>, LemmaId) {
        let mut analysis = Analysis::default();
        let end = self.close(conflict, &mut analysis);
        let mut position = self.trail.len();
        while analysis.pending > 0 {
            position -= 1;
            let var = self.trail[position];
            let state = self.states[var.index()];
            if !state.seen {
                continue;
            }
            analysis.pending -= 1;
            match state.reason {
                Reason::Rule(rule) if analysis.pending > 0 || self.level() == 1 => {
                    self.resolve(var, rule, &mut analysis)
                }
                _ => analysis.nogood.push(var),
            }
        }
        self.minimize(&mut analysis);
        self.record(analysis, end, lemmas)
    }

    /// The nogood for an assumption that is blocked at level 0.
    pub(super) fn explain(&mut self, var: Var, lemmas: &mut Lemmas<'_>) -> LemmaId {
        let mut analysis = Analysis { nogood: vec![var], ..Analysis::default() };
        let end = self.close(self.states[var.index()].reason, &mut analysis);
        self.record(analysis, end, lemmas).1
    }

    /// Puts the rule that made `var` present on the spine.
    fn resolve(&mut self, var: Var, position: u32, analysis: &mut Analysis) {
        let rule = self.rules.all[position as usize];
        self.touch(rule.trigger.into(), analysis);
        let blocked_first = Var::from(rule.first) != var;
        let blocked = if blocked_first { Some(rule.first) } else { rule.second };
        let closing =
            blocked.map_or(0..0, |fact| self.close(self.states[fact.index()].reason, analysis));
        analysis.spine.push(Vertebra { principal: rule.principal, blocked_first, closing });
    }

    /// Drops each fact of the nogood that one rule derives from the others. The rest go latest first.
    fn minimize(&mut self, analysis: &mut Analysis) {
        let mut candidates = std::mem::take(&mut analysis.nogood);
        candidates.sort_unstable_by_key(|var| std::cmp::Reverse(self.states[var.index()].position));
        for var in candidates {
            match self.states[var.index()].reason {
                Reason::Rule(rule) if !analysis.nogood.is_empty() && self.is_implied(rule) => {
                    self.resolve(var, rule, analysis)
                }
                _ => analysis.nogood.push(var),
            }
        }
    }

    fn is_implied(&self, position: u32) -> bool {
        let rule = self.rules.all[position as usize];
        let known = |var: Var| self.states[var.index()].seen;
        let closed = |fact: Fact| match self.states[fact.index()].reason {
            _ if self.value(fact) == Value::Present => true,
            Reason::Nogood(nogood) => self.nogoods.vars[self.nogoods.span(nogood)]
                .iter()
                .all(|&var| var == fact.into() || known(var)),
            _ => false,
        };
        known(rule.trigger.into()) && closed(rule.first) && rule.second.is_none_or(closed)
    }

    /// Writes the steps that close a branch on which `reason` is violated.
    fn close(&mut self, reason: Reason, analysis: &mut Analysis) -> Range<usize> {
        let start = analysis.closings.len();
        let (mut next, mut waiting) = (Some(reason), Vec::new());
        while let Some(reason) = next.take().or_else(|| waiting.pop()) {
            match reason {
                Reason::Rule(position) => {
                    let rule = self.rules.all[position as usize];
                    analysis.closings.push(LocalStep::Rule(rule.principal));
                    self.touch(rule.trigger.into(), analysis);
                    waiting.extend(rule.second.map(|fact| self.states[fact.index()].reason));
                    next = Some(self.states[rule.first.index()].reason);
                }
                Reason::Nogood(nogood) => {
                    self.nogoods.all[nogood as usize].used = true;
                    analysis
                        .closings
                        .push(LocalStep::Cite(self.nogoods.all[nogood as usize].lemma));
                    self.nogoods
                        .span(nogood)
                        .for_each(|position| self.touch(self.nogoods.vars[position], analysis));
                }
                Reason::Assumed => {
                    unreachable!("only a retired selector is blocked without a reason")
                }
            }
        }
        start..analysis.closings.len()
    }

    fn touch(&mut self, var: Var, analysis: &mut Analysis) {
        let state = &mut self.states[var.index()];
        if self.values[var.index()] != Value::Present || std::mem::replace(&mut state.seen, true) {
            return;
        }
        analysis.seen.push(var);
        if state.level as usize == self.levels.len() {
            analysis.pending += 1
        } else {
            analysis.nogood.push(var)
        }
    }

    fn record(
        &mut self,
        analysis: Analysis,
        end: Range<usize>,
        lemmas: &mut Lemmas<'_>,
    ) -> (Vec<Var>, LemmaId) {
        let Analysis { mut seen, nogood, spine, closings, .. } = analysis;
        seen.iter().for_each(|var| self.states[var.index()].seen = false);
        self.budget.count(50 + 4 * (seen.len() + closings.len()));
        self.bump(&mut seen);
        let mut steps = Vec::with_capacity(spine.len() + closings.len());
        for vertebra in spine.iter().rev() {
            steps.push(LocalStep::Rule(vertebra.principal));
            if vertebra.blocked_first {
                steps.extend(&closings[vertebra.closing.clone()]);
            }
        }
        steps.extend(&closings[end]);
        for vertebra in spine.iter().filter(|vertebra| !vertebra.blocked_first) {
            steps.extend(&closings[vertebra.closing.clone()]);
        }
        let conditional = nogood.iter().any(|&var| self.fact(var).is_none());
        let lemma = lemmas.add(Lemma::Local {
            vars: nogood.as_slice().into(),
            steps: steps.into(),
            conditional,
            looped: self.rules.cuts.looped.is_some_and(|fact| nogood.contains(&fact.into())),
        });
        (nogood, lemma)
    }
}

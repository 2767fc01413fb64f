//! Definition "Semi-saturation": ∧•, ∨°, □• and ◇°, and the branching ∨•, ∧° and ⊃•.
//!
//! The order is free. Facts travel round a cluster last, so that an axiom that needs no unfolding
//! is found first.

use super::derivation::Inference;
use super::layer::{Label, Line, StepId};
use super::sequent::{Action, Run, Written};
use crate::budget::Unknown;
use crate::formula::{Fact, Node};
use is4_check::Rule;

/// An instance of id or ⊥•, with the steps that it rests on.
pub struct Axiom {
    pub inference: Inference,
    pub rests_on: Vec<StepId>,
}

impl Run<'_> {
    pub fn semi_saturate(&mut self) -> Result<Option<Axiom>, Unknown> {
        loop {
            self.budget.work(8)?;
            let top = self.top_mut();
            let progress = &mut top.progress;
            if let Some(&written) = top.written.get(progress.unpacked) {
                progress.unpacked += 1;
                if let Some(axiom) = self.axiom(written) {
                    return Ok(Some(axiom));
                }
                self.unpack(written);
            } else if let Some(&written) = top.written.get(progress.branched) {
                progress.branched += 1;
                self.branch(written);
            } else if let Some(&written) = top.written.get(progress.looped) {
                progress.looped += 1;
                self.spread(written, false);
            } else {
                return Ok(None);
            }
        }
    }

    fn axiom(&mut self, Written { label, fact, .. }: Written) -> Option<Axiom> {
        let rule = match self.table[fact.formula()] {
            Node::False if fact.is_left() => Rule::BotL,
            Node::Atom(_) if self.layer().holds(label, fact.opposite()) => Rule::Id,
            _ => return None,
        };
        let mut rests_on = self.support(label, fact, label);
        rests_on.extend(self.writer(label, fact.opposite()).filter(|_| rule == Rule::Id));
        self.note_axiom(label, fact);
        Some(Axiom { inference: self.inference(rule, label, fact, label), rests_on })
    }

    /// Cases 1 to 4, at the label itself.
    fn unpack(&mut self, written: Written) {
        let Written { label, fact, .. } = written;
        let Some(rule @ (Rule::AndL | Rule::OrR | Rule::BoxL | Rule::DiaR)) = self.table.rule(fact)
        else {
            return;
        };
        if !self.table.parts(fact).all(|part| self.layer().holds(label, part)) {
            self.push_step(
                Action::Infer(self.inference(rule, label, fact, label)),
                self.support(label, fact, label),
            );
            self.table.parts(fact).for_each(|part| self.write(label, part, false));
            self.note_semi_saturation(label, fact, label, self.table.parts(fact).collect());
        }
        self.spread(written, true);
    }

    /// Cases 3 and 4, along the edges of the derivation's tree (`proper`) or along the others.
    fn spread(&mut self, Written { label, fact, arrived }: Written, proper: bool) {
        if arrived || !self.table.spreads(fact) {
            return;
        }
        self.budget.count(4 * self.layer().len());
        for target in self.layer().successors(label) {
            if self.is_ancestor_line(self.line(label), self.line(target)) == proper {
                self.pass_on(label, fact, target, proper);
            }
        }
    }

    /// The 4-rules. A step that is not `proper` also rests on the substitution that made its edge.
    pub fn pass_on(&mut self, from: Label, fact: Fact, to: Label, proper: bool) {
        if self.layer().holds(to, fact) {
            return;
        }
        let mut rests_on = self.support(from, fact, to);
        rests_on.extend(self.layer().nodes[from].looped_by.filter(|_| !proper));
        let rule = if fact.is_left() { Rule::FourL } else { Rule::FourR };
        self.push_step(Action::Infer(self.inference(rule, from, fact, to)), rests_on);
        self.write(to, fact, true);
        self.note_semi_saturation(from, fact, to, vec![fact]);
    }

    fn is_ancestor_line(&self, ancestor: Line, mut line: Line) -> bool {
        while line > ancestor {
            line = self.lines[line].parent;
        }
        line == ancestor
    }

    /// Cases 5 to 7. The premise that asks for less is tried first, unless the plan varies that.
    fn branch(&mut self, Written { label, fact, .. }: Written) {
        let Some(rule) = self.table.rule(fact).filter(|_| self.table.branches(fact)) else {
            return;
        };
        let parts = self.table.pair(fact);
        if !parts.iter().any(|&part| self.layer().holds(label, part)) {
            let [first, second] = parts.map(|part| self.weight(label, part));
            let action = Action::Branch {
                inference: self.inference(rule, label, fact, label),
                label,
                premise: usize::from((second <= first) != self.plan.swaps_premises(fact)),
                first: None,
            };
            self.take_premise(action, self.support(label, fact, label));
        }
    }

    /// About how many new labels a fact asks for, from its outermost connectives.
    fn weight(&self, label: Label, fact: Fact) -> usize {
        let mut weight = 0;
        let mut pending = vec![fact];
        for _ in 0..16 {
            let Some(fact) = pending.pop().filter(|&fact| !self.layer().holds(label, fact)) else {
                continue;
            };
            weight += usize::from(self.table.lifts(fact)) * 2
                + usize::from(self.table.rule(fact) == Some(Rule::DiaL));
            pending.extend(self.table.parts(fact));
        }
        weight
    }

    pub fn take_premise(&mut self, action: Action, rests_on: Vec<StepId>) {
        let Action::Branch { inference, label, premise, ref first } = action else { return };
        let again = first.is_some();
        self.push_step(action, rests_on);
        self.write(label, self.table.pair(inference.principal)[premise], false);
        self.note_branch(label, inference.principal, premise, again);
    }
}

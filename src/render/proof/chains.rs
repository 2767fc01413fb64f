//! Takes A ∧ B ∧ C on the left, or A ∨ B ∨ C on the right, apart at once. A certificate may leave
//! A ∧ B whole for a while, but to a reader that is no part of the formula. The certificate's own step
//! then gains nothing, and is dropped.

use super::inference::{Inference, Item};
use super::rules::Kind;
use is4_check::{FormulaId, Rule, Step};

/// A longer derivation keeps its order, since each of its steps could bring on all the others.
const MOST_STEPS: usize = 200;

pub struct Chains {
    /// The links that the derivation splits somewhere.
    splits: Vec<(Rule, FormulaId)>,
    /// The splits that are due before its next step.
    due: Vec<Step>,
}

impl Chains {
    pub fn of(steps: &[Step]) -> Self {
        let split = |step: &Step| match *step {
            Step::Rule { rule: rule @ (Rule::AndL | Rule::OrR), formula, .. } => {
                Some((rule, formula))
            }
            _ => None,
        };
        let steps = if steps.len() <= MOST_STEPS { steps } else { &[] };
        Self { splits: steps.iter().filter_map(split).collect(), due: Vec::new() }
    }

    /// If `inference` splits a chain, the links that it leaves are due.
    pub fn note(&mut self, inference: &Inference) {
        let Some(gains) = inference.premises.first() else { return self.due.clear() };
        let Kind::Rule(rule @ (Rule::AndL | Rule::OrR)) = inference.kind else { return };
        if inference.idle.is_some() {
            return;
        }
        for &gain in gains.iter().rev() {
            if let Item::Formula(at, fact) = gain
                && self.splits.contains(&(rule, fact.formula()))
            {
                self.due.push(Step::Rule { rule, at, formula: fact.formula(), to: at });
            }
        }
    }

    pub fn next_due(&mut self) -> Option<Step> {
        self.due.pop()
    }
}

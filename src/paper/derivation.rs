//! The tidy labIS4≤\* derivation of a refutation (Section 9).

use super::layer::{Line, StepId};
use crate::certificate::Labels;
use crate::formula::Fact;
use is4_check::{FormulaId, Label, Proof, Rule, Step};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// One application of a rule of labIS4≤\*.
#[derive(Clone, Copy)]
pub struct Inference {
    pub rule: Rule,
    pub principal: Fact,
    pub at: Line,
    /// The line that is written to, or that the rule makes.
    pub to: Line,
}

/// A derivation of the sequent at some point of the branch, and the earlier steps that it uses.
pub struct Refutation {
    root: usize,
    pub rests_on: BTreeSet<StepId>,
}

/// Inferences, each with the positions of its premises.
#[derive(Default)]
pub struct Derivations(Vec<(Inference, [Option<usize>; 2])>);

impl Derivations {
    pub fn axiom(&mut self, inference: Inference) -> Refutation {
        self.0.push((inference, [None, None]));
        Refutation { root: self.0.len() - 1, rests_on: BTreeSet::new() }
    }

    pub fn infer(
        &mut self,
        inference: Inference,
        mut first: Refutation,
        second: Option<Refutation>,
    ) -> Refutation {
        self.0.push((inference, [Some(first.root), second.as_ref().map(|second| second.root)]));
        first.rests_on.extend(second.into_iter().flat_map(|second| second.rests_on));
        Refutation { root: self.0.len() - 1, rests_on: first.rests_on }
    }

    /// Numbers the labels. `None` if a step uses an edge that the tree does not have.
    ///
    /// Every step is in the latest layer, where each line keeps its position through all lifts.
    pub fn proof(&self, refutation: &Refutation) -> Option<Proof> {
        let mut labels =
            Labels::new(is4_check::Logic::IS4, &crate::certificate::root_sequent(FormulaId(0)));
        let mut positions: FxHashMap<Line, usize> = FxHashMap::from_iter([(0, 0)]);
        let mut steps = Vec::new();
        let mut pending = vec![(refutation.root, 1)];
        while let Some((node, label_count)) = pending.pop() {
            let (Inference { rule, principal, at, to }, premises) = self.0[node];
            labels.truncate(label_count);
            let first = labels[Label::new(label_count - 1)].layer.index();
            let label =
                |line: Line| positions.get(&line).map(|position| Label::new(first + position));
            let (x, y) = (label(at)?, label(if rule.reaches() { to } else { at })?);
            if !labels.reaches(x, y) {
                return None;
            }
            if matches!(rule, Rule::DiaL | Rule::BoxR) {
                positions.insert(to, label_count - first);
            }
            labels.apply(rule, x, y);
            steps.push(Step::Rule { rule, at: x, formula: principal.formula(), to: y });
            pending.extend(
                premises.into_iter().flatten().rev().map(|premise| (premise, labels.len())),
            );
        }
        Some(Proof { lemmas: Vec::new(), steps })
    }
}

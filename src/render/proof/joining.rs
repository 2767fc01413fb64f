//! Which steps are drawn as one inference.

use super::inference::{Inference, Passage};
use super::rules::Kind;
use crate::certificate::ends_in_preorder;
use crate::formula::Table;
use crate::render::style::Style;
use is4_check::Rule;

/// A double line stands for at most so many different rules, so that their names fit beside it.
const MOST_RULES: usize = 5;
const MOST_IN_SHORT_RUN: usize = 2;
/// The width of a line that each of those names needs.
const ROOM_FOR_RULE: f64 = 75.0;

/// The runs of steps with one premise that become a double line. Each kind includes those before it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Joining {
    Nothing,
    /// Those that take a conjunction on the left apart, or a disjunction on the right.
    Splits,
    /// Those with one rule, inside a layer.
    Repeats,
    /// Any inside a layer.
    Stretches,
    /// Any with so few rules that their names take little room.
    ShortRuns,
    Runs,
}

impl Joining {
    /// What the style asks for, and then what may be tried if a figure is too tall.
    pub fn ladder(style: &Style) -> &'static [Self] {
        if style.double_lines {
            &[Self::Runs]
        } else if style.all_steps {
            &[Self::Nothing]
        } else if style.plain_calculus {
            &[Self::Splits]
        } else {
            &[Self::Splits, Self::Repeats, Self::Stretches, Self::Runs]
        }
    }

    /// What may serve better than the first rung, if that gives a figure with breaks or cuts.
    pub fn alternative(style: &Style) -> Option<Self> {
        match Self::ladder(style) {
            [Self::Runs] => Some(Self::ShortRuns),
            ladder => ladder.get(1).copied(),
        }
    }

    /// Whether `next` goes into one double line with `run`, where a line has the width `room`.
    pub fn continues(self, run: &[Inference], next: &Inference, room: f64) -> bool {
        let last = run.last().expect("a run has an inference");
        if last.premises.len() != 1 || next.premises.len() != 1 {
            return false;
        }
        let kinds = distinct(run.iter().chain([next]).map(|inference| &inference.kind));
        let limit = if self == Self::ShortRuns { MOST_IN_SHORT_RUN } else { MOST_RULES };
        let most = ((room / ROOM_FOR_RULE) as usize).clamp(1, limit);
        // An instance of an axiom is what a reader looks for, so it stays in sight.
        let is_routine = |it: &Inference| {
            matches!(it.passage, Passage::Keeps) && !matches!(it.kind, Kind::Axiom(_))
        };
        let least = match (is_routine(last) && is_routine(next), kinds.len()) {
            (true, 1) if splits(next) => Self::Splits,
            (true, 1) => Self::Repeats,
            (true, _) => Self::Stretches,
            (false, _) => Self::ShortRuns,
        };
        self >= least && kinds.len() <= most
    }
}

/// Whether it only lists the parts of a conjunction on the left, or of a disjunction on the right.
pub fn splits(inference: &Inference) -> bool {
    matches!(inference.kind, Kind::Rule(Rule::AndL | Rule::OrR))
}

/// Gives ¬ rules of its own. That for the left is ⊃• without its second premise, which has ⊥•.
pub fn with_negation(table: &Table, mut inferences: Vec<Inference>) -> Vec<Inference> {
    let ends = ends_in_preorder(&inferences, |inference| inference.premises.len());
    let mut is_kept = vec![true; inferences.len()];
    for (position, inference) in inferences.iter_mut().enumerate() {
        let Kind::Rule(rule @ (Rule::ImpL | Rule::ImpR)) = inference.kind else { continue };
        let principal = inference.uses[0].fact().expect("the rule has a principal formula");
        if !table.is_negation(principal.formula()) {
            continue;
        }
        inference.kind = Kind::Negation(rule);
        if rule == Rule::ImpL {
            inference.premises.truncate(1);
            is_kept[ends[position + 1]..ends[position]].fill(false);
        }
    }
    inferences.into_iter().zip(is_kept).filter(|&(_, is_kept)| is_kept).map(|it| it.0).collect()
}

/// The first of each kind, in their order.
pub fn distinct<T: PartialEq>(all: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut firsts = Vec::new();
    for one in all {
        if !firsts.contains(&one) {
            firsts.push(one);
        }
    }
    firsts
}

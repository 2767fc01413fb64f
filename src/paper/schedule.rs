//! The order of the lifts, which the paper leaves free by making them all at once.
//!
//! A short run follows the paper's figures. A longer one starts again and shares more layers. It then
//! alternates with runs of bounded depth, which find a shallow axiom as early as the paper's
//! breadth-first order does.

use super::happiness::Need;
use super::layer::Layer;
use std::cmp::Reverse;

const FIRST_STEPS: u64 = 200_000;

#[derive(Clone, Copy)]
pub struct Plan {
    /// The run is given up after this many steps.
    pub steps: u64,
    /// The most lifts on one path.
    pub depth: usize,
    /// Whether to lift at the newest label first, and to share only finished layers.
    pub as_in_figures: bool,
}

impl Plan {
    /// Sorts needs so that the one to take first comes last.
    pub fn order(self, layer: &Layer, needs: &mut [Need]) {
        // A loop is unfolded for the sake of the labels before it, so they go first, oldest first.
        let before_unfolding = layer.before(&layer.select(|label| layer.nodes[label].unfolded));
        needs.sort_by_key(|&Need { label, fact }| {
            let newest_first = self.as_in_figures && !before_unfolding[label];
            (
                before_unfolding[label],
                if newest_first { label } else { layer.len() - label },
                Reverse(fact),
            )
        });
    }
}

#[derive(Default)]
pub struct Schedule {
    runs: u32,
    depth: usize,
}

impl Schedule {
    pub fn next_plan(&mut self) -> Plan {
        let bounded = self.runs > 0 && self.runs.is_multiple_of(2);
        let steps = FIRST_STEPS.saturating_mul(3_u64.saturating_pow(self.runs.div_ceil(2)))
            / if bounded { 2 } else { 1 };
        let plan = Plan {
            steps,
            depth: if bounded { self.depth + 2 } else { usize::MAX },
            as_in_figures: self.runs == 0,
        };
        self.runs += 1;
        plan
    }

    /// The latest bounded run ended without an axiom. The next run goes one lift deeper.
    pub fn deepen(&mut self) {
        self.depth += 1;
        self.runs -= 1;
    }
}

//! The choices that the paper leaves free: the order of the lifts, and which open sequent to pick.
//!
//! A short run follows the paper's figures. A longer one starts again and shares more layers. How
//! large the layers get depends sharply on these choices, so each further run varies them, and is
//! a little longer. In between come runs of bounded depth, which find a shallow axiom as early as
//! the paper's breadth-first order does.

use super::happiness::Need;
use super::layer::Layer;
use crate::formula::Fact;
use std::cmp::Reverse;

const FIRST_STEPS: u64 = 200_000;

#[derive(Clone, Copy)]
pub struct Plan {
    /// The run is given up after this many steps.
    pub steps: u64,
    /// The most lifts on one path.
    pub depth: usize,
    /// Whether to share finished layers only.
    pub as_in_figures: bool,
    newest_first: bool,
    /// Varies the choices, unless it is 0.
    seed: u64,
}

impl Plan {
    /// Sorts needs so that the one to take first comes last.
    pub fn order(self, layer: &Layer, needs: &mut [Need]) {
        // A loop is unfolded for the sake of the labels before it, so they go first, oldest first.
        let before_unfolding = layer.before(&layer.select(|label| layer.nodes[label].unfolded));
        needs.sort_by_key(|&Need { label, fact }| {
            let newest_first = self.newest_first && !before_unfolding[label];
            (
                before_unfolding[label],
                self.lot(fact),
                if newest_first { label } else { layer.len() - label },
                Reverse(fact),
            )
        });
    }

    /// Whether to begin with the premise of a branching fact that asks for more.
    pub fn swaps_premises(self, fact: Fact) -> bool {
        self.lot(fact) == 3
    }

    /// A number from 0 to 3 that looks random, and is the same on every machine.
    fn lot(self, fact: Fact) -> u64 {
        let mix = |bits: u64| (bits ^ (bits >> 32)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        if self.seed == 0 { 0 } else { mix(mix(mix(self.seed) ^ fact.index() as u64)) >> 62 }
    }
}

/// Hands out the plans. Each round but the first has a full run, and then a bounded one.
pub struct Schedule {
    round: u64,
    steps: u64,
    depth: usize,
    bounded: bool,
}

impl Schedule {
    pub fn new() -> Self {
        Self { round: 0, steps: FIRST_STEPS, depth: 2, bounded: false }
    }

    pub fn plan(&self) -> Plan {
        let Self { round, steps, depth, bounded } = *self;
        if bounded {
            Plan { steps: steps / 2, depth, as_in_figures: false, newest_first: false, seed: 0 }
        } else {
            Plan {
                steps,
                depth: usize::MAX,
                as_in_figures: round == 0,
                newest_first: round % 4 != 2,
                seed: round.saturating_sub(2),
            }
        }
    }

    /// The latest run was out of steps.
    pub fn advance(&mut self) {
        self.bounded = !self.bounded && self.round > 0;
        if !self.bounded {
            self.round += 1;
            self.steps = self.steps.saturating_add(self.steps / 5);
        }
    }

    /// The latest run was bounded, and ended without an axiom. The next goes one lift deeper.
    pub fn deepen(&mut self) {
        self.depth += 1;
    }
}

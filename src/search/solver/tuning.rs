//! The constants that steer the solver. None of them can change a verdict.

/// The factor by which each conflict makes the earlier ones count less.
pub const ACTIVITY_DECAY: f64 = 0.95;
/// The conflicts in the shortest interval between two restarts.
pub const RESTART_UNIT: u64 = 16;
/// The conflicts of the first period, and the factor by which each pair of periods is longer.
pub const FIRST_PERIOD: u64 = 100;
pub const PERIOD_GROWTH: u64 = 4;
/// The worse mode gets this part of the conflicts of the better one.
pub const WORSE_MODE_SHARE: u64 = 8;
/// How often the weights are refined for one decision.
pub const WEIGHT_ROUNDS: usize = 3;
/// The factor by which a rule weighs more for each premise that it lacks.
pub const SHORT_RULE_WEIGHT: f32 = 5.0;
/// The learnt nogoods that call for the first reduction, and how many more for each later one.
pub const FIRST_CAPACITY: usize = 2000;
pub const CAPACITY_GROWTH: usize = 100;
/// A learnt nogood with at most this glue is kept for good.
pub const CORE_GLUE: u32 = 2;
/// The cost of a premise without a rival, where the mean is 1.
pub const LEAST_COST: f32 = 0.01;
/// A call with more conflicts is hard, and saves its answer as the phases. Those override the taste,
/// so an easy call must not set them. Tried: 0 to 100, and never.
pub const HARD_CALL: u64 = 100;
/// After this many calls with a taste, long chains of wishes are broken.
pub const UNBROKEN_CALLS: u64 = 8;

/// What the budget is charged for a conflict, apart from its size.
pub const CONFLICT_STEPS: usize = 50;
/// What it is charged for an answer, and for each of its facts.
pub const ANSWER_STEPS: usize = 20;
pub const FACT_STEPS: usize = 6;

/// Estimates of memory: for a selector, a nogood, and each variable of a nogood.
pub const SELECTOR_BYTES: usize = 160;
pub const NOGOOD_BYTES: usize = 80;
pub const VAR_BYTES: usize = 8;

//! The constants that steer the search, apart from those of the solver and of `climb.rs`.
//!
//! None can change a verdict, only how soon it comes and with which certificate.

// Turns.

/// The steps of the first turn, and more for each row of the formula table.
pub const FIRST_TURN: u64 = 40_000;
pub const FIRST_TURN_PER_ROW: u64 = 300;
/// Each turn is longer than the last by this part of it.
pub const TURN_GROWTH: u64 = 2;
/// The tableau and the greedy explorer get a whole turn. The others get these parts of one.
pub const SPARING_SHARE: u64 = 2;
pub const FINDER_SHARE: u64 = 4;
pub const FRESH_SHARE: u64 = 16;
/// For a small formula, the fair search and the restart get whole turns up to this length.
/// Tried: half as much to twice as much.
pub const FAVOURED_TURN: u64 = 1_000_000;
/// The tableau finds the models of one layer itself, so beside it the finder gets this part of
/// what it otherwise would.
pub const FINDER_BESIDE_TABLEAU: u64 = 8;
/// The fair search starts afresh each time, so it waits for a share of these many steps for each row.
pub const FAIR_START_PER_ROW: u64 = 200;
/// Up to these many rows the sparing explorer goes first, since its answers read better.
pub const SMALL_FORMULA: usize = 500;

// The rules of one label.

/// An inner fact brings at most this many premises into a clause. A longer chain keeps a variable for
/// each stretch, so that one nogood can speak of all its premises. Tried: 1 to 4, and 16, where
/// pigeonhole formulas take ten times the conflicts.
pub const WIDEST_INNER: usize = 4;
/// A chain of wishes is broken after this many.
pub const WISH_CHAIN: u32 = 64;
/// What the sparing taste reckons for a lift, for a child, and for a fact that spreads.
pub const LIFT_COST: f32 = 2.0;
pub const CHILD_COST: f32 = 1.0;
pub const SPREAD_COST: f32 = 0.5;

// Sharing labels and worlds.

/// The builder earns these many tries at a link with each diamond, and the reward with each link
/// that it finds. So a layer in which nothing can be shared takes linear time.
pub const LINK_TRIES: usize = 64;
pub const LINK_REWARD: usize = 4096;
/// The same for the tableau's tries at a world that has more facts than it asks for.
pub const REUSE_TRIES: usize = 4;
pub const REUSE_REWARD: usize = 256;
/// The tableau forgets the worlds that it does not use once all hold these many bytes.
pub const CACHE_BYTES: usize = 64 << 20;

// The scout.

/// The tableau's steps before the scout first goes out, and the steps of one outing.
pub const FIRST_OUTING: u64 = 200_000;
pub const OUTING: u64 = 100_000;
/// After an outing that has learnt a nogood, the tableau gets this part of its steps. After any other
/// it gets this multiple. Tried: a half to twice, and once and twice.
pub const SCOUT_REWARD: u64 = 2;
pub const SCOUT_PENALTY: u64 = 2;

// Layers.

/// Shrinking a layer takes time with the square of the labels that are kept, so it gives up past these.
pub const MOST_KEPT: usize = 1024;
/// An unfolding that was too short grows by this part of its rounds.
pub const UNFOLDING_GROWTH: usize = 2;

// Shorter proofs.

/// A proof of more steps is not for reading, and nor is one of a formula of more rows.
pub const READABLE_STEPS: usize = 400;
pub const READABLE_ROWS: usize = 2000;
/// How many other proofs are looked for, and with how many steps each.
pub const SHORTER_TRIES: usize = 40;
pub const SHORTER_TURN: u64 = 100_000;
/// A proof of so few steps has no room to do anything twice.
pub const FEW_STEPS: usize = 10;
/// How many more steps a reader takes to be spared a cut.
pub const STEPS_PER_CUT: usize = 6;

/// What some pieces of work count as. A step is about one look at a fact. These only keep the shares
/// of the steps near the shares of the time.
pub mod price {
    /// A look at a label, a layer or a lemma that mostly ends at a signature.
    pub const GLANCE: usize = 4;
    /// Making a short list, or a set of facts, whatever is in it.
    pub const LIST: usize = 10;
    /// The labels that a plain pass over a layer visits in one step.
    pub const LABELS_PER_STEP: usize = 4;
    /// The worlds that a pass of the checker over a model visits in one step.
    pub const CHECKED_WORLDS_PER_STEP: u64 = 16;
    /// The bytes of a finished layer that one step pays for.
    pub const BYTES_PER_STEP: usize = 2;
}

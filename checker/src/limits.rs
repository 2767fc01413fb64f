//! The sizes past which the checker refuses a certificate.

/// Bytes in a certificate file.
pub const FILE_BYTES: usize = 1 << 30;
/// Worlds in a model.
pub const WORLDS: usize = 16_384;
/// The worlds of a model times the rows of its formula table.
pub const WORLDS_TIMES_FORMULAS: usize = 1 << 30;
/// Labels on one branch of a derivation.
pub const LABELS: usize = 4_000_000;
/// Labels and formulas that the lifts of one derivation copy, over all its branches.
pub const COPIES: usize = 50_000_000;
/// Labels and formulas that all the lifts of a proof copy, and all its citations compare.
pub const WORK: usize = 4_000_000_000;

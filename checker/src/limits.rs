//! The sizes past which the checker refuses a certificate.

/// Bytes in a certificate file.
pub const FILE_BYTES: usize = 1 << 30;
/// Worlds in a model.
pub const WORLDS: usize = 1 << 24;
/// Labels on one branch of a derivation.
pub const LABELS: usize = 4_000_000;
/// Units of work in one check. A unit is a step, a label that is made, a formula that a citation
/// compares, or up to 64 edges that are followed in a model.
pub const WORK: usize = 4_000_000_000;
/// Mebibytes that one check holds, beside the certificate itself.
pub const MEMORY_MIB: usize = 8192;
/// Valuations of the atoms of one scheme on the frame of a model.
pub const VALUATIONS: usize = 1 << 26;
/// The sets of worlds that an atom of a scheme may be given, times the worlds of the frame.
pub const UPSETS_TIMES_WORLDS: usize = 1 << 25;

/// A product of a model's worlds and the rows of its table that is in reach. Only [`WORK`] limits it.
pub const WORLDS_TIMES_FORMULAS: usize = 1 << 30;
/// A number of labels that the lifts of a derivation may well copy. Only [`WORK`] limits it.
pub const COPIES: usize = 50_000_000;

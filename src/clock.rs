//! The clock that [`Options`](crate::Options) starts with.

use std::time::Duration;

#[cfg(not(target_family = "wasm"))]
pub fn standard() -> Duration {
    static START: std::sync::LazyLock<std::time::Instant> =
        std::sync::LazyLock::new(std::time::Instant::now);
    START.elapsed()
}

/// WebAssembly has no clock of its own.
#[cfg(target_family = "wasm")]
pub fn standard() -> Duration {
    Duration::ZERO
}

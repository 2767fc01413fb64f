//! Keeps a bug in one piece of work from costing the results of the others.

use std::panic::{AssertUnwindSafe, catch_unwind};

/// Turns a panic into an error about `task`. The usual report of the panic goes to standard error.
///
/// `work` must change nothing that is used after it fails.
pub fn guarded<T>(task: &str, work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work))
        .map_err(|_| format!("{task} failed, which is a bug in is4"))
}

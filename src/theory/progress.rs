//! What a search with axioms has ruled out so far.

use crate::text::count;
use std::fmt;
use std::sync::Arc;

/// What a search with axioms has ruled out. No certificate backs it. It displays as a sentence.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct RuledOut {
    /// No frame with up to so many worlds refutes the goal.
    pub worlds: usize,
    /// No proof uses only instances that put formulas of up to so many symbols for the atoms.
    pub symbols: usize,
    /// There is no proof at all: some model bears out every instance, though its frame does not.
    pub every_instance: bool,
}

impl fmt::Display for RuledOut {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.worlds {
            0 => write!(out, "no frame is ruled out yet")?,
            worlds => write!(out, "no frame of up to {} refutes it", count(worlds, "world"))?,
        }
        match self.symbols {
            _ if self.every_instance => write!(out, ", and no instances prove it"),
            0 => Ok(()),
            symbols => {
                let symbols = count(symbols, "symbol");
                write!(out, ", and no instances with formulas of up to {symbols} prove it")
            }
        }
    }
}

/// Is told after each round of a search with axioms what has been ruled out.
#[derive(Clone)]
pub struct Progress(Arc<dyn Fn(&RuledOut) + Send + Sync + std::panic::RefUnwindSafe>);

impl Progress {
    /// `listener` runs on the thread of the search.
    pub fn new(listener: impl Fn(&RuledOut) + Send + Sync + 'static) -> Self {
        // `Options` may cross `catch_unwind`, and the search never looks at a listener's state.
        let listener = std::panic::AssertUnwindSafe(listener);
        Self(Arc::new(move |ruled_out| (*listener)(ruled_out)))
    }

    pub(super) fn report(&self, ruled_out: &RuledOut) {
        (self.0)(ruled_out);
    }
}

impl fmt::Debug for Progress {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("Progress")
    }
}

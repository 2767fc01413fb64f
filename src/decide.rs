//! From a formula to a checked certificate.

use crate::budget::{Budget, Unknown};
use crate::certificate::trim;
use crate::paper::Trace;
use crate::{Formula, model, paper, search};
use is4_check::{Cause, Certificate, Evidence, Logic, Verdict};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// The memory limit unless another is set, in MiB.
pub(crate) const DEFAULT_MEMORY: usize = 2048;

/// A decision procedure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// The fast search, with learning.
    #[default]
    Auto,
    /// The algorithm of *Intuitionistic S4 is decidable*. It knows IS4 only.
    Paper,
}

/// How to decide. Start from `Options::default()` and set what you need.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The logic. The default is IS4.
    pub logic: Logic,
    /// The procedure.
    pub engine: Engine,
    /// The time limit. There is none by default.
    pub timeout: Option<Duration>,
    /// The most bytes that the search may hold, by its own estimate. The default is 2 GiB.
    pub memory: usize,
    /// Whether to look for a smallest countermodel. It is on by default.
    pub minimize: bool,
    /// Setting this flag, from any thread, stops the search.
    pub interrupt: Option<Arc<AtomicBool>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            logic: Logic::IS4,
            engine: Engine::Auto,
            timeout: None,
            memory: DEFAULT_MEMORY << 20,
            minimize: true,
            interrupt: None,
        }
    }
}

impl Options {
    pub(crate) fn is_interrupted(&self) -> bool {
        self.interrupt.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    pub(crate) fn budget(&self) -> Budget {
        Budget::new(self.timeout, self.memory, self.interrupt.clone())
    }
}

/// A certificate that the checker has accepted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decision {
    /// What the checker established.
    pub verdict: Verdict,
    /// The proof or the countermodel.
    pub certificate: Certificate,
    /// For a minimised countermodel: whether it is proved that none has fewer worlds.
    pub smallest: Option<bool>,
}

/// Why there is no verdict.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Undecided {
    /// The search stopped at a limit.
    #[error("{0}")]
    Unknown(Unknown),
    /// The checker rejected the search's own certificate. This is a bug in the search.
    #[error("the checker rejected the search's own certificate, which is a bug in is4: {0}")]
    Rejected(is4_check::Error),
    /// The paper's engine was asked about another logic than IS4.
    #[error("the paper's algorithm decides IS4 only; the default engine decides {0}")]
    Unsupported(Logic),
}

/// Decides a formula, and checks the certificate before it returns.
pub fn decide(formula: &Formula, options: &Options) -> Result<Decision, Undecided> {
    decide_traced(formula, options, None)
}

/// Only the paper's engine writes to `trace`.
pub(crate) fn decide_traced(
    formula: &Formula,
    options: &Options,
    trace: Option<&mut Trace>,
) -> Result<Decision, Undecided> {
    let (logic, budget) = (options.logic, options.budget());
    let evidence = match options.engine {
        Engine::Auto => search::search(logic, formula, &budget),
        Engine::Paper if logic != Logic::IS4 => return Err(Undecided::Unsupported(logic)),
        Engine::Paper => paper::search(formula, &budget, trace),
    };
    let Formula { table, goal, .. } = formula;
    let (evidence, smallest) = match evidence.map_err(Undecided::Unknown)? {
        Evidence::Proof(proof) => (Evidence::Proof(trim(logic, table, *goal, proof)), None),
        Evidence::Model(found) if options.minimize => {
            let (model, smallest) = model::minimize(logic, table, *goal, found, &budget);
            (Evidence::Model(model), Some(smallest))
        }
        other => (other, None),
    };
    let mut certificate = Certificate::new(formula.to_string(), table.rows(), *goal, evidence);
    certificate.logic = logic;
    checked(certificate, smallest)
}

pub(crate) fn checked(
    certificate: Certificate,
    smallest: Option<bool>,
) -> Result<Decision, Undecided> {
    match is4_check::check_in(&certificate, certificate.logic) {
        Ok(verdict) => Ok(Decision { verdict, certificate, smallest }),
        Err(error) if matches!(error.cause, Cause::TooLarge { .. }) => {
            Err(Undecided::Unknown(Unknown::TooLarge(error.to_string())))
        }
        Err(error) => Err(Undecided::Rejected(error)),
    }
}

//! From a formula to a checked certificate.

use crate::budget::{Budget, Unknown};
use crate::certificate::{size, trim};
use crate::formula::Formula;
use crate::paper::Trace;
use crate::{clock, model, paper, search};
use is4_check::{Cause, Certificate, Evidence, Logic, Verdict};
use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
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
    /// Whether to look for a smallest countermodel, or a shorter proof. It is on by default.
    pub minimize: bool,
    /// Setting this flag, from any thread, stops the search.
    pub interrupt: Option<Arc<AtomicBool>>,
    /// Gives the time since some fixed moment. In WebAssembly, set it if you set a time limit.
    pub clock: fn() -> Duration,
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
            clock: clock::standard,
        }
    }
}

impl Options {
    pub(crate) fn budget(&self) -> Budget {
        Budget::new(self.clock, self.timeout, self.memory, self.interrupt.clone())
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

impl Decision {
    /// "3 worlds, proved smallest".
    pub(crate) fn summary(&self) -> String {
        let remark = |proved| if proved { ", proved smallest" } else { ", the smallest found" };
        size(&self.certificate) + self.smallest.map_or("", remark)
    }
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
    decide_within(formula, options, &options.budget(), None)
}

/// `budget` may have paid for reading the formula. Only the paper's engine writes to `trace`.
pub(crate) fn decide_within(
    formula: &Formula,
    options: &Options,
    budget: &Budget,
    trace: Option<&mut Trace>,
) -> Result<Decision, Undecided> {
    let (logic, mut account) = (options.logic, budget.account());
    account.add(formula.table.bytes());
    let evidence = match options.engine {
        Engine::Auto => search::search(logic, formula, budget),
        Engine::Paper if logic != Logic::IS4 => return Err(Undecided::Unsupported(logic)),
        Engine::Paper => paper::search(formula, budget, trace),
    };
    let Formula { table, goal, .. } = formula;
    let (evidence, smallest) = match evidence.map_err(Undecided::Unknown)? {
        Evidence::Proof(proof) => {
            let proof = trim(logic, table, *goal, proof);
            let shortens = options.minimize && options.engine == Engine::Auto;
            (
                Evidence::Proof(if shortens {
                    search::shorter(logic, formula, proof, budget)
                } else {
                    proof
                }),
                None,
            )
        }
        Evidence::Model(found) if options.minimize => {
            let (model, smallest) = model::minimize(logic, table, *goal, found, budget);
            (Evidence::Model(model), Some(smallest))
        }
        Evidence::Model(found) => (Evidence::Model(model::renumbered(logic, found)), None),
        other => (other, None),
    };
    let mut certificate = Certificate::new(formula.to_string(), table.rows(), *goal, evidence);
    certificate.logic = logic;
    if let Evidence::Model(found) = &certificate.evidence {
        certificate.fallible = model::fallible(table, &found.worlds);
    }
    account.add(formula.table.bytes() + certificate.statement.len());
    checked(certificate, smallest, budget)
}

pub(crate) fn checked(
    certificate: Certificate,
    smallest: Option<bool>,
    budget: &Budget,
) -> Result<Decision, Undecided> {
    budget.begin_check();
    let (account, limit) = (RefCell::new(budget.account()), RefCell::new(None));
    let goes_on = |bytes: usize| {
        account.borrow_mut().set(bytes);
        budget.read(1).map_err(|why| limit.replace(Some(why))).is_ok()
    };
    let result = is4_check::check_while(&certificate, certificate.logic, &goes_on);
    match result {
        _ if let Some(why) = limit.take() => Err(Undecided::Unknown(why)),
        Ok(verdict) => Ok(Decision { verdict, certificate, smallest }),
        Err(error) if matches!(error.cause, Cause::TooLarge { .. }) => {
            Err(Undecided::Unknown(Unknown::TooLarge(error.to_string())))
        }
        Err(error) => Err(Undecided::Rejected(error)),
    }
}

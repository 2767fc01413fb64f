//! From a formula to a checked certificate.

use crate::budget::{Budget, Unknown};
use crate::certificate::{assemble, size, trim};
use crate::formula::{Formula, Table};
use crate::kripke::{EvalError, KripkeModel};
use crate::paper::Trace;
use crate::question::Question;
use crate::theory::{self, Effort, Progress, Theory};
use crate::{clock, model, paper, search};
use is4_check::{Allowed, Cause, Certificate, Evidence, Logic, Model, Step, Verdict};
use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

/// The memory limit unless another is set, in MiB.
pub(crate) const DEFAULT_MEMORY: usize = 2048;

/// The longest turn of the search for a proof of ⊥ from some axioms.
const FALSUM_TURN: u64 = 1_000_000;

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
    /// The logic of [`decide`]. The default is IS4. A [`Question`] has its own.
    pub logic: Logic,
    /// The procedure.
    pub engine: Engine,
    /// The time limit. There is none by default.
    pub timeout: Option<Duration>,
    /// The most bytes that the search may hold, by its own estimate. The default is 2 GiB.
    pub memory: usize,
    /// Whether to look for a smallest countermodel, or a shorter proof. It is on by default.
    pub minimize: bool,
    /// Whether to look for a countermodel whose layers are rows, with ≤ only from a row to a higher
    /// one. It may have more worlds than a smallest one.
    pub layered: bool,
    /// Is told what a search with axioms has ruled out.
    pub progress: Option<Progress>,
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
            layered: false,
            progress: None,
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
    /// For a countermodel under [`Options::layered`]: whether a layered one was found. If so,
    /// [`Self::smallest`] compares it with the layered ones only.
    pub layered: Option<bool>,
    /// Whether the axioms were found to prove ⊥, and so every formula.
    pub inconsistent: bool,
}

impl Decision {
    /// The premises and the instances of schemes that a proof uses, each once, and each with the
    /// position of its axiom.
    pub fn instances(&self) -> Vec<(usize, Formula)> {
        let Evidence::Proof(proof) = &self.certificate.evidence else { return Vec::new() };
        let steps = proof.lemmas.iter().flat_map(|lemma| &lemma.steps).chain(&proof.steps);
        let instance = |step: &Step| match *step {
            Step::Axiom { axiom, formula, .. } => Some((axiom, formula)),
            _ => None,
        };
        let used: std::collections::BTreeSet<_> = steps.filter_map(instance).collect();
        if used.is_empty() {
            return Vec::new();
        }
        let table = Table::from_rows(&self.certificate.formulas);
        used.into_iter().map(|(axiom, row)| (axiom, table.formula(row))).collect()
    }

    /// The countermodel, to ask what holds where.
    pub fn countermodel(&self) -> Result<KripkeModel, EvalError> {
        KripkeModel::from_certificate(&self.certificate)
    }

    /// "3 worlds, proved smallest".
    pub(crate) fn summary(&self) -> String {
        let remark = match (self.smallest, self.layered == Some(true)) {
            (None, _) => "",
            (Some(true), false) => ", proved smallest",
            (Some(true), true) => ", proved smallest of the layered ones",
            (Some(false), false) => ", the smallest found",
            (Some(false), true) => ", the smallest layered one found",
        };
        size(&self.certificate) + remark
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
    /// The paper's engine was asked a question with axioms.
    #[error("the paper's algorithm takes no axioms; the default engine does")]
    NoAxioms,
}

/// Decides a formula, and checks the certificate before it returns.
pub fn decide(formula: &Formula, options: &Options) -> Result<Decision, Undecided> {
    decide_within(formula, options, &options.budget(), None)
}

impl Question {
    /// Answers the question in its own logic, and checks the certificate before it returns.
    pub fn decide(&self, options: &Options) -> Result<Decision, Undecided> {
        answer_within(self, options, &options.budget(), None)
    }
}

/// `budget` may have paid for reading the question. Only the paper's engine writes to `trace`.
pub(crate) fn answer_within(
    question: &Question,
    options: &Options,
    budget: &Budget,
    trace: Option<&mut Trace>,
) -> Result<Decision, Undecided> {
    if question.axioms.is_empty() {
        let options = Options { logic: question.logic, ..options.clone() };
        return decide_within(&question.goal, &options, budget, trace);
    }
    if options.engine == Engine::Paper {
        return Err(Undecided::NoAxioms);
    }
    let Options { minimize, layered, ref progress, .. } = *options;
    let effort =
        Effort { minimize, layered, progress: progress.as_ref(), ..Effort::up_to(u64::MAX) };
    let found =
        theory::search(&Theory::new(question), effort, budget).map_err(Undecided::Unknown)?;
    let found = found.expect("only a limit ends a search without a last turn");
    let mut decision = checked(found.certificate, found.smallest, budget)?;
    decision.layered = found.layered;
    decision.inconsistent = decision.verdict == Verdict::Valid && proves_falsum(question, budget);
    Ok(decision)
}

/// Whether a short search finds a checked proof of ⊥ from the axioms.
pub(crate) fn proves_falsum(question: &Question, budget: &Budget) -> bool {
    let falsum = Question { goal: Formula::falsum(), ..question.clone() };
    let found = theory::search(&Theory::new(&falsum), Effort::up_to(FALSUM_TURN), budget);
    let Ok(Some(found)) = found else { return false };
    found.certificate.verdict() == Verdict::Valid
        && checked(found.certificate, None, budget).is_ok()
}

/// Like [`answer_within`], for a formula without axioms in the logic of `options`.
pub(crate) fn decide_within(
    formula: &Formula,
    options: &Options,
    budget: &Budget,
    trace: Option<&mut Trace>,
) -> Result<Decision, Undecided> {
    let logic = options.logic;
    let mut account = budget.account();
    account.add(formula.table.bytes());
    let evidence = match options.engine {
        Engine::Auto => search::search(logic, formula, budget),
        Engine::Paper if logic != Logic::IS4 => return Err(Undecided::Unsupported(logic)),
        Engine::Paper => paper::search(formula, budget, trace),
    };
    let Formula { table, goal, .. } = formula;
    let (mut smallest, mut layered) = (None, None);
    let evidence = match evidence.map_err(Undecided::Unknown)? {
        Evidence::Proof(proof) => {
            let mut proof = trim(logic, table, *goal, proof);
            if options.minimize && options.engine == Engine::Auto {
                proof = search::shorter(logic, formula, proof, budget);
            }
            Evidence::Proof(proof)
        }
        Evidence::Model(found) => {
            let in_rows =
                options.layered.then(|| model::smallest_layered(logic, table, *goal, budget));
            layered = in_rows.as_ref().map(Option::is_some);
            let (shown, is_smallest) = match in_rows.flatten() {
                Some((shown, is_smallest)) => (shown, Some(is_smallest)),
                None => presentable(formula, found, options, budget),
            };
            smallest = is_smallest;
            Evidence::Model(shown)
        }
        other => other,
    };
    let certificate = assemble(logic, formula.to_string(), table, *goal, evidence);
    account.add(formula.table.bytes() + certificate.statement.len());
    Ok(Decision { layered, ..checked(certificate, smallest, budget)? })
}

/// The model in reading order, and minimised if that is asked for.
fn presentable(
    formula: &Formula,
    found: Model,
    options: &Options,
    budget: &Budget,
) -> (Model, Option<bool>) {
    if !options.minimize {
        return (model::renumbered(options.logic, found), None);
    }
    let (model, is_smallest) =
        model::minimize(options.logic, &formula.table, formula.goal, found, budget);
    (model, Some(is_smallest))
}

/// A checked certificate with as small a countermodel as can be found. A proof stays as it is.
pub(crate) fn minimized(certificate: Certificate, budget: &Budget) -> Result<Decision, Undecided> {
    let Some((table, found)) = model::of(&certificate) else {
        return checked(certificate, None, budget);
    };
    let Certificate { logic, goal, .. } = certificate;
    let (mut smaller, smallest) = if certificate.axioms.is_empty() {
        let (model, is_smallest) = model::minimize(logic, &table, goal, found, budget);
        let statement = certificate.statement.clone();
        (assemble(logic, statement, &table, goal, Evidence::Model(model)), Some(is_smallest))
    } else if found.worlds.len() <= model::MOST_CLOSED_WORLDS {
        let question = Question::of(&certificate);
        let theory = Theory::new(&question);
        let worlds = model::translated(&table, &found.worlds, &theory.table);
        let frame = model::Frame::new(logic, &theory.table, &worlds);
        let shrunk =
            theory::shrink(&theory, model::generated(&frame, &worlds, found.root.index()), budget);
        (shrunk.certificate, shrunk.smallest)
    } else {
        return checked(certificate, Some(false), budget);
    };
    smaller.meta = certificate.meta;
    checked(smaller, smallest, budget)
}

/// Checks a certificate in its own logic and under its own axioms.
pub(crate) fn check_any(
    certificate: &Certificate,
    goes_on: &dyn Fn(usize) -> bool,
) -> Result<Verdict, is4_check::Error> {
    is4_check::check_with(certificate, certificate.logic, &Allowed::any(), goes_on)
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
    let result = check_any(&certificate, &goes_on);
    match result {
        _ if let Some(why) = limit.take() => Err(Undecided::Unknown(why)),
        Ok(verdict) => {
            Ok(Decision { verdict, certificate, smallest, layered: None, inconsistent: false })
        }
        Err(error) if matches!(error.cause, Cause::TooLarge { .. }) => {
            Err(Undecided::Unknown(Unknown::TooLarge(error.to_string())))
        }
        Err(error) => Err(Undecided::Rejected(error)),
    }
}

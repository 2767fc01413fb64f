//! Limits on a search. Work is counted in steps, so that only a limit itself can change a result.

use crate::statistics::Statistics;
use std::cell::{Cell, RefCell, RefMut};
use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// Steps between two looks at the clock.
const POLL: u64 = 4096;
/// Reading and checking take this many steps whatever the limits, so a small problem always has its
/// statement, and keeps a verdict that was won at the last moment.
const FREE_STEPS: u64 = 20_000;
const LOOK_BYTES: usize = 32 << 20;

/// Gives the time since some fixed moment.
pub type Clock = fn() -> Duration;

/// Why a search ended without a verdict.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unknown {
    /// The time limit was hit.
    Timeout(Duration),
    /// The memory limit, in bytes, was hit.
    Memory(usize),
    /// The interrupt flag was raised.
    Interrupted,
    /// The system's limit on the processor time of the whole process was hit.
    ProcessorTime,
    /// The certificate would be past a limit of the checker, which the text names.
    TooLarge(String),
    /// The paper's algorithm ended without a certificate, for the reason in the text.
    Gap(String),
}

impl fmt::Display for Unknown {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Timeout(limit) => {
                write!(out, "timeout: the time limit of {} s was hit", limit.as_secs_f64())
            }
            Self::Memory(limit) => {
                let unit = [(20, "MiB"), (10, "KiB")].into_iter().find(|unit| limit >> unit.0 > 0);
                let (shift, name) = unit.unwrap_or((0, "bytes"));
                let size = (*limit as f64 * 100.0 / f64::from(1 << shift)).round() / 100.0;
                write!(out, "the memory limit of {size} {name} was hit")
            }
            Self::ProcessorTime => write!(out, "the system's limit on CPU time was hit"),
            Self::Interrupted => write!(out, "interrupted"),
            Self::TooLarge(why) => write!(out, "the certificate is too large to check: {why}"),
            Self::Gap(why) => write!(out, "a gap in the paper's algorithm: {why}"),
        }
    }
}

impl std::error::Error for Unknown {}

/// Why a piece of work stops early.
#[derive(Debug)]
pub enum Stop {
    /// Its turn is over. It may go on in a later one.
    Turn,
    Limit(Unknown),
}

pub struct Budget {
    clock: Clock,
    started: Duration,
    /// The time that the problem has had before.
    earlier: Duration,
    timeout: Option<Duration>,
    memory: usize,
    interrupt: Option<Arc<AtomicBool>>,
    steps: Cell<u64>,
    next_poll: Cell<u64>,
    turn_end: Cell<u64>,
    held: Cell<usize>,
    free: Cell<u64>,
    statistics: RefCell<Statistics>,
}

impl Budget {
    pub fn new(
        clock: Clock,
        timeout: Option<Duration>,
        memory: usize,
        interrupt: Option<Arc<AtomicBool>>,
    ) -> Self {
        let (steps, next_poll, held) = Default::default();
        Self {
            clock,
            started: clock(),
            earlier: Duration::ZERO,
            timeout,
            memory,
            interrupt,
            steps,
            next_poll,
            turn_end: Cell::new(u64::MAX),
            held,
            free: Cell::new(FREE_STEPS),
            statistics: RefCell::default(),
        }
    }

    /// For a problem that has had `earlier` of its time already.
    pub fn after(self, earlier: Duration) -> Self {
        Self { earlier, ..self }
    }

    pub fn elapsed(&self) -> Duration {
        self.earlier + (self.clock)().saturating_sub(self.started)
    }

    pub fn unlimited() -> Self {
        Self::new(Duration::default, None, usize::MAX, None)
    }

    /// For reading a line only to tell the format of its file.
    pub fn for_a_look() -> Self {
        Self::new(Duration::default, None, LOOK_BYTES, None)
    }

    /// Like [`Self::work`], for reading a problem or checking its certificate.
    pub fn read(&self, steps: usize) -> Result<(), Unknown> {
        self.free.set(self.free.get().saturating_sub(steps as u64));
        if self.free.get() > 0 { Ok(()) } else { self.work(steps) }
    }

    pub fn begin_check(&self) {
        self.free.set(FREE_STEPS);
    }

    /// What the searches that this budget paid for have done.
    pub fn statistics(&self) -> RefMut<'_, Statistics> {
        self.statistics.borrow_mut()
    }

    pub fn steps(&self) -> u64 {
        self.steps.get()
    }

    /// Counts work at a point where it cannot stop.
    pub fn count(&self, steps: usize) {
        self.steps.set(self.steps.get() + steps as u64);
    }

    pub fn spend(&self, steps: usize) -> Result<(), Stop> {
        self.count(steps);
        if self.steps.get() > self.turn_end.get() {
            return Err(Stop::Turn);
        }
        self.poll().map_err(Stop::Limit)
    }

    /// Like [`Self::spend`], for work that takes no turns.
    pub fn work(&self, steps: usize) -> Result<(), Unknown> {
        self.count(steps);
        self.poll()
    }

    fn poll(&self) -> Result<(), Unknown> {
        if self.held.get() > self.memory {
            return Err(Unknown::Memory(self.memory));
        }
        if self.steps.get() < self.next_poll.get() {
            return Ok(());
        }
        if self.interrupt.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Err(Unknown::Interrupted);
        }
        if let Some(limit) = self.timeout.filter(|&limit| self.elapsed() >= limit) {
            return Err(Unknown::Timeout(limit));
        }
        self.next_poll.set(self.steps.get() + POLL);
        Ok(())
    }

    /// Runs `work` for at most `steps`. `None` says that the turn ran out. A turn within
    /// another is not cut short by that one.
    pub fn turn<T>(
        &self,
        steps: u64,
        work: impl FnOnce() -> Result<T, Stop>,
    ) -> Result<Option<T>, Unknown> {
        let outer_end = self.turn_end.replace(self.steps.get().saturating_add(steps));
        let result = work();
        self.turn_end.set(outer_end);
        match result {
            Ok(value) => Ok(Some(value)),
            Err(Stop::Turn) => Ok(None),
            Err(Stop::Limit(why)) => Err(why),
        }
    }

    /// Runs `work` in a turn that has no end.
    pub fn whole_run<T>(&self, work: impl FnOnce() -> Result<T, Stop>) -> Result<T, Unknown> {
        Ok(self.turn(u64::MAX, work)?.expect("the turn has no end"))
    }

    /// Runs `work` to its end, even past the end of the turn.
    pub fn whole<T>(&self, work: impl FnOnce() -> T) -> T {
        let end = self.turn_end.replace(u64::MAX);
        let result = work();
        self.turn_end.set(end);
        result
    }

    /// Opens an account for the memory of one structure.
    pub fn account(&self) -> Account<'_> {
        Account { budget: self, bytes: 0 }
    }
}

/// The bytes that one structure holds. They are given back when it is dropped.
pub struct Account<'b> {
    budget: &'b Budget,
    bytes: usize,
}

impl Account<'_> {
    /// Adds bytes before they are allocated, and fails if they are too many.
    pub fn reserve(&mut self, bytes: usize) -> Result<(), Unknown> {
        self.add(bytes);
        self.budget.work(POLL as usize)
    }

    pub fn add(&mut self, bytes: usize) {
        self.set(self.bytes.saturating_add(bytes));
    }

    pub fn remove(&mut self, bytes: usize) {
        self.set(self.bytes.saturating_sub(bytes));
    }

    pub fn set(&mut self, bytes: usize) {
        self.budget
            .held
            .set(self.budget.held.get().saturating_sub(self.bytes).saturating_add(bytes));
        self.bytes = bytes;
    }
}

impl Drop for Account<'_> {
    fn drop(&mut self) {
        self.set(0);
    }
}

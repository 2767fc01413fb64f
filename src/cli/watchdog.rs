//! Keeps `decide` prompt. The search polls its limits, but the SAT library does not.

use crate::budget::Unknown;
use crate::system::signals;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

const LOOK: Duration = Duration::from_millis(100);
/// How many looks the work has, once a limit is hit, to stop by itself.
const GRACE: usize = 8;

/// Work on another thread, which reports as it goes.
pub struct Watchdog<T> {
    reports: Receiver<T>,
    started: Instant,
    timeout: Option<Duration>,
}

impl<T: Send + 'static> Watchdog<T> {
    pub fn start(
        timeout: Option<Duration>,
        work: impl FnOnce(Sender<T>) + Send + 'static,
    ) -> Result<Self, String> {
        let (sender, reports) = mpsc::channel();
        let thread = std::thread::Builder::new().spawn(move || work(sender));
        thread.map_err(|error| format!("cannot start the search: {error}"))?;
        Ok(Self { reports, started: Instant::now(), timeout })
    }

    /// The next report, or the limit that the work overran. It is then left running until the process ends.
    /// `meanwhile` is called at each look that finds no report.
    pub fn next(&self, meanwhile: &mut impl FnMut()) -> Result<Result<T, Unknown>, String> {
        let mut late = 0;
        loop {
            match self.reports.recv_timeout(LOOK) {
                Ok(report) => return Ok(Ok(report)),
                Err(RecvTimeoutError::Disconnected) => {
                    return Err("the search failed, which is a bug in is4".into());
                }
                Err(RecvTimeoutError::Timeout) => meanwhile(),
            }
            let overran = self.timeout.filter(|&limit| self.started.elapsed() > limit);
            let cause =
                signals::is_stopped().then(signals::cause).or(overran.map(Unknown::Timeout));
            late += usize::from(cause.is_some());
            if let Some(cause) = cause.filter(|_| late == GRACE) {
                return Ok(Err(cause));
            }
        }
    }
}

//! Keeps `decide` prompt. The search polls its limits, but the checker and the SAT library do not.

use crate::{Options, Unknown};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

const LOOK: Duration = Duration::from_millis(100);
/// How many looks the work has, once a limit is hit, to stop by itself.
const GRACE: usize = 8;

/// The result of `work`, or the limit that it overran. It is then left running until the process ends.
pub fn supervise<T: Send + 'static>(
    options: Options,
    work: impl FnOnce(&Options) -> T + Send + 'static,
) -> Result<Result<T, Unknown>, String> {
    let (started, limits) = (Instant::now(), options.clone());
    let (sender, receiver) = mpsc::channel();
    std::thread::Builder::new()
        .spawn(move || sender.send(work(&options)))
        .map_err(|error| format!("cannot start the search: {error}"))?;
    let mut late = 0;
    loop {
        match receiver.recv_timeout(LOOK) {
            Ok(result) => return Ok(Ok(result)),
            Err(RecvTimeoutError::Disconnected) => {
                return Err("the search failed, which is a bug in is4".into());
            }
            Err(RecvTimeoutError::Timeout) => {}
        }
        let interrupted = limits.is_interrupted().then_some(Unknown::Interrupted);
        if let Some(cause) = interrupted
            .or(limits.timeout.filter(|&limit| started.elapsed() > limit).map(Unknown::Timeout))
        {
            late += 1;
            if late == GRACE {
                return Ok(Err(cause));
            }
        }
    }
}

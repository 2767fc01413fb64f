//! Ctrl-C, requests to end, a reader that leaves, and the system's limits on processor time
//! and on the size of files.

use crate::budget::Unknown;
use signal_hook::{consts, flag};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

static STOP: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static OUT_OF_TIME: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static UNREAD: AtomicBool = AtomicBool::new(false);

#[cfg(unix)]
const REQUESTS: [i32; 3] = [consts::SIGINT, consts::SIGTERM, consts::SIGHUP];
#[cfg(not(unix))]
const REQUESTS: [i32; 2] = [consts::SIGINT, consts::SIGTERM];

/// From now on a signal raises the flag that this returns. A second request ends the process with
/// `status`. Where no handler can be set, the signal keeps its effect.
pub fn watch(status: i32) -> Arc<AtomicBool> {
    let requested = Arc::new(AtomicBool::new(false));
    for signal in REQUESTS.into_iter().filter(|&signal| !is_ignored(signal)) {
        _ = flag::register_conditional_shutdown(signal, status, requested.clone());
        _ = flag::register(signal, requested.clone());
        _ = flag::register(signal, STOP.clone());
    }
    // This one comes again each second, so it must not count as a request.
    #[cfg(unix)]
    if !is_ignored(consts::SIGXCPU) {
        _ = flag::register(consts::SIGXCPU, OUT_OF_TIME.clone());
        _ = flag::register(consts::SIGXCPU, STOP.clone());
    }
    STOP.clone()
}

/// From now on a write past the limit on the size of files (`ulimit -f`) fails as on a full disk,
/// and does not kill the process.
pub fn survive_file_limit() {
    #[cfg(unix)]
    let _handler = flag::register(consts::SIGXFSZ, Arc::default());
}

/// Raises the flag once nobody reads standard output, and not only at the next write to it.
pub fn watch_reader() {
    #[cfg(unix)]
    let _watcher = std::thread::Builder::new().spawn(|| {
        use rustix::event::{PollFd, PollFlags, poll};
        let output = std::io::stdout();
        let mut watched = [PollFd::new(&output, PollFlags::empty())];
        while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
        // A pipe without a reader reports an error, and a closed socket a hang-up.
        if watched[0].revents().intersects(PollFlags::ERR | PollFlags::HUP) {
            stop_unread();
        }
    });
}

pub fn stop_unread() {
    UNREAD.store(true, Ordering::Relaxed);
    stop();
}

pub fn is_unread() -> bool {
    UNREAD.load(Ordering::Relaxed)
}

pub fn stop() {
    STOP.store(true, Ordering::Relaxed);
}

pub fn is_stopped() -> bool {
    STOP.load(Ordering::Relaxed)
}

/// The search sees only the flag. This says what raised it.
pub fn cause() -> Unknown {
    if OUT_OF_TIME.load(Ordering::Relaxed) { Unknown::ProcessorTime } else { Unknown::Interrupted }
}

/// Whether the process inherited the order to ignore a signal, as under `nohup`. Asking the system
/// itself would take unsafe code, so this reads Linux's list, or else tries it on a child.
fn is_ignored(signal: i32) -> bool {
    static LISTED: LazyLock<Option<u64>> = LazyLock::new(|| {
        let status = std::fs::read_to_string("/proc/self/status").ok()?;
        let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?.trim();
        u64::from_str_radix(mask.get(mask.len().checked_sub(16)?..)?, 16).ok()
    });
    let survives = || {
        let script = format!("ulimit -c 0; kill -{signal} $$");
        let child = std::process::Command::new("/bin/sh").args(["-c", &script]).output();
        child.is_ok_and(|ended| ended.status.success())
    };
    cfg!(unix) && LISTED.map_or_else(survives, |mask| mask >> (signal - 1) & 1 == 1)
}

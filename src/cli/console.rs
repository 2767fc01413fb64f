//! Standard output, standard error and Ctrl-C.

use super::Status;
use std::io::{self, ErrorKind, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// A reader that has seen enough and closed the pipe is no error.
pub fn print(bytes: impl AsRef<[u8]>) -> Result<(), String> {
    let mut out = io::stdout().lock();
    match out.write_all(bytes.as_ref()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write to standard output: {error}"))
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error.
pub fn tell(line: &str) {
    _ = writeln!(io::stderr(), "{line}");
}

pub fn error(message: &str) -> Status {
    tell(&format!("error: {message}"));
    Status::BadInput
}

/// A flag that Ctrl-C or a request to terminate raises. A second one ends the process at once.
pub fn interrupt_flag() -> Arc<AtomicBool> {
    let flag = Arc::new(AtomicBool::new(false));
    let raised = flag.clone();
    // Where no handler can be set, the signal keeps its default effect.
    _ = ctrlc::set_handler(move || {
        if raised.swap(true, Ordering::Relaxed) {
            std::process::exit(Status::Unknown as i32);
        }
    });
    flag
}

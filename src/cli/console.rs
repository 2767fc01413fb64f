//! Standard output and standard error.

use super::Status;
use std::io::{self, ErrorKind, Write};

/// Returns whether anyone still reads. A reader that has seen enough and closed the pipe is no error.
pub fn offer(bytes: impl AsRef<[u8]>) -> Result<bool, String> {
    let mut out = io::stdout().lock();
    match out.write_all(bytes.as_ref()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write to standard output: {error}"))
        }
        result => Ok(result.is_ok()),
    }
}

pub fn print(bytes: impl AsRef<[u8]>) -> Result<(), String> {
    offer(bytes).map(drop)
}

pub fn note(text: &str) {
    tell(&format!("note: {}", crate::text::printable(text)));
}

/// Writes a line to standard error.
pub fn tell(line: &str) {
    _ = writeln!(io::stderr(), "{line}");
}

pub fn error(message: &str) -> Status {
    tell(&format!("error: {message}"));
    Status::BadInput
}

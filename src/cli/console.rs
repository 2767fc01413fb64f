//! Standard output and standard error.

use super::Status;
use std::io::{self, ErrorKind, Write};

/// Returns whether anyone still reads. A reader that has seen enough and closed the pipe or the socket
/// is no error.
pub fn offer(bytes: impl AsRef<[u8]>) -> Result<bool, String> {
    let mut out = io::stdout().lock();
    match out.write_all(bytes.as_ref()).and_then(|()| out.flush()) {
        Ok(()) => Ok(true),
        Err(error) if has_left(&error) => Ok(false),
        Err(error) => Err(format!("cannot write to standard output: {error}")),
    }
}

fn has_left(error: &io::Error) -> bool {
    use ErrorKind::{BrokenPipe, ConnectionAborted, ConnectionReset};
    matches!(error.kind(), BrokenPipe | ConnectionReset | ConnectionAborted)
}

pub fn print(bytes: impl AsRef<[u8]>) -> Result<(), String> {
    offer(bytes).map(drop)
}

/// Says on standard error how something was read, or what was done in its place.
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

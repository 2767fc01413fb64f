//! Standard output and standard error.

use super::Status;
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, ErrorKind, Write};
use std::time::Duration;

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

/// Writes a heading to standard error, and the lines of `text` indented below it.
pub fn tell_under(heading: &str, text: &str) {
    let lines: String = text.lines().map(|line| format!("\n  {line}")).collect();
    tell(&format!("{heading}:{lines}"));
}

pub fn error(message: &str) -> Status {
    tell(&format!("error: {message}"));
    Status::BadInput
}

/// It shows only if standard error is a terminal.
pub fn progress_bar(length: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len}  {elapsed}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let progress = ProgressBar::new(length as u64).with_style(style);
    if !progress.is_hidden() {
        progress.enable_steady_tick(Duration::from_millis(250));
    }
    progress
}

//! The command `is4-check`.
#![forbid(unsafe_code)]

use clap::Parser;
use is4_check::{Certificate, Error, check, load};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  is4-check proof.json
  is4-check --expect '([]a -> a)' proof.xml
  is4-check archive/certificates/*.json

Exit status: 0 all accepted, 1 some rejected, 2 bad usage or a file that cannot be read.";

/// Verify certificates of intuitionistic S4, in JSON or XML
#[derive(Parser)]
#[command(version, after_help = EXAMPLES)]
struct Arguments {
    /// Reject a certificate unless this is its canonical statement, white space aside
    #[arg(long, value_name = "STATEMENT")]
    expect: Option<String>,
    /// The certificates; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
}

fn main() -> ExitCode {
    let Arguments { expect, files } = Arguments::parse();
    let statuses = files.iter().map(|file| report(file, expect.as_deref()));
    ExitCode::from(statuses.max().unwrap_or(0))
}

/// Prints the line for one file, and returns its exit status.
fn report(file: &Path, expected: Option<&str>) -> u8 {
    // A file's name must not be able to forge a line of the report.
    let name = file.to_string_lossy().replace(char::is_control, "\u{FFFD}");
    let (status, line) = match load(file).map(|content| judge(content, expected)) {
        Ok(Ok(result)) => (0, format!("accepted: {result}")),
        Ok(Err(why)) => (1, format!("rejected: {why}")),
        Err(error) => return trouble(&format!("cannot read {name}: {error}")),
    };
    match writeln!(io::stdout(), "{name}: {line}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            trouble(&format!("cannot write the report: {error}"))
        }
        _ => status,
    }
}

fn trouble(message: &str) -> u8 {
    _ = writeln!(io::stderr(), "error: {message}");
    2
}

fn judge(content: Result<Certificate, Error>, expected: Option<&str>) -> Result<String, String> {
    let certificate = content.map_err(|error| error.to_string())?;
    let verdict = check(&certificate).map_err(|error| error.to_string())?;
    let statement = &certificate.statement;
    let compact = |text: &str| text.split_whitespace().collect::<String>();
    if expected.is_some_and(|expected| compact(expected) != compact(statement)) {
        return Err(format!(
            "statement: not the one expected; the certificate is about {statement}"
        ));
    }
    Ok(format!("{verdict}: {statement}"))
}

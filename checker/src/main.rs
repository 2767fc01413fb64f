//! The command `is4-check`.
#![forbid(unsafe_code)]

use clap::Parser;
use is4_check::{Certificate, Error, Logic, check_in, load};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  is4-check proof.json
  is4-check --expect '([]a -> a)' proof.xml
  is4-check --logic IK proof.json
  is4-check archive/certificates/*.json

Exit status: 0 all accepted, 1 some rejected, 2 bad usage or a file that cannot be read.";

/// Verify certificates of intuitionistic modal logics, in JSON or XML
#[derive(Parser)]
#[command(version, after_help = EXAMPLES)]
struct Arguments {
    /// Reject a certificate unless this is its canonical statement, white space aside
    #[arg(long, value_name = "STATEMENT")]
    expect: Option<String>,
    /// The logic that the certificates must be in, or `any`
    #[arg(long, value_name = "NAME", default_value = "IS4", value_parser = wanted)]
    logic: Wanted,
    /// The certificates; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
}

/// One logic, or `None` for any.
type Wanted = Option<Logic>;

fn wanted(name: &str) -> Result<Wanted, String> {
    if name.eq_ignore_ascii_case("any") { Ok(None) } else { name.parse().map(Some) }
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let statuses = arguments.files.iter().map(|file| report(file, &arguments));
    ExitCode::from(statuses.max().unwrap_or(0))
}

/// Prints the line for one file, and returns its exit status.
fn report(file: &Path, arguments: &Arguments) -> u8 {
    // A file's name must not be able to forge a line of the report.
    let name = file.to_string_lossy().replace(char::is_control, "\u{FFFD}");
    let (status, line) = match load(file).map(|content| judge(content, arguments)) {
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

fn judge(content: Result<Certificate, Error>, arguments: &Arguments) -> Result<String, String> {
    let certificate = content.map_err(|error| error.to_string())?;
    let logic = arguments.logic.unwrap_or(certificate.logic);
    let verdict = check_in(&certificate, logic).map_err(|error| error.to_string())?;
    let statement = &certificate.statement;
    let compact = |text: &str| text.split_whitespace().collect::<String>();
    if arguments.expect.as_ref().is_some_and(|expected| compact(expected) != compact(statement)) {
        return Err(format!(
            "statement: not the one expected; the certificate is about {statement}"
        ));
    }
    let place = if logic == Logic::IS4 { String::new() } else { format!(" in {logic}") };
    Ok(format!("{verdict}{place}: {statement}"))
}

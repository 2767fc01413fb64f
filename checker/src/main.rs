//! The command `is4-check`.
#![forbid(unsafe_code)]

use clap::Parser;
use is4_check::{Allowed, AxiomKind, Certificate, Logic, Verdict, check_with, load};
use std::convert::Infallible;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

const EXAMPLES: &str = "\
Examples:
  is4-check proof.json
  is4-check --verdict valid --expect '([]a -> a)' proof.xml
  is4-check --logic IK proof.json
  is4-check --logic IK --axiom '(~~a -> a)' --global p proof.json
  is4-check archive/certificates/*.json

Exit status: 0 all accepted, 1 some rejected, 2 bad usage or a file that cannot be read.";

const BRACKETS_HINT: &str = ". Only the brackets differ; `is4 fmt` prints the canonical text";

/// The schemes that `--axiom` knows by name, with their canonical texts.
const NAMED_SCHEMES: [(&str, &str); 8] = [
    ("k3", "(<>(a | b) -> (<>a | <>b))"),
    ("k4", "((<>a -> []b) -> [](a -> b))"),
    ("k5", "~<>false"),
    ("d", "([]a -> <>a)"),
    ("t", "(([]a -> a) & (a -> <>a))"),
    ("b", "((a -> []<>a) & (<>[]a -> a))"),
    ("4", "(([]a -> [][]a) & (<><>a -> <>a))"),
    ("5", "((<>a -> []<>a) & (<>[]a -> []a))"),
];

/// Verify certificates of intuitionistic, constructive and classical modal logics, in JSON or XML
#[derive(Parser)]
#[command(version, after_help = EXAMPLES)]
struct Arguments {
    /// Reject a certificate unless this is its canonical statement, white space aside
    #[arg(long, value_name = "STATEMENT")]
    expect: Option<String>,
    /// Reject a certificate unless this is its verdict: valid or invalid
    #[arg(long, value_parser = verdict)]
    verdict: Option<Verdict>,
    /// The logic that the certificates must be in, or `any`
    #[arg(long, value_name = "NAME", default_value = "IS4", value_parser = wanted)]
    logic: Wanted,
    /// Let a certificate assume the scheme with this canonical text, or k3, k4, k5, d, t, b, 4 or 5.
    /// May be repeated
    #[arg(long = "axiom", value_name = "SCHEME", value_parser = scheme)]
    schemes: Vec<String>,
    /// Let a certificate assume the global premise with this canonical text. May be repeated
    #[arg(long = "global", value_name = "PREMISE")]
    premises: Vec<String>,
    /// Let a certificate assume any schemes and premises. Its line names them
    #[arg(long)]
    any_axioms: bool,
    /// The certificates; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
}

impl Arguments {
    fn axioms(&self) -> impl Iterator<Item = (AxiomKind, &String)> {
        let schemes = self.schemes.iter().map(|text| (AxiomKind::Scheme, text));
        schemes.chain(self.premises.iter().map(|text| (AxiomKind::Premise, text)))
    }
}

/// One logic, or `None` for any.
type Wanted = Option<Logic>;

fn wanted(name: &str) -> Result<Wanted, String> {
    if name.eq_ignore_ascii_case("any") {
        return Ok(None);
    }
    let logic: Logic = name.parse()?;
    if name.strip_prefix('i').is_some_and(|rest| rest.starts_with(char::is_uppercase)) {
        let doubt = "With a small i it usually names a weaker logic, without the diamond";
        _ = writeln!(io::stderr(), "note: `{name}` is read as {logic}. {doubt}");
    }
    Ok(Some(logic))
}

fn scheme(text: &str) -> Result<String, Infallible> {
    let named = NAMED_SCHEMES.iter().find(|(name, _)| name.eq_ignore_ascii_case(text));
    Ok(named.map_or(text, |(_, canonical)| canonical).into())
}

fn verdict(word: &str) -> Result<Verdict, &'static str> {
    let is_it = |verdict: &Verdict| verdict.to_string().eq_ignore_ascii_case(word);
    [Verdict::Valid, Verdict::Invalid]
        .into_iter()
        .find(is_it)
        .ok_or("the verdicts are valid and invalid")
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
    let judged = load(file).map(|content| judge(&content.map_err(|it| it.to_string())?, arguments));
    let (status, line) = match judged {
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

/// What the certificate establishes, or why it is rejected.
fn judge(certificate: &Certificate, arguments: &Arguments) -> Result<String, String> {
    let logic = arguments.logic.unwrap_or(certificate.logic);
    let allowed =
        if arguments.any_axioms { Allowed::any() } else { Allowed::named(arguments.axioms()) };
    let verdict =
        check_with(certificate, logic, &allowed, &|_| true).map_err(|it| it.to_string())?;
    assert_eq!(verdict, certificate.verdict(), "the line that is printed has the kernel's verdict");
    let statement = &certificate.statement;
    let compact = |text: &str| text.split_whitespace().collect::<String>();
    if let Some(expected) = arguments.expect.as_ref().filter(|it| compact(it) != compact(statement))
    {
        let bare = |text: &str| compact(text).replace(['(', ')'], "");
        let hint = if bare(expected) == bare(statement) { BRACKETS_HINT } else { "" };
        return Err(format!(
            "statement: not the one expected; the certificate is about {statement}{hint}"
        ));
    }
    if arguments.verdict.is_some_and(|expected| expected != verdict) {
        return Err(format!(
            "verdict: not the one expected; the certificate shows {}",
            certificate.claim()
        ));
    }
    // A proof from some of the axioms is one from all. A countermodel to some need not be one to all.
    if arguments.verdict == Some(Verdict::Invalid) {
        let assumed = Allowed::named(certificate.axioms.iter().map(|it| (it.kind, &it.statement)));
        if let Some((kind, text)) =
            arguments.axioms().find(|&(kind, text)| assumed.admit(kind, text).is_err())
        {
            return Err(format!("verdict: the model is not shown to satisfy the {kind} {text:?}"));
        }
    }
    Ok(certificate.claim())
}

//! What becomes of dropped files. An archive is audited as by `is4 audit`, a certificate is checked, and
//! a list or a manuscript is decided as by `is4 batch`. Each result goes out as news.

use super::dropped::{self, Archive, File, Listed};
use super::setting::{Fields, fields_of};
use super::{Answer, Host, MOST_CHARACTERS, TIMEOUT_IN_A_LIST, evidence, text};
use crate::archive::{Demand, Entry, Outcome, audit};
use crate::asking::{self, Latest};
use crate::decide::{Options, answer_within};
use crate::gzip;
use crate::question::Axiom;
use crate::syntax::problem::{self, Contents, Problem, Skipped};
use crate::syntax::{Reading, Wanted, encoding};
use crate::text::{count, join, printable, shorten};
use is4_check::Allowed;
use serde::Deserialize;
use serde_json::{Value, json};
use std::collections::BTreeMap;

/// The most bytes in a file of problems, once it is unpacked.
const MOST_TEXT_BYTES: usize = 256 << 20;
/// A note names so many of the files that were passed over.
const MOST_NAMES: usize = 10;
/// Where the header of a tar file names its format.
const TAR_MARK_AT: usize = 257;
/// How a line starts that defines a macro.
const DEFINITIONS: [&str; 6] = [
    r"\newcommand",
    r"\renewcommand",
    r"\providecommand",
    r"\DeclareMathOperator",
    r"\def\",
    r"\let\",
];

#[derive(Deserialize)]
pub struct Open {
    files: Vec<Listed>,
    /// Whether each problem is decided in the logic that it names.
    #[serde(default)]
    stated: bool,
    /// Whether only what has a turnstile is decided.
    #[serde(default)]
    claims: bool,
}

impl Open {
    pub fn answer(&self, fields: &Fields, bytes: &[u8], host: Host) -> Answer {
        let all = dropped::files(&self.files, bytes)?;
        let mut loose = all.clone();
        loose.sort_by_key(|file| (file.folder(), file.position));
        let mut accepted: Vec<bool> =
            Archive::take_all(&mut loose).iter().map(|it| tell_audit(it, host)).collect();

        let (mut problems, mut passed_over) = (0, Vec::new());
        for file in &loose {
            let name = printable(file.path);
            if asking::is_certificate(file.path, file.bytes) {
                accepted.push(tell_check(file, host));
            } else if !holds_problems(file) {
                passed_over.push(name);
            } else {
                match self.batch(fields, host).and_then(|batch| batch.run(file, &all)) {
                    Ok(number) => problems += number,
                    Err(why) => {
                        host.tell(&json!({"kind": "unread", "line": format!("{name}: {why}")}))
                    }
                }
            }
        }
        if !passed_over.is_empty() {
            let more = if passed_over.len() > MOST_NAMES { ", …" } else { "" };
            let names = join(passed_over.iter().take(MOST_NAMES), ", ");
            let line = format!("passed over: {names}{more}. Drop a file itself to have it read");
            host.tell(&json!({"kind": "note", "line": line}));
        }
        Ok(json!({"tally": tally(&accepted, problems)}))
    }

    fn batch(&self, fields: &Fields, host: Host) -> Result<Batch, String> {
        let mut reading = fields.reading()?;
        let axioms = fields.axioms(&reading)?;
        reading.claims_only = self.claims;
        if self.stated {
            reading.logic = Wanted::Stated;
        }
        Ok(Batch { reading, axioms, host })
    }
}

fn tally(accepted: &[bool], problems: usize) -> String {
    let mut sentences = Vec::new();
    if !accepted.is_empty() {
        let good = accepted.iter().filter(|&&is_accepted| is_accepted).count();
        sentences.push(format!("{good} of {} accepted.", accepted.len()));
    }
    if problems > 0 || accepted.is_empty() {
        sentences.push(format!("{}.", count(problems, "problem")));
    }
    sentences.join(" ")
}

/// A file that was dropped itself is always read. Of a folder's LaTeX files only whole documents are,
/// since they read in the others.
fn holds_problems(file: &File<'_>) -> bool {
    let is_document = || {
        file.name().ends_with(".tex")
            && String::from_utf8_lossy(file.bytes).contains(r"\documentclass")
    };
    let is_hidden = file.path.split('/').any(|part| part.starts_with('.'));
    file.folder().is_empty()
        || (!is_hidden && (problem::may_hold_problems(file.name()) || is_document()))
}

/// Returns whether the certificate is accepted.
fn tell_check(file: &File<'_>, host: Host) -> bool {
    let result = evidence::acceptance(file.bytes);
    let is_accepted = result.is_ok();
    let mut news = result.unwrap_or_else(|why| json!({"line": why}));
    let line = news["line"].as_str().unwrap_or_default();
    news["line"] = format!("{}: {line}", printable(file.path)).into();
    news["kind"] = "certificate".into();
    news["isAccepted"] = is_accepted.into();
    news["file"] = file.position.into();
    host.tell(&news);
    is_accepted
}

/// Returns whether the audit passed. It allows any theory, and names each.
fn tell_audit(archive: &Archive<'_>, host: Host) -> bool {
    let audit = audit(archive, &Demand { logic: None, axioms: Allowed::any() });
    let is_accepted = audit.findings.is_empty();
    let mut findings = audit.details();
    if !is_accepted && archive.is_loose() {
        findings.push(
            "These files came without their folder. If some are missing, drop the folder itself."
                .into(),
        );
    }
    let row = |entry: &Entry| {
        let about = entry.subject.iter().map(|it| it.statement.clone() + &it.theory.as_place());
        let remark = join(about.chain(entry.reason.clone()), "; ");
        json!({
            "name": printable(&shorten(&entry.name, MOST_CHARACTERS)),
            "verdict": entry.verdict,
            "remark": printable(&shorten(&remark, MOST_CHARACTERS)),
            "question": entry.subject.as_ref().map(fields_of),
            "file": entry.certificate.as_deref().and_then(|path| archive.position(path)),
        })
    };
    // The verdicts of an archive that fails are only its own word.
    let rows: Value = audit.entries.iter().filter(|_| is_accepted).map(row).collect();
    host.tell(&json!({
        "kind": "archive",
        "isAccepted": is_accepted,
        "line": format!("{}: {}", archive.name(), audit.summary()),
        "findings": findings,
        "rows": rows,
    }));
    is_accepted
}

fn text_of(file: &File<'_>) -> Result<String, String> {
    let bytes = gzip::read(file.bytes, MOST_TEXT_BYTES).map_err(text)?;
    let is_zip = bytes.starts_with(b"PK\x03\x04");
    let is_tar = bytes.get(TAR_MARK_AT..).is_some_and(|rest| rest.starts_with(b"ustar"));
    if is_zip || is_tar {
        return Err("it is packed; unpack it, and drop the folder".into());
    }
    Ok(encoding::decode(&bytes)?)
}

/// `text` with blank lines for the definitions at its top, if it has some and sets no mathematics.
fn after_definitions(text: &str) -> Option<String> {
    let (mut open_braces, mut end) = (0, 0);
    for line in text.split_inclusive('\n') {
        let start = line.trim_start();
        let is_definition = DEFINITIONS.iter().any(|it| start.starts_with(it));
        if open_braces == 0 && !is_definition && !start.is_empty() && !start.starts_with('%') {
            break;
        }
        open_braces += line.matches('{').count();
        open_braces = open_braces.saturating_sub(line.matches('}').count());
        end += line.len();
    }
    let (definitions, list) = text.split_at(end);
    let is_list = definitions.contains('\\')
        && !["$", r"\[", r"\(", r"\begin"].iter().any(|it| list.contains(it));
    is_list.then(|| "\n".repeat(definitions.lines().count()) + list)
}

/// `path` without its `.` and `..`.
fn tidied(path: &str) -> String {
    let mut parts = Vec::new();
    for part in path.split('/').filter(|&part| part != ".") {
        if part == ".." { _ = parts.pop() } else { parts.push(part) }
    }
    parts.join("/")
}

struct Batch {
    reading: Reading,
    axioms: Vec<Axiom>,
    host: Host,
}

impl Batch {
    /// Returns the number of problems. A manuscript may read in any of `all`.
    fn run(mut self, file: &File<'_>, all: &[File<'_>]) -> Result<usize, String> {
        let mut load = |name: &str| {
            let path = tidied(&format!("{}{name}", file.folder()));
            let found = all.iter().find(|other| other.path == path)?;
            Some((printable(&path), text_of(found)))
        };
        let (name, text) = (printable(file.path), text_of(file)?);
        let mut contents = problem::split(&name, text.clone(), &self.reading, &mut load)?;
        if contents.problems.is_empty() {
            // Definitions make a list look like a manuscript, though one without mathematics.
            if let Some(list) = after_definitions(&text) {
                self.reading.learn("macros", &text, &mut load)?;
                contents = problem::split(&name, list, &self.reading, &mut load)?;
            }
        }
        let Contents { problems, skipped, notes, .. } = contents;
        let place = match self.reading.logic {
            Wanted::One(logic) => format!(" in {}", asking::theory(logic, &self.axioms)),
            _ => ", each in the logic that it names".into(),
        };
        let skip = |Skipped { place, text, why }: &Skipped| {
            printable(&format!("{place}: `{text}`: {why}"))
        };
        self.host.tell(&json!({
            "kind": "list",
            "line": format!("{name}: {}{place}", count(problems.len(), "problem")),
            "notes": notes,
            "skipped": skipped.iter().map(skip).collect::<Value>(),
        }));

        let mut outcomes: BTreeMap<Outcome, usize> = BTreeMap::new();
        let mut contradicted = 0;
        for problem in &problems {
            let (outcome, mut row) = self.decide(problem);
            row["name"] = problem.name().into();
            row["verdict"] = json!(outcome);
            *outcomes.entry(outcome).or_default() += 1;
            contradicted += usize::from(row["isContradicted"] == true);
            let mut tally =
                join(outcomes.iter().map(|(outcome, number)| format!("{number} {outcome}")), ", ");
            if contradicted > 0 {
                tally += &format!("; {} contradicted", count(contradicted, "claim"));
            }
            self.host.tell(&json!({"kind": "problem", "row": row, "tally": tally}));
        }
        Ok(problems.len())
    }

    fn decide(&self, problem: &Problem) -> (Outcome, Value) {
        let latest = Latest::default();
        let options = Options {
            timeout: Some(TIMEOUT_IN_A_LIST),
            minimize: false,
            progress: Some(latest.recorder()),
            ..self.host.options()
        };
        let budget = options.budget();
        let posed = match problem.pose(&self.reading, &budget) {
            Ok(posed) => posed,
            Err(error) => {
                let outcome =
                    if error.limit().is_some() { Outcome::Unknown } else { Outcome::Error };
                let remark = format!("{}: {}", problem.place(&error), error.summary());
                return (outcome, json!({"remark": remark, "question": null, "file": null}));
            }
        };
        let question = asking::question(&posed, posed.logic.unwrap_or_default(), &self.axioms);
        let (verdict, gist) = match answer_within(&question, &options, &budget, None) {
            Ok(decision) => (Some(decision.verdict), asking::gist(&decision)),
            Err(why) => (None, asking::reason(&why, latest.at_the_end(&question, &why).as_ref())),
        };
        let row = json!({
            "remark": asking::remark(problem, &posed, &question, &self.reading, verdict, &gist),
            "question": fields_of(&asking::subject(&question)),
            "isContradicted": verdict.is_some_and(|it| posed.is_contradicted(question.logic, it)),
            "file": null,
        });
        (verdict.map_or(Outcome::Unknown, Outcome::from), row)
    }
}

//! `index.json`: every problem of an archive, with its outcome.

use super::strict::{Object, present, word};
use super::subject::{Assumption, Layout, Subject, Theory};
use crate::text::{printable, shorten};
use is4_check::{AxiomKind, Logic, Verdict};
use serde::{Deserialize, Serialize};
use std::fmt;

const FORMAT: &str = "is4-archive";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Outcome {
    Valid,
    Invalid,
    Unknown,
    Error,
}

impl Outcome {
    pub fn is_decided(self) -> bool {
        self.verdict().is_some()
    }

    pub fn verdict(self) -> Option<Verdict> {
        match self {
            Self::Valid => Some(Verdict::Valid),
            Self::Invalid => Some(Verdict::Invalid),
            Self::Unknown | Self::Error => None,
        }
    }
}

impl From<Verdict> for Outcome {
    fn from(verdict: Verdict) -> Self {
        if verdict == Verdict::Valid { Self::Valid } else { Self::Invalid }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(out)
    }
}

/// One problem of an archive.
#[derive(Clone, Debug)]
pub struct Entry {
    pub name: String,
    /// A problem that could not be read has none.
    pub subject: Option<Subject>,
    pub verdict: Outcome,
    pub certificate: Option<String>,
    pub digest: Option<String>,
    /// Why it is not decided.
    pub reason: Option<String>,
}

impl Entry {
    pub fn decided(
        layout: Layout,
        name: String,
        subject: Subject,
        verdict: Outcome,
        digest: String,
    ) -> Self {
        Self {
            name,
            certificate: Some(layout.path(&subject)),
            subject: Some(subject),
            verdict,
            digest: Some(digest),
            reason: None,
        }
    }

    pub fn undecided(
        name: String,
        subject: Option<Subject>,
        verdict: Outcome,
        reason: String,
    ) -> Self {
        Self { name, subject, verdict, certificate: None, digest: None, reason: Some(reason) }
    }

    /// Its subject, if it claims a verdict on one.
    pub fn claim(&self) -> Option<&Subject> {
        self.subject.as_ref().filter(|_| self.verdict.is_decided())
    }

    /// The entry's name for a message.
    pub fn title(&self) -> String {
        format!("`{}`", printable(&shorten(&self.name, 100)))
    }

    /// What is wrong with the entry on its face.
    pub fn flaw(&self, layout: Layout) -> Option<&'static str> {
        let decided = self.verdict.is_decided();
        match (&self.subject, &self.certificate, &self.digest) {
            (Some(subject), Some(path), Some(_)) if decided => (*path != layout.path(subject))
                .then_some(
                    "its path is not the one that belongs to its statement, and is not followed",
                ),
            _ if decided => {
                Some("it claims a verdict without a statement, a certificate and a digest")
            }
            (None, ..) if self.verdict == Outcome::Unknown => Some("it has no statement"),
            (_, None, None) => None,
            _ => Some("it is undecided, but names a certificate"),
        }
    }
}

/// An entry as it is written.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Record {
    name: String,
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    logic: Option<String>,
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    axioms: Option<Vec<Object<AxiomRecord>>>,
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    statement: Option<String>,
    #[serde(deserialize_with = "word")]
    verdict: Outcome,
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    certificate: Option<String>,
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    digest: Option<String>,
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct AxiomRecord {
    kind: String,
    statement: String,
}

impl Record {
    fn new(layout: Layout, entry: Entry) -> Self {
        let Entry { name, subject, verdict, certificate, digest, reason } = entry;
        let (statement, theory) = subject.map(|it| (it.statement, it.theory)).unzip();
        let theory = theory.filter(|_| layout == Layout::Mixed);
        let logic = theory.as_ref().map(|theory| theory.logic.to_string());
        let record = |Assumption { kind, statement }| {
            Object(AxiomRecord { kind: kind.to_string(), statement })
        };
        let axioms = theory
            .filter(|theory| !theory.axioms.is_empty())
            .map(|theory| theory.axioms.into_iter().map(record).collect());
        Self { name, logic, axioms, statement, verdict, certificate, digest, reason }
    }

    fn into_entry(self, layout: Layout) -> Result<Entry, String> {
        let Self { name, logic, axioms, statement, verdict, certificate, digest, reason } = self;
        let mut entry = Entry { name, subject: None, verdict, certificate, digest, reason };
        let names_theory = logic.is_some() || axioms.is_some();
        let theory = match layout {
            Layout::One(_) if names_theory => {
                Err("only in version 3 has an entry a logic or axioms".into())
            }
            Layout::One(logic) => Ok(Some(logic.into())),
            Layout::Mixed if statement.is_some() => theory_named(logic, axioms).map(Some),
            Layout::Mixed if names_theory => {
                Err("it has a logic or axioms, but no statement".into())
            }
            Layout::Mixed => Ok(None),
        };
        let theory = theory.map_err(|why: String| format!("the entry {}: {why}", entry.title()))?;
        entry.subject =
            statement.zip(theory).map(|(statement, theory)| Subject { statement, theory });
        Ok(entry)
    }
}

/// An index knows no aliases, and no other letter case.
fn logic_named(name: &str) -> Option<Logic> {
    name.parse().ok().filter(|logic: &Logic| logic.to_string() == name)
}

fn theory_named(
    logic: Option<String>,
    axioms: Option<Vec<Object<AxiomRecord>>>,
) -> Result<Theory, String> {
    let logic = logic.ok_or("in version 3 a statement needs its logic")?;
    let logic = logic_named(&logic).ok_or("its logic is unknown")?;
    if axioms.as_ref().is_some_and(Vec::is_empty) {
        return Err("an empty list of axioms must be left out".into());
    }
    let assumption = |Object(AxiomRecord { kind, statement })| {
        let kinds = [AxiomKind::Scheme, AxiomKind::Premise];
        let kind = kinds.into_iter().find(|known| known.to_string() == kind);
        Ok(Assumption { kind: kind.ok_or("an axiom is a scheme or a premise")?, statement })
    };
    let axioms = axioms.into_iter().flatten().map(assumption).collect::<Result<_, &str>>()?;
    Ok(Theory { logic, axioms })
}

#[derive(Deserialize)]
struct Header {
    format: String,
    version: u32,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Index {
    #[serde(rename = "format")]
    _format: String,
    #[serde(rename = "version")]
    _version: u32,
    #[serde(default, deserialize_with = "present")]
    logic: Option<String>,
    problems: Vec<Object<Record>>,
}

pub fn read(bytes: &[u8]) -> Result<(Layout, Vec<Entry>), String> {
    let text = crate::syntax::encoding::decode(bytes)?;
    let malformed = |error: serde_json::Error| printable(&shorten(&error.to_string(), 300));
    let Object(Header { format, version }) = serde_json::from_str(&text).map_err(malformed)?;
    if format != FORMAT {
        return Err(format!("its format is not \"{FORMAT}\""));
    }
    if !(1..=3).contains(&version) {
        return Err(format!("version {version} is unknown: this is4 reads versions 1 to 3"));
    }
    let Index { logic, problems, .. } = serde_json::from_str(&text).map_err(malformed)?;
    let layout = match (version, logic.as_deref().map(logic_named)) {
        (1, None) => Layout::One(Logic::IS4),
        (2, Some(Some(logic))) if logic.version() == 2 => Layout::One(logic),
        (3, None) => Layout::Mixed,
        _ => {
            return Err(
                "version 2 names an intuitionistic logic other than IS4, and the others name none"
                    .into(),
            );
        }
    };
    let entries = problems.into_iter().map(|Object(record)| record.into_entry(layout));
    Ok((layout, entries.collect::<Result<_, _>>()?))
}

/// One entry on each line.
pub fn write<'e>(layout: Layout, entries: impl Iterator<Item = &'e Entry>) -> Vec<u8> {
    let version = layout.version();
    let named = match layout {
        Layout::One(logic) if version == 2 => format!(r#""logic":"{logic}","#),
        _ => String::new(),
    };
    let mut bytes =
        format!(r#"{{"format":"{FORMAT}","version":{version},{named}"problems":["#).into_bytes();
    for (position, entry) in entries.enumerate() {
        bytes.extend(if position == 0 { &b"\n "[..] } else { b",\n " });
        bytes.extend(write_line(layout, entry));
    }
    bytes.extend(b"]}\n");
    bytes
}

pub fn write_line(layout: Layout, entry: &Entry) -> Vec<u8> {
    serde_json::to_vec(&Record::new(layout, entry.clone())).expect("a record holds only texts")
}

/// The entry that [`write_line`] wrote, if the line is whole.
pub fn read_line(layout: Layout, line: &[u8]) -> Option<Entry> {
    serde_json::from_slice::<Record>(line).ok()?.into_entry(layout).ok()
}

//! `index.json`: every problem of an archive, with its outcome.

use super::certificate_path;
use crate::text::{printable, shorten};
use is4_check::Verdict;
use serde::{Deserialize, Deserializer, Serialize};
use std::fmt;

const FORMAT: &str = "is4-archive";
const VERSION: u32 = 1;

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
        matches!(self, Self::Valid | Self::Invalid)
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

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Entry {
    pub name: String,
    /// A problem that could not be read has none.
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub statement: Option<String>,
    pub verdict: Outcome,
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub certificate: Option<String>,
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub digest: Option<String>,
    /// Why it is not decided.
    #[serde(default, deserialize_with = "present", skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
}

fn present<'de, D: Deserializer<'de>>(input: D) -> Result<Option<String>, D::Error> {
    String::deserialize(input).map(Some)
}

impl Entry {
    pub fn decided(name: String, statement: String, verdict: Outcome, digest: String) -> Self {
        Self {
            name,
            certificate: Some(certificate_path(&statement)),
            statement: Some(statement),
            verdict,
            digest: Some(digest),
            reason: None,
        }
    }

    pub fn undecided(
        name: String,
        statement: Option<String>,
        verdict: Outcome,
        reason: String,
    ) -> Self {
        Self { name, statement, verdict, certificate: None, digest: None, reason: Some(reason) }
    }

    /// The entry's name for a message.
    pub fn title(&self) -> String {
        format!("`{}`", printable(&shorten(&self.name, 100)))
    }

    /// What is wrong with the entry on its face.
    pub fn flaw(&self) -> Option<&'static str> {
        let decided = self.verdict.is_decided();
        match (&self.statement, &self.certificate, &self.digest) {
            (Some(statement), Some(path), Some(_)) if decided => {
                (*path != certificate_path(statement)).then_some(
                    "its path is not the one that belongs to its statement, and is not followed",
                )
            }
            _ if decided => {
                Some("it claims a verdict without a statement, a certificate and a digest")
            }
            (None, ..) if self.verdict == Outcome::Unknown => Some("it has no statement"),
            (_, None, None) => None,
            _ => Some("it is undecided, but names a certificate"),
        }
    }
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
    problems: Vec<Entry>,
}

pub fn read(bytes: &[u8]) -> Result<Vec<Entry>, String> {
    let text = crate::syntax::decode(bytes)?;
    let malformed = |error: serde_json::Error| printable(&shorten(&error.to_string(), 300));
    let Header { format, version } = serde_json::from_str(&text).map_err(malformed)?;
    if format != FORMAT {
        return Err(format!("its format is not \"{FORMAT}\""));
    }
    if version != VERSION {
        return Err(format!("version {version} is unknown: this is4 reads version {VERSION}"));
    }
    serde_json::from_str(&text).map(|index: Index| index.problems).map_err(malformed)
}

/// One entry on each line.
pub fn write<'e>(entries: impl Iterator<Item = &'e Entry>) -> Vec<u8> {
    let mut bytes =
        format!(r#"{{"format":"{FORMAT}","version":{VERSION},"problems":["#).into_bytes();
    for (position, entry) in entries.enumerate() {
        bytes.extend(if position == 0 { &b"\n "[..] } else { b",\n " });
        bytes.extend(line(entry));
    }
    bytes.extend(b"]}\n");
    bytes
}

pub fn line(entry: &Entry) -> Vec<u8> {
    serde_json::to_vec(entry).unwrap_or_default()
}

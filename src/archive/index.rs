//! `index.json`: every problem of an archive, with its outcome.

use super::certificate_path;
use crate::text::{printable, shorten};
use is4_check::{Logic, Verdict};
use serde::de::value::MapAccessDeserializer;
use serde::de::{IntoDeserializer, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use std::fmt;
use std::marker::PhantomData;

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
    #[serde(deserialize_with = "word")]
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

/// serde alone would take `{"valid":null}` too.
fn word<'de, D: Deserializer<'de>>(input: D) -> Result<Outcome, D::Error> {
    Outcome::deserialize(String::deserialize(input)?.into_deserializer())
}

/// A record that must be written as an object. serde alone would take an array too.
struct Object<T>(T);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Object<T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_map(Object(PhantomData))
    }
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for Object<PhantomData<T>> {
    type Value = Object<T>;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Object<T>, A::Error> {
        T::deserialize(MapAccessDeserializer::new(map)).map(Object)
    }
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
    #[serde(default, deserialize_with = "present")]
    logic: Option<String>,
    problems: Vec<Object<Entry>>,
}

pub fn read(bytes: &[u8]) -> Result<(Logic, Vec<Entry>), String> {
    let text = crate::syntax::encoding::decode(bytes)?;
    let malformed = |error: serde_json::Error| printable(&shorten(&error.to_string(), 300));
    let Object(Header { format, version }) = serde_json::from_str(&text).map_err(malformed)?;
    if format != FORMAT {
        return Err(format!("its format is not \"{FORMAT}\""));
    }
    if !(1..=2).contains(&version) {
        return Err(format!("version {version} is unknown: this is4 reads versions 1 and 2"));
    }
    let Index { logic, problems, .. } = serde_json::from_str(&text).map_err(malformed)?;
    let is_named =
        |it: &&Logic| it.version() == version && logic == (version == 2).then(|| it.to_string());
    let logic = Logic::ALL
        .iter()
        .find(is_named)
        .ok_or("version 2 names a logic other than IS4, and version 1 names none")?;
    Ok((*logic, problems.into_iter().map(|Object(entry)| entry).collect()))
}

/// One entry on each line.
pub fn write<'e>(logic: Logic, entries: impl Iterator<Item = &'e Entry>) -> Vec<u8> {
    let version = logic.version();
    let named = if version == 1 { String::new() } else { format!(r#""logic":"{logic}","#) };
    let mut bytes =
        format!(r#"{{"format":"{FORMAT}","version":{version},{named}"problems":["#).into_bytes();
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

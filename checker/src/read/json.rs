//! The JSON reader. It closes the gaps in serde's defaults: arrays for objects, `null`, repeated keys.

use super::fields::Record;
use super::malformed;
use crate::{Certificate, Error, Place};
use serde::de::value::MapAccessDeserializer;
use serde::de::{self, Deserialize, Deserializer, MapAccess, Visitor};
use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

pub fn read(text: &str) -> Result<Certificate, Error> {
    serde_json::from_str(text).map(|Object(certificate)| certificate).map_err(|error| {
        let (line, column) = (error.line(), error.column());
        let message = error.to_string();
        let why = match message.strip_suffix(&format!(" at line {line} column {column}")) {
            _ if error.is_eof() => "the file is cut short",
            Some("trailing characters") => "text follows the end of the certificate",
            bare => bare.unwrap_or(&message),
        };
        malformed(why.replace("expected u32", "expected an index")).at(Place::Text { line, column })
    })
}

/// A record that must be written as an object.
struct Object<T>(T);

impl<'de, T: Record> Deserialize<'de> for Object<T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_map(ObjectVisitor(PhantomData))
    }
}

struct ObjectVisitor<T>(PhantomData<T>);

impl<'de, T: Record> Visitor<'de> for ObjectVisitor<T> {
    type Value = Object<T>;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Object<T>, A::Error> {
        let fields = T::Fields::deserialize(MapAccessDeserializer::new(map))?;
        T::from_fields(fields).map(Object).map_err(de::Error::custom)
    }
}

/// An optional field that, if present, is not `null`.
pub fn present<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    input: D,
) -> Result<Option<T>, D::Error> {
    T::deserialize(input).map(Some)
}

pub fn object<'de, D: Deserializer<'de>, T: Record>(input: D) -> Result<Option<T>, D::Error> {
    Object::deserialize(input).map(|Object(record)| Some(record))
}

pub fn objects<'de, D: Deserializer<'de>, T: Record>(input: D) -> Result<Vec<T>, D::Error> {
    Ok(Vec::deserialize(input)?.into_iter().map(|Object(record)| record).collect())
}

/// An optional list of records.
pub fn some_objects<'de, D: Deserializer<'de>, T: Record>(
    input: D,
) -> Result<Option<Vec<T>>, D::Error> {
    objects(input).map(Some)
}

/// A string, borrowed from the file unless it holds an escape.
#[derive(serde::Deserialize)]
#[serde(transparent)]
pub struct Word<'a>(#[serde(borrow)] pub Cow<'a, str>);

pub fn word<'de, D: Deserializer<'de>>(input: D) -> Result<Cow<'de, str>, D::Error> {
    Word::deserialize(input).map(|Word(word)| word)
}

/// Every entry of `meta`, in order, so that a repeated key can be seen.
pub struct Meta(pub Vec<(String, String)>);

impl<'de> Deserialize<'de> for Meta {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_map(Self(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Meta {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an object of strings")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}

//! Strict readers, from the bytes of a file to a [`Certificate`].

mod fields;
#[cfg(feature = "cli")]
pub mod file;
mod json;
mod step;
mod xml;
mod xml_events;

use crate::error::within;
use crate::{Cause, Certificate, Error, Place, limits};
use std::borrow::Cow;

/// The namespace of every element of an XML certificate.
pub const XML_NAMESPACE: &str = "urn:is4:certificate";

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Ascii,
    Utf8,
    Utf16,
}

/// Reads a certificate in JSON or XML, told apart by content. It is not checked yet.
pub fn read(bytes: &[u8]) -> Result<Certificate, Error> {
    check_length(bytes.len())?;
    let (text, encoding) = decode(bytes).map_err(|why| malformed(why).at(Place::File))?;
    match text.trim_start().chars().next() {
        None => Err(malformed("it is empty").at(Place::File)),
        Some('<') => xml::read(&text, encoding),
        Some('{' | '[') => json::read(&text),
        Some(_) => Err(malformed("it is no certificate, in JSON or in XML").at(Place::File)),
    }
}

fn check_length(length: usize) -> Result<(), Error> {
    within(length, limits::FILE_BYTES, "bytes").map_err(|cause| cause.at(Place::File))
}

/// A reader's message may quote the file, so it is cut short and kept free of control characters.
fn malformed(why: impl AsRef<str>) -> Cause {
    Cause::Malformed(why.as_ref().chars().take(300).map(printable).collect())
}

/// Text from a file must not be able to forge a line of a report.
pub(crate) fn printable(c: char) -> char {
    if c.is_control() { char::REPLACEMENT_CHARACTER } else { c }
}

fn decode(bytes: &[u8]) -> Result<(Cow<'_, str>, Encoding), String> {
    let (units, unit): (_, fn([u8; 2]) -> u16) = match bytes {
        [0xFF, 0xFE, rest @ ..] => (rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => (rest, u16::from_be_bytes),
        [0x1F, 0x8B, ..] => return Err("it is compressed with gzip; unpack it first".into()),
        _ if bytes.is_ascii() && !bytes.iter().take(2).any(|&byte| byte == 0) => {
            let text = str::from_utf8(bytes).expect("ASCII is UTF-8");
            return Ok((text.into(), Encoding::Ascii));
        }
        [0, _, ..] | [_, 0, ..] => {
            return Err("it looks like UTF-16 without a byte-order mark".into());
        }
        _ => {
            let text = str::from_utf8(bytes)
                .map_err(|error| format!("byte {} is not valid UTF-8", error.valid_up_to()))?;
            return Ok((text.strip_prefix('\u{FEFF}').unwrap_or(text).into(), Encoding::Utf8));
        }
    };
    let (pairs, odd_byte) = units.as_chunks();
    match char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>() {
        Ok(text) if odd_byte.is_empty() => Ok((text.into(), Encoding::Utf16)),
        _ => Err("it starts with a UTF-16 byte-order mark, but is not valid UTF-16".into()),
    }
}

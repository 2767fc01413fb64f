//! What to try when the first word is no command.

use crate::text::printable;
use clap::error::{ContextKind, ErrorKind};
use std::path::Path;

/// A hint to add to clap's own message. `first` is the word after `is4`.
pub fn for_usage(error: &clap::Error, first: &str) -> Option<String> {
    match error.kind() {
        ErrorKind::InvalidSubcommand => {
            for_word(first, error.get(ContextKind::SuggestedSubcommand).is_some())
        }
        ErrorKind::UnknownArgument if first.starts_with('-') => Some(
            "a command comes before its options, as in `is4 decide --logic IK '[]p -> p'`".into(),
        ),
        _ => None,
    }
}

/// `is_near` says that clap has found a command that is spelt much like `word`.
fn for_word(word: &str, is_near: bool) -> Option<String> {
    let (path, quoted) = (Path::new(word), quoted(word));
    let is_certificate = path.extension().is_some_and(|it| it == "json" || it == "xml");
    let is_plain_word = word.chars().all(|c| c.is_ascii_alphabetic());
    let hint = match word.to_lowercase().as_str() {
        "check" | "verify" | "validate" => {
            "`is4-check FILE` verifies a certificate, and `is4 audit DIR` an archive".into()
        }
        "prove" | "refute" | "solve" => "`is4 decide FORMULA` proves or refutes a formula".into(),
        "draw" => "`is4 render CERT -o OUT` draws a certificate".into(),
        _ if is_certificate => format!("to verify a certificate, write `is4-check {quoted}`"),
        _ if path.is_file() => format!(
            "to decide what this file holds, write `is4 decide -f {quoted}` or `is4 batch {quoted}`"
        ),
        _ if is_plain_word && is_near => return None,
        _ => format!("to decide a formula, write `is4 decide {quoted}`"),
    };
    Some(hint)
}

/// The word as a shell needs it.
fn quoted(word: &str) -> String {
    let is_safe = |c: char| c.is_ascii_alphanumeric() || "._-/".contains(c);
    if !word.is_empty() && word.chars().all(is_safe) {
        return word.into();
    }
    format!("'{}'", printable(word).replace('\'', r"'\''"))
}

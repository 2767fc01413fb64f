//! Writes certificates as Coq theorems, which the checker in `checker/coq/` proves.

mod library;
mod limits;
mod statement;
mod term;

pub use term::term;

use crate::text::join;
use is4_check::{Allowed, Certificate, Verdict, check_with};
use term::{list, quoted};

/// How many theorems one tuple holds, when they are gathered to print their assumptions.
const GATHERED: usize = 10;

/// How a Coq file is written. By default it stands alone, and its theorem uses the usual symbols.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct CoqOptions {
    /// Import the library `Is4`, and do not hold a copy of it.
    pub fragment: bool,
    /// Write `Box (Atom "p")` for `□"p"`, import none of the library's notations, and open no scope.
    pub no_notation: bool,
}

/// Why there is no Coq file for a certificate.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum CoqError {
    /// The checker does not accept the certificate.
    #[error("it is rejected: {0}")]
    Rejected(is4_check::Error),
    /// Coq would take too long, or run out of memory.
    #[error("it is past the limit of {limit} {what} for Coq; keep it as .json or .xml")]
    #[non_exhaustive]
    TooLarge {
        /// The most that is allowed.
        limit: u64,
        /// What is counted.
        what: &'static str,
    },
}

/// The certificate as a Coq file that ends with the theorem `verdict`.
///
/// The theorem says that the Hilbert system of the certificate's logic, with the certificate's
/// axioms, proves the goal or does not. It names both.
pub fn export(certificate: &Certificate, options: &CoqOptions) -> Result<String, CoqError> {
    check_with(certificate, certificate.logic, &Allowed::any(), &|_| true)
        .map_err(CoqError::Rejected)?;
    let mut file = CoqFile::with(options);
    file.add("", certificate)?;
    Ok(file.finish())
}

/// A file in the making. It ends with the assumptions of all its theorems.
pub struct CoqFile {
    text: String,
    theorems: Vec<String>,
    no_notation: bool,
    /// Whether the names for version 3 are imported yet. A file that needs none leaves them free.
    has_general_names: bool,
}

impl CoqFile {
    /// A file with no theorem yet.
    pub fn with(&CoqOptions { fragment, no_notation }: &CoqOptions) -> Self {
        let mut text =
            String::from("(* Written by is4. Spec defines the terms; Coq checks the rest. *)\n");
        let entry = if no_notation { "Plain" } else { "Checker" };
        if fragment {
            text += &format!("From Is4 Require Import {entry}.\n");
        } else {
            text += &format!("{}\nImport {entry}.\n", library::inlined());
        }
        if !no_notation {
            text += "Local Open Scope string_scope.\n";
        }
        Self { text, theorems: Vec::new(), no_notation, has_general_names: no_notation }
    }

    /// Adds the theorem `verdict`, with a suffix to its name, for a certificate that is accepted.
    pub fn add(&mut self, suffix: &str, certificate: &Certificate) -> Result<(), CoqError> {
        limits::check(certificate)?;
        if is_general(certificate) && !self.has_general_names {
            self.text += "Import General List.ListNotations.\n";
            self.has_general_names = true;
        }
        let notes = notes(certificate);
        let term = term(certificate);
        let claim = statement::claim(certificate, self.no_notation);
        let lemma = justification(certificate);
        self.text += &format!(
            "\nModule Evidence{suffix}.\n  \
               Import String Certificate List.ListNotations BinNat.\n\
               {notes}  Definition it := ({term})%N%list.\n\
             End Evidence{suffix}.\n\n\
             Theorem verdict{suffix} : {claim}.\n\
             Proof. apply ({lemma} Evidence{suffix}.it). vm_compute. reflexivity. Qed.\n"
        );
        self.theorems.push(format!("verdict{suffix}"));
        Ok(())
    }

    /// The whole text. It asks for the assumptions once, which is far quicker than for each theorem.
    pub fn finish(self) -> String {
        let Self { mut text, theorems: mut names, .. } = self;
        let mut round = 0;
        while names.len() > 1 {
            round += 1;
            let mut tuples = Vec::new();
            for (number, group) in names.chunks(GATHERED).enumerate() {
                let name = format!("all_{round}_{number}");
                text += &format!("Definition {name} := ({}).\n", join(group, ", "));
                tuples.push(name);
            }
            names = tuples;
        }
        if let Some(name) = names.first() {
            text += &format!("Print Assumptions {name}.\n");
        }
        text
    }
}

/// Whether its theorem is about `proves`. That of the fifteen logics without axioms is about `provable`.
fn is_general(certificate: &Certificate) -> bool {
    certificate.version() >= 3
}

/// The theorem of `Checker.v` that turns the checker's answer into the verdict.
fn justification(certificate: &Certificate) -> &'static str {
    match (certificate.verdict(), is_general(certificate)) {
        (Verdict::Valid, false) => "provable_by",
        (Verdict::Valid, true) if certificate.logic.is_constructive() => "proves_constructively_by",
        (Verdict::Valid, true) => "proves_by",
        (_, false) => "unprovable_by",
        (_, true) => "does_not_prove_by",
    }
}

/// The certificate's notes as strings. In a comment, their text could end it.
fn notes(certificate: &Certificate) -> String {
    let Some(notes) = &certificate.meta else {
        return String::new();
    };
    let pairs = notes.iter().map(|(key, value)| format!("({}, {})", quoted(key), quoted(value)));
    format!("  Definition notes : list (string * string) := {}%string%list.\n", list(pairs))
}

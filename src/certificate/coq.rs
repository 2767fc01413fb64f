//! Writes certificates as Coq theorems, which the checker in `checker/coq/` proves.

use super::step_count;
use crate::formula::{Notation, Table};
use crate::text::{join, printable, shorten};
use is4_check::{COQ_LIBRARY, Certificate, Evidence, Formula, LemmaLabel, Step, Verdict, World};
use std::collections::BTreeSet;
use std::fmt::Display;

/// Coq reads and types a term by recursion, so a long list is written as a list of short ones.
const CHUNK: usize = 250;
const MOST_STEPS: usize = 120_000;
const MOST_WORLDS: usize = 500;
const MOST_ROWS: usize = 50_000;
const MOST_DEPTH: usize = 2_000;
/// With each ↔ written out, and each subformula counted as often as it occurs.
const MOST_SYMBOLS: usize = 1_000_000;
const MOST_NAME_CHARACTERS: usize = 1_000;

/// A file in the making. It ends with the assumptions of all its theorems.
pub struct CoqFile {
    text: String,
    theorems: Vec<String>,
}

impl CoqFile {
    /// A fragment imports the library, and any other file holds it.
    pub fn new(is_fragment: bool) -> Self {
        let library = if is_fragment {
            "From Is4 Require Import Checker.\n".into()
        } else {
            inlined_library()
        };
        let text = format!(
            "(* Written by is4. `provable` is defined in Spec; Coq checks the rest. *)\n\
             {library}From Coq Require List NArith.\nLocal Open Scope string_scope.\n"
        );
        Self { text, theorems: Vec::new() }
    }

    /// Adds the theorem `verdict` with a suffix to its name, or says which limit it is past.
    pub fn add(&mut self, suffix: &str, certificate: &Certificate) -> Result<(), String> {
        check_size(certificate).map_err(|(limit, what)| {
            format!("it is past the limit of {limit} {what} for Coq; keep it as .json or .xml")
        })?;
        let Certificate { logic, goal, formulas, meta, .. } = certificate;
        let note =
            |(key, value): &(String, String)| format!("({}, {})", quoted(key), quoted(value));
        let notes =
            |all| format!("  Definition notes : list (string * string) := {}.\n", list(all, "; "));
        let notes = meta.as_ref().map(|meta| notes(meta.iter().map(note))).unwrap_or_default();
        let statement = Table::from_rows(formulas).text(*goal, Notation::Coq);
        let (sign, lemma) = match certificate.verdict() {
            Verdict::Valid => ("", "provable_by"),
            _ => ("~ ", "unprovable_by"),
        };
        self.text += &format!(
            "\nModule Evidence{suffix}.\n  Import Certificate List.ListNotations BinNat. Local Open Scope list_scope. Local Open Scope N_scope.\n\
             {notes}  Definition it := {}.\nEnd Evidence{suffix}.\n\n\
             Theorem verdict{suffix} : {sign}provable {logic} ({statement}).\n\
             Proof. apply ({lemma} Evidence{suffix}.it). vm_compute. reflexivity. Qed.\n",
            term(certificate)
        );
        self.theorems.push(format!("verdict{suffix}"));
        Ok(())
    }

    pub fn finish(mut self) -> String {
        // Asking once is far quicker than asking for each theorem.
        for round in 1.. {
            if self.theorems.len() <= 1 {
                break;
            }
            let group = |(number, names): (usize, &[String])| {
                self.text +=
                    &format!("Definition all_{round}_{number} := ({}).\n", names.join(", "));
                format!("all_{round}_{number}")
            };
            self.theorems = self.theorems.chunks(10).enumerate().map(group).collect();
        }
        self.text
            + &join(self.theorems.iter().map(|name| format!("Print Assumptions {name}.\n")), "")
    }
}

/// Each file as a module. Coq wants every `Require` outside of modules.
fn inlined_library() -> String {
    let (mut required, mut modules) = (BTreeSet::new(), String::new());
    for (name, text) in COQ_LIBRARY {
        modules += &format!("\nModule {name}.\n");
        for line in text.lines() {
            let import = line.strip_prefix("From ").and_then(|line| line.split_once(" Require "));
            if let Some(("Coq", names)) = import {
                required.extend(names.trim_end_matches('.').split(' ').skip(1));
            }
            modules.extend([import.map_or(line, |(_, import)| import), "\n"]);
        }
        modules += &format!("End {name}.\n");
    }
    format!("From Coq Require {}.\n{modules}\nImport Checker.\n", join(required, " "))
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", printable(&shorten(text, MOST_NAME_CHARACTERS)).replace('"', "\"\""))
}

fn check_size(certificate: &Certificate) -> Result<(), (usize, &'static str)> {
    let mut measures: Vec<(usize, usize)> = Vec::new();
    for row in &certificate.formulas {
        let parts = row.args().into_iter().filter_map(|arg| measures.get(arg.index()));
        let add = |all: (usize, usize), part: &(usize, usize)| {
            (all.0.max(1 + part.0), all.1.saturating_add(part.1))
        };
        measures.push(parts.fold((0, 1), add));
    }
    let (depth, symbols) = measures.get(certificate.goal.index()).copied().unwrap_or_default();
    let name = |row: &Formula| if let Formula::Atom(name) = row { name.len() } else { 0 };
    let evidence = match &certificate.evidence {
        Evidence::Proof(proof) => (step_count(proof), MOST_STEPS, "steps"),
        Evidence::Model(model) => (model.worlds.len(), MOST_WORLDS, "worlds"),
        _ => (0, 0, ""),
    };
    let sizes = [
        evidence,
        (measures.len(), MOST_ROWS, "subformulas"),
        (depth, MOST_DEPTH, "levels of nesting"),
        (symbols, MOST_SYMBOLS, "symbols"),
        (
            certificate.formulas.iter().map(name).max().unwrap_or(0),
            MOST_NAME_CHARACTERS,
            "characters in a name",
        ),
    ];
    sizes
        .into_iter()
        .try_for_each(|(size, limit, what)| if size > limit { Err((limit, what)) } else { Ok(()) })
}

fn list<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.len() <= CHUNK {
        true => format!("[{}]", items.join(separator)),
        false => {
            let chunks: Vec<String> =
                items.chunks(CHUNK).map(|chunk| list(chunk, separator)).collect();
            format!("(List.concat {})", list(&chunks, separator))
        }
    }
}

fn lines(items: impl IntoIterator<Item = String>) -> String {
    format!("\n    {}", list(items, ";\n     "))
}

/// The certificate as a term of `Certificate.v`.
pub fn term(certificate: &Certificate) -> String {
    let rows = &certificate.formulas;
    let is_atom =
        |id: &&is4_check::FormulaId| matches!(rows.get(id.index()), Some(Formula::Atom(_)));
    let world = |World { left, r, le, .. }: &World| {
        format!(
            "World {} {} {}",
            list(left.iter().filter(is_atom), "; "),
            list(r, "; "),
            list(le, "; ")
        )
    };
    let label = |LemmaLabel { parent, left, right, .. }: &LemmaLabel| {
        format!(
            "Label {} {} {}",
            parent.map_or(0, |parent| parent.0),
            list(left, "; "),
            list(right, "; ")
        )
    };
    let evidence = match &certificate.evidence {
        Evidence::Proof(proof) => {
            let lemmas = proof.lemmas.iter().map(|lemma| {
                format!(
                    "Derives {}{}",
                    list(lemma.sequent.iter().map(label), "; "),
                    lines(lemma.steps.iter().map(step))
                )
            });
            format!("Derivation{}{}", lines(lemmas), lines(proof.steps.iter().map(step)))
        }
        Evidence::Model(model) => {
            format!("Countermodel {}{}", model.root, lines(model.worlds.iter().map(world)))
        }
        _ => String::new(),
    };
    format!("Certify{}\n    {} ({evidence})", lines(rows.iter().map(row)), certificate.goal)
}

fn row(formula: &Formula) -> String {
    match formula {
        Formula::Atom(name) => format!("RAtom {}", quoted(name)),
        _ => format!("R{} {}", camel_case(super::json::op(formula)), join(formula.args(), " "))
            .trim_end()
            .into(),
    }
}

fn step(step: &Step) -> String {
    match step {
        Step::Rule { rule, at, formula, to } => {
            format!("Step {} {at} {formula} {to}", camel_case(rule.name()))
        }
        Step::Lemma { lemma, labels } => format!("Cite {lemma} {}", list(labels, "; ")),
        _ => String::new(),
    }
}

fn camel_case(name: &str) -> String {
    join(name.split('_').map(|word| word[..1].to_uppercase() + &word[1..]), "")
}

/// The certificate as a Coq file that ends with the theorem `verdict`. The error names a limit.
///
/// A `fragment` imports the library of `checker/coq/`; any other file needs nothing but Coq.
pub fn to_coq(certificate: &Certificate, fragment: bool) -> Result<String, String> {
    is4_check::check_in(certificate, certificate.logic)
        .map_err(|why| format!("it is rejected: {why}"))?;
    let mut file = CoqFile::new(fragment);
    file.add("", certificate).map(|()| file.finish())
}

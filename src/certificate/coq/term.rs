//! A certificate as a term of `Certificate.v`.

use super::is_general;
use super::limits::MOST_NAME_CHARACTERS;
use crate::certificate::json::op;
use crate::text::{join, printable, shorten};
use is4_check::{
    Axiom, Certificate, Evidence, Formula, FormulaId, Lemma, LemmaLabel, Rule, Step, World,
};
use std::fmt::Display;

/// Coq reads and types a term by recursion, so a long list is written as a list of short ones.
const CHUNK: usize = 250;

/// The certificate as a term of `Certificate.v`: an `extension` in version 3, and else a `certificate`.
pub fn term(certificate: &Certificate) -> String {
    let Certificate { formulas, goal, axioms, fallible, .. } = certificate;
    let rows = lines(formulas.iter().map(row));
    let base = format!("Certify{rows}\n    {goal} ({})", evidence(certificate));
    if is_general(certificate) {
        format!("Extend {} {} ({base})", list(axioms.iter().map(axiom)), optional(*fallible))
    } else {
        base
    }
}

fn row(formula: &Formula) -> String {
    match formula {
        Formula::False => "RFalse".into(),
        Formula::Atom(name) => format!("RAtom {}", quoted(name)),
        _ => format!("R{} {}", camel_case(op(formula)), join(formula.args(), " ")),
    }
}

fn axiom(Axiom { kind, formula, .. }: &Axiom) -> String {
    format!("{}Row {formula}", camel_case(&kind.to_string()))
}

fn evidence(certificate: &Certificate) -> String {
    match &certificate.evidence {
        Evidence::Proof(proof) => {
            let lemmas = lines(proof.lemmas.iter().map(lemma));
            format!("Derivation{lemmas}{}", lines(proof.steps.iter().map(step)))
        }
        Evidence::Model(model) => {
            let worlds = model.worlds.iter().map(|one| world(&certificate.formulas, one));
            format!("Countermodel {}{}", model.root, lines(worlds))
        }
        _ => unreachable!("evidence is a proof or a model"),
    }
}

/// Of the formulas at a world, Coq's checker reads only the true atoms.
fn world(rows: &[Formula], World { left, r, le, .. }: &World) -> String {
    let is_atom = |id: &&FormulaId| matches!(rows.get(id.index()), Some(Formula::Atom(_)));
    format!("World {} {} {}", list(left.iter().filter(is_atom)), list(r), list(le))
}

fn lemma(Lemma { sequent, steps }: &Lemma) -> String {
    format!("Derives {}{}", list(sequent.iter().map(label)), lines(steps.iter().map(step)))
}

fn label(LemmaLabel { parent, left, right, .. }: &LemmaLabel) -> String {
    let parent = parent.map_or(0, |parent| parent.0);
    format!("Label {parent} {} {}", list(left), list(right))
}

fn step(step: &Step) -> String {
    match step {
        Step::Rule { rule: Rule::BoxK, at, formula, .. } => format!("BoxK {at} {formula}"),
        Step::Rule { rule, at, formula, to } => {
            format!("Step {} {at} {formula} {to}", camel_case(rule.name()))
        }
        Step::DiaK { at, left, right } => {
            format!("DiaK {at} {} {}", optional(*left), optional(*right))
        }
        Step::Axiom { at, axiom, formula } => format!("UseAxiom {at} {axiom} {formula}"),
        Step::Lemma { lemma, labels } => format!("Cite {lemma} {}", list(labels)),
        _ => unreachable!("each kind of step has a term"),
    }
}

fn optional(value: Option<impl Display>) -> String {
    value.map_or("None".into(), |value| format!("(Some {value})"))
}

/// A list on one line.
pub fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    separated(items.into_iter().map(|item| item.to_string()).collect(), "; ")
}

/// A list with a line for each item.
fn lines(items: impl Iterator<Item = String>) -> String {
    format!("\n    {}", separated(items.collect(), ";\n     "))
}

fn separated(items: Vec<String>, separator: &str) -> String {
    let bracketed = |items: &[String]| format!("[{}]", items.join(separator));
    if items.len() <= CHUNK {
        return bracketed(&items);
    }
    let chunks = items.chunks(CHUNK).map(bracketed).collect();
    format!("(List.concat {})", separated(chunks, separator))
}

/// A string literal.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", printable(&shorten(text, MOST_NAME_CHARACTERS)).replace('"', "\"\""))
}

/// `BoxL` for `box_l`.
pub fn camel_case(name: &str) -> String {
    name.split('_').map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}

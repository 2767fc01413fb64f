//! Writes a certificate as JSON, with one row, step or world on each line.

use is4_check::{Axiom, Certificate, Evidence, Formula, Lemma, LemmaLabel, Rule, Step, World};
use std::fmt::{self, Display, Formatter, Write};

/// The certificate as JSON. Equal certificates give equal bytes.
pub fn to_json(certificate: &Certificate) -> String {
    fmt::from_fn(|out| write_certificate(out, certificate)).to_string()
}

/// A JSON string.
pub(super) fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// The `op` of a row.
pub(super) fn op(formula: &Formula) -> &'static str {
    match formula {
        Formula::Atom(_) => "atom",
        Formula::Box(_) => "box",
        Formula::Dia(_) => "dia",
        Formula::And(..) => "and",
        Formula::Or(..) => "or",
        Formula::Imp(..) => "imp",
        _ => "false",
    }
}

/// The fields of a step that hold one number, in the order in which they are written.
pub(super) fn numbers(step: &Step) -> impl Iterator<Item = (&'static str, usize)> {
    let (at, second, third) = match *step {
        Step::Rule { rule, at, formula, to } => (
            Some(at),
            (rule != Rule::Serial).then_some(("formula", formula.index())),
            rule.reaches().then_some(("to", to.index())),
        ),
        Step::DiaK { at, left, right } => {
            (Some(at), left.map(|f| ("left", f.index())), right.map(|f| ("right", f.index())))
        }
        Step::Axiom { at, axiom, formula } => {
            (Some(at), Some(("axiom", axiom)), Some(("formula", formula.index())))
        }
        Step::Lemma { lemma, .. } => (None, Some(("lemma", lemma)), None),
        _ => (None, None, None),
    };
    [at.map(|at| ("at", at.index())), second, third].into_iter().flatten()
}

pub(super) fn separated<T: Display>(items: &[T], separator: char) -> impl Display {
    fmt::from_fn(move |out| {
        items.iter().enumerate().try_for_each(|(position, item)| {
            if position > 0 {
                out.write_char(separator)?;
            }
            item.fmt(out)
        })
    })
}

fn list<T: Display>(items: &[T]) -> impl Display {
    fmt::from_fn(move |out| write!(out, "[{}]", separated(items, ',')))
}

/// A list with each item on a line of its own.
fn lines<T>(
    items: &[T],
    indent: &str,
    item: impl Fn(&mut Formatter<'_>, &T) -> fmt::Result,
) -> impl Display {
    fmt::from_fn(move |out| {
        out.write_char('[')?;
        for (position, content) in items.iter().enumerate() {
            out.write_str(if position > 0 { ",\n" } else { "\n" })?;
            out.write_str(indent)?;
            item(out, content)?;
        }
        out.write_char(']')
    })
}

fn write_certificate(out: &mut Formatter<'_>, certificate: &Certificate) -> fmt::Result {
    let (logic, version) = (certificate.logic, certificate.version());
    writeln!(out, r#"{{"format":"is4-certificate","version":{version},"logic":"{logic}","#)?;
    if !certificate.axioms.is_empty() {
        writeln!(out, r#" "axioms":{},"#, lines(&certificate.axioms, "  ", axiom))?;
    }
    writeln!(out, r#" "statement":{},"#, quoted(&certificate.statement))?;
    writeln!(out, r#" "verdict":"{}","#, certificate.verdict())?;
    writeln!(out, r#" "formulas":{},"#, lines(&certificate.formulas, "  ", formula))?;
    writeln!(out, r#" "goal":{},"#, certificate.goal)?;
    match &certificate.evidence {
        Evidence::Proof(proof) => {
            let lemmas = lines(&proof.lemmas, "  ", |out, item| lemma(out, version, item));
            let steps = lines(&proof.steps, "  ", step);
            write!(out, " \"proof\":{{\"lemmas\":{lemmas},\n \"steps\":{steps}}}")?;
        }
        Evidence::Model(model) => {
            write!(out, r#" "model":{{"root":{},"#, model.root)?;
            if let Some(fallible) = certificate.fallible {
                write!(out, r#""fallible":{fallible},"#)?;
            }
            write!(out, r#""worlds":{}}}"#, lines(&model.worlds, "  ", world))?;
        }
        _ => {}
    }
    if let Some(meta) = &certificate.meta {
        let entries: Vec<String> =
            meta.iter().map(|(key, value)| format!("{}:{}", quoted(key), quoted(value))).collect();
        write!(out, ",\n \"meta\":{{{}}}", entries.join(","))?;
    }
    writeln!(out, "}}")
}

fn axiom(out: &mut Formatter<'_>, axiom: &Axiom) -> fmt::Result {
    let Axiom { kind, statement, formula, .. } = axiom;
    write!(out, r#"{{"kind":"{kind}","statement":{},"formula":{formula}}}"#, quoted(statement))
}

fn formula(out: &mut Formatter<'_>, formula: &Formula) -> fmt::Result {
    write!(out, r#"{{"op":"{}""#, op(formula))?;
    match formula {
        Formula::False => write!(out, "}}"),
        Formula::Atom(name) => write!(out, r#","name":{}}}"#, quoted(name)),
        _ => write!(out, r#","args":{}}}"#, list(&formula.args())),
    }
}

fn lemma(out: &mut Formatter<'_>, version: u32, lemma: &Lemma) -> fmt::Result {
    write!(
        out,
        "{{\"sequent\":{},\n   \"steps\":{}}}",
        lines(&lemma.sequent, "    ", |out, item| label(out, version, item)),
        lines(&lemma.steps, "    ", step)
    )
}

fn label(out: &mut Formatter<'_>, version: u32, label: &LemmaLabel) -> fmt::Result {
    out.write_char('{')?;
    label.parent.iter().try_for_each(|parent| write!(out, r#""parent":{parent},"#))?;
    if version == 1 {
        write!(out, r#""allowed":{},"#, label.allowed)?;
    }
    write!(out, r#""left":{},"right":{}}}"#, list(&label.left), list(&label.right))
}

fn step(out: &mut Formatter<'_>, step: &Step) -> fmt::Result {
    write!(out, r#"{{"rule":"{}""#, step.name())?;
    for (field, number) in numbers(step) {
        write!(out, r#","{field}":{number}"#)?;
    }
    if let Step::Lemma { labels, .. } = step {
        write!(out, r#","labels":{}"#, list(labels))?;
    }
    out.write_char('}')
}

fn world(out: &mut Formatter<'_>, World { left, right, r, le }: &World) -> fmt::Result {
    write!(
        out,
        r#"{{"left":{},"right":{},"r":{},"le":{}}}"#,
        list(left),
        list(right),
        list(r),
        list(le)
    )
}

//! Writes a certificate as XML, in the layout of `schemas/certificate.xsd`.

use super::json::{numbers, op, quoted, separated};
use is4_check::{
    Axiom, Certificate, Evidence, Formula, Model, Proof, Step, World, WorldId, XML_NAMESPACE,
};
use quick_xml::escape::escape;
use std::fmt::{self, Display, Formatter};

/// The certificate as XML. It reads back as the same certificate.
pub fn to_xml(certificate: &Certificate) -> String {
    fmt::from_fn(|out| write_certificate(out, certificate)).to_string()
}

fn list<T: Display>(items: &[T]) -> impl Display {
    separated(items, ' ')
}

fn write_certificate(out: &mut Formatter<'_>, certificate: &Certificate) -> fmt::Result {
    // No encoding is declared, so the file stays true if an editor saves it as UTF-16.
    writeln!(out, r#"<?xml version="1.0"?>"#)?;
    let (logic, version) = (certificate.logic, certificate.version());
    write!(
        out,
        r#"<certificate xmlns="{XML_NAMESPACE}" format="is4-certificate" version="{version}" logic="{logic}""#
    )?;
    writeln!(out, r#" verdict="{}" goal="{}">"#, certificate.verdict(), certificate.goal)?;
    if !certificate.axioms.is_empty() {
        write_axioms(out, &certificate.axioms)?;
    }
    writeln!(out, "  <statement>{}</statement>\n  <formulas>", verbatim(&certificate.statement))?;
    for formula in &certificate.formulas {
        write!(out, r#"    <formula op="{}""#, op(formula))?;
        match formula {
            Formula::False => writeln!(out, "/>")?,
            Formula::Atom(name) => writeln!(out, r#" name="{}"/>"#, escape(name.as_str()))?,
            _ => writeln!(out, r#" args="{}"/>"#, list(&formula.args()))?,
        }
    }
    writeln!(out, "  </formulas>")?;
    match &certificate.evidence {
        Evidence::Proof(proof) => write_proof(out, version, proof)?,
        Evidence::Model(model) => write_model(out, model, certificate.fallible)?,
        _ => {}
    }
    certificate.meta.iter().try_for_each(|meta| write_meta(out, meta))?;
    writeln!(out, "</certificate>")
}

/// A text in a CDATA section, where its `<`, `>` and `&` stay readable.
fn verbatim(text: &str) -> String {
    format!("<![CDATA[{}]]>", text.replace("]]>", "]]]]><![CDATA[>"))
}

fn write_axioms(out: &mut Formatter<'_>, axioms: &[Axiom]) -> fmt::Result {
    writeln!(out, "  <axioms>")?;
    for Axiom { kind, statement, formula, .. } in axioms {
        let statement = verbatim(statement);
        writeln!(out, r#"    <axiom kind="{kind}" formula="{formula}">{statement}</axiom>"#)?;
    }
    writeln!(out, "  </axioms>")
}

fn write_proof(out: &mut Formatter<'_>, version: u32, proof: &Proof) -> fmt::Result {
    writeln!(out, "  <proof>\n    <lemmas>")?;
    for lemma in &proof.lemmas {
        writeln!(out, "      <lemma>\n        <sequent>")?;
        for label in &lemma.sequent {
            write!(out, "          <label")?;
            label.parent.iter().try_for_each(|parent| write!(out, r#" parent="{parent}""#))?;
            if version == 1 {
                write!(out, r#" allowed="{}""#, label.allowed)?;
            }
            writeln!(out, r#" left="{}" right="{}"/>"#, list(&label.left), list(&label.right))?;
        }
        writeln!(out, "        </sequent>")?;
        write_steps(out, &lemma.steps, "        ")?;
        writeln!(out, "      </lemma>")?;
    }
    writeln!(out, "    </lemmas>")?;
    write_steps(out, &proof.steps, "    ")?;
    writeln!(out, "  </proof>")
}

fn write_steps(out: &mut Formatter<'_>, steps: &[Step], indent: &str) -> fmt::Result {
    writeln!(out, "{indent}<steps>")?;
    for step in steps {
        write!(out, r#"{indent}  <step rule="{}""#, step.name())?;
        for (field, number) in numbers(step) {
            write!(out, r#" {field}="{number}""#)?;
        }
        if let Step::Lemma { labels, .. } = step {
            write!(out, r#" labels="{}""#, list(labels))?;
        }
        writeln!(out, "/>")?;
    }
    writeln!(out, "{indent}</steps>")
}

fn write_model(out: &mut Formatter<'_>, model: &Model, fallible: Option<WorldId>) -> fmt::Result {
    write!(out, r#"  <model root="{}""#, model.root)?;
    if let Some(fallible) = fallible {
        write!(out, r#" fallible="{fallible}""#)?;
    }
    writeln!(out, ">")?;
    for World { left, right, r, le } in &model.worlds {
        writeln!(
            out,
            r#"    <world left="{}" right="{}" r="{}" le="{}"/>"#,
            list(left),
            list(right),
            list(r),
            list(le)
        )?;
    }
    writeln!(out, "  </model>")
}

fn write_meta(out: &mut Formatter<'_>, meta: &[(String, String)]) -> fmt::Result {
    writeln!(out, "  <meta>")?;
    for (key, value) in meta {
        let plain = !key
            .chars()
            .chain(value.chars())
            .any(|c| c < ' ' || c == '\u{FFFE}' || c == '\u{FFFF}');
        let as_json =
            |text: &str| quoted(text).replace('\u{FFFE}', r"\ufffe").replace('\u{FFFF}', r"\uffff");
        let [key, value] =
            [key, value].map(|text| escape(if plain { text.clone() } else { as_json(text) }));
        let escapes = if plain { "" } else { r#" escapes="json""# };
        writeln!(out, r#"    <entry key="{key}" value="{value}"{escapes}/>"#)?;
    }
    writeln!(out, "  </meta>")
}

//! Writes a certificate as XML, in the layout of `schemas/certificate.xsd`.

use super::json::{op, quoted, separated};
use is4_check::{
    Certificate, Evidence, Formula, Logic, Model, Proof, Rule, Step, World, XML_NAMESPACE,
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
    let (logic, version) = (certificate.logic, certificate.logic.version());
    write!(
        out,
        r#"<certificate xmlns="{XML_NAMESPACE}" format="is4-certificate" version="{version}" logic="{logic}""#
    )?;
    writeln!(out, r#" verdict="{}" goal="{}">"#, certificate.verdict(), certificate.goal)?;
    let statement = certificate.statement.replace("]]>", "]]]]><![CDATA[>");
    writeln!(out, "  <statement><![CDATA[{statement}]]></statement>\n  <formulas>")?;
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
        Evidence::Proof(proof) => write_proof(out, logic, proof)?,
        Evidence::Model(model) => write_model(out, model)?,
        _ => {}
    }
    certificate.meta.iter().try_for_each(|meta| write_meta(out, meta))?;
    writeln!(out, "</certificate>")
}

fn write_proof(out: &mut Formatter<'_>, logic: Logic, proof: &Proof) -> fmt::Result {
    writeln!(out, "  <proof>\n    <lemmas>")?;
    for lemma in &proof.lemmas {
        writeln!(out, "      <lemma>\n        <sequent>")?;
        for label in &lemma.sequent {
            write!(out, "          <label")?;
            label.parent.iter().try_for_each(|parent| write!(out, r#" parent="{parent}""#))?;
            if logic.version() == 1 {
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
        match step {
            Step::Rule { rule: Rule::Serial, at, .. } => {
                writeln!(out, r#"{indent}  <step rule="serial" at="{at}"/>"#)?
            }
            Step::Rule { rule, at, formula, to } => {
                write!(
                    out,
                    r#"{indent}  <step rule="{}" at="{at}" formula="{formula}""#,
                    rule.name()
                )?;
                if rule.reaches() {
                    writeln!(out, r#" to="{to}"/>"#)?
                } else {
                    writeln!(out, "/>")?
                }
            }
            Step::Lemma { lemma, labels } => writeln!(
                out,
                r#"{indent}  <step rule="lemma" lemma="{lemma}" labels="{}"/>"#,
                list(labels)
            )?,
            _ => {}
        }
    }
    writeln!(out, "{indent}</steps>")
}

fn write_model(out: &mut Formatter<'_>, model: &Model) -> fmt::Result {
    writeln!(out, r#"  <model root="{}">"#, model.root)?;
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

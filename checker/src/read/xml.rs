//! The XML reader: one function for each element of `schemas/certificate.xsd`.

use super::fields::{
    AxiomFields, CertificateFields, FormulaFields, LabelFields, LemmaFields, ModelFields,
    ProofFields, Record, Version,
};
use super::json::Meta;
use super::step::{NUMBERS, StepFields};
use super::xml_events::{Document, Element, Parsed, is_space, is_xml_char};
use super::{Encoding, malformed};
use crate::{Axiom, Certificate, Error, Formula, FormulaId, Label, Place, Step, World, WorldId};

type Reader<T> = fn(&mut Document<'_>, &mut Element) -> Parsed<T>;

pub fn read(text: &str, encoding: Encoding) -> Result<Certificate, Error> {
    let fail = |why: &str, offset: usize| {
        let before = &text[..text.floor_char_boundary(offset)];
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;
        malformed(why).at(Place::Text { line: before.matches('\n').count() + 1, column })
    };
    if let Some(offset) = text.find(|c| !is_xml_char(c)) {
        return Err(fail("XML does not allow this character", offset));
    }
    let mut document = Document::new(text, encoding);
    let result = one(&mut document, "certificate", certificate).and_then(|certificate| {
        end(&mut document)?;
        Ok(certificate)
    });
    result.map_err(|why| fail(&why, document.offset))
}

/// Reads the element `name` with `reader`, which consumes its content and its end tag.
fn enter<T>(
    document: &mut Document<'_>,
    mut element: Element,
    name: &str,
    reader: Reader<T>,
) -> Parsed<T> {
    if element.name != name {
        return Err(format!("expected <{name}>, found <{}>", element.name));
    }
    let content = reader(document, &mut element)?;
    element.finish()?;
    Ok(content)
}

fn one<T>(document: &mut Document<'_>, name: &str, reader: Reader<T>) -> Parsed<T> {
    let element = document.child()?.ok_or_else(|| format!("<{name}> is missing"))?;
    enter(document, element, name, reader)
}

fn many<T>(document: &mut Document<'_>, name: &str, reader: Reader<T>) -> Parsed<Vec<T>> {
    let mut items = Vec::new();
    while let Some(element) = document.child()? {
        items.push(enter(document, element, name, reader)?);
    }
    Ok(items)
}

fn end(document: &mut Document<'_>) -> Parsed<()> {
    document.child()?.map_or(Ok(()), |extra| Err(format!("<{}> does not belong here", extra.name)))
}

fn required<T>(
    element: &mut Element,
    name: &str,
    parse: impl Fn(String) -> Parsed<T>,
) -> Parsed<T> {
    optional(element, name, parse)?
        .ok_or_else(|| format!("<{}> lacks the attribute `{name}`", element.name))
}

fn optional<T>(
    element: &mut Element,
    name: &str,
    parse: impl Fn(String) -> Parsed<T>,
) -> Parsed<Option<T>> {
    element.take(name).map(parse).transpose().map_err(|why| format!("attribute `{name}`: {why}"))
}

/// A number as JSON would write it: no sign, and no leading zero.
fn number(text: &str) -> Parsed<u32> {
    let number = text.parse().ok().filter(|number: &u32| number.to_string() == text);
    number.ok_or_else(|| format!("{text:?} is not an index"))
}

fn index<T>(wrap: fn(u32) -> T) -> impl Fn(String) -> Parsed<T> {
    move |text| number(&text).map(wrap)
}

fn indices<T>(wrap: fn(u32) -> T) -> impl Fn(String) -> Parsed<Vec<T>> {
    move |text| {
        text.split(is_space)
            .filter(|word| !word.is_empty())
            .map(|word| number(word).map(wrap))
            .collect()
    }
}

fn certificate(document: &mut Document<'_>, element: &mut Element) -> Parsed<Certificate> {
    let mut fields = CertificateFields {
        format: required(element, "format", Ok)?,
        version: required(element, "version", index(Version::try_from))??,
        logic: required(element, "logic", Ok)?,
        verdict: required(element, "verdict", Ok)?,
        goal: required(element, "goal", index(FormulaId))?,
        axioms: None,
        statement: String::new(),
        formulas: Vec::new(),
        proof: None,
        model: None,
        meta: None,
    };
    let mut child = document.child()?.ok_or("<statement> is missing")?;
    if child.name == "axioms" {
        let axioms =
            enter(document, child, "axioms", |document, _| many(document, "axiom", axiom))?;
        fields.axioms = Some(axioms);
        child = document.child()?.ok_or("<statement> is missing")?;
    }
    fields.statement = enter(document, child, "statement", statement)?;
    fields.formulas = one(document, "formulas", |document, _| many(document, "formula", formula))?;
    match document.child()?.ok_or("<proof> or <model> is missing")? {
        child if child.name == "model" => {
            fields.model = Some(enter(document, child, "model", model)?)
        }
        child => fields.proof = Some(enter(document, child, "proof", proof)?),
    }
    if let Some(child) = document.child()? {
        let entries = enter(document, child, "meta", |document, _| many(document, "entry", entry))?;
        fields.meta = Some(Meta(entries));
        end(document)?;
    }
    Certificate::from_fields(fields)
}

fn statement(document: &mut Document<'_>, _: &mut Element) -> Parsed<String> {
    Ok(document.text()?.trim_matches(is_space).into())
}

fn axiom(document: &mut Document<'_>, element: &mut Element) -> Parsed<Axiom> {
    Axiom::from_fields(AxiomFields {
        kind: required(element, "kind", Ok)?,
        formula: required(element, "formula", index(FormulaId))?,
        statement: statement(document, element)?,
    })
}

fn formula(document: &mut Document<'_>, element: &mut Element) -> Parsed<Formula> {
    let formula = Formula::from_fields(FormulaFields {
        op: required(element, "op", Ok)?.into(),
        name: element.take("name"),
        args: optional(element, "args", indices(FormulaId))?,
    })?;
    end(document).map(|()| formula)
}

fn proof(document: &mut Document<'_>, _: &mut Element) -> Parsed<ProofFields> {
    let lemmas = one(document, "lemmas", |document, _| many(document, "lemma", lemma))?;
    let steps = last_steps(document)?;
    Ok(ProofFields { lemmas, steps })
}

fn lemma(document: &mut Document<'_>, _: &mut Element) -> Parsed<LemmaFields> {
    let sequent = one(document, "sequent", |document, _| many(document, "label", label))?;
    let steps = last_steps(document)?;
    Ok(LemmaFields { sequent, steps })
}

fn last_steps(document: &mut Document<'_>) -> Parsed<Vec<Step>> {
    let steps = one(document, "steps", |document, _| many(document, "step", step))?;
    end(document).map(|()| steps)
}

fn label(document: &mut Document<'_>, element: &mut Element) -> Parsed<LabelFields> {
    let truth = |text: String| text.parse().map_err(|_| format!("{text:?} is not true or false"));
    let label = LabelFields {
        parent: optional(element, "parent", index(Label))?,
        allowed: optional(element, "allowed", truth)?,
        left: required(element, "left", indices(FormulaId))?,
        right: required(element, "right", indices(FormulaId))?,
    };
    end(document).map(|()| label)
}

fn step(document: &mut Document<'_>, element: &mut Element) -> Parsed<Step> {
    let rule = Some(required(element, "rule", Ok)?.into());
    let mut numbers = [None; NUMBERS.len()];
    for (number, name) in numbers.iter_mut().zip(NUMBERS) {
        *number = optional(element, name, index(u32::from))?;
    }
    let labels = optional(element, "labels", indices(Label))?;
    let step = Step::from_fields(StepFields { rule, numbers, labels })?;
    end(document).map(|()| step)
}

fn model(document: &mut Document<'_>, element: &mut Element) -> Parsed<ModelFields> {
    Ok(ModelFields {
        root: required(element, "root", index(WorldId))?,
        fallible: optional(element, "fallible", index(WorldId))?,
        worlds: many(document, "world", world)?,
    })
}

fn world(document: &mut Document<'_>, element: &mut Element) -> Parsed<World> {
    let world = World {
        left: required(element, "left", indices(FormulaId))?,
        right: required(element, "right", indices(FormulaId))?,
        r: required(element, "r", indices(WorldId))?,
        le: required(element, "le", indices(WorldId))?,
    };
    end(document).map(|()| world)
}

/// XML cannot hold most control characters. An entry that has one is written as two JSON strings.
fn entry(document: &mut Document<'_>, element: &mut Element) -> Parsed<(String, String)> {
    let escapes = element.take("escapes");
    let decode = |text: String| match escapes.as_deref() {
        None => Ok(text),
        Some("json") => serde_json::from_str(&text).map_err(|_| "it is not a JSON string".into()),
        Some(other) => Err(format!("unknown escapes {other:?}")),
    };
    let entry = (required(element, "key", decode)?, required(element, "value", decode)?);
    end(document).map(|()| entry)
}

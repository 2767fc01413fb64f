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

type Reader<T> = fn(&mut Document<'_>, &mut Element<'_>) -> Parsed<T>;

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
    mut element: Element<'_>,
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
    element: &mut Element<'_>,
    name: &str,
    parse: impl Fn(&str) -> Parsed<T>,
) -> Parsed<T> {
    optional(element, name, parse)?
        .ok_or_else(|| format!("<{}> lacks the attribute `{name}`", element.name))
}

fn optional<T>(
    element: &mut Element<'_>,
    name: &str,
    parse: impl Fn(&str) -> Parsed<T>,
) -> Parsed<Option<T>> {
    element
        .take(name)
        .map(|value| parse(&value))
        .transpose()
        .map_err(|why| format!("attribute `{name}`: {why}"))
}

fn word(text: &str) -> Parsed<String> {
    Ok(text.into())
}

/// A number as JSON would write it: no sign, and no leading zero.
fn number(text: &str) -> Parsed<u32> {
    let is_plain = text == "0" || text.starts_with(|first| matches!(first, '1'..='9'));
    let number = text.parse().ok().filter(|_| is_plain);
    number.ok_or_else(|| format!("{text:?} is not an index"))
}

fn index<T>(wrap: fn(u32) -> T) -> impl Fn(&str) -> Parsed<T> {
    move |text| number(text).map(wrap)
}

fn indices<T>(wrap: fn(u32) -> T) -> impl Fn(&str) -> Parsed<Vec<T>> {
    move |text| {
        text.split(is_space)
            .filter(|word| !word.is_empty())
            .map(|word| number(word).map(wrap))
            .collect()
    }
}

fn certificate(document: &mut Document<'_>, element: &mut Element<'_>) -> Parsed<Certificate> {
    let mut fields = CertificateFields {
        format: required(element, "format", word)?,
        version: required(element, "version", index(Version::try_from))??,
        logic: required(element, "logic", word)?,
        verdict: required(element, "verdict", word)?,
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

fn statement(document: &mut Document<'_>, _: &mut Element<'_>) -> Parsed<String> {
    Ok(document.text()?.trim_matches(is_space).into())
}

fn axiom(document: &mut Document<'_>, element: &mut Element<'_>) -> Parsed<Axiom> {
    Axiom::from_fields(AxiomFields {
        kind: required(element, "kind", word)?,
        formula: required(element, "formula", index(FormulaId))?,
        statement: statement(document, element)?,
    })
}

fn formula(document: &mut Document<'_>, element: &mut Element<'_>) -> Parsed<Formula> {
    let formula = Formula::from_fields(FormulaFields {
        op: required(element, "op", word)?.into(),
        name: optional(element, "name", word)?,
        args: optional(element, "args", indices(FormulaId))?,
    })?;
    end(document).map(|()| formula)
}

fn proof(document: &mut Document<'_>, _: &mut Element<'_>) -> Parsed<ProofFields> {
    let lemmas = one(document, "lemmas", |document, _| many(document, "lemma", lemma))?;
    let steps = last_steps(document)?;
    Ok(ProofFields { lemmas, steps })
}

fn lemma(document: &mut Document<'_>, _: &mut Element<'_>) -> Parsed<LemmaFields> {
    let sequent = one(document, "sequent", |document, _| many(document, "label", label))?;
    let steps = last_steps(document)?;
    Ok(LemmaFields { sequent, steps })
}

fn last_steps(document: &mut Document<'_>) -> Parsed<Vec<Step>> {
    let steps = one(document, "steps", |document, _| many(document, "step", step))?;
    end(document).map(|()| steps)
}

fn label(document: &mut Document<'_>, element: &mut Element<'_>) -> Parsed<LabelFields> {
    let truth = |text: &str| text.parse().map_err(|_| format!("{text:?} is not true or false"));
    let label = LabelFields {
        parent: optional(element, "parent", index(Label))?,
        allowed: optional(element, "allowed", truth)?,
        left: required(element, "left", indices(FormulaId))?,
        right: required(element, "right", indices(FormulaId))?,
    };
    end(document).map(|()| label)
}

fn step(document: &mut Document<'_>, element: &mut Element<'_>) -> Parsed<Step> {
    let rule = Some(required(element, "rule", word)?.into());
    let mut numbers = [None; NUMBERS.len()];
    for (number, name) in numbers.iter_mut().zip(NUMBERS) {
        *number = optional(element, name, index(u32::from))?;
    }
    let labels = optional(element, "labels", indices(Label))?;
    let step = Step::from_fields(StepFields { rule, numbers, labels })?;
    end(document).map(|()| step)
}

fn model(document: &mut Document<'_>, element: &mut Element<'_>) -> Parsed<ModelFields> {
    Ok(ModelFields {
        root: required(element, "root", index(WorldId))?,
        fallible: optional(element, "fallible", index(WorldId))?,
        worlds: many(document, "world", world)?,
    })
}

fn world(document: &mut Document<'_>, element: &mut Element<'_>) -> Parsed<World> {
    let world = World {
        left: required(element, "left", indices(FormulaId))?,
        right: required(element, "right", indices(FormulaId))?,
        r: required(element, "r", indices(WorldId))?,
        le: required(element, "le", indices(WorldId))?,
    };
    end(document).map(|()| world)
}

/// XML cannot hold most control characters. An entry that has one is written as two JSON strings.
fn entry(document: &mut Document<'_>, element: &mut Element<'_>) -> Parsed<(String, String)> {
    let escapes = element.take("escapes");
    let decode = |text: &str| match escapes.as_deref() {
        None => word(text),
        Some("json") => serde_json::from_str(text).map_err(|_| "it is not a JSON string".into()),
        Some(other) => Err(format!("unknown escapes {other:?}")),
    };
    let entry = (required(element, "key", decode)?, required(element, "value", decode)?);
    end(document).map(|()| entry)
}

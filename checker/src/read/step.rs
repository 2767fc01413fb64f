//! The fields of a step, and which of them each rule takes.

use super::fields::Record;
use super::json::Word;
use crate::{FormulaId, Label, Rule, Step};
use serde::de::{self, Deserialize, DeserializeSeed, Deserializer, MapAccess, Visitor};
use std::borrow::Cow;
use std::fmt;

/// The fields that hold one number.
pub const NUMBERS: [&str; 7] = ["at", "formula", "to", "lemma", "axiom", "left", "right"];

#[derive(Default)]
pub struct StepFields<'a> {
    pub rule: Option<Cow<'a, str>>,
    /// In the order of [`NUMBERS`].
    pub numbers: [Option<u32>; 7],
    pub labels: Option<Vec<Label>>,
}

impl Record for Step {
    type Fields<'a> = StepFields<'a>;

    fn from_fields(StepFields { rule, numbers, labels }: StepFields<'_>) -> Result<Self, String> {
        let name = rule.ok_or("missing field `rule`")?;
        let given = numbers.iter().flatten().count() + usize::from(labels.is_some());
        let [at, formula, to, lemma, axiom, left, right] = numbers;
        let (at, to) = (at.map(Label), to.map(Label));
        let [formula, left, right] = [formula, left, right].map(|row| row.map(FormulaId));
        // The step, if it has the fields that it needs. Then how many it takes, and their names.
        let (step, taken, fields) = match &*name {
            "lemma" => {
                let step = |(lemma, labels)| Self::Lemma { lemma: lemma as usize, labels };
                (lemma.zip(labels).map(step), 2, "`lemma` and `labels`")
            }
            "axiom" => {
                let step = |((at, formula), k)| Self::Axiom { at, axiom: k as usize, formula };
                (at.zip(formula).zip(axiom).map(step), 3, "`at`, `axiom` and `formula`")
            }
            "dia_k" => {
                let taken = 1 + [left, right].iter().flatten().count();
                (
                    at.map(|at| Self::DiaK { at, left, right }),
                    taken,
                    "`at`, and perhaps `left` and `right`",
                )
            }
            _ => {
                let known = Rule::NAMES.iter().find(|(_, known)| *known == name);
                let &(rule, _) = known.ok_or_else(|| format!("unknown rule {name:?}"))?;
                let (formula, to, taken, fields) = match rule {
                    Rule::Serial => (Some(FormulaId(0)), at, 1, "`at`"),
                    _ if rule.reaches() => (formula, to, 3, "`at`, `formula` and `to`"),
                    _ => (formula, at, 2, "`at` and `formula`"),
                };
                let step = |((at, formula), to)| Self::Rule { rule, at, formula, to };
                (at.zip(formula).zip(to).map(step), taken, fields)
            }
        };
        let step = step.filter(|_| given == taken);
        step.ok_or_else(|| format!("the rule `{name}` takes {fields}, and no other field"))
    }
}

/// Written out, so that the fields which an error suggests can depend on the rule.
impl<'de> Deserialize<'de> for StepFields<'de> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for StepFields<'de> {
    type Value = Self;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(field) = map.next_key_seed(NextField(&self))? {
            match field {
                Field::Rule => self.rule = Some(map.next_value::<Word>()?.0),
                Field::Labels => self.labels = Some(map.next_value()?),
                Field::Number(position) => self.numbers[position] = Some(map.next_value()?),
            }
        }
        Ok(self)
    }
}

enum Field {
    Rule,
    Labels,
    Number(usize),
}

/// Reads the name of a field that these fields do not have yet.
struct NextField<'s, 'de>(&'s StepFields<'de>);

impl<'de> DeserializeSeed<'de> for NextField<'_, 'de> {
    type Value = Field;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Field, D::Error> {
        input.deserialize_identifier(self)
    }
}

impl<'de> Visitor<'de> for NextField<'_, 'de> {
    type Value = Field;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("the name of a field")
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<Field, E> {
        let StepFields { rule, numbers, labels } = self.0;
        let (field, is_repeated) = match (name, NUMBERS.iter().position(|known| *known == name)) {
            (_, Some(position)) => (Field::Number(position), numbers[position].is_some()),
            ("rule", _) => (Field::Rule, rule.is_some()),
            ("labels", _) => (Field::Labels, labels.is_some()),
            _ => {
                let expected: &[&str] = match rule.as_deref() {
                    Some("axiom") => &["rule", "at", "axiom", "formula"],
                    Some("dia_k") => &["rule", "at", "left", "right"],
                    _ => &["rule", "at", "formula", "to", "lemma", "labels"],
                };
                return Err(E::unknown_field(name, expected));
            }
        };
        if is_repeated { Err(E::custom(format!("duplicate field `{name}`"))) } else { Ok(field) }
    }
}

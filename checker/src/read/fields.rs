//! Which fields go together. Both readers fill these records, so both are equally strict.

use super::json::{Meta, object, objects, present, word};
use crate::{
    Certificate, Evidence, Formula, FormulaId, Label, Lemma, LemmaLabel, Logic, Model, Proof, Rule,
    Step, World, WorldId,
};
use serde::Deserialize;
use std::borrow::Cow;
use std::collections::HashSet;

/// A type that is read as a record of fields, and then tested as a whole.
pub trait Record: Sized {
    type Fields<'a>: Deserialize<'a>;
    fn from_fields(fields: Self::Fields<'_>) -> Result<Self, String>;
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct CertificateFields {
    pub format: String,
    pub version: Version,
    pub logic: String,
    pub statement: String,
    pub verdict: String,
    #[serde(deserialize_with = "objects")]
    pub formulas: Vec<Formula>,
    pub goal: FormulaId,
    #[serde(default, deserialize_with = "object")]
    pub proof: Option<ProofFields>,
    #[serde(default, deserialize_with = "object")]
    pub model: Option<Model>,
    #[serde(default, deserialize_with = "present")]
    pub meta: Option<Meta>,
}

/// Tested as soon as it is read: a later version should be named, and not its unknown fields.
#[derive(Deserialize)]
#[serde(try_from = "u32")]
pub struct Version(u32);

impl TryFrom<u32> for Version {
    type Error = String;

    fn try_from(number: u32) -> Result<Self, String> {
        match number {
            1 | 2 => Ok(Self(number)),
            _ => Err(format!("version {number} is unknown: this checker reads versions 1 and 2")),
        }
    }
}

impl Record for Certificate {
    type Fields<'a> = CertificateFields;

    fn from_fields(fields: CertificateFields) -> Result<Self, String> {
        let CertificateFields {
            format,
            version: Version(version),
            logic,
            statement,
            verdict,
            formulas,
            goal,
            proof,
            model,
            meta,
        } = fields;
        if format != "is4-certificate" {
            return Err(format!("the format is {format:?}, not \"is4-certificate\""));
        }
        let known = Logic::ALL.iter().find(|known| known.to_string() == logic);
        let logic = *known.ok_or_else(|| format!("the logic is {logic:?}, which is unknown"))?;
        if version != logic.version() {
            return Err(format!("{logic} has version {} only, not {version}", logic.version()));
        }
        let evidence = match (verdict.as_str(), proof, model) {
            ("valid", Some(proof), None) => Evidence::Proof(proof.in_version(version)?),
            ("invalid", None, Some(model)) => Evidence::Model(model),
            ("valid", ..) => return Err("a valid verdict needs a proof and no model".into()),
            ("invalid", ..) => return Err("an invalid verdict needs a model and no proof".into()),
            _ => return Err(format!("the verdict is {verdict:?}, not \"valid\" or \"invalid\"")),
        };
        let meta = meta.map(|Meta(entries)| entries);
        let mut keys = HashSet::new();
        if let Some((key, _)) = meta.iter().flatten().find(|(key, _)| !keys.insert(key)) {
            return Err(format!("duplicate key {key:?} in meta"));
        }
        Ok(Self {
            logic,
            statement,
            formulas,
            goal,
            evidence,
            axioms: Vec::new(),
            fallible: None,
            meta,
        })
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FormulaFields<'a> {
    #[serde(borrow, deserialize_with = "word")]
    pub op: Cow<'a, str>,
    #[serde(default, deserialize_with = "present")]
    pub name: Option<String>,
    #[serde(default, deserialize_with = "present")]
    pub args: Option<Vec<FormulaId>>,
}

impl Record for Formula {
    type Fields<'a> = FormulaFields<'a>;

    fn from_fields(FormulaFields { op, name, args }: FormulaFields<'_>) -> Result<Self, String> {
        let takes = |fields: &str| Err(format!("op `{op}` takes {fields}"));
        match (&*op, name, args.as_deref()) {
            ("false", None, None) => Ok(Self::False),
            ("atom", Some(name), None) => Ok(Self::Atom(name)),
            ("box", None, Some(&[a])) => Ok(Self::Box(a)),
            ("dia", None, Some(&[a])) => Ok(Self::Dia(a)),
            ("and", None, Some(&[a, b])) => Ok(Self::And(a, b)),
            ("or", None, Some(&[a, b])) => Ok(Self::Or(a, b)),
            ("imp", None, Some(&[a, b])) => Ok(Self::Imp(a, b)),
            ("false", ..) => takes("no other field"),
            ("atom", ..) => takes("a `name` and no `args`"),
            ("box" | "dia", ..) => takes("one argument and no `name`"),
            ("and" | "or" | "imp", ..) => takes("two arguments and no `name`"),
            _ => Err(format!("unknown op {op:?}")),
        }
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StepFields<'a> {
    #[serde(borrow, deserialize_with = "word")]
    pub rule: Cow<'a, str>,
    #[serde(default, deserialize_with = "present")]
    pub at: Option<Label>,
    #[serde(default, deserialize_with = "present")]
    pub formula: Option<FormulaId>,
    #[serde(default, deserialize_with = "present")]
    pub to: Option<Label>,
    #[serde(default, deserialize_with = "present")]
    pub lemma: Option<u32>,
    #[serde(default, deserialize_with = "present")]
    pub labels: Option<Vec<Label>>,
}

impl Record for Step {
    type Fields<'a> = StepFields<'a>;

    fn from_fields(fields: StepFields<'_>) -> Result<Self, String> {
        let StepFields { rule: name, at, formula, to, lemma, labels } = fields;
        let takes =
            |fields: &str| Err(format!("the rule `{name}` takes {fields}, and no other field"));
        let rule = Rule::NAMES.iter().find(|(_, known)| *known == name).map(|&(rule, _)| rule);
        match (rule, at, formula, lemma, labels) {
            (Some(rule @ Rule::Serial), Some(at), None, None, None) if to.is_none() => {
                Ok(Self::Rule { rule, at, formula: FormulaId(0), to: at })
            }
            (Some(Rule::Serial), ..) => takes("`at`"),
            (Some(rule), Some(at), Some(formula), None, None) if to.is_some() == rule.reaches() => {
                Ok(Self::Rule { rule, at, formula, to: to.unwrap_or(at) })
            }
            (Some(rule), ..) if rule.reaches() => takes("`at`, `formula` and `to`"),
            (Some(_), ..) => takes("`at` and `formula`"),
            _ if name != "lemma" => Err(format!("unknown rule {name:?}")),
            (_, None, None, Some(lemma), Some(labels)) if to.is_none() => {
                Ok(Self::Lemma { lemma: lemma as usize, labels })
            }
            _ => takes("`lemma` and `labels`"),
        }
    }
}

/// Declares a record with no condition between its fields. It is read as `$type`.
macro_rules! plain_record {
    ($type:ident from $fields:ident { $($(#[$how:meta])* $field:ident: $content:ty,)* }) => {
        #[derive(Deserialize)]
        #[serde(deny_unknown_fields)]
        pub struct $fields { $($(#[$how])* pub $field: $content,)* }

        impl Record for $type {
            type Fields<'a> = $fields;

            fn from_fields($fields { $($field),* }: $fields) -> Result<Self, String> {
                Ok(Self { $($field),* })
            }
        }
    };
}

plain_record!(Model from ModelFields {
    root: WorldId,
    #[serde(deserialize_with = "objects")] worlds: Vec<World>,
});
plain_record!(World from WorldFields {
    left: Vec<FormulaId>,
    right: Vec<FormulaId>,
    r: Vec<WorldId>,
    le: Vec<WorldId>,
});
// A proof stays in its fields until the version is known, which may stand after it.
plain_record!(ProofFields from ProofFields {
    #[serde(deserialize_with = "objects")] lemmas: Vec<LemmaFields>,
    #[serde(deserialize_with = "objects")] steps: Vec<Step>,
});
plain_record!(LemmaFields from LemmaFields {
    #[serde(deserialize_with = "objects")] sequent: Vec<LabelFields>,
    #[serde(deserialize_with = "objects")] steps: Vec<Step>,
});
plain_record!(LabelFields from LabelFields {
    #[serde(default, deserialize_with = "present")] parent: Option<Label>,
    #[serde(default, deserialize_with = "present")] allowed: Option<bool>,
    left: Vec<FormulaId>,
    right: Vec<FormulaId>,
});

impl ProofFields {
    fn in_version(self, version: u32) -> Result<Proof, String> {
        let lemma = |(number, LemmaFields { sequent, steps }): (usize, LemmaFields)| {
            let label = |LabelFields { parent, allowed, left, right }| match (version, allowed) {
                (1, None) => Err(format!("a label of lemma {number} lacks the field `allowed`")),
                (2, Some(_)) => Err(format!("lemma {number}: version 2 has no field `allowed`")),
                _ => Ok(LemmaLabel { parent, allowed: allowed.unwrap_or(true), left, right }),
            };
            Ok(Lemma { sequent: sequent.into_iter().map(label).collect::<Result<_, _>>()?, steps })
        };
        let lemmas =
            self.lemmas.into_iter().enumerate().map(lemma).collect::<Result<_, String>>()?;
        Ok(Proof { lemmas, steps: self.steps })
    }
}

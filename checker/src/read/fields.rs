//! Which fields go together. Both readers fill these records, so both are equally strict.

use super::json::{Meta, object, objects, present, some_objects, word};
use crate::{
    Axiom, AxiomKind, Certificate, Evidence, Formula, FormulaId, Label, Lemma, LemmaLabel, Logic,
    Model, Proof, Step, World, WorldId,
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
    #[serde(default, deserialize_with = "some_objects")]
    pub axioms: Option<Vec<Axiom>>,
    pub statement: String,
    pub verdict: String,
    #[serde(deserialize_with = "objects")]
    pub formulas: Vec<Formula>,
    pub goal: FormulaId,
    #[serde(default, deserialize_with = "object")]
    pub proof: Option<ProofFields>,
    #[serde(default, deserialize_with = "object")]
    pub model: Option<ModelFields>,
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
            1..=3 => Ok(Self(number)),
            _ => Err(format!("version {number} is unknown: this checker reads versions 1 to 3")),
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
            axioms,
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
        let known = Logic::EVERY.iter().find(|known| known.to_string() == logic);
        let logic = *known.ok_or_else(|| format!("the logic is {logic:?}, which is unknown"))?;
        require_version(version, logic, axioms.as_deref())?;
        let fallible = model.as_ref().and_then(|model| model.fallible);
        let evidence = match (verdict.as_str(), proof, model) {
            ("valid", Some(proof), None) => Evidence::Proof(proof.in_version(version)?),
            ("invalid", None, Some(ModelFields { root, worlds, .. })) => {
                Evidence::Model(Model { root, worlds })
            }
            ("valid", ..) => return Err("a valid verdict needs a proof and no model".into()),
            ("invalid", ..) => return Err("an invalid verdict needs a model and no proof".into()),
            _ => return Err(format!("the verdict is {verdict:?}, not \"valid\" or \"invalid\"")),
        };
        let meta = meta.map(|Meta(entries)| entries);
        let mut keys = HashSet::new();
        if let Some((key, _)) = meta.iter().flatten().find(|(key, _)| !keys.insert(key)) {
            return Err(format!("duplicate key {key:?} in meta"));
        }
        let axioms = axioms.unwrap_or_default();
        Ok(Self { logic, statement, formulas, goal, evidence, axioms, fallible, meta })
    }
}

/// Each question has one version: 3 if it has axioms, and else that of its logic.
fn require_version(version: u32, logic: Logic, axioms: Option<&[Axiom]>) -> Result<(), String> {
    let own = logic.version();
    match axioms {
        Some([]) => Err("an empty list of axioms must be left out".into()),
        Some(_) if version != 3 => Err(format!("axioms need version 3, not {version}")),
        None if version == 3 && own != 3 => {
            Err(format!("without axioms, {logic} has version {own} only, not 3"))
        }
        None if version != own => Err(format!("{logic} has version {own} only, not {version}")),
        _ => Ok(()),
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
pub struct AxiomFields {
    pub kind: String,
    pub statement: String,
    pub formula: FormulaId,
}

impl Record for Axiom {
    type Fields<'a> = AxiomFields;

    fn from_fields(AxiomFields { kind, statement, formula }: AxiomFields) -> Result<Self, String> {
        let kind = match kind.as_str() {
            "scheme" => AxiomKind::Scheme,
            "premise" => AxiomKind::Premise,
            _ => return Err(format!("the kind is {kind:?}, not \"scheme\" or \"premise\"")),
        };
        Ok(Self { kind, statement, formula })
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

plain_record!(ModelFields from ModelFields {
    root: WorldId,
    #[serde(default, deserialize_with = "present")] fallible: Option<WorldId>,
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
                (2.., Some(_)) => {
                    Err(format!("lemma {number}: version {version} has no field `allowed`"))
                }
                _ => Ok(LemmaLabel { parent, allowed: allowed.unwrap_or(true), left, right }),
            };
            Ok(Lemma { sequent: sequent.into_iter().map(label).collect::<Result<_, _>>()?, steps })
        };
        let lemmas =
            self.lemmas.into_iter().enumerate().map(lemma).collect::<Result<_, String>>()?;
        Ok(Proof { lemmas, steps: self.steps })
    }
}

//! The fields of the page, and the logic, the axioms and the macros that they set.

use super::{Answer, MOST_CHARACTERS, dropped, text};
use crate::archive::Subject;
use crate::asking;
use crate::formula::{Formula, Notation};
use crate::question::Axiom;
use crate::render::spans;
use crate::syntax::{Reading, Wanted};
use crate::text::{join, shorten};
use is4_check::{AxiomKind, Family, Logic};
use serde::Deserialize;
use serde_json::{Value, json};

/// A longer question is not offered for asking again.
const MOST_LINK_BYTES: usize = 100_000;

/// Each family with its key in the protocol, its heading in the menu, and the start of a description.
const FAMILIES: [(Family, &str, &str, &str); 4] = [
    (Family::Intuitionistic, "intuitionistic", "Intuitionistic", "intuitionistic"),
    (Family::Constructive, "constructive", "Constructive", "constructive"),
    (Family::Wijesekera, "wijesekera", "Wijesekera's", "constructive, with ¬◇⊥"),
    (Family::Classical, "classical", "Classical", "classical"),
];

/// What the user has typed. A request has those that it needs.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Fields {
    logic: Option<String>,
    /// The schemes, one on each line.
    axioms: String,
    premises: String,
    macros: String,
    pub formula: String,
    pub principles: String,
    pub model: String,
}

impl Fields {
    pub fn logic(&self) -> Result<Logic, String> {
        let Some(name) = &self.logic else { return Ok(Logic::default()) };
        name.parse().map_err(|names| format!("`{}` is not one logic; {names}", shorten(name, 40)))
    }

    fn assumed(&self) -> impl Iterator<Item = (AxiomKind, &str)> {
        let fields = [(AxiomKind::Scheme, &self.axioms), (AxiomKind::Premise, &self.premises)];
        let lines = fields.into_iter().flat_map(|(kind, it)| it.lines().map(move |it| (kind, it)));
        lines.filter(|(_, line)| !line.trim().is_empty())
    }

    /// How to read in the chosen logic.
    pub fn reading(&self) -> Result<Reading, String> {
        let has_axioms = self.assumed().next().is_some();
        let mut reading =
            Reading { logic: Wanted::One(self.logic()?), has_axioms, ..Reading::default() };
        reading
            .learn("macros", &self.macros, &mut |_| None)
            .map_err(|why| format!("in the macros: {why}"))?;
        Ok(reading)
    }

    pub fn axioms(&self, reading: &Reading) -> Result<Vec<Axiom>, String> {
        let read = |(kind, line)| {
            asking::axiom(kind, line, reading).map_err(|why| format!("in a {kind}: {why}"))
        };
        self.assumed().map(read).collect()
    }

    /// The logic in words, and the axioms as they are read.
    pub fn describe(&self) -> Answer {
        let logic = self.logic()?;
        let axioms = self.axioms(&self.reading()?)?;
        let shown = |it: &Axiom| json!({"kind": text(it.kind), "formula": typeset(&it.formula)});
        Ok(json!({
            "logic": text(logic),
            "description": description(logic),
            "axioms": axioms.iter().map(shown).collect::<Value>(),
            "notes": axioms.iter().flat_map(|it| it.formula.notes()).cloned().collect::<Value>(),
        }))
    }
}

/// The fields that ask about `subject`, or null if they would be too long.
pub fn fields_of(Subject { statement, theory }: &Subject) -> Value {
    if statement.len() > MOST_LINK_BYTES {
        return Value::Null;
    }
    let lines = |kind: AxiomKind| {
        join(theory.axioms.iter().filter(|it| it.kind == kind).map(|it| &it.statement), "\n")
    };
    json!({
        "formula": statement,
        "logic": text(theory.logic),
        "axioms": lines(AxiomKind::Scheme),
        "premises": lines(AxiomKind::Premise),
    })
}

/// A formula in runs of one face.
pub fn typeset(formula: &Formula) -> Value {
    let shown = formula.table.text_within(formula.goal, Notation::Unicode, MOST_CHARACTERS);
    let too_long = || format!("«a formula of more than {MOST_CHARACTERS} characters»");
    json!(spans(&shown.unwrap_or_else(too_long)))
}

pub fn logics_where(is_wanted: impl Fn(Logic) -> bool) -> Vec<Logic> {
    Logic::EVERY.iter().copied().filter(|&logic| is_wanted(logic)).collect()
}

pub fn facts() -> Value {
    let families = FAMILIES.map(|(family, _, heading, _)| {
        let logics: Value = logics_where(|it| it.family() == family).iter().map(text).collect();
        json!({"name": heading, "logics": logics})
    });
    json!({"families": families, "dropBytes": dropped::MOST_BYTES})
}

fn row_of(logic: Logic) -> (Family, &'static str, &'static str, &'static str) {
    FAMILIES.into_iter().find(|row| row.0 == logic.family()).expect("each family has its row")
}

pub fn family_key(logic: Logic) -> &'static str {
    row_of(logic).1
}

/// "intuitionistic; R is reflexive and transitive".
fn description(logic: Logic) -> String {
    let conditions = [
        (logic.has_d(), "serial"),
        (logic.has_t(), "reflexive"),
        (logic.has_b(), "symmetric"),
        (logic.has_4(), "transitive"),
        (logic.has_5(), "Euclidean"),
    ];
    let words: Vec<&str> = conditions.iter().filter(|it| it.0).map(|it| it.1).collect();
    let conditions = match words.split_last() {
        None => "any relation".into(),
        Some((only, [])) => only.to_string(),
        Some((last, others)) => format!("{} and {last}", others.join(", ")),
    };
    format!("{}; R is {conditions}", row_of(logic).3)
}

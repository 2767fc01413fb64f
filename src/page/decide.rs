//! One formula: how it is read, its verdict, and the logics in which it holds.

use super::looks::Wish;
use super::setting::{Fields, logics_where, typeset};
use super::{Answer, Host, text};
use crate::archive::Outcome;
use crate::asking;
use crate::budget::Budget;
use crate::certificate::to_json;
use crate::cube::cube_summary;
use crate::decide::{Options, answer_within};
use crate::question::Question;
use crate::render::model::draw_logics;
use crate::syntax::{Posed, Reading, Wanted};
use crate::text::count;
use crate::theory::Progress;
use is4_check::{Family, Logic, Verdict};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use std::time::Duration;

/// The time for each logic of a comparison.
const CUBE_TIMEOUT: Duration = Duration::from_secs(2);

const LOCAL_PREMISES: &str = "the premises of a sequent are assumed at one world only. To assume a \
    formula at every world, or with all its instances, give it under “Axioms of your own”";

/// Which logics are compared.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Group {
    Intuitionistic,
    Classical,
    Constructive,
    /// The logics with the same axioms on R as the chosen one, in each family that has one.
    Traditions,
}

impl Group {
    fn of(logic: Logic) -> Self {
        match logic.family() {
            Family::Intuitionistic => Self::Intuitionistic,
            Family::Classical => Self::Classical,
            _ => Self::Constructive,
        }
    }

    fn logics(self, chosen: Logic) -> Vec<Logic> {
        let conditions = |it: Logic| [it.has_d(), it.has_t(), it.has_b(), it.has_4(), it.has_5()];
        logics_where(|logic| match self {
            Self::Intuitionistic => logic.family() == Family::Intuitionistic,
            Self::Classical => logic.is_classical(),
            Self::Constructive => logic.is_constructive(),
            Self::Traditions => conditions(logic) == conditions(chosen),
        })
    }
}

fn pose(fields: &Fields, reading: &Reading) -> Result<Posed, String> {
    reading.pose(&fields.formula, &Budget::unlimited()).map_err(text)
}

pub fn read(fields: &Fields) -> Answer {
    let posed = pose(fields, &fields.reading()?)?;
    let mut notes = posed.formula.notes().to_vec();
    notes.extend(posed.difference().map(String::from));
    if !posed.globals.is_empty() {
        notes.push(format!("it has {} too", count(posed.globals.len(), "global premise")));
    }
    Ok(json!({"formula": typeset(&posed.formula), "notes": notes}))
}

pub fn verdict(fields: &Fields, host: Host) -> Answer {
    let (logic, reading) = (fields.logic()?, fields.reading()?);
    let posed = pose(fields, &reading)?;
    let question = asking::question(&posed, logic, &fields.axioms(&reading)?);
    let theory = match question.axioms.len() {
        0 => text(logic),
        number => format!("{logic} with {}", count(number, "axiom")),
    };
    let progress = Progress::new(move |ruled_out| host.tell(&json!({"progress": text(ruled_out)})));
    let options = Options { progress: Some(progress), ..host.options() };
    let decision = match answer_within(&question, &options, &options.budget(), None) {
        Ok(decision) => decision,
        Err(why) => {
            let remark = text(why);
            return Ok(
                json!({"verdict": "unknown", "theory": theory, "remark": remark, "notes": []}),
            );
        }
    };

    let mut notes = Vec::from_iter(posed.remark(logic, decision.verdict));
    notes.extend(asking::warning(&decision).map(String::from));
    if decision.verdict == Verdict::Invalid && posed.has_local_premises {
        notes.push(LOCAL_PREMISES.into());
    }
    Ok(json!({
        "verdict": text(decision.verdict),
        "theory": theory,
        "remark": decision.summary(),
        "notes": notes,
        "certificate": to_json(&decision.certificate),
    }))
}

/// The question, read so that it means the same in every logic.
fn question_to_compare(fields: &Fields) -> Result<Question, String> {
    let reading = Reading { logic: Wanted::Several, ..fields.reading()? };
    Ok(asking::question(&pose(fields, &reading)?, fields.logic()?, &fields.axioms(&reading)?))
}

/// Without a `group`, it is that of the chosen logic.
pub fn cube(fields: &Fields, group: Option<Group>, host: Host) -> Answer {
    let question = question_to_compare(fields)?;
    let chosen = question.logic;
    let options = Options { minimize: false, timeout: Some(CUBE_TIMEOUT), ..host.options() };
    let verdict = |logic: Logic| {
        let question = Question { logic, ..question.clone() };
        let answer = answer_within(&question, &options, &options.budget(), None);
        (logic, answer.ok().map(|decision| decision.verdict))
    };
    let group = group.unwrap_or(Group::of(chosen));
    let verdicts: Vec<_> = group.logics(chosen).into_iter().map(verdict).collect();
    let word = |(_, verdict): &(Logic, Option<Verdict>)| verdict.map_or("unknown".into(), text);
    Ok(json!({
        "logics": verdicts.iter().map(|(logic, _)| text(logic)).collect::<Value>(),
        "verdicts": verdicts.iter().map(word).collect::<Value>(),
        "summary": cube_summary(&verdicts),
        "group": group,
    }))
}

/// A request for the figure of what [`cube`] has found.
#[derive(Deserialize)]
pub struct Order {
    logics: Vec<String>,
    verdicts: Vec<Outcome>,
    #[serde(flatten)]
    wish: Wish,
}

impl Order {
    pub fn answer(&self, fields: &Fields) -> Answer {
        let Question { goal, axioms, .. } = question_to_compare(fields)?;
        let mut verdicts = Vec::new();
        for (name, outcome) in self.logics.iter().zip(&self.verdicts) {
            verdicts.push((name.parse::<Logic>()?, outcome.verdict()));
        }
        let axioms = asking::captions(&axioms);
        self.wish.figure(|format, style| draw_logics(&verdicts, &goal, &axioms, format, style))
    }
}

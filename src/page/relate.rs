//! Which principles give which.

use super::looks::Wish;
use super::setting::{Fields, fields_of};
use super::{Answer, Host, TIMEOUT_IN_A_LIST};
use crate::archive::Outcome;
use crate::asking::{self, Relation};
use crate::decide::Options;
use crate::syntax::{Reading, problem};
use is4_check::Verdict;
use serde::Deserialize;
use serde_json::json;

fn read(fields: &Fields) -> Result<Relation, String> {
    let reading = Reading { has_axioms: true, ..fields.reading()? };
    let contents = problem::split("line", fields.principles.clone(), &reading, &mut |_| None)?;
    Relation::read(fields.logic()?, fields.axioms(&reading)?, &contents.problems, &reading)
}

/// The names and then each pair go out as news, so that a search that is stopped keeps what it has found.
pub fn answer(fields: &Fields, host: Host) -> Answer {
    let mut relation = read(fields)?;
    host.tell(&json!({"names": relation.names, "notes": relation.notes()}));
    // A pair that is chosen is decided anew, and only then is its evidence made small.
    let options = Options { timeout: Some(TIMEOUT_IN_A_LIST), minimize: false, ..host.options() };
    relation.settle(&options, &mut |pair| {
        let verdict = pair.answer.map_or(Outcome::Unknown, |decision| decision.verdict.into());
        let question = fields_of(&asking::subject(&pair.question));
        host.tell(
            &json!({"from": pair.from, "to": pair.to, "verdict": verdict, "question": question}),
        );
    });
    Ok(json!({"notes": relation.warnings(&options)}))
}

/// A request for the diagram, the table or the summary of the pairs that are settled.
#[derive(Deserialize)]
pub struct Map {
    pairs: Vec<Settled>,
    #[serde(flatten)]
    wish: Wish,
}

#[derive(Deserialize)]
struct Settled {
    from: usize,
    to: usize,
    verdict: Outcome,
}

impl Map {
    pub fn answer(&self, fields: &Fields) -> Answer {
        let mut relation = read(fields)?;
        for &Settled { from, to, verdict } in &self.pairs {
            let cell = relation.proves.get_mut(from).and_then(|row| row.get_mut(to));
            *cell.ok_or("the list has no such pair")? =
                verdict.verdict().map(|it| it == Verdict::Valid);
        }
        match self.wish.format.as_str() {
            "tsv" => Ok(json!({"text": relation.table()})),
            "summary" => Ok(json!({"text": relation.summary()})),
            _ => self.wish.figure(|format, style| relation.draw(format, style)),
        }
    }
}

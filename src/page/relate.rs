//! Which principles give which.

use super::setting::{Fields, fields_of};
use super::{Answer, Host, TIMEOUT_IN_A_LIST, looks};
use crate::asking::{self, Relation};
use crate::decide::Options;
use crate::syntax::{Reading, problem};
use serde_json::{Map, Value, json};

pub fn answer(fields: &Fields, host: Host) -> Answer {
    let reading = Reading { has_axioms: true, ..fields.reading()? };
    let contents = problem::split("line", fields.principles.clone(), &reading, &mut |_| None)?;
    let mut relation =
        Relation::read(fields.logic()?, fields.axioms(&reading)?, &contents.problems, &reading)?;

    let (size, pairs) = (relation.names.len(), relation.pairs().count());
    let (mut cells, mut done) = (vec![vec![Value::Null; size]; size], 0);
    // A pair that is chosen is decided anew, and only then is its evidence made small.
    let options = Options { timeout: Some(TIMEOUT_IN_A_LIST), minimize: false, ..host.options() };
    relation.settle(&options, &mut |pair| {
        cells[pair.from][pair.to] =
            json!({"question": fields_of(&asking::subject(&pair.question))});
        done += 1;
        host.tell_progress(&format!("{done} of {pairs} pairs are done"));
    });
    for (from, to) in relation.pairs() {
        cells[from][to]["verdict"] = relation.verdict(from, to).into();
    }

    let mut notes = relation.notes();
    notes.extend(relation.warnings(&options));
    let mut exports = looks::each_format(|format, style| relation.draw(format, style))
        .unwrap_or_else(|why| {
            notes.push(why);
            Map::new()
        });
    exports.insert("tsv".into(), relation.table().into());
    Ok(json!({
        "names": relation.names,
        "cells": cells,
        "summary": relation.summary(),
        "notes": notes,
        "exports": exports,
    }))
}

//! A record of a run, as text or as JSON.

use is4_check::Model;
use serde::Serialize;
use serde_json::{Value, json};
use std::fmt;

pub const MOST_EVENTS: usize = 100_000;

#[derive(Debug, Serialize)]
pub struct Event {
    pub step: usize,
    pub event: &'static str,
    pub definition: &'static str,
    pub layer: usize,
    pub labels: Vec<usize>,
    pub text: String,
    #[serde(flatten)]
    pub details: Value,
}

/// A sequent in the shape of a model, with the trace's number for each label.
pub struct Sketch {
    pub model: Model,
    pub names: Vec<usize>,
}

#[derive(Default)]
pub struct Trace {
    pub events: Vec<Event>,
    pub truncated: bool,
    /// Whether to keep a sequent: that after this step, or else the last axiomatic or happy one.
    pub keeps_sketch: bool,
    pub sketch_step: Option<usize>,
    pub sketch: Option<Sketch>,
}

impl Trace {
    pub fn json(&self) -> Value {
        json!({"format": "is4-trace", "version": 1, "truncated": self.truncated, "events": self.events})
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for Event { step, definition, layer, text, .. } in &self.events {
            writeln!(out, "{step:>4}  L{layer:<3} {definition}: {text}")?;
        }
        if self.truncated {
            writeln!(out, "The trace stops at its limit of {MOST_EVENTS} steps.")
        } else {
            Ok(())
        }
    }
}

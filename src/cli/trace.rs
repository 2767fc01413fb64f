//! The options of `is4 decide` that follow the paper's algorithm step by step.

use super::options::EngineName;
use super::output::{Kind, Output};
use crate::formula::Formula;
use crate::paper::Trace;
use crate::render::{Style, draw_sequent};
use clap::Args;
use std::path::PathBuf;

#[derive(Args)]
pub struct Tracing {
    /// Print each step of the paper's algorithm, after the verdict
    #[arg(long)]
    pub trace: bool,
    /// Write that trace (.json), or draw one of its sequents (.dot, .svg, .pdf, .png, .tex). Repeatable
    #[arg(long, value_name = "FILE")]
    pub trace_output: Vec<PathBuf>,
    /// Draw the sequent after this step [default: the last axiomatic or happy one]
    #[arg(long, value_name = "STEP", requires = "trace_output")]
    trace_step: Option<usize>,
}

impl Tracing {
    /// An empty trace, if one is asked for. `outputs` are those of `--trace-output`.
    pub fn start(&self, engine: EngineName, outputs: &[Output]) -> Result<Option<Trace>, String> {
        if !self.trace && outputs.is_empty() {
            return Ok(None);
        }
        if engine != EngineName::Paper {
            return Err("only the paper's algorithm has a trace; add `--engine paper`".into());
        }
        let is_figure = |output: &Output| output.kind.figure().is_some();
        if let Some(output) = outputs.iter().find(|it| it.kind != Kind::Json && !is_figure(it)) {
            return Err(output.failure("a trace is written as .json or drawn as a figure"));
        }
        let keeps_sketch = outputs.iter().any(is_figure);
        Ok(Some(Trace { keeps_sketch, sketch_step: self.trace_step, ..Trace::default() }))
    }
}

/// Writes the trace of the search for `formula`, or draws its sequent.
pub fn write(
    output: &Output,
    trace: &Trace,
    formula: &Formula,
    style: &Style,
) -> Result<(), String> {
    let Some(format) = output.kind.figure() else {
        return output.write(format!("{:#}\n", trace.json()).as_bytes());
    };
    let Some(sketch) = &trace.sketch else {
        let steps = trace.events.len();
        return Err(output.failure(format!("give a `--trace-step` from 1 to {steps}")));
    };
    output
        .write_drawing(|| draw_sequent(&formula.table, &sketch.model, &sketch.names, format, style))
}

//! `is4 decide`

use super::input::Source;
use super::options::{EngineName, Figures, Search};
use super::output::{Kind, Output, is_standard};
use super::watchdog::supervise;
use super::{Finished, Status, console, report};
use crate::decide::decide_traced;
use crate::paper::Trace;
use crate::render::render_sketch;
use crate::{Formula, Options, Undecided, Verdict};
use clap::{Args, ValueEnum};
use std::path::PathBuf;

const EXAMPLES: &str = r"Examples:
  is4 decide '[](p -> q) -> <>p -> <>q' -o proof.json -o proof.tex
  is4 decide '\neg\Box p \to \Diamond\neg p' -o model.svg
  is4 decide -f problem.p --timeout 10 --expect valid
  is4 decide '~[](~[]a & ~~a)' --engine paper --trace";

#[derive(Clone, Copy, ValueEnum)]
enum Expected {
    Valid,
    Invalid,
}

/// Decide one problem
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Decide {
    #[command(flatten)]
    source: Source,
    /// Write a certificate (.json, .xml) or a figure (.dot, .svg, .pdf, .png, .tex). Repeatable.
    /// With -, the file goes to standard output and the verdict to standard error
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,
    /// The format of each -o, whatever its extension
    #[arg(long, value_name = "FORMAT", value_enum, requires = "output")]
    to: Option<Kind>,
    /// Exit with status 1 on the other verdict
    #[arg(long, value_enum)]
    expect: Option<Expected>,
    /// Print one JSON object in place of the text
    #[arg(long)]
    json: bool,
    /// Keep the search's own countermodel, and do not look for a smallest one
    #[arg(long)]
    no_minimize: bool,
    /// Print each step of the paper's algorithm, after the verdict
    #[arg(long)]
    trace: bool,
    /// Write that trace (.json), or draw one of its sequents (.dot, .svg, .pdf, .png, .tex). Repeatable
    #[arg(long, value_name = "FILE")]
    trace_output: Vec<PathBuf>,
    /// Draw the sequent after this step [default: the last axiomatic or happy one]
    #[arg(long, value_name = "STEP", requires = "trace_output")]
    trace_step: Option<usize>,
    #[command(flatten)]
    search: Search,
    #[command(flatten)]
    figures: Figures,
}

impl Decide {
    pub fn run(&self) -> Finished {
        let (outputs, trace_outputs) =
            (self.outputs(&self.output, self.to)?, self.outputs(&self.trace_output, None)?);
        let mut trace = self.new_trace(&trace_outputs)?;
        let problems = self.source.read()?;
        let [problem] = &problems[..] else {
            return Err(format!(
                "the input holds {} problems; `is4 batch` decides many",
                problems.len()
            ));
        };
        let formula = problem.formula.clone();
        let search =
            move |options: &Options| (decide_traced(&formula, options, trace.as_mut()), trace);
        let (mut result, trace) =
            supervise(self.search.start(crate::Logic::IS4, !self.no_minimize), search)?
                .unwrap_or_else(|cause| (Err(Undecided::Unknown(cause)), None));

        let mut written = Vec::new();
        if let Ok(decision) = &mut result {
            decision.certificate.meta =
                problem.name.clone().map(|name| vec![("name".into(), name)]);
            written.extend(outputs.iter().map(|output| {
                output.write_certificate(&decision.certificate, &self.figures.style())
            }));
        }
        written.extend(trace.iter().flat_map(|trace| {
            trace_outputs.iter().map(|output| self.write_trace(output, trace, &problem.formula))
        }));

        let shown_trace = trace.filter(|_| self.trace);
        let text = if self.json {
            let mut object = report::json(problem, &result);
            shown_trace.iter().for_each(|trace| object["trace"] = trace.json());
            format!("{object}\n")
        } else {
            report::text(problem, &result)
                + &shown_trace.map(|trace| format!("trace:\n{trace}")).unwrap_or_default()
        };
        if self.output.iter().chain(&self.trace_output).any(|path| is_standard(path)) {
            console::tell(text.trim_end())
        } else {
            console::print(text)?
        }

        let status =
            result.as_ref().map_or_else(Status::from, |decision| self.judge(decision.verdict));
        Ok(written
            .into_iter()
            .filter_map(Result::err)
            .map(|message| console::error(&message))
            .fold(status, Status::max))
    }

    fn outputs(&self, paths: &[PathBuf], to: Option<Kind>) -> Result<Vec<Output>, String> {
        paths
            .iter()
            .map(|path| Output::new(path, to, Kind::Json)?.sparing(self.source.file()))
            .collect()
    }

    fn new_trace(&self, outputs: &[Output]) -> Result<Option<Trace>, String> {
        let wanted = self.trace || !outputs.is_empty();
        if wanted && self.search.engine != EngineName::Paper {
            return Err("only the paper's algorithm has a trace; add `--engine paper`".into());
        }
        if let Some(output) = outputs.iter().find(|output| output.kind == Kind::Xml) {
            return Err(output.failure("a trace is written as .json or drawn as a figure"));
        }
        let keeps_sketch = outputs.iter().any(|output| output.kind.figure().is_some());
        Ok(wanted.then(|| Trace { keeps_sketch, sketch_step: self.trace_step, ..Trace::default() }))
    }

    fn write_trace(&self, output: &Output, trace: &Trace, formula: &Formula) -> Result<(), String> {
        let Some(format) = output.kind.figure() else {
            return output.write(format!("{:#}\n", trace.json()).as_bytes());
        };
        let sketch = trace.sketch.as_ref().ok_or_else(|| {
            output.failure(format!("give a `--trace-step` from 1 to {}", trace.events.len()))
        })?;
        output.write(
            &render_sketch(&formula.table, sketch, format, &self.figures.style())
                .map_err(|error| output.failure(error))?,
        )
    }

    fn judge(&self, verdict: Verdict) -> Status {
        match (self.expect, verdict) {
            (Some(Expected::Valid), Verdict::Invalid)
            | (Some(Expected::Invalid), Verdict::Valid) => {
                console::tell(&format!(
                    "the formula is {verdict}, which is not what --expect says"
                ));
                Status::NotAsExpected
            }
            _ => Status::Success,
        }
    }
}

//! `is4 decide`

use super::attempt::{Answer, Attempt, attempt};
use super::cube::Cube;
use super::figures::Figures;
use super::input::{Named, Reader, Source, Unread};
use super::options::{Choice, EngineName, Search, logic_or};
use super::output::{Kind, Output, is_standard};
use super::{Finished, Status, after_writing, console, report};
use crate::decide::Options;
use crate::formula::Formula;
use crate::paper::Trace;
use crate::render::{draw_cube, draw_sequent};
use crate::text::printable;
use clap::{Args, ValueEnum};
use is4_check::{Logic, Verdict};
use std::path::PathBuf;

const EXAMPLES: &str = r"Examples:
  is4 decide '[](p -> q) -> <>p -> <>q' -o proof.json -o proof.tex
  is4 decide '\neg\Box p \to \Diamond\neg p' -o model.svg
  is4 decide '[]p, <>q |- <>(p & q)' --logic IK
  is4 decide '<>[]p -> []<>p' --logic all -o cube.svg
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
    /// IK, ID, IT, IKB, IDB, ITB, IK4, ID4, IS4, IK5, ID5, IK45, ID45, IKB5 or IS5; or `all`, where a
    /// figure shows the cube
    #[arg(long, value_name = "NAME", default_value = "IS4", value_parser = logic_or("all"))]
    logic: Choice,
    /// Write a certificate (.json, .xml), a Coq theorem (.v) or a figure (.dot, .svg, .pdf, .png, .tex). Repeatable.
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
    /// Print the SZS status line too, for programs that run provers
    #[arg(long, conflicts_with = "json")]
    szs: bool,
    /// Keep the search's own countermodel or proof, and do not look for a smaller one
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
    reader: Reader,
    #[command(flatten)]
    search: Search,
    #[command(flatten)]
    figures: Figures,
}

impl Decide {
    pub fn run(&self) -> Finished {
        self.search.check(self.logic)?;
        let (outputs, trace_outputs) =
            (self.outputs(&self.output, self.to)?, self.outputs(&self.trace_output, None)?);
        let trace = self.new_trace(&trace_outputs)?;
        let Some(logic) = self.logic else { return self.run_cube(&outputs) };
        let (mut attempt, _) = self.attempt(logic, !self.no_minimize, trace).inspect_err(|_| {
            _ = self.szs.then(|| console::print(self.szs_line(report::SZS_INPUT_ERROR, None)));
        })?;

        let (mut written, style) = (Vec::new(), self.figures.style());
        if let Attempt { problem: Some(Named { name, formula }), answer, trace } = &mut attempt {
            if let Ok(decision) = answer {
                decision.certificate.meta = name.clone().map(|name| vec![("name".into(), name)]);
                written.extend(
                    outputs.iter().map(|it| it.write_certificate(&decision.certificate, &style)),
                );
            }
            written.extend(trace.iter().flat_map(|trace| {
                trace_outputs.iter().map(|output| self.write_trace(output, trace, formula))
            }));
        }
        self.tell(&self.report(&attempt, logic))?;
        Ok(after_writing(self.judge(logic, &attempt.answer), written))
    }

    fn run_cube(&self, outputs: &[Output]) -> Finished {
        if let Some(output) = outputs.iter().find(|output| output.kind.figure().is_none()) {
            return Err(
                output.failure("a certificate is of one logic; `--logic all` draws the cube")
            );
        }
        if self.szs {
            return Err("an SZS status is of one logic, and not of `--logic all`".into());
        }
        let (first, options) = self.attempt(Logic::ALL[0], false, None)?;
        let cube = Cube::complete(first, &options)?;
        let draw = |output: &Output| {
            let (formula, format) = (&cube.problem.as_ref()?.formula, output.kind.figure()?);
            Some(output.write_drawing(draw_cube(
                &cube.verdicts(),
                formula,
                format,
                &self.figures.style(),
            )))
        };
        let written: Vec<_> = outputs.iter().filter_map(draw).collect();
        self.tell(&if self.json { format!("{}\n", cube.json()) } else { cube.text() })?;
        Ok(after_writing(cube.status(|logic, answer| self.judge(logic, answer)), written))
    }

    fn attempt(
        &self,
        logic: Logic,
        minimize: bool,
        trace: Option<Trace>,
    ) -> Result<(Attempt, Options), String> {
        let (reading, strict) = (self.reader.reading(self.logic)?, self.reader.strict);
        let input = self.source.load(&reading)?;
        let options = self.search.start(logic, minimize);
        let attempt = attempt(options.clone(), trace, move |budget| {
            let all = <[Named; 1]>::try_from(input.parse(&reading, strict, budget)?);
            let many = |all: Vec<_>| {
                format!("the input holds {} problems; `is4 batch` decides many", all.len())
            };
            all.map(|[only]| only).map_err(|all| Unread::Fault(many(all)))
        });
        Ok((attempt?, options))
    }

    fn report(&self, attempt: &Attempt, logic: Logic) -> String {
        let trace = attempt.trace.as_ref().filter(|_| self.trace);
        if self.json {
            let mut object = report::json(attempt, logic);
            trace.iter().for_each(|trace| object["trace"] = trace.json());
            return format!("{object}\n");
        }
        let mut text = report::text(attempt, logic, &self.figures.style());
        text.extend(trace.map(|trace| format!("trace:\n{trace}")));
        let status = report::szs_status(attempt.answer.as_ref().map(|decision| decision.verdict));
        text.extend(self.szs.then(|| self.szs_line(status, attempt.problem.as_ref())));
        text
    }

    fn szs_line(&self, status: &str, problem: Option<&Named>) -> String {
        let stem = || Some(printable(&self.source.file()?.file_stem()?.to_string_lossy()));
        let name = problem.and_then(|problem| problem.name.clone()).or_else(stem);
        report::szs_line(status, name.as_deref().unwrap_or("formula"))
    }

    /// Standard output may be taken by a file.
    fn tell(&self, text: &str) -> Result<(), String> {
        if !self.output.iter().chain(&self.trace_output).any(|path| is_standard(path)) {
            return console::print(text);
        }
        console::tell(text.trim_end());
        Ok(())
    }

    fn outputs(&self, paths: &[PathBuf], to: Option<Kind>) -> Result<Vec<Output>, String> {
        paths
            .iter()
            .map(|path| {
                Output::new(path, to, self.logic.map_or(Kind::Svg, |_| Kind::Json))?
                    .sparing(self.source.file())
            })
            .collect()
    }

    fn new_trace(&self, outputs: &[Output]) -> Result<Option<Trace>, String> {
        let wanted = self.trace || !outputs.is_empty();
        if wanted && self.search.engine != EngineName::Paper {
            return Err("only the paper's algorithm has a trace; add `--engine paper`".into());
        }
        if let Some(output) =
            outputs.iter().find(|output| matches!(output.kind, Kind::Xml | Kind::Coq))
        {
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
        let style = self.figures.style();
        output.write_drawing(draw_sequent(
            &formula.table,
            &sketch.model,
            &sketch.names,
            format,
            &style,
        ))
    }

    fn judge(&self, logic: Logic, answer: &Answer) -> Status {
        match (self.expect, answer.as_ref().map(|decision| decision.verdict)) {
            (_, Err(why)) => why.into(),
            (Some(Expected::Valid), Ok(verdict @ Verdict::Invalid))
            | (Some(Expected::Invalid), Ok(verdict @ Verdict::Valid)) => {
                console::tell(&format!(
                    "the formula is {verdict} in {logic}, which is not what --expect says"
                ));
                Status::NotAsExpected
            }
            _ => Status::Success,
        }
    }
}

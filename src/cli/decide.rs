//! `is4 decide`

use super::attempt::{Answer, Attempt, attempt};
use super::cube::Cube;
use super::figures::Figures;
use super::input::{Named, Reader, Source, Unread};
use super::logics::{self, Chosen};
use super::options::Search;
use super::output::{Kind, Output, is_standard};
use super::trace::{self, Tracing};
use super::{Finished, Status, after_writing, console, report};
use crate::decide::Options;
use crate::paper::Trace;
use crate::render::draw_cube;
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
    #[arg(long, value_name = "NAME", default_value = "IS4", value_parser = logics::one_or("all"))]
    logic: Chosen<Option<Logic>>,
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
    #[command(flatten)]
    tracing: Tracing,
    #[command(flatten)]
    reader: Reader,
    #[command(flatten)]
    search: Search,
    #[command(flatten)]
    figures: Figures,
}

impl Decide {
    pub fn run(&self) -> Finished {
        self.search.check(*self.logic.announce())?;
        let (outputs, trace_outputs) =
            (self.outputs(&self.output, self.to)?, self.outputs(&self.tracing.trace_output, None)?);
        let trace = self.tracing.start(self.search.engine, &trace_outputs)?;
        let Some(logic) = self.logic.value else { return self.run_cube(&outputs) };
        let (mut attempt, _) = self.attempt(logic, !self.no_minimize, trace).inspect_err(|_| {
            _ = self.szs.then(|| console::print(self.szs_line(report::SZS_INPUT_ERROR, None)));
        })?;

        if let (Some(Named { name: Some(name), .. }), Ok(decision)) =
            (&attempt.problem, &mut attempt.answer)
        {
            decision.certificate.meta = Some(vec![("name".into(), name.clone())]);
        }

        // The certificate and the verdict are out before anything is drawn, so not even a lack of
        // memory in a figure can cost them.
        let style = self.figures.style();
        let write = |output: &Output| match &attempt.answer {
            Ok(decision) => output.write_certificate(&decision.certificate, &style),
            Err(_) => Ok(()),
        };
        let (first, later): (Vec<_>, Vec<_>) =
            outputs.iter().partition(|it| it.kind.is_certificate() || it.is_standard());
        let mut written: Vec<_> = first.into_iter().map(write).collect();
        written.push(self.report(&attempt, logic));
        written.extend(later.into_iter().map(write));
        if let (Some(problem), Some(trace)) = (&attempt.problem, &attempt.trace) {
            let write = |output| trace::write(output, trace, &problem.formula, &style);
            written.extend(trace_outputs.iter().map(write));
        }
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
            let style = self.figures.style();
            Some(output.write_drawing(|| draw_cube(&cube.verdicts(), formula, format, &style)))
        };
        let text = if self.json { format!("{}\n", cube.json()) } else { cube.text() };
        let mut written = vec![self.tell(&text)];
        written.extend(outputs.iter().filter_map(draw));
        Ok(after_writing(cube.status(|logic, answer| self.judge(logic, answer)), written))
    }

    fn attempt(
        &self,
        logic: Logic,
        minimize: bool,
        trace: Option<Trace>,
    ) -> Result<(Attempt, Options), String> {
        let (reading, strict) = (self.reader.reading(self.logic.value)?, self.reader.strict);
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

    fn report(&self, attempt: &Attempt, logic: Logic) -> Result<(), String> {
        let trace = attempt.trace.as_ref().filter(|_| self.tracing.trace);
        if self.json {
            let mut object = report::json(attempt, logic);
            if let Some(trace) = trace {
                object["trace"] = trace.json();
            }
            return self.tell(&format!("{object}\n"));
        }
        self.tell(&report::headline(attempt, logic))?;
        let mut text = report::evidence(&attempt.answer, &self.figures.style());
        text.extend(trace.map(|trace| format!("trace:\n{trace}")));
        if self.szs {
            let status = report::szs_status(attempt.answer.as_ref().map(|it| it.verdict));
            text += &self.szs_line(status, attempt.problem.as_ref());
        }
        self.tell(&text)
    }

    fn szs_line(&self, status: &str, problem: Option<&Named>) -> String {
        let stem = || Some(printable(&self.source.file()?.file_stem()?.to_string_lossy()));
        let name = problem.and_then(|problem| problem.name.clone()).or_else(stem);
        report::szs_line(status, name.as_deref().unwrap_or("formula"))
    }

    /// Standard output may be taken by a file.
    fn tell(&self, text: &str) -> Result<(), String> {
        if !self.output.iter().chain(&self.tracing.trace_output).any(|path| is_standard(path)) {
            return console::print(text);
        }
        text.lines().for_each(console::tell);
        Ok(())
    }

    fn outputs(&self, paths: &[PathBuf], to: Option<Kind>) -> Result<Vec<Output>, String> {
        paths
            .iter()
            .map(|path| {
                Output::new(path, to, self.logic.value.map_or(Kind::Svg, |_| Kind::Json))?
                    .sparing(self.source.file())
            })
            .collect()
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

//! `is4 decide`

use super::attempt::{Asked, Attempt, attempt};
use super::axioms::Axioms;
use super::compare::Comparison;
use super::figures::Figures;
use super::input::{Claims, Reader, Source, Unread};
use super::logics::{self, Chosen, Selection};
use super::options::{Notations, Search};
use super::output::{Kind, Output, print_beside};
use super::trace::{self, Tracing};
use super::{Finished, Status, after_writing, console, report};
use crate::asking;
use crate::decide::Options;
use crate::paper::Trace;
use crate::render::Extent;
use crate::render::model::draw_logics;
use crate::syntax::Reading;
use crate::text::printable;
use clap::{Args, ValueEnum};
use is4_check::{Logic, Verdict};
use serde_json::Value;
use std::path::PathBuf;

const EXAMPLES: &str = r"Examples:
  is4 decide '[](p -> q) -> <>p -> <>q' -o proof.json -o proof.tex
  is4 decide '\neg\Box p \to \Diamond\neg p' -o model.svg
  is4 decide '[]p, <>q |- <>(p & q)' --logic IK
  is4 decide '<>[]p -> []<>p' --logic all -o cube.svg
  is4 decide '~<>false' --logic CS4,WS4,IS4,S4
  is4 decide '~~[]p -> []~~p' --logic CK --axiom k4 --axiom k5
  is4 decide '(p -> q) | (q -> p)' --axiom '~a | ~~a' -o frame.svg
  is4 decide -f problem.p --timeout 10 --expect valid
  is4 decide '~[](~[]a & ~~a)' --engine paper --trace";

#[derive(Clone, Copy, ValueEnum)]
enum Expected {
    Valid,
    Invalid,
}

/// Decide one problem
#[derive(Args)]
#[command(after_help = format!("{}\n\n{EXAMPLES}", logics::NAMES))]
pub struct Decide {
    #[command(flatten)]
    source: Source,
    /// The logic; `stated` for the one that the problem names; or, to compare them, a list such as
    /// CS4,IS4,S4, `all` for the fifteen intuitionistic logics, or `every`
    #[arg(long, value_name = "NAME", default_value = "IS4", value_parser = logics::selection)]
    logic: Chosen<Selection>,
    /// Write a certificate (.json, .xml), a Coq theorem (.v), a figure (.dot, .svg, .pdf, .png, .tex) or
    /// the whole text of the answer (.txt). Repeatable.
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
    notations: Notations,
    #[command(flatten)]
    axioms: Axioms,
    #[command(flatten)]
    reader: Reader,
    #[command(flatten)]
    claims: Claims,
    #[command(flatten)]
    search: Search,
    #[command(flatten)]
    figures: Figures,
}

impl Decide {
    pub fn run(&self) -> Finished {
        let selection = self.logic.announce();
        self.search.check(selection.logics(), !self.axioms.is_empty())?;
        match selection {
            Selection::Single(logic) => self.run_one(logic.unwrap_or_default()),
            Selection::Several { logics, title } => self.compare(logics, title),
        }
    }

    fn run_one(&self, logic: Logic) -> Finished {
        let input = self.source.file();
        let outputs = Output::all(&self.output, self.to, Kind::Json, input)?;
        let trace_outputs = Output::all(&self.tracing.trace_output, None, Kind::Json, input)?;
        let trace = self.tracing.start(self.search.engine, &trace_outputs)?;
        let (attempt, trace, _) =
            self.attempt(logic, !self.no_minimize, trace).inspect_err(|_| {
                if self.szs {
                    _ = console::print(self.szs_line(report::SZS_INPUT_ERROR, None));
                }
            })?;

        let style = self.figures.style();
        let coq = self.notations.coq(style.fragment);
        let write = |output: &Output| match &attempt.answer {
            _ if output.kind == Kind::Txt => output.write_text(|| report::whole(&attempt, &style)),
            Ok(decision) => output.write_certificate(&decision.certificate, &style, &coq),
            Err(_) => Ok(()),
        };
        let (first, later): (Vec<_>, Vec<_>) = outputs.iter().partition(|it| it.goes_first());
        let mut written: Vec<_> = first.into_iter().map(write).collect();
        written.push(self.report(&attempt, trace.as_ref().filter(|_| self.tracing.trace)));
        written.extend(later.into_iter().map(write));
        if let (Some(problem), Some(trace)) = (&attempt.problem, &trace) {
            let write = |output| trace::write(output, trace, &problem.question.goal, &style);
            written.extend(trace_outputs.iter().map(write));
        }
        if self.search.stats {
            attempt.statistics.lines().for_each(console::tell);
        }
        Ok(after_writing(self.judge(&attempt), written))
    }

    fn compare(&self, logics: &[Logic], title: &str) -> Finished {
        let outputs = Output::all(&self.output, self.to, Kind::Svg, self.source.file())?;
        if let Some(output) = outputs.iter().find(|output| output.kind.is_certificate()) {
            let why = format!("a certificate is of one logic; `--logic {title}` draws the logics");
            return Err(output.failure(why));
        }
        if self.szs {
            return Err(format!("an SZS status is of one logic, and not of `--logic {title}`"));
        }
        if self.tracing.trace || !self.tracing.trace_output.is_empty() {
            return Err(format!("a trace is of IS4 alone, and not of `--logic {title}`"));
        }
        let (first, _, options) = self.attempt(logics[0], false, None)?;
        let comparison = Comparison::complete(first, &logics[1..], &options)?;

        let text =
            if self.json { self.json_line(comparison.json(title)) } else { comparison.text() };
        let mut written = vec![self.tell(&text)];
        let (verdicts, style) = (comparison.verdicts(), self.figures.style());
        for output in &outputs {
            written.push(match (output.kind.figure(), comparison.problem()) {
                (None, _) => output.write_text(|| comparison.text()),
                (Some(format), Some(Asked { question, .. })) => output.write_drawing(|| {
                    draw_logics(
                        &verdicts,
                        &question.goal,
                        &asking::captions(&question.axioms),
                        format,
                        &style,
                    )
                }),
                (Some(_), None) => Ok(()),
            });
        }
        for attempt in comparison.attempts.iter().filter(|_| self.search.stats) {
            console::tell_under(&format!("in {}", attempt.logic), &attempt.statistics);
        }
        let statuses = comparison.attempts.iter().map(|attempt| self.judge(attempt));
        Ok(after_writing(statuses.fold(Status::Success, Status::max), written))
    }

    /// Reads the problem and decides it in `logic`, unless it is to be decided in its own.
    fn attempt(
        &self,
        logic: Logic,
        minimize: bool,
        trace: Option<Trace>,
    ) -> Result<(Attempt, Option<Trace>, Options), String> {
        let (has_axioms, strict) = (!self.axioms.is_empty(), self.reader.strict);
        let reading = self.reader.reading_for(self.logic.value.wanted())?;
        let reading = Reading { has_axioms, claims_only: self.claims.only, ..reading };
        let axioms = self.axioms.read(&reading, strict)?;
        let input = self.source.load(&reading)?;
        let options = self.search.start(logic, minimize);
        let (attempt, trace) = attempt(options.clone(), trace, move |budget| {
            let all = input.pose(&reading, strict, budget)?;
            let [(name, posed)] = <[_; 1]>::try_from(all).map_err(|all: Vec<_>| {
                let number = all.len();
                Unread::Fault(format!(
                    "the input holds {number} problems; `is4 batch` decides many"
                ))
            })?;
            let question = asking::question(&posed, posed.logic.unwrap_or(logic), &axioms);
            Ok(Asked { name, posed, question })
        })?;
        Ok((attempt, trace, options))
    }

    fn report(&self, attempt: &Attempt, trace: Option<&Trace>) -> Result<(), String> {
        if self.json {
            let mut object = report::json(attempt);
            if let Some(trace) = trace {
                object["trace"] = trace.json();
            }
            return self.tell(&self.json_line(object));
        }
        self.tell(&report::headline(attempt, Extent::Terminal))?;
        let mut text = report::evidence(attempt, &self.figures.style());
        text.extend(trace.map(|trace| format!("trace:\n{trace}")));
        if self.szs {
            let status = report::szs_status(attempt.answer.as_ref().map(|it| it.verdict));
            text += &self.szs_line(status, attempt.problem.as_deref());
        }
        self.tell(&text)
    }

    /// The notes on the name of the logic join those on the formula.
    fn json_line(&self, mut object: Value) -> String {
        if let Some(notes) = object["notes"].as_array_mut() {
            notes.extend(self.logic.notes.iter().cloned().map(Value::from));
        }
        format!("{object}\n")
    }

    fn szs_line(&self, status: &str, problem: Option<&Asked>) -> String {
        let stem = || Some(printable(&self.source.file()?.file_stem()?.to_string_lossy()));
        let name = problem.and_then(|problem| problem.name.clone()).or_else(stem);
        report::szs_line(status, name.as_deref().unwrap_or("formula"))
    }

    fn tell(&self, text: &str) -> Result<(), String> {
        print_beside(self.output.iter().chain(&self.tracing.trace_output), text)
    }

    fn judge(&self, attempt: &Attempt) -> Status {
        match (self.expect, attempt.answer.as_ref().map(|decision| decision.verdict)) {
            (_, Err(why)) => why.into(),
            (Some(Expected::Valid), Ok(verdict @ Verdict::Invalid))
            | (Some(Expected::Invalid), Ok(verdict @ Verdict::Valid)) => {
                let logic = attempt.logic;
                console::tell(&format!(
                    "the formula is {verdict} in {logic}, which is not what --expect says"
                ));
                Status::NotAsExpected
            }
            _ if self.claims.only && attempt.contradicts_the_text() => Status::NotAsExpected,
            _ => Status::Success,
        }
    }
}

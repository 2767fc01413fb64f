//! `is4 eval`

use super::axioms::Axioms;
use super::figures::Figures;
use super::input::{Input, Reader, Unread};
use super::logics::{self, Chosen};
use super::options::Notations;
use super::output::{Kind, Output, print_beside};
use super::{Finished, Status, after_writing, console, report};
use crate::asking::{self, Check, Evaluation};
use crate::budget::Budget;
use crate::formula::Formula;
use crate::kripke::KripkeModel;
use crate::question::{Axiom, Question};
use crate::syntax::{Reading, Wanted, encoding};
use crate::system::files::{self, shown};
use crate::text::count;
use clap::{Args, ValueEnum};
use is4_check::Logic;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

/// An error lists so many of a frame's faults.
const MOST_FAULTS: usize = 10;

const EXAMPLES: &str = "\
A model has a line for each world, with its true atoms, and then its edges:
  a (root): p
  b: p
  c: q
  a <= b, b R c

Examples:
  is4 eval model.txt '[](p | q) -> []p | <>q'
  is4 eval model.txt --logic IK --axiom '~a | ~~a'
  is4 eval model.txt 'q | ~q' -o model.svg -o countermodel.json
  is4 eval countermodel.json '<>q'";

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Expected {
    Holds,
    Fails,
}

/// Check a model of your own, and evaluate a formula in it
#[derive(Args)]
#[command(after_help = format!("{}\n\n{EXAMPLES}", logics::NAMES))]
pub struct Eval {
    /// The model, as text or as a certificate; - is standard input
    #[arg(value_name = "MODEL")]
    model: PathBuf,
    /// The formula. Without one, the first line is about the axioms
    formula: Option<String>,
    /// The logic that it must be a model of [default: that of a certificate, and else IS4]
    #[arg(long, value_name = "NAME", value_parser = logics::one)]
    logic: Option<Chosen<Logic>>,
    /// Draw the model (.dot, .svg, .pdf, .png, .tex), write the text (.txt), or if the formula fails
    /// write the certificate (.json, .xml, .v). Repeatable
    #[arg(short, long, value_name = "FILE")]
    output: Vec<PathBuf>,
    /// The format of each -o, whatever its extension
    #[arg(long, value_name = "FORMAT", value_enum, requires = "output")]
    to: Option<Kind>,
    /// Exit with status 1 unless this is the first line
    #[arg(long, value_enum)]
    expect: Option<Expected>,
    /// Print one JSON object in place of the text
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    notations: Notations,
    #[command(flatten)]
    axioms: Axioms,
    #[command(flatten)]
    reader: Reader,
    #[command(flatten)]
    figures: Figures,
}

/// A model, and what is asked of it.
struct Inquiry {
    kripke: KripkeModel,
    formula: Option<Formula>,
    axioms: Vec<Axiom>,
}

impl Eval {
    pub fn run(&self) -> Finished {
        let outputs = Output::all(&self.output, self.to, Kind::Svg, Some(&self.model))?;
        let inquiry = self.read()?;
        let evaluation =
            Evaluation::new(&inquiry.kripke, inquiry.formula.as_ref()).rooted_at_a_failure();
        let checks = inquiry.axioms.iter().map(|axiom| evaluation.check(axiom)).collect();
        let result = Evaluated { inquiry: &inquiry, evaluation, checks };

        let style = self.figures.style();
        let coq = self.notations.coq(style.fragment);
        let write = |output: &Output| match output.kind.figure() {
            Some(format) => output.write_drawing(|| result.evaluation.draw(format, &style)),
            None if output.kind == Kind::Txt => {
                output.write_text(|| result.headline() + &result.details())
            }
            None => {
                let Inquiry { kripke, formula, axioms } = &inquiry;
                let certificate = asking::certificate(kripke, formula.as_ref(), axioms)
                    .map_err(|why| output.failure(why))?;
                output.write_certificate(&certificate, &style, &coq)
            }
        };
        let (first, later): (Vec<_>, Vec<_>) = outputs.iter().partition(|it| it.goes_first());
        let mut written: Vec<_> = first.into_iter().map(write).collect();
        if self.json {
            written.push(print_beside(&self.output, &format!("{}\n", result.json())));
        } else {
            written.push(print_beside(&self.output, &result.headline()));
            written.push(print_beside(&self.output, &report::shown(|| result.details())));
        }
        written.extend(later.into_iter().map(write));
        Ok(after_writing(self.judge(&result), written))
    }

    fn read(&self) -> Result<Inquiry, String> {
        let chosen = self.logic.as_ref().map(|chosen| *chosen.announce());
        let (kripke, own) = self.read_model(chosen.unwrap_or_default())?;
        let logic = chosen.or(own.as_ref().map(|own| own.logic)).unwrap_or_default();
        let kripke = kripke.in_logic(logic);
        match kripke.notes() {
            [note, ..] if self.reader.strict => {
                return Err(format!("{note} (an error under --strict)"));
            }
            notes => notes.iter().for_each(|note| console::note(note)),
        }
        let faults = kripke.faults();
        if !faults.is_empty() {
            return Err(format!(
                "{} is no model of {logic}: {}",
                shown(&self.model),
                list(&faults)
            ));
        }
        if let Some(own) = own.filter(|_| self.formula.is_none() && self.axioms.is_empty()) {
            return Ok(Inquiry { kripke, formula: Some(own.goal), axioms: own.axioms });
        }

        let reading = Reading { has_axioms: true, ..self.reader.reading_for(Wanted::One(logic))? };
        let axioms = self.axioms.read(&reading, self.reader.strict)?;
        let Some(text) = self.formula.clone() else {
            return Ok(Inquiry { kripke, formula: None, axioms });
        };
        let posed = Input::Argument(text).pose(&reading, self.reader.strict, &Budget::unlimited());
        let (_, posed) = posed.map_err(Unread::message)?.remove(0);
        posed.difference().into_iter().for_each(console::note);
        let Question { goal, axioms, .. } = asking::question(&posed, logic, &axioms);
        Ok(Inquiry { kripke, formula: Some(goal), axioms })
    }

    /// The model, and if it is a certificate the question that it answers.
    fn read_model(&self, logic: Logic) -> Result<(KripkeModel, Option<Question>), String> {
        let name = shown(&self.model);
        let cannot_read = |why: &dyn std::fmt::Display| format!("cannot read {name}: {why}");
        let is_swapped = self.formula.as_ref().is_some_and(|text| Path::new(text).is_file());
        let hint =
            if is_swapped { "\nhint: the model comes first, and then the formula" } else { "" };
        let bytes = files::read(&self.model, is4_check::limits::FILE_BYTES)
            .map_err(|error| cannot_read(&error) + hint)?;
        if asking::is_certificate(&name, &bytes) {
            let certificate = asking::checked(&bytes).map_err(|why| format!("{name}: {why}"))?;
            let kripke = KripkeModel::from_certificate(&certificate)
                .map_err(|why| format!("{name}: {why}"))?;
            return Ok((kripke, Some(Question::of(&certificate))));
        }
        let text = encoding::decode(&bytes).map_err(|why| cannot_read(&why))?;
        let kripke = KripkeModel::read(&text, logic)
            .map_err(|error| format!("{name}:{}:{}: {error}", error.line(), error.column()))?;
        Ok((kripke, None))
    }

    fn judge(&self, result: &Evaluated<'_>) -> Status {
        if result.checks.iter().any(|check| check.holds.is_none()) {
            return Status::Unknown;
        }
        let expected = self.expect.map(|expected| expected == Expected::Holds);
        if expected.is_some() && expected != result.holds() {
            console::tell(&format!("it {}, which is not what --expect says", result.verdict()));
            return Status::NotAsExpected;
        }
        Status::Success
    }
}

/// The first fault, and below it some more.
fn list(faults: &[String]) -> String {
    let mut lines = faults[..faults.len().min(MOST_FAULTS)].to_vec();
    if faults.len() > MOST_FAULTS {
        lines.push(format!("and {}", count(faults.len() - MOST_FAULTS, "more fault")));
    }
    lines.join("\n  ")
}

struct Evaluated<'e> {
    inquiry: &'e Inquiry,
    evaluation: Evaluation<'e>,
    /// One for each axiom.
    checks: Vec<Check>,
}

impl Evaluated<'_> {
    /// Whether the formula holds at every world, or without a formula whether all the axioms do.
    fn holds(&self) -> Option<bool> {
        if self.inquiry.formula.is_some() {
            return Some(self.evaluation.failing.is_empty());
        }
        if self.checks.iter().any(|check| check.holds == Some(false)) {
            return Some(false);
        }
        self.checks.iter().all(|check| check.holds.is_some()).then_some(true)
    }

    fn verdict(&self) -> &'static str {
        match self.holds() {
            Some(true) => "holds",
            Some(false) => "fails",
            None => "unknown",
        }
    }

    fn headline(&self) -> String {
        let mut lines = vec![self.verdict().to_string()];
        if let Some(formula) = &self.inquiry.formula {
            lines.push(format!("formula: {formula}"));
            lines.push(format!("it {} {}", self.verdict(), self.evaluation.place()));
        }
        lines.extend(self.evaluation.moved_root());
        lines.extend(self.checks.iter().map(|check| check.line.clone()));
        let worlds = count(self.evaluation.names().len(), "world");
        lines.push(format!("a model of {}, with {worlds}:", self.inquiry.kripke.logic()));
        lines.join("\n") + "\n"
    }

    fn details(&self) -> String {
        self.evaluation.lines().join("\n") + "\n"
    }

    fn json(&self) -> Value {
        let Inquiry { kripke, formula, axioms } = self.inquiry;
        let names = self.evaluation.names();
        let logic = kripke.logic().to_string();
        let mut object = json!({"verdict": self.verdict(), "logic": logic, "worlds": names});
        if let Some(formula) = formula {
            object["statement"] = json!(formula.to_string());
            object["fails_at"] = self.evaluation.failing.iter().map(|&it| &*names[it]).collect();
        }
        report::add_axioms(&mut object, axioms);
        for (position, check) in self.checks.iter().enumerate() {
            object["axioms"][position]["holds"] = json!(check.holds);
            object["axioms"][position]["remark"] = json!(check.line);
        }
        object
    }
}

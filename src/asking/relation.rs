//! A list of named principles, and which of them gives which.

use super::{captions, lone_formula};
use crate::budget::Budget;
use crate::decide::{Options, proves_falsum};
use crate::formula::Formula;
use crate::question::{Axiom, Question};
use crate::relate::{Pair, relate};
use crate::render::model::{Map, Principle, Theory, draw_principles};
use crate::render::{Drawing, Format, RenderError, Style};
use crate::syntax::Reading;
use crate::syntax::problem::Problem;
use crate::text::count;
use is4_check::{AxiomKind, Logic, Verdict};

/// Each ordered pair may take a search, and a diagram of more principles is of no use.
const MOST_PRINCIPLES: usize = 200;

pub struct Relation {
    pub logic: Logic,
    /// What is assumed in every pair.
    pub axioms: Vec<Axiom>,
    pub names: Vec<String>,
    pub principles: Vec<Formula>,
    /// Whether the principle of the row, as a scheme, proves that of the column. `None` is open.
    pub proves: Vec<Vec<Option<bool>>>,
}

impl Relation {
    /// Reads the principles. Every pair is still open.
    pub fn read(
        logic: Logic,
        axioms: Vec<Axiom>,
        problems: &[Problem],
        reading: &Reading,
    ) -> Result<Self, String> {
        let size = problems.len();
        if !(2..=MOST_PRINCIPLES).contains(&size) {
            return Err(format!(
                "expected from 2 to {MOST_PRINCIPLES} principles, and found {size}"
            ));
        }
        let (mut names, mut principles) = (Vec::new(), Vec::new());
        for problem in problems {
            let name = problem.name();
            if names.contains(&name) {
                return Err(format!("two principles have the name `{name}`; give each its own"));
            }
            let posed = problem
                .pose(reading, &Budget::unlimited())
                .map_err(|error| format!("{}: {error}", problem.place(&error)))?;
            let scheme = lone_formula(posed)
                .and_then(|formula| Axiom::scheme(formula).map_err(|error| error.to_string()))
                .map_err(|why| format!("the principle `{name}`: {why}"))?;
            names.push(name);
            principles.push(scheme.formula);
        }
        let row = |from| (0..size).map(|to| (from == to).then_some(true)).collect();
        Ok(Self { logic, axioms, names, principles, proves: (0..size).map(row).collect() })
    }

    /// The notes on the reading of the principles, each with its name.
    pub fn notes(&self) -> Vec<String> {
        let named = self.names.iter().zip(&self.principles);
        let notes = named.flat_map(|(name, it)| it.notes().iter().map(move |note| (name, note)));
        notes.map(|(name, note)| format!("{name}: {note}")).collect()
    }

    /// Settles what it can. `on_pair` gets each ordered pair once, with its certificate.
    pub fn settle(&mut self, options: &Options, on_pair: &mut dyn FnMut(Pair)) {
        self.proves = relate(self.logic, &self.axioms, &self.principles, options, on_pair);
    }

    /// A sentence for each principle that is found to prove ⊥. Only one that gives all the others can.
    pub fn warnings(&self, options: &Options) -> Vec<String> {
        let is_inconsistent = |&from: &usize| {
            let gives_all = self.proves[from].iter().all(|&proves| proves == Some(true));
            gives_all && proves_falsum(&self.falsum_from(from), &options.budget())
        };
        let warning = |from: usize| {
            format!("with `{}` the logic proves ⊥, and so every formula", self.names[from])
        };
        (0..self.names.len()).filter(is_inconsistent).map(warning).collect()
    }

    fn falsum_from(&self, from: usize) -> Question {
        let scheme = Axiom { kind: AxiomKind::Scheme, formula: self.principles[from].clone() };
        let plain = Question::new(self.logic, Formula::falsum());
        self.axioms.iter().cloned().chain([scheme]).fold(plain, Question::with)
    }

    /// The ordered pairs of distinct principles, row by row.
    pub fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let size = self.names.len();
        let all = (0..size).flat_map(move |from| (0..size).map(move |to| (from, to)));
        all.filter(|(from, to)| from != to)
    }

    pub fn verdict(&self, from: usize, to: usize) -> String {
        match self.proves[from][to] {
            Some(true) => Verdict::Valid.to_string(),
            Some(false) => Verdict::Invalid.to_string(),
            None => "unknown".into(),
        }
    }

    /// A line for each pair: the two names and the verdict, with tabs between.
    pub fn table(&self) -> String {
        let line = |(from, to): (usize, usize)| {
            format!("{}\t{}\t{}\n", self.names[from], self.names[to], self.verdict(from, to))
        };
        self.pairs().map(line).collect()
    }

    /// How many pairs have this answer.
    pub fn tally(&self, answer: Option<bool>) -> usize {
        self.pairs().filter(|&(from, to)| self.proves[from][to] == answer).count()
    }

    /// "6 pairs in IK: 3 valid, 2 invalid, 1 unknown".
    pub fn summary(&self) -> String {
        let [valid, invalid, open] = [Some(true), Some(false), None].map(|it| self.tally(it));
        let pairs = count(valid + invalid + open, "pair");
        let theory = super::theory(self.logic, &self.axioms);
        format!("{pairs} in {theory}: {valid} valid, {invalid} invalid, {open} unknown")
    }

    pub fn draw(&self, format: Format, style: &Style) -> Result<Drawing, RenderError> {
        let named = self.names.iter().zip(&self.principles);
        let principles: Vec<Principle<'_>> =
            named.map(|(name, it)| Principle { name: name.clone(), formula: Some(it) }).collect();
        let theory = Theory { logic: self.logic, axioms: captions(&self.axioms) };
        draw_principles(
            &Map { theory, principles: &principles, proves: &self.proves },
            format,
            style,
        )
    }
}

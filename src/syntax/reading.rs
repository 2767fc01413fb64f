//! How to read a text: its syntax, its macros and its logic.

use super::error::{Advice, Fault, ParseError};
use super::line::{self, lexer::Dialect};
use super::posed::Posed;
use super::setting::{Globals, Setting, Wanted};
use super::tex::inputs::Load;
use super::tex::macros::Macros;
use super::tex::manuscript::{self, Engine};
use super::tex::stream;
use super::{intohylo, tptp};
use crate::budget::Budget;
use crate::formula::Formula;
use is4_check::Verdict;

/// The most bytes in the text of one problem.
const PROBLEM_BYTES: usize = 16 << 20;

/// Why a problem is left out when only claims are wanted.
pub(super) const NO_CLAIM: &str = "it has no turnstile, so it claims nothing";

/// How a text is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Syntax {
    Line(Dialect),
    Tptp,
    InToHyLo,
    Manuscript,
    Markdown,
}

#[derive(Clone, Default)]
pub struct Reading {
    /// `None` to tell it from the text.
    pub from: Option<Syntax>,
    pub macros: Macros,
    pub logic: Wanted,
    /// Whether the caller will add axioms of its own.
    pub has_axioms: bool,
    /// Whether to take only what has a turnstile.
    pub claims_only: bool,
    pub advice: Advice,
}

impl Reading {
    /// Reads one problem. Definitions of macros may stand before a formula.
    pub fn pose(&self, text: &str, budget: &Budget) -> Result<Posed, ParseError> {
        let mut posed = self.read(self.syntax_of(text), text, self.setting(), budget)?;
        if !self.claims_only {
            // Whoever types a sequent asks whether it holds, and claims nothing.
            posed.claim.take_if(|claim| claim.verdict == Verdict::Valid);
        } else if posed.claim.is_none() {
            return Err(Fault::new(0, NO_CLAIM).locate(text, self.advice));
        }
        Ok(posed)
    }

    /// Learns the macros that a preamble defines, and returns the notes on what was not read. `load`
    /// gives the files that it reads in.
    pub fn learn(&mut self, path: &str, text: &str, load: Load<'_>) -> Result<Vec<String>, String> {
        let manuscript = manuscript::read(path, text, Engine::Tex, &self.macros, load)?;
        self.macros = manuscript.macros;
        Ok(manuscript.notes)
    }

    /// Reads one problem as one formula.
    pub fn parse(&self, text: &str, budget: &Budget) -> Result<Formula, ParseError> {
        let setting = Setting { globals: Globals::Refused, ..self.setting() };
        self.read(self.syntax_of(text), text, setting, budget).map(Posed::into_formula)
    }

    pub(super) fn setting(&self) -> Setting {
        let globals = if self.has_axioms { Globals::AmongAxioms } else { Globals::Apart };
        Setting { logic: self.logic, globals, advice: self.advice }
    }

    fn syntax_of(&self, text: &str) -> Syntax {
        match self.from {
            Some(syntax) => syntax,
            None if tptp::recognises(text) => Syntax::Tptp,
            None if intohylo::recognises(text) => Syntax::InToHyLo,
            None => Syntax::Line(Dialect::Ours),
        }
    }

    /// Expands the macros, in a syntax that has some, and reads the result.
    pub(super) fn read(
        &self,
        syntax: Syntax,
        text: &str,
        setting: Setting,
        budget: &Budget,
    ) -> Result<Posed, ParseError> {
        let takes_macros = !matches!(syntax, Syntax::Tptp | Syntax::InToHyLo);
        if !takes_macros || text.len() > PROBLEM_BYTES || !self.macros.bear_on(text) {
            return syntax.read(text, setting, budget);
        }
        let locate = |why| Fault::new(0, why).locate(text, self.advice);
        syntax.read(&stream::expand(&self.macros, text).map_err(locate)?, setting, budget)
    }
}

impl Syntax {
    /// Reads a text that has no macros left.
    pub(super) fn read(
        self,
        text: &str,
        setting: Setting,
        budget: &Budget,
    ) -> Result<Posed, ParseError> {
        let result = match self {
            _ if text.len() > PROBLEM_BYTES => Err(Fault::new(
                0,
                format!("the problem is past the limit of {} MiB", PROBLEM_BYTES >> 20),
            )),
            Self::Line(dialect) => line::read(text, dialect, setting, budget),
            Self::Manuscript | Self::Markdown => line::read(text, Dialect::Latex, setting, budget),
            Self::Tptp => tptp::read(text, setting, budget),
            Self::InToHyLo => intohylo::read(text, setting, budget),
        };
        result.map_err(|fault| fault.locate(text, setting.advice))
    }
}

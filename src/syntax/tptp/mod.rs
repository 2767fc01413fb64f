//! Propositional TPTP: `fof` as in ILTP, `qmf` as in QMLTP, and modal `tff`.
//!
//! A problem is the formula "conjunction of the premises ⊃ conjecture", and the global premises that
//! cannot be part of it.

mod formula;
mod premises;
mod scanner;
mod system;

use super::error::Fault;
use super::posed::Posed;
use super::setting::{Name, Setting};
use crate::budget::Budget;
use crate::text::shorten;
use formula::Reader;
use premises::Statement;
use scanner::Scanner;

const LANGUAGES: [&str; 8] = ["fof", "qmf", "cnf", "tff", "thf", "tcf", "tpi", "include"];
const PREMISES: [&str; 7] =
    ["axiom", "hypothesis", "definition", "assumption", "lemma", "theorem", "corollary"];

/// Whether `text` opens with an annotated formula, or with comments that only TPTP has.
pub fn recognises(text: &str) -> bool {
    let mut scanner = Scanner { text, rest: text };
    let opens = |rest: &str, language: &str| {
        rest.strip_prefix(language).is_some_and(|rest| rest.trim_start().starts_with('('))
    };
    text.trim_start().starts_with("/*")
        || scanner.skip_blanks().is_ok_and(|rest| LANGUAGES.iter().any(|it| opens(rest, it)))
}

/// The name in the header line `% File : NAME : LIBRARY`.
pub fn name(text: &str) -> Option<&str> {
    let field = |line: &str| {
        line.strip_prefix('%').is_some_and(|rest| rest.trim_start().starts_with("File"))
    };
    let mut parts = text.lines().find(|line| field(line))?.split(':');
    parts.next().filter(|key| key.trim_end().ends_with("File"))?;
    parts.next()?.split_whitespace().next()
}

/// The start of an annotated formula: `tff(name, role,`.
struct Opening<'a> {
    language: &'a str,
    role: &'a str,
    /// What follows a hyphen in the role.
    scope: &'a str,
    /// Where the role stands.
    offset: usize,
}

/// What the annotated formulas have said so far.
#[derive(Default)]
struct Parts {
    premises: Vec<Statement>,
    conjecture: Option<Statement>,
    /// The logic that the file names, and where.
    name: Option<Name>,
    name_offset: usize,
}

pub fn read(text: &str, setting: Setting, budget: &Budget) -> Result<Posed, Fault> {
    let mut reader = Reader::new(text, budget);
    let mut parts = Parts::default();
    while !reader.scanner.skip_blanks()?.is_empty() {
        let opening = Opening::read(&mut reader.scanner)?;
        parts.read(&mut reader, &opening)?;
        if reader.scanner.rest.starts_with(',') {
            reader.scanner.skip_to_end()?;
        }
        reader.scanner.expect(')')?;
        reader.scanner.expect('.')?;
    }
    let Parts { premises, conjecture, name, name_offset } = parts;
    let conjecture = conjecture
        .ok_or_else(|| Fault::new(text.trim_end().len(), "the problem has no conjecture"))?;
    let logic = setting.logic_for(name.as_ref(), name_offset)?;
    let mut posed =
        premises::pose(&mut reader.table, &premises, &conjecture, logic, setting.globals, budget)?;
    if let (Some(name), Some(logic)) = (&name, logic) {
        posed.formula.notes.extend(system::doubt(name, logic, setting.advice));
    }
    posed.formula.notes.extend(reader.notes);
    Ok(posed)
}

impl<'a> Opening<'a> {
    fn read(scanner: &mut Scanner<'a>) -> Result<Self, Fault> {
        let start = scanner.offset();
        let language = scanner.word("`fof`, `qmf` or `tff`")?;
        if language == "include" {
            return Err(Fault::new(start, "`include` is not supported").hint("paste the axioms in"));
        }
        if !["fof", "qmf", "tff", "tpi"].contains(&language) {
            let found = shorten(language, 40);
            let message = format!("expected `fof`, `qmf` or `tff`, found `{found}`");
            return Err(Fault::new(start, message));
        }
        scanner.expect('(')?;
        // A name may be an integer with a sign.
        let _is_signed = scanner.take("-")? || scanner.take("+")?;
        scanner.word("a name")?;
        scanner.expect(',')?;
        let role = scanner.word("a role")?;
        let offset = scanner.offset() - role.len();
        let scope = if scanner.take("-")? { scanner.word("`local` or `global`")? } else { "" };
        scanner.expect(',')?;
        Ok(Self { language, role, scope, offset })
    }

    fn is_global(&self) -> Result<bool, Fault> {
        match self.scope {
            "" => Ok(self.language == "tff" && !["hypothesis", "conjecture"].contains(&self.role)),
            "global" | "local" => Ok(self.scope == "global"),
            _ => Err(Fault::new(self.offset, "a role may end in `-local` or `-global` only")),
        }
    }
}

impl Parts {
    /// Reads what follows `opening`.
    fn read(&mut self, reader: &mut Reader<'_>, opening: &Opening<'_>) -> Result<(), Fault> {
        let &Opening { language, role, offset, .. } = opening;
        let fault = |message: String| Fault::new(offset, message);
        let name = match (language, role) {
            ("tpi", "set_logic") => system::of_tpi(&reader.scanner.skip_to_end()?),
            ("tpi", _) => {
                Err(format!("the `tpi` command `{}` is not supported", shorten(role, 40)))
            }
            (_, "logic") => system::of_tff(&reader.scanner.skip_to_end()?),
            (_, "type") => return reader.declare(),
            _ => return self.statement(reader, opening),
        };
        let name = name.map_err(fault)?;
        if self.name.is_some() && self.name != name {
            return Err(fault("the file names a second logic".into()));
        }
        (self.name, self.name_offset) = (name, offset);
        Ok(())
    }

    fn statement(&mut self, reader: &mut Reader<'_>, opening: &Opening<'_>) -> Result<(), Fault> {
        let &Opening { role, offset, .. } = opening;
        let is_global = opening.is_global()?;
        let statement = Statement { formula: reader.formula()?, is_global, offset };
        if PREMISES.contains(&role) {
            self.premises.push(statement);
        } else if role != "conjecture" {
            let message = format!("the role `{}` is not supported", shorten(role, 40));
            return Err(Fault::new(offset, message).hint("use axiom, hypothesis or conjecture"));
        } else if self.conjecture.replace(statement).is_some() {
            let fault = Fault::new(offset, "a second conjecture");
            return Err(fault.hint("a problem has one; join them with `&`"));
        }
        Ok(())
    }
}

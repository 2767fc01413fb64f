//! Propositional TPTP: `fof` as in ILTP, `qmf` as in QMLTP, and modal `tff`.
//!
//! A problem is the formula "conjunction of the premises ⊃ conjecture".

mod formula;
mod scanner;
mod system;

use super::error::Fault;
use crate::budget::Budget;
use crate::formula::{Formula, Node, Table};
use crate::text::shorten;
use formula::Reader;
use is4_check::{FormulaId, Logic};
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

/// A premise or the conjecture.
struct Statement {
    formula: FormulaId,
    /// Whether it is about all worlds, and not only the present one.
    is_global: bool,
    offset: usize,
}

pub fn read(text: &str, logic: Option<Logic>, budget: &Budget) -> Result<Formula, Fault> {
    let mut reader = Reader::new(text, budget);
    let (mut premises, mut conjecture) = (Vec::new(), None);
    while !reader.scanner.skip_blanks()?.is_empty() {
        let (is_typed, role, offset) = opening(&mut reader.scanner)?;
        let (role, scope) = role.split_once('-').unwrap_or((role, ""));
        if role == "logic" {
            let doubt = system::doubt(&reader.scanner.skip_to_end()?, logic);
            reader.notes.extend(doubt.map_err(|why| Fault::new(offset, why))?);
        } else if role == "type" {
            reader.declare()?;
        } else {
            let is_global = match scope {
                "" => is_typed && !["hypothesis", "conjecture"].contains(&role),
                "global" | "local" => scope == "global",
                _ => {
                    return Err(Fault::new(offset, "a role may end in `-local` or `-global` only"));
                }
            };
            let statement = Statement { formula: reader.formula()?, is_global, offset };
            if PREMISES.contains(&role) {
                premises.push(statement);
            } else if role != "conjecture" {
                let message = format!("the role `{}` is not supported", shorten(role, 40));
                return Err(Fault::new(offset, message).hint("use axiom, hypothesis or conjecture"));
            } else if conjecture.replace(statement).is_some() {
                let fault = Fault::new(offset, "a second conjecture");
                return Err(fault.hint("a problem has one; join them with `&`"));
            }
        }
        if reader.scanner.rest.starts_with(',') {
            reader.scanner.skip_to_end()?;
        }
        reader.scanner.expect(')')?;
        reader.scanner.expect('.')?;
    }
    let conjecture = conjecture
        .ok_or_else(|| Fault::new(text.trim_end().len(), "the problem has no conjecture"))?;
    let goal = implication(&mut reader.table, &premises, &conjecture, logic)?;
    Ok(Formula { notes: reader.notes, ..Formula::within(&reader.table, goal, budget)? })
}

/// `tff(name, role,`. Returns whether the language is `tff`, the role, and its offset.
fn opening<'a>(scanner: &mut Scanner<'a>) -> Result<(bool, &'a str, usize), Fault> {
    let start = scanner.offset();
    let language = scanner.word("`fof`, `qmf` or `tff`")?;
    if language == "include" {
        return Err(Fault::new(start, "`include` is not supported").hint("paste the axioms in"));
    }
    if !["fof", "qmf", "tff"].contains(&language) {
        let found = shorten(language, 40);
        return Err(Fault::new(start, format!("expected `fof`, `qmf` or `tff`, found `{found}`")));
    }
    scanner.expect('(')?;
    scanner.word("a name")?;
    scanner.expect(',')?;
    let offset = scanner.word("a role").map(|role| scanner.offset() - role.len())?;
    if scanner.rest.starts_with('-') {
        scanner.expect('-').and_then(|()| scanner.word("`local` or `global`"))?;
    }
    let role = &scanner.text[offset..scanner.offset()];
    scanner.expect(',')?;
    Ok((language == "tff", role, offset))
}

/// With 4, A holds everywhere that matters just if A and □A hold here.
fn implication(
    table: &mut Table,
    premises: &[Statement],
    conjecture: &Statement,
    logic: Option<Logic>,
) -> Result<FormulaId, Fault> {
    if conjecture.is_global && premises.iter().any(|premise| !premise.is_global) {
        let message = "a global conjecture from local premises is not supported";
        return Err(Fault::new(conjecture.offset, message));
    }
    let (is_modal, mut all) = (table.is_modal(), None);
    for &Statement { formula, is_global, offset } in premises {
        let premise = match logic.filter(|logic| logic.has_4()) {
            Some(logic) if is_global => {
                let boxed = table.add(Node::Box(formula));
                if logic.has_t() { boxed } else { table.add(Node::And(formula, boxed)) }
            }
            None if is_global && is_modal => {
                return Err(Fault::new(offset, "a global premise needs a logic that has 4").hint(
                    "give such a `--logic`, or make it a hypothesis if it is meant locally",
                ));
            }
            _ => formula,
        };
        all = Some(all.map_or(premise, |earlier| table.add(Node::And(earlier, premise))));
    }
    Ok(all.map_or(conjecture.formula, |all| table.add(Node::Imp(all, conjecture.formula))))
}

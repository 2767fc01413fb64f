//! Names for long subformulas, so that every formula of a figure fits a line.

use super::style::RenderError;
use super::typography::{fill, indexed};
use crate::formula::{Fact, Node, Notation, Table};
use is4_check::FormulaId;

const MOST_CHARACTERS: usize = 44;
const MOST_NAMES: usize = 200;
const MOST_ATOM_CHARACTERS: usize = 1000;

pub struct Abbreviations {
    /// The formulas with names in place of their long parts.
    table: Table,
    short: Vec<FormulaId>,
    definitions: Vec<String>,
}

impl Abbreviations {
    pub fn new(full: &Table) -> Result<Self, RenderError> {
        let mut this = Self { table: Table::default(), short: Vec::new(), definitions: Vec::new() };
        for id in full.ids() {
            let mut short = match full[id] {
                Node::Atom(name) => this.table.atom(checked_name(full.name(name))?),
                node => this.table.add(node.map(|arg| this.short[arg.index()])),
            };
            if this.table.text_within(short, Notation::Unicode, MOST_CHARACTERS).is_none() {
                let name = indexed('ℱ', this.definitions.len() + 1);
                this.definitions
                    .push(format!("{name} = {}", this.table.text(short, Notation::Unicode)));
                short = this.table.atom(&name);
            }
            if this.definitions.len() > MOST_NAMES {
                return Err(RenderError::TooLarge(format!(
                    "the formula needs more than {MOST_NAMES} abbreviations. Try a smaller instance of it"
                )));
            }
            this.short.push(short);
        }
        Ok(this)
    }

    pub fn text(&self, id: FormulaId) -> String {
        self.table.text(self.short[id.index()], Notation::Unicode)
    }

    /// A• or A°.
    pub fn signed(&self, fact: Fact) -> String {
        self.table.signed(
            self.text(fact.formula()),
            self.short[fact.formula().index()],
            fact.is_left(),
        )
    }

    /// The definitions of the names, in lines no wider than `most`.
    pub fn legend(&self, most: f64) -> Vec<String> {
        self.definitions
            .iter()
            .rev()
            .flat_map(|definition| fill([definition.clone()], most))
            .collect()
    }
}

pub fn checked_name(name: &str) -> Result<&str, RenderError> {
    let too_long = || {
        RenderError::TooLarge(format!(
            "an atom's name has more than {MOST_ATOM_CHARACTERS} characters. Try a shorter name"
        ))
    };
    Some(name).filter(|name| name.len() <= MOST_ATOM_CHARACTERS).ok_or_else(too_long)
}

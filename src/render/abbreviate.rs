//! Names for long subformulas, so that every formula of a figure fits a line.

use super::breaking::hanging;
use super::font::Font;
use super::style::RenderError;
use super::typography::indexed;
use crate::formula::{Fact, Node, Notation, Table};
use is4_check::FormulaId;

/// The length from which a formula is shortened, unless the caller knows better.
pub const USUAL_CHARACTERS: usize = 44;
const MOST_NAMES: usize = 200;
const MOST_ATOM_CHARACTERS: usize = 1000;

/// A formula in the table of shortened ones.
#[derive(Clone, Copy)]
struct Short {
    /// With its own connective, and perhaps names for its parts.
    open: FormulaId,
    /// Its name, if it has one. Else the same.
    closed: FormulaId,
}

#[derive(Default)]
pub struct Abbreviations {
    /// The formulas with names in place of their long parts.
    table: Table,
    /// For each formula that is shown, or is part of one.
    short: Vec<Option<Short>>,
    /// Those that have a name, in the order of their names.
    named: Vec<Short>,
}

impl Abbreviations {
    /// For all formulas of a table, within the limits of a figure.
    pub fn new(full: &Table) -> Result<Self, RenderError> {
        Self::within(full, full.ids(), USUAL_CHARACTERS).checked()
    }

    /// Names parts of the `shown` formulas until each has at most about `most` characters.
    pub fn within(full: &Table, shown: impl IntoIterator<Item = FormulaId>, most: usize) -> Self {
        Self::naming(full, shown, most, &[])
    }

    /// As [`Self::within`], but the `chosen` formulas get names however short they are.
    pub fn naming(
        full: &Table,
        shown: impl IntoIterator<Item = FormulaId>,
        most: usize,
        chosen: &[FormulaId],
    ) -> Self {
        let ids = subformulas(full, shown);
        // The first round finds what needs a name. The second uses each name everywhere.
        let mut draft = Self { short: vec![None; full.len()], ..Self::default() };
        for &id in &ids {
            draft.add(full, id);
            while draft.length(draft.short(id).open, most) > most && draft.shorten(full, id, most) {
            }
            if chosen.contains(&id) && !draft.is_named(id) {
                draft.give_name(id);
            }
        }
        let mut this = Self { short: vec![None; full.len()], ..Self::default() };
        for &id in &ids {
            this.add(full, id);
            if draft.is_named(id) {
                this.give_name(id);
            }
        }
        this
    }

    /// Refuses what is too much for a figure.
    pub fn checked(self) -> Result<Self, RenderError> {
        for id in self.table.ids() {
            if let Node::Atom(name) = self.table[id] {
                checked_name(self.table.name(name))?;
            }
        }
        if self.named.len() > MOST_NAMES {
            return Err(RenderError::TooLarge(format!(
                "the formula needs more than {MOST_NAMES} abbreviations. Try a smaller instance of it"
            )));
        }
        Ok(self)
    }

    fn short(&self, id: FormulaId) -> Short {
        self.short[id.index()].expect("a formula that is shown was announced")
    }

    fn is_named(&self, id: FormulaId) -> bool {
        self.short(id).open != self.short(id).closed
    }

    /// Any length past `most` counts as the same.
    fn length(&self, short: FormulaId, most: usize) -> usize {
        let text = self.table.text_within(short, Notation::Unicode, most);
        text.map_or(usize::MAX, |text| text.chars().count())
    }

    fn add(&mut self, full: &Table, id: FormulaId) {
        let open = match full[id] {
            Node::Atom(name) => self.table.atom(full.name(name)),
            node => self.table.add(node.map(|arg| self.short(arg).closed)),
        };
        self.short[id.index()] = Some(Short { open, closed: open });
    }

    fn give_name(&mut self, id: FormulaId) {
        let closed = self.table.atom(&indexed('ℱ', self.named.len() + 1));
        let short = Short { closed, ..self.short(id) };
        self.short[id.index()] = Some(short);
        self.named.push(short);
    }

    /// Names the longest argument of a formula, or an atom itself. Returns whether to go on.
    fn shorten(&mut self, full: &Table, id: FormulaId, most: usize) -> bool {
        if full.is_atom(id) {
            self.give_name(id);
        }
        let unnamed = full[id].args().filter(|&arg| !self.is_named(arg));
        let Some(longest) = unnamed.max_by_key(|&arg| self.length(self.short(arg).open, most))
        else {
            return false;
        };
        self.give_name(longest);
        self.add(full, id);
        true
    }

    /// The formula, or its name.
    pub fn text(&self, id: FormulaId) -> String {
        self.table.text(self.short(id).closed, Notation::Unicode)
    }

    /// The formula with its own connective, also if it has a name.
    pub fn open_text(&self, id: FormulaId) -> String {
        self.table.text(self.short(id).open, Notation::Unicode)
    }

    /// A• or A°.
    pub fn signed(&self, fact: Fact) -> String {
        let id = fact.formula();
        self.table.signed(self.text(id), self.short(id).closed, fact.is_left())
    }

    /// What the names stand for. Each definition uses only earlier names.
    pub fn definitions(&self) -> impl Iterator<Item = String> {
        let text = |short: FormulaId| self.table.text(short, Notation::Unicode);
        self.named.iter().map(move |it| format!("{} = {}", text(it.closed), text(it.open)))
    }

    /// The definitions, in lines no wider than `most`.
    pub fn legend(&self, most: f64) -> Vec<String> {
        self.definitions().flat_map(|definition| hanging(&definition, Font::Screen, most)).collect()
    }
}

/// The formulas and all their parts, each after its parts.
fn subformulas(table: &Table, formulas: impl IntoIterator<Item = FormulaId>) -> Vec<FormulaId> {
    let mut occurs = vec![false; table.len()];
    for id in formulas {
        occurs[id.index()] = true;
    }
    for id in table.ids().rev() {
        if occurs[id.index()] {
            table[id].args().for_each(|arg| occurs[arg.index()] = true);
        }
    }
    table.ids().filter(|id| occurs[id.index()]).collect()
}

pub fn checked_name(name: &str) -> Result<&str, RenderError> {
    if name.len() > MOST_ATOM_CHARACTERS {
        return Err(RenderError::TooLarge(format!(
            "an atom's name has more than {MOST_ATOM_CHARACTERS} characters. Try a shorter name"
        )));
    }
    Ok(name)
}

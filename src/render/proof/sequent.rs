//! The text of a sequent.

use super::inference::Item;
use super::joining::splits;
use super::outline::Entry;
use crate::render::abbreviate::Abbreviations;
use crate::render::typography::{marked, with_commas};
use is4_check::{FormulaId, Label};
use std::collections::BTreeSet;
use std::rc::Rc;

/// A citation with more members than this may have names for some of them.
const MOST_CITED: usize = 8;

/// A name that a line shows in place of several members.
pub struct Context {
    pub name: String,
    /// With a label, the name stands for formulas, and x:Γ puts them all at x.
    pub label: Option<Label>,
    pub is_left: bool,
    pub members: BTreeSet<Item>,
}

pub type Contexts = Vec<Rc<Context>>;

impl Entry {
    /// Whether the rule above or below the line acts on an item. Such a one is always written out.
    pub fn is_active(&self, item: Item) -> bool {
        let is_used = self.in_focus.contains(&item) || self.inferences[0].support.contains(&item);
        let is_listed = !self.is_citation() || self.shown.len() <= MOST_CITED;
        (is_used && is_listed) || (self.added.contains(&item) && !self.is_split)
    }
}

pub struct Speller {
    pub formulas: Abbreviations,
    /// Those whose names only save room.
    pub chosen: Vec<FormulaId>,
    pub has_labels: bool,
}

impl Speller {
    fn at(&self, entry: &Entry, label: Label, text: &str) -> String {
        if self.has_labels { format!("{}:{text}", entry.names[&label]) } else { text.into() }
    }

    pub fn item(&self, entry: &Entry, item: Item) -> String {
        match item {
            Item::Le(x, y) => format!("{}≤{}", entry.names[&x], entry.names[&y]),
            Item::R(x, y) => format!("{}ℛ{}", entry.names[&x], entry.names[&y]),
            Item::Formula(x, fact) => self.at(entry, x, &self.formulas.text(fact.formula())),
            Item::Exists(_) => unreachable!("no line shows it"),
        }
    }

    /// A name is written out where it is principal. A chosen one for a chain stays, since the line above
    /// lists its parts.
    fn principal(&self, entry: &Entry, formula: FormulaId) -> String {
        match self.chosen.contains(&formula) && splits(&entry.inferences[0]) {
            true => self.formulas.text(formula),
            false => self.formulas.open_text(formula),
        }
    }

    pub fn context(&self, entry: &Entry, context: &Context) -> String {
        match context.label {
            Some(label) => self.at(entry, label, &context.name),
            None => context.name.clone(),
        }
    }

    /// The sequent of a line, in pieces with spaces between them.
    pub fn sequent(&self, entry: &Entry, contexts: &Contexts) -> Vec<String> {
        let [mut left, mut right] =
            [true, false].map(|is_left| self.side(entry, contexts, is_left));
        if entry.left_out.iter().any(|item| item.is_left()) {
            left.insert(0, "…".into());
        }
        if entry.left_out.iter().any(|item| !item.is_left()) {
            right.push("…".into());
        }
        [with_commas(left), vec!["⟹".into()], with_commas(right)].concat()
    }

    /// The relational atoms, and then the formulas by their labels. A name comes first among its like.
    fn side(&self, entry: &Entry, contexts: &Contexts, is_left: bool) -> Vec<String> {
        let formulas = entry.shown.iter().filter(|item| item.fact().is_some());
        let has_choice = formulas.count() + contexts.len() > 1;
        let mut members = Vec::new();
        for context in contexts.iter().filter(|context| context.is_left == is_left) {
            members.push((context.label, self.context(entry, context)));
        }
        let mut previous = None;
        for &item in entry.shown.iter().filter(|item| item.is_left() == is_left) {
            if contexts.iter().any(|it| it.members.contains(&item)) {
                continue;
            }
            // Of the two formulas above a contraction, one is principal.
            let is_principal = entry.principal.contains(&item) && previous != Some(item);
            previous = Some(item);
            members.push(match item {
                Item::Formula(x, fact) if is_principal || (entry.is_root && !has_choice) => {
                    let text = self.at(entry, x, &self.principal(entry, fact.formula()));
                    (Some(x), if has_choice || !entry.is_root { marked(&text) } else { text })
                }
                Item::Formula(x, _) => (Some(x), self.item(entry, item)),
                _ => (None, self.item(entry, item)),
            });
        }
        members.sort_by_key(|&(label, _)| label);
        members.into_iter().map(|(_, text)| text).collect()
    }
}

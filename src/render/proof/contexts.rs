//! Names for what wide sequents carry along: Γ₁, Γ₂, … on the left, and Δ₁, Δ₂, … on the right.
//!
//! As in the paper, x:Γ puts a set of formulas at a label, so a name outlasts a lift. It ends where
//! one of its members is written out, so that no line seems to have a formula twice.

use super::inference::{Inference, Item, Passage};
use super::outline::Entry;
use super::sequent::{Context, Contexts, Speller};
use super::sheet::Sheet;
use super::subject::Subject;
use crate::formula::Node;
use crate::render::typography::indexed;
use crate::text::join;
use is4_check::Label;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// A formula gets into a name only if so many lines show it.
const FEWEST_LINES: usize = 2;
/// Atoms get into a name only if there are so many. Fewer are quicker to read than to look up.
const FEWEST_ATOMS: usize = 3;
/// A name has to save so many rows of text, in all the lines that it serves.
const LEAST_SAVING: f64 = 0.6;
/// A sequent of more rows than this gets a name for all that it carries along.
const MOST_ROWS: f64 = 2.5;

pub struct Namer<'n> {
    pub subject: Subject<'n>,
    pub speller: &'n Speller,
    pub sheet: Sheet,
    /// The width from which a sequent gets names.
    pub wanted: f64,
    pub definitions: Definitions,
}

/// The names of the left side and of the right side, each as the text that it stands for.
#[derive(Default)]
pub struct Definitions([Vec<String>; 2]);

impl Definitions {
    const LETTERS: [char; 2] = ['Γ', 'Δ'];

    fn name(&mut self, is_left: bool, meaning: String) -> String {
        let side = usize::from(!is_left);
        let known = &mut self.0[side];
        let position = known.iter().position(|it| *it == meaning).unwrap_or(known.len());
        if position == known.len() {
            known.push(meaning);
        }
        indexed(Self::LETTERS[side], position + 1)
    }

    pub fn texts(&self) -> Vec<String> {
        let mut texts = Vec::new();
        for (letter, meanings) in Self::LETTERS.into_iter().zip(&self.0) {
            for (position, meaning) in meanings.iter().enumerate() {
                texts.push(format!("{} = {meaning}", indexed(letter, position + 1)));
            }
        }
        texts
    }
}

impl Namer<'_> {
    /// The names that each line of a derivation shows.
    pub fn contexts(&mut self, entries: &[Entry]) -> Vec<Contexts> {
        let widest = self.widest_from_each(entries);
        let mut all = Vec::new();
        let mut open: Vec<Contexts> = vec![Vec::new()];
        for (entry, widest) in entries.iter().zip(widest) {
            let mut contexts = open.pop().expect("each line is the root or a premise");
            contexts.retain(|context| widest > self.wanted && serves(context, entry));
            while !entry.is_root
                && self.width(entry, &contexts) > self.wanted
                && let Some((label, members)) = self.best_formulas(entry, &contexts)
            {
                self.define(entry, &mut contexts, Some(label), members);
            }
            for is_left in [true, false] {
                self.name_the_rest(entry, &mut contexts, is_left);
            }
            let through = |context: &Rc<Context>| {
                entry.inferences.iter().try_fold(context.clone(), |it, step| self.passed(it, step))
            };
            let above: Contexts = contexts.iter().filter_map(through).collect();
            open.extend(std::iter::repeat_n(above, entry.premises()));
            all.push(contexts);
        }
        all
    }

    fn width(&self, entry: &Entry, contexts: &Contexts) -> f64 {
        self.sheet.font.width(&self.speller.sequent(entry, contexts).join(" "))
    }

    /// The room that an item takes in a line.
    fn room(&self, entry: &Entry, item: Item) -> f64 {
        self.sheet.font.width(&(self.speller.item(entry, item) + ", "))
    }

    fn room_of_name(&self) -> f64 {
        self.sheet.font.width(if self.speller.has_labels { "x′:Γ₁, " } else { "Γ₁, " })
    }

    /// For each line, the width that it or a line above it would have without names.
    fn widest_from_each(&self, entries: &[Entry]) -> Vec<f64> {
        let (mut all, mut finished) = (Vec::new(), Vec::new());
        for entry in entries.iter().rev() {
            let above = finished.drain(finished.len() - entry.premises()..);
            let widest = above.fold(self.width(entry, &Vec::new()), f64::max);
            finished.push(widest);
            all.push(widest);
        }
        all.reverse();
        all
    }

    /// Whether a name in place of these members would be worth looking up. One formula alone is no context.
    fn is_much(&self, entry: &Entry, members: &[Item]) -> bool {
        let room: f64 = members.iter().map(|&item| self.room(entry, item)).sum();
        members.len() > 1 && room > 2.0 * self.room_of_name()
    }

    /// The name in the premises of an inference, if it means something there.
    fn passed(&self, context: Rc<Context>, inference: &Inference) -> Option<Rc<Context>> {
        let is_box = |item: &Item| {
            item.fact().is_some_and(|it| matches!(self.subject.table[it.formula()], Node::Box(_)))
        };
        let label = match inference.passage {
            Passage::Keeps => return Some(context),
            _ if !context.is_left => return None,
            Passage::Lifts => inference.place.copy(context.label?),
            Passage::Unboxes(_) => {
                let stays = self.subject.logic.has_4() && context.members.iter().all(is_box);
                context.label.filter(|_| stays).map(|_| inference.place.written)?
            }
        };
        let members = context.members.iter().map(|item| item.renamed(|_| label)).collect();
        let name = context.name.clone();
        Some(Rc::new(Context { name, label: Some(label), is_left: true, members }))
    }

    /// The formulas on one side of one label for which a name would save most, if it is worth one.
    fn best_formulas(&self, entry: &Entry, contexts: &Contexts) -> Option<(Label, Vec<Item>)> {
        let mut groups: BTreeMap<(Label, bool), Vec<Item>> = BTreeMap::new();
        for item in unnamed(entry, contexts) {
            if let Item::Formula(label, fact) = item
                && !entry.is_active(item)
                && lines(entry, item) >= FEWEST_LINES
            {
                groups.entry((label, fact.is_left())).or_default().push(item);
            }
        }
        let is_atom = |item: &Item| {
            item.fact().is_some_and(|fact| self.subject.table.is_atom(fact.formula()))
        };
        let mut best = (LEAST_SAVING * self.sheet.room, None);
        for ((label, _), mut members) in groups {
            if members.iter().filter(|item| is_atom(item)).count() < FEWEST_ATOMS {
                members.retain(|item| !is_atom(item));
            }
            let saving = self.saving(entry, &members);
            if saving > best.0 {
                best = (saving, Some((label, members)));
            }
        }
        best.1
    }

    /// The width that a name for these members saves from this line up, if it shortens this line.
    fn saving(&self, entry: &Entry, members: &[Item]) -> f64 {
        if !self.is_much(entry, members) {
            return 0.0;
        }
        let longest = members.iter().map(|&item| lines(entry, item)).max().unwrap_or(0);
        let spared = members.iter().map(|&it| self.room(entry, it) * (lines(entry, it) - 1) as f64);
        spared.sum::<f64>() - self.room_of_name() * longest as f64
    }

    /// Puts all that one side carries along into one name, if the sequent is far too wide.
    fn name_the_rest(&mut self, entry: &Entry, contexts: &mut Contexts, is_left: bool) {
        if self.width(entry, contexts) <= MOST_ROWS * self.sheet.room {
            return;
        }
        let is_carried = |&item: &Item| item.is_left() == is_left && !entry.is_active(item);
        let members: Vec<Item> = unnamed(entry, contexts).into_iter().filter(is_carried).collect();
        if members.len() > 1 {
            self.define(entry, contexts, None, members);
        }
    }

    /// Names `members`, which are on one side. The new name takes in the older ones within its reach.
    fn define(
        &mut self,
        entry: &Entry,
        contexts: &mut Contexts,
        label: Option<Label>,
        members: Vec<Item>,
    ) {
        let is_left = members[0].is_left();
        let is_within = |context: &mut Rc<Context>| {
            context.is_left == is_left && (label.is_none() || context.label == label)
        };
        let older: Contexts = contexts.extract_if(.., is_within).collect();
        let names = older.iter().map(|context| match label {
            Some(_) => context.name.clone(),
            None => self.speller.context(entry, context),
        });
        let texts = members.iter().map(|&item| match (label, item.fact()) {
            (Some(_), Some(fact)) => self.speller.formulas.text(fact.formula()),
            _ => self.speller.item(entry, item),
        });
        let meaning = join(names.chain(texts), ", ");
        let name = self.definitions.name(is_left, meaning);
        let inherited = older.iter().flat_map(|context| &context.members);
        let members = inherited.chain(&members).copied().collect();
        contexts.push(Rc::new(Context { name, label, is_left, members }));
    }
}

/// Whether a name from the line below still stands for just what this one carries along.
fn serves(context: &Context, entry: &Entry) -> bool {
    context.members.iter().all(|&item| entry.shown.contains(&item) && !entry.is_active(item))
}

/// The number of lines from this one up that show an item.
fn lines(entry: &Entry, item: Item) -> usize {
    entry.needs.get(&item).copied().unwrap_or(1)
}

/// The items of a line that no name stands for.
fn unnamed(entry: &Entry, contexts: &Contexts) -> BTreeSet<Item> {
    let is_named = |item: &Item| contexts.iter().any(|context| context.members.contains(item));
    entry.shown.iter().copied().filter(|item| !is_named(item)).collect()
}

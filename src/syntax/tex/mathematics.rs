//! A piece of a manuscript's mathematics, with its macros expanded.

use super::tokens::{Item, Kind, Place, Word};

#[derive(Default)]
pub struct Mathematics {
    pub text: String,
    /// The offset at which each line starts.
    places: Vec<(usize, Place)>,
    pub is_display: bool,
    /// The words since the last piece. A line end stands for the end of a paragraph, an item or a row,
    /// and a backslash for any other command that may print something.
    pub before: String,
    /// Why none of it is to be decided.
    pub flaw: Option<Word>,
    /// A macro in it that does not end.
    pub endless: Option<Word>,
    /// A word such as "if", by which its sentence stops short of claiming it.
    pub hedge: Option<&'static str>,
}

impl Mathematics {
    pub fn new(place: Place) -> Self {
        Self { places: vec![(0, place)], ..Self::default() }
    }

    pub fn place(&self, offset: usize) -> Place {
        let line = self.places.partition_point(|&(start, _)| start <= offset);
        self.places.get(line.saturating_sub(1)).map_or((0, 1), |&(_, place)| place)
    }

    /// The first reason counts.
    pub fn spoil(&mut self, reason: impl Into<Word>) {
        self.flaw.get_or_insert_with(|| reason.into());
    }

    pub fn push(&mut self, Item { kind, place }: &Item) {
        if self.places.last().is_none_or(|last| last.1 != *place) {
            self.places.push((self.text.len(), *place));
        }
        match kind {
            Kind::Endless(name) => self.endless = Some(name.clone()),
            Kind::Doubt(reason) => self.spoil(reason.clone()),
            _ => {}
        }
        kind.spell(&mut self.text);
    }

    /// Makes `next` part of it, with `glue` between.
    pub fn append(&mut self, glue: &str, next: Self) {
        self.text += glue;
        let start = self.text.len();
        self.places.extend(next.places.into_iter().map(|(offset, place)| (start + offset, place)));
        self.text += &next.text;
        self.flaw = self.flaw.take().or(next.flaw);
        self.endless = self.endless.take().or(next.endless);
    }
}

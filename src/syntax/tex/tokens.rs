//! The tokens of TeX files, each with its place, and arguments made of them.

use std::sync::Arc;

#[derive(Clone, PartialEq)]
pub enum Kind {
    Char(char),
    Command(Arc<str>),
    /// A command with the meaning that it had before the author's definitions.
    Frozen(Arc<str>),
    /// A macro whose expansion was past the limit.
    Endless(Arc<str>),
}

/// A file, by its number, and a line in it.
pub type Place = (usize, usize);

#[derive(Clone)]
pub struct Item {
    pub kind: Kind,
    pub place: Place,
}

impl Item {
    pub fn name(&self) -> Option<&str> {
        match &self.kind {
            Kind::Command(name) | Kind::Frozen(name) => Some(name),
            _ => None,
        }
    }

    pub fn is(&self, command: &str) -> bool {
        self.name() == Some(command)
    }

    /// `items`, as if they stood where this one does.
    pub fn places(&self, items: &[Self]) -> impl Iterator<Item = Self> {
        items.iter().map(|item| Self { kind: item.kind.clone(), place: self.place })
    }
}

/// Appends a token to a text.
pub fn spell(kind: &Kind, text: &mut String) {
    match kind {
        Kind::Char(c) => {
            // A letter must not join the command before it.
            let stem = || text.bytes().rev().take(64).position(|byte| !byte.is_ascii_alphabetic());
            let joins =
                |length: usize| length > 0 && text.as_bytes()[text.len() - length - 1] == b'\\';
            if c.is_ascii_alphabetic() && stem().is_some_and(joins) {
                text.push(' ');
            }
            text.push(*c)
        }
        Kind::Command(name) | Kind::Frozen(name) | Kind::Endless(name) => text.extend(["\\", name]),
    }
}

pub fn text(items: &[Item]) -> String {
    let mut text = String::new();
    items.iter().for_each(|item| spell(&item.kind, &mut text));
    text
}

struct File {
    text: String,
    position: usize,
    place: Place,
}

impl File {
    fn advance(&mut self, length: usize) {
        let passed = &self.text[self.position..self.position + length];
        self.place.1 += passed.matches('\n').count();
        self.position += length;
    }

    fn next(&mut self) -> Option<Item> {
        while self.text[self.position..].starts_with('%') {
            self.skip_past("\n");
        }
        let (rest, place) = (&self.text[self.position..], self.place);
        let (kind, length) = match rest.chars().next()? {
            '\\' if rest.len() > 1 => {
                let is_letter = |c: char| c.is_ascii_alphabetic() || c == '@';
                let word = rest[1..].find(|c| !is_letter(c)).unwrap_or(rest.len() - 1);
                let end = rest.ceil_char_boundary(1 + word.max(1));
                (Kind::Command(rest[1..end].into()), end)
            }
            c => (Kind::Char(c), c.len_utf8()),
        };
        self.advance(length);
        Some(Item { kind, place })
    }

    fn skip_past(&mut self, end: &str) {
        let rest = &self.text[self.position..];
        self.advance(rest.find(end).map_or(rest.len(), |found| found + end.len()));
    }
}

pub struct Tokens {
    /// A file, and those that it is reading in.
    files: Vec<File>,
    /// What macros have yielded, last first.
    pending: Vec<Item>,
}

impl Tokens {
    pub fn new(text: &str) -> Self {
        let mut tokens = Self { files: Vec::new(), pending: Vec::new() };
        tokens.read_in(0, text.into());
        tokens
    }

    pub fn read_in(&mut self, number: usize, text: String) {
        self.files.push(File { text, position: 0, place: (number, 1) });
    }

    pub fn end_file(&mut self) {
        self.files.pop();
    }

    pub fn next(&mut self) -> Option<Item> {
        loop {
            match self.pending.pop().or_else(|| self.files.last_mut()?.next()) {
                None => self.files.pop()?,
                item => return item,
            };
        }
    }

    pub fn is_expanding(&self) -> bool {
        !self.pending.is_empty()
    }

    pub fn drop_expansion(&mut self) {
        self.pending.clear();
    }

    /// Skips text that TeX does not read as tokens. In the body of a macro there is none.
    pub fn skip_past(&mut self, end: &str) {
        if let Some(file) = self.files.last_mut().filter(|_| self.pending.is_empty()) {
            file.skip_past(end);
        }
    }

    pub fn put_back(&mut self, items: Vec<Item>) {
        self.pending.extend(items.into_iter().rev());
    }

    pub fn put_back_group(&mut self, items: Vec<Item>) {
        let place = items.first().map_or((0, 1), |item| item.place);
        self.pending.push(Item { kind: Kind::Char('}'), place });
        self.put_back(items);
        self.pending.push(Item { kind: Kind::Char('{'), place });
    }

    fn next_seen(&mut self) -> Option<Item> {
        std::iter::from_fn(|| self.next())
            .find(|item| !matches!(item.kind, Kind::Char(c) if c.is_whitespace()))
    }

    /// Takes `wanted`, if it comes next but for spaces.
    pub fn take(&mut self, wanted: char) -> bool {
        let other = self.next_seen().filter(|item| item.kind != Kind::Char(wanted));
        let found = other.is_none();
        self.pending.extend(other);
        found
    }

    /// The tokens before the next `end` outside all groups.
    fn until(&mut self, end: char) -> Vec<Item> {
        let mut depth = 0_usize;
        let goes_on = |item: &Item| {
            let is = |c: char| item.kind == Kind::Char(c);
            let is_end = depth == 0 && is(end);
            depth = (depth + usize::from(is('{'))).saturating_sub(usize::from(is('}')));
            !is_end
        };
        std::iter::from_fn(|| self.next()).take_while(goes_on).collect()
    }

    pub fn until_group(&mut self) -> Vec<Item> {
        let before = self.until('{');
        self.pending.push(Item { kind: Kind::Char('{'), place: (0, 1) });
        before
    }

    pub fn argument(&mut self) -> Vec<Item> {
        match self.next_seen() {
            Some(Item { kind: Kind::Char('{'), .. }) => self.until('}'),
            other => Vec::from_iter(other),
        }
    }

    pub fn option(&mut self) -> Option<Vec<Item>> {
        self.take('[').then(|| self.until(']'))
    }
}

//! The tokens of TeX files, each with its place.

use std::sync::Arc;

/// How many waiting tokens are searched for a `\fi`.
const LOOKAHEAD: usize = 4096;

pub type Word = Arc<str>;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Kind {
    /// A run of blanks is one space.
    Char(char),
    Command(Word),
    /// A command with the meaning that it had before the author's definitions.
    Frozen(Word),
    /// A name in an `\edef`, and the command of LaTeX's that it meant there. That meaning is kept if it is
    /// a macro, and we do not know if it is.
    Early(Word, Word),
    Paragraph,
    /// The ends of an environment.
    Begin(Word),
    End(Word),
    /// TeX may print anything here, for this reason.
    Doubt(Word),
    /// A macro whose expansion was past the limit.
    Endless(Word),
    /// The end of the tokens that were put back to be read by themselves.
    Leave,
    EndOfFile,
}

impl Kind {
    pub fn name(&self) -> Option<&Word> {
        match self {
            Self::Command(name) | Self::Frozen(name) | Self::Early(name, _) => Some(name),
            _ => None,
        }
    }

    pub fn is(&self, command: &str) -> bool {
        self.name().is_some_and(|name| **name == *command)
    }

    /// Whether no argument reaches past it.
    pub fn is_boundary(&self) -> bool {
        matches!(self, Self::Leave | Self::EndOfFile)
    }

    pub fn ends_branch(&self) -> bool {
        self.is("else") || self.is("or") || self.is("fi")
    }

    pub fn at(self, place: Place) -> Item {
        Item { kind: self, place }
    }

    /// Appends it to a text.
    pub fn spell(&self, text: &mut String) {
        match self {
            Self::Char(c) => {
                if c.is_ascii_alphabetic() {
                    end_command(text);
                }
                text.push(*c);
            }
            Self::Command(name)
            | Self::Frozen(name)
            | Self::Early(name, _)
            | Self::Endless(name) => {
                if name.starts_with(is_letter) {
                    end_command(text);
                }
                text.extend(["\\", name]);
                // A name from `\csname` must not pass for a command and more.
                if name.chars().count() != 1 && !name.chars().all(is_letter) {
                    text.push('@');
                }
            }
            Self::Paragraph => text.push(' '),
            Self::Begin(name) => text.extend([r"\begin{", name, "}"]),
            Self::End(name) => text.extend([r"\end{", name, "}"]),
            Self::Doubt(_) => text.push('?'),
            Self::Leave | Self::EndOfFile => {}
        }
    }
}

/// `@` is always taken for a letter: no formula has one.
fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || c == '@'
}

/// Adds a space if `text` ends in a command that a letter would prolong.
fn end_command(text: &mut String) {
    let word = text.bytes().rev().take(64).position(|byte| !byte.is_ascii_alphabetic());
    if word.is_some_and(|length| length > 0 && text.as_bytes()[text.len() - length - 1] == b'\\') {
        text.push(' ');
    }
}

/// A file, by its number, and a line in it.
pub type Place = (usize, usize);

#[derive(Clone)]
pub struct Item {
    pub kind: Kind,
    pub place: Place,
}

pub fn text(items: &[Item]) -> String {
    let mut text = String::new();
    items.iter().for_each(|item| item.kind.spell(&mut text));
    text
}

pub fn kinds(items: Vec<Item>) -> Vec<Kind> {
    items.into_iter().map(|item| item.kind).collect()
}

/// The tokens of a line of TeX.
pub fn of(line: &str) -> Vec<Kind> {
    let mut tokens = Tokens::new(line);
    std::iter::from_fn(|| tokens.next_inside()).map(|item| item.kind).collect()
}

/// What TeX makes of a blank or a line end, as in chapter 8 of the TeXbook.
#[derive(Clone, Copy, PartialEq)]
enum State {
    NewLine,
    MidLine,
    SkippingBlanks,
}

#[derive(Clone, Copy)]
struct Cursor {
    offset: usize,
    line: usize,
    state: State,
}

struct File {
    number: usize,
    text: String,
    cursor: Cursor,
    /// Where its last `\fi` stands.
    last_fi: Option<usize>,
    /// Whether `_` and `:` are letters, as in LaTeX3's code.
    is_expl: bool,
    is_package: bool,
    /// The tokens that were waiting when it was opened.
    after: Vec<Item>,
}

impl File {
    /// The next token, and the cursor after it.
    fn read(&self) -> Option<(Item, Cursor)> {
        let mut cursor = self.cursor;
        loop {
            let Cursor { offset, line, state } = cursor;
            let rest = &self.text[offset..];
            let (kind, length, next_state) = match (rest.chars().next()?, state) {
                ('%', _) => {
                    (None, rest.find('\n').map_or(rest.len(), |end| end + 1), State::NewLine)
                }
                ('\n', State::NewLine) => (Some(Kind::Paragraph), 1, State::NewLine),
                ('\n', State::MidLine) => (Some(Kind::Char(' ')), 1, State::NewLine),
                ('\n', State::SkippingBlanks) => (None, 1, State::NewLine),
                (' ' | '\t', State::MidLine) => (Some(Kind::Char(' ')), 1, State::SkippingBlanks),
                (' ' | '\t', _) => (None, 1, state),
                ('\\', _) if rest.len() > 1 => {
                    let (kind, length, state) = self.command(&rest[1..]);
                    (Some(kind), 1 + length, state)
                }
                (c, _) => (Some(Kind::Char(c)), c.len_utf8(), State::MidLine),
            };
            let lines = usize::from(rest[..length].ends_with('\n'));
            cursor = Cursor { offset: offset + length, line: line + lines, state: next_state };
            if let Some(kind) = kind {
                return Some((kind.at((self.number, line)), cursor));
            }
        }
    }

    /// The command whose name starts `text`, the length of the name, and the state after it.
    fn command(&self, text: &str) -> (Kind, usize, State) {
        let is_in_name = |c: char| is_letter(c) || (self.is_expl && matches!(c, '_' | ':'));
        let word = &text[..text.find(|c| !is_in_name(c)).unwrap_or(text.len())];
        match (word, &text[..text.ceil_char_boundary(1)]) {
            ("", "\n") => (Kind::Command(" ".into()), 1, State::NewLine),
            ("", " " | "\t") => (Kind::Command(" ".into()), 1, State::SkippingBlanks),
            ("", symbol) => (Kind::Command(symbol.into()), symbol.len(), State::MidLine),
            ("par", _) => (Kind::Paragraph, word.len(), State::SkippingBlanks),
            _ => (Kind::Command(word.into()), word.len(), State::SkippingBlanks),
        }
    }
}

pub struct Tokens {
    /// A file, and those that it is reading in.
    files: Vec<File>,
    /// What has been put back, last first.
    pending: Vec<Item>,
    /// How many tokens have been put back. All work that is not linear in the text shows here.
    pub moved: usize,
}

impl Tokens {
    pub fn new(text: &str) -> Self {
        let mut tokens = Self { files: Vec::new(), pending: Vec::new(), moved: 0 };
        tokens.read_in(0, text.into(), false);
        tokens
    }

    /// Makes a file come next. What a package reads in is part of it.
    pub fn read_in(&mut self, number: usize, text: String, is_package: bool) {
        let mut starts = text.rmatch_indices(r"\fi").map(|(offset, _)| offset);
        let last_fi = starts.find(|offset| !text[offset + 3..].starts_with(is_letter));
        let is_package = is_package || self.is_in_package();
        let cursor = Cursor { offset: 0, line: 1, state: State::NewLine };
        let after = std::mem::take(&mut self.pending);
        self.files.push(File { number, text, cursor, last_fi, is_expl: false, is_package, after });
    }

    /// Drops what follows the present line of the present file.
    pub fn end_after_line(&mut self) {
        let Some(File { text, cursor, .. }) = self.files.last_mut() else { return };
        let line = text[cursor.offset..].find('\n');
        text.truncate(line.map_or(text.len(), |length| cursor.offset + length));
    }

    /// Drops what is left of the present file.
    pub fn end_file(&mut self) {
        if let Some(File { text, cursor, .. }) = self.files.last_mut() {
            text.truncate(cursor.offset);
        }
    }

    pub fn set_expl(&mut self, is_on: bool) {
        if let Some(file) = self.files.last_mut() {
            file.is_expl = is_on;
        }
    }

    pub fn set_package(&mut self) {
        if let Some(file) = self.files.last_mut() {
            file.is_package = true;
        }
    }

    pub fn is_in_package(&self) -> bool {
        self.files.last().is_some_and(|file| file.is_package)
    }

    pub fn has_fi_ahead(&self) -> bool {
        self.files.last().is_some_and(|file| file.last_fi >= Some(file.cursor.offset))
            || self.pending.iter().rev().take(LOOKAHEAD).any(|item| item.kind.is("fi"))
    }

    pub fn next(&mut self) -> Option<Item> {
        if let Some(item) = self.pending.pop() {
            return Some(item);
        }
        let file = self.files.last_mut()?;
        if let Some((item, cursor)) = file.read() {
            file.cursor = cursor;
            return Some(item);
        }
        let File { number, cursor, after, .. } = self.files.pop()?;
        self.pending = after;
        Some(Kind::EndOfFile.at((number, cursor.line)))
    }

    pub fn peek(&self) -> Kind {
        let item = self.pending.last().cloned().or_else(|| Some(self.files.last()?.read()?.0));
        item.map_or(Kind::EndOfFile, |item| item.kind)
    }

    /// The next token, if it is wanted and no boundary.
    pub fn next_if(&mut self, is_wanted: impl FnOnce(&Kind) -> bool) -> Option<Item> {
        let is_taken = |item: &Item| !item.kind.is_boundary() && is_wanted(&item.kind);
        if !self.pending.is_empty() {
            return self.pending.pop_if(|item| is_taken(item));
        }
        let file = self.files.last_mut()?;
        let (item, cursor) = file.read().filter(|(item, _)| is_taken(item))?;
        file.cursor = cursor;
        Some(item)
    }

    /// The next token, unless it is a boundary.
    pub fn next_inside(&mut self) -> Option<Item> {
        self.next_if(|_| true)
    }

    /// The same in verbatim text, where each character of a file stands for itself.
    pub fn next_verbatim(&mut self) -> Option<Kind> {
        if !self.pending.is_empty() {
            return self.next_inside().map(|item| item.kind);
        }
        let File { text, cursor, .. } = self.files.last_mut()?;
        let c = text[cursor.offset..].chars().next()?;
        cursor.offset += c.len_utf8();
        cursor.line += usize::from(c == '\n');
        cursor.state = if c == '\n' { State::NewLine } else { State::MidLine };
        Some(Kind::Char(c))
    }

    pub fn is_expanding(&self) -> bool {
        !self.pending.is_empty()
    }

    pub fn drop_expansion(&mut self) {
        self.pending.clear();
    }

    /// Makes `items` come next.
    pub fn put_back(&mut self, items: impl IntoIterator<Item = Item>) {
        let start = self.pending.len();
        self.pending.extend(items);
        self.pending[start..].reverse();
        self.moved += 1 + self.pending.len() - start;
    }
}

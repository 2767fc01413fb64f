//! The arguments of commands, without expansion. One that is not there, or not closed, takes no token.

use super::tokens::{Item, Kind, Tokens};

impl Tokens {
    pub fn skip_spaces(&mut self) {
        while self.next_if(|kind| *kind == Kind::Char(' ')).is_some() {}
    }

    /// Takes `wanted`, if it comes next but for spaces.
    pub fn take(&mut self, wanted: char) -> Option<Item> {
        self.skip_spaces();
        self.next_if(|kind| *kind == Kind::Char(wanted))
    }

    /// The tokens up to and with the next `end` outside all groups. They lie in one paragraph, unless
    /// the argument `is_long`.
    fn through(&mut self, end: &[Kind], is_long: bool) -> Option<Vec<Item>> {
        let (mut items, mut depth) = (Vec::new(), 0_usize);
        while let Some(item) = self.next_inside() {
            let is_stray = depth == 0 && item.kind == Kind::Char('}');
            let is_runaway = !is_long && item.kind == Kind::Paragraph;
            depth = depth.saturating_add_signed(nesting(&item));
            let may_end = depth == 0 && Some(&item.kind) == end.last();
            items.push(item);
            if may_end && (is_stray || end != [Kind::Char('}')]) && ends_with(&items, end) {
                return Some(items);
            }
            if is_stray || is_runaway {
                break;
            }
        }
        self.put_back(items);
        None
    }

    /// A group with its braces.
    pub fn group(&mut self) -> Option<Vec<Item>> {
        let brace = self.take('{')?;
        let Some(mut items) = self.through(&[Kind::Char('}')], true) else {
            self.put_back([brace]);
            return None;
        };
        items.insert(0, brace);
        Some(items)
    }

    /// A group without its braces, or one token.
    pub fn argument(&mut self) -> Option<Vec<Item>> {
        match self.group() {
            Some(group) => Some(without_braces(group)),
            None => self.next_if(|kind| !matches!(kind, Kind::Char('{' | '}'))).map(|it| vec![it]),
        }
    }

    /// An argument that `end` delimits.
    pub fn until(&mut self, end: &[Kind], is_long: bool) -> Option<Vec<Item>> {
        let mut items = self.through(end, is_long)?;
        items.truncate(items.len() - end.len());
        Some(without_braces(items))
    }

    /// An argument in square brackets.
    pub fn option(&mut self) -> Option<Vec<Item>> {
        let bracket = self.take('[')?;
        let items = self.until(&[Kind::Char(']')], false);
        if items.is_none() {
            self.put_back([bracket]);
        }
        items
    }

    /// A command or a character, bare or alone in braces, as the name that a definition gives.
    pub fn target(&mut self) -> Option<Kind> {
        self.skip_spaces();
        if self.peek().is("else") || self.peek().is("fi") {
            return None;
        }
        let brace = self.take('{');
        self.skip_spaces();
        let name = self.next_if(|kind| !matches!(kind, Kind::Char('{' | '}')));
        if brace.is_some() && (name.is_none() || self.take('}').is_none()) {
            self.put_back(brace.into_iter().chain(name));
            return None;
        }
        name.map(|item| item.kind.name().cloned().map_or(item.kind, Kind::Command))
    }
}

/// How a token changes the number of open braces.
fn nesting(item: &Item) -> isize {
    isize::from(item.kind == Kind::Char('{')) - isize::from(item.kind == Kind::Char('}'))
}

fn ends_with(items: &[Item], end: &[Kind]) -> bool {
    items.iter().rev().map(|item| &item.kind).take(end.len()).eq(end.iter().rev())
}

/// Takes the braces off, if `items` are one group.
fn without_braces(mut items: Vec<Item>) -> Vec<Item> {
    let mut depth = 0;
    let first_outside = items.iter().position(|item| {
        depth += nesting(item);
        depth == 0
    });
    if items.len() > 1 && first_outside == Some(items.len() - 1) {
        items.pop();
        items.remove(0);
    }
    items
}

//! TeX's macros: learning them from their definitions, and expanding them.
//!
//! Only substitution is done. A macro that is a program, with tests or delimited arguments, stays as it
//! is, so a formula that uses one has an unknown command.

use super::tokens::{Item, Kind, Tokens, spell};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The most tokens that one use of a macro may yield, and that all uses in a file may.
const MOST_TOKENS: usize = 1_000_000;
const MOST_TOKENS_IN_ALL: usize = 20_000_000;

#[derive(Default)]
struct Macro {
    arguments: usize,
    /// The value of the first argument, if that one is optional.
    default: Option<Vec<Item>>,
    body: Vec<Item>,
}

#[derive(Clone)]
enum Meaning {
    Macro(Arc<Macro>),
    /// Its expansion has been past the limit.
    Endless,
}

#[derive(Clone, Default)]
pub struct Macros(FxHashMap<Arc<str>, Meaning>);

pub fn overflow(name: &str) -> String {
    let name = crate::text::shorten(name, 40);
    format!("the macro `\\{name}` does not end within the limit of {MOST_TOKENS} tokens")
}

impl Macros {
    /// Whether `text` may have a macro: one of these, or one that it defines.
    pub fn bear_on(&self, text: &str) -> bool {
        let defines = ["def", "let", "command", "Command", "Declare"];
        text.contains('\\') && (!self.0.is_empty() || defines.iter().any(|it| text.contains(it)))
    }

    /// `text` without macros, or why it cannot be had.
    pub fn expand(&self, text: &str) -> Result<String, String> {
        let mut expander = Expander::new(self.clone(), Tokens::new(text));
        let mut result = String::new();
        while let Some(item) = expander.next() {
            match item.kind {
                Kind::Endless(name) => return Err(overflow(&name)),
                kind => spell(&kind, &mut result),
            }
        }
        Ok(result)
    }
}

/// Yields tokens with the macros expanded and the definitions taken out.
pub struct Expander {
    pub macros: Macros,
    pub tokens: Tokens,
    /// For each open group, the meanings that its end brings back.
    groups: Vec<Vec<(Arc<str>, Option<Meaning>)>>,
    /// The macro in the text that is being expanded, and the tokens that it has yielded.
    outer: (Arc<str>, usize),
    yielded: usize,
}

impl Expander {
    pub fn new(macros: Macros, tokens: Tokens) -> Self {
        Self { macros, tokens, groups: Vec::new(), outer: Default::default(), yielded: 0 }
    }

    pub fn next(&mut self) -> Option<Item> {
        loop {
            let is_outer = !self.tokens.is_expanding();
            let item = self.tokens.next()?;
            let name = match &item.kind {
                Kind::Command(name) => name.clone(),
                Kind::Char('{') => return self.open(item),
                Kind::Char('}') => return self.close(item),
                _ => return Some(item),
            };
            if is_outer {
                self.outer = (name.clone(), 0);
            }
            let name = self.environment(&name).unwrap_or(name);
            match self.macros.0.get(&name).cloned() {
                Some(Meaning::Macro(found)) => {
                    if !self.substitute(&found, &item) {
                        let name = self.outer.0.clone();
                        self.tokens.drop_expansion();
                        self.macros.0.insert(name.clone(), Meaning::Endless);
                        return Some(Item { kind: Kind::Endless(name), ..item });
                    }
                }
                Some(Meaning::Endless) => return Some(Item { kind: Kind::Endless(name), ..item }),
                None if matches!(&*name, "begin" | "begingroup") => return self.open(item),
                None if matches!(&*name, "end" | "endgroup") => return self.close(item),
                None if self.define(&name).is_some() => {}
                None => return Some(item),
            }
        }
    }

    fn open(&mut self, item: Item) -> Option<Item> {
        self.groups.push(Vec::new());
        Some(item)
    }

    fn close(&mut self, item: Item) -> Option<Item> {
        self.close_group();
        Some(item)
    }

    pub fn close_group(&mut self) {
        for (name, meaning) in self.groups.pop().into_iter().flatten().rev() {
            self.set(name, meaning);
        }
    }

    /// Keeps what the open groups have defined.
    pub fn leave_groups(&mut self) {
        self.groups.clear();
    }

    /// After `\begin` or `\end`: the macro for that end of the author's own environment.
    fn environment(&mut self, command: &str) -> Option<Arc<str>> {
        matches!(command, "begin" | "end").then_some(())?;
        let argument = self.tokens.argument();
        let name: Arc<str> = format!("{command} {}", super::tokens::text(&argument)).into();
        let is_own = self.macros.0.contains_key(&name);
        if !is_own {
            self.tokens.put_back_group(argument);
        }
        is_own.then_some(name)
    }

    /// Returns false at a limit.
    fn substitute(&mut self, found: &Macro, usage: &Item) -> bool {
        let mut arguments = Vec::new();
        if let Some(default) = &found.default {
            arguments.push(self.tokens.option().unwrap_or_else(|| usage.places(default).collect()));
        }
        while arguments.len() < found.arguments {
            arguments.push(self.tokens.argument());
        }
        let (mut body, mut result) = (usage.places(&found.body).peekable(), Vec::new());
        while let Some(item) = body.next().filter(|_| result.len() <= MOST_TOKENS) {
            let after_hash = (item.kind == Kind::Char('#')).then(|| body.next()).flatten();
            match after_hash.as_ref().map(|next| &next.kind) {
                Some(&Kind::Char(digit @ '1'..='9')) => result.extend(
                    arguments.get(digit as usize - '1' as usize).into_iter().flatten().cloned(),
                ),
                _ => result.push(after_hash.unwrap_or(item)),
            }
        }
        self.outer.1 += 1 + result.len();
        self.yielded += 1 + result.len();
        self.tokens.put_back(result);
        self.outer.1 <= MOST_TOKENS && self.yielded <= MOST_TOKENS_IN_ALL
    }

    fn set(&mut self, name: Arc<str>, meaning: Option<Meaning>) -> Option<Meaning> {
        match meaning {
            Some(meaning) => self.macros.0.insert(name, meaning),
            None => self.macros.0.remove(&name),
        }
    }

    fn assign(&mut self, name: Arc<str>, meaning: Option<Meaning>, is_global: bool) {
        let old = self.set(name.clone(), meaning);
        if let Some(group) = self.groups.last_mut().filter(|_| !is_global) {
            group.push((name, old));
        }
    }

    /// Reads a definition, if `command` starts one.
    fn define(&mut self, command: &str) -> Option<()> {
        let kind = command.to_lowercase();
        let kind =
            ["renew", "new", "provide", "declare"].iter().find_map(|it| kind.strip_prefix(it));
        let read: fn(&mut Self) -> Option<Meaning> = match (command, kind) {
            ("def" | "gdef" | "edef" | "xdef", _) => Self::plain_definition,
            ("let", _) | (_, Some("commandcopy")) => Self::copy,
            (_, Some("command" | "robustcommand" | "robustcmd" | "mathoperator")) => {
                Self::latex_definition
            }
            (_, Some("documentcommand" | "expandabledocumentcommand")) => Self::document_definition,
            (_, Some("environment")) => {
                self.tokens.take('*');
                let name = super::tokens::text(&self.tokens.argument());
                let (begin, end) = (self.latex_definition(), self.body(Macro::default()));
                let is_readable = begin.is_some() && end.is_some();
                for (side, meaning) in [("begin", begin), ("end", end)] {
                    let meaning = meaning.filter(|_| is_readable);
                    self.assign(format!("{side} {name}").into(), meaning, false);
                }
                return Some(());
            }
            _ => return None,
        };
        self.tokens.take('*');
        let target = self.tokens.argument().into_iter().find(|item| item.kind != Kind::Char(' '));
        let meaning = read(self);
        if let Some(Kind::Command(name)) = target.map(|item| item.kind)
            && !(command.to_lowercase().starts_with("provide") && self.is_known(&name))
        {
            self.assign(name, meaning, matches!(command, "gdef" | "xdef"));
        }
        Some(())
    }

    fn is_known(&self, name: &str) -> bool {
        self.macros.0.contains_key(name)
            || crate::syntax::line::signs::sign(&format!("\\{name}")).is_some()
    }

    /// `\let` takes the meaning that its source has now.
    fn copy(&mut self) -> Option<Meaning> {
        self.tokens.take('=');
        let mut body = self.tokens.argument();
        if let [Item { kind, .. }] = &mut body[..]
            && let Kind::Command(name) = kind.clone()
        {
            match self.macros.0.get(&name) {
                Some(meaning) => return Some(meaning.clone()),
                None if matches!(&*name, "relax" | "undefined" | "@undefined") => return None,
                None => *kind = Kind::Frozen(name),
            }
        }
        Some(Meaning::Macro(Arc::new(Macro { body, ..Macro::default() })))
    }

    fn plain_definition(&mut self) -> Option<Meaning> {
        let pattern = super::tokens::text(&self.tokens.until_group());
        let pattern = pattern.trim();
        let meaning = self.body(Macro { arguments: pattern.len() / 2, ..Macro::default() });
        meaning.filter(|_| "#1#2#3#4#5#6#7#8#9".starts_with(pattern))
    }

    fn latex_definition(&mut self) -> Option<Meaning> {
        let count =
            self.tokens.option().map(|count| super::tokens::text(&count).trim().parse::<u8>());
        let default = self.tokens.option();
        let arguments = usize::from(count.and_then(Result::ok).unwrap_or(0).min(9));
        self.body(Macro { arguments, default, body: Vec::new() })
    }

    fn document_definition(&mut self) -> Option<Meaning> {
        let pattern = super::tokens::text(&self.tokens.argument()).replace([' ', '\n', '+'], "");
        let meaning = self.body(Macro { arguments: pattern.len().min(9), ..Macro::default() });
        meaning.filter(|_| pattern.chars().all(|c| c == 'm'))
    }

    /// `None` for a program. Of `\ifmmode`, the branch for mathematics is kept.
    fn body(&mut self, head: Macro) -> Option<Meaning> {
        let mut body = self.tokens.argument();
        let find = |body: &[Item], name: &str| body.iter().position(|item| item.is(name));
        if let (Some(test), Some(end)) = (find(&body, "ifmmode"), find(&body, "fi"))
            && test < end
        {
            let other = find(&body[test..end], "else").map_or(end, |found| test + found);
            body.drain(other..=end);
            body.remove(test);
        }
        let is_program = |item: &Item| {
            matches!(&item.kind, Kind::Command(name) if &**name != "iff"
                && ["if", "@if", "If", "expandafter", "csname", "futurelet", "loop"]
                    .iter()
                    .any(|start| name.starts_with(start)))
        };
        (!body.iter().any(is_program)).then(|| Meaning::Macro(Arc::new(Macro { body, ..head })))
    }
}

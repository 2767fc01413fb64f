//! What the author has made a name mean, and the substitution of arguments in a macro.

use super::tokens::{Item, Kind, Place, Tokens, Word};
use super::vocabulary;
use crate::text::shorten;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The most tokens that one use of a macro may yield, and that all uses in a manuscript may.
pub const MOST_TOKENS: usize = 1_000_000;
pub const MOST_TOKENS_IN_ALL: usize = 20_000_000;
/// The most bodies that are kept for an unknown name.
const MOST_BODIES: usize = 8;

#[derive(Clone, PartialEq)]
pub enum Parameter {
    Plain,
    /// It runs up to these tokens.
    Until(Vec<Kind>),
    /// It stands in square brackets, or else is these tokens.
    Optional(Vec<Kind>),
}

#[derive(Clone, Default, PartialEq)]
pub struct Macro {
    /// The tokens that must follow its name.
    pub opening: Vec<Kind>,
    pub parameters: Vec<Parameter>,
    pub body: Vec<Kind>,
    /// Whether a delimited argument may have several paragraphs.
    pub is_long: bool,
    /// Whether `\edef` treats it in some special way.
    pub is_robust: bool,
}

impl Macro {
    pub fn new(arguments: usize, body: Vec<Kind>) -> Self {
        Self { parameters: vec![Parameter::Plain; arguments], body, ..Self::default() }
    }

    /// Reads its arguments, and stops at the first that is missing. `in_doubt`, both branches of a test
    /// are read, so the end of one is no argument.
    pub fn arguments(
        &self,
        tokens: &mut Tokens,
        place: Place,
        in_doubt: bool,
    ) -> Option<Arguments> {
        for wanted in &self.opening {
            tokens.next_if(|kind| kind == wanted)?;
        }
        let read = |parameter: &Parameter| match parameter {
            Parameter::Plain => {
                tokens.skip_spaces();
                if in_doubt && tokens.peek().ends_branch() { None } else { tokens.argument() }
            }
            Parameter::Until(end) => tokens.until(end, self.is_long),
            Parameter::Optional(default) => {
                let default = || default.iter().map(|kind| kind.clone().at(place)).collect();
                Some(tokens.option().unwrap_or_else(default))
            }
        };
        Some(self.parameters.iter().map_while(read).collect())
    }

    /// Its body with `arguments` put in, cut short if it is past the limit.
    pub fn substitute(&self, arguments: &[Vec<Item>], place: Place) -> Vec<Item> {
        let (mut body, mut result) = (self.body.iter(), Vec::new());
        while let Some(kind) = body.next().filter(|_| result.len() <= MOST_TOKENS) {
            let after_hash = if *kind == Kind::Char('#') { body.next() } else { None };
            if let Some(&Kind::Char(digit @ '1'..='9')) = after_hash {
                let argument = arguments.get(digit as usize - '1' as usize);
                result.extend(argument.into_iter().flatten().cloned());
            } else {
                result.push(after_hash.unwrap_or(kind).clone().at(place));
            }
        }
        result
    }
}

pub type Arguments = Vec<Vec<Item>>;

/// Why we cannot tell what TeX does.
#[derive(Clone)]
pub struct Doubt {
    /// It goes on from "it stands" or "it is defined", as "under `\ifx`" does.
    pub cause: Word,
    /// Whether the code in doubt may run again at any later time.
    pub is_lasting: bool,
}

impl Doubt {
    pub fn new(cause: impl Into<Word>) -> Self {
        Self { cause: cause.into(), is_lasting: false }
    }

    /// `preposition`, then the name of a command.
    pub fn at(preposition: &str, command: &str) -> Self {
        Self::new(format!("{preposition} `\\{}`", shorten(command.trim_end(), 40)))
    }

    pub fn lasting(self) -> Self {
        Self { is_lasting: true, ..self }
    }

    /// The reason to skip what it covers.
    pub fn reason(&self) -> Word {
        format!("it stands {}, which is4 does not follow", self.cause).into()
    }
}

/// The meaning of a name that we have lost track of.
pub struct Unknown {
    pub doubt: Doubt,
    /// What it may stand for. A use of the name may run any of these.
    pub bodies: Vec<Arc<Macro>>,
    /// Whether it may be a switch, which a `\fi` closes.
    pub is_switch: bool,
}

impl Unknown {
    pub fn reason(&self, name: &Kind) -> Word {
        let name = match name {
            Kind::Char(c) => c.to_string(),
            _ => format!("\\{}", name.name().map_or("", |name| name.trim_end())),
        };
        let (name, cause) = (shorten(&name, 40), &self.doubt.cause);
        format!("`{name}` is defined {cause}, so is4 cannot tell what it prints").into()
    }
}

#[derive(Clone)]
pub enum Meaning {
    Macro(Arc<Macro>),
    /// A character, or a frozen command.
    Alias(Kind),
    Unknown(Arc<Unknown>),
    /// Its expansion has been past the limit.
    Endless,
}

impl From<Macro> for Meaning {
    fn from(found: Macro) -> Self {
        Self::Macro(Arc::new(found))
    }
}

impl Meaning {
    /// One of `candidates`, or something else.
    pub fn unknown(doubt: Doubt, candidates: impl IntoIterator<Item = Self>) -> Self {
        let mut unknown = Unknown { doubt, bodies: Vec::new(), is_switch: false };
        for candidate in candidates {
            match candidate {
                Self::Macro(found) => unknown.bodies.push(found),
                Self::Alias(Kind::Frozen(name)) if vocabulary::may_be_switch(&name) => {
                    unknown.is_switch = true;
                }
                Self::Alias(kind @ Kind::Frozen(_)) => {
                    unknown.bodies.push(Arc::new(Macro::new(0, vec![kind])));
                }
                Self::Unknown(other) => {
                    unknown.bodies.extend(other.bodies.iter().cloned());
                    unknown.is_switch |= other.is_switch;
                    unknown.doubt.is_lasting |= other.doubt.is_lasting;
                }
                Self::Alias(_) | Self::Endless => {}
            }
        }
        unknown.bodies.dedup_by(|a, b| Arc::ptr_eq(a, b));
        unknown.bodies.drain(..unknown.bodies.len().saturating_sub(MOST_BODIES));
        Self::Unknown(Arc::new(unknown))
    }
}

/// The meanings of commands and of active characters.
#[derive(Clone, Default)]
pub struct Macros(pub(super) FxHashMap<Kind, Meaning>);

impl Macros {
    /// Whether `text` may have a macro: one of these, or one that it defines.
    pub fn bear_on(&self, text: &str) -> bool {
        let defines = ["def", "let", "command", "Command", "Declare"];
        text.contains('\\') && (!self.0.is_empty() || defines.iter().any(|it| text.contains(it)))
    }
}

pub fn overflow(name: &str) -> String {
    let name = shorten(name.trim_end(), 40);
    format!("the macro `\\{name}` does not end within the limit of {MOST_TOKENS} tokens")
}

pub fn exhausted() -> String {
    format!("its macros are past the limit of {MOST_TOKENS_IN_ALL} tokens in all")
}

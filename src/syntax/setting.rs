//! What a reader must know of the question: the logic that is wanted, and the logic that a text names.

use super::error::{Advice, Fault, Remedy};
use crate::text::{printable, shorten};
use is4_check::Logic;

/// The logic in which a problem is to be decided.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Wanted {
    One(Logic),
    /// One reading must serve every logic.
    #[default]
    Several,
    /// The logic that the problem names, and IS4 if it names none.
    Stated,
}

/// A logic as a text names it.
#[derive(Clone, Debug, PartialEq)]
pub struct Name {
    pub text: String,
    /// `None` if it is none of ours.
    pub logic: Option<Logic>,
}

impl Name {
    /// The note for a turnstile with a name like iK, over a formula that has a ◇.
    pub fn doubt_of_diamond(&self) -> Option<String> {
        let (stem, logic) = weak_stem(&self.text).zip(self.logic)?;
        Some(format!("`{}` has no ◇, and is read as {logic}; I{stem} may be meant", self.text))
    }

    pub fn unknown(text: &str) -> Self {
        Self { text: printable(&shorten(text, 40)), logic: None }
    }

    /// A name at a turnstile. There M is a model, and a small letter is a world or an agent.
    pub fn at_turnstile(text: &str) -> Self {
        let logic = match weak_stem(text) {
            Some(stem) => format!("C{stem}").parse().ok(),
            None if text.len() == 1 && !"KDTB".contains(text) => None,
            None => text.parse().ok(),
        };
        Self { logic, ..Self::unknown(text) }
    }

    /// The note for a turnstile with this name, if the logic in use is another.
    pub fn doubt(&self, in_use: Logic, advice: Advice) -> Option<String> {
        if self.logic == Some(in_use) {
            return None;
        }
        let mut note = format!("the turnstile names `{}`", self.text);
        if let (Some(_), Some(logic)) = (weak_stem(&self.text), self.logic) {
            note += &format!(", which with a small i is {logic} without ◇");
        }
        note += &format!(", and the logic in use is {in_use}");
        Some(advice.add(note, Remedy::Logic(self.logic)))
    }
}

/// The K of iK. With a small i, such names stand for the constructive logics without ◇.
fn weak_stem(name: &str) -> Option<&str> {
    name.strip_prefix('i').filter(|stem| stem.starts_with(|c: char| c.is_ascii_uppercase()))
}

/// What may become of a global premise that no formula can stand for.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Globals {
    /// The caller takes one formula, so such a premise is an error.
    #[default]
    Refused,
    /// The caller gets it beside the goal.
    Apart,
    /// The same, and the caller adds axioms, which may be modal even if the problem is not.
    AmongAxioms,
}

#[derive(Clone, Copy, Default)]
pub struct Setting {
    pub logic: Wanted,
    pub globals: Globals,
    pub advice: Advice,
}

impl Setting {
    /// The logic in which to decide a problem that has `name` at `offset`. `None` stands for several.
    pub fn logic_for(&self, name: Option<&Name>, offset: usize) -> Result<Option<Logic>, Fault> {
        match (self.logic, name) {
            (Wanted::One(logic), _) => Ok(Some(logic)),
            (Wanted::Several, _) => Ok(None),
            (Wanted::Stated, None) => Ok(Some(Logic::IS4)),
            (Wanted::Stated, Some(Name { logic: Some(logic), .. })) => Ok(Some(*logic)),
            (Wanted::Stated, Some(Name { text, logic: None })) => {
                let message = format!("the problem names `{text}`, which is not a logic of is4");
                Err(Fault::new(offset, message))
            }
        }
    }
}

//! TeX's groups, and the meanings that hold in them.

use super::macros::{Doubt, Macros, Meaning};
use super::tokens::{Kind, Word};
use super::vocabulary;
use rustc_hash::FxHashMap;

/// TeX nests no more groups than this, so the start of a group is not sought further out.
const MOST_GROUPS: usize = 255;

#[derive(Clone, PartialEq)]
pub enum Opener {
    Brace,
    /// `\begingroup`.
    Command,
    /// `\left`.
    Delimiter,
    Environment(Word),
    Mathematics,
}

/// A command of LaTeX's whose arguments may come next.
#[derive(Clone)]
pub struct Owner {
    /// `None` for a name whose meaning is unknown.
    pub name: Option<Word>,
    pub is_figure: bool,
    /// The square brackets that are open after it.
    pub brackets: usize,
}

pub struct Group {
    pub opener: Opener,
    /// The command that stood before it.
    pub owner: Option<Owner>,
    /// Set if its braces may only delimit an argument, so that what it defines may outlive it.
    pub doubt: Option<Doubt>,
    /// Whether it is a derivation or a drawing.
    pub is_figure: bool,
}

struct Level {
    group: Group,
    /// These two are of the group, or else of one around it.
    doubt: Option<Doubt>,
    is_figure: bool,
}

#[derive(Clone)]
struct Entry {
    meaning: Meaning,
    origin: Origin,
}

#[derive(Clone, Copy, PartialEq)]
enum Origin {
    /// It was known before this text.
    Given,
    Local,
    Global,
}

/// What the end of the group at `depth` brings back.
struct Saved {
    depth: usize,
    name: Kind,
    entry: Option<Entry>,
}

pub struct Scopes {
    entries: FxHashMap<Kind, Entry>,
    levels: Vec<Level>,
    /// In the order of their depths.
    saved: Vec<Saved>,
    /// Set once a local definition may be global, or a global one local.
    distrust: Option<Doubt>,
}

impl Scopes {
    pub fn new(macros: &Macros) -> Self {
        let given = |meaning: &Meaning| Entry { meaning: meaning.clone(), origin: Origin::Given };
        let entries = macros.0.iter().map(|(name, meaning)| (name.clone(), given(meaning)));
        Self { entries: entries.collect(), levels: Vec::new(), saved: Vec::new(), distrust: None }
    }

    pub fn into_macros(self) -> Macros {
        Macros(self.entries.into_iter().map(|(name, entry)| (name, entry.meaning)).collect())
    }

    pub fn meaning(&self, name: &Kind) -> Option<&Meaning> {
        self.entries.get(name).map(|entry| &entry.meaning)
    }

    /// The meaning, if this very text has given it.
    pub fn own_meaning(&self, name: &Kind) -> Option<&Meaning> {
        self.entries.get(name).filter(|it| it.origin != Origin::Given).map(|it| &it.meaning)
    }

    pub fn depth(&self) -> usize {
        self.levels.len()
    }

    pub fn is_in_figure(&self) -> bool {
        self.levels.last().is_some_and(|level| level.is_figure)
    }

    /// Set inside what may be an argument, which may be dropped, repeated or kept for later.
    pub fn argument_doubt(&self) -> Option<&Doubt> {
        self.levels.last()?.doubt.as_ref()
    }

    pub fn distrust_groups(&mut self, doubt: Doubt) {
        self.distrust = Some(doubt);
    }

    pub fn assign(&mut self, name: Kind, meaning: Meaning, is_global: bool) {
        if let Some(doubt) = self.distrust.clone().filter(|_| self.depth() > 0) {
            return self.blur(name, Some(meaning), doubt, true);
        }
        let doubt = match self.meaning(&name) {
            Some(Meaning::Unknown(old)) if old.doubt.is_lasting => Some(old.doubt.clone()),
            _ => self.argument_doubt().filter(|_| is_global).cloned(),
        };
        match doubt {
            Some(doubt) => self.blur(name, Some(meaning), doubt, is_global),
            None => self.set(name, meaning, is_global),
        }
    }

    /// Makes a name unknown: it has its old meaning, or `other`, or any.
    pub fn blur(&mut self, name: Kind, other: Option<Meaning>, doubt: Doubt, is_global: bool) {
        if name.name().is_some_and(|command| vocabulary::is_fixed(command)) {
            return;
        }
        let is_global = is_global || doubt.is_lasting || self.distrust.is_some();
        let candidates = self.meaning(&name).cloned().into_iter().chain(other);
        self.set(name, Meaning::unknown(doubt, candidates), is_global);
    }

    fn set(&mut self, name: Kind, meaning: Meaning, is_global: bool) {
        let origin = if is_global || self.depth() == 0 { Origin::Global } else { Origin::Local };
        let entry = self.entries.insert(name.clone(), Entry { meaning, origin });
        if origin == Origin::Local {
            self.saved.push(Saved { depth: self.depth(), name, entry });
        }
    }

    pub fn open(&mut self, group: Group) {
        let doubt = group.doubt.as_ref().or(self.argument_doubt()).cloned();
        let is_figure = group.is_figure || self.is_in_figure();
        self.levels.push(Level { group, doubt, is_figure });
    }

    /// The depth outside the innermost group that `opener` has opened. Only a brace ends a brace.
    pub fn find(&self, opener: &Opener) -> Option<usize> {
        let is_candidate = |(_, level): &(usize, &Level)| {
            level.group.opener == *opener || level.group.opener == Opener::Brace
        };
        let mut levels = self.levels.iter().enumerate().rev().take(MOST_GROUPS);
        let (depth, level) = levels.find(is_candidate)?;
        (level.group.opener == *opener).then_some(depth)
    }

    /// Closes groups until `depth` are left, and returns the last.
    pub fn close_to(&mut self, depth: usize) -> Option<Group> {
        let mut last = None;
        while self.depth() > depth {
            let group = self.levels.pop()?.group;
            let lost = self.restore();
            if let Some(doubt) = &group.doubt {
                for (name, meaning) in lost {
                    self.blur(name, Some(meaning), doubt.clone(), false);
                }
            }
            last = Some(group);
        }
        last
    }

    /// Undoes the local definitions of the groups that have ended, and returns them.
    fn restore(&mut self) -> Vec<(Kind, Meaning)> {
        let (depth, mut lost) = (self.depth(), Vec::new());
        while let Some(Saved { name, entry, .. }) = self.saved.pop_if(|it| it.depth > depth) {
            if self.entries.get(&name).is_some_and(|now| now.origin == Origin::Global) {
                continue;
            }
            let undone = match entry {
                Some(entry) => self.entries.insert(name.clone(), entry),
                None => self.entries.remove(&name),
            };
            lost.extend(undone.map(|entry| (name, entry.meaning)));
        }
        lost
    }

    /// Ends a cell of a table, which is a group.
    pub fn end_cell(&mut self) {
        let is_table = |level: &mut Level| match &level.group.opener {
            Opener::Environment(name) => vocabulary::is_alignment(name),
            _ => false,
        };
        if let Some(level) = self.levels.pop_if(is_table) {
            self.restore();
            self.levels.push(level);
        }
    }

    /// For when we cannot tell which groups are open: all that they define becomes unknown.
    pub fn unsettle(&mut self, doubt: &Doubt) {
        for Saved { name, entry, .. } in std::mem::take(&mut self.saved) {
            let doubt = Doubt::new(format!("in a group that may end {}", doubt.cause));
            self.blur(name, entry.map(|entry| entry.meaning), doubt, true);
        }
    }

    /// Forgets the open groups, and keeps what they have defined.
    pub fn flatten(&mut self) {
        self.levels.clear();
        self.saved.clear();
    }
}

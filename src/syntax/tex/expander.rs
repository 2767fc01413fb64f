//! Expands macros and tests. Both branches of a test that cannot be followed are read, in doubt.

use super::branches::{Branches, Ending, Frame, Reach};
use super::conditionals::{self, Stop};
use super::macros::{Doubt, MOST_TOKENS, MOST_TOKENS_IN_ALL, Macro, Macros, Meaning, Unknown};
use super::scopes::Scopes;
use super::tokens::{self, Item, Kind, Place, Tokens, Word};
use super::vocabulary;
use rustc_hash::FxHashMap;

/// In doubt no test ends a recursion. So there, one token of a file may lead to only so many uses of
/// each macro.
const MOST_USES_IN_DOUBT: usize = 16;
/// The most `\expandafter` and `\csname` inside each other. They use the call stack.
const MOST_NESTING: usize = 100;

/// The last token that came from a file, and the work that it has caused.
#[derive(Default)]
struct Outer {
    /// Its name, if it is a macro without arguments.
    name: Option<Word>,
    /// [`Tokens::moved`] and the number of frames, when it was read.
    moved: usize,
    frames: usize,
    uses: FxHashMap<Kind, usize>,
}

pub struct Expander {
    pub tokens: Tokens,
    pub scopes: Scopes,
    pub branches: Branches,
    pub is_math: bool,
    /// Text that had to be passed over, with its place.
    pub losses: Vec<(Place, String)>,
    outer: Outer,
    /// How many commands are waiting for what is being expanded.
    nesting: usize,
    is_in_edef: bool,
}

impl Expander {
    pub fn new(macros: &Macros, text: &str) -> Self {
        Self {
            tokens: Tokens::new(text),
            scopes: Scopes::new(macros),
            branches: Branches::default(),
            is_math: false,
            losses: Vec::new(),
            outer: Outer::default(),
            nesting: 0,
            is_in_edef: false,
        }
    }

    pub fn is_exhausted(&self) -> bool {
        self.tokens.moved > MOST_TOKENS_IN_ALL
    }

    /// The next token that cannot be expanded.
    pub fn next(&mut self) -> Option<Item> {
        while !self.is_exhausted() {
            let is_outer = !self.tokens.is_expanding() && self.nesting == 0;
            let item = self.tokens.next()?;
            if is_outer {
                self.start_outer(&item.kind);
            }
            if let Some(item) = self.expand(item) {
                return Some(item);
            }
        }
        None
    }

    fn start_outer(&mut self, kind: &Kind) {
        let is_constant = |_: &&Word| match self.scopes.meaning(kind) {
            Some(Meaning::Macro(found)) => found.parameters.is_empty(),
            _ => false,
        };
        self.outer = Outer {
            name: kind.name().filter(is_constant).cloned(),
            moved: self.tokens.moved,
            frames: self.branches.count(),
            uses: FxHashMap::default(),
        };
    }

    /// Expands `items` by themselves, as `\edef` does.
    pub fn expand_all(&mut self, items: Vec<Item>) -> Vec<Item> {
        let (frames, mut result) = (self.branches.count(), Vec::new());
        self.enter(None, items);
        self.nesting += 1;
        let was_in_edef = std::mem::replace(&mut self.is_in_edef, true);
        while self.branches.count() > frames
            && let Some(Item { kind, place }) = self.next()
        {
            match kind {
                Kind::Leave => {}
                _ if kind.is("noexpand") => result.extend(self.tokens.next_inside()),
                _ => result.push(kind.at(place)),
            }
        }
        self.is_in_edef = was_in_edef;
        self.nesting -= 1;
        result
    }

    /// The next argument as a name: of a file, say. `Err` has its text if it is more than characters.
    pub fn name_argument(&mut self) -> Result<String, String> {
        let argument = self.tokens.argument().unwrap_or_default();
        let written = tokens::text(&argument);
        let character = |item: Item| match item.kind {
            Kind::Char(c) => Some(c),
            _ => None,
        };
        self.expand_all(argument).into_iter().map(character).collect::<Option<_>>().ok_or(written)
    }

    /// Makes `items` come next, in a frame of their own.
    pub fn enter(&mut self, doubt: Option<Doubt>, items: Vec<Item>) {
        let place = items.last().map_or((0, 1), |item| item.place);
        self.branches.open(Ending::Leave, doubt, self.scopes.depth());
        self.tokens.put_back(items.into_iter().chain([Kind::Leave.at(place)]));
    }

    /// Has `first`, and all the groups that come next, read in doubt.
    pub fn doubt_arguments(&mut self, doubt: Doubt, mut first: Vec<Item>) {
        while let Some(group) = self.tokens.group() {
            first.extend(group);
        }
        if !first.is_empty() {
            self.enter(Some(doubt), first);
        }
    }

    /// Gives a name a meaning, as far as we can be sure that TeX does.
    pub fn assign(&mut self, name: Kind, meaning: Meaning, is_global: bool) {
        let is_kept = match &name {
            Kind::Char(c) => c.is_ascii_alphanumeric() || "{}$# ".contains(*c),
            Kind::Command(command) => {
                vocabulary::is_inference(command)
                    || (vocabulary::is_fixed(command)
                        && (self.tokens.is_in_package() || matches!(meaning, Meaning::Unknown(_))))
            }
            _ => true,
        };
        match self.branches.doubt() {
            _ if is_kept => {}
            Some(doubt) => self.scopes.blur(name, Some(meaning), doubt.clone(), is_global),
            None => self.scopes.assign(name, meaning, is_global),
        }
    }

    /// Makes a name unknown.
    pub fn touch(&mut self, name: Kind, doubt: Doubt, is_global: bool) {
        let old = self.scopes.meaning(&name).cloned();
        self.assign(name, Meaning::unknown(doubt, old), is_global);
    }

    /// Expands a token once. It returns a token that is to be expanded no further, if one results.
    fn expand(&mut self, item: Item) -> Option<Item> {
        let Item { kind, place } = &item;
        let meaning = match kind {
            Kind::Char(c) if c.is_ascii_alphanumeric() || *c == ' ' => return Some(item),
            Kind::Char(_) | Kind::Command(_) => self.scopes.meaning(kind).cloned(),
            Kind::Early(name, meant) => Some(self.meaning_after_edef(name, meant)),
            Kind::Leave | Kind::EndOfFile => {
                self.leave(if *kind == Kind::Leave { Ending::Leave } else { Ending::File });
                None
            }
            _ => None,
        };
        match meaning {
            None => self.expand_alias(kind.clone(), item),
            Some(Meaning::Alias(meant)) => self.expand_alias(meant, item),
            Some(Meaning::Macro(found)) => self.call(&found, &item),
            Some(Meaning::Unknown(unknown)) => Some(self.call_unknown(&unknown, &item)),
            Some(Meaning::Endless) => Some(Kind::Endless(kind.name()?.clone()).at(*place)),
        }
    }

    fn meaning_after_edef(&self, name: &Word, meant: &Word) -> Meaning {
        let is_unchanged = match self.scopes.meaning(&Kind::Command(name.clone())) {
            None => name == meant,
            Some(Meaning::Alias(Kind::Frozen(now))) => now == meant,
            Some(_) => false,
        };
        match is_unchanged {
            true => Meaning::Alias(Kind::Frozen(meant.clone())),
            false => Meaning::unknown(Doubt::new(r"after an `\edef` that has it"), None),
        }
    }

    /// Expands a token that means a character or a command of LaTeX's. An `\edef` keeps its name.
    fn expand_alias(&mut self, meant: Kind, usage: Item) -> Option<Item> {
        let result = self.expand_primitive(meant.at(usage.place))?;
        let (Kind::Command(name) | Kind::Early(name, _)) = &usage.kind else { return Some(result) };
        Some(match &result.kind {
            _ if !self.is_in_edef => result,
            Kind::Char(_) => usage,
            kind if let Some(meant) = kind.name() => {
                Kind::Early(name.clone(), meant.clone()).at(usage.place)
            }
            _ => result,
        })
    }

    fn is_overused(&mut self, name: &Kind) -> bool {
        if self.branches.doubt().is_none() {
            return false;
        }
        let uses = self.outer.uses.entry(name.clone()).or_default();
        *uses += 1;
        *uses > MOST_USES_IN_DOUBT
    }

    fn call(&mut self, found: &Macro, usage: &Item) -> Option<Item> {
        let name = usage.kind.name().map_or("", |name| name);
        if self.is_overused(&usage.kind) || (found.is_robust && self.is_in_edef) {
            return Some(Kind::Doubt(Doubt::at("in", name).reason()).at(usage.place));
        }
        let in_doubt = self.branches.doubt().is_some();
        let arguments = found.arguments(&mut self.tokens, usage.place, in_doubt);
        let result = found.substitute(arguments.as_deref().unwrap_or_default(), usage.place);
        if self.tokens.moved + result.len() - self.outer.moved > MOST_TOKENS {
            return Some(Kind::Endless(self.give_up(name)).at(usage.place));
        }
        if arguments.is_some_and(|arguments| arguments.len() == found.parameters.len()) {
            self.tokens.put_back(result);
            return None;
        }
        let doubt = Doubt::at("in an incomplete use of", name);
        let mark = Kind::Doubt(doubt.reason()).at(usage.place);
        if self.nesting == 0 {
            self.enter(Some(doubt), result);
        }
        Some(mark)
    }

    /// Drops the expansion that is past the limit, and returns the macro to blame.
    fn give_up(&mut self, innermost: &str) -> Word {
        self.tokens.drop_expansion();
        while self.branches.count() > self.outer.frames {
            self.branches.close();
        }
        // A frame that waits for a `Leave` has lost it.
        while self.branches.innermost().is_some_and(|frame| frame.ending == Ending::Leave) {
            self.branches.close();
        }
        self.outer.moved = self.tokens.moved;
        let Some(name) = self.outer.name.take() else { return innermost.into() };
        self.scopes.assign(Kind::Command(name.clone()), Meaning::Endless, false);
        name
    }

    /// Runs, in doubt, all that an unknown name may stand for, since that may define other names.
    fn call_unknown(&mut self, unknown: &Unknown, usage: &Item) -> Item {
        let name = usage.kind.name().map_or("", |name| name);
        if unknown.is_switch || conditionals::is_test(name, &self.tokens) {
            let doubt = Doubt::at("under", name);
            let mark = Kind::Doubt(doubt.reason()).at(usage.place);
            self.branches.open(Ending::Fi, Some(doubt), self.scopes.depth());
            return mark;
        }
        if self.nesting == 0 && !unknown.bodies.is_empty() && !self.is_overused(&usage.kind) {
            let bodies = unknown.bodies.iter().flat_map(|it| it.substitute(&[], usage.place));
            self.enter(Some(Doubt::at("in", name)), bodies.collect());
            self.branches.extend_reach(Reach::Arguments);
        }
        Kind::Doubt(unknown.reason(&usage.kind)).at(usage.place)
    }

    fn expand_primitive(&mut self, item: Item) -> Option<Item> {
        let Some(name) = item.kind.name() else { return Some(item) };
        let place = item.place;
        match &**name {
            "else" | "or" | "fi" => self.end_branch(name, place),
            "expandafter" | "csname" if self.nesting >= MOST_NESTING => {
                return Some(Kind::Doubt(Doubt::at("deep in", name).reason()).at(place));
            }
            "expandafter" => self.expand_after(),
            "csname" => self.make_name(place),
            "unless" => return self.unless(place),
            _ if let Some((arguments, body)) = vocabulary::builtin(name) => {
                return self.call(&Macro::new(arguments, tokens::of(body)), &item);
            }
            _ if conditionals::is_test(name, &self.tokens) => return self.test(name, true, place),
            _ if vocabulary::is_choice(name) => return self.choose(name, place),
            _ => return Some(item),
        }
        None
    }

    fn expand_after(&mut self) {
        let Some(first) = self.tokens.next_inside() else { return };
        if self.tokens.peek().ends_branch() && self.is_in_doubtful_test() {
            // `first` must run before its branch ends.
            self.branches.extend_reach(Reach::Arguments);
        } else if let Some(second) = self.tokens.next_inside() {
            // What is expanded into a group may be kept for later, as by an `\edef`.
            let was_in_edef = self.is_in_edef;
            self.is_in_edef |= first.kind == Kind::Char('{');
            self.nesting += 1;
            let result = self.expand(second);
            self.nesting -= 1;
            self.is_in_edef = was_in_edef;
            self.tokens.put_back(result);
        }
        self.tokens.put_back([first]);
    }

    /// Reads up to `\endcsname`.
    fn make_name(&mut self, place: Place) {
        let (mut name, mut others) = (String::new(), Vec::new());
        self.nesting += 1;
        while !matches!(self.tokens.peek(), Kind::Paragraph | Kind::Leave | Kind::EndOfFile)
            && !self.is_exhausted()
            && let Some(item) = self.tokens.next()
        {
            match self.expand(item) {
                Some(Item { kind: Kind::Char(c), .. }) => name.push(c),
                Some(item) if item.kind.is("endcsname") => break,
                other => others.extend(other),
            }
        }
        self.nesting -= 1;
        let kind = match others.is_empty() {
            true => Kind::Command(name.into()),
            false => Kind::Doubt(Doubt::at("in", "csname").reason()),
        };
        self.tokens.put_back([kind.at(place)]);
    }

    fn unless(&mut self, place: Place) -> Option<Item> {
        let next = self.tokens.peek();
        let test = match self.scopes.meaning(&next) {
            None => next.name()?.clone(),
            Some(Meaning::Alias(kind)) => kind.name()?.clone(),
            Some(_) => return None,
        };
        self.tokens.next();
        self.test(&test, false, place)
    }

    /// Starts a test, whose first branch is taken if its outcome is `wanted`.
    fn test(&mut self, name: &str, wanted: bool, place: Place) -> Option<Item> {
        let depth = self.scopes.depth();
        let Some(outcome) =
            conditionals::outcome(name, &mut self.tokens, &self.scopes, self.is_math)
        else {
            let doubt = Doubt::at("under", name);
            let mark = Kind::Doubt(doubt.reason()).at(place);
            self.branches.open(Ending::Fi, Some(doubt), depth);
            return Some(mark);
        };
        if outcome == wanted || self.skip_branch(place) == Stop::Else {
            self.branches.open(Ending::Fi, None, depth);
        }
        None
    }

    fn skip_branch(&mut self, place: Place) -> Stop {
        let stop = conditionals::skip_branch(&mut self.tokens, &self.scopes);
        if stop == Stop::Nowhere && self.tokens.peek() == Kind::EndOfFile {
            let loss = r"no `\fi` ends this branch, so the rest of the file was passed over";
            self.losses.push((place, loss.into()));
        }
        stop
    }

    fn is_in_doubtful_test(&self) -> bool {
        self.branches.innermost().is_some_and(|it| it.ending == Ending::Fi && it.doubt.is_some())
    }

    fn end_branch(&mut self, command: &str, place: Place) {
        if self.branches.innermost().is_none_or(|frame| frame.ending != Ending::Fi) {
            return;
        }
        if command == "else" && !self.is_in_doubtful_test() {
            while self.skip_branch(place) == Stop::Else {}
        } else if command != "fi" {
            return;
        }
        self.leave(Ending::Fi);
    }

    /// Closes the frames up to and with the innermost that has this ending.
    fn leave(&mut self, ending: Ending) {
        while let Some(frame) = self.branches.close() {
            if let Some(doubt) = frame.doubt.as_ref().filter(|_| frame.depth != self.scopes.depth())
            {
                self.scopes.unsettle(doubt);
            }
            if frame.ending == ending {
                return self.reach_past(frame);
            }
        }
    }

    /// Casts the doubt of a frame that has ended on what its last command may take.
    fn reach_past(&mut self, Frame { doubt, reach, .. }: Frame) {
        let Some(doubt) = doubt.filter(|_| reach != Reach::Nothing && self.nesting == 0) else {
            return;
        };
        let next = self.tokens.peek();
        if next.ends_branch() || next == Kind::Leave {
            return self.branches.extend_reach(reach);
        }
        if reach == Reach::Name
            && let Some(name) = self.tokens.target()
        {
            // The command that defines it may be a global one.
            self.touch(name, doubt.clone(), true);
        }
        self.doubt_arguments(doubt, Vec::new());
    }

    /// A command that picks among its arguments.
    fn choose(&mut self, name: &str, place: Place) -> Option<Item> {
        let mut first = Vec::new();
        if name == "ifthenelse" {
            first = self.tokens.group().unwrap_or_default();
            if let Some(switch) = boolean(&first) {
                self.tokens.put_back(switch.iter().cloned());
                self.tokens.put_back([Kind::Frozen("ifbool".into()).at(place)]);
                return None;
            }
        } else if name.ends_with("ifnextchar") {
            self.tokens.next_inside();
        }
        // A macro of the author's may stand for an argument without braces.
        for _ in 0..2 {
            first.extend(self.tokens.next_if(|kind| self.scopes.meaning(kind).is_some()));
        }
        let doubt = Doubt::at("under", name);
        let mark = Kind::Doubt(doubt.reason()).at(place);
        if self.nesting == 0 {
            self.doubt_arguments(doubt, first);
        }
        Some(mark)
    }
}

/// The `{name}` of `{\boolean{name}}`.
fn boolean(test: &[Item]) -> Option<&[Item]> {
    let [_, command, argument @ .., _] = test else { return None };
    let [_, name @ .., _] = argument else { return None };
    let is_name = name.iter().all(|it| matches!(it.kind, Kind::Char(c) if c.is_alphanumeric()));
    (command.kind.is("boolean") && is_name).then_some(argument)
}

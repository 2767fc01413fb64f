//! The tokens that a text prints: its definitions are taken out, and its groups are followed.

use super::definitions::{self, Prefixes};
use super::expander::Expander;
use super::macros::{self, Doubt, Macros, Meaning};
use super::scopes::{Group, Opener, Owner};
use super::tokens::{Item, Kind, Place, Word};
use super::{verbatim, vocabulary};

#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    /// No `\documentclass` has come, as in a chapter or a file of macros.
    Fragment,
    Preamble,
    Body,
}

pub struct Stream {
    pub expander: Expander,
    pub stage: Stage,
    prefixes: Prefixes,
    owner: Option<Owner>,
    /// What `\AtBeginDocument` has kept.
    deferred: Vec<Item>,
    /// The author's environment that was begun last.
    begun: Option<(Word, Place)>,
}

/// A formula without macros, or why it cannot be had.
pub fn expand(macros: &Macros, formula: &str) -> Result<String, String> {
    let (mut stream, mut result) = (Stream::new(macros, formula), String::new());
    stream.expander.is_math = true;
    while let Some(item) = stream.next() {
        match item.kind {
            Kind::Endless(name) => return Err(macros::overflow(&name)),
            Kind::Doubt(reason) => return Err(reason.to_string()),
            kind => kind.spell(&mut result),
        }
    }
    if stream.expander.is_exhausted() { Err(macros::exhausted()) } else { Ok(result) }
}

impl Stream {
    pub fn new(macros: &Macros, text: &str) -> Self {
        Self {
            expander: Expander::new(macros, text),
            stage: Stage::Fragment,
            prefixes: Prefixes::default(),
            owner: None,
            deferred: Vec::new(),
            begun: None,
        }
    }

    pub fn next(&mut self) -> Option<Item> {
        loop {
            let Some(item) = self.expander.next() else {
                // A file of macros has no `\begin{document}`.
                if self.deferred.is_empty() {
                    return None;
                }
                self.run_deferred();
                continue;
            };
            let prefixes = std::mem::take(&mut self.prefixes);
            let printed = match item.kind.name().cloned() {
                Some(name) => self.command(&name, prefixes, item),
                None => self.other(prefixes, item),
            };
            if printed.is_some() {
                return printed;
            }
        }
    }

    fn run_deferred(&mut self) {
        self.stage = Stage::Body;
        self.expander.tokens.put_back(std::mem::take(&mut self.deferred));
    }

    pub fn open(&mut self, opener: Opener) {
        let owner = self.owner.take();
        let is_figure = match &opener {
            Opener::Environment(name) => vocabulary::is_figure(name),
            _ => owner.as_ref().is_some_and(|owner| owner.is_figure),
        };
        let doubt =
            if opener == Opener::Brace { self.doubt_of_braces(owner.as_ref()) } else { None };
        self.expander.scopes.open(Group { opener, owner, doubt, is_figure });
    }

    fn doubt_of_braces(&self, owner: Option<&Owner>) -> Option<Doubt> {
        let Some(owner) = owner else { return self.expander.branches.doubt().cloned() };
        let doubt = match &owner.name {
            Some(name) => Doubt::at("in an argument of", name),
            None => Doubt::new("in an argument of an unknown command"),
        };
        // In a preamble, code is handed over to be run later.
        Some(if self.stage == Stage::Preamble { doubt.lasting() } else { doubt })
    }

    pub fn close(&mut self, opener: &Opener) {
        if let Some(depth) = self.expander.scopes.find(opener) {
            self.close_to(depth);
        }
    }

    pub fn close_to(&mut self, depth: usize) {
        let Expander { scopes, branches, .. } = &mut self.expander;
        if let Some(frame) = branches.doubtful().filter(|frame| frame.depth > depth)
            && let Some(doubt) = &frame.doubt
        {
            scopes.unsettle(doubt);
        }
        let group = scopes.close_to(depth);
        self.owner = group
            .filter(|it| matches!(it.opener, Opener::Brace | Opener::Mathematics))
            .and_then(|group| group.owner);
    }

    /// A token that is no command.
    fn other(&mut self, prefixes: Prefixes, item: Item) -> Option<Item> {
        match (&item.kind, &mut self.owner) {
            (Kind::Leave, _) => {
                self.prefixes = prefixes;
                return None;
            }
            (Kind::Char(' '), _) => self.prefixes = prefixes,
            (Kind::Doubt(_), _) => {
                self.prefixes = prefixes;
                self.owner.get_or_insert(Owner { name: None, is_figure: false, brackets: 0 });
            }
            (Kind::Char('{'), _) => self.open(Opener::Brace),
            (Kind::Char('}'), _) => self.close(&Opener::Brace),
            (Kind::Char('&'), _) => self.end_cell(),
            (Kind::End(name), _) => {
                self.close(&Opener::Environment(name.clone()));
                if self.is_own_environment(name) {
                    return Some(Kind::Frozen("relax".into()).at(item.place));
                }
            }
            (Kind::Char('[' | '<'), Some(owner)) => owner.brackets += 1,
            (Kind::Char(']' | '>'), Some(owner)) => {
                owner.brackets = owner.brackets.saturating_sub(1)
            }
            (Kind::Char('*' | '$' | '='), _) => {}
            (Kind::Char(_), Some(owner)) if owner.brackets > 0 => {}
            _ => self.owner = None,
        }
        Some(item)
    }

    fn end_cell(&mut self) {
        self.expander.scopes.end_cell();
        self.owner = None;
    }

    fn command(&mut self, name: &Word, prefixes: Prefixes, item: Item) -> Option<Item> {
        let place = item.place;
        match &**name {
            "global" => {
                let is_doubtful = self.expander.branches.doubt().is_some();
                self.prefixes = Prefixes { is_global: true, is_doubtful, ..prefixes };
            }
            "long" | "outer" => self.prefixes = Prefixes { is_long: true, ..prefixes },
            "protected" => self.prefixes = Prefixes { is_protected: true, ..prefixes },
            "begin" => return self.begin(place),
            "end" => return self.end(place),
            "ExplSyntaxOn" | "ProvidesExplPackage" | "ProvidesExplClass" | "ExplSyntaxOff" => {
                self.expander.tokens.set_expl(!name.ends_with("Off"));
            }
            "AtBeginDocument" if self.is_sure() => self.defer(),
            _ if definitions::read(&mut self.expander, name, prefixes) => self.owner = None,
            _ => {
                if &**name == "relax" {
                    self.prefixes = prefixes;
                }
                return Some(self.printed_command(name, item));
            }
        }
        None
    }

    /// Whether what comes next is run exactly once.
    fn is_sure(&self) -> bool {
        self.expander.branches.doubt().is_none() && self.expander.scopes.argument_doubt().is_none()
    }

    fn defer(&mut self) {
        self.deferred.extend(self.expander.tokens.argument().unwrap_or_default());
        if self.stage == Stage::Body {
            self.run_deferred();
        }
    }

    /// A command of LaTeX's that is passed on.
    fn printed_command(&mut self, name: &Word, item: Item) -> Item {
        let tokens = &mut self.expander.tokens;
        match &**name {
            "bgroup" => self.open(Opener::Brace),
            "egroup" => self.close(&Opener::Brace),
            "begingroup" => self.open(Opener::Command),
            "endgroup" => self.close(&Opener::Command),
            "left" => self.open(Opener::Delimiter),
            "right" => self.close(&Opener::Delimiter),
            "\\" | "cr" | "tabularnewline" => self.end_cell(),
            "string" | "meaning" | "show" | "noexpand" => _ = tokens.next_inside(),
            "detokenize" => _ = tokens.group(),
            "char" | "lccode" | "uccode" | "sfcode" | "delcode" => {
                if tokens.take('`').is_some() {
                    tokens.next_inside();
                }
            }
            _ if verbatim::skip_argument(name, tokens) => self.owner = None,
            _ if self.read_code(name, item.place) => self.owner = None,
            _ => self.take_ownership(name),
        }
        item
    }

    fn take_ownership(&mut self, name: &Word) {
        if self.owner.as_ref().is_some_and(|owner| owner.brackets > 0) {
            return;
        }
        let is_figure = !self.expander.is_math && vocabulary::is_figure(name);
        if name.starts_with("xymatrix") {
            // Its options stand bare before the brace.
            let is_option = |kind: &Kind| matches!(kind, Kind::Char(c) if !"{}$".contains(*c));
            while self.expander.tokens.next_if(is_option).is_some() {}
        }
        let owner = || Owner { name: Some(name.clone()), is_figure, brackets: 0 };
        self.owner = vocabulary::may_take_arguments(name).then(owner);
    }

    /// Reads what follows a command that handles code, if `name` is one.
    fn read_code(&mut self, name: &str, place: Place) -> bool {
        let tokens = &mut self.expander.tokens;
        if vocabulary::is_hook(name) {
            self.read_hook(name);
        } else if name == "globaldefs" {
            self.expander.scopes.distrust_groups(Doubt::at("after", name));
        } else if name == "loop" {
            let body = tokens.until(&[Kind::Command("repeat".into())], false).unwrap_or_default();
            let end = Kind::Frozen("fi".into()).at(place);
            self.expander.enter(Some(Doubt::at("in", name)), [body, vec![end]].concat());
        } else if matches!(name, "foreach" | "@for" | "@tfor") {
            self.read_loop(name);
        } else if let Some((environment, _)) = self.begun.clone().filter(|it| it.1 == place)
            && vocabulary::is_verbatim(name)
        {
            self.skip_environment(environment, place);
        } else {
            return verbatim::declare(name, &mut self.expander)
                || definitions::suspect(&mut self.expander, name);
        }
        true
    }

    /// `\everymath={…}`, `\toks0={…}` and `\aftergroup\x`.
    fn read_hook(&mut self, name: &str) {
        let Expander { tokens, scopes, .. } = &mut self.expander;
        while tokens.next_if(|kind| matches!(kind, Kind::Char('0'..='9'))).is_some() {}
        tokens.take('=');
        let is_code = |kind: &Kind| match scopes.meaning(kind) {
            Some(Meaning::Unknown(unknown)) => !unknown.is_switch,
            meaning => matches!(meaning, Some(Meaning::Macro(_))),
        };
        let first =
            Vec::from_iter(tokens.next_if(|kind| !name.starts_with("toks") && is_code(kind)));
        self.expander.doubt_arguments(Doubt::at("in", name).lasting(), first);
    }

    /// `\foreach \x/\y in {…} {…}` and `\@for\x:=…\do{…}`.
    fn read_loop(&mut self, name: &str) {
        let mut is_variable = true;
        let is_in_head = |it: &Kind| !matches!(it, Kind::Char('{' | '}') | Kind::Paragraph);
        while let Some(Item { kind, .. }) = self.expander.tokens.next_if(is_in_head) {
            match kind {
                Kind::Command(_) if is_variable => {
                    self.expander.touch(kind, Doubt::at("by", name), false);
                }
                Kind::Char('i' | ':') => is_variable = false,
                _ => {}
            }
        }
        // A second round may run what the first has defined.
        let groups = Vec::from_iter(std::iter::from_fn(|| self.expander.tokens.group()).flatten());
        self.expander.doubt_arguments(Doubt::at("in", name), [&groups[..], &groups].concat());
    }

    /// Whether the author's definition of an environment is to be followed.
    fn is_own_environment(&self, name: &str) -> bool {
        let is_defined = |command: String| {
            self.expander.scopes.meaning(&Kind::Command(command.into())).is_some()
        };
        (is_defined(name.into()) || is_defined(format!("end{name}")))
            && name != "document"
            && !vocabulary::is_display(name)
            && !vocabulary::is_figure(name)
            && !vocabulary::is_verbatim(name)
            && !vocabulary::is_among("array tabular", name)
    }

    fn environment_name(&mut self) -> Word {
        self.expander.name_argument().unwrap_or_else(|written| written).into()
    }

    /// As in LaTeX, `\begin{x}` opens a group and runs `\x`.
    fn begin(&mut self, place: Place) -> Option<Item> {
        let name = self.environment_name();
        self.owner = None;
        if &*name == "document" && self.stage != Stage::Body {
            self.expander.scopes.flatten();
            self.run_deferred();
            return Some(Kind::Begin(name).at(place));
        }
        self.open(Opener::Environment(name.clone()));
        if self.is_own_environment(&name) {
            self.begun = Some((name.clone(), place));
            self.expander.tokens.put_back([Kind::Command(name).at(place)]);
            return None;
        }
        if vocabulary::is_verbatim(&name) {
            self.skip_environment(name.clone(), place);
        }
        Some(Kind::Begin(name).at(place))
    }

    fn skip_environment(&mut self, name: Word, place: Place) {
        self.begun = None;
        if !verbatim::skip_past(&format!("\\end{{{name}}}"), &mut self.expander.tokens) {
            let name = crate::text::shorten(&name, 40);
            let loss = format!("`{name}` has no end, so the rest of the file was passed over");
            self.expander.losses.push((place, loss));
        }
        self.expander.tokens.put_back([Kind::End(name).at(place)]);
    }

    fn end(&mut self, place: Place) -> Option<Item> {
        let name = self.environment_name();
        let code = Kind::Command(format!("end{name}").into());
        let has_code =
            self.is_own_environment(&name) && self.expander.scopes.meaning(&code).is_some();
        self.expander.tokens.put_back([Kind::End(name).at(place)]);
        if has_code {
            self.expander.tokens.put_back([code.at(place)]);
        }
        None
    }
}

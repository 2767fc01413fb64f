//! The commands that give a name a meaning. One that we cannot follow makes the name unknown.

use super::branches::Reach;
use super::expander::Expander;
use super::macros::{Doubt, Macro, Meaning, Parameter};
use super::tokens::{self, Item, Kind};
use super::vocabulary;

/// What has stood before a definition.
#[derive(Clone, Copy, Default)]
pub struct Prefixes {
    pub is_global: bool,
    /// Whether the `\global` stood in a branch that TeX may not have taken.
    pub is_doubtful: bool,
    pub is_long: bool,
    pub is_protected: bool,
}

/// LaTeX keeps the body of some commands under a second name, which `\let` does not copy. These are the
/// endings of such names: for a robust command, one with an option, and a document command.
const INNER: [&str; 3] = [" ", "  ", "   "];

struct Definition<'a> {
    expander: &'a mut Expander,
    command: &'a str,
    prefixes: Prefixes,
}

/// Reads a definition, if `command` starts one.
pub fn read(expander: &mut Expander, command: &str, prefixes: Prefixes) -> bool {
    let mut definition = Definition { expander, command, prefixes };
    let lower = command.to_ascii_lowercase();
    let noun = ["renew", "new", "provide", "declare"].iter().find_map(|it| lower.strip_prefix(it));
    match (command, noun.unwrap_or_default()) {
        ("def" | "gdef" | "edef" | "xdef", _) => definition.plain(),
        ("let" | "glet" | "LetLtxMacro", _) | (_, "commandcopy") => definition.copy(),
        ("newif", _) => definition.switch(),
        ("catcode" | "mathcode", _) => definition.code(),
        (_, "command" | "robustcommand" | "robustcmd" | "mathoperator") => definition.latex(),
        (_, "documentcommand" | "expandabledocumentcommand") => definition.latex(),
        (_, "environment" | "documentenvironment" | "environ") => definition.environment(),
        (_, "unicodechar" | "unicodecharacter") => definition.character(),
        _ => return false,
    };
    true
}

/// Makes the name after `command` unknown, if the command may define it. It tells whether it has.
pub fn suspect(expander: &mut Expander, command: &str) -> bool {
    if !vocabulary::may_define(command, expander.is_math) {
        return false;
    }
    let name = if vocabulary::takes_bare_name(command) {
        expander.name_argument().ok().map(|name| Kind::Command(name.into()))
    } else {
        expander.tokens.take('*');
        expander.tokens.option();
        let brace = expander.tokens.take('{');
        let is_command = expander.tokens.peek().name().is_some();
        expander.tokens.put_back(brace);
        if is_command { expander.tokens.target() } else { None }
    };
    let Some(name) = name else { return false };
    expander.touch(name, Doubt::at("by", command), true);
    expander.doubt_arguments(Doubt::at("in an argument of", command).lasting(), Vec::new());
    true
}

/// Each of these gives `None` if the definition is not complete.
impl Definition<'_> {
    fn target(&mut self) -> Option<Kind> {
        self.expander.tokens.take('*');
        let name = self.expander.tokens.target();
        if name.is_none() {
            self.expander.branches.extend_reach(Reach::Name);
        }
        name
    }

    fn body(&mut self) -> Option<Vec<Kind>> {
        self.expander.tokens.argument().map(tokens::kinds)
    }

    fn unknown(&self, candidate: Option<Macro>) -> Meaning {
        let doubt = Doubt::at("in a way that is hard to follow, by", self.command);
        Meaning::unknown(doubt, candidate.map(Meaning::from))
    }

    /// `\def` and its kin.
    fn plain(&mut self) -> Option<()> {
        let name = self.target()?;
        let meaning = match self.plain_macro() {
            // We do not know when a character is active.
            Some(found) if name.name().is_some() && !found.body.iter().any(is_doubt) => {
                found.into()
            }
            other => self.unknown(other),
        };
        let is_global = self.prefixes.is_global || matches!(self.command, "gdef" | "xdef");
        self.assign(name, meaning, is_global);
        Some(())
    }

    fn assign(&mut self, name: Kind, meaning: Meaning, is_global: bool) {
        if self.prefixes.is_doubtful {
            let doubt = Doubt::new(r"with a `\global` that may not count");
            return self.expander.scopes.blur(name, Some(meaning), doubt, true);
        }
        self.expander.assign(name, meaning, is_global);
    }

    fn plain_macro(&mut self) -> Option<Macro> {
        let Prefixes { is_long, is_protected, .. } = self.prefixes;
        let mut found = Macro { is_long, is_robust: is_protected, ..Macro::default() };
        let (tokens, mut is_exact) = (&mut self.expander.tokens, true);
        while let Some(Item { kind, .. }) =
            tokens.next_if(|it| !matches!(it, Kind::Char('{' | '}')))
        {
            if kind == Kind::Char('#') {
                is_exact &= tokens.next_if(|it| matches!(it, Kind::Char('1'..='9'))).is_some();
                found.parameters.push(Parameter::Plain);
                continue;
            }
            match found.parameters.last_mut() {
                None => found.opening.push(kind),
                Some(Parameter::Until(end)) => end.push(kind),
                Some(last) => *last = Parameter::Until(vec![kind]),
            }
        }
        let mut body = tokens.argument()?;
        if matches!(self.command, "edef" | "xdef") {
            body = self.expander.expand_all(body);
        }
        found.body = tokens::kinds(body);
        if !is_exact {
            found.body.push(Kind::Doubt(Doubt::at("in", self.command).reason()));
        }
        Some(found)
    }

    /// `\let` takes the meaning that its source has now.
    fn copy(&mut self) -> Option<()> {
        let name = self.target()?;
        let is_primitive = self.command.ends_with("let");
        let source = if is_primitive {
            self.expander.tokens.take('=');
            self.expander.tokens.skip_spaces();
            self.expander.tokens.next_inside().map(|item| item.kind)
        } else {
            self.expander.tokens.target()
        };
        let meaning = source.filter(|_| name.name().is_some()).and_then(|source| {
            let meaning = self.meaning_of(source)?;
            if is_primitive { Some(meaning) } else { self.without_shell(meaning) }
        });
        let meaning = meaning.unwrap_or_else(|| self.unknown(None));
        self.assign(name, meaning, self.prefixes.is_global || self.command == "glet");
        Some(())
    }

    fn meaning_of(&self, source: Kind) -> Option<Meaning> {
        if let Some(meaning) = self.expander.scopes.meaning(&source) {
            return Some(meaning.clone());
        }
        match source.name().map(|name| &**name) {
            // A name is undefined so that a package may define it anew.
            Some("relax" | "undefined" | "@undefined") => None,
            Some(name) => Some(Meaning::Alias(Kind::Frozen(name.into()))),
            None => {
                matches!(source, Kind::Char(_) | Kind::Paragraph).then_some(Meaning::Alias(source))
            }
        }
    }

    fn without_shell(&self, meaning: Meaning) -> Option<Meaning> {
        match &meaning {
            Meaning::Macro(found)
                if let [inner @ Kind::Command(name)] = &found.body[..]
                    && name.len() > 1
                    && name.ends_with(' ') =>
            {
                self.expander.scopes.meaning(inner).cloned()
            }
            _ => Some(meaning),
        }
    }

    /// `\newif\ifx` also defines `\xtrue` and `\xfalse`.
    fn switch(&mut self) -> Option<()> {
        let name = self.target()?;
        let stem = name.name()?.get(2..)?;
        let value = |truth: &str| Kind::Frozen(format!("if{truth}").into());
        for truth in ["true", "false"] {
            let body = vec![Kind::Frozen("let".into()), name.clone(), value(truth)];
            let setter = Kind::Command(format!("{stem}{truth}").into());
            self.expander.assign(setter, Macro::new(0, body).into(), false);
        }
        self.expander.assign(name, Meaning::Alias(value("false")), false);
        Some(())
    }

    /// ``\catcode`\|=13`` may make a character print anything.
    fn code(&mut self) -> Option<()> {
        let tokens = &mut self.expander.tokens;
        let c = if tokens.take('`').is_some() {
            match tokens.next_inside()?.kind {
                Kind::Char(c) => c,
                other => other.name()?.chars().next()?,
            }
        } else {
            let radix = if tokens.take('"').is_some() { 16 } else { 10 };
            let is_digit = |kind: &Kind| matches!(kind, Kind::Char(c) if c.is_digit(radix));
            let digits = Vec::from_iter(std::iter::from_fn(|| tokens.next_if(is_digit)));
            char::from_u32(u32::from_str_radix(&tokens::text(&digits), radix).ok()?)?
        };
        // Packages set and reset these, to be sure of their usual sense.
        if !"@&^_".contains(c) {
            let doubt = Doubt::at("by", self.command);
            self.expander.touch(Kind::Char(c), doubt, self.prefixes.is_global);
        }
        Some(())
    }

    /// `\newunicodechar{□}{…}` and `\DeclareUnicodeCharacter{25A1}{…}`.
    fn character(&mut self) -> Option<()> {
        let text = tokens::text(&self.expander.tokens.argument()?);
        let c = match self.command {
            "newunicodechar" => text.chars().next()?,
            _ => char::from_u32(u32::from_str_radix(text.trim(), 16).ok()?)?,
        };
        let body = self.body()?;
        self.expander.assign(Kind::Char(c), Macro::new(0, body).into(), false);
        Some(())
    }

    /// `\newcommand` and its kin.
    fn latex(&mut self) -> Option<()> {
        let name = self.target()?;
        let parameters = self.parameters();
        let body = self.body();
        self.install(name, parameters, body);
        Some(())
    }

    fn environment(&mut self) -> Option<()> {
        self.expander.tokens.take('*');
        let name = self.expander.name_argument();
        let parameters = self.parameters();
        let mut begin = self.body()?;
        let end = if !self.command.ends_with("Environ") {
            self.body()
        } else if let Some(position) = begin.iter().position(|kind| kind.is("BODY")) {
            Some(begin.drain(position..).skip(1).collect())
        } else {
            begin = vec![Kind::Frozen("comment".into())];
            Some(Vec::new())
        };
        let name = name.ok()?;
        self.install(Kind::Command(format!("end{name}").into()), Some(Vec::new()), end);
        self.install(Kind::Command(name.into()), parameters, Some(begin));
        Some(())
    }

    /// `None` for arguments of a kind that is not followed.
    fn parameters(&mut self) -> Option<Vec<Parameter>> {
        let tokens = &mut self.expander.tokens;
        if self.command.contains("Document") {
            return specification(&tokens::text(&tokens.argument()?));
        }
        let count =
            tokens.option().map_or(Ok(0), |count| tokens::text(&count).trim().parse::<u8>());
        let default = tokens.option();
        let mut parameters = vec![Parameter::Plain; count.ok().filter(|&it| it <= 9)?.into()];
        if let Some(default) = default {
            *parameters.first_mut()? = Parameter::Optional(tokens::kinds(default));
        }
        Some(parameters)
    }

    fn install(&mut self, name: Kind, parameters: Option<Vec<Parameter>>, body: Option<Vec<Kind>>) {
        let Some(word) = name.name().cloned() else { return };
        let lower = self.command.to_ascii_lowercase();
        let is_defined = self.expander.scopes.meaning(&name).is_some();
        if lower.starts_with("provide") && (is_defined || vocabulary::is_predefined(&word)) {
            return;
        }
        let mut found = match (parameters, body) {
            (Some(parameters), Some(body)) => Macro { parameters, body, ..Macro::default() },
            (_, body) => {
                let meaning = self.unknown(body.map(|body| Macro::new(0, body)));
                return self.expander.assign(name, meaning, false);
            }
        };
        let has_option = matches!(found.parameters.first(), Some(Parameter::Optional(_)));
        let shell = [lower.ends_with("robustcommand"), has_option, lower.contains("document")];
        found.is_robust = shell.contains(&true) || lower.ends_with("cmd") || lower.ends_with("tor");
        if let Some(position) = shell.iter().rposition(|&has| has) {
            let inner = Kind::Command(format!("{word}{}", INNER[position]).into());
            let outer = Macro::new(0, vec![inner.clone()]);
            self.expander.assign(inner, std::mem::replace(&mut found, outer).into(), false);
        }
        // LaTeX refuses to make a name new twice, unless a group has ended that we did not see.
        let meaning = match self.expander.scopes.own_meaning(&name) {
            Some(Meaning::Macro(old)) if lower.starts_with("new") && **old != found => {
                Meaning::unknown(Doubt::at("a second time, by", self.command), [found.into()])
            }
            _ => found.into(),
        };
        self.expander.assign(name, meaning, false);
    }
}

fn is_doubt(kind: &Kind) -> bool {
    matches!(kind, Kind::Doubt(_) | Kind::Endless(_))
}

/// The arguments of a document command, if each is `m` or `O{default}`.
fn specification(mut text: &str) -> Option<Vec<Parameter>> {
    let mut parameters = Vec::new();
    loop {
        text = text.trim_start_matches([' ', '+']);
        if text.is_empty() {
            return Some(parameters);
        }
        if let Some(rest) = text.strip_prefix('m') {
            parameters.push(Parameter::Plain);
            text = rest;
        } else {
            let (default, rest) = crate::syntax::line::latex::argument(text.strip_prefix('O')?);
            parameters.push(Parameter::Optional(tokens::of(default)));
            text = rest;
        }
    }
}

//! A LaTeX manuscript: finds its mathematics.

use super::inputs::{Inputs, Load};
use super::macros::{self, Macro, Macros};
use super::mathematics::Mathematics;
use super::scopes::Opener;
use super::stream::Stream;
use super::tokens::{Item, Kind, Place, Word};
use super::{prose, vocabulary};
use crate::syntax::line::latex;
use crate::syntax::line::signs::Sign;

const FIGURE: &str = "part of a derivation or a drawing";
const UNCLOSED: &str = "its mathematics is not closed";
const STRAY: &str = "it stands in mathematics that an unknown command or environment has opened";

pub struct Manuscript {
    pub paths: Vec<String>,
    pub mathematics: Vec<Mathematics>,
    pub macros: Macros,
    /// On the files and the text that were not read.
    pub notes: Vec<String>,
}

/// Whether a text is surely a manuscript, and no list of formulas.
pub fn recognises(text: &str) -> bool {
    let starts = [
        r"\documentclass",
        r"\begin{document}",
        r"\chapter",
        r"\section",
        r"\subsection",
        r"\newcommand",
        r"\def\",
    ];
    text.lines().any(|line| starts.iter().any(|start| line.trim_start().starts_with(start)))
}

/// What sets the mathematics.
#[derive(Clone, Copy, PartialEq)]
pub enum Engine {
    Tex,
    /// MathJax and its kin, in which a definition outlives its piece of mathematics.
    Web,
}

/// What ends a piece of mathematics.
#[derive(PartialEq)]
enum Closer {
    /// `$` or `\)`.
    Inline,
    /// `$$` or `\]`.
    Display,
    /// `\end{name}` or `\endname`.
    Environment(Word),
}

/// What a token does to the piece of mathematics that is being read.
enum Effect {
    Continues,
    Closes,
    /// It shows that the piece was never closed.
    Breaks,
}

struct Scanner<'l> {
    stream: Stream,
    inputs: Inputs<'l>,
    engine: Engine,
    found: Vec<Mathematics>,
    /// The words since the last piece of mathematics.
    words: String,
    has_ended: bool,
}

pub fn read(
    path: &str,
    text: &str,
    engine: Engine,
    macros: &Macros,
    load: Load<'_>,
) -> Result<Manuscript, String> {
    let mut scanner = Scanner {
        stream: Stream::new(macros, text),
        inputs: Inputs::new(path, text.len(), load),
        engine,
        found: Vec::new(),
        words: String::new(),
        has_ended: false,
    };
    let job = std::path::Path::new(path).file_stem().unwrap_or_default().to_string_lossy();
    let job = Macro::new(0, job.chars().map(Kind::Char).collect());
    scanner.stream.expander.assign(Kind::Command("jobname".into()), job.into(), true);
    if [".sty", ".cls"].iter().any(|extension| path.ends_with(extension)) {
        scanner.stream.expander.tokens.set_package();
    }
    scanner.inputs.follow_root(text, &mut scanner.stream);
    while let Some(item) = scanner.next() {
        scanner.step(&item);
    }
    let Scanner { stream: Stream { expander, .. }, mut inputs, found, .. } = scanner;
    inputs.check_limits()?;
    if expander.is_exhausted() {
        return Err(macros::exhausted());
    }
    expander.losses.iter().for_each(|(place, loss)| inputs.note(*place, loss));
    inputs.notes.dedup();
    Ok(Manuscript {
        paths: inputs.paths,
        mathematics: prose::read(found),
        macros: expander.scopes.into_macros(),
        notes: inputs.notes,
    })
}

impl Scanner<'_> {
    /// The next token, in whichever file.
    fn next(&mut self) -> Option<Item> {
        while !self.has_ended && self.inputs.check_limits().is_ok() {
            let item = self.stream.next()?;
            match &item.kind {
                Kind::EndOfFile => self.inputs.end_file(),
                Kind::End(name) if &**name == "document" => self.end_document(),
                kind if let Some(name) = kind.name()
                    && self.inputs.follow(name, item.place, &mut self.stream) => {}
                _ => return Some(item),
            }
        }
        None
    }

    fn end_document(&mut self) {
        if self.stream.expander.branches.doubt().is_none() {
            self.has_ended = self.inputs.is_in_main_document();
            self.stream.expander.tokens.end_file();
        }
    }

    /// One token of running text.
    fn step(&mut self, item: &Item) {
        let (tokens, place) = (&mut self.stream.expander.tokens, item.place);
        match &item.kind {
            Kind::Char('$') if tokens.next_if(|kind| *kind == Kind::Char('$')).is_some() => {
                self.mathematics(&Closer::Display, place);
            }
            Kind::Char('$') => self.mathematics(&Closer::Inline, place),
            Kind::Char('{' | '}') | Kind::Doubt(_) => {}
            Kind::Char('~') => self.words.push(' '),
            Kind::Char(c) => self.words.push(*c),
            Kind::Begin(name) if vocabulary::is_display(name) => self.display(name, place),
            Kind::Endless(name) => self.inputs.note(place, &macros::overflow(name)),
            kind if let Some(name) = kind.name() => self.command(name, item),
            _ => self.words.push('\n'),
        }
    }

    fn command(&mut self, name: &Word, item: &Item) {
        let (tokens, place) = (&mut self.stream.expander.tokens, item.place);
        match (&**name, vocabulary::sign_of(name)) {
            ("(", _) => self.mathematics(&Closer::Inline, place),
            ("[", _) => self.mathematics(&Closer::Display, place),
            ("ensuremath", _) => {
                let end = Kind::Frozen(")".into()).at(place);
                let argument = tokens.argument().unwrap_or_default();
                tokens.put_back(argument.into_iter().chain([end]));
                self.mathematics(&Closer::Inline, place);
            }
            _ if vocabulary::is_display(name) => self.display(name, place),
            ("item", _) | (_, Some(Sign::Break)) => self.words.push('\n'),
            (" ", _) | (_, Some(Sign::Gap)) => self.words.push(' '),
            ("&", _) => self.words.push('\\'),
            (_, Some(Sign::Nothing)) => {}
            (_, Some(sign)) if sign.is_infix() || matches!(sign, Sign::Prefix(_)) => {
                self.stray(item);
            }
            _ if latex::is_font(name) => {}
            _ => self.words.push('\\'),
        }
    }

    /// A connective in running text shows that we have missed the start of some mathematics.
    fn stray(&mut self, item: &Item) {
        let is_in_figure = self.stream.expander.scopes.is_in_figure();
        let reason = if is_in_figure { FIGURE } else { STRAY };
        let is_same = |last: &mut Mathematics| {
            last.flaw.as_deref() == Some(reason) && last.place(0) == item.place
        };
        let mut piece = self.found.pop_if(is_same).unwrap_or_else(|| self.start(item.place));
        if !piece.text.is_empty() {
            piece.text += &std::mem::take(&mut self.words).replace(['\\', '\n'], "…");
        }
        piece.spoil(reason);
        piece.push(item);
        self.found.push(piece);
    }

    fn start(&mut self, place: Place) -> Mathematics {
        let mut piece = Mathematics::new(place);
        piece.before = std::mem::take(&mut self.words);
        piece
    }

    fn display(&mut self, name: &Word, place: Place) {
        let tokens = &mut self.stream.expander.tokens;
        if ["alignat", "IEEEeqnarray", "empheq"].iter().any(|part| name.contains(part)) {
            tokens.option();
            tokens.argument();
        }
        self.mathematics(&Closer::Environment(name.clone()), place);
    }

    /// Reads a piece of mathematics. As in TeX, it ends with its paragraph or its group at the latest.
    fn mathematics(&mut self, closer: &Closer, place: Place) {
        let mut piece = self.start(place);
        piece.is_display = *closer != Closer::Inline;
        let outside = self.stream.expander.scopes.depth();
        if self.engine == Engine::Tex && !matches!(closer, Closer::Environment(_)) {
            self.stream.open(Opener::Mathematics);
        }
        let (depth, doubts) =
            (self.stream.expander.scopes.depth(), self.stream.expander.branches.doubts());
        let (mut modes, mut asides) = (Modes::default(), Vec::new());
        self.stream.expander.is_math = true;
        let is_closed = loop {
            self.check_surroundings(&mut piece);
            let Some(item) = self.next() else { break false };
            match self.effect(&item, closer, depth) {
                Effect::Continues => {}
                effect => break matches!(effect, Effect::Closes),
            }
            self.stream.expander.is_math = modes.after(&item.kind);
            // Of the branches of a test inside it, none is shown.
            if self.stream.expander.branches.doubts() <= doubts
                || matches!(item.kind, Kind::Doubt(_))
            {
                self.add(&mut piece, &item, &mut asides);
            }
        };
        self.stream.expander.is_math = false;
        self.stream.close_to(outside);
        self.stream.expander.tokens.put_back(asides);
        if !is_closed {
            piece.spoil(UNCLOSED);
        }
        if piece.text.trim().is_empty() {
            self.words = piece.before;
        } else {
            self.found.push(piece);
        }
        if !is_closed {
            self.words.push('\n');
        }
    }

    fn check_surroundings(&self, piece: &mut Mathematics) {
        let expander = &self.stream.expander;
        if piece.flaw.is_some() {
        } else if expander.scopes.is_in_figure() {
            piece.spoil(FIGURE);
        } else if let Some(doubt) = expander.branches.doubt() {
            piece.spoil(doubt.reason());
        }
    }

    /// `depth` is the number of groups that were open at the start of the piece.
    fn effect(&mut self, item: &Item, closer: &Closer, depth: usize) -> Effect {
        let expander = &mut self.stream.expander;
        let (now, kind) = (expander.scopes.depth(), &item.kind);
        let is_dollar = *kind == Kind::Char('$') && now == depth;
        let closes = match closer {
            Closer::Inline => is_dollar || (kind.is(")") && now == depth),
            Closer::Display if is_dollar => {
                if expander.tokens.next_if(|kind| *kind == Kind::Char('$')).is_none() {
                    // The `$$` was empty mathematics in a box, and this `$` starts the next.
                    expander.tokens.put_back([item.clone()]);
                    return Effect::Breaks;
                }
                true
            }
            Closer::Display => {
                kind.is("]") || (now < depth && *kind == Kind::End("equation*".into()))
            }
            Closer::Environment(name) => match kind {
                Kind::End(other) => other == name,
                _ => kind.name().and_then(|it| it.strip_prefix("end")) == Some(name),
            },
        };
        let has_paragraphs =
            matches!(closer, Closer::Environment(name) if name.starts_with("mathpar"));
        if closes {
            Effect::Closes
        } else if now < depth || (*kind == Kind::Paragraph && !has_paragraphs) {
            Effect::Breaks
        } else {
            Effect::Continues
        }
    }

    /// Adds a token to a piece. Text that interrupts the piece goes to `asides`, to be read after it.
    fn add(&mut self, piece: &mut Mathematics, item: &Item, asides: &mut Vec<Item>) {
        let tokens = &mut self.stream.expander.tokens;
        let row_end = || Kind::Frozen("\\".into()).at(item.place);
        match item.kind.name().map_or("", |name| name) {
            // A script keeps the braces.
            "ensuremath" if !piece.text.trim_end().ends_with(['_', '^']) => {
                let argument = tokens.argument().unwrap_or_default();
                tokens.put_back(argument);
            }
            name @ ("intertext" | "shortintertext" | "footnote") => {
                tokens.option();
                asides.push(Kind::Paragraph.at(item.place));
                asides.extend(tokens.group().unwrap_or_default());
                if name != "footnote" {
                    piece.push(&row_end());
                }
            }
            _ if item.kind == Kind::Paragraph => piece.push(&row_end()),
            _ => piece.push(item),
        }
    }
}

/// Whether TeX is in mathematics, or in a box of text inside it.
#[derive(Default)]
struct Modes {
    is_text: bool,
    /// What held outside each open brace.
    outer: Vec<bool>,
    is_box_next: bool,
}

impl Modes {
    /// Whether it is in mathematics after this token.
    fn after(&mut self, kind: &Kind) -> bool {
        match kind {
            Kind::Char('{') => {
                self.outer.push(self.is_text);
                self.is_text |= self.is_box_next;
            }
            Kind::Char('}') => self.is_text = self.outer.pop().unwrap_or_default(),
            Kind::Char('$') if !self.outer.is_empty() => self.is_text = !self.is_text,
            _ => {}
        }
        self.is_box_next = kind.name().is_some_and(|name| vocabulary::sets_text(name));
        !self.is_text
    }
}

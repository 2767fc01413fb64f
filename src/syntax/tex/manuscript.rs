//! A LaTeX manuscript: finds its mathematics, with the macros expanded.

use super::macros::{Expander, Macros};
use super::tokens::{self, Item, Kind, Place, Tokens};
use std::sync::Arc;

/// The most bytes in a manuscript with the files that it reads in.
pub const MOST_BYTES: usize = 16 << 20;
const DISPLAYS: &str = "equation align alignat flalign gather multline eqnarray displaymath math \
                        IEEEeqnarray dmath mathpar";
const VERBATIM: [&str; 6] = ["verbatim", "Verbatim", "comment", "lstlisting", "minted", "alltt"];
/// Mathematics in these is one part of a derivation or of a drawing.
const FIGURES: [&str; 6] = ["prooftree", "tikzpicture", "tikzcd", "forest", "picture", "nd"];
const INFERENCES: [&str; 6] = ["Axiom", "UnaryInf", "BinaryInf", "TrinaryInf", "infer", "Infer"];

/// Gives the path and the text of a file that a manuscript names.
pub type Load<'l> = &'l mut dyn FnMut(&str) -> Option<(String, String)>;

#[derive(Default)]
pub struct Mathematics {
    pub text: String,
    /// The offset at which each line starts.
    places: Vec<(usize, Place)>,
    pub in_figure: bool,
    /// A macro in it that does not end.
    pub endless: Option<Arc<str>>,
}

impl Mathematics {
    pub fn place(&self, offset: usize) -> Place {
        let line = self.places.partition_point(|&(start, _)| start <= offset);
        self.places.get(line.saturating_sub(1)).map_or((0, 1), |&(_, place)| place)
    }

    fn push(&mut self, Item { kind, place }: &Item) {
        if self.places.last().is_none_or(|last| last.1 != *place) {
            self.places.push((self.text.len(), *place));
        }
        if let Kind::Endless(name) = kind {
            self.endless = Some(name.clone());
        }
        tokens::spell(kind, &mut self.text);
    }
}

#[derive(Default)]
pub struct Manuscript {
    pub paths: Vec<String>,
    pub mathematics: Vec<Mathematics>,
    pub macros: Macros,
    /// The files that it reads in, and that were not found.
    pub missing: Vec<String>,
}

/// Whether a text is surely a manuscript, and no list of formulas.
pub fn recognises(text: &str) -> bool {
    let starts = [r"\documentclass", r"\begin{document}", r"\section", r"\newcommand", r"\def\"];
    text.lines().any(|line| starts.iter().any(|start| line.trim_start().starts_with(start)))
}

struct Scanner<'l> {
    expander: Expander,
    found: Manuscript,
    load: Load<'l>,
    bytes: usize,
    /// The open figures and groups, and the groups that were open at the last command for an inference.
    figures: usize,
    depth: usize,
    inference: Option<usize>,
    /// Whether only spaces have come since the last mathematics in a line of text.
    is_adjacent: bool,
}

pub fn read(path: &str, text: &str, macros: &Macros, load: Load<'_>) -> Result<Manuscript, String> {
    let mut scanner = Scanner {
        expander: Expander::new(macros.clone(), Tokens::new(text)),
        found: Manuscript { paths: vec![path.into()], ..Manuscript::default() },
        load,
        bytes: text.len(),
        figures: 0,
        depth: 0,
        inference: None,
        is_adjacent: false,
    };
    while let Some(item) = scanner.expander.next().filter(|_| scanner.bytes <= MOST_BYTES) {
        scanner.step(&item);
    }
    match scanner.bytes <= MOST_BYTES {
        true => Ok(Manuscript { macros: scanner.expander.macros, ..scanner.found }),
        false => Err(format!("the manuscript is past the limit of {} MiB", MOST_BYTES >> 20)),
    }
}

impl Scanner<'_> {
    /// One token of running text.
    fn step(&mut self, item: &Item) {
        let was_adjacent = std::mem::take(&mut self.is_adjacent);
        match (&item.kind, item.name()) {
            (Kind::Char('$'), _) => {
                let tokens = &mut self.expander.tokens;
                let next = tokens.next();
                if next.as_ref().is_some_and(|next| next.kind == Kind::Char('$')) {
                    self.mathematics("$", false);
                    self.expander.tokens.take('$');
                } else {
                    tokens.put_back(Vec::from_iter(next));
                    self.inline("$", was_adjacent);
                }
            }
            (_, Some("(")) => self.inline(r"\)", was_adjacent),
            (_, Some("[")) => self.mathematics(r"\]", false),
            (_, Some("ensuremath")) => {
                let argument = self.expander.tokens.argument();
                let end = Item { kind: Kind::Frozen(")".into()), place: item.place };
                self.expander.tokens.put_back([argument, vec![end]].concat());
                self.inline(r"\)", was_adjacent);
            }
            (_, Some(side @ ("begin" | "end"))) => self.environment(side == "begin"),
            (_, Some("input" | "include" | "subfile")) => self.read_in("tex"),
            (_, Some("usepackage" | "RequirePackage")) => self.read_in("sty"),
            (_, Some("endinput")) => self.expander.tokens.end_file(),
            (_, Some("iffalse")) => self.skip_branch(),
            (_, Some("url" | "href")) => self.expander.tokens.skip_past("}"),
            (_, Some("verb")) => {
                let delimiter = tokens::text(&Vec::from_iter(self.expander.tokens.next()));
                self.expander.tokens.skip_past(&delimiter);
            }
            (_, Some(name)) if INFERENCES.iter().any(|start| name.starts_with(start)) => {
                self.inference = Some(self.depth)
            }
            (Kind::Char('{'), _) => (self.depth, self.is_adjacent) = (self.depth + 1, was_adjacent),
            (Kind::Char('}'), _) => {
                (self.depth, self.is_adjacent) = (self.depth.saturating_sub(1), was_adjacent)
            }
            (Kind::Char(' ' | '\n' | '~'), _) | (_, Some("xspace")) => {
                self.is_adjacent = was_adjacent
            }
            _ => _ = self.inference.take_if(|depth| self.depth <= *depth),
        }
    }

    fn environment(&mut self, begins: bool) {
        let name = tokens::text(&self.expander.tokens.argument());
        let (bare, end) = (name.trim_end_matches('*'), format!("\\end{{{name}}}"));
        match bare {
            "document" if begins => self.expander.leave_groups(),
            "document" => self.expander.tokens.end_file(),
            _ if FIGURES.contains(&bare) && begins => self.figures += 1,
            _ if FIGURES.contains(&bare) => self.figures = self.figures.saturating_sub(1),
            _ if begins && VERBATIM.contains(&bare) => {
                self.expander.tokens.skip_past(&end);
                self.expander.close_group();
            }
            _ if begins && DISPLAYS.split_whitespace().any(|display| display == bare) => {
                if matches!(bare, "alignat" | "IEEEeqnarray") {
                    self.expander.tokens.argument();
                }
                self.mathematics(&end, false);
            }
            _ => {}
        }
    }

    fn read_in(&mut self, extension: &str) {
        let tokens = &mut self.expander.tokens;
        tokens.option();
        let mut name = tokens.argument();
        if let [Item { kind: Kind::Char(_), .. }] = name[..] {
            let is_part = |item: &Item| matches!(item.kind, Kind::Char(c) if !c.is_whitespace());
            name.extend(std::iter::from_fn(|| tokens.next()).take_while(is_part));
        }
        for name in tokens::text(&name).split(',').map(str::trim).rev() {
            match (self.load)(&format!("{name}.{extension}")).or_else(|| (self.load)(name)) {
                // A file that reads itself in would never end.
                Some((path, _)) if self.found.paths.contains(&path) => {}
                Some((path, text)) => {
                    self.bytes += text.len();
                    tokens.read_in(self.found.paths.len(), text);
                    self.found.paths.push(path);
                }
                None if extension == "tex" => self.found.missing.push(name.into()),
                None => {}
            }
        }
    }

    fn skip_branch(&mut self) {
        let mut depth = 1;
        while let Some(item) = self.expander.tokens.next() {
            let is_test =
                |name: &str| name.starts_with("if") && !["iff", "ifthenelse"].contains(&name);
            depth += usize::from(item.name().is_some_and(is_test));
            depth -= usize::from(item.is("fi") || (item.is("else") && depth == 1));
            if depth == 0 {
                return;
            }
        }
    }

    fn inline(&mut self, end: &str, is_adjacent: bool) {
        self.mathematics(end, is_adjacent);
        self.is_adjacent = true;
    }

    /// Collects up to `end`. Mathematics right after other mathematics may be its continuation.
    fn mathematics(&mut self, end: &str, continues: bool) {
        let earlier = self.found.mathematics.pop_if(|_| continues);
        let mut found = earlier.map_or_else(Mathematics::default, |mut earlier| {
            earlier.text.push_str(r"\quad ");
            earlier
        });
        found.in_figure |= self.figures > 0 || self.inference.is_some();
        let (start, mut depth) = (found.text.len(), 0_usize);
        while let Some(item) = self.expander.next() {
            found.push(&item);
            let is = |c: char| item.kind == Kind::Char(c);
            depth = (depth + usize::from(is('{'))).saturating_sub(usize::from(is('}')));
            // TeX ends mathematics at a blank line, so one stray `$` spoils no more than a paragraph.
            if is('\n')
                && end == "$"
                && found.text[start..].ends_with("\n\n")
                && !self.expander.tokens.is_expanding()
            {
                found.text.push('?');
                break;
            }
            let closes = end != "$" || (depth == 0 && is('$'));
            if closes && found.text[start..].ends_with(end) {
                found.text.truncate(found.text.len() - end.len());
                break;
            }
        }
        self.found.mathematics.push(found);
    }
}

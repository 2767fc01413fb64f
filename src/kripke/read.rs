//! Reads a model as `is4 decide` prints one, with any names for its worlds.

use super::KripkeModel;
use crate::formula::{Node, Table};
use crate::model::{self, Frame, MOST_CLOSED_WORLDS};
use crate::syntax::{self, Fault, ParseError};
use crate::text::{printable, shorten};
use is4_check::{Logic, World, WorldId};
use rustc_hash::FxHashMap;

/// In the whole output of `is4 decide`, the model stands between lines that start so.
const HEADING: &str = "countermodel:";
const ENDING: &str = "why it fails";
/// What may stand for the atoms of a world that has none, or of the fallible one.
const NO_ATOMS: [&str; 6] = ["no atom", "no atoms", "∅", "-", "–", "—"];
const EVERY_ATOM: [&str; 4] = ["every atom", "all atoms", "⊥", "false"];
/// A longer spelling comes before one that it starts with.
const ORDER_SIGNS: [&str; 7] = ["<=", "≤", "⩽", "≼", r"\leqslant", r"\leq", r"\le"];
const LONGEST_NAME: usize = 100;

#[derive(Clone, Copy, PartialEq)]
enum Word {
    Name,
    Reaches,
    Below,
}

struct Reader<'t> {
    text: &'t str,
    table: Table,
    names: Vec<&'t str>,
    positions: FxHashMap<&'t str, usize>,
    worlds: Vec<World>,
    /// Whether each world has had a line of its own.
    is_described: Vec<bool>,
    root: Option<usize>,
    fallible: Option<usize>,
}

impl KripkeModel {
    /// Reads a line for each world, with its true atoms, and lines of edges. R and ≤ are closed as
    /// `logic` asks.
    ///
    /// ```
    /// use is4::{KripkeModel, Logic};
    ///
    /// let model = KripkeModel::read("a (root): p\n b: p\n c: q\n a <= b, b R c", Logic::IS4)?;
    /// assert!(model.faults().is_empty());
    /// assert_eq!(model.forcing(&"<>q".parse()?), [1, 2]);
    /// # Ok::<(), is4::ParseError>(())
    /// ```
    pub fn read(text: &str, logic: Logic) -> Result<Self, ParseError> {
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        let (table, names, positions, worlds, is_described) = Default::default();
        let mut reader = Reader {
            text,
            table,
            names,
            positions,
            worlds,
            is_described,
            root: None,
            fallible: None,
        };
        let lines: Vec<&str> = text.split(['\n', '\r']).map(content).collect();
        let start = lines.iter().position(|line| line.starts_with(HEADING)).map_or(0, |at| at + 1);
        for line in lines[start..].iter().take_while(|line| !line.starts_with(ENDING)) {
            reader.line(line).map_err(|fault| fault.locate(text, Default::default()))?;
        }
        let mut model =
            reader.finish(logic).map_err(|fault| fault.locate(text, Default::default()))?;
        model.notes.extend(logic_note(&lines[..start], logic));
        Ok(model)
    }
}

/// A line without its comment and its margins.
fn content(line: &str) -> &str {
    line.split('#').next().unwrap_or(line).trim()
}

/// The output of `is4 decide` names its logic, unless that is IS4.
fn logic_note(heading: &[&str], logic: Logic) -> Option<String> {
    let named =
        heading.iter().find_map(|line| line.strip_prefix("logic:")?.split_whitespace().next());
    let found = if heading.is_empty() { logic } else { named.unwrap_or("IS4").parse().ok()? };
    (found != logic).then(|| format!("the model was found in {found}, and is read in {logic}"))
}

impl<'t> Reader<'t> {
    /// `part` is a slice of the text.
    fn fault(&self, part: &str, message: impl Into<String>) -> Fault {
        Fault::new(part.as_ptr().addr() - self.text.as_ptr().addr(), message)
    }

    fn line(&mut self, line: &'t str) -> Result<(), Fault> {
        for part in line.split(';').map(str::trim).filter(|part| !part.is_empty()) {
            match part.split_once(':') {
                Some((head, atoms)) => self.describe(head.trim(), atoms.trim())?,
                None => part.split(',').try_for_each(|chain| self.chain(chain.trim()))?,
            }
        }
        Ok(())
    }

    fn world(&mut self, name: &'t str) -> Result<usize, Fault> {
        if let Some(&world) = self.positions.get(name) {
            return Ok(world);
        }
        let is_stray = |c: char| c.is_whitespace() || "()<>=≥→⊃,".contains(c);
        if name.is_empty() || name == "R" || name.contains(is_stray) || printable(name) != name {
            let found =
                if name.is_empty() { "nothing".into() } else { format!("`{}`", shorten(name, 40)) };
            return Err(self
                .fault(name, format!("expected the name of a world, found {found}"))
                .hint("write a world as `a: p, q`, and edges as `a R b, a <= c`"));
        }
        if name.chars().count() > LONGEST_NAME {
            return Err(self
                .fault(name, format!("the name is past the limit of {LONGEST_NAME} characters")));
        }
        if self.worlds.len() == MOST_CLOSED_WORLDS {
            return Err(self.fault(
                name,
                format!("the model is past the limit of {MOST_CLOSED_WORLDS} worlds"),
            ));
        }
        self.positions.insert(name, self.names.len());
        self.names.push(name);
        self.worlds.push(World::default());
        self.is_described.push(false);
        Ok(self.names.len() - 1)
    }

    /// `a (root): p, q`
    fn describe(&mut self, head: &'t str, atoms: &'t str) -> Result<(), Fault> {
        let (name, marks) = head.split_at(head.find('(').unwrap_or(head.len()));
        let world = self.world(name.trim_end())?;
        if std::mem::replace(&mut self.is_described[world], true) {
            return Err(
                self.fault(head, format!("the world `{}` has a line already", self.names[world]))
            );
        }
        let is_separator = |c: char| c.is_whitespace() || "(),{}".contains(c);
        for mark in marks.split(is_separator).filter(|mark| !mark.is_empty()) {
            self.mark(world, mark, &mark.to_lowercase())?;
        }
        let phrase = atoms.to_lowercase();
        if EVERY_ATOM.contains(&phrase.as_str()) {
            return self.mark(world, atoms, "fallible");
        }
        if NO_ATOMS.contains(&phrase.as_str()) {
            return Ok(());
        }
        // Braces may enclose the whole list. Others belong to an index.
        let atoms = atoms.strip_prefix('{').and_then(|it| it.strip_suffix('}')).unwrap_or(atoms);
        for atom in atoms.split(|c: char| c.is_whitespace() || c == ',').filter(|it| !it.is_empty())
        {
            let formula = syntax::parse(atom).ok().filter(|it| it.table.is_atom(it.goal));
            let formula = formula.ok_or_else(|| {
                self.fault(atom, format!("expected an atom, found `{}`", shorten(atom, 40))).hint(
                    "list the atoms that are true at the world; edges go on a line of their own",
                )
            })?;
            let atom = self.table.adopt(&formula);
            self.worlds[world].left.push(atom);
        }
        Ok(())
    }

    fn mark(&mut self, world: usize, place: &str, mark: &str) -> Result<(), Fault> {
        let earlier = match mark {
            "root" => self.root.replace(world),
            "fallible" => self.fallible.replace(world),
            _ => {
                let found = shorten(place, 40);
                return Err(
                    self.fault(place, format!("expected `root` or `fallible`, found `{found}`"))
                );
            }
        };
        match earlier.filter(|&earlier| earlier != world) {
            Some(earlier) => {
                let name = self.names[earlier];
                Err(self.fault(
                    place,
                    format!("only one world can be marked `{mark}`, and `{name}` is"),
                ))
            }
            None => Ok(()),
        }
    }

    /// `a R b <= c`
    fn chain(&mut self, chain: &'t str) -> Result<(), Fault> {
        let mut words = words(chain).into_iter();
        let Some((first, _)) = words.next() else { return Ok(()) };
        if first.contains('(') || chain.ends_with(')') {
            return self.describe(chain, "");
        }
        let mut from = self.world(first)?;
        if words.len() == 0 {
            let message = format!("expected `:`, `R` or `<=` after `{first}`");
            let hint =
                format!("a world without atoms is `{first}:`, and R needs a space on each side");
            return Err(self.fault(&chain[chain.len()..], message).hint(hint));
        }
        while let Some((sign, word)) = words.next() {
            if word == Word::Name {
                return Err(self
                    .fault(sign, format!("expected `R` or `<=`, found `{}`", shorten(sign, 40))));
            }
            let to = self.world(words.next().map_or(&chain[chain.len()..], |(name, _)| name))?;
            let World { r, le, .. } = &mut self.worlds[from];
            if word == Word::Reaches { r } else { le }.push(WorldId::new(to));
            from = to;
        }
        Ok(())
    }

    fn finish(mut self, logic: Logic) -> Result<KripkeModel, Fault> {
        if self.worlds.is_empty() {
            return Err(Fault::new(0, "expected a world, such as `a: p, q`"));
        }
        if let Some(fallible) = self.fallible {
            let falsum = self.table.add(Node::False);
            self.worlds[fallible].left.push(falsum);
            self.worlds[fallible].r.push(WorldId::new(fallible));
        }
        let worlds = model::translated(&self.table, &self.worlds, &self.table);
        let undescribed =
            self.names.iter().zip(&self.is_described).filter(|(_, described)| !**described);
        let undescribed: Vec<&str> = undescribed.map(|(name, _)| *name).collect();
        // A bare frame has no such line at all. Elsewhere it may be a slip in a name.
        let is_doubtful = !undescribed.is_empty() && undescribed.len() < worlds.len();
        let note = || {
            format!(
                "no line lists the atoms of {}, so none holds there",
                shorten(&undescribed.join(", "), 200)
            )
        };
        Ok(KripkeModel {
            names: self.names.iter().map(|&name| name.into()).collect(),
            frame: Frame::new(logic, &self.table, &worlds),
            root: self.root.unwrap_or(0),
            notes: is_doubtful.then(note).into_iter().collect(),
            table: self.table,
            worlds,
        })
    }
}

/// Each word of a chain of edges, with its text. A sign for ≤ needs no space around it.
fn words(chain: &str) -> Vec<(&str, Word)> {
    let sign_at = |text: &str| ORDER_SIGNS.into_iter().find(|sign| text.starts_with(sign));
    let mut words = Vec::new();
    for mut rest in chain.split_whitespace() {
        while !rest.is_empty() {
            let next_sign =
                || rest.char_indices().map(|(at, _)| at).find(|&at| sign_at(&rest[at..]).is_some());
            let length = sign_at(rest).map(str::len).or_else(next_sign).unwrap_or(rest.len());
            let (word, after) = rest.split_at(length);
            let kind = match word {
                "R" => Word::Reaches,
                _ if sign_at(word).is_some() => Word::Below,
                _ => Word::Name,
            };
            words.push((word, kind));
            rest = after;
        }
    }
    words
}

//! What the figure of a model shows: its shape, and the name and the true atoms of each world.

use super::picture::LEADING;
use super::subject::Subject;
use crate::formula::Node;
use crate::model::{Shape, fallible};
use crate::render::abbreviate::checked_name;
use crate::render::style::RenderError;
use crate::render::typography::{fill, indexed, width, with_commas, words};
use crate::text::shorten;
use is4_check::{Logic, WorldId};
use std::collections::BTreeSet;

/// The most lines in the box of a world.
pub const MOST_LINES: usize = 100;
const MOST_NAME_CHARACTERS: usize = 40;
/// A line of atoms takes three letters, and more where the box would become too tall.
const LEAST_LINE_WIDTH: f64 = 34.0;
const WIDEST_LINE: f64 = 420.0;
/// How many times as wide as high a full box should be.
const PROPORTION: f64 = 1.8;

pub struct Diagram {
    pub logic: Logic,
    pub shape: Shape,
    /// The name of each world, as the text of a figure.
    pub names: Vec<String>,
    pub root: Option<usize>,
    pub fallible: Option<usize>,
}

impl Diagram {
    pub fn new(subject: &Subject<'_>) -> Self {
        let Subject { logic, model, names, goal, .. } = *subject;
        let name = |world: usize| match names {
            Some(names) => typeset(&names[world]),
            None => indexed('w', world),
        };
        Self {
            logic,
            shape: Shape::new(logic, model),
            names: (0..model.worlds.len()).map(name).collect(),
            root: goal.map(|_| model.root.index()),
            fallible: subject.fallible(),
        }
    }

    /// The name of each world, and below it its true atoms. The fallible world has just ⊥.
    pub fn atom_labels(&self, subject: &Subject<'_>) -> Result<Vec<Vec<String>>, RenderError> {
        let mut labels = Vec::new();
        for (world, name) in self.names.iter().enumerate() {
            let atoms = if self.fallible == Some(world) {
                vec!["⊥".into()]
            } else {
                let atoms = subject.true_atoms(world).into_iter();
                atoms.map(|atom| checked_name(atom).map(String::from)).collect::<Result<_, _>>()?
            };
            let lines = [vec![name.clone()], in_a_block(with_commas(atoms))].concat();
            if lines.len() > MOST_LINES {
                return Err(RenderError::TooLarge(format!(
                    "a world's atoms take more than {MOST_LINES} lines. Try a smaller formula"
                )));
            }
            labels.push(lines);
        }
        Ok(labels)
    }
}

impl Subject<'_> {
    pub(super) fn fallible(&self) -> Option<usize> {
        fallible(self.table, &self.model.worlds).map(WorldId::index)
    }

    pub(super) fn true_atoms(&self, world: usize) -> BTreeSet<&str> {
        let name = |&id| match self.table[id] {
            Node::Atom(name) => Some(self.table.name(name)),
            _ => None,
        };
        self.model.worlds[world].left.iter().filter_map(name).collect()
    }
}

/// Lines that make a compact box.
fn in_a_block(items: Vec<String>) -> Vec<String> {
    let widths = || items.iter().map(|item| width(item));
    let area = widths().sum::<f64>() * LEADING;
    let most = widths().fold((PROPORTION * area).sqrt().max(LEAST_LINE_WIDTH), f64::max);
    fill(items, most.min(WIDEST_LINE))
}

/// A user's name for a world. A letter, perhaps with an index or primes, is set as mathematics.
fn typeset(name: &str) -> String {
    let mut characters = name.chars();
    let (Some(letter), rest) = (characters.next(), characters.as_str()) else { return words(name) };
    let digits = rest.strip_prefix('_').unwrap_or(rest);
    match digits.parse::<u16>() {
        _ if !letter.is_ascii_alphabetic() => words(&shorten(name, MOST_NAME_CHARACTERS)),
        Ok(index) if index.to_string() == digits => indexed(letter, index.into()),
        _ if rest.len() <= 3 && rest.chars().all(|c| c == '\'') => name.into(),
        _ => words(&shorten(name, MOST_NAME_CHARACTERS)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_name_that_reads_as_mathematics_is_set_so() {
        let names = ["a", "x''", "w12", "v_3", "w01", "top", "7", r"a\end{x}"];
        let expected = ["a", "x''", "w₁₂", "v₃", "«w01»", "«top»", "«7»", r"«a\end{x}»"];
        assert_eq!(names.map(typeset), expected);
    }
}

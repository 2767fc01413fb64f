//! The names of labels. A new label gets a letter, and a copy its original's letter with a prime.

use crate::certificate::Labels;
use crate::formula::Table;
use crate::render::typography::{indexed, primes};
use is4_check::Label;
use std::collections::BTreeMap;

const LETTERS: [char; 8] = ['x', 'y', 'z', 'u', 'v', 'w', 's', 't'];
/// With fewer letters than this, indices would be harder to read than a label named as an atom is.
const FEWEST_LETTERS: usize = 3;

/// The names on one branch. A label is named when a line first needs it, so no name is skipped.
#[derive(Clone)]
pub struct Names {
    /// `None` if labels go by their numbers.
    letters: Option<Vec<char>>,
    /// By the first label of each line of copies: the number of its letter, and how many have a name.
    lines: BTreeMap<Label, (usize, usize)>,
    given: BTreeMap<Label, String>,
}

impl Names {
    pub fn numbers() -> Self {
        Self { letters: None, lines: BTreeMap::new(), given: BTreeMap::new() }
    }

    /// With the letters that name no atom.
    pub fn letters(table: &Table) -> Self {
        let is_free = |letter: &char| !table.has_atom(&letter.to_string());
        let free: Vec<char> = LETTERS.into_iter().filter(is_free).collect();
        let letters = if free.len() < FEWEST_LETTERS { LETTERS.into() } else { free };
        Self { letters: Some(letters), ..Self::numbers() }
    }

    pub fn of(&mut self, label: Label, labels: &Labels) -> String {
        let Some(letters) = &self.letters else { return label.to_string() };
        let name = self.given.entry(label).or_insert_with(|| {
            let pasts = std::iter::successors(Some(label), |&label| labels[label].past);
            let first = pasts.last().expect("the line starts with the label itself");
            let unused = self.lines.len();
            let (number, count) = self.lines.entry(first).or_insert((unused, 0));
            let (letter, round) = (letters[*number % letters.len()], *number / letters.len());
            let stem = if round == 0 { letter.into() } else { indexed(letter, round) };
            *count += 1;
            stem + &primes(*count - 1)
        });
        name.clone()
    }
}

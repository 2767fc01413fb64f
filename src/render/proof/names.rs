//! The names of labels. A new label gets a letter, and a copy its original's letter with a prime.

use crate::certificate::Labels;
use crate::formula::Table;
use crate::render::typography::{indexed, primes};
use is4_check::Label;

const LETTERS: [char; 8] = ['x', 'y', 'z', 'u', 'v', 'w', 's', 't'];

/// The letters that name no atom, or all if that leaves too few.
pub fn letters(table: &Table) -> Vec<char> {
    let free: Vec<char> =
        LETTERS.into_iter().filter(|it| !table.has_atom(&it.to_string())).collect();
    if free.len() < 3 { LETTERS.into() } else { free }
}

pub enum Names<'l> {
    Numbers,
    /// For each label, the number of its letter and of its primes.
    Letters(&'l [char], Vec<(usize, usize)>),
}

impl<'l> Names<'l> {
    pub fn lettered(letters: &'l [char], labels: &Labels) -> Self {
        let (mut names, mut copies): (Vec<(usize, usize)>, Vec<usize>) = Default::default();
        for label in labels.since(0) {
            let letter = labels[label].past.map_or(copies.len(), |past| names[past.index()].0);
            match copies.get_mut(letter) {
                Some(count) => *count += 1,
                None => copies.push(0),
            }
            names.push((letter, copies[letter]));
        }
        Self::Letters(letters, names)
    }

    pub fn of(&self, label: Label) -> String {
        let Self::Letters(letters, names) = self else { return label.to_string() };
        let (number, copy) = names[label.index()];
        let (letter, round) = (letters[number % letters.len()], number / letters.len());
        (if round == 0 { letter.into() } else { indexed(letter, round) }) + &primes(copy)
    }
}

//! The subderivations that occur more than once, line for line.

use super::lines::Line;
use crate::certificate::ends_in_preorder;
use rustc_hash::FxHashMap;

/// A shorter derivation is quicker to read again than to look up.
const FEWEST_SHARED_LINES: usize = 6;

/// The shape of one derivation. A line is known by its position in pre-order.
pub struct Repeats<'l> {
    lines: &'l [Line],
    /// Where the derivation of each line ends.
    pub ends: Vec<usize>,
    /// For each line, a number that it shares with just the lines that have the same derivation.
    kinds: Vec<usize>,
    /// For each of those numbers, how often it is a premise if no derivation is printed twice.
    uses: Vec<usize>,
}

impl<'l> Repeats<'l> {
    pub fn of(lines: &'l [Line]) -> Self {
        let ends = ends_in_preorder(lines, |line| line.premises);
        let mut this = Self { lines, ends, kinds: vec![0; lines.len()], uses: Vec::new() };
        let mut known: FxHashMap<(&Line, Vec<usize>), usize> = FxHashMap::default();
        for (position, line) in lines.iter().enumerate().rev() {
            let above = Vec::from_iter(this.premises(position).iter().map(|&it| this.kinds[it]));
            this.kinds[position] = *known.entry((line, above)).or_insert_with_key(|(_, above)| {
                above.iter().for_each(|&kind| this.uses[kind] += 1);
                this.uses.push(0);
                this.uses.len() - 1
            });
        }
        this
    }

    pub fn premises(&self, position: usize) -> Vec<usize> {
        match self.lines[position].premises {
            0 => vec![],
            1 => vec![position + 1],
            _ => vec![position + 1, self.ends[position + 1]],
        }
    }

    pub fn are_same(&self, first: usize, second: usize) -> bool {
        self.kinds[first] == self.kinds[second]
    }

    /// Whether two derivations have the same rules in the same places, as symmetric cases have.
    pub fn are_alike(&self, first: usize, second: usize) -> bool {
        let rules = |root: usize| self.lines[root..self.ends[root]].iter().map(|line| &line.rule);
        rules(first).eq(rules(second))
    }

    /// The number of uses of a derivation, if it is worth printing once for them all.
    pub fn shared(&self, position: usize) -> Option<usize> {
        let uses = self.uses[self.kinds[position]];
        (uses > 1 && self.ends[position] - position >= FEWEST_SHARED_LINES).then_some(uses)
    }
}

//! The subderivations that occur more than once, line for line.

use super::lines::Line;
use crate::certificate::ends_in_preorder;
use rustc_hash::FxHashMap;

/// A shorter derivation is quicker to read again than to look up.
const FEWEST_SHARED_LINES: usize = 6;
/// A shorter one takes no more room than the word that it is similar to another.
const FEWEST_OMITTED_LINES: usize = 3;

/// How the derivations of a line's premises compare.
#[derive(Clone, Copy)]
pub enum Fork {
    /// They have the same rules in the same places.
    Symmetric,
    /// Each is long enough to be a part.
    Equal,
    /// One is short or shared, or there are not two.
    Unequal,
}

/// The shape of one derivation. A line is known by its position in pre-order.
pub struct Repeats<'l> {
    lines: &'l [Line],
    /// Where the derivation of each line ends.
    pub ends: Vec<usize>,
    /// For each line, a number that it shares with just the lines that have the same derivation.
    kinds: Vec<usize>,
    /// For each of those numbers, how often it is a premise if no derivation is printed twice.
    uses: Vec<usize>,
    /// Whether every case that echoes another is left out, so that it uses nothing.
    pub drops_echoes: bool,
}

impl<'l> Repeats<'l> {
    pub fn of(lines: &'l [Line]) -> Self {
        let ends = ends_in_preorder(lines, |line| line.premises);
        let mut this = Self {
            lines,
            ends,
            kinds: vec![0; lines.len()],
            uses: Vec::new(),
            drops_echoes: false,
        };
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

    /// The same with all echoes left out, if then some derivation is no longer shared.
    pub fn without_echoes(&self) -> Option<Self> {
        let mut uses = vec![0; self.uses.len()];
        let mut position = 1;
        while position < self.lines.len() {
            if self.echoes(position) {
                position = self.ends[position];
                continue;
            }
            let kind = self.kinds[position];
            uses[kind] += 1;
            position = if uses[kind] == 1 { position + 1 } else { self.ends[position] };
        }
        let (ends, kinds) = (self.ends.clone(), self.kinds.clone());
        let lean = Self { lines: self.lines, ends, kinds, uses, drops_echoes: true };
        let is_freed = |line: usize| self.shared(line).is_some() && lean.shared(line).is_none();
        (0..self.lines.len()).any(is_freed).then_some(lean)
    }

    pub fn premises(&self, position: usize) -> Vec<usize> {
        match self.lines[position].premises {
            0 => vec![],
            1 => vec![position + 1],
            _ => vec![position + 1, self.ends[position + 1]],
        }
    }

    /// One for each line. Only the first split into equal cases shapes the figure, not those inside them.
    pub fn forks(&self) -> Vec<Fork> {
        let mut forks = Vec::new();
        let mut end_of_cases = 0;
        for position in 0..self.lines.len() {
            let mut fork = self.fork(position);
            if matches!(fork, Fork::Equal) && position < end_of_cases {
                fork = Fork::Unequal;
            } else if matches!(fork, Fork::Equal) {
                end_of_cases = self.ends[position];
            }
            forks.push(fork);
        }
        forks
    }

    fn fork(&self, position: usize) -> Fork {
        let is_case = |premise: usize| self.is_long(premise) && self.shared(premise).is_none();
        match self.premises(position)[..] {
            [first, second] if self.are_alike(first, second) => Fork::Symmetric,
            [first, second] if is_case(first) && is_case(second) => Fork::Equal,
            _ => Fork::Unequal,
        }
    }

    fn is_long(&self, position: usize) -> bool {
        self.ends[position] - position >= FEWEST_SHARED_LINES
    }

    pub fn are_same(&self, first: usize, second: usize) -> bool {
        self.kinds[first] == self.kinds[second]
    }

    /// Whether two derivations have the same rules in the same places, as symmetric cases have.
    fn are_alike(&self, first: usize, second: usize) -> bool {
        let rules = |root: usize| self.lines[root..self.ends[root]].iter().map(|line| &line.rule);
        rules(first).eq(rules(second))
    }

    /// Whether a reader can tell the second derivation from the first: they differ, line for line, only
    /// in the names of atoms and labels.
    fn are_similar(&self, first: usize, second: usize) -> bool {
        let skeletons = |root: usize| self.lines[root..self.ends[root]].iter().map(skeleton);
        self.are_alike(first, second) && skeletons(first).eq(skeletons(second))
    }

    /// Whether a line is a first premise, and the derivation of the second is similar to its own.
    pub fn is_echoed(&self, first: usize) -> bool {
        let is_first = first > 0 && self.lines[first - 1].premises == 2;
        let second = self.ends[first];
        is_first && second - first >= FEWEST_OMITTED_LINES && self.are_similar(first, second)
    }

    /// Whether a line is such a second premise.
    pub fn echoes(&self, second: usize) -> bool {
        let first = second.saturating_sub(self.ends[second] - second);
        self.ends[first] == second && self.is_echoed(first)
    }

    /// The number of uses of a derivation, if it is worth printing once for them all.
    pub fn shared(&self, position: usize) -> Option<usize> {
        let uses = self.uses[self.kinds[position]];
        (uses > 1 && self.is_long(position)).then_some(uses)
    }
}

/// The sequent of a line without its atoms and labels.
fn skeleton(line: &Line) -> String {
    line.sequent.join(" ").replace(|c: char| c.is_ascii_alphanumeric() || c == '_' || c == '\'', "")
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Two chains of six lines over one root. They differ only in the rule and the sequent of their tops.
    fn cases(first: (&str, &str), second: (&str, &str)) -> Vec<Line> {
        let line = |(rule, sequent): (&str, &str), premises| Line {
            rule: rule.into(),
            lemma: None,
            is_double: false,
            premises,
            sequent: vec![sequent.into()],
        };
        let chain = |top| (0..5).map(|_| line(("□•", "x:□a"), 1)).chain([line(top, 0)]);
        [line(("∨•", "x:a ∨ b"), 2)].into_iter().chain(chain(first)).chain(chain(second)).collect()
    }

    #[test]
    fn derivations_are_similar_only_if_they_differ_in_nothing_but_atoms_and_labels() {
        let judged = |second| {
            let lines = cases(("id", "x:◇p, x:ℱ₁"), second);
            let repeats = Repeats::of(&lines);
            (repeats.shared(7), repeats.echoes(7), repeats.are_alike(1, 7))
        };
        assert_eq!(judged(("id", "x:◇p, x:ℱ₁")), (Some(2), true, true));
        assert_eq!(judged(("id", "y:◇q, x:ℱ₁")), (None, true, true));
        assert_eq!(judged(("id", "x:□p, x:ℱ₁")), (None, false, true));
        assert_eq!(judged(("id", "x:◇p, x:ℱ₂")), (None, false, true));
        assert_eq!(judged(("⊥•", "x:◇p, x:ℱ₁")), (None, false, false));
    }
}

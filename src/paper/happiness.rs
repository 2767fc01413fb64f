//! Happy formulas (Section 5), for the three shapes that ask for a witness.

use super::layer::{Label, Layer};
use crate::formula::{Fact, Table};
use fixedbitset::FixedBitSet;
use is4_check::Rule;
use rustc_hash::FxHashMap;

/// An unhappy A⊃B° or □A°.
#[derive(Clone, Copy)]
pub struct Need {
    pub label: Label,
    pub fact: Fact,
}

impl Layer {
    pub fn unhappy_diamond(&self, table: &Table, label: Label) -> Option<Fact> {
        let mut diamonds =
            self.facts(label).filter(|&fact| table.rule(fact) == Some(Rule::DiaL)).peekable();
        diamonds.peek().filter(|_| !self.nodes[label].substituted)?;
        let successors = self.successors(label);
        diamonds
            .find(|&fact| !successors.iter().any(|&other| self.holds(other, table.pair(fact)[0])))
    }

    /// The labels y such that x ≤ y makes `fact`, an A⊃B° or a □A°, happy at x.
    pub fn witnesses(&self, table: &Table, fact: Fact) -> FixedBitSet {
        let direct = self.select(|label| table.parts(fact).all(|part| self.holds(label, part)));
        if table.rule(fact) == Some(Rule::BoxR) { self.before(&direct) } else { direct }
    }

    /// The unhappy formulas of a topmost layer, oldest label first.
    pub fn needs(&self, table: &Table) -> Vec<Need> {
        let mut witnesses = FxHashMap::default();
        let all =
            self.labels().flat_map(|label| self.facts(label).map(move |fact| Need { label, fact }));
        let mut is_happy = |need: &Need| {
            witnesses.entry(need.fact).or_insert_with(|| self.witnesses(table, need.fact))
                [need.label]
        };
        all.filter(|need| table.lifts(need.fact) && !is_happy(need)).collect()
    }
}

//! Which facts the solver has to see.
//!
//! A variable for each fact would be Tseitin's encoding. But most facts have just one *source*, the
//! fact of which they are a part, and then they often need no variable. That flattens long
//! conjunctions and disjunctions into real clauses, and keeps their inner nodes out of nogoods.

use super::{facts, is_absurd};
use crate::formula::{Fact, Table};
use crate::search::policy::Policy;
use crate::search::tuning::WIDEST_INNER;
use is4_check::Rule;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The solver sees it.
    Variable,
    /// Its source yields it by a rule with one premise, so the two are present together.
    Unpacked,
    /// It branches, and so does its source. The clause of the source has its premises in its place.
    Inner,
    /// It is an a° whose source is ¬a•. The solver has the nogood of ¬a• and a• in its place.
    Negated,
}

/// The chain of facts with one source that ends in some fact.
#[derive(Clone, Copy, Default)]
pub struct Chain {
    /// The source of that fact, if it has just one, and is a part of that just once.
    pub source: Option<Fact>,
    pub length: u32,
}

/// The chain of each fact.
pub fn chains(table: &Table, occurs: &[bool]) -> Vec<Chain> {
    let mut chains = vec![Chain::default(); table.fact_count()];
    let mut has_source = vec![false; table.fact_count()];
    // Each fact is reached after all its sources.
    for source in facts(table).rev().filter(|fact| occurs[fact.index()]) {
        for part in table.parts(source) {
            chains[part.index()] = if has_source[part.index()] {
                Chain::default()
            } else {
                Chain { source: Some(source), length: chains[source.index()].length + 1 }
            };
            has_source[part.index()] = true;
        }
    }
    chains
}

/// The role of each fact.
pub fn roles(policy: Policy, table: &Table, occurs: &[bool], chains: &[Chain]) -> Vec<Role> {
    let mut casting =
        Casting { policy, table, occurs, chains, roles: vec![Role::Variable; table.fact_count()] };
    casting.find_unpacked();
    casting.find_negated();
    casting.find_inner();
    casting.roles
}

struct Casting<'c> {
    policy: Policy,
    table: &'c Table,
    occurs: &'c [bool],
    chains: &'c [Chain],
    roles: Vec<Role>,
}

impl Casting<'_> {
    /// The only source of a fact. A fact whose opposite occurs stays a variable, so that the two clash
    /// at once, and counts as having none.
    fn source(&self, fact: Fact) -> Option<Fact> {
        self.chains[fact.index()].source.filter(|_| !self.occurs[fact.opposite().index()])
    }

    /// A fact that asks for other labels has to be seen. The exception is a □• or a ◇° that each
    /// successor gets anyway, by unpacking the fact that it was unpacked from here.
    fn find_unpacked(&mut self) {
        let Self { policy, table, .. } = *self;
        // Whether each successor of a label with the fact has it too.
        let mut travels = vec![false; table.fact_count()];
        for fact in facts(table).rev() {
            travels[fact.index()] = policy.is_preorder() && table.spreads(fact);
            let Some(source) = self.source(fact) else { continue };
            // Without 4, a body reaches the successors without its source.
            let is_together =
                policy.unpacks(table, source) && (policy.sends_whole || !table.spreads(source));
            let can_hide = if table.spreads(fact) {
                // In a constructive logic each ◇B° has successors of its own.
                travels[source.index()] && (fact.is_left() || !policy.is_constructive)
            } else {
                table.branches(fact) || policy.unpacks(table, fact)
            };
            if is_together && can_hide {
                self.roles[fact.index()] = Role::Unpacked;
                travels[fact.index()] |= travels[source.index()];
            }
        }
    }

    fn find_negated(&mut self) {
        let table = self.table;
        for fact in facts(table).filter(|fact| !fact.is_left() && table.is_atom(fact.formula())) {
            let Some(source) = self.chains[fact.index()].source else { continue };
            if table.rule(source) == Some(Rule::ImpL) && is_absurd(table, table.pair(source)[1]) {
                self.roles[fact.index()] = Role::Negated;
            }
        }
    }

    /// Where there are lifts, A⊃B• is never inner. It lasts and its A° does not, so the layers above
    /// have to know that it was chosen.
    fn find_inner(&mut self) {
        let Self { policy, table, .. } = *self;
        // The number of premises that each fact brings into the clause of its source.
        let mut widths = vec![1; table.fact_count()];
        for fact in facts(table).filter(|&fact| table.branches(fact)) {
            let [first, second] = table.pair(fact);
            let width = widths[first.index()] + widths[second.index()];
            let is_lasting = policy.lifts && table.rule(fact) == Some(Rule::ImpL);
            let is_literal = self.roles[first.index()] == Role::Negated;
            let is_branch = self.source(fact).is_some_and(|source| table.branches(source));
            if is_branch && !is_lasting && !is_literal && width <= WIDEST_INNER {
                self.roles[fact.index()] = Role::Inner;
                widths[fact.index()] = width;
            }
        }
    }
}

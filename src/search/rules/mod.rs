//! What the calculus does with each fact of one problem, in one logic.
//!
//! `roles.rs` says which facts the solver sees, and `compile.rs` states its clauses over those. The
//! rest are *implicit*. Proofs and models get them back at the end.

mod compile;
mod roles;
#[cfg(test)]
mod tests;

pub use compile::Contradiction;

use super::cuts::Cuts;
use super::facts::{Facts, Var};
use super::policy::Policy;
use super::solver::Problem;
use crate::formula::{Fact, Node, Table};
use fixedbitset::FixedBitSet;
use is4_check::{FormulaId, Logic, Rule};
use roles::{Chain, Role};

pub struct Rules<'a> {
    pub logic: Logic,
    pub policy: Policy,
    pub table: &'a Table,
    pub cuts: Cuts,
    /// For each fact, whether the search can meet it.
    pub occurs: Vec<bool>,
    /// For each fact, whether it is a part of one that asks for a lift.
    pub witnesses: Vec<bool>,
    /// The clauses for the solver.
    pub problem: Problem,
    /// The nogoods of `problem` that are no identities, in the order of their lemmas.
    pub contradictions: Vec<Contradiction>,
    chains: Vec<Chain>,
    roles: Vec<Role>,
}

impl<'a> Rules<'a> {
    pub fn new(logic: Logic, table: &'a Table, goal: FormulaId, cuts: Cuts) -> Self {
        let policy = Policy::of(logic);
        let mut occurs = table.occurring(goal);
        let chains = roles::chains(table, &occurs);
        let roles = roles::roles(policy, table, &occurs, &chains);
        let added = cuts.all.iter().flat_map(|cut| [cut.choice, cut.marker]);
        for fact in added.chain(cuts.looped) {
            occurs[fact.index()] = true;
        }
        let mut witnesses = vec![false; table.fact_count()];
        let lifted = facts(table).filter(|&it| occurs[it.index()] && policy.is_lifted(table, it));
        for part in lifted.flat_map(|fact| table.parts(fact)) {
            witnesses[part.index()] = true;
        }
        let mut rules = Self {
            logic,
            policy,
            table,
            cuts,
            occurs,
            witnesses,
            problem: Problem::new(0),
            contradictions: Vec::new(),
            chains,
            roles,
        };
        (rules.problem, rules.contradictions) = compile::compile(&rules);
        rules
    }

    /// The fact of a variable that is not a selector.
    pub fn fact(&self, var: Var) -> Option<Fact> {
        self.problem.fact(var)
    }

    /// Whether `fact` asks for a layer above: A⊃B° or □A°, unless the logic is classical.
    pub fn lifts(&self, fact: Fact) -> bool {
        self.policy.is_lifted(self.table, fact)
    }

    /// Whether `fact` yields its parts at its own label.
    pub fn unpacks(&self, fact: Fact) -> bool {
        self.policy.unpacks(self.table, fact)
    }

    /// The one fact that has `fact` as a part, if there is just one.
    pub fn only_source(&self, fact: Fact) -> Option<Fact> {
        self.chains[fact.index()].source
    }

    /// How often [`Self::only_source`] can be taken in a row.
    pub fn chain_length(&self, fact: Fact) -> u32 {
        self.chains[fact.index()].length
    }

    /// Whether the solver sees `fact` only through others.
    pub fn is_implicit(&self, fact: Fact) -> bool {
        self.roles[fact.index()] != Role::Variable
    }

    /// For an implicit fact that a rule with one premise yields: the principal fact of that rule.
    pub fn unpacked_from(&self, fact: Fact) -> Option<Fact> {
        self.only_source(fact).filter(|_| self.roles[fact.index()] == Role::Unpacked)
    }

    /// What a label with `facts` sends to each of its successors.
    pub fn sent(&self, facts: &Facts) -> Facts {
        let spreading = facts.iter().filter(|&&fact| self.table.spreads(fact));
        spreading.flat_map(|&fact| self.policy.sent(self.table, fact)).collect()
    }

    /// □A• for A•, and ◇A° for A°, with the rule that takes it apart.
    pub fn wrapper(&self, body: Fact) -> Option<(Rule, Fact)> {
        let (rule, node) = if body.is_left() {
            (Rule::BoxL, Node::Box(body.formula()))
        } else {
            (Rule::DiaR, Node::Dia(body.formula()))
        };
        Some((rule, Fact::principal(rule, self.table.find(node)?)))
    }

    /// The facts that send `sent`, each with the rule that does it.
    pub fn senders(&self, sent: Fact) -> impl Iterator<Item = (Rule, Fact)> + use<> {
        let four = if sent.is_left() { Rule::FourL } else { Rule::FourR };
        let itself = (self.policy.sends_whole && self.table.spreads(sent)).then_some((four, sent));
        itself.into_iter().chain(self.wrapper(sent))
    }

    /// The facts of a saturated label, with the implicit ones that make them happy, in order.
    pub fn with_implicit(&self, facts: &Facts) -> Vec<Fact> {
        let mut held = FixedBitSet::with_capacity(self.table.fact_count());
        // Each implicit fact has one source, so it is listed once, and after that source.
        let mut below = facts.to_vec();
        let mut next = 0;
        while let Some(&fact) = below.get(next) {
            below.extend(self.table.parts(fact).filter(|&part| self.is_implicit(part)));
            next += 1;
        }
        let (inner, sure): (Vec<Fact>, Vec<Fact>) =
            below.into_iter().partition(|fact| self.roles[fact.index()] == Role::Inner);
        held.extend(sure.into_iter().map(Fact::index));
        for fact in inner.into_iter().rev() {
            let is_chosen = self.table.parts(fact).any(|part| held[part.index()]);
            held.set(fact.index(), is_chosen);
        }
        held.ones().map(Fact::new).collect()
    }

    /// Whether `fact` is happy at a label by being written there, with no more work: it is an a° whose
    /// a• the label does not hold, or ⊥°.
    pub fn is_free(&self, fact: Fact, holds: impl Fn(Fact) -> bool) -> bool {
        !fact.is_left() && self.table.rule(fact).is_none() && !holds(fact.opposite())
    }
}

/// All the facts over a table. Each comes after its parts.
fn facts(table: &Table) -> impl DoubleEndedIterator<Item = Fact> + use<> {
    (0..table.fact_count()).map(Fact::new)
}

/// Whether `fact` is ⊥•.
pub fn is_absurd(table: &Table, fact: Fact) -> bool {
    fact.is_left() && table[fact.formula()] == Node::False
}

//! The rules that act within one label, compiled for the solver.
//!
//! A fact that only ever comes from one other fact, by a rule with one premise, is *owned* by it.
//! The two are present together, so the solver sees only the owner. This flattens long conjunctions
//! and keeps them out of nogoods. Proofs and models get the owned facts back at the end.

use super::cuts::Cuts;
use super::facts::{Facts, Var};
use super::policy::Policy;
use crate::formula::{Fact, Node, Table};
use is4_check::{FormulaId, Logic, Rule};

/// Where `trigger` is present, `first` or `second` must be.
#[derive(Clone, Copy)]
pub struct LocalRule {
    /// The principal fact, or the unowned fact from which it comes.
    pub trigger: Fact,
    pub principal: Fact,
    pub first: Fact,
    pub second: Option<Fact>,
}

pub struct Rules<'a> {
    pub logic: Logic,
    pub policy: Policy,
    pub table: &'a Table,
    pub cuts: Cuts,
    pub occurs: Vec<bool>,
    /// Whether a fact is part of some A⊃B° or □A°.
    pub witnesses: Vec<bool>,
    pub owner: Vec<Option<Fact>>,
    /// For a fact that only ever comes from one other: that source, and the length of the chain of such.
    pub chain: Vec<(Option<Fact>, u32)>,
    pub all: Vec<LocalRule>,
    /// Positions in `all`, for each fact.
    pub by_trigger: Vec<Vec<u32>>,
    pub by_premise: Vec<Vec<u32>>,
    /// A guess at how many new labels and layers each fact asks for.
    pub cost: Vec<f32>,
    /// The most lifts that are nested in each fact, its own included.
    pub lift_depth: Vec<u32>,
}

impl<'a> Rules<'a> {
    pub fn new(logic: Logic, table: &'a Table, goal: FormulaId, cuts: Cuts) -> Self {
        let policy = Policy::of(logic);
        let count = table.fact_count();
        let mut occurs = table.occurring(goal);
        let chain = chains(table, &occurs);
        let owner = owners(policy, table, &occurs, &chain);
        for cut in &cuts.all {
            (occurs[cut.choice.index()], occurs[cut.marker.index()]) = (true, true);
        }
        cuts.looped.iter().for_each(|fact| occurs[fact.index()] = true);
        let (by_trigger, by_premise) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        let mut rules = Self {
            logic,
            policy,
            table,
            cuts,
            occurs,
            witnesses: vec![false; count],
            owner,
            chain,
            all: Vec::new(),
            by_trigger,
            by_premise,
            cost: costs(policy, table),
            lift_depth: lift_depths(policy, table),
        };
        let mut trigger: Vec<Fact> = (0..count).map(Fact::new).collect();
        for fact in (0..count).rev().map(Fact::new) {
            if let Some(owner) = rules.owner[fact.index()] {
                trigger[fact.index()] = trigger[owner.index()];
            }
            if rules.occurs[fact.index()] {
                rules.compile(trigger[fact.index()], fact);
            }
        }
        rules
    }

    fn compile(&mut self, trigger: Fact, principal: Fact) {
        if self.lifts(principal) {
            self.table.parts(principal).for_each(|part| self.witnesses[part.index()] = true);
        }
        if self.table.branches(principal) {
            let [first, second] = self.table.pair(principal);
            self.add(LocalRule { trigger, principal, first, second: Some(second) });
        } else if self.unpacks(principal) {
            for first in self.table.parts(principal) {
                if self.owner[first.index()].is_none() {
                    self.add(LocalRule { trigger, principal, first, second: None });
                }
            }
        }
    }

    fn add(&mut self, rule: LocalRule) {
        let position = self.all.len() as u32;
        self.by_trigger[rule.trigger.index()].push(position);
        for premise in [Some(rule.first), rule.second].into_iter().flatten() {
            self.by_premise[premise.index()].push(position);
        }
        self.all.push(rule);
    }

    /// The fact of a variable that is not a selector.
    pub fn fact(&self, var: Var) -> Option<Fact> {
        (var.index() < self.table.fact_count()).then(|| Fact::new(var.index()))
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
        self.chain[fact.index()].0
    }

    /// How often [`Self::only_source`] can be taken in a row.
    pub fn chain_length(&self, fact: Fact) -> u32 {
        self.chain[fact.index()].1
    }

    /// Whether the solver sees `fact` only through another one.
    pub fn is_implicit(&self, fact: Fact) -> bool {
        self.owner[fact.index()].is_some()
    }

    /// What a label with `facts` sends to each of its successors.
    pub fn sent(&self, facts: &Facts) -> Facts {
        let spreading = facts.iter().filter(|&&fact| self.table.spreads(fact));
        spreading.flat_map(|&fact| self.policy.sent(self.table, fact)).collect()
    }

    /// □A• for A•, and ◇A° for A°, with the rule that takes it apart.
    pub fn wrapper(&self, body: Fact) -> Option<(Rule, Fact)> {
        let (rule, node) = match body.is_left() {
            true => (Rule::BoxL, Node::Box(body.formula())),
            false => (Rule::DiaR, Node::Dia(body.formula())),
        };
        Some((rule, Fact::principal(rule, self.table.find(node)?)))
    }

    /// The facts that send `sent`, each with the rule that does it.
    pub fn senders(&self, sent: Fact) -> impl Iterator<Item = (Rule, Fact)> + use<> {
        let four = if sent.is_left() { Rule::FourL } else { Rule::FourR };
        let itself = (self.policy.sends_whole && self.table.spreads(sent)).then_some((four, sent));
        itself.into_iter().chain(self.wrapper(sent))
    }

    /// The facts of a label, with the implicit ones, in order.
    pub fn with_implicit(&self, facts: &Facts) -> Vec<Fact> {
        let mut all: Vec<Fact> = facts.iter().flat_map(|&fact| self.with_owned(fact)).collect();
        all.sort_unstable();
        all
    }

    /// `fact` with all that it owns, in order.
    pub fn with_owned(&self, fact: Fact) -> Vec<Fact> {
        let mut all = vec![fact];
        let mut next = 0;
        while let Some(&fact) = all.get(next) {
            all.extend(
                self.table.parts(fact).filter(|part| self.owner[part.index()] == Some(fact)),
            );
            next += 1;
        }
        all.sort_unstable();
        all
    }

    /// Whether `fact` is happy at a label with `facts` by being written there, with no more work.
    pub fn is_free(&self, fact: Fact, holds: impl Fn(Fact) -> bool) -> bool {
        !fact.is_left() && self.table.rule(fact).is_none() && !holds(fact.opposite())
    }
}

fn chains(table: &Table, occurs: &[bool]) -> Vec<(Option<Fact>, u32)> {
    let mut sources = vec![(0_u32, None); occurs.len()];
    for fact in (0..occurs.len()).map(Fact::new).filter(|fact| occurs[fact.index()]) {
        for part in table.parts(fact) {
            sources[part.index()] = (sources[part.index()].0 + 1, Some(fact));
        }
    }
    let mut chains = vec![(None, 0); occurs.len()];
    for (index, &(count, source)) in sources.iter().enumerate().rev() {
        if let (1, Some(source)) = (count, source) {
            chains[index] = (Some(source), chains[source.index()].1 + 1);
        }
    }
    chains
}

fn owners(
    policy: Policy,
    table: &Table,
    occurs: &[bool],
    chains: &[(Option<Fact>, u32)],
) -> Vec<Option<Fact>> {
    // Whether a fact is, or is owned by, one that each successor holds too.
    let mut travels = vec![false; occurs.len()];
    let mut owners = vec![None; occurs.len()];
    for fact in (0..occurs.len()).rev().map(Fact::new) {
        let local = table.branches(fact) || (policy.unpacks(table, fact) && !table.spreads(fact));
        // In a constructive logic each ◇B° has successors of its own.
        let spreads = table.spreads(fact) && (fact.is_left() || !policy.is_constructive);
        owners[fact.index()] = chains[fact.index()].0.filter(|&source| {
            // Without 4, a body reaches the successors alone.
            let together =
                policy.unpacks(table, source) && (policy.sends_whole || !table.spreads(source));
            let fits = local || (spreads && travels[source.index()]);
            together && fits && !occurs[fact.opposite().index()]
        });
        travels[fact.index()] = (policy.is_preorder() && table.spreads(fact))
            || owners[fact.index()].is_some_and(|owner: Fact| travels[owner.index()]);
    }
    owners
}

fn lift_depths(policy: Policy, table: &Table) -> Vec<u32> {
    let mut depths: Vec<u32> = Vec::with_capacity(table.fact_count());
    for fact in (0..table.fact_count()).map(Fact::new) {
        let below = table.parts(fact).map(|part| depths[part.index()]).max();
        depths.push(below.unwrap_or(0) + u32::from(policy.is_lifted(table, fact)));
    }
    depths
}

fn costs(policy: Policy, table: &Table) -> Vec<f32> {
    let mut cost: Vec<f32> = Vec::with_capacity(table.fact_count());
    for fact in (0..table.fact_count()).map(Fact::new) {
        let parts = table.parts(fact).map(|part| cost[part.index()]);
        cost.push(match table.rule(fact) {
            None if fact.is_left() && table[fact.formula()] == Node::False => f32::INFINITY,
            None => 0.0,
            Some(Rule::DiaL) => 1.0 + parts.sum::<f32>(),
            _ if policy.is_lifted(table, fact) => 2.0 + parts.sum::<f32>(),
            Some(Rule::BoxR) => 1.0 + parts.sum::<f32>(),
            Some(Rule::BoxL | Rule::DiaR) => 0.5 + parts.sum::<f32>(),
            _ if table.branches(fact) => parts.fold(f32::INFINITY, f32::min),
            _ => parts.sum(),
        });
    }
    cost
}

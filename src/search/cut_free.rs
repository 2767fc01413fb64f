//! Looks for a proof of a small theorem as a person would, for `shorter`.
//!
//! The search proper cuts with b or 5, and works back from each conjunct of a goal on its own. A
//! reader expects the rules as they are, and what the hypotheses give to be derived once. So this
//! applies the rules until each branch closes. It learns nothing, and it need not succeed.

use super::policy::Policy;
use super::tree::{Label, Tree, View};
use super::tuning::READABLE_STEPS;
use crate::budget::{Budget, Stop};
use crate::formula::{Fact, Node, Table};
use is4_check::{FormulaId, Proof, Rule, Step};
use std::collections::BTreeSet;

/// The most steps on a branch that make labels.
const MOST_GROWTH: usize = 6;

/// The newest layer of a branch. Nothing is written to the older ones.
#[derive(Clone)]
struct Sequent {
    /// The number of its first label on the branch.
    first: usize,
    tree: Tree,
    facts: Vec<BTreeSet<Fact>>,
    /// The steps that lead to it.
    height: usize,
}

impl Sequent {
    fn held(&self) -> impl Iterator<Item = (Label, Fact)> {
        let labels = self.facts.iter().enumerate();
        labels.flat_map(|(x, facts)| facts.iter().map(move |&fact| (x, fact)))
    }

    fn step(&self, rule: Rule, x: Label, formula: FormulaId, y: Label) -> Step {
        let [at, to] = [x, y].map(|label| is4_check::Label::new(self.first + label));
        Step::Rule { rule, at, formula, to }
    }

    fn add_child(&mut self, parent: Label, facts: impl Iterator<Item = Fact>) {
        self.tree.push(parent);
        self.facts.push(facts.collect());
    }

    fn lift(&mut self) {
        self.first += self.tree.len();
        self.facts.iter_mut().for_each(|facts| facts.retain(|fact| fact.is_left()));
    }
}

/// When the witness of a ◇A• is made.
#[derive(Clone, Copy, PartialEq)]
pub enum Witnesses {
    /// Only where the branch does not close without it.
    Needed,
    /// Before the branch forks, so that its premises share it.
    Early,
}

struct Prover<'p> {
    witnesses: Witnesses,
    policy: Policy,
    table: &'p Table,
    budget: &'p Budget,
}

/// The proof may have steps that nothing uses, and it is not tidy. The logic must not be constructive.
pub fn prove(
    policy: Policy,
    table: &Table,
    goal: Fact,
    witnesses: Witnesses,
    budget: &Budget,
) -> Result<Option<Proof>, Stop> {
    let mut root = Sequent { first: 0, tree: Tree::new(policy), facts: Vec::new(), height: 0 };
    root.add_child(0, [goal].into_iter());
    let steps = Prover { witnesses, policy, table, budget }.derive(root, MOST_GROWTH)?;
    Ok(steps.map(|steps| Proof { lemmas: Vec::new(), steps }))
}

impl Prover<'_> {
    /// A derivation in which no branch has more than `growth` steps that make labels.
    fn derive(&self, mut sequent: Sequent, growth: usize) -> Result<Option<Vec<Step>>, Stop> {
        let mut steps = Vec::new();
        loop {
            self.budget.spend(sequent.held().count())?;
            sequent.height += 1;
            if sequent.height > READABLE_STEPS {
                return Ok(None);
            }
            if let Some(last) = self.closing_step(&sequent) {
                steps.push(last);
                return Ok(Some(steps));
            }
            let Some(step) = self.unpack(&mut sequent) else { break };
            steps.push(step);
        }
        let rest = if let Some((step, premise)) = self.early_witness(&sequent, growth) {
            steps.push(step);
            self.derive(premise, growth - 1)?
        } else if let Some((x, fact)) = self.fork(&sequent) {
            self.split(&sequent, x, fact, growth)?
        } else {
            self.grow(&sequent, growth)?
        };
        Ok(rest.map(|rest| [steps, rest].concat()))
    }

    fn early_witness(&self, sequent: &Sequent, growth: usize) -> Option<(Step, Sequent)> {
        if self.witnesses == Witnesses::Needed || growth == 0 {
            return None;
        }
        let is_witness =
            |(step, _): &(Step, _)| matches!(step, Step::Rule { rule: Rule::DiaL, .. });
        self.growths(sequent).into_iter().find(is_witness)
    }

    /// The fact to split. One with a premise that closes at once comes first, and a conjunction
    /// on the right last.
    fn fork(&self, sequent: &Sequent) -> Option<(Label, Fact)> {
        let holds = |x: Label, fact: Fact| sequent.facts[x].contains(&fact);
        let is_open = |&(x, fact): &(Label, Fact)| {
            self.table.branches(fact) && !self.table.parts(fact).any(|part| holds(x, part))
        };
        let rank = |&(x, fact): &(Label, Fact)| match self.table.rule(fact) {
            _ if self.table.parts(fact).any(|part| holds(x, part.opposite())) => 0,
            Some(Rule::OrL) => 1,
            Some(Rule::ImpL) => 2,
            _ => 3,
        };
        sequent.held().filter(is_open).min_by_key(rank)
    }

    fn closing_step(&self, sequent: &Sequent) -> Option<Step> {
        sequent.held().filter(|(_, fact)| fact.is_left()).find_map(|(x, fact)| {
            let formula = fact.formula();
            if self.table[formula] == Node::False {
                return Some(sequent.step(Rule::BotL, x, formula, x));
            }
            let may_close = self.policy.closes_compounds || self.table.is_atom(formula);
            let closes = may_close && sequent.facts[x].contains(&fact.opposite());
            closes.then(|| sequent.step(Rule::Id, x, formula, x))
        })
    }

    /// Takes a step that has one premise, makes no label, and adds a fact.
    fn unpack(&self, sequent: &mut Sequent) -> Option<Step> {
        let (x, fact, y) = sequent.held().find_map(|(x, fact)| {
            let is_target = |&y: &Label| match self.table.spreads(fact) {
                true => sequent.tree.reaches(x, y, View::Tree),
                false => x == y && self.policy.unpacks(self.table, fact),
            };
            let gains =
                |&y: &Label| self.table.parts(fact).any(|it| !sequent.facts[y].contains(&it));
            Some((x, fact, (0..sequent.tree.len()).filter(is_target).find(gains)?))
        })?;
        sequent.facts[y].extend(self.table.parts(fact));
        Some(sequent.step(self.table.rule(fact)?, x, fact.formula(), y))
    }

    fn split(
        &self,
        sequent: &Sequent,
        x: Label,
        fact: Fact,
        growth: usize,
    ) -> Result<Option<Vec<Step>>, Stop> {
        let rule = self.table.rule(fact).expect("a fact that branches is compound");
        let mut steps = vec![sequent.step(rule, x, fact.formula(), x)];
        for part in self.table.parts(fact) {
            let mut premise = sequent.clone();
            premise.facts[x].insert(part);
            let Some(above) = self.derive(premise, growth)? else { return Ok(None) };
            steps.extend(above);
        }
        Ok(Some(steps))
    }

    /// Tries each step that makes labels. Iterative deepening keeps the needless ones out.
    fn grow(&self, sequent: &Sequent, growth: usize) -> Result<Option<Vec<Step>>, Stop> {
        let choices = self.growths(sequent);
        for later in 0..growth {
            for (step, premise) in &choices {
                if let Some(above) = self.derive(premise.clone(), later)? {
                    return Ok(Some([vec![step.clone()], above].concat()));
                }
            }
        }
        Ok(None)
    }

    /// The steps that make labels, each with its premise.
    fn growths(&self, sequent: &Sequent) -> Vec<(Step, Sequent)> {
        let labels = || 0..sequent.tree.len();
        let successors = |x| labels().filter(move |&y| sequent.tree.reaches(x, y, View::Tree));
        let mut choices = Vec::new();
        for (x, fact) in sequent.held() {
            let Some(rule) = self.table.rule(fact) else { continue };
            let lifts = self.policy.is_lifted(self.table, fact);
            let makes_child = matches!(rule, Rule::DiaL | Rule::BoxR);
            let is_witness =
                |y: Label| self.table.parts(fact).all(|it| sequent.facts[y].contains(&it));
            let is_met = if makes_child { successors(x).any(is_witness) } else { is_witness(x) };
            if is_met || !(lifts || makes_child) {
                continue;
            }
            let mut premise = sequent.clone();
            if lifts {
                premise.lift();
            }
            if makes_child {
                premise.add_child(x, self.table.parts(fact));
            } else {
                premise.facts[x].extend(self.table.parts(fact));
            }
            choices.push((sequent.step(rule, x, fact.formula(), x), premise));
        }
        for x in labels().filter(|&x| self.policy.needs_successor && successors(x).next().is_none())
        {
            let mut premise = sequent.clone();
            premise.add_child(x, std::iter::empty());
            choices.push((sequent.step(Rule::Serial, x, FormulaId(0), x), premise));
        }
        self.budget.count(choices.len() * sequent.tree.len());
        choices
    }
}

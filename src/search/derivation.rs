//! Writes the refutation of the root as a proof.
//!
//! The search keeps each derivation in a short form. Only the lemmas that the root rests on are spelt
//! out. Then those that are used once are inlined, and the implicit facts are derived. Last, where the
//! format asks for it, each `id` on a compound formula is reduced to atoms.

use super::identities;
use super::knowledge::Knowledge;
use super::lemma::{Allowed, Instance, Lemma, LemmaId, Lemmas, LocalStep, local_rule};
use super::rules::Rules;
use crate::budget::{Budget, Unknown};
use crate::certificate::{inline_single_uses, premise_count};
use crate::formula::Fact;
use is4_check::{Label, LemmaLabel, Proof, Rule, Step};
use rustc_hash::FxHashSet;

/// Estimates of memory: for a lemma of the proof, and for a step.
const LEMMA_BYTES: usize = 256;
const STEP_BYTES: usize = 72;

pub fn derivation(known: &Knowledge<'_>, root: &Instance) -> Result<Proof, Unknown> {
    write_proof(known.rules, &known.lemmas, root, known.budget)
}

/// The proof that `root` and the lemmas under it make up.
pub fn write_proof(
    rules: &Rules<'_>,
    store: &Lemmas<'_>,
    root: &Instance,
    budget: &Budget,
) -> Result<Proof, Unknown> {
    let mut account = budget.account();
    let mut speller = Speller { rules, store, positions: vec![None; store.len()] };
    let mut lemmas = Vec::new();
    for id in used_lemmas(store, root.lemma) {
        let lemma = speller.spell_out(id);
        account.add(LEMMA_BYTES + STEP_BYTES * lemma.steps.len());
        budget.work(lemma.steps.len())?;
        speller.positions[id.index()] = Some(lemmas.len());
        lemmas.push(lemma);
    }
    let steps = vec![speller.cite(root.lemma, |_| Label(0))];
    let mut proof = inline_single_uses(rules.logic, Proof { lemmas, steps });
    let mut unpacker = Unpacker::new(rules);
    for steps in proof.lemmas.iter_mut().map(|lemma| &mut lemma.steps).chain([&mut proof.steps]) {
        let before = steps.len();
        *steps = unpacker.with_unpacking(std::mem::take(steps));
        if !rules.cuts.all.is_empty() {
            steps.iter_mut().for_each(|step| rules.cuts.translate(step));
        }
        account.add(STEP_BYTES * steps.len().saturating_sub(before));
        budget.work(steps.len())?;
    }
    if rules.policy.closes_compounds {
        return Ok(proof);
    }
    identities::reduce(rules, proof, budget)
}

/// The lemmas that `root` rests on, and itself, in the order in which they were learnt. An identity
/// is a single step, and no lemma of the proof.
fn used_lemmas(store: &Lemmas<'_>, root: LemmaId) -> Vec<LemmaId> {
    let mut is_used = vec![false; root.index() + 1];
    is_used[root.index()] = true;
    let mut found = Vec::new();
    for id in (0..=root.index()).rev().map(LemmaId::new) {
        if !is_used[id.index()] {
            continue;
        }
        match store.get(id) {
            Lemma::Identity(_) => continue,
            Lemma::Local { steps, .. } => {
                for step in steps {
                    if let LocalStep::Cite(cited) = step {
                        is_used[cited.index()] = true;
                    }
                }
            }
            Lemma::Tree { steps, .. } => {
                for step in steps {
                    if let Step::Lemma { lemma, .. } = step {
                        is_used[*lemma] = true;
                    }
                }
            }
            Lemma::Context(_) => unreachable!("a tree lemma cites the instance, not its selector"),
        }
        found.push(id);
    }
    found.reverse();
    found
}

/// Turns the search's lemmas into those of a certificate.
struct Speller<'s> {
    rules: &'s Rules<'s>,
    store: &'s Lemmas<'s>,
    /// For each lemma that is spelt out, its number in the proof.
    positions: Vec<Option<usize>>,
}

impl Speller<'_> {
    fn spell_out(&self, id: LemmaId) -> is4_check::Lemma {
        match self.store.get(id) {
            Lemma::Local { steps, looped, .. } => {
                let mut facts = self.store.local_facts(self.rules, id);
                facts.sort_unstable();
                // A label that has to reach itself gets an empty parent.
                let at = usize::from(*looped);
                let mut sequent = Vec::with_capacity(at + 1);
                if *looped {
                    sequent.push(self.label(None, true, &[]));
                }
                sequent.push(self.label(looped.then_some(0), true, &facts));
                let steps = steps.iter().map(|&step| self.local_step(step, at)).collect();
                is4_check::Lemma { sequent, steps }
            }
            Lemma::Tree { pattern, allowed, steps } => {
                let label = |node: usize| {
                    let parent = (node > 0).then_some(pattern.parents[node]);
                    let is_allowed = *allowed == Allowed::All || *allowed == Allowed::One(node);
                    self.label(parent, is_allowed, &pattern.facts[node])
                };
                let renumber = |step: &Step| match step {
                    Step::Lemma { lemma, labels } => {
                        self.cite(LemmaId::new(*lemma), |node| labels[node])
                    }
                    rule => rule.clone(),
                };
                is4_check::Lemma {
                    sequent: (0..pattern.parents.len()).map(label).collect(),
                    steps: steps.iter().map(renumber).collect(),
                }
            }
            Lemma::Identity(_) | Lemma::Context(_) => unreachable!("{id:?} is not spelt out"),
        }
    }

    fn label(&self, parent: Option<usize>, is_allowed: bool, facts: &[Fact]) -> LemmaLabel {
        let meanings = facts.iter().filter_map(|&fact| self.rules.cuts.meaning(fact));
        let (left, right) = Fact::sides(meanings);
        let allowed = is_allowed || !self.rules.policy.marks_allowed;
        LemmaLabel { parent: parent.map(Label::new), allowed, left, right }
    }

    /// The step that closes a branch by `lemma`, each node of which is at `label(node)`.
    fn cite(&self, lemma: LemmaId, label: impl Fn(usize) -> Label) -> Step {
        if let Lemma::Identity(formula) = *self.store.get(lemma) {
            return identities::axiom(self.rules.table, formula, label(0));
        }
        let labels = (0..self.store.node_count(lemma)).map(label).collect();
        let lemma = self.positions[lemma.index()].expect("a lemma cites only earlier ones");
        Step::Lemma { lemma, labels }
    }

    fn local_step(&self, step: LocalStep, at: usize) -> Step {
        match step {
            LocalStep::Rule(principal) => local_rule(self.rules.table, principal, at),
            LocalStep::Cite(cited) => self.cite(cited, |_| Label::new(at)),
        }
    }
}

/// Derives each unpacked fact just before its first use on a branch, and drops repeated unpacking.
struct Unpacker<'u> {
    rules: &'u Rules<'u>,
    /// The facts that are taken apart on the current branch, each with its label, oldest first.
    trail: Vec<(Label, Fact)>,
    /// The same as a set. Long proofs have most of their steps at label 0, so that has a table.
    at_first_label: Vec<bool>,
    elsewhere: FxHashSet<(Label, Fact)>,
    /// The length of `trail` at each second premise that is waiting.
    marks: Vec<usize>,
}

impl<'u> Unpacker<'u> {
    fn new(rules: &'u Rules<'u>) -> Self {
        Self {
            rules,
            trail: Vec::new(),
            at_first_label: vec![false; rules.table.fact_count()],
            elsewhere: FxHashSet::default(),
            marks: Vec::new(),
        }
    }

    fn with_unpacking(&mut self, steps: Vec<Step>) -> Vec<Step> {
        let mut result = Vec::with_capacity(2 * steps.len());
        for step in steps {
            if let Step::Rule { rule, at, formula, to } = step
                && !matches!(rule, Rule::Serial | Rule::Cut | Rule::Id | Rule::BotL)
            {
                let principal = Fact::principal(rule, formula);
                let unpacks = match rule {
                    Rule::AndL | Rule::OrR | Rule::BoxL | Rule::DiaR => at == to,
                    Rule::ImpR => self.rules.unpacks(principal),
                    _ => false,
                };
                if unpacks {
                    self.unpack(at, principal, &mut result);
                    continue;
                }
                if let Some(source) = self.rules.unpacked_from(principal) {
                    self.unpack(at, source, &mut result);
                }
            }
            match premise_count(&step) {
                0 => self.close_branch(),
                2 => self.marks.push(self.trail.len()),
                _ => {}
            }
            result.push(step);
        }
        debug_assert!(self.trail.is_empty(), "a derivation closes all its branches");
        result.shrink_to_fit();
        result
    }

    /// Writes the steps that take `fact` apart, after its sources, as far as the branch lacks them.
    fn unpack(&mut self, at: Label, fact: Fact, steps: &mut Vec<Step>) {
        let start = self.trail.len();
        let mut next = Some(fact);
        while let Some(fact) = next
            && self.insert(at, fact)
        {
            self.trail.push((at, fact));
            next = self.rules.unpacked_from(fact);
        }
        let outermost_first = self.trail[start..].iter().rev();
        steps.extend(
            outermost_first.map(|&(_, fact)| local_rule(self.rules.table, fact, at.index())),
        );
    }

    /// Returns whether the fact is new in the set.
    fn insert(&mut self, at: Label, fact: Fact) -> bool {
        if at == Label(0) {
            !std::mem::replace(&mut self.at_first_label[fact.index()], true)
        } else {
            self.elsewhere.insert((at, fact))
        }
    }

    /// Goes back to the latest premise that is waiting, or to the start if there is none.
    fn close_branch(&mut self) {
        let mark = self.marks.pop().unwrap_or(0);
        for (at, fact) in self.trail.drain(mark..) {
            if at == Label(0) {
                self.at_first_label[fact.index()] = false;
            } else {
                self.elsewhere.remove(&(at, fact));
            }
        }
    }
}

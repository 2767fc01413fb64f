//! Writes the refutation of the root as a proof.

use super::knowledge::Knowledge;
use super::lemma::{Allowed, Instance, Lemma, LemmaId, Lemmas, LocalStep, rule_step};
use super::rules::Rules;
use crate::budget::{Budget, Unknown};
use crate::certificate::{inline_single_uses, premise_count};
use crate::formula::{Fact, Node};
use is4_check::{FormulaId, Label, LemmaLabel, Proof, Rule, Step};
use rustc_hash::FxHashSet;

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
    let used = used_lemmas(rules, store, root.lemma);
    let mut account = budget.account();
    let mut positions = vec![0; store.len()];
    let mut lemmas = Vec::with_capacity(used.len());
    for id in used {
        let mut lemma = spell_out(rules, store, id);
        for step in &mut lemma.steps {
            if let Step::Lemma { lemma, .. } = step {
                *lemma = positions[*lemma];
            }
        }
        account.add(256 + 160 * lemma.steps.len());
        budget.work(lemma.steps.len())?;
        positions[id.0 as usize] = lemmas.len();
        lemmas.push(lemma);
    }
    let steps =
        vec![Step::Lemma { lemma: lemmas.len() - 1, labels: vec![Label(0); root.labels.len()] }];
    let mut proof = inline_single_uses(rules.logic, Proof { lemmas, steps });
    for steps in proof.lemmas.iter_mut().map(|lemma| &mut lemma.steps).chain([&mut proof.steps]) {
        let before = steps.len();
        *steps = with_owned_facts(rules, std::mem::take(steps));
        steps.iter_mut().for_each(|step| rules.cuts.translate(step));
        account.add(64 * steps.len().saturating_sub(before));
        budget.work(steps.len())?;
    }
    Ok(proof)
}

/// In the order in which they were learnt.
fn used_lemmas(rules: &Rules<'_>, store: &Lemmas<'_>, root: LemmaId) -> Vec<LemmaId> {
    let mut used = vec![false; store.len()];
    used[root.0 as usize] = true;
    let mut found = Vec::new();
    for id in (0..=root.0).rev().map(LemmaId) {
        if !used[id.0 as usize] {
            continue;
        }
        found.push(id);
        match store.get(id) {
            Lemma::Identity(_) if rules.policy.closes_compounds => {}
            Lemma::Identity(formula) => {
                rules.table[*formula].args().for_each(|arg| used[arg.index()] = true)
            }
            Lemma::Local { steps, .. } => steps.iter().for_each(|step| {
                if let LocalStep::Cite(cited) = step {
                    used[cited.0 as usize] = true
                }
            }),
            Lemma::Tree { steps, .. } => steps.iter().for_each(|step| {
                if let Step::Lemma { lemma, .. } = step {
                    used[*lemma] = true
                }
            }),
            Lemma::Context(_) => {
                unreachable!("a tree lemma cites the instance, and not its selector")
            }
        }
    }
    found.reverse();
    found
}

fn spell_out(rules: &Rules<'_>, store: &Lemmas<'_>, id: LemmaId) -> is4_check::Lemma {
    let table = rules.table;
    let label = |node: usize, parent: usize, allowed: bool, facts: &[Fact]| {
        let (left, right) = Fact::sides(facts.iter().filter_map(|&fact| rules.cuts.meaning(fact)));
        let allowed = allowed || !rules.policy.marks_allowed;
        LemmaLabel { parent: (node > 0).then(|| Label::new(parent)), allowed, left, right }
    };
    let (sequent, steps) = match store.get(id) {
        &Lemma::Identity(formula) => {
            let clash = [Fact::left(formula), Fact::right(formula)];
            let facts = if table[formula] == Node::False { &clash[..1] } else { &clash };
            (vec![label(0, 0, true, facts)], identity(rules, formula))
        }
        Lemma::Local { vars, steps, looped, .. } => {
            let mut facts: Vec<Fact> = vars.iter().filter_map(|&var| rules.fact(var)).collect();
            facts.sort_unstable();
            let at = usize::from(*looped);
            let parent = looped.then(|| label(0, 0, true, &[]));
            let cite = |cited: LemmaId| store.at(cited, at).cite(|label| label);
            (
                parent.into_iter().chain([label(at, 0, true, &facts)]).collect(),
                steps.iter().map(|step| step.place(table, at, cite)).collect(),
            )
        }
        Lemma::Tree { pattern, allowed, steps } => {
            let is_allowed =
                |node: usize| *allowed == Allowed::All || *allowed == Allowed::One(node);
            let nodes = pattern.parents.iter().zip(&pattern.facts).enumerate();
            (
                nodes
                    .map(|(node, (&parent, facts))| label(node, parent, is_allowed(node), facts))
                    .collect(),
                steps.clone(),
            )
        }
        Lemma::Context(_) => Default::default(),
    };
    is4_check::Lemma { sequent, steps }
}

/// Closes A•, A° by the same lemma for the arguments of A.
fn identity(rules: &Rules<'_>, formula: FormulaId) -> Vec<Step> {
    let table = rules.table;
    let step = |rule: Rule, at: usize, to: usize| rule_step(rule, at, Fact::left(formula), to);
    if rules.policy.closes_compounds && table[formula] != Node::False {
        return vec![step(Rule::Id, 0, 0)];
    }
    let (mut steps, label) = match table[formula] {
        Node::False => (vec![step(Rule::BotL, 0, 0)], 0),
        Node::Atom(_) => (vec![step(Rule::Id, 0, 0)], 0),
        Node::And(..) => (vec![step(Rule::AndL, 0, 0), step(Rule::AndR, 0, 0)], 0),
        Node::Or(..) => (vec![step(Rule::OrR, 0, 0), step(Rule::OrL, 0, 0)], 0),
        Node::Imp(..) => (vec![step(Rule::ImpR, 0, 0), step(Rule::ImpL, 1, 1)], 1),
        Node::Box(_) => (vec![step(Rule::BoxR, 0, 0), step(Rule::BoxL, 1, 2)], 2),
        Node::Dia(_) => (vec![step(Rule::DiaL, 0, 0), step(Rule::DiaR, 0, 1)], 1),
    };
    steps.extend(table[formula].args().map(|arg| LemmaId::identity(arg).cite([label])));
    steps
}

/// Derives each owned fact just before its first use on a branch, and drops repeated steps.
fn with_owned_facts(rules: &Rules<'_>, steps: Vec<Step>) -> Vec<Step> {
    let mut result = Vec::with_capacity(steps.len());
    let mut unpacked: FxHashSet<(Label, Fact)> = FxHashSet::default();
    let (mut trail, mut marks) = (Vec::new(), Vec::new());
    for step in steps {
        if let Step::Rule { rule, at, formula, to } = step
            && !matches!(rule, Rule::Serial | Rule::Cut | Rule::Id)
        {
            let fact = Fact::principal(rule, formula);
            let unpacks = match rule {
                Rule::AndL | Rule::OrR | Rule::BoxL | Rule::DiaR => at == to,
                Rule::ImpR => rules.unpacks(fact),
                _ => false,
            };
            let owner = |fact: &Fact| rules.owner[fact.index()];
            let chain =
                std::iter::successors(if unpacks { Some(fact) } else { owner(&fact) }, owner);
            let start = trail.len();
            trail.extend(chain.map(|fact| (at, fact)).take_while(|&entry| unpacked.insert(entry)));
            let derive = |&(_, fact): &(Label, Fact)| {
                LocalStep::Rule(fact).place(rules.table, at.index(), |cited| cited.cite([]))
            };
            result.extend(trail[start..].iter().rev().map(derive));
            if unpacks {
                continue;
            }
        }
        match premise_count(&step) {
            0 => trail
                .drain(marks.pop().unwrap_or(0)..)
                .for_each(|entry| _ = unpacked.remove(&entry)),
            2 => marks.push(trail.len()),
            _ => {}
        }
        result.push(step);
    }
    result
}

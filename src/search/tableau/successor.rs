//! What a world asks of its successors, and what is learnt when one cannot be had.

use crate::budget::Stop;
use crate::formula::Fact;
use crate::search::facts::Facts;
use crate::search::inference::{Refutation, Transfer};
use crate::search::knowledge::Knowledge;
use crate::search::layer::is_witness;
use crate::search::lemma::{Instance, LemmaId};
use crate::search::solver::{Answer, Taste};
use crate::search::tree::{Label, Tree};
use is4_check::Rule;

/// A ◇A• or a □A°, or `None` for the successor that d asks for.
pub type Diamond = Option<Fact>;

pub fn body(known: &Knowledge<'_>, diamond: Diamond) -> Option<Fact> {
    diamond.map(|fact| known.rules.table.pair(fact)[0])
}

/// Has the solver saturate a world that gets a diamond's `body`, and what its parent has `sent`.
pub fn saturate(
    known: &mut Knowledge<'_>,
    body: Option<Fact>,
    sent: &[Fact],
) -> Result<Answer, Stop> {
    let assumptions: Vec<Fact> = body.into_iter().chain(sent.iter().copied()).collect();
    known.solver.solve(&assumptions, &[], Taste::Greedy, &mut known.lemmas)
}

/// `core` refutes the successor for `diamond`. Learns a nogood that `parent` holds, unless that would
/// take a lift. `pair` is the tree of a parent with one child.
pub fn learn_from_failure(
    known: &mut Knowledge<'_>,
    pair: &Tree,
    parent: &Facts,
    diamond: Diamond,
    core: LemmaId,
) -> Option<Instance> {
    let lemma = blame(known, parent, diamond, core).learn_from_child(known, pair, diamond)?;
    if let Some(fact) = diamond {
        known.note_failure(fact);
    }
    Some(lemma)
}

/// The diamonds of a world with `facts`, the most urgent last. `None` if a fact asks for a lift.
pub fn diamonds(known: &Knowledge<'_>, facts: &Facts) -> Option<Vec<Diamond>> {
    let (rules, policy) = (known.rules, known.policy);
    let mut diamonds = Vec::new();
    for &fact in facts.iter() {
        match rules.table.rule(fact) {
            Some(Rule::ImpR) if policy.lifts && !is_witness(rules, facts, fact) => return None,
            Some(Rule::DiaL | Rule::BoxR) => {
                let is_own_witness = policy.reaches_itself && facts.has(rules.table.pair(fact)[0]);
                if !is_own_witness {
                    diamonds.push(Some(fact));
                }
            }
            _ => {}
        }
    }
    // What failed last is likely to fail again.
    diamonds.sort_by_key(|diamond| diamond.map(|fact| known.last_failure(fact)));
    if policy.needs_successor && diamonds.is_empty() {
        diamonds.push(None);
    }
    Some(diamonds)
}

/// Traces each fact of `core` to the body of `diamond`, or to a fact of the parent that sends it.
fn blame(known: &Knowledge<'_>, parent: &Facts, diamond: Diamond, core: LemmaId) -> Refutation {
    const EDGE: (Label, Label) = (0, 1);
    let body = body(known, diamond);
    let sent = known.facts_of_nogood(core).into_iter().filter(|&fact| Some(fact) != body);
    let transfer = |fact: Fact| {
        let transfer = Transfer::forward(known.rules, parent, EDGE, fact);
        transfer.expect("an assumption that is not the body was sent")
    };
    Refutation {
        label: EDGE.1,
        closing: known.lemmas.at(core, EDGE.1),
        facts: Vec::new(),
        transfers: sent.map(transfer).collect(),
    }
}

//! Writes the derivations of the lemmas that the search learns from a label that has failed.
//!
//! The builder and the tableau only find out which facts are at fault, and say so in a [`Refutation`].
//! Here that becomes a lemma with its steps. Steps speak of the lemma's *nodes*, which an [`Outline`]
//! assigns to the labels of the layer.

use super::demand::Unfolding;
use super::facts::Facts;
use super::knowledge::Knowledge;
use super::lemma::{Allowed, Instance, Lemma, LemmaId, LocalStep, rule_step};
use super::outline::Outline;
use super::rules::Rules;
use super::tree::{Edge, Label, Tree, View};
use crate::formula::Fact;
use is4_check::{FormulaId, Rule, Step};
use std::collections::{BTreeMap, BTreeSet};

/// Why a label has a fact that it was not given: `sender` sends a fact along `edge`, by `rule`.
pub struct Transfer {
    /// The earlier label, with its fact that is to blame.
    pub source: (Label, Fact),
    pub edge: Edge,
    pub rule: Rule,
    pub sender: Fact,
    /// `None` if the earlier label holds the sender. Otherwise the edge points back at it: it has
    /// decided against this fact, so the later label has the marker that the sender is absent.
    pub barred: Option<Fact>,
}

impl Transfer {
    /// How a label with `facts` sends `fact` along `edge`, if it does.
    pub fn forward(rules: &Rules<'_>, facts: &Facts, edge: Edge, fact: Fact) -> Option<Self> {
        let (rule, sender) = rules.senders(fact).find(|&(_, sender)| facts.has(sender))?;
        Some(Self { source: (edge.0, sender), edge, rule, sender, barred: None })
    }
}

/// Why `label` cannot be saturated.
pub struct Refutation {
    pub label: Label,
    /// The lemma that closes the branch once the transfers are made.
    pub closing: Instance,
    /// The facts that it uses and that no transfer brings: at other labels, or given to this one.
    pub facts: Vec<(Label, Fact)>,
    pub transfers: Vec<Transfer>,
}

impl Refutation {
    /// Learns it as a lemma in which the label stays. That is for the root and the labels of a lift.
    pub fn learn_in_place(&self, known: &mut Knowledge<'_>, tree: &Tree) -> Instance {
        let facts: Vec<(Label, Fact)> = self.used_facts().collect();
        let outline = Outline::new(tree, &facts, &self.used_edges(known), &[]);
        let steps = self.steps(|label| outline.node(tree, label));
        known.learn(outline, Allowed::All, steps)
    }

    /// Learns the lemma whose first step makes the label, as the child of its parent for `origin`:
    /// a ◇A• or a □A°, or `None` for the successor that d asks for.
    ///
    /// Returns `None` if that step is a lift and the refutation uses a right fact, which a lift
    /// leaves behind.
    pub fn learn_from_child(
        &self,
        known: &mut Knowledge<'_>,
        tree: &Tree,
        origin: Option<Fact>,
    ) -> Option<Instance> {
        let (child, parent) = (self.label, tree.parent[self.label]);
        let table = known.rules.table;
        let lifts = origin.is_some_and(|fact| known.policy.is_lifted(table, fact));
        let mut facts: Vec<(Label, Fact)> =
            self.used_facts().filter(|&(label, _)| label != child).collect();
        if lifts && facts.iter().any(|(_, fact)| !fact.is_left()) {
            return None;
        }
        facts.extend(origin.map(|fact| (parent, fact)));
        let outline = Outline::new(tree, &facts, &self.used_edges(known), &[parent, child]);
        let outline = outline.without(child);

        let at = outline.node(tree, parent);
        let mut steps = vec![match origin {
            Some(fact) => rule_step(table.rule(fact).expect("a diamond is compound"), at, fact, at),
            // This rule has no principal formula.
            None => rule_step(Rule::Serial, at, Fact::left(FormulaId(0)), at),
        }];
        steps.extend(self.steps(|label| node_after(&outline, tree, lifts, Some(child), label)));
        Some(known.learn(outline, Allowed::None, steps))
    }

    fn used_facts(&self) -> impl Iterator<Item = (Label, Fact)> {
        self.facts.iter().copied().chain(self.transfers.iter().map(|transfer| transfer.source))
    }

    fn used_edges(&self, known: &Knowledge<'_>) -> Vec<Edge> {
        let mut edges = known.lemmas.edges_of(&self.closing);
        edges.extend(self.transfers.iter().map(|transfer| transfer.edge));
        edges
    }

    /// The transfers, and then the citation of the closing lemma.
    fn steps(&self, node: impl Fn(Label) -> usize) -> Vec<Step> {
        let mut steps = Vec::with_capacity(self.transfers.len() + 1);
        // Steps are listed in pre-order, so second premises come last, the innermost first.
        let mut second_premises = Vec::new();
        for &Transfer { edge, rule, sender, barred, .. } in &self.transfers {
            let (from, to) = (node(edge.0), node(edge.1));
            let send = rule_step(rule, from, sender, to);
            let Some(sent) = barred else {
                steps.push(send);
                continue;
            };
            // A cut on the sender. The premise that has it closes at once; the other has the marker.
            steps.push(rule_step(Rule::Cut, from, sender, from));
            let closed_premise = [send, LemmaId::identity(sent.formula()).cite([to])];
            if sender.is_left() {
                second_premises.push(closed_premise);
            } else {
                steps.extend(closed_premise);
            }
        }
        steps.push(self.closing.cite(node));
        steps.extend(second_premises.into_iter().rev().flatten());
        steps
    }
}

/// The number that `label` has in a lemma's derivation after its first step. A lift puts copies of
/// all nodes after the nodes themselves, and a new `child` comes last.
fn node_after(
    outline: &Outline,
    tree: &Tree,
    lifts: bool,
    child: Option<Label>,
    label: Label,
) -> usize {
    let first = if lifts { outline.len() } else { 0 };
    if child == Some(label) { first + outline.len() } else { first + outline.node(tree, label) }
}

/// `closing` refutes the layer that was lifted for `need`. Learns the lemma that starts with that lift.
pub fn learn_from_lift(
    known: &mut Knowledge<'_>,
    unfolding: &Unfolding,
    need: Fact,
    closing: &Instance,
) -> Instance {
    let (table, tree, witness) = (known.rules.table, &unfolding.tree, unfolding.witness);
    let rule = table.rule(need).expect("a need is compound");
    let child = (rule == Rule::BoxR).then_some(witness);
    let needy = if child.is_some() { tree.parent[witness] } else { witness };

    let mut facts = known.lemmas.facts_of(closing);
    facts.retain(|&(label, fact)| label != witness || !table.pair(need).contains(&fact));
    debug_assert!(facts.iter().all(|(_, fact)| fact.is_left()), "a lift copies only left facts");
    facts.push((needy, need));
    let mut outline = Outline::new(tree, &facts, &known.lemmas.edges_of(closing), child.as_slice());
    if let Some(child) = child {
        outline = outline.without(child);
    }

    let at = outline.node(tree, needy);
    let citation = closing.cite(|label| node_after(&outline, tree, true, child, label));
    known.note_failure(need);
    known.learn(outline, Allowed::None, vec![rule_step(rule, at, need, at), citation])
}

/// The solver's nogood `core` at `label`, as an instance of a lemma without selectors.
///
/// A selector stands for facts at earlier labels. So each nogood that rests on one is written again,
/// as a lemma about a tree with all those labels. `is_lifted` says whether `label` is one of a lift's,
/// all of which a derivation may write to.
pub fn without_selectors(
    known: &mut Knowledge<'_>,
    tree: &Tree,
    label: Label,
    is_lifted: bool,
    core: LemmaId,
) -> Instance {
    let support = conditional_support(known, core);
    if support.is_empty() {
        return known.lemmas.at(core, label);
    }
    let outline = context_of(known, tree, label, &support);
    let at = outline.node(tree, label);
    let allowed = if is_lifted { Allowed::All } else { Allowed::One(at) };

    // Each lemma cites only earlier ones, so `core` comes last.
    let mut citations: BTreeMap<LemmaId, Step> = BTreeMap::new();
    let mut rewritten = core;
    for id in support {
        let citation = match known.lemmas.get(id) {
            Lemma::Context(instance) => instance.cite(|other| outline.node(tree, other)),
            Lemma::Local { steps, .. } => {
                let cite = |cited: LemmaId| match citations.get(&cited) {
                    Some(citation) => citation.clone(),
                    None => known.lemmas.at(cited, at).cite(|node| node),
                };
                let steps = steps.iter().map(|step| step.place(known.rules.table, at, cite));
                let steps = steps.collect();
                let mut pattern = outline.pattern.clone();
                pattern.facts[at] = known.facts_of_nogood(id).into_iter().collect();
                rewritten = known.lemmas.add(Lemma::Tree { pattern, allowed, steps });
                rewritten.cite(0..outline.len())
            }
            _ => unreachable!("lemma {id:?} has no selector"),
        };
        citations.insert(id, citation);
    }
    Instance { lemma: rewritten, labels: outline.labels }
}

/// The lemmas with a selector that `core` rests on, itself included.
fn conditional_support(known: &Knowledge<'_>, core: LemmaId) -> BTreeSet<LemmaId> {
    let mut found = BTreeSet::new();
    let mut pending = vec![core];
    while let Some(id) = pending.pop() {
        if !known.lemmas.is_conditional(id) || !found.insert(id) {
            continue;
        }
        if let Lemma::Local { steps, .. } = known.lemmas.get(id) {
            for step in steps {
                if let LocalStep::Cite(cited) = *step {
                    pending.push(cited);
                }
            }
        }
    }
    found
}

/// `label`, without facts, among all that the selectors of `support` stand for.
fn context_of(
    known: &Knowledge<'_>,
    tree: &Tree,
    label: Label,
    support: &BTreeSet<LemmaId>,
) -> Outline {
    let (mut facts, mut edges) = (Vec::new(), Vec::new());
    for &id in support {
        if let Lemma::Context(instance) = known.lemmas.get(id) {
            facts.extend(known.lemmas.facts_of(instance));
            edges.extend(known.lemmas.edges_of(instance));
        }
    }
    facts.retain(|&(at, _)| at != label);
    // The solver may have used that the label reaches itself.
    if known.rules.cuts.looped.is_some() && tree.reaches(label, label, View::Tree) {
        edges.push((label, label));
    }
    Outline::new(tree, &facts, &edges, &[label])
}

//! Turns the failure of one label into a lemma about the labels before it.

use super::Builder;
use super::flow::{Receipt, receive};
use crate::formula::Fact;
use crate::search::lemma::{Allowed, Instance, Lemma, LemmaId, LocalStep, rule_step};
use crate::search::outline::Outline;
use crate::search::tree::{Edge, Label, View};
use is4_check::{FormulaId, Rule, Step};
use std::collections::{BTreeMap, BTreeSet};

/// A refutation of one label in its context.
struct Failure {
    /// The facts that it uses at that label.
    here: Vec<Fact>,
    /// Those at other labels.
    context: Vec<(Label, Fact)>,
    instance: Instance,
}

impl Builder<'_, '_> {
    /// `core` refutes `label`. Returns `None` if the label was only a wish that has failed.
    pub(super) fn conclude(&mut self, label: Label, core: LemmaId) -> Option<Instance> {
        let Failure { here, context: mut facts, instance } = self.failure(label, core);
        let (given, received): (Vec<Fact>, Vec<Fact>) =
            here.into_iter().partition(|&fact| self.nodes[label].given.has(fact));
        let receipts: Vec<Receipt> =
            received.into_iter().filter_map(|fact| self.receipt(label, fact)).collect();
        facts.extend(receipts.iter().map(|receipt| receipt.source));
        let mut edges = self.known.lemmas.edges_of(&instance);
        edges.extend(receipts.iter().map(|receipt| receipt.edge));
        let refute = |node: &dyn Fn(Label) -> usize| receive(&receipts, node, instance.cite(node));

        let Some(origin) = self.nodes[label].origin else {
            facts.extend(given.iter().map(|&fact| (label, fact)));
            let outline = Outline::new(&self.tree, &facts, &edges, &[]);
            let steps = refute(&|label| outline.node(&self.tree, label));
            let learnt = self.known.learn(outline, Allowed::All, steps);
            self.early_lemmas.extend(Some(learnt.lemma).filter(|_| learnt.labels.len() > 1));
            return Some(learnt);
        };

        // □° makes its child in a new layer, which has no right formulas.
        let rule = origin.fact.and_then(|fact| self.known.rules.table.rule(fact));
        let lifts = self.tree.policy.lifts && rule == Some(Rule::BoxR);
        let learnt = (!lifts || facts.iter().all(|(_, fact)| fact.is_left())).then(|| {
            facts.extend(origin.fact.map(|fact| (origin.label, fact)));
            let outline = Outline::new(&self.tree, &facts, &edges, &[origin.label, label]);
            let outline = outline.without(label);
            let first = if lifts { outline.len() } else { 0 };
            let node = |other: Label| {
                first + if other == label { outline.len() } else { outline.node(&self.tree, other) }
            };
            let at = outline.node(&self.tree, origin.label);
            let principal = origin.fact.unwrap_or(Fact::left(FormulaId(0)));
            let mut steps = vec![rule_step(rule.unwrap_or(Rule::Serial), at, principal, at)];
            steps.extend(refute(&node));
            self.known.learn(outline, Allowed::None, steps)
        });
        origin
            .fact
            .iter()
            .for_each(|fact| self.known.refuted[fact.index()] = self.known.learnt.len());
        // A culprit other than the parent leaves the diamond in place, so it must be met again.
        self.pop();
        self.agenda.extend(learnt.as_ref().map(|_| origin));
        learnt
    }

    /// Spells out the selectors of `core`: each conditional nogood that it rests on becomes a tree lemma.
    fn failure(&mut self, label: Label, core: LemmaId) -> Failure {
        let conditional = self.conditional_support(core);
        let lemmas = &self.known.lemmas;
        let instances = conditional.iter().filter_map(|&id| {
            if let Lemma::Context(instance) = lemmas.get(id) { Some(instance) } else { None }
        });
        let mut edges: Vec<Edge> =
            instances.clone().flat_map(|instance| lemmas.edges_of(instance)).collect();
        let context: Vec<(Label, Fact)> = instances
            .flat_map(|instance| lemmas.facts_of(instance))
            .filter(|&(at, _)| at != label)
            .collect();
        let here = self.local_facts(core);
        if conditional.is_empty() {
            return Failure { here, context, instance: lemmas.at(core, label) };
        }
        edges.extend(
            self.known
                .rules
                .cuts
                .looped
                .filter(|_| self.tree.reaches(label, label, View::Tree))
                .map(|_| (label, label)),
        );
        let outline = Outline::new(&self.tree, &context, &edges, &[label]);
        let at = outline.node(&self.tree, label);
        let allowed = if label < self.lifted { Allowed::All } else { Allowed::One(at) };
        let mut citations: BTreeMap<LemmaId, Step> = BTreeMap::new();
        let mut lemma = core;
        for id in conditional {
            let citation = match self.known.lemmas.get(id) {
                Lemma::Context(instance) => instance.cite(|other| outline.node(&self.tree, other)),
                Lemma::Local { steps, .. } => {
                    let cite = |cited: LemmaId| {
                        let local = || self.known.lemmas.at(cited, at).cite(|node| node);
                        citations.get(&cited).cloned().unwrap_or_else(local)
                    };
                    let steps = steps
                        .iter()
                        .map(|step| step.place(self.known.rules.table, at, cite))
                        .collect();
                    let mut pattern = outline.pattern.clone();
                    pattern.facts[at] = self.local_facts(id).into_iter().collect();
                    lemma = self.known.lemmas.add(Lemma::Tree { pattern, allowed, steps });
                    lemma.cite(0..outline.len())
                }
                _ => continue,
            };
            citations.insert(id, citation);
        }
        Failure { here, context, instance: Instance { lemma, labels: outline.labels } }
    }

    fn conditional_support(&self, core: LemmaId) -> BTreeSet<LemmaId> {
        let (mut found, mut pending) = (BTreeSet::new(), vec![core]);
        while let Some(id) = pending.pop() {
            if self.known.lemmas.is_conditional(id)
                && found.insert(id)
                && let Lemma::Local { steps, .. } = self.known.lemmas.get(id)
            {
                pending.extend(steps.iter().filter_map(|&step| {
                    if let LocalStep::Cite(cited) = step { Some(cited) } else { None }
                }));
            }
        }
        found
    }

    fn local_facts(&self, nogood: LemmaId) -> Vec<Fact> {
        match self.known.lemmas.get(nogood) {
            Lemma::Local { vars, .. } => {
                let facts = vars.iter().filter_map(|&var| self.known.solver.fact(var));
                facts.filter(|&fact| !self.known.rules.cuts.is_tacit(fact)).collect()
            }
            _ => Vec::new(),
        }
    }
}

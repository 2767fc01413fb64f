//! A derivation in labIS4≤ with its admissible rules. Each starred rule is spelt out as in Section 9
//! of the paper, but a contraction, a mon• or a relational atom comes only if something uses it.

use super::inference::{Inference, Item, Role, Situation, name};
use super::relation::Relation;
use crate::certificate::subtree_ends;
use crate::formula::{Fact, Table};
use is4_check::{Label, Lemma, Logic, Rule, Step};
use std::collections::BTreeSet;

#[derive(Default)]
struct Writer {
    inferences: Vec<Inference>,
    /// The derived relational atoms of this branch, and their number at each waiting premise.
    derived: Vec<Item>,
    marks: Vec<usize>,
    logic: Logic,
    step: usize,
}

/// Stops early once there are more than `most` inferences.
pub fn inferences(
    logic: Logic,
    table: &Table,
    lemmas: &[Lemma],
    steps: &[Step],
    situations: &[Situation<'_>],
    most: usize,
) -> Vec<Inference> {
    let ends = subtree_ends(steps);
    let mut writer = Writer { logic, ..Writer::default() };
    for (position, situation) in situations.iter().enumerate() {
        writer.step = position;
        let later = &situations[position + 1..ends[position]];
        let mut inference = situation.starred(table, lemmas);
        if let Step::Rule { rule, at, .. } = *situation.step {
            inference.rule = name(rule).into();
            inference.uses.extend(
                matches!(rule, Rule::Id | Rule::ImpL | Rule::BoxL).then_some(Item::Le(at, at)),
            );
            writer.contract(rule, situation, later);
        }
        inference.uses.iter().for_each(|&item| writer.derive(situation, item));
        match inference.premises.len() {
            0 => writer.derived.truncate(writer.marks.pop().unwrap_or(0)),
            2 => writer.marks.push(writer.derived.len()),
            _ => {}
        }
        match *situation.step {
            Step::Rule { rule: Rule::ImpR | Rule::BoxR, at, .. } => {
                writer.lift(inference, at, situation, later)
            }
            _ => writer.inferences.push(inference),
        }
        if writer.inferences.len() > most {
            break;
        }
    }
    writer.inferences
}

impl Writer {
    fn push(&mut self, rule: &str, role: Role, uses: Vec<Item>, gains: Vec<Item>) {
        let (rule, premises, step) = (rule.into(), vec![gains], self.step);
        self.inferences.push(Inference { rule, uses, premises, step, role });
    }

    /// These rules of labIS4≤ consume their principal formula.
    fn contract(&mut self, rule: Rule, situation: &Situation<'_>, later: &[Situation<'_>]) {
        let Some(&(label, fact, origin)) = situation.uses.first() else { return };
        let consumes = matches!(
            rule,
            Rule::AndL | Rule::AndR | Rule::OrL | Rule::OrR | Rule::DiaL | Rule::ImpR | Rule::BoxR
        );
        if consumes
            && later
                .iter()
                .flat_map(|step| &step.uses)
                .any(|&(_, other, from)| (other, from) == (fact, origin))
        {
            let item = Item::Formula(label, fact);
            self.push(
                if fact.is_left() { "«cont»•" } else { "«cont»°" },
                Role::Contraction,
                vec![item],
                vec![item],
            );
        }
    }

    /// Derives a relational atom by the rules for ≤ and R.
    fn derive(&mut self, situation: &Situation<'_>, item: Item) {
        let relation = Relation { logic: self.logic, labels: &situation.labels };
        let mut conclude = |rule: &str, uses: Vec<Item>, atom: Item| {
            if !self.derived.contains(&atom) {
                self.derived.push(atom);
                self.push(rule, Role::Usual, uses, vec![atom]);
            }
        };
        match item {
            Item::Le(..) => conclude("≤«rf»", Vec::new(), item),
            Item::R(x, y) => relation
                .derivation((x, y))
                .into_iter()
                .for_each(|it| conclude(it.rule, it.uses, it.atom)),
            Item::Formula(..) => {}
        }
    }

    /// The rule itself copies only x. F1 then copies its ancestors, F2 the other labels, and mon• the formulas.
    fn lift(
        &mut self,
        mut inference: Inference,
        x: Label,
        situation: &Situation<'_>,
        later: &[Situation<'_>],
    ) {
        let Situation { labels, first_new, written, .. } = situation;
        let copy = labels.copy(*first_new, x);
        inference.premises[0].retain(|item| matches!(item, Item::Formula(..)));
        inference.premises[0].push(Item::Le(x, copy));
        inference.premises[0].extend((*written != copy).then_some(Item::R(copy, *written)));
        self.inferences.push(inference);

        let past = |label: Label| labels[label].past.unwrap_or(label);
        let ancestors: Vec<Label> =
            std::iter::successors(Some(copy), |&label| labels[label].parent).collect();
        for (&child, &parent) in ancestors.iter().zip(&ancestors[1..]) {
            let uses = vec![Item::R(past(parent), past(child)), Item::Le(past(child), child)];
            self.push(
                "«F»₁",
                Role::Helper,
                uses,
                vec![Item::Le(past(parent), parent), Item::R(parent, child)],
            );
        }
        for child in
            labels.since(*first_new).filter(|label| !ancestors.contains(label) && label != written)
        {
            let parent = labels[child].parent.unwrap_or(child);
            self.push(
                "«F»₂",
                Role::Helper,
                vec![Item::R(past(parent), past(child)), Item::Le(past(parent), parent)],
                situation.atoms_of(child).collect(),
            );
        }
        for (label, fact) in inherited(situation, later) {
            self.push(
                "«mon»•",
                Role::Usual,
                vec![Item::Le(past(label), label), Item::Formula(past(label), fact)],
                vec![Item::Formula(label, fact)],
            );
        }
    }
}

/// The left formulas that a lift must copy, because a later step uses them there or above.
fn inherited(lift: &Situation<'_>, later: &[Situation<'_>]) -> BTreeSet<(Label, Fact)> {
    let mut found = BTreeSet::new();
    for step in later {
        for &(label, fact, _) in
            step.uses.iter().filter(|&&(.., origin)| origin.index() < lift.first_new)
        {
            let mut line = std::iter::successors(Some(label), |&label| step.labels[label].past);
            found.extend(
                line.find(|copy| (lift.first_new..lift.labels.len()).contains(&copy.index()))
                    .map(|copy| (copy, fact)),
            );
        }
    }
    found
}

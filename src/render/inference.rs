//! A derivation as a list of inferences, each with what it uses and what its premises gain.

use crate::certificate::{Labels, Replay, gains, premise_count, uses};
use crate::formula::{Fact, Table};
use crate::text::join;
use is4_check::{Label, Lemma, LemmaLabel, Rule, Step};

/// A lift of more labels than this shows the new relational atoms of its principal label only.
const MOST_COPIES: usize = 4;

/// A member of a labelled sequent.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Item {
    Le(Label, Label),
    R(Label, Label),
    Formula(Label, Fact),
}

/// Inferences are listed in pre-order, as steps are.
pub struct Inference {
    pub rule: String,
    pub uses: Vec<Item>,
    pub premises: Vec<Vec<Item>>,
}

/// The rule's name in the paper, without a star.
pub fn name(rule: Rule) -> &'static str {
    match rule {
        Rule::BotL => "⊥•",
        Rule::AndL => "∧•",
        Rule::AndR => "∧°",
        Rule::OrL => "∨•",
        Rule::OrR => "∨°",
        Rule::ImpL => "⊃•",
        Rule::ImpR => "⊃°",
        Rule::BoxL => "□•",
        Rule::BoxR => "□°",
        Rule::DiaL => "◇•",
        Rule::DiaR => "◇°",
        Rule::FourL => "4•",
        Rule::FourR => "4°",
        _ => "«id»",
    }
}

/// The items of a lemma's sequent.
pub fn items(sequent: &[LemmaLabel]) -> Vec<Item> {
    let of_label = |(position, label): (usize, &LemmaLabel)| {
        let here = Label::new(position);
        let facts = Fact::of_sides(&label.left, &label.right).map(|fact| Item::Formula(here, fact));
        label
            .parent
            .map(|parent| Item::R(parent, here))
            .into_iter()
            .chain(facts)
            .collect::<Vec<_>>()
    };
    sequent.iter().enumerate().flat_map(of_label).collect()
}

/// A step with its surroundings.
pub struct Situation<'s> {
    pub step: &'s Step,
    /// The labels of its premises. Those from `first_new` on are made by it.
    pub labels: Labels,
    pub first_new: usize,
    /// The label that it writes to.
    pub written: Label,
    /// Each fact that it uses, with the label at which that fact was written.
    pub uses: Vec<(Label, Fact, Label)>,
}

pub fn situations<'s>(
    table: &Table,
    lemmas: &[Lemma],
    sequent: &[LemmaLabel],
    steps: &'s [Step],
) -> Vec<Situation<'s>> {
    let mut replay = Replay::new(table, sequent);
    let situation = |(position, step): (usize, &'s Step)| {
        let origin = |(label, fact): (Label, Fact)| {
            (label, fact, replay.origin(label, fact).map_or(label, |origin| origin.0))
        };
        let uses = uses(step, lemmas).into_iter().map(origin).collect();
        let (mut labels, first_new) = (replay.labels.clone(), replay.labels.len());
        let written = if let Step::Rule { rule, at, to, .. } = *step {
            labels.apply(rule, at, to)
        } else {
            Label(0)
        };
        replay.advance(position, step);
        Situation { step, labels, first_new, written, uses }
    };
    steps.iter().enumerate().map(situation).collect()
}

impl Situation<'_> {
    /// The inference in labIS4≤\*.
    pub fn starred(&self, table: &Table, lemmas: &[Lemma]) -> Inference {
        let mut uses: Vec<Item> =
            self.uses.iter().map(|&(label, fact, _)| Item::Formula(label, fact)).collect();
        match self.step {
            &Step::Rule { rule, at, formula, to } => {
                uses.extend(rule.reaches().then_some(Item::R(at, to)));
                let gained = |premise: usize| {
                    gains(table, rule, formula, premise)
                        .into_iter()
                        .map(|fact| Item::Formula(self.written, fact))
                };
                let premises = (0..premise_count(self.step))
                    .map(|premise| self.new_atoms().into_iter().chain(gained(premise)).collect());
                let unstarred =
                    matches!(rule, Rule::Id | Rule::BotL | Rule::DiaR | Rule::FourL | Rule::FourR);
                Inference {
                    rule: format!("{}{}", name(rule), if unstarred { "" } else { "⋆" }),
                    uses,
                    premises: premises.collect(),
                }
            }
            Step::Lemma { lemma, labels } => {
                let edges = lemmas[*lemma]
                    .sequent
                    .iter()
                    .zip(labels)
                    .filter_map(|(node, &to)| Some(Item::R(labels[node.parent?.index()], to)));
                uses.extend(edges);
                let map = if labels.len() <= MOST_COPIES {
                    format!("« at »{}", join(labels, ","))
                } else {
                    String::new()
                };
                Inference { rule: format!("«Lemma {lemma}»{map}"), uses, premises: Vec::new() }
            }
            _ => Inference { rule: String::new(), uses, premises: Vec::new() },
        }
    }

    /// The relational atoms of one label that the step makes.
    pub fn atoms_of(&self, label: Label) -> impl Iterator<Item = Item> {
        let info = self.labels[label];
        info.past
            .map(|past| Item::Le(past, label))
            .into_iter()
            .chain(info.parent.map(|parent| Item::R(parent, label)))
    }

    fn new_atoms(&self) -> Vec<Item> {
        let few = self.labels.len() - self.first_new <= MOST_COPIES;
        let principal = |label: Label| {
            label == self.written
                || (self.labels[self.written].past.is_none()
                    && self.labels[self.written].parent == Some(label))
        };
        self.labels
            .since(self.first_new)
            .filter(|&label| few || principal(label))
            .flat_map(|label| self.atoms_of(label))
            .collect()
    }
}

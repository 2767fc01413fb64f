//! A derivation as a list of inferences, each with what it uses and what its premises gain.

use crate::certificate::{Labels, Replay, gains, premise_count, uses};
use crate::formula::{Fact, Table};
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
    /// The step of the certificate that it belongs to.
    pub step: usize,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Usual,
    /// It is shown only if something uses what it adds.
    Helper,
    /// Its premise has a formula twice.
    Contraction,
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
        Rule::Serial => "«d»",
        Rule::Cut => "«cut»",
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
    pub position: usize,
    /// The labels of its premises. Those from `first_new` on are made by it.
    pub labels: Labels,
    pub first_new: usize,
    /// The label that it writes to.
    pub written: Label,
    /// Each fact that it uses, with the label at which that fact was written.
    pub uses: Vec<(Label, Fact, Label)>,
}

pub fn situations<'s>(
    logic: is4_check::Logic,
    table: &Table,
    lemmas: &[Lemma],
    sequent: &[LemmaLabel],
    steps: &'s [Step],
) -> Vec<Situation<'s>> {
    let mut replay = Replay::new(logic, table, sequent);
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
        Situation { step, position, labels, first_new, written, uses }
    };
    steps.iter().enumerate().map(situation).collect()
}

impl Situation<'_> {
    /// The inference in labIS4≤\*.
    pub fn starred(&self, table: &Table, lemmas: &[Lemma]) -> Inference {
        let mut uses: Vec<Item> =
            self.uses.iter().map(|&(label, fact, _)| Item::Formula(label, fact)).collect();
        let (rule, premises) = match self.step {
            &Step::Rule { rule, at, formula, to } => {
                uses.extend(rule.reaches().then_some(Item::R(at, to)));
                let premise = |premise: usize| {
                    let facts = gains(table, rule, formula, premise).into_iter();
                    let gained = facts.map(|fact| Item::Formula(self.written, fact));
                    self.new_atoms().into_iter().chain(gained).collect()
                };
                use Rule::{BotL, Cut, DiaR, FourL, FourR, Id, Serial};
                let unstarred = matches!(rule, Id | BotL | DiaR | FourL | FourR | Serial | Cut);
                let name = format!("{}{}", name(rule), if unstarred { "" } else { "⋆" });
                (name, (0..premise_count(self.step)).map(premise).collect())
            }
            Step::Lemma { lemma, labels } => {
                let edges = lemmas[*lemma].sequent.iter().zip(labels);
                uses.extend(
                    edges.filter_map(|(node, &to)| Some(Item::R(labels[node.parent?.index()], to))),
                );
                (format!("«Lemma {lemma}»"), Vec::new())
            }
            _ => Default::default(),
        };
        Inference { rule, uses, premises, step: self.position, role: Role::Usual }
    }

    /// The label that this step, a lift, copied to make `label`.
    pub fn original(&self, label: Label) -> Option<Label> {
        self.labels[label].past.filter(|_| label.index() >= self.first_new)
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

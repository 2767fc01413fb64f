//! A derivation in labIS4≤ with its admissible rules. Each starred rule is spelt out as in Section 9
//! of the paper, but a contraction, a mon• or a relational atom comes only if something uses it.
//! A classical derivation has no ≤, and so gains only contractions and the rules for R.

use super::inference::{Inference, Item, Passage, Place};
use super::limits::{MOST_INFERENCES, too_large};
use super::relation::Relation;
use super::rules::Kind;
use crate::certificate::ends_in_preorder;
use crate::formula::Fact;
use crate::render::style::RenderError;
use is4_check::{Label, Logic, Rule};
use std::collections::BTreeSet;
use std::iter::successors;
use std::rc::Rc;

struct Writer {
    logic: Logic,
    inferences: Vec<Inference>,
    /// The derived relational atoms of this branch, and their number at each waiting premise.
    derived: Vec<Item>,
    marks: Vec<usize>,
}

pub fn spelt_out(logic: Logic, starred: &[Inference]) -> Result<Vec<Inference>, RenderError> {
    let ends = ends_in_preorder(starred, |inference| inference.premises.len());
    let (inferences, derived, marks) = Default::default();
    let mut writer = Writer { logic, inferences, derived, marks };
    for (position, inference) in starred.iter().enumerate() {
        writer.spell_out(inference, &starred[position + 1..ends[position]]);
        if writer.inferences.len() > MOST_INFERENCES {
            return Err(too_large("inferences in this calculus", MOST_INFERENCES));
        }
    }
    Ok(writer.inferences)
}

impl Writer {
    /// `later` are the inferences above it.
    fn spell_out(&mut self, starred: &Inference, later: &[Inference]) {
        let Inference { kind, place, premises, .. } = starred;
        let mut uses: Vec<Item> = starred.uses.iter().copied().filter(|it| it.is_shown()).collect();
        let looks_ahead = matches!(kind, Kind::Rule(Rule::Id | Rule::ImpL | Rule::BoxL));
        if looks_ahead && !self.logic.is_classical() {
            let [x, _] = uses[0].labels();
            uses.push(Item::Le(x, x));
        }
        self.contract(starred, later);
        for &item in &uses {
            self.derive(item, place);
        }
        match premises.len() {
            0 => self.derived.truncate(self.marks.pop().unwrap_or(0)),
            2 => self.marks.push(self.derived.len()),
            _ => {}
        }
        let inference = Inference::simple(kind.clone(), uses, premises.clone(), place.clone());
        match starred.passage {
            Passage::Lifts => self.lift(inference, later),
            _ => self.inferences.push(inference),
        }
    }

    fn push(&mut self, kind: Kind, uses: Vec<Item>, gains: Vec<Item>, place: &Rc<Place>) {
        self.inferences.push(Inference::simple(kind, uses, vec![gains], place.clone()));
    }

    /// Doubles a principal formula that its rule consumes, if it is used again.
    fn contract(&mut self, inference: &Inference, later: &[Inference]) {
        use Rule::{AndL, AndR, BoxR, DiaL, ImpR, OrL, OrR};
        if !matches!(inference.kind, Kind::Rule(AndL | AndR | OrL | OrR | DiaL | ImpR | BoxR)) {
            return;
        }
        let (item, origin) = inference.origins[0];
        let mut used = later.iter().flat_map(|inference| &inference.origins);
        if used.any(|&(other, from)| other.fact() == item.fact() && from == origin) {
            let kind = Kind::Contraction { is_left: item.is_left() };
            self.push(kind, vec![item], vec![item], &inference.place);
        }
    }

    /// Derives a relational atom by the rules for ≤ and R.
    fn derive(&mut self, item: Item, place: &Rc<Place>) {
        let relation = Relation { logic: self.logic, labels: &place.labels };
        let mut conclude = |rule: &'static str, uses: Vec<Item>, atom: Item| {
            if !self.derived.contains(&atom) {
                self.derived.push(atom);
                self.push(Kind::Structural(rule), uses, vec![atom], place);
            }
        };
        match item {
            Item::Le(..) => conclude("≤«rf»", Vec::new(), item),
            Item::R(x, y) => {
                for derived in relation.derivation((x, y)) {
                    conclude(derived.rule, derived.uses, derived.atom);
                }
            }
            Item::Exists(_) | Item::Formula(..) => {}
        }
    }

    /// The rule itself copies only its label. F1 then copies its ancestors, F2 the other labels, and
    /// mon• the formulas.
    fn lift(&mut self, mut inference: Inference, later: &[Inference]) {
        let place = &inference.place.clone();
        let Place { labels, first_new, written } = &**place;
        let [x, _] = inference.uses[0].labels();
        let copy = place.copy(x);
        let gains = &mut inference.premises[0];
        gains.retain(|item| item.fact().is_some());
        let mut wanted = inherited(place, later);
        wanted.retain(|&(label, fact)| !gains.contains(&Item::Formula(label, fact)));
        gains.push(Item::Le(x, copy));
        gains.extend((*written != copy).then_some(Item::R(copy, *written)));
        self.inferences.push(inference);

        let past = |label: Label| place.original(label);
        let ancestors: Vec<Label> = successors(Some(copy), |&label| labels[label].parent).collect();
        for (&child, &parent) in ancestors.iter().zip(&ancestors[1..]) {
            let uses = vec![Item::R(past(parent), past(child)), Item::Le(past(child), child)];
            let gains = vec![Item::Le(past(parent), parent), Item::R(parent, child)];
            self.push(Kind::Helper("«F»₁"), uses, gains, place);
        }
        let is_left_over = |label: &Label| !ancestors.contains(label) && label != written;
        for child in labels.since(*first_new).filter(is_left_over) {
            let parent = labels[child].parent.expect("the root of the layer is an ancestor");
            let uses = vec![Item::R(past(parent), past(child)), Item::Le(past(parent), parent)];
            self.push(Kind::Helper("«F»₂"), uses, place.atoms_of(child).collect(), place);
        }
        for (label, fact) in wanted {
            let uses = vec![Item::Le(past(label), label), Item::Formula(past(label), fact)];
            self.push(Kind::Helper("«mon»•"), uses, vec![Item::Formula(label, fact)], place);
        }
    }
}

/// The left formulas that a lift must copy, because a later step uses them there or above.
fn inherited(lift: &Place, later: &[Inference]) -> BTreeSet<(Label, Fact)> {
    let copies = lift.first_new..lift.labels.len();
    let mut found = BTreeSet::new();
    for Inference { origins, place, .. } in later {
        for &(item, _) in origins.iter().filter(|&&(_, origin)| !lift.is_new(origin)) {
            let Item::Formula(label, fact) = item else { continue };
            let mut line = successors(Some(label), |&label| place.labels[label].past);
            found.extend(line.find(|copy| copies.contains(&copy.index())).map(|copy| (copy, fact)));
        }
    }
    found
}

//! An inference, with what it uses and what its premises gain.

use super::rules::Kind;
use crate::certificate::Labels;
use crate::formula::Fact;
use is4_check::{Label, LemmaLabel};
use std::collections::BTreeMap;
use std::rc::Rc;

/// A member of a labelled sequent. Items sort in the order in which a line shows them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Item {
    /// That the label is there at all, which is never shown. A rule with no principal formula needs it.
    Exists(Label),
    Le(Label, Label),
    R(Label, Label),
    Formula(Label, Fact),
}

impl Item {
    pub fn labels(self) -> [Label; 2] {
        match self {
            Self::Exists(x) | Self::Formula(x, _) => [x, x],
            Self::Le(x, y) | Self::R(x, y) => [x, y],
        }
    }

    pub fn renamed(self, rename: impl Fn(Label) -> Label) -> Self {
        match self {
            Self::Exists(x) => Self::Exists(rename(x)),
            Self::Le(x, y) => Self::Le(rename(x), rename(y)),
            Self::R(x, y) => Self::R(rename(x), rename(y)),
            Self::Formula(x, fact) => Self::Formula(rename(x), fact),
        }
    }

    pub fn fact(self) -> Option<Fact> {
        if let Self::Formula(_, fact) = self { Some(fact) } else { None }
    }

    pub fn is_shown(self) -> bool {
        !matches!(self, Self::Exists(_))
    }

    /// Whether it stands on the left of ⟹, as relational atoms do.
    pub fn is_left(self) -> bool {
        self.fact().is_none_or(Fact::is_left)
    }
}

/// The items of a lemma's sequent.
pub fn items(sequent: &[LemmaLabel]) -> Vec<Item> {
    let mut items = Vec::new();
    for (position, label) in sequent.iter().enumerate() {
        let here = Label::new(position);
        items.extend(label.parent.map(|parent| Item::R(parent, here)));
        items.extend(Fact::of_sides(&label.left, &label.right).map(|it| Item::Formula(here, it)));
    }
    items
}

/// What becomes of the items that a rule does not act on.
#[derive(Clone)]
pub enum Passage {
    /// They stay where they are.
    Keeps,
    /// The edges and the left formulas of one layer are copied.
    Lifts,
    /// Only boxes lead to the new layer. Each item that is used there, with the box that it came from.
    Unboxes(BTreeMap<Item, Item>),
}

/// The labels round a step of the certificate.
pub struct Place {
    /// The labels of its premises. Those from `first_new` on are made by it.
    pub labels: Labels,
    pub first_new: usize,
    /// The label that it writes to.
    pub written: Label,
}

impl Place {
    pub fn is_new(&self, label: Label) -> bool {
        label.index() >= self.first_new
    }

    /// The label that this step copied to make `label`, or else `label` itself.
    pub fn original(&self, label: Label) -> Label {
        match self.is_new(label) {
            true => self.labels[label].past.unwrap_or(label),
            false => label,
        }
    }

    /// The copy that this step made of `label`, or else `label` itself.
    pub fn copy(&self, label: Label) -> Label {
        let mut new = self.labels.since(self.first_new);
        new.find(|&copy| self.labels[copy].past == Some(label)).unwrap_or(label)
    }

    /// The relational atoms of one label that the step makes.
    pub fn atoms_of(&self, label: Label) -> impl Iterator<Item = Item> + use<> {
        let info = self.labels[label];
        let order = info.past.map(|past| Item::Le(past, label));
        order.into_iter().chain(info.parent.map(|parent| Item::R(parent, label)))
    }
}

/// Inferences are listed in pre-order, as steps are.
#[derive(Clone)]
pub struct Inference {
    pub kind: Kind,
    /// What the rule asks of its conclusion. An atom x R y may hold only by closure.
    pub uses: Vec<Item>,
    /// What the conclusion has to show for that: edges in place of such atoms.
    pub support: Vec<Item>,
    /// Each formula that it uses, with the label at which that was written.
    pub origins: Vec<(Item, Label)>,
    /// What each premise gains.
    pub premises: Vec<Vec<Item>>,
    /// The premise, if there is one, that gains only what the conclusion holds already.
    pub idle: Option<usize>,
    pub passage: Passage,
    /// For □K and ◇K: whether the premise needs a □ or a ◇ that stays only thanks to 4.
    pub needs_4: bool,
    pub place: Rc<Place>,
}

impl Inference {
    /// An inference that makes no copies, and whose conclusion shows just what it uses.
    pub fn simple(kind: Kind, uses: Vec<Item>, premises: Vec<Vec<Item>>, place: Rc<Place>) -> Self {
        let (support, origins) = (uses.clone(), Vec::new());
        let passage = Passage::Keeps;
        Self { kind, uses, support, origins, premises, idle: None, passage, needs_4: false, place }
    }

    /// The item of the conclusion from which an item of a premise comes, unless the rule adds it.
    pub fn source(&self, item: Item, premise: usize) -> Option<Item> {
        let is_gained = self.premises[premise].contains(&item);
        match &self.passage {
            Passage::Lifts => {
                let original = item.renamed(|label| self.place.original(label));
                let is_old = !original.labels().into_iter().any(|label| self.place.is_new(label));
                // A copy of an edge is listed among the gains too, so that a brief sequent shows it.
                let is_copied_edge = matches!(item, Item::R(..));
                (is_old && (is_copied_edge || !is_gained)).then_some(original)
            }
            _ if is_gained => None,
            Passage::Unboxes(boxes) => Some(boxes.get(&item).copied().unwrap_or(item)),
            Passage::Keeps => Some(item),
        }
    }

    /// Each formula that □K or ◇K takes out of its box, with that box.
    pub fn unboxed(&self) -> impl Iterator<Item = (Item, Item)> {
        let boxes = if let Passage::Unboxes(boxes) = &self.passage { Some(boxes) } else { None };
        let pairs = boxes.into_iter().flatten().map(|(&item, &boxed)| (item, boxed));
        pairs.filter(|(item, boxed)| item.fact() != boxed.fact())
    }

    /// Whether this is □K or ◇K, and an item of its premise is a formula of its conclusion.
    pub fn leaves_boxed(&self, item: Item) -> bool {
        let Passage::Unboxes(boxes) = &self.passage else { return false };
        let is_same = |other: &Item| other.fact() == item.fact();
        boxes.get(&item).map_or_else(|| self.uses.iter().any(is_same), is_same)
    }

    /// Whether an item of a premise is there only thanks to this inference.
    pub fn provides(&self, item: Item, premise: usize) -> bool {
        self.source(item, premise) != Some(item)
    }
}

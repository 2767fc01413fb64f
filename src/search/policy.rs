//! What the search does in a logic. This is the one place that asks a logic for its axioms.

use crate::formula::{Fact, Table};
use is4_check::{Logic, Rule};

/// R on a tree of labels, apart from the loops that t adds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// A label reaches its children.
    Children,
    /// With 4: a label reaches all the labels under it.
    Descendants,
    /// With b: a label reaches its children and its parent.
    Neighbours,
    /// With 5: the labels other than the root are one cluster, of which the root reaches its children.
    PartOfCluster,
    /// With 4 and 5: the same, but the root reaches the whole cluster.
    WholeCluster,
    /// With b, 4 and 5: a layer of two labels or more is one cluster.
    Everyone,
}

/// The answers to all that the search asks of a logic.
#[derive(Clone, Copy, Debug)]
pub struct Policy {
    /// A⊃B° and □A° ask for a new layer. In a classical logic they do not: the first is taken apart
    /// where it stands, and the second gets a child as ◇A• does.
    pub lifts: bool,
    /// R on a tree.
    pub reach: Reach,
    /// With t: a label reaches itself, so it holds the bodies of its own □• and ◇° facts.
    pub reaches_itself: bool,
    /// With 4: a label sends its □• and ◇° facts themselves, and not only their bodies.
    pub sends_whole: bool,
    /// With d: each label must reach some label.
    pub needs_successor: bool,
    /// In IS4: a derivation must be tidy, so a lemma says which of its labels it writes to.
    pub marks_allowed: bool,
    /// In version 3 of the format: `id` closes any formula, and not only an atom.
    pub closes_compounds: bool,
    /// Without k3 and k4: a layer is one label, and `box_k` or `dia_k` starts the next.
    pub is_constructive: bool,
    /// Without k5 too: ◇A• asks for nothing on its own, since a fallible world can meet it.
    pub has_fallible_world: bool,
}

impl Policy {
    pub fn of(logic: Logic) -> Self {
        let reach = match (logic.has_b(), logic.has_4(), logic.has_5()) {
            (false, false, false) => Reach::Children,
            (false, true, false) => Reach::Descendants,
            (true, false, false) => Reach::Neighbours,
            (false, false, true) => Reach::PartOfCluster,
            (false, true, true) => Reach::WholeCluster,
            // With b, each of 4 and 5 gives the other.
            (true, _, _) => Reach::Everyone,
        };
        Self {
            lifts: !logic.is_classical(),
            reach,
            reaches_itself: logic.has_t(),
            sends_whole: logic.has_4(),
            needs_successor: logic.has_d(),
            marks_allowed: logic == Logic::IS4,
            closes_compounds: logic.version() >= 3,
            is_constructive: logic.is_constructive(),
            has_fallible_world: logic.has_fallible_world(),
        }
    }

    /// With t and 4: whatever reaches a label can stand in for it as the source of an edge.
    pub fn is_preorder(self) -> bool {
        self.reaches_itself && self.sends_whole
    }

    /// With b: each edge goes both ways.
    pub fn is_symmetric(self) -> bool {
        matches!(self.reach, Reach::Neighbours | Reach::Everyone)
    }

    /// With 5: a layer is a root and one cluster, so the depth of a label means nothing.
    pub fn has_one_cluster(self) -> bool {
        matches!(self.reach, Reach::PartOfCluster | Reach::WholeCluster | Reach::Everyone)
    }

    /// With b or 5: a label sends facts to earlier labels, which have to cut on them.
    pub fn sends_back(self) -> bool {
        !matches!(self.reach, Reach::Children | Reach::Descendants)
    }

    /// With 4 and without 5: labels are folded into clusters, since nothing else bounds their depth.
    pub fn folds(self) -> bool {
        self.reach == Reach::Descendants
    }

    /// In IKB5 and KB5: the root reaches itself just if the layer has a second label.
    pub fn root_needs_second_label(self) -> bool {
        self.reach == Reach::Everyone && !self.reaches_itself
    }

    /// In ID and D: a label that sends nothing gets its successor only in the finished model. In the
    /// other logics with d, such a label can reach its parent or itself.
    pub fn adds_tails(self) -> bool {
        self.needs_successor && self.reach == Reach::Children
    }

    /// Whether `fact` asks for a lift: A⊃B° or □A°, in a logic that lifts.
    pub fn is_lifted(self, table: &Table, fact: Fact) -> bool {
        self.lifts && table.lifts(fact)
    }

    /// Whether `fact` yields all its parts at its own label: A∧B• and A∨B°; with t, □A• and ◇A°; and
    /// without lifts, A⊃B°.
    pub fn unpacks(self, table: &Table, fact: Fact) -> bool {
        match table.rule(fact) {
            Some(Rule::AndL | Rule::OrR) => true,
            Some(Rule::BoxL | Rule::DiaR) => self.reaches_itself,
            Some(Rule::ImpR) => !self.lifts,
            _ => false,
        }
    }

    /// What each successor must hold for a □A• or a ◇A°: the body, and with 4 the fact itself.
    /// In a preorder the body is left out, since the successor unpacks it.
    pub fn sent(self, table: &Table, fact: Fact) -> impl Iterator<Item = Fact> + use<> {
        debug_assert!(table.spreads(fact));
        let body = (!self.is_preorder()).then_some(table.pair(fact)[0]);
        body.into_iter().chain(self.sends_whole.then_some(fact))
    }
}

//! Signed formulas, and the rule of the calculus that takes each apart.

use super::{Node, Table};
use is4_check::{FormulaId, Logic, Rule};

/// A formula with its side: A• or A°. Facts sort as their formulas do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Fact(u32);

impl Fact {
    pub fn left(formula: FormulaId) -> Self {
        Self(formula.0 * 2)
    }

    pub fn right(formula: FormulaId) -> Self {
        Self(formula.0 * 2 + 1)
    }

    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn formula(self) -> FormulaId {
        FormulaId(self.0 / 2)
    }

    pub fn is_left(self) -> bool {
        self.0.is_multiple_of(2)
    }

    pub fn opposite(self) -> Self {
        Self(self.0 ^ 1)
    }

    /// The facts of a world or a label.
    pub fn of_sides<'a>(
        left: &'a [FormulaId],
        right: &'a [FormulaId],
    ) -> impl Iterator<Item = Self> + 'a {
        left.iter().copied().map(Self::left).chain(right.iter().copied().map(Self::right))
    }

    /// The left and the right formulas among `facts`.
    pub fn sides(facts: impl IntoIterator<Item = Self>) -> (Vec<FormulaId>, Vec<FormulaId>) {
        let (mut left, mut right) = (Vec::new(), Vec::new());
        for fact in facts {
            if fact.is_left() { &mut left } else { &mut right }.push(fact.formula());
        }
        (left, right)
    }

    /// The principal fact of a step.
    pub fn principal(rule: Rule, formula: FormulaId) -> Self {
        use Rule::{AndR, BoxK, BoxR, DiaR, FourR, ImpR, OrR};
        let right = matches!(rule, OrR | AndR | DiaR | FourR | ImpR | BoxR | BoxK);
        if right { Self::right(formula) } else { Self::left(formula) }
    }
}

impl Table {
    /// The number of facts over this table.
    pub fn fact_count(&self) -> usize {
        2 * self.len()
    }

    /// The rule that takes `fact` apart. Atoms and ⊥ have none.
    pub fn rule(&self, fact: Fact) -> Option<Rule> {
        let (left, right) = match self[fact.formula()] {
            Node::False | Node::Atom(_) => return None,
            Node::And(..) => (Rule::AndL, Rule::AndR),
            Node::Or(..) => (Rule::OrL, Rule::OrR),
            Node::Imp(..) => (Rule::ImpL, Rule::ImpR),
            Node::Box(_) => (Rule::BoxL, Rule::BoxR),
            Node::Dia(_) => (Rule::DiaL, Rule::DiaR),
        };
        Some(if fact.is_left() { left } else { right })
    }

    /// The facts that [`Self::rule`] yields, in the order of the formula's arguments.
    pub fn parts(&self, fact: Fact) -> impl DoubleEndedIterator<Item = Fact> + use<> {
        let same_side = |formula: FormulaId| Fact(formula.0 * 2 + fact.0 % 2);
        let parts = match self[fact.formula()] {
            Node::False | Node::Atom(_) => [None, None],
            Node::Box(a) | Node::Dia(a) => [Some(same_side(a)), None],
            Node::And(a, b) | Node::Or(a, b) => [Some(same_side(a)), Some(same_side(b))],
            Node::Imp(a, b) => [Some(same_side(a).opposite()), Some(same_side(b))],
        };
        parts.into_iter().flatten()
    }

    /// The first and the last of [`Self::parts`], for a fact that has some.
    pub fn pair(&self, fact: Fact) -> [Fact; 2] {
        [self.parts(fact).next().unwrap_or(fact), self.parts(fact).last().unwrap_or(fact)]
    }

    /// Whether `fact` has two premises: ∧°, ∨• or ⊃•.
    pub fn branches(&self, fact: Fact) -> bool {
        matches!(self.rule(fact), Some(Rule::AndR | Rule::OrL | Rule::ImpL))
    }

    /// Whether `fact` spreads along R: □A• or ◇A°.
    pub fn spreads(&self, fact: Fact) -> bool {
        matches!(self.rule(fact), Some(Rule::BoxL | Rule::DiaR))
    }

    /// What each successor must hold for a fact that spreads: its body, and with 4 the fact itself.
    /// With t and 4 the body is left out, since the successor unpacks it.
    pub fn sent(&self, logic: Logic, fact: Fact) -> impl Iterator<Item = Fact> + use<> {
        let body = (!logic.has_t() || !logic.has_4()).then_some(self.pair(fact)[0]);
        body.into_iter().chain(logic.has_4().then_some(fact))
    }

    /// Whether `fact` asks for a lift: A⊃B° or □A°.
    pub fn lifts(&self, fact: Fact) -> bool {
        matches!(self.rule(fact), Some(Rule::ImpR | Rule::BoxR))
    }

    /// For each fact, whether a search for `goal` can meet it.
    pub fn occurring(&self, goal: FormulaId) -> Vec<bool> {
        let mut occurs = vec![false; self.fact_count()];
        occurs[Fact::right(goal).index()] = true;
        for fact in (0..self.fact_count()).rev().map(Fact::new) {
            if occurs[fact.index()] {
                self.parts(fact).for_each(|part| occurs[part.index()] = true);
            }
        }
        occurs
    }
}

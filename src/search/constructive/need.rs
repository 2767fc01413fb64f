//! What a saturated label asks of other labels, and the rule that refutes it if it cannot have that.

use crate::formula::Fact;
use crate::search::facts::Facts;
use crate::search::lemma::{local_rule, rule_step};
use crate::search::rules::Rules;
use is4_check::{Label, Rule, Step};

/// The principal facts of a rule that starts a new label.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    /// A⊃B° needs a label above, with A• and B°.
    Implication(Fact),
    /// □A° needs a successor with A°.
    Box(Fact),
    /// ◇A• and ◇B° together need a successor with A• and B°. With d, ◇B° needs one on its own, and
    /// without a fallible world so does ◇A•. With both, every label needs one.
    Diamond { left: Option<Fact>, right: Option<Fact> },
}

/// The needs of one label. There can be quadratically many, so they are made when they are asked for.
pub struct Needs {
    /// The ⊃° and □° facts.
    lifted: Vec<Need>,
    /// Each of these is paired with each of `rights`.
    lefts: Vec<Option<Fact>>,
    rights: Vec<Option<Fact>>,
}

impl Needs {
    /// The needs of a label with `facts`. Those of one kind are sorted by `urgency`, least first.
    pub fn of<Key: Ord>(rules: &Rules<'_>, facts: &Facts, urgency: impl Fn(Fact) -> Key) -> Self {
        let asks = |fact: Fact| match rules.table.rule(fact) {
            Some(Rule::ImpR) => !rules.table.parts(fact).all(|part| offers(rules, facts, part)),
            rule => matches!(rule, Some(Rule::BoxR | Rule::DiaL | Rule::DiaR)),
        };
        let mut asking: Vec<Fact> = facts.iter().copied().filter(|&fact| asks(fact)).collect();
        asking.sort_by_cached_key(|&fact| urgency(fact));
        let mut needs = Self { lifted: Vec::new(), lefts: Vec::new(), rights: Vec::new() };
        for fact in asking {
            match rules.table.rule(fact) {
                Some(Rule::ImpR) => needs.lifted.push(Need::Implication(fact)),
                Some(Rule::BoxR) => needs.lifted.push(Need::Box(fact)),
                Some(Rule::DiaL) => needs.lefts.push(Some(fact)),
                _ => needs.rights.push(Some(fact)),
            }
        }
        if needs.lefts.is_empty() && rules.policy.needs_successor {
            needs.lefts.push(None);
        }
        if needs.rights.is_empty() && !rules.policy.has_fallible_world {
            needs.rights.push(None);
        }
        needs
    }

    /// The need at `position`. Those for one ◇B° stand together.
    pub fn get(&self, position: usize) -> Option<Need> {
        let Some(pair) = position.checked_sub(self.lifted.len()) else {
            return Some(self.lifted[position]);
        };
        let right = *self.rights.get(pair.checked_div(self.lefts.len())?)?;
        Some(Need::Diamond { left: self.lefts[pair % self.lefts.len()], right })
    }

    /// The ◇B° facts of the label.
    pub fn right_diamonds(&self) -> impl Iterator<Item = Fact> {
        self.rights.iter().copied().flatten()
    }

    /// The ◇A• facts of the label.
    pub fn left_diamonds(&self) -> impl Iterator<Item = Fact> {
        self.lefts.iter().copied().flatten()
    }
}

/// Whether a label with `facts` holds `fact`, or could at no cost.
pub fn offers(rules: &Rules<'_>, facts: &Facts, fact: Fact) -> bool {
    facts.has(fact) || rules.is_free(fact, |other| facts.has(other))
}

impl Need {
    /// Its one or two facts, or none for the successor that d asks for.
    pub fn principals(self) -> impl Iterator<Item = Fact> {
        let principals = match self {
            Self::Implication(fact) | Self::Box(fact) => [Some(fact), None],
            Self::Diamond { left, right } => [left, right],
        };
        principals.into_iter().flatten()
    }

    /// What the new label gets from one of the principal facts.
    fn gains(rules: &Rules<'_>, principal: Fact) -> Vec<Fact> {
        if rules.table.spreads(principal) {
            rules.policy.sent(rules.table, principal).collect()
        } else {
            rules.table.parts(principal).collect()
        }
    }

    /// The facts that a witness must have, if this is a need of a label with `facts`.
    pub fn demand(self, rules: &Rules<'_>, facts: &Facts) -> Facts {
        let mut demand = Vec::new();
        for fact in facts.iter().copied().filter(|fact| fact.is_left()) {
            if matches!(self, Self::Implication(_)) {
                demand.push(fact);
            } else if rules.table.spreads(fact) {
                demand.extend(rules.policy.sent(rules.table, fact));
            }
        }
        demand.extend(self.principals().flat_map(|principal| Self::gains(rules, principal)));
        demand.into_iter().collect()
    }

    /// `core` is a nogood within the demand. Returns the facts of the label that are to blame for it,
    /// and the step that leads from those to `core`.
    pub fn blame(self, rules: &Rules<'_>, facts: &Facts, core: &[Fact]) -> (Facts, Step) {
        let need = self.weakened(rules, core);
        let gains: Vec<Fact> = need.principals().flat_map(|it| Self::gains(rules, it)).collect();
        let source = |inherited: Fact| {
            if matches!(need, Self::Implication(_)) {
                return inherited;
            }
            let mut senders = rules.senders(inherited).map(|(_, sender)| sender);
            senders.find(|&sender| facts.has(sender)).expect("a box of the label has sent the fact")
        };
        let inherited = core.iter().copied().filter(|fact| !gains.contains(fact));
        (inherited.map(source).chain(need.principals()).collect(), need.step(rules))
    }

    /// Leaves out each diamond that `core` does not rest on, as far as `dia_k` allows.
    fn weakened(self, rules: &Rules<'_>, core: &[Fact]) -> Self {
        let Self::Diamond { left, right } = self else { return self };
        let is_used =
            |diamond: Fact| Self::gains(rules, diamond).iter().any(|it| core.contains(it));
        Self::Diamond {
            left: left.filter(|&left| is_used(left) || !rules.policy.needs_successor),
            right: right.filter(|&right| is_used(right) || rules.policy.has_fallible_world),
        }
    }

    /// The step at label 0 that makes label 1.
    fn step(self, rules: &Rules<'_>) -> Step {
        match self {
            Self::Implication(fact) => local_rule(rules.table, fact, 0),
            Self::Box(fact) => rule_step(Rule::BoxK, 0, fact, 0),
            Self::Diamond { left, right } => Step::DiaK {
                at: Label(0),
                left: left.map(Fact::formula),
                right: right.map(Fact::formula),
            },
        }
    }
}

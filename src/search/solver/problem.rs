//! What the solver is told once and for all: rules, nogoods, and which choices are the better ones.

use crate::formula::Fact;
use crate::search::facts::Var;
use crate::search::lemma::{LemmaId, LocalStep};
use std::ops::Range;

/// One of the facts among which a rule chooses.
#[derive(Clone, Copy)]
pub struct Premise {
    pub fact: Fact,
    /// Its place in the order in which the sparing taste tries the premises.
    pub sparing_rank: u8,
    /// The same for the greedy taste.
    pub greedy_rank: u8,
}

/// A part of the derivation that a rule stands for, which is listed in pre-order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Piece {
    Step(LocalStep),
    /// An open branch, which has gained this premise.
    Hole(Fact),
}

/// Facts that are welcome where another is present, though no rule demands them.
#[derive(Clone, Copy)]
pub struct Wish {
    /// They are granted both or not at all. The two may be the same.
    pub facts: [Fact; 2],
    /// Whether only the greedy taste grants them.
    pub is_greedy: bool,
    /// Whether a long chain of wishes is broken here. Such a chain is granted anew after each nogood
    /// about its end, which takes time with the square of its length.
    pub breaks_chain: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RuleId(u32);

pub struct Rule {
    pub trigger: Fact,
    /// Whether it is decided on only when nothing else is left, as a cut is.
    pub is_deferred: bool,
    premises: Range<u32>,
    pieces: Range<u32>,
}

/// It is filled by its `add_` methods, and then [`Self::index`] makes it ready.
pub struct Problem {
    rules: Vec<Rule>,
    premises: Vec<Premise>,
    pieces: Vec<Piece>,
    by_trigger: Lists<RuleId>,
    by_premise: Lists<RuleId>,
    rivals: Lists<Fact>,
    /// Each nogood has one fact or two.
    nogoods: Vec<([Fact; 2], LemmaId)>,
    wishes: Vec<Option<Wish>>,
    /// For each fact, whether answers leave it out, as they do a tacit assumption.
    hidden: Vec<bool>,
    has_deferred_rules: bool,
}

impl Problem {
    /// A problem without clauses. Its variables are the first `fact_count` facts.
    pub fn new(fact_count: usize) -> Self {
        Self {
            rules: Vec::new(),
            premises: Vec::new(),
            pieces: Vec::new(),
            by_trigger: Lists::empty(),
            by_premise: Lists::empty(),
            rivals: Lists::empty(),
            nogoods: Vec::new(),
            wishes: vec![None; fact_count],
            hidden: vec![false; fact_count],
            has_deferred_rules: false,
        }
    }

    /// Where `trigger` is present, one of `premises` must be, as `pieces` derive.
    pub fn add_rule(
        &mut self,
        trigger: Fact,
        premises: &[Premise],
        pieces: &[Piece],
        is_deferred: bool,
    ) {
        assert!(!premises.is_empty(), "a rule without a premise is a nogood");
        debug_assert!(
            premises.iter().all(|premise| pieces.contains(&Piece::Hole(premise.fact))),
            "each premise has a hole"
        );
        let premises = append(&mut self.premises, premises);
        let pieces = append(&mut self.pieces, pieces);
        self.rules.push(Rule { trigger, is_deferred, premises, pieces });
        self.has_deferred_rules |= is_deferred;
    }

    /// The two facts cannot both be present, as `lemma` derives. They may be the same.
    pub fn add_nogood(&mut self, facts: [Fact; 2], lemma: LemmaId) {
        self.nogoods.push((facts, lemma));
    }

    pub fn add_wish(&mut self, fact: Fact, wish: Wish) {
        self.wishes[fact.index()] = Some(wish);
    }

    pub fn hide(&mut self, fact: Fact) {
        self.hidden[fact.index()] = true;
    }

    /// Lists the rules under their triggers and their premises, and the nogoods under their facts.
    pub fn index(&mut self) {
        let triggers = self.rule_ids().map(|id| (self.rule(id).trigger, id));
        let by_trigger = Lists::new(self.fact_count(), triggers);
        let premises =
            self.rule_ids().flat_map(|id| self.premises(id).iter().map(move |it| (it.fact, id)));
        self.by_premise = Lists::new(self.fact_count(), premises);
        self.by_trigger = by_trigger;
        let pairs = self.nogoods.iter().flat_map(|&([a, b], _)| [(a, b), (b, a)]);
        self.rivals = Lists::new(self.fact_count(), pairs);
    }

    pub fn fact_count(&self) -> usize {
        self.wishes.len()
    }

    /// The fact of a variable that is not a selector.
    pub fn fact(&self, var: Var) -> Option<Fact> {
        (var.index() < self.fact_count()).then(|| Fact::new(var.index()))
    }

    pub fn rule_ids(&self) -> impl Iterator<Item = RuleId> + Clone + use<> {
        (0..self.rules.len() as u32).map(RuleId)
    }

    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.0 as usize]
    }

    pub fn premises(&self, id: RuleId) -> &[Premise] {
        slice(&self.premises, &self.rule(id).premises)
    }

    pub fn pieces(&self, id: RuleId) -> &[Piece] {
        slice(&self.pieces, &self.rule(id).pieces)
    }

    pub fn triggered_by(&self, fact: Fact) -> &[RuleId] {
        self.by_trigger.of(fact)
    }

    /// The rules that have `fact` as a premise, each as often as it does.
    pub fn offering(&self, fact: Fact) -> &[RuleId] {
        self.by_premise.of(fact)
    }

    /// The facts that one of [`Self::nogoods`] has beside `fact`.
    pub fn rivals(&self, fact: Fact) -> &[Fact] {
        self.rivals.of(fact)
    }

    pub fn nogoods(&self) -> impl Iterator<Item = (&[Fact], LemmaId)> {
        self.nogoods.iter().map(|(facts, lemma)| {
            let distinct = if facts[0] == facts[1] { &facts[..1] } else { &facts[..] };
            (distinct, *lemma)
        })
    }

    pub fn wish(&self, fact: Fact) -> Option<Wish> {
        self.wishes[fact.index()]
    }

    pub fn is_hidden(&self, fact: Fact) -> bool {
        self.hidden[fact.index()]
    }

    pub fn has_deferred_rules(&self) -> bool {
        self.has_deferred_rules
    }
}

fn append<T: Copy>(all: &mut Vec<T>, more: &[T]) -> Range<u32> {
    let start = all.len() as u32;
    all.extend_from_slice(more);
    start..all.len() as u32
}

fn slice<'s, T>(all: &'s [T], range: &Range<u32>) -> &'s [T] {
    &all[range.start as usize..range.end as usize]
}

/// A list for each fact, all in one array.
struct Lists<T> {
    /// Where the list of each fact starts, and where the last one ends.
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> Lists<T> {
    fn empty() -> Self {
        Self { starts: Vec::new(), items: Vec::new() }
    }

    /// Sorts the entries by counting, so each list keeps their order.
    fn new(fact_count: usize, entries: impl Iterator<Item = (Fact, T)> + Clone) -> Self {
        let mut starts = vec![0; fact_count + 1];
        let mut items = Vec::new();
        for (fact, item) in entries.clone() {
            starts[fact.index() + 1] += 1;
            items.push(item);
        }
        for index in 0..fact_count {
            starts[index + 1] += starts[index];
        }
        let mut next = starts.clone();
        for (fact, item) in entries {
            items[next[fact.index()] as usize] = item;
            next[fact.index()] += 1;
        }
        Self { starts, items }
    }

    fn of(&self, fact: Fact) -> &[T] {
        slice(&self.items, &(self.starts[fact.index()]..self.starts[fact.index() + 1]))
    }
}

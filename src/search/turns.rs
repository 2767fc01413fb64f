//! Lets the parts of the search take turns, since no one of them is best on all formulas.
//!
//! Turns are counted in steps and not in time, so the result does not depend on the machine.

use super::rules::Rules;
use super::searchers::{Searchers, prove_fairly};
use super::solver::Taste;
use super::tuning::{self, price};
use crate::budget::{Budget, Stop, Unknown};
use crate::formula::{Fact, Formula};
use crate::model::{Finder, folded};
use crate::statistics::Part;
use is4_check::{Evidence, Model};

pub struct Turns<'a> {
    rules: &'a Rules<'a>,
    goal: Fact,
    budget: &'a Budget,
    searchers: Searchers<'a>,
    finder: Finder<'a>,
    /// The parts that are still at work, in the order of their turns.
    parts: Vec<Part>,
    /// The steps that the budget had counted before the first round.
    start: u64,
    /// The number of this round, from 0.
    round: u32,
    /// The steps of a whole turn in this round.
    length: u64,
    /// A model that is slow to check, with the part that found it. It waits for a smaller one
    /// until the end of the round.
    held_back: Option<(Part, Model)>,
}

impl<'a> Turns<'a> {
    /// `rules` are those of `formula`.
    pub fn new(rules: &'a Rules<'a>, formula: &'a Formula, budget: &'a Budget) -> Self {
        let goal = Fact::right(formula.goal);
        let is_small = formula.table.len() <= tuning::SMALL_FORMULA;
        let mut parts = if is_small {
            vec![Part::Sparing, Part::Tableau, Part::Greedy, Part::Finder]
        } else {
            vec![Part::Tableau, Part::Greedy, Part::Sparing, Part::Finder]
        };
        // The constructive search ends by itself.
        if !rules.policy.is_constructive {
            parts.push(Part::Fair);
            parts.extend(is_small.then_some(Part::Restart));
        }
        Self {
            rules,
            goal,
            budget,
            searchers: Searchers::new(rules, goal, budget),
            finder: Finder::new(rules.logic, &formula.table, formula.goal, budget),
            parts,
            start: budget.steps(),
            round: 0,
            length: tuning::FIRST_TURN + tuning::FIRST_TURN_PER_ROW * rules.table.len() as u64,
            held_back: None,
        }
    }

    /// Lets only these parts take turns.
    #[cfg(test)]
    pub fn only(self, parts: &[Part]) -> Self {
        Self { parts: parts.to_vec(), ..self }
    }

    /// Searches for about `steps`.
    pub fn run(mut self, steps: u64) -> Result<Option<Evidence>, Unknown> {
        let end = self.budget.steps().saturating_add(steps);
        while self.budget.steps() < end && !self.parts.is_empty() {
            // All the shares of a round come to about two turns, or four while the turns are short.
            self.length = self.length.min((end - self.budget.steps()).div_ceil(2));
            self.budget.statistics().rounds += 1;
            for part in self.parts.clone() {
                if let Some(evidence) = self.take_turn(part)? {
                    self.budget.statistics().answered_by = Some(part);
                    return Ok(Some(evidence));
                }
            }
            if self.held_back.is_some() {
                break;
            }
            self.length = self.length.saturating_add(self.length / tuning::TURN_GROWTH);
            self.round += 1;
        }
        let Some(large) = self.held_back.take() else { return Ok(None) };
        let spare = self.time_to_spare(&large.1);
        let tiny = turn_of(Part::Finder, self.budget, spare, || self.finder.run_tiny())?;
        let (part, model) = tiny.map_or(large, |model| (Part::Finder, model));
        self.budget.statistics().answered_by = Some(part);
        Ok(Some(Evidence::Model(model)))
    }

    /// Returns the answer of the whole search, if this turn finds it.
    fn take_turn(&mut self, part: Part) -> Result<Option<Evidence>, Unknown> {
        let Some(share) = self.share(part) else { return Ok(None) };
        let budget = self.budget;
        let Some(ending) = turn_of(part, budget, share, || self.work(part))? else {
            return Ok(None);
        };
        self.parts.retain(|&other| other != part);
        match ending {
            Some(Evidence::Model(model))
                if part != Part::Finder && self.time_to_spare(&model) > 0 =>
            {
                let Rules { logic, table, .. } = *self.rules;
                let tiny = folded(logic, table, self.goal.formula(), &model, budget)?;
                if tiny.is_none() {
                    self.hold_back(part, model);
                }
                Ok(tiny.map(Evidence::Model))
            }
            evidence => Ok(evidence),
        }
    }

    /// The steps that `part` gets in this round, or `None` if it has to wait.
    fn share(&self, part: Part) -> Option<u64> {
        // Until the tableau meets a lift, the explorers would only do its work again, and more slowly.
        let tableau_suffices = self.parts.contains(&Part::Tableau);
        let goes_first = self.round == 0 && self.parts.first() == Some(&part);
        match part {
            // The verdict is known. Only a part that shares more worlds may still find a smaller model.
            _ if self.held_back.is_some() => {
                (part == Part::Greedy).then_some(self.length / tuning::FRESH_SHARE)
            }
            Part::Sparing | Part::Greedy | Part::Restart if tableau_suffices && !goes_first => None,
            Part::Tableau | Part::Greedy => Some(self.length),
            Part::Sparing => Some(self.length / tuning::SPARING_SHARE),
            Part::Finder => Some(self.turn_for_finder() / tuning::FINDER_SHARE),
            Part::Restart => Some(self.fresh_share(true)),
            Part::Fair => {
                let share =
                    self.fresh_share(self.parts.contains(&Part::Restart) && !tableau_suffices);
                let start = tuning::FAIR_START_PER_ROW * self.rules.table.len() as u64;
                (share >= start).then_some(share)
            }
        }
    }

    /// The turn of which the finder gets its share, and by which it judges what it can afford.
    fn turn_for_finder(&self) -> u64 {
        let tableau_suffices = self.parts.contains(&Part::Tableau);
        if tableau_suffices { self.length / tuning::FINDER_BESIDE_TABLEAU } else { self.length }
    }

    /// The share of a part that starts afresh in each round, with other choices.
    ///
    /// A small formula is often slow only because of an unlucky early choice, so there such parts are
    /// favoured while the turns are short.
    fn fresh_share(&self, is_favoured: bool) -> u64 {
        let favour = if is_favoured { self.length.min(tuning::FAVOURED_TURN) } else { 0 };
        favour.max(self.length / tuning::FRESH_SHARE)
    }

    /// Lets `part` go on until it ends, or the turn does. Only the tableau may end without evidence.
    fn work(&mut self, part: Part) -> Result<Option<Evidence>, Stop> {
        let tossed = Taste::Tossed(self.round);
        match part {
            Part::Tableau => self.searchers.run_tableau(),
            Part::Sparing => self.searchers.explore(Taste::Sparing).map(Some),
            Part::Greedy => self.searchers.explore(Taste::Greedy).map(Some),
            Part::Finder => self.finder.run(self.turn_for_finder()).map(Evidence::Model).map(Some),
            Part::Fair => prove_fairly(self.rules, self.goal, tossed, self.budget).map(Some),
            Part::Restart => {
                Searchers::new(self.rules, self.goal, self.budget).explore(tossed).map(Some)
            }
        }
    }

    /// By how many steps the check of `model` would take longer than the search has so far.
    fn time_to_spare(&self, model: &Model) -> u64 {
        let (worlds, rows) = (model.worlds.len() as u64, self.rules.table.len() as u64);
        let has_order = model.worlds.iter().any(|world| !world.le.is_empty());
        let has_successor = model.worlds.iter().any(|world| !world.r.is_empty());
        // Forcing takes a pass over the worlds for each row, and F1 and F2 take one for each world.
        let passes = rows + if has_order && has_successor { worlds } else { 0 };
        let check = passes * worlds / price::CHECKED_WORLDS_PER_STEP;
        check.saturating_sub(self.budget.steps() - self.start)
    }

    /// Keeps the smaller of `model` and the one that is held back already.
    fn hold_back(&mut self, part: Part, model: Model) {
        if self.held_back.as_ref().is_none_or(|(_, held)| model.worlds.len() < held.worlds.len()) {
            self.held_back = Some((part, model));
        }
    }
}

/// Does `work` for at most `steps`, and counts them for `part`.
fn turn_of<T>(
    part: Part,
    budget: &Budget,
    steps: u64,
    work: impl FnOnce() -> Result<T, Stop>,
) -> Result<Option<T>, Unknown> {
    let before = budget.steps();
    let result = budget.turn(steps, work);
    budget.statistics().add_steps(part, budget.steps() - before);
    result
}

//! Borrows a countermodel from a stronger logic that proves the axioms.
//!
//! Each frame of that logic is one of the logic asked about, and validates the schemes. The engine
//! finds far larger models than a SAT solver does.

use super::Theory;
use crate::budget::{Budget, Unknown};
use crate::cube::includes;
use crate::formula::Formula;
use crate::model::{self, Frame};
use crate::search::search_within;
use is4_check::{Evidence, Logic, World};

pub struct StrongerLogics<'a> {
    theory: &'a Theory<'a>,
    /// Those that may yet have a countermodel, the strongest last.
    candidates: Vec<Logic>,
}

enum Trial {
    Refuted(Vec<World>),
    /// The logic lacks an axiom, and so does each weaker one.
    TooWeak,
    /// The logic proves the goal, and so does each stronger one.
    TooStrong,
    Open,
}

impl<'a> StrongerLogics<'a> {
    pub fn new(theory: &'a Theory<'a>) -> Self {
        let all = Logic::EVERY.iter().copied();
        let mut candidates: Vec<Logic> = all.filter(|&it| includes(it, theory.logic)).collect();
        let strength =
            |logic: Logic| Logic::EVERY.iter().filter(|&&it| includes(logic, it)).count();
        candidates.sort_by_cached_key(|&logic| strength(logic));
        Self { theory, candidates }
    }

    /// Goes on for about `steps`. The root of the result is its first world.
    pub fn countermodel(
        &mut self,
        steps: u64,
        budget: &Budget,
    ) -> Result<Option<Vec<World>>, Unknown> {
        let end = budget.steps().saturating_add(steps);
        while budget.steps() < end {
            let Some(logic) = self.candidates.pop() else { break };
            match self.try_logic(logic, steps, budget)? {
                Trial::Refuted(worlds) => return Ok(Some(worlds)),
                Trial::TooWeak => self.candidates.retain(|&other| !includes(logic, other)),
                Trial::TooStrong => self.candidates.retain(|&other| !includes(other, logic)),
                Trial::Open => self.candidates.insert(0, logic),
            }
        }
        Ok(None)
    }

    fn try_logic(&self, logic: Logic, steps: u64, budget: &Budget) -> Result<Trial, Unknown> {
        let Theory { question, table, .. } = self.theory;
        let decide = |formula: &Formula| search_within(logic, formula, steps, budget);
        for axiom in &question.axioms {
            match decide(&axiom.formula)? {
                Some(Evidence::Proof(_)) => {}
                Some(_) => return Ok(Trial::TooWeak),
                None => return Ok(Trial::Open),
            }
        }
        Ok(match decide(&question.goal)? {
            Some(Evidence::Model(found)) if found.worlds.len() <= model::MOST_CLOSED_WORLDS => {
                let worlds = model::translated(&question.goal.table, &found.worlds, table);
                let frame = Frame::new(logic, table, &worlds);
                Trial::Refuted(model::generated(&frame, &worlds, found.root.index()))
            }
            Some(Evidence::Proof(_)) => Trial::TooStrong,
            _ => Trial::Open,
        })
    }
}

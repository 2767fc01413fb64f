//! Makes the instances of a proof few and short, since those are what an author writes down.
//!
//! It is a local search with three moves: drop an instance, exchange two for one, and exchange one for
//! a shorter one. A replacement has to fail in each countermodel that the others leave, so those
//! models pick the candidates.

use super::definable::{Definable, Pricing, Sample};
use super::hypotheses::Proved;
use super::instances::{InstanceSearch, Outcome};
use crate::budget::{Budget, Stop};

/// Steps for one move, and for all of them.
const MOVE_STEPS: u64 = 1_000_000;
const ALL_STEPS: u64 = 12_000_000;
/// One instance in place of two may put formulas of at most this price for its atoms.
const MERGED_PRICE: usize = 7;

/// A limit that is hit now only ends the tries.
pub fn fewer(search: &mut InstanceSearch<'_>, mut best: Proved, budget: &Budget) -> Proved {
    let end = budget.steps() + ALL_STEPS;
    let mut tried: Vec<Move> = Vec::new();
    while budget.steps() < end {
        let Some(next) = moves(search, &best).into_iter().find(|it| !tried.contains(it)) else {
            break;
        };
        match budget.turn(MOVE_STEPS, || next.attempt(search, &best, budget)) {
            Ok(Some(Some(better))) => best = better,
            Ok(_) => tried.push(next),
            Err(_) => break,
        }
    }
    best
}

/// Each names instances by their positions in the pool.
#[derive(Clone, Copy, PartialEq)]
enum Move {
    Drop(usize),
    Merge(usize, usize),
    Shorten(usize),
}

/// The likeliest to help first.
fn moves(search: &InstanceSearch<'_>, best: &Proved) -> Vec<Move> {
    let symbols = search.table.symbol_counts();
    let mut used = best.used.clone();
    used.sort_by_key(|&position| std::cmp::Reverse(symbols[search.pool[position].formula.index()]));
    let mut moves: Vec<Move> = used.iter().copied().map(Move::Drop).collect();
    used.retain(|&position| {
        search.theory.question.axioms[search.pool[position].axiom].has_instances()
    });
    for (count, &second) in used.iter().enumerate() {
        moves.extend(used[..count].iter().map(|&first| Move::Merge(first, second)));
    }
    moves.extend(used.iter().copied().map(Move::Shorten));
    moves
}

impl Move {
    fn attempt(
        self,
        search: &mut InstanceSearch<'_>,
        best: &Proved,
        budget: &Budget,
    ) -> Result<Option<Proved>, Stop> {
        let removed = match self {
            Self::Drop(only) | Self::Shorten(only) => [only, only],
            Self::Merge(first, second) => [first, second],
        };
        let kept: Vec<usize> =
            best.used.iter().copied().filter(|it| !removed.contains(it)).collect();
        let mut chosen = kept.clone();
        let mut samples = Vec::new();
        loop {
            match search.examine(&chosen)? {
                Outcome::Proved(better) => return Ok(Some(better)),
                Outcome::Refuted(worlds) => samples.push(Sample::new(search.theory, &worlds)),
                Outcome::Open => return Ok(None),
            }
            let Some(candidate) = self.replacement(search, &samples, budget)? else {
                return Ok(None);
            };
            chosen.clone_from(&kept);
            chosen.push(candidate);
        }
    }

    /// The position of an instance that fails in each sample, if the move allows one.
    fn replacement(
        self,
        search: &mut InstanceSearch<'_>,
        samples: &[Sample],
        budget: &Budget,
    ) -> Result<Option<usize>, Stop> {
        let (pricing, most_price, replaced) = match self {
            Self::Drop(_) => return Ok(None),
            Self::Merge(..) => (Pricing::FavourSubformulas, MERGED_PRICE, None),
            Self::Shorten(old) => (Pricing::BySymbols, usize::MAX, Some(search.pool[old].formula)),
        };
        let mut definable = Definable::new(search.theory, samples, pricing, budget);
        let failing = definable.cheapest_failing(most_price)?;
        let Some(failing) = failing.first() else { return Ok(None) };
        let formula = definable.write(failing, &mut search.table);
        let symbols = search.table.symbol_counts();
        let is_better = replaced.is_none_or(|old| symbols[formula.index()] < symbols[old.index()]);
        Ok(is_better.then(|| search.add(failing.axiom, formula)))
    }
}

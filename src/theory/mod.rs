//! Questions with axioms of one's own. `docs/axioms.md` explains the method.
//!
//! They are undecidable, so two searches take turns: [`frames`] for a smallest frame that validates
//! the schemes and refutes the goal, and [`instances`] for instances from which the engine proves it.

mod definable;
mod fewer;
mod frames;
mod hypotheses;
mod instances;
mod progress;
mod stronger;
mod table;

pub use progress::{Progress, RuledOut};
pub(crate) use table::Theory;

use crate::budget::{Budget, Unknown};
use crate::formula::Formula;
use frames::FrameSearch;
use instances::{Ending, InstanceSearch};
use is4_check::{Certificate, World};
use stronger::StrongerLogics;

/// Steps in the first turn of each search. Each later turn is half as long again.
const FIRST_TURN: u64 = 100_000;
/// The stronger logics get this part of a turn.
const STRONGER_SHARE: u64 = 4;
/// Steps in which to look for a smaller frame than one that is known.
const SHRINKING_STEPS: u64 = 40_000_000;
/// Worlds times the atoms of a scheme. Up to this number the checker can try every valuation.
const CHECKABLE_BITS: usize = 18;

/// An instance of the axiom at a position, which is likely to help.
pub(crate) type Hint = (usize, Formula);

/// How hard to search, and for what.
#[derive(Clone, Copy)]
pub(crate) struct Effort<'a> {
    /// Whether to look for a smallest frame, and for few and short instances.
    pub minimize: bool,
    /// Whether a frame must have ≤ between its layers only.
    pub layered: bool,
    /// The search gives up before a longer turn than this.
    pub longest_turn: u64,
    pub hints: &'a [Hint],
    pub progress: Option<&'a Progress>,
}

impl Effort<'_> {
    /// A search that ends after a turn of `longest_turn` steps, and takes the first answer.
    pub fn up_to(longest_turn: u64) -> Self {
        Self { minimize: false, layered: false, longest_turn, hints: &[], progress: None }
    }
}

/// A certificate that is not checked yet.
pub(crate) struct Found {
    pub certificate: Certificate,
    /// For a frame: whether it is proved that none has fewer worlds.
    pub smallest: Option<bool>,
    /// For a frame that was to be layered: whether it is.
    pub layered: Option<bool>,
}

/// Gives `None` only if the effort runs out.
pub(crate) fn search(
    theory: &Theory<'_>,
    effort: Effort<'_>,
    budget: &Budget,
) -> Result<Option<Found>, Unknown> {
    let found = take_turns(theory, effort, budget);
    // The parts of the engine have answered only side questions.
    budget.statistics().answered_by = None;
    found
}

fn take_turns(
    theory: &Theory<'_>,
    effort: Effort<'_>,
    budget: &Budget,
) -> Result<Option<Found>, Unknown> {
    let mut instances = Some(InstanceSearch::new(theory, effort.hints, budget));
    let mut frames = FrameSearch::new(theory, false, budget);
    let mut stronger = StrongerLogics::new(theory);
    let mut ruled_out = RuledOut::default();
    let mut steps = FIRST_TURN;
    while steps <= effort.longest_turn {
        if let Some(worlds) = budget.turn(steps, || frames.run(steps))? {
            return Ok(Some(finish_frame(theory, frames, worlds, effort, budget)));
        }
        ruled_out.worlds = frames.refuted_sizes();
        if let Some(search) = &mut instances {
            match budget.turn(steps, || search.run())? {
                Some(Ending::Proved(proved)) => {
                    let proved =
                        if effort.minimize { fewer::fewer(search, proved, budget) } else { proved };
                    let certificate = proved.certificate(theory, effort.minimize, budget);
                    return Ok(Some(Found { certificate, smallest: None, layered: None }));
                }
                Some(Ending::Unprovable(worlds)) => {
                    if budget.turn(steps, || theory.is_validated_by(&worlds, budget))? == Some(true)
                    {
                        return Ok(Some(finish_frame(theory, frames, worlds, effort, budget)));
                    }
                    ruled_out.every_instance = true;
                    instances = None;
                }
                None => ruled_out.symbols = search.refuted_symbols(),
            }
        }
        if let Some(worlds) = stronger.countermodel(steps / STRONGER_SHARE, budget)? {
            return Ok(Some(finish_frame(theory, frames, worlds, effort, budget)));
        }
        if let Some(progress) = effort.progress {
            progress.report(&ruled_out);
        }
        budget.work(1)?;
        steps = steps.saturating_add(steps / 2);
    }
    Ok(None)
}

/// A countermodel on as small a frame as can be found, starting from `worlds`.
pub(crate) fn shrink(theory: &Theory<'_>, worlds: Vec<World>, budget: &Budget) -> Found {
    let effort = Effort { minimize: true, ..Effort::up_to(0) };
    finish_frame(theory, FrameSearch::new(theory, false, budget), worlds, effort, budget)
}

/// The verdict is won by `worlds`, whose root is the first. No limit takes it away.
fn finish_frame<'a>(
    theory: &'a Theory<'a>,
    mut frames: FrameSearch<'a>,
    mut worlds: Vec<World>,
    effort: Effort<'_>,
    budget: &'a Budget,
) -> Found {
    let most_atoms = theory.schemes().map(|(_, scheme)| scheme.atoms().len()).max().unwrap_or(0);
    if effort.minimize || most_atoms * worlds.len() > CHECKABLE_BITS {
        worlds = frames.thinnest(worlds.len(), SHRINKING_STEPS).unwrap_or(worlds);
    }
    let mut layered = None;
    if effort.layered {
        let mut in_rows = FrameSearch::new(theory, true, budget);
        let found = in_rows.thinnest(crate::model::MOST_WORLDS, SHRINKING_STEPS);
        layered = Some(found.is_some());
        if let Some(found) = found {
            (worlds, frames) = (found, in_rows);
        }
    }
    let is_smallest = frames.refuted_sizes() + 1 == worlds.len();
    let smallest = (effort.minimize || is_smallest).then_some(is_smallest);
    Found { certificate: theory.refutation(&worlds, 0), smallest, layered }
}

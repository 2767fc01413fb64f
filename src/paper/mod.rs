//! The algorithm of *Intuitionistic S4 is decidable*. `docs/paper.md` maps its definitions to this code.
//!
//! It shares no search code with the default engine. A [`Run`] holds one sequent of the paper's set
//! of sequents, and works on one of its topmost layers at a time.

mod countermodel;
mod derivation;
mod diamonds;
mod events;
mod happiness;
#[cfg(test)]
mod invariants;
mod layer;
mod lifting;
mod loops;
mod schedule;
mod semi_saturation;
mod sequent;
mod simulation;
mod trace;
mod unfolding;

pub use trace::Trace;

use crate::budget::{Budget, Unknown};
use crate::formula::Formula;
use is4_check::Evidence;
use schedule::{Plan, Schedule};
use sequent::Run;

/// How one run ends.
enum Ending {
    Decided(Evidence),
    /// It found no refutation within the depth of its plan.
    Cut,
    OutOfSteps,
}

/// Tries one order of the algorithm's free choices after another. The trace is that of the last run.
pub fn search(
    formula: &Formula,
    budget: &Budget,
    mut trace: Option<&mut Trace>,
) -> Result<Evidence, Unknown> {
    let mut schedule = Schedule::new();
    loop {
        match Run::new(formula, schedule.plan(), budget, trace.as_deref_mut()).main_loop()? {
            Ending::Decided(evidence) => return Ok(evidence),
            Ending::Cut => schedule.deepen(),
            Ending::OutOfSteps => schedule.advance(),
        }
    }
}

impl Run<'_> {
    /// The main loop of Section 7.
    fn main_loop(&mut self) -> Result<Ending, Unknown> {
        let Plan { steps, depth, .. } = self.plan;
        let (start, mut cut) = (self.budget.steps(), false);
        while self.budget.steps() - start < steps {
            if !self.top().is_saturated() {
                if let Some(axiom) = self.saturate_fully()? {
                    match self.close_branch(axiom)? {
                        Some(proof) => return Ok(Ending::Decided(Evidence::Proof(proof))),
                        None => continue,
                    }
                }
                self.settle()?;
            }
            let need = self.next_unhappy()?;
            cut |= need.is_some() && self.path.len() > depth;
            if let Some(need) = need.filter(|_| self.path.len() <= depth) {
                self.lift(need)?;
            } else if !self.leave_layer() {
                return Ok(if cut {
                    Ending::Cut
                } else {
                    Ending::Decided(Evidence::Model(self.countermodel()))
                });
            }
        }
        Ok(Ending::OutOfSteps)
    }

    /// Definition "Full saturation", on the topmost layer. Stops at an axiom.
    fn saturate_fully(&mut self) -> Result<Option<semi_saturation::Axiom>, Unknown> {
        loop {
            if let Some(axiom) = self.semi_saturate()? {
                return Ok(Some(axiom));
            }
            if !self.diamond_step()? {
                break;
            }
        }
        while self.loop_step()? {}
        Ok(None)
    }
}

//! The algorithm of *Intuitionistic S4 is decidable*. `docs/paper.md` maps its definitions to this code.
//!
//! It shares no search code with the default engine. A [`Run`] holds one sequent of the paper's set
//! of sequents, and works on one of its topmost layers at a time.

mod countermodel;
mod derivation;
mod diamonds;
mod happiness;
#[cfg(test)]
mod invariants;
mod layer;
mod lifting;
mod loops;
mod semi_saturation;
mod sequent;
mod simulation;
mod trace;
mod unfolding;

pub use trace::{Sketch, Trace};

use crate::Formula;
use crate::budget::{Budget, Unknown};
use is4_check::Evidence;
use sequent::Run;

/// The main loop of Section 7.
pub fn search(formula: &Formula, budget: &Budget, trace: Option<&mut Trace>) -> Result<Evidence, Unknown> {
    let mut run = Run::new(formula, budget, trace);
    loop {
        if !run.top().is_saturated() {
            if let Some(axiom) = run.saturate_fully()? {
                match run.close_branch(axiom)? {
                    Some(proof) => return Ok(Evidence::Proof(proof)),
                    None => continue,
                }
            }
            run.settle()?;
        }
        if let Some(need) = run.next_unhappy()? {
            run.lift(need)?;
        } else if !run.leave_layer() {
            return Ok(Evidence::Model(run.countermodel()));
        }
    }
}

impl Run<'_> {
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

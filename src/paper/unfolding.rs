//! From an axiomatic sequent back towards the root, unfolding the loops that the axiom used (Section 9).
//!
//! The paper unfolds every cluster into n rounds, for an n fixed in advance. Here a loop is unfolded
//! one label at a time, and only if a refutation has gone round it: the substitution is taken back,
//! and the steps that followed it are made again on the longer chain. What is left in the end is a
//! refutation that uses proper sequents only.

use super::derivation::Refutation;
use super::semi_saturation::Axiom;
use super::sequent::{Action, Run, Step};
use crate::budget::Unknown;
use is4_check::Proof;

impl Run<'_> {
    /// Takes steps back until another sequent is open. Returns the proof if none is.
    pub fn close_branch(&mut self, axiom: Axiom) -> Result<Option<Proof>, Unknown> {
        let mut refutation = self.derivations.axiom(axiom.inference);
        refutation.rests_on.extend(axiom.rests_on);
        while let Some(Step { action, rests_on, .. }) = self.undo_step() {
            self.budget.work(16)?;
            // A step that the refutation does not use is dropped, and its other premise with it.
            if !refutation.rests_on.remove(&self.steps.len()) {
                continue;
            }
            self.account.add(128);
            refutation = match action {
                Action::Infer(inference) => self.derivations.infer(inference, refutation, None),
                Action::Branch { inference, premise: 0, first: Some(other), .. } => {
                    self.derivations.infer(inference, refutation, Some(other))
                }
                Action::Branch { inference, first: Some(other), .. } => {
                    self.derivations.infer(inference, other, Some(refutation))
                }
                Action::Branch { inference, label, premise, first: None } => {
                    self.take_premise(
                        Action::Branch {
                            inference,
                            label,
                            premise: 1 - premise,
                            first: Some(refutation),
                        },
                        rests_on,
                    );
                    return Ok(None);
                }
                Action::Substitute { kept, gone, .. } => {
                    self.push_step(Action::Unfold(gone), Vec::new());
                    self.node_mut(gone).unfolded = true;
                    self.note_unfolding(kept, gone);
                    return Ok(None);
                }
                Action::Unfold(_) => refutation,
            };
            refutation.rests_on.extend(rests_on);
        }
        self.finish(&refutation).map(Some)
    }

    fn finish(&mut self, refutation: &Refutation) -> Result<Proof, Unknown> {
        let proof = self.derivations.proof(refutation).ok_or_else(|| {
            Unknown::Gap(
                "a step of the refutation goes round a loop that no unfolding removed".into(),
            )
        })?;
        self.note_proof(proof.steps.len());
        Ok(proof)
    }
}

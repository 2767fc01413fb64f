//! The options that add axioms to a logic.

use super::console;
use super::input::refuse_notes;
use crate::asking;
use crate::question::Axiom;
use crate::syntax::Reading;
use crate::text::{printable, shorten};
use clap::Args;
use is4_check::AxiomKind;

#[derive(Args)]
#[command(next_help_heading = "Axioms")]
pub struct Axioms {
    /// A scheme, in which each atom stands for any formula; or k3, k4, k5, d, t, b, 4 or 5. Repeatable
    #[arg(long, value_name = "SCHEME")]
    axiom: Vec<String>,
    /// A premise that holds at every world. Repeatable
    #[arg(long, value_name = "PREMISE")]
    global: Vec<String>,
}

impl Axioms {
    pub fn is_empty(&self) -> bool {
        self.axiom.is_empty() && self.global.is_empty()
    }

    /// The schemes, and then the premises. Their notes are told, or with `strict` refused.
    pub fn read(&self, reading: &Reading, strict: bool) -> Result<Vec<Axiom>, String> {
        let schemes = self.axiom.iter().map(|text| (AxiomKind::Scheme, "--axiom", text));
        let premises = self.global.iter().map(|text| (AxiomKind::Premise, "--global", text));
        let mut axioms = Vec::new();
        for (kind, flag, text) in schemes.chain(premises) {
            let placed = |why: &str| format!("{flag} '{}': {why}", printable(&shorten(text, 60)));
            let axiom = asking::axiom(kind, text, reading).map_err(|why| placed(&why))?;
            if strict {
                refuse_notes(&axiom.formula).map_err(|why| placed(&why))?;
            }
            axiom.formula.notes().iter().for_each(|note| console::note(&placed(note)));
            axioms.push(axiom);
        }
        Ok(axioms)
    }
}

//! What the search has done, for someone who wants to see where its work goes.

use std::fmt;

/// The parts of the search that take turns. `docs/search.md` describes each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Tableau,
    Sparing,
    Greedy,
    Finder,
    Fair,
    Restart,
}

impl Part {
    const ALL: [Self; 6] =
        [Self::Tableau, Self::Sparing, Self::Greedy, Self::Finder, Self::Fair, Self::Restart];

    fn name(self) -> &'static str {
        match self {
            Self::Tableau => "tableau",
            Self::Sparing => "sparing explorer",
            Self::Greedy => "greedy explorer",
            Self::Finder => "model finder",
            Self::Fair => "fair proof search",
            Self::Restart => "random restarts",
        }
    }
}

/// Sums over all the searches that one budget has paid for. They are the same on every machine,
/// unless a time limit ended the search.
#[derive(Clone, Debug, Default)]
pub struct Statistics {
    /// The rounds of turns that were begun.
    pub rounds: u64,
    /// How often the solver was asked to saturate a label.
    pub labels: u64,
    /// The solver's decisions.
    pub decisions: u64,
    /// The solver's conflicts. Each yields a nogood.
    pub conflicts: u64,
    /// The lemmas that were learnt from a failed child or lift.
    pub lemmas: u64,
    /// The layers that the explorers finished.
    pub layers: u64,
    /// How often a layer or a world that was there already served as a witness.
    pub reuses: u64,
    /// The part that gave the last answer.
    pub answered_by: Option<Part>,
    steps: [u64; Part::ALL.len()],
}

impl Statistics {
    pub fn add_steps(&mut self, part: Part, steps: u64) {
        self.steps[part as usize] += steps;
    }
}

/// Lines of the form `name: value`, each ended by a newline.
impl fmt::Display for Statistics {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let total: u64 = self.steps.iter().sum();
        let counts = [
            ("rounds", self.rounds),
            ("labels", self.labels),
            ("decisions", self.decisions),
            ("conflicts", self.conflicts),
            ("lemmas", self.lemmas),
            ("layers", self.layers),
            ("reuses", self.reuses),
            ("steps", total),
        ];
        for (name, count) in counts {
            writeln!(out, "{name}: {count}")?;
        }
        for (part, steps) in Part::ALL.into_iter().zip(self.steps).filter(|&(_, steps)| steps > 0) {
            writeln!(out, "  {}: {:.0}%", part.name(), 100.0 * steps as f64 / total as f64)?;
        }
        match self.answered_by {
            Some(part) => writeln!(out, "answered by: {}", part.name()),
            None => Ok(()),
        }
    }
}

//! A problem as it was read: the goal, what else the text says, and what a verdict means for the text.

use super::setting::Name;
use crate::cube::includes;
use crate::formula::Formula;
use is4_check::{Logic, Verdict};

const NEGATED: &str = "InToHyLo asks for satisfiability, so the problem is the file's negation";

/// What a turnstile says of its sequent.
#[derive(Clone, Debug)]
pub struct Claim {
    pub verdict: Verdict,
    /// The logic of which it says so, if it names one.
    pub about: Option<Name>,
    /// Whether the writer says that it is so, and does not just suppose it or ask.
    pub is_asserted: bool,
}

impl Claim {
    /// Whether the other verdict in `logic` refutes it. A theorem stays one in each stronger logic.
    fn is_refuted_in(&self, logic: Logic) -> bool {
        match (&self.about, self.verdict) {
            (None, _) => true,
            (Some(Name { logic: None, .. }), _) => false,
            (Some(Name { logic: Some(named), .. }), Verdict::Valid) => includes(logic, *named),
            (Some(Name { logic: Some(named), .. }), _) => includes(*named, logic),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Posed {
    /// The goal, with the notes on its reading.
    pub formula: Formula,
    /// The premises that hold at every world, and that are not folded into the goal.
    pub globals: Vec<Formula>,
    /// The logic to decide it in, or `None` if it was read for several.
    pub logic: Option<Logic>,
    /// Whether it is a sequent with a left side, which is assumed at one world only.
    pub has_local_premises: bool,
    pub(super) claim: Option<Claim>,
    /// Whether the text asks for satisfiability, so that the goal is its negation.
    pub(super) is_negated: bool,
}

impl Posed {
    pub(super) fn new(formula: Formula, logic: Option<Logic>) -> Self {
        Self {
            formula,
            globals: Vec::new(),
            logic,
            has_local_premises: false,
            claim: None,
            is_negated: false,
        }
    }

    /// Whether `verdict` in `logic` shows that what the text claims is false.
    pub fn is_contradicted(&self, logic: Logic, verdict: Verdict) -> bool {
        let is_refuted = |claim: &Claim| claim.verdict != verdict && claim.is_refuted_in(logic);
        self.claim.as_ref().is_some_and(|claim| claim.is_asserted && is_refuted(claim))
    }

    /// What `verdict` in `logic` means for the text, where that is more than the verdict says.
    pub fn remark(&self, logic: Logic, verdict: Verdict) -> Option<String> {
        if self.is_negated {
            let answer = if verdict == Verdict::Valid { "unsatisfiable" } else { "satisfiable" };
            let aside = if logic.is_classical() { "" } else { ", which is not classical" };
            return Some(format!("{NEGATED}: the file's formula is {answer} in {logic}{aside}"));
        }
        let Claim { verdict: claimed, about, is_asserted } = self.claim.as_ref()?;
        if !is_asserted {
            return self.difference().map(String::from);
        }
        if *claimed == verdict {
            return (verdict == Verdict::Invalid).then(|| "invalid, as the text claims".into());
        }
        let place = about.as_ref().map(|name| format!(" in {}", name.text)).unwrap_or_default();
        Some(if self.is_contradicted(logic, verdict) {
            format!("this contradicts the text, which claims that it is {claimed}{place}")
        } else {
            format!("the text claims that it is {claimed}{place}, which {logic} does not settle")
        })
    }

    /// How the goal differs from what the text says, for a caller that shows no verdict.
    pub fn difference(&self) -> Option<&'static str> {
        match &self.claim {
            _ if self.is_negated => Some(NEGATED),
            Some(Claim { verdict: Verdict::Invalid, .. }) => {
                Some("the turnstile is struck out; the formula is the sequent that it denies")
            }
            _ => None,
        }
    }

    /// The goal alone, with a note in place of [`Self::remark`].
    pub(super) fn into_formula(mut self) -> Formula {
        assert!(self.globals.is_empty(), "a global premise would be lost");
        let difference = self.difference();
        self.formula.notes.extend(difference.map(String::from));
        self.formula
    }
}

//! The inferences and the lemmas of a proof that a reader needs.

use super::inference::{Inference, items};
use super::joining::with_negation;
use super::limits::{MOST_INFERENCES, too_large};
use super::needs::{Needs, with_needs};
use super::plain;
use super::rules::Kind;
use super::steps::{Reader, Statement};
use super::subject::Subject;
use crate::certificate::{inline_chosen, root_sequent, step_count};
use crate::render::style::{RenderError, Style};
use is4_check::{LemmaLabel, Logic, Step};

/// The rows that a citation takes, and those of a lemma's title with the gap above it.
const CITATION_ROWS: usize = 2;
const TITLE_ROWS: usize = 2;

/// Inferences in pre-order, each with what its conclusion has to show.
pub type Derivation = Vec<(Inference, Needs)>;

#[derive(Default)]
pub struct Digest {
    /// One for each lemma of the proof, as are the statements.
    pub lemmas: Vec<Derivation>,
    pub statements: Vec<Statement>,
    /// The lemmas that are shown, in their order.
    pub cited: Vec<usize>,
    pub main: Derivation,
}

impl Digest {
    /// Unless all steps are asked for, a lemma that would save nothing is derived where it is cited.
    pub fn new(subject: Subject<'_>, style: &Style) -> Result<Self, RenderError> {
        let digest = Self::with_its_lemmas(subject, style)?;
        let is_needless = digest.needless_lemmas();
        if style.all_steps || !digest.cited.iter().any(|&lemma| is_needless[lemma]) {
            return Ok(digest);
        }
        // Past a limit, a figure with needless lemmas is better than none.
        let proof = inline_chosen(subject.logic, subject.proof, &is_needless);
        let shorter = |proof| Self::with_its_lemmas(Subject { proof, ..subject }, style).ok();
        Ok(proof.as_ref().and_then(shorter).unwrap_or(digest))
    }

    fn with_its_lemmas(subject: Subject<'_>, style: &Style) -> Result<Self, RenderError> {
        let Subject { proof, goal, .. } = subject;
        if step_count(proof) > MOST_INFERENCES {
            return Err(too_large("steps", MOST_INFERENCES));
        }
        let mut digest = Self::default();
        for lemma in &proof.lemmas {
            let derivation = digest.derivation(subject, style, &lemma.sequent, &lemma.steps)?;
            digest.statements.push(statement(style, &lemma.sequent, &derivation));
            digest.lemmas.push(derivation);
        }
        digest.main = digest.derivation(subject, style, &root_sequent(goal), &proof.steps)?;
        let citations = digest.citation_counts();
        let is_shown = |&lemma: &usize| style.all_steps || citations[lemma] > 0;
        digest.cited = (0..proof.lemmas.len()).filter(is_shown).collect();
        Ok(digest)
    }

    /// The derivation of `sequent`, which may cite the lemmas that have been read.
    fn derivation(
        &self,
        Subject { logic, table, .. }: Subject<'_>,
        style: &Style,
        sequent: &[LemmaLabel],
        steps: &[Step],
    ) -> Result<Derivation, RenderError> {
        let reader = Reader::new(logic, table, &self.statements, sequent);
        let mut inferences = reader.read(steps, !style.all_steps)?;
        if !style.all_steps && !style.plain_calculus {
            inferences = with_negation(table, inferences);
        }
        // Without labels, a return to an older layer cannot be shown. The steps between are of no use.
        let prunes = !style.all_steps || (logic.is_constructive() && returns(&inferences));
        let derivation = with_needs(inferences, |_| prunes);
        if !is_plain(logic, style) {
            return Ok(derivation);
        }
        let starred: Vec<Inference> = derivation.into_iter().map(|(it, _)| it).collect();
        let may_go = |inference: &Inference| matches!(inference.kind, Kind::Helper(_));
        Ok(with_needs(plain::spelt_out(logic, &starred)?, may_go))
    }

    /// How often the main derivation, and the lemmas on which it rests, cite each lemma.
    fn citation_counts(&self) -> Vec<usize> {
        let mut counts = vec![0; self.lemmas.len()];
        let mut pending = vec![&self.main];
        while let Some(derivation) = pending.pop() {
            for (inference, _) in derivation {
                let Kind::Citation(lemma, _) = inference.kind else { continue };
                counts[lemma] += 1;
                if counts[lemma] == 1 {
                    pending.push(&self.lemmas[lemma]);
                }
            }
        }
        counts
    }

    /// For each lemma, whether it takes fewer rows to derive it wherever it is cited.
    fn needless_lemmas(&self) -> Vec<bool> {
        let is_needless = |(lemma, citations): (&Derivation, usize)| {
            citations * lemma.len() < TITLE_ROWS + lemma.len() + citations * CITATION_ROWS
        };
        self.lemmas.iter().zip(self.citation_counts()).map(is_needless).collect()
    }
}

/// Whether the starred rules are spelt out. The constructive calculi have nothing to spell out.
pub fn is_plain(logic: Logic, style: &Style) -> bool {
    style.plain_calculus && !logic.is_constructive()
}

fn statement(style: &Style, sequent: &[LemmaLabel], derivation: &Derivation) -> Statement {
    if style.all_steps {
        return Statement { items: items(sequent), alias: None };
    }
    let (root, needs) = &derivation[0];
    let alias = match &root.kind {
        Kind::Citation(lemma, images) => Some((*lemma, images.clone())),
        _ => None,
    };
    Statement { items: needs.keys().copied().filter(|item| item.is_shown()).collect(), alias }
}

/// Whether some inference starts from another label than the newest.
fn returns(inferences: &[Inference]) -> bool {
    inferences.iter().any(|Inference { uses, place, .. }| {
        uses.iter().any(|item| item.labels()[0].index() + 1 < place.first_new)
    })
}

//! Replays the steps of a lemma in place of a citation, as in the paper's Embedding Lemma.

use super::{Labels, premise_count, root_sequent};
use is4_check::{FormulaId, Label, Lemma, LemmaLabel, Logic, Proof, Rule, Step};

/// The most steps that [`expand`] writes.
pub const EXPANDED_STEPS: usize = 1_000_000;

/// A lift copies its whole layer. A lemma that starts with one is kept, even if it is used once,
/// where the branch has this many labels that the lemma does not need.
const SPARE_LABELS: usize = 256;

/// Inlines each lemma that is used once or has a single step, and drops those that are not used.
pub fn inline_single_uses(logic: Logic, proof: Proof) -> Proof {
    let mut uses = vec![0_usize; proof.lemmas.len()];
    citations(&proof.steps).for_each(|cited| uses[cited] += 1);
    for (position, lemma) in proof.lemmas.iter().enumerate().rev() {
        let copies = if lemma.steps.len() == 1 { uses[position] } else { uses[position].min(1) };
        citations(&lemma.steps).for_each(|cited| uses[cited] += copies);
    }
    inline(logic, &proof, |position, labels| {
        let Lemma { sequent, steps } = &proof.lemmas[position];
        let lifts = !logic.is_classical()
            && matches!(steps[0], Step::Rule { rule: Rule::ImpR | Rule::BoxR, .. });
        steps.len() == 1
            || (uses[position] == 1 && !(lifts && labels > sequent.len() + SPARE_LABELS))
    })
}

/// The derivation without lemmas, or `None` if it would have more than [`EXPANDED_STEPS`] steps,
/// or more labels than the checker takes.
pub fn expand(logic: Logic, proof: &Proof) -> Option<Proof> {
    let size = |steps: &[Step], sizes: &[usize]| {
        let weight =
            |step: &Step| if let Step::Lemma { lemma, .. } = step { sizes[*lemma] } else { 1 };
        steps.iter().map(weight).fold(0, usize::saturating_add)
    };
    let mut sizes = Vec::new();
    proof.lemmas.iter().for_each(|lemma| sizes.push(size(&lemma.steps, &sizes)));
    let fits = size(&proof.steps, &sizes) <= EXPANDED_STEPS;
    fits.then(|| inline(logic, proof, |_, labels| labels <= is4_check::limits::LABELS))
        .filter(|proof| proof.lemmas.is_empty())
}

fn citations(steps: &[Step]) -> impl Iterator<Item = usize> {
    steps
        .iter()
        .filter_map(|step| if let Step::Lemma { lemma, .. } = step { Some(*lemma) } else { None })
}

/// `wanted` gets a lemma and the number of labels on the branch that cites it.
fn inline(logic: Logic, proof: &Proof, wanted: impl Fn(usize, usize) -> bool) -> Proof {
    let mut kept = vec![false; proof.lemmas.len()];
    let steps = flatten(logic, proof, &root_sequent(FormulaId(0)), &proof.steps, &wanted);
    citations(&steps).for_each(|cited| kept[cited] = true);
    let mut lemmas = Vec::new();
    for (position, Lemma { sequent, steps }) in proof.lemmas.iter().enumerate().rev() {
        if kept[position] {
            let steps = flatten(logic, proof, sequent, steps, &wanted);
            citations(&steps).for_each(|cited| kept[cited] = true);
            lemmas.push(Lemma { sequent: sequent.clone(), steps });
        }
    }
    lemmas.reverse();
    let renumbered: Vec<usize> = kept
        .iter()
        .scan(0, |next, &kept| Some(std::mem::replace(next, *next + usize::from(kept))))
        .collect();
    let mut result = Proof { lemmas, steps };
    for step in result.lemmas.iter_mut().flat_map(|lemma| &mut lemma.steps).chain(&mut result.steps)
    {
        if let Step::Lemma { lemma, .. } = step {
            *lemma = renumbered[*lemma];
        }
    }
    result
}

/// A derivation that is being copied.
struct Frame<'p> {
    steps: std::slice::Iter<'p, Step>,
    /// Its own labels, and the label of the result that each stands for.
    labels: Labels,
    image: Vec<Label>,
    /// For each waiting premise, the number of its own labels and of the result's.
    marks: Vec<(usize, usize)>,
}

impl<'p> Frame<'p> {
    fn new(logic: Logic, sequent: &[LemmaLabel], steps: &'p [Step], image: Vec<Label>) -> Self {
        Self { steps: steps.iter(), labels: Labels::new(logic, sequent), image, marks: Vec::new() }
    }

    /// The step at the labels of the result. Both this frame and the result get its new labels.
    fn copy(&mut self, actual: &mut Labels, step: &Step) -> Step {
        let mut copy = step.clone();
        match &mut copy {
            Step::Rule { at, to, .. } => {
                *at = self.image[at.index()];
                *to = self.image[to.index()];
            }
            Step::DiaK { at, .. } | Step::Axiom { at, .. } => *at = self.image[at.index()],
            _ => unreachable!("a citation is not copied as a rule"),
        }
        let (own_first, first) = (self.labels.len(), actual.len());
        self.labels.take(step);
        let written = actual.take(&copy).expect("a rule writes to a label");
        for label in self.labels.since(own_first) {
            let past = self.labels[label].past;
            self.image
                .push(past.map_or(written, |past| actual.copy(first, self.image[past.index()])));
        }
        copy
    }
}

fn flatten(
    logic: Logic,
    proof: &Proof,
    sequent: &[LemmaLabel],
    steps: &[Step],
    wanted: impl Fn(usize, usize) -> bool,
) -> Vec<Step> {
    let mut result = Vec::new();
    let mut actual = Labels::new(logic, sequent);
    let mut frames = vec![Frame::new(logic, sequent, steps, actual.since(0).collect())];
    while let Some(frame) = frames.last_mut() {
        let Some(step) = frame.steps.next() else { break };
        match *step {
            Step::Lemma { lemma, ref labels } => {
                let labels = labels.iter().map(|label| frame.image[label.index()]).collect();
                if wanted(lemma, actual.len()) {
                    frames.push(Frame::new(
                        logic,
                        &proof.lemmas[lemma].sequent,
                        &proof.lemmas[lemma].steps,
                        labels,
                    ));
                    continue;
                }
                result.push(Step::Lemma { lemma, labels });
            }
            _ => result.push(frame.copy(&mut actual, step)),
        }
        match premise_count(step) {
            0 => resume(&mut frames, &mut actual),
            2 => frame.marks.push((frame.labels.len(), actual.len())),
            _ => {}
        }
    }
    result
}

/// A branch is closed. Goes back to the latest premise that is waiting.
fn resume(frames: &mut Vec<Frame<'_>>, actual: &mut Labels) {
    while let Some(frame) = frames.last_mut() {
        if let Some((own, all)) = frame.marks.pop() {
            frame.labels.truncate(own);
            frame.image.truncate(own);
            return actual.truncate(all);
        }
        frames.pop();
    }
}

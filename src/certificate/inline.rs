//! Replays the steps of a lemma in place of a citation, as in the paper's Embedding Lemma.

use super::{Labels, premise_count, root_sequent};
use is4_check::{FormulaId, Label, Lemma, LemmaLabel, Logic, Proof, Rule, Step, limits};

/// The most steps that [`expand`] writes.
pub const EXPANDED_STEPS: usize = 1_000_000;

/// A lift copies its whole layer. A lemma that starts with one is kept, even if it is used once,
/// where the branch has this many labels that the lemma does not need.
const SPARE_LABELS: usize = 256;

/// When a lemma is inlined.
#[derive(Clone, Copy)]
struct Plan {
    /// It is inlined on the branches that have at most this many labels.
    most_labels: usize,
    /// Whether it is cited just once, so that its steps can be moved and need no copy.
    is_moved: bool,
}

/// Inlines each lemma that is used once or has a single step, and drops those that are not used.
pub fn inline_single_uses(logic: Logic, proof: Proof) -> Proof {
    let plan = |(lemma, uses): (&Lemma, usize)| {
        let lifts = !logic.is_classical()
            && matches!(lemma.steps[0], Step::Rule { rule: Rule::ImpR | Rule::BoxR, .. });
        let most_labels = match (lemma.steps.len(), uses) {
            (1, _) => usize::MAX,
            (_, 1) if lifts => lemma.sequent.len() + SPARE_LABELS,
            (_, 1) => usize::MAX,
            _ => 0,
        };
        Plan { most_labels, is_moved: uses == 1 }
    };
    let plans = proof.lemmas.iter().zip(use_counts(&proof)).map(plan).collect();
    inline(logic, proof, plans)
}

/// How often each lemma is cited once those of a single step are inlined, and the unused ones gone.
fn use_counts(proof: &Proof) -> Vec<usize> {
    let mut uses = vec![0_usize; proof.lemmas.len()];
    for cited in citations(&proof.steps) {
        uses[cited] += 1;
    }
    for (position, lemma) in proof.lemmas.iter().enumerate().rev() {
        let copies = if lemma.steps.len() == 1 { uses[position] } else { uses[position].min(1) };
        for cited in citations(&lemma.steps) {
            uses[cited] += copies;
        }
    }
    uses
}

/// The derivation without lemmas, or `None` if it would have more than [`EXPANDED_STEPS`] steps,
/// or more labels than the checker takes.
pub fn expand(logic: Logic, proof: &Proof) -> Option<Proof> {
    inline_chosen(logic, proof, &vec![true; proof.lemmas.len()])
        .filter(|expanded| expanded.lemmas.is_empty())
}

/// Inlines the chosen lemmas on each branch whose labels the checker takes. `None` if that would
/// write more than [`EXPANDED_STEPS`] steps.
pub fn inline_chosen(logic: Logic, proof: &Proof, is_chosen: &[bool]) -> Option<Proof> {
    let size = |steps: &[Step], sizes: &[usize]| {
        let weight = |step: &Step| match *step {
            Step::Lemma { lemma, .. } if is_chosen[lemma] => sizes[lemma],
            _ => 1,
        };
        steps.iter().map(weight).fold(0, usize::saturating_add)
    };
    let mut sizes = Vec::new();
    for lemma in &proof.lemmas {
        sizes.push(size(&lemma.steps, &sizes));
    }
    let kept = sizes.iter().zip(is_chosen).filter(|(_, is_chosen)| !**is_chosen).map(|it| *it.0);
    if kept.fold(size(&proof.steps, &sizes), usize::saturating_add) > EXPANDED_STEPS {
        return None;
    }
    let plan = |&is_chosen: &bool| {
        let most_labels = if is_chosen { limits::LABELS } else { 0 };
        Plan { most_labels, is_moved: false }
    };
    Some(inline(logic, proof.clone(), is_chosen.iter().map(plan).collect()))
}

fn citations(steps: &[Step]) -> impl Iterator<Item = usize> {
    steps
        .iter()
        .filter_map(|step| if let Step::Lemma { lemma, .. } = step { Some(*lemma) } else { None })
}

/// Inlines the lemmas as `plans` say, and keeps just those that are still cited.
fn inline(logic: Logic, proof: Proof, plans: Vec<Plan>) -> Proof {
    let is_cited = vec![false; proof.lemmas.len()];
    let mut inliner = Inliner { logic, lemmas: proof.lemmas, plans, is_cited };
    let mut steps = inliner.flatten(&root_sequent(FormulaId(0)), proof.steps);
    // A lemma cites only earlier ones, so the last is out of reach of all that are left.
    let mut lemmas = Vec::new();
    while let Some(Lemma { sequent, steps }) = inliner.lemmas.pop() {
        if inliner.is_cited[inliner.lemmas.len()] {
            let steps = inliner.flatten(&sequent, steps);
            lemmas.push(Lemma { sequent, steps });
        }
    }
    lemmas.reverse();
    let mut numbers = Vec::with_capacity(inliner.is_cited.len());
    let mut next = 0;
    for is_kept in inliner.is_cited {
        numbers.push(next);
        next += usize::from(is_kept);
    }
    for step in lemmas.iter_mut().flat_map(|lemma| &mut lemma.steps).chain(&mut steps) {
        if let Step::Lemma { lemma, .. } = step {
            *lemma = numbers[*lemma];
        }
    }
    Proof { lemmas, steps }
}

struct Inliner {
    logic: Logic,
    lemmas: Vec<Lemma>,
    plans: Vec<Plan>,
    /// For each lemma, whether a citation of it was kept.
    is_cited: Vec<bool>,
}

impl Inliner {
    /// The derivation `steps` of `sequent`, with lemmas replayed in it, and others in those.
    fn flatten(&mut self, sequent: &[LemmaLabel], steps: Vec<Step>) -> Vec<Step> {
        let mut result = Vec::with_capacity(steps.len());
        let mut actual = Labels::new(self.logic, sequent);
        let mut frames = vec![Frame::new(self.logic, sequent, steps, actual.since(0).collect())];
        while let Some(frame) = frames.last_mut() {
            let mut step = frame.steps.next().expect("a derivation closes all its branches");
            frame.translate(&mut step, &mut actual);
            if let Step::Lemma { lemma, labels } = &mut step {
                if actual.len() <= self.plans[*lemma].most_labels {
                    frames.push(self.open(*lemma, std::mem::take(labels)));
                    continue;
                }
                self.is_cited[*lemma] = true;
            }
            match premise_count(&step) {
                0 => resume(&mut frames, &mut actual),
                2 => frame.waiting.push(Sizes { own: frame.labels.len(), actual: actual.len() }),
                _ => {}
            }
            result.push(step);
        }
        result
    }

    /// Begins to replay a lemma at the labels `image`.
    fn open(&mut self, position: usize, image: Vec<Label>) -> Frame {
        let Lemma { sequent, steps } = &mut self.lemmas[position];
        let steps =
            if self.plans[position].is_moved { std::mem::take(steps) } else { steps.clone() };
        Frame::new(self.logic, sequent, steps, image)
    }
}

/// The number of labels on a branch: in a lemma's own derivation, and in the result.
struct Sizes {
    own: usize,
    actual: usize,
}

/// A derivation that is being replayed.
struct Frame {
    steps: std::vec::IntoIter<Step>,
    /// Its own labels, and the label of the result that each stands for.
    labels: Labels,
    image: Vec<Label>,
    /// One for each second premise that is waiting.
    waiting: Vec<Sizes>,
}

impl Frame {
    fn new(logic: Logic, sequent: &[LemmaLabel], steps: Vec<Step>, image: Vec<Label>) -> Self {
        let labels = Labels::new(logic, sequent);
        Self { steps: steps.into_iter(), labels, image, waiting: Vec::new() }
    }

    /// Moves a step to the labels of the result. Both this frame and the result get its new labels.
    fn translate(&mut self, step: &mut Step, actual: &mut Labels) {
        let (own_first, first) = (self.labels.len(), actual.len());
        self.labels.take(step);
        let rename = |label: &mut Label| *label = self.image[label.index()];
        match step {
            Step::Rule { at, to, .. } => [at, to].into_iter().for_each(rename),
            Step::Lemma { labels, .. } => labels.iter_mut().for_each(rename),
            Step::DiaK { at, .. } | Step::Axiom { at, .. } => rename(at),
            _ => unreachable!("there is no other step"),
        }
        if self.labels.len() == own_first {
            return;
        }
        let written = actual.take(step).expect("a step that makes labels writes to one");
        for label in self.labels.since(own_first) {
            let past = self.labels[label].past;
            let copy = past.map(|past| actual.copy(first, self.image[past.index()]));
            self.image.push(copy.unwrap_or(written));
        }
    }
}

/// A branch is closed. Goes back to the latest premise that is waiting.
fn resume(frames: &mut Vec<Frame>, actual: &mut Labels) {
    while let Some(frame) = frames.last_mut() {
        if let Some(sizes) = frame.waiting.pop() {
            frame.labels.truncate(sizes.own);
            frame.image.truncate(sizes.own);
            actual.truncate(sizes.actual);
            return;
        }
        frames.pop();
    }
}

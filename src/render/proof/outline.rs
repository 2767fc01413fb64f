//! The lines of a proof as a reader needs them, and the items on each. No width is known here yet.

use super::digest::{Derivation, Digest, is_plain};
use super::inference::{Inference, Item, Passage, items};
use super::joining::{Joining, distinct, splits};
use super::limits::{MOST_INFERENCES, too_large};
use super::names::Names;
use super::needs::Needs;
use super::relation::Relation;
use super::rules::{Calculus, DIA_K, Kind, MAIN_TITLE, axiom_name, lemma_name};
use super::steps::Statement;
use super::subject::Subject;
use crate::certificate::root_sequent;
use crate::render::style::{RenderError, Style};
use crate::text::join;
use is4_check::Label;
use std::collections::{BTreeMap, BTreeSet};

/// A citation of a lemma with more labels than this does not list their images.
const MOST_IMAGES: usize = 6;

/// A conclusion, with the inference above it.
pub struct Entry {
    /// One, or for a double line several, from the bottom up.
    pub inferences: Vec<Inference>,
    pub needs: Needs,
    /// Whether it is the last line of its derivation.
    pub is_root: bool,
    /// In order. Above a contraction, one item is there twice.
    pub shown: Vec<Item>,
    /// What a brief line has dots for.
    pub left_out: Vec<Item>,
    /// What the inferences act on.
    pub used: BTreeSet<Item>,
    /// What the first of their rules acts on, but for the boxes of □K and ◇K, and its principal formulas.
    pub in_focus: BTreeSet<Item>,
    pub principal: BTreeSet<Item>,
    /// What the line below has added, and whether that only took a conjunction apart.
    pub added: Vec<Item>,
    pub is_split: bool,
    pub names: BTreeMap<Label, String>,
    pub rule: String,
    /// For a citation: " at ", and the images of the lemma's labels.
    pub images: Option<String>,
}

impl Entry {
    fn last(&self) -> &Inference {
        self.inferences.last().expect("an entry has an inference")
    }

    pub fn premises(&self) -> usize {
        self.last().premises.len()
    }

    pub fn is_citation(&self) -> bool {
        matches!(self.last().kind, Kind::Citation(..))
    }
}

pub struct Outline {
    /// The lemmas, each before its use, and then the main derivation. The entries are in pre-order.
    pub derivations: Vec<(Option<String>, Vec<Entry>)>,
    /// The positions of the axioms that are used.
    pub axioms: BTreeSet<usize>,
}

impl Outline {
    /// `room` is the width of a line.
    pub fn new(
        subject: Subject<'_>,
        style: &Style,
        joining: Joining,
        room: f64,
    ) -> Result<Self, RenderError> {
        let Digest { mut lemmas, statements, cited, main } = Digest::new(subject, style)?;
        let writer = Writer { subject, style, joining, room, statements, cited };

        let mut derivations = Vec::new();
        for (number, &lemma) in writer.cited.iter().enumerate() {
            let derivation = std::mem::take(&mut lemmas[lemma]);
            let entries = writer.entries(derivation, &writer.statements[lemma].items);
            derivations.push((Some(lemma_name(number)), entries));
        }
        let title = (!derivations.is_empty()).then(|| MAIN_TITLE.into());
        derivations.push((title, writer.entries(main, &items(&root_sequent(subject.goal)))));

        let inferences = || derivations.iter().flat_map(|it| &it.1).flat_map(|it| &it.inferences);
        if inferences().count() > MOST_INFERENCES {
            return Err(too_large("inferences in this calculus", MOST_INFERENCES));
        }
        let axiom =
            |it: &Inference| if let Kind::Axiom(axiom) = it.kind { Some(axiom) } else { None };
        let axioms = inferences().filter_map(axiom).collect();
        Ok(Self { derivations, axioms })
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.derivations.iter().flat_map(|(_, entries)| entries)
    }
}

struct Writer<'w> {
    subject: Subject<'w>,
    style: &'w Style,
    joining: Joining,
    room: f64,
    /// One for each lemma of the proof.
    statements: Vec<Statement>,
    /// The lemmas that are shown.
    cited: Vec<usize>,
}

impl Writer<'_> {
    /// `root` is what the last line shows.
    fn entries(&self, derivation: Derivation, root: &[Item]) -> Vec<Entry> {
        let mut runs: Vec<(Vec<Inference>, Needs)> = Vec::new();
        for (inference, needs) in derivation {
            match runs.last_mut() {
                Some((run, _)) if self.joining.continues(run, &inference, self.room) => {
                    run.push(inference)
                }
                _ => runs.push((vec![inference], needs)),
            }
        }
        let names = match self.style.numbered_labels {
            true => Names::numbers(),
            false => Names::letters(self.subject.table),
        };
        let mut entries: Vec<Entry> = Vec::new();
        // For each open premise: the entry below it with the premise's number, and the names so far.
        let mut open: Vec<(Option<(usize, usize)>, Names)> = vec![(None, names)];
        for (inferences, needs) in runs {
            let (below, mut names) = open.pop().expect("each line is the root or a premise");
            let mut entry = bare_entry(inferences, needs);
            match below {
                Some((below, premise)) => self.show(&mut entry, &entries[below], premise),
                None => {
                    entry.is_root = true;
                    entry.shown = sorted(root.iter().chain(entry.needs.keys()).copied());
                }
            }
            self.name(&mut entry, &mut names);
            let premises = (0..entry.premises()).rev();
            open.extend(premises.map(|premise| (Some((entries.len(), premise)), names.clone())));
            entries.push(entry);
        }
        entries
    }

    /// Decides what a line shows, given the line below it.
    fn show(&self, entry: &mut Entry, below: &Entry, premise: usize) {
        entry.added = gains(&below.inferences, premise, &entry.needs);
        entry.is_split = below.inferences.iter().all(splits);
        let mut shown: Vec<Item> = entry.needs.keys().copied().filter(|it| it.is_shown()).collect();
        if self.style.numbered_labels || is_plain(self.subject.logic, self.style) {
            // Even if no rule uses it, a new atom of ≤ tells which label is a copy of which.
            let labels: BTreeSet<Label> = shown.iter().flat_map(|item| item.labels()).collect();
            let tells = |item: &&Item| matches!(item, Item::Le(_, copy) if labels.contains(copy));
            shown.extend(entry.added.iter().filter(tells));
        }
        if self.style.brief_sequents {
            let is_active = |item: &Item| {
                let is_support = entry.inferences.iter().any(|it| it.support.contains(item));
                is_support || entry.added.contains(item) || entry.used.contains(item)
            };
            (shown, entry.left_out) = shown.into_iter().partition(is_active);
        }
        entry.shown = sorted(shown);
        if let Inference { kind: Kind::Contraction { .. }, uses, .. } = below.last() {
            entry.shown.insert(entry.shown.partition_point(|item| *item < uses[0]), uses[0]);
        }
    }

    /// Names the labels and the rule of a line.
    fn name(&self, entry: &mut Entry, names: &mut Names) {
        let place = entry.inferences[0].place.clone();
        let needed = entry.needs.keys().filter(|item| item.is_shown());
        let labels: BTreeSet<Label> =
            needed.chain(&entry.shown).flat_map(|it| it.labels()).collect();
        let mut name = |label: Label| names.of(label, &place.labels);
        entry.names = labels.into_iter().map(|label| (label, name(label))).collect();

        let rules = entry.inferences.iter().map(|it| self.rule(&it.kind) + &self.aside(it));
        entry.rule = join(distinct(rules), ", ");
        if let Kind::Citation(lemma, images) = &entry.inferences[0].kind {
            let items = self.statements[*lemma].items.iter();
            let labels: BTreeSet<Label> = items.flat_map(|item| item.labels()).collect();
            if (1..=MOST_IMAGES).contains(&labels.len()) && !self.subject.logic.is_constructive() {
                let images = labels.into_iter().map(|label| name(images[label.index()]));
                entry.images = Some(format!("« at »{}", join(images, ", ")));
            }
        }
    }

    /// "(b)" or "(5)" for a rule that reaches a label by that axiom. The plain calculus has rules for it.
    /// "(4)" for a □K or a ◇K that is more than that of CK.
    fn aside(&self, Inference { kind, uses, needs_4, place, .. }: &Inference) -> String {
        if *needs_4 {
            return "« (4)»".into();
        }
        let logic = self.subject.logic;
        let axiom = match (kind, uses.last()) {
            (Kind::Rule(_), Some(&Item::R(x, y))) if !is_plain(logic, self.style) => {
                Relation { logic, labels: &place.labels }.axiom_behind((x, y))
            }
            _ => None,
        };
        axiom.map(|axiom| format!("« ({axiom})»")).unwrap_or_default()
    }

    fn rule(&self, kind: &Kind) -> String {
        let calculus = Calculus::of(self.subject.logic, self.style.plain_calculus);
        match *kind {
            Kind::Rule(rule) => calculus.name(rule),
            Kind::Negation(rule) => calculus.name(rule).replace('⊃', "¬"),
            Kind::DiaK => DIA_K.into(),
            Kind::Axiom(axiom) => axiom_name(axiom, self.subject.axioms),
            Kind::Citation(lemma, _) => lemma_name(self.cited.partition_point(|&it| it < lemma)),
            Kind::Structural(name) | Kind::Helper(name) => name.into(),
            Kind::Contraction { is_left } => format!("«cont»{}", calculus.side(is_left)),
        }
    }
}

/// An entry that knows what it acts on, and nothing more yet.
fn bare_entry(inferences: Vec<Inference>, needs: Needs) -> Entry {
    let [mut used, mut in_focus, mut principal] = [const { BTreeSet::new() }; 3];
    for (position, inference) in inferences.iter().enumerate() {
        let below = &inferences[..position];
        let in_conclusion = |item: Item| {
            below.iter().rev().try_fold(item, |item, lower| {
                // An atom that holds by closure is no step's gain, even if its label is one.
                let exists = item.labels().iter().all(|it| it.index() < lower.place.labels.len());
                exists.then(|| lower.source(item, 0))?
            })
        };
        let sources: Vec<Item> = inference.uses.iter().copied().filter_map(in_conclusion).collect();
        let boxes = inference.unboxed().filter_map(|(_, boxed)| in_conclusion(boxed));
        used.extend(&sources);
        used.extend(boxes.filter(|boxed| needs.contains_key(boxed)));
        if below.iter().all(|lower| lower.kind == inference.kind) {
            in_focus.extend(&sources);
            let is_principal =
                |item: &&Item| item.fact().is_some() && inference.kind.has_principal();
            principal.extend(sources.iter().filter(is_principal));
        }
    }
    Entry {
        inferences,
        needs,
        is_root: false,
        shown: Vec::new(),
        left_out: Vec::new(),
        used,
        in_focus,
        principal,
        added: Vec::new(),
        is_split: false,
        names: BTreeMap::new(),
        rule: String::new(),
        images: None,
    }
}

/// What a premise has gained by a run of inferences, but for what the run itself has used up.
fn gains(run: &[Inference], premise: usize, needs: &Needs) -> Vec<Item> {
    let mut gains: Vec<Item> = Vec::new();
    for inference in run {
        match inference.passage {
            Passage::Keeps => gains.retain(|item| !inference.uses.contains(item)),
            Passage::Lifts | Passage::Unboxes(_) => gains.clear(),
        }
        gains.extend(&inference.premises[premise]);
        gains.extend(inference.unboxed().map(|it| it.0).filter(|body| needs.contains_key(body)));
    }
    gains
}

fn sorted(items: impl IntoIterator<Item = Item>) -> Vec<Item> {
    let set: BTreeSet<Item> = items.into_iter().filter(|item| item.is_shown()).collect();
    set.into_iter().collect()
}

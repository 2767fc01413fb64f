//! The lines of a proof as text, with the legend that defines their names.

use super::contexts::{Definitions, Namer};
use super::joining::Joining;
use super::naming::Naming;
use super::outline::{Entry, Outline};
use super::rules::axiom_name;
use super::sequent::{Contexts, Speller};
use super::sheet::Sheet;
use super::subject::Subject;
use crate::formula::Table;
use crate::render::abbreviate::{Abbreviations, USUAL_CHARACTERS};
use crate::render::breaking::hanging;
use crate::render::font::Font;
use crate::render::style::{RenderError, Style};
use is4_check::{Axiom, Certificate, Evidence, FormulaId};
use std::collections::BTreeSet;

/// The width of a line on the web page.
pub const LINE_WIDTH: f64 = 420.0;
/// A formula may fill about two rows, but it is hard to read with more characters than this.
const MOST_CHARACTERS: usize = 120;
/// Of more axioms than this, a caption spells out only the first ones and those that are used.
const MOST_LISTED_AXIOMS: usize = 20;
/// Text as it stands in formulas, to tell how many characters fill a row.
const SPECIMEN: &str = "□(p ⊃ ◇q) ∧ ";

/// An inference with its conclusion.
#[derive(PartialEq, Eq, Hash)]
pub struct Line {
    /// For a citation: the lemma, and the labels that it is used at.
    pub rule: String,
    /// The name of the lemma that it cites.
    pub lemma: Option<String>,
    /// Whether it stands for several steps.
    pub is_double: bool,
    pub premises: usize,
    /// The conclusion, in pieces with spaces between them.
    pub sequent: Vec<String>,
}

impl Line {
    /// Whether the context `name` is a member of its sequent.
    pub fn shows(&self, name: &str) -> bool {
        self.sequent.iter().any(|piece| piece.trim_end_matches(',').ends_with(name))
    }
}

#[derive(PartialEq)]
pub struct Derivations {
    /// The lemmas and then the main derivation, each with its title and its lines in pre-order.
    pub all: Vec<(Option<String>, Vec<Line>)>,
    /// In rows.
    pub legend: Vec<String>,
}

impl Derivations {
    /// Those of a checked certificate. A sequent that is wider than `width` gets names for its context.
    pub fn of(certificate: &Certificate, style: &Style, width: f64) -> Result<Self, RenderError> {
        let Evidence::Proof(proof) = &certificate.evidence else {
            return Ok(Self { all: Vec::new(), legend: Vec::new() });
        };
        let table = Table::from_rows(&certificate.formulas);
        let subject = Subject::new(certificate, &table, proof);
        let sheet = Sheet::lines(Font::Screen, width);
        Ok(Composer::new(subject, style, sheet, Joining::ladder(style)[0])?
            .derivations(&Naming::past(width)))
    }
}

/// Makes the lines of one proof, with more names or fewer.
pub struct Composer<'c> {
    subject: Subject<'c>,
    style: &'c Style,
    sheet: Sheet,
    outline: Outline,
    /// The formulas that the lines and the legend have, and the most characters that each may take.
    shown: BTreeSet<FormulaId>,
    most_characters: usize,
    /// The names that those need in any case.
    formulas: Abbreviations,
    /// The positions of the axioms that the legend spells out.
    axioms: BTreeSet<usize>,
}

impl<'c> Composer<'c> {
    /// The legend has the axioms that are used, and for a caption the others too.
    pub fn new(
        subject: Subject<'c>,
        style: &'c Style,
        sheet: Sheet,
        joining: Joining,
    ) -> Result<Self, RenderError> {
        let outline = Outline::new(subject, style, joining, sheet.room)?;
        let mut axioms = outline.axioms.clone();
        if sheet.has_caption {
            axioms.extend(0..subject.axioms.len().min(MOST_LISTED_AXIOMS));
        }

        let items = outline.entries().flat_map(|entry| &entry.shown);
        let in_lines = items.filter_map(|item| Some(item.fact()?.formula()));
        let in_legend = axioms.iter().map(|&axiom| subject.axioms[axiom].formula);
        let shown = BTreeSet::from_iter(in_lines.chain(in_legend));
        let in_row = sheet.room / sheet.font.width(SPECIMEN) * SPECIMEN.chars().count() as f64;
        let most_characters = ((1.7 * in_row) as usize).clamp(USUAL_CHARACTERS, MOST_CHARACTERS);
        let formulas = Abbreviations::within(subject.table, shown.iter().copied(), most_characters)
            .checked()?;
        Ok(Self { subject, style, sheet, outline, shown, most_characters, formulas, axioms })
    }

    pub fn line_count(&self) -> usize {
        self.outline.entries().count()
    }

    /// The positions of the axioms that the legend spells out.
    pub fn axioms(&self) -> &BTreeSet<usize> {
        &self.axioms
    }

    /// The choices of names that are worth a try, with the fewest names first.
    pub fn namings(&self) -> Vec<Naming> {
        Naming::choices(self.subject.table, &self.outline, &self.formulas, self.sheet)
    }

    pub fn derivations(&self, naming: &Naming) -> Derivations {
        let (table, shown) = (self.subject.table, self.shown.iter().copied());
        let speller = Speller {
            formulas: Abbreviations::naming(table, shown, self.most_characters, &naming.formulas),
            chosen: naming.formulas.clone(),
            has_labels: !self.subject.logic.is_constructive(),
        };
        let mut namer = Namer {
            subject: self.subject,
            speller: &speller,
            sheet: self.sheet,
            wanted: naming.wanted,
            definitions: Definitions::default(),
        };
        let mut all = Vec::new();
        for (title, entries) in &self.outline.derivations {
            let contexts = match self.style.brief_sequents {
                true => vec![Contexts::new(); entries.len()],
                false => namer.contexts(entries),
            };
            let lines =
                entries.iter().zip(&contexts).map(|(entry, names)| line(&speller, entry, names));
            all.push((title.clone(), lines.collect()));
        }
        let mut legend = Vec::from_iter(speller.formulas.definitions());
        legend.extend(namer.definitions.texts());
        legend.extend(self.axioms.iter().map(|&axiom| self.axiom(&speller, axiom)));
        let Sheet { font, room, .. } = self.sheet;
        Derivations { all, legend: legend.iter().flat_map(|it| hanging(it, font, room)).collect() }
    }

    fn axiom(&self, speller: &Speller, position: usize) -> String {
        let Axiom { kind, formula, .. } = &self.subject.axioms[position];
        let name = axiom_name(position, self.subject.axioms);
        format!("{name}« is the {kind} »{}", speller.formulas.open_text(*formula))
    }
}

fn line(speller: &Speller, entry: &Entry, contexts: &Contexts) -> Line {
    Line {
        rule: entry.rule.clone() + entry.images.as_deref().unwrap_or_default(),
        lemma: entry.is_citation().then(|| entry.rule.clone()),
        is_double: entry.inferences.len() > 1,
        premises: entry.premises(),
        sequent: speller.sequent(entry, contexts),
    }
}

//! A model that is to be shown, and how its figure is put together.

use super::diagram::Diagram;
use super::formulas::Formulas;
use super::notes::Notes;
use super::picture::Picture;
use super::room::Room;
use super::theory::Theory;
use super::{Drawing, Format, RenderError, Style, graph, write};
use crate::formula::Table;
use crate::model;
use crate::render::terminal::{Extent, Text};
use crate::render::typography::fill;
use is4_check::{Axiom, Certificate, FormulaId, Logic, Model};

const MOST_WORLDS: usize = 200;
/// Only a model of so few worlds, with so few lines in each, has its formulas inside its boxes.
const MOST_FULL_WORLDS: usize = 4;
const MOST_FULL_LINES: usize = 4;

/// A model of `logic`, to be drawn or told.
pub struct Subject<'s> {
    pub logic: Logic,
    pub table: &'s Table,
    /// Each world lists at least its true atoms on the left. The fallible world lists ⊥.
    pub model: &'s Model,
    /// The user's name for each world. Without them, the worlds are w0, w1, ….
    pub names: Option<&'s [String]>,
    /// The formula in question, which may hold or fail at the root. Without one no root is marked.
    pub goal: Option<FormulaId>,
    /// The schemes that the frame validates, and the premises that hold at every world.
    pub axioms: &'s [Axiom],
}

/// Applies `show` to the countermodel of a checked certificate, which has to have one.
fn with_countermodel<T>(certificate: &Certificate, show: impl FnOnce(Subject<'_>) -> T) -> T {
    let (table, model) = model::of(certificate).expect("the certificate has a model");
    let Certificate { logic, goal, ref axioms, .. } = *certificate;
    show(Subject { logic, table: &table, model: &model, names: None, goal: Some(goal), axioms })
}

/// Draws the countermodel of a checked certificate.
pub fn draw_countermodel(
    certificate: &Certificate,
    title: &str,
    format: Format,
    style: &Style,
) -> Result<Drawing, RenderError> {
    with_countermodel(certificate, |subject| subject.draw(title, false, format, style))
}

/// The countermodel of a checked certificate, why the goal fails in it, and where each part holds.
pub fn countermodel_text(certificate: &Certificate, extent: Extent) -> Text {
    with_countermodel(certificate, |subject| subject.text(extent))
}

/// Draws a sequent of the paper's algorithm, with all its formulas. `labels` numbers its labels.
pub fn draw_sequent(
    table: &Table,
    model: &Model,
    labels: &[usize],
    format: Format,
    style: &Style,
) -> Result<Drawing, RenderError> {
    check_size(model, "an earlier `--trace-step`")?;
    let title = "A sequent of the search";
    let names: Vec<String> = labels.iter().map(usize::to_string).collect();
    let subject =
        Subject { logic: Logic::IS4, table, model, names: Some(&names), goal: None, axioms: &[] };
    let diagram = Diagram { root: Some(model.root.index()), ..Diagram::new(&subject) };
    let room = Room::of(style);
    let (labels, legend) = Formulas::listed(table, model)?.labels(&diagram.names, room)?;
    let notes = Notes { legend, ..Notes::default() };
    let picture = || Ok(Picture { notes: notes.clone(), ..diagram.picture(labels.clone(), room) });
    write(picture, || Ok(graph::model(&diagram, &labels, &notes, title)), title, format, style)
}

fn check_size(model: &Model, remedy: &str) -> Result<(), RenderError> {
    let worlds = model.worlds.len();
    if worlds > MOST_WORLDS {
        return Err(RenderError::TooLarge(format!(
            "{worlds} worlds are past the limit of {MOST_WORLDS}. Try {remedy}"
        )));
    }
    Ok(())
}

impl Subject<'_> {
    /// The figure. `title` is one line. A draft that `has_faults` is not called a model.
    pub fn draw(
        &self,
        title: &str,
        has_faults: bool,
        format: Format,
        style: &Style,
    ) -> Result<Drawing, RenderError> {
        let remedy =
            if self.names.is_some() { "a smaller model" } else { "`is4 convert --minimize` first" };
        check_size(self.model, remedy)?;
        let diagram = Diagram::new(self);
        let room = Room::of(style);
        let formulas = style.all_labels.then(|| Formulas::of(self)).transpose()?;
        let caption = self.caption(&diagram, has_faults, room);

        let picture = || {
            let mut picture = self.picture(&diagram, formulas.as_ref(), room)?;
            picture.notes.caption.clone_from(&caption);
            Ok(picture)
        };
        let graph = || {
            let (labels, legend) = match &formulas {
                Some(formulas) => formulas.labels(&diagram.names, room)?,
                None => (diagram.atom_labels(self)?, Vec::new()),
            };
            let notes = Notes { legend, caption: caption.clone(), ..Notes::default() };
            Ok(graph::model(&diagram, &labels, &notes, title))
        };
        write(picture, graph, title, format, style)
    }

    /// `formulas` stand inside the boxes where that fits, and else in a table below.
    fn picture(
        &self,
        diagram: &Diagram,
        formulas: Option<&Formulas>,
        room: Room,
    ) -> Result<Picture, RenderError> {
        if let Some(picture) = formulas.and_then(|it| with_full_boxes(diagram, it, room)) {
            return Ok(picture);
        }
        let mut picture = diagram.picture(diagram.atom_labels(self)?, room);
        if let Some(formulas) = formulas {
            picture.notes = formulas.tabulated(&diagram.names, room)?;
        }
        Ok(picture)
    }

    /// A plain model of IS4 needs none.
    fn caption(&self, diagram: &Diagram, has_faults: bool, room: Room) -> Vec<String> {
        if self.logic == Logic::IS4 && self.axioms.is_empty() && !has_faults {
            return Vec::new();
        }
        let theory = Theory::of(self.logic, self.table, self.axioms);
        let opening = match (has_faults, theory.has_scheme()) {
            (true, _) => "Not a model in",
            (false, true) => "A valuation on a frame of",
            (false, false) => "A model in",
        };
        let mut caption = fill(theory.phrase(opening), room.width());
        if diagram.fallible.is_some() {
            caption.push("«The shaded world is fallible.»".into());
        }
        caption
    }
}

fn with_full_boxes(diagram: &Diagram, formulas: &Formulas, room: Room) -> Option<Picture> {
    if diagram.names.len() > MOST_FULL_WORLDS {
        return None;
    }
    let (labels, legend) = formulas.labels(&diagram.names, room).ok()?;
    if labels.iter().any(|lines| lines.len() > MOST_FULL_LINES) {
        return None;
    }
    let mut picture = diagram.picture(labels, room);
    picture.notes.legend = legend;
    (picture.scene().bounds().width() <= room.width()).then_some(picture)
}

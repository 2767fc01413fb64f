//! Figures, made from a certificate and nothing else.
//!
//! A [`model`] becomes a picture on a grid, and a [`proof`] a tree of sequents. LaTeX and Graphviz can
//! take those as they are. For the other formats they become a [`scene`] of shapes.

mod abbreviate;
mod dot;
mod latex;
mod model;
mod proof;
mod scene;
mod style;
mod svg;
mod terminal;
mod tikz;
mod typography;

pub(crate) use proof::{Derivations, LINE_WIDTH, Line};
pub use style::{Format, RenderError, Style};
pub(crate) use terminal::describe;
pub(crate) use typography::spans;

use crate::cube::{Verdicts, cube_summary};
use crate::formula::{Formula, Notation, Table};
use crate::text::{printable, shorten};
use is4_check::{Certificate, Evidence, Logic, Model};
use model::{Diagram, Picture};
use proof::ProofTree;
use scene::Scene;

pub(crate) enum Drawing {
    Text(String),
    /// What Graphviz has to paint. `unpinned` leaves the layout to it too.
    Graphviz {
        format: Format,
        source: String,
        unpinned: Option<String>,
    },
}

impl Drawing {
    /// The figure, if it needs no Graphviz.
    pub fn text(self) -> Result<String, RenderError> {
        match self {
            Self::Text(text) => Ok(text),
            Self::Graphviz { .. } => {
                Err(RenderError::Graphviz("Graphviz needs the feature `cli`".into()))
            }
        }
    }
}

/// Checks a certificate in its own logic, and draws its derivation or its countermodel.
#[cfg(not(feature = "cli"))]
pub fn render(
    certificate: &Certificate,
    format: Format,
    style: &Style,
) -> Result<Vec<u8>, RenderError> {
    Ok(draw(certificate, format, style)?.text()?.into_bytes())
}

enum Figure {
    Model(Diagram),
    Proof(ProofTree),
    Cube(Picture),
}

pub(crate) fn draw(
    certificate: &Certificate,
    format: Format,
    style: &Style,
) -> Result<Drawing, RenderError> {
    let Certificate { logic, goal, .. } = *certificate;
    let verdict = is4_check::check_in(certificate, logic)?;
    let table = Table::from_rows(&certificate.formulas);
    let caption = |what: &str| (logic != Logic::IS4).then(|| format!("«A {what} in {logic}»"));
    let figure = match &certificate.evidence {
        Evidence::Proof(proof) => {
            let mut shown = Derivations::new(logic, &table, goal, proof, style, LINE_WIDTH)?;
            shown.legend.extend(caption("derivation"));
            Figure::Proof(ProofTree::new(shown)?)
        }
        Evidence::Model(model) => {
            let mut diagram = Diagram::new(logic, &table, model, None, style.all_labels)?;
            diagram.legend.extend(caption("model"));
            Figure::Model(diagram)
        }
        _ => return Ok(Drawing::Text(String::new())),
    };
    let name = certificate.meta.iter().flatten().find(|(key, _)| key == "name");
    let name = name.map(|(_, name)| format!("{}: ", shorten(name, 200))).unwrap_or_default();
    let title = format!("{name}{} is {verdict} in {logic}", shorten(&certificate.statement, 200));
    figure.write(&printable(&title), format, style)
}

/// Draws a sequent of the paper's algorithm, with all its formulas.
pub(crate) fn draw_sequent(
    table: &Table,
    model: &Model,
    names: &[usize],
    format: Format,
    style: &Style,
) -> Result<Drawing, RenderError> {
    let diagram = Diagram::new(Logic::IS4, table, model, Some(names), true)?;
    Figure::Model(diagram).write("A sequent of the search", format, style)
}

/// Draws the cube, with the logics marked that prove `formula`.
pub(crate) fn draw_cube(
    verdicts: &Verdicts,
    formula: &Formula,
    format: Format,
    style: &Style,
) -> Result<Drawing, RenderError> {
    let text = formula.table.text_within(formula.goal, Notation::Unicode, 200);
    let title = format!("{}: {}", text.as_deref().unwrap_or("The formula"), cube_summary(verdicts));
    Figure::Cube(model::cube(verdicts, text)).write(&title, format, style)
}

impl Figure {
    fn write(&self, title: &str, format: Format, style: &Style) -> Result<Drawing, RenderError> {
        Ok(match format {
            Format::Dot => Drawing::Text(self.graph(title)),
            Format::Tex => Drawing::Text(match self {
                Self::Model(diagram) => tikz::write(&diagram.picture(), title, style.fragment)?,
                Self::Cube(picture) => tikz::write(picture, title, style.fragment)?,
                Self::Proof(tree) => latex::proof(tree, title, style),
            }),
            _ if style.graphviz_layout => {
                Drawing::Graphviz { format, source: self.graph(title), unpinned: None }
            }
            Format::Svg => Drawing::Text(svg::write(&self.scene(), title)),
            _ => {
                let source = dot::pinned(&self.scene(), title);
                Drawing::Graphviz { format, source, unpinned: Some(self.graph(title)) }
            }
        })
    }

    fn graph(&self, title: &str) -> String {
        match self {
            Self::Model(diagram) => dot::model(diagram, title),
            Self::Proof(tree) => dot::proof(tree, title),
            Self::Cube(picture) => dot::cube(picture, title),
        }
    }

    fn scene(&self) -> Scene {
        match self {
            Self::Model(diagram) => diagram.picture().scene(),
            Self::Proof(tree) => tree.scene(),
            Self::Cube(picture) => picture.scene(),
        }
    }
}

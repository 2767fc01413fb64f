//! Figures, made from a certificate and nothing else.
//!
//! A [`model`] becomes a picture on a grid, and a [`proof`] a tree of sequents. LaTeX and Graphviz can
//! take those as they are. For the other formats they become a [`scene`] of shapes.

mod abbreviate;
mod breaking;
mod dot;
mod font;
mod latex;
pub(crate) mod model;
mod proof;
mod scene;
mod style;
mod svg;
mod terminal;
mod tikz;
mod typography;

pub(crate) use model::draw_sequent;
pub(crate) use proof::{Derivations, LINE_WIDTH, Line};
pub use style::{Format, RenderError, Style};
pub(crate) use terminal::{Extent, describe_within};
pub(crate) use typography::spans;

use crate::formula::Table;
use crate::text::{printable, shorten};
use is4_check::{Allowed, Certificate, Evidence};
use proof::Subject;

/// A title has so much of the name and of the statement, and so much of the logic with its axioms.
const MOST_CHARACTERS: usize = 200;
const MOST_THEORY_CHARACTERS: usize = 2000;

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

pub(crate) fn draw(
    certificate: &Certificate,
    format: Format,
    style: &Style,
) -> Result<Drawing, RenderError> {
    // Any axioms will do, since every figure names them.
    is4_check::check_with(certificate, certificate.logic, &Allowed::any(), &|_| true)?;
    let title = title(certificate);
    match &certificate.evidence {
        Evidence::Proof(proof) => {
            let table = Table::from_rows(&certificate.formulas);
            proof::draw(Subject::new(certificate, &table, proof), &title, format, style)
        }
        Evidence::Model(_) => model::draw_countermodel(certificate, &title, format, style),
        _ => Ok(Drawing::Text(String::new())),
    }
}

/// What a checked certificate shows, in one line that names the logic and the axioms.
fn title(certificate: &Certificate) -> String {
    let name = certificate.meta.iter().flatten().find(|(key, _)| key == "name");
    let name = name.map(|(_, name)| format!("{}: ", shorten(name, MOST_CHARACTERS)));
    let statement = shorten(&certificate.statement, MOST_CHARACTERS);
    let theory = shorten(&certificate.theory(), MOST_THEORY_CHARACTERS);
    let verdict = certificate.verdict();
    printable(&format!("{}{statement} is {verdict} in {theory}", name.unwrap_or_default()))
}

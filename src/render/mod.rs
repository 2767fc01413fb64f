//! Figures, made from a certificate and nothing else.
//!
//! A [`model`] becomes a picture on a grid, and a [`proof`] a tree of sequents. LaTeX and Graphviz can
//! take those as they are. For the other formats they become a [`scene`] of shapes.

mod abbreviate;
mod dot;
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
use is4_check::{Certificate, Evidence, Logic};
use proof::ProofTree;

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
    let Certificate { logic, goal, .. } = *certificate;
    let verdict = is4_check::check_in(certificate, logic)?;
    let name = certificate.meta.iter().flatten().find(|(key, _)| key == "name");
    let name = name.map(|(_, name)| format!("{}: ", shorten(name, 200))).unwrap_or_default();
    let title = format!("{name}{} is {verdict} in {logic}", shorten(&certificate.statement, 200));
    let title = printable(&title);
    match &certificate.evidence {
        Evidence::Proof(proof) => {
            let table = Table::from_rows(&certificate.formulas);
            let mut shown = Derivations::new(logic, &table, goal, proof, style, LINE_WIDTH)?;
            shown
                .legend
                .extend((logic != Logic::IS4).then(|| format!("«A derivation in {logic}»")));
            Ok(write(&ProofTree::new(shown)?, &title, format, style))
        }
        Evidence::Model(_) => model::draw_countermodel(certificate, &title, format, style),
        _ => Ok(Drawing::Text(String::new())),
    }
}

fn write(tree: &ProofTree, title: &str, format: Format, style: &Style) -> Drawing {
    match format {
        Format::Dot => Drawing::Text(dot::proof(tree, title)),
        Format::Tex => Drawing::Text(latex::proof(tree, title, style)),
        _ if style.graphviz_layout => {
            Drawing::Graphviz { format, source: dot::proof(tree, title), unpinned: None }
        }
        Format::Svg => Drawing::Text(svg::write(&tree.scene(), title)),
        _ => {
            let source = dot::pinned(&tree.scene(), title);
            Drawing::Graphviz { format, source, unpinned: Some(dot::proof(tree, title)) }
        }
    }
}

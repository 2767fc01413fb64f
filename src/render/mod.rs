//! Figures, made from a certificate and nothing else.
//!
//! A model becomes a [`diagram`] and a proof a [`proof_tree`]. Each can be laid out as a [`scene`],
//! which SVG and TikZ draw, or be handed to Graphviz or ebproof.

mod abbreviate;
mod diagram;
mod dot;
mod inference;
mod latex;
mod model_layout;
mod plain;
mod proof_layout;
mod proof_tree;
mod routing;
mod scene;
mod svg;
mod terminal;
mod typography;

pub(crate) use terminal::describe;

use crate::budget::Unknown;
use crate::formula::Table;
use crate::text::{printable, shorten};
use diagram::Diagram;
use is4_check::{Certificate, Evidence, Logic, Model};
use proof_tree::ProofTree;

/// The format of a figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Graphviz source.
    Dot,
    /// It needs no outside program, unless [`Style::graphviz_layout`] is set.
    Svg,
    /// Made by Graphviz's `dot`.
    Pdf,
    /// Made by Graphviz's `dot`.
    Png,
    /// TikZ for a model, ebproof for a derivation.
    Tex,
}

/// How to draw. Start from `Style::default()` and set what you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Style {
    /// Show the • and ° formulas of each world, and not only its true atoms.
    pub all_labels: bool,
    /// Show a derivation in labIS4≤ with its admissible rules, each lift spelt out.
    pub plain_calculus: bool,
    /// Let `dot` lay out an SVG figure, or a derivation in PDF or PNG.
    pub graphviz_layout: bool,
    /// Write only the part of a LaTeX figure to `\input`.
    pub fragment: bool,
}

/// Why there is no figure.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RenderError {
    /// The checker rejected the certificate.
    #[error("the certificate is rejected, so it is not drawn: {0}")]
    Rejected(#[from] is4_check::Error),
    /// The figure would be past a limit. The text says which, and what to try.
    #[error("too large to draw: {0}")]
    TooLarge(String),
    /// Graphviz is missing or has failed.
    #[error("{0}")]
    Graphviz(String),
    /// A signal came while Graphviz was at work.
    #[error("{0}")]
    Stopped(Unknown),
}

pub(crate) enum Drawing {
    Text(String),
    /// What Graphviz has to paint. `unpinned` leaves the layout to it too.
    Graphviz {
        format: Format,
        source: String,
        unpinned: Option<String>,
    },
}

/// Checks a certificate in its own logic, and draws its derivation or its countermodel.
#[cfg(not(feature = "cli"))]
pub fn render(
    certificate: &Certificate,
    format: Format,
    style: &Style,
) -> Result<Vec<u8>, RenderError> {
    match draw(certificate, format, style)? {
        Drawing::Text(text) => Ok(text.into_bytes()),
        Drawing::Graphviz { .. } => {
            Err(RenderError::Graphviz("Graphviz needs the feature `cli`".into()))
        }
    }
}

enum Figure {
    Model(Diagram),
    Proof(ProofTree),
}

pub(crate) fn draw(
    certificate: &Certificate,
    format: Format,
    style: &Style,
) -> Result<Drawing, RenderError> {
    let verdict = is4_check::check_in(certificate, certificate.logic)?;
    let table = Table::from_rows(&certificate.formulas);
    let figure = match &certificate.evidence {
        Evidence::Proof(proof) => {
            Figure::Proof(ProofTree::new(&table, certificate.goal, proof, style.plain_calculus)?)
        }
        Evidence::Model(model) => {
            Figure::Model(Diagram::new(certificate.logic, &table, model, None, style.all_labels)?)
        }
        _ => return Ok(Drawing::Text(String::new())),
    };
    let name = certificate
        .meta
        .iter()
        .flatten()
        .find(|(key, _)| key == "name")
        .map(|(_, name)| format!("{}: ", shorten(name, 200)));
    let title = format!(
        "{}{} is {verdict} in {}",
        name.unwrap_or_default(),
        shorten(&certificate.statement, 200),
        certificate.logic
    );
    write(&figure, &printable(&title), format, style)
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
    write(&Figure::Model(diagram), "A sequent of the search", format, style)
}

fn write(
    figure: &Figure,
    title: &str,
    format: Format,
    style: &Style,
) -> Result<Drawing, RenderError> {
    let source = || match figure {
        Figure::Model(diagram) => dot::model(diagram, title),
        Figure::Proof(tree) => dot::proof(tree, title),
    };
    Ok(Drawing::Text(match (format, figure) {
        (Format::Dot, _) => source(),
        (Format::Tex, Figure::Model(diagram)) => {
            latex::tikz(&model_layout::lay_out(diagram), title, style.fragment)?
        }
        (Format::Tex, Figure::Proof(tree)) => latex::ebproof(tree, title, style.fragment),
        (Format::Svg, Figure::Model(diagram)) if !style.graphviz_layout => {
            svg::write(&model_layout::lay_out(diagram), title)
        }
        (Format::Svg, Figure::Proof(tree)) if !style.graphviz_layout => {
            svg::write(&proof_layout::lay_out(tree), title)
        }
        (_, Figure::Proof(tree)) if !style.graphviz_layout => {
            let pinned = dot::pinned(&proof_layout::lay_out(tree), title);
            return Ok(Drawing::Graphviz { format, source: pinned, unpinned: Some(source()) });
        }
        _ => return Ok(Drawing::Graphviz { format, source: source(), unpinned: None }),
    }))
}

pub(crate) fn draw_cube(
    _: &crate::cube::Verdicts,
    _: &crate::formula::Formula,
    _: Format,
    _: &Style,
) -> Result<Drawing, RenderError> {
    todo!()
}

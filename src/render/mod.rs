//! Figures, made from a certificate and nothing else.
//!
//! A model becomes a [`diagram`] and a proof a [`proof_tree`]. Each can be laid out as a [`scene`],
//! which SVG and TikZ draw, or be handed to Graphviz or ebproof.

mod abbreviate;
mod diagram;
mod dot;
mod graphviz;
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

use crate::formula::Table;
use crate::paper::Sketch;
use crate::text::{printable, shorten};
use diagram::Diagram;
use is4_check::{Certificate, Evidence};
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
}

enum Figure {
    Model(Diagram),
    Proof(ProofTree),
}

/// Checks a certificate, and draws its derivation or its countermodel.
pub fn render(
    certificate: &Certificate,
    format: Format,
    style: &Style,
) -> Result<Vec<u8>, RenderError> {
    let verdict = is4_check::check(certificate)?;
    let table = Table::from_rows(&certificate.formulas);
    let figure = match &certificate.evidence {
        Evidence::Proof(proof) => {
            Figure::Proof(ProofTree::new(&table, certificate.goal, proof, style.plain_calculus)?)
        }
        Evidence::Model(model) => {
            Figure::Model(Diagram::new(&table, model, None, style.all_labels)?)
        }
        _ => return Ok(Vec::new()),
    };
    let name = certificate
        .meta
        .iter()
        .flatten()
        .find(|(key, _)| key == "name")
        .map(|(_, name)| format!("{}: ", shorten(name, 200)));
    let title = format!(
        "{}{} is {verdict} in IS4",
        name.unwrap_or_default(),
        shorten(&certificate.statement, 200)
    );
    write(&figure, &printable(&title), format, style)
}

/// Draws a sequent of the paper's algorithm, with all its formulas.
pub(crate) fn render_sketch(
    table: &Table,
    sketch: &Sketch,
    format: Format,
    style: &Style,
) -> Result<Vec<u8>, RenderError> {
    let diagram = Diagram::new(table, &sketch.model, Some(&sketch.names), true)?;
    write(&Figure::Model(diagram), "A sequent of the search", format, style)
}

fn write(
    figure: &Figure,
    title: &str,
    format: Format,
    style: &Style,
) -> Result<Vec<u8>, RenderError> {
    let source = || match figure {
        Figure::Model(diagram) => dot::model(diagram, title),
        Figure::Proof(tree) => dot::proof(tree, title),
    };
    // Some packages of Graphviz lack the engine that keeps given positions.
    let paint = |format: &str| match figure {
        Figure::Proof(tree) if !style.graphviz_layout => {
            graphviz::run(&dot::pinned(&proof_layout::lay_out(tree), title), format)
                .or_else(|_| graphviz::run(&source(), format))
        }
        _ => graphviz::run(&source(), format),
    };
    Ok(match (format, figure) {
        (Format::Dot, _) => source().into_bytes(),
        (Format::Pdf, _) => paint("pdf")?,
        (Format::Png, _) => paint("png")?,
        (Format::Svg, _) if style.graphviz_layout => paint("svg")?,
        (Format::Svg, Figure::Model(diagram)) => {
            svg::write(&model_layout::lay_out(diagram), title).into_bytes()
        }
        (Format::Svg, Figure::Proof(tree)) => {
            svg::write(&proof_layout::lay_out(tree), title).into_bytes()
        }
        (Format::Tex, Figure::Model(diagram)) => {
            latex::tikz(&model_layout::lay_out(diagram), title, style.fragment)?.into_bytes()
        }
        (Format::Tex, Figure::Proof(tree)) => {
            latex::ebproof(tree, title, style.fragment).into_bytes()
        }
    })
}

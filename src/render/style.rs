//! What is asked of a figure, and why there may be none.

use crate::budget::Unknown;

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
    /// TikZ for a model, ebproof or bussproofs for a derivation.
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
    /// Let `dot` lay out a figure in SVG, PDF or PNG.
    pub graphviz_layout: bool,
    /// Write only the part of a LaTeX figure to `\input`.
    pub fragment: bool,
    /// Show of each sequent only what its rule uses and what the rule below it added.
    pub brief_sequents: bool,
    /// Show the labels of a derivation by their numbers in the certificate, and not as letters.
    pub numbered_labels: bool,
    /// Draw a run of steps with one premise as one double line.
    pub double_lines: bool,
    /// Write a derivation in LaTeX for the package bussproofs, and not for ebproof.
    pub bussproofs: bool,
    /// Lay the figure out for this width in points, in one size of type of at least 7 points.
    pub width: Option<f64>,
    /// Show each step and lemma of the certificate, also those that a reader does not need.
    pub all_steps: bool,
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

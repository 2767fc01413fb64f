//! What is asked of a figure, and why there may be none.

use crate::budget::Unknown;
use std::ops::RangeInclusive;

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
    /// A width below 100 or above 5,000 counts as that bound.
    pub width: Option<f64>,
    /// Show each step and lemma of the certificate, also those that a reader does not need.
    pub all_steps: bool,
}

/// TeX's units, each in points. A number alone is in points.
const UNITS: [(&str, f64); 7] = [
    ("", 1.0),
    ("pt", 1.0),
    ("bp", 72.27 / 72.0),
    ("pc", 12.0),
    ("mm", 72.27 / 25.4),
    ("cm", 72.27 / 2.54),
    ("in", 72.27),
];

impl Style {
    /// Whether a derivation may have other lines than its certificate has steps, though no option says so.
    pub(crate) fn shortens_unasked(&self) -> bool {
        !(self.all_steps || self.plain_calculus || self.double_lines)
    }

    /// The widths in points that a figure can be laid out for.
    pub(crate) const WIDTHS: RangeInclusive<f64> = 100.0..=5000.0;

    /// Reads a width such as `240pt` or `8.5cm`.
    pub(crate) fn points(text: &str) -> Result<f64, String> {
        let text = text.trim().to_ascii_lowercase();
        let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let unit = UNITS.iter().find(|(name, _)| *name == &text[number.len()..]);
        let (Ok(number), Some((_, points))) = (number.trim().parse::<f64>(), unit) else {
            return Err(
                "expected a length in pt, bp, pc, mm, cm or in, such as 240pt or 8.5cm".into()
            );
        };
        if !Self::WIDTHS.contains(&(number * points)) {
            let (least, most) = Self::WIDTHS.into_inner();
            return Err(format!("a figure can be laid out for {least}pt to {most}pt"));
        }
        Ok(number * points)
    }

    /// The width that is asked for, brought within [`Self::WIDTHS`].
    pub(crate) fn room(&self) -> Option<f64> {
        let width = self.width.filter(|width| !width.is_nan())?;
        Some(width.clamp(*Self::WIDTHS.start(), *Self::WIDTHS.end()))
    }

    /// The size of type in points. It follows from the width alone, so the figures of a paper agree.
    pub(crate) fn type_size(&self) -> f64 {
        match self.room() {
            Some(..180.0) => 7.0,
            Some(..330.0) => 8.0,
            Some(..440.0) => 9.0,
            // So wide a figure spans two columns, and stands among those that take one.
            Some(500.0..530.0) => 8.0,
            _ => 10.0,
        }
    }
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

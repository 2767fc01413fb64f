//! The figures that are boxes and arrows: models, logics by strength, and maps of principles.
//!
//! Each becomes a [`Picture`] on a grid. [`habits`] and [`order`] say what is asked of its layout,
//! and [`arrange`] looks for the layout that [`cost`] and [`clashes`] rate best.

mod arrange;
mod clashes;
mod cost;
mod curve;
mod diagram;
mod formulas;
mod graph;
mod grid;
mod habits;
mod logics;
mod moves;
mod notes;
mod order;
mod picture;
mod polish;
mod principles;
#[cfg(test)]
mod read_back;
mod room;
mod route;
mod rows;
mod subject;
mod text;
mod theory;
mod wiring;

pub(super) use curve::{LOOP_OPENING, LOOP_REACH, loop_ends};
pub use logics::draw_logics;
pub(super) use notes::{COLUMN_GAP, Cell, NOTE_GAP, Notes, Tabular};
pub(super) use picture::{Course, GROUND_MARGIN, LEADING, Link, Node, PADDING, Picture};
pub use principles::{Map, Principle, draw_principles};
pub use subject::{Subject, countermodel_text, draw_countermodel, draw_sequent};
pub use theory::Theory;

use super::style::{Format, RenderError, Style};
use super::{Drawing, dot, svg, tikz};
use cost::Heading;
use room::Room;

/// Writes a figure from its `picture`, or from its `graph` where Graphviz lays it out.
fn write(
    picture: impl FnOnce() -> Result<Picture, RenderError>,
    graph: impl FnOnce() -> Result<String, RenderError>,
    title: &str,
    format: Format,
    style: &Style,
) -> Result<Drawing, RenderError> {
    let fitted = || -> Result<Picture, RenderError> {
        let mut picture = picture()?;
        Room::of(style).fit(&mut picture)?;
        Ok(picture)
    };
    Ok(match format {
        Format::Dot => Drawing::Text(graph()?),
        Format::Tex => Drawing::Text(tikz::write(&fitted()?, title, style)?),
        _ if style.graphviz_layout => {
            Drawing::Graphviz { format, source: graph()?, unpinned: None }
        }
        Format::Svg => Drawing::Text(svg::write(&fitted()?.scene(), title)),
        _ => {
            let source = dot::pinned(&fitted()?.scene(), title);
            Drawing::Graphviz { format, source, unpinned: graph().ok() }
        }
    })
}

/// Writes the picture of an order, whose solid arrows take `heading`.
fn write_order(
    picture: Picture,
    heading: Heading,
    title: &str,
    format: Format,
    style: &Style,
) -> Result<Drawing, RenderError> {
    let graph = graph::order(&picture, heading, title);
    write(|| Ok(picture), || Ok(graph), title, format, style)
}

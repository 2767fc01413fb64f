//! The figure of a proof.
//!
//! The certificate's [`steps`] become inferences, of which a [`digest`] keeps those that matter. Their
//! [`outline`] has the items of each line, and [`lines`] turns those into text, with names for wide
//! [`contexts`]. A terminal takes that as [`text`]. For a figure, a [`plan`] breaks and cuts it into
//! a [`tree`], which is written as LaTeX or as a scene. The [`fitting`] tries that with each [`naming`].

mod chains;
mod contexts;
mod digest;
mod extent;
mod fitting;
mod graph;
mod inference;
mod joining;
mod layout;
mod limits;
mod lines;
mod listing;
mod names;
mod naming;
mod needs;
mod outline;
mod plain;
mod plan;
mod relation;
mod repeats;
mod rules;
mod sequent;
mod sheet;
mod steps;
mod subject;
mod tex;
mod text;
mod tree;

pub use lines::{Derivations, LINE_WIDTH, Line};
pub use subject::Subject;
pub use text::proof_text;

use super::style::{Format, RenderError, Style};
use super::typography::FONT_SIZE;
use super::{Drawing, dot, svg};
use graph::Audience;
use sheet::Sheet;

pub fn draw(
    subject: Subject<'_>,
    title: &str,
    format: Format,
    style: &Style,
) -> Result<Drawing, RenderError> {
    let tree = fitting::fitted(subject, style, Sheet::of(format, style))?;
    let scene = || tree.scene(style.type_size() / FONT_SIZE);
    let graph = || tree.graph(title, Audience::People);
    Ok(match format {
        Format::Dot => Drawing::Text(tree.graph(title, Audience::Programs)),
        Format::Tex => Drawing::Text(tree.latex(title, style)),
        _ if style.graphviz_layout => Drawing::Graphviz { format, source: graph(), unpinned: None },
        Format::Svg => Drawing::Text(svg::write(&scene(), title)),
        _ => {
            let source = dot::pinned(&scene(), title);
            Drawing::Graphviz { format, source, unpinned: Some(graph()) }
        }
    })
}

//! Writes a scene as SVG.

use super::scene::{Anchor, Line, Look, Rectangle, Scene, Shape};
use super::typography::{FONT_SIZE, Face, spans};
use crate::text::join;
use quick_xml::escape::escape;

const ARROW_HEAD: &str = r#"<defs><marker id="head" viewBox="0 0 10 8" refX="10" refY="4" markerWidth="7" markerHeight="5.6" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0L10 4L0 8L2 4Z"/></marker><marker id="tail" viewBox="0 0 10 8" refX="0" refY="4" markerWidth="7" markerHeight="5.6" markerUnits="userSpaceOnUse" orient="auto"><path d="M10 0L0 4L10 8L8 4Z"/></marker></defs>"#;

pub fn write(scene: &Scene, title: &str) -> String {
    let bounds = scene.bounds();
    let (width, height) = (bounds.width(), bounds.height());
    let (shown_width, shown_height) = (scene.scale * width, scene.scale * height);
    let opening = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{shown_width:.1}pt" height="{shown_height:.1}pt" viewBox="{:.1} {:.1} {width:.1} {height:.1}" font-family="'DejaVu Serif', Cambria, 'Times New Roman', 'DejaVu Sans', serif" font-size="{FONT_SIZE}" stroke-width="0.7" xml:space="preserve">"#,
        bounds.left, bounds.top
    );
    let background = rectangle(bounds, r#"fill="white""#);
    let shapes = join(scene.shapes.iter().map(shape), "\n");
    format!(
        "{opening}\n<title>{}</title>\n{ARROW_HEAD}\n{background}\n{shapes}\n</svg>\n",
        escape(title)
    )
}

fn rectangle(Rectangle { left, top, right, bottom }: Rectangle, style: &str) -> String {
    format!(
        r#"<rect x="{left:.1}" y="{top:.1}" width="{:.1}" height="{:.1}" {style}/>"#,
        right - left,
        bottom - top
    )
}

fn shape(shape: &Shape) -> String {
    match shape {
        Shape::Box(frame, look) => {
            let paint = match look {
                Look::World | Look::Principle => r#"fill="white" stroke="black""#,
                Look::Fallible => r##"fill="#ccc" stroke="black""##,
                Look::Proves => r##"fill="#ccc" stroke="black" stroke-width="1.2""##,
                Look::Refutes => r#"fill="white" stroke="gray""#,
                Look::Open => r#"fill="white" stroke="black" stroke-dasharray="3 2.5""#,
                Look::Blank => r#"fill="white""#,
            };
            rectangle(*frame, &format!(r#"class="{}" rx="3" {paint}"#, look.name()))
        }
        Shape::Root(frame) => {
            rectangle(*frame, r#"class="root" rx="1.5" fill="none" stroke="black""#)
        }
        Shape::Cluster(frame) => rectangle(*frame, r##"class="cluster" rx="7" fill="#e6e6e6""##),
        Shape::Shade(frame) => rectangle(*frame, r##"class="principal" rx="1.5" fill="#e6e6e6""##),
        Shape::Bar(from, to) => {
            format!(r#"<path d="M{:.1} {:.1}H{:.1}" stroke="black"/>"#, from.0, from.1, to.0)
        }
        Shape::Arrow { points, line, is_mutual } => {
            let tail = if *is_mutual { r#" marker-start="url(#tail)""# } else { "" };
            let points: Vec<String> =
                points.iter().map(|(x, y)| format!("{x:.1} {y:.1}")).collect();
            let style = match line {
                Line::Solid => r#"class="r""#,
                Line::Dashed => r#"class="le" stroke-dasharray="3 2.5""#,
                Line::Open => r#"class="undecided" stroke-dasharray="1 1.8""#,
            };
            format!(
                r#"<path d="M{}C{}" {style} fill="none" stroke="black" marker-end="url(#head)"{tail}/>"#,
                points[0],
                points[1..].join(" ")
            )
        }
        Shape::Text { at: (x, y), text, anchor } => {
            let anchor = match anchor {
                Anchor::Start => "",
                Anchor::Middle => r#" text-anchor="middle""#,
                Anchor::End => r#" text-anchor="end""#,
            };
            format!(r#"<text x="{x:.1}" y="{y:.1}"{anchor}>{}</text>"#, mathematics(text))
        }
    }
}

/// Not every viewer knows `baseline-shift`, so each span moves the baseline from where the last left it.
fn mathematics(text: &str) -> String {
    let mut baseline = 0.0;
    let span = |(face, text): (Face, String)| {
        let (look, shift) = match face {
            Face::Upright => ("", 0.0),
            Face::Italic => (r#" font-style="italic""#, 0.0),
            Face::Raised => (r#" font-size="8""#, -3.5),
            Face::Lowered => (r#" font-size="7""#, 2.0),
        };
        let (step, text) = (shift - std::mem::replace(&mut baseline, shift), escape(text));
        match (look, step == 0.0) {
            ("", true) => text.into(),
            (_, true) => format!("<tspan{look}>{text}</tspan>"),
            _ => format!(r#"<tspan{look} dy="{step}">{text}</tspan>"#),
        }
    };
    spans(text).into_iter().map(span).collect()
}

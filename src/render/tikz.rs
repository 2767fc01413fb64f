//! Writes a picture as TikZ that a person can edit: named nodes on a grid, and edges between the names.

use super::latex::{document, fitted, stacked};
use super::model::{Course, LOOP_OPENING, LOOP_REACH, Link, Node, Picture};
use super::style::RenderError;
use super::typography::math;
use crate::text::join;

/// TeX's largest length is 16,383 pt.
const MOST_POINTS: f64 = 14_000.0;

const STYLES: [(&str, &str); 8] = [
    ("world", "draw, fill=white, rounded corners=5pt, inner sep=3.5pt, minimum width=24pt"),
    ("root", "double"),
    ("cluster", "rounded corners=9pt, black!10"),
    ("access", "->, semithick"),
    ("future", "->, semithick, dashed"),
    ("proves", "draw, thick, rounded corners=5pt, fill=black!20"),
    ("refutes", "draw=black!50, rounded corners=5pt"),
    ("open", "draw, dashed, rounded corners=5pt"),
];

pub fn write(picture: &Picture, title: &str, fragment: bool) -> Result<String, RenderError> {
    let bounds = picture.scene().bounds();
    if bounds.width().max(bounds.height()) > MOST_POINTS {
        return Err(RenderError::TooLarge(
            "the figure is larger than TeX can measure. Try .svg, or `--labels atoms`".into(),
        ));
    }
    let mut commands: Vec<String> = (0..picture.nodes.len()).map(|it| node(picture, it)).collect();
    let grounds = picture.clusters.iter().map(|&(first, last)| {
        let (first, last) = (&picture.nodes[first].name, &picture.nodes[last].name);
        format!(r"\fill[cluster] ([shift={{(-5pt,-5pt)}}]{first}.south west) rectangle ([shift={{(5pt,5pt)}}]{last}.north east);")
    });
    let mut layers = "";
    if !picture.clusters.is_empty() {
        layers = "\\pgfdeclarelayer{background}\\pgfsetlayers{background,main}%\n";
        let grounds = join(grounds, "\n");
        commands
            .push(format!("\\begin{{pgfonlayer}}{{background}}\n{grounds}\n\\end{{pgfonlayer}}"));
    }
    commands.extend(picture.links.iter().map(|&it| link(picture, it)));
    commands.extend((!picture.legend.is_empty()).then(|| {
        let legend = stacked(&picture.legend, 'l');
        format!(r"\node[anchor=north west, yshift=-6pt] at (current bounding box.south west) {{${legend}$}};")
    }));
    let commands = commands.join("\n");
    let is_used = |name: &str| {
        commands.contains(&format!("[{name}")) || commands.contains(&format!(", {name}"))
    };
    let style = |(name, look): &(&str, &str)| {
        format!(
            "\\pgfkeysifdefined{{/tikz/{name}/.@cmd}}{{}}{{\\tikzset{{{name}/.style={{{look}}}}}}}%\n"
        )
    };
    let styles: String = STYLES.iter().filter(|it| is_used(it.0)).map(style).collect();
    let (x, y) = picture.unit;
    let drawing = format!(
        "{styles}{layers}\\begin{{tikzpicture}}[x={x}pt, y={y}pt, >=stealth, align=center, font=\\fontsize{{10}}{{12}}\\selectfont]\n{commands}\n\\end{{tikzpicture}}"
    );
    let (width, height) = (bounds.width() + 20.0, bounds.height() + 24.0);
    let page = format!("paperwidth={width:.0}pt, paperheight={height:.0}pt, margin=4pt");
    let body = if fragment { fitted(&drawing) } else { format!("\\centering\n{drawing}\n") };
    Ok(document(title, "amssymb,graphicx,tikz", &page, &body, fragment))
}

fn node(picture: &Picture, position: usize) -> String {
    let Node { name, class, lines, at: (x, y), size } = &picture.nodes[position];
    let root = if picture.root == Some(position) { ", root" } else { "" };
    // The ground of a cluster is as high as its first and its last world.
    let ends_cluster = picture.clusters.iter().any(|it| it.0 == position || it.1 == position);
    let height = if ends_cluster {
        format!(", minimum height={:.0}pt", size.1 - 4.0)
    } else {
        String::new()
    };
    let text = join(lines.iter().map(|line| format!("${}$", math(line))), r"\\ ");
    format!(r"\node[{class}{root}{height}] ({name}) at ({x},{y}) {{{text}}};")
}

fn link(picture: &Picture, Link { from, to, is_le, is_mutual, course }: Link) -> String {
    let way = match course {
        Course::Bend(0) => "to".into(),
        Course::Bend(degrees) => {
            format!("to[bend {}={}]", if degrees > 0 { "left" } else { "right" }, degrees.abs())
        }
        Course::Loop(degrees) => {
            let (out, back) = (degrees + LOOP_OPENING, degrees - LOOP_OPENING);
            format!("to[out={out}, in={back}, distance={LOOP_REACH}pt]")
        }
        Course::Detour(corners) => {
            format!("-- {} --", join(corners.map(|(x, y)| format!("({x:.2},{y:.2})")), " -- "))
        }
    };
    let (style, heads) =
        (if is_le { "future" } else { "access" }, if is_mutual { ", <->" } else { "" });
    format!(
        r"\draw[{style}{heads}] ({}) {way} ({});",
        picture.nodes[from].name, picture.nodes[to].name
    )
}

//! Writes a picture as TikZ that a person can edit: named nodes on a grid, and edges between the names.

use super::latex::{document, fitted};
use super::model::{
    COLUMN_GAP, Cell, Course, GROUND_MARGIN, LEADING, LOOP_OPENING, LOOP_REACH, Link, NOTE_GAP,
    Node, Notes, PADDING, Picture, Tabular, loop_ends,
};
use super::scene::{Line, Look};
use super::style::{RenderError, Style};
use super::typography::{math, unicode};
use crate::text::{join, printable};

/// TeX's largest length is 16,383 pt.
const MOST_POINTS: f64 = 14_000.0;

/// Each is defined only where the paper has not done so.
const STYLES: [(&str, &str); 11] = [
    ("world", "draw, fill=white, rounded corners=3pt"),
    ("root", "double"),
    ("fallible", "fill=black!20"),
    ("cluster", "rounded corners=7pt, black!10"),
    ("access", "->, semithick"),
    ("future", "->, semithick, dashed"),
    ("proves", "draw, thick, rounded corners=3pt, fill=black!20"),
    ("refutes", "draw=black!50, rounded corners=3pt"),
    ("open", "draw, dashed, rounded corners=3pt"),
    ("principle", "draw, rounded corners=3pt"),
    ("undecided", "->, semithick, densely dotted"),
];

/// Babel's Spanish makes < and > active, and TikZ does not know them as arrow tips then.
const PLAIN_ANGLES: &str = r"\catcode`\<=12 \catcode`\>=12 %";

pub fn write(picture: &Picture, title: &str, style: &Style) -> Result<String, RenderError> {
    let bounds = picture.scene().bounds();
    if bounds.width().max(bounds.height()) > MOST_POINTS {
        return Err(RenderError::TooLarge(
            "the figure is larger than TeX can measure. Try .svg, or `--labels atoms`".into(),
        ));
    }
    let drawing = drawing(picture, style.fragment);
    let body = match (style.fragment, style.width) {
        (true, None) => fitted(&drawing),
        (true, Some(_)) => format!("\\begin{{center}}\n{drawing}\n\\end{{center}}\n"),
        (false, _) => format!("\\centering\n{drawing}\\par\n"),
    };
    let mut comments = String::new();
    if style.fragment {
        for line in &picture.notes.caption {
            comments += &format!("% {}\n", printable(&unicode(line)));
        }
    }
    let body = format!("{comments}\\begingroup{PLAIN_ANGLES}\n{body}\\endgroup\n");
    let (width, height) = (picture.scale() * bounds.width(), picture.scale() * bounds.height());
    let page =
        format!("paperwidth={:.0}pt, paperheight={:.0}pt, margin=4pt", width + 24.0, height + 28.0);
    Ok(document(title, "amssymb,graphicx,tikz", &page, &body, style.fragment))
}

/// A length of the picture, in the picture's size of type.
fn length(picture: &Picture, points: f64) -> String {
    format!("{}pt", (10.0 * points * picture.scale()).round() / 10.0)
}

/// The environment, with the definitions that it needs.
fn drawing(picture: &Picture, is_fragment: bool) -> String {
    let mut commands = nodes(picture);
    let mut layers = "";
    if !picture.clusters.is_empty() {
        layers = "\\pgfdeclarelayer{background}\\pgfsetlayers{background,main}%\n";
        commands.push(r"\begin{pgfonlayer}{background}".into());
        commands.extend(picture.clusters.iter().map(|cluster| ground(picture, cluster)));
        commands.push(r"\end{pgfonlayer}".into());
    }
    commands.extend(picture.links.iter().map(|&it| link(picture, it)));
    let shapes = commands.join("\n");
    let notes = notes(picture, is_fragment).concat();

    let mut styles = String::new();
    for (name, look) in STYLES {
        if shapes.contains(&format!("[{name}")) || shapes.contains(&format!(", {name}")) {
            styles += &format!(
                "\\pgfkeysifdefined{{/tikz/{name}/.@cmd}}{{}}{{\\tikzset{{{name}/.style={{{look}}}}}}}%\n"
            );
        }
    }
    let [x, y, beside, above, leading] =
        [picture.unit.0, picture.unit.1, PADDING.0, PADDING.1, LEADING]
            .map(|points| length(picture, points));
    let size = picture.type_size;
    format!(
        "{styles}{layers}\\fontsize{{{size}pt}}{{{leading}}}\\selectfont\n\
         \\begin{{tikzpicture}}[x={x}, y={y}, >=stealth, align=center, inner xsep={beside}, inner ysep={above}]\n\
         {shapes}\n{notes}\\end{{tikzpicture}}"
    )
}

/// The nodes in their order. Each run of one height is in a scope that sets it.
fn nodes(picture: &Picture) -> Vec<String> {
    let narrowest = picture.nodes.iter().map(|node| node.size.0).fold(f64::MAX, f64::min);
    let width = length(picture, narrowest);
    let numbered: Vec<(usize, &Node)> = picture.nodes.iter().enumerate().collect();
    let mut commands = Vec::new();
    for run in numbered.chunk_by(|a, b| a.1.size.1 == b.1.size.1) {
        let height = length(picture, run[0].1.size.1);
        commands.push(format!(r"\begin{{scope}}[minimum width={width}, minimum height={height}]"));
        commands.extend(run.iter().map(|&(position, it)| node(it, picture.root == Some(position))));
        commands.push(r"\end{scope}".into());
    }
    commands
}

fn node(Node { name, look, lines, at: (x, y), .. }: &Node, is_root: bool) -> String {
    let root = if is_root { ", root" } else { "" };
    let fallible = if *look == Look::Fallible { ", fallible" } else { "" };
    // With the struts, the lines of boxes that stand side by side share their baselines.
    let text = join(lines.iter().map(|line| format!(r"\strut${}$", math(line))), r"\\ ");
    format!(r"\node[{}{root}{fallible}] ({name}) at ({x},{y}) {{{text}}};", look.name())
}

/// The ground reaches from the outermost boxes of a cluster, so it follows when they are moved.
fn ground(picture: &Picture, cluster: &[usize]) -> String {
    let outermost = |reach: fn(&Node) -> f64| {
        let nodes = cluster.iter().map(|&node| &picture.nodes[node]);
        &nodes.max_by(|a, b| reach(a).total_cmp(&reach(b))).expect("a cluster has worlds").name
    };
    // Of two boxes in one column, the wider one reaches further.
    let left = outermost(|node| node.size.0 / MOST_POINTS - f64::from(node.at.0));
    let right = outermost(|node| node.size.0 / MOST_POINTS + f64::from(node.at.0));
    let bottom = outermost(|node| -f64::from(node.at.1));
    let top = outermost(|node| f64::from(node.at.1));
    let margin = length(picture, GROUND_MARGIN);
    format!(
        "\\fill[cluster] ([shift={{(-{margin},-{margin})}}]{left}.west |- {bottom}.south) \
         rectangle ([shift={{({margin},{margin})}}]{right}.east |- {top}.north);"
    )
}

fn link(picture: &Picture, Link { from, to, line, is_mutual, course }: Link) -> String {
    let mut ends = [from, to].map(|node| picture.nodes[node].name.clone());
    let way = match course {
        Course::Bend(0) => "to".into(),
        Course::Bend(degrees) => {
            format!("to[bend {}={}]", if degrees > 0 { "left" } else { "right" }, degrees.abs())
        }
        Course::Loop(degrees) => {
            for (end, angle) in ends.iter_mut().zip(loop_ends(picture.frame(from), degrees)) {
                *end += &format!(".{}", angle.rem_euclid(360));
            }
            let (out, back) = (degrees + LOOP_OPENING, degrees - LOOP_OPENING);
            format!("to[out={out}, in={back}, distance={}]", length(picture, LOOP_REACH))
        }
        Course::Detour(corners) => {
            format!("-- {} --", join(corners.map(|(x, y)| format!("({x:.2},{y:.2})")), " -- "))
        }
    };
    let (style, mark) = match line {
        Line::Solid => ("access", ""),
        Line::Dashed => ("future", ""),
        Line::Open => ("undecided", " node[fill=white, inner sep=1pt] {?}"),
    };
    let heads = if is_mutual { ", <->" } else { "" };
    let [from, to] = ends;
    format!(r"\draw[{style}{heads}] ({from}) {way}{mark} ({to});")
}

/// A node for each note, centred below what is there. A fragment has no caption.
fn notes(picture: &Picture, is_fragment: bool) -> Vec<String> {
    let Notes { tables, legend, caption } = &picture.notes;
    let mut tables = tables.clone();
    for lines in [legend, caption].into_iter().take(if is_fragment { 1 } else { 2 }) {
        if !lines.is_empty() {
            let rows = lines.iter().map(|line| vec![Cell::Text(line.clone())]).collect();
            tables.push(Tabular { rows, has_head: false });
        }
    }
    let gap = length(picture, NOTE_GAP);
    let note = |table: &Tabular| {
        let array = array(table, &length(picture, COLUMN_GAP));
        format!(
            "\\node[anchor=north, yshift=-{gap}, inner sep=0pt] at (current bounding box.south) {{${array}$}};\n"
        )
    };
    tables.iter().map(note).collect()
}

fn array(Tabular { rows, has_head }: &Tabular, gap: &str) -> String {
    let cell = |cell: &Cell| match cell {
        Cell::Text(text) => math(text),
        Cell::Mark(true) => r"\bullet".into(),
        Cell::Mark(false) => r"\circ".into(),
        Cell::Empty => String::new(),
    };
    let later = format!(r"@{{\hspace{{{gap}}}}}{}", if *has_head { 'c' } else { 'l' });
    let mut lines: Vec<String> = rows.iter().map(|row| join(row.iter().map(cell), " & ")).collect();
    if let (true, Some(second)) = (has_head, lines.get_mut(1)) {
        second.insert_str(0, r"\hline\noalign{\vskip2pt}");
    }
    format!(
        "\\begin{{array}}{{@{{}}l{}@{{}}}}\n  {}\n\\end{{array}}",
        later.repeat(rows[0].len() - 1),
        lines.join(" \\\\\n  ")
    )
}

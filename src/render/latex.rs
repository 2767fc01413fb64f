//! Writes LaTeX: a scene as TikZ, and a proof with ebproof.

use super::RenderError;
use super::proof_tree::{Node, ProofTree};
use super::scene::{Point, Rectangle, Scene, Shape};
use super::typography::math;
use crate::text::join;

/// TeX's largest length is 16,383 pt.
const MOST_POINTS: f64 = 14_000.0;

/// Sets `content` centred, and scales it down if the line is too narrow for it.
fn fitted(content: &str) -> String {
    format!(
        "\\begin{{center}}\n\\sbox0{{%\n{content}}}%\n\\ifdim\\wd0>\\linewidth\\resizebox{{\\linewidth}}{{!}}{{\\usebox0}}\\else\\usebox0\\fi\n\\end{{center}}\n"
    )
}

fn document(title: &str, packages: &str, page: &str, body: &str, fragment: bool) -> String {
    if fragment {
        return format!("% {title}\n% Needs \\usepackage{{{packages}}}.\n{body}");
    }
    let preamble = format!(
        "\\documentclass{{article}}\n\\usepackage[{page}]{{geometry}}\n\\usepackage{{{packages}}}\n\\pagestyle{{empty}}"
    );
    format!("% {title}\n{preamble}\n\\begin{{document}}\n{body}\\end{{document}}\n")
}

pub fn tikz(scene: &Scene, title: &str, fragment: bool) -> Result<String, RenderError> {
    let bounds = scene.bounds();
    let (width, height) = (bounds.right - bounds.left, bounds.bottom - bounds.top);
    if width.max(height) > MOST_POINTS {
        return Err(RenderError::TooLarge(
            "the figure is larger than TeX can measure. Try .svg, or `--labels atoms`".into(),
        ));
    }
    let point = |(x, y): Point| format!("({:.1},{:.1})", x - bounds.left, bounds.bottom - y);
    let corners = |frame: Rectangle| {
        format!(
            "{} rectangle {}",
            point((frame.left, frame.bottom)),
            point((frame.right, frame.top))
        )
    };
    let command = |shape: &Shape| match shape {
        Shape::World(frame) => format!(r"\draw[world] {};", corners(*frame)),
        Shape::Root(frame) => format!(r"\draw[rounded corners=3pt] {};", corners(*frame)),
        Shape::Cluster(frame) => format!(r"\fill[cluster] {};", corners(*frame)),
        Shape::Bar(from, to) => format!(r"\draw {} -- {};", point(*from), point(*to)),
        Shape::Arrow { points, dashed } => {
            let curves = points[1..].chunks(3).map(|curve| {
                format!(
                    " .. controls {} and {} .. {}",
                    point(curve[0]),
                    point(curve[1]),
                    point(curve[2])
                )
            });
            format!(
                r"\draw[{}] {}{};",
                if *dashed { "future" } else { "access" },
                point(points[0]),
                join(curves, "")
            )
        }
        Shape::Text { at, text, centred } => format!(
            r"\node[anchor=base{}] at {} {{${}$}};",
            if *centred { "" } else { " west" },
            point(*at),
            math(text)
        ),
    };
    let styles = "x=1pt, y=1pt, >=stealth, inner sep=0pt, font=\\fontsize{10}{12}\\selectfont,\n  world/.style={rounded corners=5pt, fill=white}, cluster/.style={rounded corners=9pt, black!10},\n  access/.style={->, semithick}, future/.style={->, semithick, dashed}";
    let commands = join(scene.shapes.iter().map(command), "\n");
    let picture = format!(
        "\\begin{{tikzpicture}}[{styles}]\n\\useasboundingbox {};\n{commands}\n\\end{{tikzpicture}}",
        corners(bounds)
    );
    let page = format!(
        "paperwidth={:.0}pt, paperheight={:.0}pt, margin=4pt",
        width + 10.0,
        height.max(20.0) + 12.0
    );
    let body = if fragment { fitted(&picture) } else { format!("\\noindent\n{picture}\n") };
    Ok(document(title, "amssymb,graphicx,tikz", &page, &body, fragment))
}

pub fn ebproof(tree: &ProofTree, title: &str, fragment: bool) -> String {
    let mut body = String::new();
    for part in &tree.parts {
        let mut commands = Vec::new();
        let mut pending = vec![part.root];
        while let Some(position) = pending.pop() {
            commands.push(inference(&tree.nodes[position]));
            pending.extend(tree.nodes[position].premises.iter().map(|&(premise, _)| premise));
        }
        commands.reverse();
        let name = part
            .title
            .as_ref()
            .map(|title| format!("${}\\;=\\;$%\n", math(title)))
            .unwrap_or_default();
        body += &fitted(&format!(
            "{name}\\begin{{prooftree}}\n{}\n\\end{{prooftree}}",
            commands.join("\n")
        ));
        body += "\\medskip\n";
    }
    for lines in tree.legend.chunks(30) {
        body += &fitted(&format!("${}$", stacked(lines, 'l')));
    }
    document(title, "amssymb,graphicx,ebproof", "a4paper, margin=2cm", &body, fragment)
}

fn inference(node: &Node) -> String {
    let sequent = stacked(&node.sequent, 'c');
    match &node.rule {
        Some(rule) => format!(r"\infer{}[${}$]{{{sequent}}}", node.premises.len(), math(rule)),
        None => format!(r"\hypo{{{sequent}}}"),
    }
}

fn stacked(lines: &[String], alignment: char) -> String {
    let rows = join(lines.iter().map(|line| math(line)), "\\\\\n  ");
    if lines.len() == 1 {
        rows
    } else {
        format!(r"\begin{{array}}[b]{{@{{}}{alignment}@{{}}}}{rows}\end{{array}}")
    }
}

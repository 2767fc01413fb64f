//! Writes LaTeX: what every figure has round it, and a proof with ebproof or bussproofs.

use super::proof::{Node, ProofTree};
use super::style::Style;
use super::typography::{COMMANDS, math};
use crate::text::join;

/// Sets `content` centred, and scales it down if the line is too narrow for it. A slide is low too.
pub fn fitted(content: &str) -> String {
    format!(
        "\\begin{{center}}\n\\sbox0{{%\n{content}}}%\n\\ifdim\\wd0\\string>\\linewidth\\sbox0{{\\resizebox{{\\linewidth}}{{!}}{{\\usebox0}}}}\\fi\n\
         \\ifdim\\dimexpr\\ht0+\\dp0\\string>.85\\textheight\\resizebox*{{!}}{{.85\\textheight}}{{\\usebox0}}\\else\\usebox0\\fi\n\\end{{center}}\n"
    )
}

/// Defines each of our commands that `body` uses, unless the paper has done so.
pub fn document(title: &str, packages: &str, page: &str, body: &str, fragment: bool) -> String {
    let used = COMMANDS.iter().filter(|(_, command, _)| body.contains(command));
    let commands: String = used
        .map(|(_, command, usual)| format!("\\providecommand{{{command}}}{{{usual}}}%\n"))
        .collect();
    if fragment {
        return format!("% {title}\n% Needs \\usepackage{{{packages}}}.\n{commands}{body}");
    }
    let preamble = format!(
        "\\documentclass{{article}}\n\\usepackage[{page}]{{geometry}}\n\\usepackage{{{packages}}}\n\\pagestyle{{empty}}"
    );
    format!("% {title}\n{preamble}\n{commands}\\begin{{document}}\n{body}\\end{{document}}\n")
}

pub fn proof(tree: &ProofTree, title: &str, style: &Style) -> String {
    let (package, inference, [opening, closing]): (_, fn(&Node) -> String, _) = if style.bussproofs
    {
        ("bussproofs", bussproofs, ["", r"\DisplayProof"])
    } else {
        ("ebproof", ebproof, ["\\begin{prooftree}\n", r"\end{prooftree}"])
    };
    let mut body = String::new();
    for part in &tree.parts {
        let mut commands = Vec::new();
        let mut pending = vec![part.root];
        while let Some(position) = pending.pop() {
            commands.push(inference(&tree.nodes[position]));
            pending.extend(tree.nodes[position].premises.iter().map(|&(premise, _)| premise));
        }
        commands.reverse();
        let name = part.title.as_ref().map(|title| format!("${}\\;=\\;$%\n", math(title)));
        let name = name.unwrap_or_default();
        body += &fitted(&format!("{name}{opening}{}\n{closing}", commands.join("\n")));
    }
    for lines in tree.legend.chunks(30) {
        body += &fitted(&format!("${}$", stacked(lines, 'l')));
    }
    let packages = format!("amssymb,graphicx,{package}");
    document(title, &packages, "a4paper, margin=2cm", &body, style.fragment)
}

fn ebproof(node: &Node) -> String {
    let (sequent, line) =
        (stacked(&node.sequent, 'c'), if node.is_double { "[double]" } else { "" });
    match &node.rule {
        Some(rule) => {
            format!(r"\infer{line}{}[${}$]{{{sequent}}}", node.premises.len(), math(rule))
        }
        None => format!(r"\hypo{{{sequent}}}"),
    }
}

fn bussproofs(node: &Node) -> String {
    let sequent = stacked(&node.sequent, 'c');
    let Some(rule) = &node.rule else { return format!(r"\AxiomC{{${sequent}$}}%") };
    let (before, command) = match node.premises.len() {
        0 => (r"\AxiomC{}", "Unary"),
        1 => (if node.is_double { r"\doubleLine" } else { "" }, "Unary"),
        _ => ("", "Binary"),
    };
    format!(r"{before}\RightLabel{{${}$}}\{command}InfC{{${sequent}$}}%", math(rule))
}

pub fn stacked(lines: &[String], alignment: char) -> String {
    let rows = join(lines.iter().map(|line| math(line)), "\\\\\n  ");
    if lines.len() == 1 {
        rows
    } else {
        format!(r"\begin{{array}}[b]{{@{{}}{alignment}@{{}}}}{rows}\end{{array}}")
    }
}

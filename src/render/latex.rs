//! Writes LaTeX: what every figure has round it.

use super::typography::{COMMANDS, TITLES, math};
use crate::text::join;

/// The principal formula has a grey ground, or is underlined in a paper that has no colours.
const PRINCIPAL: &str = r"\providecommand{\isPrincipal}[1]{\ifdefined\colorbox\colorbox[gray]{.87}{$\vphantom{(}#1$}\else\underline{#1}\fi}%";

/// Sets `\isParts` twice. The first time finds the widest part, and the width that would have to
/// shrink to the line for every part to fit the line, and with its title the page. The second shrinks
/// all so. A part has no depth, which beamer would overlook when it breaks a frame.
/// `\string` guards the signs that babel makes active in some languages.
const COMMON_SCALE: &str = r"\def\isWidest{0pt}\edef\isFull{\the\linewidth}%
\def\isAtLeast#1#2{\ifdim#2\string>#1\relax\edef#1{\the#2}\fi}%
\def\isPart#1#2{\sbox0{#2}\isAtLeast\isWidest{\wd0}\isAtLeast\isFull{\wd0}%
  \isAtLeast\isFull{\dimexpr(\ht0+\dp0+1.6em)*\linewidth/\dimexpr.85\textheight\relax\relax}}\isParts
\def\isPart#1#2{\sbox0{\raisebox{\depth}{#2}}%
  \sbox0{\makebox[\isWidest]{\ifx\relax#1\relax\else\rlap{\raisebox{\dimexpr\ht0+.6em}{#1}}\fi\usebox0}}%
  \par\addvspace{1.5em}\ifdim\isFull\string>\linewidth
  \resizebox{\dimexpr\wd0*\linewidth/\dimexpr\isFull\relax\relax}{!}{\usebox0}\else\usebox0\fi\par}\isParts
";

/// A part of a figure, which no page break runs through.
pub struct Block {
    /// It stands above the content, at its left edge.
    pub title: Option<String>,
    pub content: String,
}

/// Sets `blocks` centred, one below the other, and all at one scale. `settings` hold for them alone.
pub fn fitted_together(settings: &str, blocks: &[Block]) -> String {
    if let [Block { title: None, content }] = blocks {
        return fitted(&format!("{settings}{content}"));
    }
    let part = |Block { title, content }: &Block| {
        format!("\\isPart{{{}}}{{%\n{content}}}%\n", title.as_deref().unwrap_or(""))
    };
    let parts = join(blocks.iter().map(part), "");
    format!(
        "\\begin{{center}}\n{settings}\\def\\isParts{{%\n{parts}}}%\n{COMMON_SCALE}\\end{{center}}\n"
    )
}

/// Sets `content` centred, and scales it down if the line is too narrow for it. A slide is low too.
pub fn fitted(content: &str) -> String {
    format!(
        "\\begin{{center}}\n\\sbox0{{%\n{content}}}%\n\\ifdim\\wd0\\string>\\linewidth\\sbox0{{\\resizebox{{\\linewidth}}{{!}}{{\\usebox0}}}}\\fi\n\
         \\ifdim\\dimexpr\\ht0+\\dp0\\string>.85\\textheight\\resizebox*{{!}}{{.85\\textheight}}{{\\usebox0}}\\else\\usebox0\\fi\n\\end{{center}}\n"
    )
}

/// Defines each of our commands that `body` uses, unless the paper has done so.
pub fn document(title: &str, packages: &str, page: &str, body: &str, fragment: bool) -> String {
    let signs = COMMANDS.into_iter().map(|(_, command, usual)| (usual, command));
    let used = signs.chain(TITLES).filter(|(_, command)| body.contains(command));
    let mut commands: String = used
        .map(|(usual, command)| format!("\\providecommand{{{command}}}{{{usual}}}%\n"))
        .collect();
    if body.contains(r"\isPrincipal") {
        commands += &format!("{PRINCIPAL}\n");
    }
    if fragment {
        return format!("% {title}\n% Needs \\usepackage{{{packages}}}.\n{commands}{body}");
    }
    let preamble = format!(
        "\\documentclass{{article}}\n\\usepackage[{page}]{{geometry}}\n\\usepackage{{{packages}}}\n\\pagestyle{{empty}}"
    );
    format!("% {title}\n{preamble}\n{commands}\\begin{{document}}\n{body}\\end{{document}}\n")
}

/// The lines of a legend, flush left.
pub fn stacked(lines: &[String]) -> String {
    array(lines.iter().map(|line| math(line)).collect(), 'l')
}

/// The rows of a broken sequent. As in `multline`, the first is flush left and the last flush right.
pub fn staggered(rows: &[String]) -> String {
    let mut rows = Vec::from_iter(rows.iter().map(|row| math(row)));
    if let [first, .., last] = &mut rows[..] {
        first.push_str(r"\quad\hfill");
        last.insert_str(0, r"\hfill\quad ");
    }
    array(rows, 'c')
}

fn array(rows: Vec<String>, alignment: char) -> String {
    let body = rows.join("\\\\\n  ");
    if rows.len() == 1 {
        body
    } else {
        format!(r"\begin{{array}}[b]{{@{{}}{alignment}@{{}}}}{body}\end{{array}}")
    }
}

//! Writes a proof in LaTeX, for ebproof or bussproofs.

use super::tree::{Bar, DOTS, Node, Part, ProofTree};
use crate::render::font::{Font, Spacing};
use crate::render::latex::{Block, document, fitted_together, stacked, staggered};
use crate::render::style::Style;
use crate::render::typography::math;

/// A page may break between blocks of so many rows of the legend.
const LEGEND_ROWS: usize = 20;

const TOO_TALL: &str = "% This may be too tall for a float. Set it in the running text, where a page can \
    break between its parts, or lay it out for a greater width.\n";

struct Package {
    name: &'static str,
    /// The gaps that the layout counts on.
    settings: &'static str,
    opening: &'static str,
    closing: &'static str,
    inference: fn(&Node) -> String,
}

const EBPROOF: Package = Package {
    name: "ebproof",
    settings: r"\ebproofset{separation=1.2em, label separation=.25em, rule margin=.55ex, template=$\mathstrut\inserttext$}",
    opening: "\\begin{prooftree}\n",
    closing: r"\end{prooftree}",
    inference: ebproof,
};

const BUSSPROOFS: Package = Package {
    name: "bussproofs",
    settings: r"\def\defaultHypSeparation{\hskip1.2em}\def\labelSpacing{.25em}\def\ScoreOverhang{0pt}",
    // Its commands leave spaces behind, which TeX drops in a vertical box.
    opening: "\\vbox{%\n",
    closing: r"\hbox{\DisplayProof\unskip}}",
    inference: bussproofs,
};

impl ProofTree {
    pub fn latex(&self, title: &str, style: &Style) -> String {
        let package = if style.bussproofs { &BUSSPROOFS } else { &EBPROOF };
        let mut parts: Vec<Block> = self.parts.iter().map(|it| self.part(it, package)).collect();
        for rows in self.legend.chunks(LEGEND_ROWS) {
            // An axiom's name is that of a rule.
            let rows = stacked(rows).replace(r"\textrm{ax", r"\textsf{ax");
            parts.push(Block { title: None, content: format!("${rows}$") });
        }
        if self.has_legend_first() {
            parts.rotate_left(self.parts.len());
        }
        let Font::Tex(size, Spacing { thin, medium, thick }) = self.sheet.font else {
            unreachable!("a tree is written in the format that it was laid out for")
        };
        let spacing = format!(
            r"\thinmuskip{thin}mu \medmuskip{medium}mu \thickmuskip{thick}mu \fboxsep.08em"
        );
        let font = match style.room() {
            Some(_) => format!("\\fontsize{{{size}}}{{{}}}\\selectfont\n", size + 2.0),
            None => String::new(),
        };
        let settings = format!("{font}{spacing}\n{}%\n", package.settings);
        let packages = format!("amssymb,graphicx,xcolor,{}", package.name);
        // A page is as wide as A4, or as wide as the figure needs.
        let page = match style.room().filter(|&width| width > 480.0) {
            Some(width) => {
                format!("paperwidth={:.0}pt, paperheight=845pt, margin=2cm", width + 115.0)
            }
            None => "a4paper, margin=2cm".into(),
        };
        let advice = if style.fragment && self.is_too_tall_to_float() { TOO_TALL } else { "" };
        let body = format!("{advice}{}", fitted_together(&settings, &parts));
        document(title, &packages, &page, &body, style.fragment)
    }

    /// A single part is scaled down to the page.
    fn is_too_tall_to_float(&self) -> bool {
        self.parts.len() > 1 && self.sheet.height.is_some_and(|most| self.height() > most)
    }

    fn part(&self, part: &Part, package: &Package) -> Block {
        // Both packages take each inference after its premises, the left one first.
        let (mut commands, mut pending) = (Vec::new(), vec![part.root]);
        while let Some(position) = pending.pop() {
            commands.push((package.inference)(&self.nodes[position]));
            pending.extend(self.nodes[position].premises.iter().map(|&(premise, _)| premise));
        }
        commands.reverse();
        let tree = format!("{}{}\n{}", package.opening, commands.join("\n"), package.closing);
        let title = part.title.as_deref().map(|it| format!(r"\bfseries\boldmath${}$:", math(it)));
        Block { title, content: tree }
    }
}

/// What stands beside a node's bar, or over its sequent. As in the paper, a rule is in sans serif.
fn name(node: &Node) -> String {
    match node.bar {
        Bar::None | Bar::Dots => with_margins(&math(&node.rule)),
        Bar::Single | Bar::Double => math(&node.rule).replace(r"\textrm", r"\textsf"),
    }
}

fn sequent(node: &Node) -> String {
    match node.bar {
        Bar::None | Bar::Dots => with_margins(&staggered(&node.sequent)),
        Bar::Single | Bar::Double => staggered(&node.sequent),
    }
}

/// Those that the layout counts on round a citation.
fn with_margins(text: &str) -> String {
    format!(r"\enspace{{{text}}}\enspace")
}

fn ebproof(node: &Node) -> String {
    let (name, count) = (name(node), node.premises.len());
    let command = match node.bar {
        Bar::None => format!(r"\hypo{{{name}}}\infer[no rule]1"),
        Bar::Dots => format!(r"\hypo{{{name}}}\infer[no rule]1{{{}}}\infer[no rule]1", math(DOTS)),
        Bar::Single => format!(r"\infer{count}[${name}$]"),
        Bar::Double => format!(r"\infer[double]{count}[${name}$]"),
    };
    format!("{command}{{{}}}", sequent(node))
}

fn bussproofs(node: &Node) -> String {
    let name = name(node);
    let label = format!(r"\RightLabel{{${name}$}}");
    let citation = format!(r"\AxiomC{{${name}$}}\noLine\UnaryInfC");
    let command = match (node.bar, node.premises.len()) {
        (Bar::None, _) => citation,
        (Bar::Dots, _) => format!(r"{citation}{{${}$}}\noLine\UnaryInfC", math(DOTS)),
        (Bar::Double, _) => format!(r"\doubleLine{label}\UnaryInfC"),
        (Bar::Single, 0) => format!(r"\AxiomC{{}}{label}\UnaryInfC"),
        (Bar::Single, 1) => format!(r"{label}\UnaryInfC"),
        (Bar::Single, _) => format!(r"{label}\BinaryInfC"),
    };
    format!(r"{command}{{$\mathstrut {}$}}%", sequent(node))
}

//! Reads the sequents of a derivation back from its DOT figure.

use std::collections::{BTreeMap, BTreeSet};

/// A label, a sign, and a label or the canonical text of a formula. • and ° are the two sides.
pub type Item = (String, char, String);
pub type Sequent = BTreeSet<Item>;

/// The label of every formula in a derivation that shows none.
pub const ONLY_LABEL: &str = "x";

#[derive(Debug, Default)]
pub struct Node {
    /// The rule, or the name of the lemma or part that derives the sequent.
    pub rule: String,
    /// Empty if only the name of a part stands here.
    pub text: String,
    pub principal: Option<String>,
    pub is_double: bool,
    pub premises: Vec<String>,
}

#[derive(Default)]
pub struct Figure {
    pub nodes: BTreeMap<String, Node>,
    /// The title and the nodes of each part, in the figure's order. The root comes first.
    pub parts: Vec<(String, Vec<String>)>,
    /// What each name stands for, and each axiom.
    pub legend: BTreeMap<String, String>,
    pub caption: String,
}

fn attribute<'l>(line: &'l str, key: &str) -> Option<&'l str> {
    Some(line.split_once(&format!("{key}=\""))?.1.split_once('"')?.0)
}

impl Figure {
    pub fn read(source: &str) -> Self {
        let mut figure = Self::default();
        for line in source.lines().map(str::trim) {
            let mut names = line.split(|c: char| !c.is_alphanumeric()).filter(|it| !it.is_empty());
            match (names.next().unwrap_or_default(), attribute(line, "label")) {
                ("graph", Some(legend)) => figure.read_legend(legend),
                ("label", Some(title)) => figure.parts.push((title.into(), Vec::new())),
                (name, Some(label)) => {
                    let (rule, text) = label.split_once(r"\n").unwrap_or((label, ""));
                    let node = Node {
                        rule: rule.into(),
                        text: text.replace(r"\n", " "),
                        principal: attribute(line, "tooltip").map(Into::into),
                        is_double: line.contains("peripheries=2"),
                        premises: Vec::new(),
                    };
                    figure.nodes.insert(name.into(), node);
                    figure.parts.last_mut().unwrap().1.push(name.into());
                }
                (name, _) if line.contains("->") && name.starts_with('s') => {
                    let premises = &mut figure.nodes.get_mut(name).unwrap().premises;
                    premises.extend(names.next().map(Into::into));
                }
                _ => {}
            }
        }
        figure
    }

    fn read_legend(&mut self, legend: &str) {
        for entry in legend.replace(r"\l  ", " ").split_terminator(r"\l") {
            match entry.split_once(" = ").or(entry.split_once(" is the ")) {
                Some((name, meaning)) => _ = self.legend.insert(name.into(), meaning.into()),
                None => self.caption = entry.into(),
            }
        }
    }

    /// The canonical text, with each name replaced by its meaning.
    pub fn formula(&self, text: &str) -> String {
        let mut text = text.to_owned();
        while let Some((name, meaning)) =
            self.legend.iter().rfind(|it| is_formula_name(it.0, &text))
        {
            text = text.replace(name, &format!("({meaning})"));
        }
        is4::parse(&text).unwrap_or_else(|why| panic!("{text}: {why}")).to_string()
    }

    /// The members of a list, in which a formula without a label is at `label`.
    fn list(&self, text: &str, label: &str, side: char) -> Vec<Item> {
        let member = |text: &str| match (text.split_once(':'), text.split_once(['R', '≤'])) {
            (Some((label, rest)), _) => self.list(rest, label, side),
            (_, Some((x, y))) => {
                vec![(x.into(), if text.contains('R') { 'R' } else { '≤' }, y.into())]
            }
            _ if text.starts_with(['Γ', 'Δ']) => self.list(&self.legend[text], label, side),
            _ => vec![(label.into(), side, self.formula(text))],
        };
        text.split(',').map(str::trim).filter(|it| !it.is_empty()).flat_map(member).collect()
    }

    /// The root of the part with this title.
    pub fn root_of(&self, title: &str) -> &Node {
        &self.nodes[&self.parts.iter().find(|part| part.0 == title).unwrap().1[0]]
    }

    pub fn sequent(&self, node: &Node) -> Sequent {
        let Some((left, right)) = node.text.split_once('⟹') else {
            return self.sequent(self.root_of(&node.rule));
        };
        let sides = [(left, '•'), (right, '°')];
        sides.into_iter().flat_map(|(text, side)| self.list(text, ONLY_LABEL, side)).collect()
    }
}

fn is_formula_name(name: &str, text: &str) -> bool {
    name.starts_with('ℱ') && text.contains(name)
}

/// The connective of a canonical text, and its arguments.
pub fn parts(formula: &str) -> (&str, String, String) {
    match split(formula) {
        ("<->", a, b) => ("&", implication(a, b), implication(b, a)),
        (sign, a, b) => (sign, a.into(), b.into()),
    }
}

fn implication(a: &str, b: &str) -> String {
    if b == "false" { format!("~{a}") } else { format!("({a} -> {b})") }
}

fn split(formula: &str) -> (&str, &str, &str) {
    if let Some(negated) = formula.strip_prefix('~') {
        return ("->", negated, "false");
    }
    if formula.starts_with(['[', '<']) {
        return (&formula[..2], &formula[2..], "");
    }
    let mut depth = 0;
    for (at, c) in formula.char_indices() {
        depth += i32::from(c == '(') - i32::from(c == ')');
        if depth == 1 && c == ' ' {
            let (sign, second) = formula[at + 1..formula.len() - 1].split_once(' ').unwrap();
            return (sign, &formula[1..at], second);
        }
    }
    (if formula == "false" { "false" } else { "atom" }, "", "")
}

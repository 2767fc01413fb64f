//! A model as lines of text: its worlds and edges, why the goal fails, and where each part holds.

use super::subject::Subject;
use crate::formula::Fact;
use crate::model::{
    Argument, Claim, Edge, Shape, Shown, Structure, Wording, numbered_names, subformulas,
};
use crate::render::terminal::{Extent, Text};
use crate::text::{count, join, printable};
use is4_check::{AxiomKind, World, WorldId};

/// The most worlds, and the most lines of each later part, that a terminal gets.
const MOST_TERMINAL_WORLDS: usize = 16;
const MOST_TERMINAL_LINES: usize = 30;
/// Past so many worlds the edges are those of the certificate, with none left out.
const MOST_REDUCED_WORLDS: usize = 200;
/// Past so many worlds there is no argument, which needs R and ≤ as matrices.
const MOST_ARGUED_WORLDS: usize = 2000;
/// A list of edges goes on in a new line after so many characters.
const LINE_CHARACTERS: usize = 96;

impl Subject<'_> {
    /// The model in the form that `is4 eval` reads. With a goal there follow the argument and the
    /// table of subformulas.
    pub fn text(&self, extent: Extent) -> Text {
        let size = self.model.worlds.len();
        if extent == Extent::Terminal && size > MOST_TERMINAL_WORLDS {
            return Text::default();
        }
        let names = match self.names {
            Some(names) => names.iter().map(|name| printable(name)).collect(),
            None => numbered_names(size),
        };
        let shown = self.edges();
        let mut lines = self.world_lines(&names);
        lines.extend(edge_lines(&shown.r, "R", &names));
        lines.extend(edge_lines(&shown.le, "≤", &names));
        let mut text = Text { lines, is_whole: true };
        if self.goal.is_some() && size > MOST_ARGUED_WORLDS {
            text.lines.push(format!("no argument is written past {MOST_ARGUED_WORLDS} worlds"));
            text.is_whole = false;
        } else {
            self.argue(&mut text, &names, &shown, extent);
        }
        text
    }

    fn edges(&self) -> Shown {
        if self.model.worlds.len() <= MOST_REDUCED_WORLDS {
            let Shape { r, le, .. } = Shape::new(self.logic, self.model);
            return Shown { r, le };
        }
        let listed = |successors: fn(&World) -> &[WorldId]| {
            let worlds = self.model.worlds.iter().enumerate();
            worlds.flat_map(|(x, it)| successors(it).iter().map(move |y| (x, y.index()))).collect()
        };
        Shown { r: listed(|world| &world.r), le: listed(|world| &world.le) }
    }

    fn world_lines(&self, names: &[String]) -> Vec<String> {
        let fallible = self.fallible();
        let root = self.goal.map(|_| self.model.root.index());
        let line = |(world, name): (usize, &String)| {
            if fallible == Some(world) {
                return format!("  {name} (fallible): every atom");
            }
            let mark = if root == Some(world) { " (root)" } else { "" };
            let atoms = self.true_atoms(world);
            let atoms = if atoms.is_empty() { "no atom".into() } else { join(atoms, ", ") };
            format!("  {name}{mark}: {atoms}")
        };
        names.iter().enumerate().map(line).collect()
    }

    /// What is to be shown: how the goal fares at the root, and that each premise holds everywhere.
    pub(super) fn theses(&self, structure: &Structure<'_>) -> Vec<Claim> {
        let root = self.model.root.index();
        let of_goal = self.goal.map(|goal| {
            let holds = Fact::left(goal);
            let fact = if structure.bears(root, holds) { holds } else { holds.opposite() };
            Claim { fact, worlds: vec![root] }
        });
        let premises = self.axioms.iter().filter(|axiom| axiom.kind == AxiomKind::Premise);
        let of_premises = premises.map(|premise| Claim {
            fact: Fact::left(premise.formula),
            worlds: (0..structure.len()).collect(),
        });
        of_goal.into_iter().chain(of_premises).collect()
    }

    /// What a reader has to know of the frame, and cannot see in the list of its edges.
    fn frame_remarks(&self, structure: &Structure<'_>, shown: &Shown) -> Vec<String> {
        let logic = self.logic;
        let others = |x: usize| structure.frame.r[x].ones().filter(move |&y| y != x);
        let edges: usize = (0..structure.len()).map(|x| others(x).count()).sum();
        let mut remarks = Vec::new();
        if edges > shown.r.iter().filter(|(x, y)| x != y).count() {
            remarks
                .push(format!("R also has the edges that follow from the listed ones in {logic}"));
        }
        if self.axioms.iter().any(|axiom| axiom.kind == AxiomKind::Scheme) {
            remarks.push(
                "it validates each scheme: the checker has tried every valuation. Without the \
                 schemes a smaller frame might do"
                    .into(),
            );
        }
        remarks
    }

    /// Adds the argument, the table, and the meaning of the names that they use.
    fn argue(&self, text: &mut Text, names: &[String], shown: &Shown, extent: Extent) {
        let Some(goal) = self.goal else { return };
        let structure = Structure::new(self.logic, self.table, &self.model.worlds);
        let theses = self.theses(&structure);
        let argument = Argument::new(&structure, &theses);
        let mut wording = Wording::new(&structure, names);
        let most = if extent == Extent::Terminal { MOST_TERMINAL_LINES } else { usize::MAX };

        let heading = if theses[0].fact.is_left() { "why it holds:" } else { "why it fails:" };
        let mut steps = Vec::new();
        for step in argument.steps.iter().take(most) {
            let is_premise = theses[1..].iter().any(|thesis| thesis.fact == step.claim.fact);
            let role = if is_premise { "the premise " } else { "" };
            steps.push(format!("{role}{}", wording.step(step, shown)));
        }
        add_part(text, heading, steps);
        if argument.steps.len() > most {
            text.lines.push(format!("  … and {}", count(argument.steps.len() - most, "more step")));
            text.is_whole = false;
        }

        add_part(text, "about the frame:", self.frame_remarks(&structure, shown));

        let rows = subformulas(self.table, &[goal]);
        if rows.len() <= most {
            add_part(text, "where each subformula holds (+) and fails (-):", wording.table(&rows));
        } else {
            text.is_whole = false;
        }

        let mut definitions: Vec<String> =
            wording.definitions().take(most.saturating_add(1)).collect();
        if let Some(last) = definitions.get_mut(most) {
            *last = "…".into();
            text.is_whole = false;
        }
        add_part(text, "the long formulas:", definitions);
    }
}

fn add_part(text: &mut Text, heading: &str, lines: Vec<String>) {
    if !lines.is_empty() {
        text.lines.push(heading.into());
        text.lines.extend(lines.iter().map(|line| format!("  {line}")));
    }
}

fn edge_lines(edges: &[Edge], sign: &str, names: &[String]) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for &(x, y) in edges {
        let edge = format!("{} {sign} {}", names[x], names[y]);
        match lines.last_mut() {
            Some(line) if line.chars().count() + edge.chars().count() <= LINE_CHARACTERS => {
                *line += &format!(", {edge}");
            }
            _ => lines.push(format!("  {edge}")),
        }
    }
    lines
}

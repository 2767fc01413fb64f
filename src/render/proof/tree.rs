//! What the figure of a proof shows: trees of sequents, in parts that each fit the sheet.

use super::extent::{BAR_HEIGHT, Extent};
use super::lines::{Derivations, Line};
use super::plan::{Citing, Reference, Setting, citation, plan};
use super::repeats::Repeats;
use super::rules::{MAIN_TITLE, SIMILARLY};
use super::sheet::Sheet;
use crate::render::scene::Point;
use crate::render::typography::{LINE_HEIGHT, MARK_END, MARK_START, indexed};
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// What a reader pays for a row of the legend, in points of height.
const FOR_LEGEND_ROW: f64 = 4.5 * LINE_HEIGHT;
/// The same for a name on the left of ⟹, and on the right. There it is the goal, which is kept in mind.
const FOR_NAME: [f64; 2] = [4.0, 2.0];
/// On top of that, for a name on the left that is principal, and so hides what the rule does.
const FOR_PRINCIPAL_NAME: f64 = 55.0;
/// For a context whose name serves one line. Only a short legend is searched for those.
const FOR_LONE_NAME: f64 = 100.0;
const MOST_WEIGHED_NAMES: usize = 8;
/// For the name of a formula that is hardly longer, so that its row has at most so many characters.
const FOR_PETTY_NAME: f64 = 100.0;
const PETTY_CHARACTERS: usize = 16;
pub const PART_GAP: f64 = 18.0;
pub const DOTS: &str = "⋮";

/// What parts a sequent from that which stands over it.
#[derive(Clone, Copy, PartialEq)]
pub enum Bar {
    Single,
    Double,
    /// Over the sequent there is only the name of a part.
    None,
    /// The name of a lemma or a part, with dots under it.
    Dots,
}

pub struct Node {
    /// In rows. For a bare reference, just dots.
    pub sequent: Vec<String>,
    /// It stands beside the bar, or without one over the sequent.
    pub rule: String,
    pub bar: Bar,
    /// Each with the position of its centre.
    pub premises: Vec<(usize, f64)>,
    pub extent: Extent,
}

pub struct Part {
    /// A figure of one part has none.
    pub title: Option<String>,
    pub root: usize,
}

pub struct ProofTree {
    pub nodes: Vec<Node>,
    /// Each comes before its use.
    pub parts: Vec<Part>,
    /// In rows, with the caption last.
    pub legend: Vec<String>,
    /// The trouble of reading it, in points of height.
    pub cost: f64,
    pub sheet: Sheet,
    /// The number of parts that were cut off.
    cuts: usize,
}

impl ProofTree {
    /// Breaks and cuts the lines as they are, in the cheapest way.
    pub fn new(derivations: &Derivations, sheet: Sheet) -> Self {
        let full = Self::citing(derivations, Citing::WithConclusion, sheet);
        if full.is_whole() {
            return full;
        }
        let bare = Self::citing(derivations, Citing::WithDots, sheet);
        if bare.cost < full.cost { bare } else { full }
    }

    fn citing(derivations: &Derivations, citing: Citing, sheet: Sheet) -> Self {
        let Derivations { all, legend } = derivations;
        let cost = derivations.cost_of_legend();
        let legend = legend.clone();
        let mut tree = Self { nodes: Vec::new(), parts: Vec::new(), legend, cost, sheet, cuts: 0 };
        for (title, lines) in all {
            let (settings, cost) = plan(lines, citing, sheet);
            tree.add_derivation(title.clone(), lines, settings);
            tree.cost += cost + lines.iter().map(cost_of_names).sum::<f64>();
        }
        tree
    }

    /// In a figure of several parts, the legend comes before the parts that use it.
    pub fn has_legend_first(&self) -> bool {
        self.parts.len() > 1 && !self.legend.is_empty()
    }

    /// Whether nothing is broken or cut.
    pub fn is_whole(&self) -> bool {
        self.cuts == 0 && self.nodes.iter().all(|node| node.sequent.len() == 1)
    }

    pub fn height(&self) -> f64 {
        let part = |part: &Part| {
            let title = if part.title.is_some() { LINE_HEIGHT } else { 0.0 };
            title + self.nodes[part.root].extent.height + PART_GAP
        };
        self.parts.iter().map(part).sum::<f64>() + LINE_HEIGHT * self.legend.len() as f64
    }

    /// The nodes of a part, each before its premises, and each with the middle of its sequent's
    /// lower edge. The middle of the part's upper edge is the origin.
    pub fn placed(&self, part: &Part) -> Vec<(usize, Point)> {
        let whole = self.nodes[part.root].extent;
        let root = (-(whole.left + whole.right) / 2.0, whole.height);
        let (mut placed, mut pending) = (Vec::new(), vec![(part.root, root)]);
        while let Some((position, (centre, bottom))) = pending.pop() {
            placed.push((position, (centre, bottom)));
            let Node { sequent, premises, .. } = &self.nodes[position];
            let above = bottom - LINE_HEIGHT * sequent.len() as f64 - BAR_HEIGHT;
            pending
                .extend(premises.iter().rev().map(|&(it, offset)| (it, (centre + offset, above))));
        }
        placed
    }

    fn add_derivation(&mut self, title: Option<String>, lines: &[Line], settings: Vec<Setting>) {
        let repeats = Repeats::of(lines);
        let printed_as = printed_as(&settings, &repeats);
        // Parts are numbered from left to right, and each after those that are cut off from it.
        let mut printed = Vec::from_iter(printed_as.iter().filter(|(a, b)| a == b).map(|it| *it.0));
        printed.sort_by_key(|&position| (repeats.ends[position], Reverse(position)));

        let (mut finished, mut parts) = (Vec::new(), Vec::new());
        for (position, (line, setting)) in lines.iter().zip(settings).enumerate().rev() {
            let Setting { rows, extent, reference } = setting;
            let premises = finished.drain(finished.len() - line.premises..).rev();
            let premises = premises.zip(extent.centres).collect();
            let (rule, bar) = match citation(line, self.sheet) {
                Some(lemma) => (lemma, Bar::Dots),
                None => (&line.rule, if line.is_double { Bar::Double } else { Bar::Single }),
            };
            self.nodes.push(Node { sequent: rows, rule: rule.clone(), bar, premises, extent });
            match (reference, printed_as.get(&position)) {
                (Some(reference), _) if reference.is_omitted => {
                    self.nodes.push(stand_in(SIMILARLY.into(), reference));
                }
                (Some(reference), Some(original)) => {
                    let number =
                        printed.iter().position(|it| it == original).expect("it is printed");
                    let name = indexed('Π', self.cuts + number + 1);
                    if *original == position {
                        let root = self.nodes.len() - 1;
                        parts.push((number, Part { title: Some(name.clone()), root }));
                    }
                    self.nodes.push(stand_in(name, reference));
                }
                _ => {}
            }
            finished.push(self.nodes.len() - 1);
        }
        parts.sort_by_key(|&(number, _)| number);
        self.cuts += parts.len();
        self.parts.extend(parts.into_iter().map(|(_, part)| part));
        let title = title.or((self.cuts > 0).then(|| MAIN_TITLE.into()));
        self.parts.push(Part { title, root: self.nodes.len() - 1 });
    }
}

impl Derivations {
    fn cost_of_legend(&self) -> f64 {
        let lines = || self.all.iter().flat_map(|(_, lines)| lines);
        let cost_of_name = |row: &String| match row.split_once(" = ") {
            Some((name, _)) if name.starts_with(['Γ', 'Δ']) => {
                let is_lone = lines().filter(|line| line.shows(name)).count() == 1;
                is_lone.then_some(FOR_LONE_NAME)
            }
            Some(_) => (row.chars().count() <= PETTY_CHARACTERS).then_some(FOR_PETTY_NAME),
            None => None,
        };
        let names: f64 = self.legend.iter().take(MOST_WEIGHED_NAMES).filter_map(cost_of_name).sum();
        FOR_LEGEND_ROW * self.legend.len() as f64 + names
    }
}

fn cost_of_names(line: &Line) -> f64 {
    let names = |side: &str| side.matches(['ℱ', 'Γ', 'Δ']).count() as f64;
    let sequent = line.sequent.concat();
    let (left, right) = sequent.split_once('⟹').expect("a sequent has its arrow");
    let principals = left.split([MARK_START, MARK_END]).skip(1).step_by(2);
    let formulas = principals.map(|member| member.rsplit(':').next().unwrap_or(member));
    let hidden = formulas.filter(|it| it.starts_with('ℱ') && !it.contains(' ')).count();
    FOR_NAME[0] * names(left) + FOR_NAME[1] * names(right) + FOR_PRINCIPAL_NAME * hidden as f64
}

/// For each line at which a part is cut off, the first such line with the very same derivation. So no
/// part is printed twice. The cuts within what is not printed are left out.
fn printed_as(settings: &[Setting], repeats: &Repeats<'_>) -> BTreeMap<usize, usize> {
    let mut originals = BTreeMap::new();
    let mut unprinted_until = 0;
    for (position, setting) in settings.iter().enumerate() {
        let Some(reference) = &setting.reference else { continue };
        if position < unprinted_until {
            continue;
        }
        let earlier = originals.keys().copied().find(|&it| repeats.are_same(it, position));
        if earlier.is_some() || reference.is_omitted {
            unprinted_until = repeats.ends[position];
        }
        if !reference.is_omitted {
            originals.insert(position, earlier.unwrap_or(position));
        }
    }
    originals
}

/// The node that stands in the place of the part `name`.
fn stand_in(name: String, Reference { rows, extent, .. }: Reference) -> Node {
    // The rule that has a principal formula is in the other part.
    let rows: Vec<String> =
        rows.iter().map(|row| row.replace([MARK_START, MARK_END], "")).collect();
    // A name alone could pass for that of a rule.
    let (sequent, bar) =
        if rows.is_empty() { (vec![DOTS.into()], Bar::None) } else { (rows, Bar::Dots) };
    Node { sequent, rule: name, bar, premises: Vec::new(), extent }
}

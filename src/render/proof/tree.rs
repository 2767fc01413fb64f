//! What the figure of a proof shows: trees of sequents, in parts that each fit the sheet.

use super::extent::{BAR_HEIGHT, Extent};
use super::joining::Joining;
use super::limits::{MOST_SEQUENT_ROWS, too_large};
use super::lines::{Composer, Derivations, Line};
use super::naming::Naming;
use super::plan::{Reference, Setting, citation, plan};
use super::repeats::Repeats;
use super::rules::{MAIN_TITLE, axiom_name};
use super::sheet::Sheet;
use super::subject::Subject;
use crate::render::breaking::hanging;
use crate::render::scene::Point;
use crate::render::style::{RenderError, Style};
use crate::render::typography::{LINE_HEIGHT, MARK_END, MARK_START, indexed};
use crate::text::count;
use is4_check::Logic;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// A proof of more lines is laid out only once.
const MOST_LINES_TO_RETRY: usize = 300;
/// Names for formulas are tried only in a proof of so many lines, and of so many formulas.
const MOST_TO_TRY_FORMULAS: (usize, usize) = (120, 400);
/// Double lines will not lower a figure by more than this factor.
const MOST_SHRINKING: f64 = 3.0;
/// What a reader pays for a row of the legend, and for each place where a name stands, in points of height.
const FOR_LEGEND_ROW: f64 = 3.0 * LINE_HEIGHT;
const FOR_EACH_NAME: f64 = 2.0;
pub const PART_GAP: f64 = 18.0;

/// What parts a sequent from that which stands over it.
#[derive(Clone, Copy, PartialEq)]
pub enum Bar {
    Single,
    Double,
    /// Over the sequent there is only the name of a lemma or a part.
    None,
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
    sheet: Sheet,
    /// The number of parts that were cut off.
    cuts: usize,
}

impl ProofTree {
    /// A figure that is too tall for its sheet gets more double lines, if that makes it fit.
    pub fn new(subject: Subject<'_>, style: &Style, sheet: Sheet) -> Result<Self, RenderError> {
        let (&first, others) = Joining::ladder(style).split_first().expect("there is a first rung");
        let mut tree = Self::joined(subject, style, sheet, first)?;
        if tree.parts.len() > 1 && others.contains(&Joining::Repeats) {
            tree = Self::joined(subject, style, sheet, Joining::Repeats)?;
        }
        let too_tall = |&most: &f64| (most..MOST_SHRINKING * most).contains(&tree.height());
        let Some(most) = sheet.height.filter(too_tall) else { return Ok(tree) };
        let mut lower = others.iter().flat_map(|&it| Self::joined(subject, style, sheet, it));
        Ok(lower.find(|other| other.height() <= most).unwrap_or(tree))
    }

    /// That of its widest part, or of its legend.
    pub fn width(&self) -> f64 {
        let parts = self.parts.iter().map(|part| self.nodes[part.root].extent.width());
        parts.fold(self.sheet.font.widest(&self.legend), f64::max)
    }

    fn height(&self) -> f64 {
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

    fn joined(
        subject: Subject<'_>,
        style: &Style,
        sheet: Sheet,
        joining: Joining,
    ) -> Result<Self, RenderError> {
        let composer = Composer::new(subject, style, sheet, joining)?;
        let (lines, formulas) = (composer.line_count(), subject.table.len());
        let namings = if lines <= MOST_TO_TRY_FORMULAS.0 && formulas <= MOST_TO_TRY_FORMULAS.1 {
            Naming::choices(&composer.worth_naming(), sheet.room)
        } else if lines <= MOST_LINES_TO_RETRY {
            Naming::choices(&[], sheet.room)
        } else {
            vec![Naming::usual(sheet.room)]
        };
        let mut tree = Self::cheapest(namings.iter().map(|it| composer.derivations(it)), sheet);
        if tree.nodes.iter().any(|node| node.sequent.len() > MOST_SEQUENT_ROWS) {
            return Err(too_large("lines in a sequent", MOST_SEQUENT_ROWS));
        }
        if sheet.has_caption && (subject.logic != Logic::IS4 || !subject.axioms.is_empty()) {
            tree.legend.extend(hanging(&caption(subject, &composer), sheet.font, sheet.room));
        }
        Ok(tree)
    }

    /// `choices` has the fewest names first. Once nothing is broken or cut, more names gain nothing.
    fn cheapest(choices: impl Iterator<Item = Derivations>, sheet: Sheet) -> Self {
        let (mut best, mut last): (Option<(Self, f64)>, _) = (None, None);
        for derivations in choices {
            if last.as_ref() == Some(&derivations) {
                continue;
            }
            let (tree, cost) = Self::with_cost(&derivations, sheet);
            if tree.legend.is_empty() && tree.is_whole() {
                return tree;
            }
            if best.as_ref().is_none_or(|(_, least)| cost < *least) {
                best = Some((tree, cost));
            }
            last = Some(derivations);
        }
        best.expect("there is some choice").0
    }

    fn is_whole(&self) -> bool {
        self.cuts == 0 && self.nodes.iter().all(|node| node.sequent.len() == 1)
    }

    fn with_cost(Derivations { all, legend }: &Derivations, sheet: Sheet) -> (Self, f64) {
        let mut total = FOR_LEGEND_ROW * legend.len() as f64;
        let legend = legend.clone();
        let mut tree = Self { nodes: Vec::new(), parts: Vec::new(), legend, sheet, cuts: 0 };
        for (title, lines) in all {
            let (settings, cost) = plan(lines, sheet);
            tree.add_derivation(title.clone(), lines, settings);
            let pieces = lines.iter().flat_map(|line| &line.sequent);
            let names: usize = pieces.map(|piece| piece.matches(['ℱ', 'Γ', 'Δ']).count()).sum();
            total += cost + FOR_EACH_NAME * names as f64;
        }
        (tree, total)
    }

    fn add_derivation(&mut self, title: Option<String>, lines: &[Line], settings: Vec<Setting>) {
        let repeats = Repeats::of(lines);
        let cuts = (0..lines.len()).filter(|&position| settings[position].reference.is_some());
        let printed_as = printed_as(cuts, &repeats);
        // Parts are numbered from left to right, and each after those that are cut off from it.
        let mut printed = Vec::from_iter(printed_as.iter().filter(|(a, b)| a == b).map(|it| *it.0));
        printed.sort_by_key(|&position| (repeats.ends[position], Reverse(position)));

        let (mut finished, mut parts) = (Vec::new(), Vec::new());
        for (position, (line, setting)) in lines.iter().zip(settings).enumerate().rev() {
            let Setting { rows, extent, reference } = setting;
            let premises = finished.drain(finished.len() - line.premises..).rev();
            let premises = premises.zip(extent.centres).collect();
            let (rule, bar) = match citation(line, self.sheet) {
                Some(lemma) => (lemma, Bar::None),
                None => (&line.rule, if line.is_double { Bar::Double } else { Bar::Single }),
            };
            self.nodes.push(Node { sequent: rows, rule: rule.clone(), bar, premises, extent });
            if let Some((reference, original)) = reference.zip(printed_as.get(&position)) {
                let number = printed.iter().position(|it| it == original).expect("it is printed");
                let name = indexed('Π', self.cuts + number + 1);
                if *original == position {
                    let root = self.nodes.len() - 1;
                    parts.push((number, Part { title: Some(name.clone()), root }));
                }
                self.nodes.push(stand_in(name, reference));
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

/// For each line at which a part is cut off, the first such line with the very same derivation. So no
/// part is printed twice. The cuts within a part that is not printed are left out.
fn printed_as(cuts: impl Iterator<Item = usize>, repeats: &Repeats<'_>) -> BTreeMap<usize, usize> {
    let mut originals = BTreeMap::new();
    let mut unprinted_until = 0;
    for position in cuts {
        if position < unprinted_until {
            continue;
        }
        let earlier = originals.keys().copied().find(|&it| repeats.are_same(it, position));
        if earlier.is_some() {
            unprinted_until = repeats.ends[position];
        }
        originals.insert(position, earlier.unwrap_or(position));
    }
    originals
}

/// The node that stands in the place of the part `name`.
fn stand_in(name: String, Reference { rows, extent }: Reference) -> Node {
    // The rule that has a principal formula is in the other part.
    let rows: Vec<String> =
        rows.iter().map(|row| row.replace([MARK_START, MARK_END], "")).collect();
    // A name alone could pass for that of a rule.
    let sequent = if rows.is_empty() { vec!["⋮".into()] } else { rows };
    Node { sequent, rule: name, bar: Bar::None, premises: Vec::new(), extent }
}

/// Names the logic, and the axioms as the legend does.
fn caption(subject: Subject<'_>, composer: &Composer<'_>) -> String {
    let (all, listed) = (subject.axioms.len(), composer.axioms());
    let mut caption = format!("«A derivation in {}»", subject.logic);
    for &axiom in listed {
        caption += &format!(" + {}", axiom_name(axiom, subject.axioms));
    }
    if listed.len() < all {
        caption += &format!(" + «{}»", count(all - listed.len(), "unused axiom"));
    }
    caption
}

//! Chooses where the sequents of a derivation are broken, and where its tree is cut into parts.
//!
//! From the leaves down, each line gets the few ways to set its subtree that no other way beats in
//! width, in height and in cost. The cheapest one at the root is taken. Costs are in points of height.

use super::extent::{CITATION_MARGIN, Extent, RULE_GAP};
use super::lines::Line;
use super::repeats::{Fork, Repeats};
use super::rules::SIMILARLY;
use super::sheet::Sheet;
use crate::render::breaking::{Breakable, Rows};
use crate::render::typography::INDENT;
use std::collections::BTreeMap;

/// Half a page or so, so that columns fill well.
const PART_HEIGHT: f64 = 560.0;
/// The widths at which a sequent is tried, as shares of the room.
const SHARES: [f64; 6] = [1.0, 0.86, 0.7, 0.55, 0.42, 0.3];

/// As wide as the name of a part is taken to be.
const PART_NAME: &str = "Π₁₀";

/// A broken sequent is harder to read, by more than its height.
const FOR_EACH_BREAK: f64 = 100.0;
/// On top of that, for a break that only makes room for a neighbour.
const FOR_NEEDLESS_BREAK: f64 = 60.0;
const FOR_AWKWARD_BREAK: f64 = 50.0;
const FOR_IMBALANCE: f64 = 160.0;
const FOR_CUT: f64 = 75.0;
/// On top of that, for a cut at which no cases part.
const FOR_CUT_IN_A_RUN: f64 = 60.0;
/// For leaving out a case that is similar to the one beside it.
const FOR_OMISSION: f64 = 100.0;
/// On top of that, if not even its sequent is shown. That is better than to break it.
const FOR_UNSTATED_CASE: f64 = 25.0;
/// For a reference to a part that does not repeat its conclusion, and for each break in one that does.
const FOR_BARE_REFERENCE: f64 = 40.0;
const FOR_BREAK_IN_REFERENCE: f64 = 110.0;
/// For a part with no, one or two inferences below its leaves. A part of one line is no part, unless
/// nothing else fits.
const FOR_SMALL_PART: [f64; 3] = [2000.0, 110.0, 45.0];
const FOR_EACH_POINT_TOO_WIDE: f64 = 500.0;

/// Of the ways that are alike in width and height, only the cheapest is kept.
const WIDTH_CLASSES: f64 = 30.0;
const HEIGHT_CLASSES: f64 = 4.0;

/// What stands under the name of a part where it is used. It is the same throughout a figure, but
/// for a part that a similar case rests on.
#[derive(Clone, Copy, PartialEq)]
pub enum Citing {
    WithConclusion,
    WithDots,
}

/// How one line is set.
pub struct Setting {
    pub rows: Vec<String>,
    pub extent: Extent,
    /// If the line starts a part, or a case that is left out: what stands in its place below.
    pub reference: Option<Reference>,
}

pub struct Reference {
    /// The conclusion of the part, unless dots stand for it.
    pub rows: Vec<String>,
    pub extent: Extent,
    pub is_omitted: bool,
}

/// One way to set a subtree.
#[derive(Clone, Copy)]
struct Way {
    extent: Extent,
    /// Of its breaks, and of the parts that are cut off from it, their height included.
    cost: f64,
    /// The number of its own lines that are no leaves, as far as [`FOR_SMALL_PART`] tells them apart.
    inferences: usize,
    /// Whether a part is cut off anywhere in it, and whether its conclusion has several rows.
    has_cut: bool,
    is_broken: bool,
    /// Which rows the conclusion has. `None` for a bare reference.
    rows: Option<usize>,
    above: Above,
}

#[derive(Clone, Copy)]
enum Above {
    /// The way of each premise.
    Premises([usize; 2]),
    /// The subtree is a part of its own.
    Part,
    /// It is left out, since it is similar to that of the premise before it.
    Omitted,
}

/// The ways to break a line's sequent, and to set its subtree.
struct Choices {
    rows: Vec<(Rows, Extent)>,
    ways: Vec<Way>,
    /// The best way to set it as a part, with its cost.
    part: (Way, f64),
}

/// The setting of each line, and the cost of them all.
pub fn plan(lines: &[Line], citing: Citing, sheet: Sheet) -> (Vec<Setting>, f64) {
    let repeats = Repeats::of(lines);
    let usual = plan_with(lines, &repeats, citing, sheet);
    let lean = sheet.skips_similar.then(|| repeats.without_echoes()).flatten();
    let other = lean.map(|lean| plan_with(lines, &lean, citing, sheet));
    other.filter(|other| other.1 < usual.1).unwrap_or(usual)
}

fn plan_with(
    lines: &[Line],
    repeats: &Repeats<'_>,
    citing: Citing,
    sheet: Sheet,
) -> (Vec<Setting>, f64) {
    let forks = repeats.forks();
    let mut choices: BTreeMap<usize, Choices> = BTreeMap::new();
    for (position, line) in lines.iter().enumerate().rev() {
        let premises = repeats.premises(position);
        let above: Vec<&[Way]> = premises.iter().map(|it| &choices[it].ways[..]).collect();
        let mut own = Choices::new(line, &above, forks[position], sheet);
        let is_echoed = sheet.skips_similar && repeats.is_echoed(position);
        // What a case is similar to has to be in sight.
        let own_citing = if is_echoed { Citing::WithConclusion } else { citing };
        if repeats.drops_echoes && repeats.echoes(position) {
            own.ways = own.omissions(sheet);
        } else if let Some(uses) = repeats.shared(position) {
            own.ways = own.references(uses, citing, sheet);
        } else if position > 0 {
            own.ways.extend(own.references(1, own_citing, sheet));
            if sheet.skips_similar && repeats.echoes(position) {
                own.ways.extend(own.omissions(sheet));
            }
        }
        choices.insert(position, own);
    }

    let (root, cost) = best_part(&choices[&0].ways, sheet.room, &[]);
    let mut chosen = vec![root; lines.len()];
    let mut settings = Vec::new();
    for (position, Choices { rows, part, .. }) in &choices {
        let rows_of = |way: Way| way.rows.map(|it| rows[it].0.rows.clone()).unwrap_or_default();
        let (mut way, mut reference) = (chosen[*position], None);
        if let Above::Part | Above::Omitted = way.above {
            let is_omitted = matches!(way.above, Above::Omitted);
            reference = Some(Reference { rows: rows_of(way), extent: way.extent, is_omitted });
            way = part.0;
        }
        let Above::Premises(above) = way.above else { unreachable!("a part is no reference") };
        for (premise, way) in repeats.premises(*position).into_iter().zip(above) {
            chosen[premise] = choices[&premise].ways[way];
        }
        settings.push(Setting { rows: rows_of(way), extent: way.extent, reference });
    }
    (settings, cost)
}

/// What stands over the sequent of a citation. The labels are left out where they would be too wide.
pub fn citation(line: &Line, sheet: Sheet) -> Option<&String> {
    let fits = sheet.font.width(&line.rule) <= sheet.room / 2.0;
    line.lemma.as_ref().map(|lemma| if fits { &line.rule } else { lemma })
}

impl Choices {
    /// `above` has the ways of each premise.
    fn new(line: &Line, above: &[&[Way]], fork: Fork, sheet: Sheet) -> Self {
        let citation = citation(line, sheet);
        let name_width = sheet.font.width(citation.unwrap_or(&line.rule));
        let beside = if citation.is_some() { 2.0 * CITATION_MARGIN } else { RULE_GAP + name_width };
        let rows = row_choices(&line.sequent.join(" "), beside, sheet);

        let mut sieve = Sieve { room: sheet.room, best: BTreeMap::new() };
        let count = |premise: usize| above.get(premise).map_or(1, |ways| ways.len());
        let pairs =
            (0..count(0)).flat_map(|first| (0..count(1)).map(move |second| [first, second]));
        for pair in pairs {
            let premises = above.iter().zip(pair).map(|(ways, way)| ways[way]);
            let extents: Vec<Extent> = premises.clone().map(|way| way.extent).collect();
            let mut cost: f64 = premises.clone().map(|way| way.cost).sum();
            if let [first, second] = above {
                cost += cost_of_imbalance(fork, &first[pair[0]], &second[pair[1]]);
            }
            if matches!(above, [only] if matches!(only[pair[0]].above, Above::Part)) {
                cost += FOR_CUT_IN_A_RUN;
            }
            let has_cut = premises.clone().any(|way| way.has_cut);
            let higher: usize = premises.map(|way| way.inferences).sum();
            let inferences = (higher + usize::from(line.premises > 0)).min(FOR_SMALL_PART.len());
            for (choice, (broken, text)) in rows.iter().enumerate() {
                let extent = match citation {
                    Some(_) => text.under_dots(name_width),
                    None => text.under(&extents, name_width),
                };
                let (cost, above) = (cost + cost_of(broken, &rows[0].0), Above::Premises(pair));
                let (rows, is_broken) = (Some(choice), broken.rows.len() > 1);
                sieve.offer(Way { extent, cost, inferences, has_cut, is_broken, rows, above });
            }
        }
        let ways = sieve.unbeaten();
        let part = best_part(&ways, sheet.room, &FOR_SMALL_PART);
        Self { rows, ways, part }
    }

    /// The ways in which the subtree is cut off, and only its name stands here. Its `uses` share the cost.
    fn references(&self, uses: usize, citing: Citing, sheet: Sheet) -> Vec<Way> {
        let cost = (self.part.1 + FOR_CUT) / uses as f64;
        match citing {
            Citing::WithConclusion => self.stand_ins(PART_NAME, Above::Part, cost, sheet),
            Citing::WithDots => vec![Way::bare(PART_NAME, Above::Part, cost, sheet)],
        }
    }

    /// The ways in which the subtree is left out.
    fn omissions(&self, sheet: Sheet) -> Vec<Way> {
        let mut ways = self.stand_ins(SIMILARLY, Above::Omitted, FOR_OMISSION, sheet);
        ways.push(Way::bare(SIMILARLY, Above::Omitted, FOR_OMISSION + FOR_UNSTATED_CASE, sheet));
        ways
    }

    /// The ways in which just the conclusion stands here, under dots and `name`.
    fn stand_ins(&self, name: &str, above: Above, cost: f64, sheet: Sheet) -> Vec<Way> {
        let with_rows = |(choice, (broken, text)): (usize, &(Rows, Extent))| {
            let breaks = (broken.rows.len() - 1) as f64;
            Way {
                extent: text.under_dots(sheet.font.width(name)),
                cost: cost + FOR_BREAK_IN_REFERENCE * breaks + FOR_AWKWARD_BREAK * broken.penalty,
                inferences: 0,
                has_cut: true,
                is_broken: breaks > 0.0,
                rows: Some(choice),
                above,
            }
        };
        self.rows.iter().enumerate().map(with_rows).collect()
    }
}

impl Way {
    /// Just `name` over dots.
    fn bare(name: &str, above: Above, cost: f64, sheet: Sheet) -> Self {
        let name_width = sheet.font.width(name);
        Self {
            extent: Extent::text(name_width, 1).under_name(name_width),
            cost: cost + FOR_BARE_REFERENCE,
            inferences: 0,
            has_cut: true,
            is_broken: false,
            rows: None,
            above,
        }
    }

    /// With its height, and with what it sticks out past `room`.
    fn total(&self, room: f64) -> f64 {
        let excess = (self.extent.width() - room).max(0.0);
        self.cost + self.extent.height + FOR_EACH_POINT_TOO_WIDE * excess
    }
}

/// The figure should follow the argument: equal cases start alike, and symmetric ones stay so.
fn cost_of_imbalance(fork: Fork, first: &Way, second: &Way) -> f64 {
    let outline = |way: &Way| (matches!(way.above, Above::Part), way.has_cut, way.is_broken);
    let is_balanced = match fork {
        Fork::Unequal => true,
        _ if matches!(second.above, Above::Omitted) => true,
        Fork::Equal => outline(first) == outline(second),
        Fork::Symmetric => {
            outline(first) == outline(second) && first.extent.height == second.extent.height
        }
    };
    if is_balanced { 0.0 } else { FOR_IMBALANCE }
}

/// The best of `ways` to set a subtree as a part, with its cost.
fn best_part(ways: &[Way], room: f64, for_small_part: &[f64]) -> (Way, f64) {
    let total = |way: &Way| way.total(room) + for_small_part.get(way.inferences).unwrap_or(&0.0);
    let totals = ways.iter().map(|way| (*way, total(way)));
    totals.min_by(|a, b| a.1.total_cmp(&b.1)).expect("a sieve keeps some way")
}

/// `widest` is how the same sequent is broken if it has all the room.
fn cost_of(broken: &Rows, widest: &Rows) -> f64 {
    let breaks = (broken.rows.len() - 1) as f64;
    let needless = broken.rows.len().saturating_sub(widest.rows.len()) as f64;
    FOR_EACH_BREAK * breaks + FOR_NEEDLESS_BREAK * needless + FOR_AWKWARD_BREAK * broken.penalty
}

/// The ways to break a sequent that has to leave the width `beside` free.
fn row_choices(sequent: &str, beside: f64, Sheet { font, room, .. }: Sheet) -> Vec<(Rows, Extent)> {
    let room = room - beside;
    let breakable = Breakable::new(sequent, font, room);
    let mut choices: Vec<(Rows, Extent)> = Vec::new();
    for share in SHARES {
        let most = share * room;
        if choices.last().is_none_or(|(_, text)| text.width() > most) {
            let mut rows = breakable.within(most);
            if rows.rows.len() > 1 {
                rows = breakable.within(most.min(room - font.width(INDENT)));
            }
            let text = Extent::text(font.staggered_width(&rows.rows), rows.rows.len());
            choices.push((rows, text));
        }
    }
    choices.dedup_by(|a, b| a.0 == b.0);
    choices
}

/// Keeps the best ways of those that it is offered.
struct Sieve {
    room: f64,
    /// By class. The ways that do not fit are in the class `None`.
    best: BTreeMap<Option<([usize; 3], bool, bool)>, Way>,
}

impl Sieve {
    fn offer(&mut self, way: Way) {
        let (width, height) = (way.extent.width() / self.room, way.extent.height / PART_HEIGHT);
        let class =
            [(width * WIDTH_CLASSES) as usize, (height * HEIGHT_CLASSES) as usize, way.inferences];
        let fits = width <= 1.0 && height <= 1.0;
        let best =
            self.best.entry(fits.then_some((class, way.has_cut, way.is_broken))).or_insert(way);
        if way.total(self.room) < best.total(self.room) {
            *best = way;
        }
    }

    /// A way that does not fit is kept only if there is no other.
    fn unbeaten(mut self) -> Vec<Way> {
        if self.best.len() > 1 {
            self.best.remove(&None);
        }
        let beats = |a: &Way, b: &Way| {
            a.extent.width() <= b.extent.width()
                && a.extent.height <= b.extent.height
                && a.cost <= b.cost
                && a.inferences >= b.inferences
                && (a.has_cut, a.is_broken) == (b.has_cut, b.is_broken)
        };
        let mut ways: Vec<Way> = Vec::new();
        for way in self.best.into_values() {
            if !ways.iter().any(|other| beats(other, &way)) {
                ways.retain(|other| !beats(&way, other));
                ways.push(way);
            }
        }
        ways
    }
}

//! What the edges of a layout run into. A change moves few of them, so the cost of each meeting is
//! kept, and only those are counted again in which something has moved.

use super::cost::{Judge, Layout};
use super::curve::Trace;
use super::picture::{Link, STRAIGHT};
use crate::render::scene::{Line, Rectangle};

/// An edge through a box, or one that cannot take its course. No result has one.
const BLOCKED: f64 = 150.0;
pub const CROSSING: f64 = 40.0;
/// Two arrows that end at almost one point.
const CROWDING: f64 = 25.0;
/// A curve that ends beside another edge.
const JOSTLING: f64 = 2.0;
/// An edge over the ground of a cluster with which it has nothing to do.
const TRESPASS: f64 = 8.0;
/// An edge that passes a box within so many points.
const GRAZE: f64 = 3.0;
const GRAZE_DISTANCE: f64 = 10.0;

/// A smaller gain is an error of rounding.
pub const LEAST_GAIN: f64 = 1e-6;

/// A layout, with its cost.
pub struct Rated {
    pub layout: Layout,
    pub cost: f64,
    /// The part of the cost that comes from the traces.
    pub clashes: f64,
}

impl Rated {
    pub fn new(judge: Judge<'_>, layout: Layout) -> Self {
        let clashes = Ledger::new(judge, &layout).total;
        Self { cost: judge.form(&layout) + clashes, layout, clashes }
    }

    /// Whether it costs less than `other`, and may be shown.
    pub fn beats(&self, judge: Judge<'_>, other: &Self) -> bool {
        self.cost < other.cost - LEAST_GAIN && admits(judge, &self.layout)
    }
}

/// The nodes and the edges in which two layouts differ.
#[derive(Default)]
pub struct Part {
    pub nodes: Vec<usize>,
    links: Vec<usize>,
    /// For each edge, whether it is among `links`.
    has_link: Vec<bool>,
}

impl Part {
    pub fn note(&mut self, now: &Layout, next: &Layout) {
        let has_moved = |node: usize| now.places[node] != next.places[node];
        self.nodes.clear();
        self.nodes.extend((0..now.places.len()).filter(|&node| has_moved(node)));
        self.links.clear();
        self.has_link.clear();
        for (position, link) in next.links.iter().enumerate() {
            let differs =
                *link != now.links[position] || has_moved(link.from) || has_moved(link.to);
            self.has_link.push(differs);
            if differs {
                self.links.push(position);
            }
        }
    }

    /// Makes the two layouts the same again.
    pub fn copy(&self, from: &Layout, to: &mut Layout) {
        for &node in &self.nodes {
            to.places[node] = from.places[node];
            to.frames[node] = from.frames[node];
        }
        for &link in &self.links {
            to.links[link] = from.links[link];
            to.traces[link] = from.traces[link];
        }
    }

    /// Whether the meeting of two edges is counted for the first, which is in this part.
    fn counts(&self, link: usize, other: usize) -> bool {
        other < link || !self.has_link[other]
    }
}

/// The costs of the meetings in a layout. All are whole numbers, so their sums are exact.
pub struct Ledger {
    /// For each edge, the cost of its meeting with each box, and with each other edge.
    with_boxes: Vec<Vec<f64>>,
    with_links: Vec<Vec<f64>>,
    /// The cost that is counted anew each time: of trespasses, and of the width that arcs add.
    overall: f64,
    pub total: f64,
}

impl Ledger {
    pub fn new(judge: Judge<'_>, layout: &Layout) -> Self {
        let (nodes, links) = (layout.places.len(), layout.links.len());
        let mut ledger = Self {
            with_boxes: vec![vec![0.0; nodes]; links],
            with_links: vec![vec![0.0; links]; links],
            overall: 0.0,
            total: 0.0,
        };
        let whole =
            Part { nodes: Vec::new(), links: (0..links).collect(), has_link: vec![true; links] };
        ledger.try_update(judge, &mut layout.clone(), &whole, f64::INFINITY);
        ledger
    }

    /// The cost of the meetings in which `part` has no share.
    fn without(&self, part: &Part) -> f64 {
        let mut cost = self.total - self.overall;
        if cost == 0.0 {
            return cost;
        }
        for (link, boxes) in self.with_boxes.iter().enumerate() {
            if !part.has_link[link] {
                cost -= part.nodes.iter().map(|&node| boxes[node]).sum::<f64>();
                continue;
            }
            cost -= boxes.iter().sum::<f64>();
            for (other, meeting) in self.with_links[link].iter().enumerate() {
                if part.counts(link, other) {
                    cost -= meeting;
                }
            }
        }
        cost
    }

    /// Takes over `layout`, which differs from the last one in `part`, if its total is at most `most`.
    /// It brings the traces up to date as far as it looks at them.
    pub fn try_update(
        &mut self,
        judge: Judge<'_>,
        layout: &mut Layout,
        part: &Part,
        most: f64,
    ) -> bool {
        let mut total = self.without(part);
        for &position in &part.links {
            if total > most {
                return false;
            }
            let link = layout.links[position];
            let trace =
                judge.picture.trace_between(link, layout.frames[link.from], layout.frames[link.to]);
            layout.traces[position] = trace;
            for node in 0..layout.frames.len() {
                total += with_box(layout, position, node);
            }
            for (other, theirs) in layout.traces.iter().enumerate() {
                if part.counts(position, other) {
                    total += with_link(&trace, theirs);
                }
            }
        }
        for position in (0..layout.links.len()).filter(|&position| !part.has_link[position]) {
            if total > most {
                return false;
            }
            total += part.nodes.iter().map(|&node| with_box(layout, position, node)).sum::<f64>();
        }
        let overall = TRESPASS * trespasses(judge, layout) as f64 + overhang(judge, layout);
        if total + overall > most {
            return false;
        }
        self.record(layout, part);
        self.overall = overall;
        self.total = total + overall;
        true
    }

    fn record(&mut self, layout: &Layout, part: &Part) {
        for position in 0..layout.links.len() {
            for &node in &part.nodes {
                self.with_boxes[position][node] = with_box(layout, position, node);
            }
        }
        for &position in &part.links {
            for node in 0..layout.frames.len() {
                self.with_boxes[position][node] = with_box(layout, position, node);
            }
            for other in (0..layout.links.len()).filter(|&other| part.counts(position, other)) {
                let cost = with_link(&layout.traces[position], &layout.traces[other]);
                self.with_links[position][other] = cost;
                self.with_links[other][position] = cost;
            }
        }
    }
}

fn with_box(layout: &Layout, position: usize, node: usize) -> f64 {
    let (link, trace, frame) =
        (layout.links[position], &layout.traces[position], layout.frames[node]);
    if link.touches(node) {
        // A bend that is wrong in itself is counted with the box where it starts.
        let is_wrong = node == link.from && is_misshapen(layout, link, trace);
        return if is_wrong { BLOCKED } else { 0.0 };
    }
    if !trace.enters(frame.grown(GRAZE_DISTANCE)) {
        return 0.0;
    }
    if link.hits(trace, node, frame) { BLOCKED } else { GRAZE }
}

/// Whether an edge is bent past what TikZ can do, into one of its own boxes, or so that ≤ between two
/// rows runs downward for a while.
fn is_misshapen(layout: &Layout, link: Link, trace: &Trace) -> bool {
    if link.course == STRAIGHT {
        return false;
    }
    let rises = link.line == Line::Dashed && layout.places[link.from].1 != layout.places[link.to].1;
    let hits = |node: usize| link.hits(trace, node, layout.frames[node]);
    link.is_too_long(trace) || (rises && !trace.is_monotone()) || hits(link.from) || hits(link.to)
}

fn with_link(trace: &Trace, other: &Trace) -> f64 {
    let crossing = if trace.crosses(other) { CROSSING } else { 0.0 };
    if trace.crowds(other) {
        crossing + CROWDING
    } else if trace.jostles(other) {
        crossing + JOSTLING
    } else {
        crossing
    }
}

fn trespasses(judge: Judge<'_>, layout: &Layout) -> usize {
    let over = |(cluster, ground): (&[usize], Rectangle)| {
        let trespasses = |(link, trace): &(&Link, &Trace)| {
            trace.enters(ground) && !cluster.iter().any(|&node| link.touches(node))
        };
        layout.links.iter().zip(&layout.traces).filter(trespasses).count()
    };
    judge.grounds(layout).map(over).sum()
}

/// What it costs that arcs make the picture wider than its boxes.
fn overhang(judge: Judge<'_>, layout: &Layout) -> f64 {
    let boxes = layout.extent();
    let whole = layout.traces.iter().map(|trace| trace.hull).fold(boxes, Rectangle::with);
    let room = judge.plan.room;
    (room.cost(whole.width()) - room.cost(boxes.width())).round()
}

/// Whether an edge runs through a box, or cannot take its course.
pub fn is_blocked(layout: &Layout, link: usize) -> bool {
    (0..layout.frames.len()).any(|node| with_box(layout, link, node) >= BLOCKED)
}

/// Whether a layout may be shown: no edge is blocked, and no stranger is on the ground of a cluster.
pub fn admits(judge: Judge<'_>, layout: &Layout) -> bool {
    let is_clear = |link: usize| !is_blocked(layout, link);
    judge.strangers(layout) == 0 && (0..layout.links.len()).all(is_clear)
}

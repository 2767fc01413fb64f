//! What makes one layout of a picture worse than another, but for its [clashes](super::clashes).

use super::curve::Trace;
use super::picture::{Course, Link, Picture, Place, ground};
use super::room::Room;
use super::rows::Rows;
use super::wiring::Cluster;
use crate::render::scene::{Line, Rectangle};

/// A stranger on the ground of a cluster. No result has one.
const STRANGER: f64 = 150.0;
/// For a bent edge, and for each column of its length times the square of its angle.
const BEND: f64 = 2.5;
const BULGE: f64 = 0.0012;
/// How much more it costs to bend ≤, which should stand upright.
const BENT_ORDER: f64 = 1.5;
/// How much more it costs to bend an edge between twins: more than the crossings that it could save.
const BENT_MESH: f64 = 100.0;
/// For each step of the grid by which a twin has no mirror image above the root.
const LOPSIDED: f64 = 30.0;
/// For edges of a cluster that are not those which the text lists. It is less than a crossing.
const REWIRED: f64 = 25.0;
/// An edge over more columns or rows than this pays for the square of the rest. So a picture does not
/// sprawl to save one crossing.
const LONG: f64 = 3.0;
const OVERLONG: f64 = 3.0;
/// What each edge of a picture gains if that is its own mirror image.
const SYMMETRY: f64 = 1.2;
/// For each column and each row that the picture takes.
const COLUMN: f64 = 1.0;
const ROW: f64 = 1.5;
/// For each row that holds no node, in a picture that is taller than wide. In a wide one, such a row
/// gives edges room to slant.
const EMPTY_ROW: f64 = 4.0;
/// Two nodes that a reader meets against the order of their numbers.
const MISREAD: f64 = 0.25;
/// For each node and each row that it stands above the bottom. It settles a node that is free.
const GRAVITY: f64 = 0.05;

/// How an edge would like to run.
#[derive(Clone, Copy)]
pub enum Heading {
    /// One row straight up, from its start to its end.
    Up,
    Down,
    /// One column to the right.
    Right,
    /// To the right, or nearly as well to the left or upward.
    Onward,
    /// One column to either side.
    Across,
    /// Just not far.
    Any,
}

/// What is asked of a layout.
pub struct Plan {
    /// The rules that every layout meets.
    pub rows: Rows,
    /// For each edge, with how much it matters.
    pub headings: Vec<(Heading, f64)>,
    /// The steps of the grid from one column to the next.
    pub column: i32,
    /// The steps of the grid that each node takes in its row, with the gap beside it.
    pub spans: Vec<i32>,
    /// Whether each node stays in its row. Then the rows need not be evenly spaced.
    pub keeps_rows: bool,
    /// Whether the nodes have numbers, which should grow rightwards and upwards.
    pub is_numbered: bool,
    pub room: Room,
    /// Rows of nodes that play one role. They are centred, and the edges between them stay straight.
    pub twins: Vec<Vec<usize>>,
    /// The clusters of two worlds or more.
    pub clusters: Vec<Cluster>,
}

impl Plan {
    /// The steps of the grid that two neighbours in a row need between their centres.
    pub fn distance(&self, node: usize, other: usize) -> i32 {
        (self.spans[node] + self.spans[other] + 1) / 2
    }

    /// Whether the rules on rows hold, and no boxes overlap.
    pub fn allows(&self, places: &[Place]) -> bool {
        let are_apart = |node: usize, other: usize| {
            let (here, there) = (places[node], places[other]);
            here.1 != there.1 || (here.0 - there.0).abs() >= self.distance(node, other)
        };
        let has_room = |node: usize| (0..node).all(|other| are_apart(node, other));
        self.rows.hold(places) && (0..places.len()).all(has_room)
    }
}

/// The places of a picture's nodes and the courses of its edges, with the shapes that follow.
#[derive(Clone)]
pub struct Layout {
    pub places: Vec<Place>,
    pub links: Vec<Link>,
    pub frames: Vec<Rectangle>,
    pub traces: Vec<Trace>,
}

impl Layout {
    /// That of the nodes of `picture` at other places, and with other edges.
    pub fn new(picture: &Picture, places: Vec<Place>, links: Vec<Link>) -> Self {
        let frame = |(node, &place)| picture.frame_at(node, place);
        let frames: Vec<Rectangle> = places.iter().enumerate().map(frame).collect();
        let trace = |&link: &Link| picture.trace_between(link, frames[link.from], frames[link.to]);
        let traces = links.iter().map(trace).collect();
        Self { places, links, frames, traces }
    }

    /// The rectangle round all its boxes.
    pub fn extent(&self) -> Rectangle {
        self.frames.iter().copied().fold(self.frames[0], Rectangle::with)
    }
}

/// Rates the layouts of one picture.
#[derive(Clone, Copy)]
pub struct Judge<'p> {
    pub picture: &'p Picture,
    pub plan: &'p Plan,
}

impl<'p> Judge<'p> {
    /// The cost of all that can be told without the traces.
    pub fn form(self, layout: &Layout) -> f64 {
        let symmetry =
            if is_symmetric(layout) { SYMMETRY * layout.links.len() as f64 } else { 0.0 };
        let strangers = STRANGER * self.strangers(layout) as f64;
        let disorder = self.misreading(layout) + self.lopsidedness(layout) + self.rewiring(layout);
        self.courses(layout) + self.size(layout) + disorder + strangers - symmetry
    }

    fn rewiring(self, layout: &Layout) -> f64 {
        let is_listed =
            |cluster: &Cluster| cluster.is_wired_alike(&self.picture.links, &layout.links);
        if self.plan.clusters.iter().all(is_listed) { 0.0 } else { REWIRED }
    }

    fn lopsidedness(self, layout: &Layout) -> f64 {
        let axis = layout.places[self.picture.root.unwrap_or(0)].0;
        let mut steps = 0;
        for twins in &self.plan.twins {
            let mut offsets = Vec::from_iter(twins.iter().map(|&it| layout.places[it].0 - axis));
            offsets.sort_unstable();
            let with_images = offsets.iter().zip(offsets.iter().rev());
            steps += with_images.map(|(own, image)| (own + image).abs()).sum::<i32>() / 2;
        }
        LOPSIDED * f64::from(steps)
    }

    /// It is 0 if each edge runs just as it would like to.
    pub fn courses(self, layout: &Layout) -> f64 {
        let mut cost = 0.0;
        for (link, &(heading, weight)) in layout.links.iter().zip(&self.plan.headings) {
            let (from, to) = (layout.places[link.from], layout.places[link.to]);
            let right = f64::from(to.0 - from.0) / f64::from(self.plan.column);
            // Where the rows are kept, no layout differs from another in how far an edge rises.
            let up = match heading {
                Heading::Down if self.plan.keeps_rows => -1.0,
                _ if self.plan.keeps_rows => 1.0,
                _ => f64::from(to.1 - from.1),
            };
            cost += weight * deviation(heading, right, up);
            let length = right.abs().max(up.abs());
            cost += OVERLONG * (length - LONG).max(0.0).powi(2);
            if let Course::Bend(degrees) = link.course
                && degrees != 0
            {
                let bulge = BULGE * f64::from(degrees * degrees) * length;
                cost += (BEND + bulge) * self.stiffness(link);
            }
        }
        cost
    }

    fn stiffness(self, link: &Link) -> f64 {
        let has_twins = |node| self.plan.twins.iter().any(|twins| twins.contains(&node));
        match link.line {
            _ if has_twins(link.from) && has_twins(link.to) => BENT_MESH,
            Line::Dashed => BENT_ORDER,
            _ => 1.0,
        }
    }

    fn size(self, layout: &Layout) -> f64 {
        let extent = layout.extent();
        let columns = extent.width() / (f64::from(self.plan.column) * self.picture.unit.0);
        let width = COLUMN * columns + self.plan.room.cost(extent.width());
        if self.plan.keeps_rows {
            return width;
        }
        let rows = || layout.places.iter().map(|place| place.1);
        let bottom = rows().min().expect("there are nodes");
        let heights: i32 = rows().map(|row| row - bottom).sum();
        let top = rows().max().expect("there are nodes");
        let is_empty = |&row: &i32| rows().all(|other| other != row);
        let is_tall = extent.height() > extent.width();
        let empty = if is_tall { (bottom..top).filter(is_empty).count() } else { 0 };
        let height = ROW * extent.height() / self.picture.unit.1 + EMPTY_ROW * empty as f64;
        width + height + GRAVITY * f64::from(heights)
    }

    fn misreading(self, layout: &Layout) -> f64 {
        if !self.plan.is_numbered {
            return 0.0;
        }
        let mut cost = 0.0;
        for (node, later) in layout.places.iter().enumerate() {
            for earlier in &layout.places[..node] {
                if earlier.0 >= later.0 && earlier.1 >= later.1 {
                    cost += MISREAD;
                }
            }
        }
        cost
    }

    /// Each cluster with its ground.
    pub fn grounds(self, layout: &Layout) -> impl Iterator<Item = (&'p [usize], Rectangle)> {
        self.picture.clusters.iter().map(|cluster| {
            (cluster.as_slice(), ground(cluster.iter().map(|&node| layout.frames[node])))
        })
    }

    /// How often a node or another ground lies on the ground of a cluster.
    pub fn strangers(self, layout: &Layout) -> usize {
        let mut strangers = 0;
        for (number, (cluster, ground)) in self.grounds(layout).enumerate() {
            let nodes = layout.frames.iter().filter(|frame| frame.meets(ground));
            let earlier = self.grounds(layout).take(number).filter(|other| other.1.meets(ground));
            strangers += nodes.count() - cluster.len() + earlier.count();
        }
        strangers
    }
}

/// The cost of an edge that goes so many columns to the right and so many rows up.
fn deviation(heading: Heading, right: f64, up: f64) -> f64 {
    let across = right.abs();
    match heading {
        Heading::Down => deviation(Heading::Up, right, -up),
        Heading::Up if up <= 0.0 => 5.0 + across - up,
        // The cost of a slant grows faster than the slant, which centres a node under its branches.
        Heading::Up => across * (2.0 + across) + 1.5 * (up - 1.0),
        Heading::Right if right < 0.0 => 3.0 + deviation(Heading::Across, right, up),
        Heading::Right if up < 0.0 => 0.5 + deviation(Heading::Across, right, up),
        Heading::Right | Heading::Across => 3.0 * up.abs() + 2.0 * (across - 1.0).abs(),
        Heading::Onward => {
            let level = deviation(Heading::Across, right, up) + if right < 0.0 { 1.0 } else { 0.0 };
            let rising = deviation(Heading::Up, right, up) + 1.0;
            level.min(rising)
        }
        Heading::Any => across + up.abs(),
    }
}

/// Whether the picture is its own image in an upright mirror.
fn is_symmetric(Layout { places, links, .. }: &Layout) -> bool {
    let doubled_sum: i32 = places.iter().map(|place| 2 * place.0).sum();
    let count = places.len() as i32;
    if doubled_sum % count != 0 {
        return false;
    }
    let image = |node: usize| (doubled_sum / count - places[node].0, places[node].1);
    let has_image = |link: &Link| {
        let (from, to) = (image(link.from), image(link.to));
        links.iter().filter(|other| other.line == link.line).any(|other| {
            let ends = (places[other.from], places[other.to]);
            match (link.course, other.course) {
                (Course::Bend(own), Course::Bend(theirs)) if ends == (from, to) => own == -theirs,
                (own, theirs) => own == theirs && link.is_mutual && ends == (to, from),
            }
        })
    };
    links.iter().all(has_image)
}

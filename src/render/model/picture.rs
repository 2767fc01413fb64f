//! Boxes at the points of a grid, and the edges between them.

use super::curve::{Curve, Trace};
use super::notes::Notes;
use crate::render::scene::{Anchor, Line, Look, Point, Rectangle, Scene, Shape};
use crate::render::typography::{FONT_SIZE, LINE_HEIGHT, widest};

/// From one baseline to the next, in a box or a table.
pub const LEADING: f64 = 12.0;
/// Between the text of a box and its border, across and upwards.
pub const PADDING: Point = (5.0, 3.0);
const MARGIN: f64 = 3.0;
const LEAST_BOX_WIDTH: f64 = 28.0;
/// How far the ground of a cluster reaches past its worlds.
pub const GROUND_MARGIN: f64 = 5.0;
/// The room that an edge leaves round a box which it passes.
const CLEARANCE: f64 = 5.5;
/// An edge may touch its own boxes, but not go deeper into them than this.
const TOUCH: f64 = 0.4;
/// Past 1,024 pt, the arithmetic of TikZ overflows.
const LONGEST_BEND: f64 = 900.0;
/// The angles by which an edge may be bent, from the plainest on.
pub const BENDS: [i32; 9] = [0, 20, -20, 35, -35, 50, -50, 70, -70];

/// Rightwards and upwards, in steps of the grid.
pub type Place = (i32, i32);

#[derive(Clone)]
pub struct Node {
    /// Its name in TikZ, which is never users' text.
    pub name: String,
    pub look: Look,
    pub lines: Vec<String>,
    pub size: Point,
    pub at: Place,
}

impl Node {
    /// A box that just holds its text, at the origin.
    pub fn new(name: String, look: Look, lines: Vec<String>) -> Self {
        let width = (widest(&lines) + 2.0 * PADDING.0).max(LEAST_BOX_WIDTH);
        let size = (width, Self::height(lines.len()));
        Self { name, look, lines, size, at: (0, 0) }
    }

    /// The height that so many lines need.
    pub fn height(lines: usize) -> f64 {
        LEADING * lines as f64 + 2.0 * PADDING.1
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Course {
    /// To the left, in degrees.
    Bend(i32),
    /// With its direction, in degrees.
    Loop(i32),
    /// Round all boxes, by corners that are in the units of the grid.
    Detour([Point; 3]),
}

pub const STRAIGHT: Course = Course::Bend(0);

#[derive(Clone, Copy, PartialEq)]
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub line: Line,
    /// It has an arrow at each end.
    pub is_mutual: bool,
    pub course: Course,
}

impl Link {
    /// A straight arrow.
    pub fn new(from: usize, to: usize, line: Line) -> Self {
        Self { from, to, line, is_mutual: false, course: STRAIGHT }
    }

    pub fn touches(self, node: usize) -> bool {
        node == self.from || node == self.to
    }

    /// Makes it bend to the other side, as in a mirror.
    pub fn flip(&mut self) {
        if let Course::Bend(degrees) = &mut self.course {
            *degrees = -*degrees;
        }
    }

    /// Whether it runs through the box of `node`, or too close by it.
    pub fn hits(self, trace: &Trace, node: usize, frame: Rectangle) -> bool {
        trace.enters(frame.grown(if self.touches(node) { -TOUCH } else { CLEARANCE }))
    }

    /// Whether TikZ cannot work out its course.
    pub fn is_too_long(self, trace: &Trace) -> bool {
        let is_bent = matches!(self.course, Course::Bend(degrees) if degrees != 0);
        is_bent && trace.bounds.width() + trace.bounds.height() > LONGEST_BEND
    }
}

/// All lengths are those for type of [`FONT_SIZE`]. Smaller type shrinks the whole picture.
#[derive(Clone)]
pub struct Picture {
    pub nodes: Vec<Node>,
    pub links: Vec<Link>,
    /// The nodes on each grey ground.
    pub clusters: Vec<Vec<usize>>,
    pub root: Option<usize>,
    /// The lengths of one step of the grid.
    pub unit: Point,
    pub type_size: f64,
    pub notes: Notes,
}

impl Picture {
    pub fn new(nodes: Vec<Node>, unit: Point) -> Self {
        Self {
            nodes,
            links: Vec::new(),
            clusters: Vec::new(),
            root: None,
            unit,
            type_size: FONT_SIZE,
            notes: Notes::default(),
        }
    }

    /// By how much its type shrinks it.
    pub fn scale(&self) -> f64 {
        self.type_size / FONT_SIZE
    }

    fn point(&self, (x, y): Point) -> Point {
        (x * self.unit.0, -y * self.unit.1)
    }

    /// The box of a node, if it stood at `place`.
    pub fn frame_at(&self, node: usize, place: Place) -> Rectangle {
        Rectangle::centred(self.point((place.0.into(), place.1.into())), self.nodes[node].size)
    }

    pub fn frame(&self, node: usize) -> Rectangle {
        self.frame_at(node, self.nodes[node].at)
    }

    fn curve(&self, link: Link, from: Rectangle, to: Rectangle) -> Curve {
        match link.course {
            Course::Bend(degrees) => Curve::bent(from, to, degrees),
            Course::Loop(degrees) => Curve::round(from, degrees),
            Course::Detour(corners) => Curve::through(from, &corners.map(|it| self.point(it)), to),
        }
    }

    /// The way of an edge, if it joined these boxes.
    pub fn trace_between(&self, link: Link, from: Rectangle, to: Rectangle) -> Trace {
        match link.course {
            STRAIGHT => Trace::straight(from, to),
            course => self.curve(link, from, to).trace(matches!(course, Course::Detour(_))),
        }
    }

    pub fn trace(&self, link: Link) -> Trace {
        self.trace_between(link, self.frame(link.from), self.frame(link.to))
    }

    pub fn traces(&self) -> Vec<Trace> {
        self.links.iter().map(|&link| self.trace(link)).collect()
    }

    /// How many of `others` an edge crosses or crowds, or `None` if it cannot take its course.
    pub fn hindrance(&self, link: Link, others: &[Trace]) -> Option<usize> {
        let trace = self.trace(link);
        let hits = |node: usize| link.hits(&trace, node, self.frame(node));
        if link.is_too_long(&trace) || (0..self.nodes.len()).any(hits) {
            return None;
        }
        Some(others.iter().filter(|other| trace.crosses(other) || trace.crowds(other)).count())
    }

    /// The pairs of edges that cross or crowd, or `None` if an edge cannot take its course.
    pub fn flaws(&self) -> Option<usize> {
        let traces = self.traces();
        let hindrance = |(position, &link)| self.hindrance(link, &traces[..position]);
        self.links.iter().enumerate().map(hindrance).sum()
    }

    /// Gives an edge the first of `courses` that passes the boxes and crosses the fewest `others`.
    pub fn route(
        &self,
        link: Link,
        courses: impl IntoIterator<Item = Course>,
        others: &[Trace],
    ) -> Option<Link> {
        let links = courses.into_iter().map(|course| Link { course, ..link });
        let rated = links.filter_map(|link| Some((self.hindrance(link, others)?, link)));
        rated.min_by_key(|&(hindrance, _)| hindrance).map(|(_, link)| link)
    }

    /// The boxes and the edges, without the notes.
    pub fn drawing(&self) -> Scene {
        let mut scene = Scene::default();
        for cluster in &self.clusters {
            let ground = ground(cluster.iter().map(|&node| self.frame(node)));
            scene.shapes.push(Shape::Cluster(ground));
        }
        for (position, Node { look, lines, .. }) in self.nodes.iter().enumerate() {
            let frame = self.frame(position);
            scene.shapes.push(Shape::Box(frame, *look));
            if self.root == Some(position) {
                scene.shapes.push(Shape::Root(frame.grown(-1.8)));
            }
            let (x, middle) = frame.centre();
            let mut top = middle - LEADING * lines.len() as f64 / 2.0;
            for line in lines {
                write_line(&mut scene, line, (x, top), Anchor::Middle);
                top += LEADING;
            }
        }
        let mut marks = Vec::new();
        for &link in &self.links {
            let curve = self.curve(link, self.frame(link.from), self.frame(link.to));
            if link.line == Line::Open {
                marks.push(curve.middle());
            }
            let Link { line, is_mutual, .. } = link;
            scene.shapes.push(Shape::Arrow { points: curve.0, line, is_mutual });
        }
        for (x, y) in marks {
            let blank = Rectangle::centred((x, y), (0.7 * FONT_SIZE, FONT_SIZE));
            scene.shapes.push(Shape::Box(blank, Look::Blank));
            write_line(&mut scene, "«?»", (x, y - LEADING / 2.0), Anchor::Middle);
        }
        scene
    }

    pub fn scene(&self) -> Scene {
        let mut scene = self.drawing();
        self.notes.set_below(&mut scene);
        scene.margin = MARGIN;
        scene.scale = self.scale();
        scene
    }
}

/// The grey ground under the boxes of a cluster.
pub fn ground(frames: impl Iterator<Item = Rectangle>) -> Rectangle {
    frames.reduce(Rectangle::with).expect("a cluster has worlds").grown(GROUND_MARGIN)
}

/// Writes one line of the height [`LEADING`], from `top` downwards.
pub fn write_line(scene: &mut Scene, line: &str, (x, top): Point, anchor: Anchor) {
    scene.write(&[line.into()], x, top - (LINE_HEIGHT - LEADING) / 2.0, anchor);
}

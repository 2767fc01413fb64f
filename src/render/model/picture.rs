//! Boxes at the points of a grid, and the edges between them.

use super::curve::{Curve, Trace};
use crate::render::scene::{Point, Rectangle, Scene, Shape};
use crate::render::typography::{LINE_HEIGHT, widest};

const PADDING: f64 = 5.0;
/// The room that an edge leaves round a box which it passes.
const CLEARANCE: f64 = 4.0;
/// Past 1,024 pt, the arithmetic of TikZ overflows.
const LONGEST_BEND: f64 = 900.0;
pub const BENDS: [i32; 9] = [0, 20, -20, 35, -35, 55, -55, 80, -80];

/// Rightwards and upwards. Two boxes are two units apart or more.
pub type Place = (i32, i32);

#[derive(Clone)]
pub struct Node {
    pub name: String,
    /// The name of its look.
    pub class: &'static str,
    pub lines: Vec<String>,
    pub size: Point,
    pub at: Place,
}

impl Node {
    pub fn new(name: String, class: &'static str, lines: Vec<String>, at: Place) -> Self {
        let height = LINE_HEIGHT * lines.len() as f64 + 1.5 * PADDING;
        Self { size: ((widest(&lines) + 2.0 * PADDING).max(28.0), height), name, class, lines, at }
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

#[derive(Clone, Copy)]
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub is_le: bool,
    /// It has an arrow at each end.
    pub is_mutual: bool,
    pub course: Course,
}

#[derive(Clone, Default)]
pub struct Picture {
    pub nodes: Vec<Node>,
    pub links: Vec<Link>,
    /// The first and the last node of each. They stand in a row.
    pub clusters: Vec<(usize, usize)>,
    pub root: Option<usize>,
    /// The lengths of one step of the grid.
    pub unit: Point,
    pub legend: Vec<String>,
}

impl Picture {
    fn point(&self, (x, y): Point) -> Point {
        (x * self.unit.0, -y * self.unit.1)
    }

    pub fn frame(&self, node: usize) -> Rectangle {
        let Node { at, size, .. } = self.nodes[node];
        let (x, y) = self.point((at.0.into(), at.1.into()));
        Rectangle::round([-0.5, 0.5].map(|side| (x + side * size.0, y + side * size.1)))
    }

    fn curve(&self, link: Link) -> Curve {
        let (from, to) = (self.frame(link.from), self.frame(link.to));
        match link.course {
            Course::Bend(degrees) => Curve::bent(from, to, degrees.into()),
            Course::Loop(degrees) => Curve::round(from, degrees),
            Course::Detour(corners) => Curve::through(from, &corners.map(|it| self.point(it)), to),
        }
    }

    pub fn trace(&self, link: Link) -> Trace {
        let is_straight = matches!(link.course, Course::Bend(0) | Course::Detour(_));
        self.curve(link).trace(if is_straight { 1 } else { 8 })
    }

    /// Whether an edge runs through a box, or is too long to be bent.
    pub fn is_blocked(&self, link: Link, trace: &Trace) -> bool {
        let span = Rectangle::round([link.from, link.to].map(|node| self.frame(node).centre()));
        if matches!(link.course, Course::Bend(degrees) if degrees != 0)
            && span.width().hypot(span.height()) > LONGEST_BEND
        {
            return true;
        }
        let room =
            |node: usize| if node == link.from || node == link.to { -0.4 } else { CLEARANCE };
        (0..self.nodes.len()).any(|node| trace.enters(self.frame(node).grown(room(node))))
    }

    /// Gives an edge the first of `courses` that passes the boxes and crosses the fewest `others`.
    pub fn route(
        &self,
        link: Link,
        courses: impl Iterator<Item = Course>,
        others: &[Trace],
    ) -> Option<Link> {
        let hindrance = |course: Course| {
            let link = Link { course, ..link };
            let trace = Some(self.trace(link)).filter(|trace| !self.is_blocked(link, trace))?;
            Some((others.iter().filter(|it| trace.crosses(it) || trace.crowds(it)).count(), link))
        };
        courses.filter_map(hindrance).min_by_key(|found| found.0).map(|found| found.1)
    }

    pub fn scene(&self) -> Scene {
        let mut scene = Scene::default();
        for &(first, last) in &self.clusters {
            let ground = Rectangle { right: self.frame(last).right, ..self.frame(first) };
            scene.shapes.push(Shape::Cluster(ground.grown(PADDING)));
        }
        for (position, Node { class, lines, .. }) in self.nodes.iter().enumerate() {
            let frame = self.frame(position);
            scene.shapes.push(Shape::Box(frame, class));
            scene
                .shapes
                .extend((Some(position) == self.root).then(|| Shape::Root(frame.grown(-2.0))));
            let (x, y) = frame.centre();
            scene.write(lines, x, y - LINE_HEIGHT * lines.len() as f64 / 2.0, true);
        }
        scene.shapes.extend(self.links.iter().map(|&link| Shape::Arrow {
            points: self.curve(link).0,
            dashed: link.is_le,
            is_mutual: link.is_mutual,
        }));
        let bounds = scene.bounds();
        scene.write(&self.legend, bounds.left + PADDING, bounds.bottom, false);
        scene
    }
}

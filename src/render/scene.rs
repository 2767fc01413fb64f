//! A figure as shapes with coordinates. Lengths are points, and y grows downwards.

use super::typography::{FONT_SIZE, LINE_HEIGHT, width};

const MARGIN: f64 = 8.0;

pub type Point = (f64, f64);

#[derive(Clone, Copy, Default)]
pub struct Rectangle {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rectangle {
    pub fn grown(self, by: f64) -> Self {
        Self {
            left: self.left - by,
            top: self.top - by,
            right: self.right + by,
            bottom: self.bottom + by,
        }
    }

    /// The smallest one that holds the points.
    pub fn round(points: impl IntoIterator<Item = Point>) -> Self {
        let nothing = Self { left: f64::MAX, top: f64::MAX, right: f64::MIN, bottom: f64::MIN };
        points.into_iter().fold(nothing, |all, point| all.with(Self::between(point, point)))
    }

    pub fn centred((x, y): Point, (width, height): Point) -> Self {
        let (across, up) = (width / 2.0, height / 2.0);
        Self { left: x - across, top: y - up, right: x + across, bottom: y + up }
    }

    pub fn between(a: Point, b: Point) -> Self {
        let (left, right) = if a.0 < b.0 { (a.0, b.0) } else { (b.0, a.0) };
        let (top, bottom) = if a.1 < b.1 { (a.1, b.1) } else { (b.1, a.1) };
        Self { left, top, right, bottom }
    }

    /// The smallest one that holds both.
    pub fn with(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// Two opposite corners.
    pub fn corners(self) -> [Point; 2] {
        [(self.left, self.top), (self.right, self.bottom)]
    }

    pub fn meets(self, other: Self) -> bool {
        self.left <= other.right
            && other.left <= self.right
            && self.top <= other.bottom
            && other.top <= self.bottom
    }

    pub fn width(self) -> f64 {
        self.right - self.left
    }

    pub fn height(self) -> f64 {
        self.bottom - self.top
    }

    pub fn centre(self) -> Point {
        ((self.left + self.right) / 2.0, (self.top + self.bottom) / 2.0)
    }
}

/// What a box stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Look {
    World,
    Fallible,
    /// A logic that proves the formula, one that does not, and one of which it is unknown.
    Proves,
    Refutes,
    Open,
    Principle,
    /// It only hides what is behind a mark.
    Blank,
}

impl Look {
    /// Its class in SVG, and its style in TikZ.
    pub fn name(self) -> &'static str {
        match self {
            Self::World | Self::Fallible => "world",
            Self::Proves => "proves",
            Self::Refutes => "refutes",
            Self::Open => "open",
            Self::Principle => "principle",
            Self::Blank => "blank",
        }
    }
}

/// How an arrow is drawn.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Line {
    /// R, or a step in an order.
    Solid,
    /// ≤.
    Dashed,
    /// An open question: dotted, with a question mark.
    Open,
}

/// Which point of a text its place gives.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

impl Anchor {
    /// Where `text` starts, if it is anchored at `x`.
    pub fn left(self, x: f64, text: &str) -> f64 {
        match self {
            Self::Start => x,
            Self::Middle => x - width(text) / 2.0,
            Self::End => x - width(text),
        }
    }
}

pub enum Shape {
    Box(Rectangle, Look),
    /// The second border of the root.
    Root(Rectangle),
    Cluster(Rectangle),
    /// The light ground of a principal formula.
    Shade(Rectangle),
    /// An inference line, or a rule of a table.
    Bar(Point, Point),
    /// A start point, then three points for each cubic curve.
    Arrow {
        points: Vec<Point>,
        line: Line,
        is_mutual: bool,
    },
    /// `at` is on the baseline.
    Text {
        at: Point,
        text: String,
        anchor: Anchor,
    },
}

pub struct Scene {
    pub shapes: Vec<Shape>,
    /// The white space round them.
    pub margin: f64,
    /// The factor by which the whole figure is shown, margin and all.
    pub scale: f64,
}

impl Default for Scene {
    fn default() -> Self {
        Self { shapes: Vec::new(), margin: MARGIN, scale: 1.0 }
    }
}

impl Scene {
    /// Adds lines of text, from `top` downwards.
    pub fn write(&mut self, lines: &[String], x: f64, top: f64, anchor: Anchor) {
        for (position, line) in lines.iter().enumerate() {
            let baseline = top + LINE_HEIGHT * (position as f64 + 0.5) + 0.33 * FONT_SIZE;
            self.shapes.push(Shape::Text { at: (x, baseline), text: line.clone(), anchor });
        }
    }

    /// A rectangle round everything, with a margin.
    pub fn bounds(&self) -> Rectangle {
        self.extent().grown(self.margin)
    }

    /// The smallest rectangle round everything.
    pub fn extent(&self) -> Rectangle {
        if self.shapes.is_empty() {
            return Rectangle::default();
        }
        let corners = |shape: &Shape| match shape {
            Shape::Box(frame, _)
            | Shape::Root(frame)
            | Shape::Cluster(frame)
            | Shape::Shade(frame) => frame.corners().into(),
            Shape::Bar(from, to) => vec![*from, *to],
            Shape::Arrow { points, .. } => points.clone(),
            Shape::Text { at: (x, y), text, anchor } => {
                let left = anchor.left(*x, text);
                vec![(left, y - FONT_SIZE), (left + width(text), y + FONT_SIZE / 3.0)]
            }
        };
        Rectangle::round(self.shapes.iter().flat_map(corners))
    }
}

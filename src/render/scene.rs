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
        points.into_iter().fold(nothing, |all, (x, y)| Self {
            left: all.left.min(x),
            top: all.top.min(y),
            right: all.right.max(x),
            bottom: all.bottom.max(y),
        })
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

pub enum Shape {
    /// A world or a logic, with the name of its look.
    Box(Rectangle, &'static str),
    /// The second border of the root.
    Root(Rectangle),
    Cluster(Rectangle),
    /// An inference line.
    Bar(Point, Point),
    /// A start point, then three points for each cubic curve.
    Arrow {
        points: Vec<Point>,
        dashed: bool,
        is_mutual: bool,
    },
    /// `at` is on the baseline, at the centre or the start of the text.
    Text {
        at: Point,
        text: String,
        centred: bool,
    },
}

#[derive(Default)]
pub struct Scene {
    pub shapes: Vec<Shape>,
}

impl Scene {
    /// Adds lines of text, from `top` downwards.
    pub fn write(&mut self, lines: &[String], x: f64, top: f64, centred: bool) {
        for (position, line) in lines.iter().enumerate() {
            let baseline = top + LINE_HEIGHT * (position as f64 + 0.5) + 0.33 * FONT_SIZE;
            self.shapes.push(Shape::Text { at: (x, baseline), text: line.clone(), centred });
        }
    }

    /// A rectangle round everything, with a margin.
    pub fn bounds(&self) -> Rectangle {
        let corners = |shape: &Shape| match shape {
            Shape::Box(frame, _) | Shape::Root(frame) | Shape::Cluster(frame) => {
                vec![(frame.left, frame.top), (frame.right, frame.bottom)]
            }
            Shape::Bar(from, to) => vec![*from, *to],
            Shape::Arrow { points, .. } => points.clone(),
            Shape::Text { at: (x, y), text, centred } => {
                let left = if *centred { x - width(text) / 2.0 } else { *x };
                vec![(left, y - FONT_SIZE), (left + width(text), y + FONT_SIZE / 3.0)]
            }
        };
        Rectangle::round(self.shapes.iter().flat_map(corners)).grown(MARGIN)
    }
}

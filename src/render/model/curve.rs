//! The geometry of an edge. A bent one takes the course that TikZ gives it.

use crate::render::scene::{Point, Rectangle};

/// How far TikZ puts a control point, as a share of the distance between the ends.
const LOOSENESS: f64 = 0.3915;
/// How far from its box a loop has its control points.
pub const LOOP_REACH: f64 = 17.0;
/// The angle between a loop's direction and that in which it leaves, in degrees.
pub const LOOP_OPENING: i32 = 18;
/// How far the ends of a loop are from the middle of a side, or from a corner.
const LOOP_HALF_WIDTH: f64 = 4.0;
const LOOP_FROM_CORNER: f64 = 5.0;
/// The most straight lines that stand for one curve.
const MOST_PARTS: usize = 5;
/// Ends that are nearer than this have arrowheads that touch.
const HEAD_ROOM: f64 = 6.0;
/// Two edges may fan out from nearer than that.
const TAIL_ROOM: f64 = 3.0;
/// A curve can choose where it ends, so it should keep this far from the ends of other edges.
const ELBOW_ROOM: f64 = 11.0;

/// A start point, then three points for each cubic curve.
pub struct Curve(pub Vec<Point>);

fn way(from: Point, to: Point) -> Point {
    (to.0 - from.0, to.1 - from.1)
}

fn along(from: Point, way: Point, share: f64) -> Point {
    (from.0 + share * way.0, from.1 + share * way.1)
}

/// Against the clock, as seen on the page.
fn turned(way: Point, degrees: i32) -> Point {
    if degrees == 0 {
        return way;
    }
    let (sine, cosine) = f64::from(degrees).to_radians().sin_cos();
    (way.0 * cosine + way.1 * sine, way.1 * cosine - way.0 * sine)
}

/// Where a ray from the centre of `frame` leaves it.
fn border(frame: Rectangle, way: Point) -> Point {
    let share = (frame.width() / way.0.abs()).min(frame.height() / way.1.abs());
    along(frame.centre(), way, share / 2.0)
}

/// The angles at which the centre of a box sees the start and the end of a loop. The loop sits on a
/// side or a corner, by its direction, and has the same shape on a box of any size.
pub fn loop_ends(frame: Rectangle, degrees: i32) -> [i32; 2] {
    let (x, y) = (frame.width() / 2.0, frame.height() / 2.0);
    // The work is done for the right side or the upper right corner, and then turned.
    let (x, y) = if degrees / 90 % 2 == 0 { (x, y) } else { (y, x) };
    let ends = if degrees % 90 == 0 {
        [(x, LOOP_HALF_WIDTH), (x, -LOOP_HALF_WIDTH)]
    } else {
        [(x - LOOP_FROM_CORNER, y), (x, y - LOOP_FROM_CORNER)]
    };
    ends.map(|(x, y)| degrees / 90 * 90 + y.atan2(x).to_degrees().round() as i32)
}

/// The point of a cubic curve at the time `t`, which runs from 0 to 1.
fn point_at(cubic: &[Point], t: f64) -> Point {
    let s = 1.0 - t;
    let (a, b, c, d) = (s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t);
    (
        a * cubic[0].0 + b * cubic[1].0 + c * cubic[2].0 + d * cubic[3].0,
        a * cubic[0].1 + b * cubic[1].1 + c * cubic[2].1 + d * cubic[3].1,
    )
}

impl Curve {
    /// It leaves `from` by `degrees` to the left of the straight way.
    pub fn bent(from: Rectangle, to: Rectangle, degrees: i32) -> Self {
        let start = border(from, turned(way(from.centre(), to.centre()), degrees));
        let end = border(to, turned(way(to.centre(), from.centre()), -degrees));
        let first = along(start, turned(way(start, end), degrees), LOOSENESS);
        let second = along(end, turned(way(end, start), -degrees), LOOSENESS);
        Self(vec![start, first, second, end])
    }

    /// A loop in the direction `degrees`, where 0 is to the right and 90 is upward.
    pub fn round(frame: Rectangle, degrees: i32) -> Self {
        let out = turned((1.0, 0.0), degrees + LOOP_OPENING);
        let back = turned((1.0, 0.0), degrees - LOOP_OPENING);
        let [start, end] =
            loop_ends(frame, degrees).map(|it| border(frame, turned((1.0, 0.0), it)));
        Self(vec![start, along(start, out, LOOP_REACH), along(end, back, LOOP_REACH), end])
    }

    /// Straight lines through one corner or more.
    pub fn through(from: Rectangle, corners: &[Point], to: Rectangle) -> Self {
        let mut last = border(from, way(from.centre(), corners[0]));
        let end = border(to, way(to.centre(), corners[corners.len() - 1]));
        let mut points = vec![last];
        for &stop in corners.iter().chain(&[end]) {
            let line = way(last, stop);
            points.extend([along(last, line, 1.0 / 3.0), along(last, line, 2.0 / 3.0), stop]);
            last = stop;
        }
        Self(points)
    }

    /// The middle of its first cubic curve.
    pub fn middle(&self) -> Point {
        point_at(&self.0[..4], 0.5)
    }

    /// The curve as straight lines. `is_straight` says that each of its cubic curves is one.
    pub fn trace(&self, is_straight: bool) -> Trace {
        let parts = if is_straight { 1 } else { MOST_PARTS };
        let hull = Rectangle::round(self.0.iter().copied());
        let mut trace = Trace { hull, ..Trace::at(self.0[0]) };
        for cubic in self.0.windows(4).step_by(3) {
            for part in 1..=parts {
                trace.extend(point_at(cubic, part as f64 / parts as f64));
            }
        }
        trace
    }
}

/// A curve as a few straight lines. The search for a layout makes and compares millions of them, so it
/// is a plain value, and each test looks at the bounds first.
#[derive(Clone, Copy)]
pub struct Trace {
    points: [Point; MOST_PARTS + 1],
    lines: usize,
    pub bounds: Rectangle,
    /// Round the curve's control points. TikZ gives a curve so much room.
    pub hull: Rectangle,
}

/// Its sign tells on which side of the line from `a` to `b` the point lies.
fn side(a: Point, b: Point, point: Point) -> f64 {
    (b.0 - a.0) * (point.1 - a.1) - (b.1 - a.1) * (point.0 - a.0)
}

impl Trace {
    fn at(start: Point) -> Self {
        let bounds = Rectangle::between(start, start);
        Self { points: [start; MOST_PARTS + 1], lines: 0, bounds, hull: bounds }
    }

    fn extend(&mut self, point: Point) {
        self.lines += 1;
        self.points[self.lines] = point;
        self.bounds = self.bounds.with(Rectangle::between(point, point));
    }

    /// The straight way between two boxes.
    pub fn straight(from: Rectangle, to: Rectangle) -> Self {
        let mut trace = Self::at(border(from, way(from.centre(), to.centre())));
        trace.extend(border(to, way(to.centre(), from.centre())));
        Self { hull: trace.bounds, ..trace }
    }

    pub fn crosses(&self, other: &Self) -> bool {
        if !self.bounds.meets(other.bounds) {
            return false;
        }
        for own in 0..self.lines {
            let (a, b) = (self.points[own], self.points[own + 1]);
            for theirs in 0..other.lines {
                let (c, d) = (other.points[theirs], other.points[theirs + 1]);
                if side(a, b, c) * side(a, b, d) <= 0.0
                    && side(c, d, a) * side(c, d, b) <= 0.0
                    && Rectangle::between(a, b).meets(Rectangle::between(c, d))
                {
                    return true;
                }
            }
        }
        false
    }

    pub fn enters(&self, frame: Rectangle) -> bool {
        if !self.bounds.meets(frame) {
            return false;
        }
        for line in 0..self.lines {
            let (a, b) = (self.points[line], self.points[line + 1]);
            // How far from the line the corners reach, measured as `side` does.
            let reach = (b.0 - a.0).abs() * frame.height() + (b.1 - a.1).abs() * frame.width();
            if side(a, b, frame.centre()).abs() <= reach / 2.0
                && Rectangle::between(a, b).meets(frame)
            {
                return true;
            }
        }
        false
    }

    /// The distance between the starts of the two, and the least one between any other two ends.
    fn gaps(&self, other: &Self) -> (f64, f64) {
        let gap = |a: Point, b: Point| (a.0 - b.0).abs().max((a.1 - b.1).abs());
        let (a, b) = (self.points[0], self.points[self.lines]);
        let (c, d) = (other.points[0], other.points[other.lines]);
        (gap(a, c), gap(a, d).min(gap(b, c)).min(gap(b, d)))
    }

    /// Whether an end of one is too near to an end of the other to tell their arrows apart.
    pub fn crowds(&self, other: &Self) -> bool {
        let (between_tails, at_heads) = self.gaps(other);
        between_tails < TAIL_ROOM || at_heads < HEAD_ROOM
    }

    /// Whether one of the two is a curve, and leaves the other little room at an end.
    pub fn jostles(&self, other: &Self) -> bool {
        if self.lines == 1 && other.lines == 1 {
            return false;
        }
        let (between_tails, at_heads) = self.gaps(other);
        between_tails.min(at_heads) < ELBOW_ROOM
    }

    /// Whether it goes up at its start and at its end, or down at both.
    pub fn is_monotone(&self) -> bool {
        let first = self.points[1].1 - self.points[0].1;
        let last = self.points[self.lines].1 - self.points[self.lines - 1].1;
        first * last > 0.0
    }
}

//! The geometry of an edge. A bent one takes the course that TikZ gives it.

use crate::render::scene::{Point, Rectangle};

/// How far TikZ puts a control point, as a share of the distance between the ends.
const LOOSENESS: f64 = 0.3915;
pub const LOOP_REACH: f64 = 20.0;
pub const LOOP_OPENING: i32 = 18;

/// A start point, then three points for each cubic curve.
pub struct Curve(pub Vec<Point>);

fn distance(a: Point, b: Point) -> f64 {
    (b.0 - a.0).hypot(b.1 - a.1)
}

/// In degrees, against the clock.
pub fn bearing(from: Point, to: Point) -> f64 {
    (from.1 - to.1).atan2(to.0 - from.0).to_degrees()
}

fn towards(from: Point, degrees: f64, length: f64) -> Point {
    let (sine, cosine) = degrees.to_radians().sin_cos();
    (from.0 + length * cosine, from.1 - length * sine)
}

fn border(frame: Rectangle, degrees: f64) -> Point {
    let (across, up) = towards((0.0, 0.0), degrees, 2.0);
    let length = (frame.width() / across.abs()).min(frame.height() / up.abs());
    towards(frame.centre(), degrees, length)
}

impl Curve {
    /// It leaves `from` by `degrees` to the left of the straight way.
    pub fn bent(from: Rectangle, to: Rectangle, degrees: f64) -> Self {
        let ends = |way: f64| (way + degrees, way + 180.0 - degrees);
        let (out, back) = ends(bearing(from.centre(), to.centre()));
        let (start, end) = (border(from, out), border(to, back));
        let ((out, back), reach) = (ends(bearing(start, end)), LOOSENESS * distance(start, end));
        Self(vec![start, towards(start, out, reach), towards(end, back, reach), end])
    }

    pub fn round(frame: Rectangle, degrees: i32) -> Self {
        let [out, back] = [degrees + LOOP_OPENING, degrees - LOOP_OPENING].map(f64::from);
        let (start, end) = (border(frame, out), border(frame, back));
        Self(vec![start, towards(start, out, LOOP_REACH), towards(end, back, LOOP_REACH), end])
    }

    /// Straight lines through one corner or more.
    pub fn through(from: Rectangle, corners: &[Point], to: Rectangle) -> Self {
        let end = |frame: Rectangle, corner: Point| border(frame, bearing(frame.centre(), corner));
        let mut points = vec![end(from, corners[0])];
        for &stop in corners.iter().chain(&[end(to, corners[corners.len() - 1])]) {
            let last = points[points.len() - 1];
            let at = |share: f64| {
                (last.0 + (stop.0 - last.0) * share, last.1 + (stop.1 - last.1) * share)
            };
            points.extend([at(1.0 / 3.0), at(2.0 / 3.0), stop]);
        }
        Self(points)
    }

    /// Points on it, with `parts` straight lines for each cubic curve.
    pub fn trace(&self, parts: u32) -> Trace {
        let at = |curve: &[Point], t: f64| {
            let s = 1.0 - t;
            let weights = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
            let add = |sum: Point, (point, weight): (&Point, f64)| {
                (sum.0 + weight * point.0, sum.1 + weight * point.1)
            };
            curve.iter().zip(weights).fold((0.0, 0.0), add)
        };
        let curves = self.0.windows(4).step_by(3);
        let later = curves.flat_map(|curve| {
            (1..=parts).map(move |part| at(curve, f64::from(part) / f64::from(parts)))
        });
        let points: Vec<Point> = [self.0[0]].into_iter().chain(later).collect();
        Trace { bounds: Rectangle::round(points.iter().copied()), points }
    }
}

/// A curve as a few straight lines.
#[derive(Clone)]
pub struct Trace {
    points: Vec<Point>,
    bounds: Rectangle,
}

fn side(line: &[Point], point: Point) -> f64 {
    (line[1].0 - line[0].0) * (point.1 - line[0].1)
        - (line[1].1 - line[0].1) * (point.0 - line[0].0)
}

impl Trace {
    pub fn crosses(&self, other: &Self) -> bool {
        let parts = |a: &[Point], b: &[Point]| side(a, b[0]) * side(a, b[1]) <= 0.0;
        let touch = |a: &[Point], b: &[Point]| {
            let frames = [a, b].map(|line| Rectangle::round(line.iter().copied()));
            parts(a, b) && parts(b, a) && frames[0].meets(frames[1])
        };
        self.bounds.meets(other.bounds)
            && self.points.windows(2).any(|a| other.points.windows(2).any(|b| touch(a, b)))
    }

    pub fn enters(&self, frame: Rectangle) -> bool {
        let Rectangle { left, top, right, bottom } = frame;
        let enters = |line: &[Point]| {
            let sides = [(left, top), (left, bottom), (right, top), (right, bottom)]
                .map(|it| side(line, it));
            Rectangle::round(line.iter().copied()).meets(frame)
                && sides.iter().any(|&it| it <= 0.0)
                && sides.iter().any(|&it| it >= 0.0)
        };
        self.bounds.meets(frame) && self.points.windows(2).any(enters)
    }

    /// Whether an end of one is too near to an end of the other to tell their arrows apart.
    pub fn crowds(&self, other: &Self) -> bool {
        let ends = |trace: &Self| [trace.points[0], trace.points[trace.points.len() - 1]];
        let is_near = |a: Point, b: Point| (a.0 - b.0).abs() < 5.0 && (a.1 - b.1).abs() < 5.0;
        ends(self).into_iter().any(|a| ends(other).into_iter().any(|b| is_near(a, b)))
    }
}

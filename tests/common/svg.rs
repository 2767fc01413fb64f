//! Measures a model's figure in SVG.

type Point = (f64, f64);

/// Lengths that differ by less are the same: the file has one decimal.
const TOLERANCE: f64 = 0.5;
/// An edge ends at most so far from its box.
const REACH: f64 = 1.0;

/// The lines of the elements of a class, each with the numbers that stand before the class.
fn elements<'s>(svg: &'s str, class: &str) -> Vec<(&'s str, Vec<f64>)> {
    let marker = format!(r#"class="{class}""#);
    let element = |line: &'s str| {
        let (before, _) = line.split_once(&marker)?;
        let words = before.split(|c: char| !matches!(c, '0'..='9' | '.' | '-'));
        Some((line, words.filter_map(|word| word.parse().ok()).collect()))
    };
    svg.lines().filter_map(element).collect()
}

#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub left: f64,
    pub top: f64,
    pub width: f64,
    pub height: f64,
}

impl Frame {
    fn all(svg: &str, class: &str) -> Vec<Self> {
        let frame =
            |(_, it): (_, Vec<f64>)| Self { left: it[0], top: it[1], width: it[2], height: it[3] };
        elements(svg, class).into_iter().map(frame).collect()
    }

    pub fn centre(self) -> Point {
        (self.left + self.width / 2.0, self.top + self.height / 2.0)
    }

    /// Whether the point lies inside it, once it has grown by `margin`.
    fn holds(self, (x, y): Point, margin: f64) -> bool {
        let (middle, centre) = self.centre();
        (x - middle).abs() < self.width / 2.0 + margin
            && (y - centre).abs() < self.height / 2.0 + margin
    }

    pub fn is_level_with(self, other: Self) -> bool {
        (self.centre().1 - other.centre().1).abs() < TOLERANCE
    }

    pub fn is_below(self, other: Self) -> bool {
        self.centre().1 > other.centre().1 + TOLERANCE
    }
}

struct Edge {
    points: Vec<Point>,
    is_le: bool,
    is_mutual: bool,
}

/// Points along the cubic curves of a path.
fn points(path: &[f64]) -> Vec<Point> {
    const PARTS: u32 = 40;
    let at = |curve: &[f64], t: f64| {
        let s = 1.0 - t;
        let weights = [s * s * s, 3.0 * t * s * s, 3.0 * t * t * s, t * t * t];
        let along =
            |axis: usize| (0..4).map(|point| weights[point] * curve[2 * point + axis]).sum();
        (along(0), along(1))
    };
    let times = || (0..=PARTS).map(|part| f64::from(part) / f64::from(PARTS));
    path.windows(8).step_by(6).flat_map(|curve| times().map(move |t| at(curve, t))).collect()
}

pub struct Geometry {
    pub worlds: Vec<Frame>,
    /// Of the whole figure, in points.
    pub width: f64,
    root: Option<Frame>,
    clusters: Vec<Frame>,
    edges: Vec<Edge>,
}

impl Geometry {
    pub fn of(svg: &str) -> Self {
        let mut edges = Vec::new();
        for class in ["r", "le"] {
            for (line, path) in elements(svg, class) {
                let is_mutual = line.contains("marker-start");
                edges.push(Edge { points: points(&path), is_le: class == "le", is_mutual });
            }
        }
        let width = svg.split_once(r#"width=""#).and_then(|(_, rest)| rest.split_once("pt"));
        Self {
            worlds: Frame::all(svg, "world"),
            width: width.and_then(|(number, _)| number.parse().ok()).expect("an SVG has a width"),
            root: Frame::all(svg, "root").pop(),
            clusters: Frame::all(svg, "cluster"),
            edges,
        }
    }

    fn covering(&self, point: Point) -> usize {
        self.worlds.iter().filter(|world| world.holds(point, -TOLERANCE)).count()
    }

    /// Whether no two worlds overlap, and no edge runs through one.
    pub fn is_clear(&self) -> bool {
        self.worlds.iter().all(|it| self.covering((it.left + 1.0, it.top + 1.0)) == 1)
            && self.edges.iter().flat_map(|edge| &edge.points).all(|&it| self.covering(it) == 0)
    }

    /// The pairs of edges that cross.
    pub fn crossings(&self) -> usize {
        let side = |a: &[Point], p: Point| {
            (a[1].0 - a[0].0) * (p.1 - a[0].1) - (a[1].1 - a[0].1) * (p.0 - a[0].0)
        };
        let parts = |a: &[Point], b: &[Point]| (side(a, b[0]) > 1e-9) != (side(a, b[1]) > 1e-9);
        let cross = |a: &Edge, b: &Edge| {
            a.points.windows(2).any(|a| b.points.windows(2).any(|b| parts(a, b) && parts(b, a)))
        };
        let edges = &self.edges;
        (0..edges.len()).map(|a| (0..a).filter(|&b| cross(&edges[a], &edges[b])).count()).sum()
    }

    /// The worlds that each edge of ≤ joins, and whether it has two heads.
    fn order(&self) -> impl Iterator<Item = (Frame, Frame, bool)> {
        let at = |point: Point| {
            *self.worlds.iter().find(|it| it.holds(point, REACH)).expect("an edge ends at a world")
        };
        let edges = self.edges.iter().filter(|edge| edge.is_le);
        edges.map(move |it| (at(it.points[0]), at(it.points[it.points.len() - 1]), it.is_mutual))
    }

    /// The edges of ≤ that have a head at their lower end.
    pub fn downward(&self) -> usize {
        let descends = |&(from, to, is_mutual): &(Frame, Frame, bool)| {
            to.is_below(from) || (is_mutual && from.is_below(to))
        };
        self.order().filter(descends).count()
    }

    /// The edges of ≤ that are level, though they have one head and lie in no cluster.
    pub fn level(&self) -> usize {
        let is_flat = |&(from, to, is_mutual): &(Frame, Frame, bool)| {
            let holds_both =
                |it: &Frame| it.holds(from.centre(), 0.0) && it.holds(to.centre(), 0.0);
            from.is_level_with(to) && !is_mutual && !self.clusters.iter().any(holds_both)
        };
        self.order().filter(is_flat).count()
    }

    pub fn has_root_at_bottom(&self) -> bool {
        self.root.is_some_and(|root| !self.worlds.iter().any(|world| world.is_below(root)))
    }

    /// Whether the worlds of each row have one height.
    pub fn has_even_rows(&self) -> bool {
        let matches = |a: &Frame, b: &Frame| !a.is_level_with(*b) || a.height == b.height;
        self.worlds.iter().all(|a| self.worlds.iter().all(|b| matches(a, b)))
    }
}

//! Measures a model's figure in SVG.

type Point = (f64, f64);

/// The numbers of each element that has `marker`.
fn numbers(svg: &str, marker: &str) -> Vec<Vec<f64>> {
    let of_line = |line: &str| {
        let words = line.split(|c: char| !matches!(c, '0'..='9' | '.' | '-'));
        words.filter_map(|word| word.parse().ok()).collect()
    };
    svg.lines()
        .filter_map(|line| line.split_once(marker))
        .map(|(before, _)| of_line(before))
        .collect()
}

pub struct Geometry {
    /// The left, the top, the width and the height of each.
    pub worlds: Vec<Vec<f64>>,
    edges: Vec<Vec<Point>>,
}

impl Geometry {
    pub fn of(svg: &str) -> Self {
        let at = |curve: &[f64], t: f64| {
            let weights = [
                (1.0 - t).powi(3),
                3.0 * t * (1.0 - t).powi(2),
                3.0 * t * t * (1.0 - t),
                t.powi(3),
            ];
            [0, 1]
                .map(|axis| (0..4).map(|point| weights[point] * curve[2 * point + axis]).sum())
                .into()
        };
        let points = |path: Vec<f64>| {
            let curves = path.windows(8).step_by(6);
            curves
                .flat_map(|curve| (0..=40).map(move |step| at(curve, f64::from(step) / 40.0)))
                .collect()
        };
        let paths =
            [r#"class="r""#, r#"class="le""#].into_iter().flat_map(|class| numbers(svg, class));
        Self { worlds: numbers(svg, r#"class="world""#), edges: paths.map(points).collect() }
    }

    fn covering(&self, (x, y): Point) -> usize {
        let within =
            |at: f64, start: f64, length: f64| start + 0.5 < at && at < start + length - 0.5;
        self.worlds.iter().filter(|it| within(x, it[0], it[2]) && within(y, it[1], it[3])).count()
    }

    /// Whether no two worlds overlap, and no edge runs through one.
    pub fn is_clear(&self) -> bool {
        self.worlds.iter().all(|it| self.covering((it[0] + 1.0, it[1] + 1.0)) == 1)
            && self.edges.iter().flatten().all(|&point| self.covering(point) == 0)
    }

    /// The pairs of edges that cross.
    pub fn crossings(&self) -> usize {
        let side = |a: &[Point], p: Point| {
            (a[1].0 - a[0].0) * (p.1 - a[0].1) - (a[1].1 - a[0].1) * (p.0 - a[0].0)
        };
        let parts = |a: &[Point], b: &[Point]| (side(a, b[0]) > 1e-9) != (side(a, b[1]) > 1e-9);
        let cross = |a: &[Point], b: &[Point]| {
            a.windows(2).any(|a| b.windows(2).any(|b| parts(a, b) && parts(b, a)))
        };
        let edges = &self.edges;
        (0..edges.len()).map(|a| (0..a).filter(|&b| cross(&edges[a], &edges[b])).count()).sum()
    }
}

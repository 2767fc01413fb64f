//! Tidies a small picture by seeded annealing. It moves clusters and layers and bends edges, so that
//! nothing crosses, R points to the right, ≤ points up, and the worlds can be read in their order.

use super::curve::Trace;
use super::picture::{BENDS, Course, Link, Picture, Place};
use crate::model::Layer;
use fastrand::Rng;

const MOST_WORLDS: usize = 24;
const MOST_LINKS: usize = 60;
const MOST_MOVES: usize = 20_000;
/// More runs are made only while something crosses.
const RUNS: [u64; 2] = [2, 6];
const HEAT: f64 = 14.0;

const BLOCKED: f64 = 1000.0;
const CROSSING: f64 = 100.0;
const CROWDING: f64 = 25.0;
const WRONG_WAY: f64 = 9.0;
const MISREAD: f64 = 3.0;

struct Arranger<'l> {
    picture: Picture,
    layers: &'l [Layer],
    /// The position of each world's layer.
    layer_of: Vec<usize>,
    clusters: Vec<&'l Vec<usize>>,
}

type State = (Vec<Place>, Vec<Link>);

pub fn arrange(picture: Picture, layers: &[Layer]) -> Picture {
    let size = picture.nodes.len();
    if size > MOST_WORLDS || !(1..=MOST_LINKS).contains(&picture.links.len()) {
        return picture;
    }
    let mut layer_of = vec![0; size];
    layers
        .iter()
        .enumerate()
        .for_each(|(number, it)| it.worlds().for_each(|x| layer_of[x] = number));
    let clusters = layers.iter().flat_map(|layer| &layer.clusters).map(|it| &it.0).collect();
    let mut arranger = Arranger { picture, layers, layer_of, clusters };
    let start = arranger.state();
    let mut best = (arranger.cost(f64::MAX), start.clone());
    for seed in 0..RUNS[1] {
        if seed >= RUNS[0] && (best.0.1 == 0 || size > MOST_WORLDS / 2) {
            break;
        }
        arranger.restore(&start);
        arranger.anneal(&mut Rng::with_seed(seed), (200 * size * size).min(MOST_MOVES), &mut best);
    }
    arranger.restore(&best.1);
    let mut picture = arranger.picture;
    if !picture.links.iter().any(|link| matches!(link.course, Course::Detour(_))) {
        let (x, y) = picture.nodes[picture.root.unwrap_or(0)].at;
        picture.nodes.iter_mut().for_each(|node| node.at = (node.at.0 - x, node.at.1 - y));
    }
    picture
}

impl Arranger<'_> {
    fn state(&self) -> State {
        (self.picture.nodes.iter().map(|node| node.at).collect(), self.picture.links.clone())
    }

    fn restore(&mut self, (places, links): &State) {
        self.picture.nodes.iter_mut().zip(places).for_each(|(node, &at)| node.at = at);
        self.picture.links.clone_from(links);
    }

    fn anneal(&mut self, random: &mut Rng, moves: usize, best: &mut ((f64, usize), State)) {
        for link in &mut self.picture.links {
            link.course =
                if let Course::Detour(_) = link.course { Course::Bend(0) } else { link.course };
        }
        let (mut now, mut before) = (self.cost(f64::MAX).0, self.state());
        for done in 0..moves {
            let heat = HEAT * (1.0 - done as f64 / moves as f64).powi(3);
            let bearable = now - heat * (1.0 - random.f64()).ln();
            self.change(random);
            let (cost, crossings) = self.cost(bearable);
            if cost > bearable {
                self.restore(&before);
                continue;
            }
            (now, before) = (cost, self.state());
            let is_blocked =
                |&link: &Link| self.picture.is_blocked(link, &self.picture.trace(link));
            if cost < best.0.0 && !self.picture.links.iter().any(is_blocked) {
                *best = ((cost, crossings), before.clone());
            }
        }
    }

    fn change(&mut self, random: &mut Rng) {
        let mut below = |count: usize| random.u32(..count as u32) as usize;
        let (cluster, other) =
            (self.clusters[below(self.clusters.len())], self.clusters[below(self.clusters.len())]);
        let (at, there) = (self.picture.nodes[cluster[0]].at, self.picture.nodes[other[0]].at);
        let (small, large) = (
            (below(3) as i32 - 1, below(3) as i32 - 1),
            (below(7) as i32 - 3, below(7) as i32 - 3),
        );
        let links = &mut self.picture.links;
        match below(12) {
            0 | 1 => {
                let link = below(links.len());
                links[link].course =
                    Course::Bend(if below(3) == 0 { 0 } else { BENDS[below(BENDS.len())] });
                self.shift(
                    |world, _| cluster.contains(&world),
                    if below(2) == 0 { small } else { (0, 0) },
                );
            }
            2 => {
                self.shift(|world, _| cluster.contains(&world), (there.0 - at.0, there.1 - at.1));
                self.shift(|world, _| other.contains(&world), (at.0 - there.0, at.1 - there.1));
            }
            3 => {
                let layer = &self.layers[self.layer_of[cluster[0]]];
                self.shift(|world, _| layer.worlds().any(|it| it == world), small);
            }
            4 => self.shift(|_, place| place.1 >= at.1, small),
            5 => self.shift(
                |world, _| cluster.contains(&world),
                (there.0 - at.0 + large.0, there.1 - at.1 + large.1),
            ),
            6 | 7 => self.shift(|world, _| cluster.contains(&world), large),
            _ => self.shift(|world, _| cluster.contains(&world), small),
        }
    }

    fn shift(&mut self, moves: impl Fn(usize, Place) -> bool, by: Place) {
        for (world, node) in self.picture.nodes.iter_mut().enumerate() {
            if moves(world, node.at) {
                node.at = (node.at.0 + by.0, node.at.1 + by.1);
            }
        }
    }

    /// The cost and the number of crossings. It may stop counting once it is past `most`.
    fn cost(&self, most: f64) -> (f64, usize) {
        let Picture { nodes, links, .. } = &self.picture;
        let mut cost: f64 = links.iter().map(|&link| self.link_cost(link)).sum();
        cost +=
            (0..nodes.len()).flat_map(|y| (0..y).map(move |x| self.pair_cost(x, y))).sum::<f64>();
        let (mut traces, mut crossings): (Vec<Trace>, usize) = Default::default();
        for &link in links {
            if cost > most {
                break;
            }
            let trace = self.picture.trace(link);
            let crossed = traces.iter().filter(|other| trace.crosses(other)).count();
            let crowded = traces.iter().filter(|other| trace.crowds(other)).count();
            cost += CROSSING * crossed as f64 + CROWDING * crowded as f64;
            cost += if self.picture.is_blocked(link, &trace) { BLOCKED } else { 0.0 };
            crossings += crossed;
            traces.push(trace);
        }
        (cost, crossings)
    }

    fn offset(&self, from: usize, to: usize) -> Place {
        let (from, to) = (self.picture.nodes[from].at, self.picture.nodes[to].at);
        (to.0 - from.0, to.1 - from.1)
    }

    fn level(&self, world: usize) -> usize {
        self.layers[self.layer_of[world]].level
    }

    fn link_cost(&self, Link { from, to, is_le, is_mutual, course }: Link) -> f64 {
        let (across, up) = self.offset(from, to);
        let (along, aside, weight) = match (is_le, self.level(from).cmp(&self.level(to))) {
            (false, _) => (if is_mutual { across.abs() } else { across }, up, 1.0),
            (true, std::cmp::Ordering::Less) => (up, across, 4.0),
            (true, std::cmp::Ordering::Equal) => (up, across, 0.4),
            (true, std::cmp::Ordering::Greater) => (-up, across, 1.0),
        };
        let wrong_way = weight * WRONG_WAY * f64::from((2 - along).clamp(0, 4)) / 2.0;
        let length = f64::from((along - 2).max(0).pow(2) + aside.pow(2)).powf(0.8)
            * if is_le { 0.6 } else { 1.0 };
        wrong_way
            + length
            + match course {
                Course::Bend(0) => 0.0,
                Course::Bend(degrees) => 4.0 + f64::from(degrees.abs()) / 15.0,
                _ => CROSSING,
            }
    }

    /// For two worlds, of which the first has the lower number.
    fn pair_cost(&self, first: usize, second: usize) -> f64 {
        let (across, up) = self.offset(first, second);
        let is_misread = match self.level(first).cmp(&self.level(second)) {
            _ if across.abs() < 2 && up.abs() < 2 => return f64::INFINITY,
            std::cmp::Ordering::Equal if self.layer_of[first] != self.layer_of[second] => {
                across < 0
            }
            std::cmp::Ordering::Equal => (across, -up) < (0, 0),
            std::cmp::Ordering::Less => up <= 0,
            std::cmp::Ordering::Greater => up >= 0,
        };
        if is_misread { MISREAD } else { 0.0 }
    }
}

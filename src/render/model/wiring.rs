//! The choice of edges for a cluster. Its worlds all reach each other, so any path through them
//! implies the rest of its edges. With 4, an edge to or from it may end at any of them, too.

use super::picture::{Link, Place, STRAIGHT};

pub struct Cluster {
    pub worlds: Vec<usize>,
    /// The positions of the edges that form its path: one fewer than it has worlds.
    pub path: Vec<usize>,
    /// Those of the edges that join it to other worlds, if any of its worlds would do as their end.
    pub outer: Vec<usize>,
}

impl Cluster {
    /// Whether its edges join the same worlds in both lists.
    pub fn is_wired_alike(&self, links: &[Link], others: &[Link]) -> bool {
        let own = || self.path.iter().chain(&self.outer);
        let is_there = |link: Link| {
            own().any(|&other| others[other].touches(link.from) && others[other].touches(link.to))
        };
        own().all(|&position| is_there(links[position]))
    }

    /// Lays the path through the worlds from left to right, and gives each outer edge the nearest end.
    pub fn rewire(&self, places: &[Place], links: &mut [Link]) {
        let mut worlds = self.worlds.clone();
        worlds.sort_unstable_by_key(|&world| places[world]);
        for (&position, pair) in self.path.iter().zip(worlds.windows(2)) {
            join(&mut links[position], pair[0], pair[1]);
        }
        let nearest = |other: usize| {
            let (x, y) = places[other];
            let distance =
                |&&world: &&usize| (places[world].0 - x).abs() + (places[world].1 - y).abs();
            *worlds.iter().min_by_key(distance).expect("a cluster has worlds")
        };
        for &position in &self.outer {
            let Link { from, to, .. } = links[position];
            if worlds.contains(&from) {
                join(&mut links[position], nearest(to), to);
            } else {
                join(&mut links[position], from, nearest(from));
            }
        }
    }
}

/// An edge that gets other ends starts out straight.
fn join(link: &mut Link, from: usize, to: usize) {
    if (link.from, link.to) != (from, to) {
        *link = Link { from, to, course: STRAIGHT, ..*link };
    }
}

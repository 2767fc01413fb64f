//! Which node must stand above which: a system of difference constraints on the rows.

use super::picture::Place;

/// `to` stands at least `by` rows above `from`.
#[derive(Clone, Copy)]
pub struct Rise {
    pub from: usize,
    pub to: usize,
    pub by: i32,
}

impl Rise {
    /// `to` stands exactly `by` rows above `from`.
    pub fn exactly(from: usize, to: usize, by: i32) -> [Self; 2] {
        [Self { from, to, by }, Self { from: to, to: from, by: -by }]
    }
}

/// Rules that can all be met.
#[derive(Clone)]
pub struct Rows {
    rules: Vec<Rise>,
    /// The least solution that has no row below 0. Its columns mean nothing.
    lowest: Vec<Place>,
}

impl Rows {
    pub fn new(nodes: usize) -> Self {
        Self { rules: Vec::new(), lowest: vec![(0, 0); nodes] }
    }

    /// The lowest row that a node can have.
    pub fn lowest(&self, node: usize) -> i32 {
        self.lowest[node].1
    }

    /// Adds all of `rules`, or none if they contradict those that are there. It tells which.
    pub fn try_add(&mut self, rules: impl IntoIterator<Item = Rise>) -> bool {
        let known = self.rules.len();
        self.rules.extend(rules);
        let mut lowest = self.lowest.clone();
        // As in the algorithm of Bellman and Ford, a further round means a cycle that keeps rising.
        let is_met = (0..=lowest.len()).any(|_| !self.push(&mut lowest, true));
        if is_met {
            self.lowest = lowest;
        } else {
            self.rules.truncate(known);
        }
        is_met
    }

    pub fn hold(&self, places: &[Place]) -> bool {
        self.rules.iter().all(|rise| places[rise.to].1 >= places[rise.from].1 + rise.by)
    }

    /// Meets every rule, by moving nodes only upward or only downward.
    pub fn enforce(&self, places: &mut [Place], is_upward: bool) {
        while self.push(places, is_upward) {}
    }

    /// Mends each broken rule once, and tells whether there was one.
    fn push(&self, places: &mut [Place], is_upward: bool) -> bool {
        let mut has_moved = false;
        for &Rise { from, to, by } in &self.rules {
            let lack = places[from].1 + by - places[to].1;
            if lack <= 0 {
                continue;
            }
            has_moved = true;
            if is_upward {
                places[to].1 += lack;
            } else {
                places[from].1 -= lack;
            }
        }
        has_moved
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rise(from: usize, to: usize) -> Rise {
        Rise { from, to, by: 1 }
    }

    #[test]
    fn a_contradiction_is_refused_as_a_whole() {
        let mut rows = Rows::new(4);
        assert!(rows.try_add([rise(1, 2), rise(0, 1)]));
        assert!(!rows.try_add([rise(2, 3)].into_iter().chain(Rise::exactly(0, 2, 0))));
        assert_eq!([0, 1, 2, 3].map(|node| rows.lowest(node)), [0, 1, 2, 0]);
    }

    #[test]
    fn a_node_takes_along_those_that_depend_on_it() {
        let mut rows = Rows::new(3);
        assert!(rows.try_add([rise(0, 1)].into_iter().chain(Rise::exactly(1, 2, 0))));
        for (is_upward, expected) in [(true, [3, 4, 4]), (false, [0, 1, 1])] {
            let mut places = [(0, 3), (0, 1), (0, 1)];
            rows.enforce(&mut places, is_upward);
            assert_eq!(places.map(|place| place.1), expected);
        }
    }
}

//! The random changes that annealing tries. After each, the rules on rows hold and no boxes overlap.

use super::cost::{Layout, Plan};
use super::picture::{BENDS, Course, Link, Place, STRAIGHT};
use crate::render::scene::Line;
use fastrand::Rng;

pub struct Mover<'p> {
    plan: &'p Plan,
    random: Rng,
    /// For each node, the other end and the kind of each of its edges.
    neighbours: Vec<Vec<(usize, Line)>>,
    /// The nodes that the present change moves on purpose.
    chosen: Vec<usize>,
    /// All nodes, in the order in which [`Self::make_room`] last met them.
    order: Vec<usize>,
    /// Whether a cluster may get other edges than those which the text lists.
    pub rewires: bool,
}

impl<'p> Mover<'p> {
    pub fn new(plan: &'p Plan, links: &[Link], random: Rng) -> Self {
        let nodes = plan.spans.len();
        let mut neighbours = vec![Vec::new(); nodes];
        for link in links {
            neighbours[link.from].push((link.to, link.line));
            neighbours[link.to].push((link.from, link.line));
        }
        Self {
            plan,
            random,
            neighbours,
            chosen: Vec::new(),
            order: (0..nodes).collect(),
            rewires: false,
        }
    }

    /// How many times the heat a change may cost, by the rule of Metropolis.
    pub fn tolerance(&mut self) -> f64 {
        -(1.0 - self.random.f64()).ln()
    }

    /// It draws 32 bits, so that the numbers are the same on every machine.
    fn below(&mut self, count: usize) -> usize {
        self.random.u32(..count as u32) as usize
    }

    /// A step of at most `columns` to either side, and at most one row.
    fn step(&mut self, columns: i32) -> Place {
        let reach = columns * self.plan.column;
        let up = if self.plan.keeps_rows { 0 } else { self.random.i32(-1..=1) };
        (self.random.i32(-reach..=reach), up)
    }

    /// Changes the places and the courses, but not the shapes that follow from them.
    pub fn change(&mut self, layout: &mut Layout) {
        let node = self.below(layout.places.len());
        self.chosen.clear();
        self.chosen.push(node);
        match self.below(18) {
            0 | 1 => return self.bend(layout, node),
            2..=4 => {
                let step = self.step(1);
                self.shift(layout, step);
            }
            5..=7 => self.join_a_neighbour(layout, node),
            8 | 9 => self.swap(layout, node),
            10 | 11 => {
                self.choose_a_patch();
                let step = self.step(2);
                self.shift(layout, step);
            }
            12 => {
                self.choose_a_patch();
                self.join_a_neighbour(layout, node);
            }
            13 => {
                self.choose_a_patch();
                self.mirror(layout, node);
            }
            14 if !self.plan.twins.is_empty() => self.centre_twins(layout),
            14 | 15 => {
                self.choose_a_stratum(node);
                self.line_up(layout);
            }
            _ => self.shift_a_side(layout, node),
        }
        match self.below(8) {
            0 => self.bend(layout, node),
            1..=4 => self.straighten(layout),
            _ => {}
        }
        let is_upward = self.random.bool();
        self.plan.rows.enforce(&mut layout.places, is_upward);
        self.make_room(layout);
        for cluster in &self.plan.clusters {
            if self.rewires && self.random.u8(..4) > 0 {
                cluster.rewire(&layout.places, &mut layout.links);
            }
        }
    }

    fn shift(&self, layout: &mut Layout, (right, up): Place) {
        for &node in &self.chosen {
            layout.places[node].0 += right;
            if !self.plan.keeps_rows {
                layout.places[node].1 += up;
            }
        }
    }

    /// Gives one edge of `node` another course.
    fn bend(&mut self, layout: &mut Layout, node: usize) {
        let count = self.neighbours[node].len();
        let position = self.below(count.max(1));
        let course = Course::Bend(BENDS[self.below(BENDS.len())]);
        if let Some(link) = layout.links.iter_mut().filter(|link| link.touches(node)).nth(position)
        {
            link.course = course;
        }
    }

    /// Straightens the edges between the chosen nodes and the others.
    fn straighten(&self, layout: &mut Layout) {
        for link in &mut layout.links {
            if self.chosen.contains(&link.from) != self.chosen.contains(&link.to) {
                link.course = STRAIGHT;
            }
        }
    }

    /// Shifts the chosen nodes so that `node` comes next to one of its neighbours.
    fn join_a_neighbour(&mut self, layout: &mut Layout, node: usize) {
        let other = match self.neighbours[node].len() {
            0 => self.below(layout.places.len()),
            count => {
                let position = self.below(count);
                self.neighbours[node][position].0
            }
        };
        let (here, there) = (layout.places[node], layout.places[other]);
        let aside = self.plan.column * self.random.i32(-1..=1);
        let up = self.random.i32(-1..=1);
        self.shift(layout, (there.0 + aside - here.0, there.1 + up - here.1));
    }

    fn swap(&mut self, layout: &mut Layout, node: usize) {
        let other = self.below(layout.places.len());
        let (here, there) = (layout.places[node], layout.places[other]);
        self.chosen.push(other);
        if self.plan.keeps_rows {
            layout.places[node].0 = there.0;
            layout.places[other].0 = here.0;
        } else {
            layout.places.swap(node, other);
        }
    }

    /// Adds to the chosen node some that are connected with it, as a rule by edges of one kind.
    fn choose_a_patch(&mut self) {
        let kind = [Some(Line::Solid), Some(Line::Dashed), None][self.below(3)];
        let size = 2 + self.below(self.order.len() / 2 + 1);
        let mut done = 0;
        while let Some(&node) = self.chosen.get(done) {
            for &(other, line) in &self.neighbours[node] {
                let is_taken = kind.is_none_or(|kind| kind == line) && self.random.u8(..4) > 0;
                if is_taken && self.chosen.len() < size && !self.chosen.contains(&other) {
                    self.chosen.push(other);
                }
            }
            done += 1;
        }
    }

    /// Chooses the cluster of `node`, or all that solid edges connect it with.
    fn choose_a_stratum(&mut self, node: usize) {
        let cluster = self.plan.clusters.iter().find(|it| it.worlds.contains(&node));
        if let Some(cluster) = cluster.filter(|_| self.random.bool()) {
            return self.chosen.clone_from(&cluster.worlds);
        }
        let mut done = 0;
        while let Some(&node) = self.chosen.get(done) {
            for &(other, line) in &self.neighbours[node] {
                if line == Line::Solid && !self.chosen.contains(&other) {
                    self.chosen.push(other);
                }
            }
            done += 1;
        }
    }

    /// Puts each chosen node in the mean column of those to which dashed edges join it, and then
    /// shifts them all a little.
    fn line_up(&mut self, layout: &mut Layout) {
        for &node in &self.chosen {
            let joined = || self.neighbours[node].iter().filter(|(_, line)| *line == Line::Dashed);
            let sum: i32 = joined().map(|&(other, _)| layout.places[other].0).sum();
            if let Some(mean) = sum.checked_div_euclid(joined().count() as i32) {
                layout.places[node].0 = mean;
            }
        }
        let step = (self.random.i32(-1..=1), self.random.i32(-2..=2));
        self.shift(layout, step);
    }

    /// Spaces each row of twins evenly, above the lowest node.
    fn centre_twins(&mut self, layout: &mut Layout) {
        let axis = layout.places.iter().min_by_key(|place| place.1).expect("there are nodes").0;
        let gap = self.plan.column + self.random.i32(0..=self.plan.column);
        for twins in &self.plan.twins {
            let first = axis - gap * (twins.len() as i32 - 1) / 2;
            for (&node, position) in twins.iter().zip(0..) {
                layout.places[node].0 = first + gap * position;
            }
        }
    }

    /// Reflects the chosen nodes in the upright line through `node`, or in one next to it.
    fn mirror(&mut self, layout: &mut Layout, node: usize) {
        let doubled_axis = 2 * layout.places[node].0 + self.step(1).0;
        for &node in &self.chosen {
            layout.places[node].0 = doubled_axis - layout.places[node].0;
        }
        for link in &mut layout.links {
            if self.chosen.contains(&link.from) {
                link.flip();
            }
        }
    }

    /// Shifts all that stands as high as `node`, or all that stands as far right.
    fn shift_a_side(&mut self, layout: &mut Layout, node: usize) {
        let (edge, is_upper) = (layout.places[node], self.random.bool());
        let is_beyond = |place: Place| if is_upper { place.1 >= edge.1 } else { place.0 >= edge.0 };
        self.chosen.clear();
        self.chosen.extend((0..layout.places.len()).filter(|&node| is_beyond(layout.places[node])));
        let (right, up) = self.step(1);
        let step = if self.random.bool() { (right, 0) } else { (0, up) };
        self.shift(layout, step);
    }

    /// Pushes nodes to one side until none overlap. At one place, a chosen node pushes the other.
    fn make_room(&mut self, layout: &mut Layout) {
        let side = if self.random.bool() { 1 } else { -1 };
        let (places, chosen) = (&mut layout.places, &self.chosen);
        self.order.sort_by(|&a, &b| {
            let key = |node: usize| (places[node].1, side * places[node].0);
            key(a).cmp(&key(b)).then_with(|| chosen.contains(&b).cmp(&chosen.contains(&a)))
        });
        for pair in self.order.windows(2) {
            let (pusher, pushed) = (places[pair[0]], &mut places[pair[1]]);
            let apart = self.plan.distance(pair[0], pair[1]);
            if pusher.1 == pushed.1 && side * (pushed.0 - pusher.0) < apart {
                pushed.0 = pusher.0 + side * apart;
            }
        }
    }
}

//! Finishes a layout by plain descent. Annealing seldom finds a gain that needs several changes at
//! once, such as closing a gap while the edges across it bend, and it ends too warm for the least ones.

use super::clashes::{Rated, is_blocked};
use super::cost::{Judge, Layout};
use super::picture::{BENDS, Course, Link, Place, STRAIGHT};

/// A change to a layout.
#[derive(Clone, Copy)]
enum Change {
    /// Left and right change sides.
    Mirror,
    /// All that stands as high as this node comes down by a row.
    Lower(usize),
    /// All that stands as far right as this node comes a step to the left.
    Narrow(usize),
    Swap(usize, usize),
}

impl Change {
    fn all(nodes: usize) -> impl Iterator<Item = Self> {
        let closings = (0..nodes).flat_map(|node| [Self::Lower(node), Self::Narrow(node)]);
        let swaps = (0..nodes).flat_map(|node| (0..node).map(move |other| Self::Swap(other, node)));
        closings.chain(swaps).chain([Self::Mirror])
    }

    /// Where `node` goes.
    fn place(self, node: usize, places: &[Place]) -> Place {
        let (x, y) = places[node];
        match self {
            Self::Mirror => (-x, y),
            Self::Lower(edge) if y >= places[edge].1 => (x, y - 1),
            Self::Narrow(edge) if x >= places[edge].0 => (x - 1, y),
            Self::Swap(one, other) if node == one => places[other],
            Self::Swap(one, other) if node == other => places[one],
            _ => (x, y),
        }
    }

    /// The changed layout, if it meets the rules.
    fn applied(self, judge: Judge<'_>, layout: &Layout) -> Option<Layout> {
        let nodes = 0..layout.places.len();
        let places = Vec::from_iter(nodes.map(|node| self.place(node, &layout.places)));
        let keeps_rows = places.iter().zip(&layout.places).all(|(new, old)| new.1 == old.1);
        if !judge.plan.allows(&places) || (judge.plan.keeps_rows && !keeps_rows) {
            return None;
        }
        let mut links = layout.links.clone();
        if let Self::Mirror = self {
            links.iter_mut().for_each(Link::flip);
        }
        Some(Layout::new(judge.picture, places, links))
    }
}

/// Makes changes to a layout without detours for as long as one lowers its cost.
pub fn polished(judge: Judge<'_>, mut best: Rated) -> Rated {
    while let Some(better) = improved(judge, &best) {
        best = better;
    }
    best
}

fn improved(judge: Judge<'_>, now: &Rated) -> Option<Rated> {
    let changed = Change::all(now.layout.places.len());
    let layouts = changed.filter_map(|change| change.applied(judge, &now.layout));
    // It takes far longer to count clashes, so that is left for the changes that promise a gain.
    let form = judge.form(&now.layout);
    let promising = layouts.filter(|layout| judge.form(layout) < form);
    promising.map(|layout| rerouted(judge, layout)).find(|next| next.beats(judge, now))
}

/// Gives each edge that is bent or blocked its best course, one after the other.
fn rerouted(judge: Judge<'_>, layout: Layout) -> Rated {
    let mut best = Rated::new(judge, layout);
    for position in 0..best.layout.links.len() {
        if best.layout.links[position].course == STRAIGHT && !is_blocked(&best.layout, position) {
            continue;
        }
        for degrees in BENDS {
            let mut links = best.layout.links.clone();
            links[position].course = Course::Bend(degrees);
            let next =
                Rated::new(judge, Layout::new(judge.picture, best.layout.places.clone(), links));
            if next.cost < best.cost {
                best = next;
            }
        }
    }
    best
}

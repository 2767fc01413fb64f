//! Tidies a picture by simulated annealing, as Davidson and Harel do, but on a grid. It tries random
//! changes, keeps each that lowers the [cost](super::cost), and early on some that raise it.
//! The random numbers have fixed seeds, so a picture always comes out the same.

use super::clashes::{CROSSING, LEAST_GAIN, Ledger, Part, Rated, admits};
use super::cost::{Judge, Layout, Plan};
use super::moves::Mover;
use super::picture::{Course, Link, Picture, STRAIGHT};
use super::polish::polished;
use fastrand::Rng;

/// A larger picture stays as it starts.
const MOST_NODES: usize = 40;
const MOST_LINKS: usize = 120;
/// The changes that one run tries, for each ordered pair of nodes, and at most.
const MOVES_PER_PAIR: usize = 100;
const MOST_MOVES: usize = 30_000;
/// Runs are made until so many in a row bring no gain.
const PATIENCE: usize = 2;
/// The same while something crosses, or while an edge is bent among few nodes, where a flaw stands out.
const LONG_PATIENCE: usize = 8;
const FEW_NODES: usize = 7;
/// While something crosses, each run is so many times as long.
/// Only those runs choose the edges of the clusters anew.
const ZEAL: usize = 2;
/// No run starts after this many moves times edges, which is about the work done.
const MOST_WORK: usize = 10_000_000;
/// The rise in cost that a run bears with a chance of 1/e, at its start and at its end.
const FIRST_HEAT: f64 = 30.0;
const LAST_HEAT: f64 = 0.3;

fn layout_of(picture: &Picture) -> Layout {
    let places = picture.nodes.iter().map(|node| node.at).collect();
    Layout::new(picture, places, picture.links.clone())
}

/// Moves the nodes and bends the edges of a picture that meets the rules of `plan` and has no loop.
pub fn arrange(picture: &mut Picture, plan: &Plan) {
    let (nodes, links) = (picture.nodes.len(), picture.links.len());
    if !(2..=MOST_NODES).contains(&nodes) || links > MOST_LINKS {
        return;
    }
    let judge = Judge { picture, plan };
    let mut best = Rated::new(judge, layout_of(picture));
    let is_ideal = best.clashes == 0.0 && judge.courses(&best.layout) == 0.0 && links >= nodes - 1;
    let has_detour = |links: &[Link]| links.iter().any(|it| matches!(it.course, Course::Detour(_)));
    if !admits(judge, &best.layout) || has_detour(&best.layout.links) {
        best.cost = f64::INFINITY;
    }

    let start = layout_of(&without_detours(picture));
    let moves = (MOVES_PER_PAIR * nodes * (nodes - 1)).min(MOST_MOVES);
    let (mut work, mut fruitless, mut zeal) = (0, 0, 1);
    for seed in 0.. {
        if is_ideal || work >= MOST_WORK || fruitless >= patience(&best) {
            break;
        }
        let mut mover = Mover::new(plan, &start.links, Rng::with_seed(seed));
        mover.rewires = zeal == ZEAL;
        let found = anneal(judge, start.clone(), mover, zeal * moves);
        work += zeal * moves * links.max(1);
        fruitless += 1;
        if let Some(found) = found.map(|found| polished(judge, found))
            && found.beats(judge, &best)
        {
            best = found;
            fruitless = 0;
        }
        zeal = if best.clashes < CROSSING { 1 } else { ZEAL };
    }
    let Layout { places, links, .. } = best.layout;
    // The corners of a detour do not move with the nodes.
    let origin = if has_detour(&links) { (0, 0) } else { places[picture.root.unwrap_or(0)] };
    for (node, (x, y)) in picture.nodes.iter_mut().zip(places) {
        node.at = (x - origin.0, y - origin.1);
    }
    picture.links = links;
}

fn patience(Rated { layout, clashes, .. }: &Rated) -> usize {
    let is_bent = layout.links.iter().any(|link| link.course != STRAIGHT);
    let is_flawed = *clashes >= CROSSING || (is_bent && layout.places.len() <= FEW_NODES);
    if is_flawed { LONG_PATIENCE } else { PATIENCE }
}

fn without_detours(picture: &Picture) -> Picture {
    let mut plain = picture.clone();
    for link in &mut plain.links {
        if matches!(link.course, Course::Detour(_)) {
            link.course = STRAIGHT;
        }
    }
    plain
}

/// The best layout that one run meets, among those that may be shown.
fn anneal(judge: Judge<'_>, mut now: Layout, mut mover: Mover<'_>, moves: usize) -> Option<Rated> {
    let mut best: Option<Rated> = None;
    let mut ledger = Ledger::new(judge, &now);
    let mut cost = judge.form(&now) + ledger.total;
    let mut next = now.clone();
    let mut changed = Part::default();
    let mut heat = FIRST_HEAT;
    let cooling = (LAST_HEAT / heat).powf(1.0 / moves as f64);
    for _ in 0..moves {
        heat *= cooling;
        let bearable = cost + heat * mover.tolerance();
        mover.change(&mut next);
        changed.note(&now, &next);
        for &node in &changed.nodes {
            next.frames[node] = judge.picture.frame_at(node, next.places[node]);
        }
        let form = judge.form(&next);
        if form <= bearable && ledger.try_update(judge, &mut next, &changed, bearable - form) {
            changed.copy(&next, &mut now);
            cost = form + ledger.total;
            let is_best = best.as_ref().is_none_or(|best| cost < best.cost - LEAST_GAIN);
            if is_best && admits(judge, &now) {
                best = Some(Rated { layout: now.clone(), cost, clashes: ledger.total });
            }
        } else {
            changed.copy(&now, &mut next);
        }
    }
    best
}

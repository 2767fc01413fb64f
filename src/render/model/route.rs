//! First courses for the edges of a picture whose boxes stand in cells of one size. No box stands
//! between two cells, so an edge can always take a detour there.

use super::picture::{BENDS, Course, Link, Picture};

/// Detours along one line keep apart, in so many lanes, which are so many points from each other.
const LANES: usize = 5;
const LANE_WIDTH: f64 = 3.0;
/// An edge tries not to cross this many of those before it.
const MOST_AVOIDED: usize = 200;
/// From the best on, in degrees.
const LOOP_DIRECTIONS: [i32; 8] = [90, 270, 180, 0, 135, 45, 225, 315];

/// Adds edges that are no loops. A cell is `cell` steps of the grid wide, and one step high.
pub fn add_links(picture: &mut Picture, links: impl IntoIterator<Item = Link>, cell: i32) {
    let mut traces = Vec::new();
    for link in links {
        let recent = &traces[traces.len().saturating_sub(MOST_AVOIDED)..];
        let bent = picture.route(link, BENDS.map(Course::Bend), recent);
        let link = bent.unwrap_or_else(|| detour(picture, link, cell));
        traces.push(picture.trace(link));
        picture.links.push(link);
    }
}

fn detour(picture: &Picture, link: Link, cell: i32) -> Link {
    let (from, to) = (picture.nodes[link.from].at, picture.nodes[link.to].at);
    let lane = (picture.links.len() % LANES) as f64 - (LANES / 2) as f64;
    let beside = |here: i32, there: i32, cell: i32, unit: f64| {
        let half = f64::from(if there > here { cell } else { -cell }) / 2.0;
        let coordinate = f64::from(here) + half + lane * LANE_WIDTH / unit;
        (100.0 * coordinate).round() / 100.0
    };
    let x = |here, there| beside(here, there, cell, picture.unit.0);
    let y = |here, there| beside(here, there, 1, picture.unit.1);
    let (across, along) = (y(from.1, to.1), x(to.0, from.0));
    let corners = [(x(from.0, to.0), across), (along, across), (along, y(to.1, from.1))];
    Link { course: Course::Detour(corners), ..link }
}

/// Adds loops, each where it has room. A side is better than a corner, and as many as can point the same way.
pub fn add_loops(picture: &mut Picture, loops: &[Link]) {
    let mut traces = picture.traces();
    let mut directions = LOOP_DIRECTIONS;
    directions.sort_by_cached_key(|&degrees| {
        let turned = |link: &Link| Link { course: Course::Loop(degrees), ..*link };
        let is_hindered = |link: &&Link| picture.hindrance(turned(link), &traces) != Some(0);
        (degrees % 90 != 0, loops.iter().filter(is_hindered).count())
    });
    let courses = directions.map(Course::Loop);
    for &link in loops {
        let link =
            picture.route(link, courses, &traces).unwrap_or(Link { course: courses[0], ..link });
        traces.push(picture.trace(link));
        picture.links.push(link);
    }
}

//! The cube, with an arrow from each logic to the next stronger ones.

use super::picture::{BENDS, Course, Link, Node, Picture, Place};
use crate::cube::{Verdicts, includes};
use crate::render::typography::fill;
use is4_check::{Logic, Verdict};

const LEGEND_WIDTH: f64 = 330.0;

/// d and t lead up, b to the right, and 4 and 5 to the back.
fn place(logic: Logic) -> Place {
    let height = if logic.has_t() { 12 } else { 6 * i32::from(logic.has_d()) };
    let (x, depth) = match (logic.has_b(), logic.has_4(), logic.has_5()) {
        (false, false, false) => (0, 0),
        (true, false, _) => (12, 0),
        (false, false, true) => (7, 2),
        (false, true, false) => (4, 4),
        (false, true, true) => (9, 4),
        (true, true, _) => (16, 4),
    };
    (x, height + depth)
}

pub fn cube(verdicts: &Verdicts, formula: Option<String>) -> Picture {
    let node = |&(logic, verdict): &(Logic, Option<Verdict>)| {
        let (class, mark) = match verdict {
            Some(Verdict::Valid) => ("proves", ""),
            Some(_) => ("refutes", ""),
            None => ("open", " ?"),
        };
        Node::new(logic.to_string(), class, vec![format!("«{logic}{mark}»")], place(logic))
    };
    let mut legend = fill(formula, LEGEND_WIDTH);
    legend.push(format!(
        "«The shaded logics prove {} formula.»",
        if legend.is_empty() { "the" } else { "this" }
    ));
    let nodes = verdicts.iter().map(node).collect();
    let mut picture = Picture { nodes, unit: (22.0, 17.0), legend, ..Picture::default() };
    let below = |x: usize, y: usize| x != y && includes(verdicts[y].0, verdicts[x].0);
    let all = 0..verdicts.len();
    for (from, to) in all.clone().flat_map(|from| all.clone().map(move |to| (from, to))) {
        if below(from, to) && !all.clone().any(|between| below(from, between) && below(between, to))
        {
            let link = Link { from, to, is_le: false, is_mutual: false, course: Course::Bend(0) };
            let bent = picture.route(link, BENDS.into_iter().map(Course::Bend), &[]);
            picture.links.push(bent.unwrap_or(link));
        }
    }
    picture
}

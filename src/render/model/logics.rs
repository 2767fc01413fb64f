//! Logics by strength, with an arrow from each to the next stronger ones, and those marked that prove
//! a formula. The fifteen of one family stand as the cube.

use super::cost::Heading;
use super::order::{covers, hasse};
use super::picture::{BENDS, Course, Link, Node, Picture, Place};
use super::room::Room;
use super::theory::{Assumption, assumptions};
use super::{Drawing, Format, RenderError, Style, write_order};
use crate::cube::{Verdicts, cube_summary, includes, is_cube};
use crate::formula::{Formula, Notation};
use crate::render::scene::{Line, Look};
use crate::render::typography::{fill, unicode};
use is4_check::{Logic, Verdict};

const MOST_CHARACTERS: usize = 200;
/// The steps of the grid across the cube, and the width of a box at its edge.
const CUBE_STEPS: f64 = 16.0;
const CUBE_BOX: f64 = 48.0;
/// The length of a step across: the least that keeps the boxes apart, and the usual one.
const LEAST_STEP: f64 = 13.0;
const USUAL_STEP: f64 = 18.0;
/// The length of a step upward.
const UPWARD_STEP: f64 = 15.0;

/// Draws the logics of `verdicts`, each with `axioms` added.
pub fn draw_logics(
    verdicts: &Verdicts,
    formula: &Formula,
    axioms: &[Assumption],
    format: Format,
    style: &Style,
) -> Result<Drawing, RenderError> {
    let room = Room::of(style);
    let text = formula.table.text_within(formula.goal, Notation::Unicode, MOST_CHARACTERS);
    let added = assumptions(axioms);
    let subject = [&[text.clone().unwrap_or("The formula".into())], &added[..]].concat();
    let title = format!("{}: {}", unicode(&subject.join(" ")), cube_summary(verdicts));

    let mut picture = picture(verdicts, room);
    let article = if text.is_some() { "this" } else { "the" };
    let caption = &mut picture.notes.caption;
    caption.extend(fill(text, room.width()));
    let is_proved = verdicts.iter().any(|&(_, verdict)| verdict == Some(Verdict::Valid));
    let is_settled = verdicts.iter().all(|(_, verdict)| verdict.is_some());
    let opening = match (is_proved, is_settled) {
        (true, _) => "The shaded logics prove",
        (false, true) => "None of these logics proves",
        (false, false) => "None of these logics was found to prove",
    };
    caption.push(format!("«{opening} {article} formula.»"));
    if !added.is_empty() {
        caption.extend(fill([&["«Each logic»".into()], &added[..]].concat(), room.width()));
    }
    write_order(picture, Heading::Up, &title, format, style)
}

fn picture(verdicts: &Verdicts, room: Room) -> Picture {
    let mut logics: Vec<Logic> = Vec::new();
    let mut nodes = Vec::new();
    for &(logic, verdict) in verdicts {
        if logics.contains(&logic) {
            continue;
        }
        let (look, mark) = match verdict {
            Some(Verdict::Valid) => (Look::Proves, ""),
            Some(_) => (Look::Refutes, ""),
            None => (Look::Open, " ?"),
        };
        logics.push(logic);
        nodes.push(Node::new(logic.to_string(), look, vec![format!("«{logic}{mark}»")]));
    }
    let edges = covers(logics.len(), |x, y| x != y && includes(logics[y], logics[x]));
    let links = edges.into_iter().map(|(from, to)| Link::new(from, to, Line::Solid)).collect();
    if is_cube(&logics) {
        return cube(&logics, nodes, links, room);
    }
    let widest = nodes.iter().map(|node| node.size.0).fold(0.0, f64::max);
    for node in &mut nodes {
        node.size.0 = widest;
    }
    hasse(nodes, links, Heading::Up, room)
}

fn cube(logics: &[Logic], mut nodes: Vec<Node>, links: Vec<Link>, room: Room) -> Picture {
    for (node, &logic) in nodes.iter_mut().zip(logics) {
        node.at = place(logic);
    }
    let fitting = room.asked.map(|_| ((room.width() - CUBE_BOX) / CUBE_STEPS).floor());
    let step = fitting.map_or(USUAL_STEP, |step| step.clamp(LEAST_STEP, USUAL_STEP));
    let mut picture = Picture::new(nodes, (step, UPWARD_STEP));
    for link in links {
        let bent = picture.route(link, BENDS.map(Course::Bend), &[]);
        picture.links.push(bent.unwrap_or(link));
    }
    picture
}

/// In the cube, d and t lead up, b to the right, and 4 and 5 to the back.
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

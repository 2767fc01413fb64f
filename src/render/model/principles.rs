//! The map of principles: which gives which. Equivalent principles share a box, the stronger stand
//! higher, and only the arrows are drawn that do not follow from others.

use super::cost::Heading;
use super::notes::{COLUMN_GAP, Cell, Tabular};
use super::order::{covers, hasse};
use super::picture::{Link, Node};
use super::room::Room;
use super::theory::Theory;
use super::{Drawing, Format, RenderError, Style, write_order};
use crate::formula::{Formula, Notation};
use crate::model::Edge;
use crate::render::scene::{Line, Look};
use crate::render::typography::{fill, unicode, width, with_commas, words};
use crate::text::{join, shorten};

const MOST_PRINCIPLES: usize = 200;
const MOST_NAME_CHARACTERS: usize = 80;
const MOST_FORMULA_CHARACTERS: usize = 400;
/// More open questions than this are listed below the map, since their arrows would hide it.
const MOST_OPEN_ARROWS: usize = 8;
/// A name is broken where it is wider than this share of the figure, so that three boxes fit a row.
const NAME_SHARE: f64 = 0.3;

pub struct Principle<'f> {
    /// Users' text.
    pub name: String,
    /// With [`Style::all_labels`], a table below the map gives it.
    pub formula: Option<&'f Formula>,
}

/// What is known of some principles.
pub struct Map<'m> {
    pub theory: Theory,
    pub principles: &'m [Principle<'m>],
    /// Whether the principle of the row proves that of the column, or `None` if that is open.
    /// It is square, and its diagonal is not read.
    pub proves: &'m [Vec<Option<bool>>],
}

/// The principles up to equivalence.
struct Classes {
    members: Vec<Vec<usize>>,
    /// From the stronger class to the weaker.
    arrows: Vec<Edge>,
    /// The pairs of which it is open whether the first proves the second.
    open: Vec<Edge>,
}

impl Classes {
    fn of(answers: &[Vec<Option<bool>>]) -> Self {
        let size = answers.len();
        let row = |x: usize| (0..size).map(|y| x == y || answers[x][y] == Some(true)).collect();
        let mut proves: Vec<Vec<bool>> = (0..size).map(row).collect();
        // Warshall's closure.
        for via in 0..size {
            for x in 0..size {
                for y in 0..size {
                    proves[x][y] |= proves[x][via] && proves[via][y];
                }
            }
        }
        let mut members: Vec<Vec<usize>> = Vec::new();
        for (x, proved) in proves.iter().enumerate() {
            match members.iter_mut().find(|class| proved[class[0]] && proves[class[0]][x]) {
                Some(class) => class.push(x),
                None => members.push(vec![x]),
            }
        }
        let count = members.len();
        let gives = |x: usize, y: usize| proves[members[x][0]][members[y][0]];
        let is_refuted = |x: usize, y: usize| {
            members[x].iter().any(|&a| members[y].iter().any(|&b| answers[a][b] == Some(false)))
        };
        let pairs = (0..count).flat_map(|x| (0..count).map(move |y| (x, y)));
        let open = pairs.filter(|&(x, y)| !gives(x, y) && !is_refuted(x, y)).collect();
        let arrows = covers(count, |x, y| x != y && gives(x, y));
        Self { members, arrows, open }
    }
}

pub fn draw_principles(
    map: &Map<'_>,
    format: Format,
    style: &Style,
) -> Result<Drawing, RenderError> {
    let count = map.principles.len();
    if count > MOST_PRINCIPLES {
        return Err(RenderError::TooLarge(format!(
            "{count} principles are past the limit of {MOST_PRINCIPLES}. Try a part of the list"
        )));
    }
    let room = Room::of(style);
    let Classes { members, arrows, open } = Classes::of(map.proves);
    let name = |principle: usize| shorten(&map.principles[principle].name, MOST_NAME_CHARACTERS);
    let node = |class: &Vec<usize>| {
        let names: Vec<String> = class.iter().map(|&member| name(member)).collect();
        let lines = box_lines(names, NAME_SHARE * room.utmost());
        Node::new(format!("p{}", class[0]), Look::Principle, lines)
    };
    let draws_open = open.len() <= MOST_OPEN_ARROWS;
    let mut links: Vec<Link> = arrows.iter().map(|&(x, y)| Link::new(x, y, Line::Solid)).collect();
    if draws_open {
        links.extend(open.iter().map(|&(x, y)| Link::new(x, y, Line::Open)));
    }
    let mut picture = hasse(members.iter().map(node).collect(), links, Heading::Down, room);

    let heading = map.theory.phrase("Principles over");
    let notes = &mut picture.notes;
    notes.caption = fill(heading.clone(), room.width());
    if !draws_open {
        notes.legend = questions(&open, |class| name(members[class][0]), room);
    } else if !open.is_empty() {
        notes.caption.push("«A dotted arrow is an open question.»".into());
    }
    if style.all_labels {
        notes.tables.extend(definitions(map.principles, room));
    }
    write_order(picture, Heading::Down, &unicode(&heading.join(" ")), format, style)
}

/// A line for each name. If one has to be broken, commas tell where each ends.
fn box_lines(names: Vec<String>, most: f64) -> Vec<String> {
    let is_broken = names.iter().any(|name| broken(name, most).len() > 1);
    let names = if is_broken { with_commas(names) } else { names };
    names.iter().flat_map(|name| broken(name, most)).collect()
}

/// A name in lines no wider than `most`, as far as it has spaces, hyphens and underscores.
fn broken(name: &str, most: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for piece in name.split_inclusive([' ', '-', '_']) {
        match lines.last_mut() {
            Some(line) if width(&words(&format!("{line}{piece}"))) <= most => line.push_str(piece),
            _ => lines.push(piece.into()),
        }
    }
    lines.iter().map(|line| words(line.trim_end())).collect()
}

/// "Open: whether A gives B, C" for each class that has open questions.
fn questions(open: &[Edge], name: impl Fn(usize) -> String, room: Room) -> Vec<String> {
    let question = |pairs: &[Edge]| {
        let goals = join(pairs.iter().map(|&(_, goal)| name(goal)), ", ");
        broken(&format!("Open: whether {} gives {goals}.", name(pairs[0].0)), room.width())
    };
    open.chunk_by(|a, b| a.0 == b.0).flat_map(question).collect()
}

/// Each name with its formula, if any has one.
fn definitions(principles: &[Principle<'_>], room: Room) -> Option<Tabular> {
    let name = |it: &Principle<'_>| words(&shorten(&it.name, MOST_NAME_CHARACTERS));
    let taken = principles.iter().map(|it| width(&name(it))).fold(0.0, f64::max) + COLUMN_GAP;
    let most = (room.width() - taken).max(room.width() / 2.0);
    let mut rows = Vec::new();
    for principle in principles {
        let Some(Formula { table, goal, .. }) = principle.formula else { continue };
        let text = table.text_within(*goal, Notation::Unicode, MOST_FORMULA_CHARACTERS);
        let mut key = Cell::Text(name(principle));
        for line in fill([text.unwrap_or("«too long to show»".into())], most) {
            rows.push(vec![std::mem::replace(&mut key, Cell::Empty), Cell::Text(line)]);
        }
    }
    (!rows.is_empty()).then_some(Tabular { rows, has_head: false })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn classes(rows: &[&str]) -> Classes {
        let answer = |sign: char| (sign != '?').then_some(sign == '+');
        Classes::of(&rows.iter().map(|row| row.chars().map(answer).collect()).collect::<Vec<_>>())
    }

    #[test]
    fn equivalent_principles_share_a_class_and_only_covering_arrows_stay() {
        let Classes { members, arrows, open } = classes(&["?+++", "+?++", "--?+", "---?"]);
        assert_eq!(members, [vec![0, 1], vec![2], vec![3]]);
        assert_eq!((arrows, open), (vec![(0, 1), (1, 2)], vec![]));
    }

    #[test]
    fn a_pair_is_open_only_if_no_answer_settles_it() {
        // 0 gives 3 by way of 2, and 2 does not give 1, since it does not give 0.
        // That leaves the last class, of 3, and the one before it.
        let Classes { open, .. } = classes(&["?++?", "+???", "-??+", "--??"]);
        assert_eq!(open, [(2, 1)]);
    }

    #[test]
    fn long_names_are_broken_and_then_parted_by_commas() {
        let names = vec!["weak_excluded_middle".to_string(), "dm".into()];
        assert_eq!(box_lines(names.clone(), 200.0), ["«weak_excluded_middle»", "«dm»"]);
        assert_eq!(box_lines(names, 95.0), ["«weak_excluded_»", "«middle,»", "«dm»"]);
    }
}

//! Counts the crossing edges in the figures of smallest countermodels. Given the path of another `is4`,
//! it counts for that one too, in IS4.

mod common;
#[allow(dead_code)]
#[path = "../tests/common/svg.rs"]
mod svg;

use common::{IS4, run};
use is4::Logic;
use svg::Geometry;

fn count(program: &str, list: &str, logics: &[Logic]) {
    let text = std::fs::read_to_string(format!("corpus/{list}.txt")).expect("the corpus is there");
    let (mut models, mut larger, mut crossed, mut blocked) = (0, 0, 0, 0);
    for (_, formula) in text.lines().filter_map(|line| line.split_once(": ")) {
        for logic in logics.iter().map(Logic::to_string) {
            let words = ["decide", formula, "--to", "svg", "-o", "-", "--logic", &logic];
            let figure =
                Geometry::of(&run(program, &words[..if logic == "IS4" { 6 } else { 8 }]).out);
            models += usize::from(!figure.worlds.is_empty());
            larger += usize::from(figure.worlds.len() > 3);
            crossed += usize::from(figure.crossings() > 0);
            blocked += usize::from(!figure.is_clear());
        }
    }
    println!(
        "{program}, {list}.txt in {} logics: {models} models, {larger} of four worlds or more; {crossed} with a crossing, {blocked} with an edge through a world",
        logics.len()
    );
}

fn main() {
    let others: Vec<String> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    for program in others.iter().map(String::as_str).chain([IS4]) {
        ["small", "cube", "large"].into_iter().for_each(|list| count(program, list, &[Logic::IS4]));
    }
    count(IS4, "cube", Logic::ALL);
}

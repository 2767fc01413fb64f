//! Counts the flaws in the figures of 200 countermodels of 4 to 15 worlds. Given the path of another
//! `is4`, it has that one draw the same certificates too.

mod common;
#[path = "../tests/common/models.rs"]
mod models;
#[allow(dead_code)]
#[path = "../tests/common/svg.rs"]
mod svg;

use common::{IS4, run};
use is4::Logic;
use std::ops::RangeInclusive;
use svg::Geometry;

/// A column of a paper that has two, in points.
const COLUMN: f64 = 252.0;

/// How many models to take of which sizes, and whether they are smallest ones or the search's own.
const GROUPS: [(usize, RangeInclusive<usize>, bool); 5] = [
    (60, 4..=5, true),
    (20, 6..=15, true),
    (40, 4..=7, false),
    (40, 8..=11, false),
    (40, 12..=15, false),
];

/// Writes the certificates of a group, and returns their paths. Every other formula is decided in IS4,
/// and the rest in each of the fifteen logics in turn.
fn write_group(group: usize) -> Vec<String> {
    let (count, ref sizes, minimize) = GROUPS[group];
    let mut random = fastrand::Rng::with_seed(group as u64);
    let logics = Logic::ALL.iter().flat_map(|&logic| [Logic::IS4, logic]).cycle();
    let found = logics.filter_map(|logic| {
        let formula = models::demanding_formula(&mut random);
        let (certificate, worlds) = models::countermodel(&formula, logic, minimize)?;
        sizes.contains(&worlds).then_some(certificate)
    });
    let write = |(number, certificate)| {
        let path = format!("{}/figure-{group}-{number}.json", env!("CARGO_TARGET_TMPDIR"));
        std::fs::write(&path, is4::to_json(&certificate)).expect("the folder can be written");
        path
    };
    found.take(count).enumerate().map(write).collect()
}

fn report(heading: &str, figures: &[Geometry]) {
    let total = |flaws: fn(&Geometry) -> usize| figures.iter().map(flaws).sum::<usize>();
    let models =
        |is_flawed: fn(&Geometry) -> bool| figures.iter().filter(|it| is_flawed(it)).count();
    println!(
        "{heading}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}",
        figures.len(),
        total(Geometry::crossings),
        models(|it| it.crossings() > 0),
        total(Geometry::downward),
        total(Geometry::level),
        models(|it| !it.has_root_at_bottom()),
        models(|it| !it.is_clear()),
        models(|it| it.width > COLUMN),
    );
}

fn main() {
    let groups: Vec<Vec<String>> = (0..GROUPS.len()).map(write_group).collect();
    let others: Vec<String> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    for program in others.iter().map(String::as_str).chain([IS4]) {
        println!("{program}");
        println!("worlds\tmodels\tcrossings\tcrossed\t≤ down\t≤ level\troot up\tblocked\twide");
        let draw = |path: &String| {
            Geometry::of(&run(program, &["render", path, "--to", "svg", "-o", "-"]).out)
        };
        let mut all = Vec::new();
        for (paths, (_, sizes, minimize)) in groups.iter().zip(&GROUPS) {
            let figures: Vec<Geometry> = paths.iter().map(draw).collect();
            report(&format!("{sizes:?}{}", if *minimize { ", smallest" } else { "" }), &figures);
            all.extend(figures);
        }
        report("all", &all);
    }
}

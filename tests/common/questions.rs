//! The questions with axioms and the lists of principles in `corpus/`.

use is4::{Axiom, Formula, Logic, Question};
use std::path::Path;

fn read(name: &str) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus").join(name))
        .unwrap()
}

/// The rows of a table, below its heading.
pub fn rows(name: &str) -> Vec<Vec<String>> {
    read(name).lines().skip(1).map(|line| line.split('\t').map(String::from).collect()).collect()
}

/// The named formulas of a list.
pub fn list(name: &str) -> Vec<(String, Formula)> {
    let entry = |(name, text): (&str, &str)| (name.into(), text.parse().unwrap());
    read(name).lines().filter_map(|line| line.split_once(": ")).map(entry).collect()
}

/// Semicolons separate the schemes, and the premises. A scheme may be given by its name.
pub fn question(logic: Logic, schemes: &str, premises: &str, goal: &str) -> Question {
    let parts = |list: &str| -> Vec<String> {
        list.split(';').map(str::trim).filter(|it| !it.is_empty()).map(String::from).collect()
    };
    let scheme = |text: String| {
        Axiom::named(&text).unwrap_or_else(|| Axiom::scheme(text.parse().unwrap()).unwrap())
    };
    let premise = |text: String| Axiom::premise(text.parse().unwrap());
    let axioms =
        parts(schemes).into_iter().map(scheme).chain(parts(premises).into_iter().map(premise));
    axioms.fold(Question::new(logic, goal.parse().unwrap()), Question::with)
}

/// Each question of `questions.tsv`, with its known verdict.
pub fn questions() -> Vec<(Question, String)> {
    let entry = |row: Vec<String>| {
        (question(row[0].parse().unwrap(), &row[1], &row[2], &row[3]), row[4].clone())
    };
    rows("questions.tsv").into_iter().map(entry).collect()
}

/// The names of the axioms that `logic` has among d, t, b, 4 and 5.
pub fn own_schemes(logic: Logic) -> String {
    let all = [
        ("d", logic.has_d()),
        ("t", logic.has_t()),
        ("b", logic.has_b()),
        ("4", logic.has_4()),
        ("5", logic.has_5()),
    ];
    all.iter().filter(|it| it.1).map(|it| it.0).collect::<Vec<_>>().join(";")
}

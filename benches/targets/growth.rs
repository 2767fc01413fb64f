//! How the time of the search grows with the size of a family.

use crate::common::{Answer, batch};
use crate::families::{CHAINS, Family, MIXED};
use is4::Logic;

const LIMIT: f64 = 2.0;

fn decide(&(name, is_valid, formula): &Family, size: usize, logic: Logic) -> (Answer, Option<u64>) {
    let file = tempfile::NamedTempFile::new().expect("there is a temporary folder");
    std::fs::write(&file, formula(size)).expect("the problem can be written");
    let path = file.path().to_string_lossy();
    let mut ran = batch(&[&path, "--timeout", &LIMIT.to_string(), "--logic", &logic.to_string()]);
    let answer = ran.answers.remove(0);
    // The verdict of a family is that in IS4.
    let wrong = if is_valid { "invalid" } else { "valid" };
    assert!(logic != Logic::IS4 || answer.verdict != wrong, "{name} {size}");
    (answer, ran.megabytes)
}

pub fn chains() {
    for logic in [Logic::IS4, Logic::CK, Logic::CS4, Logic::K, Logic::S4] {
        for family in &CHAINS {
            let [(small, _), (large, megabytes)] =
                [10_000, 100_000].map(|depth| decide(family, depth, logic));
            let (verdict, memory) = (large.verdict, crate::common::memory(megabytes));
            println!(
                "{} in {logic}: {:.3} s at 10,000; {verdict} in {:.2} s at 100,000, {memory}",
                family.0, small.seconds, large.seconds
            );
        }
    }
}

/// Doubles the size until it fails, and then halves the gap, to within a tenth.
pub fn families() {
    for family in &MIXED {
        let (mut solved, mut failed) = (1, None);
        while failed.is_none_or(|failed| failed > solved + 1 + solved / 10) {
            let size = failed.map_or(2 * solved, |failed: usize| failed.midpoint(solved));
            if decide(family, size, Logic::IS4).0.is_solved(LIMIT) {
                solved = size
            } else {
                failed = Some(size)
            }
        }
        println!("{}: size {solved} in {LIMIT} s", family.0);
    }
}

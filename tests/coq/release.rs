//! Gives the same files of versions 1 and 2 to this checker and to that of an earlier release.

use crate::common::{Scratch, mutate};
use crate::comparison::{mutants, restate};
use crate::frozen;
use is4::{Logic, to_json, to_xml};
use std::collections::BTreeMap;

const SOUND: [&str; 4] = ["v1/accept", "v1/written", "v2/accept", "v2/written"];

#[derive(Debug, Default)]
struct Counts {
    accepted: usize,
    rejected_alike: usize,
    /// For each beginning of a reason, how often the release gave it and this checker gave another.
    rejected_otherwise: BTreeMap<String, usize>,
}

/// What this checker says of a file, in the words of `is4-check --logic any`.
fn judge(bytes: &[u8]) -> String {
    let claim = is4::read(bytes).and_then(|it| is4::check_in(&it, it.logic).map(|_| it.claim()));
    claim.map_or_else(|why| format!("rejected: {why}"), |claim| format!("accepted: {claim}"))
}

fn compare(release: &str, files: &[Vec<u8>], counts: &mut Counts) {
    let scratch = Scratch::new();
    let names = Vec::from_iter((0..files.len()).map(|number| number.to_string()));
    names.iter().zip(files).for_each(|(name, bytes)| scratch.write(name, bytes));
    let arguments = ["--logic", "any"].into_iter().chain(names.iter().map(String::as_str));
    let report = scratch.run(release, &Vec::from_iter(arguments)).out;
    assert_eq!(report.lines().count(), files.len());
    for (line, bytes) in report.lines().zip(files) {
        let (then, now) = (line.split_once(": ").unwrap().1, judge(bytes));
        if then.starts_with("accepted") || now.starts_with("accepted") {
            assert_eq!(then, now, "{}", String::from_utf8_lossy(bytes));
            counts.accepted += 1;
        } else if then == now {
            counts.rejected_alike += 1;
        } else {
            let reason = |line: &str| -> String {
                let cause = line.splitn(3, ": ").last().unwrap();
                cause.chars().filter(|c| !c.is_ascii_digit()).take(24).collect()
            };
            let change = format!("{} => {}", reason(then), reason(&now));
            *counts.rejected_otherwise.entry(change).or_default() += 1;
        }
    }
}

#[test]
#[ignore = "needs the path of a released is4-check in RELEASED_CHECKER"]
fn the_checker_accepts_what_the_release_did() {
    let release = std::env::var("RELEASED_CHECKER").expect("RELEASED_CHECKER is set");
    let mut counts = Counts::default();
    for folder in SOUND.into_iter().chain(["v1/reject", "v2/reject"]) {
        compare(&release, &Vec::from_iter(frozen(folder).into_values()), &mut counts);
    }
    println!("the samples: {counts:#?}");

    let mut counts = Counts::default();
    for seed in 0..50 {
        let mut random = fastrand::Rng::with_seed(seed);
        // IS4 alone is tidy, so it gets more than its share.
        let logics = if seed % 3 == 0 { &[Logic::IS4] } else { Logic::ALL };
        let file = |mut certificate| {
            restate(&mut certificate);
            let text =
                if random.u8(..4) == 0 { to_xml(&certificate) } else { to_json(&certificate) };
            if random.u8(..10) == 0 { mutate(text.as_bytes(), &mut random) } else { text.into() }
        };
        let files = Vec::from_iter(mutants(seed, 2000, logics, &SOUND).into_iter().map(file));
        compare(&release, &files, &mut counts);
    }
    println!("the mutants: {counts:#?}");
}

//! `is4-check` on large certificates, on those that cost it most for their size, and at its limits.
//!
//! It needs GNU time, and `cargo build --release` first. To measure other programs, such as an
//! earlier release, list their paths in `CHECKERS`, as in `PATH`.

mod models;
mod proofs;

pub use models::chain;
pub use proofs::long_proof;

use crate::common::{self, IS4};
use is4::{to_json, to_xml};
use is4_check::{Certificate, Logic};
use std::path::{Path, PathBuf};
use std::{env, fs};

/// What a certificate is like, and how to make its file.
type Shape = (&'static str, fn() -> String);

const BOTH: [bool; 2] = [true, true];

fn in_logic(logic: Logic, mut certificate: Certificate) -> Certificate {
    certificate.logic = logic;
    certificate
}

/// XML that spells one letter of its namespace with half a million digits.
fn long_namespace() -> String {
    let spelling = format!("urn:is&#{}52;", "0".repeat(500_000));
    to_xml(&long_proof(2500)).replacen("urn:is4", &spelling, 1)
}

const SHAPES: [Shape; 18] = [
    ("a proof of 1,000,000 steps", || to_json(&long_proof(250_000))),
    ("the same in XML", || to_xml(&long_proof(250_000))),
    ("citations that compare 20 million labels and formulas", || {
        to_json(&proofs::wide_citations(2000, 2000))
    }),
    ("citations that compare 20 million formulas at one label", || {
        to_json(&proofs::full_citations(2000, 10_000))
    }),
    ("lifts that copy 20 million labels", || to_json(&proofs::lifts(2000, 10_000))),
    ("a label that is filled, emptied and lifted 150,000 times", || {
        to_json(&proofs::emptied_label(150_000))
    }),
    ("a box that reaches each label of a chain of 500,000", || {
        to_json(&proofs::far_reaches(500_000))
    }),
    ("500,000 steps of box_k in CS4, each with one box more", || {
        to_json(&proofs::kept_boxes(500_000))
    }),
    ("XML with a long reference in its namespace", long_namespace),
    ("a chain of 16,384 worlds by R", || to_json(&chain(16_384, [true, false], 1, 1))),
    ("by ≤", || to_json(&chain(16_384, [false, true], 1, 1))),
    ("by both", || to_json(&chain(16_384, BOTH, 1, 1))),
    ("16,384 worlds and 2,048 formulas", || to_json(&chain(16_384, [false; 2], 2047, 0))),
    ("16,384 worlds and 4 million edges", || to_json(&chain(16_384, BOTH, 1, 128))),
    ("the same in IS5", || to_json(&in_logic(Logic::IS5, chain(16_384, BOTH, 1, 128)))),
    ("2,048 worlds, a million edges and 2,048 formulas in IK", || {
        to_json(&models::random(Logic::IK, 2048, 2047, 512))
    }),
    ("a chain of 100,000 worlds by R and ≤", || to_json(&chain(100_000, BOTH, 1, 1))),
    ("1.4 million valuations of a scheme on 16 worlds", || to_json(&models::with_scheme(16, 5))),
];

/// Each is as large as a limit allows, or a little larger.
const AT_THE_LIMITS: [Shape; 10] = [
    ("a file of steps", || to_json(&long_proof(1_990_000))),
    ("citations", || to_json(&proofs::full_citations(1_000_000, 3990))),
    ("lifts", || to_json(&proofs::lifts(1_000_000, 3990))),
    ("forcing on few worlds", || {
        to_json(&models::all_true(models::random(Logic::K4, 16_384, 150_000, 256)))
    }),
    ("forcing on a sparse chain", || to_json(&chain(16_384, BOTH, 250_000, 30))),
    ("forcing on many worlds", || to_json(&models::random(Logic::K4, 4_000_000, 5000, 2))),
    ("F1 and F2 on a shuffled cycle", || to_json(&models::cycle(500_000, 500_000))),
    ("F1 and F2 on many edges", || to_json(&models::acyclic(16_384, 4000))),
    ("16 million worlds in a shuffled cycle", || to_json(&models::cycle(1 << 24, 10_000))),
    ("valuations", || to_json(&models::with_scheme(400, 3))),
];

fn checkers() -> Vec<PathBuf> {
    match env::var_os("CHECKERS") {
        Some(paths) => env::split_paths(&paths).collect(),
        None => vec![Path::new(IS4).with_file_name("is4-check")],
    }
}

/// Prints the processor time and the memory that each checker takes to read and check a file.
fn measure(what: &str, text: String) {
    let file = tempfile::NamedTempFile::new().expect("there is a temporary folder");
    fs::write(&file, &text).expect("the certificate can be written");
    println!("{what} ({} MB)", text.len() / 1_000_000);
    // The first release lacks the flag, and can still be measured on the other files.
    let flag = text.contains(r#""axioms""#).then_some("--any-axioms");
    drop(text);
    for checker in checkers() {
        let [checker, file] = [&checker, file.path()].map(|path| path.to_string_lossy());
        let mut arguments = vec!["-q", "-a", "-o", "/dev/stdout", "-f", "%U %S %M"];
        arguments.extend([&*checker, "--logic", "any", &*file].into_iter().chain(flag));
        let report = common::run("time", &arguments).out;
        let report = report.trim_end();
        let (line, figures) = report.rsplit_once('\n').unwrap_or(("rejected: bad usage", report));
        let figures = Vec::from_iter(figures.split(' ').filter_map(|it| it.parse::<f64>().ok()));
        let [user, system, kibibytes] = figures[..] else { panic!("GNU time says {report}") };
        let outcome = line.find("rejected").map_or("accepted", |start| &line[start..]);
        println!("  {:.2} s, {:.0} MB: {outcome}", user + system, kibibytes * 1024.0 / 1e6);
    }
}

pub fn run() {
    for (what, file) in SHAPES {
        measure(what, file());
    }
    for &logic in Logic::EVERY {
        let file = to_json(&models::random(logic, 1_000_000, 20, 2));
        measure(&format!("a million worlds, 2 million edges and 20 boxes in {logic}"), file);
    }
}

pub fn run_at_the_limits() {
    for (what, file) in AT_THE_LIMITS {
        measure(what, file());
    }
}

//! What the tests share: the corpus, a scratch folder to run `is4` in, and outside programs.
#![allow(dead_code)]

pub mod families;
pub mod figures;
pub mod formulas;
pub mod questions;
pub mod svg;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub const PAPER_VALID: &str = "[](<>((c -> <>b) -> false) & <>b) -> false";

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub struct Problem {
    pub name: String,
    pub formula: is4::Formula,
    pub verdict: String,
    pub fewest_worlds: Option<usize>,
}

/// The problems of a list in `corpus/`.
pub fn corpus(list: &str) -> Vec<Problem> {
    let table = fs::read_to_string(project("corpus/expected.tsv")).unwrap();
    let expected: BTreeMap<&str, Vec<&str>> = table
        .lines()
        .map(|line| line.split('\t').collect::<Vec<_>>())
        .map(|row| (row[0], row))
        .collect();
    let problem = |(name, text): (&str, &str)| Problem {
        name: name.into(),
        formula: is4::parse(text).unwrap(),
        verdict: expected[name][1].into(),
        fewest_worlds: expected[name][2].parse().ok(),
    };
    fs::read_to_string(project(&format!("corpus/{list}.txt")))
        .unwrap()
        .lines()
        .filter_map(|line| line.split_once(": "))
        .map(problem)
        .collect()
}

pub fn named(list: &str, name: &str) -> is4::Formula {
    corpus(list).into_iter().find(|problem| problem.name == name).unwrap().formula
}

pub fn decide(formula: &is4::Formula, engine: is4::Engine, minimize: bool) -> is4::Decision {
    let mut options = is4::Options::default();
    (options.engine, options.minimize) = (engine, minimize);
    is4::decide(formula, &options).unwrap_or_else(|why| panic!("{formula}: {why}"))
}

pub fn decide_in(formula: &is4::Formula, logic: is4::Logic) -> is4::Decision {
    let mut options = is4::Options::default();
    (options.logic, options.minimize) = (logic, false);
    is4::decide(formula, &options).unwrap_or_else(|why| panic!("{formula} in {logic}: {why}"))
}

/// Whether an outside program can be run. Without it a test is skipped, but not in CI.
pub fn available(program: &str) -> bool {
    let found = Command::new(program).arg("--version").stdin(Stdio::null()).output().is_ok();
    assert!(found || std::env::var_os("CI").is_none(), "{program} is missing");
    if !found {
        // The test harness would swallow `eprintln!`.
        std::io::Write::write_all(
            &mut std::io::stderr(),
            format!("skipped: {program} is missing\n").as_bytes(),
        )
        .unwrap();
    }
    found
}

#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl From<std::process::Output> for Ran {
    fn from(output: std::process::Output) -> Self {
        let [out, err] = [output.stdout, output.stderr]
            .map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Self { status: output.status.code().unwrap_or(-1), out, err }
    }
}

impl Ran {
    #[track_caller]
    pub fn assert(self, status: i32, text: &str) -> Self {
        assert!(
            self.status == status && (self.out.contains(text) || self.err.contains(text)),
            "expected {status} and {text:?}: {self:?}"
        );
        self
    }

    /// One column of a batch's output.
    pub fn column(&self, column: usize) -> Vec<&str> {
        self.out.lines().map(|line| line.split('\t').nth(column).unwrap()).collect()
    }
}

pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The content of every file under a folder, by its path in that folder.
    pub fn files(&self, folder: &str) -> BTreeMap<String, Vec<u8>> {
        let (mut files, mut pending) = (BTreeMap::new(), vec![self.path(folder)]);
        while let Some(path) = pending.pop() {
            match fs::read_dir(&path) {
                Ok(members) => pending.extend(members.map(|member| member.unwrap().path())),
                Err(_) => {
                    _ = files.insert(
                        path.strip_prefix(self.path(folder)).unwrap().to_str().unwrap().into(),
                        fs::read(&path).unwrap(),
                    )
                }
            }
        }
        files
    }

    /// A command in this folder. It and its children find `is4` as `$IS4`.
    pub fn command(&self, program: &str, arguments: &[&str]) -> Command {
        let is4 = env!("CARGO_BIN_EXE_is4");
        let mut command = Command::new(if program == "is4" { is4 } else { program });
        command.args(arguments).current_dir(self.path(".")).env("IS4", is4).stdin(Stdio::null());
        command
    }

    pub fn run(&self, program: &str, arguments: &[&str]) -> Ran {
        self.command(program, arguments).output().unwrap().into()
    }

    pub fn is4(&self, arguments: &[&str]) -> Ran {
        self.run("is4", arguments)
    }
}

/// The pigeonhole principle, which no search settles in the time of a test.
pub fn hard_formula() -> String {
    let placed = (0..=14).map(|pigeon| {
        format!(
            "({})",
            (0..14).map(|hole| format!("p{pigeon}_{hole}")).collect::<Vec<_>>().join(" | ")
        )
    });
    let pairs = (0..=14).flat_map(|a| {
        (0..a).flat_map(move |b| (0..14).map(move |hole| format!("p{a}_{hole} & p{b}_{hole}")))
    });
    format!(
        "{} -> {}",
        placed.collect::<Vec<_>>().join(" & "),
        pairs.collect::<Vec<_>>().join(" | ")
    )
}

/// Overwrites, inserts, deletes or repeats a few bytes.
pub fn mutate(bytes: &[u8], random: &mut fastrand::Rng) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    for _ in 0..random.usize(1..4) {
        let (at, other) = (random.usize(..bytes.len()), random.usize(..bytes.len()));
        match random.u8(..5) {
            0 => bytes[at] = random.u8(..),
            1 => bytes[at] = bytes[other],
            2 => bytes.insert(at, bytes[other]),
            3 if bytes.len() > 1 => _ = bytes.remove(at),
            _ => _ = bytes.splice(at..at, bytes[other..bytes.len().min(other + 20)].to_vec()),
        }
    }
    bytes
}

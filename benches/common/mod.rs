//! Runs `is4` and other programs for the benchmarks.
#![allow(dead_code)]

use std::process::{Command, Stdio};
use std::time::Instant;

pub const IS4: &str = env!("CARGO_BIN_EXE_is4");

pub struct Run {
    pub out: String,
    pub seconds: f64,
}

pub fn run(program: &str, arguments: &[&str]) -> Run {
    let started = Instant::now();
    let output = Command::new(program).args(arguments).stdin(Stdio::null()).output();
    let output = output.unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
    Run {
        seconds: started.elapsed().as_secs_f64(),
        out: String::from_utf8_lossy(&output.stdout).into_owned(),
    }
}

/// One line of a batch.
#[derive(Clone)]
pub struct Answer {
    pub name: String,
    pub verdict: String,
    pub seconds: f64,
}

impl Answer {
    pub fn is_solved(&self, limit: f64) -> bool {
        self.verdict.ends_with("valid") && self.seconds <= limit
    }
}

pub struct Batch {
    pub answers: Vec<Answer>,
    pub seconds: f64,
    pub megabytes: Option<u64>,
}

/// With the largest resident size, where GNU time is installed to measure it.
pub fn measured(program: &str, arguments: &[&str]) -> (Run, Option<u64>) {
    if !Command::new("time").arg("--version").output().is_ok_and(|output| output.status.success()) {
        return (run(program, arguments), None);
    }
    let ran = run("time", &[&["-a", "-o", "/dev/stdout", "-f", "%M", program], arguments].concat());
    let kilobytes = ran.out.lines().last().and_then(|line| line.parse::<u64>().ok());
    (ran, kilobytes.map(|kilobytes| kilobytes * 1024 / 1_000_000))
}

pub fn batch(arguments: &[&str]) -> Batch {
    let (Run { out, seconds }, megabytes) = measured(IS4, &[&["batch"], arguments].concat());
    let answer = |line: &str| match line.split('\t').collect::<Vec<_>>()[..] {
        [name, verdict, seconds, ..] => Some(Answer {
            name: name.into(),
            verdict: verdict.into(),
            seconds: seconds.parse().ok()?,
        }),
        _ => None,
    };
    Batch { answers: out.lines().filter_map(answer).collect(), seconds, megabytes }
}

pub fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(f64::NAN)
}

pub fn memory(megabytes: Option<u64>) -> String {
    megabytes.map_or("memory not measured".into(), |megabytes| format!("{megabytes} MB"))
}

pub fn best_of<T>(runs: usize, work: impl Fn() -> T) -> f64 {
    let time = |_| {
        let started = Instant::now();
        let result = work();
        let seconds = started.elapsed().as_secs_f64();
        drop(result);
        seconds
    };
    (0..runs).map(time).fold(f64::MAX, f64::min)
}

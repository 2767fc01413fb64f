//! How to ask each peer about one problem.

use crate::common::Answer;
use is4::Notation;
use std::fs::{self, File};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

pub enum Peer {
    IntuitR(PathBuf),
    CegarBox(PathBuf),
}

impl Peer {
    pub fn name(&self) -> &'static str {
        match self {
            Self::IntuitR(_) => "intuitR",
            Self::CegarBox(_) => "CEGARBox",
        }
    }

    /// `None` if the problem is outside the peer's logic.
    pub fn decide(&self, name: &str, statement: &str, timeout: f64) -> Option<Answer> {
        let (program, options, text) = match self {
            Self::IntuitR(_) if statement.contains("[]") || statement.contains("<>") => {
                return None;
            }
            Self::IntuitR(program) => {
                (program, &[][..], is4::parse(statement).ok()?.text(Notation::Tptp))
            }
            Self::CegarBox(program) => {
                (program, &["--reflexive-transitive", "--valid"][..], statement.to_owned())
            }
        };
        let folder = tempfile::tempdir().ok()?;
        let (input, output) = (folder.path().join("problem.p"), folder.path().join("output"));
        fs::write(&input, text + "\n").ok()?;
        let mut command = Command::new(program.canonicalize().unwrap_or_else(|_| program.clone()));
        command
            .args(options)
            .arg(&input)
            .current_dir(folder.path())
            .stdout(File::create(&output).ok()?)
            .stderr(Stdio::null());
        let started = Instant::now();
        let mut child = command
            .spawn()
            .unwrap_or_else(|error| panic!("cannot run {}: {error}", program.display()));
        while matches!(child.try_wait(), Ok(None)) && started.elapsed().as_secs_f64() <= timeout {
            std::thread::sleep(Duration::from_micros(200));
        }
        let seconds = started.elapsed().as_secs_f64();
        _ = (child.kill(), child.wait());
        let said = fs::read_to_string(output).ok()?.to_lowercase();
        let verdicts =
            [("countersatisfiable", "invalid"), ("invalid", "invalid"), ("valid", "valid")];
        let verdict = verdicts
            .into_iter()
            .find(|(words, _)| said.contains(words))
            .map_or("unknown", |(_, verdict)| verdict);
        Some(Answer { name: name.into(), verdict: verdict.into(), seconds })
    }
}

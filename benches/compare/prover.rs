//! Asks a prover about one problem, in a process of its own, which is timed as a whole.

use crate::common::{Answer, IS4};
use is4::{Logic, Notation};
use std::fs::{self, File};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

pub enum Prover {
    Is4,
    IntuitR(PathBuf),
    CegarBox(PathBuf),
}

impl Prover {
    pub fn name(&self) -> &'static str {
        match self {
            Self::Is4 => "is4",
            Self::IntuitR(_) => "intuitR",
            Self::CegarBox(_) => "CEGARBox",
        }
    }

    /// `None` if the problem is outside the prover's logic.
    pub fn decide(
        &self,
        name: &str,
        statement: &str,
        logic: Logic,
        timeout: f64,
    ) -> Option<Answer> {
        let (own, logic_name) = (PathBuf::from(IS4), logic.to_string());
        let (program, options, text) = match self {
            Self::Is4 => (
                &own,
                vec!["decide", "--no-minimize", "--logic", &logic_name, "-f"],
                statement.to_owned(),
            ),
            Self::IntuitR(_) if statement.contains("[]") || statement.contains("<>") => {
                return None;
            }
            Self::IntuitR(program) => {
                (program, Vec::new(), is4::parse(statement).ok()?.text(Notation::Tptp))
            }
            Self::CegarBox(program) => {
                let options = match logic {
                    Logic::IK => vec!["--valid"],
                    Logic::IT => vec!["--reflexive", "--valid"],
                    Logic::IS4 => vec!["--reflexive-transitive", "--valid"],
                    _ => return None,
                };
                (program, options, statement.to_owned())
            }
        };
        let folder = tempfile::tempdir().ok()?;
        let (input, output) = (
            folder.path().join(if matches!(self, Self::Is4) { "problem" } else { "problem.p" }),
            folder.path().join("output"),
        );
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
        let mut said = fs::read_to_string(output).ok()?.to_lowercase();
        if matches!(self, Self::Is4) {
            said.truncate(said.find('\n').unwrap_or(0));
        }
        let verdicts =
            [("countersatisfiable", "invalid"), ("invalid", "invalid"), ("valid", "valid")];
        let verdict = verdicts
            .into_iter()
            .find(|(words, _)| said.contains(words))
            .map_or("unknown", |(_, verdict)| verdict);
        Some(Answer { name: name.into(), verdict: verdict.into(), seconds })
    }
}

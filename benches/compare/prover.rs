//! Asks a prover about one problem, in a process of its own.

use crate::common::{Answer, IS4, measured};
use is4::{Logic, Notation};
use std::path::PathBuf;

/// Runs a command in the folder `$1` for `$2` seconds of CPU time. The last line that it prints has
/// the user's and the system's time. A busy machine changes these far less than the time on the clock.
const TIMED: &str = r#"cd "$1" && ulimit -t "$2" && shift 2 && "$@"; times"#;

pub enum Prover {
    Is4 { engine: String },
    IntuitR(PathBuf),
    CegarBox(PathBuf),
}

impl Prover {
    pub fn name(&self) -> &'static str {
        match self {
            Self::Is4 { .. } => "is4",
            Self::IntuitR(_) => "intuitR",
            Self::CegarBox(_) => "CEGARBox",
        }
    }

    /// The answer, with the peak memory in MB. `None` if the problem is outside the prover's logic.
    pub fn decide(
        &self,
        name: &str,
        statement: &str,
        logic: Logic,
        timeout: f64,
    ) -> Option<(Answer, Option<u64>)> {
        let (file, text) = self.input(statement)?;
        let command = self.command(logic)?;
        let folder = tempfile::tempdir().expect("there is a temporary folder");
        std::fs::write(folder.path().join(file), text + "\n").expect("the problem can be written");

        let (place, limit) = (folder.path().to_string_lossy(), timeout.ceil().to_string());
        let mut arguments = vec!["-c", TIMED, "bash", &place, &limit];
        arguments.extend(command.iter().map(String::as_str));
        arguments.push(file);
        let (ran, megabytes) = measured("bash", &arguments);
        let seconds = ran.out.lines().rev().find_map(cpu_seconds).expect("bash prints the times");
        Some((Answer { name: name.into(), verdict: verdict(&ran.out).into(), seconds }, megabytes))
    }

    /// The name and the content of the file that the prover reads.
    fn input(&self, statement: &str) -> Option<(&'static str, String)> {
        let Self::IntuitR(_) = self else { return Some(("problem", statement.to_owned())) };
        if statement.contains("[]") || statement.contains("<>") {
            return None;
        }
        let formula = is4::parse(statement).expect("is4 reads what it has printed");
        Some(("problem.p", formula.text(Notation::Tptp)))
    }

    fn command(&self, logic: Logic) -> Option<Vec<String>> {
        let logic_name = logic.to_string();
        let (program, options) = match self {
            Self::Is4 { engine } => {
                (&IS4.into(), vec!["batch", "--jobs=1", "--engine", engine, "--logic", &logic_name])
            }
            Self::IntuitR(program) => (program, Vec::new()),
            Self::CegarBox(program) => match logic {
                Logic::IK | Logic::K => (program, vec!["--valid"]),
                Logic::IT | Logic::T => (program, vec!["--reflexive", "--valid"]),
                Logic::IS4 | Logic::S4 => (program, vec!["--reflexive-transitive", "--valid"]),
                _ => return None,
            },
        };
        let program = program.canonicalize().expect("the prover's executable is there");
        let program = program.to_string_lossy();
        Some([&*program].into_iter().chain(options).map(str::to_owned).collect())
    }
}

/// The sum of a line such as `0m0.012s 0m0.004s`.
fn cpu_seconds(line: &str) -> Option<f64> {
    let seconds = |time: &str| {
        let (minutes, seconds) = time.strip_suffix('s')?.split_once('m')?;
        Some(60.0 * minutes.parse::<f64>().ok()? + seconds.replace(',', ".").parse::<f64>().ok()?)
    };
    let (user, system) = line.split_once(' ')?;
    Some(seconds(user)? + seconds(system)?)
}

fn verdict(printed: &str) -> &'static str {
    let printed = printed.to_lowercase();
    let verdicts = [
        ("\terror\t", "error"),
        ("\tunknown\t", "unknown"),
        ("countersatisfiable", "invalid"),
        ("invalid", "invalid"),
        ("valid", "valid"),
    ];
    let found = verdicts.into_iter().find(|(words, _)| printed.contains(words));
    found.map_or("unknown", |(_, verdict)| verdict)
}

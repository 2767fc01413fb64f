//! `is4 audit`

use super::logics::{self, Chosen};
use super::{Finished, Status, console};
use crate::archive::{self, Outcome};
use crate::system::files::shown;
use crate::text::{count, join};
use clap::Args;
use is4_check::Logic;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Each finding is one line, which starts with the file that it is about. The exit status is then 1.

Examples:
  is4 audit results
  is4 audit results --logic IK";

/// Verify an archive: its digests, its index and every certificate
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Audit {
    /// The archive
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The logic that the archive must be of, or `any`
    #[arg(long, value_name = "NAME", default_value = "IS4", value_parser = logics::one_or("any"))]
    logic: Chosen<Option<Logic>>,
}

impl Audit {
    pub fn run(&self) -> Finished {
        let folder = shown(&self.folder);
        std::fs::read_dir(&self.folder)
            .map_err(|error| format!("cannot read the archive {folder}: {error}"))?;
        let audit = archive::audit(&self.folder, *self.logic.announce());
        if !audit.findings.is_empty() {
            console::print(format!(
                "{}\n{folder}: audit failed, with {}\n",
                audit.findings.join("\n"),
                count(audit.findings.len(), "finding")
            ))?;
            return Ok(Status::NotAsExpected);
        }
        let number = |outcome: Outcome| {
            format!(
                "{} {outcome}",
                audit.entries.iter().filter(|entry| entry.verdict == outcome).count()
            )
        };
        let outcomes = join(
            [Outcome::Valid, Outcome::Invalid, Outcome::Unknown, Outcome::Error].map(number),
            ", ",
        );
        let place =
            if audit.logic == Logic::IS4 { String::new() } else { format!(" in {}", audit.logic) };
        console::print(format!(
            "{folder}: audit passed: {} verified{place}; {} ({outcomes})\n",
            count(audit.verified, "certificate"),
            count(audit.entries.len(), "problem")
        ))?;
        Ok(Status::Success)
    }
}

//! `is4 audit`

use super::axioms::Axioms;
use super::logics::{self, Chosen};
use super::{Finished, Status, console};
use crate::archive::disk::Folder;
use crate::archive::{Demand, audit};
use crate::syntax::Reading;
use crate::system::files::shown;
use clap::Args;
use is4_check::{Allowed, Logic};
use std::path::PathBuf;

const EXAMPLES: &str = "\
Each finding is one line, which starts with the file that it is about. The exit status is then 1.
An archive that assumes an axiom fails, unless --axiom or --global names that, or --any-axioms is given.

Examples:
  is4 audit results
  is4 audit results --logic IK
  is4 audit results --logic CK --axiom k4 --axiom k5
  is4 audit results --logic any --any-axioms";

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
    #[command(flatten)]
    axioms: Axioms,
    /// Allow whatever axioms the certificates assume
    #[arg(long)]
    any_axioms: bool,
}

impl Audit {
    pub fn run(&self) -> Finished {
        let demand = Demand { logic: *self.logic.announce(), axioms: self.allowed()? };
        let folder = shown(&self.folder);
        std::fs::read_dir(&self.folder)
            .map_err(|error| format!("cannot read the archive {folder}: {error}"))?;
        let audit = audit(&Folder(&self.folder), &demand);

        let mut lines = audit.details();
        lines.push(format!("{folder}: {}", audit.summary()));
        console::print(lines.join("\n") + "\n")?;
        Ok(if audit.findings.is_empty() { Status::Success } else { Status::NotAsExpected })
    }

    fn allowed(&self) -> Result<Allowed, String> {
        let named = self.axioms.read(&Reading::default(), false)?;
        if self.any_axioms {
            return Ok(Allowed::any());
        }
        Ok(Allowed::named(named.iter().map(|axiom| (axiom.kind, axiom.formula.to_string()))))
    }
}

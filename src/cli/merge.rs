//! `is4 merge`

use super::{Finished, Status, console};
use crate::archive::{self, Writer};
use crate::system::files::shown;
use crate::text::count;
use clap::Args;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Each certificate is checked. One that is damaged is named and left out, and the exit status is then 1.

Examples:
  is4 merge shard-1 shard-2 shard-3 -o results";

/// Join archives, such as the shards of one batch
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Merge {
    /// The archives to read
    #[arg(value_name = "DIR", required = true)]
    sources: Vec<PathBuf>,
    /// The archive to add to. It is made if it does not exist
    #[arg(short, long, visible_alias = "archive", value_name = "DIR")]
    output: PathBuf,
}

impl Merge {
    pub fn run(&self) -> Finished {
        if let Some(missing) = self.sources.iter().find(|source| !source.is_dir()) {
            return Err(format!("cannot read the archive {}: it is not a folder", shown(missing)));
        }
        let mut logics = self
            .sources
            .iter()
            .chain([&self.output])
            .filter_map(|it| archive::read_entries(it).ok());
        let target =
            Writer::open(&self.output, logics.next().map(|found| found.0).unwrap_or_default())?;
        let mut status = Status::Success;
        for source in self
            .sources
            .iter()
            .filter(|source| source.canonicalize().ok() != self.output.canonicalize().ok())
        {
            status = status.max(match archive::merge(&target, source) {
                Ok((merged, complaints)) => {
                    complaints.iter().for_each(|complaint| console::tell(complaint));
                    console::tell(&format!(
                        "{}: {} merged",
                        shown(source),
                        count(merged, "problem")
                    ));
                    if complaints.is_empty() { Status::Success } else { Status::NotAsExpected }
                }
                Err(message) => console::error(&message),
            });
        }
        target.finish().map(|()| status)
    }
}

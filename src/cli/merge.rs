//! `is4 merge`

use super::{Finished, Status, console};
use crate::archive::Layout;
use crate::archive::disk::{Folder, Writer, merge};
use crate::system::files::shown;
use crate::text::count;
use clap::Args;
use is4_check::Logic;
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
        let target = Writer::open(&self.output, self.layout())?;
        let mut status = Status::Success;
        for source in self
            .sources
            .iter()
            .filter(|source| source.canonicalize().ok() != self.output.canonicalize().ok())
        {
            status = status.max(match merge(&target, source) {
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

    /// That of the archive to add to. A new one gets the oldest that holds all the sources.
    fn layout(&self) -> Layout {
        let layout = |folder: &PathBuf| Some(Folder(folder).entries().ok()?.0);
        let joined = |a, b| if a == b { a } else { Layout::Mixed };
        let of_sources = || self.sources.iter().filter_map(layout).reduce(joined);
        layout(&self.output).or_else(of_sources).unwrap_or(Layout::One(Logic::IS4))
    }
}

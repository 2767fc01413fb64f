//! `is4 coq`

use super::{Finished, Status};
use crate::system::files::{Target, shown};
use crate::text::join;
use clap::Args;
use is4_check::COQ_LIBRARY;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  is4 coq library && (cd library && coq_makefile -f _CoqProject -o Makefile && make)
  is4 decide '[]p -> p' --fragment -o t.v && coqc -Q library Is4 t.v";

/// Write the Coq library that a fragment imports
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Coq {
    /// The folder. It is made if it does not exist
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

impl Coq {
    pub fn run(&self) -> Finished {
        let sources = || COQ_LIBRARY.iter().map(|&(name, text)| (format!("{name}.v"), text));
        let project = format!("-Q . Is4\n{}\n", join(sources().map(|file| file.0), "\n"));
        let files: Vec<_> = sources()
            .chain([("_CoqProject".into(), &*project)])
            .map(|(name, text)| (self.folder.join(name), text))
            .collect();
        let is_foreign = |(path, text): &&(PathBuf, &str)| {
            std::fs::read(path).is_ok_and(|old| old != text.as_bytes())
        };
        if let Some((path, _)) = files.iter().find(is_foreign) {
            return Err(format!(
                "{} is there already, with another text; name a new folder",
                shown(path)
            ));
        }
        for (path, text) in &files {
            let written = std::fs::create_dir_all(&self.folder)
                .and_then(|()| Target::of(path)?.write(text.as_bytes()));
            written.map_err(|error| format!("cannot write {}: {error}", shown(path)))?;
        }
        Ok(Status::Success)
    }
}

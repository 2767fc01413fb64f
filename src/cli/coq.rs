//! `is4 coq`

use super::{Finished, Status};
use crate::system::files::{Target, shown};
use crate::text::join;
use clap::Args;
use is4_check::COQ_LIBRARY;
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "\
Examples:
  is4 coq library && (cd library && coq_makefile -f _CoqProject -o Makefile && make)
  is4 decide '[]p -> p' --fragment -o t.v && coqc -Q library Is4 t.v

With Rocq 9, write `rocq makefile` for `coq_makefile`, and `rocq compile` for `coqc`.";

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

/// A note for the user if Coq will refuse a file for its name, with a name that it takes.
///
/// The name before `.v` becomes that of a module, so it has to be an identifier.
pub fn name_note(path: &Path) -> Option<String> {
    let name = path.file_name()?.to_string_lossy();
    let stem = name.strip_suffix(".v")?;
    let better = identifier(stem);
    (better != stem).then(|| {
        format!(
            "Coq refuses the name {}, since that of a module is a letter and then letters, digits, _ and '; \
             call the file {better}.v",
            shown(Path::new(&*name))
        )
    })
}

/// The nearest identifier of Coq.
fn identifier(text: &str) -> String {
    let is_letter = |c: char| c.is_alphabetic() || c == '_';
    let may_follow = |c: char| is_letter(c) || c.is_numeric() || c == '\'';
    let body: String = text.chars().map(|c| if may_follow(c) { c } else { '_' }).collect();
    if body.starts_with(is_letter) { body } else { format!("verdict_{body}") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_that_coq_refuses_gets_another() {
        for (name, better) in [
            ("my-proof.v", "my_proof.v"),
            ("some/where/my proof.v", "my_proof.v"),
            ("k2.ik.v", "k2_ik.v"),
            ("4.v", "verdict_4.v"),
            ("'a.v", "verdict_'a.v"),
            ("a∧b.v", "a_b.v"),
        ] {
            let note = name_note(Path::new(name)).unwrap();
            assert!(note.ends_with(&format!("call the file {better}")), "{note}");
        }
        for name in ["my_proof.v", "a-folder/k2'.v", "_a.v", "Löb.v", "a₁.v", "-", "/dev/stdout"]
        {
            assert_eq!(name_note(Path::new(name)), None);
        }
    }
}

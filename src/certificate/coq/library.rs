//! The library as one text, for a file that stands alone.

use is4_check::COQ_LIBRARY;

/// The file that loads all that the others need of the standard library.
const LOADER: &str = "Standard";

/// Each file as a module. Coq wants every `Require` outside of modules, so those come first.
pub fn inlined() -> String {
    let mut preamble = String::new();
    let mut modules = String::new();
    for &(name, text) in COQ_LIBRARY {
        if name == LOADER {
            preamble += text;
            continue;
        }
        modules += &format!("\nModule {name}.\n");
        for line in text.lines().filter_map(without_require) {
            modules.extend([line, "\n"]);
        }
        modules += &format!("End {name}.\n");
    }
    preamble + &modules
}

/// What is left of a line once everything is loaded: `Import A.` of `From Is4 Require Import A.`
fn without_require(line: &str) -> Option<&str> {
    let Some((_, rest)) = line.strip_prefix("From ").and_then(|it| it.split_once(" Require "))
    else {
        return Some(line);
    };
    (rest.starts_with("Import ") || rest.starts_with("Export ")).then_some(rest)
}

//! Runs Graphviz's `dot`.

use super::RenderError;
use crate::text::printable;
use std::io::{ErrorKind, Seek, Write};
use std::process::Command;

/// Converts Graphviz source to `format`.
pub fn run(source: &str, format: &str) -> Result<Vec<u8>, RenderError> {
    let failed = |why: &dyn std::fmt::Display| {
        RenderError::Graphviz(format!(
            "Graphviz's `dot` failed: {why}. Try .svg or .tex, which do not need it"
        ))
    };
    let mut input = tempfile::tempfile().map_err(|error| failed(&error))?;
    input
        .write_all(source.as_bytes())
        .and_then(|()| input.rewind())
        .map_err(|error| failed(&error))?;
    let resolution = (format == "png").then_some("-Gdpi=150");
    match Command::new("dot").arg(format!("-T{format}")).args(resolution).stdin(input).output() {
        Ok(output) if output.status.success() => Ok(output.stdout),
        Ok(output) => Err(failed(&printable(String::from_utf8_lossy(&output.stderr).trim()))),
        Err(error) if error.kind() == ErrorKind::NotFound => Err(RenderError::Graphviz(
            "this figure needs Graphviz's `dot`, which was not found. Install it with `apt install graphviz`, \
             `brew install graphviz` or `winget install graphviz`; or write .svg or .tex, which do not need it".into(),
        )),
        Err(error) => Err(failed(&error)),
    }
}

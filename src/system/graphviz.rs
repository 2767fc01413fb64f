//! Has Graphviz's `dot` paint the figures that the core cannot.

use super::files::shown;
use super::signals;
use crate::render::{self, Drawing, Format, RenderError, Style};
use crate::text::printable;
use is4_check::Certificate;
use std::fs::File;
use std::io::{self, ErrorKind, Read, Seek, Write};
use std::process::{Child, Command, ExitStatus};
use std::time::Duration;

/// Past this many pixels on a side, many programs cannot open a PNG file. Past twice as many, `dot`
/// would shrink it.
const MOST_PIXELS: u32 = 16_384;

/// Checks a certificate in its own logic, and draws its derivation or its countermodel.
pub fn render(
    certificate: &Certificate,
    format: Format,
    style: &Style,
) -> Result<Vec<u8>, RenderError> {
    paint(render::draw(certificate, format, style)?, &mut |_| ())
}

/// `tell` gets a note if the figure is not the one that was asked for.
pub fn paint(drawing: Drawing, tell: &mut dyn FnMut(&str)) -> Result<Vec<u8>, RenderError> {
    match drawing {
        Drawing::Text(text) => Ok(text.into_bytes()),
        Drawing::Graphviz { format, source, unpinned } => match (run(&source, format), unpinned) {
            // Some packages of Graphviz lack the engine that keeps given positions.
            (Err(RenderError::Graphviz(why)), Some(other)) if lacks_layout(&why) => {
                tell(
                    "this Graphviz lacks the layout `nop`, so it lays the figure out itself, in boxes",
                );
                run(&other, format)
            }
            (result, _) => result,
        },
    }
}

fn lacks_layout(complaint: &str) -> bool {
    let complaint = complaint.to_lowercase();
    complaint.contains("layout") && complaint.contains("nop")
}

fn failed(why: impl std::fmt::Display) -> RenderError {
    RenderError::Graphviz(format!(
        "Graphviz's `dot` failed: {why}. Try .svg or .tex, which do not need it"
    ))
}

fn run(source: &str, format: Format) -> Result<Vec<u8>, RenderError> {
    let (arguments, ending): (&[&str], &[u8]) = match format {
        Format::Png => (&["-Tpng", "-Gdpi=150"], b"IEND\xAE\x42\x60\x82"),
        Format::Pdf => (&["-Tpdf"], b"%%EOF"),
        _ => (&["-Tsvg"], b"</svg>"),
    };
    let no_room = |error: io::Error| {
        let folder = shown(&std::env::temp_dir());
        RenderError::Graphviz(format!(
            "cannot use the temporary folder {folder}: {error}; TMPDIR names it"
        ))
    };
    let input = scratch(source).map_err(no_room)?;
    let (output, complaints) = (scratch("").map_err(no_room)?, scratch("").map_err(no_room)?);
    let mut command = Command::new("dot");
    command.args(arguments).stdin(input);
    command
        .stdout(output.try_clone().map_err(no_room)?)
        .stderr(complaints.try_clone().map_err(no_room)?);
    let status = wait(command.spawn().map_err(|error| match error.kind() {
        ErrorKind::NotFound => RenderError::Graphviz(
            "this figure needs Graphviz's `dot`, which was not found. Install it with `apt install graphviz`, \
             `brew install graphviz` or `winget install graphviz`; or write .svg or .tex, which do not need it".into(),
        ),
        _ => failed(error),
    })?)?;
    let (bytes, complaints) =
        (content(output).map_err(no_room)?, content(complaints).map_err(no_room)?);
    let complaints = printable(String::from_utf8_lossy(&complaints).trim());
    if !status.success() {
        return Err(failed(if complaints.is_empty() { status.to_string() } else { complaints }));
    }
    if !bytes.trim_ascii_end().ends_with(ending) {
        return Err(failed(
            format!("it wrote no whole file. {complaints}").trim_end_matches(['.', ' ']),
        ));
    }
    if format == Format::Png
        && (complaints.contains("too large") || longer_side(&bytes) > MOST_PIXELS)
    {
        return Err(RenderError::TooLarge(format!(
            "the picture is past the limit of {MOST_PIXELS} pixels on a side. Try .svg or .pdf"
        )));
    }
    Ok(bytes)
}

fn scratch(text: &str) -> io::Result<File> {
    let mut file = tempfile::tempfile()?;
    file.write_all(text.as_bytes()).and_then(|()| file.rewind()).map(|()| file)
}

fn content(mut file: File) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.rewind().and_then(|()| file.read_to_end(&mut bytes)).map(|_| bytes)
}

/// On Ctrl-C, `dot` writes what it has and reports success. So nothing counts after a signal.
fn wait(mut child: Child) -> Result<ExitStatus, RenderError> {
    loop {
        let status = child.try_wait().map_err(failed)?;
        std::thread::sleep(Duration::from_millis(2));
        if signals::is_stopped() {
            _ = (child.kill(), child.wait());
            return Err(RenderError::Stopped(signals::cause()));
        }
        if let Some(status) = status {
            return Ok(status);
        }
    }
}

fn longer_side(png: &[u8]) -> u32 {
    let sides = png.get(16..24).unwrap_or_default().as_chunks().0;
    sides.iter().copied().map(u32::from_be_bytes).max().unwrap_or(0)
}

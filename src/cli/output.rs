//! Output files, and the formats that their extensions name.

use super::guard::guarded;
use super::{console, coq};
use crate::asking;
use crate::certificate::{CoqOptions, export_coq, to_json, to_xml};
use crate::render::{Drawing, Format, RenderError, Style, draw};
use crate::system::files::{Target, shown};
use crate::system::graphviz::paint;
use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use is4_check::Certificate;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Kind {
    Json,
    Xml,
    Dot,
    Svg,
    Pdf,
    Png,
    Tex,
    #[value(alias = "v")]
    Coq,
    #[value(alias = "text")]
    Txt,
}

impl Kind {
    pub fn figure(self) -> Option<Format> {
        match self {
            Self::Json | Self::Xml | Self::Coq | Self::Txt => None,
            Self::Dot => Some(Format::Dot),
            Self::Svg => Some(Format::Svg),
            Self::Pdf => Some(Format::Pdf),
            Self::Png => Some(Format::Png),
            Self::Tex => Some(Format::Tex),
        }
    }

    /// Whether it holds the certificate itself, and is not made for people.
    pub fn is_certificate(self) -> bool {
        matches!(self, Self::Json | Self::Xml | Self::Coq)
    }

    /// Reads `--to`, and lists in the help only the kinds that are `offered`. The others are read too,
    /// so that the command can say which command writes them.
    pub fn parser(offered: fn(Self) -> bool) -> impl TypedValueParser<Value = Self> {
        let value = |kind: &Self| Some(kind.to_possible_value()?.hide(!offered(*kind)));
        let values = Self::value_variants().iter().filter_map(value);
        PossibleValuesParser::new(values).try_map(|name| Self::from_str(&name, true))
    }
}

pub struct Output {
    pub path: PathBuf,
    pub kind: Kind,
    target: Target,
}

fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// Prints a command's own text, on standard error if one of `files` takes standard output.
pub fn print_beside<'p>(
    files: impl IntoIterator<Item = &'p PathBuf>,
    text: &str,
) -> Result<(), String> {
    if !files.into_iter().any(|path| is_standard(path)) {
        return console::print(text);
    }
    text.lines().for_each(console::tell);
    Ok(())
}

impl Output {
    /// One for each path. None may replace `input`.
    pub fn all(
        paths: &[PathBuf],
        to: Option<Kind>,
        usual: Kind,
        input: Option<&Path>,
    ) -> Result<Vec<Self>, String> {
        paths.iter().map(|path| Self::new(path, to, usual)?.sparing(input)).collect()
    }

    /// Fails now for what would fail after the work. Standard output gets `usual` unless `to` is given.
    pub fn new(path: &Path, to: Option<Kind>, usual: Kind) -> Result<Self, String> {
        let by_extension = || Kind::from_str(path.extension()?.to_str()?, true).ok();
        let kind = to.or_else(by_extension).or(is_standard(path).then_some(usual)).ok_or_else(|| {
            format!("cannot tell the format of {}: end it in .json, .xml, .v, .dot, .svg, .pdf, .png, .tex or .txt, or give --to FORMAT", shown(path))
        })?;
        let target = if is_standard(path) { Ok(Target::Output) } else { Target::of(path) };
        let target = target.map_err(|why| format!("cannot write {}: {why}", shown(path)))?;
        if kind == Kind::Coq && matches!(target, Target::File(_)) {
            coq::name_note(path).iter().for_each(|note| console::note(note));
        }
        Ok(Self { path: path.into(), kind, target })
    }

    /// Refuses to replace the file that the result is made from.
    fn sparing(self, input: Option<&Path>) -> Result<Self, String> {
        let real = |path: &Path| {
            path.canonicalize().ok().filter(|real| real.is_file() && !is_standard(path))
        };
        match real(&self.path) {
            Some(output) if input.and_then(real).as_ref() == Some(&output) => {
                Err(format!("{} is the input too; name another file", shown(&self.path)))
            }
            _ => Ok(self),
        }
    }

    pub fn failure(&self, why: impl std::fmt::Display) -> String {
        format!("cannot write {}: {why}", shown(&self.path))
    }

    pub fn write(&self, bytes: &[u8]) -> Result<(), String> {
        match &self.target {
            Target::Output => console::print(bytes),
            target => target.write(bytes).map_err(|error| self.failure(error)),
        }
    }

    /// Whether it is written before the verdict is printed. A figure is not, so that not even a lack of
    /// memory in it can cost the verdict; but on standard output it has to come first.
    pub fn goes_first(&self) -> bool {
        self.kind.is_certificate() || matches!(self.target, Target::Output)
    }

    /// Writes what `draw` makes. If that panics, only this file is lost.
    pub fn write_drawing(
        &self,
        draw: impl FnOnce() -> Result<Drawing, RenderError>,
    ) -> Result<(), String> {
        let drawing = guarded("the drawing", draw).map_err(|why| self.failure(why))?;
        let painted = drawing.and_then(|drawing| paint(drawing, &mut console::note));
        self.write(&painted.map_err(|error| self.failure(error))?)
    }

    /// Like [`Self::write_drawing`], for the text of an answer.
    pub fn write_text(&self, make: impl FnOnce() -> String) -> Result<(), String> {
        self.write_drawing(|| Ok(Drawing::Text(make())))
    }

    pub fn write_certificate(
        &self,
        certificate: &Certificate,
        style: &Style,
        coq: &CoqOptions,
    ) -> Result<(), String> {
        if let Some(format) = self.kind.figure() {
            return self.write_drawing(|| draw(certificate, format, style));
        }
        if self.kind == Kind::Txt {
            return self.write_text(|| asking::whole_text(certificate, style));
        }
        let export = || match self.kind {
            Kind::Coq => export_coq(certificate, coq).map_err(|why| why.to_string()),
            Kind::Xml => Ok(to_xml(certificate)),
            _ => Ok(to_json(certificate)),
        };
        let text = guarded("the export", export).flatten().map_err(|why| self.failure(why))?;
        self.write(within_limit(text.as_bytes()).map_err(|why| self.failure(why))?)
    }
}

/// No file is written that the checker would refuse for its size.
pub fn within_limit(bytes: &[u8]) -> Result<&[u8], String> {
    let limit = is4_check::limits::FILE_BYTES;
    if bytes.len() <= limit {
        Ok(bytes)
    } else {
        Err(format!("the certificate is past the checker's limit of {limit} bytes"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_while_drawing_is_an_error_of_that_file() {
        let folder = tempfile::tempdir().unwrap();
        let output = Output::new(&folder.path().join("a.svg"), None, Kind::Svg).unwrap();
        let error = output.write_drawing(|| panic!("a bug in a figure")).unwrap_err();
        assert!(error.ends_with("a.svg: the drawing failed, which is a bug in is4"), "{error}");
        assert!(!output.path.exists());
    }
}

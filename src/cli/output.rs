//! Output files, and the formats that their extensions name.

use super::console;
use crate::certificate::{to_coq, to_json, to_xml};
use crate::render::{Drawing, Format, RenderError, Style, draw};
use crate::system::files::{Target, shown};
use crate::system::graphviz::paint;
use clap::ValueEnum;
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
}

impl Kind {
    pub fn figure(self) -> Option<Format> {
        match self {
            Self::Json | Self::Xml | Self::Coq => None,
            Self::Dot => Some(Format::Dot),
            Self::Svg => Some(Format::Svg),
            Self::Pdf => Some(Format::Pdf),
            Self::Png => Some(Format::Png),
            Self::Tex => Some(Format::Tex),
        }
    }
}

pub struct Output {
    pub path: PathBuf,
    pub kind: Kind,
    target: Target,
}

pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

impl Output {
    /// Fails now for what would fail after the work. Standard output gets `usual` unless `to` is given.
    pub fn new(path: &Path, to: Option<Kind>, usual: Kind) -> Result<Self, String> {
        let by_extension = || Kind::from_str(path.extension()?.to_str()?, true).ok();
        let kind = to.or_else(by_extension).or(is_standard(path).then_some(usual)).ok_or_else(|| {
            format!("cannot tell the format of {}: end it in .json, .xml, .v, .dot, .svg, .pdf, .png or .tex, or give --to FORMAT", shown(path))
        })?;
        let target = if is_standard(path) { Ok(Target::Output) } else { Target::of(path) };
        let target = target.map_err(|why| format!("cannot write {}: {why}", shown(path)))?;
        Ok(Self { path: path.into(), kind, target })
    }

    /// Refuses to replace the file that the result is made from.
    pub fn sparing(self, input: Option<&Path>) -> Result<Self, String> {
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

    pub fn write_drawing(&self, drawing: Result<Drawing, RenderError>) -> Result<(), String> {
        let painted = drawing.and_then(|drawing| paint(drawing, &mut console::note));
        self.write(&painted.map_err(|error| self.failure(error))?)
    }

    pub fn write_certificate(
        &self,
        certificate: &Certificate,
        style: &Style,
    ) -> Result<(), String> {
        let text = match self.kind.figure() {
            Some(format) => return self.write_drawing(draw(certificate, format, style)),
            None if self.kind == Kind::Coq => {
                to_coq(certificate, style.fragment).map_err(|why| self.failure(why))?
            }
            None if self.kind == Kind::Xml => to_xml(certificate),
            None => to_json(certificate),
        };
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

//! Output files, and the formats that their extensions name.

use super::console;
use crate::files::{self, shown};
use crate::{Certificate, Format, Style, render, to_json, to_xml};
use clap::ValueEnum;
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
}

impl Kind {
    pub fn figure(self) -> Option<Format> {
        match self {
            Self::Json | Self::Xml => None,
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
}

pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

impl Output {
    /// Fails now for what would fail after the work. Standard output gets `usual` unless `to` is given.
    pub fn new(path: &Path, to: Option<Kind>, usual: Kind) -> Result<Self, String> {
        let by_extension = || Kind::from_str(path.extension()?.to_str()?, true).ok();
        let kind = to.or_else(by_extension).or(is_standard(path).then_some(usual)).ok_or_else(|| {
            format!("cannot tell the format of {}: end it in .json, .xml, .dot, .svg, .pdf, .png or .tex, or give --to FORMAT", shown(path))
        })?;
        if !is_standard(path) && (path.is_dir() || !files::folder_of(path).is_dir()) {
            let why = if path.is_dir() { "it is a folder" } else { "its folder does not exist" };
            return Err(format!("cannot write {}: {why}", shown(path)));
        }
        Ok(Self { path: path.into(), kind })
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
        if is_standard(&self.path) {
            console::print(bytes)
        } else {
            files::write(&self.path, bytes).map_err(|error| self.failure(error))
        }
    }

    pub fn write_certificate(
        &self,
        certificate: &Certificate,
        style: &Style,
    ) -> Result<(), String> {
        let bytes = match self.kind.figure() {
            Some(format) => {
                render(certificate, format, style).map_err(|error| self.failure(error))?
            }
            None if self.kind == Kind::Xml => to_xml(certificate).into_bytes(),
            None => to_json(certificate).into_bytes(),
        };
        self.write(within_limit(&bytes).map_err(|why| self.failure(why))?)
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

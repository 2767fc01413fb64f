//! The formats of a figure, and its options. These have the names and the values of the command line's.

use super::text;
use crate::render::{Drawing, Format, RenderError, Style};
use serde::Deserialize;
use serde_json::{Map, Value};

/// The formats that need no other program, each with whether it is a fragment.
const FORMATS: [(&str, Format, bool); 4] = [
    ("svg", Format::Svg, false),
    ("tex", Format::Tex, false),
    ("fragment", Format::Tex, true),
    ("dot", Format::Dot, false),
];

#[derive(Default, Deserialize)]
pub struct Looks(Map<String, Value>);

impl Looks {
    /// Whether a countermodel should give way to one whose layers are rows.
    pub fn wants_layers(&self) -> bool {
        self.0.get("shape").is_some_and(|shape| shape == "layered")
    }

    pub fn style(&self) -> Result<Style, String> {
        let mut style = Style::default();
        for (name, value) in &self.0 {
            match name.as_str() {
                "labels" => style.all_labels = value == "all",
                "calculus" => style.plain_calculus = value == "plain",
                "sequents" => style.brief_sequents = value == "brief",
                "label-names" => style.numbered_labels = value == "numbers",
                "proof-package" => style.bussproofs = value == "bussproofs",
                "double-lines" => style.double_lines = value == true,
                "all-steps" => style.all_steps = value == true,
                "fragment" => style.fragment = value == true,
                "width" => style.width = width(value.as_str().unwrap_or_default())?,
                "shape" => {}
                _ => return Err(format!("there is no option {name}")),
            }
        }
        Ok(style)
    }
}

fn width(length: &str) -> Result<Option<f64>, String> {
    if length.trim().is_empty() {
        return Ok(None);
    }
    Style::points(length).map(Some).map_err(|why| format!("the width: {why}"))
}

/// The figure that `draw` makes in the format of this name.
pub fn drawn(
    name: &str,
    style: &Style,
    draw: impl FnOnce(Format, &Style) -> Result<Drawing, RenderError>,
) -> Result<String, String> {
    let Some(&(_, format, is_fragment)) = FORMATS.iter().find(|format| format.0 == name) else {
        return Err(format!("there is no format {name}"));
    };
    let style = Style { fragment: style.fragment || is_fragment, ..style.clone() };
    draw(format, &style).and_then(Drawing::text).map_err(|error| without_advice(&text(error)))
}

/// The figure in each format that can hold it, by the format's name. It must be possible in SVG.
pub fn each_format(
    draw: impl Fn(Format, &Style) -> Result<Drawing, RenderError>,
) -> Result<Map<String, Value>, String> {
    let mut files = Map::new();
    for (name, format, _) in FORMATS {
        match drawn(name, &Style::default(), &draw) {
            Ok(file) => _ = files.insert(name.into(), file.into()),
            Err(why) if format == Format::Svg => return Err(why),
            Err(_) => {}
        }
    }
    Ok(files)
}

/// An error of a figure ends in what to try, which is a matter of commands and flags.
fn without_advice(message: &str) -> String {
    message.split_once(". Try ").map_or(message, |(cause, _)| cause).into()
}

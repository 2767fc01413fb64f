//! The formats of a figure, and its options. These have the names and the values of the command line's.

use super::{Answer, text};
use crate::render::{Drawing, Format, RenderError, Style};
use serde::Deserialize;
use serde_json::{Map, Value, json};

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

/// A file that the page wants.
#[derive(Deserialize)]
pub struct Wish {
    pub format: String,
    #[serde(default)]
    pub looks: Looks,
}

impl Wish {
    /// Answers with the figure that `draw` makes.
    pub fn figure(
        &self,
        draw: impl FnOnce(Format, &Style) -> Result<Drawing, RenderError>,
    ) -> Answer {
        Ok(json!({"text": drawn(&self.format, &self.looks.style()?, draw)?}))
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

/// An error of a figure ends in what to try, which is a matter of commands and flags.
fn without_advice(message: &str) -> String {
    message.split_once(". Try ").map_or(message, |(cause, _)| cause).into()
}

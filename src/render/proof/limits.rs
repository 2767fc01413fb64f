//! The limits on a derivation that is drawn.

use crate::render::style::RenderError;

pub const MOST_INFERENCES: usize = 2000;
pub const MOST_LABELS: usize = 2000;
pub const MOST_SEQUENT_ROWS: usize = 30;

pub fn too_large(what: &str, limit: usize) -> RenderError {
    RenderError::TooLarge(format!(
        "the derivation has more than {limit} {what}. Try a smaller instance of the formula, or keep it as .json, .xml or .txt"
    ))
}

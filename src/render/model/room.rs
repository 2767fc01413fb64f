//! The width that a picture may take, and the size of type that makes it fit.

use super::picture::Picture;
use crate::render::style::{RenderError, Style};
use crate::render::typography::FONT_SIZE;

/// A column of a paper that has two. A picture tries to fit it, unless another width is asked for.
const USUAL_WIDTH: f64 = 252.0;
/// What a page has left beside a caption.
const USUAL_HEIGHT: f64 = 560.0;
/// From the best on. TeX's fonts have just these sizes.
const TYPE_SIZES: [f64; 4] = [FONT_SIZE, 9.0, 8.0, SMALLEST_TYPE];
const SMALLEST_TYPE: f64 = 7.0;
/// What loops and grounds may add to the width of the boxes.
const OVERHANG: f64 = 24.0;

/// From the best on.
#[derive(PartialEq, PartialOrd)]
pub enum Fit {
    AsItIs,
    InSmallerType,
    Never,
}

#[derive(Clone, Copy)]
pub struct Room {
    /// The width that was asked for, in points.
    pub asked: Option<f64>,
    /// The size of type that all figures of that width share. Only one that does not fit goes below.
    type_size: f64,
}

impl Room {
    pub fn of(style: &Style) -> Self {
        Self { asked: style.room(), type_size: style.type_size() }
    }

    /// The width to aim at, for a picture in type of [`FONT_SIZE`].
    pub fn width(self) -> f64 {
        self.asked.unwrap_or(USUAL_WIDTH) * FONT_SIZE / self.type_size
    }

    /// The widest row of boxes that the smallest type makes fit.
    pub fn utmost(self) -> f64 {
        self.width() * self.type_size / SMALLEST_TYPE - OVERHANG
    }

    /// How so many boxes fit side by side, with `pitch` points from each to the next.
    pub fn for_row(self, boxes: usize, pitch: f64) -> Fit {
        let width = (boxes as f64 - 0.5) * pitch;
        if width > self.utmost() {
            Fit::Never
        } else if width + OVERHANG > self.width() && self.asked.is_some() {
            Fit::InSmallerType
        } else {
            Fit::AsItIs
        }
    }

    pub fn has_row(self, boxes: usize, pitch: f64) -> bool {
        self.for_row(boxes, pitch) != Fit::Never
    }

    /// Whether some size of type makes the picture fit the width that was asked for.
    pub fn holds(self, picture: &Picture) -> bool {
        self.asked.is_none_or(|asked| least_width(picture) <= asked)
    }

    /// What a layout pays that is `width` wide: a little for smaller type, and past the
    /// smallest type much more, above all where a width was asked for.
    pub fn cost(self, width: f64) -> f64 {
        let past = |limit: f64| (width - limit).max(0.0);
        let (shrinking, overflow) = if self.asked.is_some() { (0.12, 3.0) } else { (0.08, 0.1) };
        shrinking * past(self.width()) + overflow * past(self.utmost())
    }

    /// Gives the picture the largest type in which it fits the width that was asked for.
    pub fn fit(self, picture: &mut Picture) -> Result<(), RenderError> {
        let Some(asked) = self.asked else { return Ok(()) };
        if !self.holds(picture) {
            return Err(RenderError::TooLarge(format!(
                "in type of {SMALLEST_TYPE} pt the figure is {} pt wide, past the {asked:.0} pt \
                 that it may have. Try a larger width",
                least_width(picture).ceil()
            )));
        }
        let extent = picture.scene().bounds();
        let fits = |size: &f64| {
            let scale = size / FONT_SIZE;
            *size <= self.type_size
                && scale * extent.width() <= asked
                && scale * extent.height() <= USUAL_HEIGHT
        };
        picture.type_size = TYPE_SIZES.into_iter().find(fits).unwrap_or(SMALLEST_TYPE);
        Ok(())
    }
}

/// The width of a picture in the smallest type.
fn least_width(picture: &Picture) -> f64 {
    picture.scene().bounds().width() * SMALLEST_TYPE / FONT_SIZE
}

//! What a derivation is set on: a font, and the room that it has.

use crate::render::font::{CELL, Font, Spacing};
use crate::render::style::{Format, Style};
use crate::render::typography::FONT_SIZE;

/// The room of an image for which no width is given.
const SCREEN_ROOM: f64 = 540.0;
/// Within the margins of an A4 page.
const PAGE_ROOM: f64 = 480.0;
/// About the text of an article. Scaled to a column of 252 pt, its type still has 7 pt.
const FRAGMENT_ROOM: f64 = 355.0;
/// What an image has round its figure, on both sides together.
const IMAGE_MARGINS: f64 = 17.0;
const TERMINAL_CELLS: f64 = 90.0;
/// The height in points of a figure that fills a column, and leaves room for its caption.
const COLUMN_HEIGHT: f64 = 630.0;
/// The size of type that a fragment without a width is taken to end up with.
const FRAGMENT_SIZE: f64 = 8.0;
/// TeX sets a tree lower than our own layout does.
const TEX_HEIGHT_SHARE: f64 = 0.85;

/// As in all of a layout, lengths are in points for type of [`FONT_SIZE`].
#[derive(Clone, Copy)]
pub struct Sheet {
    pub font: Font,
    /// The width of a line.
    pub room: f64,
    /// The height that a figure should keep to, if it is meant for a paper.
    pub height: Option<f64>,
    pub has_caption: bool,
    /// Whether a case may be left out if it is similar to the one beside it, as an author would do.
    pub skips_similar: bool,
}

impl Sheet {
    pub const TERMINAL: Self = Self::lines(Font::Terminal, TERMINAL_CELLS * CELL);

    /// For lines that are not made into a figure.
    pub const fn lines(font: Font, room: f64) -> Self {
        Self { font, room, height: None, has_caption: false, skips_similar: false }
    }

    /// The same with less space round the signs, if the font allows that.
    pub fn tightened(self) -> Option<Self> {
        let Font::Tex(size, _) = self.font else { return None };
        Some(Self { font: Font::Tex(size, Spacing::TIGHT), ..self })
    }

    pub fn of(format: Format, style: &Style) -> Self {
        let size = style.type_size();
        let room = style.room().map(|width| width * FONT_SIZE / size);
        let column = |size: f64| COLUMN_HEIGHT * FONT_SIZE / size;
        let height = room.map(|_| column(size));
        let is_for_a_paper = room.is_some() || (format == Format::Tex && style.fragment);
        let skips_similar = is_for_a_paper && format != Format::Dot && !style.all_steps;
        if format != Format::Tex {
            let room = room.map_or(SCREEN_ROOM, |room| room - IMAGE_MARGINS);
            return Self { font: Font::Screen, room, height, has_caption: true, skips_similar };
        }
        let (usual_room, height) = match style.fragment {
            true => (FRAGMENT_ROOM, height.or(Some(column(FRAGMENT_SIZE)))),
            false => (PAGE_ROOM, height),
        };
        Self {
            font: Font::Tex(size, Spacing::USUAL),
            room: room.unwrap_or(usual_room),
            height: height.map(|height| height / TEX_HEIGHT_SHARE),
            // The author of a paper writes the caption.
            has_caption: !style.fragment,
            skips_similar,
        }
    }
}

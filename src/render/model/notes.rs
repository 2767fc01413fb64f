//! What stands below a picture: tables, a legend and a caption.

use super::picture::{LEADING, write_line};
use crate::render::scene::{Anchor, Scene, Shape};
use crate::render::typography::{widest, width};
use crate::text::join;

/// Above each note.
pub const NOTE_GAP: f64 = 8.0;
/// Between two columns of a table.
pub const COLUMN_GAP: f64 = 5.0;

#[derive(Clone, PartialEq)]
pub enum Cell {
    Text(String),
    /// • where a formula holds, and ∘ where it fails.
    Mark(bool),
    Empty,
}

impl Cell {
    fn text(&self) -> &str {
        match self {
            Self::Text(text) => text,
            Self::Mark(true) => "«•»",
            Self::Mark(false) => "«∘»",
            Self::Empty => "",
        }
    }
}

/// A table. All its rows have the same number of cells, and it has at least one.
#[derive(Clone)]
pub struct Tabular {
    pub rows: Vec<Vec<Cell>>,
    /// Then a rule sets off the first row, and each column but the first is centred.
    pub has_head: bool,
}

impl Tabular {
    fn column_widths(&self) -> Vec<f64> {
        let column = |column: usize| {
            self.rows.iter().map(|row| width(row[column].text())).fold(0.0, f64::max)
        };
        (0..self.rows[0].len()).map(column).collect()
    }

    fn width(&self) -> f64 {
        self.column_widths().iter().map(|width| width + COLUMN_GAP).sum::<f64>() - COLUMN_GAP
    }

    /// Sets the table from `top` downwards, and returns where it ends.
    fn set(&self, scene: &mut Scene, left: f64, mut top: f64) -> f64 {
        let widths = self.column_widths();
        for (number, row) in self.rows.iter().enumerate() {
            let mut x = left;
            for (column, (cell, width)) in row.iter().zip(&widths).enumerate() {
                match cell.text() {
                    "" => {}
                    text if self.has_head && column > 0 => {
                        write_line(scene, text, (x + width / 2.0, top), Anchor::Middle);
                    }
                    text => write_line(scene, text, (x, top), Anchor::Start),
                }
                x += width + COLUMN_GAP;
            }
            top += LEADING;
            if self.has_head && number == 0 {
                scene.shapes.push(Shape::Bar((left, top + 1.0), (x - COLUMN_GAP, top + 1.0)));
                top += 3.0;
            }
        }
        top
    }
}

#[derive(Clone, Default)]
pub struct Notes {
    pub tables: Vec<Tabular>,
    /// What the picture cannot be read without, such as the meaning of an abbreviation.
    pub legend: Vec<String>,
    /// What an author would write in a caption. A fragment has it as a comment.
    pub caption: Vec<String>,
}

impl Notes {
    /// All of them as lines of text, for a format that has no tables.
    pub fn lines(&self) -> Vec<String> {
        let rows = self.tables.iter().flat_map(|table| &table.rows);
        let rows = rows.map(|row| join(row.iter().map(Cell::text), "  "));
        rows.chain(self.legend.iter().chain(&self.caption).cloned()).collect()
    }

    /// Adds each note to the scene, centred below what is there.
    pub fn set_below(&self, scene: &mut Scene) {
        let extent = scene.extent();
        let (middle, mut top) = (extent.centre().0, extent.bottom);
        for table in &self.tables {
            top = table.set(scene, middle - table.width() / 2.0, top + NOTE_GAP);
        }
        for lines in [&self.legend, &self.caption] {
            let left = middle - widest(lines) / 2.0;
            if !lines.is_empty() {
                top += NOTE_GAP;
            }
            for line in lines {
                write_line(scene, line, (left, top), Anchor::Start);
                top += LEADING;
            }
        }
    }
}

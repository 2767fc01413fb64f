//! Sets the parts of a proof one below the other, as a scene.

use super::extent::{BAR_HEIGHT, RULE_GAP};
use super::tree::{Bar, DOTS, Node, PART_GAP, Part, ProofTree};
use crate::render::font::Font;
use crate::render::scene::{Anchor, Point, Rectangle, Scene, Shape};
use crate::render::typography::{LINE_HEIGHT, MARK_END, MARK_START, widest, width};
use std::slice::from_ref;

/// Between the two strokes of a double line.
const DOUBLE_GAP: f64 = 2.0;

impl ProofTree {
    /// `scale` is the size of its type, as a share of the usual one.
    pub fn scene(&self, scale: f64) -> Scene {
        let mut scene = Scene { scale, ..Scene::default() };
        let is_first = self.has_legend_first();
        let mut top =
            if is_first { LINE_HEIGHT * self.legend.len() as f64 + PART_GAP } else { 0.0 };
        for part in &self.parts {
            top = self.draw_part(&mut scene, part, top) + PART_GAP;
        }
        let legend_top = if is_first { 0.0 } else { top };
        scene.write(&self.legend, -widest(&self.legend) / 2.0, legend_top, Anchor::Start);
        scene
    }

    /// Centres a part on the axis x = 0, and returns its bottom.
    fn draw_part(&self, scene: &mut Scene, part: &Part, mut top: f64) -> f64 {
        if let Some(title) = &part.title {
            let left = -self.nodes[part.root].extent.width() / 2.0;
            scene.write(&[format!("{title}:")], left, top, Anchor::Start);
            top += LINE_HEIGHT;
        }
        for (position, (centre, bottom)) in self.placed(part) {
            draw_node(scene, &self.nodes[position], (centre, top + bottom));
        }
        top + self.nodes[part.root].extent.height
    }
}

/// Draws a sequent that ends at `bottom`, with its bar and its rule.
fn draw_node(scene: &mut Scene, node: &Node, (centre, bottom): Point) {
    let top = bottom - LINE_HEIGHT * node.sequent.len() as f64;
    let block = Font::Screen.staggered_width(&node.sequent);
    for (position, row) in node.sequent.iter().enumerate() {
        // The first row is flush left, and the last flush right.
        let slack = (block - width(row)) / 2.0;
        let shift = match position {
            0 => -slack,
            _ if position + 1 == node.sequent.len() => slack,
            _ => 0.0,
        };
        draw_row(scene, row, (centre + shift, top + LINE_HEIGHT * position as f64));
    }
    let shifts: &[f64] = match node.bar {
        Bar::None => {
            return scene.write(from_ref(&node.rule), centre, top - LINE_HEIGHT, Anchor::Middle);
        }
        Bar::Dots => {
            let lines = [node.rule.clone(), DOTS.into()];
            return scene.write(&lines, centre, top - 2.0 * LINE_HEIGHT, Anchor::Middle);
        }
        Bar::Single => &[0.0],
        Bar::Double => &[-DOUBLE_GAP / 2.0, DOUBLE_GAP / 2.0],
    };
    let (y, left, right) =
        (top - BAR_HEIGHT / 2.0, centre - node.extent.bar, centre + node.extent.bar);
    scene
        .shapes
        .extend(shifts.iter().map(|shift| Shape::Bar((left, y + shift), (right, y + shift))));
    scene.write(from_ref(&node.rule), right + RULE_GAP, y - LINE_HEIGHT / 2.0, Anchor::Start);
}

/// A principal formula is centred on its ground, and the text round it is anchored there. So the
/// ground stays behind that formula, whichever font the viewer has.
fn draw_row(scene: &mut Scene, row: &str, (centre, top): Point) {
    let pieces: Vec<&str> = row.split([MARK_START, MARK_END]).collect();
    let padding = width(&MARK_START.to_string());
    let mut left = centre - width(row) / 2.0;
    for (position, &piece) in pieces.iter().enumerate() {
        let is_marked = position % 2 == 1;
        let right = left + width(piece) + if is_marked { 2.0 * padding } else { 0.0 };
        if is_marked {
            let ground = Rectangle { left, top: top + 0.5, right, bottom: top + LINE_HEIGHT - 0.5 };
            scene.shapes.push(Shape::Shade(ground));
        }
        // Viewers drop the spaces at the ends of a text.
        let start = left + width(piece) - width(piece.trim_start());
        let end = right - width(piece) + width(piece.trim_end());
        let (x, anchor) = match (position == 0, position + 1 == pieces.len()) {
            (true, false) => (end, Anchor::End),
            (false, true) => (start, Anchor::Start),
            _ => ((start + end) / 2.0, Anchor::Middle),
        };
        if !piece.is_empty() {
            scene.write(&[piece.trim().into()], x, top, anchor);
        }
        left = right;
    }
}

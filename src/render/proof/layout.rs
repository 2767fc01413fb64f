//! Sets the parts of a proof one below the other.

use super::tree::{BAR_HEIGHT, ProofTree, RULE_GAP};
use crate::render::scene::{Anchor, Scene, Shape};
use crate::render::typography::LINE_HEIGHT;

const PART_GAP: f64 = 22.0;

impl ProofTree {
    pub fn scene(&self) -> Scene {
        let mut scene = Scene::default();
        let mut top = 0.0;
        for part in &self.parts {
            scene.write(part.title.as_slice(), 0.0, top, Anchor::Start);
            let extent = self.nodes[part.root].extent;
            top += LINE_HEIGHT * part.title.as_slice().len() as f64 + extent.height;
            let mut pending = vec![(part.root, -extent.left, top)];
            while let Some((position, centre, bottom)) = pending.pop() {
                let node = &self.nodes[position];
                let text_top = bottom - LINE_HEIGHT * node.sequent.len() as f64;
                scene.write(&node.sequent, centre, text_top, Anchor::Middle);
                if node.rule.is_some() {
                    let y = text_top - BAR_HEIGHT / 2.0;
                    let bar = |shift: &f64| {
                        Shape::Bar((centre - node.bar, y + shift), (centre + node.bar, y + shift))
                    };
                    let shifts: &[f64] = if node.is_double { &[-1.0, 1.0] } else { &[0.0] };
                    scene.shapes.extend(shifts.iter().map(bar));
                    scene.write(
                        node.rule.as_slice(),
                        centre + node.bar + RULE_GAP,
                        y - LINE_HEIGHT / 2.0,
                        Anchor::Start,
                    );
                }
                pending.extend(
                    node.premises.iter().map(|&(premise, offset)| {
                        (premise, centre + offset, text_top - BAR_HEIGHT)
                    }),
                );
            }
            top += PART_GAP;
        }
        scene.write(&self.legend, 0.0, top, Anchor::Start);
        scene
    }
}

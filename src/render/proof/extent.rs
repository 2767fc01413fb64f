//! The geometry of an inference, as ebproof and bussproofs have it: the boxes of the premises stand
//! side by side, and the conclusion is centred under their conclusions.

use crate::render::typography::LINE_HEIGHT;

const PREMISE_GAP: f64 = 12.0;
/// A sequent under a name has no bar to set it off from its neighbour, so it gets this on each side.
pub const CITATION_MARGIN: f64 = 5.0;
pub const BAR_HEIGHT: f64 = 5.0;
pub const RULE_GAP: f64 = 2.5;

/// The box round a subtree. Lengths are from the centre of its conclusion.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    pub left: f64,
    pub right: f64,
    pub height: f64,
    /// Half the width of the conclusion.
    pub foot: f64,
    /// Half the length of the inference line.
    pub bar: f64,
    /// The centres of the premises' conclusions.
    pub centres: [f64; 2],
}

impl Extent {
    /// Rows of text alone.
    pub fn text(width: f64, rows: usize) -> Self {
        let (half, height) = (width / 2.0, LINE_HEIGHT * rows as f64);
        Self { left: -half, right: half, height, foot: half, ..Self::default() }
    }

    pub fn width(self) -> f64 {
        self.right - self.left
    }

    /// This text with a name over it, and no line between them.
    pub fn under_name(self, name_width: f64) -> Self {
        let foot = self.foot + CITATION_MARGIN;
        let half = foot.max(name_width / 2.0 + CITATION_MARGIN);
        Self { left: -half, right: half, height: self.height + LINE_HEIGHT, foot, ..self }
    }

    /// The same with dots between them.
    pub fn under_dots(self, name_width: f64) -> Self {
        Self { height: self.height + LINE_HEIGHT, ..self }.under_name(name_width)
    }

    /// This text as the conclusion of at most two premises.
    pub fn under(self, premises: &[Self], rule_width: f64) -> Self {
        let (centres, span) = match *premises {
            [first, second] => {
                let distance = first.right + PREMISE_GAP - second.left;
                let span = (first.foot + distance + second.foot) / 2.0;
                ([first.foot - span, span - second.foot], span)
            }
            [only] => ([0.0; 2], only.foot),
            _ => ([0.0; 2], 0.0),
        };
        let bar = span.max(self.foot);
        let (mut left, mut right) = (-bar, bar + RULE_GAP + rule_width);
        // Over an axiom there is only the upper half of the rule's name.
        let mut above = LINE_HEIGHT / 2.0;
        for (premise, centre) in premises.iter().zip(centres) {
            left = left.min(centre + premise.left);
            right = right.max(centre + premise.right);
            above = above.max(premise.height);
        }
        Self {
            left,
            right,
            height: above + BAR_HEIGHT + self.height,
            foot: self.foot,
            bar,
            centres,
        }
    }
}

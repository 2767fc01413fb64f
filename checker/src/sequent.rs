//! The sequent on the current branch of a derivation, with a trail to undo its growth.

use crate::error::{require, within};
use crate::{Cause, FormulaId, Label, Logic, Side, limits};
use std::collections::{HashMap, HashSet};

struct Node {
    /// A root is its own parent.
    parent: usize,
    /// A farther ancestor, chosen so that any ancestor is a logarithmic number of hops away.
    jump: usize,
    depth: usize,
    layer: usize,
    line: usize,
    allowed: bool,
    right: HashSet<FormulaId>,
}

#[derive(Default)]
struct Layer {
    labels: Vec<usize>,
    inner: bool,
}

/// A label and its successive copies share one store of left formulas, so that a lift need not
/// copy them. Each formula is kept with the label that first got it: it stands there and at the
/// later labels of the line. Only the last label of a line can be allowed.
type Line = HashMap<FormulaId, usize>;

enum Undo {
    Left { line: usize, formula: FormulaId },
    Right { label: usize, formula: FormulaId },
    Label,
    Line,
    Lift { old: usize, was_inner: bool },
    AllowedFrom(usize),
}

pub struct Sequent {
    pub logic: Logic,
    nodes: Vec<Node>,
    layers: Vec<Layer>,
    lines: Vec<Line>,
    /// Labels before this one are forbidden.
    allowed_from: usize,
    trail: Vec<Undo>,
    pub copies: usize,
}

impl Sequent {
    /// One layer with no label yet.
    pub fn new(logic: Logic) -> Self {
        let (nodes, lines, trail) = Default::default();
        let layers = vec![Layer::default()];
        Self { logic, nodes, layers, lines, allowed_from: 0, trail, copies: 0 }
    }

    /// Only in IS4 must a derivation be tidy. Elsewhere the whole newest layer is allowed.
    pub fn is_tidy(&self) -> bool {
        self.logic == Logic::IS4
    }

    fn node(&self, label: Label) -> Result<&Node, Cause> {
        self.nodes.get(label.index()).ok_or(Cause::NoSuchLabel(label))
    }

    pub fn require_formula(
        &self,
        label: Label,
        side: Side,
        formula: FormulaId,
    ) -> Result<(), Cause> {
        let node = self.node(label)?;
        let present = match side {
            Side::Left => {
                self.lines[node.line].get(&formula).is_some_and(|&by| by <= label.index())
            }
            Side::Right => node.right.contains(&formula),
        };
        require(present, Cause::Absent { label, side, formula })
    }

    pub fn require_allowed(&self, label: Label) -> Result<(), Cause> {
        let allowed = self.node(label)?.allowed && label.index() >= self.allowed_from;
        require(
            allowed,
            if self.is_tidy() { Cause::Forbidden(label) } else { Cause::OldLayer(label) },
        )
    }

    pub fn require_not_inner(&self, label: Label) -> Result<(), Cause> {
        require(!self.layers[self.node(label)?.layer].inner, Cause::Inner(label))
    }

    /// `from` R `to`: the pair is in the logic's closure of the edges from parent to child.
    pub fn require_reach(&self, from: Label, to: Label) -> Result<(), Cause> {
        let (x, y, logic) = (self.node(from)?, self.node(to)?, self.logic);
        require(x.layer == y.layer, Cause::OtherLayer(from, to))?;
        let is_child = y.depth > 0 && y.parent == from.index();
        let reaches = match (logic.has_b(), logic.has_4(), logic.has_5()) {
            (false, false, false) => is_child,
            (false, true, false) => y.depth > x.depth && self.ancestor(to, x.depth) == from.index(),
            (true, _, false) => is_child || (x.depth > 0 && x.parent == to.index()),
            (false, false, true) => is_child || (x.depth > 0 && y.depth > 0),
            (false, true, true) => y.depth > 0,
            (true, _, true) => self.layers[x.layer].labels.len() > 1,
        };
        require(reaches || (logic.has_t() && from == to), Cause::Unreachable { from, to })
    }

    fn ancestor(&self, label: Label, depth: usize) -> usize {
        let mut ancestor = label.index();
        while self.nodes[ancestor].depth > depth {
            let Node { parent, jump, .. } = self.nodes[ancestor];
            ancestor = if self.nodes[jump].depth >= depth { jump } else { parent };
        }
        ancestor
    }

    /// Writes a formula. Fails on a forbidden label: this is tidiness.
    pub fn add(&mut self, label: Label, side: Side, formula: FormulaId) -> Result<(), Cause> {
        self.require_allowed(label)?;
        let (label, line) = (label.index(), self.nodes[label.index()].line);
        match side {
            Side::Left if !self.lines[line].contains_key(&formula) => {
                self.lines[line].insert(formula, label);
                self.trail.push(Undo::Left { line, formula });
            }
            Side::Right if self.nodes[label].right.insert(formula) => {
                self.trail.push(Undo::Right { label, formula });
            }
            _ => {}
        }
        Ok(())
    }

    /// Adds an empty, allowed label under an existing one, or as the root of the first layer.
    pub fn add_label(&mut self, parent: Option<Label>) -> Result<Label, Cause> {
        let layer = parent.map_or(0, |parent| self.nodes[parent.index()].layer);
        let line = self.add_line(Line::new());
        self.push_node(parent.map(Label::index), layer, line)
    }

    /// Gives a label a new, empty child. In a tidy derivation, that child alone is then allowed.
    pub fn grow(&mut self, parent: Label) -> Result<Label, Cause> {
        if self.is_tidy() {
            self.require_not_inner(parent)?;
            self.forbid_all();
        } else {
            self.require_allowed(parent)?;
        }
        self.add_label(Some(parent))
    }

    /// Forbids a label of a lemma's sequent. This is never undone.
    pub fn forbid(&mut self, label: Label) {
        self.nodes[label.index()].allowed = false;
    }

    fn forbid_all(&mut self) {
        self.trail.push(Undo::AllowedFrom(self.allowed_from));
        self.allowed_from = self.nodes.len();
    }

    /// Lifts the layer of an existing label, and returns that label's copy.
    pub fn lift(&mut self, label: Label) -> Result<Label, Cause> {
        let (old, new) = (self.nodes[label.index()].layer, self.layers.len());
        let originals = self.layers[old].labels.clone();
        let first = self.nodes.len();
        let copy_of =
            |original: usize| first + originals.partition_point(|&other| other < original);
        let was_inner = std::mem::replace(&mut self.layers[old].inner, true);
        self.layers.push(Layer::default());
        self.trail.push(Undo::Lift { old, was_inner });
        self.forbid_all();
        for &original in &originals {
            let Node { parent, line, .. } = self.nodes[original];
            let line = if was_inner { self.fork_line(line, original)? } else { line };
            self.count_copies(1)?;
            self.push_node((parent != original).then(|| copy_of(parent)), new, line)?;
        }
        Ok(Label::new(copy_of(label.index())))
    }

    /// An earlier lift has continued `line`, so this one starts its own from the formulas of `label`.
    fn fork_line(&mut self, line: usize, label: usize) -> Result<usize, Cause> {
        self.count_copies(self.lines[line].len())?;
        let visible = self.lines[line].iter().filter(|&(_, &by)| by <= label);
        Ok(self.add_line(visible.map(|(&formula, &by)| (formula, by)).collect()))
    }

    fn count_copies(&mut self, count: usize) -> Result<(), Cause> {
        self.copies += count;
        within(self.copies, limits::COPIES, "labels and formulas copied by lifts")
    }

    fn add_line(&mut self, line: Line) -> usize {
        self.lines.push(line);
        self.trail.push(Undo::Line);
        self.lines.len() - 1
    }

    fn push_node(
        &mut self,
        parent: Option<usize>,
        layer: usize,
        line: usize,
    ) -> Result<Label, Cause> {
        let label = self.nodes.len();
        within(label + 1, limits::LABELS, "labels on a branch")?;
        let (parent, jump, depth) = match parent {
            Some(parent) => (parent, self.jump_under(parent), self.nodes[parent].depth + 1),
            None => (label, label, 0),
        };
        self.nodes.push(Node {
            parent,
            jump,
            depth,
            layer,
            line,
            allowed: true,
            right: HashSet::new(),
        });
        self.layers[layer].labels.push(label);
        self.trail.push(Undo::Label);
        Ok(Label::new(label))
    }

    /// Two jumps of equal length merge into one. Either choice is an ancestor: only speed is at stake.
    fn jump_under(&self, parent: usize) -> usize {
        let near = &self.nodes[parent];
        let middle = &self.nodes[near.jump];
        let far = &self.nodes[middle.jump];
        if near.depth - middle.depth == middle.depth - far.depth { middle.jump } else { parent }
    }

    /// About how much memory it holds.
    pub fn bytes(&self) -> usize {
        160 * self.nodes.len() + 64 * self.trail.len()
    }

    /// A point to come back to with [`Self::undo_to`].
    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    pub fn undo_to(&mut self, mark: usize) {
        for undo in self.trail.drain(mark..).rev() {
            match undo {
                Undo::Left { line, formula } => _ = self.lines[line].remove(&formula),
                Undo::Right { label, formula } => _ = self.nodes[label].right.remove(&formula),
                Undo::Label => {
                    _ = self.nodes.pop().map(|node| self.layers[node.layer].labels.pop())
                }
                Undo::Line => _ = self.lines.pop(),
                Undo::Lift { old, was_inner } => {
                    self.layers.pop();
                    self.layers[old].inner = was_inner;
                }
                Undo::AllowedFrom(first) => self.allowed_from = first,
            }
        }
    }
}

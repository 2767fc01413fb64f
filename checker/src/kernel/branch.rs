//! How the sequent on the current branch is stored. It only grows, until it goes back to a mark.
//! Each operation is about one label, x. `at` and `reach` move x, and so does making a label.

use crate::error::{Checked, require};
use crate::{Cause, Certificate, Family, Formula, FormulaId, Label, Side, meter::Meter};
use std::num::NonZeroU32;

/// A label. It names others of its layer by their positions there, which a lift keeps.
#[derive(Clone, Copy, Default, PartialEq)]
struct Node {
    layer: usize,
    position: u32,
    parent: Option<u32>,
    ancestors: Set,
    left: Set,
    right: Set,
    /// In a constructive logic, the left boxes that `open_boxes` has yet to open.
    new_boxes: Set,
    /// What the other left boxes give to a new layer.
    opened: Set,
}

pub struct Branch<'a> {
    pub certificate: &'a Certificate,
    pub meter: &'a Meter<'a>,
    x: usize,
    nodes: Vec<Node>,
    layers: Vec<Vec<usize>>,
    /// Each label that was changed, as it was before.
    changes: Vec<(usize, Node)>,
    sets: Sets,
}

impl<'a> Branch<'a> {
    pub fn new(certificate: &'a Certificate, meter: &'a Meter<'a>) -> Self {
        let (x, nodes, layers, changes, sets) = Default::default();
        Self { certificate, meter, x, nodes, layers, changes, sets }
    }

    pub fn row(&self, f: FormulaId) -> Checked<&'a Formula> {
        f.row(&self.certificate.formulas)
    }

    pub fn at(&mut self, label: Label) -> Checked<&mut Self> {
        self.x = label.index();
        require(self.x < self.nodes.len(), Cause::NoSuchLabel(label)).map(|()| self)
    }

    /// Moves on to y, and requires x R y in the logic's closure of the edges from parent to child.
    pub fn reach(&mut self, to: Label) -> Checked<&mut Self> {
        let (from, logic) = (Label::new(self.x), self.certificate.logic);
        self.at(to)?;
        let (x, y) = (&self.nodes[from.index()], &self.nodes[to.index()]);
        require(x.layer == y.layer, Cause::OtherLayer(from, to))?;
        let is_child = y.parent == Some(x.position);
        let reaches = match (logic.has_b(), logic.has_4(), logic.has_5()) {
            (false, false, false) => is_child,
            (false, true, false) => self.sets.has(y.ancestors, x.position),
            (true, _, false) => is_child || x.parent == Some(y.position),
            (false, false, true) => is_child || (x.parent.is_some() && y.parent.is_some()),
            (false, true, true) => y.parent.is_some(),
            (true, _, true) => self.layers[x.layer].len() > 1,
        } || (logic.has_t() && from == to);
        require(reaches, Cause::Unreachable { from, to }).map(|()| self)
    }

    pub fn has(&self, side: Side, formula: FormulaId) -> Checked {
        let Node { left, right, .. } = self.nodes[self.x];
        let is_there = self.sets.has(if side == Side::Left { left } else { right }, formula.0);
        require(is_there, Cause::Absent { label: Label::new(self.x), side, formula })
    }

    pub fn gets(&mut self, side: Side, f: FormulaId) -> &mut Self {
        let is_box = self.certificate.logic.is_constructive() && self.body(f).is_some();
        let (old, new) = (self.nodes[self.x], &mut self.nodes[self.x]);
        if is_box && side == Side::Left && !self.sets.has(old.left, f.0) {
            self.sets.add(&mut new.new_boxes, f.0);
        }
        self.sets.add(if side == Side::Left { &mut new.left } else { &mut new.right }, f.0);
        if *new != old {
            self.changes.push((self.x, old));
        }
        self
    }

    /// C, if f is □C.
    fn body(&self, f: FormulaId) -> Option<FormulaId> {
        if let Ok(&Formula::Box(c)) = self.row(f) { Some(c) } else { None }
    }

    /// Makes a layer of one empty label.
    pub fn root(&mut self) -> &mut Self {
        self.push(Node { layer: self.layers.len(), ..Node::default() })
    }

    /// Makes an empty child of x.
    pub fn child(&mut self) -> &mut Self {
        let Node { layer, position, mut ancestors, .. } = self.nodes[self.x];
        // They were frozen when x was made, so x keeps its own.
        self.sets.add(&mut ancestors, position);
        self.push(Node { layer, parent: Some(position), ancestors, ..Node::default() })
    }

    /// Copies the layer of x without its right formulas, and moves to the copy of x.
    /// In a classical logic nothing is lifted.
    pub fn lift(&mut self) -> &mut Self {
        if self.certificate.logic.family() != Family::Classical {
            let (x, layer) = (self.nodes[self.x], self.layers.len());
            for position in 0..self.layers[x.layer].len() {
                let original = self.nodes[self.layers[x.layer][position]];
                self.push(Node { layer, right: None, ..original });
            }
            self.x = self.layers[layer][x.position as usize];
        }
        self
    }

    /// Makes a layer of one label. For each □C• at x it gets C•, and with 4 □C• too.
    pub fn open_boxes(&mut self) -> &mut Self {
        let (x, has_4) = (self.nodes[self.x], self.certificate.logic.has_4());
        self.push(Node { layer: self.layers.len(), left: x.opened, ..Node::default() });
        for f in self.sets.members(x.new_boxes).into_iter().map(FormulaId) {
            self.meter.count(2);
            self.gets(Side::Left, self.body(f).expect("it is a box"));
            if has_4 {
                self.gets(Side::Left, f);
            }
        }
        // With 4 the boxes came along, so a later layer gets all this again, without opening them.
        if has_4 {
            self.sets.freeze();
            self.nodes[self.x].opened = self.nodes[self.x].left;
        }
        self
    }

    /// Makes a label, the last of its layer. It may share sets with other labels.
    fn push(&mut self, node: Node) -> &mut Self {
        self.meter.count(1);
        self.sets.freeze();
        self.x = self.nodes.len();
        self.layers.resize_with(self.layers.len().max(node.layer + 1), Vec::new);
        self.nodes.push(Node { position: self.layers[node.layer].len() as u32, ..node });
        self.layers[node.layer].push(self.x);
        self
    }

    pub fn lengths(&self) -> [usize; 4] {
        [self.nodes.len(), self.layers.len(), self.changes.len(), self.sets.cells.len()]
    }

    /// A state to come back to. The default one is that of the empty branch.
    pub fn mark(&mut self) -> (usize, [usize; 4]) {
        self.sets.freeze();
        (self.x, self.lengths())
    }

    pub fn undo_to(&mut self, (x, lengths): (usize, [usize; 4])) -> &mut Self {
        let [labels, layers, changes, cells] = lengths;
        self.changes.drain(changes..).rev().for_each(|(label, old)| self.nodes[label] = old);
        self.nodes.drain(labels..).for_each(|node| _ = self.layers[node.layer].pop());
        self.layers.truncate(layers);
        self.sets.cells.truncate(cells);
        self.sets.freeze();
        self.x = x;
        self
    }
}

/// A set of numbers: the top cell of a tree, counted from 1. It is copied at no cost.
type Set = Option<NonZeroU32>;

/// It has `64 * word + i` for each bit i. Any other word is found below, by its digits in base 4.
#[derive(Clone, Copy, Default, PartialEq)]
struct Cell {
    word: u32,
    bits: u64,
    below: [Set; 4],
}

/// Persistent digital search trees. The first `frozen` cells never change, so sets can share them.
#[derive(Default)]
struct Sets {
    cells: Vec<Cell>,
    frozen: usize,
}

impl Sets {
    /// Needed whenever a set gets a second holder.
    fn freeze(&mut self) {
        self.frozen = self.cells.len();
    }

    fn top(&self, set: Set) -> Option<&Cell> {
        set.map(|top| &self.cells[top.get() as usize - 1])
    }

    fn has(&self, mut set: Set, n: u32) -> bool {
        let mut digits = n as usize / 64;
        while let Some(cell) = self.top(set) {
            if cell.word == n / 64 {
                return cell.bits >> (n % 64) & 1 == 1;
            }
            (set, digits) = (cell.below[digits % 4], digits / 4);
        }
        false
    }

    fn add(&mut self, set: &mut Set, n: u32) {
        self.add_below(set, n, n as usize / 64);
    }

    /// The recursion is shallow, since a word has 13 digits.
    fn add_below(&mut self, set: &mut Set, n: u32, digits: usize) {
        let old = *self.top(*set).unwrap_or(&Cell { word: n / 64, ..Cell::default() });
        let mut new = old;
        if old.word == n / 64 {
            new.bits |= 1 << (n % 64);
        } else {
            self.add_below(&mut new.below[digits % 4], n, digits / 4);
        }
        if let Some(top) = set.map(|top| top.get() as usize).filter(|&top| top > self.frozen) {
            self.cells[top - 1] = new;
        } else if new != old {
            self.cells.push(new);
            *set = NonZeroU32::new(self.cells.len().try_into().expect("memory is metered"));
        }
    }

    fn members(&self, set: Set) -> Vec<u32> {
        let Some(&Cell { word, bits, below }) = self.top(set) else { return Vec::new() };
        let own = (0..64).filter(|i| bits >> i & 1 == 1).map(|i| 64 * word + i);
        own.chain(below.into_iter().flat_map(|set| self.members(set))).collect()
    }
}

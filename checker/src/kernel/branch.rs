//! How the sequent on the current branch is stored. It only grows, until it goes back to a mark.
//! Each operation is about one label, x. `at` and `reach` move x, and so does making a label.

use crate::error::{Checked, require};
use crate::{Cause, Certificate, Family, Formula, FormulaId, Label, Side, meter::Meter};

/// A label. It names others of its layer by their positions there, which a lift keeps.
#[derive(Clone, Copy, Default, PartialEq)]
struct Node {
    layer: usize,
    position: u32,
    parent: Option<u32>,
    ancestors: Set,
    left: Set,
    right: Set,
    /// For `open_boxes`: C and □C for some of the left □C, only with 4; and the other left boxes.
    opened: Set,
    unopened: Set,
}

pub struct Branch<'a> {
    pub certificate: &'a Certificate,
    pub meter: &'a Meter<'a>,
    x: usize,
    nodes: Vec<Node>,
    /// The labels of each layer, by position.
    layers: Vec<Vec<usize>>,
    /// Each label that was changed, as it was before. A mark freezes all cells, so the first change
    /// to a set after it replaces the top cell, and is noted. Later ones touch only newer cells.
    changes: Vec<(usize, Node)>,
    sets: Sets,
}

/// A state to come back to: x, and the lengths of the four lists.
pub type Mark = (usize, [usize; 4]);
pub const EMPTY: Mark = (0, [0, 0, 0, 1]);

impl<'a> Branch<'a> {
    pub fn new(certificate: &'a Certificate, meter: &'a Meter<'a>) -> Self {
        let sets = Sets { cells: vec![Cell::default()], frozen: 1 };
        Self { certificate, meter, x: 0, nodes: vec![], layers: vec![], changes: vec![], sets }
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
        let reaches = match (logic.has('b'), logic.has('4'), logic.has('5')) {
            (false, false, false) => is_child,
            (false, true, false) => self.sets.has(y.ancestors, x.position),
            (true, _, false) => is_child || x.parent == Some(y.position),
            (false, false, true) => is_child || (x.parent.is_some() && y.parent.is_some()),
            (false, true, true) => y.parent.is_some(),
            (true, _, true) => self.layers[x.layer].len() > 1,
        } || (logic.has('t') && from == to);
        require(reaches, Cause::Unreachable { from, to }).map(|()| self)
    }

    pub fn has(&self, side: Side, formula: FormulaId) -> Checked {
        let Node { left, right, .. } = self.nodes[self.x];
        let is_there = self.sets.has(if side == Side::Left { left } else { right }, formula.0);
        require(is_there, Cause::Absent { label: Label::new(self.x), side, formula })
    }

    pub fn gets(&mut self, side: Side, f: FormulaId) -> &mut Self {
        let is_constructive = self.certificate.logic.is_constructive();
        let may_open = is_constructive && matches!(self.row(f), Ok(Formula::Box(_)));
        let (old, new) = (self.nodes[self.x], &mut self.nodes[self.x]);
        if may_open && side == Side::Left && !self.sets.has(old.left, f.0) {
            self.sets.add(&mut new.unopened, f.0);
        }
        self.sets.add(if side == Side::Left { &mut new.left } else { &mut new.right }, f.0);
        if *new != old {
            self.changes.push((self.x, old));
        }
        self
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

    /// Copies x's layer without its right formulas, and moves to x's copy. Classically, it stays.
    pub fn lift(&mut self) -> &mut Self {
        if self.certificate.logic.family() != Family::Classical {
            let (x, layer) = (self.nodes[self.x], self.layers.len());
            for position in 0..self.layers[x.layer].len() {
                let original = self.nodes[self.layers[x.layer][position]];
                self.push(Node { layer, right: NONE, ..original });
            }
            self.x = self.layers[layer][x.position as usize];
        }
        self
    }

    /// Makes a layer of one label. For each □C• at x it gets C•, and with 4 □C• too.
    pub fn open_boxes(&mut self) -> &mut Self {
        let (x, has_4) = (self.nodes[self.x], self.certificate.logic.has('4'));
        self.push(Node { layer: self.layers.len(), left: x.opened, ..Node::default() });
        for f in self.sets.members(x.unopened).into_iter().map(FormulaId) {
            let Ok(&Formula::Box(c)) = self.row(f) else { unreachable!("it is a box") };
            self.meter.count(2);
            self.gets(Side::Left, c);
            if has_4 {
                self.gets(Side::Left, f);
            }
        }
        // With 4 a later layer gets all this again. The label is newer than every mark: no undo.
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

    pub fn mark(&mut self) -> Mark {
        self.sets.freeze();
        (self.x, self.lengths())
    }

    pub fn undo_to(&mut self, (x, [labels, layers, changes, cells]): Mark) -> &mut Self {
        self.changes.drain(changes..).rev().for_each(|(label, old)| self.nodes[label] = old);
        self.nodes.drain(labels..).for_each(|node| _ = self.layers[node.layer].pop());
        self.layers.truncate(layers);
        self.sets.cells.truncate(cells);
        self.sets.freeze();
        self.x = x;
        self
    }
}

/// A set of numbers: the index of the top cell of a tree, or `NONE`. It is copied at no cost.
type Set = u32;
const NONE: Set = 0;

/// It has `64 * word + i` for each bit i. Any other word is found below, by its digits in base 4.
#[derive(Clone, Copy, Default, PartialEq)]
struct Cell {
    word: u32,
    bits: u64,
    below: [Set; 4],
}

/// Persistent digital search trees. The first `frozen` cells never change, so sets can share them.
/// Each later one belongs to one set, and is changed in place. Cell 0 stands in for `NONE`.
struct Sets {
    cells: Vec<Cell>,
    frozen: usize,
}

impl Sets {
    /// Needed whenever a set gets a second holder: another label, or a mark.
    fn freeze(&mut self) {
        self.frozen = self.cells.len();
    }

    fn has(&self, mut set: Set, n: u32) -> bool {
        let mut digits = n as usize / 64;
        while set != NONE && self.cells[set as usize].word != n / 64 {
            set = self.cells[set as usize].below[digits % 4];
            digits /= 4;
        }
        self.cells[set as usize].bits >> (n % 64) & 1 == 1
    }

    fn add(&mut self, set: &mut Set, n: u32) {
        self.add_below(set, n, n as usize / 64);
    }

    /// The recursion is shallow, since a word has 13 digits.
    fn add_below(&mut self, set: &mut Set, n: u32, digits: usize) {
        let mut cell = self.cells[*set as usize];
        if *set == NONE || cell.word == n / 64 {
            cell = Cell { word: n / 64, bits: cell.bits | 1 << (n % 64), ..cell };
        } else {
            self.add_below(&mut cell.below[digits % 4], n, digits / 4);
        }
        if *set as usize >= self.frozen {
            self.cells[*set as usize] = cell;
        } else if cell != self.cells[*set as usize] {
            *set = self.cells.len().try_into().expect("memory is metered");
            self.cells.push(cell);
        }
    }

    fn members(&self, set: Set) -> Vec<u32> {
        let Cell { word, bits, below } = self.cells[set as usize];
        let own = (0..64).filter(|i| bits >> i & 1 == 1).map(|i| 64 * word + i);
        let others = below.into_iter().filter(|&set| set != NONE).flat_map(|set| self.members(set));
        own.chain(others).collect()
    }
}

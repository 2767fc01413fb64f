//! The interned table. Arguments come before the formulas that hold them, so nothing recurses.

use crate::budget::{Budget, Unknown};
use is4_check::{Formula as Row, FormulaId};
use rustc_hash::FxHashMap;
use std::ops::Index;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    False,
    /// The position of the atom's name in the table.
    Atom(u32),
    Box(FormulaId),
    Dia(FormulaId),
    And(FormulaId, FormulaId),
    Or(FormulaId, FormulaId),
    Imp(FormulaId, FormulaId),
}

impl Node {
    /// The same connective over other arguments.
    pub fn map(self, rename: impl Fn(FormulaId) -> FormulaId) -> Self {
        match self {
            Self::False | Self::Atom(_) => self,
            Self::Box(a) => Self::Box(rename(a)),
            Self::Dia(a) => Self::Dia(rename(a)),
            Self::And(a, b) => Self::And(rename(a), rename(b)),
            Self::Or(a, b) => Self::Or(rename(a), rename(b)),
            Self::Imp(a, b) => Self::Imp(rename(a), rename(b)),
        }
    }

    pub fn args(self) -> impl DoubleEndedIterator<Item = FormulaId> {
        let args = match self {
            Self::False | Self::Atom(_) => [None, None],
            Self::Box(a) | Self::Dia(a) => [Some(a), None],
            Self::And(a, b) | Self::Or(a, b) | Self::Imp(a, b) => [Some(a), Some(b)],
        };
        args.into_iter().flatten()
    }
}

#[derive(Clone, Debug, Default)]
pub struct Table {
    nodes: Vec<Node>,
    names: Vec<String>,
    by_node: FxHashMap<Node, FormulaId>,
    by_name: FxHashMap<String, FormulaId>,
}

impl Table {
    /// The table of a checked certificate, with the same indices.
    pub fn from_rows(rows: &[Row]) -> Self {
        let mut table = Self::default();
        rows.iter().for_each(|row| _ = table.add_row(row));
        table
    }

    pub fn rows(&self) -> Vec<Row> {
        self.ids().map(|id| self.row(id)).collect()
    }

    fn row(&self, id: FormulaId) -> Row {
        match self[id] {
            Node::False => Row::False,
            Node::Atom(name) => Row::Atom(self.name(name).into()),
            Node::Box(a) => Row::Box(a),
            Node::Dia(a) => Row::Dia(a),
            Node::And(a, b) => Row::And(a, b),
            Node::Or(a, b) => Row::Or(a, b),
            Node::Imp(a, b) => Row::Imp(a, b),
        }
    }

    fn add_row(&mut self, row: &Row) -> FormulaId {
        self.add(match *row {
            Row::Atom(ref name) => return self.atom(name),
            Row::Box(a) => Node::Box(a),
            Row::Dia(a) => Node::Dia(a),
            Row::And(a, b) => Node::And(a, b),
            Row::Or(a, b) => Node::Or(a, b),
            Row::Imp(a, b) => Node::Imp(a, b),
            _ => Node::False,
        })
    }

    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = FormulaId> + use<> {
        (0..self.len()).map(FormulaId::new)
    }

    pub fn name(&self, atom: u32) -> &str {
        &self.names[atom as usize]
    }

    /// The names of the atoms, in the order of their rows.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.names.iter().map(String::as_str)
    }

    pub fn find_atom(&self, name: &str) -> Option<FormulaId> {
        self.by_name.get(name).copied()
    }

    pub fn has_atom(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    /// About how much memory it holds, with what a reader keeps for each atom.
    pub fn bytes(&self) -> usize {
        48 * self.nodes.len() + 200 * self.names.len()
    }

    pub fn is_atom(&self, id: FormulaId) -> bool {
        matches!(self[id], Node::Atom(_))
    }

    /// Whether it is an atom or ⊥.
    pub fn is_leaf(&self, id: FormulaId) -> bool {
        matches!(self[id], Node::Atom(_) | Node::False)
    }

    pub fn is_modal(&self) -> bool {
        self.nodes.iter().any(|node| matches!(node, Node::Box(_) | Node::Dia(_)))
    }

    /// Whether it is A ⊃ ⊥.
    pub fn is_negation(&self, id: FormulaId) -> bool {
        matches!(self[id], Node::Imp(_, b) if self[b] == Node::False)
    }

    pub fn add(&mut self, node: Node) -> FormulaId {
        *self.by_node.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            FormulaId::new(self.nodes.len() - 1)
        })
    }

    pub fn find(&self, node: Node) -> Option<FormulaId> {
        self.by_node.get(&node).copied()
    }

    pub fn atom(&mut self, name: &str) -> FormulaId {
        if let Some(&id) = self.by_name.get(name) {
            return id;
        }
        let id = self.add(Node::Atom(self.names.len() as u32));
        self.names.push(name.into());
        self.by_name.insert(name.into(), id);
        id
    }

    pub fn not(&mut self, a: FormulaId) -> FormulaId {
        let falsum = self.add(Node::False);
        self.add(Node::Imp(a, falsum))
    }

    pub fn constant(&mut self, truth: bool) -> FormulaId {
        let falsum = self.add(Node::False);
        if truth { self.not(falsum) } else { falsum }
    }

    pub fn iff(&mut self, a: FormulaId, b: FormulaId) -> FormulaId {
        let (forth, back) = (self.add(Node::Imp(a, b)), self.add(Node::Imp(b, a)));
        self.add(Node::And(forth, back))
    }

    /// The subformulas of `goal` alone, in post-order from left to right.
    pub fn extract(&self, goal: FormulaId, budget: &Budget) -> Result<(Self, FormulaId), Unknown> {
        let mut account = budget.account();
        account.add(2 * self.bytes());
        let mut table = Self::default();
        let mut renamed: Vec<Option<FormulaId>> = vec![None; self.len()];
        let mut pending = vec![goal];
        while let Some(&id) = pending.last() {
            budget.read(1)?;
            if let Some(arg) = self[id].args().find(|arg| renamed[arg.index()].is_none()) {
                pending.push(arg);
                continue;
            }
            renamed[id.index()] = Some(match self[id] {
                Node::Atom(name) => table.atom(self.name(name)),
                node => table.add(node.map(|arg| renamed[arg.index()].unwrap_or(arg))),
            });
            pending.pop();
        }
        Ok((table, renamed[goal.index()].unwrap_or(goal)))
    }
}

impl Index<FormulaId> for Table {
    type Output = Node;

    fn index(&self, id: FormulaId) -> &Node {
        &self.nodes[id.index()]
    }
}

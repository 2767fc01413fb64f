//! R and ≤. One operation serves every need: it finds the worlds that reach a set.

use crate::{Logic, WorldId, error::Placed, meter::Meter, schedule::schedule};
use std::ops::{BitAnd, BitOr, Not};

/// A set of worlds is a `bool` for each world. A `u128` for each is 128 sets side by side.
pub trait Bits:
    Copy + Eq + From<bool> + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self>
{
}
impl Bits for bool {}
impl Bits for u128 {}

pub type Edges = Vec<(WorldId, WorldId)>;

/// It holds along one `direct` edge, along a path of `chained` ones, and perhaps from x to x.
pub struct Relation<'a> {
    is_reflexive: bool,
    direct: Edges,
    chained: Edges,
    /// Some of `chained`, in an order that should leave the loop in `before` nothing to find.
    head_start: Edges,
    /// Empty, or for each world those that it reaches, 128 to a number. It serves dense relations.
    table: Vec<Vec<u128>>,
    meter: &'a Meter<'a>,
}

impl<'a> Relation<'a> {
    /// The least relation on `size` worlds that has the edges, and is as t, b, 4 and 5 ask.
    pub fn closure(logic: Logic, size: usize, mut direct: Edges, meter: &'a Meter) -> Placed<Self> {
        let mut chained = Edges::new();
        if logic.has('b') {
            // A logic with b and 5 has 4 too, and b and 4 make a relation Euclidean.
            direct.extend(flipped(&direct));
        } else if logic.has('5') {
            // The successors of x must all reach each other, and x too if it is a successor itself.
            // So join each, both ways, to `member[x]`: x if it is a successor, and else one of them.
            let mut member = vec![WorldId(0); size];
            direct.iter().for_each(|&(x, y)| member[x.index()] = y);
            direct.iter().for_each(|&(_, y)| member[y.index()] = y);
            chained.extend(direct.iter().map(|&(x, y)| (member[x.index()], y)));
            chained.extend(flipped(&chained));
        }
        if logic.has('4') {
            chained.append(&mut direct);
        }
        let head_start = schedule(size, &chained).into_iter().map(|i| chained[i]).collect();
        let is_dense = meter.finds_dense(size, direct.len() + chained.len());
        let (is_reflexive, table) = (logic.has('t'), vec![vec![]; if is_dense { size } else { 0 }]);
        let mut relation = Self { is_reflexive, direct, chained, head_start, table, meter };
        for batch in Vec::from_iter((0..relation.table.len()).map(WorldId::new)).chunks(128) {
            let column = relation.before(&singletons(batch, size))?;
            relation.table.iter_mut().zip(column).for_each(|(row, reached)| row.push(reached));
        }
        Ok(relation)
    }

    pub fn converse(&self) -> Self {
        let [direct, chained, head_start] =
            [&self.direct, &self.chained, &self.head_start].map(flipped);
        Self { direct, chained, head_start, table: Vec::new(), ..*self }
    }

    /// The worlds that reach some world of the set.
    pub fn before<B: Bits>(&self, set: &[B]) -> Placed<Vec<B>> {
        // The table serves single sets only. The calls that fill it are for `u128`, and never read it.
        if size_of::<B>() == size_of::<bool>() && !self.table.is_empty() {
            let members = Vec::from_iter(set.chunks(128).map(side_by_side));
            let meets = |row: &Vec<u128>| row.iter().zip(&members).position(|(a, b)| a & b != 0);
            let hits = Vec::from_iter(self.table.iter().map(meets));
            self.meter.look_up(&hits)?;
            return Ok(hits.iter().map(|hit| B::from(hit.is_some())).collect());
        }
        let none = B::from(false);
        let mut found = if self.is_reflexive { set.to_vec() } else { vec![none; set.len()] };
        // Goes over the edges once, and says whether it found anything new.
        let mut sweep = |edges: &Edges, are_chained: bool| {
            let mut changes = 0;
            for (x, y) in edges.iter().map(|(x, y)| (x.index(), y.index())) {
                let new = found[x] | set[y] | if are_chained { found[y] } else { none };
                if new != found[x] {
                    (found[x], changes) = (new, changes + 1);
                }
            }
            self.meter.sweep(set, edges.len(), changes).map(|()| changes > 0)
        };
        sweep(&self.head_start, true)?;
        while sweep(&self.chained, true)? {}
        sweep(&self.direct, false)?;
        Ok(found)
    }
}

/// The edges backwards, and last first.
fn flipped(edges: &Edges) -> Edges {
    edges.iter().rev().map(|&(x, y)| (y, x)).collect()
}

/// Up to 128 sets, of which the i-th has just the i-th world of the batch.
pub fn singletons(batch: &[WorldId], size: usize) -> Vec<u128> {
    let mut sets = vec![0; size];
    batch.iter().enumerate().for_each(|(i, x)| sets[x.index()] = 1 << i);
    sets
}

/// Up to 128 bits as one number, the first lowest.
pub fn side_by_side<B: Bits>(bits: &[B]) -> u128 {
    bits.iter().rev().fold(0, |number, &bit| number << 1 | u128::from(bit != B::from(false)))
}

pub fn not<B: Bits>(set: &[B]) -> Vec<B> {
    set.iter().map(|&bits| !bits).collect()
}

pub fn zip<A: Bits, B: Bits>(first: &[A], second: &[B], join: impl Fn(A, B) -> A) -> Vec<A> {
    first.iter().zip(second).map(|(&a, &b)| join(a, b)).collect()
}

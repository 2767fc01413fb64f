//! R and ≤. Their closures are never listed: one operation finds the worlds that reach a set.

use crate::{Logic, WorldId, error::Placed, meter::Meter, schedule::schedule};
use std::ops::{BitAnd, BitOr, Not};

/// A set of worlds is a `bool` for each world. A `u128` for each is 128 sets side by side.
pub trait Bits:
    Copy + Default + Eq + BitAnd<Output = Self> + BitOr<Output = Self> + Not<Output = Self>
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
    meter: &'a Meter<'a>,
}

impl<'a> Relation<'a> {
    /// The least relation on `size` worlds that has the edges, and is as t, b, 4 and 5 ask.
    pub fn closure(logic: Logic, size: usize, mut direct: Edges, meter: &'a Meter) -> Self {
        let mut chained = Edges::new();
        if logic.has_b() {
            // A logic with b and 5 has 4 too, and b and 4 make a relation Euclidean.
            direct.extend(flipped(&direct));
        } else if logic.has_5() {
            // The successors of x must all reach each other, and x too if it is a successor itself.
            // So join each of them, both ways, to one member of that cluster.
            let mut member = vec![WorldId(0); size];
            direct.iter().for_each(|&(x, y)| member[x.index()] = y);
            direct.iter().for_each(|&(_, y)| member[y.index()] = y);
            chained.extend(direct.iter().map(|&(x, y)| (member[x.index()], y)));
            chained.extend(flipped(&chained));
        }
        if logic.has_4() {
            chained.append(&mut direct);
        }
        let head_start = schedule(size, &chained).into_iter().map(|i| chained[i]).collect();
        Self { is_reflexive: logic.has_t(), direct, chained, head_start, meter }
    }

    pub fn has_edge(&self) -> bool {
        !self.direct.is_empty() || !self.chained.is_empty()
    }

    pub fn converse(&self) -> Self {
        let (direct, chained) = (flipped(&self.direct), flipped(&self.chained));
        Self { direct, chained, head_start: flipped(&self.head_start), ..*self }
    }

    /// The worlds that reach some world of the set.
    pub fn before<B: Bits>(&self, set: &[B]) -> Placed<Vec<B>> {
        let mut found = vec![B::default(); set.len()];
        if self.is_reflexive {
            found.copy_from_slice(set);
        }
        // Goes over the edges once, and says whether it found anything new.
        let mut sweep = |edges: &Edges, are_chained: bool| {
            let mut has_grown = false;
            for (x, y) in edges.iter().map(|(x, y)| (x.index(), y.index())) {
                let (old, onward) = (found[x], if are_chained { found[y] } else { set[y] });
                found[x] = old | set[y] | onward;
                has_grown |= found[x] != old;
            }
            self.meter.sweep(set, edges.len()).and(Ok(has_grown))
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

pub fn not<B: Bits>(set: &[B]) -> Vec<B> {
    set.iter().map(|&bits| !bits).collect()
}

pub fn zip<B: Bits>(first: &[B], second: &[B], join: impl Fn(B, B) -> B) -> Vec<B> {
    first.iter().zip(second).map(|(&a, &b)| join(a, b)).collect()
}

//! Finds the worlds to name when F1 or F2 fails. It only words an error.

use crate::error::Placed;
use crate::kernel::relation::Relation;
use crate::{Cause, Error, Place, WorldId};

/// Words a failure of F1 for a relation and ≤. It gets some worlds, and for each world x a bit for
/// each of those: whether x reaches a world below it, though no world above x reaches it.
pub type Gap = fn(&Relation, &Relation, &[WorldId], &[u128]) -> Placed<Error>;

pub fn f1(r: &Relation, le: &Relation, tops: &[WorldId], gaps: &[u128]) -> Placed<Error> {
    let (x, z) = first_gaps(tops, gaps).min().expect("F1 fails");
    let y = between(r, le, x, z, gaps.len())?;
    Ok(Cause::F1 { x, y, z }.at(Place::World(WorldId::new(x))))
}

/// F2 is F1 for the converse of R, with x and y exchanged.
pub fn f2(converse: &Relation, le: &Relation, tops: &[WorldId], gaps: &[u128]) -> Placed<Error> {
    let (y, z) = first_gaps(tops, gaps).min_by_key(|&(y, z)| (z, y)).expect("F2 fails");
    let x = between(converse, le, y, z, gaps.len())?;
    Ok(Cause::F2 { x, y, z }.at(Place::World(WorldId::new(x))))
}

/// Each world that has a gap, with the first of `tops` to which it has one.
fn first_gaps(tops: &[WorldId], gaps: &[u128]) -> impl Iterator<Item = (usize, usize)> {
    let with_gap = gaps.iter().enumerate().filter(|&(_, &bits)| bits != 0);
    with_gap.map(|(x, bits)| (x, tops[bits.trailing_zeros() as usize].index()))
}

/// The first y with x R y ≤ z.
fn between(r: &Relation, le: &Relation, x: usize, z: usize, size: usize) -> Placed<usize> {
    let after_x = r.converse().before(&only(x, size))?;
    let below_z = le.before(&only(z, size))?;
    Ok((0..size).find(|&y| after_x[y] && below_z[y]).expect("a gap has a world in its middle"))
}

/// The set of one world.
pub fn only(x: usize, size: usize) -> Vec<bool> {
    (0..size).map(|y| y == x).collect()
}

//! Sets of worlds and relations between worlds, as bits.

#[derive(Clone)]
pub struct Set(Vec<u64>);

impl Set {
    pub fn empty(size: usize) -> Self {
        Self(vec![0; size.div_ceil(64)])
    }

    pub fn of(size: usize, member: impl Fn(usize) -> bool) -> Self {
        let mut set = Self::empty(size);
        (0..size).filter(|&x| member(x)).for_each(|x| set.insert(x));
        set
    }

    pub fn insert(&mut self, x: usize) {
        self.0[x / 64] |= 1 << (x % 64);
    }

    pub fn has(&self, x: usize) -> bool {
        self.0[x / 64] >> (x % 64) & 1 == 1
    }

    pub fn members(&self) -> impl Iterator<Item = usize> {
        let words = self.0.iter().enumerate().filter(|&(_, &word)| word != 0);
        words.flat_map(|(i, _)| i * 64..(i + 1) * 64).filter(|&x| self.has(x))
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(a, b)| a & b != 0)
    }

    /// Whether some world is in this set and in both others.
    pub fn meets_both(&self, second: &Self, third: &Self) -> bool {
        self.0.iter().zip(&second.0).zip(&third.0).any(|((a, b), c)| a & b & c != 0)
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).all(|(a, b)| a & !b == 0)
    }

    /// The first member that `other` lacks.
    pub fn first_outside(&self, other: &Self) -> Option<usize> {
        if self.is_subset(other) { None } else { self.members().find(|&x| !other.has(x)) }
    }

    fn add_all(&mut self, other: &Self) {
        self.0.iter_mut().zip(&other.0).for_each(|(a, b)| *a |= b);
    }
}

/// The successors of each world.
pub type Relation = Vec<Set>;

/// The reflexive and transitive closure, by Warshall's algorithm.
pub fn closure(size: usize, edges: impl Iterator<Item = (usize, usize)>) -> Relation {
    let mut rows = vec![Set::empty(size); size];
    edges.chain((0..size).map(|x| (x, x))).for_each(|(x, y)| rows[x].insert(y));
    for via in 0..size {
        let onward = rows[via].clone();
        rows.iter_mut().filter(|row| row.has(via)).for_each(|row| row.add_all(&onward));
    }
    rows
}

/// The successors of all members of `set`.
pub fn image(set: &Set, relation: &Relation) -> Set {
    let mut image = Set::empty(relation.len());
    set.members().for_each(|x| image.add_all(&relation[x]));
    image
}

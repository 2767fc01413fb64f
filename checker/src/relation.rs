//! Sets of worlds and relations between worlds, as bits.

use crate::Logic;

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

pub fn identity(size: usize) -> Relation {
    let mut rows = vec![Set::empty(size); size];
    rows.iter_mut().enumerate().for_each(|(x, row)| row.insert(x));
    rows
}

/// A relation as a list of successors for each world.
pub struct Edges(pub Vec<Vec<usize>>);

impl Edges {
    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        self.0.iter().enumerate().flat_map(|(x, next)| next.iter().map(move |&y| (x, y)))
    }

    pub fn reversed(&self) -> Self {
        let mut reversed = vec![Vec::new(); self.0.len()];
        self.pairs().for_each(|(x, y)| reversed[y].push(x));
        Self(reversed)
    }

    fn join(&mut self, x: usize, y: usize) {
        self.0[x].push(y);
        self.0[y].push(x);
    }

    /// The worlds that a depth-first walk from `start` is the first to see, each after those that
    /// it sees from there.
    fn walk(&self, start: usize, seen: &mut [bool]) -> Vec<usize> {
        let mut is_new = |x: usize| !std::mem::replace(&mut seen[x], true);
        let mut path = Vec::from_iter(is_new(start).then(|| (start, self.0[start].iter())));
        let mut finished = Vec::new();
        while let Some((_, next)) = path.last_mut() {
            match next.find(|&&y| is_new(y)) {
                Some(&y) => path.push((y, self.0[y].iter())),
                None => finished.extend(path.pop().map(|(x, _)| x)),
            }
        }
        finished
    }

    /// Any number of these edges, and then `last`. Kosaraju's algorithm yields the strongly
    /// connected parts, each after all those that it reaches.
    pub fn many_then(&self, last: &Relation) -> Relation {
        let (size, reversed, mut rows) = (last.len(), self.reversed(), last.clone());
        let (mut ordered, mut done) = (vec![false; size], vec![false; size]);
        let order: Vec<usize> = (0..size).flat_map(|x| reversed.walk(x, &mut ordered)).collect();
        for start in order.into_iter().rev() {
            let (part, mut reached) = (self.walk(start, &mut done), rows[start].clone());
            part.iter().flat_map(|&x| &self.0[x]).for_each(|&y| reached.add_all(&rows[y]));
            part.iter().for_each(|&x| rows[x] = reached.clone());
        }
        rows
    }
}

/// R, the logic's closure of the listed edges. It is one `first` edge, and then, from a world that
/// `goes_on`, any number of `further` ones.
pub struct Access {
    first: Edges,
    further: Edges,
    goes_on: Vec<bool>,
}

impl Access {
    pub fn new(logic: Logic, listed: &Edges) -> Self {
        let mut first = Edges(listed.0.clone());
        if logic.has_b() {
            listed.pairs().for_each(|(x, y)| first.0[y].push(x));
        }
        if logic.has_t() {
            first.0.iter_mut().enumerate().for_each(|(x, next)| next.push(x));
        }
        // With 5, a world that has a predecessor is in a cluster with its siblings and successors.
        let is_reached: Vec<bool> =
            first.reversed().0.iter().map(|from| !from.is_empty()).collect();
        let goes_on = is_reached.iter().map(|&reached| logic.has_4() || (logic.has_5() && reached));
        let mut further = Edges(first.0.clone());
        if logic.has_5() {
            for (x, y) in first.pairs() {
                further.join(y, if is_reached[x] { x } else { first.0[x][0] });
            }
            (0..is_reached.len()).filter(|&x| is_reached[x]).for_each(|x| first.0[x].push(x));
        }
        Self { first, further, goes_on: goes_on.collect() }
    }

    /// R, and then `last`.
    pub fn then(&self, last: &Relation) -> Relation {
        let onward = self.further.many_then(last);
        let mut rows = vec![Set::empty(last.len()); last.len()];
        for (x, y) in self.first.pairs() {
            rows[x].add_all(if self.goes_on[x] { &onward[y] } else { &last[y] });
        }
        rows
    }
}

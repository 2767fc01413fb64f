//! Variable activities, as in MiniSat's form of VSIDS.
//!
//! Each conflict adds to the activity of the variables in it, and by more than the conflict before, so
//! that old conflicts fade. The most active variable is decided first, which keeps the search where
//! the clauses are tight. Activities last from call to call. The queue does not: most variables have
//! nothing to do with any one label, and a call should cost only what it touches.

use super::tuning;
use crate::search::facts::Var;

/// All activities are scaled down when the increment passes this, long before they could overflow.
const RESCALE_AT: f64 = 1e100;
const NOT_QUEUED: u32 = u32::MAX;

pub struct Activity {
    /// For each fact. A selector is always assumed, and has none.
    scores: Vec<f64>,
    increment: f64,
    /// The queue, as a binary heap with the most active variable first.
    heap: Vec<Var>,
    /// For each fact, its place in `heap`.
    places: Vec<u32>,
    /// What was taken from the queue, and how much when each level was opened. Backtracking returns it.
    taken: Vec<Var>,
    level_starts: Vec<usize>,
}

impl Activity {
    pub fn new(fact_count: usize) -> Self {
        Self {
            scores: vec![0.0; fact_count],
            increment: 1.0,
            heap: Vec::new(),
            places: vec![NOT_QUEUED; fact_count],
            taken: Vec::new(),
            level_starts: Vec::new(),
        }
    }

    /// Rewards the variables of one conflict, and queues them.
    pub fn bump(&mut self, vars: impl Iterator<Item = Var>) {
        for var in vars {
            self.scores[var.index()] += self.increment;
            match self.places[var.index()] {
                NOT_QUEUED => self.queue(var),
                place => self.sift_up(var, place as usize),
            }
        }
        self.increment /= tuning::ACTIVITY_DECAY;
        if self.increment > RESCALE_AT {
            for score in &mut self.scores {
                *score /= RESCALE_AT;
            }
            self.increment /= RESCALE_AT;
        }
    }

    /// Queues a variable, if it has been in a conflict and is not queued yet.
    pub fn queue(&mut self, var: Var) {
        if self.places[var.index()] == NOT_QUEUED && self.scores[var.index()] > 0.0 {
            self.heap.push(var);
            self.sift_up(var, self.heap.len() - 1);
        }
    }

    /// Takes the most active variable from the queue, until the current level is undone.
    pub fn take(&mut self) -> Option<Var> {
        let best = *self.heap.first()?;
        let last = self.heap.pop()?;
        self.places[best.index()] = NOT_QUEUED;
        if last != best {
            self.sift_down(last);
        }
        self.taken.push(best);
        Some(best)
    }

    /// The decision that opens a level was the last to be taken, if it was taken at all.
    pub fn open_level(&mut self) {
        let earlier = self.level_starts.last().copied().unwrap_or(0);
        self.level_starts.push(self.taken.len().saturating_sub(1).max(earlier));
    }

    /// Queues again what was taken above `level`, of which there must be one.
    pub fn backtrack(&mut self, level: u32) {
        let start = self.level_starts[level as usize];
        self.level_starts.truncate(level as usize);
        while self.taken.len() > start {
            let var = self.taken.pop().expect("more was taken");
            self.queue(var);
        }
    }

    pub fn clear_queue(&mut self) {
        debug_assert!(self.taken.is_empty(), "all levels are undone");
        for var in self.heap.drain(..) {
            self.places[var.index()] = NOT_QUEUED;
        }
    }

    fn put(&mut self, var: Var, place: usize) {
        self.heap[place] = var;
        self.places[var.index()] = place as u32;
    }

    /// Puts `var` at `place` or above it.
    fn sift_up(&mut self, var: Var, mut place: usize) {
        let score = self.scores[var.index()];
        while place > 0 {
            let parent = (place - 1) / 2;
            if self.scores[self.heap[parent].index()] >= score {
                break;
            }
            self.put(self.heap[parent], place);
            place = parent;
        }
        self.put(var, place);
    }

    /// Puts `var` at the top, which is vacant, or below it.
    fn sift_down(&mut self, var: Var) {
        let score = self.scores[var.index()];
        let mut place = 0;
        while 2 * place + 1 < self.heap.len() {
            let score_at = |place: usize| self.scores[self.heap[place].index()];
            let left = 2 * place + 1;
            let right = (left + 1).min(self.heap.len() - 1);
            let child = if score_at(right) > score_at(left) { right } else { left };
            if score_at(child) <= score {
                break;
            }
            self.put(self.heap[child], place);
            place = child;
        }
        self.put(var, place);
    }
}

//! The worlds that the tableau has saturated, each of which serves any request for some of its facts.
//!
//! A world is *final* once it and all the worlds that it reaches have all their successors. It is then
//! a model by itself, and no lemma can ever match it. Until then it is *tentative*: it is on the
//! tableau's path, or it reaches one that is, and falls with that. Worlds become final by strongly
//! connected components, as in Tarjan's algorithm.

use crate::budget::{Account, Budget};
use crate::formula::Fact;
use crate::search::facts::Facts;
use crate::search::rules::Rules;
use crate::search::tuning::{self, price};
use is4_check::Rule;
use rustc_hash::FxHashMap;

/// Estimates of the memory for a number, which a dropped world keeps, for a world, and for an edge.
const PLACE_BYTES: usize = 16;
const WORLD_BYTES: usize = 160;
const EDGE_BYTES: usize = 16;

/// Worlds are numbered in the order in which they were added.
pub type WorldId = usize;

/// What a world sends to each of its successors.
pub struct Request {
    facts: Facts,
    /// The sum of the hashes of the facts.
    hash: u64,
}

impl Request {
    pub fn new(facts: Facts) -> Self {
        let hash = facts.iter().fold(0, |sum: u64, &fact| sum.wrapping_add(hash(fact)));
        Self { facts, hash }
    }

    pub fn facts(&self) -> &Facts {
        &self.facts
    }

    fn key(&self, body: Option<Fact>) -> u64 {
        self.hash.wrapping_add(body.map_or(0, hash))
    }
}

/// The same on every machine.
fn hash(fact: Fact) -> u64 {
    fastrand::Rng::with_seed(fact.index() as u64).u64(..)
}

struct World {
    facts: Facts,
    successors: Vec<WorldId>,
    is_final: bool,
}

impl World {
    fn bytes(&self) -> usize {
        WORLD_BYTES + 2 * self.facts.bytes() + EDGE_BYTES * self.successors.len()
    }
}

pub struct Cache<'a> {
    budget: &'a Budget,
    /// `None` for a world that was dropped.
    worlds: Vec<Option<Box<World>>>,
    /// The worlds that are not final, oldest first.
    tentative: Vec<WorldId>,
    /// The world that was last made for a request and a body, by their hash.
    by_request: FxHashMap<u64, WorldId>,
    /// For each body of a diamond, the worlds that hold it, oldest first. Some may have been dropped.
    by_body: Vec<Vec<WorldId>>,
    is_body: Vec<bool>,
    /// How many more worlds of `by_body` may be tried.
    tries: usize,
    /// What the worlds hold, and at how much the unused ones are dropped.
    bytes: usize,
    capacity: usize,
    account: Account<'a>,
}

impl<'a> Cache<'a> {
    pub fn new(rules: &Rules<'_>, budget: &'a Budget) -> Self {
        let count = rules.table.fact_count();
        let mut is_body = vec![false; count];
        for fact in (0..count).map(Fact::new).filter(|fact| rules.occurs[fact.index()]) {
            if matches!(rules.table.rule(fact), Some(Rule::DiaL | Rule::BoxR)) {
                is_body[rules.table.pair(fact)[0].index()] = true;
            }
        }
        Self {
            budget,
            worlds: Vec::new(),
            tentative: Vec::new(),
            by_request: FxHashMap::default(),
            by_body: vec![Vec::new(); count],
            is_body,
            tries: 0,
            bytes: 0,
            capacity: tuning::CACHE_BYTES,
            account: budget.account(),
        }
    }

    pub fn facts(&self, id: WorldId) -> &Facts {
        &self.world(id).facts
    }

    pub fn is_final(&self, id: WorldId) -> bool {
        self.world(id).is_final
    }

    fn world(&self, id: WorldId) -> &World {
        self.worlds[id].as_ref().expect("the world was not dropped")
    }

    fn world_mut(&mut self, id: WorldId) -> &mut World {
        self.worlds[id].as_mut().expect("the world was not dropped")
    }

    /// Adds a tentative world, which was made for a request and a body unless it is the root.
    pub fn add(&mut self, facts: Facts, made_for: Option<(&Request, Option<Fact>)>) -> WorldId {
        if self.bytes > self.capacity {
            self.drop_unused();
        }
        let id = self.worlds.len();
        if let Some((request, body)) = made_for {
            self.by_request.insert(request.key(body), id);
        }
        for fact in facts.iter().filter(|fact| self.is_body[fact.index()]) {
            self.by_body[fact.index()].push(id);
        }
        let world = World { facts, successors: Vec::new(), is_final: false };
        self.bytes += world.bytes();
        self.worlds.push(Some(Box::new(world)));
        self.tentative.push(id);
        self.account.set(self.bytes + PLACE_BYTES * self.worlds.len());
        id
    }

    pub fn connect(&mut self, from: WorldId, to: WorldId) {
        self.world_mut(from).successors.push(to);
        self.bytes += EDGE_BYTES;
    }

    /// A world that holds `body` and the facts of `request`, which the world `asker` sends.
    ///
    /// One that was made for the very same facts is always found, so no path repeats a request.
    pub fn find(
        &mut self,
        asker: WorldId,
        request: &Request,
        body: Option<Fact>,
    ) -> Option<WorldId> {
        let suits = |id: WorldId| {
            self.budget.count(price::GLANCE);
            self.worlds[id].as_ref().is_some_and(|world| {
                body.is_none_or(|body| world.facts.has(body))
                    && request.facts.is_subset(&world.facts)
            })
        };
        let same = self.by_request.get(&request.key(body)).copied();
        if let Some(id) = same.filter(|&id| suits(id)) {
            return Some(id);
        }
        let Some(body) = body else { return suits(asker).then_some(asker) };

        // Each request earns some tries, and each success many more. So little is lost where nothing
        // can be shared.
        self.tries += tuning::REUSE_TRIES;
        for &id in self.by_body[body.index()].iter().rev() {
            if self.tries == 0 {
                break;
            }
            if suits(id) {
                self.tries += tuning::REUSE_REWARD;
                return Some(id);
            }
            self.tries -= 1;
        }
        None
    }

    /// The world `id` has all its successors, and reaches no tentative world older than `rests_on`.
    /// If that is itself, it is final, and so are the later tentative worlds.
    pub fn finish(&mut self, id: WorldId, rests_on: WorldId) {
        debug_assert!(rests_on <= id);
        if rests_on < id {
            return;
        }
        while let Some(later) = self.tentative.pop_if(|later| *later >= id) {
            self.world_mut(later).is_final = true;
        }
    }

    /// Drops the tentative world `id`, and the later tentative ones, which may rest on it.
    pub fn drop_from(&mut self, id: WorldId) {
        while let Some(later) = self.tentative.pop_if(|later| *later >= id) {
            let world = self.worlds[later].take().expect("a tentative world was not dropped");
            self.bytes -= world.bytes();
            for fact in world.facts.iter().filter(|fact| self.is_body[fact.index()]) {
                self.by_body[fact.index()].pop_if(|last| *last == later);
            }
        }
    }

    /// Drops the final worlds that no tentative one reaches.
    fn drop_unused(&mut self) {
        let (_, positions) = self.reachable(&self.tentative);
        for (place, position) in self.worlds.iter_mut().zip(&positions) {
            if let Some(world) = place.take_if(|_| position.is_none()) {
                self.bytes -= world.bytes();
            }
        }
        self.by_request.retain(|_, id| positions[*id].is_some());
        for holders in &mut self.by_body {
            holders.retain(|&id| positions[id].is_some());
        }
        self.budget.count(self.worlds.len() + self.by_body.len());
        self.capacity = self.capacity.max(2 * self.bytes);
    }

    /// The worlds that `roots` reach, breadth first, and the position of each world in that list.
    fn reachable(&self, roots: &[WorldId]) -> (Vec<WorldId>, Vec<Option<usize>>) {
        let mut positions = vec![None; self.worlds.len()];
        let mut found = Vec::new();
        let mut fresh = roots;
        for next in 0.. {
            for &id in fresh {
                if positions[id].is_none() {
                    positions[id] = Some(found.len());
                    found.push(id);
                }
            }
            let Some(&id) = found.get(next) else { break };
            fresh = &self.world(id).successors;
        }
        (found, positions)
    }

    /// The final world `root` and those that it reaches, each with the positions of its successors.
    pub fn generated_by(&self, root: WorldId) -> Vec<(Facts, Vec<usize>)> {
        debug_assert!(self.is_final(root));
        let (found, positions) = self.reachable(&[root]);
        let position = |&id: &WorldId| positions[id].expect("a successor is reached");
        let renumbered = |id: WorldId| {
            let World { facts, successors, .. } = self.world(id);
            (facts.clone(), successors.iter().map(position).collect())
        };
        found.into_iter().map(renumbered).collect()
    }
}

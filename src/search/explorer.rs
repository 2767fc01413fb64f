//! Grows a tentative model, layer by layer, until every need has a witness or the root is refuted.
//!
//! A layer lives until a lemma matches it. Its death reopens the needs that it was meeting.

use super::builder::{Builder, Built, Draft};
use super::climb::climb;
use super::demand::{Demand, Unfolding};
use super::facts::Facts;
use super::index::{Index, LayerId};
use super::knowledge::Knowledge;
use super::layer::{self, Layer, Need};
use super::lemma::Instance;
use super::solver::Taste;
use crate::budget::{Account, Budget, Stop};
use crate::formula::Fact;
use rustc_hash::FxHashSet;
use std::cmp::Reverse;

pub struct Entry {
    pub layer: Layer,
    pub needs: Vec<Need>,
    /// The layer that meets each need. It may have died since.
    pub witnesses: Vec<Option<LayerId>>,
    /// The number of learnt lemmas that are known not to match.
    checked: usize,
    /// The last pass that came here.
    pass: usize,
}

/// A layer on the path from the root, with how many of its needs were followed.
struct Frame {
    id: LayerId,
    followed: usize,
}

pub enum Ending {
    Refuted(Instance),
    /// Every need of every layer above the root is met.
    Closed(LayerId),
}

enum Lifted {
    Layer(LayerId),
    Refuted(Unfolding, Instance),
    Overtaken,
}

/// A layer with the position of one of its needs, or `None` for the goal.
type Task = Option<(LayerId, usize)>;

/// A build that the end of a turn has interrupted.
struct Paused<'a> {
    task: Task,
    rounds: usize,
    checked: usize,
    draft: Draft<'a>,
}

pub struct Explorer<'a> {
    taste: Taste,
    goal: Fact,
    /// `None` for a dead layer.
    entries: Vec<Option<Entry>>,
    index: Index<'a>,
    root: Option<LayerId>,
    path: Vec<Frame>,
    /// A pass visits all layers above the root. If none dies in it, they form a model.
    pass: usize,
    disturbed: bool,
    paused: Option<Paused<'a>>,
    account: Account<'a>,
}

impl<'a> Explorer<'a> {
    pub fn new(taste: Taste, goal: Fact, budget: &'a Budget) -> Self {
        let (entries, path) = Default::default();
        let index = Index::new(budget);
        Self {
            taste,
            goal,
            entries,
            index,
            root: None,
            path,
            pass: 0,
            disturbed: true,
            paused: None,
            account: budget.account(),
        }
    }

    pub fn run(&mut self, known: &mut Knowledge<'a>) -> Result<Ending, Stop> {
        loop {
            known.budget.spend(1)?;
            if !self.path.is_empty() {
                self.advance(known)?;
                continue;
            }
            let root = match self.root.filter(|&root| self.entries[root].is_some()) {
                Some(root) if !self.disturbed => return Ok(Ending::Closed(root)),
                Some(root) => root,
                None => match self.build(known, None, &Demand::root(self.goal))? {
                    Lifted::Layer(root) => root,
                    Lifted::Overtaken => continue,
                    Lifted::Refuted(_, instance) => return Ok(Ending::Refuted(instance)),
                },
            };
            (self.root, self.disturbed, self.pass) = (Some(root), false, self.pass + 1);
            self.enter(root);
        }
    }

    fn enter(&mut self, id: LayerId) {
        if let Some(entry) = self.entries[id].as_mut().filter(|entry| entry.pass < self.pass) {
            entry.pass = self.pass;
            self.path.push(Frame { id, followed: 0 });
        }
    }

    /// Takes one step at the last layer of the path.
    fn advance(&mut self, known: &mut Knowledge<'a>) -> Result<(), Stop> {
        let last = self.path.len() - 1;
        let Frame { id, followed } = self.path[last];
        self.refresh(known, id)?;
        let Some(entry) = self.entries[id].as_ref().filter(|entry| followed < entry.needs.len())
        else {
            self.path.pop();
            return Ok(());
        };
        match entry.witnesses[followed].filter(|&witness| self.entries[witness].is_some()) {
            None => self.meet(known, id, followed)?,
            Some(witness)
                if self.entries[witness].as_ref().is_some_and(|entry| entry.pass < self.pass) =>
            {
                self.enter(witness)
            }
            Some(_) => self.path[last].followed += 1,
        }
        Ok(())
    }

    /// Finds a witness for a need, or refutes the layer.
    fn meet(
        &mut self,
        known: &mut Knowledge<'a>,
        id: LayerId,
        position: usize,
    ) -> Result<(), Stop> {
        let Some(entry) = &self.entries[id] else { return Ok(()) };
        let need = entry.needs[position];
        let demand = Demand::new(known.rules, &entry.layer, need);
        let lifted = match self.reuse(known, &demand, &entry.layer.all_left.clone(), need.fact)? {
            Some(witness) => Lifted::Layer(witness),
            None => self.build(known, Some((id, position)), &demand)?,
        };
        match lifted {
            Lifted::Layer(witness) => self.entries[id]
                .iter_mut()
                .for_each(|entry| entry.witnesses[position] = Some(witness)),
            Lifted::Refuted(unfolding, instance) => {
                let learnt = unfolding.learn_lift(known, need.fact, &instance);
                self.kill(id);
                if climb(known, &learnt) {
                    self.restart();
                }
            }
            Lifted::Overtaken => self.restart(),
        }
        Ok(())
    }

    fn restart(&mut self) {
        self.path.clear();
        self.disturbed = true;
    }

    fn reuse(
        &mut self,
        known: &Knowledge<'_>,
        demand: &Demand,
        left: &Facts,
        need: Fact,
    ) -> Result<Option<LayerId>, Stop> {
        let candidates = self
            .index
            .candidates(known.rules, left, need)
            .map_or_else(|| (0..self.entries.len()).collect(), <[_]>::to_vec);
        known.budget.count(candidates.len() / 4);
        for id in candidates.into_iter().rev() {
            let Some(entry) = &self.entries[id] else { continue };
            known.budget.count(4);
            if left.is_subset(&entry.layer.all_left) && demand.embed(known, &entry.layer)?.is_some()
            {
                self.refresh(known, id)?;
                if self.entries[id].is_some() {
                    return Ok(Some(id));
                }
            }
        }
        Ok(None)
    }

    /// Unfolds the demand further and further, until the builder's fold embeds it or it is refuted.
    fn build(
        &mut self,
        known: &mut Knowledge<'a>,
        task: Task,
        demand: &Demand,
    ) -> Result<Lifted, Stop> {
        if let Some(outdated) = self.paused.take_if(|paused| paused.task != task) {
            outdated.draft.with(&mut *known).finish();
        }
        let mut rounds = self.paused.as_ref().map_or(1, |paused| paused.rounds);
        loop {
            let unfolding = demand.unfold(known.policy, rounds);
            let (checked, mut builder) = match self.paused.take() {
                Some(paused) => (paused.checked, paused.draft.with(&mut *known)),
                None => (known.learnt.len(), Builder::new(known, self.taste, &unfolding, None)),
            };
            let (built, draft) = (builder.run(), builder.with(()));
            let lifted = built.and_then(|built| match built {
                Built::Refuted(instance) => Ok(Some(Lifted::Refuted(unfolding, instance))),
                Built::Overtaken => Ok(Some(Lifted::Overtaken)),
                Built::Saturated(tree, facts) => {
                    let layer = fitted(known, demand, Layer::new(tree, facts))?;
                    layer
                        .map(|layer| self.add(known, layer, checked).map(Lifted::Layer))
                        .transpose()
                }
            });
            match lifted {
                Ok(_) => draft.with(&mut *known).finish(),
                Err(_) => self.paused = Some(Paused { task, rounds, checked, draft }),
            }
            if let Some(lifted) = lifted? {
                return Ok(lifted);
            }
            rounds += rounds.div_ceil(2);
        }
    }

    fn add(
        &mut self,
        known: &Knowledge<'_>,
        layer: Layer,
        checked: usize,
    ) -> Result<LayerId, Stop> {
        // What the solver derived first is hardest to avoid. What failed last is likely to fail again,
        // but may lead far astray, so only one taste goes by that.
        let mut needs = layer::needs(known.rules, known.budget, &layer.tree, &layer.facts)?;
        needs.sort_by_key(|need| {
            (
                self.taste.toss(need.fact),
                Reverse(if self.taste == Taste::Greedy {
                    known.refuted[need.fact.index()]
                } else {
                    0
                }),
                known.solver.arrival(need.fact),
            )
        });
        known.budget.count(layer.bytes() / 2);
        let id = self.entries.len();
        self.index.add(known.rules, id, &layer, |id| self.entries[id].is_some());
        self.account.add(layer.bytes() + 32 * needs.len() + 2 * size_of::<Entry>());
        self.entries.push(Some(Entry {
            witnesses: vec![None; needs.len()],
            needs,
            layer,
            checked,
            pass: 0,
        }));
        Ok(id)
    }

    /// Kills a layer if a lemma that was learnt after it matches it.
    fn refresh(&mut self, known: &Knowledge<'_>, id: LayerId) -> Result<(), Stop> {
        let Some(entry) = &mut self.entries[id] else { return Ok(()) };
        match known.refutes(&entry.layer, entry.checked)? {
            true => self.kill(id),
            false => entry.checked = known.learnt.len(),
        }
        Ok(())
    }

    fn kill(&mut self, id: LayerId) {
        if let Some(entry) = self.entries[id].take() {
            self.account.remove(entry.layer.bytes() + 32 * entry.needs.len());
            self.disturbed = true;
        }
    }

    /// The layers above `root`, once it is closed.
    pub fn reachable(&self, root: LayerId) -> Vec<(LayerId, &Entry)> {
        let (mut found, mut seen, mut pending) =
            (Vec::new(), FxHashSet::from_iter([root]), std::collections::VecDeque::from([root]));
        while let Some(id) = pending.pop_front() {
            let Some(entry) = &self.entries[id] else { continue };
            pending
                .extend(entry.witnesses.iter().flatten().filter(|&&witness| seen.insert(witness)));
            found.push((id, entry));
        }
        found
    }
}

/// As much of a layer as the demand needs, if the layer embeds it.
fn fitted(known: &Knowledge<'_>, demand: &Demand, layer: Layer) -> Result<Option<Layer>, Stop> {
    let Some(pairs) = demand.embed(known, &layer)? else { return Ok(None) };
    if !layer.tree.links.is_empty() || layer.len() == 1 {
        return Ok(Some(layer));
    }
    layer.shrink(known.rules, known.budget, pairs.into_iter().map(|(_, label)| label)).map(Some)
}

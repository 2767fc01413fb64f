//! Grows a graph of saturated labels, until each need has a witness or the goal is refuted.
//!
//! Any live label that has the demanded facts is a witness, one on the current path too. That is
//! global caching, and it is also the loop check. A label dies once it is seen to hold a nogood.

use super::learnt::Learnt;
use super::need::{Need, Needs, offers};
use crate::budget::{Account, Budget, Stop};
use crate::formula::Fact;
use crate::search::facts::Facts;
use crate::search::lemma::LemmaId;
use crate::search::rules::Rules;
use crate::search::solver::{Answer, Taste};
use std::cmp::Reverse;

/// Estimates of memory: for a label, for each of its facts, and for each need that was tried.
const LABEL_BYTES: usize = 256;
const FACT_BYTES: usize = 16;
const NEED_BYTES: usize = 8;

/// The position of a label among all that a graph has made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(u32);

impl NodeId {
    fn index(self) -> usize {
        self.0 as usize
    }
}

/// A saturated label.
pub struct Node {
    pub facts: Facts,
    pub needs: Needs,
    /// For each need that was tried, the label that met it. That one may have died since.
    witnesses: Vec<NodeId>,
    /// The number of learnt nogoods that it is known not to hold.
    checked: usize,
    /// The last pass that came here.
    pass: usize,
}

impl Node {
    /// The needs that were tried, each with its witness.
    pub fn met(&self) -> impl Iterator<Item = (Need, NodeId)> {
        let needs = (0..).map_while(|position| self.needs.get(position));
        needs.zip(self.witnesses.iter().copied())
    }

    fn bytes(&self) -> usize {
        LABEL_BYTES + FACT_BYTES * self.facts.len() + NEED_BYTES * self.witnesses.len()
    }
}

/// A label on the path from the root, with how many of its needs were followed.
#[derive(Clone, Copy)]
struct Frame {
    id: NodeId,
    followed: usize,
}

pub enum Ending {
    /// The lemma refutes the goal.
    Refuted(LemmaId),
    /// Each need of each label that this root leads to has a live witness.
    Closed(NodeId),
}

pub struct Graph<'a> {
    taste: Taste,
    goal: Fact,
    /// `None` for a dead label.
    nodes: Vec<Option<Node>>,
    /// For each fact, the labels that hold it, oldest first. Some may have died.
    holders: Vec<Vec<NodeId>>,
    root: Option<NodeId>,
    path: Vec<Frame>,
    /// A pass goes depth first from the root, and enters no label twice.
    pass: usize,
    /// Whether a label has died in this pass. One that was visited earlier may have lost a witness
    /// then, so only a pass without a death shows that the graph is closed.
    is_disturbed: bool,
    account: Account<'a>,
}

impl<'a> Graph<'a> {
    pub fn new(taste: Taste, goal: Fact, rules: &Rules<'_>, budget: &'a Budget) -> Self {
        Self {
            taste,
            goal,
            nodes: Vec::new(),
            holders: vec![Vec::new(); rules.table.fact_count()],
            root: None,
            path: Vec::new(),
            pass: 1,
            is_disturbed: false,
            account: budget.account(),
        }
    }

    pub fn taste(&self) -> Taste {
        self.taste
    }

    /// A label that is known to be live.
    pub fn node(&self, id: NodeId) -> &Node {
        self.nodes[id.index()].as_ref().expect("the label is live")
    }

    fn node_mut(&mut self, id: NodeId) -> &mut Node {
        self.nodes[id.index()].as_mut().expect("the label is live")
    }

    /// If the turn ends, the next call goes on from there.
    pub fn run(&mut self, learnt: &mut Learnt<'_>) -> Result<Ending, Stop> {
        loop {
            learnt.budget.spend(1)?;
            if let Some(&last) = self.path.last() {
                self.advance(learnt, last)?;
                continue;
            }
            match self.root.filter(|&root| self.survives(learnt, root)) {
                Some(root) if !self.is_disturbed => return Ok(Ending::Closed(root)),
                Some(root) => {
                    self.pass += 1;
                    self.is_disturbed = false;
                    self.enter(root);
                }
                // The pass goes on from the new root, so what it has visited is not visited again.
                None => match learnt.solve(&Facts::from_iter([self.goal]), self.taste)? {
                    Answer::Refuted(lemma) => return Ok(Ending::Refuted(lemma)),
                    Answer::Saturated(facts) => {
                        let root = self.add(learnt, facts);
                        self.root = Some(root);
                        self.enter(root);
                    }
                },
            }
        }
    }

    fn enter(&mut self, id: NodeId) {
        self.node_mut(id).pass = self.pass;
        self.path.push(Frame { id, followed: 0 });
    }

    /// Takes one step at the last label of the path.
    fn advance(&mut self, learnt: &mut Learnt<'_>, last: Frame) -> Result<(), Stop> {
        let Frame { id, followed } = last;
        let is_live = self.survives(learnt, id);
        let Some(need) = is_live.then(|| self.node(id).needs.get(followed)).flatten() else {
            self.path.pop();
            return Ok(());
        };
        let witness = self.node(id).witnesses.get(followed).copied();
        match witness.filter(|witness| self.nodes[witness.index()].is_some()) {
            None => self.meet(learnt, last, need)?,
            Some(witness) if self.node(witness).pass < self.pass => self.enter(witness),
            Some(_) => self.path.last_mut().expect("the path has this label").followed += 1,
        }
        Ok(())
    }

    /// Finds a witness for the next need of a label, or learns why that label cannot stand.
    fn meet(&mut self, learnt: &mut Learnt<'_>, frame: Frame, need: Need) -> Result<(), Stop> {
        let facts = self.node(frame.id).facts.clone();
        let demand = need.demand(learnt.rules, &facts);
        learnt.budget.count(10 + facts.len() + demand.len());
        let witness = match self.reuse(learnt, frame.id, &demand) {
            Some(witness) => witness,
            None => match learnt.solve(&demand, self.taste)? {
                Answer::Saturated(facts) => self.add(learnt, facts),
                Answer::Refuted(core) => {
                    let has_climbed = learnt.learn_failure(&facts, need, core);
                    self.kill(frame.id);
                    if has_climbed {
                        self.path.clear();
                    }
                    return Ok(());
                }
            },
        };
        let witnesses = &mut self.node_mut(frame.id).witnesses;
        if frame.followed < witnesses.len() {
            witnesses[frame.followed] = witness;
        } else {
            witnesses.push(witness);
            self.account.add(NEED_BYTES);
        }
        Ok(())
    }

    /// A live label that has `demand`: the one that asks if it will do, or else the latest.
    fn reuse(&mut self, learnt: &Learnt<'_>, asking: NodeId, demand: &Facts) -> Option<NodeId> {
        let rules = learnt.rules;
        // A witness may lack an a° or a ⊥°, so only the other facts narrow the choice.
        let required = demand.filter(|fact| !rules.is_free(fact, |_| false));
        let suits = |node: &Node| {
            required.is_subset(&node.facts)
                && demand.iter().all(|&fact| offers(rules, &node.facts, fact))
        };
        if suits(self.node(asking)) {
            return Some(asking);
        }
        let key = if required.is_empty() { demand } else { &required };
        let rarest = key.iter().min_by_key(|fact| self.holders[fact.index()].len())?.index();
        let mut found = None;
        let mut dead = 0;
        for position in (0..self.holders[rarest].len()).rev() {
            let id = self.holders[rarest][position];
            learnt.budget.count(2);
            let Some(node) = &self.nodes[id.index()] else {
                dead += 1;
                continue;
            };
            if suits(node) && self.survives(learnt, id) {
                found = Some(id);
                break;
            }
        }
        // The dead labels that were passed pay for the sweep.
        if 4 * dead > self.holders[rarest].len() {
            self.holders[rarest].retain(|id| self.nodes[id.index()].is_some());
        }
        found
    }

    fn add(&mut self, learnt: &Learnt<'_>, facts: Facts) -> NodeId {
        // What the solver derived first is hardest to avoid. What failed last is likely to fail again,
        // but may lead far astray, so only one taste goes by that.
        let urgency = |fact: Fact| {
            let failure = if self.taste == Taste::Greedy { learnt.last_failure(fact) } else { 0 };
            (self.taste.toss(fact), Reverse(failure), learnt.solver.arrival(fact))
        };
        let needs = Needs::of(learnt.rules, &facts, urgency);
        let id = NodeId(u32::try_from(self.nodes.len()).expect("memory runs out first"));
        for fact in facts.iter() {
            self.holders[fact.index()].push(id);
        }
        learnt.budget.count(20 + 2 * facts.len());
        let node = Node { facts, needs, witnesses: Vec::new(), checked: learnt.count(), pass: 0 };
        self.account.add(node.bytes());
        self.nodes.push(Some(node));
        id
    }

    /// Kills a label if it holds a nogood that was learnt after it. Returns whether it is still live.
    fn survives(&mut self, learnt: &Learnt<'_>, id: NodeId) -> bool {
        let Some(node) = &mut self.nodes[id.index()] else { return false };
        if learnt.refutes(&node.facts, node.checked) {
            self.kill(id);
            return false;
        }
        node.checked = learnt.count();
        true
    }

    fn kill(&mut self, id: NodeId) {
        let node = self.nodes[id.index()].take().expect("a label dies once");
        // Its slot and its entries among the holders stay.
        self.account.remove(node.bytes() / 2);
        self.is_disturbed = true;
    }
}

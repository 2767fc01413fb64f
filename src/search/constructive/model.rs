//! Writes a closed graph as a model.
//!
//! A label becomes a *main* world, which reaches the witnesses of its □° and ◇• facts. Each of its ◇B°
//! is refuted by a *twin*: a world above and below the main one, which reaches only the witnesses that
//! refute B. With 4, a twin reaches their twins for the same ◇B°, so all that it reaches refutes B.
//! And the main world reaches all that the label leads to, by R or by ≤, which gives F1.

use super::graph::{Graph, Node, NodeId};
use super::need::Need;
use crate::budget::{Budget, Unknown};
use crate::formula::Fact;
use crate::search::rules::Rules;
use is4_check::{Model, World, WorldId};
use rustc_hash::FxHashMap;

/// Estimates of memory: for a world, and for each formula and each edge that it lists.
const WORLD_BYTES: usize = 160;
const ENTRY_BYTES: usize = 8;

/// The model of the labels that `root` leads to. Its first world is the main one of `root`.
pub fn countermodel(
    rules: &Rules<'_>,
    graph: &Graph<'_>,
    root: NodeId,
    budget: &Budget,
) -> Result<Model, Unknown> {
    let mut account = budget.account();
    let mut writer = Writer::new(rules, graph);
    let root = writer.main_world(root);
    let mut written = 0;
    while let Some(&role) = writer.roles.get(written) {
        let world = writer.world(role);
        let entries = world.left.len() + world.right.len() + world.r.len() + world.le.len();
        account.add(WORLD_BYTES + ENTRY_BYTES * entries);
        budget.work(entries)?;
        writer.worlds.push(world);
        written += 1;
    }
    Ok(Model { root, worlds: writer.worlds })
}

/// What a world stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Role {
    Main(NodeId),
    /// The twin of a label for one of its ◇B°.
    Twin(NodeId, Fact),
    Fallible,
}

struct Writer<'w> {
    rules: &'w Rules<'w>,
    graph: &'w Graph<'w>,
    /// The worlds that have a number. The first of them are written already, in `worlds`.
    roles: Vec<Role>,
    numbers: FxHashMap<Role, WorldId>,
    worlds: Vec<World>,
    /// For each label whose twins are numbered, and each of its ◇B°: what the twin reaches.
    twin_witnesses: FxHashMap<(NodeId, Fact), Vec<NodeId>>,
}

impl<'w> Writer<'w> {
    fn new(rules: &'w Rules<'w>, graph: &'w Graph<'w>) -> Self {
        Self {
            rules,
            graph,
            roles: Vec::new(),
            numbers: FxHashMap::default(),
            worlds: Vec::new(),
            twin_witnesses: FxHashMap::default(),
        }
    }

    /// The number of a world. One that is new gets the next, and is written in its turn.
    fn number(&mut self, role: Role) -> WorldId {
        *self.numbers.entry(role).or_insert_with(|| {
            self.roles.push(role);
            WorldId::new(self.roles.len() - 1)
        })
    }

    /// Numbers the main world of a label, and with it the twins.
    fn main_world(&mut self, id: NodeId) -> WorldId {
        if let Some(&number) = self.numbers.get(&Role::Main(id)) {
            return number;
        }
        let number = self.number(Role::Main(id));
        self.number_twins(id, number);
        number
    }

    /// Twins that would reach the same worlds are one. Without 4 the main world can be one of them.
    fn number_twins(&mut self, id: NodeId, main: WorldId) {
        let (node, policy) = (self.graph.node(id), self.rules.policy);
        let mut reached: FxHashMap<Fact, Vec<NodeId>> = FxHashMap::default();
        for (need, witness) in node.met() {
            let is_itself = policy.reaches_itself && witness == id;
            if let Need::Diamond { right: Some(right), .. } = need
                && !is_itself
            {
                reached.entry(right).or_default().push(witness);
            }
        }
        let has_boxes = node.met().any(|(need, _)| matches!(need, Need::Box(_)));
        let mut spare_main = (!policy.sends_whole && !has_boxes).then_some(main);
        let mut alike: FxHashMap<(Vec<NodeId>, Option<Fact>), WorldId> = FxHashMap::default();
        for diamond in node.needs.right_diamonds() {
            let witnesses = reached.remove(&diamond).unwrap_or_default();
            let carried = (policy.sends_whole && !witnesses.is_empty()).then_some(diamond);
            let role = Role::Twin(id, diamond);
            let twin = *alike
                .entry((witnesses.clone(), carried))
                .or_insert_with(|| spare_main.take().unwrap_or_else(|| self.number(role)));
            self.numbers.insert(role, twin);
            self.twin_witnesses.insert((id, diamond), witnesses);
        }
    }

    fn world(&mut self, role: Role) -> World {
        let mut world = match role {
            Role::Main(id) => self.write_main(id),
            Role::Twin(id, diamond) => self.write_twin(id, diamond),
            Role::Fallible => self.write_fallible(),
        };
        let own = self.numbers[&role];
        world.le.retain(|&above| above != own);
        if self.rules.policy.reaches_itself {
            world.r.retain(|&successor| successor != own);
        }
        for edges in [&mut world.r, &mut world.le] {
            edges.sort_unstable();
            edges.dedup();
        }
        world
    }

    fn write_main(&mut self, id: NodeId) -> World {
        let node = self.graph.node(id);
        let (left, right) = Fact::sides(self.rules.with_implicit(&node.facts));
        let mut world = World { left, right, ..World::default() };
        // The witnesses for any one ◇B° meet each ◇A•. Only F1 asks for the others.
        let first_diamond = node.needs.right_diamonds().next();
        let reaches_all = self.rules.policy.sends_whole;
        for (need, witness) in node.met() {
            match need {
                Need::Implication(_) => world.le.push(self.main_world(witness)),
                Need::Diamond { right, .. } if right != first_diamond && !reaches_all => {}
                Need::Box(_) | Need::Diamond { .. } => world.r.push(self.main_world(witness)),
            }
        }
        let twins = node.needs.right_diamonds().map(|it| self.numbers[&Role::Twin(id, it)]);
        world.le.extend(twins);
        if reaches_all {
            world.r.extend(&world.le);
        }
        if first_diamond.is_none() && self.lacks_successor(node, &world) {
            world.r.push(self.number(Role::Fallible));
        }
        world
    }

    /// For a label without a ◇B°: whether a ◇A•, or d, is left for the fallible world to meet.
    fn lacks_successor(&self, node: &Node, world: &World) -> bool {
        let Rules { policy, table, .. } = self.rules;
        let is_met_here =
            |diamond: Fact| policy.reaches_itself && node.facts.has(table.pair(diamond)[0]);
        let is_dead_end = policy.needs_successor && world.r.is_empty();
        policy.has_fallible_world && (is_dead_end || !node.needs.left_diamonds().all(is_met_here))
    }

    /// A twin forces what its main world does, so it lists only the atoms and its own ◇B°.
    fn write_twin(&mut self, id: NodeId, diamond: Fact) -> World {
        let facts = self.graph.node(id).facts.iter().copied();
        let atoms = facts.filter(|fact| fact.is_left() && self.rules.table.is_atom(fact.formula()));
        let (left, right) = Fact::sides(atoms.chain([diamond]));
        let mut world = World { left, right, ..World::default() };
        world.le.push(self.main_world(id));
        let witnesses = self.twin_witnesses.remove(&(id, diamond));
        for witness in witnesses.expect("a twin is numbered with its witnesses") {
            let main = self.main_world(witness);
            let carries = self.rules.policy.sends_whole;
            world.r.push(if carries { self.numbers[&Role::Twin(witness, diamond)] } else { main });
        }
        world
    }

    fn write_fallible(&mut self) -> World {
        let table = self.rules.table;
        let left = table.ids().filter(|&id| table.is_leaf(id)).collect();
        World { left, r: vec![self.number(Role::Fallible)], ..World::default() }
    }
}

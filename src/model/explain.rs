//! Why a formula holds or fails: a complete argument, which follows it down to the atoms.
//!
//! Each step argues one claim by the clause of its connective, for all the worlds at once at which the
//! argument needs it. [`super::wording`] puts the steps into words.

use super::frame::Relation;
use super::{Frame, Structure};
use crate::formula::{Fact, Node, Table};
use is4_check::{FormulaId, Rule};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

type Worlds = BTreeSet<usize>;

/// A formula holds, or fails, at each of some worlds. They are in ascending order.
#[derive(Clone)]
pub struct Claim {
    pub fact: Fact,
    pub worlds: Vec<usize>,
}

/// `from` ≤ `above`, and perhaps `above` R `seen`.
#[derive(Clone, Copy)]
pub struct Path {
    pub from: usize,
    pub above: usize,
    pub seen: Option<usize>,
}

/// For a clause about all worlds of some kind: why the step has missed none.
pub enum Bound {
    /// The grounds cover each world at or above these.
    Above(Vec<usize>),
    /// The grounds cover each world that these see.
    Seen(Vec<usize>),
    /// The grounds cover each world that these reach by ≤ and then R.
    Reached(Vec<usize>),
    /// A path starts at each world at or above these.
    Starts(Vec<usize>),
}

/// A claim, and why it is so.
pub struct Step {
    pub claim: Claim,
    /// The ways to the witnesses.
    pub paths: Vec<Path>,
    /// Each is about an atom, ⊥ or ⊤, or a later step argues it.
    pub grounds: Vec<Claim>,
    /// The fallible world, if the step needs that every formula holds there.
    pub fallible: Option<usize>,
    pub bound: Option<Bound>,
}

pub struct Argument {
    /// Each comes after all that rest on it.
    pub steps: Vec<Step>,
}

impl Argument {
    /// The argument for `theses`, which are true in `structure`.
    pub fn new(structure: &Structure<'_>, theses: &[Claim]) -> Self {
        let table = structure.table;
        let arguer = Arguer { structure, sizes: sizes(table) };
        let mut needed: BTreeMap<Fact, Worlds> = BTreeMap::new();
        for Claim { fact, worlds } in theses {
            debug_assert!(worlds.iter().all(|&world| structure.bears(world, *fact)));
            needed.entry(*fact).or_default().extend(worlds);
        }
        // A formula comes after its parts in the table, so all that need a claim are met before it.
        let mut steps = FxHashMap::default();
        while let Some((fact, worlds)) = needed.pop_last() {
            let step = arguer.step(fact, worlds);
            for ground in step.grounds.iter().filter(|it| !is_plain(table, it.fact.formula())) {
                needed.entry(ground.fact).or_default().extend(&ground.worlds);
            }
            steps.insert(fact, step);
        }
        Self { steps: in_reading_order(steps, theses) }
    }

    /// All that the steps claim, with repeats.
    pub fn claims(&self) -> impl Iterator<Item = &Claim> {
        self.steps.iter().flat_map(|step| step.grounds.iter().chain([&step.claim]))
    }
}

/// Whether the model tells at once where a formula holds: it is an atom, ⊥ or ⊤.
pub fn is_plain(table: &Table, id: FormulaId) -> bool {
    match table[id] {
        Node::False | Node::Atom(_) => true,
        Node::Imp(a, b) => a == b && table[b] == Node::False,
        _ => false,
    }
}

/// The number of signs in each formula, which stands for the effort of arguing about it.
fn sizes(table: &Table) -> Vec<u32> {
    let mut sizes: Vec<u32> = Vec::new();
    for id in table.ids() {
        sizes.push(table[id].args().map(|arg| sizes[arg.index()]).fold(1, u32::saturating_add));
    }
    sizes
}

/// Depth first, but a step waits for all that rest on it. What fails is followed first, since that is
/// the way to the fault.
fn in_reading_order(mut steps: FxHashMap<Fact, Step>, theses: &[Claim]) -> Vec<Step> {
    let mut waiting_for: FxHashMap<Fact, usize> = FxHashMap::default();
    for ground in steps.values().flat_map(|step| &step.grounds) {
        *waiting_for.entry(ground.fact).or_default() += 1;
    }
    let mut pending: Vec<Fact> = theses.iter().rev().map(|thesis| thesis.fact).collect();
    let mut ordered = Vec::new();
    while let Some(fact) = pending.pop() {
        if waiting_for.get(&fact).is_some_and(|&users| users > 0) {
            continue;
        }
        let Some(step) = steps.remove(&fact) else { continue };
        let mut next: Vec<Fact> = step.grounds.iter().rev().map(|ground| ground.fact).collect();
        for fact in &next {
            waiting_for.entry(*fact).and_modify(|users| *users -= 1);
        }
        next.sort_by_key(|fact| !fact.is_left());
        pending.extend(next);
        ordered.push(step);
    }
    debug_assert!(steps.is_empty(), "each step is a thesis or a ground");
    ordered
}

/// A step in the making.
#[derive(Default)]
struct Reason {
    paths: Vec<Path>,
    grounds: Vec<(Fact, Worlds)>,
    bound: Option<Bound>,
}

struct Arguer<'a> {
    structure: &'a Structure<'a>,
    sizes: Vec<u32>,
}

impl Arguer<'_> {
    fn step(&self, fact: Fact, worlds: Worlds) -> Step {
        let claim = Claim { fact, worlds: worlds.iter().copied().collect() };
        let mut fallible = None;
        let worlds = self.sound(worlds, &mut fallible);
        let reason = if worlds.is_empty() { Reason::default() } else { self.reason(fact, worlds) };

        let mut grounds: Vec<Claim> = Vec::new();
        for (ground, worlds) in reason.grounds {
            let worlds: Vec<usize> = self.sound(worlds, &mut fallible).into_iter().collect();
            if !worlds.is_empty() {
                let parts = self.all_parts(ground).into_iter();
                grounds.extend(parts.map(|fact| Claim { fact, worlds: worlds.clone() }));
            }
        }
        Step { claim, paths: reason.paths, grounds, fallible, bound: reason.bound }
    }

    /// `worlds` without the fallible one, which is noted in `fallible`.
    fn sound(&self, mut worlds: Worlds, fallible: &mut Option<usize>) -> Worlds {
        if let Some(world) = self.structure.frame.fallible
            && worlds.remove(&world)
        {
            *fallible = Some(world);
        }
        worlds
    }

    /// The parts of a conjunction that holds, or of a disjunction that fails. Else the fact itself.
    fn all_parts(&self, fact: Fact) -> Vec<Fact> {
        match self.structure.table.rule(fact) {
            Some(Rule::AndL | Rule::OrR) => self.operands(fact),
            _ => vec![fact],
        }
    }

    /// The parts of a chain of ∧ or of ∨, from left to right and each once.
    fn operands(&self, fact: Fact) -> Vec<Fact> {
        let table = self.structure.table;
        let (mut operands, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), vec![fact]);
        while let Some(next) = pending.pop() {
            if !seen.insert(next) {
                continue;
            }
            if table.rule(next) == table.rule(fact) {
                pending.extend(table.parts(next).rev());
            } else {
                operands.push(next);
            }
        }
        operands
    }

    /// The clause of the fact's connective, applied at each of `worlds`.
    fn reason(&self, fact: Fact, worlds: Worlds) -> Reason {
        let table = self.structure.table;
        let Frame { logic, r, le, .. } = &self.structure.frame;
        let [first, last] = table.pair(fact);
        let image = |relation: &Relation, worlds: &Worlds| -> Worlds {
            worlds.iter().flat_map(|&world| relation[world].ones()).collect()
        };
        let listed = || worlds.iter().copied().collect::<Vec<usize>>();
        let local = |grounds| Reason { grounds, ..Reason::default() };
        let bounded = |grounds, bound| Reason { grounds, paths: Vec::new(), bound: Some(bound) };
        let rule = table.rule(fact).filter(|_| !is_plain(table, fact.formula()));
        match rule {
            None => Reason::default(),
            Some(Rule::AndL | Rule::OrR) => local(vec![(fact, worlds)]),
            Some(Rule::AndR | Rule::OrL) => local(self.cover(worlds, &self.operands(fact))),
            Some(Rule::ImpL) if logic.is_classical() => local(self.cover(worlds, &[first, last])),
            // What holds stays true along ≤, so no world above has to be looked at.
            Some(Rule::ImpL) if worlds.iter().all(|&world| self.structure.bears(world, last)) => {
                local(vec![(last, worlds)])
            }
            Some(Rule::ImpL) => {
                bounded(self.cover(image(le, &worlds), &[first, last]), Bound::Above(listed()))
            }
            Some(Rule::BoxL) => {
                let above = image(le, &worlds);
                let bound = if logic.is_classical() { Bound::Seen } else { Bound::Reached };
                bounded(vec![(first, image(r, &above))], bound(listed()))
            }
            Some(Rule::DiaR) if logic.is_constructive() => self.barren_futures(first, &worlds),
            Some(Rule::DiaR) => bounded(vec![(first, image(r, &worlds))], Bound::Seen(listed())),
            Some(Rule::DiaL) if logic.is_constructive() => {
                let witnesses = self.witnesses(fact, &image(le, &worlds));
                Reason { bound: Some(Bound::Starts(listed())), ..witnesses }
            }
            Some(_) => self.witnesses(fact, &worlds),
        }
    }

    /// For each world one of `choices` that is so there. It takes few, and among those the smallest.
    fn cover(&self, mut worlds: Worlds, choices: &[Fact]) -> Vec<(Fact, Worlds)> {
        let mut chosen = Vec::new();
        while !worlds.is_empty() {
            let served = |fact: Fact| {
                worlds.iter().copied().filter(move |&world| self.structure.bears(world, fact))
            };
            let merit = |&(_, &fact): &(usize, &Fact)| {
                (Reverse(served(fact).count()), self.sizes[fact.formula().index()])
            };
            let (position, &fact) =
                choices.iter().enumerate().min_by_key(merit).expect("a connective has parts");
            let served: Worlds = served(fact).collect();
            assert!(!served.is_empty(), "the claim is true, so one of its parts is");
            worlds = &worlds - &served;
            chosen.push((position, (fact, served)));
        }
        chosen.sort_by_key(|&(position, _)| position);
        chosen.into_iter().map(|(_, ground)| ground).collect()
    }

    /// For A ⊃ B or □A that fails, or ◇A that holds: a witness for each world. One that serves a later
    /// world is taken again where it can be.
    fn witnesses(&self, fact: Fact, worlds: &Worlds) -> Reason {
        let table = self.structure.table;
        let Frame { r, le, .. } = &self.structure.frame;
        let rule = table.rule(fact);
        let suits = |end: usize| table.parts(fact).all(|part| self.structure.bears(end, part));
        let (mut paths, mut ends) = (Vec::new(), Worlds::new());
        for &from in worlds.iter().rev() {
            let ways = |above: usize| -> Vec<Path> {
                let path = |seen| Path { from, above, seen };
                match rule {
                    Some(Rule::ImpR) => vec![path(None)],
                    _ => Structure::onward(r, above).map(|seen| path(Some(seen))).collect(),
                }
            };
            let starts =
                Structure::onward(le, from).filter(|&y| y == from || rule != Some(Rule::DiaL));
            let candidates = starts.flat_map(ways).filter(|path| suits(path.end()));
            let path = candidates.min_by_key(|path| !ends.contains(&path.end()));
            let path = path.expect("the claim is true, so it has a witness");
            ends.insert(path.end());
            paths.push(path);
        }
        paths.reverse();
        // Of ¬A it goes without saying that ⊥ fails.
        let is_told =
            |part: &Fact| rule != Some(Rule::ImpR) || table[part.formula()] != Node::False;
        let grounds = table.parts(fact).filter(is_told).map(|part| (part, ends.clone())).collect();
        Reason { paths, grounds, bound: None }
    }

    /// Without F2, ◇A fails where some world above sees only worlds with `body`, which is A°.
    fn barren_futures(&self, body: Fact, worlds: &Worlds) -> Reason {
        let Frame { r, le, .. } = &self.structure.frame;
        let is_barren =
            |&above: &usize| r[above].ones().all(|seen| self.structure.bears(seen, body));
        let (mut paths, mut ends) = (Vec::new(), Worlds::new());
        for &from in worlds.iter().rev() {
            let candidates = Structure::onward(le, from).filter(is_barren);
            let above = candidates.min_by_key(|above| !ends.contains(above));
            let above = above.expect("the claim is true, so it has a witness");
            ends.insert(above);
            paths.push(Path { from, above, seen: None });
        }
        paths.reverse();
        let seen = ends.iter().flat_map(|&above| r[above].ones()).collect();
        let bound = Some(Bound::Seen(ends.into_iter().collect()));
        Reason { paths, grounds: vec![(body, seen)], bound }
    }
}

impl Path {
    fn end(self) -> usize {
        self.seen.unwrap_or(self.above)
    }
}

//! Large models, and those that cost the checker most for their size.

use is4_check::Formula::{Atom, Box, False, Imp, Or};
use is4_check::{Axiom, AxiomKind, Certificate, Evidence, FormulaId, Logic, Model, World, WorldId};

/// A model against `[]…[]a`, in which `a` is nowhere true. `successors` gives those by R and by ≤.
fn against_boxes(
    logic: Logic,
    size: usize,
    boxes: u32,
    mut successors: impl FnMut(usize) -> [Vec<usize>; 2],
) -> Certificate {
    let rows = [Atom("a".into())].into_iter().chain((0..boxes).map(|row| Box(FormulaId(row))));
    let world = |x: usize| {
        let [r, le] = successors(x).map(|next| next.into_iter().map(WorldId::new).collect());
        let right = (0..=boxes).filter(|_| x == 0).map(FormulaId).collect();
        World { left: Vec::new(), right, r, le }
    };
    let model = Evidence::Model(Model { root: WorldId(0), worlds: (0..size).map(world).collect() });
    let statement = "[]".repeat(boxes as usize) + "a";
    let mut certificate = Certificate::new(statement, rows.collect(), FormulaId(boxes), model);
    certificate.logic = logic;
    certificate
}

/// A chain in IS4 by R, by ≤ or by both. Each world lists up to `edges` later ones.
pub fn chain(size: usize, by: [bool; 2], boxes: u32, edges: usize) -> Certificate {
    let next = |x: usize, wanted| (x + 1..size).take(if wanted { edges } else { 0 }).collect();
    against_boxes(Logic::IS4, size, boxes, |x| by.map(|wanted| next(x, wanted)))
}

/// Each world has `edges` random successors by R, and none by ≤. The root reaches itself too.
pub fn random(logic: Logic, size: usize, boxes: u32, edges: usize) -> Certificate {
    let mut random = fastrand::Rng::with_seed(1);
    against_boxes(logic, size, boxes, |x| {
        let next = (0..edges).map(|_| random.usize(..size));
        [next.chain((x == 0).then_some(0)).collect(), Vec::new()]
    })
}

/// The same frame with `a` true everywhere, against `~[]…[]a`. No search for a witness ends early there.
pub fn all_true(mut certificate: Certificate) -> Certificate {
    let Evidence::Model(model) = &mut certificate.evidence else { return certificate };
    for world in &mut model.worlds {
        (world.left, world.right) = (vec![FormulaId(0)], Vec::new());
    }
    let falsum = FormulaId::new(certificate.formulas.len());
    certificate.formulas.extend([False, Imp(certificate.goal, falsum)]);
    certificate.goal = FormulaId::new(falsum.index() + 1);
    certificate.statement.insert(0, '~');
    certificate
}

/// In IS4, R is a cycle through all worlds, in a random order. So many of its edges are in ≤ too.
pub fn cycle(size: usize, in_le: usize) -> Certificate {
    let mut order: Vec<usize> = (0..size).collect();
    fastrand::Rng::with_seed(1).shuffle(&mut order);
    let mut next = vec![0; size];
    for (position, &x) in order.iter().enumerate() {
        next[x] = order[(position + 1) % size];
    }
    against_boxes(Logic::IS4, size, 1, |x| [true, x < in_le].map(|has| vec![next[x]; has.into()]))
}

/// In IS4, R and ≤ have the same edges: so many from each world, to random later ones.
pub fn acyclic(size: usize, edges: usize) -> Certificate {
    let mut random = fastrand::Rng::with_seed(1);
    against_boxes(Logic::IS4, size, 1, |x| {
        // All reach the last world, so that F2 holds.
        let next = Vec::from_iter((0..edges).map(|_| random.usize(x..size)).chain([size - 1]));
        [next.clone(), next]
    })
}

/// A chain by ≤, where R is the identity. Each atom of the scheme has one set more than there are worlds.
pub fn with_scheme(size: usize, atoms: usize) -> Certificate {
    let successors = |x: usize| [vec![x], (x + 1..size).take(1).collect()];
    let mut certificate = against_boxes(Logic::IK, size, 1, successors);
    let mut add = |row| {
        certificate.formulas.push(row);
        FormulaId::new(certificate.formulas.len() - 1)
    };
    // The axiom t, for a disjunction of all the atoms.
    let (mut any, mut text) = (FormulaId(0), "a".to_string());
    for name in (1..atoms).map(|number| format!("p{number}")) {
        text = format!("({text} | {name})");
        let atom = add(Atom(name));
        any = add(Or(any, atom));
    }
    let boxed = add(Box(any));
    let scheme = add(Imp(boxed, any));
    certificate.axioms =
        vec![Axiom::new(AxiomKind::Scheme, format!("([]{text} -> {text})"), scheme)];
    certificate
}

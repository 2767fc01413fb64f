//! Random models in every logic, held against the definitions, which are evaluated by brute force.

use crate::common::check_any;
use crate::logics::{Edges, axioms_of, closure, pairs};
use fastrand::Rng;
use is4_check::Formula::{And, Atom, Box, Dia, False, Imp, Or};
use is4_check::{
    Axiom, AxiomKind, Cause, Certificate, Evidence, Family, Formula, FormulaId, Logic, Model,
    World, WorldId,
};
use std::collections::BTreeMap;

type Set = Vec<bool>;

/// R and ≤ are closed.
struct Frame {
    logic: Logic,
    r: Vec<Set>,
    le: Vec<Set>,
    fallible: Option<usize>,
}

impl Frame {
    fn worlds(&self) -> std::ops::Range<usize> {
        0..self.r.len()
    }

    fn set(&self, has: impl FnMut(usize) -> bool) -> Set {
        self.worlds().map(has).collect()
    }

    fn some(&self, holds: impl Fn(usize) -> bool) -> bool {
        self.worlds().any(holds)
    }

    fn all(&self, holds: impl Fn(usize) -> bool) -> bool {
        self.worlds().all(holds)
    }

    /// The first condition on a frame that fails.
    fn fault(&self) -> Option<&'static str> {
        let Self { logic, r, le, fallible } = self;
        let (family, axioms) = (logic.family(), axioms_of(*logic));
        let each = |holds: &dyn Fn(usize, usize, usize) -> bool| {
            pairs(r.len()).all(|(x, y)| self.all(|z| holds(x, y, z)))
        };
        let f1 = each(&|x, y, z| !(r[x][y] && le[y][z]) || self.some(|u| le[x][u] && r[u][z]));
        let f2 = each(&|x, y, z| !(r[x][y] && le[x][z]) || self.some(|u| r[z][u] && le[y][u]));
        let is_alone = |x: usize| self.all(|y| r[x][y] == (x == y) && le[x][y] == (x == y));
        let is_ordered = pairs(r.len()).any(|(x, y)| x != y && le[x][y]);
        let faults = [
            ("NotSerial", axioms.contains('d') && self.some(|x| self.all(|y| !r[x][y]))),
            ("Fallible", fallible.is_some() && family != Family::Constructive),
            ("FallibleReach", fallible.is_some_and(|x| !is_alone(x))),
            ("ClassicalOrder", family == Family::Classical && is_ordered),
            ("F1", !f1 && (family == Family::Intuitionistic || axioms.contains('4'))),
            ("F2", !f2 && family == Family::Intuitionistic),
        ];
        faults.into_iter().find(|&(_, fails)| fails).map(|(name, _)| name)
    }

    fn is_upset(&self, set: &Set) -> bool {
        let is_closed = pairs(set.len()).all(|(x, y)| !(set[x] && self.le[x][y]) || set[y]);
        is_closed && self.fallible.is_none_or(|x| set[x])
    }

    fn upsets(&self) -> Vec<Set> {
        let sets = (0..1 << self.r.len()).map(|bits| self.set(|x| bits >> x & 1 == 1));
        sets.filter(|set| self.is_upset(set)).collect()
    }

    /// Where each row holds. The first two are the atoms.
    fn truth(&self, rows: &[Formula], atoms: [&Set; 2]) -> Vec<Set> {
        let mut truth: Vec<Set> = Vec::new();
        for row in rows {
            let at = |f: &FormulaId, x: usize| truth[f.index()][x];
            let here = self.set(|x| match row {
                Atom(_) => atoms[truth.len()][x],
                And(a, b) => at(a, x) && at(b, x),
                Or(a, b) => at(a, x) || at(b, x),
                Imp(a, b) => !at(a, x) || at(b, x),
                Box(a) => self.all(|y| !self.r[x][y] || at(a, y)),
                Dia(a) => self.some(|y| self.r[x][y] && at(a, y)),
                _ => self.fallible == Some(x),
            });
            truth.push(self.set(|x| self.all(|y| !self.le[x][y] || here[y])));
        }
        truth
    }
}

fn matrix(size: usize, edges: &Edges) -> Vec<Set> {
    (0..size).map(|x| (0..size).map(|y| edges.contains(&(x, y))).collect()).collect()
}

fn random_rows(count: usize, random: &mut Rng) -> Vec<Formula> {
    let mut rows = vec![Atom("a".into()), Atom("b".into()), False];
    while rows.len() < count {
        let [a, b] = [(); 2].map(|()| FormulaId::new(random.usize(..rows.len())));
        let row = random.choice([Box(a), Dia(a), And(a, b), Or(a, b), Imp(a, b), Imp(b, a)]);
        rows.extend(row.filter(|row| !rows.contains(row)));
    }
    rows
}

fn text(rows: &[Formula], f: FormulaId) -> String {
    let (row, text) = (|f: FormulaId| &rows[f.index()], |f| text(rows, f));
    match *row(f) {
        Atom(ref name) => name.clone(),
        Box(a) => format!("[]{}", text(a)),
        Dia(a) => format!("<>{}", text(a)),
        Imp(a, b) if *row(b) == False => format!("~{}", text(a)),
        Imp(a, b) => format!("({} -> {})", text(a), text(b)),
        Or(a, b) => format!("({} | {})", text(a), text(b)),
        And(a, b) => match *row(a) {
            Imp(c, d) if *row(b) == Imp(d, c) => format!("({} <-> {})", text(c), text(d)),
            _ => format!("({} & {})", text(a), text(b)),
        },
        _ => "false".into(),
    }
}

/// A model against a row at world 0, which lists each formula on the side on which it belongs.
fn listed(
    frame: &Frame,
    edges: [&Edges; 2],
    rows: &[Formula],
    truth: &[Set],
    goal: usize,
) -> Certificate {
    let world = |x: usize| {
        let [left, right] = [true, false].map(|side| {
            (0..rows.len()).filter(|&f| truth[f][x] == side).map(FormulaId::new).collect()
        });
        let [r, le] = edges
            .map(|edges| edges.range((x, 0)..(x + 1, 0)).map(|&(_, y)| WorldId::new(y)).collect());
        World { left, right, r, le }
    };
    let model = Model { root: WorldId(0), worlds: frame.worlds().map(world).collect() };
    let goal = FormulaId::new(goal);
    let mut certificate =
        Certificate::new(text(rows, goal), rows.to_vec(), goal, Evidence::Model(model));
    certificate.logic = frame.logic;
    certificate.fallible = frame.fallible.map(WorldId::new);
    certificate
}

/// `Invalid`, or the name of the cause.
fn outcome(certificate: &Certificate) -> String {
    let whole = match check_any(certificate) {
        Ok(verdict) => format!("{verdict:?}"),
        Err(error) => format!("{:?}", error.cause),
    };
    whole.split(['(', ' ']).next().unwrap().into()
}

/// A certificate with up to four worlds, and the outcomes that the definitions allow for it.
fn small_case(logic: Logic, random: &mut Rng) -> (Certificate, Vec<&'static str>) {
    let size = random.usize(1..=4);
    let [mut r, mut le]: [Edges; 2] = [random.u8(2..6), random.u8(4..12)]
        .map(|odds| pairs(size).filter(|_| random.u8(..odds) == 0).collect());
    let odds = if logic.has_fallible_world() { 2 } else { 30 };
    let fallible = (random.u8(..odds) == 0).then_some(size - 1);
    if let Some(x) = fallible.filter(|_| random.u8(..4) > 0) {
        r.retain(|edge| edge.0 != x);
        le.retain(|edge| edge.0 != x);
        r.insert((x, x));
    }
    let [closed_r, closed_le] = [(logic, &r), (Logic::S4, &le)]
        .map(|(logic, edges)| matrix(size, &closure(logic, size, edges.clone())));
    let frame = Frame { logic, r: closed_r, le: closed_le, fallible };
    let (rows, upsets) = (random_rows(10, random), frame.upsets());
    let truth = frame.truth(&rows, [(); 2].map(|()| random.choice(&upsets).unwrap()));
    let goal = random.usize(..rows.len());
    let mut certificate = listed(&frame, [&r, &le], &rows, &truth, goal);

    let mut faults = Vec::from_iter(truth[goal][0].then_some("GoalForced"));
    if truth[goal][0] && certificate.version() < 3 {
        faults.push("GoalNotAtRoot");
    }
    if random.bool() {
        let kind = if random.u8(..4) == 0 { AxiomKind::Premise } else { AxiomKind::Scheme };
        let holds = |truth: &[Set], f: usize| !truth[f].contains(&false);
        let f = (0..rows.len()).rfind(|&f| holds(&truth, f)).unwrap_or(random.usize(..rows.len()));
        let row = FormulaId::new(f);
        certificate.axioms.push(Axiom::new(kind, text(&rows, row), row));
        let is_refuted =
            |(a, b): (usize, usize)| !holds(&frame.truth(&rows, [&upsets[a], &upsets[b]]), f);
        if !holds(&truth, f) {
            faults.push("AxiomFails");
        } else if kind == AxiomKind::Scheme && pairs(upsets.len()).any(is_refuted) {
            faults.push("SchemeFails");
        }
    }
    if let Some(fault) = frame.fault() {
        // In what is no frame, a formula need not stay true either.
        faults = vec![fault, "NotMonotone"];
    }
    (certificate, if faults.is_empty() { vec!["Invalid"] } else { faults })
}

#[test]
fn a_small_model_is_accepted_just_if_the_definitions_say_so() {
    let mut random = Rng::with_seed(1);
    let mut seen = BTreeMap::<String, usize>::new();
    for &logic in Logic::EVERY {
        for _ in 0..150 {
            let (certificate, expected) = small_case(logic, &mut random);
            let found = outcome(&certificate);
            assert!(expected.contains(&&*found), "{found}, not {expected:?}: {certificate:?}");
            *seen.entry(found).or_default() += 1;
        }
    }
    assert!(seen.len() >= 11 && seen["Invalid"] > 500 && seen["SchemeFails"] > 50, "{seen:?}");
}

#[test]
fn in_version_3_a_formula_may_be_left_out_but_not_put_on_the_wrong_side() {
    let mut random = Rng::with_seed(2);
    let cases = Logic::EVERY.iter().cycle().map(|&logic| small_case(logic, &mut random));
    let accepted = cases.filter(|(it, expected)| it.version() == 3 && expected == &["Invalid"]);
    for (number, (mut certificate, _)) in accepted.take(200).enumerate() {
        let Evidence::Model(model) = &mut certificate.evidence else { unreachable!() };
        let mut wrong = model.clone();
        for world in &mut model.worlds {
            world.left.retain(|f| f.index() < 2);
            world.right.clear();
        }
        assert_eq!(outcome(&certificate), "Invalid");
        // Rows 2 to 9 are no atoms. This one now stands on both sides.
        let formula = FormulaId::new(2 + number % 8);
        let World { left, right, .. } = &mut wrong.worlds[0];
        left.push(formula);
        right.push(formula);
        certificate.evidence = Evidence::Model(wrong);
        let cause = check_any(&certificate).unwrap_err().cause;
        assert!(
            matches!(cause, Cause::WronglyListed { formula: f, .. } if f == formula),
            "{cause}"
        );
    }
}

/// More than 128 worlds and formulas, with so few edges that they are followed, and with so many
/// that they are tabulated.
#[test]
fn a_large_model_is_accepted_with_the_truth_listed() {
    const SIZE: usize = 300;
    let mut random = Rng::with_seed(3);
    for odds in [200, 12] {
        let r: Edges = pairs(SIZE).filter(|_| random.u8(..odds) == 0).collect();
        let le: Edges = (0..SIZE).map(|x| (x, x)).collect();
        let frame =
            Frame { logic: Logic::K, r: matrix(SIZE, &r), le: matrix(SIZE, &le), fallible: None };
        let rows = random_rows(400, &mut random);
        let atoms = [2, 20].map(|odds| frame.set(|_| random.u8(..odds) == 0));
        let truth = frame.truth(&rows, atoms.each_ref());
        let mut certificate = listed(&frame, [&r, &le], &rows, &truth, 2);
        for logic in [Logic::K, Logic::IK, Logic::CK] {
            certificate.logic = logic;
            assert_eq!(outcome(&certificate), "Invalid");
        }
    }
}

//! Which of some principles, as a scheme, proves which.
//!
//! Each frame that is found is tried on every open pair. Two proofs in a row give the instances for a
//! third. What is left is searched in rounds of growing effort, so that easy pairs pay for hard ones.

use crate::budget::{Budget, Unknown};
use crate::decide::{Decision, Options, Undecided, checked};
use crate::formula::{Formula, Node};
use crate::model::{self, Frame};
use crate::question::{Axiom, Question};
use crate::theory::{Effort, Found, Hint, Theory, search};
use is4_check::{AxiomKind, FormulaId, Logic, Verdict};

/// The longest turn of a search in each round. The last ends only at a limit.
const ROUNDS: [u64; 4] = [250_000, 2_000_000, 16_000_000, u64::MAX];

/// Whether one principle proves another.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pair {
    /// The position of the principle that is taken as a scheme.
    pub from: usize,
    /// The position of the goal.
    pub to: usize,
    /// What was asked.
    pub question: Question,
    /// The checked certificate, or the limit that was hit.
    pub answer: Result<Decision, Undecided>,
}

/// Finds for each two `principles` whether `logic`, with the `base` axioms and the first as a scheme,
/// proves the second.
///
/// The limits of `options` hold for each pair. `on_pair` gets each ordered pair of two different
/// positions, as it is settled or given up. The result has a row for each scheme, with `None` where the
/// answer is unknown.
pub fn relate(
    logic: Logic,
    base: &[Axiom],
    principles: &[Formula],
    options: &Options,
    on_pair: &mut dyn FnMut(Pair),
) -> Vec<Vec<Option<bool>>> {
    let count = principles.len();
    let row = |from: usize| (0..count).map(|to| Cell::new(from == to)).collect();
    let cells = (0..count).map(row).collect();
    let mut map = Map { logic, base, principles, options, on_pair, cells };
    for longest_turn in ROUNDS {
        for (from, to) in map.pairs() {
            if map.cells[from][to].is_open() {
                map.settle(from, to, longest_turn);
            }
        }
    }
    map.cells.iter().map(|row| row.iter().map(Cell::verdict).collect()).collect()
}

enum Cell {
    /// With the time that it has had.
    Open(std::time::Duration),
    /// With the instances of its proof. Those of the principle itself have no position.
    Proved(Vec<(Option<usize>, Formula)>),
    Refuted,
    GivenUp,
}

impl Cell {
    fn new(is_trivial: bool) -> Self {
        if is_trivial { Self::Proved(Vec::new()) } else { Self::Open(Default::default()) }
    }

    fn is_open(&self) -> bool {
        matches!(self, Self::Open(_))
    }

    fn verdict(&self) -> Option<bool> {
        match self {
            Self::Proved(_) => Some(true),
            Self::Refuted => Some(false),
            Self::Open(_) | Self::GivenUp => None,
        }
    }
}

struct Map<'a> {
    logic: Logic,
    base: &'a [Axiom],
    principles: &'a [Formula],
    options: &'a Options,
    on_pair: &'a mut dyn FnMut(Pair),
    cells: Vec<Vec<Cell>>,
}

impl Map<'_> {
    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let count = self.principles.len();
        (0..count).flat_map(move |from| (0..count).map(move |to| (from, to)))
    }

    fn scheme(&self, position: usize) -> Axiom {
        Axiom { kind: AxiomKind::Scheme, formula: self.principles[position].clone() }
    }

    fn question(&self, from: usize, to: usize) -> Question {
        let goal = self.principles[to].clone();
        Question { logic: self.logic, axioms: self.base.to_vec(), goal }.with(self.scheme(from))
    }

    fn settle(&mut self, from: usize, to: usize, longest_turn: u64) {
        let Cell::Open(spent) = self.cells[from][to] else { unreachable!("the pair is open") };
        let question = self.question(from, to);
        let budget = self.options.budget().after(spent);
        let hints = self.hints(&question, from, to);
        let effort = Effort {
            hints: &hints,
            minimize: self.options.minimize,
            ..Effort::up_to(longest_turn)
        };
        match search(&Theory::new(&question), effort, &budget) {
            Ok(Some(found)) => {
                let frame = model::of(&found.certificate)
                    .map(|(table, model)| Frame::new(self.logic, &table, &model.worlds));
                self.record(from, to, question, Ok(found), &budget);
                if let Some(frame) = frame {
                    // A limit that is hit now leaves the other pairs to their own searches.
                    _ = self.try_frame(&frame);
                }
            }
            Ok(None) => self.cells[from][to] = Cell::Open(budget.elapsed()),
            Err(limit) => self.record(from, to, question, Err(limit), &budget),
        }
    }

    fn record(
        &mut self,
        from: usize,
        to: usize,
        question: Question,
        found: Result<Found, Unknown>,
        budget: &Budget,
    ) {
        let found = found.map_err(Undecided::Unknown);
        let answer = found.and_then(|found| checked(found.certificate, found.smallest, budget));
        self.cells[from][to] = match &answer {
            Ok(decision) if decision.verdict == Verdict::Valid => {
                let in_base = |axiom: usize| (axiom < self.base.len()).then_some(axiom);
                let instances = decision.instances().into_iter();
                Cell::Proved(instances.map(|(axiom, formula)| (in_base(axiom), formula)).collect())
            }
            Ok(_) => Cell::Refuted,
            Err(_) => Cell::GivenUp,
        };
        (self.on_pair)(Pair { from, to, question, answer });
    }

    /// Settles each open pair whose scheme the frame validates, and whose goal it refutes.
    fn try_frame(&mut self, frame: &Frame) -> Result<(), Unknown> {
        let budget = self.options.budget();
        let mut validates = Vec::new();
        for Formula { table, goal, .. } in self.principles {
            let refutation =
                budget.whole_run(|| model::refute_in(frame, table, *goal, &[], &budget))?;
            validates.push(refutation.is_none());
        }
        for (from, to) in self.pairs() {
            if !self.cells[from][to].is_open() || !validates[from] || validates[to] {
                continue;
            }
            let question = self.question(from, to);
            let theory = Theory::new(&question);
            let premises: Vec<FormulaId> = theory.premises().map(|(_, row)| row).collect();
            let refute = || model::refute_in(frame, &theory.table, theory.goal, &premises, &budget);
            let Some(refutation) = budget.whole_run(refute)? else { continue };
            let certificate = theory.refutation(&refutation.worlds, refutation.root);
            // The checker may find the frame too large for this scheme, and a search a smaller one.
            match checked(certificate, None, &budget) {
                Err(Undecided::Unknown(_)) => {}
                answer => {
                    self.cells[from][to] =
                        if answer.is_ok() { Cell::Refuted } else { Cell::GivenUp };
                    (self.on_pair)(Pair { from, to, question, answer });
                }
            }
        }
        Ok(())
    }

    /// If `from` proves a principle that proves `to`: the instances that the two proofs compose to.
    fn hints(&self, question: &Question, from: usize, to: usize) -> Vec<Hint> {
        let own = question.axioms.iter().position(|axiom| *axiom == self.scheme(from));
        let own = own.expect("the question has its scheme");
        let through = |middle: usize| {
            let (Cell::Proved(first), Cell::Proved(second)) =
                (&self.cells[from][middle], &self.cells[middle][to])
            else {
                return None;
            };
            let mut hints = Vec::new();
            for (axiom, instance) in second {
                if let Some(axiom) = *axiom {
                    hints.push((axiom, instance.clone()));
                    continue;
                }
                let replacement = matching(&self.principles[middle], instance);
                for (axiom, earlier) in first {
                    let axiom = axiom.unwrap_or(own);
                    if question.axioms[axiom].has_instances() {
                        hints.push((axiom, earlier.substitute(&replacement)));
                    }
                }
            }
            Some(hints)
        };
        (0..self.principles.len()).filter_map(through).min_by_key(Vec::len).unwrap_or_default()
    }
}

/// What `instance` has in place of each atom of `scheme`.
fn matching<'f>(scheme: &'f Formula, instance: &'f Formula) -> impl Fn(&str) -> Option<Formula> {
    let mut images = vec![instance.goal; scheme.table.len()];
    for id in scheme.table.ids().rev().filter(|&id| !scheme.table.is_leaf(id)) {
        let image = instance.table[images[id.index()]];
        for (arg, image) in scheme.table[id].args().zip(image.args()) {
            images[arg.index()] = image;
        }
    }
    move |name| {
        let position = scheme.atoms().position(|atom| atom == name)?;
        let atom = scheme.table.find(Node::Atom(position as u32))?;
        Some(instance.table.formula(images[atom.index()]))
    }
}

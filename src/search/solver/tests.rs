//! The solver alone, on problems that come from no formula.

use super::schedule::{Mode, Schedule};
use super::{Answer, Piece, Premise, Problem, Recorder, Solver, Taste, Wish};
use crate::budget::Budget;
use crate::formula::Fact;
use crate::search::facts::{Facts, Var};
use crate::search::lemma::{LemmaId, LocalStep};
use fastrand::Rng;

const TASTES: [Taste; 3] = [Taste::Sparing, Taste::Greedy, Taste::Tossed(1)];

/// A problem as plain lists. It is also a recorder, which checks each derivation.
#[derive(Default)]
struct Referee {
    /// Each has its trigger and its premises. A step names a rule by its position.
    rules: Vec<(Fact, Vec<Fact>)>,
    /// The nogood of each lemma: those that were given, and then those that were derived.
    lemmas: Vec<Vec<Var>>,
}

impl Referee {
    fn add_rule(&mut self, trigger: usize, premises: &[usize]) {
        self.rules.push((Fact::new(trigger), facts(premises)));
    }

    fn give(&mut self, nogood: impl IntoIterator<Item = impl Into<Var>>) -> LemmaId {
        self.lemmas.push(nogood.into_iter().map(Into::into).collect());
        LemmaId::new(self.lemmas.len() - 1)
    }

    /// The lemmas so far must have two facts each. Earlier premises are the better ones.
    fn problem(&self, fact_count: usize) -> Problem {
        let mut problem = Problem::new(fact_count);
        for (position, (trigger, choices)) in self.rules.iter().enumerate() {
            let ranked = |(rank, &fact)| Premise { fact, sparing_rank: rank, greedy_rank: rank };
            let premises: Vec<Premise> = (0..).zip(choices).map(ranked).collect();
            let mut pieces = vec![Piece::Step(LocalStep::Rule(Fact::new(position)))];
            pieces.extend(choices.iter().copied().map(Piece::Hole));
            problem.add_rule(*trigger, &premises, &pieces, false);
        }
        for (position, vars) in self.lemmas.iter().enumerate() {
            let pair = [vars[0], vars[1]].map(|var| Fact::new(var.index()));
            problem.add_nogood(pair, LemmaId::new(position));
        }
        problem.index();
        problem
    }

    /// Takes the steps that refute `branch`, and returns the others.
    fn replay<'s>(&self, branch: &mut Vec<Var>, steps: &'s [LocalStep]) -> &'s [LocalStep] {
        let (&step, mut rest) = steps.split_first().expect("a branch is open");
        match step {
            LocalStep::Cite(lemma) => {
                assert!(self.lemmas[lemma.index()].iter().all(|var| branch.contains(var)));
            }
            LocalStep::Rule(name) => {
                let (trigger, premises) = &self.rules[name.index()];
                assert!(branch.contains(&Var::from(*trigger)));
                for &premise in premises {
                    branch.push(premise.into());
                    rest = self.replay(branch, rest);
                    branch.pop();
                }
            }
        }
        rest
    }

    /// Solves, checks the answer, and returns it if it is a saturation.
    fn solve(&mut self, solver: &mut Solver<'_>, given: &[Fact], taste: Taste) -> Option<Facts> {
        match solver.solve(given, &[], taste, self).unwrap() {
            Answer::Refuted(core) => {
                let is_given = |var: &Var| given.contains(&Fact::new(var.index()));
                assert!(self.lemmas[core.index()].iter().all(is_given));
                None
            }
            Answer::Saturated(facts) => {
                assert!(given.iter().all(|&fact| facts.has(fact)));
                for (trigger, premises) in &self.rules {
                    assert!(!facts.has(*trigger) || premises.iter().any(|&it| facts.has(it)));
                }
                for nogood in &self.lemmas {
                    assert!(!nogood.iter().all(|var| facts.has(Fact::new(var.index()))));
                }
                Some(facts)
            }
        }
    }
}

impl Recorder for Referee {
    fn record(&mut self, nogood: &[Var], steps: &[LocalStep]) -> LemmaId {
        assert_eq!(self.replay(&mut nogood.to_vec(), steps), []);
        self.give(nogood.iter().copied())
    }
}

fn facts(indices: &[usize]) -> Vec<Fact> {
    indices.iter().copied().map(Fact::new).collect()
}

/// Random clauses of three literals. Facts 2i and 2i + 1 are rivals, and the last triggers all rules.
fn random_clauses(atoms: usize, clauses: usize, random: &mut Rng) -> Referee {
    let mut referee = Referee::default();
    for atom in 0..atoms {
        referee.give(facts(&[2 * atom, 2 * atom + 1]));
    }
    for _ in 0..clauses {
        referee.add_rule(2 * atoms, &random.choose_multiple(0..2 * atoms, 3));
    }
    referee
}

#[test]
fn each_answer_is_a_saturation_or_a_derived_nogood() {
    const FACTS: usize = 24;
    let mut random = Rng::with_seed(1);
    let (mut saturated, mut refuted) = (0, 0);
    for _ in 0..150 {
        let mut referee = Referee::default();
        for _ in 0..45 {
            // As with subformulas, premises come before their trigger.
            let trigger = random.usize(8..FACTS);
            let width = random.usize(2..5) - usize::from(random.u8(..8) == 0);
            referee.add_rule(trigger, &random.choose_multiple(0..trigger, width));
        }
        for _ in 0..14 {
            referee.give(facts(&random.choose_multiple(0..FACTS / 2, 2)));
        }
        let (problem, budget) = (referee.problem(FACTS), Budget::unlimited());
        let mut solver = Solver::new(&problem, &budget);
        for taste in TASTES.into_iter().cycle().take(12) {
            let given = facts(&random.choose_multiple(8..FACTS, 3));
            let Some(answer) = referee.solve(&mut solver, &given, taste) else {
                refuted += 1;
                continue;
            };
            saturated += 1;
            // The search forbids parts of answers in the same way.
            let nogood = random.choose_multiple(answer.iter().copied(), 3);
            solver.forbid(&nogood, None, referee.give(nogood.iter().copied()));
        }
    }
    assert!(saturated > 200 && refuted > 200, "{saturated} saturated, {refuted} refuted");
}

#[test]
fn hard_calls_stay_right_through_restarts_modes_and_ends_of_turns() {
    const ATOMS: usize = 80;
    let mut random = Rng::with_seed(2);
    let mut verdicts = Vec::new();
    let budget = Budget::unlimited();
    for clauses in [300, 330, 350, 370] {
        let mut referee = random_clauses(ATOMS, clauses, &mut random);
        let problem = referee.problem(2 * ATOMS + 1);
        let mut solver = Solver::new(&problem, &budget);
        let goal = facts(&[2 * ATOMS]);
        for _ in 0..3 {
            budget.turn(20_000, || solver.solve(&goal, &[], Taste::Sparing, &mut referee)).unwrap();
        }
        verdicts.push(referee.solve(&mut solver, &goal, Taste::Sparing).is_some());
    }
    assert!(verdicts.contains(&true) && verdicts.contains(&false));
    assert!(budget.statistics().conflicts > 300);
}

#[test]
fn a_reduction_drops_learnt_nogoods_and_keeps_given_ones() {
    const ATOMS: usize = 40;
    let mut random = Rng::with_seed(3);
    let mut referee = random_clauses(ATOMS, 150, &mut random);
    let (problem, budget) = (referee.problem(2 * ATOMS + 1), Budget::unlimited());
    let mut solver = Solver::new(&problem, &budget);
    let mut answers = 0;
    // Each answer is forbidden, and the referee would notice if one came again.
    while let Some(answer) = referee.solve(&mut solver, &facts(&[2 * ATOMS]), Taste::Sparing) {
        let nogood = random.choose_multiple(answer.iter().copied(), 5);
        solver.forbid(&nogood, None, referee.give(nogood.iter().copied()));
        solver.clauses.reduce(&solver.trail);
        answers += 1;
    }
    assert!(answers > 5 && budget.statistics().conflicts > 50);
}

#[test]
fn an_answer_has_only_what_its_assumptions_need() {
    let mut referee = Referee::default();
    referee.add_rule(4, &[0, 1]);
    referee.add_rule(4, &[2, 3]);
    referee.add_rule(2, &[1]);
    let (problem, budget) = (referee.problem(5), Budget::unlimited());
    let answer = referee.solve(&mut Solver::new(&problem, &budget), &facts(&[4]), Taste::Sparing);
    // Fact 0 was the first decision, but fact 1 has made it needless.
    assert_eq!(answer.unwrap()[..], facts(&[1, 2, 4]));
}

#[test]
fn a_wish_is_granted_whole_or_not_at_all() {
    let mut referee = Referee::default();
    referee.give(facts(&[1, 3]));
    let (mut problem, budget) = (referee.problem(5), Budget::unlimited());
    let wished = [Fact::new(0), Fact::new(1)];
    problem.add_wish(Fact::new(2), Wish { facts: wished, is_greedy: false, breaks_chain: false });
    problem.add_wish(Fact::new(4), Wish { facts: wished, is_greedy: true, breaks_chain: false });
    let mut solver = Solver::new(&problem, &budget);
    let cases: [(&[usize], Taste, &[usize]); 4] = [
        (&[2], Taste::Sparing, &[0, 1, 2]),
        (&[2, 3], Taste::Sparing, &[2, 3]),
        (&[4], Taste::Sparing, &[4]),
        (&[4], Taste::Greedy, &[0, 1, 4]),
    ];
    for (given, taste, answer) in cases {
        assert_eq!(referee.solve(&mut solver, &facts(given), taste).unwrap()[..], facts(answer));
    }
}

#[test]
fn a_nogood_with_a_selector_counts_only_where_that_is_assumed() {
    let mut referee = Referee::default();
    referee.add_rule(1, &[0]);
    let (problem, budget) = (referee.problem(2), Budget::unlimited());
    let mut solver = Solver::new(&problem, &budget);
    let selector = solver.new_selector();
    solver.forbid(&facts(&[0]), Some(selector), referee.give([Var(0), selector]));
    let answer = solver.solve(&facts(&[1]), &[selector], Taste::Sparing, &mut referee).unwrap();
    let Answer::Refuted(core) = answer else { panic!("the nogood was ignored") };
    assert_eq!(referee.lemmas[core.index()], [selector, Var(1)]);
    assert!(referee.solve(&mut solver, &facts(&[1]), Taste::Sparing).is_some());
    solver.retire(selector);
    assert!(referee.solve(&mut solver, &facts(&[1]), Taste::Sparing).is_some());
}

#[test]
fn the_mode_with_the_shallower_conflicts_gets_most_of_them() {
    for better in [Mode::Active, Mode::Weighed] {
        let mut schedule = Schedule::new();
        let mut share = 0;
        for _ in 0..100_000 {
            let is_better = schedule.mode() == better;
            share += usize::from(is_better);
            schedule.count_conflict(if is_better { 10 } else { 20 });
            schedule.take_restart();
        }
        assert!((75_000..99_900).contains(&share), "{better:?} got {share}");
    }
}

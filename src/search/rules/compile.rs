//! States the rules that act within one label as a problem for the solver.

use super::roles::Role;
use super::{Rules, facts, is_absurd};
use crate::formula::Fact;
use crate::search::lemma::{LemmaId, LocalStep};
use crate::search::solver::{Piece, Premise, Problem, Wish};
use crate::search::tuning::{CHILD_COST, LIFT_COST, SPREAD_COST, WISH_CHAIN};
use is4_check::Rule;

/// The nogood of an a• and a ¬a•.
pub struct Contradiction {
    /// The atom, and the variable that is present with the negation.
    pub facts: [Fact; 2],
    pub steps: [LocalStep; 3],
}

/// The problem, and the lemmas that it cites beside the identities. They are numbered after those.
pub fn compile(rules: &Rules<'_>) -> (Problem, Vec<Contradiction>) {
    let table = rules.table;
    let mut compiler = Compiler {
        rules,
        costs: costs(rules),
        lift_depths: lift_depths(rules),
        problem: Problem::new(table.fact_count()),
        contradictions: Vec::new(),
        pieces: Vec::new(),
        premises: Vec::new(),
    };
    compiler.add_identities();
    // For each fact, the variable that is present just where it is.
    let mut triggers: Vec<Fact> = facts(table).collect();
    for fact in facts(table).rev().filter(|fact| rules.occurs[fact.index()]) {
        if let Some(source) = rules.unpacked_from(fact) {
            triggers[fact.index()] = triggers[source.index()];
        }
        compiler.add_fact(fact, triggers[fact.index()]);
    }
    compiler.problem.index();
    (compiler.problem, compiler.contradictions)
}

struct Compiler<'c> {
    rules: &'c Rules<'c>,
    costs: Vec<f32>,
    lift_depths: Vec<u32>,
    problem: Problem,
    contradictions: Vec<Contradiction>,
    /// The clause that is being made. Each premise says whether it comes from an antecedent.
    pieces: Vec<Piece>,
    premises: Vec<(Fact, bool)>,
}

impl Compiler<'_> {
    /// A• clashes with A°, ⊥• with itself, and a fact with the marker of its absence.
    fn add_identities(&mut self) {
        let Rules { table, occurs, cuts, .. } = self.rules;
        for left in table.ids().map(Fact::left) {
            let other = if is_absurd(table, left) { left } else { left.opposite() };
            if occurs[left.index()] && occurs[other.index()] && !self.rules.is_implicit(other) {
                self.problem.add_nogood([left, other], LemmaId::identity(left.formula()));
            }
        }
        for cut in &cuts.all {
            self.problem.add_nogood([cut.sent, cut.marker], LemmaId::identity(cut.sent.formula()));
        }
    }

    fn add_fact(&mut self, fact: Fact, trigger: Fact) {
        let (rules, table) = (self.rules, self.rules.table);
        if rules.cuts.is_tacit(fact) {
            self.problem.hide(fact);
        }
        if rules.unpacks(fact) {
            self.add_unpacking(fact, trigger);
        } else if !table.branches(fact) {
            self.add_wish(fact);
        } else if rules.roles[table.pair(fact)[0].index()] == Role::Negated {
            self.add_contradiction(fact, trigger);
        } else if rules.roles[fact.index()] != Role::Inner {
            self.add_branching(fact, trigger);
        }
    }

    /// A rule of one premise for each part that is a variable.
    fn add_unpacking(&mut self, principal: Fact, trigger: Fact) {
        for fact in self.rules.table.parts(principal).filter(|&it| !self.rules.is_implicit(it)) {
            let premise = Premise { fact, sparing_rank: 0, greedy_rank: 0 };
            let pieces = [Piece::Step(LocalStep::Rule(principal)), Piece::Hole(fact)];
            self.problem.add_rule(trigger, &[premise], &pieces, false);
        }
    }

    fn add_contradiction(&mut self, negation: Fact, trigger: Fact) {
        let table = self.rules.table;
        let [negated, absurd] = table.pair(negation);
        if !self.rules.occurs[negated.opposite().index()] {
            return;
        }
        let facts = [negated.opposite(), trigger];
        let close = |fact: Fact| LocalStep::Cite(LemmaId::identity(fact.formula()));
        let steps = [LocalStep::Rule(negation), close(negated), close(absurd)];
        self.problem.add_nogood(facts, LemmaId::new(table.len() + self.contradictions.len()));
        self.contradictions.push(Contradiction { facts, steps });
    }

    /// One rule for a fact that branches and for the inner facts under it.
    fn add_branching(&mut self, principal: Fact, trigger: Fact) {
        self.flatten(principal);
        // A cut is decided last, when it is known what the label needs, and then says "absent".
        let is_cut = self.rules.cuts.is_choice(principal);
        let cost = |fact: Fact| {
            let is_sent = is_cut && self.rules.cuts.is_of_problem(fact);
            if is_sent { f32::INFINITY } else { self.costs[fact.index()] }
        };
        // The greedy taste takes a consequent where it can. The first of equals is the better.
        let rank = |position: usize, is_greedy: bool| {
            let key = |position: usize| {
                let (fact, is_antecedent) = self.premises[position];
                (is_greedy && is_antecedent && !is_cut, cost(fact), position)
            };
            let better = (0..self.premises.len()).filter(|&other| key(other) < key(position));
            u8::try_from(better.count()).expect("inner facts are narrow")
        };
        let ranked = self.premises.iter().enumerate().map(|(position, &(fact, _))| Premise {
            fact,
            sparing_rank: rank(position, false),
            greedy_rank: rank(position, true),
        });
        let premises: Vec<Premise> = ranked.collect();
        self.problem.add_rule(trigger, &premises, &self.pieces, is_cut);
    }

    /// Lists the pieces and the premises of a clause. A ⊥• closes at once, unless it would leave the
    /// clause without a premise.
    fn flatten(&mut self, principal: Fact) {
        let (rules, table) = (self.rules, self.rules.table);
        self.pieces.clear();
        self.premises.clear();
        let mut pending = vec![(principal, false)];
        while let Some((fact, is_antecedent)) = pending.pop() {
            if fact == principal || rules.roles[fact.index()] == Role::Inner {
                let [first, second] = table.pair(fact);
                let is_implication = table.rule(fact) == Some(Rule::ImpL);
                pending.extend([(second, is_antecedent), (first, is_antecedent || is_implication)]);
                self.pieces.push(Piece::Step(LocalStep::Rule(fact)));
            } else if is_absurd(table, fact) && !(pending.is_empty() && self.premises.is_empty()) {
                self.pieces.push(Piece::Step(LocalStep::Cite(LemmaId::identity(fact.formula()))));
            } else {
                self.pieces.push(Piece::Hole(fact));
                self.premises.push((fact, is_antecedent));
            }
        }
    }

    /// A label can be its own witness for A⊃B°, and with t for □A° and ◇A•.
    fn add_wish(&mut self, fact: Fact) {
        let rules = self.rules;
        let is_greedy = match rules.table.rule(fact) {
            Some(Rule::ImpR) => false,
            Some(Rule::BoxR | Rule::DiaL) if rules.policy.reaches_itself => true,
            _ => return,
        };
        let breaks_chain =
            rules.lifts(fact) && self.lift_depths[fact.index()].is_multiple_of(WISH_CHAIN);
        self.problem
            .add_wish(fact, Wish { facts: rules.table.pair(fact), is_greedy, breaks_chain });
    }
}

/// For each fact, the most lifts that are nested in it, its own included.
fn lift_depths(rules: &Rules<'_>) -> Vec<u32> {
    let mut depths: Vec<u32> = Vec::with_capacity(rules.table.fact_count());
    for fact in facts(rules.table) {
        let below = rules.table.parts(fact).map(|part| depths[part.index()]).fold(0, u32::max);
        depths.push(below + u32::from(rules.lifts(fact)));
    }
    depths
}

/// For each fact, a guess at how many new labels and layers it asks for.
fn costs(rules: &Rules<'_>) -> Vec<f32> {
    let table = rules.table;
    let mut costs: Vec<f32> = Vec::with_capacity(table.fact_count());
    for fact in facts(table) {
        let parts = table.parts(fact).map(|part| costs[part.index()]);
        let own = match table.rule(fact) {
            _ if is_absurd(table, fact) => f32::INFINITY,
            _ if rules.lifts(fact) => LIFT_COST,
            Some(Rule::DiaL | Rule::BoxR) => CHILD_COST,
            Some(Rule::BoxL | Rule::DiaR) => SPREAD_COST,
            _ => 0.0,
        };
        let below =
            if table.branches(fact) { parts.fold(f32::INFINITY, f32::min) } else { parts.sum() };
        costs.push(own + below);
    }
    costs
}

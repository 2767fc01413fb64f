//! The clause database: rules and nogoods in one arena, their watches, and its reduction.
//!
//! A rule is the clause "its trigger is blocked, or a premise is present". A nogood is the clause
//! "one of its variables is blocked".

use super::problem::{Problem, RuleId};
use super::trail::{Lit, Trail, Value};
use super::tuning::{self, CORE_GLUE, NOGOOD_BYTES, SELECTOR_BYTES, VAR_BYTES};
use crate::budget::{Account, Budget};
use crate::search::facts::Var;
use crate::search::lemma::LemmaId;

/// In the arena, the literals of a clause follow two words: their number, and the position of its
/// [`Info`]. So propagation finds all that it needs in one place.
const HEADER: usize = 2;

/// Where a clause starts in the arena. A reduction changes that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClauseId(u32);

/// A clause in the list of one of its two watched literals, which are its first two.
#[derive(Clone, Copy)]
pub struct Watch {
    /// Another of its literals, the *blocking literal*. While that is true, the clause needs no look.
    pub blocker: Lit,
    /// Twice the clause's place in the arena, and one more if it has two literals.
    tagged: u32,
}

impl Watch {
    fn new(clause: ClauseId, is_binary: bool, blocker: Lit) -> Self {
        Self { blocker, tagged: 2 * clause.0 + u32::from(is_binary) }
    }

    pub fn clause(self) -> ClauseId {
        ClauseId(self.tagged / 2)
    }

    /// If so, the blocking literal is all the rest of the clause.
    pub fn is_binary(self) -> bool {
        self.tagged % 2 == 1
    }
}

/// What a clause stands for in a derivation.
#[derive(Clone, Copy)]
pub enum Origin {
    Rule(RuleId),
    Nogood(LemmaId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lifetime {
    Permanent,
    /// It goes once one of its variables is blocked for good, as a retired selector is.
    UntilSatisfied,
    /// It may go at any reduction. Its *glue* is the number of levels that it had when it was learnt.
    Learnt {
        glue: u32,
    },
}

#[derive(Clone, Copy)]
struct Info {
    origin: Origin,
    lifetime: Lifetime,
    /// Whether it may block a variable. A rule whose premises are all blocked may block its trigger
    /// only if just one rule offers that. `derive.rs` writes the refutation out at each use, so a fact
    /// that several rules offer waits for a conflict, and gets a lemma.
    may_block: bool,
    /// Whether a conflict has used it since the last reduction.
    is_used: bool,
}

pub struct Clauses<'a> {
    arena: Vec<Lit>,
    infos: Vec<Info>,
    /// For each literal, the clauses to look at when it becomes false.
    watches: Vec<Vec<Watch>>,
    /// The clauses before these points of `arena` and `infos` are permanent, and never move.
    fixed_words: usize,
    fixed_infos: usize,
    /// The number of clauses that are not permanent, and the number that calls for a reduction.
    temporary: usize,
    capacity: usize,
    account: Account<'a>,
}

impl<'a> Clauses<'a> {
    /// The rules of `problem`. Each is watched at its trigger, so it costs little until that is present.
    pub fn new(problem: &Problem, budget: &'a Budget) -> Self {
        let mut clauses = Self {
            arena: Vec::new(),
            infos: Vec::new(),
            watches: vec![Vec::new(); 2 * problem.fact_count()],
            fixed_words: 0,
            fixed_infos: 0,
            temporary: 0,
            capacity: tuning::FIRST_CAPACITY,
            account: budget.account(),
        };
        for rule in problem.rule_ids() {
            let trigger = problem.rule(rule).trigger;
            let premises = problem.premises(rule).iter().map(|it| Lit::present(it.fact.into()));
            let info = Info {
                origin: Origin::Rule(rule),
                lifetime: Lifetime::Permanent,
                may_block: problem.offering(trigger).len() == 1,
                is_used: false,
            };
            clauses.add([Lit::blocked(trigger.into())].into_iter().chain(premises), info);
        }
        clauses.fix_all();
        clauses
    }

    pub fn add_var(&mut self) {
        self.watches.extend([Vec::new(), Vec::new()]);
        self.account.add(SELECTOR_BYTES);
    }

    /// Adds a nogood of two variables or more, and watches the first two.
    pub fn add_nogood(&mut self, vars: &[Var], lemma: LemmaId, lifetime: Lifetime) -> ClauseId {
        self.account.add(bytes(vars.len()));
        let info = Info { origin: Origin::Nogood(lemma), lifetime, may_block: true, is_used: true };
        self.add(vars.iter().copied().map(Lit::blocked), info)
    }

    fn add(&mut self, lits: impl Iterator<Item = Lit>, info: Info) -> ClauseId {
        let start = self.arena.len();
        assert!(start < 1 << 31, "a watch has 31 bits for its clause");
        let clause = ClauseId(start as u32);
        self.arena.extend([Lit(0), Lit(self.infos.len() as u32)]);
        self.arena.extend(lits);
        self.arena[start] = Lit((self.arena.len() - start - HEADER) as u32);
        self.infos.push(info);
        self.temporary += usize::from(info.lifetime != Lifetime::Permanent);
        let [first, second, ref rest @ ..] = *self.lits(clause) else {
            unreachable!("a clause has two literals or more")
        };
        let is_binary = rest.is_empty();
        self.watch(first, Watch::new(clause, is_binary, second));
        // All that a binary rule could do for a blocked premise is to block its trigger.
        if info.may_block || !is_binary {
            self.watch(second, Watch::new(clause, is_binary, first));
        }
        clause
    }

    pub fn lits(&self, clause: ClauseId) -> &[Lit] {
        let start = clause.0 as usize;
        &self.arena[start + HEADER..][..self.arena[start].index()]
    }

    pub fn lits_mut(&mut self, clause: ClauseId) -> &mut [Lit] {
        let start = clause.0 as usize;
        let length = self.arena[start].index();
        &mut self.arena[start + HEADER..][..length]
    }

    fn info_position(&self, clause: ClauseId) -> usize {
        self.arena[clause.0 as usize + 1].index()
    }

    pub fn origin(&self, clause: ClauseId) -> Origin {
        self.infos[self.info_position(clause)].origin
    }

    pub fn may_block(&self, clause: ClauseId) -> bool {
        self.infos[self.info_position(clause)].may_block
    }

    pub fn mark_used(&mut self, clause: ClauseId) {
        let position = self.info_position(clause);
        self.infos[position].is_used = true;
    }

    pub fn watch(&mut self, lit: Lit, watch: Watch) {
        self.watches[lit.index()].push(watch);
    }

    pub fn watches_mut(&mut self, lit: Lit) -> &mut Vec<Watch> {
        &mut self.watches[lit.index()]
    }

    pub fn is_crowded(&self) -> bool {
        self.temporary > self.capacity
    }

    /// Clause database reduction, as in Glucose.
    ///
    /// Each learnt nogood slows propagation, and most are soon of no use. So the worse half is dropped:
    /// first those that no conflict has used since the last time, and among them those of high glue.
    /// Their lemmas stay. It happens at level 0, where no clause is a reason.
    pub fn reduce(&mut self, trail: &Trail) {
        assert_eq!(trail.level(), 0, "clauses move");
        let words = self.detach_movable();
        let infos = self.infos.split_off(self.fixed_infos);
        let mut movable = Vec::with_capacity(infos.len());
        let mut rest = &words[..];
        for info in infos {
            let (lits, later) = rest[HEADER..].split_at(rest[0].index());
            rest = later;
            self.account.remove(bytes(lits.len()));
            if lits.iter().all(|&lit| trail.value(lit) != Value::True) {
                movable.push((lits, info));
            }
        }
        movable.sort_by_key(|&(lits, info)| (Rank::of(info), lits.len()));
        let essential = movable.partition_point(|&(_, info)| Rank::of(info) <= Rank::Essential);
        movable.truncate(essential.midpoint(movable.len()));
        self.temporary = 0;
        for (lits, info) in movable {
            self.account.add(bytes(lits.len()));
            self.add(lits.iter().copied(), Info { is_used: false, ..info });
            if info.lifetime == Lifetime::Permanent {
                self.fix_all();
            }
        }
        self.capacity = (self.capacity + tuning::CAPACITY_GROWTH).max(self.temporary * 3 / 2);
    }

    /// Takes the clauses that may move out of the watch lists and the arena, and returns their words.
    fn detach_movable(&mut self) -> Vec<Lit> {
        let words = self.arena.split_off(self.fixed_words);
        let mut watched = Vec::new();
        let mut rest = &words[..];
        while let [length, _, first, second, ..] = *rest {
            watched.extend([first, second]);
            rest = &rest[HEADER + length.index()..];
        }
        watched.sort_unstable();
        watched.dedup();
        for lit in watched {
            self.watches[lit.index()]
                .retain(|watch| (watch.clause().0 as usize) < self.fixed_words);
        }
        words
    }

    fn fix_all(&mut self) {
        debug_assert_eq!(self.temporary, 0, "only permanent clauses are fixed");
        self.fixed_words = self.arena.len();
        self.fixed_infos = self.infos.len();
    }
}

fn bytes(length: usize) -> usize {
    NOGOOD_BYTES + VAR_BYTES * length
}

/// How much a clause is worth keeping, best first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Permanent,
    Essential,
    Used { glue: u32 },
    Unused { glue: u32 },
}

impl Rank {
    fn of(info: Info) -> Self {
        match info.lifetime {
            Lifetime::Permanent => Self::Permanent,
            Lifetime::UntilSatisfied => Self::Essential,
            Lifetime::Learnt { glue } if glue <= CORE_GLUE => Self::Essential,
            Lifetime::Learnt { glue } if info.is_used => Self::Used { glue },
            Lifetime::Learnt { glue } => Self::Unused { glue },
        }
    }
}

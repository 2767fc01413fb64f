//! The store of nogoods, each watched at two variables, and its periodic thinning.

use super::{Solver, Value};
use crate::budget::{Account, Budget};
use crate::search::facts::Var;
use crate::search::lemma::LemmaId;
use std::ops::Range;

const FIRST_CAPACITY: usize = 4000;

#[derive(Clone, Copy)]
pub struct Watch {
    pub nogood: u32,
    /// Another of its variables. While that is blocked, the nogood needs no look.
    pub blocker: Var,
}

pub struct Nogood {
    pub span: Range<u32>,
    pub lemma: LemmaId,
    /// For a nogood that may be dropped, the number of levels in it when it was learnt.
    glue: Option<u32>,
    /// Whether a conflict has used it since the last thinning.
    pub used: bool,
}

pub struct Nogoods<'a> {
    pub all: Vec<Nogood>,
    pub vars: Vec<Var>,
    pub watches: Vec<Vec<Watch>>,
    /// The nogoods that may be dropped.
    temporary: Vec<u32>,
    capacity: usize,
    account: Account<'a>,
}

impl<'a> Nogoods<'a> {
    pub fn new(vars: usize, budget: &'a Budget) -> Self {
        let watches = vec![Vec::new(); vars];
        Self {
            all: Vec::new(),
            vars: Vec::new(),
            watches,
            temporary: Vec::new(),
            capacity: FIRST_CAPACITY,
            account: budget.account(),
        }
    }

    pub fn add_var(&mut self) {
        self.watches.push(Vec::new());
        self.account.add(128);
    }

    pub fn add(&mut self, vars: &[Var], lemma: LemmaId, glue: Option<u32>) -> u32 {
        let (nogood, start) = (self.all.len() as u32, self.vars.len() as u32);
        self.vars.extend(vars);
        self.all.push(Nogood { span: start..self.vars.len() as u32, lemma, glue, used: true });
        self.account.add(96 + 2 * size_of_val(vars));
        if let [first, second, ..] = *vars {
            self.watches[first.index()].push(Watch { nogood, blocker: second });
            self.watches[second.index()].push(Watch { nogood, blocker: first });
            self.temporary.extend(glue.map(|_| nogood));
        }
        nogood
    }

    pub fn span(&self, nogood: u32) -> Range<usize> {
        let Range { start, end } = self.all[nogood as usize].span;
        start as usize..end as usize
    }

    pub fn is_crowded(&self) -> bool {
        self.temporary.len() > self.capacity
    }
}

impl Solver<'_> {
    /// At level 0: drops the nogoods that can never fire, and the worse half of the learnt ones.
    pub(super) fn reduce(&mut self) {
        let store = &mut self.nogoods;
        if !store.is_crowded() {
            return;
        }
        let mut kept = std::mem::take(&mut store.temporary);
        let mut dropped = vec![false; store.all.len()];
        kept.iter().for_each(|&nogood| dropped[nogood as usize] = true);
        kept.retain(|&nogood| {
            store.vars[store.span(nogood)]
                .iter()
                .all(|var| self.values[var.index()] != Value::Blocked)
        });
        let rank =
            |nogood: &Nogood| (nogood.glue > Some(2), !nogood.used, nogood.glue, nogood.span.len());
        kept.sort_by_key(|&nogood| rank(&store.all[nogood as usize]));
        let essential =
            kept.iter().take_while(|&&nogood| store.all[nogood as usize].glue <= Some(2)).count();
        kept.truncate(essential + (kept.len() - essential) / 2);
        for &nogood in &kept {
            dropped[nogood as usize] = false;
            store.all[nogood as usize].used = false;
        }
        store
            .watches
            .iter_mut()
            .for_each(|watches| watches.retain(|watch| !dropped[watch.nogood as usize]));
        store.capacity = (store.capacity + 300).max(kept.len() * 3 / 2);
        store.temporary = kept;
    }
}

//! The default engine. `docs/search.md` explains it.

mod builder;
mod countermodel;
mod demand;
mod derivation;
mod explorer;
mod facts;
mod knowledge;
mod layer;
mod lemma;
mod rules;
mod solver;
mod tree;

use crate::Formula;
use crate::budget::{Budget, Unknown};
use crate::formula::Fact;
use crate::model::Finder;
use explorer::{Ending, Explorer};
use is4_check::Evidence;
use knowledge::Knowledge;
use rules::{Logic, Rules};
use solver::Taste;

#[derive(Clone, Copy, Debug)]
struct Strategy {
    taste: Taste,
    box_children: bool,
    whole_layers: bool,
    look_ahead: bool,
    reverse: bool,
}

fn strategy(s: &str) -> Strategy {
    Strategy { taste: Taste { consequent: s.contains('c'), own_witness: s.contains('w'), own_modal: s.contains('m') }, box_children: s.contains('b'), whole_layers: !s.contains('1'), look_ahead: s.contains('l'), reverse: s.contains('r') }
}

pub fn search(formula: &Formula, budget: &Budget) -> Result<Evidence, Unknown> {
    let conf = std::env::var("S").unwrap_or("w,F,S".into());
    let verbose = std::env::var("V").is_ok();
    let (table, goal) = (&formula.table, Fact::right(formula.goal));
    let rules = Rules::new(table, formula.goal, Logic::Is4);
    let mut known = Knowledge::new(&rules, budget);
    let crules = Rules::new(table, formula.goal, Logic::ClassicalS4);
    let mut cknown = Knowledge::new(&crules, budget);
    let mut flat = conf.split(',').find(|s| s.contains('F')).map(|s| Explorer::new(strategy(s), goal, budget));
    let mut explorers: Vec<_> = conf.split(',').filter(|s| !s.contains(['F','S'])).map(|s| Some(Explorer::new(strategy(s), goal, budget))).collect();
    let mut finder = Finder::new(table, formula.goal, budget);
    let mut steps = 20_000;
    loop {
        for slot in &mut explorers {
            let Some(explorer) = slot else { continue };
            let t = std::time::Instant::now();
            let r = budget.turn(steps, || explorer.run(&mut known));
            if verbose { eprintln!("{steps} {:?} layers {} alive {} maxl {:?} lemmas {} learnt {} trees {}", t.elapsed(), explorer.entries.len(), explorer.entries.iter().flatten().count(), explorer.entries.iter().flatten().map(|e| e.layer.len()).max(), known.lemmas.len(), known.lemmas.learnt.len(), known.trees.len()); }
            match r? {
                Some(Ending::Refuted(root)) => return derivation::derivation(&known, &root).map(Evidence::Proof),
                Some(Ending::Closed(root)) => match countermodel::countermodel(&rules, explorer, root, goal) {
                    Some(model) => return Ok(Evidence::Model(model)),
                    None => *slot = None,
                },
                None => {}
            }
        }
        if let Some(explorer) = &mut flat {
            let t = std::time::Instant::now();
            let r = budget.turn(steps/2, || explorer.run(&mut cknown));
            if verbose { eprintln!(" flat {:?}", t.elapsed()); }
            match r? {
                Some(Ending::Refuted(_)) => flat = None,
                Some(Ending::Closed(root)) => return Ok(Evidence::Model(countermodel::countermodel(&crules, explorer, root, goal).unwrap())),
                None => {}
            }
        }
        let t = std::time::Instant::now();
        if conf.contains('S') && let Some(model) = budget.turn(steps/2, || finder.run(steps))? {
            return Ok(Evidence::Model(model));
        }
        if verbose { eprintln!(" sat {:?}", t.elapsed()); }
        if explorers.iter().all(Option::is_none) && flat.is_none() && steps > 1<<40 { return Err(Unknown::Interrupted) }
        steps += steps / 2;
    }
}

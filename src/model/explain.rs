//! Why the goal fails: a few lines that follow it down to the atoms.

use super::Structure;
use crate::formula::{Fact, Node};
use crate::text::join;
use is4_check::{FormulaId, Rule};
use rustc_hash::FxHashSet;

const MOST_LINES: usize = 12;

type Claim = (usize, Fact);

pub fn explain(structure: &Structure<'_>, root: usize, goal: FormulaId) -> Vec<String> {
    let mut lines = Vec::new();
    let mut pending = vec![(root, Fact::right(goal))];
    let mut told = FxHashSet::default();
    while let Some(claim) = pending.pop() {
        let compound = structure.table.rule(claim.1).is_some();
        if (compound || lines.is_empty()) && told.insert(claim) {
            if lines.len() == MOST_LINES {
                lines.push("…".into());
                break;
            }
            let (reason, claims) = reason(structure, claim);
            lines.push(format!("{}, because {reason}", say(structure, claim)));
            // What fails is followed first: that is the path to the fault.
            let (holding, failing): (Vec<Claim>, Vec<Claim>) =
                claims.into_iter().rev().partition(|claim| claim.1.is_left());
            pending.extend(holding.into_iter().chain(failing));
        }
    }
    lines
}

fn verb(fact: Fact) -> &'static str {
    if fact.is_left() { "holds" } else { "fails" }
}

fn say(structure: &Structure<'_>, (world, fact): Claim) -> String {
    format!("{} {} at w{world}", structure.table.brief(fact.formula()), verb(fact))
}

/// The reason for a claim, and the claims that this reason makes.
fn reason(structure: &Structure<'_>, (x, fact): Claim) -> (String, Vec<Claim>) {
    let table = structure.table;
    let true_parts = |world: usize| {
        table
            .parts(fact)
            .filter(move |&part| structure.bears(world, part))
            .map(move |part| (world, part))
    };
    let say_all = |claims: &[Claim]| {
        let worth_saying = claims
            .iter()
            .filter(|claim| claims.len() == 1 || table[claim.1.formula()] != Node::False);
        Some(join(worth_saying.map(|&claim| say(structure, claim)), " and "))
            .filter(|text| !text.is_empty())
            .unwrap_or("⊥ never holds".into())
    };
    let [first, last] = table.pair(fact);
    let (a, b) = (table.brief(first.formula()), table.brief(last.formula()));
    match table.rule(fact) {
        None if table.is_atom(fact.formula()) => {
            ("the model makes it false there".into(), Vec::new())
        }
        None => ("it never holds".into(), Vec::new()),
        Some(rule @ (Rule::BoxL | Rule::DiaR)) => {
            let is_box = rule == Rule::BoxL;
            let mut starts =
                Structure::onward(&structure.frame.le, x).filter(|&y| is_box || y == x);
            let way = if is_box { "≤ and then R" } else { "R" };
            match starts.find_map(|y| Structure::onward(&structure.frame.r, y).next()) {
                Some(z) => {
                    let all = format!("at every world that w{x} reaches by {way}");
                    (format!("{a} {} {all}", verb(fact)), vec![(z, first)])
                }
                None => (format!("w{x} reaches no world by {way}"), Vec::new()),
            }
        }
        Some(Rule::ImpL) if table[last.formula()] == Node::False => {
            (format!("{a} fails at w{x} and at every world above it"), vec![(x, first)])
        }
        Some(Rule::ImpL) if !structure.bears(x, last) => {
            (format!("at w{x} and above it, {b} holds wherever {a} does"), vec![(x, first)])
        }
        Some(Rule::ImpL) => (say(structure, (x, last)), vec![(x, last)]),
        Some(_) => {
            let (y, z) = structure.witness(x, fact).unwrap_or((x, x));
            let claims: Vec<Claim> =
                true_parts(z).take(if table.branches(fact) { 1 } else { 2 }).collect();
            let step = |sign: &str, to: usize, shown: bool| {
                if shown { format!(" {sign} w{to}") } else { String::new() }
            };
            let is_modal = matches!(table.rule(fact), Some(Rule::DiaL | Rule::BoxR));
            let is_loop = is_modal && !structure.frame.logic.has_t();
            let path = step("≤", y, x != y) + &step("R", z, y != z || is_loop);
            (
                if path.is_empty() {
                    say_all(&claims)
                } else {
                    format!("w{x}{path} and {}", say_all(&claims))
                },
                claims,
            )
        }
    }
}

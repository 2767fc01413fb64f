//! Why x R y holds, from the edges of a layer's tree and the axioms of the logic.

use super::inference::Item;
use crate::certificate::Labels;
use is4_check::{Label, Logic};
use std::collections::BTreeSet;

type Pair = (Label, Label);

const SYMMETRY: &str = "ℛ«sym»";
const EUCLID: &str = "ℛ«euc»";

pub struct Relation<'l> {
    pub logic: Logic,
    pub labels: &'l Labels,
}

/// One use of a rule for R.
pub struct Derived {
    pub rule: &'static str,
    pub uses: Vec<Item>,
    pub atom: Item,
}

impl Relation<'_> {
    /// The rules that derive a true atom, each after those that it rests on.
    pub fn derivation(&self, goal: Pair) -> Vec<Derived> {
        let atom = |(x, y): Pair| Item::R(x, y);
        let (mut found, mut seen) = (Vec::new(), BTreeSet::new());
        let mut pending = vec![(goal, false)];
        while let Some((pair, is_ready)) = pending.pop() {
            let Some((rule, uses)) = self.last_rule(pair) else { continue };
            if is_ready {
                let uses = uses.into_iter().map(atom).collect();
                found.push(Derived { rule, uses, atom: atom(pair) });
            } else if seen.insert(pair) {
                pending.push((pair, true));
                pending.extend(uses.into_iter().rev().map(|pair| (pair, false)));
            }
        }
        found
    }

    /// The axiom, b or 5, that a true atom rests on. A reader does not see such an atom at a glance.
    pub fn axiom_behind(&self, pair: Pair) -> Option<char> {
        let derivation = self.derivation(pair);
        let uses = |rule: &str| derivation.iter().any(|derived| derived.rule == rule);
        [(EUCLID, '5'), (SYMMETRY, 'b')].into_iter().find(|it| uses(it.0)).map(|it| it.1)
    }

    /// The edges that a true atom rests on.
    pub fn edges(&self, (x, y): Pair) -> Vec<Item> {
        let used = self.derivation((x, y)).into_iter().flat_map(|derived| derived.uses);
        let is_edge =
            |item: &Item| matches!(*item, Item::R(x, y) if self.labels[y].parent == Some(x));
        used.chain([Item::R(x, y)]).filter(is_edge).collect()
    }

    /// `None` for an edge.
    fn last_rule(&self, (x, y): Pair) -> Option<(&'static str, Vec<Pair>)> {
        let Self { logic, labels } = *self;
        let euclid = |z: Label| (EUCLID, vec![(z, x), (z, y)]);
        Some(match (labels[x].parent, labels[y].parent) {
            (_, Some(parent)) if parent == x => return None,
            _ if x == y && logic.has_t() => ("ℛ«rf»", Vec::new()),
            (_, Some(z)) if logic.has_4() && labels.reaches(x, z) => {
                ("ℛ«tr»", vec![(x, z), (z, y)])
            }
            (Some(_), _) if x != y && logic.has_b() && labels.reaches(y, x) => {
                (SYMMETRY, vec![(y, x)])
            }
            // Without 4, the root sees its children only.
            (Some(z), Some(other)) if logic.has_4() || labels[z].parent.is_some() || z == other => {
                euclid(z)
            }
            (Some(_), Some(z)) => euclid(z),
            _ => {
                let child = labels.since(0).find(|&child| labels[child].parent == Some(x))?;
                ("ℛ«tr»", vec![(x, child), (child, y)])
            }
        })
    }
}

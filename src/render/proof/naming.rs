//! Chooses what gets a name in the figure of a proof. A name costs the reader a look at the legend, and
//! repays that only where it saves a break or a cut. So a choice is rated by the layout that it gives.

use super::outline::Outline;
use crate::formula::Table;
use crate::render::abbreviate::Abbreviations;
use crate::render::font::Font;
use is4_check::FormulaId;

/// Contexts are tried with names in the sequents that are wider than each of these shares of the room.
const SHARES: [f64; 4] = [0.85, f64::INFINITY, 0.62, 0.42];
/// A formula is worth a name only if it stands in so many places, and is so many times as wide.
const FEWEST_USES: f64 = 3.0;
const LEAST_WIDTH: f64 = 2.0;
/// So many formulas are tried, and at most so many of them get a name.
const MOST_TRIED: usize = 6;
const MOST_NAMED: usize = 4;

#[derive(Clone, PartialEq)]
pub struct Naming {
    /// The formulas that get a name though they would fit a line, in order.
    pub formulas: Vec<FormulaId>,
    /// The width from which a sequent gets names for its context.
    pub wanted: f64,
}

impl Naming {
    /// Only what sequents that are wider than `wanted` carry along gets a name.
    pub fn past(wanted: f64) -> Self {
        Self { formulas: Vec::new(), wanted }
    }

    /// The one that needs no trying.
    pub fn usual(room: f64) -> Self {
        Self::past(SHARES[0] * room)
    }

    /// Climbs to a choice of low `cost`, among `formulas` and the widths for contexts.
    ///
    /// A line may need several names before it fits, and then no one of them gains anything alone. So
    /// the climb starts from the best of the choices that name the first few formulas.
    pub fn cheapest(formulas: &[FormulaId], room: f64, cost: impl Fn(&Self) -> f64) -> Self {
        let mut rated: Vec<(Self, f64)> = Vec::new();
        let mut best_after = |choices: Vec<Self>| {
            for choice in choices {
                if !rated.iter().any(|(known, _)| *known == choice) {
                    let cost = cost(&choice);
                    rated.push((choice, cost));
                }
            }
            rated.iter().min_by(|a, b| a.1.total_cmp(&b.1)).expect("some choice is rated").0.clone()
        };
        let first_few = (0..=formulas.len().min(MOST_NAMED)).map(|count| {
            formulas[..count].iter().fold(Self::usual(room), |naming, &it| naming.toggled(it))
        });
        let mut best = best_after(first_few.flat_map(|it| it.at_each_width(room)).collect());
        loop {
            let toggled = formulas.iter().map(|&formula| best.toggled(formula));
            let near = toggled.filter(|naming| naming.formulas.len() <= MOST_NAMED);
            let next = best_after(near.chain(best.at_each_width(room)).collect());
            if next == best {
                return best;
            }
            best = next;
        }
    }

    fn at_each_width(&self, room: f64) -> [Self; SHARES.len()] {
        SHARES.map(|share| Self { wanted: share * room, ..self.clone() })
    }

    /// With a name for `formula` if it has none here, and else without.
    fn toggled(&self, formula: FormulaId) -> Self {
        let mut formulas = self.formulas.clone();
        match formulas.binary_search(&formula) {
            Ok(position) => _ = formulas.remove(position),
            Err(position) => formulas.insert(position, formula),
        }
        Self { formulas, ..*self }
    }
}

/// The members of sequents for which a name would save most room, from the best on. `texts` has the
/// names that are given in any case.
pub fn worth_naming(
    table: &Table,
    outline: &Outline,
    texts: &Abbreviations,
    font: Font,
) -> Vec<FormulaId> {
    // How often each formula stands where a name could, and how often it is written out as principal.
    let (mut uses, mut opened) = (vec![0.0; table.len()], vec![0.0; table.len()]);
    let mut is_member = vec![false; table.len()];
    for entry in outline.entries() {
        for (item, fact) in entry.shown.iter().filter_map(|item| Some((item, item.fact()?))) {
            let counts = if entry.principal.contains(item) { &mut opened } else { &mut uses };
            counts[fact.formula().index()] += 1.0;
            is_member[fact.formula().index()] = true;
        }
    }
    let name_width = font.width("ℱ₁");
    let mut savings = Vec::new();
    for id in table.ids().rev() {
        let own = uses[id.index()];
        table[id].args().for_each(|arg| uses[arg.index()] += own + opened[id.index()]);
        if !is_member[id.index()] || own < FEWEST_USES || table.is_atom(id) {
            continue;
        }
        let width = font.width(&texts.text(id));
        if width >= LEAST_WIDTH * name_width {
            savings.push((id, own * (width - name_width)));
        }
    }
    savings.sort_by(|a, b| b.1.total_cmp(&a.1));
    savings.into_iter().take(MOST_TRIED).map(|(id, _)| id).collect()
}

//! The formulas that hold and fail at each world: as the text of its box, or as a table.

use super::diagram::MOST_LINES;
use super::notes::{COLUMN_GAP, Cell, Notes, Tabular};
use super::room::Room;
use super::subject::Subject;
use crate::formula::{Fact, Node, Table};
use crate::model::{Argument, Structure, subformulas};
use crate::render::abbreviate::Abbreviations;
use crate::render::breaking::hanging;
use crate::render::font::Font;
use crate::render::style::RenderError;
use crate::render::typography::{fill, fill_evenly, widest, with_commas};
use is4_check::{FormulaId, Model, World};
use std::collections::BTreeSet;

/// Of a line in a box, so that two boxes fit a column of a paper.
const LABEL_WIDTH: f64 = 100.0;
const WIDEST_LABEL: f64 = 420.0;
/// A box may be so much wider than its longest formula, if that saves a line.
const STRETCH: f64 = 1.2;
/// Γ names at least so many formulas, and stands in at least so many worlds.
const LEAST_SHARED: usize = 3;
const MOST_TABLE_ROWS: usize = 600;
/// The least that the formulas of a table get of its width. Past that, the worlds go into two tables.
const FORMULA_SHARE: f64 = 0.4;

pub struct Formulas {
    /// For each world.
    sets: Vec<BTreeSet<Fact>>,
    /// Those that get a row in a table, from the goal down.
    rows: Vec<FormulaId>,
    names: Abbreviations,
    /// The root with the formula that fails there, if the model refutes one.
    refuted: Option<(usize, Fact)>,
}

fn listed_sets(model: &Model) -> Vec<BTreeSet<Fact>> {
    let set = |world: &World| Fact::of_sides(&world.left, &world.right).collect();
    model.worlds.iter().map(set).collect()
}

impl Formulas {
    /// Those that the worlds list.
    pub fn listed(table: &Table, model: &Model) -> Result<Self, RenderError> {
        let names = Abbreviations::new(table)?;
        Ok(Self { sets: listed_sets(model), rows: Vec::new(), names, refuted: None })
    }

    /// Those that the worlds list, where the format makes them happy. Elsewhere only the true atoms
    /// need be listed, so those are added that the argument about the goal rests on.
    pub fn of(subject: &Subject<'_>) -> Result<Self, RenderError> {
        let Subject { logic, table, model, names, axioms, .. } = *subject;
        let mut formulas = Self::listed(table, model)?;
        formulas.refuted = subject.goal.map(|goal| (model.root.index(), Fact::right(goal)));
        let structure = Structure::new(logic, table, &model.worlds);
        let theses = subject.theses(&structure);
        let is_happy = !(logic.is_classical() || logic.is_constructive())
            && axioms.is_empty()
            && names.is_none();
        if !is_happy {
            for claim in Argument::new(&structure, &theses).claims() {
                for &world in &claim.worlds {
                    formulas.sets[world].insert(claim.fact);
                }
            }
        }
        // That ⊥ fails goes without saying.
        if let Some(falsum) = table.find(Node::False) {
            formulas.sets.iter_mut().for_each(|set| _ = set.remove(&Fact::right(falsum)));
        }
        let mut roots: Vec<FormulaId> = theses.iter().map(|claim| claim.fact.formula()).collect();
        roots.extend(table.ids().filter(|&id| table.is_atom(id)));
        let mentioned: BTreeSet<FormulaId> =
            formulas.sets.iter().flatten().map(|fact| fact.formula()).collect();
        formulas.rows = subformulas(table, &roots);
        formulas.rows.retain(|id| mentioned.contains(id));
        formulas.rows.sort_by_key(|&id| (table.is_atom(id), std::cmp::Reverse(id)));
        Ok(formulas)
    }

    /// As in the paper, Γ names the formulas that more than two thirds of the worlds share.
    fn shared(&self) -> Option<BTreeSet<Fact>> {
        let sets = &self.sets;
        let is_common = |fact: &&Fact| {
            3 * sets.iter().filter(|set| set.contains(fact)).count() > 2 * sets.len()
        };
        let fullest = sets.iter().max_by_key(|set| set.iter().filter(is_common).count())?;
        let gamma: BTreeSet<Fact> = fullest.iter().filter(is_common).copied().collect();
        let holders = sets.iter().filter(|set| gamma.is_subset(set)).count();
        (gamma.len() >= LEAST_SHARED && holders >= LEAST_SHARED).then_some(gamma)
    }

    /// The • formulas and the ° formulas, each from the goal down.
    fn texts(&self, facts: &BTreeSet<Fact>) -> [Vec<String>; 2] {
        [true, false].map(|is_left| {
            let side = facts.iter().rev().filter(|fact| fact.is_left() == is_left);
            side.map(|&fact| self.names.signed(fact)).collect()
        })
    }

    /// The lines of each world's box, below its name, and the legend that they need.
    pub fn labels(
        &self,
        names: &[String],
        room: Room,
    ) -> Result<(Vec<Vec<String>>, Vec<String>), RenderError> {
        let gamma = self.shared();
        let mut labels = Vec::new();
        for (world, (set, name)) in self.sets.iter().zip(names).enumerate() {
            let shared = gamma.as_ref().filter(|gamma| gamma.is_subset(set));
            let mut own = shared.map_or(set.clone(), |gamma| set - gamma);
            let refuted = self.refuted.filter(|&(root, _)| root == world);
            let refuted = refuted.and_then(|(_, fact)| own.take(&fact));
            let mut sides = self.texts(&own);
            if let Some(gamma) = shared {
                let has_only_failures = !gamma.iter().any(|fact| fact.is_left());
                sides[usize::from(has_only_failures)].insert(0, "Γ".into());
            }
            let [left, right] = sides.map(with_commas);
            let sides = [Vec::from_iter(refuted.map(|fact| self.names.signed(fact))), left, right];
            let most = (STRETCH * widest(&sides.concat())).clamp(LABEL_WIDTH, WIDEST_LABEL);
            // The refuted formula, what holds and what else fails never share a line.
            let mut lines = vec![name.clone()];
            let filled = sides.into_iter().flat_map(|side| fill_evenly(side, most));
            lines.extend(filled.map(|line| line.trim_end_matches(',').to_owned()));
            if lines.len() > MOST_LINES {
                return Err(too_many("a world's formulas take", MOST_LINES));
            }
            labels.push(lines);
        }
        let mut legend = Vec::new();
        if let Some(gamma) = &gamma {
            let items = [vec!["Γ =".into()], with_commas(self.texts(gamma).concat())].concat();
            legend = fill(items, room.width());
        }
        legend.extend(self.names.legend(room.width()));
        Ok((labels, legend))
    }

    /// Formulas against worlds, with • where one holds and ∘ where it fails.
    pub fn tabulated(&self, names: &[String], room: Room) -> Result<Notes, RenderError> {
        let column = widest(names) + COLUMN_GAP;
        let per_table = ((1.0 - FORMULA_SHARE) * room.utmost() / column).max(1.0) as usize;
        let per_table = names.len().div_ceil(names.len().div_ceil(per_table));
        let most = (room.width() - per_table as f64 * column).max(FORMULA_SHARE * room.utmost());

        let worlds: Vec<usize> = (0..names.len()).collect();
        let mut tables = Vec::new();
        for worlds in worlds.chunks(per_table) {
            let head = worlds.iter().map(|&world| Cell::Text(names[world].clone()));
            let mut rows = vec![[Cell::Empty].into_iter().chain(head).collect()];
            rows.extend(self.rows.iter().flat_map(|&id| self.rows_of(id, worlds, most)));
            tables.push(Tabular { rows, has_head: true });
        }
        if tables.iter().map(|table| table.rows.len()).sum::<usize>() > MOST_TABLE_ROWS {
            return Err(too_many("the table of formulas takes", MOST_TABLE_ROWS));
        }
        Ok(Notes { tables, legend: self.names.legend(room.width()), ..Notes::default() })
    }

    /// The lines of one formula, with its marks in the first. It has none if it has no mark.
    fn rows_of(&self, id: FormulaId, worlds: &[usize], most: f64) -> Vec<Vec<Cell>> {
        let mark = |&world: &usize| {
            let facts = [Fact::left(id), Fact::right(id)];
            let listed = facts.into_iter().find(|fact| self.sets[world].contains(fact));
            listed.map_or(Cell::Empty, |fact| Cell::Mark(fact.is_left()))
        };
        let blanks = vec![Cell::Empty; worlds.len()];
        let mut marks: Vec<Cell> = worlds.iter().map(mark).collect();
        if marks == blanks {
            return Vec::new();
        }
        let mut rows = Vec::new();
        for line in hanging(&self.names.text(id), Font::Screen, most) {
            let cells = std::mem::replace(&mut marks, blanks.clone());
            rows.push([vec![Cell::Text(line)], cells].concat());
        }
        rows
    }
}

fn too_many(what_takes: &str, lines: usize) -> RenderError {
    RenderError::TooLarge(format!(
        "{what_takes} more than {lines} lines. Try `--labels atoms`, or a smaller formula"
    ))
}

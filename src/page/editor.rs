//! A model that a person edits. Its text is the only state: a change in the grid rewrites the text.

use super::looks::Wish;
use super::setting::Fields;
use super::{Answer, text, truth};
use crate::asking::{self, Evaluation};
use crate::budget::Budget;
use crate::formula::{Formula, Node, Table};
use crate::kripke::KripkeModel;
use crate::model::{self, Structure};
use crate::text::join;
use is4_check::{Model, World, WorldId};
use serde::Deserialize;
use serde_json::{Value, json};
use std::collections::BTreeSet;

/// A larger model is edited as text alone.
const MOST_GRID_WORLDS: usize = 24;
const MOST_FAULTS: usize = 20;

/// Each but `Add` and `Remove` switches something on or off.
#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Change {
    Add,
    Remove { world: usize },
    Root { world: usize },
    Fallible { world: usize },
    R { world: usize, other: usize },
    Le { world: usize, other: usize },
    Atom { world: usize, atom: String },
}

/// A model as it is written, with no edge that only follows.
pub struct Draft {
    worlds: Vec<Row>,
    root: usize,
    fallible: Option<usize>,
}

#[derive(Default)]
struct Row {
    name: String,
    atoms: BTreeSet<String>,
    r: BTreeSet<usize>,
    le: BTreeSet<usize>,
}

fn toggle<T: Ord>(set: &mut BTreeSet<T>, member: T) {
    if !set.remove(&member) {
        set.insert(member);
    }
}

fn atom_name(table: &Table, id: is4_check::FormulaId) -> Option<String> {
    matches!(table[id], Node::Atom(_)).then(|| table.text(id, crate::formula::Notation::Canonical))
}

impl Draft {
    pub fn new(table: &Table, model: &Model, names: &[String]) -> Self {
        let indices = |worlds: &[WorldId]| worlds.iter().map(|world| world.index()).collect();
        let row = |(world, name): (&World, &String)| Row {
            name: name.clone(),
            atoms: world.left.iter().filter_map(|&id| atom_name(table, id)).collect(),
            r: indices(&world.r),
            le: indices(&world.le),
        };
        let worlds = model.worlds.iter().zip(names).map(row).collect();
        let fallible = model::fallible(table, &model.worlds).map(WorldId::index);
        Self { worlds, root: model.root.index(), fallible }
    }

    fn row(&mut self, world: usize) -> Result<&mut Row, String> {
        self.worlds.get_mut(world).ok_or_else(|| "the model has no such world".into())
    }

    fn apply(&mut self, change: Change) -> Result<(), String> {
        match change {
            Change::Add => self.worlds.push(Row { name: self.fresh_name(), ..Row::default() }),
            Change::Remove { world } => self.remove(world)?,
            Change::Root { world } => {
                self.row(world)?;
                self.root = world;
            }
            Change::Fallible { world } => {
                // It must reach itself, and it has every atom without listing any.
                let row = self.row(world)?;
                row.r.insert(world);
                row.atoms.clear();
                self.fallible = (self.fallible != Some(world)).then_some(world);
            }
            Change::R { world, other } => {
                self.row(other)?;
                toggle(&mut self.row(world)?.r, other);
            }
            Change::Le { world, other } => {
                self.row(other)?;
                toggle(&mut self.row(world)?.le, other);
            }
            Change::Atom { world, atom } => toggle(&mut self.row(world)?.atoms, atom),
        }
        Ok(())
    }

    /// The next letter if the worlds have letters, and else w with the next number.
    fn fresh_name(&self) -> String {
        let has_letters = self.worlds.iter().all(|row| row.name.len() == 1);
        let letters = ('a'..='z').filter(|_| has_letters).map(String::from);
        let numbered = (self.worlds.len()..).map(|number| format!("w{number}"));
        let is_fresh = |name: &String| self.worlds.iter().all(|row| row.name != *name);
        letters.chain(numbered).find(is_fresh).expect("the numbers never end")
    }

    fn remove(&mut self, world: usize) -> Result<(), String> {
        self.row(world)?;
        if self.worlds.len() == 1 {
            return Err("a model needs a world".into());
        }
        self.worlds.remove(world);
        let moved = |old: usize| (old != world).then(|| old - usize::from(old > world));
        for row in &mut self.worlds {
            row.r = row.r.iter().copied().filter_map(moved).collect();
            row.le = row.le.iter().copied().filter_map(moved).collect();
        }
        self.root = moved(self.root).unwrap_or(0);
        self.fallible = self.fallible.and_then(moved);
        Ok(())
    }

    /// As [`KripkeModel::read`] takes it.
    pub fn text(&self) -> String {
        let world_line = |(world, Row { name, atoms, .. }): (usize, &Row)| {
            if self.fallible == Some(world) {
                return format!("{name} (fallible): every atom");
            }
            let mark = if self.root == world { " (root)" } else { "" };
            format!("{name}{mark}: {}", join(atoms, ", ")).trim_end().into()
        };
        let edge_line = |sign: &str, successors: fn(&Row) -> &BTreeSet<usize>| {
            let pairs = self.worlds.iter().flat_map(|x| successors(x).iter().map(move |y| (x, y)));
            join(pairs.map(|(x, &y)| format!("{} {sign} {}", x.name, self.worlds[y].name)), ", ")
        };
        let mut lines: Vec<String> = self.worlds.iter().enumerate().map(world_line).collect();
        lines.extend([edge_line("R", |row| &row.r), edge_line("<=", |row| &row.le)]);
        lines.retain(|line| !line.is_empty());
        lines.join("\n")
    }

    /// The rows of the grid, with a column for each of `atoms`.
    fn rows(&self, atoms: &BTreeSet<String>) -> Value {
        let marks = |set: &BTreeSet<usize>| -> Value {
            (0..self.worlds.len()).map(|other| set.contains(&other)).collect()
        };
        let row = |(world, row): (usize, &Row)| {
            json!({
                "name": row.name,
                "isRoot": self.root == world,
                "isFallible": self.fallible == Some(world),
                "atoms": atoms.iter().map(|atom| row.atoms.contains(atom)).collect::<Value>(),
                "r": marks(&row.r),
                "le": marks(&row.le),
            })
        };
        self.worlds.iter().enumerate().map(row).collect()
    }
}

fn read_model(fields: &Fields) -> Result<KripkeModel, String> {
    KripkeModel::read(&fields.model, fields.logic()?).map_err(text)
}

fn read_formula(fields: &Fields) -> Result<Option<Formula>, String> {
    if fields.formula.trim().is_empty() {
        return Ok(None);
    }
    fields.reading()?.parse(&fields.formula, &Budget::unlimited()).map(Some).map_err(text)
}

pub fn edit(fields: &Fields, change: Change) -> Answer {
    let kripke = read_model(fields)?;
    let (table, model, _) = kripke.with_goal(None);
    let mut draft = Draft::new(&table, &model, kripke.names());
    draft.apply(change)?;
    // The lines are written anew, so their comments move to the top.
    let comments =
        fields.model.split(['\n', '\r']).filter_map(|line| Some(&line[line.find('#')?..]));
    Ok(json!({"text": join(comments.chain([draft.text().as_str()]), "\n")}))
}

/// The grid and the frame's faults. If there are none, also what holds.
pub fn evaluate(fields: &Fields) -> Answer {
    let (logic, kripke) = (fields.logic()?, read_model(fields)?);
    // While the formula is half typed, the model stays in view.
    let (formula, error) = match read_formula(fields) {
        Ok(formula) => (formula, None),
        Err(error) => (None, Some(error)),
    };
    let evaluation = Evaluation::new(&kripke, formula.as_ref());
    let Evaluation { table, model, goal, failing, .. } = &evaluation;
    let mut faults = kripke.faults();
    faults.truncate(MOST_FAULTS);
    let mut answer = json!({
        "grid": grid(&evaluation, logic),
        "faults": faults,
        "formulaError": error,
        "notes": ([kripke.notes(), formula.as_ref().map_or(&[], Formula::notes)].concat()),
        "verdict": if faults.is_empty() { "a model" } else { "no model" },
        "remark": format!("of {logic}"),
        "axioms": [],
        "truth": null,
    });
    if !faults.is_empty() {
        return Ok(answer);
    }

    // The field of the axioms shows their errors.
    let axioms = fields.axioms(&fields.reading()?).unwrap_or_default();
    let checks = axioms.iter().map(|axiom| evaluation.check(axiom));
    answer["axioms"] = checks.map(|it| json!({"holds": it.holds, "line": it.line})).collect();
    if let Some(goal) = *goal {
        answer["verdict"] = json!(if failing.is_empty() { "holds" } else { "fails" });
        answer["remark"] = json!(format!("{}, in this model of {logic}", evaluation.place()));
        let structure = Structure::new(logic, table, &model.worlds);
        answer["truth"] = truth::of(&structure, kripke.names(), model.root.index(), goal);
    }
    Ok(answer)
}

/// A column that the logic has no use for stays as long as it holds something to remove.
fn grid(evaluation: &Evaluation<'_>, logic: is4_check::Logic) -> Option<Value> {
    let Evaluation { table, model, .. } = evaluation;
    if model.worlds.len() > MOST_GRID_WORLDS {
        return None;
    }
    let draft = Draft::new(table, model, evaluation.names());
    let atoms = table.ids().filter_map(|id| atom_name(table, id)).collect();
    Some(json!({
        "worlds": draft.rows(&atoms),
        "atoms": atoms,
        "hasOrder": !logic.is_classical() || draft.worlds.iter().any(|row| !row.le.is_empty()),
        "mayBeFallible": logic.has_fallible_world() || draft.fallible.is_some(),
    }))
}

/// The figure of the model, even if it has faults, or the certificate that the formula fails in it.
pub fn sketch(fields: &Fields, wish: &Wish) -> Answer {
    let kripke = read_model(fields)?;
    let formula = read_formula(fields).unwrap_or_default();
    if wish.format == "json" {
        let axioms = fields.axioms(&fields.reading()?)?;
        let certificate = asking::certificate(&kripke, formula.as_ref(), &axioms)?;
        return Ok(json!({"text": crate::certificate::to_json(&certificate)}));
    }
    let evaluation = Evaluation::new(&kripke, formula.as_ref());
    wish.figure(|format, style| evaluation.draw(format, style))
}

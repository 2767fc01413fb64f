//! What the figure of a model shows: its shape, and the text of each world.

use crate::formula::{Fact, Node, Table};
use crate::model::Shape;
use crate::render::abbreviate::{Abbreviations, checked_name};
use crate::render::style::RenderError;
use crate::render::typography::{fill, indexed, width, with_commas};
use is4_check::{Logic, Model, World};
use std::collections::BTreeSet;

const MOST_WORLDS: usize = 200;
const MOST_LINES: usize = 100;
const LABEL_WIDTH: f64 = 130.0;
const LEGEND_WIDTH: f64 = 420.0;

pub struct Diagram {
    /// The name of each world, then its formulas.
    pub labels: Vec<Vec<String>>,
    pub root: usize,
    pub logic: Logic,
    pub shape: Shape,
    pub legend: Vec<String>,
}

impl Diagram {
    /// `names` numbers the labels of a sequent. Without it, the worlds are w₀, w₁, ….
    pub fn new(
        logic: Logic,
        table: &Table,
        model: &Model,
        names: Option<&[usize]>,
        all_labels: bool,
    ) -> Result<Self, RenderError> {
        let worlds = &model.worlds;
        if worlds.len() > MOST_WORLDS {
            let remedy = if names.is_some() {
                "an earlier `--trace-step`"
            } else {
                "`is4 convert --minimize` first"
            };
            return Err(RenderError::TooLarge(format!(
                "{} worlds are past the limit of {MOST_WORLDS}. Try {remedy}",
                worlds.len()
            )));
        }
        let (formulas, legend) = if all_labels {
            all_formulas(table, worlds)?
        } else {
            (true_atoms(table, worlds)?, Vec::new())
        };
        let mut labels = Vec::new();
        for (world, items) in formulas.into_iter().enumerate() {
            let name = names.map_or_else(|| indexed('w', world), |names| names[world].to_string());
            let width = items
                .iter()
                .map(|item| width(item) + 4.0)
                .fold(LABEL_WIDTH, f64::max)
                .min(LEGEND_WIDTH);
            labels.push([vec![name], fill(with_commas(items), width)].concat());
        }
        if labels.iter().any(|lines| lines.len() > MOST_LINES) {
            return Err(RenderError::TooLarge(format!(
                "a world's formulas take more than {MOST_LINES} lines. Try `--labels atoms`, or a smaller formula"
            )));
        }
        Ok(Self {
            labels,
            root: model.root.index(),
            logic,
            shape: Shape::new(logic, model),
            legend,
        })
    }
}

fn true_atoms(table: &Table, worlds: &[World]) -> Result<Vec<Vec<String>>, RenderError> {
    let atoms = |world: &World| {
        let names = world.left.iter().filter_map(|&id| {
            if let Node::Atom(name) = table[id] { Some(table.name(name)) } else { None }
        });
        names
            .collect::<BTreeSet<_>>()
            .into_iter()
            .map(|name| checked_name(name).map(String::from))
            .collect()
    };
    worlds.iter().map(atoms).collect()
}

/// The formulas of each world, and the legend. As in the paper, Γ names those that most worlds share.
fn all_formulas(
    table: &Table,
    worlds: &[World],
) -> Result<(Vec<Vec<String>>, Vec<String>), RenderError> {
    let names = Abbreviations::new(table)?;
    let sets: Vec<BTreeSet<Fact>> =
        worlds.iter().map(|world| Fact::of_sides(&world.left, &world.right).collect()).collect();
    let is_common =
        |fact: &&Fact| 3 * sets.iter().filter(|set| set.contains(fact)).count() > 2 * sets.len();
    let fullest = sets.iter().max_by_key(|set| set.iter().filter(is_common).count());
    let gamma: BTreeSet<Fact> = fullest.into_iter().flatten().filter(is_common).copied().collect();
    let abbreviates =
        gamma.len() >= 3 && sets.iter().filter(|set| gamma.is_subset(set)).count() >= 3;
    let texts = |facts: &BTreeSet<Fact>| {
        let sides = [true, false]
            .into_iter()
            .flat_map(|left| facts.iter().rev().filter(move |fact| fact.is_left() == left));
        sides.map(|&fact| names.signed(fact)).collect::<Vec<_>>()
    };
    let label = |set: &BTreeSet<Fact>| {
        if abbreviates && gamma.is_subset(set) {
            [vec!["Γ".into()], texts(&(set - &gamma))].concat()
        } else {
            texts(set)
        }
    };
    let definition = abbreviates
        .then(|| fill([vec!["Γ =".into()], with_commas(texts(&gamma))].concat(), LEGEND_WIDTH));
    Ok((
        sets.iter().map(label).collect(),
        [definition.unwrap_or_default(), names.legend(LEGEND_WIDTH)].concat(),
    ))
}

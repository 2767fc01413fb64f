//! Chooses what gets a name in the figure of a proof. A name costs the reader a look at the legend, and
//! repays that only where it saves a break or a cut. So a choice is rated by the layout that it gives.

use super::outline::Outline;
use super::sheet::Sheet;
use crate::formula::{Node, Table};
use crate::render::abbreviate::Abbreviations;
use crate::render::font::Font;
use is4_check::FormulaId;

/// Contexts are tried with names in the sequents that are wider than each of these shares of the room.
const SHARES: [f64; 4] = [f64::INFINITY, USUAL_SHARE, 0.62, 0.42];
const USUAL_SHARE: f64 = 0.85;
/// A formula is worth a name only if it stands in so many places, and is so many times as wide.
const FEWEST_USES: f64 = 3.0;
const LEAST_WIDTH: f64 = 2.5;
/// A proof of up to so many lines is tried with names for so many formulas. A longer one is laid out once.
const EFFORTS: [(usize, usize); 3] = [(60, 6), (120, 2), (300, 0)];
/// Among more formulas than this, none is tried.
const MOST_FORMULAS: usize = 400;
/// At most so many of those that are tried get a name together.
const MOST_NAMED: usize = 2;

pub struct Naming {
    /// The formulas that get a name though they would fit a line.
    pub formulas: Vec<FormulaId>,
    /// The width from which a sequent gets names for its context.
    pub wanted: f64,
}

impl Naming {
    /// Only what sequents that are wider than `wanted` carry along gets a name.
    pub fn past(wanted: f64) -> Self {
        Self { formulas: Vec::new(), wanted }
    }

    /// Each choice of a few formulas, with each width for contexts. The fewest names come first.
    /// `texts` has the names that are given in any case.
    pub fn choices(
        table: &Table,
        outline: &Outline,
        texts: &Abbreviations,
        Sheet { font, room, .. }: Sheet,
    ) -> Vec<Self> {
        let lines = outline.entries().count();
        let Some((_, tried)) = EFFORTS.into_iter().find(|&(most, _)| lines <= most) else {
            return vec![Self::past(USUAL_SHARE * room)];
        };
        let formulas = match table.len() {
            ..=MOST_FORMULAS => worth_naming(table, outline, texts, font),
            _ => Vec::new(),
        };
        let mut sets = vec![Vec::new()];
        for formula in formulas.into_iter().take(tried) {
            let extensible = sets.iter().filter(|set| set.len() < MOST_NAMED);
            sets.extend(Vec::from_iter(extensible.map(|set| [set, &[formula][..]].concat())));
        }
        sets.sort_by_key(Vec::len);
        let at_each_width = |formulas: Vec<FormulaId>| {
            SHARES.map(|share| Self { formulas: formulas.clone(), wanted: share * room })
        };
        sets.into_iter().flat_map(at_each_width).collect()
    }
}

/// The members of sequents for which a name would save most room, from the best on.
fn worth_naming(
    table: &Table,
    outline: &Outline,
    texts: &Abbreviations,
    font: Font,
) -> Vec<FormulaId> {
    // How often each formula stands in the lines, by itself or as a part.
    let mut uses = vec![0.0; table.len()];
    for fact in outline.entries().flat_map(|entry| &entry.shown).filter_map(|item| item.fact()) {
        uses[fact.formula().index()] += 1.0;
    }
    let is_member = Vec::from_iter(uses.iter().map(|&count| count > 0.0));
    // A name for □A would hide what the rule for □ does. One for A leaves that in sight.
    let is_opened = |id: FormulaId| matches!(table[id], Node::Box(body) | Node::Dia(body) if is_member[body.index()]);
    let may_be_named =
        Vec::from_iter(table.ids().map(|id| is_member[id.index()] && !is_opened(id)));
    let has_twin = twins(table, &may_be_named);
    let name_width = font.width("ℱ₁");
    let mut savings = Vec::new();
    for id in table.ids().rev() {
        let own = uses[id.index()];
        table[id].args().for_each(|arg| uses[arg.index()] += own);
        if !may_be_named[id.index()] || has_twin[id.index()] || own < FEWEST_USES {
            continue;
        }
        let width = font.width(&texts.text(id));
        if width >= LEAST_WIDTH * name_width && !table.is_atom(id) {
            savings.push((id, own * (width - name_width)));
        }
    }
    savings.sort_by(|a, b| b.1.total_cmp(&a.1));
    savings.into_iter().map(|(id, _)| id).collect()
}

/// For each formula, whether it is one of several members that differ only in their atoms and
/// modalities. A name for one of them would hide that they are alike.
fn twins(table: &Table, is_member: &[bool]) -> Vec<bool> {
    let (mut skeletons, mut skeleton_of) = (Table::default(), Vec::<FormulaId>::new());
    for id in table.ids() {
        skeleton_of.push(match table[id] {
            Node::Atom(_) => skeletons.atom("a"),
            Node::Box(body) | Node::Dia(body) => skeleton_of[body.index()],
            node => skeletons.add(node.map(|arg| skeleton_of[arg.index()])),
        });
    }
    let mut members = vec![0; skeletons.len()];
    for (skeleton, &is_member) in skeleton_of.iter().zip(is_member) {
        members[skeleton.index()] += usize::from(is_member);
    }
    skeleton_of.iter().map(|skeleton| members[skeleton.index()] > 1).collect()
}

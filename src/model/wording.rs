//! An [argument](super::explain) in words, and the table of subformulas against worlds.

use super::explain::{Argument, Bound, Claim, Path, Step};
use super::{Edge, Shape, Structure};
use crate::formula::{Fact, Node, Notation, Table};
use crate::text::join;
use is4_check::FormulaId;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::mem::discriminant;

/// A longer formula gets a name: ℰ1, ℰ2, …. A figure names other formulas, and so uses another letter.
const MOST_CHARACTERS: usize = 60;

/// The edges that a reader has been shown. All others follow by closure.
pub struct Shown {
    pub r: Vec<Edge>,
    pub le: Vec<Edge>,
}

/// w0, w1, ….
pub fn numbered_names(worlds: usize) -> Vec<String> {
    (0..worlds).map(|world| format!("w{world}")).collect()
}

/// Why `goal` fails at `root`, a step in each line. The last lines define the names that it uses.
pub fn explain(structure: &Structure<'_>, root: usize, goal: FormulaId) -> Vec<String> {
    let names = numbered_names(structure.len());
    let Shape { r, le, .. } = Shape::of(&structure.frame, root);
    let shown = Shown { r, le };
    let argument =
        Argument::new(structure, &[Claim { fact: Fact::right(goal), worlds: vec![root] }]);
    let mut wording = Wording::new(structure, &names);
    let mut lines: Vec<String> = argument.steps.iter().map(|it| wording.step(it, &shown)).collect();
    lines.extend(wording.definitions());
    lines
}

/// The subformulas of `roots`: the atoms, and then each formula after its parts. A chain of ∧ or of ∨
/// counts as one formula, and the ⊥ of a negation as none.
pub fn subformulas(table: &Table, roots: &[FormulaId]) -> Vec<FormulaId> {
    let mut is_inside = vec![false; table.len()];
    let mut is_shown = vec![false; table.len()];
    for root in roots {
        is_inside[root.index()] = true;
        is_shown[root.index()] = true;
    }
    for id in table.ids().rev() {
        if !is_inside[id.index()] {
            continue;
        }
        for arg in table[id].args() {
            let is_negating =
                matches!(table[id], Node::Imp(_, b) if b == arg && table[b] == Node::False);
            is_inside[arg.index()] = true;
            is_shown[arg.index()] |= !is_negating && !continues_chain(table, id, arg);
        }
    }
    let mut shown: Vec<FormulaId> = table.ids().filter(|id| is_shown[id.index()]).collect();
    shown.sort_by_key(|&id| !table.is_atom(id));
    shown
}

fn continues_chain(table: &Table, id: FormulaId, arg: FormulaId) -> bool {
    matches!(table[id], Node::And(..) | Node::Or(..))
        && discriminant(&table[id]) == discriminant(&table[arg])
}

/// "a", "a and b", "a, b and c".
fn enumeration(mut items: Vec<String>, conjunction: &str) -> String {
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} {conjunction} {last}", items.join(", ")) }
}

/// As [`enumeration`], but with stronger marks where the clauses have lists of their own.
fn sentence(mut clauses: Vec<String>) -> String {
    let has = |mark: &str| clauses.iter().any(|clause| clause.contains(mark));
    let mark = match clauses.len() {
        0 | 1 => return clauses.concat(),
        2 if !has(" and ") => return enumeration(clauses, "and"),
        3.. if has(", ") => ";",
        _ => ",",
    };
    let last = clauses.pop().unwrap_or_default();
    format!("{}{mark} and {last}", clauses.join(&format!("{mark} ")))
}

/// Speaks of the formulas and the worlds of one model, and remembers which formulas it has named.
pub struct Wording<'w> {
    structure: &'w Structure<'w>,
    worlds: &'w [String],
    is_long: Vec<bool>,
    /// The long formulas in the order of their first mention, and the position of each.
    named: Vec<FormulaId>,
    positions: FxHashMap<FormulaId, usize>,
}

impl<'w> Wording<'w> {
    /// `worlds` has the name of each.
    pub fn new(structure: &'w Structure<'w>, worlds: &'w [String]) -> Self {
        let table = structure.table;
        let mut is_long: Vec<bool> = Vec::new();
        for id in table.ids() {
            let has_long_part = table[id].args().any(|arg| is_long[arg.index()]);
            let overflows = || table.text_within(id, Notation::Unicode, MOST_CHARACTERS).is_none();
            is_long.push(has_long_part || (!table.is_atom(id) && overflows()));
        }
        Self { structure, worlds, is_long, named: Vec::new(), positions: FxHashMap::default() }
    }

    /// The text of a short formula, or the name of a long one.
    fn mention(&mut self, id: FormulaId) -> String {
        if !self.is_long[id.index()] {
            return self.structure.table.text(id, Notation::Unicode);
        }
        let position = *self.positions.entry(id).or_insert(self.named.len());
        if position == self.named.len() {
            self.named.push(id);
        }
        format!("ℰ{}", position + 1)
    }

    /// A formula as a part of another: in brackets, if it is spelt out and has a binary connective.
    fn operand(&mut self, id: FormulaId) -> String {
        let table = self.structure.table;
        let is_binary = match table[id] {
            Node::Imp(_, b) => table[b] != Node::False,
            node => matches!(node, Node::And(..) | Node::Or(..)),
        };
        let text = self.mention(id);
        if is_binary && !self.is_long[id.index()] { format!("({text})") } else { text }
    }

    /// A line for each name that has been used, and for each that those lines use.
    pub fn definitions(mut self) -> impl Iterator<Item = String> {
        (0..).map_while(move |position| {
            let id = *self.named.get(position)?;
            Some(format!("{} = {}", self.mention(id), self.unfolded(id)))
        })
    }

    /// A long formula by its main connective.
    fn unfolded(&mut self, id: FormulaId) -> String {
        let table = self.structure.table;
        let sign = match table[id] {
            Node::False | Node::Atom(_) => unreachable!("only a compound formula is long"),
            Node::Box(a) => return format!("□{}", self.operand(a)),
            Node::Dia(a) => return format!("◇{}", self.operand(a)),
            Node::Imp(a, b) if table[b] == Node::False => return format!("¬{}", self.operand(a)),
            Node::Imp(a, b) => return format!("{} ⊃ {}", self.operand(a), self.operand(b)),
            Node::And(..) => " ∧ ",
            Node::Or(..) => " ∨ ",
        };
        // A chain groups to the left.
        let (mut operands, mut rest) = (Vec::new(), id);
        while let (Node::And(a, b) | Node::Or(a, b), true) =
            (table[rest], continues_chain(table, id, rest))
        {
            operands.push(b);
            rest = a;
        }
        operands.push(rest);
        join(operands.into_iter().rev().map(|operand| self.operand(operand)), sign)
    }

    /// A line of the worlds' names, and for each of `formulas` a line with a sign below each name.
    pub fn table(&mut self, formulas: &[FormulaId]) -> Vec<String> {
        let mut lines = vec![self.worlds.join(" ")];
        for &id in formulas {
            let sign = |(world, name): (usize, &String)| {
                let sign = if self.structure.bears(world, Fact::left(id)) { '+' } else { '-' };
                format!("{sign:<width$}", width = name.chars().count())
            };
            let signs = join(self.worlds.iter().enumerate().map(sign), " ");
            lines.push(format!("{signs}  {}", self.mention(id)));
        }
        lines
    }

    /// "A fails at w0, because …".
    pub fn step(&mut self, step: &Step, shown: &Shown) -> String {
        let claim = self.clause(std::slice::from_ref(&step.claim));
        let mut clauses: Vec<String> = Vec::new();
        for clause in step.paths.iter().flat_map(|&path| self.path(path, shown)) {
            if !clauses.contains(&clause) {
                clauses.push(clause);
            }
        }
        // "w0 ≤ w1 R w2" has said "w1 R w2".
        let is_said = |edge: &str| clauses.iter().any(|it| it.ends_with(&format!(" ≤ {edge}")));
        let mut clauses = Vec::from_iter(clauses.iter().filter(|it| !is_said(it)).cloned());
        let is_alike =
            |a: &Claim, b: &Claim| a.worlds == b.worlds && a.fact.is_left() == b.fact.is_left();
        clauses.extend(step.grounds.chunk_by(is_alike).map(|claims| self.clause(claims)));
        clauses.extend(step.fallible.map(|world| format!("{} is fallible", self.worlds[world])));
        if let Some(bound) = &step.bound {
            clauses.push(self.bound(bound, step));
        }
        if clauses.is_empty() {
            clauses.push(self.plainly(step.claim.fact).into());
        }
        format!("{claim}, because {}", sentence(clauses))
    }

    /// The reason for a thesis that is an atom, ⊥ or ⊤.
    fn plainly(&self, fact: Fact) -> &'static str {
        match (self.structure.table.is_atom(fact.formula()), fact.is_left()) {
            (true, true) => "the model makes it true there",
            (true, false) => "the model makes it false there",
            (false, true) => "it always holds",
            (false, false) if self.structure.frame.logic.has_fallible_world() => {
                "that world is not fallible"
            }
            (false, false) => "it never holds",
        }
    }

    fn listed(&self, worlds: &[usize]) -> String {
        enumeration(worlds.iter().map(|&world| self.worlds[world].clone()).collect(), "and")
    }

    fn either(&self, worlds: &[usize]) -> String {
        enumeration(worlds.iter().map(|&world| self.worlds[world].clone()).collect(), "or")
    }

    /// "A and B hold at w0 and w1", for claims that differ in their formulas only.
    fn clause(&mut self, claims: &[Claim]) -> String {
        let formulas = claims.iter().map(|claim| self.mention(claim.fact.formula())).collect();
        let verb = if claims[0].fact.is_left() { "hold" } else { "fail" };
        let ending = if claims.len() == 1 { "s" } else { "" };
        format!(
            "{} {verb}{ending} at {}",
            enumeration(formulas, "and"),
            self.listed(&claims[0].worlds)
        )
    }

    /// "w0 ≤ w1 R w2", or a clause for each edge if the first needs a remark. There is nothing to say
    /// of a path that stays where it is.
    fn path(&self, Path { from, above, seen }: Path, shown: &Shown) -> Vec<String> {
        let name = |world: usize| &self.worlds[world];
        let mut clauses = Vec::new();
        let mut start = name(above).clone();
        if above != from {
            let rise = format!("{} ≤ {}", name(from), name(above));
            match (shown.le.contains(&(from, above)), seen) {
                (true, Some(_)) => start = rise,
                (true, None) => clauses.push(rise),
                (false, _) => clauses.push(rise + " (by transitivity)"),
            }
        }
        if let Some(seen) = seen {
            let closure = self.closure((above, seen), &shown.r);
            let remark = closure.map(|why| format!(" (by {why})")).unwrap_or_default();
            clauses.push(format!("{start} R {}{remark}", name(seen)));
        }
        clauses
    }

    /// The condition on R by which an edge follows, if it is not among those `shown`.
    fn closure(&self, (x, y): Edge, shown: &[Edge]) -> Option<&'static str> {
        let logic = self.structure.frame.logic;
        if shown.contains(&(x, y)) {
            return None;
        }
        Some(if x == y && logic.has_t() {
            "reflexivity"
        } else if logic.has_4() && leads(shown, x, y) {
            "transitivity"
        } else if logic.has_b() && shown.contains(&(y, x)) {
            "symmetry"
        } else if logic.has_5() && !logic.has_4() {
            "Euclideanness"
        } else {
            "closure"
        })
    }

    /// Says that the worlds which the clauses before it have named are all that matter.
    fn bound(&self, bound: &Bound, step: &Step) -> String {
        let grounds = step.grounds.iter().flat_map(|claim| &claim.worlds);
        let named = match BTreeSet::from_iter(grounds.chain(&step.fallible)).len() {
            0 => "no world",
            1 => "only that world",
            _ => "only those worlds",
        };
        let subject = |worlds: &[usize], singular: &str, plural: &str| {
            format!("{} {}", self.listed(worlds), if worlds.len() == 1 { singular } else { plural })
        };
        match bound {
            Bound::Seen(worlds) => format!("{} {named}", subject(worlds, "sees", "see")),
            Bound::Reached(worlds) => {
                format!("{} {named} by ≤ and then R", subject(worlds, "reaches", "reach"))
            }
            Bound::Above(worlds) => format!("no other world lies above {}", self.either(worlds)),
            Bound::Starts(worlds) => {
                let starts = step.paths.iter().map(|path| path.from);
                let further: Vec<usize> = starts.filter(|it| !worlds.contains(it)).collect();
                let above = self.either(worlds);
                match further.len() {
                    0 => format!("no other world lies above {above}"),
                    1 if worlds.len() == 1 => {
                        format!("only {} lies above {above}", self.listed(&further))
                    }
                    _ if worlds.len() == 1 => {
                        format!("only {} lie above {above}", self.listed(&further))
                    }
                    _ => format!("no other world lies above {above} but {}", self.listed(&further)),
                }
            }
        }
    }
}

/// Whether `edges` lead from `start` to `end`, in one step or more.
fn leads(edges: &[Edge], start: usize, end: usize) -> bool {
    let (mut reached, mut pending) = (BTreeSet::new(), vec![start]);
    while let Some(world) = pending.pop() {
        let next = edges.iter().filter(|edge| edge.0 == world).map(|edge| edge.1);
        pending.extend(next.filter(|&next| reached.insert(next)));
    }
    reached.contains(&end)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::Formula;
    use is4_check::{Logic, World, WorldId};

    /// A world's true atoms, and its successors by R and by ≤.
    type Listed = (&'static [&'static str], &'static [u32], &'static [u32]);

    fn with_model<T>(
        logic: Logic,
        text: &str,
        listed: &[Listed],
        work: impl Fn(&Structure<'_>, FormulaId) -> T,
    ) -> T {
        let Formula { mut table, goal, .. } = crate::parse(text).unwrap();
        let ids = |numbers: &[u32]| numbers.iter().copied().map(WorldId).collect();
        let world = |&(atoms, r, le): &Listed| {
            let leaf = |&name: &&str| {
                if name == "⊥" { table.add(Node::False) } else { table.atom(name) }
            };
            World {
                left: atoms.iter().map(leaf).collect(),
                r: ids(r),
                le: ids(le),
                ..World::default()
            }
        };
        let worlds: Vec<World> = listed.iter().map(world).collect();
        work(&Structure::new(logic, &table, &worlds), goal)
    }

    fn why(logic: Logic, text: &str, listed: &[Listed]) -> Vec<String> {
        with_model(logic, text, listed, |structure, goal| explain(structure, 0, goal))
    }

    #[test]
    fn a_claim_about_every_world_is_argued_at_each() {
        assert_eq!(
            why(Logic::IS4, "~~[](p | ~p)", &[(&[], &[], &[1]), (&["p"], &[0], &[])]),
            [
                "¬¬□(p ∨ ¬p) fails at w0, because ¬□(p ∨ ¬p) holds at w0",
                "¬□(p ∨ ¬p) holds at w0, because □(p ∨ ¬p) fails at w0 and w1, and no other world lies above w0",
                "□(p ∨ ¬p) fails at w0 and w1, because w0 R w0 (by reflexivity), w1 R w0, and p and ¬p fail at w0",
                "¬p fails at w0, because w0 ≤ w1 and p holds at w1",
            ]
        );
    }

    #[test]
    fn each_edge_that_follows_by_closure_says_so() {
        let listed: [Listed; 4] =
            [(&["p"], &[], &[1]), (&["p"], &[], &[2]), (&["p"], &[3], &[]), (&[], &[2], &[])];
        assert_eq!(
            why(Logic::IK, "[]p", &listed),
            ["□p fails at w0, because w0 ≤ w2 (by transitivity), w2 R w3, and p fails at w3"]
        );
        assert_eq!(
            why(Logic::K4, "[]~q", &[(&[], &[1], &[]), (&[], &[2], &[]), (&["q"], &[], &[])])[0],
            "□¬q fails at w0, because w0 R w2 (by transitivity) and ¬q fails at w2"
        );
    }

    #[test]
    fn an_edge_that_two_paths_share_is_named_once() {
        let listed: [Listed; 3] = [(&[], &[], &[1]), (&[], &[2], &[]), (&[], &[], &[])];
        assert_eq!(
            why(Logic::IK, "~~[]p", &listed)[2],
            "□p fails at w0 and w1, because w0 ≤ w1 R w2 and p fails at w2"
        );
    }

    #[test]
    fn a_constructive_diamond_looks_at_the_worlds_above() {
        let listed: [Listed; 4] =
            [(&[], &[2], &[1]), (&[], &[3], &[]), (&["p"], &[], &[]), (&["q"], &[], &[])];
        assert_eq!(
            why(Logic::WK, "<>(p | q) -> <>p", &listed)[1..3],
            [
                "◇p fails at w0, because w0 ≤ w1, p fails at w3, and w1 sees only that world",
                "◇(p ∨ q) holds at w0, because w0 R w2, w1 R w3, p ∨ q holds at w2 and w3, and only w1 lies above w0",
            ]
        );
    }

    #[test]
    fn at_the_fallible_world_nothing_needs_an_argument() {
        assert_eq!(
            why(Logic::CK, "~<>[]p", &[(&[], &[1], &[]), (&["⊥"], &[1], &[])])[1..],
            ["◇□p holds at w0, because w0 R w1, w1 is fallible, and no other world lies above w0"]
        );
    }

    #[test]
    fn a_deep_formula_is_argued_with_names_in_lines_of_bounded_length() {
        let lines = why(Logic::S4, &format!("{}p", "[]".repeat(5000)), &[(&[], &[], &[])]);
        assert_eq!(lines[0], "ℰ1 fails at w0, because w0 R w0 (by reflexivity) and ℰ2 fails at w0");
        assert_eq!(lines[5000], "ℰ1 = □ℰ2");
        assert!(lines.iter().all(|line| line.chars().count() < 4 * MOST_CHARACTERS));
    }

    #[test]
    fn the_table_has_a_column_under_each_name_and_one_row_for_a_chain() {
        let names = ["low".to_string(), "b".into()];
        let listed: [Listed; 2] = [(&[], &[], &[1]), (&["p"], &[], &[])];
        assert_eq!(
            with_model(Logic::IK, "~p | q | p", &listed, |structure, goal| {
                Wording::new(structure, &names).table(&subformulas(structure.table, &[goal]))
            }),
            ["low b", "-   +  p", "-   -  q", "-   -  ¬p", "-   +  ¬p ∨ q ∨ p"]
        );
    }
}

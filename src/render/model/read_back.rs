//! Reads the text of a countermodel back as a reader would, with a semantics of its own, and checks
//! that each step follows from its grounds, and that each ground is an atom or argued.

use super::countermodel_text;
use crate::formula::{Formula, Node, Notation};
use crate::render::terminal::Extent;
use crate::{Options, Verdict, decide, parse};
use is4_check::{FormulaId, Logic};
use std::collections::BTreeSet;

type Pairs = BTreeSet<(usize, usize)>;
/// A formula's canonical text, whether it holds, and where.
type Claim = (String, bool, usize);

fn world(name: &str) -> Option<usize> {
    name.strip_prefix('w')?.parse().ok()
}

/// The lines below a heading, or at the start for the heading "".
fn part<'t>(lines: &'t [String], heading: &str) -> Vec<&'t str> {
    let start = lines.iter().position(|line| line == heading).map(|position| position + 1);
    let lines = if heading.is_empty() { lines } else { &lines[start.unwrap_or(lines.len())..] };
    lines.iter().map_while(|line| line.strip_prefix("  ")).collect()
}

fn closed(mut pairs: Pairs, size: usize, logic: Logic) -> Pairs {
    pairs.extend((0..size).filter(|_| logic.has_t()).map(|x| (x, x)));
    loop {
        let mut more = pairs.clone();
        for &(x, y) in &pairs {
            more.extend(logic.has_b().then_some((y, x)));
            for &(from, z) in &pairs {
                more.extend((logic.has_4() && from == y).then_some((x, z)));
                more.extend((logic.has_5() && from == x).then_some((y, z)));
            }
        }
        if more == pairs {
            return pairs;
        }
        pairs = more;
    }
}

/// The model as the text gives it.
#[derive(Default)]
struct Told {
    logic: Logic,
    atoms: Vec<Vec<String>>,
    root: usize,
    fallible: Option<usize>,
    listed_r: Pairs,
    listed_le: Pairs,
    r: Pairs,
    le: Pairs,
    /// Each name of a long formula, with its text.
    definitions: Vec<(String, String)>,
}

impl Told {
    fn read(lines: &[String], logic: Logic) -> Self {
        let mut told = Self { logic, ..Self::default() };
        for line in part(lines, "") {
            if let Some((name, atoms)) = line.split_once(": ") {
                if name.ends_with("(root)") {
                    told.root = told.atoms.len();
                } else if name.ends_with("(fallible)") {
                    told.fallible = Some(told.atoms.len());
                }
                told.atoms.push(atoms.split(", ").map(String::from).collect());
                continue;
            }
            for edge in line.split(", ") {
                let [x, sign, y] = edge.split(' ').collect::<Vec<_>>()[..] else {
                    panic!("{edge}")
                };
                let relation = if sign == "R" { &mut told.listed_r } else { &mut told.listed_le };
                relation.insert((world(x).unwrap(), world(y).unwrap()));
            }
        }
        told.r = closed(told.listed_r.clone(), told.atoms.len(), logic);
        told.le = closed(told.listed_le.clone(), told.atoms.len(), Logic::S4);
        for line in part(lines, "the long formulas:") {
            let (name, text) = line.split_once(" = ").unwrap();
            told.definitions.push((name.into(), format!("({text})")));
        }
        // ℰ12 has to be replaced before ℰ1.
        told.definitions.reverse();
        told
    }

    fn formula(&self, text: &str) -> Formula {
        let mut text = text.to_string();
        while text.contains('ℰ') {
            let defined = self.definitions.iter().find(|(name, _)| text.contains(name));
            let (name, meaning) = defined.expect("each name is defined");
            text = text.replace(name, meaning);
        }
        parse(&text).unwrap_or_else(|error| panic!("{text}: {error}"))
    }

    /// The claims of some clauses. It checks the edges and the fallible world that they name.
    fn claims(&self, clauses: &str) -> Vec<Claim> {
        let mut claims = Vec::new();
        for clause in clauses.replace(", and ", "; ").replace("; and ", "; ").split("; ") {
            // The formulas that wait for their verb, and those that have it.
            let (mut waiting, mut stated, mut holds) = (Vec::new(), Vec::new(), false);
            for piece in clause.split(", ").flat_map(|piece| piece.split(" and ")) {
                let verbs = [" holds at ", " hold at ", " fails at ", " fail at "];
                let mut place = world(piece);
                if let Some(verb) = verbs.iter().find(|verb| piece.contains(*verb)) {
                    let (last, first_world) = piece.split_once(verb).unwrap();
                    waiting.push(last);
                    stated = waiting.drain(..).map(|text| self.formula(text).to_string()).collect();
                    holds = verb.contains("hold");
                    place = world(first_world);
                } else if let Some(name) = piece.strip_suffix(" is fallible") {
                    assert_eq!(world(name), self.fallible);
                } else if piece.split(' ').nth(1).is_some_and(|sign| sign == "R" || sign == "≤") {
                    self.check_path(piece);
                } else if place.is_none() {
                    waiting.push(piece);
                }
                if let Some(world) = place {
                    claims.extend(stated.iter().map(|text| (text.clone(), holds, world)));
                }
            }
        }
        claims
    }

    /// An edge has a remark just if it is not listed.
    fn check_path(&self, path: &str) {
        let (edges, remark) = path.split_once(" (by ").unzip();
        let words: Vec<&str> = edges.unwrap_or(path).split(' ').collect();
        for edge in words.windows(3).step_by(2) {
            let pair = (world(edge[0]).unwrap(), world(edge[2]).unwrap());
            if edge[1] == "R" {
                assert!(self.r.contains(&pair), "{path}");
                assert_eq!(remark.is_none(), self.listed_r.contains(&pair), "{path}");
            } else {
                assert!(self.le.contains(&pair), "{path}");
                let has_remark = remark.is_some() && !words.contains(&"R");
                assert_eq!(has_remark, !self.listed_le.contains(&pair), "{path}");
            }
        }
    }

    /// Whether `grounds` show that formula `id` holds, or fails, at `x`.
    fn shows(
        &self,
        grounds: &[Claim],
        formula: &Formula,
        id: FormulaId,
        holds: bool,
        x: usize,
    ) -> bool {
        let text = formula.table.text(id, Notation::Canonical);
        let is_given = |(given, is_held, y): &Claim| {
            *given == text
                && *is_held == holds
                && (*y == x || (holds && self.le.contains(&(*y, x))))
        };
        if grounds.iter().any(is_given) || (holds && self.fallible == Some(x)) {
            return true;
        }
        let shows = |id, holds, x| self.shows(grounds, formula, id, holds, x);
        let after = |pairs: &Pairs, x: usize| -> Vec<usize> {
            pairs.iter().filter(|pair| pair.0 == x).map(|pair| pair.1).collect()
        };
        // "All" where the formula holds is "some" where it fails.
        let all = |is_all: bool, worlds: Vec<usize>, test: &dyn Fn(usize) -> bool| {
            if is_all { worlds.into_iter().all(test) } else { worlds.into_iter().any(test) }
        };
        let both = |is_both: bool, a: bool, b: bool| if is_both { a && b } else { a || b };
        let above = after(&self.le, x);
        match formula.table[id] {
            Node::False => !holds && self.fallible != Some(x),
            Node::Atom(_) => false,
            Node::And(a, b) => both(holds, shows(a, holds, x), shows(b, holds, x)),
            Node::Or(a, b) => both(!holds, shows(a, holds, x), shows(b, holds, x)),
            Node::Imp(a, b) => {
                all(holds, above, &|y| both(!holds, shows(a, !holds, y), shows(b, holds, y)))
            }
            Node::Box(a) => {
                all(holds, above, &|y| all(holds, after(&self.r, y), &|z| shows(a, holds, z)))
            }
            Node::Dia(a) => {
                let starts = if self.logic.is_constructive() { above } else { vec![x] };
                all(holds, starts, &|y| all(!holds, after(&self.r, y), &|z| shows(a, holds, z)))
            }
        }
    }

    /// Whether the model makes an atom, ⊥ or ⊤ true, or `None` for any other formula.
    fn plain_truth(&self, text: &str, x: usize) -> Option<bool> {
        let is_atom = text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        let is_true = text == "~false"
            || self.fallible == Some(x)
            || self.atoms[x].iter().any(|it| it == text);
        (is_atom || text == "~false").then_some(is_true)
    }
}

/// The first fault of a text as an argument that `goal` fails.
fn fault(lines: &[String], logic: Logic, goal: &Formula) -> Option<String> {
    let told = Told::read(lines, logic);
    let mut owed = BTreeSet::from([(goal.to_string(), false, told.root)]);
    for line in part(lines, "why it fails:") {
        let (claim, reason) = line.split_once(", because ").unwrap();
        let grounds = told.claims(reason);
        for claim in told.claims(claim) {
            let (text, holds, x) = &claim;
            let formula = parse(text).unwrap();
            let is_plain = told.plain_truth(text, *x) == Some(*holds);
            let is_circular = grounds.iter().any(|ground| ground.0 == *text);
            if is_circular
                || !(is_plain || told.shows(&grounds, &formula, formula.goal, *holds, *x))
            {
                return Some(format!("does not follow: {line}"));
            }
            if !owed.remove(&claim) {
                return Some(format!("is not needed: {line}"));
            }
        }
        for (text, holds, x) in grounds {
            match told.plain_truth(&text, x) {
                Some(truth) if truth != holds => return Some(format!("is false: {line}")),
                Some(_) => {}
                None => _ = owed.insert((text, holds, x)),
            }
        }
    }
    owed.first().map(|claim| format!("is not argued: {claim:?}"))
}

fn text_against(formula: &Formula, logic: Logic, minimize: bool) -> Option<Vec<String>> {
    let decision = decide(formula, &Options { logic, minimize, ..Options::default() }).unwrap();
    let text = || countermodel_text(&decision.certificate, Extent::Whole);
    (decision.verdict == Verdict::Invalid)
        .then(text)
        .inspect(|it| assert!(it.is_whole))
        .map(|it| it.lines)
}

#[test]
fn each_claim_of_an_explanation_is_an_atom_or_argued() {
    let list = include_str!("../../../corpus/cube.txt").lines();
    let formulas = list.filter_map(|line| parse(line.split_once(": ")?.1).ok());
    let mut phrases = BTreeSet::from([
        "is fallible",
        "by reflexivity",
        "by transitivity",
        "ℰ1",
        "and then R",
        "lies above",
    ]);
    let mut read_back = |formula: &Formula, logic: Logic, minimize: bool| {
        let Some(lines) = text_against(formula, logic, minimize) else { return };
        let text = lines.join("\n");
        assert_eq!(fault(&lines, logic, formula), None, "{logic}\n{text}");
        phrases.retain(|phrase| !text.contains(phrase));
    };
    for (number, formula) in formulas.enumerate() {
        for stride in [1, 7] {
            read_back(&formula, Logic::EVERY[number * stride % Logic::EVERY.len()], stride == 1);
        }
    }
    assert!(phrases.is_empty(), "no explanation had {phrases:?}");
}

#[test]
fn reading_back_finds_a_missing_step_and_a_missing_world() {
    let formula = parse("~~[](p | ~p)").unwrap();
    let lines = text_against(&formula, Logic::IS4, true).unwrap();
    assert_eq!(fault(&lines, Logic::IS4, &formula), None);
    let fault = |lines: Vec<String>| fault(&lines, Logic::IS4, &formula).unwrap();

    let without_crux = lines.iter().filter(|line| !line.starts_with("  □(p ∨ ¬p) fails"));
    assert!(fault(without_crux.cloned().collect()).contains("is not needed: ¬p fails"));
    let for_one_world = lines.iter().map(|line| line.replace("fails at w0 and w1", "fails at w0"));
    assert!(fault(for_one_world.collect()).starts_with("does not follow: ¬□(p ∨ ¬p) holds"));
}

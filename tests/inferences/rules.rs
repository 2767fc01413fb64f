//! The rules of each calculus, written down apart from the code that draws them.

use crate::figure::{Figure, Item, Node, ONLY_LABEL, Sequent, parts};
use is4::Logic;
use std::collections::{BTreeMap, BTreeSet};

/// The name, the principal formula, the rest of the conclusion, what each premise gains, and the
/// labels that must be fresh. F is the principal formula, at x, and A and B are its parts.
type Schema = (&'static str, &'static str, &'static str, &'static [&'static str], &'static str);

#[rustfmt::skip]
pub const RULES: &[Schema] = &[
    ("id", "•", "x°F", &[], ""), ("⊥•", "•false", "", &[], ""),
    ("∧•", "•&", "", &["x•A x•B"], ""), ("∧°", "°&", "", &["x°A", "x°B"], ""),
    ("∨•", "•|", "", &["x•A", "x•B"], ""), ("∨°", "°|", "", &["x°A x°B"], ""),
    ("⊃•", "•->", "", &["x°A", "x•B"], ""), ("⊃°", "°->", "", &["x≤y y•A y°B"], "y"),
    ("¬•", "•~", "", &["x°A"], ""),
    ("□•", "•[]", "xRy", &["y•A"], ""), ("□°", "°[]", "", &["x≤y yRz z°A"], "yz"),
    ("◇•", "•<>", "", &["xRy y•A"], "y"), ("◇°", "°<>", "xRy", &["y°A"], ""),
    ("4•", "•[]", "xRy", &["y•F"], ""), ("4°", "°<>", "xRy", &["y°F"], ""),
    ("d", "", "", &["xRy"], "y"), ("cut", "any", "", &["x°F", "x•F"], ""),
    ("cont•", "•", "", &[""], ""), ("cont°", "°", "", &[""], ""), ("mon•", "•", "x≤y", &["y•F"], ""),
    ("≤rf", "", "", &["x≤x"], ""), ("Rrf", "", "", &["xRx"], ""), ("Rsym", "", "xRy", &["yRx"], ""),
    ("Rtr", "", "xRy yRz", &["xRz"], ""), ("Reuc", "", "xRy xRz", &["yRz"], ""),
    ("F₁", "", "xRy y≤z", &["x≤u uRz"], "u"), ("F₂", "", "xRy x≤z", &["y≤u zRu"], "u"),
];

/// Those that differ in a classical logic.
const CLASSICAL: &[Schema] =
    &[("⊃°", "°->", "", &["x•A x°B"], ""), ("□°", "°[]", "", &["xRy y°A"], "y")];

pub struct Calculus<'f> {
    pub figure: &'f Figure,
    pub logic: Logic,
    pub is_plain: bool,
}

/// The name of a rule with • and ° for the sides, and without a star, an index or labels.
pub fn plain_name(rule: &str) -> String {
    let name = rule.split([' ', '⋆']).next().unwrap();
    match (name.strip_suffix('L'), name.strip_suffix('R')) {
        (Some(stem), _) => format!("{stem}•"),
        (_, Some(stem)) => format!("{stem}°"),
        _ if name.starts_with("ax") => "ax".into(),
        _ if name.starts_with('Π') => "Π".into(),
        _ => name.into(),
    }
}

impl Calculus<'_> {
    pub fn is_instance(&self, node: &Node) -> bool {
        let Self { figure, logic, .. } = *self;
        let conclusion = figure.sequent(node);
        let premises: Vec<Sequent> =
            node.premises.iter().map(|name| figure.sequent(&figure.nodes[name])).collect();
        let name = plain_name(&node.rule).replace("¬°", "⊃°");
        match (name.as_str(), &premises[..]) {
            ("Π", []) => conclusion == figure.sequent(figure.root_of(&node.rule)),
            ("Lemma", []) => self.is_citation(&node.rule, conclusion),
            ("ax", [premise]) => self.is_axiom(&node.rule, &(premise - &conclusion)),
            // A double line takes a whole conjunction or disjunction apart.
            ("∧•", [premise]) if !node.rule.contains(',') => {
                premise.is_subset(&split(conclusion, '•', "&"))
            }
            ("∨°", [premise]) if !node.rule.contains(',') => {
                premise.is_subset(&split(conclusion, '°', "|"))
            }
            // Any other one hides its lines, which a figure without a width has.
            (_, [_]) if node.is_double => true,
            ("⊃°" | "□K" | "◇K", [premise]) if logic.is_constructive() => {
                let with_4 = logic.has_4() && node.rule.ends_with("(4)");
                let layers = self.new_layers(&name, with_4, &conclusion);
                layers.iter().any(|layer| premise.is_subset(layer))
            }
            _ => {
                let own = if logic.is_classical() { CLASSICAL } else { &[] };
                let schema = own.iter().chain(RULES).find(|schema| schema.0 == name);
                let is_starred = node.rule.contains('⋆');
                schema.is_some_and(|schema| self.fits(schema, is_starred, &conclusion, &premises))
            }
        }
    }

    /// But for the plain calculus, R is read up to the logic's closure.
    fn closed(&self, mut sequent: Sequent, all: &BTreeSet<String>) -> Sequent {
        let logic = self.logic;
        if self.is_plain && !logic.is_constructive() {
            return sequent;
        }
        sequent.extend(all.iter().filter(|_| logic.has_t()).map(|x| (x.clone(), 'R', x.clone())));
        loop {
            let edges: Vec<Item> = sequent.iter().filter(|it| it.1 == 'R').cloned().collect();
            let before = sequent.len();
            for ((x, _, y), (u, _, v)) in
                edges.iter().flat_map(|a| edges.iter().map(move |b| (a, b)))
            {
                let found = [
                    (logic.has_b(), y, x),
                    (logic.has_4() && y == u, x, v),
                    (logic.has_5() && x == u, y, v),
                ];
                let found = found.into_iter().filter(|it| it.0);
                sequent.extend(found.map(|(_, from, to)| (from.clone(), 'R', to.clone())));
            }
            if sequent.len() == before {
                return sequent;
            }
        }
    }

    fn is_citation(&self, rule: &str, conclusion: Sequent) -> bool {
        let (lemma, images) = rule.split_once(" at ").unwrap_or((rule, ONLY_LABEL));
        let cited = self.figure.sequent(self.figure.root_of(lemma));
        let mut own = Vec::from_iter(labels(&cited));
        own.sort_by_key(|label| "xyzuvwst".find(label.as_str()));
        let map: BTreeMap<String, &str> = own.into_iter().zip(images.split(", ")).collect();
        let held = self.closed(conclusion, &images.split(", ").map(Into::into).collect());
        cited.iter().all(|item| held.contains(&renamed(item, |label| map[label].into())))
    }

    fn is_axiom(&self, rule: &str, gained: &Sequent) -> bool {
        let (kind, text) = self.figure.legend[rule].split_once(' ').unwrap();
        let axiom = self.figure.formula(text);
        let is_given = |(_, side, formula): &Item| match kind {
            "scheme" => *side == '•' && matches(&axiom, formula, &mut BTreeMap::new()),
            _ => *side == '•' && axiom == *formula,
        };
        gained.len() <= 1 && gained.iter().all(is_given)
    }

    /// The premises that a constructive rule which forgets formulas can have.
    fn new_layers(&self, rule: &str, with_4: bool, conclusion: &Sequent) -> Vec<Sequent> {
        let logic = self.logic;
        let at = |side: char, formula: &str| (ONLY_LABEL.to_owned(), side, formula.to_owned());
        let all = |side: char, sign: &'static str| {
            let formulas = conclusion.iter().filter(move |it| it.1 == side).map(|it| &it.2);
            formulas.filter(move |formula| parts(formula).0 == sign)
        };
        let body = |side: char, formula: &str| at(side, &parts(formula).1);
        let mut kept: Sequent = all('•', "[]").map(|formula| body('•', formula)).collect();
        kept.extend(all('•', "[]").filter(|_| with_4).map(|formula| at('•', formula)));
        let gains: Vec<Vec<Item>> = match rule {
            "⊃°" => {
                kept = conclusion.iter().filter(|it| it.1 == '•').cloned().collect();
                all('°', "->").map(|it| vec![body('•', it), at('°', &parts(it).2)]).collect()
            }
            "□K" => all('°', "[]").map(|formula| vec![body('°', formula)]).collect(),
            _ => {
                let mut lefts: Vec<_> = all('•', "<>").map(|it| vec![body('•', it)]).collect();
                lefts.extend(logic.has_d().then(Vec::new));
                let right = |it: &String| {
                    [body('°', it)].into_iter().chain(with_4.then(|| at('°', it))).collect()
                };
                let mut rights: Vec<Vec<Item>> = all('°', "<>").map(right).collect();
                rights.extend((!logic.has_fallible_world()).then(Vec::new));
                lefts
                    .iter()
                    .flat_map(|a| rights.iter().map(move |b| [&a[..], b].concat()))
                    .collect()
            }
        };
        gains.into_iter().map(|gain| kept.iter().cloned().chain(gain).collect()).collect()
    }

    fn fits(
        &self,
        schema: &Schema,
        is_starred: bool,
        conclusion: &Sequent,
        premises: &[Sequent],
    ) -> bool {
        let &(_, shape, rest, gains, fresh) = schema;
        let is_lift = is_starred && gains.iter().any(|it| it.contains('≤'));
        let everything: Sequent = premises.iter().flatten().chain(conclusion).cloned().collect();
        let (old, mut all) = (labels(conclusion), labels(&everything));
        all.extend(["fresh", "unused"].map(Into::into));
        let held = self.closed(conclusion.clone(), &all);
        // A lift copies edges and left formulas, to new labels with the same letters.
        let is_copy = |item: &Item| {
            let is_original = |other: &Item| renamed(other, stem) == renamed(item, stem);
            item.1 != '°' && !old.contains(&item.0) && conclusion.iter().any(is_original)
        };
        let is_kept = |item: &Item| conclusion.contains(item) || (is_lift && is_copy(item));

        let has_shape = |(_, side, formula): &&Item| {
            let connective = shape.strip_prefix(*side);
            let has =
                |sign: &str| sign.is_empty() || sign == parts(formula).0 || sign == &formula[..1];
            shape == "any" || connective.is_some_and(has)
        };
        let source = if shape == "any" { &everything } else { conclusion };
        let mut principals: Vec<(&String, &str)> =
            source.iter().filter(has_shape).map(|it| (&it.0, it.2.as_str())).collect();
        principals.extend(all.iter().filter(|_| matches!(shape, "" | "any")).map(|x| (x, "")));
        let others = "yzu".matches(|it| rest.contains(it) || gains.concat().contains(it)).count();
        let all = Vec::from_iter(&all);
        let fits = |(x, formula): (&String, &str), choice: usize| {
            let value = |name: char| match ("yzu".find(name), name) {
                (Some(digit), _) => all[choice / all.len().pow(digit as u32) % all.len()].clone(),
                (_, 'x') => x.clone(),
                (_, 'A') => parts(formula).1,
                (_, 'B') => parts(formula).2,
                _ => formula.into(),
            };
            let item = |text: &str| {
                let signs: Vec<char> = text.chars().collect();
                (value(signs[0]), signs[1], value(signs[2]))
            };
            let items = |text: &str| text.split_whitespace().map(item).collect::<Sequent>();
            let follows =
                |(premise, gain): (&Sequent, &&str)| premise.difference(&items(gain)).all(is_kept);
            fresh.chars().all(|name| !old.contains(&value(name)))
                && (!is_lift || [stem(x), "fresh".into()].contains(&stem(&value('y'))))
                && items(rest).is_subset(&held)
                && premises.iter().zip(gains).all(follows)
        };
        let choices = 0..all.len().pow(others as u32);
        premises.len() == gains.len()
            && principals.into_iter().any(|it| choices.clone().any(|choice| fits(it, choice)))
    }
}

/// With the parts of each formula on `side` that has this connective, and their parts.
fn split(mut sequent: Sequent, side: char, connective: &str) -> Sequent {
    let mut pending: Vec<Item> = sequent.iter().filter(|it| it.1 == side).cloned().collect();
    while let Some((label, _, formula)) = pending.pop() {
        let (sign, a, b) = parts(&formula);
        if sign == connective {
            pending.extend([a, b].map(|part| (label.clone(), side, part)));
        }
        sequent.insert((label, side, formula));
    }
    sequent
}

/// Whether `formula` is an instance of `scheme` that gives the atoms these `values`.
fn matches(scheme: &str, formula: &str, values: &mut BTreeMap<String, String>) -> bool {
    let ((sign, a, b), (other, c, d)) = (parts(scheme), parts(formula));
    match sign {
        _ if scheme.is_empty() => true,
        "atom" => values.entry(scheme.into()).or_insert(formula.into()) == formula,
        _ => sign == other && matches(&a, &c, values) && matches(&b, &d, values),
    }
}

fn labels(sequent: &Sequent) -> BTreeSet<String> {
    let ends =
        |(x, sign, y): &Item| [Some(x.clone()), matches!(sign, 'R' | '≤').then(|| y.clone())];
    sequent.iter().flat_map(ends).flatten().collect()
}

fn renamed((x, sign, y): &Item, name: impl Fn(&str) -> String) -> Item {
    (name(x), *sign, if *sign == 'R' { name(y) } else { y.clone() })
}

/// A label without its primes.
fn stem(label: &str) -> String {
    label.split(['′', '″', '‴', '⁽']).next().unwrap().into()
}

//! Reads each drawn inference back from its DOT figure, and finds it an instance of its rule.

mod common;
use common::{corpus, decide_in, named};
use is4::{Format, Logic, Style, Verdict};
use is4_check::{Evidence, FormulaId, Label, Proof, Rule, Step};
use std::collections::{BTreeMap, BTreeSet};

/// A label, a sign, and a label or the canonical text of a formula. • and ° are the two sides.
type Item = (String, char, String);
type Sequent = BTreeSet<Item>;

/// The name, the principal formula, the rest of the conclusion, what each premise gains, and the
/// labels that must be fresh. F is the principal formula, at x, and A and B are its parts.
type Schema = (&'static str, &'static str, &'static str, &'static [&'static str], &'static str);

#[rustfmt::skip]
const RULES: &[Schema] = &[
    ("id", "•atom", "x°F", &[], ""), ("⊥•", "•false", "", &[], ""),
    ("∧•", "•&", "", &["x•A x•B"], ""), ("∧°", "°&", "", &["x°A", "x°B"], ""),
    ("∨•", "•|", "", &["x•A", "x•B"], ""), ("∨°", "°|", "", &["x°A x°B"], ""),
    ("⊃•", "•->", "", &["x°A", "x•B"], ""), ("⊃°", "°->", "", &["x≤y y•A y°B"], "y"),
    ("□•", "•[]", "xRy", &["y•A"], ""), ("□°", "°[]", "", &["x≤y yRz z°A"], "yz"),
    ("◇•", "•<>", "", &["xRy y•A"], "y"), ("◇°", "°<>", "xRy", &["y°A"], ""),
    ("4•", "•[]", "xRy", &["y•F"], ""), ("4°", "°<>", "xRy", &["y°F"], ""),
    ("d", "", "", &["xRy"], "y"), ("cut", "any", "", &["x°F", "x•F"], ""),
    ("cont•", "•", "", &[""], ""), ("cont°", "°", "", &[""], ""), ("mon•", "•", "x≤y", &["y•F"], ""),
    ("≤rf", "", "", &["x≤x"], ""), ("Rrf", "", "", &["xRx"], ""), ("Rsym", "", "xRy", &["yRx"], ""),
    ("Rtr", "", "xRy yRz", &["xRz"], ""), ("Reuc", "", "xRy xRz", &["yRz"], ""),
    ("F₁", "", "xRy y≤z", &["x≤u uRz"], "u"), ("F₂", "", "xRy x≤z", &["y≤u zRu"], "u"),
];

/// The connective of a canonical text, and its arguments.
fn parts(formula: &str) -> (&str, String, String) {
    match split(formula) {
        ("<->", a, b) => ("&", format!("({a} -> {b})"), format!("({b} -> {a})")),
        (sign, a, b) => (sign, a.into(), b.into()),
    }
}

fn split(formula: &str) -> (&str, &str, &str) {
    if let Some(negated) = formula.strip_prefix('~') {
        return ("->", negated, "false");
    }
    if formula.starts_with(['[', '<']) {
        return (&formula[..2], &formula[2..], "");
    }
    let mut depth = 0;
    for (at, c) in formula.char_indices() {
        depth += i32::from(c == '(') - i32::from(c == ')');
        if depth == 1 && c == ' ' {
            let (sign, second) = formula[at + 1..formula.len() - 1].split_once(' ').unwrap();
            return (sign, &formula[1..at], second);
        }
    }
    (if formula == "false" { "false" } else { "atom" }, "", "")
}

struct Figure {
    logic: Logic,
    is_plain: bool,
    /// The lines of each box, and its premises.
    nodes: BTreeMap<String, (Vec<String>, Vec<String>)>,
    /// The first box of each part that has a title.
    parts: BTreeMap<String, String>,
    legend: BTreeMap<String, String>,
}

impl Figure {
    fn read(source: &str, logic: Logic, is_plain: bool) -> Self {
        let (nodes, parts, legend) = Default::default();
        let (mut figure, mut title) = (Self { logic, is_plain, nodes, parts, legend }, None);
        for line in source.lines().map(str::trim) {
            let label = line.split_once("label=\"").map(|it| it.1.split_once('"').unwrap().0);
            let mut names = line.split(|c: char| !c.is_alphanumeric()).filter(|it| !it.is_empty());
            match (names.next().unwrap_or_default(), label) {
                ("graph", Some(legend)) => figure.read_legend(legend),
                ("label", _) => title = label,
                (name, Some(text)) => {
                    figure.nodes.insert(
                        name.into(),
                        (text.split(r"\n").map(Into::into).collect(), Vec::new()),
                    );
                    figure.parts.extend(title.take().map(|title| (title.into(), name.into())));
                }
                (name, _) if line.contains("->") && name.starts_with('s') => {
                    figure.nodes.get_mut(name).unwrap().1.extend(names.next().map(Into::into))
                }
                _ => {}
            }
        }
        figure
    }

    fn read_legend(&mut self, legend: &str) {
        let mut name = "";
        for line in
            legend.split(r"\l").filter(|line| !line.is_empty() && !line.starts_with("A derivation"))
        {
            let text;
            (name, text) = line.split_once(" =").unwrap_or((name, line));
            *self.legend.entry(name.into()).or_default() += &format!(" {text}");
        }
    }

    fn formula(&self, text: &str) -> String {
        let mut text = text.to_owned();
        while let Some((name, meaning)) = self.legend.iter().rfind(|it| text.contains(it.0)) {
            text = text.replace(name, &format!("({meaning})"));
        }
        is4::parse(&text).unwrap().to_string()
    }

    fn side(&self, text: &str, mark: char) -> Vec<Item> {
        let item = |text: &str| match (text.split_once(':'), text.split_once(['R', '≤'])) {
            (Some((label, formula)), _) => vec![(label.into(), mark, self.formula(formula))],
            (_, Some((x, y))) => {
                vec![(x.into(), if text.contains('R') { 'R' } else { '≤' }, y.into())]
            }
            _ => self.side(&self.legend[text], mark),
        };
        text.split(',').map(str::trim).filter(|it| !it.is_empty()).flat_map(item).collect()
    }

    fn sequent(&self, node: &str) -> Sequent {
        let lines = &self.nodes[node].0;
        let Some((left, right)) =
            lines[1..].join(" ").split_once('⟹').map(|it| (it.0.to_owned(), it.1.to_owned()))
        else {
            return self.sequent(&self.parts[&lines[0]]);
        };
        self.side(&left, '•').into_iter().chain(self.side(&right, '°')).collect()
    }

    /// In the starred calculus, R is read up to the logic's closure.
    fn closed(&self, mut sequent: Sequent, all: &BTreeSet<String>) -> Sequent {
        let logic = self.logic;
        sequent.extend(
            all.iter()
                .filter(|_| logic.has_t() && !self.is_plain)
                .map(|x| (x.clone(), 'R', x.clone())),
        );
        loop {
            let edges: Vec<Item> =
                sequent.iter().filter(|it| it.1 == 'R' && !self.is_plain).cloned().collect();
            let before = sequent.len();
            for ((x, _, y), (u, _, v)) in
                edges.iter().flat_map(|a| edges.iter().map(move |b| (a, b)))
            {
                let found = [
                    (logic.has_b(), y, x),
                    (logic.has_4() && y == u, x, v),
                    (logic.has_5() && x == u, y, v),
                ];
                sequent.extend(
                    found.into_iter().filter(|it| it.0).map(|it| (it.1.clone(), 'R', it.2.clone())),
                );
            }
            if sequent.len() == before {
                return sequent;
            }
        }
    }

    fn is_instance(&self, node: &str) -> bool {
        let (rule, conclusion) = (&self.nodes[node].0[0], self.sequent(node));
        let premises: Vec<Sequent> = self.nodes[node].1.iter().map(|it| self.sequent(it)).collect();
        if let Some((lemma, images)) = rule.split_once(" at ") {
            let (cited, images) = (self.sequent(&self.parts[lemma]), images.split(','));
            let mut own = Vec::from_iter(labels(&cited));
            own.sort_by_key(|label| "xyzuvwst".find(label.as_str()));
            let map: BTreeMap<String, &str> = own.into_iter().zip(images.clone()).collect();
            let held = self.closed(conclusion, &images.map(Into::into).collect());
            return renamed(&cited, |label| map[label].into()).is_subset(&held);
        }
        let &(_, shape, rest, gains, fresh) =
            RULES.iter().find(|it| it.0 == rule.trim_end_matches('⋆')).unwrap();
        let is_lift = rule.ends_with('⋆') && gains.iter().any(|it| it.contains('≤'));
        let kept = if is_lift { lifted(&conclusion) } else { conclusion.clone() };
        let everything: Sequent = premises.iter().flatten().chain(&conclusion).cloned().collect();
        let (old, mut all) = (labels(&conclusion), labels(&everything));
        all.extend(old.iter().filter(|_| is_lift).map(|label| primed(label)));
        all.extend(["fresh", "unused"].map(Into::into));
        let held = self.closed(conclusion.clone(), &all);
        let has_shape = |(_, side, formula): &&Item| {
            let connective = shape.strip_prefix(*side);
            shape == "any" || connective.is_some_and(|it| it.is_empty() || it == parts(formula).0)
        };
        let source = if shape == "any" { &everything } else { &conclusion };
        let mut principals: Vec<(&String, &str)> =
            source.iter().filter(has_shape).map(|it| (&it.0, it.2.as_str())).collect();
        principals.extend(all.iter().filter(|_| shape.is_empty()).map(|x| (x, "")));
        let others =
            "yzu".matches(|name| rest.contains(name) || gains.concat().contains(name)).count();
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
                |(premise, gain): (&Sequent, &&str)| premise.is_subset(&(&kept | &items(gain)));
            fresh.chars().all(|name| !old.contains(&value(name)))
                && (!is_lift || value('y') == primed(x))
                && items(rest).is_subset(&held)
                && premises.iter().zip(gains).all(follows)
        };
        let choices = 0..all.len().pow(others as u32);
        premises.len() == gains.len()
            && principals.into_iter().any(|it| choices.clone().any(|choice| fits(it, choice)))
    }
}

fn labels(sequent: &Sequent) -> BTreeSet<String> {
    let ends =
        |(x, sign, y): &Item| [Some(x.clone()), matches!(sign, 'R' | '≤').then(|| y.clone())];
    sequent.iter().flat_map(ends).flatten().collect()
}

fn renamed(sequent: &Sequent, name: impl Fn(&str) -> String) -> Sequent {
    let item =
        |(x, sign, y): &Item| (name(x), *sign, if *sign == 'R' { name(y) } else { y.clone() });
    sequent.iter().map(item).collect()
}

fn primed(label: &str) -> String {
    let raised = |digit: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize - '0' as usize).unwrap();
    let numbers = (4..40)
        .map(|count| format!("⁽{}⁾", count.to_string().chars().map(raised).collect::<String>()));
    let marks: Vec<String> = ["′", "″", "‴"].map(Into::into).into_iter().chain(numbers).collect();
    let next =
        marks.windows(2).find_map(|it| Some(format!("{}{}", label.strip_suffix(&it[0])?, it[1])));
    next.unwrap_or(format!("{label}′"))
}

/// With a copy of each label, its edges and its left formulas.
fn lifted(sequent: &Sequent) -> Sequent {
    sequent | &renamed(&sequent.iter().filter(|it| it.1 != '°').cloned().collect(), primed)
}

fn source(formula: &is4::Formula, logic: Logic, is_plain: bool) -> Option<String> {
    let (decision, mut style) = (decide_in(formula, logic), Style::default());
    style.plain_calculus = is_plain;
    let drawn = || is4::render(&decision.certificate, Format::Dot, &style).unwrap();
    (decision.verdict == Verdict::Valid).then(|| String::from_utf8(drawn()).unwrap())
}

/// A derivation in the plain calculus that takes each formula apart twice, as no engine would.
fn repetitive() -> String {
    let mut certificate = decide_in(&is4::parse("a & b -> a").unwrap(), Logic::IS4).certificate;
    let step = |(rule, at, formula)| Step::Rule {
        rule,
        at: Label(at),
        formula: FormulaId(formula),
        to: Label(at),
    };
    let steps = [
        (Rule::ImpR, 0, 3),
        (Rule::ImpR, 0, 3),
        (Rule::AndL, 2, 2),
        (Rule::AndL, 2, 2),
        (Rule::Id, 2, 0),
    ];
    certificate.evidence =
        Evidence::Proof(Proof { lemmas: Vec::new(), steps: steps.map(step).into() });
    let mut style = Style::default();
    style.plain_calculus = true;
    String::from_utf8(is4::render(&certificate, Format::Dot, &style).unwrap()).unwrap()
}

/// The rules that are drawn, and the lines that are no instance of theirs.
fn examine(figure: &Figure) -> (BTreeSet<String>, Vec<&[String]>) {
    let inferences = || figure.nodes.iter().filter(|(_, (lines, _))| lines.len() > 1);
    let rules =
        inferences().map(|(_, (lines, _))| lines[0].split([' ', '⋆']).next().unwrap().into());
    (
        rules.collect(),
        inferences().filter(|it| !figure.is_instance(it.0)).map(|it| &it.1.0[..]).collect(),
    )
}

#[test]
fn each_drawn_inference_is_an_instance_of_its_rule() {
    let wide =
        "[](<>~~a & <>~~b) & [](c | d) & <>(e & f) -> ~~<>(a & (c | d) & <>(b & <>a)) & <>(f & e)";
    let larger = ["split_valid_6", "triangle_valid_3"].map(|name| named("families", name));
    let formulas = corpus("classics").into_iter().map(|it| it.formula).chain(larger);
    let (mut seen, mut names) = (BTreeSet::new(), String::new());
    for formula in
        formulas.chain([wide, "<>[]p -> [][][]p", "[][]p -> <>p"].map(|it| is4::parse(it).unwrap()))
    {
        for logic in
            [Logic::IS4, Logic::ID, Logic::IKB, Logic::IK4, Logic::ID5, Logic::IKB5, Logic::IS5]
        {
            for is_plain in [false, true] {
                let Some(source) = source(&formula, logic, is_plain) else { continue };
                let figure = Figure::read(&source, logic, is_plain);
                let (rules, wrong) = examine(&figure);
                assert!(wrong.is_empty(), "{formula} in {logic}: {wrong:?}\n{source}");
                seen.extend(rules);
                names.extend(figure.legend.keys().chain(figure.parts.keys()).cloned());
            }
        }
    }
    let figure = Figure::read(&repetitive(), Logic::IS4, true);
    let (rules, wrong) = examine(&figure);
    assert!(wrong.is_empty(), "{wrong:?}");
    seen.extend(rules);
    let missing: Vec<_> = RULES.iter().map(|it| it.0).filter(|it| !seen.contains(*it)).collect();
    assert_eq!(missing, [""; 0]);
    assert!(["Γ", "ℱ", "Π", "Lemma"].iter().all(|it| names.contains(it)), "{names}");
}

#[test]
fn a_line_that_lacks_what_its_rule_needs_is_found() {
    let source =
        source(&is4::parse("[](p -> q) -> <>p -> <>q").unwrap(), Logic::IK, false).unwrap();
    for (right, wrong) in [("x″Ry, ", ""), ("y:p", "y:q"), ("x′:", "x″:")] {
        let figure = Figure::read(&source.replacen(right, wrong, 1), Logic::IK, false);
        assert!(!examine(&figure).1.is_empty(), "{right}");
    }
}

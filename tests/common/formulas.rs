//! Formulas as plain trees, with generators, and with a semantics of their own to test against.

use fastrand::Rng;
use is4::Logic;
use std::fmt;
use std::rc::Rc;

#[derive(Clone, PartialEq)]
pub enum Tree {
    Leaf(&'static str),
    Prefix(&'static str, Rc<Tree>),
    Infix(Rc<Tree>, &'static str, Rc<Tree>),
}

impl fmt::Display for Tree {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Leaf(name) => write!(out, "{name}"),
            Self::Prefix(sign, a) => write!(out, "{sign}{a}"),
            Self::Infix(a, sign, b) => write!(out, "({a} {sign} {b})"),
        }
    }
}

pub const LEAVES: [&str; 7] = ["a", "b", "c", "a", "b", "c", "false"];
const PREFIXES: [&str; 3] = ["~", "[]", "<>"];

pub fn random_over(
    random: &mut Rng,
    symbols: usize,
    leaves: &[&'static str],
    infixes: &[&'static str],
) -> Tree {
    if symbols <= 1 {
        return Tree::Leaf(random.choice(leaves).unwrap());
    }
    if symbols == 2 || random.f32() < 0.4 {
        return Tree::Prefix(
            random.choice(PREFIXES).unwrap(),
            random_over(random, symbols - 1, leaves, infixes).into(),
        );
    }
    let left = random.usize(1..symbols - 1);
    let [a, b] =
        [left, symbols - 1 - left].map(|size| random_over(random, size, leaves, infixes).into());
    Tree::Infix(a, random.choice(infixes).unwrap(), b)
}

pub fn random_formula(random: &mut Rng, most_symbols: usize) -> Tree {
    let symbols = random.usize(1..=most_symbols);
    random_over(random, symbols, &LEAVES, &["&", "|", "->", "->"])
}

/// Every formula over a, b and false, up to a number of symbols.
pub fn all_formulas(most_symbols: usize) -> Vec<Rc<Tree>> {
    let mut by_size: Vec<Vec<Rc<Tree>>> =
        vec![Vec::new(), ["a", "b", "false"].map(|name| Tree::Leaf(name).into()).into()];
    for size in 2..=most_symbols {
        let mut all = Vec::new();
        for a in &by_size[size - 1] {
            all.extend(PREFIXES.map(|sign| Rc::new(Tree::Prefix(sign, a.clone()))));
        }
        for (left, a) in (1..size - 1).flat_map(|left| by_size[left].iter().map(move |a| (left, a)))
        {
            for b in &by_size[size - 1 - left] {
                all.extend(
                    ["&", "|", "->"].map(|sign| Rc::new(Tree::Infix(a.clone(), sign, b.clone()))),
                );
            }
        }
        by_size.push(all);
    }
    by_size.concat()
}

/// A birelational model. Sets of worlds are bits.
pub struct Model {
    r: Vec<u8>,
    le: Vec<u8>,
    atoms: [u8; 3],
    fallible: u8,
}

fn image(relation: &[u8], set: u8) -> u8 {
    relation
        .iter()
        .enumerate()
        .filter(|(x, _)| set >> x & 1 == 1)
        .fold(0, |all, (_, row)| all | row)
}

/// A relation that is as `logic` asks of R.
fn relation(random: &mut Rng, size: usize, logic: Logic) -> Vec<u8> {
    let mut rows: Vec<u8> =
        (0..size).map(|_| random.u8(..1 << size) & random.u8(..) & random.u8(..)).collect();
    for (x, row) in rows.iter_mut().enumerate() {
        *row |= u8::from(logic.has_t()) << x
            | u8::from(logic.has_d() && *row == 0) << random.usize(..size);
    }
    for (x, y) in (0..size.pow(4)).map(|turn| (turn / size % size, turn % size)) {
        if rows[x] >> y & 1 == 1 {
            rows[y] |= u8::from(logic.has_b()) << x | (u8::from(logic.has_5()) * rows[x]);
            rows[x] |= u8::from(logic.has_4()) * rows[y];
        }
    }
    rows
}

impl Model {
    pub fn random(random: &mut Rng, logic: Logic) -> Self {
        let size = random.usize(1..=5);
        loop {
            let mut r = relation(random, size, logic);
            let mut le = relation(random, size, Logic::IS4);
            if logic.is_classical() {
                le = (0..size).map(|x| 1 << x).collect();
            }
            let last = size - 1;
            let fallible = u8::from(logic.has_fallible_world() && random.bool()) << last;
            if fallible != 0 {
                (r[last], le[last]) = (fallible, fallible);
            }
            let pairs = |relation: &[u8]| {
                (0..size)
                    .flat_map(|x| (0..size).map(move |y| (x, y)))
                    .filter(|&(x, y)| relation[x] >> y & 1 == 1)
                    .collect::<Vec<_>>()
            };
            let f1 = (0..size).all(|x| image(&le, r[x]) & !image(&r, le[x]) == 0);
            let f2 = pairs(&r)
                .iter()
                .all(|&(x, y)| pairs(&le).iter().all(|&(from, z)| from != x || r[z] & le[y] != 0));
            let needs_f1 = !logic.is_constructive() || logic.has_4();
            if (f1 || !needs_f1) && (f2 || logic.is_constructive()) {
                return Self {
                    atoms: [(); 3].map(|()| image(&le, random.u8(..) & random.u8(..)) | fallible),
                    fallible,
                    r,
                    le,
                };
            }
        }
    }

    fn worlds(&self, test: impl Fn(usize) -> bool) -> u8 {
        (0..self.r.len()).filter(|&x| test(x)).fold(0, |set, x| set | 1 << x)
    }

    pub fn forcing(&self, formula: &Tree) -> u8 {
        let implies = |a: u8, b: u8| self.worlds(|x| self.le[x] & a & !b == 0);
        match formula {
            Tree::Leaf(name) => ["a", "b", "c"]
                .iter()
                .position(|atom| atom == name)
                .map_or(self.fallible, |atom| self.atoms[atom]),
            Tree::Prefix(sign, a) => match (*sign, self.forcing(a)) {
                ("~", a) => implies(a, self.fallible),
                ("[]", a) => self.worlds(|x| image(&self.r, self.le[x]) & !a == 0),
                (_, a) => implies(u8::MAX, self.worlds(|x| self.r[x] & a != 0)),
            },
            Tree::Infix(a, sign, b) => match (self.forcing(a), *sign, self.forcing(b)) {
                (a, "&", b) => a & b,
                (a, "|", b) => a | b,
                (a, _, b) => implies(a, b),
            },
        }
    }

    /// The model as a person writes one.
    pub fn text(&self) -> String {
        let members = |set: u8| (0..self.r.len()).filter(move |x| set >> x & 1 == 1);
        let mut text = String::new();
        for x in 0..self.r.len() {
            let mark = if self.fallible >> x & 1 == 1 { " (fallible)" } else { "" };
            let atoms =
                (0..3).filter(|&atom| self.atoms[atom] >> x & 1 == 1).map(|atom| LEAVES[atom]);
            text += &format!("x{x}{mark}: {}\n", atoms.collect::<Vec<_>>().join(", "));
        }
        for x in 0..self.r.len() {
            text.extend(members(self.r[x]).map(|y| format!("x{x} R x{y}\n")));
            text.extend(members(self.le[x]).map(|y| format!("x{x} <= x{y}\n")));
        }
        text
    }

    pub fn refutes(&self, formula: &Tree) -> bool {
        self.forcing(formula) != self.worlds(|_| true)
    }
}

//! Prints a formula in each notation, without recursion.

use super::{Node, Table};
use is4_check::FormulaId;

/// A way to write formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// The text of a certificate's statement: ASCII, with every bracket.
    Canonical,
    /// ASCII, with few brackets.
    Ascii,
    /// The paper's symbols, with few brackets.
    Unicode,
    /// LaTeX for math mode. It needs the package `amssymb`.
    Latex,
    /// A TPTP problem: `fof`, or `qmf` if the formula has a modality.
    Tptp,
    /// As in an exported Coq theorem. This one does not read back.
    Coq,
}

/// The Greek letters that can name an atom: the ASCII name, the letter, and its LaTeX command.
/// The first entry of a name is the one that is printed.
#[rustfmt::skip]
pub const GREEK: [(&str, char, &str); 41] = [
    ("alpha", 'α', "alpha"), ("beta", 'β', "beta"), ("gamma", 'γ', "gamma"), ("delta", 'δ', "delta"),
    ("epsilon", 'ε', "varepsilon"), ("epsilon", 'ϵ', "epsilon"), ("zeta", 'ζ', "zeta"), ("eta", 'η', "eta"),
    ("theta", 'θ', "theta"), ("theta", 'ϑ', "vartheta"), ("iota", 'ι', "iota"), ("kappa", 'κ', "kappa"),
    ("lambda", 'λ', "lambda"), ("mu", 'μ', "mu"), ("nu", 'ν', "nu"), ("xi", 'ξ', "xi"), ("omicron", 'ο', ""),
    ("pi", 'π', "pi"), ("pi", 'ϖ', "varpi"), ("rho", 'ρ', "rho"), ("rho", 'ϱ', "varrho"),
    ("sigma", 'σ', "sigma"), ("sigma", 'ς', "varsigma"), ("tau", 'τ', "tau"), ("upsilon", 'υ', "upsilon"),
    ("phi", 'φ', "varphi"), ("phi", 'ϕ', "phi"), ("chi", 'χ', "chi"), ("psi", 'ψ', "psi"), ("omega", 'ω', "omega"),
    ("Gamma", 'Γ', "Gamma"), ("Delta", 'Δ', "Delta"), ("Theta", 'Θ', "Theta"), ("Lambda", 'Λ', "Lambda"),
    ("Xi", 'Ξ', "Xi"), ("Pi", 'Π', "Pi"), ("Sigma", 'Σ', "Sigma"), ("Upsilon", 'Υ', "Upsilon"),
    ("Phi", 'Φ', "Phi"), ("Psi", 'Ψ', "Psi"), ("Omega", 'Ω', "Omega"),
];

/// Falsum, verum, not, box, diamond, and, or, implies, iff.
type Signs = [&'static str; 9];

fn signs(notation: Notation) -> Signs {
    match notation {
        Notation::Canonical => ["false", "~false", "~", "[]", "<>", " & ", " | ", " -> ", " <-> "],
        Notation::Ascii => ["false", "true", "~", "[]", "<>", " & ", " | ", " -> ", " <-> "],
        Notation::Unicode | Notation::Coq => ["⊥", "⊤", "¬", "□", "◇", " ∧ ", " ∨ ", " ⊃ ", " ↔ "],
        Notation::Tptp => {
            ["$false", "$true", "~ ", "#box : ", "#dia : ", " & ", " | ", " => ", " <=> "]
        }
        Notation::Latex => [
            r"\bot",
            r"\top",
            r"\neg ",
            r"\Box ",
            r"\Diamond ",
            r" \land ",
            r" \lor ",
            r" \supset ",
            r" \leftrightarrow ",
        ],
    }
}

/// The binary connectives, from loosest to tightest. `Prefix` is tighter than all of them.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Iff,
    Imp,
    Or,
    And,
    Prefix,
}

enum Piece {
    Text(&'static str),
    /// A formula, and the loosest connective that it may show without brackets.
    Formula(FormulaId, Level),
}

impl Table {
    pub fn text(&self, id: FormulaId, notation: Notation) -> String {
        self.text_within(id, notation, usize::MAX).unwrap_or_default()
    }

    /// The text, or `None` if it has more than `most` characters.
    pub fn text_within(&self, id: FormulaId, notation: Notation, most: usize) -> Option<String> {
        let (mut text, mut length) = (String::new(), 0);
        let mut pending = vec![Piece::Formula(id, Level::Iff)];
        while let Some(piece) = pending.pop() {
            let start = text.len();
            match piece {
                Piece::Text(sign) => text.push_str(sign),
                Piece::Formula(id, _) if let Node::Atom(name) = self[id] => {
                    push_atom(&mut text, self.name(name), notation);
                }
                Piece::Formula(id, level) => self.push_pieces(&mut pending, id, level, notation),
            }
            length += text[start..].chars().count();
            if length > most {
                return None;
            }
        }
        Some(text)
    }

    /// The Unicode text if it is short, else a reference to the row of the table.
    pub fn brief(&self, id: FormulaId) -> String {
        self.text_within(id, Notation::Unicode, 72).unwrap_or_else(|| format!("⟨formula {id}⟩"))
    }

    /// `text`, which shows formula `id`, with the mark of its side: A• or (A ∧ B)°.
    pub fn signed(&self, text: String, id: FormulaId, left: bool) -> String {
        let infix = match self[id] {
            Node::Imp(_, b) => self[b] != Node::False,
            node => matches!(node, Node::And(..) | Node::Or(..)),
        };
        let mark = if left { '•' } else { '°' };
        if infix { format!("({text}){mark}") } else { format!("{text}{mark}") }
    }

    /// Pushes the pieces of a formula, last first.
    fn push_pieces(
        &self,
        pending: &mut Vec<Piece>,
        id: FormulaId,
        loosest: Level,
        notation: Notation,
    ) {
        use Piece::{Formula, Text};
        let [falsum, verum, not, boxed, diamond, and, or, imp, iff] = signs(notation);
        let mut prefix = |sign, a| pending.extend([Formula(a, Level::Prefix), Text(sign)]);
        // A chain groups to the left, but in Coq to the right.
        let sides = |left, right| match notation {
            Notation::Coq => (Level::Prefix, right),
            _ => (left, Level::Prefix),
        };
        // ∧ inside ∨ keeps its brackets: readers expect them.
        let (level, left, sign, right) = match self[id] {
            Node::False | Node::Atom(_) => return pending.push(Text(falsum)),
            Node::Box(a) => return prefix(boxed, a),
            Node::Dia(a) => return prefix(diamond, a),
            Node::Imp(a, b) if a == b && self[b] == Node::False => {
                return pending.push(Text(verum));
            }
            Node::Imp(a, b) if self[b] == Node::False => return prefix(not, a),
            Node::Imp(a, b) => (Level::Imp, Formula(a, Level::Or), imp, Formula(b, Level::Imp)),
            Node::Or(a, b) => {
                let chain = |part| {
                    if matches!(self[part], Node::Or(..)) { Level::Or } else { Level::Prefix }
                };
                let (left, right) = sides(chain(a), chain(b));
                (Level::Or, Formula(a, left), or, Formula(b, right))
            }
            Node::And(first, second) => match self[first] {
                Node::Imp(a, b) if self[second] == Node::Imp(b, a) => {
                    (Level::Iff, Formula(a, Level::Or), iff, Formula(b, Level::Or))
                }
                _ => {
                    let (left, right) = sides(Level::And, Level::And);
                    (Level::And, Formula(first, left), and, Formula(second, right))
                }
            },
        };
        if level < loosest || matches!(notation, Notation::Canonical | Notation::Tptp) {
            pending.extend([Text(")"), right, Text(sign), left, Text("(")]);
        } else {
            pending.extend([right, Text(sign), left]);
        }
    }
}

fn push_atom(text: &mut String, name: &str, notation: Notation) {
    match notation {
        Notation::Latex => text.push_str(&latex_atom(name)),
        Notation::Coq => text.extend(["\"", name, "\""]),
        Notation::Tptp if name.contains('\'') || name.starts_with(char::is_uppercase) => {
            text.push_str(&format!("'{}'", name.replace('\'', r"\'")));
        }
        _ => text.push_str(name),
    }
}

/// A name that is set as mathematics: one Latin or Greek letter, with perhaps an index and primes.
pub struct Letter<'n> {
    pub sign: char,
    command: Option<&'static str>,
    pub index: &'n str,
    pub primes: &'n str,
}

impl<'n> Letter<'n> {
    pub fn of(name: &'n str) -> Option<Self> {
        let (bare, primes) = name.split_at(name.trim_end_matches('\'').len());
        let (stem, index) = bare.split_once('_').unwrap_or((bare, ""));
        let greek = GREEK.iter().find(|(ascii, _, command)| *ascii == stem && !command.is_empty());
        let sign = greek.map(|it| it.1).or(stem.chars().next().filter(|_| stem.len() == 1))?;
        let is_plain = !bare.ends_with('_') && index.chars().all(|c| c.is_ascii_alphanumeric());
        is_plain.then_some(Self { sign, command: greek.map(|it| it.2), index, primes })
    }
}

/// Any name but a [`Letter`] is set as one word.
pub fn latex_atom(name: &str) -> String {
    let Some(Letter { sign, command, index, primes }) = Letter::of(name) else {
        return format!(r"\mathit{{{}}}", name.replace('_', r"\_"));
    };
    let letter = command.map_or(sign.into(), |command| format!(r"\{command}"));
    if index.is_empty() { letter + primes } else { format!("{letter}_{{{index}}}{primes}") }
}

//! What is asked: whether a logic, with some axioms of one's own, proves a goal.

use crate::budget::Budget;
use crate::formula::{Formula, Table};
use crate::syntax::{self, ParseError, Reading, Wanted};
use is4_check::{AxiomKind, Certificate, Logic, theory_name};

/// The schemes that have a name. Each is as `docs/logics.md` gives it.
const NAMED_SCHEMES: [(&str, &str); 8] = [
    ("k3", "<>(a | b) -> <>a | <>b"),
    ("k4", "(<>a -> []b) -> [](a -> b)"),
    ("k5", "~<>false"),
    ("d", "[]a -> <>a"),
    ("t", "([]a -> a) & (a -> <>a)"),
    ("b", "(a -> []<>a) & (<>[]a -> a)"),
    ("4", "([]a -> [][]a) & (<><>a -> <>a)"),
    ("5", "(<>a -> []<>a) & (<>[]a -> []a)"),
];

/// A formula that is assumed beside the logic's own axioms.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Axiom {
    /// Whether it stands for its instances too.
    pub kind: AxiomKind,
    /// The scheme or the premise.
    pub formula: Formula,
}

/// A lone atom was given as a scheme.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the lone atom `{0}` would prove everything as a scheme; the schemes with a name are {names}",
    names = NAMED_SCHEMES.map(|(name, _)| name).join(", "))]
pub struct AxiomError(String);

impl Axiom {
    /// A formula that stands for all its instances: each atom may be replaced by any formula.
    pub fn scheme(formula: Formula) -> Result<Self, AxiomError> {
        if formula.table.is_atom(formula.goal) {
            return Err(AxiomError(formula.to_string()));
        }
        Ok(Self { kind: AxiomKind::Scheme, formula })
    }

    /// The scheme `k3`, `k4`, `k5`, `d`, `t`, `b`, `4` or `5`, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        let (_, text) = NAMED_SCHEMES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name))?;
        let formula = syntax::parse(text).expect("the named schemes are formulas");
        Some(Self { kind: AxiomKind::Scheme, formula })
    }

    /// The name of the scheme that has this canonical text.
    pub(crate) fn name_of(statement: &str) -> Option<&'static str> {
        let has_it =
            |name: &&str| Self::named(name).is_some_and(|it| it.formula.to_string() == statement);
        NAMED_SCHEMES.into_iter().map(|(name, _)| name).find(has_it)
    }

    /// A formula that stands for itself, and holds at every world.
    pub fn premise(formula: Formula) -> Self {
        Self { kind: AxiomKind::Premise, formula }
    }

    /// Whether it has other instances than itself.
    pub(crate) fn has_instances(&self) -> bool {
        self.kind == AxiomKind::Scheme && self.formula.atoms().len() > 0
    }
}

/// Does the logic, with the axioms, prove the goal by modus ponens and necessitation?
///
/// With a scheme this is undecidable, so give [`Question::decide`] a time limit.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Question {
    /// The logic.
    pub logic: Logic,
    /// The schemes and premises, in the order in which a certificate lists them.
    pub axioms: Vec<Axiom>,
    /// The formula to prove.
    pub goal: Formula,
}

impl Question {
    /// A question without axioms.
    pub fn new(logic: Logic, goal: Formula) -> Self {
        Self { logic, axioms: Vec::new(), goal }
    }

    /// Reads what [`parse`](crate::parse) does. The global premises of a TPTP problem become premises
    /// of the question, so it keeps its meaning if [`Self::logic`] is changed.
    pub fn parse(text: &str, logic: Logic) -> Result<Self, ParseError> {
        let reading = Reading { logic: Wanted::Several, ..Reading::default() };
        let posed = reading.pose(text, &Budget::unlimited())?;
        let premises = posed.globals.into_iter().map(Axiom::premise);
        Ok(premises.fold(Self::new(logic, posed.formula), Self::with))
    }

    /// The question that a checked certificate answers.
    pub(crate) fn of(certificate: &Certificate) -> Self {
        let table = Table::from_rows(&certificate.formulas);
        let axiom =
            |it: &is4_check::Axiom| Axiom { kind: it.kind, formula: table.formula(it.formula) };
        let axioms = certificate.axioms.iter().map(axiom).collect();
        Self { logic: certificate.logic, axioms, goal: table.formula(certificate.goal) }
    }

    /// Adds an axiom, unless it is there already.
    #[must_use]
    pub fn with(mut self, axiom: Axiom) -> Self {
        if !self.axioms.contains(&axiom) {
            self.axioms.push(axiom);
        }
        self
    }

    /// The logic with the axioms, as in `IK + scheme (~~a -> a) + premise p`.
    pub fn theory(&self) -> String {
        theory_name(self.logic, self.axioms.iter().map(|axiom| (axiom.kind, &axiom.formula)))
    }
}

/// Like [`parse`](crate::parse).
impl std::str::FromStr for Formula {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        syntax::parse(text)
    }
}

//! Everything that the search has refuted, each with its derivation.

use super::facts::{Facts, Var};
use super::rules::Rules;
use super::tree::{Edge, Label, Tree, View};
use crate::budget::{Account, Budget, Stop};
use crate::formula::{Fact, Table};
use is4_check::{FormulaId, Rule, Step};

/// A lemma cites only earlier ones. The first numbers are those of the formulas: lemma A says that
/// A• and A° clash, or, for ⊥, that ⊥• does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LemmaId(pub u32);

impl LemmaId {
    pub fn identity(formula: FormulaId) -> Self {
        Self(formula.0)
    }

    pub fn cite(self, labels: impl IntoIterator<Item = Label>) -> Step {
        Step::Lemma {
            lemma: self.0 as usize,
            labels: labels.into_iter().map(is4_check::Label::new).collect(),
        }
    }
}

pub fn rule_step(rule: Rule, at: Label, fact: Fact, to: Label) -> Step {
    Step::Rule {
        rule,
        at: is4_check::Label::new(at),
        formula: fact.formula(),
        to: is4_check::Label::new(to),
    }
}

/// The step that takes a compound fact apart at its own label.
pub fn local_rule(table: &Table, fact: Fact, label: Label) -> Step {
    let rule = table.rule(fact).expect("only compound facts are principal");
    rule_step(rule, label, fact, label)
}

/// A step of a derivation within one label.
#[derive(Clone, Copy)]
pub enum LocalStep {
    Rule(Fact),
    Cite(LemmaId),
}

impl LocalStep {
    /// The step at `label`, with `cite` to place the lemmas.
    pub fn place(self, table: &Table, label: Label, cite: impl FnOnce(LemmaId) -> Step) -> Step {
        match self {
            Self::Rule(fact) => local_rule(table, fact, label),
            Self::Cite(lemma) => cite(lemma),
        }
    }
}

/// A tree of facts.
#[derive(Clone)]
pub struct Pattern {
    pub parents: Vec<usize>,
    pub facts: Vec<Facts>,
}

impl Pattern {
    /// The pattern of one label.
    pub fn single(facts: Facts) -> Self {
        Self { parents: vec![0], facts: vec![facts] }
    }

    /// Whether this pattern embeds in a tree whose labels hold `facts`.
    pub fn is_in(&self, tree: &Tree, facts: &[Facts], budget: &Budget) -> Result<bool, Stop> {
        let holders = |node: usize| {
            budget.count(facts.len());
            (0..facts.len()).filter(move |&label| self.facts[node].is_subset(&facts[label]))
        };
        if (0..self.facts.len()).rev().any(|node| holders(node).next().is_none()) {
            return budget.spend(0).map(|()| false);
        }
        let image = tree.embed(&self.parents, View::Graph, budget, |node| holders(node).collect());
        Ok(image?.is_some())
    }
}

/// The nodes of a lemma that its derivation writes to.
#[derive(Clone, Copy, PartialEq)]
pub enum Allowed {
    /// The derivation starts with ◇• or a lift, so it is tidy anywhere.
    None,
    One(usize),
    All,
}

/// A lemma with a map from its nodes to the labels of some layer.
#[derive(Clone)]
pub struct Instance {
    pub lemma: LemmaId,
    pub labels: Vec<Label>,
}

impl Instance {
    pub fn cite(&self, node: impl Fn(Label) -> usize) -> Step {
        self.lemma.cite(self.labels.iter().copied().map(node))
    }
}

pub enum Lemma {
    Identity(FormulaId),
    /// A nogood of the solver. It is *conditional* if it has a selector.
    Local {
        vars: Box<[Var]>,
        steps: Box<[LocalStep]>,
        conditional: bool,
        /// Whether it assumes that its label reaches itself. The label then gets an empty parent.
        looped: bool,
    },
    Tree {
        pattern: Pattern,
        allowed: Allowed,
        steps: Vec<Step>,
    },
    /// What a selector stands for: an instance whose other labels hold their facts already.
    Context(Instance),
}

pub struct Lemmas<'a> {
    all: Vec<Lemma>,
    account: Account<'a>,
}

impl<'a> Lemmas<'a> {
    pub fn new(table: &Table, budget: &'a Budget) -> Self {
        Self { all: table.ids().map(Lemma::Identity).collect(), account: budget.account() }
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn get(&self, id: LemmaId) -> &Lemma {
        &self.all[id.0 as usize]
    }

    pub fn add(&mut self, lemma: Lemma) -> LemmaId {
        let content = match &lemma {
            Lemma::Identity(_) => 0,
            Lemma::Local { vars, steps, .. } => size_of_val(&**vars) + size_of_val(&**steps),
            Lemma::Tree { pattern, steps, .. } => {
                pattern.facts.iter().map(Facts::bytes).sum::<usize>() + 64 * steps.len()
            }
            Lemma::Context(instance) => size_of_val(&*instance.labels),
        };
        self.account.add(content + 2 * size_of::<Lemma>());
        self.all.push(lemma);
        LemmaId(self.all.len() as u32 - 1)
    }

    pub fn is_conditional(&self, id: LemmaId) -> bool {
        matches!(self.get(id), Lemma::Context(_) | Lemma::Local { conditional: true, .. })
    }

    /// The facts of a nogood of the solver.
    pub fn local_facts(&self, rules: &Rules<'_>, id: LemmaId) -> Vec<Fact> {
        match self.get(id) {
            Lemma::Local { vars, .. } => vars.iter().filter_map(|&var| rules.fact(var)).collect(),
            _ => unreachable!("lemma {id:?} is not the solver's"),
        }
    }

    /// The pattern of a tree lemma. Only those have instances.
    pub fn pattern(&self, id: LemmaId) -> &Pattern {
        match self.get(id) {
            Lemma::Tree { pattern, .. } => pattern,
            _ => unreachable!("lemma {id:?} is not a tree"),
        }
    }

    /// A lemma of the solver at one label. One that needs that label to reach itself has more nodes.
    pub fn at(&self, lemma: LemmaId, label: Label) -> Instance {
        let nodes = match self.get(lemma) {
            Lemma::Local { looped, .. } => 1 + usize::from(*looped),
            Lemma::Tree { pattern, .. } => pattern.parents.len(),
            _ => 1,
        };
        Instance { lemma, labels: vec![label; nodes] }
    }

    /// The pairs of labels that an instance needs in R.
    pub fn edges_of(&self, Instance { lemma, labels }: &Instance) -> Vec<Edge> {
        let parent = |node: usize| match self.get(*lemma) {
            Lemma::Tree { pattern, .. } => labels[pattern.parents[node]],
            _ => labels[0],
        };
        (1..labels.len()).map(|node| (parent(node), labels[node])).collect()
    }

    /// The facts that an instance uses, each with its label.
    pub fn facts_of(&self, instance: &Instance) -> Vec<(Label, Fact)> {
        let nodes = self.pattern(instance.lemma).facts.iter().zip(&instance.labels);
        nodes.flat_map(|(facts, &label)| facts.iter().map(move |&fact| (label, fact))).collect()
    }
}

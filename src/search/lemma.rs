//! Everything that the search has refuted, each with its derivation.

use super::facts::{Facts, Var};
use super::rules::{Contradiction, Rules};
use super::solver::Recorder;
use super::tree::{Edge, Label, Tree, View};
use crate::budget::{Account, Budget, Stop};
use crate::formula::{Fact, Table};
use is4_check::{FormulaId, Rule, Step};

/// Estimates of memory: for a lemma, for a step or a label of one that has a tree, and for a step and a
/// variable of one that the solver derived.
const LEMMA_BYTES: usize = 160;
const TREE_STEP_BYTES: usize = 64;
const LABEL_BYTES: usize = 8;
const LOCAL_STEP_BYTES: usize = 8;
const VAR_BYTES: usize = 4;

/// A lemma cites only earlier ones. The first numbers are those of the formulas: lemma A says that
/// A• and A° clash, or, for ⊥, that ⊥• does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LemmaId(u32);

impl LemmaId {
    pub fn new(index: usize) -> Self {
        Self(u32::try_from(index).expect("memory runs out first"))
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The lemma that closes A•, A°, or ⊥•.
    pub fn identity(formula: FormulaId) -> Self {
        Self(formula.0)
    }

    /// The step that closes a branch by this lemma, whose nodes are at `labels`.
    pub fn cite(self, labels: impl IntoIterator<Item = Label>) -> Step {
        Step::Lemma {
            lemma: self.index(),
            labels: labels.into_iter().map(is4_check::Label::new).collect(),
        }
    }
}

/// The step that applies `rule` to `fact`. Only a rule that reaches along R has another `to` than `at`.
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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LocalStep {
    /// Takes this fact apart.
    Rule(Fact),
    /// Closes the branch.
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
    /// For each node. The first is the root, and its own parent.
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
            budget.spend(0)?;
            return Ok(false);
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
    /// The citation in a derivation that has each label at `node(label)`.
    pub fn cite(&self, node: impl Fn(Label) -> usize) -> Step {
        self.lemma.cite(self.labels.iter().copied().map(node))
    }
}

/// A sequent that is refuted, with its derivation.
pub enum Lemma {
    /// A• and A°, or ⊥•.
    Identity(FormulaId),
    /// A nogood of the solver. It is *conditional* if it has a selector.
    Local {
        vars: Box<[Var]>,
        steps: Box<[LocalStep]>,
        conditional: bool,
        /// Whether it assumes that its label reaches itself. The label then gets an empty parent.
        looped: bool,
    },
    /// A pattern, refuted by steps that cite lemmas by their [`LemmaId`].
    Tree { pattern: Pattern, allowed: Allowed, steps: Vec<Step> },
    /// What a selector stands for: an instance whose other labels hold their facts already.
    Context(Instance),
}

impl Lemma {
    /// About how much memory it holds.
    fn bytes(&self) -> usize {
        let content = match self {
            Self::Identity(_) => 0,
            Self::Local { vars, steps, .. } => {
                VAR_BYTES * vars.len() + LOCAL_STEP_BYTES * steps.len()
            }
            Self::Tree { pattern, steps, .. } => {
                let facts: usize = pattern.facts.iter().map(Facts::bytes).sum();
                facts + TREE_STEP_BYTES * steps.len()
            }
            Self::Context(instance) => LABEL_BYTES * instance.labels.len(),
        };
        LEMMA_BYTES + content
    }
}

/// All the lemmas of one search. None is ever dropped, since a later one may cite it.
pub struct Lemmas<'a> {
    all: Vec<Lemma>,
    /// The variables from this one on are selectors.
    first_selector: Var,
    /// The assumption that a label reaches itself, in the logics that have one.
    looped: Option<Var>,
    account: Account<'a>,
}

impl<'a> Lemmas<'a> {
    /// The lemmas that the solver starts with: the identities, and then the contradictions.
    pub fn new(rules: &Rules<'_>, budget: &'a Budget) -> Self {
        let mut lemmas = Self {
            all: rules.table.ids().map(Lemma::Identity).collect(),
            first_selector: Fact::new(rules.table.fact_count()).into(),
            looped: rules.cuts.looped.map(Var::from),
            account: budget.account(),
        };
        for Contradiction { facts, steps } in &rules.contradictions {
            lemmas.record(&facts.map(Var::from), steps);
        }
        lemmas
    }

    pub fn len(&self) -> usize {
        self.all.len()
    }

    pub fn get(&self, id: LemmaId) -> &Lemma {
        &self.all[id.index()]
    }

    pub fn add(&mut self, lemma: Lemma) -> LemmaId {
        self.account.add(lemma.bytes());
        self.all.push(lemma);
        LemmaId::new(self.all.len() - 1)
    }

    /// Whether a lemma rests on a selector.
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

    /// The number of labels in the sequent of a lemma.
    pub fn node_count(&self, lemma: LemmaId) -> usize {
        match self.get(lemma) {
            Lemma::Identity(_) => 1,
            Lemma::Local { looped, .. } => 1 + usize::from(*looped),
            Lemma::Tree { pattern, .. } => pattern.parents.len(),
            Lemma::Context(_) => unreachable!("a selector has no sequent"),
        }
    }

    /// A lemma of the solver at one label. One that needs that label to reach itself has more nodes.
    pub fn at(&self, lemma: LemmaId, label: Label) -> Instance {
        Instance { lemma, labels: vec![label; self.node_count(lemma)] }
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

impl Recorder for Lemmas<'_> {
    fn record(&mut self, nogood: &[Var], steps: &[LocalStep]) -> LemmaId {
        self.add(Lemma::Local {
            vars: nogood.into(),
            steps: steps.into(),
            conditional: nogood.iter().any(|&var| var >= self.first_selector),
            looped: self.looped.is_some_and(|looped| nogood.contains(&looped)),
        })
    }
}

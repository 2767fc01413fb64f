//! A proof that is too large to draw, as a list of its steps. The list grows as the certificate does.

use super::inference::{Item, items};
use super::rules::{Calculus, DIA_K, MAIN_TITLE, axiom_name, lemma_name};
use super::subject::Subject;
use crate::certificate::{premise_count, root_sequent, subtree_ends, uses};
use crate::render::abbreviate::{Abbreviations, USUAL_CHARACTERS};
use crate::render::typography::unicode;
use crate::text::join;
use is4_check::{FormulaId, Label, LemmaLabel, Rule, Step};

const PREFACE: [&str; 3] = [
    "  The sequents are too many or too long to write out, so here is each step with its formula.",
    "  A step's first premise is derived from the next step on. Labels are numbered along each branch",
    "  in the order of their creation, as in the certificate.",
];

pub fn listing(subject: Subject<'_>) -> Vec<String> {
    let Subject { table, proof, goal, axioms, .. } = subject;
    let formulas = Abbreviations::within(table, table.ids(), USUAL_CHARACTERS);
    let mut lister = Lister { subject, formulas, lines: PREFACE.map(String::from).into() };
    for (position, lemma) in proof.lemmas.iter().enumerate() {
        lister.derivation(&lemma_name(position).to_lowercase(), &lemma.sequent, &lemma.steps);
    }
    lister.derivation(&MAIN_TITLE.to_lowercase(), &root_sequent(goal), &proof.steps);

    let Lister { formulas, mut lines, .. } = lister;
    let mut legend: Vec<String> = formulas.definitions().collect();
    for (position, axiom) in axioms.iter().enumerate() {
        let (name, text) = (axiom_name(position, axioms), formulas.open_text(axiom.formula));
        legend.push(format!("{name} is the {} {text}", axiom.kind));
    }
    lines.extend((!legend.is_empty()).then(|| "where:".into()));
    lines.extend(legend.iter().map(|definition| format!("  {}", unicode(definition))));
    lines
}

struct Lister<'l> {
    subject: Subject<'l>,
    formulas: Abbreviations,
    lines: Vec<String>,
}

impl Lister<'_> {
    fn derivation(&mut self, title: &str, sequent: &[LemmaLabel], steps: &[Step]) {
        let (left, right): (Vec<Item>, _) = items(sequent).into_iter().partition(|it| it.is_left());
        let [left, right] =
            [left, right].map(|side| join(side.iter().map(|&it| self.item(it)), ", "));
        self.lines.push(unicode(&format!("{title}: {}", format!("{left} ⟹ {right}").trim())));
        let ends = subtree_ends(steps);
        for (position, step) in steps.iter().enumerate() {
            let mut line = format!("  {}. {}", position + 1, self.step(step));
            if premise_count(step) == 2 {
                line += &format!("; second premise at {}", ends[position + 1] + 1);
            }
            self.lines.push(unicode(&line));
        }
    }

    fn formula(&self, at: Label, formula: FormulaId) -> String {
        format!("{at}:{}", self.formulas.open_text(formula))
    }

    fn item(&self, item: Item) -> String {
        match item {
            Item::Formula(at, fact) => self.formula(at, fact.formula()),
            _ => join(item.labels(), "ℛ"),
        }
    }

    fn step(&self, step: &Step) -> String {
        let name = |rule: Rule| Calculus::of(self.subject.logic, false).name(rule);
        match *step {
            Step::Rule { rule: Rule::Serial, at, .. } => format!("{} at {at}", name(Rule::Serial)),
            Step::Rule { rule, at, formula, to } if rule.reaches() => {
                format!("{} on {}, to {to}", name(rule), self.formula(at, formula))
            }
            Step::Rule { rule, at, formula, .. } => {
                format!("{} on {}", name(rule), self.formula(at, formula))
            }
            Step::DiaK { at, left: None, right: None } => format!("{DIA_K} at {at}"),
            Step::DiaK { .. } => {
                let signed = |(at, fact)| format!("{at}:{}", self.formulas.signed(fact));
                format!("{DIA_K} on {}", join(uses(step, &[]).into_iter().map(signed), ", "))
            }
            Step::Axiom { at, axiom, formula } => {
                let name = axiom_name(axiom, self.subject.axioms);
                format!("{name} gives {}", self.formula(at, formula))
            }
            Step::Lemma { lemma, ref labels } => {
                format!("{} at {}", lemma_name(lemma).to_lowercase(), join(labels, ", "))
            }
            _ => unreachable!("the checker accepts no other step"),
        }
    }
}

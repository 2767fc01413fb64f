//! The rules that a figure can show, and their names in each family of logics.

use crate::render::typography::indexed;
use is4_check::{Axiom, AxiomKind, Label, Logic, Rule};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    Rule(Rule),
    /// A rule for ⊃, on a negation.
    Negation(Rule),
    DiaK,
    /// With the position of the axiom in the certificate.
    Axiom(usize),
    /// The position of the lemma in the certificate, and the images of its labels.
    Citation(usize, Vec<Label>),
    /// A rule that only the plain calculus has, by its name.
    Structural(&'static str),
    /// F1, F2 or mon•, by its name. It is shown only if something uses what it adds.
    Helper(&'static str),
    /// Its premise has a formula twice.
    Contraction {
        is_left: bool,
    },
}

impl Kind {
    /// Whether the formulas that it uses are principal ones, which a figure marks.
    pub fn has_principal(&self) -> bool {
        !matches!(self, Self::Citation(..) | Self::Rule(Rule::Id | Rule::BotL))
    }
}

/// How the rules are named.
#[derive(Clone, Copy, PartialEq)]
pub enum Calculus {
    /// As in labIS4≤\*: • and ° for the sides, and a star where the rule differs from labIS4≤.
    Starred,
    /// As in labIS4≤.
    Plain,
    /// L and R for the sides, as is usual in classical and constructive logics.
    Gentzen,
}

impl Calculus {
    pub fn of(logic: Logic, is_plain: bool) -> Self {
        if logic.is_classical() || logic.is_constructive() {
            Self::Gentzen
        } else if is_plain {
            Self::Plain
        } else {
            Self::Starred
        }
    }

    pub fn side(self, is_left: bool) -> &'static str {
        match (self, is_left) {
            (Self::Gentzen, true) => "«L»",
            (Self::Gentzen, false) => "«R»",
            (_, true) => "•",
            (_, false) => "°",
        }
    }

    pub fn name(self, rule: Rule) -> String {
        let (left, right) = (true, false);
        let (sign, is_left) = match rule {
            Rule::BotL => ("⊥", left),
            Rule::AndL => ("∧", left),
            Rule::AndR => ("∧", right),
            Rule::OrL => ("∨", left),
            Rule::OrR => ("∨", right),
            Rule::ImpL => ("⊃", left),
            Rule::ImpR => ("⊃", right),
            Rule::BoxL => ("□", left),
            Rule::BoxR => ("□", right),
            Rule::DiaL => ("◇", left),
            Rule::DiaR => ("◇", right),
            Rule::FourL => ("«4»", left),
            Rule::FourR => ("«4»", right),
            Rule::BoxK => return "□«K»".into(),
            Rule::Serial => return "«d»".into(),
            _ => return format!("«{}»", rule.name()),
        };
        let is_same_in_both = matches!(rule, Rule::BotL | Rule::DiaR | Rule::FourL | Rule::FourR);
        let star = if self == Self::Starred && !is_same_in_both { "⋆" } else { "" };
        format!("{sign}{}{star}", self.side(is_left))
    }
}

pub const DIA_K: &str = "◇«K»";
/// Over a case that is left out.
pub const SIMILARLY: &str = "«similarly»";
pub const MAIN_TITLE: &str = "«Main derivation»";

/// The name of one of the axioms: ax, or ax₁, ax₂, …, or as in "ax k4" for a scheme with a name.
pub fn axiom_name(position: usize, axioms: &[Axiom]) -> String {
    let Axiom { kind, statement, .. } = &axioms[position];
    match crate::Axiom::name_of(statement).filter(|_| *kind == AxiomKind::Scheme) {
        Some(name) => format!("«ax {name}»"),
        None if axioms.len() == 1 => "«ax»".into(),
        None => indexed("«ax»", position + 1),
    }
}

/// Lemmas are counted from 1.
pub fn lemma_name(position: usize) -> String {
    format!("«Lemma {}»", position + 1)
}

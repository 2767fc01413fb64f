//! The conditions on a derivation that soundness does not need: which labels may be written to, which
//! steps each version has, and that the steps end with the last branch.
//!
//! It runs after the kernel, on steps that the kernel has taken, and follows only the layers.

use crate::error::{Checked, Placed, at, require};
use crate::{
    Cause, Certificate, Error, Formula, Label, Lemma, LemmaLabel, Place, Proof, Rule, Side, Step,
};

/// Checks the whole proof, or the part that comes before a fault which the kernel has found.
pub fn check(certificate: &Certificate, proof: &Proof, fault: Option<&Error>) -> Placed {
    let root = [LemmaLabel { allowed: true, ..LemmaLabel::default() }];
    let lemmas = proof.lemmas.iter().map(|lemma| (&lemma.sequent[..], &lemma.steps));
    let mut branch = Layers::new(certificate, &proof.lemmas);
    for (k, (sequent, steps)) in lemmas.chain([(&root[..], &proof.steps)]).enumerate() {
        let lemma = (k < proof.lemmas.len()).then_some(k);
        require(!sequent.is_empty(), Cause::EmptySequent)
            .map_err(at(Place::Derivation { lemma }))?;
        for (label, given) in (0..).map(Label).zip(sequent) {
            let place = Place::LemmaLabel { lemma: k, label };
            if fault.is_some_and(|fault| fault.place == place) {
                return Ok(());
            }
            let is_under_allowed = given.parent.is_some_and(|it| sequent[it.index()].allowed);
            let fits = !branch.is_tidy || given.allowed || !is_under_allowed;
            require(fits, Cause::ForbiddenUnderAllowed).map_err(at(place))?;
        }
        branch.start(sequent);
        if !branch.derive(steps, lemma, fault)? {
            return Ok(());
        }
    }
    Ok(())
}

#[derive(Clone, Copy)]
struct Layer {
    labels: usize,
    /// The layer that was lifted to make this one. The first names itself.
    source: usize,
    /// How often it has been lifted. It is inner if it has.
    lifts: usize,
}

/// The layers on the current branch.
struct Layers<'a> {
    certificate: &'a Certificate,
    lemmas: &'a [Lemma],
    /// Only in version 1 must a derivation be tidy. Elsewhere the whole newest layer is allowed.
    is_tidy: bool,
    /// The sequent that is derived, which may forbid some of its labels.
    sequent: &'a [LemmaLabel],
    layer_of: Vec<u32>,
    layers: Vec<Layer>,
    /// Labels before this one are forbidden.
    allowed_from: usize,
}

impl<'a> Layers<'a> {
    fn new(certificate: &'a Certificate, lemmas: &'a [Lemma]) -> Self {
        let is_tidy = certificate.version() == 1;
        let (sequent, layer_of, layers, allowed_from) = Default::default();
        Self { certificate, lemmas, is_tidy, sequent, layer_of, layers, allowed_from }
    }

    fn start(&mut self, sequent: &'a [LemmaLabel]) {
        self.sequent = sequent;
        self.layer_of.clear();
        self.layer_of.resize(sequent.len(), 0);
        self.layers.clear();
        self.layers.push(Layer { labels: sequent.len(), source: 0, lifts: 0 });
        self.allowed_from = 0;
    }

    /// Follows the steps in pre-order. Says false if it stops at the kernel's fault.
    fn derive(
        &mut self,
        steps: &[Step],
        lemma: Option<usize>,
        fault: Option<&Error>,
    ) -> Placed<bool> {
        let mut second_premises = Vec::new();
        let mut is_open = true;
        for (number, step) in steps.iter().enumerate() {
            let place = || Place::Step { lemma, step: number, rule: step.name() };
            let fail = |cause: Cause| cause.at(place());
            if !is_open {
                let (_, mark) = second_premises.pop().ok_or_else(|| fail(Cause::StepAfterEnd))?;
                self.undo_to(mark);
            }
            if let Some(fault) = fault.filter(|fault| fault.place == place()) {
                self.check_before(step, &fault.cause).map_err(fail)?;
                return Ok(false);
            }
            let premises = self.take(step).map_err(fail)?;
            is_open = premises > 0;
            if premises == 2 {
                second_premises.push((number, self.mark()));
            }
        }
        let unfinished = match second_premises.pop() {
            _ if is_open => Cause::OpenBranch,
            Some((step, _)) => Cause::OpenPremise { step, rule: steps[step].name() },
            None => return Ok(true),
        };
        Err(unfinished.at(Place::Derivation { lemma }))
    }

    /// Checks a step, makes its labels, and gives the number of its premises.
    fn take(&mut self, step: &Step) -> Checked<usize> {
        self.require_in_version(step)?;
        match *step {
            Step::Rule { rule, at, to, .. } => return self.apply(rule, at, to),
            Step::DiaK { at, .. } => self.lift(at),
            Step::Axiom { at, .. } => self.require_allowed(at)?,
            Step::Lemma { lemma, ref labels } => {
                for (u, &image) in self.lemmas[lemma].sequent.iter().zip(labels) {
                    self.require_not_inner(image)?;
                    if u.allowed || !self.is_tidy {
                        self.require_allowed(image)?;
                    }
                }
                return Ok(0);
            }
        }
        Ok(1)
    }

    fn apply(&mut self, rule: Rule, x: Label, y: Label) -> Checked<usize> {
        let lifts = !self.certificate.logic.is_classical();
        match rule {
            Rule::Id | Rule::BotL => return Ok(0),
            Rule::AndR | Rule::OrL | Rule::ImpL | Rule::Cut => {
                return self.require_allowed(x).map(|()| 2);
            }
            Rule::BoxL | Rule::FourL | Rule::DiaR | Rule::FourR => self.require_allowed(y)?,
            Rule::ImpR | Rule::BoxK if lifts => self.lift(x),
            Rule::BoxR if lifts => {
                self.lift(x);
                self.add_label(self.layers.len() - 1);
            }
            Rule::AndL | Rule::OrR | Rule::ImpR | Rule::BoxK => self.require_allowed(x)?,
            Rule::DiaL | Rule::Serial | Rule::BoxR => {
                if self.is_tidy {
                    // The new child alone is allowed.
                    self.require_not_inner(x)?;
                    self.allowed_from = self.layer_of.len();
                } else {
                    self.require_allowed(x)?;
                }
                self.add_label(self.layer(x));
            }
        }
        Ok(1)
    }

    /// The conditions on a step that come before the one which the kernel has found to fail.
    fn check_before(&self, step: &Step, fault: &Cause) -> Checked {
        match (step, fault) {
            (Step::Rule { rule: Rule::Cut, .. }, _)
            | (Step::Rule { .. }, Cause::Absent { side: Side::Right, .. }) => {
                self.require_in_version(step)
            }
            (
                Step::Lemma { .. },
                &(Cause::Absent { label, .. } | Cause::MapBreaksR { to: label, .. }),
            ) => self.require_not_inner(label),
            _ => Ok(()),
        }
    }

    /// Before version 3, `id` is for atoms, and `cut` for the logics that need it.
    fn require_in_version(&self, step: &Step) -> Checked {
        let Certificate { logic, formulas, .. } = self.certificate;
        match *step {
            Step::Rule { rule: Rule::Id | Rule::Cut, .. } if self.certificate.version() == 3 => {
                Ok(())
            }
            Step::Rule { rule: rule @ Rule::Id, formula, .. } => {
                let is_atom = matches!(formulas[formula.index()], Formula::Atom(_));
                require(is_atom, Cause::WrongShape { formula, expected: rule.shape() })
            }
            Step::Rule { rule: Rule::Cut, .. } => {
                require(logic.has_b() || logic.has_5(), Cause::NeedsAxiom("b or 5"))
            }
            _ => Ok(()),
        }
    }

    fn require_allowed(&self, x: Label) -> Checked {
        let is_recent = x.index() >= self.allowed_from;
        if self.is_tidy {
            let was_allowed = self.sequent.get(x.index()).is_none_or(|given| given.allowed);
            require(is_recent && was_allowed, Cause::Forbidden(x))
        } else {
            require(is_recent, Cause::OldLayer(x))
        }
    }

    fn require_not_inner(&self, x: Label) -> Checked {
        require(self.layers[self.layer(x)].lifts == 0, Cause::Inner(x))
    }

    fn layer(&self, x: Label) -> usize {
        self.layer_of[x.index()] as usize
    }

    fn add_label(&mut self, layer: usize) {
        self.layer_of.push(layer as u32);
        self.layers[layer].labels += 1;
    }

    /// Starts a layer as large as that of x. In a constructive logic both have one label.
    fn lift(&mut self, x: Label) {
        let source = self.layer(x);
        let labels = self.layers[source].labels;
        self.layers[source].lifts += 1;
        self.allowed_from = self.layer_of.len();
        self.layer_of.resize(self.allowed_from + labels, self.layers.len() as u32);
        self.layers.push(Layer { labels, source, lifts: 0 });
    }

    fn mark(&self) -> [usize; 3] {
        [self.layer_of.len(), self.layers.len(), self.allowed_from]
    }

    fn undo_to(&mut self, [labels, layers, allowed_from]: [usize; 3]) {
        for layer in self.layer_of.drain(labels..) {
            self.layers[layer as usize].labels -= 1;
        }
        for layer in layers..self.layers.len() {
            let source = self.layers[layer].source;
            self.layers[source].lifts -= 1;
        }
        self.layers.truncate(layers);
        self.allowed_from = allowed_from;
    }
}

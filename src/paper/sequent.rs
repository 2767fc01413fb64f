//! The labelled sequent on the current branch (Section 4), and the steps that led to it.

use super::derivation::{Derivations, Inference, Refutation};
use super::happiness::Need;
use super::layer::{Label, Layer, Line, Node, StepId};
use super::schedule::Plan;
use super::trace::Trace;
use crate::budget::{Account, Budget};
use crate::formula::Formula;
use crate::formula::{Fact, Table};
use fixedbitset::FixedBitSet;
use is4_check::Rule;
use rustc_hash::FxHashMap;

/// The position of a layer among the saturated ones.
pub type LayerId = usize;

/// How far each kind of rule has got through the facts of a layer.
#[derive(Clone, Copy, Default)]
pub struct Progress {
    pub unpacked: usize,
    pub branched: usize,
    pub looped: usize,
    /// This one counts labels.
    pub diamonds: Label,
}

/// A fact that a rule wrote, and whether it came along R.
#[derive(Clone, Copy)]
pub struct Written {
    pub label: Label,
    pub fact: Fact,
    pub arrived: bool,
}

/// A layer on the path from the first layer to the topmost one that is being worked on.
pub struct Active {
    pub layer: Layer,
    pub first_step: StepId,
    pub written: Vec<Written>,
    pub writers: FxHashMap<(Label, Fact), StepId>,
    pub progress: Progress,
    /// Set once the layer is fully saturated.
    pub id: Option<LayerId>,
    /// Its unhappy ⊃° and □°, last first, and how many finished layers have been tried for them.
    pub unhappy: Vec<Need>,
    pub tried: usize,
    /// The number of finished layers when it was saturated.
    pub finished_before: usize,
}

impl Active {
    pub fn new(layer: Layer, first_step: StepId) -> Self {
        let (written, writers, progress, unhappy) = Default::default();
        Self {
            layer,
            first_step,
            written,
            writers,
            progress,
            id: None,
            unhappy,
            tried: 0,
            finished_before: 0,
        }
    }

    pub fn is_saturated(&self) -> bool {
        self.id.is_some()
    }
}

/// A fully saturated layer, with the ≤ edges that leave it.
pub struct Saturated {
    pub layer: Layer,
    pub le: Vec<(Label, LayerId, Label)>,
}

pub enum Action {
    Infer(Inference),
    /// A branching rule, the premise that is being tried, and the refutation of the other.
    Branch {
        inference: Inference,
        label: Label,
        premise: usize,
        first: Option<Refutation>,
    },
    /// `kept` took the place of `gone`. The rest is what undoing it needs.
    Substitute {
        kept: Label,
        gone: Label,
        folded: Vec<Label>,
        pasts: usize,
    },
    Unfold(Label),
}

pub struct Step {
    pub action: Action,
    /// The earlier steps that it rests on.
    pub rests_on: Vec<StepId>,
    /// The topmost layer before the step.
    pub progress: Progress,
    pub written: usize,
    pub labels: usize,
}

/// The parent of a line, and the step that made it.
#[derive(Clone, Copy)]
pub struct LineInfo {
    pub parent: Line,
    pub made_by: Option<StepId>,
}

pub struct Run<'a> {
    pub table: &'a Table,
    pub plan: Plan,
    pub budget: &'a Budget,
    pub trace: Option<&'a mut Trace>,
    pub path: Vec<Active>,
    pub saturated: Vec<Saturated>,
    /// The saturated layers that are happy, given the layers of the path.
    pub finished: Vec<LayerId>,
    pub steps: Vec<Step>,
    pub lines: Vec<LineInfo>,
    pub derivations: Derivations,
    /// The numbers that the trace gives to the next label and the next layer.
    pub next_label: usize,
    pub next_layer: usize,
    pub account: Account<'a>,
}

/// An estimate of the memory for a step, with its entries in the layer.
pub const STEP_BYTES: usize = 512;

impl<'a> Run<'a> {
    /// The sequent with one label, which has the goal on its right.
    pub fn new(
        formula: &'a Formula,
        plan: Plan,
        budget: &'a Budget,
        trace: Option<&'a mut Trace>,
    ) -> Self {
        let (saturated, finished, steps, lines, derivations) = Default::default();
        let path = vec![Active::new(Layer::default(), 0)];
        let account = budget.account();
        let mut run = Self {
            table: &formula.table,
            plan,
            budget,
            trace,
            path,
            saturated,
            finished,
            steps,
            lines,
            derivations,
            next_label: 0,
            next_layer: 1,
            account,
        };
        run.add_label(0, None);
        run.write(0, Fact::right(formula.goal), false);
        run.note_start();
        run
    }

    pub fn top(&self) -> &Active {
        &self.path[self.path.len() - 1]
    }

    pub fn top_mut(&mut self) -> &mut Active {
        let last = self.path.len() - 1;
        &mut self.path[last]
    }

    pub fn layer(&self) -> &Layer {
        &self.top().layer
    }

    pub fn node_mut(&mut self, label: Label) -> &mut Node {
        &mut self.top_mut().layer.nodes[label]
    }

    pub fn line(&self, label: Label) -> Line {
        self.layer().nodes[label].line
    }

    /// Adds a label without a past.
    pub fn add_label(&mut self, parent: Label, made_by: Option<StepId>) -> Label {
        let parent_line = self.layer().nodes.get(parent).map_or(0, |node| node.line);
        self.lines.push(LineInfo { parent: parent_line, made_by });
        let facts = FixedBitSet::with_capacity(self.table.fact_count());
        let line = self.lines.len() - 1;
        self.push_node(Node {
            name: 0,
            parent,
            folded: false,
            substituted: false,
            facts,
            pasts: Vec::new(),
            line,
            looped_by: None,
            unfolded: false,
        })
    }

    pub fn push_node(&mut self, node: Node) -> Label {
        self.account.add(node.bytes());
        let name = self.next_label;
        self.next_label += 1;
        self.top_mut().layer.nodes.push(Node { name, ..node });
        self.layer().len() - 1
    }

    /// Adds a fact, if it is missing, as the work of the latest step.
    pub fn write(&mut self, label: Label, fact: Fact, arrived: bool) {
        let step = self.steps.len().checked_sub(1);
        let top = self.top_mut();
        if !top.layer.nodes[label].facts.put(fact.index()) {
            top.written.push(Written { label, fact, arrived });
            top.writers.extend(step.map(|step| ((label, fact), step)));
        }
    }

    /// The step that wrote a fact, at `label` or at its past.
    pub fn writer(&self, mut label: Label, fact: Fact) -> Option<StepId> {
        for active in self.path.iter().rev() {
            if let Some(&step) = active.writers.get(&(label, fact)) {
                return Some(step);
            }
            label = *active.layer.nodes[label].pasts.first()?;
        }
        None
    }

    /// What a rule with this principal fact needs: the fact, both labels, and the lift of their layer.
    pub fn support(&self, at: Label, principal: Fact, to: Label) -> Vec<StepId> {
        let lift = (self.path.len() > 1).then(|| self.top().first_step);
        let made = |label: Label| self.lines[self.line(label)].made_by;
        [self.writer(at, principal), made(at), made(to), lift].into_iter().flatten().collect()
    }

    pub fn inference(&self, rule: Rule, at: Label, principal: Fact, to: Label) -> Inference {
        Inference { rule, principal, at: self.line(at), to: self.line(to) }
    }

    pub fn push_step(&mut self, action: Action, rests_on: Vec<StepId>) -> StepId {
        let top = self.top();
        let step = Step {
            action,
            rests_on,
            progress: top.progress,
            written: top.written.len(),
            labels: top.layer.len(),
        };
        self.steps.push(step);
        self.account.add(STEP_BYTES);
        self.steps.len() - 1
    }

    /// Takes back the latest step, and all that was built above the layer in which it was taken.
    pub fn undo_step(&mut self) -> Option<Step> {
        let step = self.steps.pop()?;
        self.account.remove(STEP_BYTES);
        if self.path.len() > 1 && self.top().first_step == self.steps.len() {
            self.pop_layer();
        }
        if let Some(id) = self.top_mut().id.take() {
            self.finished.truncate(self.top().finished_before);
            self.saturated
                .drain(id..)
                .for_each(|gone| self.account.remove(gone.layer.bytes() + 24 * gone.le.len()));
        }
        let last = self.path.len() - 1;
        let top = &mut self.path[last];
        for Written { label, fact, .. } in top.written.drain(step.written..) {
            top.layer.nodes[label].facts.remove(fact.index());
            top.writers.remove(&(label, fact));
        }
        top.layer.nodes.drain(step.labels..).for_each(|node| self.account.remove(node.bytes()));
        top.progress = step.progress;
        match &step.action {
            Action::Substitute { kept, gone, folded, pasts } => {
                self.undo_substitution(*kept, *gone, folded, *pasts)
            }
            Action::Unfold(label) => top.layer.nodes[*label].unfolded = false,
            Action::Infer(_) | Action::Branch { .. } => {}
        }
        self.forget_lines();
        Some(step)
    }

    pub fn pop_layer(&mut self) -> Option<Active> {
        let active = self.path.pop()?;
        self.account.remove(active.layer.bytes());
        Some(active)
    }

    /// Drops the lines whose steps are gone.
    pub fn forget_lines(&mut self) {
        let steps = self.steps.len();
        while self.lines.pop_if(|line| line.made_by.is_some_and(|step| step >= steps)).is_some() {}
    }
}

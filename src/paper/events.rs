//! The run, as a person would follow it with the paper open. `docs/paper.md` lists the events.

use super::happiness::Need;
use super::layer::{Label, Layer};
use super::loops::Triangle;
use super::sequent::{LayerId, Run};
use super::trace::{Event, MOST_EVENTS};
use crate::formula::Fact;
use crate::text::{count, join};
use serde_json::{Value, json};

/// The labels of the topmost layer that an event is about, its text, and its other fields.
type Content = (Vec<Label>, String, Value);

fn names(layer: &Layer, labels: &[Label]) -> Vec<usize> {
    labels.iter().map(|&label| layer.nodes[label].name).collect()
}

fn braces(names: &[usize]) -> String {
    format!("{{{}}}", join(names, ", "))
}

impl Run<'_> {
    fn note(
        &mut self,
        event: &'static str,
        definition: &'static str,
        content: impl FnOnce(&Self) -> Content,
    ) {
        #[cfg(test)]
        self.assert_invariants();
        let Some(trace) = self.trace.take() else { return };
        let step = trace.events.len() + 1;
        trace.truncated = step > MOST_EVENTS;
        if !trace.truncated {
            let (labels, text, details) = content(self);
            self.account.add(1024 + text.len());
            trace.events.push(Event {
                step,
                event,
                definition,
                layer: self.layer().name,
                labels: names(self.layer(), &labels),
                text,
                details,
            });
            if trace.keeps_sketch
                && trace
                    .sketch_step
                    .map_or(matches!(event, "axiom" | "countermodel"), |wanted| wanted == step)
            {
                trace.sketch = Some(self.sketch());
            }
        }
        self.trace = Some(trace);
    }

    fn name(&self, label: Label) -> usize {
        self.layer().nodes[label].name
    }

    fn signed(&self, fact: Fact) -> String {
        self.table.signed(self.table.brief(fact.formula()), fact.formula(), fact.is_left())
    }

    fn cluster(&self, label: Label) -> Vec<usize> {
        names(self.layer(), &self.layer().clusters()[self.layer().top(label)])
    }

    /// The text and the fields of an event that treats an unhappy formula.
    fn unhappy(&self, fact: Fact, at: usize, outcome: &str, mut details: Value) -> (String, Value) {
        details["formula"] = self.signed(fact).into();
        (format!("{} is unhappy at {at}; {outcome}", self.signed(fact)), details)
    }

    fn treat(&self, fact: Fact, labels: Vec<Label>, outcome: &str, details: Value) -> Content {
        let (text, details) = self.unhappy(fact, self.name(labels[0]), outcome, details);
        (labels, text, details)
    }

    pub fn note_start(&mut self) {
        self.trace.iter_mut().for_each(|trace| (trace.events, trace.sketch) = Default::default());
        self.note("start", "Initial sequent", |run| {
            let goal = join(run.layer().facts(0).map(|fact| run.signed(fact)), "");
            (vec![0], format!("0 has {goal}"), json!({"formula": goal}))
        });
    }

    pub fn note_semi_saturation(&mut self, at: Label, fact: Fact, to: Label, gained: Vec<Fact>) {
        self.note("semi_saturation", "Semi-saturation", |run| {
            let outcome = format!(
                "{} gets {}",
                run.name(to),
                join(gained.into_iter().map(|part| run.signed(part)), " and ")
            );
            run.treat(fact, vec![at, to], &outcome, json!({}))
        });
    }

    pub fn note_branch(&mut self, label: Label, fact: Fact, premise: usize, again: bool) {
        self.note("branch", "Semi-saturation", |run| {
            let which = if again { "back to the other" } else { "in one" };
            let outcome = format!(
                "{which} branch, {} gets {}",
                run.name(label),
                run.signed(run.table.pair(fact)[premise])
            );
            run.treat(fact, vec![label], &outcome, json!({"premise": premise}))
        });
    }

    pub fn note_axiom(&mut self, label: Label, fact: Fact) {
        self.note("axiom", "Axiomatic sequent", |run| {
            let left = run.signed(Fact::left(fact.formula()));
            let right = if run.table.is_atom(fact.formula()) {
                format!(" and {}", run.signed(Fact::right(fact.formula())))
            } else {
                String::new()
            };
            (
                vec![label],
                format!("{} has {left}{right}", run.name(label)),
                json!({"formula": left}),
            )
        });
    }

    pub fn note_new_label(&mut self, y: Label, diamond: Fact, z: Label) {
        self.note("new_label", "Saturation, Option 2", |run| {
            let outcome = format!(
                "its new child {} gets {}",
                run.name(z),
                run.signed(run.table.pair(diamond)[0])
            );
            run.treat(diamond, vec![y, z], &outcome, json!({}))
        });
    }

    pub fn note_diamond_loop(&mut self, x: Label, y: Label, diamond: Fact) {
        self.note("diamond_loop", "Saturation, Option 1", |run| {
            let cluster = run.cluster(x);
            let outcome = format!(
                "the equivalent {} takes its place, in the cluster {}",
                run.name(x),
                braces(&cluster)
            );
            run.treat(diamond, vec![y, x], &outcome, json!({"cluster": cluster}))
        });
    }

    pub fn note_lift(&mut self, fact: Fact) {
        self.note("lift", "Layer Lifting", |run| {
            let (layer, below) = (run.layer(), &run.path[run.path.len() - 2].layer);
            let (x, suricata) = layer.lifted.unwrap_or_default();
            let cluster = Some(names(below, &below.clusters()[below.top(x)])).filter(|cluster| cluster.len() > 1);
            let copies: Vec<[usize; 2]> = layer.nodes.iter().filter_map(|node| Some([below.nodes[*node.pasts.first()?].name, node.name])).collect();
            let duplicated = cluster.as_ref().map(|cluster| format!("; the cluster {} is duplicated", braces(cluster)));
            let edges = join(copies.iter().map(|[past, copy]| format!("{past}≤{copy}")), " ");
            let outcome = format!("L{} is lifted ({edges}), with the suricata {}{}", below.name, run.name(suricata), duplicated.unwrap_or_default());
            let details = json!({"from_layer": below.name, "at": below.nodes[x].name, "copies": copies, "duplicated": cluster.unwrap_or_default()});
            let (text, details) = run.unhappy(fact, below.nodes[x].name, &outcome, details);
            (vec![suricata], text, details)
        });
    }

    pub fn note_triangle(&mut self, triangle: &Triangle) {
        let (event, definition) = if triangle.kind == "R" {
            ("r_triangle", "R-triangle loop")
        } else {
            ("u_triangle", "U-triangle loop")
        };
        self.note(event, definition, |run| {
            let l1 = &run.path[triangle.depth].layer;
            let (c1, c2, cluster) = (
                names(l1, &triangle.c1),
                names(run.layer(), &triangle.c2),
                run.cluster(triangle.s),
            );
            let (s, t) = (run.name(triangle.s), run.name(triangle.t));
            let text = format!(
                "C1 = {} in L{} and C2 = {}; s = {s} takes the place of t = {t}, in the cluster {}",
                braces(&c1),
                l1.name,
                braces(&c2),
                braces(&cluster)
            );
            (
                vec![triangle.s, triangle.t],
                text,
                json!({"from_layer": l1.name, "c1": c1, "c2": c2, "cluster": cluster}),
            )
        });
    }

    pub fn note_simulation(&mut self, by: LayerId, pairs: Vec<(Label, Label)>) {
        self.note("simulation", "Simulation of layers", |run| {
            let other = &run.saturated[by].layer;
            let pairs: Vec<[usize; 2]> =
                pairs.into_iter().map(|(x, y)| [other.nodes[y].name, run.name(x)]).collect();
            let listed = join(pairs.iter().map(|[y, x]| format!("{y} S {x}")), ", ");
            let text = format!("L{} simulates L{}: {listed}", other.name, run.layer().name);
            (run.layer().labels().collect(), text, json!({"by_layer": other.name, "pairs": pairs}))
        });
    }

    pub fn note_sharing(&mut self, by: LayerId, met: &[Need]) {
        self.note("shared_layer", "Layer Lifting III", |run| {
            let by = run.saturated[by].layer.name;
            let needs = join(
                met.iter()
                    .rev()
                    .map(|need| format!("{} at {}", run.signed(need.fact), run.name(need.label))),
                ", ",
            );
            (
                met.iter().rev().map(|need| need.label).collect(),
                format!("L{by} also serves for {needs}"),
                json!({"by_layer": by}),
            )
        });
    }

    pub fn note_happy(&mut self) {
        self.note("happy", "Happy layer", |run| {
            (run.layer().labels().collect(), "no formula is unhappy".into(), json!({}))
        });
    }

    pub fn note_unfolding(&mut self, kept: Label, gone: Label) {
        self.note("unfolding", "Unfolding", |run| {
            let (x, y) = (run.name(kept), run.name(gone));
            (vec![kept, gone], format!("the axioms used the loop that put {x} in place of {y}; it is unfolded, and {y} stays"), json!({}))
        });
    }

    pub fn note_countermodel(&mut self) {
        self.note("countermodel", "Countermodel", |run| {
            (
                vec![0],
                format!("the sequent is happy, with {}", count(run.saturated.len(), "layer")),
                json!({}),
            )
        });
    }

    pub fn note_proof(&mut self, steps: usize) {
        self.note("proof", "Tidy derivation", |_| {
            (
                vec![0],
                format!("every sequent is axiomatic; the axioms rest on {}", count(steps, "step")),
                json!({}),
            )
        });
    }
}

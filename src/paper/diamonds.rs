//! Definition "Saturation": an unhappy ◇A• closes a loop (Option 1) or gets a new label (Option 2).

use super::layer::Label;
use super::sequent::{Action, Run};
use crate::budget::Unknown;
use crate::formula::Fact;
use is4_check::Rule;

impl Run<'_> {
    /// Treats one unhappy ◇A• of the oldest label that has one, so its ancestors are almost happy.
    pub fn diamond_step(&mut self) -> Result<bool, Unknown> {
        while self.top().progress.diamonds < self.layer().len() {
            let y = self.top().progress.diamonds;
            self.budget.work(4 * self.layer().len())?;
            if let Some(diamond) = self.layer().unhappy_diamond(self.table, y) {
                match self.equivalent_ancestor(y, diamond) {
                    Some(x) => {
                        self.substitute(x, y);
                        self.note_diamond_loop(x, y, diamond);
                    }
                    None => self.add_witness(y, diamond),
                }
                return Ok(true);
            }
            self.top_mut().progress.diamonds += 1;
        }
        Ok(false)
    }

    /// The x of Option 1. Of several, the nearest makes the smallest cluster.
    fn equivalent_ancestor(&self, y: Label, diamond: Fact) -> Option<Label> {
        let layer = self.layer();
        let [body, _] = self.table.pair(diamond);
        let closes_loop = |&x: &Label| {
            let successors = layer.successors(x);
            successors.iter().any(|&u| layer.holds(u, body))
                && successors.iter().all(|&u| layer.nodes[u].pasts.is_empty())
        };
        let candidates = layer
            .labels()
            .rev()
            .filter(|&x| x != y && layer.equivalent(x, y) && layer.reaches(x, y));
        candidates.filter(|_| !layer.nodes[y].unfolded).find(closes_loop)
    }

    /// Option 2.
    fn add_witness(&mut self, y: Label, diamond: Fact) {
        let mut inference = self.inference(Rule::DiaL, y, diamond, y);
        inference.to = self.lines.len();
        let step = self.push_step(Action::Infer(inference), self.support(y, diamond, y));
        let z = self.add_label(y, Some(step));
        self.write(z, self.table.pair(diamond)[0], false);
        self.note_new_label(y, diamond, z);
        self.inherit(y, z);
    }

    /// Makes the □• and ◇° of a label happy again, after it got a new child.
    pub fn inherit(&mut self, parent: Label, child: Label) {
        let spreading: Vec<Fact> =
            self.layer().facts(parent).filter(|&fact| self.table.spreads(fact)).collect();
        spreading.into_iter().for_each(|fact| self.pass_on(parent, fact, child, true));
    }

    /// Substitutes `kept` for `gone`, where `kept` R `gone`, and closes R under transitivity.
    pub fn substitute(&mut self, kept: Label, gone: Label) {
        let layer = self.layer();
        let top = layer.top(kept);
        let folded: Vec<Label> =
            layer.clusters_above(gone).take_while(|&other| other != top).collect();
        let (pasts, gained) = (layer.nodes[kept].pasts.len(), layer.nodes[gone].pasts.clone());
        let step = self.push_step(
            Action::Substitute { kept, gone, folded: folded.clone(), pasts },
            Vec::new(),
        );
        for label in folded {
            let node = self.node_mut(label);
            node.folded = true;
            node.looped_by.get_or_insert(step);
        }
        self.node_mut(gone).substituted = true;
        let pasts = &mut self.node_mut(kept).pasts;
        gained.into_iter().for_each(|past| pasts.extend((!pasts.contains(&past)).then_some(past)));
    }

    /// The substitution must be the step that was taken back last.
    pub fn undo_substitution(&mut self, kept: Label, gone: Label, folded: &[Label], pasts: usize) {
        let step = self.steps.len();
        for &label in folded {
            let node = self.node_mut(label);
            node.folded = false;
            node.looped_by.take_if(|cause| *cause == step);
        }
        self.node_mut(gone).substituted = false;
        self.node_mut(kept).pasts.truncate(pasts);
    }
}

//! What the paper's lemmas state about every sequent of a run. Test builds assert it after each step.

use super::sequent::{Action, Run};
use crate::decide::{Engine, Options, decide};
use crate::model::Frame;
use crate::syntax::parse;
use is4_check::Rule;

/// The test is cubic, so it leaves out the few large sequents.
const MOST_LABELS: usize = 60;

impl Run<'_> {
    pub fn assert_invariants(&self) {
        self.assert_tidy();
        if self.saturated.iter().map(|saturated| saturated.layer.len()).sum::<usize>()
            + self.layer().len()
            > MOST_LABELS
        {
            return;
        }
        let worlds = self.sketch().model.worlds;
        let Frame { r, le, .. } = Frame::new(is4_check::Logic::IS4, self.table, &worlds);
        let all = || 0..worlds.len();
        for (x, y) in all().flat_map(|x| r[x].ones().map(move |y| (x, y))) {
            assert!(le[y].ones().all(|z| le[x].ones().any(|u| r[u][z])), "F1 fails at {x} R {y}");
            assert!(le[x].ones().all(|z| !r[z].is_disjoint(&le[y])), "F2 fails at {x} R {y}");
            assert!(
                all().all(|z| !r[z][y] || r[z][x] || r[x][z]),
                "the predecessors of {y} are not a chain of clusters"
            );
        }
        for (x, z) in all().flat_map(|x| le[x].ones().map(move |z| (x, z))) {
            assert!(
                worlds[x].left.iter().all(|formula| worlds[z].left.contains(formula)),
                "{x} ≤ {z} is not monotone"
            );
        }
        self.assert_layered();
    }

    /// The lifts alone order the layers of the path: each label of a layer has a copy in the next.
    fn assert_layered(&self) {
        for (below, above) in self.path.iter().zip(&self.path[1..]) {
            let pasts: Vec<usize> = above
                .layer
                .labels()
                .flat_map(|label| above.layer.nodes[label].pasts.clone())
                .collect();
            assert!(below.is_saturated(), "an inner layer is not saturated");
            assert!(
                below.layer.labels().all(|label| pasts.contains(&label)),
                "a label has no future"
            );
            assert!(
                pasts.iter().all(|&past| !below.layer.nodes[past].substituted),
                "a past is not a label"
            );
        }
    }

    /// After a ◇• step, only its new label is written to.
    fn assert_tidy(&self) {
        let top = self.top();
        let is_diamond = |action: &Action| matches!(action, Action::Infer(inference) if inference.rule == Rule::DiaL);
        if let Some(step) =
            self.steps[top.first_step..].iter().rfind(|step| is_diamond(&step.action))
        {
            assert!(
                top.written[step.written..].iter().all(|written| written.label == step.labels),
                "a forbidden label is written to"
            );
        }
    }
}

#[test]
fn invariants_hold_on_the_classics_and_on_looping_formulas() {
    let lists = [include_str!("../../corpus/classics.txt"), include_str!("../../corpus/small.txt")];
    let lines = lists[0]
        .lines()
        .chain(lists[1].lines().filter(|line| line.starts_with("looping_3_")).take(60));
    let options =
        Options { engine: Engine::Paper, minimize: false, memory: 8 << 20, ..Options::default() };
    let mut decided = 0;
    for (_, text) in
        lines.filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(": "))
    {
        decided += usize::from(decide(&parse(text).unwrap(), &options).is_ok());
    }
    assert!(decided > 100, "only {decided} runs ended");
}

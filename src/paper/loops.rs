//! Definitions "R-triangle loop", "U-triangle loop" and "Loop saturation".

use super::layer::{Label, Layer};
use super::sequent::Run;
use crate::budget::Unknown;
use fixedbitset::FixedBitSet;

/// An unhappy loop between a layer L1 and the topmost layer L2.
pub struct Triangle {
    /// "R" or "U".
    pub kind: &'static str,
    /// The position of L1 on the path.
    pub depth: usize,
    pub c1: Vec<Label>,
    pub c2: Vec<Label>,
    pub s: Label,
    pub t: Label,
}

/// The topmost layer as L1 sees it.
struct View<'l> {
    layer: &'l Layer,
    clusters: &'l [Vec<Label>],
    /// The labels with a past in L1, and those with a past in C1.
    above_l1: FixedBitSet,
    above_c1: FixedBitSet,
}

impl Run<'_> {
    /// One step of loop saturation. Returns false if there is no unhappy loop.
    pub fn loop_step(&mut self) -> Result<bool, Unknown> {
        let Some(triangle) = self.unhappy_triangle()? else { return Ok(false) };
        self.substitute(triangle.s, triangle.t);
        self.note_triangle(&triangle);
        Ok(true)
    }

    fn unhappy_triangle(&self) -> Result<Option<Triangle>, Unknown> {
        let layer = self.layer();
        let clusters = layer.clusters();
        for depth in (0..self.path.len() - 1).rev() {
            // Condition 2: the next layer of the path has the suricata of a label of C1.
            let (l1, Some((p1, _))) = (&self.path[depth].layer, self.path[depth + 1].layer.lifted)
            else {
                continue;
            };
            self.budget.work(l1.len() + layer.len())?;
            let c1 = l1.clusters().swap_remove(l1.top(p1));
            let mut candidates =
                clusters.iter().filter(|c2| equivalent_clusters(l1, &c1, layer, c2)).peekable();
            if candidates.peek().is_none() {
                continue;
            }
            let (above_l1, above_c1) = (
                self.above(depth, l1.select(|_| true))?,
                self.above(depth, l1.select(|x| c1.contains(&x)))?,
            );
            let view = View { layer, clusters: &clusters, above_l1, above_c1 };
            for c2 in candidates {
                self.budget.work(8 * layer.len())?;
                if let Some((kind, (s, t))) = view
                    .r_triangle(c2)
                    .map(|pair| ("R", pair))
                    .or_else(|| Some(("U", view.u_triangle(c2)?)))
                {
                    return Ok(Some(Triangle { kind, depth, c1, c2: c2.clone(), s, t }));
                }
            }
        }
        Ok(None)
    }

    /// The labels of the topmost layer that lie above `set`, which is in the layer at `depth`.
    fn above(&self, depth: usize, mut set: FixedBitSet) -> Result<FixedBitSet, Unknown> {
        for active in &self.path[depth + 1..] {
            self.budget.work(active.layer.len())?;
            set = active
                .layer
                .select(|label| active.layer.nodes[label].pasts.iter().any(|&past| set[past]));
        }
        Ok(set)
    }
}

/// Condition 1: some bijection pairs equivalent labels.
fn equivalent_clusters(l1: &Layer, c1: &[Label], l2: &Layer, c2: &[Label]) -> bool {
    fn sorted<'l>(layer: &'l Layer, cluster: &[Label]) -> Vec<&'l [fixedbitset::Block]> {
        let mut facts: Vec<_> =
            cluster.iter().map(|&label| layer.nodes[label].facts.as_slice()).collect();
        facts.sort_unstable();
        facts
    }
    c1.len() == c2.len() && sorted(l1, c1) == sorted(l2, c2)
}

impl View<'_> {
    /// The s and t of an unhappy R-triangle loop: they lie from Cr on, and before C2.
    ///
    /// The paper wants every label of Cr above C1. That lets a branch grow on and on once a loop has
    /// put labels without such a past into Cr, so one label is enough here. See `docs/paper.md`.
    fn r_triangle(&self, c2: &[Label]) -> Option<(Label, Label)> {
        let chain: Vec<&Vec<Label>> =
            self.layer.clusters_above(c2[0]).map(|top| &self.clusters[top]).collect();
        let position =
            chain.iter().position(|cluster| cluster.iter().any(|&label| self.above_l1[label]))?;
        let cr = Some(chain[position]).filter(|cr| cr.iter().any(|&label| self.above_c1[label]))?;
        let between: Vec<Label> =
            chain[1..=position].iter().rev().copied().flatten().copied().collect();
        self.pair(&between, |_, t| !self.suricata_between(cr[0], t))
    }

    /// The s and t of an unhappy U-triangle loop: they lie above C1, both after C2 or both before it.
    fn u_triangle(&self, c2: &[Label]) -> Option<(Label, Label)> {
        let layer = self.layer;
        let members = Some(layer.select(|label| c2.contains(&label)))
            .filter(|members| members.is_subset(&self.above_c1))?;
        [layer.after(&members), layer.before(&members)].into_iter().find_map(|side| {
            let labels: Vec<Label> =
                self.above_c1.ones().filter(|&label| side[label] && !members[label]).collect();
            self.pair(&labels, |s, t| !self.suricata_between(s, t))
        })
    }

    /// Two equivalent labels with s R t that pass `test`.
    fn pair(
        &self,
        labels: &[Label],
        test: impl Fn(Label, Label) -> bool,
    ) -> Option<(Label, Label)> {
        let layer = self.layer;
        let partner = |t: Label| {
            labels
                .iter()
                .copied()
                .find(|&s| s != t && layer.equivalent(s, t) && layer.reaches(s, t) && test(s, t))
        };
        labels
            .iter()
            .rev()
            .copied()
            .filter(|&t| !layer.nodes[t].unfolded)
            .find_map(|t| Some((partner(t)?, t)))
    }

    fn suricata_between(&self, from: Label, to: Label) -> bool {
        self.layer.lifted.is_some_and(|(_, suricata)| {
            self.layer.reaches(from, suricata) && self.layer.reaches(suricata, to)
        })
    }
}
